#include "Trial.h"

#include "termcheck/Coq/Export.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/FileUtilities.h"
#include "llvm/Support/MemoryBuffer.h"
#include "llvm/Support/Program.h"

namespace termcheck::coq {
namespace {

constexpr unsigned secondsPerSentence = 20;

/// `Locate` prints the name, which no name of the program can hold.
std::string mark(llvm::StringRef side, size_t piece) {
  return "piece_" + llvm::utostr(piece) + "_" + side.str() + "_call";
}

std::string run(llvm::StringRef coqtop, llvm::StringRef script) {
  llvm::SmallString<128> input, output;
  int descriptor = -1;
  if (llvm::sys::fs::createTemporaryFile("termcheck", "v", descriptor, input))
    throw NoCoq("cannot make a temporary file for Coq");
  llvm::FileRemover inputRemover(input);
  llvm::raw_fd_ostream out(descriptor, /*shouldClose=*/true);
  out << script;
  out.close();
  bool isWritten = !out.has_error();
  out.clear_error();
  if (!isWritten || llvm::sys::fs::createTemporaryFile("termcheck", "log", output))
    throw NoCoq("cannot make a temporary file for Coq");
  llvm::FileRemover outputRemover(output);
  llvm::sys::ExecuteAndWait(
      coqtop, {coqtop, "-q"}, {},
      {llvm::StringRef(input), llvm::StringRef(output), llvm::StringRef(output)});
  auto log = llvm::MemoryBuffer::getFile(output);
  return log ? (*log)->getBuffer().str() : "";
}

} // namespace

std::vector<std::string> refusedPieces(const Document &document, llvm::StringRef coqtop) {
  // `lia` would leave its caches in the working directory.
  std::vector<Piece> pieces{{"", "Unset Lia Cache. Unset Nia Cache.\n" + Document::support()}};
  llvm::append_range(pieces, document.definitions);
  llvm::append_range(pieces, document.statements);
  std::string script;
  for (size_t i = 0; i < pieces.size(); ++i)
    script += "Locate " + mark("start", i) + ".\n" + pieces[i].text + "\nLocate " + mark("end", i) +
              ".\nAdmitted.\nSet Default Timeout " + llvm::utostr(secondsPerSentence) + ".\n";
  std::string log = run(coqtop, script);

  std::vector<std::string> refused;
  llvm::StringRef rest = log;
  for (size_t i = 0; i < pieces.size(); ++i) {
    rest = rest.split(mark("start", i)).second;
    size_t end = rest.find(mark("end", i));
    llvm::StringRef said = rest.take_front(end);
    if (end != llvm::StringRef::npos && !said.contains("Error:"))
      continue;
    if (i == 0)
      throw NoCoq("'" + coqtop.str() +
                  "' does not accept the general lemmas, which need the coqtop of Coq 8.16; "
                  "'--coqtop=none' writes the file untried");
    // A piece that names what was refused before it may yet be good.
    if (refused.empty() || !said.contains("was not found"))
      refused.push_back(pieces[i].key);
    if (end == llvm::StringRef::npos)
      break;
  }
  return refused;
}

} // namespace termcheck::coq
