// Takes a new kernel through all the proofs about a program, with no search.
#pragma once

#include "termcheck/Kernel/Kernel.h"

namespace termcheck {

/// The proofs about each component of the call graph.
using ProofsByComponent = std::vector<std::vector<kernel::Proof>>;

/// It is far more than any proof of ours takes, and stops a hostile one.
constexpr uint64_t workPerProof = 400'000'000;

/// Gives `kernel` every proof, callees first. Throws Rejected.
void recheck(const abstraction::Subject &subject, const ProofsByComponent &proofs,
             kernel::Kernel &kernel, kernel::Kernel::Listener *listener = nullptr,
             llvm::function_ref<void(unsigned component, const kernel::Proof &)> before = nullptr);

} // namespace termcheck
