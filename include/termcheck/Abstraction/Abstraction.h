// Core to clauses: for each call that a function makes, and for its return, the condition under
// which it happens and the symbolic values that it carries.
//
// The clauses allow every real run. Branches that join stay one formula. A fact about a call's
// result is assumed only under that call's `hasReturned` flag, and only the calls before a point
// are among its conditions, so nested recursion needs no circular argument.
//
// Reading a feature or running a hint only names things. What a question may assume is decided when
// it is asked, by `dependenciesOf`, from the variables and calls that the question itself mentions.
#pragma once

#include "termcheck/Abstraction/Provenance.h"
#include "termcheck/Abstraction/Structure.h"
#include "termcheck/Abstraction/Subject.h"
#include "termcheck/Logic/Solver.h"

namespace termcheck::abstraction {

/// A function with its arguments and, once it has returned, its result.
struct State {
  const core::Function *function = nullptr;
  SymbolList arguments = {};
  Sum depth = {};
  const Symbol *result = nullptr;
  /// When this call is really made, and has really returned its result. Elsewhere
  /// the symbols may stand for no value at all, such as the predecessor of 0.
  Formula isMade = nullptr;
  Formula hasReturned = nullptr;
  bool mayUnfold = false; ///< By a definition among the facts.
};

/// A call expression, under the unfolded calls that lead to it. In one Abstraction, the same
/// context is the same pointer.
struct InliningContext {
  const core::Expr *site;
  const InliningContext *outer;

  /// The function whose text holds `site`, on an inlining context through the body of `procedure`.
  const core::Function &enclosing(const core::Function &procedure) const {
    return outer ? *outer->site->callee : procedure;
  }
};

struct Call {
  State callee;
  const InliningContext *inlining;
  bool isDeferred; ///< It is under a suspension or in an escaping closure.
};

/// A use of a function that cannot be assumed total.
struct Obstacle {
  Formula guard;
  const InliningContext *inlining;
};

struct Body {
  State state;
  /// The calls of procedures, in order. A closure that escapes counts as called, on any argument.
  std::vector<Call> calls = {};
  std::vector<Obstacle> obstacles = {};
  /// When the body itself raises an error or gets stuck.
  std::vector<Formula> aborts = {};
  /// When it runs code that we do not see: an unknown function, or a suspension.
  std::vector<Formula> strays = {};
  /// The calls of the user's own functions that were unfolded. Only reports read them.
  std::vector<State> unfolded = {};
};

/// A run of a hint's function. `value` is meaningful where it `returns`.
///
/// Nothing asserts that a hint returns: a total function may raise an error, and so may each
/// function that it is given. A condition about a call may assume only that the call's own hints
/// `stop`, and only as a hypothesis.
struct HintValue {
  const Symbol *value;
  Formula returns;
  /// It is left by way of code that we do not see: an unknown function, or a suspension.
  Formula isLost = nullptr;
  /// It returns, raises an error or is lost. A total hint does one of these on any real arguments.
  Formula stops = nullptr;
};

struct Reading {
  Formula isPresent;
  Sum value;
};

/// Gives the facts to assume of a call that a question depends on. `isResultRead` says whether the
/// question also depends on the call's result. A call is asked about until it has been given some.
using FactSource = std::function<llvm::ArrayRef<Clause>(const core::Function &, bool isResultRead)>;

/// All of `facts`, which must outlive the source.
FactSource allOf(const Claims &facts);

class Abstraction {
public:
  using IsTotal = std::function<bool(const core::Function *)>;
  static bool nothingIsTotal(const core::Function *) { return false; }

  Abstraction(const Subject &checked, FactSource facts, IsTotal isProvedTotal,
              logic::Session &owner);

