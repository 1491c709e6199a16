#include "Inputs.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringSet.h"

#include <filesystem>

namespace fs = std::filesystem;

namespace termcheck {
namespace {

std::string extensionFor(Language language) {
  switch (language) {
  case Language::Smt2:
    return ".smt2";
  case Language::Ari:
    return ".ari";
  case Language::Itrs:
    return ".itrs";
  case Language::Haskell:
    return ".hs";
  default:
    return ".fl";
  }
}

/// Not the lock files of Emacs or the sidecars of macOS. A broken link is kept, and gets an error.
bool isSourceFile(const fs::directory_entry &entry, const std::string &extension) {
  std::string name = entry.path().filename().string();
  if (entry.path().extension() != extension || name.starts_with(".#") || name.starts_with("._"))
    return false;
  std::error_code error;
  return entry.is_regular_file(error) || !entry.exists(error);
}

/// Links to folders are not followed, since they can form cycles.
std::vector<std::string> filesUnder(const std::string &folder, const std::string &extension) {
  std::vector<std::string> files;
  for (const fs::directory_entry &entry : fs::recursive_directory_iterator(folder))
    if (isSourceFile(entry, extension))
      files.push_back(entry.path().string());
  llvm::sort(files);
  return files;
}

FileResult refuseFolder(const std::string &folder, const std::string &message) {
  return {.path = folder,
          .isBadInput = true,
          .diagnostics = {{.rule = "input", .range = {}, .message = message}}};
}

} // namespace

Inputs findInputs(llvm::ArrayRef<std::string> paths, Language language) {
  Inputs inputs;
  llvm::StringSet<> seen;
  auto add = [&](const std::string &file) {
    if (seen.insert(file).second)
      inputs.files.push_back(file);
  };
  std::string extension = extensionFor(language);
  for (const std::string &path : paths) {
    if (std::error_code error; path == "-" || !fs::is_directory(path, error)) {
      add(path);
      continue;
    }
    try {
      std::vector<std::string> files = filesUnder(path, extension);
      if (files.empty())
        inputs.refusedFolders.push_back(
            refuseFolder(path, "nothing to check: no " + extension + " file is in this folder"));
      llvm::for_each(files, add);
    } catch (const fs::filesystem_error &error) {
      inputs.refusedFolders.push_back(
          refuseFolder(path, "cannot read all of this folder: " + error.code().message()));
    }
  }
  return inputs;
}

} // namespace termcheck
