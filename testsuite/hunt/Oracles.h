// Holds what the checker says of a program against real runs of it. What a run shows rests on the
// evaluator alone, and not on the abstraction or the solver.
#pragma once

#include "ModuleTree.h"
#include "Mutator.h"

#include "termcheck/Abstraction/Subject.h"
#include "termcheck/Driver/Driver.h"

#include <atomic>

namespace termcheck::hunt {

/// A run contradicts the checker, or the checker went wrong by its own account.
struct Finding : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// How much the oracles have looked at, to show that they are not idle.
struct Coverage {
  std::atomic<uint64_t> runs = 0;
  std::atomic<uint64_t> explosiveRuns = 0; ///< Of those, the ones that were too long to judge.
  std::atomic<uint64_t> witnesses = 0, applications = 0, conditionals = 0, filesCompared = 0;
  std::atomic<uint64_t> facts = 0, invariants = 0, measures = 0, theorems = 0;
  std::atomic<uint64_t> coqFiles = 0, coqDefinitions = 0, coqTotal = 0;
};

/// More than the search gives a run before it looks for a recurrent set.
constexpr uint64_t fuelForWitness = 15'000;

inline bool isCertified(Verdict verdict) {
  return verdict == Verdict::Terminates || verdict == Verdict::Productive;
}

/// Also of the parameters that only the function's result takes.
std::vector<const core::Type *> parameterTypesOf(const core::Function &function);

// Each of these throws Finding.

/// In a `.fl` file, a certified definition ends on small inputs and on certified functions, and
/// the witness that a report prints can be evaluated and does not end.
void auditVerdicts(const Source &source, const FileResult &result, const Options &options,
                   Coverage &coverage);

/// A `conditional` definition is private, or can really be given a function.
void auditConditional(core::Program &program, const core::Definition &definition,
                      Coverage &coverage);

/// As auditVerdicts, for an SMT-LIB script.
void auditScript(const SourceFile &source, const FileResult &result, Random &random,
                 Coverage &coverage);

/// Checks the roots in one run, and gives the results. Each must have the verdicts that it gets
/// alone, and those that it gets when every link is a copy.
std::vector<FileResult> auditModules(const ModuleTree &tree, Options options, Coverage &coverage);

/// The facts, invariants, hints and measures of a certificate hold of real calls, and its loops do
/// not end.
void auditProofs(const abstraction::Subject &subject, llvm::StringRef certificate,
                 Coverage &coverage);

/// Coq accepts the definitions that terminate, with their proofs. `options` must name `coqtop`.
void auditExport(const Source &source, const FileResult &result, Options options,
                 Coverage &coverage);

} // namespace termcheck::hunt
