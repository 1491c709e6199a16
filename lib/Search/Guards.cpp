#include "termcheck/Search/Guards.h"

#include "llvm/ADT/SetVector.h"

#include <set>

namespace termcheck::search {

using namespace core;

std::vector<Linear> guardsOf(Abstraction &abstraction, const Function *function,
                             const Candidates &candidates) {
  const Body &body = abstraction.bodyOf(function);
  llvm::DenseMap<logic::Variable, const Feature *> features;
  for (const Candidate &candidate : candidates)
    if (!readsResult(candidate.feature))
      if (Sum value = abstraction.read(candidate.feature, body.state).value;
          value.terms().size() == 1 && value == Sum::of(value.terms()[0].variable))
        features.try_emplace(value.terms()[0].variable, &candidate.feature);

  llvm::SmallVector<Formula, 8> conditions;
  std::vector<Sum> arguments;
  for (const Call &call : body.calls) {
    conditions.push_back(abstraction.logic.any({call.callee.isMade, abstraction.logic.newFlag()}));
    for (const Symbol *argument : call.callee.arguments)
      if (argument->type->isNumber())
        arguments.push_back(abstraction.symbols.valueOf(argument));
  }
  // A choice between arguments is a guard too.
  for (logic::Variable variable :
       abstraction.logic.dependenciesOf(abstraction.logic.truth(true), arguments).variables)
    if (Formula condition = abstraction.logic.info(variable).condition)
      conditions.push_back(abstraction.logic.any({condition, abstraction.logic.newFlag()}));
  std::vector<Linear> guards;
  for (Formula atom : logic::atomsOf(abstraction.logic.all(conditions))) {
    Linear linear{{}, atom->sum.constant()};
    for (const Sum::Term &term : atom->sum.terms())
      if (const Feature *feature = features.lookup(term.variable))
        linear.terms.push_back({*feature, term.factor});
    if (linear.terms.size() != atom->sum.terms().size())
      continue;
    for (int offset = atom->connective == logic::Connective::IsZero ? -1 : 0; offset <= 0; ++offset)
      if (!llvm::is_contained(guards, linear + offset))
        guards.push_back(linear + offset);
  }
  return guards;
}

std::vector<BigInt> constantsOf(const Subject &subject, llvm::ArrayRef<const Function *> functions,
                                bool wantsCharacters) {
  llvm::SmallSetVector<const Function *, 16> reached(functions.begin(), functions.end());
  std::set<BigInt> found;
  for (size_t i = 0; i < reached.size(); ++i) {
    for (const Hint &hint : reached[i]->hints.all())
      reached.insert(hint.function);
    if (reached[i]->body)
      forEachExpr(reached[i]->body, [&](const Expr &expr) {
        if (expr.value && expr.type->is(TypeKind::Char) == wantsCharacters &&
            found.size() < limits.maxConstants)
          found.insert(expr.value->abs());
        if (expr.callee && !subject.graph[expr.callee].isProcedure)
          reached.insert(expr.callee);
      });
  }
  return {found.begin(), found.end()};
}

} // namespace termcheck::search
