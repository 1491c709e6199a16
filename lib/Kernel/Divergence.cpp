// Why a recurrent set is never left: take a shortest run that starts inside the invariants and
// either raises an error or returns from one of `neverReturn`. Its own calls are inside the
// invariants and are shorter, so none of them does so; and then the conditions say that it does not
// either. This is a recurrent set (Gupta, Henzinger, Majumdar, Rybalchenko and Xu, "Proving
// non-termination", 2008) that is closed under every choice, so the abstraction may allow more runs
// than there are.

#include "termcheck/Kernel/Divergence.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::kernel {

using namespace abstraction;
using namespace core;

namespace {

constexpr uint64_t maxFuel = 10'000'000, fuelForPrecondition = 100'000;

void checkArguments(const Witness &witness, TypeContext &types) {
  if (witness.fuel > maxFuel || !llvm::all_of_zip(witness.arguments, witness.entry->parameters(),
                                                  [&](const Value &value, const Local &parameter) {
                                                    return isInput(value, parameter.type, types);
                                                  }))
    throw Malformed("a witness does not fit its function");
  if (const Hint &hint = witness.entry->hints.precondition) {
    Evaluator test(fuelForPrecondition, {});
    if (test.call(*hint.function, witness.arguments) != Outcome::Returned ||
        test.result()->tag != trueTag)
      throw Malformed("a witness does not meet its function's 'requires'");
  }
}

} // namespace

Replay::Replay(const Witness &witness, TypeContext &types)
    : evaluator(witness.fuel, {.chooseValue = [&](const Type *type) -> Value {
                                 if (valuesUsed == witness.chosenValues.size())
                                   return nullptr;
                                 const Value &value = witness.chosenValues[valuesUsed++];
                                 return isInput(value, type, types) ? value : nullptr;
                               },
                               .chooseRule =
                                   [&](size_t) {
                                     return rulesUsed < witness.chosenRules.size()
                                                ? witness.chosenRules[rulesUsed++]
                                                : 0;
                                   },
                               .watchesStack = true}) {
  checkArguments(witness, types);
  outcome = evaluator.call(*witness.entry, witness.arguments);
  Value part = evaluator.result();
  for (Selector selector : witness.observed) {
    if (outcome != Outcome::Returned || part->kind != ValueKind::Data ||
        part->tag != selector.tag || selector.field >= part->fields.size())
      break;
    part = Value(part->fields[selector.field]);
    if (part->kind == ValueKind::Suspension) {
      outcome = evaluator.force(part);
      part = evaluator.result();
    }
  }
}

Functions scopeOfRecurrentSet(Abstraction &abstraction, const Function *start,
                              const Functions &neverReturn) {
  llvm::SmallSetVector<const Function *, 8> reached;
  reached.insert(start);
  for (size_t i = 0; i < reached.size(); ++i)
    for (const Call &call : abstraction.bodyOf(reached[i]).calls) {
      const FunctionInfo &info = abstraction.subject.graph[call.callee.function];
      if (info.mayAbort || info.mayStray || llvm::is_contained(neverReturn, call.callee.function))
        reached.insert(call.callee.function);
    }
  return {reached.begin(), reached.end()};
}

Formula noneReturns(Abstraction &abstraction, const Function *function,
                    const Functions &neverReturn) {
  llvm::SmallVector<Formula, 4> returns;
  for (const Call &call : abstraction.bodyOf(function).calls)
    if (llvm::is_contained(neverReturn, call.callee.function))
      returns.push_back(call.callee.hasReturned);
  return abstraction.logic.negate(abstraction.logic.any(returns));
}

std::vector<Condition> conditionsOf(Abstraction &abstraction, const RecurrentSet &recurrentSet,
                                    const Function *start, llvm::ArrayRef<Value> arguments) {
  logic::Context &logic = abstraction.logic;
  if (!llvm::is_contained(recurrentSet.neverReturn, start))
    throw Malformed("the call that enters a recurrent set may return");
  State entered{.function = start, .isMade = logic.truth(true)};
  for (auto [value, parameter] : llvm::zip(arguments, start->parameters()))
    entered.arguments.push_back(abstraction.symbols.fromValue(value, parameter.type));
  std::vector<Condition> conditions{{Purpose::Invariant, logic.truth(true),
                                     abstraction.holds(recurrentSet.invariants, entered), start}};

  for (const Function *function :
       scopeOfRecurrentSet(abstraction, start, recurrentSet.neverReturn)) {
    const Body &body = abstraction.bodyOf(function);
    Formula inside = logic.all({abstraction.holds(recurrentSet.invariants, body.state),
                                noneReturns(abstraction, function, recurrentSet.neverReturn)});
    std::vector<Formula> ends = body.aborts;
    llvm::append_range(ends, body.strays);
    ends.push_back(logic.truth(!function->body));
    if (llvm::is_contained(recurrentSet.neverReturn, function))
      ends.push_back(body.state.hasReturned);
    conditions.push_back({Purpose::NoEnd, inside, logic.negate(logic.any(ends)), function});
    for (const Call &call : body.calls)
      conditions.push_back({Purpose::Invariant, logic.all({inside, call.callee.isMade}),
                            abstraction.holds(recurrentSet.invariants, call.callee), function,
                            call.inlining});
  }
  return conditions;
}

} // namespace termcheck::kernel
