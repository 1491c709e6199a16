#include "Lower.h"

#include "LetPlacement.h"

#include "termcheck/Basic/InputError.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SetVector.h"

namespace termcheck::importer::smt {
namespace {

using core::Expr;
using core::ExprKind;
using core::Type;

/// What lowering one body needs to know of the whole script.
struct Survey {
  /// No call fills a sort parameter with a sort that Core would compare wrongly.
  bool canCompareParameters = true;
  /// A function can reach an operator that we do not model, which may call it.
  bool functionsEscape = false;
};

Survey surveyScript(const Terms &terms, Sorts &sorts) {
  Survey survey;
  bool parametersHoldFunctions = false;
  for (const Term &term : terms.all())
    for (Sort sort : term.sortArguments)
      blameLimitsOn(term.range, [&] {
        survey.canCompareParameters &= sorts.hasExactEquality(sort, true);
        parametersHoldFunctions |= sorts.holdsFunctions(sort, false);
      });
  for (const Term &term : terms.all())
    if (term.kind == TermKind::Unknown || term.kind == TermKind::Primitive)
      for (const Term *operand : term.operands)
        blameLimitsOn(term.range, [&] {
          survey.functionsEscape |= sorts.holdsFunctions(operand->sort, parametersHoldFunctions);
        });
  return survey;
}

class BodyLowerer {
public:
  BodyLowerer(const Body &body, Survey surveyed, Sorts &known, Budget &work, core::Program &owner)
      : placement(*body.term, work), survey(surveyed), sorts(known), budget(work), program(owner) {}

  /// Makes `term` the body of `target`, with these parameters.
  void define(core::Function &target, llvm::ArrayRef<const Variable *> parameters,
              const Term &term) {
    Frame outer = std::exchange(frame, {&target});
    for (const Variable *parameter : parameters)
      bind(parameter);
    target.arity = parameters.size();
    target.resultType = sorts.toCore(term.sort);
    target.body = lower(term);
    frame = std::move(outer);
  }

private:
  /// The function being built, and the variables that have values at this point of it.
  struct Frame {
    core::Function *function = nullptr;
    std::unordered_map<const Variable *, unsigned> locals = {};
  };
  using Captures = llvm::SetVector<const Variable *>;
  struct Lifted {
    const core::Function *function = nullptr;
    std::vector<const Variable *> captures = {};
  };
  /// The term of a lazy variable. One too large to copy is lifted to a function.
  struct Deferred {
    const Term *term = nullptr;
    Lifted lifted = {};
  };

  unsigned bind(const Variable *variable) {
    llvm::StringRef name = variable->name == "_" ? "" : variable->name;
    return frame.locals[variable] = frame.function->addLocal(name, sorts.toCore(variable->sort));
  }

  /// Lowers `term`, after evaluating once each deferred variable that it is sure to reach.
  const Expr *lower(const Term &term) {
    budget.spend(1 + placement.reachedBy(term).size());
    if (term.kind == TermKind::Variable)
      return valueOf(term.variables[0]);
    llvm::SmallVector<std::pair<const Variable *, const Expr *>, 1> forced;
    for (const Variable *variable : placement.reachedBy(term))
      if (!frame.locals.count(variable)) {
        forced.emplace_back(variable, valueOf(variable));
        bind(variable);
      }
    const Expr *expr = lowerForm(term);
    for (auto [variable, value] : llvm::reverse(forced)) {
      expr = program.let(frame.locals[variable], value, expr);
      frame.locals.erase(variable);
    }
    return expr;
  }

  const Expr *valueOf(const Variable *variable) {
    if (auto found = frame.locals.find(variable); found != frame.locals.end())
      return program.local(*frame.function, found->second);
    auto [term, lifted] = deferred.lookup(variable);
    return lifted.function ? mention(lifted, *term) : lower(*term);
  }

