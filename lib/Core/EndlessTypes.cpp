// The types of lists and trees that may be endless. For `data List a = Nil | Cons a (List a)` the
// twin is `codata List a = Nil | Cons a (List a)`. A finite list coerces to it by a pass that ends,
// and it coerces to a finite list by a pass that no proof can show to end.
#include "ClosureTypes.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::core {

const Type *ClosureTypes::endless(const Type *type) {
  const DataDecl *finite = type->decl;
  if (!finite || finite->isCodata || finite->isAbstract || finite->isNewtype || isRecursive(type))
    return type;
  if (!endlessTwins.count(finite)) {
    llvm::SmallVector<const Type *, 4> parameters;
    for (unsigned index = 0; index < finite->parameterCount; ++index)
      parameters.push_back(types.variable(index));
    const Type *itself = types.data(finite, parameters);
    auto recurs = [&](const Constructor &constructor) {
      return llvm::is_contained(constructor.fields, itself);
    };
    if (llvm::none_of(finite->constructors, recurs))
      return type;
    DataDecl *twin = types.declare(finite->name, finite->parameterCount);
    twin->constructors = finite->constructors;
    twin->isCodata = true;
    twin->isStrictlyPositive = finite->isStrictlyPositive;
    for (Constructor &constructor : twin->constructors)
      std::replace(constructor.fields.begin(), constructor.fields.end(), itself,
                   types.lazy(types.data(twin, parameters)));
    endlessTwins[finite] = twin;
    finiteTwins[twin] = finite;
  }
  return types.data(endlessTwins[finite], type->arguments);
}

const Type *ClosureTypes::withEndless(const Type *type, const Type *other) {
  checkLimits();
  if (type == other || !type->decl || !other->decl || plain(type)->decl != plain(other)->decl ||
      isOpened(type) || isOpened(other))
    return type;
  llvm::SmallVector<const Type *, 4> arguments(type->arguments.begin(), type->arguments.end());
  for (unsigned i = 0; i < arguments.size(); ++i)
    if (isTransparent(type, i))
      arguments[i] = withEndless(arguments[i], other->arguments[i]);
  const Type *made = types.rebuild(type, arguments);
  return isEndless(other) ? endless(made) : made;
}

} // namespace termcheck::core
