// The language of proofs: numbers read off the arguments and the result of a call, and linear
// statements about them. Each feature is a function of the real values, so a statement means the
// same whoever proposed it.
#pragma once

#include "termcheck/Core/Term.h"
#include "termcheck/Core/TypeShape.h"

namespace termcheck::abstraction {

/// One field of one constructor.
struct Selector {
  unsigned tag;
  unsigned field;
  bool operator==(const Selector &) const = default;
};
using Path = llvm::SmallVector<Selector, 2>;

enum class Root : uint8_t {
  Parameter,
  Result,
  Depth,         ///< How many suspensions deep the result is observed, as a Nat.
  Measure,       ///< The value of the `decreases` hint.
  Postcondition, ///< Whether the `ensures` hint gives True, as a Bool.
  /// The result of call number `parameter` of the function's own body, such as a bound that each
  /// round computes afresh. It is absent unless that call is made and returns.
  Call,
};

/// A part of a value. It is *absent* when its path asks for a constructor that is not there.
struct Place {
  Root root = Root::Parameter;
  unsigned parameter = 0;
  Path path = {};
  bool operator==(const Place &) const = default;
};

/// Ways to turn a value into a number. None looks into a function or a suspension.
enum class NormKind : uint8_t {
  Value,    ///< A number itself.
  Is,       ///< 1 for constructor `index`, else 0.
  Size,     ///< All constructors, with a Nat as its value.
  Count,    ///< The constructors of `type` that have fields: a list's length, a tree's nodes.
  CountTag, ///< The occurrences of constructor `index` of `type`.
  Numbers,  ///< The sum of the positive numbers inside.
  /// One more than the tallest subtree, where subtree number `index` is instead added in twice.
  /// With no such subtree it is the height.
  Height,
};

struct Norm {
  NormKind kind = NormKind::Value;
  const core::Type *type = nullptr;
  unsigned index = 0;
  bool operator==(const Norm &) const = default;
};

/// Ways to sum up the elements of a list. Each gives 0 for the empty list.
enum class Aggregate : uint8_t {
  None,
  Greatest,
  Least,
  Occurrences, ///< How many are equal to the key.
  Difference,  ///< How many do not occur in the key, which is a list.
};
inline bool hasKey(Aggregate aggregate) { return aggregate >= Aggregate::Occurrences; }

struct Feature {
  Place place;
  Norm norm = {};
  Aggregate aggregate = Aggregate::None;
  /// For an aggregate, the way from a cell of the list to what is measured by `norm`, or counted.
  Path element = {};
  Place key = {};
  unsigned modulus = 0; ///< If not 0, the feature is the remainder of all this by it.
  bool operator==(const Feature &) const = default;
};

inline bool isAfterReturn(Root root) { return root == Root::Result || root == Root::Postcondition; }
inline bool readsResult(const Feature &feature) {
  return isAfterReturn(feature.place.root) || isAfterReturn(feature.key.root);
}

/// As a measure, an absent feature counts as 0.
struct Linear {
  struct Term {
    Feature feature;
    BigInt factor;
    bool operator==(const Term &) const = default;
  };
  std::vector<Term> terms = {};
  BigInt constant = 0;

  bool operator==(const Linear &) const = default;
  Linear operator-() const;
  Linear operator+(const BigInt &more) const { return {terms, constant + more}; }
  Linear operator+(const Linear &other) const;
  /// Is at least zero exactly when this is not.
  Linear complement() const { return -*this + -1; }
};

/// Holds when one of the alternatives is at least zero, or has an absent feature.
struct Clause {
  std::vector<Linear> alternatives;
  /// In place of alternatives, as a fact: the result is that of the body, unfolded once. It needs
  /// no proof. The calls inside are known only by the other facts.
  bool isDefinition = false;
  bool operator==(const Clause &) const = default;
};

struct ById {
  bool operator()(const core::Function *left, const core::Function *right) const {
    return left->id < right->id;
  }
};

/// What is claimed of each call (invariants), or of each call that returns (facts).
using Claims = std::map<const core::Function *, std::vector<Clause>, ById>;

/// The fact that states a function's `ensures` hint.
Clause postconditionClause();

using core::Malformed;

/// These throw Malformed on what makes no sense for the type or the function.
const core::Type *typeAt(const core::Type *type, llvm::ArrayRef<Selector> path,
                         core::TypeContext &types);
/// For any root but Call, which only an Abstraction knows.
const core::Type *typeAt(const core::Function &function, const Place &place,
                         core::TypeContext &types);
void checkFeature(const Feature &feature,
                  llvm::function_ref<const core::Type *(const Place &)> typeOf,
                  core::TypeShapes &shapes);

/// The way from a cell to its element, if `list` is a list whose cells hold nothing else.
std::optional<Selector> elementOf(const core::Type *list, core::TypeShapes &shapes);

/// For the norms from Size on: whether `norm` is 0 on every value of `type`.
bool isBlind(const Norm &norm, const core::Type *type, core::TypeShapes &shapes);

/// What a constructor itself adds to one of the norms from Size on.
unsigned weightOf(const Norm &norm, const core::Type *type, unsigned tag, core::TypeContext &types);

/// One of the norms from Size on, at a constructor, from `ofField(i)` for its fields. Written once
/// for numbers and for sums of variables.
template <typename Number, typename OfField, typename Maximum>
Number normOfConstructor(const Norm &norm, const core::Type *type, unsigned tag,
                         core::TypeContext &types, OfField ofField, Maximum maximum) {
  Number total = BigInt(weightOf(norm, type, tag, types));
  std::optional<Number> tallest;
  llvm::ArrayRef<const core::Type *> fields = types.fields(type, tag);
  for (unsigned i = 0, subtree = 0; i < fields.size(); ++i)
    if (norm.kind != NormKind::Height)
      total += ofField(i);
    else if (fields[i] == type && subtree++ == norm.index)
      total += ofField(i) * 2;
    else if (fields[i] == type)
      tallest = tallest ? maximum(*tallest, ofField(i)) : ofField(i);
  return tallest ? total + *tallest : total;
}

} // namespace termcheck::abstraction
