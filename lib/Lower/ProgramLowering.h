// Lowers the definitions of a checked module to Core. A function is lowered when it is first
// needed, once for each Copy.
#pragma once

#include "TypeLowering.h"
#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Basic/Limits.h"
#include "termcheck/Core/Program.h"

#include "llvm/ADT/MapVector.h"

namespace termcheck::lower {

/// A definition with this many Num variables has 2 to that power copies.
constexpr unsigned maximumNumVariables = 10;
constexpr uint64_t maximumExpressions = 4'000'000;

/// The symbol, and the key of its copy.
using CopyKey = std::pair<const sema::Symbol *, const Concrete *>;

/// A local binding that is lambda-lifted, within one copy of the function around it.
struct LiftedBinding {
  const TypeEnvironment *environment;
  bool isStrict; ///< It is evaluated where it stands, and not when it is needed.
  llvm::ArrayRef<const sema::Symbol *> captures = {};
  llvm::MapVector<CopyKey, core::Function *> copies = {};
};

class ProgramLowering {
public:
  ProgramLowering(core::Program &output, const sema::Module &checked);

  /// Adds a Definition for each top-level name of the module, and for each method.
  void addDefinitions(Diagnostics &diagnostics);
  /// The copy of a top-level symbol. Its body is made by finish().
  core::Function *request(const sema::Symbol &symbol, const Copy &copy);
  /// Makes the bodies of the functions requested, and of all that those need. What needs a function
  /// that cannot be read is skipped, or else gets an error, as `expression` always does.
  void finish(const core::Function *expression, Diagnostics &diagnostics);

  /// The function for `symbol`, with its arity but no locals and no body.
  core::Function *declare(const sema::Symbol &symbol, unsigned captureCount,
                          const core::Definition *owner);

  core::Program &program;
  const sema::Module &module;
  TypeLowering types;
  Budget expressions;
  /// The lifted bindings in scope.
  llvm::DenseMap<const syntax::Binding *, LiftedBinding *> lifted;

private:
  struct Request {
    const sema::Symbol *symbol;
    Copy copy;
    core::Function *function;
  };

  // Definitions.cpp
  void addDefinition(const sema::Symbol &symbol);
  /// Those of `source` and of all that it imports, whether or not they are named.
  void addLemmas(const sema::Module &source, Diagnostics &diagnostics);
  /// The copies that a verdict on `symbol` is about.
  llvm::SmallVector<const core::Function *, 1> requestGeneralCopies(const sema::Symbol &symbol);
  /// The copy at Integer, or null if that is no other than the general one.
  const core::Function *requestExample(const sema::Symbol &symbol, bool &isOverWholeNumbers);

  // Unreadable.cpp
  void define(const Request &request);
  /// For each function, the nearest one that it needs and that has a problem.
  std::vector<const core::Function *> findCulprits() const;
  Diagnostic describeProblem(const core::Function &user, const core::Function &culprit) const;
  void setAsideUnreadable(const core::Function *expression, Diagnostics &diagnostics);

  llvm::DenseMap<const sema::Symbol *, const core::Definition *> owners;
  llvm::DenseMap<CopyKey, core::Function *> copies;
  std::deque<Request> pending;
  llvm::DenseSet<const sema::Module *> modulesWithLemmasAdded;
  llvm::MapVector<const core::Function *, Diagnostic> problems;
};

} // namespace termcheck::lower
