// The oracles for verdicts. They run the program as the front end lowered it, so they test the
// specialiser too.

#include "Oracles.h"
#include "RaisingValues.h"
#include "Run.h"

#include "termcheck/Lower/Frontend.h"

namespace termcheck::hunt {

using namespace core;

namespace {

constexpr uint64_t fuelStages[] = {2'000, 30'000, 1'000'000};

/// Gives false if the call is too long to judge.
bool endsInTime(Program &program, const Function &function, const Values &arguments,
                search::Sampler &sampler, llvm::function_ref<std::string()> describe) {
  auto fail = [&](const std::string &how) { return Finding(describe() + how); };
  for (uint64_t fuel : fuelStages) {
    Run run(function, arguments, fuel);
    // Every stage has to look into the result in the same way.
    search::Sampler observer = sampler;
    run.explore(function.resultType, observer, program.types);
    if (run.outcome() == Outcome::Repeats)
      throw fail(" loops");
    if (!run.looksEndless())
      return run.hasEnded();
  }
  throw fail(" goes ever deeper until it is out of fuel");
}

void auditTotality(Program &program, const Definition &definition, Coverage &coverage) {
  TypeShapes shapes(program.types);
  search::Sampler sampler(shapes, {});
  for (const Function *function : definition.functions) {
    std::vector<Values> samples = sampleArguments(*function, sampler);
    for (Values &arguments : raisingArguments(*function, program.types))
      if (search::meetsPrecondition(*function, arguments))
        samples.push_back(std::move(arguments));
    for (const Values &arguments : samples) {
      ++coverage.runs;
      coverage.explosiveRuns += !endsInTime(program, *function, arguments, sampler, [&] {
        return "'" + function->name + "' is certified, but " +
               showCall(program, *function, arguments);
      });
    }
  }
}

/// On lists that are longer than the search samples, a certified function ends and a lemma is True.
void auditLongLists(Program &program, const Definition &definition, Coverage &coverage) {
  constexpr unsigned longest = 12;
  TypeShapes shapes(program.types);
  search::Sampler sampler(shapes, {});
  const Function &function = *definition.functions.front();
  for (unsigned length = 0; !program.lemmas.empty() && length <= 3 * longest; ++length) {
    std::optional<Values> arguments = sampler.arguments(function, length % 3);
    for (unsigned i = 0; arguments && i < function.arity; ++i)
      for (unsigned added = 0; function.locals[i].type->is(DataForm::List) && added < length / 3;
           ++added)
        if (Value element = sampler.value(function.locals[i].type->arguments[0], 2))
          (*arguments)[i] = makeData(1, {element, (*arguments)[i]});
    if (!arguments || !search::meetsPrecondition(function, *arguments))
      continue;
    auto describe = [&] {
      return "'" + function.name + "' is certified, but " + showCall(program, function, *arguments);
    };
    ++coverage.runs;
    if (!endsInTime(program, function, *arguments, sampler, describe) || !function.isLemma())
      continue;
    Evaluator run(fuelForWitness, {});
    Outcome outcome = run.call(function, *arguments);
    ++coverage.theorems;
    if (outcome == Outcome::Aborted ||
        (outcome == Outcome::Returned && run.result()->tag != trueTag))
      throw Finding(describe() + " is not True");
  }
}

/// Reads expressions in the scope of one file.
class ExpressionLoader {
public:
  ExpressionLoader(Source file, const Options &options)
      : source(std::move(file)), includeFolders(options.includeFolders) {}

  LoadedProgram load(std::optional<std::string> expression) {
    diagnostics.clear();
    return loadFl(
        source,
        {.includeFolders = includeFolders, .expression = std::move(expression), .cache = &cache},
        diagnostics);
  }

  Diagnostics diagnostics; ///< Of the last load.

private:
  Source source;
  std::vector<std::string> includeFolders;
  ModuleCache cache;
};

void auditWitness(ExpressionLoader &loader, const std::string &witness, Coverage &coverage) {
  LoadedProgram loaded = loader.load(witness);
  if (!loaded.program)
    throw Finding("the witness '" + witness + "' is refused: " + loader.diagnostics.back().message);
  ++coverage.witnesses;
  if (Run(*loaded.expression, {}, fuelForWitness).hasEnded())
    throw Finding("the witness '" + witness + "' ends");
}

/// A selector has no verdict, so a user takes it for total unless the reason says otherwise.
/// `verify` gives no reasons.
bool coversSelectors(const DefinitionResult &judged) {
  return !llvm::StringRef(judged.reason).contains("if it is given no function that") &&
         judged.reason != "by the certificate";
}

std::vector<std::string> selectorsOf(Program &program) {
  std::vector<std::string> names;
  for (const DataDecl &decl : program.types.declarations())
    for (const Constructor &constructor : decl.constructors)
      llvm::append_range(names, constructor.fieldNames);
  return names;
}

/// Sampled functions are constant, so they cannot close a loop through a negative type. The
/// program's own can. The type checker says which of them fit.
void auditApplications(ExpressionLoader &loader, const std::string &name,
                       llvm::ArrayRef<std::string> totalFunctions, Coverage &coverage) {
  for (const std::string &argument : totalFunctions) {
    std::string expression = name + " " + argument;
    LoadedProgram loaded = loader.load(expression);
    if (!loaded.program)
      continue;
    TypeShapes shapes(loaded.program->types);
    search::Sampler sampler(shapes, {});
    ++coverage.applications;
    endsInTime(*loaded.program, *loaded.expression, {}, sampler, [&] {
      return "'" + name + "' is certified and '" + argument + "' is total, but " + expression;
    });
  }
}

} // namespace

std::vector<const Type *> parameterTypesOf(const Function &function) {
  std::vector<const Type *> types;
  for (const Local &parameter : function.parameters())
    types.push_back(parameter.type);
  for (const Type *rest = function.resultType; rest->is(TypeKind::Function);
       rest = rest->arguments[1])
    types.push_back(rest->arguments[0]);
  return types;
}

void auditVerdicts(const Source &source, const FileResult &result, const Options &options,
                   Coverage &coverage) {
  ExpressionLoader loader(source, options);
  LoadedProgram loaded = loader.load(std::nullopt);
  Program &program = *loaded.program;
  std::vector<std::string> totalFunctions;
  std::vector<const DefinitionResult *> higherOrder;
  for (const DefinitionResult &judged : result.definitions) {
    const Definition &definition = *llvm::find_if(
        program.definitions, [&](const Definition &each) { return each.name == judged.name; });
    if (judged.witness)
      auditWitness(loader, *judged.witness, coverage);
    if (judged.verdict == Verdict::Conditional)
      auditConditional(program, definition, coverage);
    // A false assumption proves anything.
    if (!isCertified(judged.verdict) || !judged.assumes.empty())
      continue;
    auditTotality(program, definition, coverage);
    auditLongLists(program, definition, coverage);
    const Function &function = *definition.functions.front();
    std::vector<const Type *> parameters = parameterTypesOf(function);
    if (function.hints.precondition || parameters.empty())
      continue;
    totalFunctions.push_back(judged.name);
    if (parameters.front()->is(TypeKind::Function))
      higherOrder.push_back(&judged);
  }
  for (const DefinitionResult *judged : higherOrder) {
    auditApplications(loader, judged->name, totalFunctions, coverage);
    if (coversSelectors(*judged))
      auditApplications(loader, judged->name, selectorsOf(program), coverage);
  }
}

} // namespace termcheck::hunt
