// The errors for unknown names, each with a guess at what was meant.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

/// "; did you mean 'x'?" if one of `candidates` is close to `name`, and otherwise nothing.
std::string suggestion(llvm::StringRef name, llvm::ArrayRef<llvm::StringRef> candidates);

std::vector<llvm::StringRef> preludeNames(const Module &module, bool wantsTypes);

/// How `.fl` spells a name that is usual in Agda, Coq or ML, or nothing.
llvm::StringRef ourSpelling(llvm::StringRef name);

/// `noun` says what was looked for, such as "constructor".
[[noreturn]] void refuseUnknownValue(const Module &module, const syntax::Name &name,
                                     const char *noun,
                                     std::vector<llvm::StringRef> localNames = {});
[[noreturn]] void refuseUnknownType(const Module &module, const syntax::Name &name,
                                    const char *noun = "type");
/// For a name whose own declaration has an error.
[[noreturn]] void refuseUnreadable(const Module &module, const syntax::Name &name);
[[noreturn]] void refuseNotExported(const Module &importer, const ImportedModule &import,
                                    const syntax::Name &name);

} // namespace termcheck::sema
