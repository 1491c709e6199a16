#include "ExportToCoq.h"

#include "Judge.h"
#include "Load.h"

#include "termcheck/Coq/Export.h"
#include "termcheck/Report/Outcome.h"

namespace termcheck {
namespace {

void noteGap(const DefinitionResult &definition, FileResult &result) {
  const CoqFunction &function = definition.coq;
  if (function.gap.empty() || definition.verdict == Verdict::Skipped ||
      (function.isOnDomain && definition.verdict != Verdict::Terminates))
    return;
  const char *what = function.name.empty() ? "' is left out of the file for Coq: "
                     : function.isOnDomain ? "' is defined in Coq only on its domain: "
                                           : "' has no theorem in Coq for what it claims: ";
  result.diagnostics.push_back({.severity = Severity::Note,
                                .rule = "coq",
                                .range = definition.range,
                                .message = "'" + definition.name + what + function.gap,
                                .subject = definition.name});
}

/// The verdicts stand, but the user did not get all that was asked for.
void refuseExport(const std::string &why, FileResult &result) {
  result.isBadInput = true;
  result.diagnostics.push_back({Severity::Error, "coq", {}, "nothing was written for Coq: " + why});
}

} // namespace

void exportToCoq(const std::shared_ptr<const SourceFile> &source, llvm::ArrayRef<unsigned> selected,
                 const Options &options, FileResult &result) try {
  Options again = options;
  again.only.clear();
  again.onTrace = nullptr;
  again.wantCertificate = true;
  auto loadAgain = [&] {
    FileResult ignored;
    LoadedProgram loaded = load(source, again, ignored);
    if (!loaded.program)
      throw coq::NoCoq("a module changed while it was being checked");
    return std::move(loaded.program);
  };
  auto prove = [&](const abstraction::Subject &subject) {
    Judge judge(subject, again, nullptr);
    if (!judge.run(selectDefinitions(subject.program, {})))
      throw TimedOut();
    return judge.journal.proofs();
  };
  coq::Exported exported = coq::exportProgram({loadAgain, prove, selected, options.coqtop});
  result.coq = std::move(exported.text);
  if (options.coqtop.empty())
    result.diagnostics.push_back(
        {.severity = Severity::Note,
         .rule = "coq",
         .range = {},
         .message = "no coqtop has tried the file for Coq, so one of its proofs may fail"});
  for (auto [definition, made] : llvm::zip(result.definitions, exported.definitions)) {
    definition.coq = {made.name, made.isOnDomain, made.gap};
    if (made.isOnDomain && !definition.assumes.empty())
      definition.coq.gap = "its proof rests on 'assume'";
    if (made.isOnDomain && definition.verdict != Verdict::Terminates)
      definition.coq.gap = "its verdict is '" + std::string(spelling(definition.verdict)) + "'";
    noteGap(definition, result);
  }
} catch (const coq::NoCoq &problem) {
  refuseExport(problem.what(), result);
} catch (const TimedOut &limit) {
  refuseExport(limit.what(), result);
}

} // namespace termcheck
