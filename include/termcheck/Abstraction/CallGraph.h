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
  // These cover all that it calls.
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
};

class CallGraph {
public:
  explicit CallGraph(llvm::ArrayRef<const core::Function *> functions);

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
  void spreadEffects(const Component &component);
  void cutCycles(const Component &component);
  /// The size of the body once its calls are unfolded. Makes a procedure of one that is too large.
  size_t unfoldedSize(const core::Function *function);

  unsigned firstId = 0;
  bool suspends = false;
  std::vector<FunctionInfo> infos;
  std::vector<size_t> sizes;
  std::vector<Component> ordered;
};

} // namespace termcheck::abstraction
