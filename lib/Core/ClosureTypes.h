// Types that say which closures a function value may be. A *plain* type has none of them.
#pragma once

#include "termcheck/Core/Program.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace termcheck::core {

/// One constructor of a closure type.
struct ClosureCase {
  /// Null for "some function of the plain type", which is then the one captured value.
  const Function *function;
  std::vector<const Type *> typeArguments;
  std::vector<const Type *> captured;
  SourceRange range; ///< Where such a closure was first made.
};

class ClosureTypes {
public:
  explicit ClosureTypes(TypeContext &context) : types(context) {}

  /// The type of the functions of type `plainType` that are one of `cases`.
  const Type *make(const Type *plainType, llvm::ArrayRef<ClosureCase> cases);
  /// A plain function type has the one case for unknown functions.
  std::vector<ClosureCase> casesOf(const Type *type) const;
  /// The tag that `type` gives to one of its cases.
  unsigned tagOf(const Type *type, const ClosureCase &closure) const;
  llvm::DenseMap<const Type *, std::vector<const Function *>> functionsByType() const;

  const Type *plain(const Type *type);
  /// The least type with this plain type: its function values are no closure at all.
  const Type *least(const Type *plainType);
  /// The least type to which both coerce.
  const Type *join(const Type *left, const Type *right);
  /// The least instance of `plainType` whose constructor `tag` takes fields of these types.
  const Type *constructed(const Type *plainType, unsigned tag, llvm::ArrayRef<const Type *> fields);
  /// `whole` and the types inside it, those of captured values included.
  static llvm::SetVector<const Type *> partsOf(const Type *whole);

private:
  struct Contents {
    const Type *plainType;
    std::vector<ClosureCase> cases;
  };
  using Key = std::vector<unsigned>;
  using Parameter = std::pair<const DataDecl *, unsigned>;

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
};

} // namespace termcheck::core
