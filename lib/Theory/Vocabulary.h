// The sorts and symbols of one script. Each is declared when it is first named.
#pragma once

#include "termcheck/Theory/Denotation.h"

#include <llvm/ADT/MapVector.h>
#include <llvm/ADT/SetVector.h>

namespace termcheck::theory {

class Vocabulary {
public:
  explicit Vocabulary(core::TermPool &pool) : terms(pool) {}

  std::string sort(const core::Type *type);
  std::string constructor(const core::Type *type, unsigned tag);
  std::string selector(const core::Type *type, unsigned tag, unsigned field);
  /// An uninterpreted function from the sorts of the operands of `symbol` to its own, or a constant
  /// for a variable.
  std::string function(const Term *symbol);
  /// From values to the reals, keeping their order and telling them apart.
  std::string rank(const core::Type *type);

  /// A predicate that means nothing, and is said of each value whose constructor is known.
  std::string inSight(const core::Type *type);

  /// A datatype has no negative Nat in it, so such a field has a sort of its own, with functions to
  /// and from Int.
  static bool isBoxed(const core::Type *field) {
    return field->isNumber() && !field->is(core::TypeKind::Int);
  }

  /// Of all that has been named.
  std::string declarations();

private:
  std::string declareInSight(const core::Type *type);
  std::string declareDatatype(const core::Type *type, bool &hasBoxes);

  core::TermPool &terms;
  llvm::MapVector<const core::Type *, std::string> sorts;
  llvm::MapVector<const Term *, std::string> functions;
  llvm::SetVector<const core::Type *> ranked, watched;
};

} // namespace termcheck::theory
