#include "termcheck/Explain/Dump.h"

#include "termcheck/Explain/Names.h"

namespace termcheck::explain {

constexpr uint64_t workPerBody = 400'000'000;

std::string dumpClauses(const Subject &subject) {
  std::string text;
  for (const core::Function *function : subject.instances.functions) {
    if (!subject.graph[function].isProcedure)
      continue;
    logic::Session session(workPerBody);
    Claims none;
    Abstraction abstraction(subject, allOf(none), Abstraction::nothingIsTotal, session);
    Names names(abstraction);
    auto describe = [&](const State &state) {
      std::string call = state.function->name + "#" + std::to_string(state.function->id);
      for (const Symbol *argument : state.arguments)
        call += " (" + names.symbol(argument) + ")";
      return subject.demands.matter() ? call + " at " + names.sum(state.depth) : call;
    };
    const Body &body = abstraction.bodyOf(function);
    text += describe(body.state) + "\n";
    for (const Call &call : body.calls)
      text += "  " + names.implication(call.callee.isMade, "calls " + describe(call.callee)) + "\n";
    text +=
        "  " +
        names.implication(body.state.hasReturned, "returns " + names.symbol(body.state.result)) +
        "\n";
  }
  return text;
}

} // namespace termcheck::explain
