// Why it is sound: take a smallest instance of any theorem in the group that is false. All smaller
// ones are true, so the script shows that it is true too. There is a smallest, since each order is
// well-founded, and instances of the two kinds are never compared:
// - natural numbers;
// - calls, by "is made by", among those calls that end or are of a total function. This is
//   computation induction (Manna, Ness and Vuillemin, "Inductive methods for proving properties of
//   programs", 1973). Any other call gets no hypothesis.
//
// A total function may still recur for ever on a stored function or a suspension that is not total.
// But a term cannot tell such code looping from its raising an error, and each run uses only a
// finite part of it. So a false instance would stay false with the rest replaced by errors, which
// is total.
// That can be done only to the value of a variable, so no other such argument is taken for total.
#include "termcheck/Kernel/Induction.h"

#include <llvm/ADT/STLExtras.h>

namespace termcheck::kernel {

using namespace core;
using abstraction::Subject;

namespace {

/// A variable may be simplified out of the script, so its type is checked here.
TermList variablesOf(TermPool &terms, const Theorem &theorem) {
  TermList roots{theorem.statement};
  if (theorem.induction)
    roots.push_back(theorem.induction);
  TermList variables = core::variablesOf(roots);
  for (const Term *variable : variables)
    if (variable)
      theory::requireValues(terms, variable->type);
  return variables;
}

/// The argument above needs terms to see functions and suspensions only by running them.
void requireComparable(const Subject &subject, const Term *root) {
  for (const Term *term : subtermsOf(root)) {
    if (term->is(TermKind::Primitive) && !subject.shapes.hasEquality(term->operands[0]->type))
      throw Malformed("a theorem compares values that have no equality");
    if (term->weight)
      requireComparable(subject, term->weight);
  }
}

class Induction {
public:
  Induction(const Subject &subject, const theory::IsTotal &isTotal, const Term *measure)
      : terms(subject.terms), current(measure) {
    if (!measure || !measure->is(TermKind::Returns))
      return;
    const Function &function = *measure->function;
    sites = theory::sitesIn(subject, function, measure->operands);
    isAccessible =
        terms.either(measure, terms.call(TermKind::Raises, &function, measure->operands));
    auto isAnyValue = [&](const Term *argument) {
      return argument->is(TermKind::Variable) || subject.shapes.hasEquality(argument->type);
    };
    if (isTotal(&function) &&
        (!subject.graph[&function].mayStray || llvm::all_of(measure->operands, isAnyValue)))
      isAccessible = terms.either(
          theory::givesTrue(subject, function.hints.precondition, measure->operands), isAccessible);
    for (auto [argument, parameter] : llvm::zip(measure->operands, function.parameters()))
      isAccessible = terms.both(theory::isInRange(terms, argument, parameter.type), isAccessible);
  }

  const Term *isSmaller(const Term *other) const {
    const Term *isSo = terms.truth(false);
    if (current && current->type->isNumber() && other->type->isNumber())
      return terms.both(terms.atMost(terms.integer(0), other), terms.less(other, current));
    if (!isAccessible || !other->is(TermKind::Returns))
      return isSo;
    for (const theory::Site &site : sites)
      if (site.callee == other->function && !site.isDeferred) {
        const Term *isThisCall = site.guard;
        for (auto [argument, own] : llvm::zip(site.arguments, other->operands))
          isThisCall = terms.both(isThisCall, terms.equal(argument, own));
        isSo = terms.either(isSo, isThisCall);
      }
    return terms.both(isAccessible, isSo);
  }

private:
  TermPool &terms;
  const Term *current;
  const Term *isAccessible = nullptr;
  std::vector<theory::Site> sites;
};

} // namespace

const Theorem *findTheorem(llvm::ArrayRef<Theorem> group, const Term *statement) {
  const Theorem *found =
      llvm::find_if(group, [&](const Theorem &each) { return each.statement == statement; });
  return found == group.end() ? nullptr : found;
}

theory::Script scriptFor(const Subject &subject, const theory::IsTotal &isTotal,
                         const Theorem &theorem, llvm::ArrayRef<Theorem> group) {
  TermPool &terms = subject.terms;
  requireComparable(subject, theorem.statement);
  Induction induction(subject, isTotal, theorem.induction);
  // The variables of a use are renamed, so that they cannot capture those of the theorem.
  unsigned firstFree = variablesOf(terms, theorem).size();
  std::vector<theory::Axiom> assumed;
  for (const Use &use : theorem.uses) {
    const Theorem *sibling = findTheorem(group, use.statement);
    TermList values = variablesOf(terms, sibling ? *sibling : Theorem{use.statement}), bound;
    const Term *applies = terms.truth(true);
    for (unsigned i = 0; i < values.size(); ++i) {
      if (!values[i])
        continue;
      const Type *type = values[i]->type;
      if (i < use.values.size() && use.values[i])
        applies = terms.both(applies, theory::isInRange(terms, values[i] = use.values[i], type));
      else
        bound.push_back(values[i] = terms.variable(firstFree + i, type));
    }
    if (sibling)
      applies = terms.both(applies,
                           sibling->induction
                               ? induction.isSmaller(terms.substitute(sibling->induction, values))
                               : terms.truth(false));
    const Term *instance = terms.substitute(use.statement, values);
    assumed.push_back(
        {terms.implies(applies, instance), bound,
         bound.empty() ? std::vector<TermList>() : theory::choosePatterns(subject, instance, bound),
         1, nameOfUse(assumed.size())});
  }
  return theory::writeScript(subject, isTotal, assumed, theorem.mentioned, theorem.statement,
                             theorem.isNonlinear);
}

logic::ScriptAnswer solve(const theory::Script &script, const Theorem &theorem, uint64_t work,
                          Budget &budget) {
  unsigned steps = (theorem.depth + 1) * theory::stepsPerLevel - 1;
  return logic::checkScript(script.text, {steps, work, theorem.isNonlinear, theorem.seed}, budget);
}

} // namespace termcheck::kernel
