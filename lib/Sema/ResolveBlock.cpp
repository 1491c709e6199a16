#include "Resolver.h"
#include "Scope.h"
#include "Spelling.h"
#include "TypeReader.h"
#include "termcheck/Basic/Graph.h"

#include "llvm/ADT/ScopeExit.h"
#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

/// Each of them is lowered to a match of the whole pattern.
constexpr size_t maximumPatternVariables = 1000;

bool isBoundIn(const Block &block, const Symbol &symbol) {
  const Binding *binding = symbol.binding;
  return binding && binding->position < block.bindings.size() &&
         block.bindings[binding->position] == binding;
}

} // namespace

void resolveNames(Module &module, Block &block, Diagnostics &diagnostics) {
  Resolver(module, diagnostics).resolveBlock(block);
}

void attemptFor(Arena &arena, Binding &binding, Diagnostics &diagnostics,
                llvm::function_ref<void()> work) {
  size_t count = diagnostics.size();
  if (binding.hasError || attempt(diagnostics, binding.name.range, work))
    return;
  binding.hasError = true;
  if (diagnostics.size() > count)
    binding.problem = arena.save(diagnostics.back().message);
}

Resolver::LocalScope::~LocalScope() {
  for (; resolver.locals.size() > start; resolver.locals.pop_back()) {
    const Local &local = resolver.locals.back();
    if (local.hidden == nowhere)
      resolver.localPositions.erase(local.symbol->name);
    else
      resolver.localPositions[local.symbol->name] = local.hidden;
  }
  resolver.scopeStart = outerStart;
}

/// An error ends only its own declaration at top level, and elsewhere the enclosing one.
bool Resolver::handleDeclaration(SourceRange place, llvm::function_ref<void()> work) {
  if (isAtTopLevel())
    return attempt(diagnostics, place, work);
  work();
  return true;
}

void Resolver::handleBinding(Binding &binding, llvm::function_ref<void()> work) {
  if (isAtTopLevel())
    return attemptFor(arena, binding, diagnostics, work);
  work();
}

Symbol *Resolver::makeSymbol(const Name &name, Binding *binding) {
  return arena.make(Symbol{.kind = binding ? SymbolKind::Defined : SymbolKind::Variable,
                           .name = name.text,
                           .range = name.range,
                           .isTopLevel = isAtTopLevel(),
                           .depth = static_cast<unsigned>(frames.size()),
                           .binding = binding});
}

void Resolver::declare(Symbol *symbol) {
  if (isAtTopLevel())
    return defineValue(module, symbol);
  size_t &position = localPositions.try_emplace(symbol->name, nowhere).first->second;
  if (position != nowhere && position >= scopeStart)
    refuseDuplicate(*symbol, *locals[position].symbol);
  locals.push_back({symbol, position});
  position = locals.size() - 1;
}

Symbol *Resolver::findInBlock(llvm::StringRef name) const {
  if (isAtTopLevel())
    return module.own.values.lookup(name);
  auto found = localPositions.find(name);
  return found != localPositions.end() && found->second >= scopeStart ? locals[found->second].symbol
                                                                      : nullptr;
}

/// The symbol that a signature or a hint is about.
Symbol *Resolver::subjectOf(const Block &block, const Name &name, const char *what) const {
  if (Symbol *symbol = findInBlock(name.text); symbol && symbol->binding)
    return symbol;
  if (module.syntax.skippedNames.count(name.text))
    throw FollowUpError();
  // Guessing reads every name, so it is only for the first errors.
  constexpr size_t maxGuesses = 100;
  std::vector<llvm::StringRef> candidates;
  if (diagnostics.size() < maxGuesses)
    for (const Binding *binding : block.bindings)
      candidates.push_back(binding->name.text);
  refuse("name", name.range,
         "this " + std::string(what) + " is for " + quote(name.text) +
             ", which is not defined beside it" + suggestion(name.text, candidates));
}

void Resolver::resolveBlock(Block &block) {
  declareBindings(block);
  // Where one definition can be skipped, it must not be judged without its signature or its hint.
  auto attach = [&](const Name &name, const char *what, llvm::function_ref<void(Symbol &)> work) {
    handleDeclaration(name.range, [&] {
      Symbol &symbol = *subjectOf(block, name, what);
      if (!module.dialect.skipsUnreadable)
        return work(symbol);
      handleBinding(*symbol.binding, [&] { work(symbol); });
    });
  };
  for (const Signature &signature : block.signatures)
    attach(signature.name, "signature",
           [&](Symbol &symbol) { attachSignature(symbol, signature); });
  for (Hint &hint : block.hints)
    attach(hint.subject, "hint",
           [&](Symbol &symbol) { attachHint(arena, *symbol.binding, hint, isAtTopLevel()); });
  for (Binding *binding : block.bindings)
    handleBinding(*binding, [&] { resolveBinding(*binding); });
  groupBindings(block);
}

