// Functions that cannot be lowered: they have an error, or need I/O, an unknown library or a
// missing instance. Only the definitions that reach one are affected.
#include "FunctionLowering.h"

#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::lower {

using core::Function;
using sema::Symbol;

namespace {

/// For a symbol that has an error, or the type of one that has.
Diagnostic describeError(const Symbol &start) {
  llvm::SmallSetVector<const Symbol *, 8> used;
  used.insert(&start);
  for (size_t i = 0; i < used.size(); ++i) {
    const syntax::Binding *binding = used[i]->binding;
    if (binding && !binding->problem.empty())
      return {Severity::Error, "unsupported", start.range,
              (i ? "it uses " + quote(used[i]->name) + ": " : "") + binding->problem.str()};
    if (binding)
      used.insert(binding->freeSymbols.begin(), binding->freeSymbols.end());
  }
  return {Severity::Error, "unsupported", start.range,
          "it needs a declaration that could not be read"};
}

void makeEmpty(core::Program &program, Function &function) {
  const core::Type *unit = program.types.tuple({});
  function.locals.assign(function.arity, {"", unit});
  function.resultType = unit;
  function.body = program.construct(unit, 0, {});
  function.hints = {};
  function.lemma = nullptr;
  function.isAssumed = false;
}

} // namespace

void ProgramLowering::define(const Request &request) {
  const Symbol &symbol = *request.symbol;
  try {
    if (symbol.binding && symbol.binding->hasError)
      throw FollowUpError();
    TypeEnvironment environment =
        TypeLowering::environmentFor(symbol.scheme.variables, request.copy, nullptr);
    FunctionLowering(*this, *request.function, environment).define(symbol);
  } catch (const InputError &error) {
    problems.insert({request.function, error.diagnostic});
  } catch (const FollowUpError &) {
    problems.insert({request.function, describeError(symbol)});
  }
}

std::vector<const Function *> ProgramLowering::findCulprits() const {
  std::vector<llvm::SmallVector<const Function *, 2>> users(program.functions.size());
  for (const Function &function : program.functions) {
    if (function.body)
      core::forEachExpr(function.body, [&](const core::Expr &expr) {
        if (expr.callee)
          users[expr.callee->id].push_back(&function);
      });
    for (const core::Hint &hint : function.hints.all())
      users[hint.function->id].push_back(&function);
    if (function.hints.proof)
      users[function.hints.proof.function->id].push_back(&function);
  }
  std::vector<const Function *> culprits(users.size()), reached;
  for (const auto &entry : problems)
    reached.push_back(culprits[entry.first->id] = entry.first);
  for (size_t i = 0; i < reached.size(); ++i)
    for (const Function *user : users[reached[i]->id])
      if (!culprits[user->id]) {
        culprits[user->id] = culprits[reached[i]->id];
        reached.push_back(user);
      }
  return culprits;
}

Diagnostic ProgramLowering::describeProblem(const Function &user, const Function &culprit) const {
  Diagnostic problem = problems.find(&culprit)->second;
  if (!problem.range || isBuiltIn(problem.range))
    problem.range = user.range;
  else if (!module.dialect.skipsUnreadable)
    return problem;
  if (&culprit != &user && (!culprit.owner || culprit.owner != user.owner))
    problem.message = "it uses " + quote(culprit.name) + ": " + problem.message;
  return problem;
}

void ProgramLowering::setAsideUnreadable(const Function *expression, Diagnostics &diagnostics) {
  std::vector<const Function *> culprits = findCulprits();
  auto report = [&](const Function &user) {
    Diagnostic error = describeProblem(user, *culprits[user.id]);
    if (llvm::none_of(diagnostics,
                      [&](const Diagnostic &earlier) { return earlier.range == error.range; }))
      diagnostics.push_back(std::move(error));
  };
  auto isUnreadable = [&](const Function *function) { return function && culprits[function->id]; };
  if (isUnreadable(expression))
    report(*expression);
  std::erase_if(program.lemmas, isUnreadable);
  for (core::Definition &definition : program.definitions) {
    if (isUnreadable(definition.example))
      definition.example = nullptr;
    const auto *faulty = llvm::find_if(definition.functions, isUnreadable);
    if (faulty == definition.functions.end())
      continue;
    if (!module.dialect.skipsUnreadable)
      report(**faulty);
    definition.whySkipped = describeProblem(**faulty, *culprits[(*faulty)->id]).message;
    definition.functions = {*faulty};
    definition.example = nullptr;
  }
  // Not all of its uses are judged, so it must pass for all arguments.
  llvm::DenseSet<const core::Definition *> usedBySkipped;
  for (auto [symbol, owner] : owners)
    for (const Symbol *used :
         owner->whySkipped.empty() ? sema::List<Symbol *>() : symbol->binding->freeSymbols)
      usedBySkipped.insert(owners.lookup(used));
  for (core::Definition &definition : program.definitions)
    definition.isExported = definition.isExported || usedBySkipped.contains(&definition) ||
                            sema::mayBeUsedUnseen(module, definition.name);
  for (Function &function : program.functions)
    if (!function.body || isUnreadable(&function))
      makeEmpty(program, function);
}

} // namespace termcheck::lower
