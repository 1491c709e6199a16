#include "termcheck/Certificate/Recheck.h"

namespace termcheck {

using namespace abstraction;
using namespace kernel;

void recheck(const Subject &subject, const ProofsByComponent &proofs, Kernel &kernel,
             Kernel::Listener *listener, llvm::function_ref<void(unsigned, const Proof &)> before) {
  for (unsigned i = 0; i < proofs.size(); ++i) {
    kernel.acceptEvident(subject.graph.components()[i]);
    for (const Proof &proof : proofs[i]) {
      if (before)
        before(i, proof);
      logic::Session session(workPerProof);
      kernel.accept(proof, session, listener);
      kernel.acceptEvident(subject.graph.components()[i]);
    }
  }
}

} // namespace termcheck
