#include "termcheck/Theory/Denotation.h"

#include "termcheck/Basic/Limits.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/Support/SaveAndRestore.h>

namespace termcheck::theory {

using namespace core;

namespace {

/// In expressions. A larger helper stays a call, which a lemma can then be about.
constexpr size_t largestInlined = 24;
constexpr uint64_t maxExpressions = 200'000;

/// How an expression ends. At most one of the three conditions holds.
struct Outcome {
  const Term *value, *returns, *raises;
  const Term *fails; ///< It gives up an operand of a Try.
};

class Walk {
public:
  Walk(const Subject &checked, std::vector<Site> *found, unsigned firstFree)
      : subject(checked), terms(checked.terms), sites(found), nextVariable(firstFree) {}

  Outcome unfold(const Function &function, TermRange arguments, const Term *guard) {
    if (!function.body || !subject.graph[&function].isExact)
      throw Malformed("'" + function.name + "' has no exact meaning");
    TermList own(arguments.begin(), arguments.end());
    own.resize(function.locals.size());
    llvm::SaveAndRestore<TermList *> enter(locals, &own);
    return run(*function.body, guard);
  }

private:
  Outcome give(const Term *value) { return {value, yes, no, no}; }

  Outcome choose(const Term *condition, const Outcome &then, const Outcome &otherwise) {
    auto pick = [&](const Term *left, const Term *right) {
      return left && right ? terms.choose(condition, left, right) : left ? left : right;
    };
    return {pick(then.value, otherwise.value), pick(then.returns, otherwise.returns),
            pick(then.raises, otherwise.raises), pick(then.fails, otherwise.fails)};
  }

  /// `first`, and then `second` if that returns.
  Outcome sequence(const Outcome &first, const Outcome &second) {
    return {second.value, terms.both(first.returns, second.returns),
            terms.either(first.raises, terms.both(first.returns, second.raises)),
            terms.both(first.returns, second.fails)};
  }

  const Term *narrow(const Term *guard, const Term *condition) {
    return sites ? terms.both(guard, condition) : guard;
  }

  Outcome run(const Expr &expr, const Term *guard) {
    budget.spend();
    switch (expr.kind) {
    case ExprKind::Local:
      return give((*locals)[expr.index]);
    case ExprKind::Integer:
      return give(terms.integer(*expr.value));
    case ExprKind::Fail:
      return {nullptr, no, no, yes};
    case ExprKind::Try:
      return runTry(expr.operands, guard);
    case ExprKind::Suspend: {
      llvm::SaveAndRestore<bool> later(isDeferred, true);
      Outcome inner = run(*expr.operands[0], guard);
      if (!inner.value)
        throw Malformed("a suspension has no value");
      return give(terms.make({.kind = TermKind::Suspension,
                              .operands = {inner.value, inner.returns},
                              .type = expr.type}));
    }
    default:
      break;
    }
    bool hasTail = expr.kind == ExprKind::Let || expr.kind == ExprKind::Case;
    TermList operands;
    Outcome before = give(nullptr);
    for (const Expr *operand : hasTail ? expr.operands.take_front() : expr.operands) {
      before = sequence(before, run(*operand, narrow(guard, before.returns)));
      if (!operands.emplace_back(before.value))
        return before;
    }
    return sequence(before, runOn(expr, operands, narrow(guard, before.returns)));
  }

  Outcome runTry(llvm::ArrayRef<const Expr *> operands, const Term *guard) {
    Outcome first = run(*operands.front(), guard);
    if (operands.size() == 1)
      return first;
    Outcome rest = runTry(operands.drop_front(), narrow(guard, first.fails));
    const Term *fails = std::exchange(first.fails, no);
    return choose(fails, rest, first);
  }

  Outcome runOn(const Expr &expr, const TermList &operands, const Term *guard) {
    switch (expr.kind) {
    case ExprKind::Let:
      (*locals)[expr.index] = operands[0];
      return run(*expr.operands[1], guard);
    case ExprKind::Case:
      return runCase(expr, operands[0], guard);
    case ExprKind::Construct:
      return give(terms.make({TermKind::Construct, operands, expr.index, 0, expr.type}));
    case ExprKind::Primitive:
      return runPrimitive(expr.primitive, operands[0], operands[1]);
    case ExprKind::Call:
      return call(expr, operands, guard);
    case ExprKind::Closure:
      if (sites) {
        llvm::SaveAndRestore<bool> later(isDeferred, true);
        TermList arguments = operands;
        arguments.push_back(terms.variable(nextVariable++, expr.type->arguments[0]));
        call(expr, arguments, guard);
      }
      return give(terms.call(TermKind::Closure, expr.callee, operands));
    case ExprKind::Apply:
    case ExprKind::Force:
      return {terms.make({TermKind::Apply, operands}), terms.make({TermKind::Answers, operands}),
              no, no};
    case ExprKind::Abort:
      return {nullptr, no, yes, no};
    default:
      throw Malformed("an expression has no exact meaning");
    }
  }

