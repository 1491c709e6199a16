#include "Pursuit.h"

#include "termcheck/Basic/Statistics.h"

namespace termcheck::search {

using namespace kernel;
using core::Function;

Prover::Prover(const Subject &subject, Kernel &kernel, SearchOptions options)
    : shared(new Shared{subject, kernel, options}), failures(subject.program.functions.size()),
      postponed(subject.graph.components().size()) {}

Prover::~Prover() = default;

/// The failure that stops `work`, if any.
static std::optional<Failure> guarded(llvm::function_ref<void()> work) {
  try {
    work();
    return std::nullopt;
  } catch (const Exhausted &exhausted) {
    return Failure{exhausted.what()};
  } catch (const Rejected &rejected) {
    return Failure{std::string("the kernel did not confirm the proof: ") + rejected.what()};
  }
}

bool Prover::prove(unsigned index, llvm::ArrayRef<Goal> goals, bool isHurried) {
  PhaseTimer timer(Phase::Search);
  const Component &component = shared->subject.graph.components()[index];
  std::unique_ptr<Pursuit> &pursuit = postponed[index];
  // Whatever stops this first try will be met again, and reported, for each goal.
  if (component.isRecursive && !pursuit)
    guarded([&] { proveByStructure(component); });
  shared->kernel.acceptEvident(component);
  for (const Goal &goal : goals) {
    if (shared->kernel.isTotal(goal.function) || failures[goal.function->id])
      continue;
    bool isPostponed = false;
    std::optional<Failure> failure;
    std::optional<Failure> stopped = guarded([&] {
      if (!pursuit) {
        pursuit = std::make_unique<Pursuit>(*shared, goal);
        isPostponed = !pursuit->begin() && isHurried;
      }
      if (!isPostponed)
        failure = pursuit->finish();
    });
    if (isPostponed)
      return false;
    pursuit.reset();
    if (failure || stopped)
      failures[goal.function->id] = std::make_unique<Failure>(failure ? *failure : *stopped);
    shared->kernel.acceptEvident(component);
  }
  return true;
}

/// Most recursion is structural, and then holds for all arguments.
void Prover::proveByStructure(const Component &component) {
  Functions procedures;
  llvm::copy_if(component.members, std::back_inserter(procedures),
                [&](const Function *member) { return shared->subject.graph[member].isProcedure; });
  std::optional<Attempt> attempt(std::in_place, *shared, procedures);
  if (!attempt->advance(Tier::Structure))
    return;
  TotalityProof proof = std::move(attempt->proof);
  Reasons why = std::move(attempt->reasons);
  attempt.reset(); // The kernel needs as much memory again.
  shared->submit(std::move(proof), procedures.front(), why);
}

void Prover::Shared::submit(Proof proof, const Function *about, const Reasons &why) {
  logic::Session session(std::max(work::kernel, allow(work::kernel)));
  kernel.accept(proof, session);
  unsigned component = subject.graph[about].component;
  llvm::append_range(reasons[component], why);
  if (options.keepsProofs)
    proofs[component].push_back(std::move(proof));
}

const Reasons &Prover::reasonsFor(unsigned component) const { return shared->reasons[component]; }

std::vector<Proof> Prover::proofsOf(unsigned component) const {
  std::vector<Proof> all;
  llvm::append_range(all, shared->facts.proofsOf(component));
  llvm::append_range(all, shared->proofs[component]);
  return all;
}

} // namespace termcheck::search
