// Lowers a constructor system to Core: a function for each defined symbol, whose body follows the
// symbol's match tree.
#include "MatchTree.h"
#include "Operations.h"

#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::rewriting {
namespace {

using core::Expr;
using core::ExprKind;
using core::Type;

struct DefinedSymbol {
  core::Function *function = nullptr;
  MatchNodes nodes;

  const MatchTree &tree() const { return nodes.front(); }
};

/// By Symbol::id.
using DefinedSymbols = std::map<unsigned, DefinedSymbol>;

class BodyBuilder {
public:
  BodyBuilder(core::Function &target, const DefinedSymbols &all, const Sorts &inferred,
              core::Program &owner)
      : function(target), defined(all), sorts(inferred), program(owner) {}

  void build(const MatchTree &tree) { function.body = lowerTree(tree, OnMiss::Stuck); }

private:
  /// What to do when no rule fires: Fail, if other rules are still to be tried.
  enum class OnMiss : bool { Stuck, Fail };

  const Expr *stuck(const Type *type, SourceRange range) {
    const Expr *standIn = type->isNumber() ? program.integer(0, type)
                                           : program.construct(type, sorts.standInTag(type), {});
    return program.make(ExprKind::Stuck, type, standIn, range);
  }

  const Expr *miss(OnMiss onMiss) {
    return onMiss == OnMiss::Fail ? program.make(ExprKind::Fail, function.resultType)
                                  : stuck(function.resultType, function.range);
  }

  const Expr *lowerTree(const MatchTree &tree, OnMiss onMiss) {
    checkLimits();
    if (tree.kind == MatchTree::Kind::Switch)
      return lowerSwitch(tree, onMiss);
    if (tree.kind == MatchTree::Kind::Fire && tree.candidates.size() <= 1)
      return tree.candidates.empty() ? miss(onMiss) : lowerRule(tree.candidates[0], onMiss);

    std::vector<const Expr *> options;
    for (const Candidate &candidate : tree.candidates)
      options.push_back(lowerRule(candidate, OnMiss::Fail));
    for (const MatchTree *child : tree.children)
      options.push_back(lowerTree(*child, OnMiss::Fail));
    const Expr *choice = program.make(ExprKind::Choice, function.resultType, options);
    if (onMiss == OnMiss::Fail || !tree.canMiss())
      return choice;
    return program.make(ExprKind::Try, function.resultType, {choice, miss(onMiss)});
  }

  const Expr *lowerSwitch(const MatchTree &tree, OnMiss onMiss) {
    std::vector<core::Alternative> alternatives;
    for (const MatchTree::Branch &branch : tree.branches)
      alternatives.push_back({branch.tag, branch.fields, lowerTree(*branch.tree, onMiss)});
    const Expr *otherwise = tree.isExhaustive() ? nullptr : lowerTree(*tree.children[0], onMiss);
    return program.match(program.local(function, tree.local), alternatives, otherwise,
                         function.resultType);
  }

  const Expr *lowerRule(const Candidate &candidate, OnMiss onMiss) {
    const Rule &rule = *candidate.rule;
    variables.clear();
    freeVariables.clear();
    std::vector<const Expr *> tests;
    for (const Candidate::Leaf &leaf : candidate.leaves)
      if (const Expr *required = bindOrRequire(rule, leaf))
        tests.push_back(program.primitive(core::Primitive::Equal, program.types.boolean(),
                                          program.local(function, leaf.local), required,
                                          leaf.pattern->range));
    if (rule.condition)
      tests.push_back(lowerOperand(*rule.condition, program.types.boolean()));

    const Expr *body = lowerTerm(*rule.right);
    for (const Expr *test : llvm::reverse(tests))
      body = program.ifThenElse(test, body, miss(onMiss));
    for (auto [local, range] : llvm::reverse(freeVariables))
      body = program.let(local, program.make(ExprKind::Any, function.locals[local].type, {}, range),
                         body);
    return body;
  }

  /// Binds a new variable and gives null, or gives the value that the leaf's local must equal.
  const Expr *bindOrRequire(const Rule &rule, const Candidate::Leaf &leaf) {
    const Term &pattern = *leaf.pattern;
    if (pattern.kind == TermKind::Integer)
      return program.integer(pattern.value, program.types.integer());
    auto [entry, isNew] = variables.try_emplace(pattern.name, leaf.local);
    if (isNew)
      return nullptr;
    const Expr *earlier = program.local(function, entry->second);
    if (!earlier->type->isNumber() && earlier->type != program.types.boolean())
      refuseRule(rule, pattern.range,
                 "not left-linear: " + quoteBriefly(pattern.name) + " stands twice in a left side");
    return earlier;
  }

