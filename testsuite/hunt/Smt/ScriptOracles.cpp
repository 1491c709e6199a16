// The oracles for the verdicts on an SMT-LIB script.

#include "../Oracles.h"
#include "Interpreter.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::hunt {
namespace {

using namespace smt;

constexpr unsigned runsPerFunction = 60, maxChoicesShown = 4;

std::string describeInterpretation(const Interpreter &interpreter) {
  std::string text;
  unsigned shown = 0;
  for (const auto &[term, value] : interpreter.interpretation())
    if (shown++ < maxChoicesShown)
      text += ", if " + term + " is " + value.str();
  return text;
}

void auditFunction(const Script &script, const Symbol &function, Random &random,
                   Coverage &coverage) {
  for (unsigned i = 0; i < runsPerFunction; ++i) {
    Values arguments;
    for (const SortedName &parameter : function.parameters)
      arguments.push_back(script.sample(parameter.sort, random));
    Interpreter interpreter(script, random);
    Outcome outcome = interpreter.run(function, arguments);
    ++coverage.runs;
    coverage.explosiveRuns += outcome == Outcome::Undecided;
    if (outcome == Outcome::Repeats || outcome == Outcome::TooDeep)
      throw Finding("'" + function.name + "' is certified, but " +
                    showCall(function.name, arguments) +
                    (outcome == Outcome::Repeats ? " loops" : " goes ever deeper") +
                    describeInterpretation(interpreter));
  }
}

void auditWitnessTerm(const Script &script, const std::string &witness, Random &random,
                      Coverage &coverage) {
  Interpreter interpreter(script, random);
  ++coverage.witnesses;
  try {
    std::vector<Term> terms = readTerms(witness);
    if (terms.size() != 1)
      throw Invalid("it is not one term");
    // A witness that ends under this interpretation may be meant for another.
    if (interpreter.run(terms[0]) == Outcome::Returned && interpreter.interpretation().empty())
      throw Finding("the witness '" + witness + "' ends");
  } catch (const Invalid &problem) {
    throw Finding("the witness '" + witness + "' is refused: " + problem.what());
  }
}

} // namespace

void auditScript(const SourceFile &source, const FileResult &result, Random &random,
                 Coverage &coverage) {
  Script script(source.text());
  for (const DefinitionResult &judged : result.definitions) {
    if (judged.witness)
      auditWitnessTerm(script, *judged.witness, random, coverage);
    if (!isCertified(judged.verdict))
      continue;
    // Functions may share a name, so only the place tells them apart.
    auto function = llvm::find_if(
        script.symbols, [&](const Symbol &symbol) { return symbol.offset == judged.range.begin; });
    if (function == script.symbols.end())
      throw Finding("the verdict on '" + judged.name + "' points at no function's name");
    auditFunction(script, *function, random, coverage);
  }
}

} // namespace termcheck::hunt
