// What the values of a type can hold, worked out once for each type.
#pragma once

#include "termcheck/Core/Type.h"

#include "llvm/ADT/STLExtras.h"

#include <optional>

namespace termcheck::core {

struct TypeShape {
  /// The types of the parts of a value, itself first, not looking into functions or suspensions.
  std::vector<const Type *> parts;
  /// False for a nested datatype, whose parts have ever larger types: `parts` then lists the first.
  bool isComplete = true;
  /// A value can have a proper part of the same datatype.
  bool isRecursive = false;
  /// Some part is, may be or may return a suspension.
  bool maySuspend = false;
  /// A `data` type whose declaration recurs under a suspension. A total value does not do so
  /// without end.
  bool recursThroughCodata = false;
  /// For a type shaped like a list, the tag of its one constructor with fields, and which of them
  /// is the rest of the list.
  struct Link {
    unsigned tag;
    unsigned rest;
  };
  std::optional<Link> link;

  bool mayHold(const Type *part) const { return !isComplete || llvm::is_contained(parts, part); }
};

/// Safe to use from several threads.
class TypeShapes {
public:
  explicit TypeShapes(TypeContext &context) : types(context) {}

  const TypeShape &of(const Type *type);

  /// Whether every value of `type` is a row of one constructor that ends in a constant, so that it
  /// counts as Peano's numbers do.
  bool isCounter(const Type *type);

  /// Whether some value of `type` surely holds a function, under a suspension or not. A function
  /// type that is only a phantom argument, as in `Tag (Int -> Int)`, does not count.
  bool canHoldFunction(const Type *type);

  /// A datatype that `type` mentions and that is not strictly positive, or null.
  static const DataDecl *negativeTypeIn(const Type *type);

  /// Whether the declarations that `type` leads to have a suspended field.
  static bool mentionsSuspension(const Type *type);

  /// Whether the values of `type` hold neither functions nor suspensions.
  bool hasEquality(const Type *type);

  /// Whether the total values of `type` are well-founded even through suspensions: it is a `data`
  /// type that recurs through codata by its declaration, and not by way of a type argument.
  bool isInductiveThroughCodata(const Type *type);

  /// Whether `type`, or a type inside it, `recursThroughCodata`.
  bool mayHoldDataThroughCodata(const Type *type);

  /// Whether `field`, of a constructor of `owner`, may hold a function that takes `owner` itself.
  static bool isNegativeField(const Type *owner, const Type *field);

  TypeContext &types;

private:
  std::mutex mutex;
  std::map<const Type *, TypeShape> shapes;
};

} // namespace termcheck::core
