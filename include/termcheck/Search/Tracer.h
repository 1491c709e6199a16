// What the search does, event by event, for `--trace`. A tracer changes nothing about the search.
#pragma once

#include "termcheck/Kernel/Scc.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

enum class Activity : uint8_t {
  Goal,
  Obligations,  ///< One stage, on hints and `requires`.
  Scc,          ///< One stage, on an SCC.
  Facts,        ///< Inference in one domain.
  Invariants,   ///< Likewise.
  RecurrentSet, ///< Likewise.
  Loops,
  Claim, ///< A lemma, or the `ensures` hints of a component.
};

/// A case of one call that the solver found.
struct Counterexample {
  unsigned edge;
  std::optional<kernel::Linear> measure; ///< The caller's candidate that fails there, if any.
  logic::Formula question;
  std::vector<logic::Sum> observed; ///< The features before and after the call.
  logic::Model model;
};

/// This one ignores all events.
class Tracer {
public:
  virtual ~Tracer() = default;
  /// Activities nest. `variant` names the stage or the domain.
  virtual void begin(Activity, llvm::StringRef /*variant*/,
                     llvm::ArrayRef<const core::Function *>) {}
  virtual void end(bool /*hasSucceeded*/) {}
  /// The step is null if the method found none.
  virtual void tried(llvm::StringRef /*method*/, kernel::Abstraction &, const kernel::Scc &,
                     const kernel::Step *) {}
  /// After this counterexample, no measure was left to try.
  virtual void refuted(kernel::Abstraction &, const kernel::Scc &, const Counterexample &) {}
  virtual void inferred(kernel::Abstraction &, const kernel::Claims &) {}
  /// The first variables of `statement` are the parameters of `owner`.
  virtual void decided(const core::Term * /*statement*/, const core::Function & /*owner*/,
                       bool /*isProved*/) {}
  /// The kernel has not accepted the facts that were just inferred.
  virtual void rejected(const std::exception &) {}
  /// The activity has been done before, and its result is used again.
  virtual void recalled() {}
  virtual void spent(const Limit & /*budget*/, uint64_t /*units*/) {}
  virtual void limitHit(const Limit &) {}
};

/// An activity, which has failed unless `succeeds` is told otherwise.
class TraceScope {
public:
  TraceScope(Tracer &listener, Activity activity, llvm::StringRef variant,
             llvm::ArrayRef<const core::Function *> functions)
      : tracer(listener) {
    tracer.begin(activity, variant, functions);
  }
  ~TraceScope() { tracer.end(hasSucceeded); }
  TraceScope(const TraceScope &) = delete;
  TraceScope &operator=(const TraceScope &) = delete;

  bool succeeds(bool success) { return hasSucceeded = success; }

private:
  Tracer &tracer;
  bool hasSucceeded = false;
};

} // namespace termcheck::search
