// What the `LANGUAGE` pragmas of a Haskell module mean for us. Most extensions only allow more
// programs, and the syntax that we read needs no pragma. Some change what a program means, so one
// that is not listed as safe costs the module its verdicts.
#pragma once

#include "termcheck/Sema/Module.h"

namespace termcheck::sema {

bool hasExtension(const syntax::ModuleSyntax &module, llvm::StringRef name);

/// Then what looks like an error may be good Haskell.
bool hasUnknownExtension(const syntax::ModuleSyntax &module);

/// Applies those that change types. It comes before any are declared.
void applyExtensions(Module &module);

/// Marks every binding, if something that we do not model may give ordinary syntax another meaning.
void skipIfMeaningDiffers(Module &module);

/// Marks every binding of a `.fl` module, if something unread may take the place of the prelude's
/// functions or of comparison by structure. Those always end, and their replacements may not.
void skipIfPreludeMayBeReplaced(Module &module);

} // namespace termcheck::sema
