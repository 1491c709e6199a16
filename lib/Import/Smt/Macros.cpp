#include "Macros.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

/// For a whole script. Macros that use each other twice can expand exponentially.
constexpr size_t maxCopiedTerms = 200'000;

void Macros::expandIn(Body &body, bool isMacro) {
  bool mayLoop = expand(body.term);
  if (!isMacro)
    return;
  size_t arity = body.parameters.size();
  Uses uses;
  for (size_t i = 0; i < arity; ++i) {
    budget.spend(arity / 64);
    uses[body.parameters[i]] = llvm::SmallBitVector(arity).set(i);
  }
  macros.try_emplace(body.function, Macro{body, surelyUsedBy(*body.term, uses, arity), mayLoop});
}

const Macros::Macro *Macros::macroCalledBy(const Term &term) const {
  auto found = macros.find(term.callee);
  return found != macros.end() && term.operands.size() == term.callee->arity ? &found->second
                                                                             : nullptr;
}

llvm::SmallBitVector Macros::surelyUsedBy(const Term &term, Uses &uses, size_t arity) {
  budget.spend(1 + arity / 64);
  llvm::SmallBitVector used(arity);
  if (term.kind == TermKind::Variable)
    return used |= uses.lookup(term.variables[0]);
  if (term.kind == TermKind::Lambda)
    return used;
  if (term.kind == TermKind::LazyLet) {
    used = surelyUsedBy(*term.operands[0], uses, arity);
    uses[term.variables[0]] = used;
    return surelyUsedBy(*term.operands[1], uses, arity);
  }
  if (term.kind == TermKind::Match) {
    used.set();
    for (const Term *branch : llvm::drop_begin(term.operands))
      used &= surelyUsedBy(*branch, uses, arity);
    return used |= surelyUsedBy(*term.operands[0], uses, arity);
  }
  const Macro *macro = macroCalledBy(term);
  for (size_t i = 0; i < term.operands.size(); ++i)
    if (!macro || macro->surelyUsed[i])
      used |= surelyUsedBy(*term.operands[i], uses, arity);
  return used;
}

bool Macros::expand(Term *&term) {
  budget.spend();
  if (term->kind == TermKind::Variable)
    return loopingVariables.contains(term->variables[0]);
  llvm::SmallBitVector looping(term->operands.size());
  for (size_t i = 0; i < term->operands.size(); ++i) {
    looping[i] = expand(term->operands[i]);
    if (term->kind == TermKind::LazyLet && i == 0 && looping[i])
      loopingVariables.insert(term->variables[0]);
  }
  const Macro *macro = macroCalledBy(*term);
  if (!macro)
    return looping.any() || term->kind == TermKind::Apply || (term->callee && term->callee->owner);
  if (looping.anyCommon(~macro->surelyUsed))
    term = instantiate(*macro, *term, looping);
  return looping.any() || macro->mayLoop;
}

Term *Macros::instantiate(const Macro &macro, const Term &call,
                          const llvm::SmallBitVector &looping) {
  // If the call ends with its arguments evaluated, so does the expansion, with the same value. The
  // converse fails, and the unknown choice keeps a proof of divergence from relying on it.
  if (copiedTerms > maxCopiedTerms)
    return terms.ifThenElse(terms.unknown(sorts.types.boolean(), {}, call.range), terms.add(call),
                            terms.unknown(call.sort, {}, call.range));
  Renaming renaming;
  Variables parameters;
  for (size_t i = 0; i < call.operands.size(); ++i) {
    const Variable *parameter = macro.body.parameters[i];
    parameters.push_back(terms.addVariable(parameter->name, call.operands[i]->sort));
    renaming[parameter] = parameters.back();
    if (looping[i])
      loopingVariables.insert(parameters.back());
  }
  Term *term = copy(*macro.body.term, call.sortArguments, renaming);
  expand(term);
  for (size_t i = parameters.size(); i-- > 0;)
    term = terms.let(parameters[i], call.operands[i], term, TermKind::LazyLet);
  return term;
}

Term *Macros::copy(const Term &term, llvm::ArrayRef<Sort> sortArguments, Renaming &renaming) {
  budget.spend();
  ++copiedTerms;
  if (term.kind == TermKind::Variable)
    return terms.use(renaming.lookup(term.variables[0]), term.range);
  auto instance = [&](Sort &sort) {
    sort = sorts.types.substitute(sorts.toCore(sort), sortArguments);
  };
  auto rebind = [&](Variable *&variable) {
    Variable *fresh = terms.addVariable(variable->name, variable->sort);
    instance(fresh->sort);
    variable = renaming[variable] = fresh;
  };
  Term *made = terms.add(term);
  instance(made->sort);
  llvm::for_each(made->sortArguments, instance);
  llvm::for_each(made->variables, rebind);
  for (Pattern &pattern : made->patterns)
    llvm::for_each(pattern.fields, rebind);
  for (Term *&operand : made->operands)
    operand = copy(*operand, sortArguments, renaming);
  return made;
}

} // namespace termcheck::importer::smt
