// Folders that each hold a program of several modules, and share some of them by symbolic links.
#pragma once

#include "Random.h"

#include <string>
#include <vector>

namespace termcheck::hunt {

struct ModuleTree {
  struct File {
    std::string path, text;
    /// If set, `link` stands in the file's place: it is the file or its folder, and leads to
    /// `target`.
    std::string link = {}, target = {};
  };
  std::vector<File> files;
  std::vector<std::string> roots; ///< The files to check, in order.
  /// Where a module is looked for if it is not beside its importer.
  static constexpr const char *includeFolder = "include";

  /// Every file, under its path.
  std::string str() const;
};

ModuleTree generateModuleTree(Random &random);

/// A tree on disk, for as long as this lives.
class TemporaryTree {
public:
  enum class Sharing { ByLinks, ByCopies };
  TemporaryTree(const ModuleTree &tree, Sharing sharing);
  ~TemporaryTree();
  TemporaryTree(const TemporaryTree &) = delete;
  TemporaryTree &operator=(const TemporaryTree &) = delete;

  std::string pathOf(const std::string &relative) const { return folder + "/" + relative; }

private:
  std::string folder;
};

} // namespace termcheck::hunt
