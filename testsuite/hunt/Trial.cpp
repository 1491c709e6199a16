#include "Trial.h"

#include "Damage.h"
#include "Expander.h"
#include "Generator.h"
#include "Grammars/Grammars.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Lower/Frontend.h"

#include "llvm/ADT/StringExtras.h"

#include <set>

namespace termcheck::hunt {
namespace {

constexpr unsigned programsPerNearMiss = 4;
/// A low effort is quick, but never reaches the costly methods, such as the search for recurrent
/// sets.
constexpr unsigned programsPerDeepSearch = 8, deepSearchFactor = 5;
/// On a loop every method spends its whole budget, while a wrong proof tends to come at once.
constexpr double effortSavedOnLoops = 4, effortForTheorems = 0.3;
/// Effort bounds the search, and fuel the runs; this only keeps a runaway from stalling the hunt.
constexpr int secondsPerStep = 20;

class Trial {
public:
  Trial(uint64_t number, const TrialSettings &settings)
      : seed(number), family(settings.family.value_or(familyOf(seed))), random(seed) {
    bool isDeep = seed % programsPerDeepSearch == 0 && needsCostlyMethods();
    options.effort = settings.effort * (isDeep ? deepSearchFactor : 1);
    // Theorems cost more than any low effort allows.
    if (family == Family::Lemmas || family == Family::Norms)
      options.effort = std::max(options.effort, effortForTheorems);
    options.timeoutSeconds = secondsPerStep;
    options.coqtop = settings.coqtop;
    if (family == Family::Modules) {
      modules = generateModuleTree(random);
      return;
    }
    options.wantCertificate = true;
    if (family == Family::Examples && !settings.examples.empty())
      if (std::optional<Mutant> mutant = mutate(*random.pick(settings.examples), random)) {
        source = mutant->source;
        options.only = {mutant->definition};
        return;
      }
    source =
        std::make_shared<SourceFile>(isScript() ? "generated.smt2" : "generated.fl", generate());
    if (!isScript() && random.oneIn(programsPerNearMiss))
      if (std::optional<Mutant> mutant = mutate(*source, random))
        source = mutant->source;
  }

  void run(Tally &tally) {
    if (modules) {
      count(auditModules(*modules, options, tally.coverage), tally);
      return;
    }
    FileResult result = checkSource(source, options);
    // Some scripts are ill sorted on purpose, and to refuse one is never a wrong verdict.
    if (result.isBadInput && isScript()) {
      ++tally.programs;
      ++tally.refusedScripts;
      return;
    }
    count(result, tally);
    if (!options.coqtop.empty())
      return auditExport(source, result, options, tally.coverage);
    audit(result, result.certificate, tally.coverage);
    if (result.isUnfinished)
      return;
    checkWithoutLoopSearch(result, tally);
    tryForgery(result.certificate, tally);
  }

  /// What is being tested now, under a comment that ends in `remark`.
  std::string describe(const std::string &remark) const {
    std::string comment = isScript() ? "; " : "-- ";
    std::string text = comment + "seed " + std::to_string(seed) + " of " + nameOf(family) + remark +
                       "\n" + (modules ? modules->str() : source->text().str());
    if (!circumstance.empty())
      for (llvm::StringRef line : llvm::split(circumstance, '\n'))
        text += comment + line.str() + "\n";
    return text;
  }

private:
  bool isScript() const { return family == Family::SmtNames || family == Family::SmtTheories; }

  /// The other families recur in simple ways, and aim at something else.
  bool needsCostlyMethods() const {
    return family == Family::Recursion || family == Family::Examples ||
           family == Family::SmtTheories;
  }

  std::string generate() {
    auto from = [&](const char *grammar, llvm::StringRef start = "program") {
      return Expander(grammar, random).text(start);
    };
    switch (family) {
    case Family::Hints:
      return from(grammars::hints);
    case Family::EmptyTypes:
      return from(grammars::emptyTypes, "hintOnEmptyType");
    case Family::Polymorphism:
      return from(grammars::emptyTypes, "polymorphicRecursion");
    case Family::PhantomTypes:
      return from(grammars::phantomTypes);
    case Family::NegativeTypes:
      return from(grammars::negativeTypes);
    case Family::Lemmas:
      return from(grammars::lemmas);
    case Family::Norms:
      return from(grammars::norms);
    case Family::SmtNames:
      return from(grammars::smtNames);
    case Family::SmtTheories:
      return from(grammars::smtTheories);
    default:
      return generateProgram(random);
    }
  }

