#include "termcheck/Search/Workbench.h"

#include "Induction/OrderSearch.h"
#include "SccMemo.h"

namespace termcheck::search {

using core::Function;

static Tracer silentTracer;

SearchContext::SearchContext(const Subject &checked, kernel::Kernel &checker, SearchOptions given)
    : subject(checked), kernel(checker), options(given),
      tracer(given.tracer ? *given.tracer : silentTracer), sccs(std::make_unique<SccMemo>(*this)),
      orders(std::make_unique<OrderSearch>(*this)) {}

SearchContext::~SearchContext() = default;

bool SearchContext::allows(size_t count, const Limit &limit) const {
  if (count > limit.value)
    tracer.limitHit(limit);
  return count <= limit.value;
}

uint64_t SearchContext::scaled(uint64_t units) const {
  return static_cast<uint64_t>(std::min(static_cast<double>(units) * options.effort, 1e18));
}

bool SearchContext::hasSmallBody(const Function &function) const {
  size_t size = 0;
  if (function.body)
    core::forEachExpr(function.body, [&](const core::Expr &expr) {
      size += 1 + (expr.callee ? subject.graph[expr.callee].unfoldedSize : 0);
    });
  return allows(size, raised(limits.maxBodyForExtensions));
}

void SearchContext::submit(const kernel::Proof &proof, kernel::Kernel::Listener *listener) {
  logic::Session session(raised(limits.kernelWork).value);
  kernel.accept(proof, session, listener);
}

std::vector<Clause> FactPolicy::factsAbout(const Function &function, SearchContext &context) const {
  if (!domain || (excludes && excludes(function)))
    return {};
  std::vector<Clause> clauses = context.facts.about(function, *domain);
  if (!llvm::is_contained(clauses, postconditionClause()) &&
      context.facts.hasPostcondition(function, *domain))
    clauses.push_back(postconditionClause());
  if (unfoldsCallees && context.hasSmallBody(function))
    clauses.push_back({.alternatives = {}, .isDefinition = true});
  return clauses;
}

Workbench::Workbench(SearchContext &shared, const Limit &limit, FactPolicy wanted,
                     uint64_t extraWork)
    : context(shared), session(shared.scaled(limit.value + extraWork)),
      abstraction(
          shared.subject,
          [this](const Function &function, bool isResultRead) {
            return isResultRead ? fetch(function) : llvm::ArrayRef<Clause>();
          },
          wanted.assumesTotality ? shared.kernel.totality() : Abstraction::nothingIsTotal, session),
      budget{limit.name, session.budget.remaining()}, policy(std::move(wanted)) {}

Workbench::~Workbench() {
  context.tracer.spent(budget, workDone());
  if (session.budget.remaining() == 0)
    context.tracer.limitHit(budget);
}

llvm::ArrayRef<Clause> Workbench::fetch(const Function &function) {
  if (!positions.count(&function)) {
    std::vector<Clause> clauses = policy.factsAbout(function, context);
    positions[&function] = fetched.size();
    fetched.emplace_back(&function, std::move(clauses));
  }
  return fetched[positions[&function]].second;
}

Claims Workbench::factsIn(const Consulted &consulted) {
  Claims facts;
  for (const auto &[function, clauses] : consulted)
    if (!clauses.empty())
      merge(facts, {{function, clauses}});
  return facts;
}

} // namespace termcheck::search
