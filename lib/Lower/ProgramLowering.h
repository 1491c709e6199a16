// Lowers the definitions of a checked module to Core. A function is lowered when it is first
// needed, once for each way that its Num variables are read.
#pragma once

#include "TypeLowering.h"
#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Program.h"
#include "termcheck/Sema/Module.h"

#include "llvm/ADT/MapVector.h"

namespace termcheck::lower {

/// A definition with this many Num variables has 2 to that power copies.
constexpr unsigned maximumNumVariables = 10;
constexpr uint64_t maximumExpressions = 4'000'000;

/// One copy of what a symbol defines.
struct Instance {
  const sema::Symbol *symbol;
  CoreTypes numbers; ///< For its Num variables.
  core::Function *function;
};

/// The symbol, and the tuple of its numbers if it has any.
using InstanceKey = std::pair<const sema::Symbol *, const core::Type *>;

/// A local binding that is lambda-lifted, within one copy of the function around it.
struct LiftedBinding {
  const TypeEnvironment *environment;
  bool isStrict; ///< It stands in a `let`, not in a `where`.
  llvm::ArrayRef<const sema::Symbol *> captures = {};
  llvm::MapVector<InstanceKey, Instance> instances = {};
};

class ProgramLowering {
public:
  ProgramLowering(core::Program &output, const sema::Module &checked);

  /// Adds a Definition for each top-level name of the module.
  void addDefinitions(Diagnostics &diagnostics);
  /// The copy of a top-level symbol. Its body is made by finish().
  core::Function *request(const sema::Symbol &symbol, llvm::ArrayRef<const core::Type *> numbers);
  /// Makes the bodies of the functions requested, and of all that those need.
  void finish(Diagnostics &diagnostics);

  InstanceKey keyOf(const sema::Symbol &symbol, llvm::ArrayRef<const core::Type *> numbers);
  /// The function for `symbol`, with its arity but no locals and no body.
  core::Function *declare(const sema::Symbol &symbol, unsigned captureCount,
                          const core::Definition *owner);

  core::Program &program;
  TypeLowering types;
  Budget expressions;
  /// The lifted bindings in scope.
  llvm::DenseMap<const syntax::Binding *, LiftedBinding *> lifted;

private:
  void addDefinition(const sema::Symbol &symbol);
  /// Those of `source` and of all that it imports, whether or not they are named.
  void addLemmas(const sema::Module &source, Diagnostics &diagnostics);
  /// One for each way to read its Num variables.
  llvm::SmallVector<const core::Function *, 1> requestAllCopies(const sema::Symbol &symbol);

  const sema::Module &module;
  llvm::DenseMap<const sema::Symbol *, const core::Definition *> owners;
  llvm::DenseMap<InstanceKey, core::Function *> instances;
  std::deque<Instance> pending;
  llvm::DenseSet<const sema::Module *> modulesWithLemmasAdded;
};

} // namespace termcheck::lower
