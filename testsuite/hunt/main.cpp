// termcheck-hunt: looks for wrong verdicts on random programs. It exits with 1 if it finds any.

#include "Trial.h"

#include "termcheck/Basic/Heap.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Signals.h"

#include <cinttypes>

using namespace termcheck;
using namespace termcheck::hunt;
namespace cl = llvm::cl;

namespace {

cl::OptionCategory category("Options of the hunt");
cl::opt<uint64_t> firstSeed("seed", cl::init(1), cl::cat(category),
                            cl::desc("The seed of the first program; the others follow it"));
cl::opt<uint64_t> count("count", cl::init(200), cl::cat(category), cl::desc("How many programs"));
cl::opt<double> effort("effort", cl::init(0.1), cl::cat(category),
                       cl::desc("As for termcheck; some programs get five times as much"));
cl::opt<unsigned> jobs("jobs", cl::init(1), cl::cat(category), cl::desc("How many threads"));
cl::opt<std::string> exampleFolder("examples", cl::cat(category),
                                   cl::desc("A folder of .fl files to mutate as well"));
cl::opt<Family> family("family", cl::cat(category),
                       cl::desc("Write programs of one family; otherwise the families take turns"));
cl::opt<bool> stopsAtFirst("stop", cl::cat(category), cl::desc("Stop at the first finding"));
cl::opt<bool> usesCoq("coq", cl::cat(category),
                      cl::desc("Pass the certified definitions to Coq, in place of running them"));
cl::opt<bool> onlyPrints("print", cl::cat(category), cl::desc("Only print the programs"));

std::atomic<uint64_t> started = 0;

std::vector<Source> readExamples() {
  llvm::ExitOnError orExit("termcheck-hunt: " + exampleFolder + ": ", 2);
  std::vector<Source> examples;
  std::error_code error;
  for (llvm::sys::fs::recursive_directory_iterator entry(exampleFolder, error), end;
       !error && entry != end; entry.increment(error))
    if (llvm::StringRef(entry->path()).endswith(".fl"))
      examples.push_back(orExit(SourceFile::read(entry->path())));
  orExit(llvm::errorCodeToError(error));
  llvm::sort(examples, [](auto &left, auto &right) { return left->path() < right->path(); });
  return examples;
}

void printSummary(const Tally &tally, uint64_t findings) {
  auto row = [](const char *label, uint64_t number) {
    llvm::outs() << llvm::format("%-34s%10" PRIu64 "\n", label, number);
  };
  auto share = [](const char *label, uint64_t part, uint64_t whole) {
    double ratio = static_cast<double>(part) / static_cast<double>(std::max<uint64_t>(whole, 1));
    llvm::outs() << llvm::format("  %-32s%10" PRIu64 "%7.1f%%\n", label, part, 100 * ratio);
  };
  row("programs", tally.programs);
  share("recursive and certified", tally.certifiedRecursive, tally.programs);
  share("certified, with no recursion", tally.certifiedPlain, tally.programs);
  share("diverging", tally.diverging, tally.programs);
  share("unknown", tally.unknown, tally.programs);
  share("refused scripts", tally.refusedScripts, tally.programs);
  if (usesCoq) {
    row("programs passed to Coq", tally.coverage.coqFiles);
    row("definitions that terminate", tally.coverage.coqDefinitions);
    share("total in Coq", tally.coverage.coqTotal, tally.coverage.coqDefinitions);
    return row("findings", findings);
  }
  row("checked again with no loop search", tally.checkedWithoutLoopSearch);
  row("forged certificates", tally.forgeries);
  share("accepted, and so audited", tally.acceptedForgeries, tally.forgeries);
  row("runs of certified definitions", tally.coverage.runs);
  share("too explosive to judge", tally.coverage.explosiveRuns, tally.coverage.runs);
  row("runs of witnesses", tally.coverage.witnesses);
  row("runs on total functions", tally.coverage.applications);
  row("tests of 'conditional'", tally.coverage.conditionals);
  row("files checked alone and together", tally.coverage.filesCompared);
  row("tests of theorems", tally.coverage.theorems);
  row("tests of facts", tally.coverage.facts);
  row("tests of invariants", tally.coverage.invariants);
  row("tests of measures", tally.coverage.measures);
  row("findings", findings);
}

void nameSeedOfCrash(void *) {
  llvm::errs() << "termcheck-hunt: crashed; the last seed begun was " << firstSeed + started - 1
               << "\n";
}

} // namespace

int main(int argc, const char **argv) {
  keepFreedPages();
  for (const FamilyInfo &info : families)
    family.getParser().addLiteralOption(info.name, info.family, info.description);
  cl::HideUnrelatedOptions(category);
  cl::ParseCommandLineOptions(argc, argv, "Looks for wrong verdicts on random programs.\n");
  llvm::sys::AddSignalHandler(nameSeedOfCrash, nullptr);
  TrialSettings settings{effort,
                         family.getNumOccurrences() ? std::optional<Family>(family) : std::nullopt,
                         exampleFolder.empty() ? std::vector<Source>() : readExamples()};
  if (settings.family == Family::Examples && settings.examples.empty()) {
    llvm::errs() << "termcheck-hunt: --family=examples needs --examples, with .fl files in it\n";
    return 2;
  }

  if (usesCoq) {
    llvm::ErrorOr<std::string> coqtop = llvm::sys::findProgramByName("coqtop");
    if (!coqtop) {
      llvm::errs() << "termcheck-hunt: --coq needs coqtop\n";
      return 2;
    }
    settings.coqtop = *coqtop;
  }

  if (onlyPrints) {
    runOnThreads(1, [&] {
      for (uint64_t seed = firstSeed; seed < firstSeed + count; ++seed)
        llvm::outs() << programOf(seed, settings) << "\n";
    });
    return 0;
  }

  Tally tally;
  std::atomic<uint64_t> findings = 0;
  std::mutex output;
  runOnThreads(std::max<unsigned>(jobs, 1), [&] {
    for (uint64_t i; !(stopsAtFirst && findings > 0) && (i = started++) < count;)
      if (std::optional<std::string> report = runTrial(firstSeed + i, settings, tally)) {
        ++findings;
        std::lock_guard lock(output);
        (llvm::outs() << *report << "\n").flush();
      }
  });
  printSummary(tally, findings);
  return findings > 0;
}
