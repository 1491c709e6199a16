#include "termcheck/Syntax/Lexer.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::syntax {

/// Consumes a comment that starts `rest`, with those inside it, and gives its text.
static llvm::StringRef takeBlockComment(llvm::StringRef &rest) {
  llvm::StringRef start = rest;
  size_t depth = 0;
  do {
    if (rest.consume_front("{-"))
      ++depth;
    else if (rest.consume_front("-}"))
      --depth;
    else
      rest = rest.drop_front();
  } while (depth > 0 && !rest.empty());
  return start.drop_back(rest.size());
}

std::vector<SourceRange> readPragmas(SourceRange range) {
  std::vector<SourceRange> extensions;
  for (llvm::StringRef rest = range.text().ltrim();; rest = rest.ltrim()) {
    if (rest.take_front(2) == "--" || rest.take_front() == "#") {
      rest = rest.substr(rest.find('\n'));
      continue;
    }
    if (rest.take_front(2) != "{-")
      return extensions;
    llvm::StringRef comment = takeBlockComment(rest);
    llvm::SmallVector<llvm::StringRef, 8> words;
    if (comment.consume_front("{-#") && comment.consume_back("#-}"))
      llvm::SplitString(comment, words, " ,\t\r\n");
    for (size_t i = 1; i < words.size(); ++i)
      if (words[0].equals_insensitive("LANGUAGE") || words[i].consume_front("-X")) {
        auto begin = static_cast<uint32_t>(words[i].data() - range.file->text().data());
        extensions.push_back({range.file, begin, static_cast<uint32_t>(begin + words[i].size())});
      }
  }
}

} // namespace termcheck::syntax
