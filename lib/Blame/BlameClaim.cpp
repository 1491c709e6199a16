// Lemmas and hints that are not proved: a run that breaks one, or else what is left to show.
#include "Blamer.h"

#include "termcheck/Core/Evaluator.h"
#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Kernel/Statements.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;

constexpr size_t longestCallShown = 120;
constexpr const char *howToGoOn = "no sample run breaks it; a 'lemma' or a 'proof' may finish it";

namespace {

/// A call of `function` on which `statement` is false.
struct Refutation {
  std::string call;
  std::optional<std::string> result; ///< Nothing if it does not return.
};

std::optional<Refutation> refutationOf(const Subject &subject, const Function &function,
                                       const Term *statement) {
  std::optional<Values> values = findCounterexample(subject, statement);
  if (!values)
    return std::nullopt;
  // A parameter that the statement does not mention can have any value.
  Sampler sampler(subject.shapes, {});
  values->resize(function.arity);
  for (auto [value, parameter] : llvm::zip(*values, function.parameters()))
    if (!value && !(value = sampler.value(parameter.type, 0)))
      return std::nullopt;
  ValuePrinter printer(subject.program);
  printer.longest = longestCallShown;
  Refutation found{printer.call(function, *values), {}};
  if (Evaluator run(limits.trialFuel, {}); run.call(function, *values) == Outcome::Returned)
    found.result = printer.value(run.result(), function.resultType);
  return found;
}

} // namespace

bool Blamer::showRefutation(const Function &function, const Term *statement, bool showsResult) {
  std::optional<Refutation> found =
      statement && !loop ? refutationOf(context.subject, function, statement) : std::nullopt;
  report.isFalse = found.has_value();
  if (found && showsResult && found->result)
    report.counterexample = {"`" + found->call + "` is " + *found->result + ", which breaks it"};
  else if (found)
    report.counterexample = {"`" + found->call + "` breaks it"};
  else if (statement && !loop)
    report.counterexample = {howToGoOn};
  return statement && !loop;
}

Report explainLemma(SearchContext &context, const Function &proof, bool ranOutOfBudget) {
  const Function &lemma = *proof.lemma;
  Report report{"it is not proved to give True", lemma.range};
  try {
    const Term *statement = lemmaStatement(context.subject, lemma, Strength::GivesTrue);
    if (std::optional<Refutation> found = refutationOf(context.subject, lemma, statement)) {
      report.reason =
          "`" + found->call + (found->result ? "` is " + *found->result : "` raises an error");
      report.isFalse = true;
      return report;
    }
  } catch (const Malformed &problem) {
    report.notes.push_back({problem.what()});
    return report;
  }
  report.notes.push_back({context.subject.graph[&lemma].isExact
                              ? howToGoOn
                              : "it has operations whose results are not modelled exactly"});
  if (ranOutOfBudget)
    report.notes.push_back({"the search outgrew its budget; a larger --effort may help"});
  return report;
}

} // namespace termcheck::blame
