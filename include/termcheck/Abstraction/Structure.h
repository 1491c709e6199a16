// The structural order, decided on sight and with no solver.
//
// It compares an ordinal size: a constructor is one more than the natural sum of its fields, a Nat
// is its value, other numbers are 0, and a function is the supremum of its results. Codata is the
// supremum of those parts that are inductive through it, so matching on codata is never a descent.
// Every total value has such a size, and ordinals cannot fall for ever.
#pragma once

#include "termcheck/Abstraction/Symbols.h"

namespace termcheck::abstraction {

enum class Order : uint8_t { Unknown, NotLarger, Smaller };

class StructuralOrder {
public:
  StructuralOrder(const Symbols &known, core::TypeShapes &typeShapes)
      : symbols(known), shapes(typeShapes) {}

  /// How the value of `later` compares with that of `earlier`, wherever `later` is computed.
  Order compare(const Symbol *later, const Symbol *earlier);

private:
  Order compareUncached(const Symbol *later, const Symbol *earlier);
  Order comparePart(const Symbol *part, const Symbol *earlier);
  Order compareRebuilt(const Symbol *later, const Symbol *earlier);
  Order compareFields(const Symbol *rebuilt, const Symbol *matched);
  /// The atom that a Nat is at most, and how it compares with it.
  std::pair<const Symbol *, Order> boundOf(const Symbol *number) const;

  const Symbols &symbols;
  core::TypeShapes &shapes;
  llvm::SmallDenseMap<std::pair<const Symbol *, const Symbol *>, Order> answers;
};

} // namespace termcheck::abstraction
