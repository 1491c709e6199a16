#include "termcheck/Abstraction/Demand.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::abstraction {

using namespace core;

namespace {

constexpr Demand everyDepth{0, 0, true};
/// A need whose offset keeps rising gets a steeper slope, and in the end every depth.
constexpr int64_t unit = Demand::unit, largestOffset = 16 * unit, largestSlope = 8 * unit,
                  largestCoefficient = 1 << 24;

int64_t steeper(int64_t slope) {
  for (int64_t next : {unit / 4, unit / 3, unit / 2, 2 * unit / 3, unit, 3 * unit / 2})
    if (next > slope)
      return next;
  return (slope / unit + 1) * unit;
}

/// A product of two coefficients, rounded up.
int64_t times(int64_t left, int64_t right) {
  int64_t product = left * right;
  return product / unit + (product % unit > 0);
}

Demand bounded(int64_t slope, int64_t offset) {
  return slope > largestCoefficient || offset > largestCoefficient ? everyDepth
                                                                   : Demand{slope, offset};
}

/// A demand that is at least both of these wherever d ≥ least.
Demand join(Demand left, Demand right, int64_t least) {
  if (left.isUnbounded || right.isUnbounded)
    return everyDepth;
  int64_t slope = std::max(left.slope, right.slope);
  int64_t atLeast = std::max(left.slope * least + left.offset, right.slope * least + right.offset);
  return bounded(slope, atLeast - slope * least);
}

/// `need` of a callee that is observed to the depth `demand`.
Demand compose(Demand need, Demand demand) {
  if (need.isUnbounded || need.slope == 0)
    return need;
  if (demand.isUnbounded)
    return demand;
  return bounded(times(need.slope, demand.slope), times(need.slope, demand.offset) + need.offset);
}

} // namespace

/// One walk over a body, from the result back to the parameters.
class Demands::Pass {
public:
  Pass(Demands &owner, const Function &function)
      : locals(function.locals.size()), demands(owner), leastAtBinder(function.locals.size()) {}

  std::vector<Demand> locals;

  /// `least` is a lower bound on d wherever `expr` is evaluated.
  void visit(const Expr &expr, Demand demand, int64_t least) {
    checkLimits();
    // What is evaluated at all is observed to depth 0.
    demand = demands.shapes.of(expr.type).maySuspend ? join(demand, {}, least) : Demand{};
    switch (expr.kind) {
    case ExprKind::Local:
      locals[expr.index] = join(locals[expr.index], demand, leastAtBinder[expr.index]);
      return;
    case ExprKind::Let:
      leastAtBinder[expr.index] = least;
      visit(*expr.operands[1], demand, least);
      return visit(*expr.operands[0], locals[expr.index], least);
    case ExprKind::Case:
      return visitCase(expr, demand, least);
    case ExprKind::Apply:
      // Nothing is known of how deep an unknown function needs its argument.
      visit(*expr.operands[0], demand, least);
      return visit(*expr.operands[1], everyDepth, least);
    case ExprKind::Closure:
    case ExprKind::Call:
      demands.onExpr[&expr] = demand;
      for (unsigned i = 0; i < expr.operands.size(); ++i)
        visit(*expr.operands[i], compose(demands.need(*expr.callee, i), demand), least);
      return;
    case ExprKind::Suspend:
      return visitSuspension(expr, demand, least);
    case ExprKind::Force:
      return visit(*expr.operands[0], compose({unit, unit}, demand), least);
    case ExprKind::Construct:
      // Such a value must be finite, so no suspension in it counts as a guard.
      if (demands.shapes.of(expr.type).recursThroughCodata)
        demand = everyDepth;
      break;
    case ExprKind::Cast:
      // Where the type is forgotten, such a value may be built with nothing to say that it is one.
      if (demands.shapes.mayHoldDataThroughCodata(expr.type))
        demand = everyDepth;
      break;
    case ExprKind::Try:
    case ExprKind::Choice:
      break;
    default:
      demand = everyDepth;
    }
    for (const Expr *operand : expr.operands)
      visit(*operand, demand, least);
  }

private:
  void visitCase(const Expr &expr, Demand demand, int64_t least) {
    Demand ofFields;
    for (const Alternative &alternative : expr.alternatives) {
      for (unsigned binder : alternative.binders)
        leastAtBinder[binder] = least;
      visit(*alternative.body, demand, least);
      for (unsigned binder : alternative.binders)
        ofFields = join(ofFields, locals[binder], least);
    }
    if (expr.operands.size() > 1)
      visit(*expr.operands[1], demand, least);
    visit(*expr.operands[0], ofFields, least);
  }

  void visitSuspension(const Expr &expr, Demand demand, int64_t least) {
    demands.onExpr[&expr] = demand;
    if (demand == Demand{})
      return;
    if (demand.slope > 0 && demand.slope * least + demand.offset < unit)
      ++least;
    visit(*expr.operands[0], compose({unit, -unit}, demand), least);
  }

  Demands &demands;
  std::vector<int64_t> leastAtBinder;
};

Demands::Demands(const CallGraph &calls, TypeShapes &typeShapes)
    : graph(calls), shapes(typeShapes) {
  // The last round over a component changes nothing, and so checks the needs found before it.
  for (const Component &component : graph.components())
    for (bool changed = matter(); changed;) {
      changed = false;
      for (const Function *function : component.members)
        changed |= function->body && update(*function, component);
      steepen(component);
    }
}

Demand Demands::need(const Function &function, unsigned parameter) const {
  auto known = needs.find(&function);
  return known == needs.end() ? Demand{} : known->second[parameter];
}

bool Demands::update(const Function &function, const Component &component) {
  Pass pass(*this, function);
  pass.visit(*function.body, {unit, 0}, 0);
  std::vector<Demand> &known = needs[&function];
  known.resize(function.arity);
  bool changed = false, isSteeper = false;
  for (unsigned i = 0; i < function.arity; ++i) {
    Demand raised = join(known[i], pass.locals[i], 0);
    raised = raised.slope > largestSlope ? everyDepth : raised;
    isSteeper |= raised.slope > known[i].slope;
    changed |= std::exchange(known[i], raised) != raised;
  }
  if (isSteeper && component.isRecursive)
    forgetOffsets(component);
  return changed;
}

/// An offset that made up for too flat a slope is too large for a steeper one. In `f (f s)` such an
/// excess would double in each round. Slopes rise only finitely often, so the rounds still end.
void Demands::forgetOffsets(const Component &component) {
  for (const Function *function : component.members)
    if (auto known = needs.find(function); known != needs.end())
      for (Demand &need : known->second)
        need.offset = 0;
}

/// Needs can raise one another, as when two arguments change places, so all high ones go at once.
void Demands::steepen(const Component &component) {
  llvm::SmallVector<Demand *, 4> high;
  for (const Function *function : component.members)
    if (auto known = needs.find(function); known != needs.end())
      for (Demand &need : known->second)
        if (need.offset > largestOffset / 2)
          high.push_back(&need);
  if (llvm::any_of(high, [](const Demand *need) { return need->offset > largestOffset; }))
    for (Demand *need : high)
      *need = need->slope < largestSlope ? Demand{steeper(need->slope), 0} : everyDepth;
}

} // namespace termcheck::abstraction
