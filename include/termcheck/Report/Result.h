// What a run found, as plain data. Every report format is drawn from this alone.
#pragma once

#include "termcheck/Basic/Diagnostic.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace termcheck {

enum class Verdict {
  Terminates,
  Productive,
  Conditional,
  Partial,
  Diverges,
  Unknown,
  Assumed,
  Skipped
};

/// One row of `--explain`: a measure, a fact or a side condition.
struct ExplanationLine {
  SourceRange call = {};   ///< The call that a side condition is for; empty on other rows.
  std::string label = {};  ///< On rows with no call: "fact", "measure", "invariant"…
  std::string text = {};   ///< "k ≰ n ⇒ k - (n + 1) < k - n"
  std::string remark = {}; ///< "proved, where r = f k (n + 1)"
};

/// A side condition as a complete SMT-LIB script that is `unsat`.
struct SmtScript {
  std::string definition;
  std::string text;
};

/// What the file for Coq has of a definition.
struct CoqFunction {
  std::string name = {};   ///< Empty if it is left out.
  bool isOnDomain = false; ///< The function takes a proof that its arguments are in its domain.
  std::string gap = {};    ///< Why it is left out or on its domain, or why a theorem is missing.
};

struct DefinitionResult {
  std::string name;
  SourceRange range;
  Verdict verdict = Verdict::Unknown;
  std::string reason = {};                       ///< One line.
  SourceRange call = {};                         ///< The offending call, on a failure.
  std::optional<std::string> witness = {};       ///< For Diverges.
  std::vector<ExplanationLine> explanation = {}; ///< Filled in on request.
  std::vector<std::string> assumes = {}; ///< The `assume`d definitions that its proof rests on.
  /// For a failure, the definitions in which the fault lies, in source order.
  std::vector<std::string> culprits = {};
  std::string reportedWith = {}; ///< The definition whose error stands for this one's too.
  bool mayBeConditional = false; ///< For a failure: it would pass if a proved definition used it.
  CoqFunction coq = {};          ///< Filled in on request.
};

/// A call from one definition to another.
struct CallEdge {
  std::string caller;
  std::string callee;
  bool isOffending = false; ///< It lies on the cycle that a failure reports.
};

/// What a rewrite system adds to its verdicts, which are all for innermost rewriting.
struct Rewriting {
  static constexpr const char *strategy = "innermost";
  bool hasIntegers = false;
  /// No rules overlap, so it ends under every strategy if it ends innermost.
  bool isOrthogonal = false;
  /// A rule has a variable only on its right, which we take to stand for normal forms.
  bool hasFreeVariables = false;
};

struct FileResult {
  std::string path;
  /// Set when the input was refused. Then `diagnostics` says why, and only Haskell has definitions.
  bool isBadInput = false;
  /// Set when termcheck itself went wrong on this file.
  bool isInternalError = false;
  /// Set when the time limit came before the definitions were known.
  bool isUnfinished = false;
  std::vector<DefinitionResult> definitions = {}; ///< In source order.
  /// Warnings, errors in the input, and one error for each cause of failure.
  Diagnostics diagnostics = {};
  // These five are filled in on request.
  std::string coq = {};
  std::vector<CallEdge> callGraph = {};
  std::vector<SmtScript> smtScripts = {};
  std::string certificate = {};
  std::string dump = {};
  /// Keeps alive the files that the ranges point into.
  std::vector<std::shared_ptr<const SourceFile>> sources = {};
  std::optional<Rewriting> rewriting = {}; ///< Set for a rewrite system that was read.
  std::string category = {}; ///< The competition's category that the answer is for, if any.
  bool isHaskell =
      false; ///< Then an error in the input costs only some definitions their verdicts.
};

} // namespace termcheck
