// Spells the program's names so that Coq takes them: in ASCII, distinct, and clear of Coq's own.
// No other text of the program reaches the file, except plain strings between quotes.
#pragma once

#include "Uses.h"

#include "llvm/ADT/StringSet.h"

namespace termcheck::coq {

/// `split⁺` is `split_plus`, `<+>` is `op_less_plus_greater`, and `end` is `end'`.
std::string identifierFor(llvm::StringRef name);

class Names {
public:
  /// The `functions` choose in order.
  Names(core::Program &program, llvm::ArrayRef<const Function *> functions);

  const std::string &of(const Function *function) const { return functionNames.at(function); }
  /// The datatype's name, and then those of its constructors.
  const std::vector<std::string> &of(const core::DataDecl *decl);
  std::string typeVariable(unsigned index) const;
  bool isGlobal(llvm::StringRef name) const { return taken.contains(name); }
  /// A name for a lemma or a helper: `stem_1`, `stem_2`…
  std::string numbered(const std::string &stem);

private:
  std::string claim(std::string wanted);

  llvm::StringSet<> taken, capitals;
  std::map<const Function *, std::string> functionNames;
  std::map<const core::DataDecl *, std::vector<std::string>> typeNames;
};

} // namespace termcheck::coq