void Resolver::declareBindings(Block &block) {
  unsigned position = 0;
  for (Binding *binding : block.bindings) {
    binding->position = position++;
    if (binding->symbol)
      continue; // A method, or a function of the library.
    binding->symbol = makeSymbol(binding->name, binding);
    if (binding->hasError && !binding->pattern)
      handleDeclaration(binding->name.range, [&] { declare(binding->symbol); });
    else if (!binding->pattern)
      handleBinding(*binding, [&] { declare(binding->symbol); });
  }

  // A pattern binding may need the fixity of a constructor, and may define a name that has one.
  std::vector<const FixityDecl *> postponed;
  for (const FixityDecl &declaration : block.fixities) {
    if (Symbol *symbol = findInBlock(declaration.name.text))
      handleDeclaration(declaration.name.range, [&] { attachFixity(*symbol, declaration); });
    else
      postponed.push_back(&declaration);
  }
  for (Binding *binding : block.bindings) {
    if (!binding->pattern)
      continue;
    handleBinding(*binding, [&] {
      bool isLazy = binding->pattern->kind == ExprKind::Irrefutable;
      binding->pattern = resolvePattern(binding->pattern, binding);
      binding->isBanged |= binding->pattern->isBanged && !isLazy;
      if (patternVariables.size() > maximumPatternVariables)
        refuse("limit", binding->name.range,
               "this pattern binds more than the limit of " +
                   counted(maximumPatternVariables, "variable"));
    });
    binding->patternVariables = arena.copy(std::exchange(patternVariables, {}));
  }
  for (const FixityDecl *declaration : postponed)
    handleDeclaration(declaration->name.range, [&] {
      attachFixity(*subjectOf(block, declaration->name, "fixity"), *declaration);
    });
}

void Resolver::attachFixity(Symbol &symbol, const FixityDecl &declaration) {
  if (std::exchange(symbol.hasFixity, true))
    refuse("name", declaration.name.range, quote(symbol.name) + " already has a fixity");
  symbol.fixity = declaration.fixity;
}

void Resolver::attachSignature(Symbol &symbol, const Signature &signature) {
  if (std::exchange(symbol.hasSignature, true))
    refuse("name", signature.name.range, quote(symbol.name) + " already has a signature");
  symbol.scheme.type = TypeBuilder(arena).error(); // It stays so if the signature is bad.
  symbol.scheme = readSignature(module, *signature.type, typeVariables);
  if (signature.type->hasForall)
    symbol.binding->scopedVariables = symbol.scheme.variables;
}

void Resolver::resolveBinding(Binding &binding) {
  Frame frame(*this);
  llvm::append_range(typeVariables, binding.scopedVariables);
  auto leave = llvm::make_scope_exit(
      [&] { typeVariables.resize(typeVariables.size() - binding.scopedVariables.size()); });
  for (Clause &clause : binding.clauses) {
    if (clause.patterns.size() != binding.arity())
      refuse("type", clause.range,
             "this clause of " + quote(binding.name.text) + " has " +
                 counted(clause.patterns.size(), "parameter") + ", but the first has " +
                 std::to_string(binding.arity()),
             {{"the first clause is here", binding.clauses.front().range}});
    resolveClause(clause);
  }
  for (Hint *hint : binding.hints)
    resolveHint(*hint);
  alignHints(binding);
  binding.freeSymbols = arena.copy(frame.freeSymbols.getArrayRef());
}

void Resolver::resolveClause(Clause &clause) {
  LocalScope parameters(*this);
  std::vector<Binding *> bindings;
  for (Pattern *&pattern : clause.patterns) {
    llvm::SaveAndRestore<std::vector<Binding *> *> collect(irrefutables, &bindings);
    pattern = resolvePattern(pattern);
  }
  if (!bindings.empty()) {
    clause.where = clause.where ? clause.where : arena.make(Block{});
    llvm::append_range(bindings, clause.where->bindings);
    clause.where->bindings = arena.copy(bindings);
  }
  resolveBodies(clause);
}

void Resolver::resolveBodies(Clause &clause) {
  LocalScope where(*this);
  if (clause.where)
    resolveBlock(*clause.where);
  for (GuardedBody &alternative : clause.bodies) {
    LocalScope guards(*this);
    for (Qualifier &guard : alternative.guards) {
      scopeStart = locals.size(); // A guard may hide the names of those before it.
      if (guard.block)
        resolveBlock(*guard.block);
      if (guard.value)
        guard.value = resolve(guard.value);
      if (guard.pattern)
        guard.pattern = resolvePattern(guard.pattern);
    }
    alternative.body = resolve(alternative.body);
  }
}

void Resolver::groupBindings(Block &block) {
  std::vector<Successors> graph(block.bindings.size());
  for (const Binding *binding : block.bindings)
    for (const Symbol *symbol : binding->freeSymbols)
      if (isBoundIn(block, *symbol))
        graph[binding->position].push_back(symbol->binding->position);
  for (Successors &dependencies : graph)
    llvm::sort(dependencies); // They are visited, and so evaluated, in order of text.
  std::vector<BindingGroup> groups;
  for (llvm::ArrayRef<unsigned> component : findComponents(graph).members) {
    llvm::SmallVector<Binding *, 2> members;
    for (unsigned member : component)
      members.push_back(block.bindings[member]);
    groups.push_back({arena.copy(members), isCyclic(graph, component)});
    for (Binding *member : members)
      member->isRecursive = groups.back().isRecursive;
  }
  block.groups = arena.copy(groups);
}

} // namespace termcheck::sema
