// The whole test of one seed: make a program, check it, and audit the answer. If it loops, do so
// again with no search for loops. Then try to pass off a damaged certificate.
#pragma once

#include "Family.h"
#include "Oracles.h"

namespace termcheck::hunt {

/// What became of the programs. The worst verdict in a program speaks for it.
struct Tally {
  std::atomic<uint64_t> programs = 0, refusedScripts = 0, checkedWithoutLoopSearch = 0;
  std::atomic<uint64_t> certifiedRecursive = 0, certifiedPlain = 0, diverging = 0, unknown = 0;
  std::atomic<uint64_t> forgeries = 0, acceptedForgeries = 0;
  Coverage coverage;
};

struct TrialSettings {
  double effort;
  std::optional<Family> family; ///< With none, the families take turns.
  std::vector<Source> examples;
  std::string coqtop = {}; ///< If set, Coq is the only oracle.
};

/// Gives a report, with the program in it, if anything is wrong. Needs a large stack.
std::optional<std::string> runTrial(uint64_t seed, const TrialSettings &settings, Tally &tally);

/// The program that the trial of `seed` starts from, under a comment that names it.
std::string programOf(uint64_t seed, const TrialSettings &settings);

} // namespace termcheck::hunt
