// Checks one file again after each edit, for an editor. A definition keeps its result while neither
// it nor anything that it uses has changed. The definitions that were edited are judged first.
#pragma once

#include "termcheck/Driver/Driver.h"

#include <atomic>

namespace termcheck {

/// What is known of one version of a file so far.
struct Snapshot {
  struct Definition {
    std::string name;
    SourceRange range;
  };

  std::shared_ptr<const SourceFile> source;
  FileResult result;                        ///< It has the definitions that have been judged.
  std::vector<Definition> definitions = {}; ///< All of them, in source order.
  std::vector<Reference> references = {};
  bool isComplete = false;
  size_t searched = 0; ///< How many definitions this version has needed a search for.
};

class Rechecker {
public:
  Rechecker();
  ~Rechecker();
  Rechecker(const Rechecker &) = delete;
  Rechecker &operator=(const Rechecker &) = delete;

  /// Gives `publish` each snapshot, of which the last is complete unless the check is cancelled.
  void check(const std::shared_ptr<const SourceFile> &source, const Buffers &buffers,
             const Options &options, const std::atomic<bool> &isCancelled,
             llvm::function_ref<void(const Snapshot &)> publish);

private:
  struct Memory;
  std::unique_ptr<Memory> memory;
};

} // namespace termcheck
