// Types in Coq. A datatype is declared, and given its order, when that is first needed.
#pragma once

#include "Document.h"
#include "Names.h"
#include "Text.h"

#include <set>

namespace termcheck::coq {

using Variables = std::set<unsigned>;
void addVariablesOf(const Type *type, Variables &variables);

class Datatypes {
public:
  Datatypes(core::TypeContext &context, Names &spelling, Document &target, const Refusals &known)
      : types(context), names(spelling), document(target), refusals(known) {}

  /// Throws Unexportable for codata, and for a type that Coq would not accept.
  Text print(const Type *type);
  /// A constructor on its fields, as a value or as a pattern.
  Text construct(const Type *type, unsigned tag, llvm::ArrayRef<Text> fields);
  /// Makes sure that Coq can compare values of `type`, if it can those of the variables in it.
  void needOrder(const Type *type);
  /// " {A B : Type} {A_order : Termcheck.Ord A}", with these brackets.
  std::string binders(const Variables &variables, const Variables &ordered,
                      llvm::StringRef brackets);

  core::TypeContext &types;

private:
  using Decls = std::vector<const core::DataDecl *>;
  bool isBuiltIn(const Type *type) const;
  /// Those that are mutually recursive with `decl`, itself first.
  Decls familyOf(const core::DataDecl *decl) const;
  const Type *generalType(const core::DataDecl *decl);
  void declare(const core::DataDecl *decl);
  Text orderOf(const Type *type, const Decls &family);
  Text compareByCases(const core::DataDecl *decl, const Decls &family);

  Names &names;
  Document &document;
  const Refusals &refusals;
  std::set<const core::DataDecl *> declared, ordered;
};

} // namespace termcheck::coq
