// The budgets and bounds of the search. None bears on soundness: past one, a proof is lost.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace termcheck::search {

/// A limit that `--trace` names when it is hit.
struct Limit {
  const char *name;
  uint64_t value;
};

struct SearchLimits {
  // Budgets, in units of about a microsecond, which `--effort` scales. Each piece of work has its
  // own, so what is proved does not depend on the order in which the pieces are done.

  /// Executing all that a goal calls, and the methods that need no solver.
  Limit structureWork{"structure-work", 20'000'000};
  /// One stage on one SCC.
  Limit sccWork{"scc-work", 200'000};
  uint64_t sccWorkPerEdge = 5'000;
  /// The facts about one group of recursive functions, in one domain; twice in `basic`.
  Limit factWork{"fact-work", 160'000};
  uint64_t factWorkPerFunction = 15'000;
  /// The invariants on the way from a goal to one SCC, in one domain.
  Limit invariantWork{"invariant-work", 450'000};
  /// One stage on a goal's hints and the `requires` of its callees.
  Limit obligationWork{"obligation-work", 2'000'000};
  /// Running a goal on inputs; and, apart from that, asking the solver for inputs.
  Limit loopWork{"loop-work", 300'000};
  Limit recurrentSetWork{"recurrent-set-work", 150'000};
  /// Finding the call to blame; and, apart from that, a `requires` to suggest.
  Limit blameWork{"blame-work", 200'000};
  /// Dropping from a finished proof the claims that it does not need.
  Limit trimWork{"trim-work", 2'000'000};
  /// Checking is far cheaper than searching; this only has to stop a runaway.
  Limit kernelWork{"kernel-work", 40'000'000};

  /// Once the stages with extended domains have spent this on one SCC, the rest are not tried.
  /// - Facts count even if another goal inferred them, so that the order of work does not matter.
  /// - One stage counts for at most half, so that at least two are tried.
  /// - A goal starts from what its callees spent in vain on the same SCC (FailureHistory.h).
  Limit extensionWork{"extension-work", 300'000};

  // Candidate features (Candidates.h).

  size_t maxPathLength = 5;         ///< Fields followed into an argument.
  size_t maxBranchingsOnPath = 2;   ///< Of those, in types with several constructors.
  size_t maxTestedConstructors = 6; ///< A type with more is not looked into.
  size_t maxCountedTypes = 4;       ///< Recursive types counted inside one value.
  size_t maxCountedConstructors = 10;
  size_t maxOccurrenceFeatures = 8; ///< Pairs of a list and a key.
  size_t maxCallFeatures = 3;       ///< Results of a function's own calls.
  size_t maxClaimFeatures = 28;     ///< Inference costs the cube of this.
  size_t maxMeasureFeatures = 96;   ///< Each is an unknown of a linear program.
  size_t maxSharedFeatures = 4096;  ///< Where many share one unknown.
  size_t maxConstants = 12;         ///< Literals taken as thresholds and as sample values.

  // Facts and invariants (Claims/).

  size_t maxSums = 2500; ///< Templates for one function.
  size_t maxCases = 24;  ///< Cases in which each of them is bounded.
  size_t maxGuardCases = 4;
  /// How often the solver may push one bound to the next threshold, before it is dropped.
  unsigned maxWidenings = 3;
  /// A larger group gets only the facts of the domains up to `basic`.
  Limit maxGroupForExtensions{"group-size", 24};
  /// A function with more expressions, counting those unfolded in it, has too many branches for
  /// more than that: it gets no extension, and is not unfolded in its callers. `--effort` scales
  /// this too.
  Limit maxBodyForExtensions{"body-size", 250};
  Limit maxFunctionsWithInvariants{"invariant-functions", 24};
  /// Runs of one function: in all, and in a row that refute nothing.
  unsigned maxSampleRuns = 400, maxQuietRuns = 24;
  unsigned maxSampleSize = 6;       ///< About so many constructors in an argument.
  uint64_t sampleFuel = 150;        ///< Calls in one run.
  unsigned maxCallsSeenPerRun = 12; ///< Of one function.
  size_t maxObservedNodes = 200;    ///< Larger values take too long to measure.

  // Measures (Ranking/).

  Limit maxSynthesisRounds{"synthesis-rounds", 40};
  /// An SCC with more nodes, or a node with more arguments, first tries measures with shared
  /// coefficients.
  size_t maxSmallNodes = 6, maxSmallArity = 24;
  /// With more edges, an edge enters the linear program only when it breaks a candidate.
  size_t maxEagerEdges = 24;
  /// With more unknowns over several nodes, a measure is not made as short as it could be.
  size_t maxUnknownsToThin = 12;

  // Finer views of an SCC (Methods/).

  /// Pairs of calls that calling contexts may give: in most stages, and in the last.
  Limit maxContextEdges{"context-edges", 36}, maxDeepContextEdges{"deep-context-edges", 160};
  Limit maxEdgesToSplit{"split-edges", 24};
  /// How often each may be used on the way to one SCC.
  Limit maxRefinements{"refinements", 5}, maxSplits{"splits", 4};
  Limit maxPartialRankings{"partial-rankings", 3}, maxPhases{"phases", 3};

  // Theorems, and measures made of terms (Induction/).
  /// One lemma, the `ensures` hints of one component, or the other hints of one goal or SCC.
  Limit claimWork{"claim-work", 2'200'000};
  /// The measures for one SCC, with all that they need.
  Limit orderWork{"order-work", 450'000};
  /// What the solver may spend on one question at first. For the user's claims it grows.
  uint64_t scriptWork = 25'000, maxScriptWork = 150'000;
  /// How deep it may unfold, in turn. The last is only for the user's claims.
  std::array<unsigned, 3> depths{2, 4, 6};
  uint64_t quickClaimWork = 250'000; ///< Before a claim is taken apart into cases.
  size_t maxInductions = 4;
  uint64_t refutationWork = 20'000, trialFuel = 300;
  unsigned runsPerFunction = 90;
  size_t maxLeaves = 10; ///< Parts of the arguments, or of a result, that norms are taken of.
  size_t maxFunctionsGuessedAbout = 12, maxNormsGuessedAbout = 5;
  Limit maxOrderNodes{"order-nodes", 5}, maxOrderEdges{"order-edges", 24};
  size_t transitionsPerEdge = 40;
  Limit maxOrdersTried{"orders-tried", 4};

  // Loops (Loops/).

  uint64_t shortRunFuel = 600, longRunFuel = 12'000;
  uint64_t workPerCall = 4;
  unsigned maxForces = 40, maxObservationDepth = 10; ///< In a codata result.
  size_t maxLongRuns = 12;        ///< Runs out of fuel that are kept for a closer look.
  size_t maxRecurrentSetRuns = 3; ///< Of those, searched for a recurrent set.
  size_t maxSteeredCalls = 24, maxSteeredDepth = 4; ///< That the solver finds inputs for.
  int64_t maxSteeredListLength = 200;
  size_t maxRecurrentSetNodes = 400; ///< In the arguments of the call that enters the set.
  size_t framesToSettle = 6;         ///< Calls skipped before a run is taken to be in the set.
  Limit maxRecurrentSetFunctions{"recurrent-set-functions", 16};
  /// After this many goals of one component have had a thorough search in vain, the rest get none.
  Limit maxVainLoopSearches{"vain-loop-searches", 4};

  /// A question about more imported functions than this is not kept for other files.
  size_t maxCachedFunctions = 256;
};

extern const SearchLimits limits;

} // namespace termcheck::search
