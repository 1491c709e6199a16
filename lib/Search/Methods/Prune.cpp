// Removes the calls whose conditions cannot hold. Most such calls appear once calling contexts have
// paired each call with the next: `f True` is never followed by a call under `not b`.

#include "Method.h"

namespace termcheck::search {

using namespace kernel;

/// Not if an earlier step shows that it has been tried, and the conditions are the same since.
static bool mayFindNew(const Problem &problem) {
  const Derivation *last = problem.derivation;
  while (last && &last->method == &methods::descent)
    last = last->earlier;
  return !last || !last->method.onlyRemovesCalls;
}

static Proposal findImpossibleCalls(Problem &problem) {
  Step step{Rule::Prune};
  for (unsigned i = 0; i < problem.scc.edges.size(); ++i)
    if (problem.abstraction.check(problem.conditions()[i]) == logic::Answer::Unsatisfiable)
      step.edges.push_back(i);
  return step.edges.empty() ? Proposal{} : Proposal{std::move(step)};
}

const Method methods::prune{"prune", mayFindNew, findImpossibleCalls, true};

} // namespace termcheck::search
