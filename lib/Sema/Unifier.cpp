#include "Unifier.h"

#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::sema {
namespace {

/// As resolved(), but it shortens the links that it follows.
Type *representative(Type *type) {
  Type *end = resolved(type);
  while (type != end && type->link != end)
    type = std::exchange(type->link, end);
  return end;
}

unsigned measure(Type *type) {
  type = representative(type);
  if (type->isVariable())
    return 1;
  if (type->size == 0) {
    checkLimits();
    unsigned size = 1;
    for (Type *part : type->arguments)
      if ((size += measure(part)) > maximumTypeSize)
        throwTypeTooLarge();
    type->size = size;
  }
  return type->size;
}

} // namespace

Type *Unifier::fresh(List<const Class *> classes) {
  return unsealed.emplace_back(build.unknown(level, classes));
}

std::optional<Mismatch> Unifier::unify(Type *left, Type *right) {
  llvm::SmallVector<std::pair<Type *, Type *>, 8> pending{{left, right}};
  for (unsigned steps = 0; !pending.empty(); ++steps) {
    if (steps == maximumTypeSize)
      throwTypeTooLarge();
    Type *a = build.normalize(representative(pending.back().first)),
         *b = build.normalize(representative(pending.back().second));
    pending.pop_back();
    if (a == b)
      continue;
    if (a->is(TypeKind::Unknown) || b->is(TypeKind::Unknown)) {
      if (std::optional<Mismatch> mismatch = b->is(TypeKind::Unknown) ? bind(b, a) : bind(a, b))
        return mismatch;
      continue;
    }
    if (a->is(TypeKind::Error) || b->is(TypeKind::Error))
      continue;
    if (a->is(TypeKind::Apply) != b->is(TypeKind::Apply) && !a->arguments.empty() &&
        !b->arguments.empty()) {
      auto withoutLast = [&](Type *type) {
        return type->is(TypeKind::Apply)
                   ? type->arguments[0]
                   : build.construct(headOf(*type), type->arguments.drop_back());
      };
      pending.emplace_back(a->arguments.back(), b->arguments.back());
      pending.emplace_back(withoutLast(a), withoutLast(b));
      continue;
    }
    if (a->isVariable() || a->kind != b->kind || a->data != b->data || a->missing != b->missing ||
        a->arguments.size() != b->arguments.size())
      return Mismatch{Mismatch::Kind::Clash, a, b};
    for (size_t i = a->arguments.size(); i-- > 0;)
      pending.emplace_back(a->arguments[i], b->arguments[i]);
  }
  return std::nullopt;
}

std::optional<Mismatch> Unifier::bind(Type *variable, Type *type) {
  std::optional<Mismatch> mismatch;
  forEachPart(type, [&](Type *part) {
    if (mismatch)
      return false;
    if (part == variable) {
      mismatch = {Mismatch::Kind::Infinite, variable, type};
    } else if (part->is(TypeKind::Parameter) && part->level > variable->level) {
      mismatch = {Mismatch::Kind::Escape, variable, part};
    } else if (part->is(TypeKind::Unknown)) {
      part->level = std::min(part->level, variable->level);
    }
    return !part->isGround;
  });
  // That a number is wanted says more than that a type would be infinite.
  if (std::optional<Mismatch> unmet;
      !variable->classes.empty() && (unmet = require(variable, variable->classes, type)))
    return unmet;
  if (!mismatch && variable->link)
    return unify(variable, type);
  if (!mismatch)
    variable->link = type;
  return mismatch;
}

/// Each step goes from a type to its arguments, so this ends.
std::optional<Mismatch> Unifier::require(Type *variable, llvm::ArrayRef<const Class *> classes,
                                         Type *type) {
  llvm::SmallSetVector<std::pair<const Class *, Type *>, 8> goals;
  for (const Class *wanted : classes)
    goals.insert({wanted, type});
  for (size_t next = 0; next < goals.size(); ++next) {
    checkLimits();
    const Class *wanted = goals[next].first;
    Type *part = build.normalize(goals[next].second);
    Mismatch unmet{Mismatch::Kind::Unsatisfied, variable, part, wanted};
    if (part->is(TypeKind::Unknown)) {
      build.constrain(*part, wanted);
      continue;
    }
    // `Show` meant nothing in `.fl` at first, so only a use of its methods needs the instance.
    bool isOptional =
        module.dialect.derivesByItself && wanted->isFromLibrary && wanted->name == "Show";
    if (part->is(TypeKind::Error) || part->isIn(wanted))
      continue;
    if (part->is(TypeKind::Apply)) {
      waiting.push_back({wanted, part, place});
      continue;
    }
    if (wanted->builtin == BuiltinType::Number) {
      if (!isBuiltin(part, BuiltinType::Nat) && !isBuiltin(part, BuiltinType::Int))
        return unmet;
      continue;
    }
    const Class *sought =
        wanted->builtin == BuiltinType::Enumerable ? wanted->superclasses[0] : wanted;
    const Instance *instance =
        part->isVariable() ? nullptr : findInstance(module, sought, headOf(*part));
    if (!instance && !isOptional && !(part->data && part->data->isOpaque) && !part->isIn(sought))
      return unmet;
    if (!instance || !instance->problem.empty())
      continue;
    // An instance such as `C [Char]` is the only one for its head, so it decides the arguments.
    llvm::ArrayRef<Type *> variables = instance->head.variables, arguments = part->arguments;
    if (!variables.equals(instance->head.type->arguments)) {
      List<Type *> unknowns = module.arena.copy(variables);
      for (Type *&unknown : unknowns)
        unknown = fresh();
      if (unify(build.instantiate(instance->head, unknowns), part))
        return unmet;
      arguments = unknowns;
    }
    for (auto [own, argument] : llvm::zip(variables, arguments))
      for (const Class *needed : own->classes)
        goals.insert({needed, argument});
  }
  return std::nullopt;
}

void Unifier::retryConstraints() {
  for (auto [wanted, type, where] : std::exchange(waiting, {})) {
    place = where;
    if (std::optional<Mismatch> unmet = require(fresh(wanted), wanted, type))
      refuseMismatch(module, where, unmet->left, type, *unmet);
  }
  if (level > 0 || waiting.empty())
    return;
  Waiting left = std::exchange(waiting, {}).front();
  refuse("unsupported", left.place,
         "the constraint " + quote(TypePrinter(left.type).print(*left.wanted, left.type)) +
             " is not supported: only a type variable can have one");
}

Scheme Unifier::generalize(Type *type, Generalizing which) {
  llvm::SmallSetVector<Type *, 8> variables;
  forEachPart(type, [&](Type *part) {
    if (!part->isVariable() || part->level <= level)
      return !part->isGround;
    if (part->is(TypeKind::Unknown) &&
        (which == Generalizing::None ||
         (which == Generalizing::Unconstrained && !part->classes.empty()))) {
      part->level = level;
      return false;
    }
    part->kind = TypeKind::Parameter;
    part->level = level + 1;
    if (part->isIn(module.library.enumerable))
      build.constrain(*part, module.library.number);
    variables.insert(part);
    return false;
  });
  return {module.arena.copy(variables.getArrayRef()), type};
}

void Unifier::seal() {
  for (Type *variable : std::exchange(unsealed, {}))
    measure(variable);
}

} // namespace termcheck::sema
