#include "Specializer.h"

#include "termcheck/Basic/Statistics.h"
#include "termcheck/Core/Positivity.h"

#include "llvm/ADT/ScopeExit.h"

namespace termcheck::core {
namespace {

/// The large definitions share a reserve.
constexpr uint64_t sharedWork = 16'000'000;
/// Each other reading may take this, and a few times what the first took, in all.
constexpr uint64_t workOnOtherCopy = 1'000'000, otherCopyFactor = 4;
constexpr size_t comparisonsPerUnit = 4;
/// How many instances of one function may be open, each at larger types, before we cut the growth.
constexpr size_t maxGrowingInstances = 3, maxOpenInstances = 12;
/// Where closures are kept, one combinator is open for each level of an expression that uses it.
constexpr size_t maxGrowingCombinators = 5, maxOpenCombinators = 64;

} // namespace

Specializer::Specializer(Program &target, size_t count, Reading chosen)
    : program(target), types(target.types), reading(chosen),
      closures(target.types, chosen == Reading::KeptClosures), genericCount(count),
      budget(0, budgetMessage), instances(count), active(count) {}

Specialization Specializer::run(uint64_t allowed) {
  uint64_t reserve = reading == Reading::Plain ? sharedWork : 0;
  for (const Definition &definition : program.definitions) {
    auto &entries = result.entries.emplace_back();
    uint64_t own = std::min(workPerDefinition + reserve, allowed - workDone);
    budget = Budget(own, budgetMessage);
    auto entryFor = [&](const Function *generic) -> const Function * {
      try {
        return makeEntry(*generic);
      } catch (const Exhausted &) {
        Function *unfinished =
            newFunction(generic->name, generic->kind, generic->range, &definition);
        unfinished->resultType = types.tuple({});
        return unfinished;
      }
    };
    llvm::append_range(entries, llvm::map_range(definition.functions, entryFor));
    if (reading == Reading::Plain && definition.example)
      result.otherEntries[{result.entries.size() - 1, Reading::Example}] = {
          entryFor(definition.example)};
    workDone += own - budget.remaining();
    reserve = std::min(reserve, budget.remaining());
  }
  instantiateLemmas();
  result.closureFunctions = closures.functionsByType();
  result.closureTypeArguments = closures.typeArgumentsByType();
  return std::move(result);
}

Function *Specializer::newFunction(std::string name, FunctionKind kind, SourceRange range,
                                   const Definition *owner) {
  Function *function = program.addFunction(std::move(name), kind, range);
  function->owner = owner;
  result.functions.push_back(function);
  return function;
}

const Function *Specializer::makeEntry(const Function &generic) {
  // Nothing can be learnt of a type parameter, so one unknown type serves for all.
  Types typeArguments(generic.typeParameterCount, types.variable(0)), parameters;
  for (unsigned i = 0; program.keepsTypeVariablesApart && i < typeArguments.size(); ++i)
    typeArguments[i] = types.variable(i);
  for (const Local &parameter : generic.parameters())
    parameters.push_back(types.substitute(parameter.type, typeArguments));
  const Function *instance = instantiate(generic, typeArguments, parameters);
  const Type *resultType =
      closures.withEndless(closures.plain(instance->resultType), instance->resultType);
  if (resultType == instance->resultType && !resultType->is(TypeKind::Function))
    return instance;

  Function *entry = newFunction(generic.name, FunctionKind::Named, generic.range, generic.owner);
  Exprs arguments;
  for (const Local &parameter : instance->parameters())
    arguments.push_back(program.local(*entry, entry->addLocal(parameter.name, parameter.type)));
  for (; resultType->is(TypeKind::Function); resultType = resultType->arguments[1])
    entry->addLocal("", resultType->arguments[0]);
  entry->arity = entry->locals.size();
  entry->resultType = resultType; // In case the budget ends.
  if (const Hint &hint = instance->hints.precondition) {
    Function *test = newFunction(generic.name, FunctionKind::Named, hint.range, generic.owner);
    test->locals = entry->locals;
    test->arity = entry->arity;
    test->resultType = types.boolean();
    test->body = program.call(hint.function, {}, arguments, types.boolean(), hint.range);
    entry->hints.precondition = {test, hint.range};
  }
  Scope scope{*entry};
  const Expr *body = program.call(instance, {}, arguments, instance->resultType, generic.range);
  for (unsigned extra = instance->arity; extra < entry->arity; ++extra)
    body = apply(scope, body, program.local(*entry, extra), {});
  entry->resultType = closures.withEndless(resultType, body->type);
  entry->body = coerce(scope, body, entry->resultType);
  return entry;
}

const Function *Specializer::instantiate(const Function &generic, TypeList typeArguments,
                                         TypeList parameters) {
  const Type *plainResult = types.substitute(generic.resultType, typeArguments);
  budget.spend(instances[generic.id].size() / comparisonsPerUnit);
  for (const Instance *known : instances[generic.id])
    if (!known->isRevised && typeArguments.equals(known->typeArguments) &&
        parameters.equals(known->parameters)) {
      // A recursive call comes before we know which closures are returned, so they all escape, or
      // get a type that is filled in later.
      if (!known->function->resultType) {
        known->function->resultType =
            closures.withEndless(closures.openRecursive(plainResult), known->expected);
        hasLostClosures |= plainResult->is(TypeKind::Function);
      }
      return known->function;
    }
  bool isEndless = program.isLazy && !generic.isAssumed && looksEndless(generic, parameters);
  return define(generic, typeArguments, parameters,
                isEndless ? closures.endless(plainResult) : plainResult);
}

const Function *Specializer::define(const Function &generic, TypeList typeArguments,
                                    TypeList parameters, const Type *expected) {
  const Type *plainResult = closures.plain(expected);
  budget.spend(workPerInstance);
  size_t position = storage.size();
  Function *function = newFunction(generic.name, generic.kind, generic.range, generic.owner);
  function->generic = &generic;
  function->typeArguments = program.save(typeArguments);
  function->partOf = generic.partOf;
  function->arity = generic.arity;
  function->captureCount = generic.captureCount;
  function->locals = generic.locals;
  // What is assumed is that it ends on total arguments, which a known closure need not be.
  function->isAssumed = generic.isAssumed && llvm::all_of(parameters, [&](const Type *type) {
                          return closures.plain(type) == type;
                        });
  if (generic.isAssumed)
    function->resultType = plainResult;
  for (unsigned i = 0; i < generic.arity; ++i)
    function->locals[i].type = parameters[i];
  Instance &instance = storage.emplace_back(
      Instance{Types(typeArguments.begin(), typeArguments.end()),
               Types(parameters.begin(), parameters.end()), function, expected});
  instances[generic.id].push_back(&instance);
  active[generic.id].push_back(&instance);
  auto leave = llvm::make_scope_exit([&] {
    active[generic.id].pop_back();
    if (!function->resultType)
      function->resultType = plainResult;
  });

  Scope scope{*function, instance.typeArguments};
  const Expr *body = copy(scope, *generic.body);
  const Type *needed = expected;
  if (!function->resultType) {
    function->resultType = body->type;
  } else {
    closeRecursiveTypes(function->resultType, body->type);
    needed = generic.isAssumed ? expected : closures.withEndless(expected, body->type);
  }
  body = coerce(scope, body, function->resultType);
  instantiateHints(generic, instance);
  function->body = body;
  if (needed == expected)
    return function;
  // `xs ++ ys` has turned out to be as endless as `ys`, so all that called it is made again.
  for (Instance &stale : llvm::drop_begin(storage, position))
    stale.isRevised = true;
  return define(generic, typeArguments, parameters, needed);
}

void Specializer::instantiateHints(const Function &generic, const Instance &instance) {
  auto at = [&](const Hint &hint, TypeList parameters) {
    return hint ? Hint{instantiate(*hint.function, instance.typeArguments, parameters), hint.range}
                : Hint{};
  };
  Hints hints;
  hints.precondition = at(generic.hints.precondition, instance.parameters);
  hints.measure = at(generic.hints.measure, instance.parameters);
  Types withResult = instance.parameters;
  withResult.push_back(instance.function->resultType);
  hints.postcondition = at(generic.hints.postcondition, withResult);
  if (generic.hints.relation) {
    hints.relationContext = at(generic.hints.relationContext, instance.parameters);
    const Type *measure = hints.measure.function->resultType;
    hints.relation =
        at(generic.hints.relation, {hints.relationContext.function->resultType, measure, measure});
    hints.descent = {makeDescent(hints.relation), hints.relation.range};
  }
  hints.proof = at(generic.hints.proof, instance.parameters);
  if (generic.lemma)
    instance.function->lemma =
        instantiate(*generic.lemma, instance.typeArguments, instance.parameters);
  instance.function->hints = hints;
}

/// descent context old = let new = any in if relation context new old then descent context new
const Function *Specializer::makeDescent(const Hint &relation) {
  Function *descent = newFunction(relation.range.text().str(), FunctionKind::Named, relation.range,
                                  relation.function->owner);
  const Type *measure = relation.function->locals[1].type, *unit = types.tuple({});
  const Expr *context =
      program.local(*descent, descent->addLocal("", relation.function->locals[0].type));
  const Expr *old = program.local(*descent, descent->addLocal("old", measure));
  const Expr *next = program.local(*descent, descent->addLocal("new", measure));
  descent->arity = 2;
  descent->resultType = unit;
  const Expr *isBelow =
      program.call(relation.function, {}, {context, next, old}, types.boolean(), relation.range);
  const Expr *step = program.call(descent, {}, {context, next}, unit, relation.range);
  descent->body = program.let(next->index, program.make(ExprKind::Any, measure),
                              program.ifThenElse(isBelow, step, program.construct(unit, 0, {})));
  return descent;
}

const Expr *Specializer::call(Scope &scope, const Function &generic, TypeList typeArguments,
                              Exprs arguments, SourceRange range) {
  if (generic.isLemma() && scope.function.generic && scope.function.generic->isProof)
    return call(scope, *generic.hints.proof.function, typeArguments, std::move(arguments), range);
  Types chosenArguments(typeArguments.begin(), typeArguments.end()), parameters;
  for (const Expr *argument : arguments)
    parameters.push_back(generic.isAssumed ? closures.plain(argument->type) : argument->type);
  bool changesTypes = generalize(scope, generic, chosenArguments, parameters);
  auto cast = [&](const Expr *value, const Type *type) {
    value = coerceToPlain(scope, value);
    return value->type == type ? value : program.make(ExprKind::Cast, type, value);
  };
  for (auto [argument, parameter] : llvm::zip(arguments, parameters))
    argument = changesTypes ? cast(argument, parameter) : coerce(scope, argument, parameter);
  const Function *callee = instantiate(generic, chosenArguments, parameters);
  const Expr *made = program.call(callee, {}, arguments, callee->resultType, range);
  return changesTypes ? cast(made, types.substitute(generic.resultType, typeArguments)) : made;
}

/// Forgets the types and closures that grow from one recursive call to the next, so that the
/// instances are finitely many. Says whether a type argument was forgotten.
bool Specializer::generalize(const Scope &scope, const Function &generic, Types &typeArguments,
                             Types &parameters) {
  llvm::ArrayRef<Instance *> open = active[generic.id];
  if (open.empty())
    return false;
  auto grows = [&](Types Instance::*list, size_t i, const Type *type) {
    if (llvm::any_of(open, [&](const Instance *outer) { return (outer->*list)[i] == type; }))
      return false;
    if (open.size() >= (closures.keepsStored ? maxOpenCombinators : maxOpenInstances))
      return true;
    llvm::SetVector<const Type *> parts = ClosureTypes::partsOf(type);
    budget.spend(parts.size() / comparisonsPerUnit);
    size_t smaller =
        llvm::count_if(open, [&](const Instance *outer) { return parts.count((outer->*list)[i]); });
    if (closures.keepsStored)
      return smaller >= maxGrowingCombinators;
    // `map` inside `map` may well be at a larger type, and yet stop there.
    return smaller >= maxGrowingInstances ||
           (smaller > 0 && scope.function.generic &&
            shapes().areMutuallyRecursive(*scope.function.generic, generic));
  };
  bool changesTypes = false;
  for (size_t i = 0; i < typeArguments.size(); ++i)
    if (typeArguments[i]->height > 1 && grows(&Instance::typeArguments, i, typeArguments[i])) {
      typeArguments[i] = types.variable(0);
      changesTypes = true;
    }
  for (size_t i = 0; i < parameters.size(); ++i)
    if (changesTypes)
      parameters[i] = types.substitute(generic.locals[i].type, typeArguments);
    else if (const Type *recursive = recursiveTypeFor(open, i, parameters[i]))
      parameters[i] = recursive;
    else if (const Type *plain = closures.plain(parameters[i]);
             plain != parameters[i] && grows(&Instance::parameters, i, parameters[i])) {
      parameters[i] = plain;
      hasLostClosures = true;
    }
  return changesTypes;
}

/// Where closures are kept, and a function has twice wrapped its parameter in the same way to call
/// itself, a type for any number of such wrappings. `lifted (lifted shift)` then stays apart from
/// the same around an unknown function.
const Type *Specializer::recursiveTypeFor(llvm::ArrayRef<Instance *> open, size_t position,
                                          const Type *type) {
  if (!closures.keepsStored || !type->is(DataForm::Closure))
    return nullptr;
  auto capturesDirectly = [&](const Type *whole, const Type *part) {
    return whole->is(DataForm::Closure) &&
           llvm::any_of(closures.casesOf(whole), [&](const ClosureCase &closure) {
             return closure.function && llvm::is_contained(closure.captured, part);
           });
  };
  const Type *last = open.back()->parameters[position];
  if (!capturesDirectly(type, last))
    return nullptr;
  if (closures.isRecursive(last))
    return closures.contentOf(last) && closures.fits(type, last) ? last : nullptr;
  const Type *base = open.size() > 1 ? open[open.size() - 2]->parameters[position] : nullptr;
  if (!base || !capturesDirectly(last, base) || closures.plain(base) != closures.plain(type))
    return nullptr;
  const Type *recursive = closures.iterate(base, last);
  return closures.fits(type, recursive) ? recursive : nullptr;
}

Specialization specialize(Program &program) {
  PhaseTimer timer(Phase::Specialize);
  findPositivity(program.types);
  if (program.isLazy)
    addErrorFunctions(program);
  size_t genericCount = program.functions.size();
  Specializer first(program, genericCount, Reading::Plain);
  Specialization made = first.run(UINT64_MAX);
  auto add = [&](Reading reading) {
    Specialization other = Specializer(program, genericCount, reading)
                               .run(workOnOtherCopy + otherCopyFactor * first.workDone);
    for (unsigned definition = 0; definition < other.entries.size(); ++definition)
      made.otherEntries[{definition, reading}] = other.entries[definition];
    llvm::append_range(made.functions, other.functions);
    llvm::append_range(made.lemmaProofs, other.lemmaProofs);
    made.closureFunctions.insert(other.closureFunctions.begin(), other.closureFunctions.end());
  };
  if (first.hasLostClosures)
    add(Reading::KeptClosures);
  if (first.hasDoubtfulResults)
    add(Reading::Laziest);
  return made;
}

} // namespace termcheck::core
