#include "termcheck/Core/TypeShape.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/SetVector.h"
#include "llvm/ADT/SmallPtrSet.h"

namespace termcheck::core {
namespace {

/// A regular datatype reaches few types; a nested one is cut off here.
constexpr size_t maxParts = 256;

/// Calls `visit` on each datatype, function and suspension type that `root` mentions, directly or
/// in the declarations of its datatypes, except inside those for which `visit` gives false.
void forEachMention(const Type *root, llvm::function_ref<bool(const Type *)> visit) {
  llvm::SmallSetVector<const Type *, 16> seen;
  seen.insert(root);
  for (size_t i = 0; i < seen.size(); ++i) {
    const Type *type = seen[i];
    if (!visit(type))
      continue;
    seen.insert(type->arguments.begin(), type->arguments.end());
    if (type->decl)
      for (const Constructor &constructor : type->decl->constructors)
        seen.insert(constructor.fields.begin(), constructor.fields.end());
  }
}

bool mentions(const Type *root, llvm::function_ref<bool(const Type *)> isWanted) {
  bool found = false;
  forEachMention(root, [&](const Type *type) { return !(found |= isWanted(type)); });
  return found;
}

bool isSuspension(const Type *type) { return type->is(TypeKind::Lazy); }

bool mentionsFunction(const Type *type) {
  return mentions(type, [](const Type *part) { return part->is(TypeKind::Function); });
}

/// Whether a value of `root` can hold, under a suspension, a value of a type that is `alike`. For a
/// nested type, whose parts never end, yes is the safe answer.
bool holdsSuspended(TypeContext &types, const Type *root,
                    llvm::function_ref<bool(const Type *)> alike) {
  // Each type below the root, and whether a suspension lies on the way to it.
  llvm::SetVector<std::pair<const Type *, unsigned>> below;
  below.insert({root, false});
  for (size_t i = 0; i < below.size(); ++i) {
    auto [type, isSuspended] = below[i];
    if ((isSuspended && alike(type)) || i > 4 * maxParts)
      return true;
    if (!type->decl && !type->arguments.empty())
      below.insert({type->arguments.back(), isSuspended || isSuspension(type)});
    for (unsigned tag = 0; type->decl && tag < type->decl->constructors.size(); ++tag)
      for (const Type *field : types.fields(type, tag))
        below.insert({field, isSuspended});
  }
  return false;
}

bool recursThroughCodata(TypeContext &types, const Type *root) {
  auto isOwn = [&](const Type *type) { return type->decl == root->decl; };
  auto recurs = [&](const Constructor &constructor) {
    return llvm::any_of(constructor.fields,
                        [&](const Type *field) { return mentions(field, isOwn); });
  };
  if (root->isCodata() || llvm::none_of(root->decl->constructors, recurs))
    return false;
  // By its declaration, as `data Tree = Node (Stream Tree)` does. That must count for every
  // instance, since specialisation may have forgotten the arguments. To recur by its arguments
  // alone, as `[Game]` does given `codata Game = Game [Game]`, does not count.
  llvm::SmallVector<const Type *, 4> unknowns(root->arguments.size(), types.variable(0));
  const Type *general = types.rebuild(root, unknowns);
  return TypeShapes::mentionsSuspension(general) && holdsSuspended(types, general, isOwn);
}

std::optional<TypeShape::Link> findLink(TypeContext &types, const Type *type) {
  std::optional<TypeShape::Link> link;
  for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
    llvm::ArrayRef<const Type *> fields = types.fields(type, tag);
    if (fields.empty())
      continue;
    if (link || llvm::count(fields, type) != 1)
      return std::nullopt;
    link = {tag, static_cast<unsigned>(llvm::find(fields, type) - fields.begin())};
  }
  return link;
}

TypeShape findShape(TypeContext &types, const Type *root) {
  TypeShape shape;
  llvm::SmallSetVector<const Type *, 16> parts;
  parts.insert(root);
  for (size_t i = 0; i < parts.size() && shape.isComplete; ++i) {
    checkLimits();
    const Type *part = parts[i];
    shape.maySuspend |= !part->decl && !part->isNumber();
    for (unsigned tag = 0; part->decl && tag < part->decl->constructors.size(); ++tag)
      for (const Type *field : types.fields(part, tag)) {
        shape.isRecursive |= field == root;
        parts.insert(field);
      }
    shape.isComplete = parts.size() <= maxParts;
  }
  shape.parts.assign(parts.begin(), parts.end());
  shape.maySuspend |= !shape.isComplete;
  shape.isRecursive |= !shape.isComplete;
  if (root->decl) {
    shape.recursThroughCodata = shape.maySuspend && recursThroughCodata(types, root);
    shape.link = findLink(types, root);
  }
  return shape;
}

} // namespace

