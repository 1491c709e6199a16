// The instances of lemmas. Nothing calls a lemma, so it is copied for the types and closures at
// which the program uses the functions that it speaks of. Given `filter (< x)` on `[Int]`,
//     shorter p xs = length (filter p xs) <= length xs
// gets an instance in which `p` is that section. Only the most general instance is proved.
#include "Specializer.h"

#include <llvm/ADT/STLExtras.h>

namespace termcheck::core {
namespace {

constexpr size_t maxInstancesOfLemma = 16;

/// Extends `bound`, by the lemma's type parameters, so that `pattern` becomes `type`.
bool match(const Type *pattern, const Type *type, llvm::MutableArrayRef<const Type *> bound) {
  checkLimits();
  if (pattern->is(TypeKind::Variable) && pattern->index < bound.size()) {
    const Type *&known = bound[pattern->index];
    known = known ? known : type;
    return known == type;
  }
  if (!pattern->hasVariables)
    return pattern == type;
  return pattern->kind == type->kind && pattern->decl == type->decl &&
         llvm::all_of_zip(
             pattern->arguments, type->arguments,
             [&](const Type *part, const Type *own) { return match(part, own, bound); });
}

/// The calls in a lemma that say most about its parameters.
std::vector<const Expr *> anchorsOf(const Function &lemma) {
  std::vector<const Expr *> best;
  std::tuple<size_t, size_t, size_t> most;
  forEachExpr(lemma.body, [&](const Expr &expr) {
    if (expr.kind != ExprKind::Call)
      return;
    std::tuple<size_t, size_t, size_t> says;
    auto &[functions, typeVariables, parameters] = says;
    llvm::SetVector<const Type *> variables;
    for (const Type *argument : expr.typeArguments)
      for (const Type *part : ClosureTypes::partsOf(argument))
        typeVariables += part->is(TypeKind::Variable) && variables.insert(part);
    for (const Expr *operand : expr.operands)
      if (operand->kind == ExprKind::Local && operand->index < lemma.arity)
        ++(operand->type->is(TypeKind::Function) ? functions : parameters);
    if (says > most)
      best.clear();
    most = std::max(most, says);
    if (says == most)
      best.push_back(&expr);
  });
  return best;
}

/// Where the last function with a `decreases` hint stands that `proof` leads to, or 0.
uint32_t lastMeasureUnder(const Function *proof) {
  llvm::SetVector<const Function *> reached;
  reached.insert(proof);
  uint32_t last = 0;
  for (size_t i = 0; i < reached.size(); ++i) {
    const Function &function = *reached[i];
    if (function.lemma)
      reached.insert(function.lemma);
    else if (function.hints.measure && function.owner)
      last = std::max(last, function.range.begin + 1);
    if (function.body)
      forEachExpr(function.body, [&](const Expr &expr) {
        if (expr.callee)
          reached.insert(expr.callee);
      });
  }
  return last;
}

} // namespace

void Specializer::instantiateLemmas() {
  // An instance of a later lemma may give an earlier one something to speak of.
  for (const Function *lemma : llvm::reverse(program.lemmas))
    try {
      budget = Budget(workPerDefinition, budgetMessage);
      instantiateWhereItApplies(*lemma);
    } catch (const Exhausted &) {
      // Fewer instances can only lose proofs.
    }
  orderLemmas();
}

void Specializer::instantiateWhereItApplies(const Function &lemma) {
  auto parametersAt = [&](TypeList typeArguments) {
    Types parameters;
    for (const Local &parameter : lemma.parameters())
      parameters.push_back(types.substitute(parameter.type, typeArguments));
    return parameters;
  };
  Types unknowns(lemma.typeParameterCount, types.variable(0));
  result.generalLemmas[&lemma] = instantiate(lemma, unknowns, parametersAt(unknowns));
  for (const Expr *anchor : anchorsOf(lemma))
    for (const Instance *used : llvm::to_vector<4>(instances[anchor->callee->id])) {
      Types typeArguments(lemma.typeParameterCount);
      if (instances[lemma.id].size() >= maxInstancesOfLemma ||
          !llvm::all_of_zip(anchor->typeArguments, used->typeArguments,
                            [&](const Type *pattern, const Type *type) {
                              return match(pattern, type, typeArguments);
                            }) ||
          llvm::is_contained(typeArguments, nullptr))
        continue;
      Types parameters = parametersAt(typeArguments);
      for (auto [operand, type] : llvm::zip(anchor->operands, used->parameters))
        if (operand->kind == ExprKind::Local && operand->index < lemma.arity)
          parameters[operand->index] = type;
      instantiate(lemma, typeArguments, parameters);
    }
}

/// In source order, except that a lemma about a function with a `decreases` hint waits for the
/// others: that function must be proved first, and may need them.
void Specializer::orderLemmas() {
  std::vector<std::pair<uint32_t, const Function *>> proofs;
  auto add = [&](const Function *proof) {
    if (proof && proof->body)
      proofs.emplace_back(lastMeasureUnder(proof), proof);
  };
  for (const Function *lemma : program.lemmas) {
    const Function *general = result.generalLemmas.lookup(lemma);
    const Function *first = general ? general->hints.proof.function : nullptr;
    add(first);
    for (const Instance *instance : instances[lemma->hints.proof.function->id])
      if (instance->function != first)
        add(instance->function);
  }
  llvm::stable_sort(proofs, llvm::less_first());
  llvm::append_range(result.lemmaProofs, llvm::make_second_range(proofs));
}

} // namespace termcheck::core
