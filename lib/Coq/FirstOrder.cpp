#include "Copier.h"

namespace termcheck::coq {
namespace {

/// In expressions, for a function with all the copies that it leads to.
constexpr uint64_t workPerFunction = 100'000;
/// A closure that is wrapped more often than this is growing with each recursive call.
constexpr unsigned maxClosureDepth = 8;

} // namespace

/// Whether evaluating `expr` does no work, so that putting it off changes nothing.
bool Copier::isPlainValue(const Expr &expr) const {
  checkLimits();
  if (expr.kind == ExprKind::Call)
    return expr.operands.empty() && expr.callee->id < sourceCount &&
           !uses.isRecursive(expr.callee) && expr.callee->body && isPlainValue(*expr.callee->body);
  return (expr.kind <= ExprKind::Construct || expr.kind == ExprKind::Closure) &&
         llvm::all_of(expr.operands, [&](const Expr *operand) { return isPlainValue(*operand); });
}

/// `f = maximum . g` would return an awkward closure, so it takes that closure's arguments too.
unsigned Copier::arityOf(const Function *function) const {
  const Expr *body = function->body;
  if (!body || body->kind != ExprKind::Closure || function->hints.any() || !isPlainValue(*body) ||
      !(uses.isRecursive(function) ||
        llvm::any_of(uses.reachedFrom(function), [&](auto *used) { return needsCare(used); })))
    return function->arity;
  return function->arity + body->callee->arity - body->operands.size();
}

const Function *Copier::copyOf(const Function *source) {
  if (const Function *known = copies.lookup(source))
    return known;
  Function *copy = copies[source] = program.addFunction(source->name, source->kind, source->range);
  copy->typeParameterCount = source->typeParameterCount;
  copy->locals = source->parameters();
  copy->arity = arityOf(source);
  copy->resultType = source->resultType;
  for (; copy->locals.size() < copy->arity; copy->resultType = copy->resultType->arguments[1])
    copy->addLocal("", copy->resultType->arguments[0]);
  if (copy->kind == core::FunctionKind::Value && copy->arity > 0 && !uses.isInline(source))
    copy->kind = core::FunctionKind::Named;
  copy->isProof = source->isProof;
  copy->partOf = source->partOf;
  if (source->owner && !llvm::is_contained(source->owner->functions, source))
    copy->name = source->owner->name + " " + source->name;
  pending.emplace_back(copy, source);
  for (core::Hint core::Hints::*hint :
       {&core::Hints::precondition, &core::Hints::postcondition, &core::Hints::measure,
        &core::Hints::relationContext, &core::Hints::relation, &core::Hints::proof})
    if (const core::Hint &given = source->hints.*hint) {
      hints.insert(given.function);
      copy->hints.*hint = {copyOf(given.function), given.range};
    }
  copy->lemma = source->lemma ? copyOf(source->lemma) : nullptr;
  return copy;
}

void Copier::finish() {
  for (; !pending.empty(); pending.pop_front()) {
    auto [copy, source] = pending.front();
    if (!uses.isInline(source) && !hints.contains(source))
      result.functions.emplace_back(copy, source->id);
    Types variables;
    for (unsigned i = 0; i < copy->typeParameterCount; ++i)
      variables.push_back(program.types.variable(i));
    Values parameters;
    for (unsigned i = 0; i < copy->arity; ++i)
      parameters.push_back({program.local(*copy, i)});
    budget = Budget(workPerFunction, "it is too large");
    try {
      define(*copy, *source, variables, parameters);
    } catch (const Exhausted &) {
      // It keeps the body of something unknown, which is left out.
    }
  }
}

void Copier::define(Function &copy, const Function &source, Types typeArguments, Values arguments) {
  copy.body = program.make(ExprKind::Unknown, copy.resultType);
  Value saturated{nullptr, &source, std::move(typeArguments), std::move(arguments)};
  if (source.body)
    copy.body = copyBlock({copy}, [&](Block &block) { return unfold(block, saturated); });
}

const Expr *Copier::copyBlock(const Block &outer, llvm::function_ref<Value(Block &)> fill) {
  Block block{outer.function, outer.shared, outer.matches};
  const Expr *body = expressionOf(fill(block));
  for (auto [local, value] : llvm::reverse(block.lets))
    body = body->kind == ExprKind::Local && body->index == local ? value
                                                                 : program.let(local, value, body);
  return body;
}

const Expr *Copier::expressionOf(const Value &value) {
  if (!value.isAwkward())
    return value.expr;
  std::vector<const Expr *> arguments;
  for (const Value &argument : value.arguments)
    arguments.push_back(expressionOf(argument));
  return program.call(copyOf(value.function), value.typeArguments, arguments, value.type, {});
}

/// The same value, as something that may be repeated. Its let goes at `position`, or last.
Value Copier::bind(Block &block, const Value &value, llvm::StringRef name, size_t position) {
  if (value.isAwkward() || value.expr->kind <= ExprKind::Integer ||
      (value.expr->kind == ExprKind::Closure && name.empty() && isPlainValue(*value.expr)))
    return value;
  unsigned local = block.function.addLocal(name, value.expr->type);
  block.lets.emplace(block.lets.begin() + std::min(position, block.lets.size()), local, value.expr);
  return {program.local(block.function, local)};
}

/// The operands keep their order: one that comes before a let gets a let of its own.
Values Copier::evaluateOperands(Block &block, Frame &frame, const Expr &expr) {
  Values values;
  for (const Expr *operand : expr.operands) {
    size_t before = block.lets.size();
    Value value = evaluate(block, frame, *operand);
    if (block.lets.size() > before)
      for (Value &earlier : llvm::reverse(values))
        earlier = bind(block, earlier, "", before);
    values.push_back(std::move(value));
  }
  return values;
}

Value Copier::evaluate(Block &block, Frame &frame, const Expr &expr) {
  budget.spend();
  if (expr.kind == ExprKind::Local)
    return frame.locals[expr.index];
  if (expr.kind == ExprKind::Let) {
    frame.locals[expr.index] = bind(block, evaluate(block, frame, *expr.operands[0]),
                                    frame.source.locals[expr.index].name);
    return evaluate(block, frame, *expr.operands[1]);
  }
  const Type *type = program.types.substitute(expr.type, frame.typeArguments);
  if (expr.kind == ExprKind::Case)
    return copyCase(block, frame, expr, type);
  if (expr.kind == ExprKind::Try)
    return copyTry(block, frame, {expr.operands, frame.fallback}, type);
  if (expr.kind == ExprKind::Fail && frame.fallback)
    return copyTry(block, frame, *frame.fallback, type);
  // Coq has neither, so what lies inside does not matter.
  if (expr.kind == ExprKind::Choice || expr.kind == ExprKind::Suspend)
    return {program.make(ExprKind::Unknown, type)};
  if (expr.kind == ExprKind::Abort && (expr.operands.empty() || isPlainValue(*expr.operands[0])))
    return {program.make(ExprKind::Abort, type)};
  Values operands = evaluateOperands(block, frame, expr);
  if (expr.kind == ExprKind::Apply)
    return apply(block, operands[0], operands[1], type);
  if (!expr.callee) {
    std::vector<const Expr *> parts;
    for (const Value &operand : operands)
      parts.push_back(expressionOf(operand));
    Expr made = expr;
    made.type = type;
    made.operands = parts;
    return {program.make(made)};
  }
  Value made{nullptr, expr.callee, {}, std::move(operands), type};
  for (const Type *argument : expr.typeArguments)
    made.typeArguments.push_back(program.types.substitute(argument, frame.typeArguments));
  if (made.arguments.size() == arityOf(expr.callee))
    return call(block, std::move(made));
  if (!needsCare(expr.callee) && !uses.shareCycle(expr.callee, &frame.source) && made.depth() == 1)
    return {expressionOf(made)};
  for (Value &argument : made.arguments)
    argument = bind(block, argument, "");
  return made;
}

Value Copier::apply(Block &block, Value function, const Value &argument, const Type *type) {
  if (!function.isAwkward())
    return {program.make(ExprKind::Apply, type, {function.expr, expressionOf(argument)})};
  bool isLast = function.arguments.size() + 1 == arityOf(function.function);
  function.arguments.push_back(isLast ? argument : bind(block, argument, ""));
  function.type = type;
  return isLast ? call(block, std::move(function)) : function;
}

Value Copier::call(Block &block, Value saturated) {
  const Function *callee = saturated.function;
  if (uses.isInline(callee) && callee->kind == core::FunctionKind::Value) {
    Key key{callee};
    llvm::append_range(key, saturated.typeArguments);
    for (const Value &argument : saturated.arguments)
      key.push_back(argument.expr);
    if (auto known = block.shared.find(key); known != block.shared.end() && saturated.depth() == 1)
      return known->second;
    llvm::StringRef name = callee->name;
    return block.shared[key] =
               bind(block, unfold(block, saturated), name.contains(' ') ? "" : name);
  }
  if (uses.isInline(callee))
    return unfold(block, saturated);
  // A closure of its own cycle would give a new copy at each call, as a continuation does.
  bool passesOwnClosure = llvm::any_of(saturated.arguments, [&](const Value &argument) {
    return argument.isAwkward() && uses.shareCycle(argument.function, callee);
  });
  if (saturated.depth() == 1 || saturated.depth() > maxClosureDepth || passesOwnClosure ||
      callee->hints.precondition)
    return {expressionOf(saturated)};
  return uses.isRecursive(callee) ? callCopy(block, saturated) : unfold(block, saturated);
}

Value Copier::unfold(Block &block, const Value &saturated) {
  const Function &source = *saturated.function;
  Frame frame{source, saturated.typeArguments, Values(source.locals.size())};
  Values arguments;
  for (const Value &argument : saturated.arguments)
    arguments.push_back(
        bind(block, argument,
             arguments.size() < source.arity ? source.locals[arguments.size()].name : ""));
  std::copy_n(arguments.begin(), source.arity, frame.locals.begin());
  Value value = evaluate(block, frame, *source.body);
  const Type *type = program.types.substitute(source.resultType, frame.typeArguments);
  for (const Value &extra : llvm::drop_begin(arguments, source.arity))
    value = apply(block, std::move(value), extra, type = type->arguments[1]);
  return value;
}

/// The copy has the caller's type parameters, and takes what the closures have captured.
Value Copier::callCopy(Block &block, const Value &saturated) {
  Types variables;
  for (unsigned i = 0; i < block.function.typeParameterCount; ++i)
    variables.push_back(program.types.variable(i));
  Key key(variables.begin(), variables.end());
  std::vector<const Expr *> arguments;
  std::string name;
  auto flatten = [&](auto &self, const Value &value) -> void {
    key.push_back(value.function);
    if (!value.isAwkward())
      return arguments.push_back(value.expr);
    if (!uses.isInline(value.function) && name.size() < 30)
      name += (name.empty() ? "" : " ") + value.function->name;
    llvm::append_range(key, value.typeArguments);
    for (const Value &argument : value.arguments)
      self(self, argument);
    key.push_back(&program);
  };
  flatten(flatten, saturated);
  auto known = specialCopies.find(key);
  if (known != specialCopies.end())
    return {program.call(known->second, variables, arguments, saturated.type, {})};

  const Function &source = *saturated.function;
  if (name == source.name)
    name = block.function.name + " " + name;
  Function *copy = program.addFunction(name, core::FunctionKind::Named, source.range);
  auto abstract = [&](auto &self, Value &closure) -> void {
    for (size_t i = 0; i < closure.arguments.size(); ++i)
      if (Value &argument = closure.arguments[i]; argument.isAwkward())
        self(self, argument);
      else
        argument.expr = program.local(
            *copy,
            copy->addLocal(i < closure.function->arity ? closure.function->locals[i].name : "",
                           argument.expr->type));
  };
  Value general = saturated;
  abstract(abstract, general);
  copy->typeParameterCount = variables.size();
  copy->arity = copy->locals.size();
  copy->resultType = saturated.type;
  specialCopies[key] = copy;
  result.functions.emplace_back(copy, source.id);

  Function *origin = program.addFunction(name, core::FunctionKind::Named, source.range);
  unsigned id = origin->id;
  *origin = *copy;
  origin->id = id;
  origin->body = expressionOf(general);
  result.origins[copy] = origin;

  define(*copy, source, general.typeArguments, general.arguments);
  return {program.call(copy, variables, arguments, saturated.type, {})};
}

FirstOrderProgram makeFirstOrder(core::Program &program, llvm::ArrayRef<unsigned> selected,
                                 const llvm::DenseSet<unsigned> &conditional) {
  Copier copier(program, conditional);
  FirstOrderProgram &made = copier.result;
  for (unsigned definition : selected) {
    Functions &roots = made.roots.emplace_back();
    if (program.definitions[definition].whySkipped.empty())
      for (const Function *function : program.definitions[definition].functions)
        roots.push_back(copier.copyOf(function));
  }
  for (const Function *&lemma : program.lemmas)
    lemma = copier.copyOf(lemma);
  copier.finish();
  made.sourceDefinitions.swap(program.definitions);
  for (auto [function, source] : made.functions) {
    program.definitions.push_back({function->name, function->range, {function}});
    program.functions[function->id].owner = &program.definitions.back();
  }
  return std::move(made);
}

} // namespace termcheck::coq
