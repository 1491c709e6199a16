#include "Findings.h"
#include "Load.h"
#include "Schedule.h"

#include "termcheck/Certificate/Certificate.h"
#include "termcheck/Core/Printer.h"
#include "termcheck/Explain/Dump.h"
#include "termcheck/Report/Outcome.h"

#include <thread>

namespace termcheck {

namespace {

/// Judges the selected definitions, and then the callers that could make one of them `conditional`.
void searchFor(const abstraction::Subject &subject, search::Prover &prover,
               const kernel::Kernel &kernel, llvm::ArrayRef<unsigned> selected,
               const Options &options) {
  Schedule schedule(subject, prover, selected, options);
  schedule.run(selected);
  if (options.only.empty())
    return;
  Verdicts verdicts(subject, kernel);
  std::vector<unsigned> open;
  llvm::copy_if(selected, std::back_inserter(open), [&](unsigned definition) {
    return isFailure(verdicts.of(definition)) && verdicts.mayBeConditional(definition);
  });
  schedule.run(verdicts.withCallers(open));
}

void judge(core::Program &program, llvm::ArrayRef<unsigned> selected, const Options &options,
           search::Recall *recall, FileResult &result) {
  abstraction::Subject subject(program);
  if (options.dump == DumpStage::Specialized)
    for (const core::Function *function : subject.instances.functions)
      result.dump += function->body ? core::toString(*function) : "";
  if (options.dump == DumpStage::Clauses)
    result.dump = explain::dumpClauses(subject);

  bool wantsProofs = options.wantExplanations || options.wantSmtScripts || options.wantCertificate;
  kernel::Kernel kernel(subject);
  search::Prover prover(subject, kernel, {options.effort, wantsProofs, recall, options.seeksLoops});
  Certificate certificate;
  std::optional<Narration> narration;
  bool isInTime = true;
  try {
    searchFor(subject, prover, kernel, selected, options);
  } catch (const TimedOut &) {
    isInTime = false;
  }
  // What has been proved is reported in full, however late.
  DeadlineScope unhurried(std::nullopt);
  for (unsigned i = 0; wantsProofs && i < subject.graph.components().size(); ++i)
    certificate.proofs.push_back(prover.proofsOf(i));
  if (options.wantSmtScripts || (options.wantExplanations && isInTime)) {
    narration = narrate(subject, certificate.proofs, options.wantSmtScripts);
    result.smtScripts = std::move(narration->scripts);
  }
  Verdicts verdicts(subject, kernel);
  Findings findings{subject, verdicts, prover};
  for (unsigned definition : selected)
    findings.report(definition, narration && options.wantExplanations ? &*narration : nullptr,
                    result);
  if (options.wantCallGraph)
    result.callGraph = findings.callGraph(selected);
  if (options.wantCertificate) {
    for (const DefinitionResult &definition : result.definitions)
      certificate.verdicts.emplace_back(definition.name, spelling(definition.verdict));
    result.certificate = writeCertificate(subject, certificate);
  }
}

FileResult check(const std::shared_ptr<const SourceFile> &source, const Options &options,
                 ModuleCache *cache, search::Recall *recall) {
  FileResult result{source->path().str()};
  if (options.onProgress)
    options.onProgress(source->path(), "");
  runGuarded(options, result, [&] {
    LoadedProgram loaded = load(source, options, result, cache);
    if (!loaded.program)
      return;
    result.dump = std::move(loaded.types);
    if (options.dump == DumpStage::Core)
      for (const core::Function &function : loaded.program->functions)
        result.dump += core::toString(function);
    judge(*loaded.program, selectDefinitions(*loaded.program, options.only), options, recall,
          result);
  });
  return result;
}

} // namespace

FileResult checkSource(const std::shared_ptr<const SourceFile> &source, const Options &options) {
  return check(source, options, nullptr, nullptr);
}

std::vector<FileResult> checkFiles(llvm::ArrayRef<std::string> files, const Options &options) {
  std::vector<FileResult> results(files.size());
  ModuleCache cache;
  search::Recall recall;
  // Threads go to the files first, and those left over to the definitions in each.
  unsigned threads = std::clamp<size_t>(files.size(), 1, std::max(options.jobs, 1U));
  Options perFile = options;
  perFile.jobs = std::max(options.jobs / threads, 1U);
  std::atomic<size_t> next = 0;
  auto work = [&] {
    for (size_t i = next++; i < files.size(); i = next++) {
      results[i].path = files[i];
      if (std::shared_ptr<const SourceFile> source = readSource(files[i], results[i]))
        results[i] = check(source, perFile, &cache, files.size() > 1 ? &recall : nullptr);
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
