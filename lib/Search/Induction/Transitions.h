// Sample runs of the calls in an SCC: pairs of a caller's arguments and a callee's.
#pragma once

#include "Conjectures.h"

#include "termcheck/Kernel/Condition.h"

namespace termcheck::search {

struct SampledScc {
  struct Node {
    const core::Function *function;
    TermList parameters, places;
    std::deque<Trial> states = {};
  };
  /// A call of a node. Those that are edges of the SCC come first, in order.
  struct Arc {
    const core::Function *caller;
    std::optional<unsigned> source; ///< Nothing if the caller is no node.
    unsigned target;
    theory::Site site;
    /// States of the source and of the target.
    std::vector<std::pair<unsigned, unsigned>> transitions = {};
  };

  /// Throws Malformed if a call has no exact meaning.
  SampledScc(kernel::Abstraction &abstraction, const kernel::Scc &scc);

  /// Adds the other calls of nodes that are made in `scope`.
  void addCallers(kernel::Abstraction &abstraction, const kernel::Scope &scope);
  /// Starts runs at each node that `isOpen` to any arguments, and at each caller that is no node.
  void sample(Budget &budget, llvm::function_ref<bool(const core::Function *)> isOpen);

  /// The guards and the arguments of the edges from `node`.
  TermList termsFrom(unsigned node) const;
  TermList allTerms() const;
  llvm::ArrayRef<Arc> edges() const { return llvm::ArrayRef<Arc>(arcs).take_front(edgeCount); }

  const Subject &subject;
  std::vector<Node> nodes;
  std::vector<Arc> arcs;
  size_t edgeCount;
};

} // namespace termcheck::search
