#include "Load.h"
#include "Verdicts.h"

#include "termcheck/Certificate/Certificate.h"
#include "termcheck/Report/Outcome.h"

namespace termcheck {

namespace {

void checkClaims(const abstraction::Subject &subject, const Verdicts &verdicts,
                 const Certificate &certificate) {
  std::multimap<llvm::StringRef, unsigned> byName;
  for (const core::Definition &definition : subject.program.definitions)
    byName.emplace(definition.name, byName.size());
  for (const auto &claim : certificate.verdicts) {
    auto [first, last] = byName.equal_range(claim.first);
    if (claim.second != spelling(Verdict::Unknown) && std::none_of(first, last, [&](auto &entry) {
          return spelling(verdicts.of(entry.second)) == claim.second;
        }))
      throw kernel::Rejected("its proofs do not give '" + claim.first + "' the verdict '" +
                             claim.second + "'");
  }
}

void verify(core::Program &program, llvm::StringRef text, const Options &options,
            VerificationResult &result) {
  std::vector<unsigned> selected = selectDefinitions(program, options.only);
  abstraction::Subject subject(program);
  kernel::Kernel kernel(subject);
  Certificate certificate = readCertificate(subject, text);
  recheck(subject, certificate.proofs, kernel);
  Verdicts verdicts(subject, kernel);
  checkClaims(subject, verdicts, certificate);
  for (unsigned index : selected) {
    const core::Definition &definition = program.definitions[index];
    Verdict verdict = verdicts.of(index);
    DefinitionResult &own = result.file.definitions.emplace_back(
        DefinitionResult{definition.name, definition.range, verdict,
                         verdict == Verdict::Partial ? "declared partial" : "by the certificate"});
    if (!isFailure(verdict))
      continue;
    own.call = definition.range;
    own.reason = verdict == Verdict::Unknown ? "the certificate has no proof of it"
                                             : "the certificate shows that it does not end";
    result.file.diagnostics.push_back({Severity::Error, spelling(verdict).str(), own.call,
                                       "'" + own.name + "' fails: " + own.reason});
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