  Outcome runCase(const Expr &expr, const Term *scrutinee, const Term *guard) {
    bool isNumber = scrutinee->type->isNumber();
    llvm::SmallVector<std::pair<const Term *, Outcome>, 4> branches;
    const Term *isOther = yes;
    for (const Alternative &alternative : expr.alternatives) {
      const Term *test =
          isNumber ? terms.less(terms.integer(0), scrutinee) : terms.is(scrutinee, alternative.tag);
      if (isNumber && alternative.tag == zeroTag)
        test = terms.negate(test);
      for (unsigned i = 0; i < alternative.binders.size(); ++i)
        (*locals)[alternative.binders[i]] = isNumber ? terms.subtract(scrutinee, terms.integer(1))
                                                     : terms.field(scrutinee, alternative.tag, i);
      branches.emplace_back(test, run(*alternative.body, narrow(guard, test)));
      isOther = narrow(isOther, terms.negate(test));
    }
    if (expr.operands.size() > 1)
      branches.emplace_back(isOther, run(*expr.operands[1], narrow(guard, isOther)));
    if (branches.empty())
      throw Malformed("a type has no values");
    Outcome outcome = branches.pop_back_val().second;
    for (const auto &[test, branch] : llvm::reverse(branches))
      outcome = choose(test, branch, outcome);
    return outcome;
  }

  Outcome runPrimitive(Primitive op, const Term *left, const Term *right) {
    const Term *zero = terms.integer(0);
    if (op == Primitive::Monus)
      return give(terms.maximum(zero, terms.subtract(left, right)));
    if (!isDivision(op))
      return give(terms.primitive(op, left, right));
    bool wantsQuotient = op == Primitive::Div || op == Primitive::Quot;
    const Term *value =
        terms.primitive(wantsQuotient ? Primitive::Div : Primitive::Mod, left, right);
    if (op == Primitive::Quot || op == Primitive::Rem) {
      const Term *isNegative =
          terms.choose(terms.less(zero, right), terms.less(left, zero), terms.less(zero, left));
      const Term *isWhole = terms.equal(terms.primitive(Primitive::Mod, left, right), zero);
      value = terms.choose(
          terms.both(isNegative, terms.negate(isWhole)),
          wantsQuotient ? terms.add(value, terms.integer(1)) : terms.subtract(value, right), value);
    }
    const Term *isByZero = terms.equal(right, zero);
    return {value, terms.negate(isByZero), isByZero, no};
  }

  Outcome call(const Expr &site, const TermList &arguments, const Term *guard) {
    const Function &callee = *site.callee;
    const abstraction::FunctionInfo &info = subject.graph[&callee];
    bool isInlined = !info.isProcedure && (callee.kind == FunctionKind::Anonymous ||
                                           (!callee.owner && callee.takesClosure()) ||
                                           info.unfoldedSize <= largestInlined);
    path.push_back(&site);
    Outcome inner{};
    if (sites && info.isProcedure)
      sites->push_back({path, &callee, arguments, guard, isDeferred});
    else if (sites || isInlined)
      inner = unfold(callee, arguments, guard);
    path.pop_back();
    if (isInlined)
      return inner;
    return {terms.call(TermKind::Call, &callee, arguments),
            terms.call(TermKind::Returns, &callee, arguments),
            info.mayAbort ? terms.call(TermKind::Raises, &callee, arguments) : no, no};
  }

  const Subject &subject;
  TermPool &terms;
  const Term *yes = terms.truth(true), *no = terms.truth(false);
  std::vector<Site> *sites;
  unsigned nextVariable;
  Budget budget{maxExpressions, "a function is too large to reason about"};
  TermList *locals = nullptr;
  llvm::SmallVector<const Expr *, 2> path;
  bool isDeferred = false;
};

} // namespace

Denotation denote(const Subject &subject, const Function &function, TermRange arguments) {
  Outcome outcome = Walk(subject, nullptr, 0).unfold(function, arguments, nullptr);
  return {outcome.value, outcome.returns, outcome.raises};
}

std::vector<Site> sitesIn(const Subject &subject, const Function &function, TermRange arguments) {
  std::vector<Site> sites;
  Walk(subject, &sites, variablesOf(arguments).size())
      .unfold(function, arguments, subject.terms.truth(true));
  return sites;
}

const Term *givesTrue(const Subject &subject, const Hint &hint, TermRange arguments) {
  TermPool &terms = subject.terms;
  if (!hint)
    return terms.truth(true);
  const Term *value = denote(subject, *hint.function, arguments).value;
  return terms.both(terms.call(TermKind::Returns, hint.function, arguments),
                    value ? value : terms.truth(false));
}

const Term *isInRange(TermPool &terms, const Term *value, const Type *type) {
  return type->isNumber() && !type->is(TypeKind::Int) ? terms.atMost(terms.integer(0), value)
                                                      : terms.truth(true);
}

} // namespace termcheck::theory
