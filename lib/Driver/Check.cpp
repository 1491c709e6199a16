#include "Check.h"

#include "ExportToCoq.h"
#include "Findings.h"
#include "Judge.h"
#include "Load.h"

#include "termcheck/Certificate/Certificate.h"
#include "termcheck/Core/Printer.h"
#include "termcheck/Explain/Dump.h"
#include "termcheck/Report/Outcome.h"

#include <thread>

namespace termcheck {

bool checkDefinitions(const abstraction::Subject &subject, llvm::ArrayRef<unsigned> selected,
                      const Options &options, search::SearchCache *cache, FileResult &result) {
  if (options.dump == DumpStage::Specialized)
    for (const core::Function *function : subject.instances.functions)
      result.dump += function->body ? core::toString(*function) : "";
  if (options.dump == DumpStage::Clauses)
    result.dump = explain::dumpClauses(subject);

  Judge judge(subject, options, cache);
  bool isInTime = judge.run(selected);
  // What has been proved is reported in full, however late.
  DeadlineScope unhurried(std::nullopt);
  Certificate certificate;
  if (judge.wantsProofs)
    certificate.proofs = judge.journal.proofs();
  std::optional<Narration> narration;
  if (options.wantSmtScripts || (options.wantExplanations && isInTime)) {
    narration = narrate(subject, certificate.proofs, options.wantSmtScripts);
    result.smtScripts = std::move(narration->scripts);
  }
  Verdicts verdicts(subject, judge.kernel);
  Findings findings{subject, verdicts, judge.journal};
  for (unsigned definition : selected) {
    findings.report(definition, narration && options.wantExplanations ? &*narration : nullptr,
                    result);
    if (llvm::ArrayRef<const core::Function *> entries = subject.instances.entries[definition];
        isInTime && verdicts.isProved(definition) &&
        llvm::all_of(entries,
                     [&](const core::Function *entry) { return judge.isNeverMet(*entry); }))
      result.diagnostics.push_back({.severity = Severity::Note,
                                    .rule = "vacuous",
                                    .range = entries.front()->hints.precondition.range,
                                    .message = "no arguments meet this hint, so the verdict on '" +
                                               result.definitions.back().name + "' says nothing",
                                    .subject = result.definitions.back().name});
  }
  if (options.wantCallGraph)
    result.callGraph = findings.callGraph(selected);
  if (options.wantCertificate) {
    for (const DefinitionResult &definition : result.definitions) {
      certificate.verdicts.emplace_back(definition.name, spelling(definition.verdict));
      if (!definition.assumes.empty())
        certificate.assumes[definition.name] = definition.assumes;
    }
    certificate.basis = certificateBasis();
    result.certificate = writeCertificate(subject, certificate);
  }
  return isInTime;
}

namespace {

/// A warning belongs to the definition that starts last before it.
void dropWarningsOfOthers(const core::Program &program, llvm::ArrayRef<std::string> only,
                          Diagnostics &diagnostics) {
  std::erase_if(diagnostics, [&](const Diagnostic &warning) {
    const core::Definition *owner = nullptr;
    for (const core::Definition &definition : program.definitions)
      if (definition.range.file == warning.range.file &&
          definition.range.start().line <= warning.range.start().line)
        owner = &definition;
    return warning.severity == Severity::Warning && owner && !llvm::is_contained(only, owner->name);
  });
}

FileResult check(const std::shared_ptr<const SourceFile> &source, const Options &options,
                 ModuleCache *modules, search::SearchCache *cache) {
  FileResult result{source->path().str()};
  if (options.onProgress)
    options.onProgress(source->path(), "");
  if (options.onTrace)
    options.onTrace("file " + result.path);
  runGuarded(options, result, [&] {
    LoadedProgram loaded = load(source, options, result, modules);
    if (!loaded.program)
      return;
    result.dump = std::move(loaded.types);
    if (options.dump == DumpStage::Core)
      for (const core::Function &function : loaded.program->functions)
        result.dump += core::toString(function);
    if (!options.only.empty())
      dropWarningsOfOthers(*loaded.program, options.only, result.diagnostics);
    std::vector<unsigned> selected = selectDefinitions(*loaded.program, options.only);
    bool isInTime =
        checkDefinitions(abstraction::Subject(*loaded.program), selected, options, cache, result);
    groupByCause(result);
    if (options.wantCoq && isInTime)
      exportToCoq(source, selected, options, result);
  });
  return result;
}

} // namespace

FileResult checkSource(const std::shared_ptr<const SourceFile> &source, const Options &options) {
  return check(source, options, nullptr, nullptr);
}

std::vector<FileResult> checkFiles(llvm::ArrayRef<std::string> files, const Options &options) {
  std::vector<FileResult> results(files.size());
  ModuleCache modules;
  search::SearchCache cache;
  // Threads go to the files first, and those left over to the definitions in each.
  unsigned threads =
      options.onTrace ? 1 : std::clamp<size_t>(files.size(), 1, std::max(options.jobs, 1U));
  Options perFile = options;
  perFile.jobs = std::max(options.jobs / threads, 1U);
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t i = next++; i < files.size(); i = next++) {
      results[i].path = files[i];
      if (std::shared_ptr<const SourceFile> source = readSource(files[i], results[i]))
        results[i] = check(source, perFile, &modules, files.size() > 1 ? &cache : nullptr);
    }
  };
  std::vector<std::jthread> helpers;
  try {
    while (helpers.size() + 1 < threads)
      helpers.emplace_back(work);
  } catch (const std::system_error &) {
    // Fewer threads give the same results.
  }
  work();
  helpers.clear();
  return results;
}

} // namespace termcheck