  /// The body of `function` on unknown arguments.
  const Body &bodyOf(const core::Function *function);
  /// The body of a function on the very arguments of `state`.
  const Body &bodyFor(const State &state);
  /// The call in `body` that is number `index` in the body on unknown arguments, if it can be made.
  const Call *findCall(const Body &body, unsigned index);
  /// Whether the result of call number `index` depends on the function's arguments alone.
  bool isStableCall(const core::Function &function, unsigned index);

  /// Whether a hint of `function` means anything: it is total, and not by way of `function` itself.
  bool isUsable(const core::Hint &hint, const core::Function &function) const;
  HintValue evaluate(const core::Hint &hint, const core::Function &function,
                     llvm::ArrayRef<const Symbol *> arguments);
  HintValue evaluate(const core::Hint &hint, const State &state) {
    return evaluate(hint, *state.function, state.arguments);
  }
  HintValue postcondition(const State &returned);
  Formula givesTrue(const HintValue &hint) {
    return logic.all({hint.returns, symbols.is(hint.value, core::trueTag)});
  }
  Formula precondition(const State &state);
  /// That the hints on the arguments of a call stop. It holds wherever the call is really made.
  Formula hintsStop(const State &state);
  /// That a call has returned and met its `requires`: facts are proved only of such calls.
  Formula factsApplyTo(const State &callee);

  const core::Type *typeOf(const core::Function &function, const Place &place);
  std::pair<const Symbol *, Formula> locate(const Place &place, const State &state);
  Reading read(const Feature &feature, const State &state);
  Sum measure(const Linear &linear, const State &state);
  Formula holds(const Clause &clause, const State &state);
  Formula holds(const Claims &claims, const State &state);
  /// How a place in `later` compares with one in `earlier`, in the structural order.
  Order compare(const Place &laterPlace, const State &later, const Place &earlierPlace,
                const State &earlier);

  /// All that may be assumed in `question`: the axioms of its variables, the facts about its calls,
  /// and so on for the variables and calls in those. `observed` are sums whose values matter too.
  logic::Dependencies dependenciesOf(Formula question, llvm::ArrayRef<Sum> observed = {});
  /// Asks the solver, under just those.
  logic::Answer check(Formula question, logic::Model *model = nullptr,
                      llvm::ArrayRef<Sum> observed = {});
  bool proves(Formula hypothesis, Formula goal) {
    return check(logic.all({hypothesis, logic.negate(goal)})) == logic::Answer::Unsatisfiable;
  }
  /// The function of each call whose facts a question has depended on, in that order.
  llvm::ArrayRef<const core::Function *> factsUsed() const { return usedFacts; }

  const Subject &subject;
  const IsTotal isTotal;
  logic::Session &session;
  logic::Context logic;
  Symbols symbols;
  Provenance provenance;

private:
  friend class Executor;
  using CallKey = std::pair<const core::Function *, SymbolList>;

  void check(const Feature &feature, const core::Function &function);
  /// Notes a call whose result is known only by facts. Its `hasReturned` must be a new flag.
  void awaitFacts(const State &callee);
  bool assumeFacts(logic::Variable flag, const logic::Dependencies &question);

  FactSource factSource;
  StructuralOrder order;
  logic::Solver solver;
  std::pmr::map<const core::Function *, Body> bodies{&logic.memory};
  std::multimap<std::pair<CallKey, Formula>, Body> continuations;
  std::pmr::map<std::pair<const core::Expr *, const InliningContext *>, InliningContext>
      inliningContexts{&logic.memory};
  /// The calls that have not been given facts, by their flags.
  std::pmr::unordered_map<logic::Variable, State> withoutFacts{&logic.memory};
  std::vector<const core::Function *> usedFacts;
  /// Calls of deterministic functions, so that equal calls get one result.
  std::pmr::map<CallKey, State> knownCalls{&logic.memory};
  std::map<CallKey, HintValue> knownValues, knownHints;
  /// For the result of an unknown function or a suspension, whether there is one.
  llvm::DenseMap<const Symbol *, Formula> strayReturns;
};

} // namespace termcheck::abstraction
