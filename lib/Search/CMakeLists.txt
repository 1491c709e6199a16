termcheck_layer(Search
  SOURCES
    Prover.cpp GoalSearch.cpp TotalitySearch.cpp SccSearch.cpp SccMemo.cpp Strategy.cpp Trim.cpp
    FailureHistory.cpp Workbench.cpp CacheKey.cpp Candidates.cpp Guards.cpp
    Sampler.cpp Concrete.cpp
    Methods/CallingContexts.cpp Methods/CaseSplit.cpp Methods/HopelessCall.cpp
    Methods/MeasureHint.cpp Methods/Prune.cpp Methods/Ranking.cpp Methods/Structural.cpp
    Ranking/MeasureTemplate.cpp Ranking/Polyhedron.cpp Ranking/Synthesis.cpp
    Claims/FactBase.cpp Claims/Inference.cpp Claims/Invariants.cpp Claims/TemplateDomain.cpp
    Claims/Templates.cpp
    Induction/Claims.cpp Induction/Conjectures.cpp Induction/Families.cpp Induction/Inductions.cpp
    Induction/Library.cpp
    Induction/Norms.cpp Induction/Orders.cpp Induction/OrderSearch.cpp Induction/Patterns.cpp
    Induction/Questions.cpp Induction/TheoremProver.cpp
    Induction/Transitions.cpp Induction/Trial.cpp
    Loops/Inputs.cpp Loops/Loops.cpp Loops/RecurrentSets.cpp
  USES Kernel)
