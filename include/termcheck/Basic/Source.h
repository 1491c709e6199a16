// Source files and positions in them. Every reader sees UTF-8 with LF line ends, however the file
// was saved.
#pragma once

#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Error.h"

#include <map>
#include <memory>
#include <string>
#include <vector>

namespace termcheck {

/// Both start at 1, and the column counts characters.
struct Position {
  unsigned line = 0;
  unsigned column = 0;
};

class SourceFile {
public:
  static constexpr size_t maximumBytes = size_t{16} << 20;

  /// Decodes `bytes`. Those that are not UTF-8 are kept, for the reader to refuse outside comments.
  SourceFile(std::string path, llvm::StringRef bytes);

  /// Reads a file, or standard input for "-". Fails on one that is unreadable or too large.
  static llvm::Expected<std::shared_ptr<const SourceFile>> read(llvm::StringRef path);

  llvm::StringRef path() const { return name; }
  llvm::StringRef text() const { return contents; }
  Position position(uint32_t offset) const;
  /// The text of a line, without its line end.
  llvm::StringRef line(unsigned number) const;

private:
  uint32_t charactersBefore(uint32_t offset) const;

  std::string name;
  std::string contents;
  std::vector<uint32_t> lineStarts;
  /// A running count at even steps through the text, so that a column in a long line is cheap.
  std::vector<uint32_t> charactersBeforeBlock;
};

/// The bytes [begin, end) of a file's text. Generated code has no file.
struct SourceRange {
  const SourceFile *file = nullptr;
  uint32_t begin = 0;
  uint32_t end = 0;

  explicit operator bool() const { return file != nullptr; }
  bool operator==(const SourceRange &) const = default;
  llvm::StringRef text() const { return file ? file->text().slice(begin, end) : ""; }
  Position start() const { return file ? file->position(begin) : Position{}; }
  bool contains(SourceRange part) const {
    return file == part.file && begin <= part.begin && part.begin < end;
  }
};

/// A name in the text, for an editor.
struct Reference {
  SourceRange use;
  SourceRange declaration; ///< Empty for what is built in.
  std::string signature;   ///< "map :: (a -> b) -> [a] -> [b]", or nothing for a type.
};

/// The text of files that are open in an editor, by their real paths.
using Buffers = std::map<std::string, std::shared_ptr<const SourceFile>>;

/// The path with no links or dots in it, as far as it exists.
std::string realPathOf(llvm::StringRef path);

/// The paths of texts that are part of the program, and that no user can open.
constexpr llvm::StringLiteral libraryPath = "<prelude>", derivedPath = "<derived>";
inline bool isBuiltIn(SourceRange range) {
  return range && (range.file->path() == libraryPath || range.file->path() == derivedPath);
}

} // namespace termcheck
