// Control, and the sequencing of effects.
#include "Printer.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::coq {

using core::TypeKind;

namespace {

/// A fallback is repeated at each Fail if the copies come to no more than this many characters.
constexpr size_t longestRepetition = 240;

/// "head (fun r =>", and then the rest on lines of its own with no more indentation.
Text andThen(const std::string &head, const std::string &variable, const Text &rest) {
  std::string opening = head + " (fun " + variable + " =>";
  return {followedBy(opening, rest.text) + ")", Application};
}

} // namespace

bool Printer::isStep(const Function *callee) const {
  if (llvm::is_contained(cycle, callee))
    return true;
  return !context.uses.isInline(callee) && signatureOf(callee).hasCondition();
}

unsigned Printer::effectsOf(const Expr &expr) {
  if (auto known = effects.find(&expr); known != effects.end())
    return known->second;
  checkLimits();
  unsigned found = expr.kind == ExprKind::Fail       ? Fails
                   : context.uses.raisesItself(expr) ? Raises
                                                     : None;
  const Expr *cell = &expr;
  for (; cell->kind == ExprKind::Construct && !cell->operands.empty(); cell = cell->operands.back())
    for (const Expr *field : cell->operands.drop_back())
      found |= effectsOf(*field);
  if (cell != &expr)
    return effects[&expr] = found | effectsOf(*cell);
  for (const Expr *operand : expr.operands)
    found = (expr.kind == ExprKind::Try ? found & ~Fails : found) | effectsOf(*operand);
  for (const core::Alternative &alternative : expr.alternatives)
    found |= effectsOf(*alternative.body);
  if (expr.kind == ExprKind::Call)
    found |=
        (context.uses.mayRaise(expr.callee) ? Raises : None) | (isStep(expr.callee) ? Calls : None);
  if (expr.kind == ExprKind::Closure && !cycle.empty() &&
      context.uses.shareCycle(expr.callee, cycle.front()))
    found |= Calls;
  return effects[&expr] = found;
}

Text Printer::body(Frame frame, Text result) {
  outcome = std::move(result);
  const Expr &expr = *frame.function->body;
  if (style == Style::Term && (effectsOf(expr) & Calls))
    throw Unexportable("one of its hints calls a function that is not total");
  return emit(expr, frame, {nullptr, style, context.uses.mayRaise(frame.function)});
}

/// Ends the body with `value`, which is an option if the body's result is.
Text Printer::end(const Text &value, const Continuation &next) {
  switch (next.style) {
  case Style::Term:
    return value;
  case Style::Steps:
    return applied("Termcheck.Return", value);
  case Style::Equation:
    return {hang(outcome.text + " =", value.at(Comparison - 1)), Comparison};
  case Style::Rules:
    break;
  }
  return infix(value, "=", outcome, Comparison);
}

Text Printer::give(const Text &value, const Continuation &next) {
  if (next.rest)
    return next.rest(value);
  return end(next.isOption ? applied("Some", value) : value, next);
}

Text Printer::unwrap(const Text &option, const Continuation &next) {
  if (!next.rest)
    return end(option, next);
  Nested nested(*this);
  std::string value = newVariable("");
  Text rest = next.rest({value});
  if (next.style == Style::Term)
    return letIn("let?", value, option, rest);
  return matched(option, {{"None", end({"None"}, next)}, {"Some " + value, rest}});
}

std::string Printer::bindLocal(Frame &frame, unsigned local) {
  auto [read, isNew] = readLocals.try_emplace(frame.function);
  if (isNew)
    core::forEachExpr(frame.function->body, [&, &locals = read->second](const Expr &expr) {
      if (expr.kind == ExprKind::Local)
        locals.insert(expr.index);
    });
  const core::Local &bound = frame.function->locals[local];
  frame.locals[local] = {read->second.contains(local) ? newVariable(bound.name, bound.type) : "_"};
  return frame.locals[local].text;
}

