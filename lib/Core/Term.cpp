#include "termcheck/Core/Term.h"

#include "termcheck/Basic/Limits.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/Hashing.h>
#include <llvm/ADT/STLExtras.h>

namespace termcheck::core {
namespace {

constexpr unsigned maxVariables = 1 << 12;

void require(bool isSo) {
  if (!isSo)
    throw Malformed("a term is ill-typed");
}

void requireOperands(const Term &term, llvm::ArrayRef<const Type *> sorts) {
  require(llvm::all_of_zip(term.operands, sorts, [](const Term *operand, const Type *sort) {
    return isSameSort(operand->type, sort);
  }));
}

llvm::SmallVector<const Type *, 4> parameterTypes(const Function *function) {
  require(function);
  return llvm::to_vector<4>(
      llvm::map_range(function->parameters(), [](const Local &local) { return local.type; }));
}

bool hasConstructor(const Type *type, unsigned tag) {
  return type && type->decl && tag < type->decl->constructors.size();
}

} // namespace

std::vector<const Term *> subtermsOf(TermRange roots) {
  std::vector<const Term *> found;
  llvm::SmallDenseSet<const Term *, 32> seen;
  auto visit = [&](auto &self, const Term *term) -> void {
    if (!seen.insert(term).second)
      return;
    checkLimits();
    for (const Term *operand : term->operands)
      self(self, operand);
    found.push_back(term);
  };
  for (const Term *root : roots)
    visit(visit, root);
  return found;
}

TermList variablesOf(TermRange roots) {
  TermList variables;
  for (const Term *term : subtermsOf(roots))
    if (term->is(TermKind::Variable)) {
      variables.resize(std::max<size_t>(variables.size(), term->index + 1));
      require(!std::exchange(variables[term->index], term));
    }
  return variables;
}

const Type *TermPool::typeOf(const Term &term) {
  const Type *boolean = types.boolean(), *integer = types.integer();
  const Type *first = term.operands.empty() ? nullptr : term.operands[0]->type;
  switch (term.kind) {
  case TermKind::Variable:
    require(term.type && !first && term.index < maxVariables);
    return term.type;
  case TermKind::Integer:
    require(!first);
    return integer;
  case TermKind::Construct:
    require(hasConstructor(term.type, term.index));
    requireOperands(term, types.fields(term.type, term.index));
    return term.type;
  case TermKind::Is:
    require(term.operands.size() == 1 && hasConstructor(first, term.index));
    return boolean;
  case TermKind::Field:
    require(term.operands.size() == 1 && hasConstructor(first, term.index) &&
            term.field < types.fields(first, term.index).size());
    return types.fields(first, term.index)[term.field];
  case TermKind::Primitive:
    require(first && term.index <= static_cast<unsigned>(Primitive::LessEqual) &&
            !term.is(Primitive::Monus) && !term.is(Primitive::Quot) && !term.is(Primitive::Rem));
    if (Primitive(term.index) >= Primitive::Equal) {
      requireOperands(term, {first, first});
      return boolean;
    }
    requireOperands(term, {integer, integer});
    return integer;
  case TermKind::If:
    require(term.operands.size() == 3);
    requireOperands(term, {boolean, term.operands[1]->type, term.operands[1]->type});
    return term.operands[1]->type == term.operands[2]->type ? term.operands[1]->type : integer;
  case TermKind::Call:
  case TermKind::Returns:
  case TermKind::Raises:
    requireOperands(term, parameterTypes(term.function));
    return term.is(TermKind::Call) ? term.function->resultType : boolean;
  case TermKind::Closure: {
    auto captured = parameterTypes(term.function);
    require(!captured.empty());
    const Type *last = captured.pop_back_val();
    requireOperands(term, captured);
    return types.function(last, term.function->resultType);
  }
  case TermKind::Suspension:
    require(term.type && term.type->is(TypeKind::Lazy));
    requireOperands(term, {term.type->arguments[0], boolean});
    return term.type;
  case TermKind::Apply:
  case TermKind::Answers:
    require(first && (first->is(TypeKind::Function) || first->is(TypeKind::Lazy)));
    if (first->is(TypeKind::Function))
      requireOperands(term, {first, first->arguments[0]});
    else
      requireOperands(term, first);
    return term.is(TermKind::Apply) ? first->arguments.back() : boolean;
  case TermKind::Size:
    require(term.operands.size() == 1);
    return integer;
  case TermKind::Sum:
  case TermKind::Greatest:
  case TermKind::Any:
    break;
  }
  const Type *result = term.is(TermKind::Any) ? boolean : integer;
  require(first && term.part && term.weight && isSameSort(term.weight->type, result));
  for (const Term *variable : variablesOf(term.weight))
    require(!variable ||
            (variable->index < term.operands.size() &&
             isSameSort(variable->type,
                        variable->index ? term.operands[variable->index]->type : term.part)));
  return result;
}

const Term *TermPool::simplifyChoice(const Term *condition, const Term *then,
                                     const Term *otherwise) {
  auto isJust = [&](const Term *term, bool value) { return isTruth(term, value, types); };
  if (isJust(condition, true) || then == otherwise)
    return then;
  if (isJust(condition, false))
    return otherwise;
  if (isJust(then, true) && isJust(otherwise, false))
    return condition;
  if (condition->is(TermKind::If) && isJust(condition->operands[1], false) &&
      isJust(condition->operands[2], true))
    return choose(condition->operands[0], otherwise, then);
  return nullptr;
}

const Term *TermPool::simplify(const Term &term) {
  const Term *first = term.operands.empty() ? nullptr : term.operands[0];
  switch (term.kind) {
  case TermKind::Is:
    if (first->is(TermKind::Construct) || first->type->decl->constructors.size() == 1)
      return truth(!first->is(TermKind::Construct) || first->index == term.index);
    if (first->type == types.boolean())
      return term.index == trueTag ? first : negate(first);
    return term.index == 0 && first->type->decl->constructors.size() == 2 ? negate(is(first, 1))
                                                                          : nullptr;
  case TermKind::Field: {
    if (!first->is(TermKind::Construct) || first->index != term.index)
      return nullptr;
    const Term *given = first->operands[term.field];
    bool mayBeNegative =
        given->is(TermKind::Integer) ? given->value < 0 : given->type->is(TypeKind::Int);
    return mayBeNegative && !term.type->is(TypeKind::Int) ? maximum(integer(0), given) : given;
  }
  case TermKind::Primitive: {
    const Term *second = term.operands[1];
    if (first == second && Primitive(term.index) >= Primitive::Equal)
      return truth(!term.is(Primitive::Less));
    if (first->is(TermKind::Integer) && second->is(TermKind::Integer) &&
        (term.is(Primitive::Less) || term.is(Primitive::LessEqual) || term.is(Primitive::Equal)))
      return truth(term.is(Primitive::Equal)  ? first->value == second->value
                   : term.is(Primitive::Less) ? first->value < second->value
                                              : first->value <= second->value);
    return nullptr;
  }
  case TermKind::If:
    return simplifyChoice(first, term.operands[1], term.operands[2]);
  // Substitution may turn a Nat into an Int, so no term that tells them apart is left standing.
  case TermKind::Size:
    if (first->type->is(TypeKind::Nat))
      return first;
    return first->type->decl || first->type->is(TypeKind::Variable) ? nullptr : integer(0);
  case TermKind::Sum:
  case TermKind::Greatest:
  case TermKind::Any:
    if (!shapes.of(first->type).mayHold(term.part) ||
        (!first->type->decl && first->type != term.part))
      return term.is(TermKind::Any) ? truth(false) : integer(0);
    return !first->type->decl || (term.isShallow && first->type == term.part) ? ownWeight(term)
                                                                              : nullptr;
  default:
    return nullptr;
  }
}

const Term *TermPool::make(Term wanted) {
  wanted.type = typeOf(wanted);
  if (const Term *simpler = simplify(wanted))
    return simpler;
  size_t hash =
      llvm::hash_combine(wanted.kind, TermRange(wanted.operands), wanted.index, wanted.field,
                         wanted.type, wanted.function, wanted.weight, wanted.value.hash());
  std::lock_guard lock(mutex);
  for (auto [known, end] = byHash.equal_range(hash); known != end; ++known)
    if (*known->second == wanted)
      return known->second;
  return byHash.emplace(hash, &terms.emplace_back(std::move(wanted)))->second;
}

TermList TermPool::parametersOf(const Function &function) {
  TermList parameters;
  for (const Local &parameter : function.parameters())
    parameters.push_back(variable(parameters.size(), parameter.type));
  return parameters;
}

const Term *TermPool::occurs(const Term *key, const Term *value) {
  const Type *type = key->type;

  return make({.kind = TermKind::Any,
               .operands = {value, key},
               .part = type,
               .weight = equal(variable(0, type), variable(1, type)),
               .isShallow = true});
}

const Term *TermPool::ownWeight(const Term &fold) {
  const Term *weight = substitute(fold.weight, fold.operands);
  return fold.is(TermKind::Any) ? weight : maximum(integer(0), weight);
}

const Term *TermPool::rewrite(const Term *term,
                              llvm::function_ref<const Term *(const Term *)> replacement) {
  llvm::SmallDenseMap<const Term *, const Term *, 32> done;
  auto visit = [&](auto &self, const Term *own) -> const Term * {
    if (const Term *known = done.lookup(own))
      return known;
    checkLimits();
    const Term *made = replacement(own);
    if (!made) {
      Term copy = *own;
      for (const Term *&operand : copy.operands)
        operand = self(self, operand);
      made = copy.operands == own->operands ? own : make(std::move(copy));
    }
    return done[own] = made;
  };
  return visit(visit, term);
}

const Term *TermPool::substitute(const Term *term, TermRange values) {
  return rewrite(term, [&](const Term *own) -> const Term * {
    if (!own->is(TermKind::Variable))
      return nullptr;
    require(own->index < values.size() && values[own->index] &&
            isSameSort(values[own->index]->type, own->type));
    return values[own->index];
  });
}

} // namespace termcheck::core
