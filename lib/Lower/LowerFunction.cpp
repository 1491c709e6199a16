// Functions of every origin: definitions, lambdas, selectors and hints, and the calls to them.
#include "FunctionLowering.h"

#include "llvm/ADT/Sequence.h"

namespace termcheck::lower {

using sema::Symbol;
using syntax::HintKind;

void FunctionLowering::define(const Symbol &symbol) {
  Type type = typeOf(symbol.scheme.type);
  addParameters(parametersOf(type, sema::arityOf(symbol)));
  function.resultType = resultAfter(type, sema::arityOf(symbol));
  if (symbol.kind == sema::SymbolKind::Selector)
    return defineSelector(symbol);
  if (symbol.kind == sema::SymbolKind::Method) {
    Exprs parameters;
    for (unsigned index = 0; index < function.arity; ++index)
      parameters.push_back(local(index));
    function.body = program.make(core::ExprKind::Unknown, function.resultType, parameters);
    return;
  }
  const syntax::Binding &binding = *symbol.binding;
  if (&symbol != binding.symbol)
    return definePatternVariable(symbol);

  const LiftedBinding *lifted = lowering.lifted.lookup(&binding);
  defineByClauses(binding.clauses, symbol.range);
  defineHints(binding, lifted ? lifted->captures : Symbols());
  // A `let` matches its pattern even if no variable of it is used.
  if (binding.pattern && lifted && lifted->isStrict)
    function.body = withLocal(function.body, [&](unsigned value) {
      return matchOrAbort(*binding.pattern, value, function.resultType,
                          [&] { return local(value); });
    });
}

void FunctionLowering::capture(Symbols captures, const FunctionLowering &from) {
  for (const Symbol *symbol : captures)
    bind(*symbol, function.addLocal("", from.function.locals[from.locals.lookup(symbol)].type));
}

void FunctionLowering::addParameters(llvm::ArrayRef<Type> types) {
  for (Type type : types)
    function.addLocal("", type);
}

void FunctionLowering::defineByClauses(llvm::ArrayRef<syntax::Clause> clauses, SourceRange range) {
  Columns parameters;
  for (unsigned index = function.arity; index-- > function.captureCount;)
    parameters.push_back(index);
  function.body = matchClauses(clauses, parameters, function.resultType, range);
}

void FunctionLowering::defineSelector(const Symbol &selector) {
  Type record = function.locals[0].type;
  std::deque<Columns> binders;
  std::vector<core::Alternative> alternatives;
  for (const Symbol *constructor : selector.data->constructors) {
    const sema::Field *field = llvm::find_if(
        constructor->fields, [&](const sema::Field &each) { return each.name == selector.name; });
    if (field == constructor->fields.end())
      continue;
    lowering.expressions.spend(constructor->arity);
    Columns &fields = binders.emplace_back();
    for (auto [each, type] :
         llvm::zip(constructor->fields, program.types.fields(record, constructor->tag)))
      fields.push_back(function.addLocal(program.save(each.name), type));
    alternatives.push_back({constructor->tag, fields,
                            load(fields[field - constructor->fields.begin()], selector.range)});
  }
  bool isComplete = alternatives.size() == selector.data->constructors.size();
  Expr otherwise =
      isComplete ? nullptr
                 : program.make(core::ExprKind::Abort, function.resultType, {}, selector.range);
  function.body = program.match(local(0), alternatives, otherwise, function.resultType);
}

void FunctionLowering::definePatternVariable(const Symbol &variable) {
  const syntax::Binding &binding = *variable.binding;
  Expr whole = call(calleeOf(*binding.symbol, {}, variable.range), {},
                    typeOf(binding.pattern->type), variable.range);
  function.body = withLocal(whole, [&](unsigned value) {
    return matchOrAbort(*binding.pattern, value, function.resultType,
                        [&] { return load(locals.lookup(&variable), variable.range); });
  });
}

core::Function &FunctionLowering::addFunction(llvm::StringRef name, SourceRange range,
                                              size_t captureCount, size_t parameterCount) {
  lowering.expressions.spend(1 + captureCount + environment.parameterCount);
  core::Function &added = *program.addFunction(name.str(), core::FunctionKind::Anonymous, range);
  added.owner = function.owner;
  added.captureCount = captureCount;
  added.arity = captureCount + parameterCount;
  return added;
}

/// A function with the captures of this one, whose other parameters are the patterns of `clause`.
core::Function &FunctionLowering::lowerClause(llvm::StringRef name, SourceRange range,
                                              const syntax::Clause &clause, Symbols captures) {
  core::Function &added = addFunction(name, range, captures.size(), clause.patterns.size());
  FunctionLowering inner(lowering, added, environment);
  inner.capture(captures, *this);
  for (const syntax::Pattern *pattern : clause.patterns)
    inner.addParameters(typeOf(pattern->type));
  added.resultType = typeOf(clause.bodies.front().body->type);
  inner.defineByClauses(clause, range);
  return added;
}

FunctionLowering::Expr FunctionLowering::lowerLambda(const syntax::Expr &lambda) {
  const syntax::Binding &binding = *lambda.function;
  std::vector<const Symbol *> captures = capturesOf(binding.freeSymbols);
  core::Function &lifted =
      lowerClause(binding.description, lambda.range, binding.clauses.front(), captures);
  return program.call(&lifted, lowering.types.firstVariables(environment.parameterCount),
                      valuesOf(captures), typeOf(lambda.type), lambda.range);
}

FunctionLowering::Exprs FunctionLowering::valuesOf(Symbols captures) {
  lowering.expressions.spend(captures.size());
  Exprs values;
  for (const Symbol *symbol : captures)
    values.push_back(local(locals.lookup(symbol)));
  return values;
}

void FunctionLowering::defineHints(const syntax::Binding &binding, Symbols captures) {
  core::Function *proof = nullptr;
  for (const syntax::Hint *hint : binding.hints) {
    if (isMark(hint->kind))
      continue;
    core::Function &lowered = lowerClause("the hint", hint->range, hint->clause, captures);
    core::Hint &slot = hint->kind == HintKind::Requires  ? function.hints.precondition
                       : hint->kind == HintKind::Ensures ? function.hints.postcondition
                       : hint->kind == HintKind::Proof   ? function.hints.proof
                                                         : function.hints.measure;
    slot = {&lowered, hint->range};
    if (hint->relation)
      defineRelation(*hint, captures);
    if (hint->kind == HintKind::Proof) {
      // Only its calls matter. With one result type, it can stand in for a lemma.
      proof = &lowered;
      proof->isProof = true;
      proof->body =
          program.let(proof->addLocal("", proof->resultType), proof->body, program.boolean(true));
      proof->resultType = program.types.boolean();
    }
  }
  function.isAssumed = binding.hint(HintKind::Assume, binding.name.text);
  const syntax::Hint *mark = binding.hint(HintKind::Lemma, binding.name.text);
  if (!mark)
    return;
  program.addLemma(function, proof, mark->range);
  // The recursion that a lemma's `decreases` is about lies in its proof.
  if (proof)
    for (core::Hint core::Hints::*part :
         {&core::Hints::measure, &core::Hints::relationContext, &core::Hints::relation})
      proof->hints.*part = std::exchange(function.hints.*part, {});
}

/// The relation takes just three parameters, so what it needs of the captured variables travels in
/// the context, which then is the tuple of those and of the context as Sema made it.
void FunctionLowering::defineRelation(const syntax::Hint &hint, Symbols captures) {
  SourceRange range = hint.comparison.range;
  core::Function &context = lowerClause("the hint", range, hint.context, captures);
  function.hints.relationContext = {&context, hint.range};
  std::vector<const Symbol *> needed = capturesOf(hint.comparisonSymbols);
  if (needed.empty()) {
    function.hints.relation = {&lowerClause("the relation", range, hint.comparison, {}), range};
    return;
  }

  Exprs parts;
  for (const Symbol *symbol : needed)
    parts.push_back(program.local(context, llvm::find(captures, symbol) - captures.begin()));
  parts.push_back(context.body);
  CoreTypes partTypes(llvm::map_range(parts, [](Expr part) { return part->type; }));
  context.resultType = program.types.tuple(partTypes);
  context.body = program.construct(context.resultType, 0, parts);

  Type measure = function.hints.measure.function->resultType;
  core::Function &relation = addFunction("the relation", range, 0, 3);
  FunctionLowering inner(lowering, relation, environment);
  inner.addParameters({context.resultType, measure, measure});
  inner.capture(needed, *this);
  inner.addParameters(partTypes.back());
  auto binders = llvm::to_vector<4>(llvm::seq<unsigned>(relation.arity, relation.locals.size()));
  relation.resultType = program.types.boolean();
  Expr body =
      inner.matchClauses(hint.comparison, {2, 1, binders.back()}, relation.resultType, range);
  relation.body = program.match(inner.local(0), {{0, binders, body}}, nullptr, relation.resultType);
  function.hints.relation = {&relation, range};
}

Callee FunctionLowering::calleeOf(const Symbol &symbol, llvm::ArrayRef<sema::Type *> typeArguments,
                                  SourceRange use) {
  Concretes arguments;
  for (const sema::Type *argument : typeArguments.empty()
                                        ? llvm::ArrayRef<sema::Type *>(symbol.scheme.variables)
                                        : typeArguments)
    arguments.push_back(lowering.types.read(argument, environment));
  return lowering.types.instances.resolve(symbol, std::move(arguments), use);
}

/// A local function is lowered at once, while the types of what it captures are at hand.
core::Function *FunctionLowering::instantiate(const Callee &callee, CoreTypes &typeArguments) {
  const Symbol &symbol = *callee.symbol;
  LiftedBinding *lifted = symbol.isTopLevel ? nullptr : lowering.lifted.lookup(symbol.binding);
  typeArguments = lowering.types.firstVariables(lifted ? lifted->environment->parameterCount : 0);
  Copy copy =
      lowering.types.copyFor(symbol.scheme.variables, callee.typeArguments, typeArguments.size());
  llvm::append_range(typeArguments, copy.arguments);
  if (!lifted)
    return lowering.request(symbol, copy);
  if (core::Function *known = lifted->copies.lookup({&symbol, copy.key}))
    return known;
  core::Function *made = lowering.declare(symbol, lifted->captures.size(), function.owner);
  lifted->copies.insert({{&symbol, copy.key}, made});
  TypeEnvironment variables =
      TypeLowering::environmentFor(symbol.scheme.variables, copy, lifted->environment);
  FunctionLowering inner(lowering, *made, variables);
  inner.capture(lifted->captures, *this);
  inner.define(symbol);
  return made;
}

FunctionLowering::Expr FunctionLowering::call(const Callee &callee, llvm::ArrayRef<Expr> arguments,
                                              Type type, SourceRange range) {
  const LiftedBinding *lifted =
      callee.symbol->isTopLevel ? nullptr : lowering.lifted.lookup(callee.symbol->binding);
  Exprs operands = valuesOf(lifted ? lifted->captures : Symbols());
  llvm::append_range(operands, arguments);
  CoreTypes typeArguments;
  const core::Function *target = instantiate(callee, typeArguments);
  return program.call(target, typeArguments, operands, type, range);
}

} // namespace termcheck::lower
