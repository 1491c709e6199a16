// Keeps imported modules for a whole run, so that each is parsed and type-checked once. Safe to use
// from several threads.
#pragma once

#include "termcheck/Basic/Source.h"

#include <map>
#include <memory>
#include <mutex>
#include <string>

namespace termcheck {

namespace sema {
struct Module;
class Loader;
class Library;
} // namespace sema

class ModuleCache {
public:
  Buffers buffers; ///< They are read in place of the files.

private:
  friend class sema::Loader;

  std::mutex libraryMutex;
  std::map<std::string, std::shared_ptr<sema::Library>> libraries; ///< By the dialect's extension.
  /// Held while an import is loaded, together with all that it imports.
  std::recursive_mutex mutex;
  /// By the path as written, which decides where the module's own imports are looked for.
  std::map<std::string, std::shared_ptr<const sema::Module>> byPath;
  /// A module is its file's real path together with the modules that it imports. Two paths to one
  /// file give the same types and functions only if they agree on both.
  using Identity = std::pair<std::string, std::vector<const sema::Module *>>;
  std::map<Identity, std::shared_ptr<const sema::Module>> byIdentity;
};

} // namespace termcheck