const TypeShape &TypeShapes::of(const Type *type) {
  std::lock_guard lock(mutex);
  auto known = shapes.find(type);
  if (known == shapes.end())
    known = shapes.emplace(type, findShape(types, type)).first;
  return known->second;
}

bool TypeShapes::isCounter(const Type *type) {
  const std::optional<TypeShape::Link> &link = of(type).link;
  return link && type->decl->constructors[link->tag].fields.size() == 1;
}

bool TypeShapes::canHoldFunction(const Type *root) {
  llvm::SmallSetVector<const Type *, 16> parts;
  parts.insert(root);
  for (size_t i = 0; i < parts.size() && i < maxParts; ++i) {
    if (isSuspension(parts[i]))
      parts.insert(parts[i]->arguments[0]);
    for (unsigned tag = 0; parts[i]->decl && tag < parts[i]->decl->constructors.size(); ++tag)
      for (const Type *field : types.fields(parts[i], tag))
        parts.insert(field);
  }
  // Two least fixed points: the datatypes that have a value, and those with one that holds a
  // function. A constructor counts only if all of its fields have values.
  llvm::SmallPtrSet<const Type *, 16> inhabited, holding;
  auto hasValue = [&](const Type *type) { return !type->decl || inhabited.contains(type); };
  auto holds = [&](const Type *type) {
    type = isSuspension(type) ? type->arguments[0] : type;
    return type->is(TypeKind::Function) || holding.contains(type);
  };
  for (bool hasGrown = true; std::exchange(hasGrown, false);)
    for (const Type *part : llvm::reverse(parts))
      for (unsigned tag = 0; part->decl && tag < part->decl->constructors.size(); ++tag)
        if (llvm::ArrayRef<const Type *> fields = types.fields(part, tag);
            llvm::all_of(fields, hasValue)) {
          hasGrown |= inhabited.insert(part).second;
          hasGrown |= llvm::any_of(fields, holds) && holding.insert(part).second;
        }
  return holds(root);
}

const DataDecl *TypeShapes::negativeTypeIn(const Type *type) {
  const DataDecl *found = nullptr;
  mentions(type, [&](const Type *part) {
    if (!found && part->decl && !part->decl->isStrictlyPositive)
      found = part->decl;
    return found != nullptr;
  });
  return found;
}

bool TypeShapes::mentionsSuspension(const Type *type) { return mentions(type, isSuspension); }

bool TypeShapes::hasEquality(const Type *type) {
  const TypeShape &shape = of(type);
  return shape.isComplete && llvm::none_of(shape.parts, [](const Type *part) {
           return part->is(TypeKind::Function) || isSuspension(part);
         });
}

bool TypeShapes::isInductiveThroughCodata(const Type *type) {
  return of(type).recursThroughCodata && llvm::none_of(type->arguments, mentionsSuspension);
}

bool TypeShapes::mayHoldDataThroughCodata(const Type *type) {
  if (!mentionsSuspension(type))
    return false;
  auto recurs = [&](const Type *part) { return of(part).recursThroughCodata; };
  return holdsSuspended(types, types.lazy(type), recurs);
}

bool TypeShapes::isNegativeField(const Type *owner, const Type *field) {
  if (owner->decl->isStrictlyPositive)
    return false;
  // A part that is itself not strictly positive guards its own functions.
  bool found = false;
  forEachMention(field, [&](const Type *type) {
    if (!type->decl || type->decl->isStrictlyPositive)
      return !(found |= type->is(TypeKind::Function));
    found |= llvm::any_of(type->arguments, mentionsFunction);
    return false;
  });
  return found;
}

} // namespace termcheck::core