Text Printer::emit(const Expr &expr, Frame &frame, const Continuation &next) {
  checkLimits();
  unsigned found = effectsOf(expr);
  if (!found)
    return give(term(expr, frame, !next.rest), next);
  if (expr.kind == ExprKind::Fail)
    return *frame.fallback;
  if (expr.kind == ExprKind::Abort && expr.operands.empty() && !next.rest)
    return end({"None"}, next);
  if (found == Raises && !next.rest && next.style != Style::Term)
    return end(emit(expr, frame, {nullptr, Style::Term, true}), next);
  bool isControl =
      expr.kind == ExprKind::Let || expr.kind == ExprKind::Case || expr.kind == ExprKind::Try;
  if (!isControl)
    return emitOperands(expr, frame, {}, next);
  if (!next.rest)
    return emitControl(expr, frame, next);
  if (found == Raises) {
    Text option = emitControl(expr, frame, {nullptr, Style::Term, true});
    option = {"(" + option.at(Binder - 1) + " : option " +
              context.datatypes.print(typeOf(expr.type, frame)).atom() + ")"};
    return unwrap(option, next);
  }
  // The branches join again, so the rest is written once, as a function.
  Nested nested(*this);
  std::string join = newVariable("continue"), value = newVariable("", expr.type);
  std::string head =
      join + " (" + value + " : " + context.datatypes.print(typeOf(expr.type, frame)).text + ")";
  if (next.style == Style::Steps)
    head += " : " + context.names.of(cycle.front()) + "_steps _";
  Text rest = next.rest({value});
  Continuation joined = next;
  joined.rest = [&](const Text &result) { return applied(join, result); };
  return letIn("let", head, rest, emitControl(expr, frame, joined));
}

Text Printer::emitControl(const Expr &expr, Frame &frame, const Continuation &next) {
  if (expr.kind == ExprKind::Try)
    return emitTry(expr.operands, frame, next);
  Continuation inner = next;
  inner.rest = [&](const Text &value) {
    if (expr.kind == ExprKind::Case)
      return emitCase(expr, frame, value, next);
    Nested nested(*this);
    if (llvm::is_contained(variablesInScope, value.text)) {
      frame.locals[expr.index] = value;
      return emit(*expr.operands[1], frame, next);
    }
    std::string name = bindLocal(frame, expr.index);
    return letIn("let", name, value, emit(*expr.operands[1], frame, next));
  };
  return emit(*expr.operands[0], frame, inner);
}

Text Printer::emitTry(llvm::ArrayRef<const Expr *> operands, Frame &frame,
                      const Continuation &next) {
  if (operands.size() == 1)
    return emit(*operands.front(), frame, next);
  Nested nested(*this);
  Text rest = emitTry(operands.drop_front(), frame, next), fallback = rest;
  std::string name;
  if ((countFails(*operands.front()) - 1) * rest.text.size() > longestRepetition) {
    name = newVariable("otherwise");
    fallback = {name + " tt", Application};
  }
  const Text *outer = std::exchange(frame.fallback, &fallback);
  Text first = emit(*operands.front(), frame, next);
  frame.fallback = outer;
  std::string type =
      next.style == Style::Steps ? " : " + context.names.of(cycle.front()) + "_steps _" : "";
  return name.empty() ? first : letIn("let", name + " (_ : unit)" + type, rest, first);
}

Text Printer::emitCase(const Expr &expr, Frame &frame, const Text &scrutinee,
                       const Continuation &next) {
  const Type *type = typeOf(expr.operands[0]->type, frame);
  auto branchFor = [&](unsigned tag) {
    Nested nested(*this);
    for (const core::Alternative &alternative : expr.alternatives) {
      if (alternative.tag != tag)
        continue;
      std::string below =
          alternative.binders.empty() ? "_" : bindLocal(frame, alternative.binders[0]);
      Text body = emit(*alternative.body, frame, next);
      Text predecessor = inScope(true, infix(scrutinee, "-", {"1"}, Addition));
      return below == "_" ? body : letIn("let", below, predecessor, body);
    }
    return emit(*expr.operands[1], frame, next);
  };
  if (type->is(TypeKind::Nat)) {
    Text zero = branchFor(core::zeroTag);
    return conditional(inScope(true, infix(scrutinee, "=?", {"0"}, Comparison)), zero,
                       branchFor(core::successorTag));
  }
  if (type == context.program.types.boolean()) {
    Text then = branchFor(core::trueTag), otherwise = branchFor(core::falseTag);
    if (then.text == "false" && otherwise.text == "true")
      return applied("negb", scrutinee);
    if (then.text == "true" && otherwise.isShort())
      return infix(scrutinee, "||", otherwise, Addition);
    if (otherwise.text == "false" && then.isShort())
      return infix(scrutinee, "&&", then, Product);
    return conditional(scrutinee, then, otherwise);
  }
  std::vector<std::pair<std::string, Text>> arms;
  for (const core::Alternative &alternative : expr.alternatives) {
    Nested nested(*this);
    Texts fields;
    for (unsigned binder : alternative.binders)
      fields.push_back({bindLocal(frame, binder)});
    std::string pattern = context.datatypes.construct(type, alternative.tag, fields).text;
    arms.emplace_back(pattern, emit(*alternative.body, frame, next));
  }
  if (expr.operands.size() > 1)
    arms.emplace_back("_", emit(*expr.operands[1], frame, next));
  if (type->is(core::DataForm::Tuple) && arms.size() == 1)
    return letIn("let", "'" + arms[0].first, scrutinee, arms[0].second);
  return matched(scrutinee, arms);
}