  const Expr *lowerForm(const Term &term) {
    const Type *type = sorts.toCore(term.sort);
    switch (term.kind) {
    case TermKind::Variable:
      return valueOf(term.variables[0]);
    case TermKind::Integer:
      return program.integer(term.value, type);
    case TermKind::Construct:
      return program.construct(type, term.tag, lowerOperands(term));
    case TermKind::Primitive:
      return lowerPrimitive(term, type);
    case TermKind::Call:
      return lowerCall(term, type);
    case TermKind::Apply:
      return program.make(ExprKind::Apply, type, lowerOperands(term), term.range);
    case TermKind::Lambda:
      return mention(lift("the lambda", core::FunctionKind::Anonymous, term.range, term.variables,
                          *term.operands[0]),
                     term);
    case TermKind::Let:
      return lowerLet(term);
    case TermKind::LazyLet:
      return lowerLazyLet(term);
    case TermKind::Match:
      return lowerMatch(term, type);
    case TermKind::Any:
      return program.make(ExprKind::Any, type, {}, term.range);
    case TermKind::Unknown:
      return program.make(ExprKind::Unknown, type, lowerOperands(term), term.range);
    }
    llvm_unreachable("every kind of term is handled");
  }

  std::vector<const Expr *> lowerOperands(const Term &term) {
    std::vector<const Expr *> operands;
    for (const Term *operand : term.operands)
      operands.push_back(lower(*operand));
    return operands;
  }

  const Expr *lowerPrimitive(const Term &term, const Type *type) {
    std::vector<const Expr *> operands = lowerOperands(term);
    // To compare with a constant such as `nil` is only to test the constructor.
    bool testsConstructor = llvm::any_of(term.operands, [](const Term *operand) {
      const Term *literal = literalOf(operand);
      return literal && literal->kind == TermKind::Construct && literal->operands.empty();
    });
    if (!testsConstructor &&
        !sorts.hasExactEquality(term.operands[0]->sort, survey.canCompareParameters))
      return program.make(ExprKind::Unknown, type, operands, term.range);
    return program.primitive(term.primitive, type, operands[0], operands[1], term.range);
  }

  const Expr *lowerCall(const Term &term, const Type *type) {
    std::vector<const Type *> typeArguments;
    for (Sort sort : term.sortArguments)
      typeArguments.push_back(sorts.toCore(sort));
    return allowForEscape(
        program.call(term.callee, typeArguments, lowerOperands(term), type, term.range));
  }

  /// If functions escape, a closure may be called on unknown arguments as soon as it is made.
  const Expr *allowForEscape(const Expr *made) {
    if (!survey.functionsEscape || made->kind != ExprKind::Closure)
      return made;
    core::Function &function = *frame.function;
    unsigned closure = function.addLocal("", made->type);
    const Expr *call = program.local(function, closure);
    while (call->type->is(core::TypeKind::Function)) {
      const Expr *argument = program.make(ExprKind::Unknown, call->type->arguments[0]);
      call = program.make(ExprKind::Apply, call->type->arguments[1], {call, argument}, made->range);
    }
    const Expr *done = program.boolean(true);
    const Expr *called = program.let(function.addLocal("", call->type), call, done);
    const Expr *isCalled = program.make(ExprKind::Unknown, program.types.boolean());
    return program.let(closure, made,
                       program.let(function.addLocal("", done->type),
                                   program.ifThenElse(isCalled, called, done),
                                   program.local(function, closure)));
  }

  const Expr *lowerLet(const Term &term) {
    const Variable *variable = term.variables[0];
    const Expr *value = lower(*term.operands[0]);
    bool isAlias = value->kind == ExprKind::Local;
    unsigned local = isAlias ? frame.locals[variable] = value->index : bind(variable);
    const Expr *body = lower(*term.operands[1]);
    frame.locals.erase(variable);
    return isAlias ? body : program.let(local, value, body);
  }

