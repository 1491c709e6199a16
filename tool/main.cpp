// The termcheck program: sets up the process, runs one command, and turns failures into a status.
#include "Commands.h"
#include "Interrupts.h"
#include "Refusal.h"
#include "Stats.h"
#include "termcheck/Basic/Heap.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Report/Printable.h"

#include <csignal>

using namespace termcheck;

namespace {

ExitStatus runCommandLine(llvm::ArrayRef<const char *> arguments) {
  auto start = std::chrono::steady_clock::now();
  Invocation invocation = parseCommandLine(arguments);
  statistics.isEnabled = invocation.stats;
  ExitStatus status = run(invocation);
  if (invocation.stats)
    writeStats(llvm::errs(), std::chrono::steady_clock::now() - start);
  return status;
}

} // namespace

int main(int argc, const char **argv) {
  keepFreedPages();
  stopOnInterrupt();
  // Past a file-size limit, a write should fail and be cleaned up, not kill the program.
  std::signal(SIGXFSZ, SIG_IGN);

  ExitStatus status = ExitStatus::InternalError;
  try {
    status = runCommandLine({argv + 1, argv + argc});
  } catch (const Refusal &refusal) {
    llvm::errs() << "termcheck: error: " << printable(refusal.what()) << '\n';
    status = ExitStatus::BadInput;
  } catch (const std::exception &failure) {
    llvm::errs() << "termcheck: internal error: " << printable(failure.what()) << '\n';
  }
  // LLVM would change the status at exit if standard error could not be written.
  llvm::errs().clear_error();
  return static_cast<int>(status);
}
