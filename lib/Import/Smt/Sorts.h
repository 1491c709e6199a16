// The sorts of SMT-LIB while a script is checked. They are Core types, with two additions that
// `toCore` takes out again: holes, which unification fills, and sorts that Core does not model.
#pragma once

#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Type.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/StringMap.h"

namespace termcheck::importer::smt {

using Sort = const core::Type *;

class Sorts {
public:
  Sorts(core::TypeContext &context, Budget &work) : types(context), budget(work) {}

  core::TypeContext &types;

  /// A sort whose values we know nothing of. If it is interpreted, such as a bit vector, we do not
  /// know which of them are equal either.
  const core::DataDecl *declareUnmodelled(llvm::StringRef name, unsigned arity, bool isInterpreted);
  bool isUnmodelled(Sort sort) const { return unmodelled.count(sort->decl); }
  bool isArray(Sort sort) const {
    return isUnmodelled(sort) && sort->decl->name == "Array" && !sort->arguments.empty();
  }
  /// The sort of a theory, such as Real or (Array Int Int).
  Sort theory(llvm::StringRef name, llvm::ArrayRef<Sort> arguments = {});
  Sort real() { return theory("Real"); }
  /// The result of a theory's operator whose signature we do not know. It converts to any sort.
  Sort foreign() { return theory("?"); }

  /// Records whether datatypes that were declared together can be compared, and hold functions.
  void finishDatatypes(llvm::ArrayRef<core::DataDecl *> group, llvm::ArrayRef<Sort> fields);
  /// Whether Core's structural equality is SMT-LIB's, given whether it is for sort parameters.
  bool hasExactEquality(Sort sort, bool ofParameters);
  /// Whether a value can hold a function, given whether one of a sort parameter can.
  bool holdsFunctions(Sort sort, bool inParameters);

  Sort addHole();
  static bool isHole(Sort sort);
  /// Looks through filled holes, at the root only.
  Sort resolve(Sort sort) const;
  /// Makes two sorts equal, or fails and changes nothing.
  bool unify(Sort left, Sort right);
  /// Gives the answer of `test`, and undoes all that it unified.
  bool wouldHold(llvm::function_ref<bool()> test);

  /// Call it once unification is over. A hole that is still open becomes Int.
  const core::Type *toCore(Sort sort);
  /// In quotes and in the syntax of SMT-LIB, with the given names for the parameters.
  std::string describe(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters) const;

private:
  struct Converted {
    const core::Type *type;
    size_t size; ///< As a tree.
  };

  bool unifyParts(Sort left, Sort right);
  bool occurs(Sort hole, Sort sort);
  void undoFillsAfter(size_t count);
  Converted convert(Sort sort);
  void print(Sort sort, llvm::ArrayRef<llvm::StringRef> parameters, std::string &out) const;

  Budget &budget;
  llvm::StringMap<const core::DataDecl *> theories;
  llvm::DenseMap<const core::DataDecl *, unsigned> unmodelled; ///< Gives the index in Core.
  llvm::DenseSet<const core::DataDecl *> withoutExactEquality, withFunctions;
  std::vector<Sort> fillings;        ///< By hole; null while it is open.
  std::vector<unsigned> filledHoles; ///< In order, for undoing.
  llvm::DenseMap<Sort, Converted> converted;
};

} // namespace termcheck::importer::smt