  const Expr *lowerLazyLet(const Term &term) {
    const Variable *variable = term.variables[0];
    const Term &value = *term.operands[0], &body = *term.operands[1];
    if (!placement.isLazy(variable) || llvm::is_contained(placement.reachedBy(body), variable))
      return lowerLet(term);
    Deferred entry = {&value};
    if (!placement.isCopied(variable))
      entry.lifted = lift(variable->name, core::FunctionKind::Value, value.range, {}, value);
    deferred[variable] = std::move(entry);
    const Expr *expr = lower(body);
    deferred.erase(variable);
    return expr;
  }

  const Expr *lowerMatch(const Term &term, const Type *type) {
    const Expr *scrutinee = lower(*term.operands[0]);
    std::vector<core::Alternative> alternatives;
    for (size_t i = 0; i < term.patterns.size(); ++i) {
      const Pattern &pattern = term.patterns[i];
      std::vector<unsigned> binders;
      for (const Variable *field : pattern.fields)
        binders.push_back(bind(field));
      alternatives.push_back({pattern.tag, program.save(llvm::ArrayRef<unsigned>(binders)),
                              lower(*term.operands[i + 1])});
      for (const Variable *field : pattern.fields)
        frame.locals.erase(field);
    }
    bool hasDefault = term.operands.size() > term.patterns.size() + 1;
    return program.match(scrutinee, alternatives,
                         hasDefault ? lower(*term.operands.back()) : nullptr, type);
  }

  /// Adds the variables of this frame that `term` needs, itself or through deferred variables.
  void collectCaptures(const Term &term, Captures &captures) {
    budget.spend();
    for (const Term *operand : term.operands)
      collectCaptures(*operand, captures);
    if (term.kind != TermKind::Variable)
      return;
    const Variable *variable = term.variables[0];
    if (frame.locals.count(variable)) {
      captures.insert(variable);
    } else if (auto found = deferred.find(variable); found != deferred.end()) {
      const auto &[value, lifted] = found->second;
      if (lifted.function)
        captures.insert(lifted.captures.begin(), lifted.captures.end());
      else
        collectCaptures(*value, captures);
    }
  }

  Lifted lift(llvm::StringRef name, core::FunctionKind kind, SourceRange range,
              llvm::ArrayRef<Variable *> parameters, const Term &body) {
    Captures captures;
    collectCaptures(body, captures);
    core::Function *function = program.addFunction(name.str(), kind, range);
    function->owner = frame.function->owner;
    function->typeParameterCount = frame.function->typeParameterCount;
    function->captureCount = captures.size();
    std::vector<const Variable *> all(captures.begin(), captures.end());
    llvm::append_range(all, parameters);
    define(*function, all, body);
    return {function, {captures.begin(), captures.end()}};
  }

  /// The closure or the call that stands in place of `term`.
  const Expr *mention(const Lifted &lifted, const Term &term) {
    budget.spend(lifted.captures.size());
    std::vector<const Type *> typeArguments;
    for (unsigned i = 0; i < lifted.function->typeParameterCount; ++i)
      typeArguments.push_back(program.types.variable(i));
    std::vector<const Expr *> captured;
    for (const Variable *variable : lifted.captures)
      captured.push_back(valueOf(variable));
    return allowForEscape(program.call(lifted.function, typeArguments, captured,
                                       sorts.toCore(term.sort), term.range));
  }

  LetPlacement placement;
  Survey survey;
  Sorts &sorts;
  Budget &budget;
  core::Program &program;
  Frame frame;
  llvm::DenseMap<const Variable *, Deferred> deferred;
};

} // namespace

void lower(llvm::ArrayRef<Body> bodies, const Terms &terms, Sorts &sorts, Budget &budget,
           core::Program &program) {
  Survey survey = surveyScript(terms, sorts);
  for (const Body &body : bodies)
    blameLimitsOn(body.function->range, [&] {
      std::vector<const Variable *> parameters(body.parameters.begin(), body.parameters.end());
      BodyLowerer(body, survey, sorts, budget, program)
          .define(*body.function, parameters, *body.term);
    });
}

} // namespace termcheck::importer::smt