  /// The search stops at a loop, and so a right `diverges` would hide a wrong proof by a later
  /// method. A `conditional` may have stopped at one too.
  void checkWithoutLoopSearch(const FileResult &first, Tally &tally) {
    Options proving = options;
    proving.seeksLoops = false;
    proving.only.clear();
    proving.effort /= family == Family::Lemmas || family == Family::Norms ? 1 : effortSavedOnLoops;
    for (const DefinitionResult &judged : first.definitions)
      if (judged.verdict == Verdict::Diverges || judged.verdict == Verdict::Conditional)
        proving.only.push_back(judged.name);
    if (proving.only.empty())
      return;
    ++tally.checkedWithoutLoopSearch;
    circumstance = "with no search for loops";
    FileResult second = checkSource(source, proving);
    for (const DefinitionResult &before : first.definitions)
      for (const DefinitionResult &after : second.definitions)
        if (before.witness && before.range == after.range && isCertified(after.verdict) &&
            after.assumes.empty())
          throw Finding("'" + after.name + "' is certified, but has the witness " +
                        *before.witness);
    audit(second, second.certificate, tally.coverage);
    circumstance.clear();
  }

  void tryForgery(const std::string &certificate, Tally &tally) {
    std::string forgery = certificate;
    if (isScript() || random.oneIn(2))
      forgery = damage(certificate, random);
    else if (std::optional<Mutant> mutant = mutate(*source, random))
      source = mutant->source;
    else
      return;
    circumstance = "with this forged certificate:\n" + forgery;
    VerificationResult verified = verifySource(source, forgery, options);
    if (verified.file.isInternalError)
      throw Finding(verified.file.diagnostics.back().message);
    ++tally.forgeries;
    if (verified.isAccepted) {
      ++tally.acceptedForgeries;
      audit(verified.file, forgery, tally.coverage);
    }
  }

  static void count(llvm::ArrayRef<FileResult> results, Tally &tally) {
    bool diverges = false, isUnknown = false, isRecursive = false;
    for (const FileResult &result : results) {
      isUnknown |= result.isUnfinished;
      // Modules are checked with no certificate, and always recur.
      isRecursive |=
          result.certificate.empty() || llvm::StringRef(result.certificate).contains("\"rule\"");
      for (const DefinitionResult &judged : result.definitions) {
        diverges |= judged.verdict == Verdict::Diverges;
        isUnknown |= judged.verdict == Verdict::Unknown;
      }
    }
    ++tally.programs;
    ++(diverges      ? tally.diverging
       : isUnknown   ? tally.unknown
       : isRecursive ? tally.certifiedRecursive
                     : tally.certifiedPlain);
  }

  void audit(FileResult result, llvm::StringRef certificate, Coverage &coverage) {
    if (result.isBadInput || result.isInternalError)
      throw Finding("the program is not judged: " + result.diagnostics.back().message);
    if (result.isUnfinished)
      return;
    llvm::erase_if(result.definitions, [&](const DefinitionResult &judged) {
      return !audited.emplace(source, judged.range.begin, judged.verdict).second;
    });
    DeadlineScope deadline(std::chrono::steady_clock::now() + std::chrono::seconds(secondsPerStep));
    if (isScript()) {
      auditScript(*source, result, random, coverage);
      return;
    }
    auditVerdicts(source, result, options, coverage);
    Diagnostics diagnostics;
    LoadedProgram loaded = loadFl(source, {}, diagnostics);
    auditProofs(abstraction::Subject(*loaded.program), certificate, coverage);
  }

  uint64_t seed;
  Family family;
  Random random;
  Options options;
  // One of these two is set.
  Source source;
  std::optional<ModuleTree> modules;
  /// A verdict that a later check gives again needs no second round of runs.
  std::set<std::tuple<Source, uint32_t, Verdict>> audited;
  std::string circumstance; ///< How the present check differs from the first.
};

} // namespace

std::optional<std::string> runTrial(uint64_t seed, const TrialSettings &settings, Tally &tally) {
  Trial trial(seed, settings);
  try {
    trial.run(tally);
    return std::nullopt;
  } catch (const TimedOut &) {
    return trial.describe(": a run stalls, though its fuel is limited");
  } catch (const std::exception &problem) {
    return trial.describe(std::string(": ") + problem.what());
  }
}

std::string programOf(uint64_t seed, const TrialSettings &settings) {
  return Trial(seed, settings).describe("");
}

} // namespace termcheck::hunt
