#include "Resolver.h"
#include "TypeChecker.h"
#include "termcheck/Basic/Graph.h"
#include "termcheck/Sema/Library.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

void forEachSymbol(const Binding &binding, llvm::function_ref<void(Symbol &)> visit) {
  visit(*binding.symbol);
  for (Symbol *variable : binding.patternVariables)
    visit(*variable);
}

void checkMeasurable(const Expr &measure, Type *type) {
  forEachPart(type, [&](Type *part) {
    if (part->is(TypeKind::Function) || (part->data && part->data->isCodata))
      refuse("hint", measure.range,
             "a measure is a number, a data value or a tuple of them, but this has the type " +
                 describeType(type));
    return part->is(TypeKind::Tuple);
  });
}

/// Any use may decide the type of `s = "text"`, while termcheck takes it for a `String`.
void skipIfOverloadedText(Binding &binding, const Library &library) {
  if (binding.hasError || binding.arity() > 0 || binding.symbol->hasSignature)
    return;
  forEachPart(binding.symbol->scheme.type, [&](const Type *part) {
    if (isSameType(part, library.character)) {
      binding.hasError = true;
      binding.problem = "with 'OverloadedStrings', a constant with text needs a signature";
    }
    return !binding.hasError;
  });
}

} // namespace

std::vector<Match> checkTypes(Module &module, Block &block, Diagnostics &diagnostics) {
  TypeChecker checker(module, diagnostics);
  checker.checkBlock(block);
  if (module.dialect.hasOverloadedStrings)
    for (Binding *binding : block.bindings)
      skipIfOverloadedText(*binding, module.library);
  // What the monomorphism restriction left open, and no use has decided, gets its default.
  for (Binding *binding : block.bindings)
    if (module.dialect.hasMonomorphismRestriction && !binding->symbol->hasSignature &&
        !binding->hasError)
      forEachPart(binding->symbol->scheme.type, [&](Type *part) {
        if (part->is(TypeKind::Unknown) && !binding->pattern &&
            mayBeUsedUnseen(module, binding->name.text)) {
          binding->hasError = true;
          binding->problem =
              "its type depends on a use that could not be read; a signature can say what it is";
        }
        if (part->is(TypeKind::Unknown))
          part->link = module.library.defaultFor(*part);
        return !part->isGround;
      });
  return std::move(checker.matches);
}

void TypeChecker::checkBlock(const Block &block) {
  for (const BindingGroup &group : block.groups)
    checkGroup(group.bindings);
}

/// A signature cuts a cycle, so a recursive group may fall into smaller ones for inference.
void TypeChecker::checkGroup(llvm::ArrayRef<Binding *> group) {
  if (group.size() == 1)
    return inferTogether(group);
  llvm::DenseMap<const Binding *, unsigned> positions;
  for (const Binding *binding : group)
    positions.try_emplace(binding, positions.size());
  std::vector<Successors> graph;
  for (const Binding *binding : group) {
    auto &dependencies = graph.emplace_back();
    for (const Symbol *symbol : binding->freeSymbols)
      if (auto found = positions.find(symbol->binding);
          found != positions.end() && !symbol->hasSignature)
        dependencies.push_back(found->second);
  }
  for (llvm::ArrayRef<unsigned> component : findComponents(graph).members) {
    llvm::SmallVector<Binding *, 2> bindings;
    for (unsigned member : component)
      bindings.push_back(group[member]);
    inferTogether(bindings);
  }
}

/// An error ends only its own binding at top level, and elsewhere the enclosing one.
void TypeChecker::handleBinding(Binding &binding, llvm::function_ref<void()> work) {
  if (!binding.symbol->isTopLevel)
    return work();
  unsigned level = unifier.level;
  attemptFor(module.arena, binding, diagnostics, work);
  unifier.level = level;
  if (binding.hasError)
    forEachSymbol(binding, [&](Symbol &symbol) {
      if (!symbol.hasSignature)
        symbol.scheme = {{}, build.error()};
    });
}

void TypeChecker::inferTogether(llvm::ArrayRef<Binding *> bindings) {
  ++unifier.level;
  for (const Binding *binding : bindings)
    forEachSymbol(*binding, [&](Symbol &symbol) {
      if (!symbol.hasSignature)
        symbol.scheme.type = unifier.fresh();
      for (Type *variable : symbol.scheme.variables)
        variable->level = unifier.level;
    });
  for (Binding *binding : bindings)
    handleBinding(*binding, [&] {
      checkBinding(*binding);
      unifier.retryConstraints();
    });
  --unifier.level;
  if (unifier.level == 0)
    handleBinding(*bindings.front(), [&] { unifier.retryConstraints(); });
  bool isRestricted = module.dialect.hasMonomorphismRestriction &&
                      llvm::any_of(bindings, [](const Binding *binding) {
                        return binding->arity() == 0 && !binding->symbol->hasSignature;
                      });
  Generalizing which = module.dialect.hasMonoLocalBinds && !recordIfClosed(bindings)
                           ? Generalizing::None
                       : isRestricted ? Generalizing::Unconstrained
                                      : Generalizing::All;

  for (Binding *binding : bindings)
    handleBinding(*binding, [&] {
      forEachSymbol(*binding, [&](Symbol &symbol) {
        if (!symbol.hasSignature)
          symbol.scheme = unifier.generalize(symbol.scheme.type, which);
        if (!symbol.isTopLevel)
          for (Type *variable : symbol.scheme.variables)
            localVariables.push_back({variable, binding->arity() == 0});
      });
    });
  if (unifier.level > 0)
    return;
  handleBinding(*bindings.front(), [&] {
    fixLocalVariables();
    unifier.seal();
  });
  localVariables.clear();
  unifier.forgetConstraints();
  instances.clear();
}

