// The axioms have a model: the values of the program, with `returns`, `raises` and results as its
// runs give them. A call that does not return has some result of its type, and a call on a negative
// Nat returns one. Two suspensions are equal there if forcing them gives the same. No axiom says
// that a call returns unless the function is known to be total, so that of `spin n = spin n + 1`,
//     returns spin(n) ⇒ spin(n) = spin(n) + 1,
// says only that it never does.
#include "Axioms.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SetVector.h>

namespace termcheck::theory {

using namespace core;

namespace {

Axiom about(const Term *symbol, const Term *formula, unsigned weight = 0) {
  return {formula, symbol->operands, {{symbol}}, weight};
}

/// The variable whose constructor is the first thing that `value` depends on, or null.
const Term *inspectedBy(const Term *value) {
  if (!value || !value->is(TermKind::If))
    return nullptr;
  while (value->is(TermKind::If))
    value = value->operands[0];
  return value->is(TermKind::Is) && value->operands[0]->is(TermKind::Variable) ? value->operands[0]
                                                                               : nullptr;
}

std::vector<Axiom> axiomsOfFunction(const Subject &subject, const IsTotal &isTotal,
                                    const Term *call) {
  TermPool &terms = subject.terms;
  const Function &function = *call->function;
  const abstraction::FunctionInfo &info = subject.graph[&function];
  const TermList &parameters = call->operands;
  const Term *returns = terms.call(TermKind::Returns, &function, parameters);
  const Term *raises =
      info.mayAbort ? terms.call(TermKind::Raises, &function, parameters) : terms.truth(false);
  std::vector<TermList> patterns{{call}};
  if (!alwaysReturns(subject, isTotal, &function))
    patterns.push_back({returns});
  if (info.mayAbort)
    patterns.push_back({raises});

  const Term *basics =
      terms.both(isInRange(terms, call, call->type), terms.negate(terms.both(returns, raises)));
  // With no unknown code to be lost in, a total function returns or raises an error.
  if (isTotal(&function) && !info.mayStray)
    basics = terms.both(basics,
                        terms.implies(givesTrue(subject, function.hints.precondition, parameters),
                                      terms.either(returns, raises)));
  std::vector<Axiom> axioms{{basics, parameters, patterns}};
  try {
    Denotation body = denote(subject, function, parameters);
    const Term *equation =
        terms.both(terms.equal(returns, body.returns), terms.equal(raises, body.raises));
    if (body.value)
      equation = terms.both(equation, terms.implies(returns, terms.equal(call, body.value)));
    bool isRecursive = info.isProcedure && subject.graph.components()[info.component].isRecursive;
    axioms.push_back({equation, parameters, patterns, isRecursive, "",
                      isRecursive ? inspectedBy(body.value) : nullptr});
  } catch (const Malformed &) {
    // A function with a cast is left uninterpreted.
  }
  return axioms;
}

/// A closure or a suspension gives `value` exactly where `returns` holds.
Axiom axiomOfApplying(TermPool &terms, const TermList &operands, const Term *value,
                      const Term *returns) {
  const Term *result = terms.make({TermKind::Apply, operands});
  const Term *answers = terms.make({TermKind::Answers, operands});
  return {
      terms.both(terms.equal(answers, returns), terms.implies(returns, terms.equal(result, value))),
      variablesOf(operands),
      {{result}, {answers}}};
}

/// Data is finite up to its functions and suspensions, so a fold over it is well defined.
std::vector<Axiom> axiomsOfFold(TermPool &terms, const Term *fold) {
  const Term *value = fold->operands[0];
  std::vector<Axiom> axioms;
  if (!fold->is(TermKind::Any))
    axioms.push_back(about(fold, terms.atMost(terms.integer(0), fold)));
  if (!value->type->decl)
    return axioms;
  const Term *nothing = fold->is(TermKind::Any) ? terms.truth(false) : terms.integer(0);
  auto combine = [&](const Term *left, const Term *right) {
    if (left == nothing || right == nothing)
      return left == nothing ? right : left;
    return fold->is(TermKind::Any)        ? terms.either(left, right)
           : fold->is(TermKind::Greatest) ? terms.maximum(left, right)
                                          : terms.add(left, right);
  };
  const Term *ofFields = nullptr;
  for (unsigned tag = 0; tag < value->type->decl->constructors.size(); ++tag) {
    const Term *total = nothing;
    for (unsigned i = 0; i < terms.types.fields(value->type, tag).size(); ++i) {
      Term ofField = *fold;
      ofField.operands[0] = terms.field(value, tag, i);
      total = combine(total, terms.make(std::move(ofField)));
    }
    ofFields = ofFields ? terms.choose(terms.is(value, tag), total, ofFields) : total;
  }
  const Term *own = fold->is(TermKind::Size)    ? terms.integer(1)
                    : value->type == fold->part ? terms.ownWeight(*fold)
                                                : nothing;
  if (ofFields)
    axioms.push_back(about(fold,
                           terms.equal(fold, fold->is(TermKind::Greatest) ? terms.add(own, ofFields)
                                                                          : combine(own, ofFields)),
                           terms.shapes.of(value->type).isRecursive));
  if (ofFields && axioms.back().weight > 0)
    axioms.back().inspected = value;
  return axioms;
}

} // namespace

const Term *symbolOf(TermPool &terms, const Term *term) {
  Term symbol = *term;
  if (term->is(TermKind::Returns) || term->is(TermKind::Raises))
    symbol.kind = TermKind::Call;
  if (term->is(TermKind::Answers))
    symbol.kind = TermKind::Apply;
  for (unsigned i = 0; i < symbol.operands.size(); ++i) {
    const Type *type = symbol.operands[i]->type;
    if (term->function)
      type = term->function->locals[i].type;
    else if (term->is(TermKind::Suspension) && i == 0)
      type = term->type->arguments[0];
    else if (type->isNumber())
      type = terms.types.integer();
    symbol.operands[i] = terms.variable(i, type);
  }
  return terms.make(std::move(symbol));
}

std::vector<Axiom> axiomsOf(const Subject &subject, const IsTotal &isTotal, const Term *symbol) {
  TermPool &terms = subject.terms;
  if (symbol->function && !subject.graph[symbol->function].isExact)
    throw Malformed("'" + symbol->function->name + "' has no exact meaning");
  switch (symbol->kind) {
  case TermKind::Call:
    return axiomsOfFunction(subject, isTotal, symbol);
  case TermKind::Closure: {
    TermList parameters = terms.parametersOf(*symbol->function);
    return {axiomOfApplying(terms, {symbol, parameters.back()},
                            terms.call(TermKind::Call, symbol->function, parameters),
                            terms.call(TermKind::Returns, symbol->function, parameters))};
  }
  case TermKind::Suspension:
    return {axiomOfApplying(terms, {symbol}, symbol->operands[0], symbol->operands[1])};
  case TermKind::Apply:
    return {about(symbol, isInRange(terms, symbol, symbol->type))};
  default:
    return axiomsOfFold(terms, symbol);
  }
}

bool alwaysReturns(const Subject &subject, const IsTotal &isTotal, const Function *function) {
  if (subject.graph[function].mayAbort || subject.graph[function].mayStray)
    return false;
  llvm::SetVector<const Function *> reached;
  reached.insert(function);
  for (size_t i = 0; i < reached.size(); ++i) {
    if (!isTotal(reached[i]))
      return false;
    const auto &callees = subject.graph[reached[i]].callees;
    reached.insert(callees.begin(), callees.end());
  }
  return true;
}

} // namespace termcheck::theory
