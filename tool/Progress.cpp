#include "Progress.h"

#include "termcheck/Report/Printable.h"

#include <atomic>
#include <cstdio>
#include <sys/ioctl.h>
#include <unistd.h>

using namespace std::chrono_literals;

namespace termcheck {
namespace {

constexpr auto firstDelay = 1s;
constexpr auto redrawDelay = 100ms;
constexpr const char *clearLine = "\r\033[K";

std::atomic<bool> isOnScreen = false;

size_t terminalWidth() {
  winsize size = {};
  return ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 1 ? size.ws_col : 80;
}

} // namespace

ProgressLine::ProgressLine() : painter([this] { drawUntilDone(); }) {}

ProgressLine::~ProgressLine() {
  {
    std::lock_guard lock(mutex);
    isDone = true;
  }
  finished.notify_one();
  painter.join();
  erase();
}

void ProgressLine::update(llvm::StringRef path, llvm::StringRef definition) {
  std::lock_guard lock(mutex);
  activity = path;
  if (!definition.empty())
    activity.append(": ").append(definition);
}

void ProgressLine::erase() {
  if (isOnScreen.exchange(false))
    std::fputs(clearLine, stderr);
}

void ProgressLine::drawUntilDone() {
  auto start = std::chrono::steady_clock::now();
  std::unique_lock lock(mutex);
  for (std::chrono::milliseconds delay = firstDelay;
       !finished.wait_for(lock, delay, [&] { return isDone; }); delay = redrawDelay) {
    // With nothing begun, the user may still be typing the program on standard input.
    if (activity.empty())
      continue;
    auto seconds = (std::chrono::steady_clock::now() - start) / 1s;
    std::string line = "[" + std::to_string(seconds) + " s] checking " + printable(activity);
    isOnScreen = true;
    // A line that wrapped could not be erased.
    std::fputs((clearLine + abbreviate(line, terminalWidth() - 1)).c_str(), stderr);
  }
}

} // namespace termcheck