Text Printer::emitOperands(const Expr &expr, Frame &frame, Texts done, const Continuation &next) {
  while (done.size() < expr.operands.size() && !effectsOf(*expr.operands[done.size()]))
    done.push_back(term(*expr.operands[done.size()], frame,
                        !done.empty() || expr.callee || expr.kind == ExprKind::Construct));
  if (done.size() < expr.operands.size()) {
    Continuation inner = next;
    inner.rest = [&](const Text &value) {
      Texts more = done;
      more.push_back(value);
      return emitOperands(expr, frame, std::move(more), next);
    };
    return emit(*expr.operands[done.size()], frame, inner);
  }
  if (expr.kind == ExprKind::Abort)
    return end({"None"}, next);
  if (expr.kind == ExprKind::Call && isStep(expr.callee))
    return emitCall(expr, frame, done, next);
  if (expr.kind == ExprKind::Closure && !cycle.empty() &&
      context.uses.shareCycle(expr.callee, cycle.front()))
    return emitLambda(expr, frame, std::move(done), next);
  Text value = combine(expr, frame, std::move(done), !next.rest);
  bool isOption = context.uses.raisesItself(expr) ||
                  (expr.kind == ExprKind::Call && context.uses.mayRaise(expr.callee));
  return isOption ? unwrap(value, next) : give(value, next);
}

Text Printer::emitCall(const Expr &expr, const Frame &frame, const Texts &operands,
                       const Continuation &next) {
  Nested nested(*this);
  Frame callee = frameFor(expr.callee, typeArgumentsOf(expr, frame), operands);
  for (unsigned variable : signatureOf(expr.callee).ordered)
    context.datatypes.needOrder(callee.typeArguments[variable]);
  auto goOn = [&](const Text &result) {
    return context.uses.mayRaise(expr.callee) ? unwrap(result, next) : give(result, next);
  };
  bool isExplicit = !undeterminedVariables(expr, false).empty();
  bool isInCycle = llvm::is_contained(cycle, expr.callee);
  if (style != Style::Steps && !isInCycle) {
    std::string proof = newVariable("d");
    Text rest = goOn(applied(call(callee, "", isExplicit).text, Text{proof}));
    return {"exists " + proof + "," + (rest.isShort() ? " " : "\n") + rest.text, Binder};
  }
  std::string result = newVariable("");
  Text rest = goOn({result});
  if (style == Style::Rules) {
    std::string head = "exists " + result + ", " +
                       applied(call(callee, "_returns", isExplicit).text, Text{result}).text +
                       " /\\";
    return {followedBy(head, rest.text), Binder};
  }
  if (!isInCycle)
    return andThen(
        applied("Termcheck.Use", {call(callee, "", isExplicit), call(callee, "_same", isExplicit)})
            .text,
        result, rest);
  Text step = andThen(applied("Termcheck.Call", call(callee, "_call", isExplicit)).text,
                      "(" + result + " : " + resultType(callee).text + ")", rest);
  if (signatureOf(expr.callee).form != Form::Requiring)
    return step;
  return applied("Termcheck.Require", {call(callee, "_requires", isExplicit), step});
}

/// A closure that makes calls of the cycle, and goes to a function that is not known.
Text Printer::emitLambda(const Expr &expr, const Frame &frame, Texts operands,
                         const Continuation &next) {
  const Function *function = expr.callee;
  if (style != Style::Steps || operands.size() + 1 != function->arity ||
      context.uses.mayRaise(function) || signatureOf(cycle.front()).form != Form::Total)
    throw Unexportable("it stores or returns a function that makes a recursive call");
  hasLambdaSteps = true;
  Nested nested(*this);
  const core::Local &last = function->parameters().back();
  operands.push_back({newVariable(last.name, last.type)});
  Frame inner = frameFor(function, typeArgumentsOf(expr, frame), operands);
  Continuation ending{nullptr, Style::Steps, false};
  Text steps = context.uses.isInline(function) ? emit(*function->body, inner, ending)
                                               : emitCall(expr, frame, operands, ending);
  Text lambda = quantified("fun",
                           "(" + operands.back().text + " : " +
                               context.datatypes.print(typeOf(last.type, inner)).text + ")",
                           steps);
  std::string value = newVariable("", expr.type);
  return andThen(applied("Termcheck.Lambda (fun given => given)", lambda).text, value,
                 give({value}, next));
}

} // namespace termcheck::coq
