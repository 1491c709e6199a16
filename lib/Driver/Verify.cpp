#include "Findings.h"
#include "Judge.h"
#include "Load.h"
#include "Verdicts.h"

#include "termcheck/Certificate/Certificate.h"
#include "termcheck/Report/Outcome.h"

#include "llvm/ADT/StringSet.h"

namespace termcheck {

namespace {

/// A claim of the certificate that `verdicts` do not bear out, or null.
const std::pair<std::string, std::string> *findUnsupportedClaim(const abstraction::Subject &subject,
                                                                const Verdicts &verdicts,
                                                                const Certificate &certificate) {
  std::multimap<llvm::StringRef, unsigned> byName;
  for (const core::Definition &definition : subject.program.definitions)
    byName.emplace(definition.name, byName.size());
  for (const auto &claim : certificate.verdicts) {
    auto bearsOut = [&](const auto &entry) {
      auto admitted = certificate.assumes.find(claim.first);
      for (const std::string &assumed : verdicts.assumptionsOf(entry.second))
        if (admitted == certificate.assumes.end() || !llvm::is_contained(admitted->second, assumed))
          return false;
      // A definition that was `conditional` may since have been proved for all arguments.
      return spelling(verdicts.of(entry.second)) == claim.second ||
             (claim.second == spelling(Verdict::Conditional) && verdicts.isProved(entry.second));
    };
    auto [first, last] = byName.equal_range(claim.first);
    if (claim.second != spelling(Verdict::Unknown) && std::none_of(first, last, bearsOut))
      return &claim;
  }
  return nullptr;
}

/// `basis` says what the verdicts rest on.
void report(const abstraction::Subject &subject, llvm::ArrayRef<unsigned> selected,
            const Verdicts &verdicts, llvm::function_ref<Verdict(unsigned)> verdictOf,
            const char *basis, FileResult &file) {
  for (unsigned index : selected) {
    const core::Definition &definition = subject.program.definitions[index];
    Verdict verdict = verdictOf(index);
    DefinitionResult &own = file.definitions.emplace_back(
        DefinitionResult{definition.name, definition.range, verdict,
                         verdict == Verdict::Skipped   ? definition.whySkipped
                         : verdict == Verdict::Partial ? "declared partial"
                         : verdict == Verdict::Assumed ? "taken on trust"
                                                       : basis});
    if (!isFailure(verdict)) {
      own.assumes = verdicts.assumptionsOf(index);
      own.reason += describeAssumptions(own.assumes);
      continue;
    }
    own.call = definition.range;
    own.reason = verdict == Verdict::Unknown ? "the certificate has no proof of it"
                                             : "the certificate shows that it does not end";
    file.diagnostics.push_back({Severity::Error, spelling(verdict).str(), own.call,
                                "'" + own.name + "' fails: " + own.reason});
  }
}

/// The migration for a certificate whose proofs are about a program that another release made of
/// this source: its verdicts stand if a new search gives them. Says whether it does.
bool confirmBySearch(const abstraction::Subject &subject, const Certificate &certificate,
                     const Options &given, FileResult &file) {
  Options options = given;
  options.only.clear();
  options.wantExplanations = false;
  Judge judge(subject, options, nullptr);
  llvm::StringSet<> decided;
  for (const auto &[name, verdict] : certificate.verdicts)
    if (verdict != spelling(Verdict::Unknown))
      decided.insert(name);
  auto isDecided = [&](unsigned index) {
    return decided.contains(subject.program.definitions[index].name);
  };
  std::vector<unsigned> wanted = selectDefinitions(subject.program, {});
  std::erase_if(wanted, std::not_fn(isDecided));
  if (!judge.run(wanted))
    throw TimedOut();
  Verdicts verdicts(subject, judge.kernel);
  if (findUnsupportedClaim(subject, verdicts, certificate))
    return false;
  file.diagnostics.push_back(
      {Severity::Note,
       "certificate",
       {},
       "the certificate's proofs were written by another release, and do not fit this one, so its "
       "verdicts were confirmed by searching again",
       {{"write a new one with --certificate, to check it with no search"}}});
  report(
      subject, selectDefinitions(subject.program, given.only), verdicts,
      [&](unsigned index) { return isDecided(index) ? verdicts.of(index) : Verdict::Unknown; },
      "by a new search", file);
  return true;
}

void verify(core::Program &program, llvm::StringRef text, const Options &options,
            VerificationResult &result) {
  abstraction::Subject subject(program);
  Certificate certificate;
  try {
    readCertificate(subject, text, certificate);
    kernel::Kernel kernel(subject);
    recheck(subject, certificate.proofs, kernel, nullptr,
            [&](unsigned component, const kernel::Proof &) {
              const core::Definition *owner =
                  subject.graph.components()[component].members.front()->owner;
              result.rejectedAt = owner ? owner->range : SourceRange();
            });
    result.rejectedAt = {};
    for (const auto &entries : subject.instances.entries)
      if (const core::Function &entry = *entries.front();
          program.isLazy && (!kernel.isTotal(&entry) || mayBeEndless(program, entry)) &&
          llvm::is_contained(certificate.verdicts,
                             std::pair(entry.owner->name, spelling(Verdict::Terminates).str())))
        kernel.runOnEveryInput(entry);
    Verdicts verdicts(subject, kernel);
    if (const auto *claim = findUnsupportedClaim(subject, verdicts, certificate)) {
      for (const core::Definition &definition : program.definitions)
        result.rejectedAt = definition.name == claim->first ? definition.range : result.rejectedAt;
      throw kernel::Rejected("its proofs do not give '" + claim->first + "' the verdict '" +
                             claim->second + "'");
    }
    report(
        subject, selectDefinitions(program, options.only), verdicts,
        [&](unsigned index) { return verdicts.of(index); }, "by the certificate", result.file);
  } catch (const kernel::Rejected &) {
    if (certificate.basis == certificateBasis() ||
        !confirmBySearch(subject, certificate, options, result.file))
      throw;
  }
  result.isAccepted = true;
}

} // namespace

VerificationResult verifySource(const std::shared_ptr<const SourceFile> &source,
                                llvm::StringRef certificate, const Options &options) {
  VerificationResult result;
  runGuarded(options, result.file, [&] {
    LoadedProgram loaded = load(source, options, result.file);
    try {
      if (loaded.program)
        verify(*loaded.program, certificate, options, result);
    } catch (const NotACertificate &problem) {
      markRefused(result.file, "certificate",
                  std::string("this is not a certificate: ") + problem.what());
    } catch (const kernel::Rejected &rejected) {
      result.rejection = rejected.what();
    } catch (const Exhausted &) {
      result.rejection = "checking it outgrew the budget";
    }
  });
  if (result.file.isUnfinished)
    result.rejection = TimedOut().what();
  return result;
}

VerificationResult verifyCertificate(const std::string &path, const std::string &certificatePath,
                                     const Options &options) {
  VerificationResult result{.rejection = {}, .file = {path}};
  std::shared_ptr<const SourceFile> source = readSource(path, result.file);
  std::shared_ptr<const SourceFile> certificate = readSource(certificatePath, result.file);
  return source && certificate ? verifySource(source, certificate->text(), options) : result;
}

} // namespace termcheck