  const Expr *lowerTerm(const Term &term) {
    checkLimits();
    const Type *type = sorts.of(term);
    if (term.kind == TermKind::Variable) {
      auto [entry, isFree] = variables.try_emplace(term.name);
      if (isFree) {
        entry->second = function.addLocal(term.name, type);
        freeVariables.emplace_back(entry->second, term.range);
      }
      return program.local(function, entry->second);
    }
    if (term.kind != TermKind::Application) {
      const Expr *value = lowerPredefined(term);
      return value->type == type
                 ? value
                 : program.construct(type, Sorts::wrapperTag(type, value->type), value);
    }
    llvm::SmallVector<const Expr *, 4> arguments;
    for (const Term *argument : term.arguments)
      arguments.push_back(lowerTerm(*argument));
    if (!term.symbol->isDefined())
      return program.construct(type, sorts.tag(*term.symbol), arguments);
    return program.call(defined.at(term.symbol->id).function, {}, arguments, type, term.range);
  }

  const Expr *lowerPredefined(const Term &term) {
    if (term.kind == TermKind::Integer)
      return program.integer(term.value, program.types.integer());
    if (term.kind == TermKind::Boolean)
      return program.boolean(term.value != 0);
    const Type *taken = takesIntegers(term.op) ? program.types.integer() : program.types.boolean();
    llvm::SmallVector<const Expr *, 2> operands;
    for (const Term *operand : term.arguments)
      operands.push_back(lowerOperand(*operand, taken));
    return lowerOperation(term.op, operands, term.range, function, program);
  }

  /// An operator is stuck on anything in a mixed sort but the `builtIn` values that it takes.
  const Expr *lowerOperand(const Term &term, const Type *builtIn) {
    const Expr *value = lowerTerm(term);
    if (value->type == builtIn)
      return value;
    unsigned field = function.addLocal("", builtIn);
    return program.match(
        value, {{Sorts::wrapperTag(value->type, builtIn), field, program.local(function, field)}},
        stuck(builtIn, term.range), builtIn);
  }

  core::Function &function;
  const DefinedSymbols &defined;
  const Sorts &sorts;
  core::Program &program;

  // Of the rule being lowered. The free variables are those that its left side does not bind.
  llvm::DenseMap<llvm::StringRef, unsigned> variables;
  std::vector<std::pair<unsigned, SourceRange>> freeVariables;
};

DefinedSymbols declareFunctions(const RewriteSystem &system, const Sorts &sorts,
                                core::Program &program) {
  DefinedSymbols defined;
  for (const Rule &rule : system.rules) {
    const Symbol &symbol = *rule.left->symbol;
    if (&rule != symbol.rules.front())
      continue;
    SourceRange name = rule.left->head;
    core::Function *function =
        program.addFunction(symbol.spelling, core::FunctionKind::Named, name);
    function->resultType = sorts.result(symbol);
    function->owner =
        &program.definitions.emplace_back(core::Definition{symbol.name, name, {function}});
    blameLimitsOn(name, [&] {
      defined[symbol.id] = {function, buildMatchTree(symbol, sorts, *function, program)};
    });
  }
  return defined;
}

/// Gives a stand-in to the result sort of each function that can be stuck. Where that is a new
/// constructor, the functions that match on the sort can be stuck in turn.
void addStandIns(const DefinedSymbols &defined, Sorts &sorts) {
  std::vector<const DefinedSymbol *> pending;
  llvm::DenseMap<const Type *, std::vector<const DefinedSymbol *>> matchers;
  for (const auto &[id, symbol] : defined) {
    pending.push_back(&symbol);
    for (const MatchTree &node : symbol.nodes)
      if (node.kind == MatchTree::Kind::Switch) {
        auto &known = matchers[node.type];
        if (known.empty() || known.back() != &symbol)
          known.push_back(&symbol);
      }
  }
  while (!pending.empty()) {
    const DefinedSymbol &symbol = *pending.back();
    pending.pop_back();
    const Type *result = symbol.function->resultType;
    if (symbol.tree().canMiss() && sorts.addStandIn(result))
      llvm::append_range(pending, matchers[result]);
  }
}

} // namespace

void lower(const RewriteSystem &system, core::Program &program) {
  Sorts sorts(system, program.types);
  DefinedSymbols defined = declareFunctions(system, sorts, program);
  addStandIns(defined, sorts);
  for (const DefinedSymbol &symbol : llvm::make_second_range(defined))
    blameLimitsOn(symbol.function->range, [&] {
      BodyBuilder(*symbol.function, defined, sorts, program).build(symbol.tree());
    });
}

} // namespace termcheck::importer::rewriting
