// Types that say which closures a function value may be, and which lists may be endless. A *plain*
// type says neither: its functions are any total ones, and its lists are finite.
#pragma once

#include "termcheck/Core/Program.h"

#include "llvm/ADT/SetVector.h"

#include <optional>
#include <set>

namespace termcheck::core {

/// One constructor of a closure type.
struct ClosureCase {
  /// Null for "some function of the plain type", which is then the one captured value.
  const Function *function;
  std::vector<const Type *> typeArguments;
  std::vector<const Type *> captured;
  SourceRange range; ///< Where such a closure was first made.
  /// Arguments that are constructors with no fields, by position. They are not among the captured
  /// ones, so that `const Nothing` is known never to give a `Just`.
  std::vector<std::pair<unsigned, const Expr *>> constants = {};
  const Definition *madeIn = nullptr; ///< Where `range` lies.
};

class ClosureTypes {
public:
  ClosureTypes(TypeContext &context, bool keepsStoredClosures)
      : keepsStored(keepsStoredClosures), types(context) {}

  /// Whether closures keep their types in records, and in the results of recursive functions.
  const bool keepsStored;

  /// The type of the functions of type `plainType` that are one of `cases`.
  const Type *make(const Type *plainType, llvm::ArrayRef<ClosureCase> cases);
  /// A plain function type has the one case for unknown functions.
  std::vector<ClosureCase> casesOf(const Type *type) const;
  /// The tag that `type` gives to one of its cases.
  unsigned tagOf(const Type *type, const ClosureCase &closure) const;
  llvm::DenseMap<const Type *, std::vector<const Function *>> functionsByType() const;
  llvm::DenseMap<const Type *, std::vector<const Type *>> typeArgumentsByType() const;

  const Type *plain(const Type *type);
  /// The least type with this plain type: its function values are no closure at all.
  const Type *least(const Type *plainType);
  /// The least type to which both coerce.
  const Type *join(const Type *left, const Type *right);
  /// The least instance of `plainType` whose constructor `tag` takes fields of these types.
  const Type *constructed(const Type *plainType, unsigned tag, llvm::ArrayRef<const Type *> fields);
  /// `whole` and the types inside it, those of captured values included.
  static llvm::SetVector<const Type *> partsOf(const Type *whole);

  /// Whether `type` has one constructor, is not recursive, and stores a function, as a parser does.
  bool isRecordOfFunctions(const Type *type);
  /// Whether it is such a record, with field types that are not plain.
  bool isOpened(const Type *type) const { return recordsOpened.count(type->decl); }

  /// The result type of a function whose body is not finished: `plainType`, in which, if closures
  /// are kept, each function is of a new *recursive* type. That wraps a closure type, its content,
  /// which may capture the recursive type itself.
  const Type *openRecursive(const Type *plainType);
  void closeRecursive(const Type *recursive, const Type *content);
  bool isRecursive(const Type *type) const { return recursives.count(type); }
  /// A closed recursive type that holds `base`, and `wrapped` around any of its own values, where
  /// `wrapped` is a closure type that captures `base`.
  const Type *iterate(const Type *base, const Type *wrapped);
  /// Whether each value of `type` can be coerced to the closed type `recursive`.
  bool fits(const Type *type, const Type *recursive) const;
  /// The case of the closed type `recursive` that `closure` can be coerced to.
  std::optional<ClosureCase> caseFor(const ClosureCase &closure, const Type *recursive) const;
  /// Null until it is closed.
  static const Type *contentOf(const Type *recursive);

  /// The codata twin of a list or tree: the same, with its recursive fields suspended. A type that
  /// has no twin is returned as it is.
  const Type *endless(const Type *type);
  bool isEndless(const Type *type) const { return finiteTwins.count(type->decl); }
  /// `type`, endless wherever `other` is.
  const Type *withEndless(const Type *type, const Type *other);

private:
  struct Contents {
    const Type *plainType;
    std::vector<ClosureCase> cases;
  };
  using Key = std::vector<unsigned>;
  using Parameter = std::pair<const DataDecl *, unsigned>;

  bool opens(const Type *type) { return keepsStored && isRecordOfFunctions(type); }
  /// The plain `record`, with fields of other types.
  const Type *opened(const Type *record, llvm::ArrayRef<const Type *> fields);
  static Key keyOf(const ClosureCase &closure);
  /// Whether closure types may stand for argument `index` of `type`: its values are only stored,
  /// so a coercion can reach them all.
  bool isTransparent(const Type *type, unsigned index);
  bool isOnlyStored(Parameter parameter, std::set<Parameter> &assumed);
  /// Whether the declarations hand the type argument `start` on to `target`, in any number of
  /// steps.
  bool flowsInto(Parameter start, const DataDecl *target);
  void widenArguments(const Type *declared, const Type *actual, const Type *owner,
                      llvm::MutableArrayRef<const Type *> arguments);

  TypeContext &types;
  std::map<Key, const Type *> byCases;
  llvm::DenseMap<const Type *, Contents> contents;
  llvm::DenseMap<const Type *, const Type *> plainTypes, leastTypes;
  std::map<Parameter, bool> transparency;
  llvm::DenseMap<const DataDecl *, bool> recordsOfFunctions;
  /// An opened declaration has the record's parameters, and then one for each field.
  llvm::DenseMap<const DataDecl *, const DataDecl *> openings, recordsOpened;
  llvm::DenseMap<const Type *, DataDecl *> recursives;
  llvm::DenseMap<const DataDecl *, const DataDecl *> endlessTwins, finiteTwins;
};

} // namespace termcheck::core
