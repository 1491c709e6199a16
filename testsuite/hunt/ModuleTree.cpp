#include "ModuleTree.h"

#include "Expander.h"
#include "Grammars/Grammars.h"

#include "llvm/ADT/SmallString.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/raw_ostream.h"

#include <filesystem>

namespace termcheck::hunt {

namespace fs = llvm::sys::fs;

ModuleTree generateModuleTree(Random &random) {
  Expander expander(grammars::modules, random);
  bool isInLib = expander.text("RunName") == "Lib.Run\n";
  const std::pair<std::string, llvm::StringRef> pathsAndRules[] = {
      {"Main.fl", "main"},
      {isInLib ? "Lib/Run.fl" : "Run.fl", "run"},
      {"Mid.fl", "mid"},
      {"Step.fl", "step"}};

  const std::string sharedFolder = std::string(ModuleTree::includeFolder) + "/";
  ModuleTree tree;
  tree.roots = {"a/Main.fl", "b/Main.fl"};
  for (const auto &[path, rule] : pathsAndRules) {
    ModuleTree::File shared{sharedFolder + path, expander.text(rule)};
    tree.files.push_back(shared);
    for (const std::string folder : {"a/", "b/"}) {
      // What is shared matters most when what it imports is not.
      bool isOwn = rule == "step" ? !random.oneIn(4) : random.oneIn(4);
      if (isOwn)
        tree.files.push_back({folder + path, expander.text(rule)});
      else if (rule == "run" && isInLib && random.oneIn(2))
        tree.files.push_back({folder + path, shared.text, folder + "Lib", sharedFolder + "Lib"});
      else if (rule == "main" || !random.oneIn(4))
        tree.files.push_back({folder + path, shared.text, folder + path, shared.path});
      else
        continue; // It is found in the include folder.
      if (rule == "run" && random.oneIn(3))
        tree.roots.push_back(folder + path);
    }
  }
  for (size_t i = 1; i < tree.roots.size(); ++i)
    std::swap(tree.roots[i], tree.roots[random.below(i + 1)]);
  return tree;
}

std::string ModuleTree::str() const {
  std::string text = "-- termcheck -I ";
  text += includeFolder;
  for (const std::string &root : roots)
    text += " " + root;
  text += "\n";
  for (const File &file : files)
    text += file.link.empty() ? "-- " + file.path + "\n" + file.text
                              : "-- " + file.link + " is a link to " + file.target + "\n";
  return text;
}

static void check(std::error_code error) {
  if (error)
    throw std::system_error(error, "cannot write the modules");
}

TemporaryTree::TemporaryTree(const ModuleTree &tree, Sharing sharing) {
  llvm::SmallString<128> made;
  check(fs::createUniqueDirectory("termcheck-hunt", made));
  folder = made.str();
  for (const ModuleTree::File &file : tree.files) {
    bool isLink = sharing == Sharing::ByLinks && !file.link.empty();
    std::string path = pathOf(isLink ? file.link : file.path);
    check(fs::create_directories(llvm::sys::path::parent_path(path)));
    std::error_code error;
    if (isLink)
      error = fs::create_link(pathOf(file.target), path);
    else if (llvm::raw_fd_ostream stream(path, error); !error)
      stream << file.text;
    check(error);
  }
}

TemporaryTree::~TemporaryTree() {
  std::error_code ignored;
  std::filesystem::remove_all(folder, ignored);
}

} // namespace termcheck::hunt