/// A group is closed if it uses no parameter, directly or through a binding with no signature.
bool TypeChecker::recordIfClosed(llvm::ArrayRef<Binding *> group) {
  for (const Binding *binding : group)
    for (const Symbol *used : binding->freeSymbols)
      if (!used->isTopLevel && !llvm::is_contained(group, used->binding) &&
          !(used->binding && (used->hasSignature || closed.contains(used->binding))))
        return false;
  closed.insert(group.begin(), group.end());
  return true;
}

void TypeChecker::checkBinding(Binding &binding) {
  Type *type = binding.symbol->scheme.type;
  if (binding.pattern)
    checkPattern(*binding.pattern, type);
  llvm::SmallVector<Type *, 4> parameters;
  Type *result = splitFunction(type, binding.arity(), parameters);
  if (!result)
    refuse("type", binding.clauses.front().range,
           "this clause has " + counted(binding.arity(), "parameter") + ", but the type of " +
               quote(binding.name.text) + ", " + describeType(type) + ", has " +
               std::to_string(parameters.size()));
  for (const Clause &clause : binding.clauses)
    checkClause(clause, parameters, result);
  for (const Hint *hint : binding.hints)
    checkHint(*hint, parameters, result);
  if (binding.description.empty())
    matches.push_back({&binding, binding.name.range});
}

void TypeChecker::checkClause(const Clause &clause, llvm::ArrayRef<Type *> parameters,
                              Type *result) {
  for (auto [pattern, type] : llvm::zip(clause.patterns, parameters))
    checkPattern(*pattern, type);
  if (clause.where)
    checkBlock(*clause.where);
  for (const GuardedBody &alternative : clause.bodies) {
    for (const Qualifier &guard : alternative.guards) {
      if (guard.block)
        checkBlock(*guard.block);
      else if (guard.pattern)
        checkPattern(*guard.pattern, infer(*guard.value));
      else
        check(*guard.value, module.library.boolean);
    }
    check(*alternative.body, result);
  }
}

void TypeChecker::checkHint(const Hint &hint, llvm::ArrayRef<Type *> parameters, Type *result) {
  Type *boolean = module.library.boolean;
  if (hint.kind == HintKind::Lemma && !isBuiltin(result, BuiltinType::Bool))
    refuse("hint", hint.range,
           "a lemma names all of its parameters and gives a 'Bool', but " +
               quote(hint.subject.text) + " gives " + describeType(result));
  if (isMark(hint.kind))
    return;
  if (hint.kind == HintKind::Proof)
    return checkClause(hint.clause, parameters, unifier.fresh());
  if (hint.kind != HintKind::Decreases) {
    llvm::SmallVector<Type *, 4> withResult(parameters.begin(), parameters.end());
    withResult.push_back(result);
    return checkClause(hint.clause, hint.kind == HintKind::Ensures ? withResult : parameters,
                       boolean);
  }
  Type *measure = unifier.fresh();
  checkClause(hint.clause, parameters, measure);
  if (!hint.relation)
    return checkMeasurable(*hint.clause.bodies.front().body, measure);
  Type *context = unifier.fresh();
  checkClause(hint.context, parameters, context);
  checkClause(hint.comparison, {context, measure, measure}, boolean);
}

/// With no monomorphism restriction, even `let k = 10` is polymorphic. Where all uses of a local
/// binding agree on a variable, this fixes it, so that `k` is lowered to one plain value.
void TypeChecker::fixLocalVariables() {
  for (auto [variable, belongsToValue] : llvm::reverse(localVariables)) {
    if (variable->link)
      continue;
    Type *agreed = nullptr;
    bool isFixable = true;
    for (Type *instance : instances.lookup(variable)) {
      instance = resolved(instance);
      if (instance == variable)
        continue;
      agreed = agreed ? agreed : instance;
      bool bothDefault =
          agreed->is(TypeKind::Unknown) && instance->is(TypeKind::Unknown) && agreed->level > 0 &&
          instance->level > 0 &&
          isSameType(module.library.defaultFor(*agreed), module.library.defaultFor(*instance));
      isFixable &= bothDefault || isSameType(agreed, instance);
    }
    if (!agreed && belongsToValue)
      agreed = unifier.fresh(variable->classes);
    if (!agreed)
      continue;
    // The variables of the bindings around this one are the only ones in scope in it.
    forEachPart(agreed, [&, level = variable->level](Type *part) {
      isFixable &= !part->is(TypeKind::Parameter) || part->level < level;
      return !part->isGround;
    });
    if (isFixable)
      variable->link = agreed;
  }
}

} // namespace termcheck::sema
