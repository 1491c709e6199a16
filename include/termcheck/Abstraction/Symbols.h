// Symbolic values, and the arithmetic of their tags and norms.
//
// An unknown value is an atom. It gets variables, parts and the axioms that tie them together only
// as they are asked for, so a proof pays for just the norms that it uses. Every axiom is true of
// every real value.
//
// For `xs`, matched as `y : ys`, the length is a variable with the axioms
//     xs = [] ⇒ |xs| = 0      xs ≠ [] ⇒ |xs| ≥ 1      xs ≠ [] ⇒ |xs| = 1 + |ys|.
// The last joins only those questions that also mention `y` or `ys`. So a question about one case
// of a large match does not grow with the others, or with how far anything else has unfolded `xs`.
#pragma once

#include "termcheck/Abstraction/Feature.h"
#include "termcheck/Core/Value.h"
#include "termcheck/Logic/Formula.h"

namespace termcheck::abstraction {

using logic::Formula;
using logic::Sum;

struct Symbol;
using SymbolList = llvm::SmallVector<const Symbol *, 4>;

enum class SymbolKind : uint8_t {
  Atom,
  Number,      ///< `number`.
  Constructed, ///< Constructor `tag` of `parts`.
  Choice,      ///< parts[0] if `condition`, else parts[1].
};

/// How an atom came from its parent.
enum class Origin : uint8_t { None, Field, Forced, Applied, Cast };

struct Symbol {
  SymbolKind kind;
  const core::Type *type;
  unsigned tag = 0;
  Sum number = {};
  SymbolList parts = {};
  Formula condition = nullptr;

  const Symbol *parent = nullptr;
  Origin origin = Origin::None;
  Selector selector = {};
  /// Holds the variables of its folds, and the groups of its parts. Made on first need.
  mutable logic::Group group = logic::noGroup;

  /// The fields that an atom has if it has this constructor.
  mutable llvm::SmallVector<std::pair<unsigned, SymbolList>, 1> expansions = {};
  /// The folds taken of it so far, by number.
  mutable llvm::SmallVector<std::pair<unsigned, Sum>, 1> folds = {};
  /// Values that an atom is equal to, each under a condition.
  mutable llvm::SmallVector<std::pair<const Symbol *, Formula>, 0> twins = {};
};

/// A number computed from a whole value.
struct Fold {
  enum Kind : uint8_t {
    Tag,
    /// Orders the values of a type. Any finite set of values can be numbered in order, which is all
    /// that one formula needs; so this is never part of a Feature, which spans a whole run.
    Rank,
    Measured,
  } kind = Measured;
  Norm norm = {};
  Aggregate aggregate = Aggregate::None;
  Path element = {};
  const Symbol *key = nullptr;
  bool operator==(const Fold &) const = default;
};

class Symbols {
public:
  Symbols(logic::Context &formulas, core::TypeShapes &typeShapes)
      : logic(formulas), shapes(typeShapes), types(typeShapes.types) {}

  const Symbol *atom(const core::Type *type);
  const Symbol *number(const Sum &value, const core::Type *type);
  const Symbol *construct(const core::Type *type, unsigned tag,
                          llvm::ArrayRef<const Symbol *> fields);
  const Symbol *boolean(Formula condition);
  const Symbol *choose(Formula condition, const Symbol *then, const Symbol *otherwise);
  /// An unknown value that comes from `parent`; the same one for the same parent and argument.
  const Symbol *derive(const Symbol *parent, Origin origin, const core::Type *type,
                       const Symbol *argument = nullptr);
  /// Forgets what functions, suspensions and values of unknown type are.
  const Symbol *fromValue(const core::Value &value, const core::Type *type);

  Formula is(const Symbol *symbol, unsigned tag);
  /// Meaningful where the value has that constructor; null if it plainly has not.
  const Symbol *field(const Symbol *symbol, Selector selector);
  /// The part at `path`, or null, and the condition that it is there.
  std::pair<const Symbol *, Formula> select(const Symbol *symbol, llvm::ArrayRef<Selector> path);

  Sum fold(const Symbol *symbol, const Fold &wanted);
  Sum valueOf(const Symbol *symbol) { return fold(symbol, {}); }
  Formula equal(const Symbol *left, const Symbol *right);
  Formula less(const Symbol *left, const Symbol *right);

  /// Where `condition` holds, `atom` agrees with `twin` in every fold, asked for now or later, and
  /// so do the fields near its top.
  void identify(const Symbol *atom, const Symbol *twin, Formula condition);

  /// What a variable stands for, or nulls.
  std::pair<const Symbol *, const Fold *> meaningOf(logic::Variable variable) const;

private:
  const Symbol *intern(const Symbol &wanted);
  logic::Group groupOf(const Symbol *symbol);
  /// That an atom has one of the constructors that are `wanted`.
  Formula isAmong(const Symbol *atom, llvm::function_ref<bool(unsigned tag)> wanted);
  SymbolList expand(const Symbol *atom, unsigned tag);
  void identifyFields(llvm::ArrayRef<const Symbol *> fields, const Symbol *twin, Formula condition);
  /// Works out Difference from the shape of the key, where that says something.
  std::optional<Sum> differenceByKey(const Symbol *list, const Fold &wanted);
  Formula isAbsentFrom(const Symbol *list, const Symbol *value);
  Sum foldAtom(const Symbol *atom, unsigned index);
  Sum foldConstructor(const core::Type *type, unsigned tag, llvm::ArrayRef<const Symbol *> fields,
                      const Fold &wanted);
  Sum foldCell(const core::Type *type, unsigned tag, llvm::ArrayRef<const Symbol *> fields,
               const Fold &wanted);
  void relateToParts(const Symbol *atom, unsigned index, const Sum &value);
  void relateToFields(const Symbol *atom, unsigned tag, llvm::ArrayRef<const Symbol *> fields,
                      unsigned index, const Sum &value);
  void equate(Formula condition, const Sum &left, const Sum &right);
  Formula compareUncached(const Symbol *left, const Symbol *right);
  /// A fold that is the same for two values exactly when they are equal, and that orders them.
  Fold orderingFold(const core::Type *type);
  bool isAlwaysExpanded(const core::Type *type);

  logic::Context &logic;
  core::TypeShapes &shapes;
  core::TypeContext &types;
  std::pmr::deque<Symbol> symbols{&logic.memory};
  std::pmr::deque<Fold> folds{&logic.memory};
  std::pmr::unordered_multimap<size_t, const Symbol *> byHash{&logic.memory};
  size_t expansionCount = 0;
  llvm::SmallDenseMap<logic::Variable, std::pair<const Symbol *, unsigned>> meanings;
  llvm::DenseMap<std::pair<const Symbol *, const Symbol *>, const Symbol *> derived;
  llvm::DenseMap<std::pair<const Symbol *, const Symbol *>, Formula> equalities;
  llvm::DenseMap<std::pair<const Symbol *, unsigned>, Formula> choiceTests;
  llvm::DenseMap<std::tuple<const Symbol *, unsigned, unsigned>, const Symbol *> choiceFields;
};

} // namespace termcheck::abstraction
