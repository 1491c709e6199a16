#include "Commands.h"

#include "Inputs.h"
#include "Output.h"
#include "Progress.h"
#include "Refusal.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Coq/Export.h"
#include "termcheck/Report/Formats.h"
#include "termcheck/Report/Printable.h"
#include "termcheck/Server/Server.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/Regex.h"

#include <cstdlib>
#include <unistd.h>

using llvm::ArrayRef;
using llvm::raw_ostream;
using llvm::StringRef;

namespace termcheck {
namespace {

bool isCapableTerminal(int descriptor) {
  return isatty(descriptor) && StringRef(std::getenv("TERM")) != "dumb";
}

bool wantsColor(ColorChoice choice) {
  if (choice != ColorChoice::Auto)
    return choice == ColorChoice::Always;
  return StringRef(std::getenv("NO_COLOR")).empty() && isCapableTerminal(STDOUT_FILENO);
}

void writeReport(raw_ostream &out, ArrayRef<FileResult> files, const Invocation &invocation) {
  switch (invocation.format) {
  case Format::Text:
    return writeText(out, files,
                     {invocation.explain, invocation.quiet, wantsColor(invocation.color)});
  case Format::Json:
    return writeJson(out, files);
  case Format::Sarif:
    return writeSarif(out, files, TERMCHECK_VERSION);
  case Format::JUnit:
    return writeJUnit(out, files);
  case Format::Termcomp:
    return writeTermcomp(out, files);
  }
}

/// A slip such as `--certificate a.fl b.fl` must not cost the user a program.
void refuseToOverwriteSource(StringRef output, ArrayRef<std::string> inputs) {
  if (output.empty() || !llvm::sys::fs::is_regular_file(output))
    return;
  auto isOutput = [&](StringRef input) { return llvm::sys::fs::equivalent(input, output); };
  if (output.take_back(3) == ".fl" || output.take_back(3) == ".hs" ||
      llvm::any_of(inputs, isOutput))
    throw Refusal("will not overwrite the program '" + output + "'");
}

/// The user's own proofs usually lie beside the exported file.
void refuseToOverwriteProofs(StringRef output) {
  if (!output.endswith(".v") || !llvm::sys::fs::is_regular_file(output))
    return;
  if (auto old = llvm::MemoryBuffer::getFile(output);
      old && (*old)->getBufferSize() > 0 && !coq::isExported((*old)->getBuffer()))
    throw Refusal("will not overwrite '" + output + "', which termcheck did not write");
}

void noteNameForCoq(StringRef output, FileResult &file) {
  StringRef name = llvm::sys::path::filename(output);
  if (file.coq.empty() || llvm::Regex("^[^0-9'][^-. ]*\\.v$").match(name))
    return;
  file.diagnostics.push_back(
      {.severity = Severity::Note,
       .rule = "coq",
       .range = {},
       .message = "coqc will refuse the name '" + name.str() +
                  "'; it needs an identifier and '.v', as in 'My_program.v'"});
}

/// A misspelt `--only` would otherwise judge nothing, and pass.
void requireSelectedNames(std::vector<FileResult> &files, ArrayRef<std::string> names) {
  if (llvm::any_of(files, [](const FileResult &file) {
        return file.isUnfinished || answerFor(file) == Answer::Error;
      }))
    return;
  for (const std::string &name : names) {
    auto definesName = [&](const FileResult &file) {
      return llvm::any_of(file.definitions, [&](const DefinitionResult &definition) {
        return definition.name == name;
      });
    };
    if (llvm::any_of(files, definesName))
      continue;
    // Of several files, none is to blame.
    if (files.size() > 1 && !files.back().isBadInput)
      files.push_back({"<command line>"});
    files.back().isBadInput = true;
    files.back().diagnostics.push_back(
        {.rule = "input",
         .range = {},
         .message = "--only names '" + name + "', which is not defined"});
  }
}

/// A gate that passes because nothing could be read would mislead.
void requireSomeVerdict(std::vector<FileResult> &files) {
  auto judgesNothing = [](const FileResult &file) {
    return file.isHaskell && !file.isUnfinished && answerFor(file) != Answer::Error &&
           llvm::all_of(file.definitions, [](const DefinitionResult &definition) {
             return definition.verdict == Verdict::Skipped;
           });
  };
  if (files.empty() || !llvm::all_of(files, judgesNothing))
    return;
  files.front().isBadInput = true;
  files.front().diagnostics.push_back(
      {.rule = "input",
       .range = {},
       .message = "nothing was judged: there is no definition that termcheck can read"});
}

void applyDemands(FileResult &file, const Invocation &invocation) {
  if (!invocation.category.empty())
    applyCategory(file, invocation.category);
  if (invocation.strict)
    applyStrictness(file);
}

/// Empty if there is none, or none is wanted.
std::string findCoqtop(const Invocation &invocation) {
  std::string name = invocation.coqtop.value_or("coqtop");
  if (!invocation.options.wantCoq || name == "none")
    return "";
  llvm::ErrorOr<std::string> path = llvm::sys::findProgramByName(name);
  if (path && llvm::sys::fs::can_execute(*path))
    return *path;
  if (invocation.coqtop)
    throw Refusal("--coqtop: cannot find the program '" + name + "'");
  return "";
}

std::vector<FileResult> checkWithProgress(ArrayRef<std::string> paths,
                                          const Invocation &invocation) {
  Options options = invocation.options;
  options.coqtop = findCoqtop(invocation);
  if (invocation.trace)
    options.onTrace = [](StringRef line) { llvm::errs() << printable(line) + "\n"; };
  if (invocation.trace || invocation.quiet || !isCapableTerminal(STDERR_FILENO))
    return checkFiles(paths, options);
  ProgressLine progress;
  options.onProgress = [&](StringRef path, StringRef name) { progress.update(path, name); };
  return checkFiles(paths, options);
}

void writeRequestedFiles(ArrayRef<FileResult> files, const Invocation &invocation) {
  if (invocation.options.wantCertificate && !files.front().certificate.empty())
    writeFile(invocation.certificateFile,
              [&](raw_ostream &out) { out << files.front().certificate; });
  if (!files.front().coq.empty())
    writeFile(invocation.coqFile, [&](raw_ostream &out) { out << files.front().coq; });
  if (invocation.options.wantSmtScripts)
    writeSmtScripts(invocation.smtFolder, files);
  if (invocation.options.wantCallGraph)
    writeFile(invocation.dotFile, [&](raw_ostream &out) { writeDot(out, files); });
}

ExitStatus runCheck(const Invocation &invocation) {
  Inputs inputs = findInputs(invocation.operands, invocation.options.language);
  if (invocation.options.wantCertificate && inputs.files.size() > 1)
    throw Refusal("--certificate takes one input file, but there are " +
                  llvm::Twine(inputs.files.size()));
  if (invocation.options.wantCoq && inputs.files.size() > 1)
    throw Refusal("--emit-coq takes one input file, but there are " +
                  llvm::Twine(inputs.files.size()));
  refuseToOverwriteSource(invocation.certificateFile, inputs.files);
  refuseToOverwriteSource(invocation.coqFile, inputs.files);
  refuseToOverwriteProofs(invocation.coqFile);
  refuseToOverwriteSource(invocation.dotFile, inputs.files);

  std::vector<FileResult> files = checkWithProgress(inputs.files, invocation);
  PhaseTimer timer(Phase::Report);
  llvm::append_range(files, inputs.refusedFolders);
  requireSelectedNames(files, invocation.options.only);
  requireSomeVerdict(files);
  if (!files.empty())
    noteNameForCoq(invocation.coqFile, files.front());
  for (FileResult &file : files)
    applyDemands(file, invocation);

  writeStandardOutput([&](raw_ostream &out) {
    // A dump would spoil a report that is meant for a machine.
    for (const FileResult &file : files)
      (invocation.format == Format::Text ? out : llvm::errs()) << file.dump;
    writeReport(out, files, invocation);
  });
  writeRequestedFiles(files, invocation);
  return exitStatusFor(files);
}

ExitStatus runEval(const Invocation &invocation) {
  using Outcome = EvaluationResult::Outcome;
  EvaluationResult result = evaluateExpression(invocation.operands[0], invocation.operands[1],
                                               invocation.fuel, invocation.options);
  writeStandardOutput([&](raw_ostream &out) {
    if (result.outcome == Outcome::Value)
      out << result.text << '\n';
    else if (result.outcome == Outcome::BadInput)
      writeText(out, result.file, {.quiet = true, .color = wantsColor(invocation.color)});
    else
      out << "error: " << printable(result.text) << '\n';
  });
  if (result.file.isInternalError)
    return ExitStatus::InternalError;
  if (result.outcome == Outcome::Value)
    return ExitStatus::Passed;
  bool wasCutShort = result.outcome == Outcome::OutOfFuel || result.outcome == Outcome::TimedOut;
  return wasCutShort ? ExitStatus::Failed : ExitStatus::BadInput;
}

ExitStatus runVerify(const Invocation &invocation) {
  VerificationResult result =
      verifyCertificate(invocation.operands[0], invocation.operands[1], invocation.options);
  if (!result.isAccepted && answerFor(result.file) != Answer::Error)
    addRejection(result.file, result.rejection, result.rejectedAt);
  applyDemands(result.file, invocation);
  writeStandardOutput([&](raw_ostream &out) {
    if (invocation.format == Format::Text && !result.isAccepted) {
      writeText(out, result.file, {.quiet = true, .color = wantsColor(invocation.color)});
      return;
    }
    writeReport(out, result.file, invocation);
    if (invocation.format == Format::Text && !invocation.quiet)
      out << "the certificate is accepted\n";
  });
  return exitStatusFor(result.file);
}

} // namespace

ExitStatus run(const Invocation &invocation) {
  switch (invocation.command) {
  case Command::Check:
    return runCheck(invocation);
  case Command::Eval:
    return runEval(invocation);
  case Command::Verify:
    return runVerify(invocation);
  case Command::Serve:
    return server::serve(stdin, stdout, invocation.options, TERMCHECK_VERSION) ? ExitStatus::Passed
                                                                               : ExitStatus::Failed;
  case Command::Help:
    writeStandardOutput(writeHelp);
    break;
  case Command::Name:
    writeStandardOutput([](raw_ostream &out) { out << "termcheck\n"; });
    break;
  case Command::Version:
    writeStandardOutput([](raw_ostream &out) { out << "termcheck " TERMCHECK_VERSION "\n"; });
    break;
  }
  return ExitStatus::Passed;
}

} // namespace termcheck
