// Who calls whom in a specialised program, and which functions are procedures.
//
// A procedure is reasoned about on its own, through facts and invariants. Any other function is
// unfolded where it is called, which loses nothing. Every cycle of calls passes through a
// procedure.
#pragma once

#include "termcheck/Core/Specialize.h"
#include "termcheck/Core/TypeShape.h"

namespace termcheck::abstraction {

struct FunctionInfo {
  /// Those that its body calls or lets escape, each once.
  llvm::SmallVector<const core::Function *, 4> callees;
  unsigned component = 0;
  bool isProcedure = false;
  /// It has no body, or takes a function out of a type that is not strictly positive.
  bool hasObstacle = false;
  /// In expressions, once its calls are unfolded. It is 0 for a procedure.
  size_t unfoldedSize = 0;

  // These cover all that it calls.
  bool isExact = true; ///< Its values are the real ones: it has no choice, unknown or stuck term.
  bool isDeterministic = true;
  bool mayAbort = false;
  bool meetsHint = false;
  bool mayStray = false; ///< It applies an unknown function or forces a suspension.
};

struct Component {
  llvm::SmallVector<const core::Function *, 2> members;
  /// The other components that its members call, or that their hints are in.
  llvm::SmallVector<unsigned, 4> dependencies;
  bool isRecursive = false;
  /// The latest earlier component that holds the proof of a lemma. Proofs in this one may use that
  /// lemma and those before it.
  std::optional<unsigned> lastLemma = {};
};

class CallGraph {
public:
  /// The `lemmaProofs`, in order, come as early as they can.
  CallGraph(llvm::ArrayRef<const core::Function *> functions,
            llvm::ArrayRef<const core::Function *> lemmaProofs);

  const FunctionInfo &operator[](const core::Function *function) const {
    return infos[function->id - firstId];
  }
  /// Each comes after its dependencies.
  llvm::ArrayRef<Component> components() const { return ordered; }
  /// Whether any function builds a suspension.
  bool hasSuspensions() const { return suspends; }

private:
  FunctionInfo &info(const core::Function *function) { return infos[function->id - firstId]; }
  void scan(const core::Function &function);
  /// Those that must be dealt with before `function`, or together with it.
  llvm::SmallVector<const core::Function *, 8> prerequisitesOf(const core::Function &function);
  void spreadEffects(const Component &component);
  void cutCycles(const Component &component);
  /// The size of the body once its calls are unfolded. Makes a procedure of one that is too large.
  size_t unfoldedSize(const core::Function *function);

  unsigned firstId = 0;
  bool suspends = false;
  std::vector<FunctionInfo> infos;
  std::vector<Component> ordered;
};

} // namespace termcheck::abstraction
