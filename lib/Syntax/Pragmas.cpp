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

/// Consumes comments, other than pragmas, and white space. That may be any character beyond ASCII.
static void skipBlanks(llvm::StringRef &rest) {
  for (;;) {
    rest = rest.drop_while([](char c) { return llvm::isSpace(c) || !llvm::isASCII(c); });
    if (rest.startswith("--"))
      rest = rest.substr(rest.find('\n'));
    else if (rest.startswith("{-") && !rest.startswith("{-#"))
      takeBlockComment(rest);
    else
      return;
  }
}

/// Consumes the rest of a `LANGUAGE` pragma, which may have comments among its names.
static void takeNames(llvm::StringRef &rest, llvm::SmallVectorImpl<llvm::StringRef> &names) {
  for (skipBlanks(rest); !rest.empty() && !rest.consume_front("#-}"); skipBlanks(rest)) {
    llvm::StringRef name = rest.take_while(llvm::isAlnum);
    if (!name.empty())
      names.push_back(name);
    rest = rest.drop_front(std::max<size_t>(name.size(), 1));
  }
}

Pragmas readPragmas(SourceRange range) {
  llvm::SmallVector<llvm::StringRef> extensions;
  Pragmas pragmas;
  llvm::StringRef rest = range.text();
  for (skipBlanks(rest); rest.startswith("#") || rest.startswith("{-#"); skipBlanks(rest)) {
    if (rest.startswith("#")) {
      rest = rest.substr(rest.find('\n'));
      continue;
    }
    llvm::StringRef body = rest.drop_front(3);
    skipBlanks(body);
    llvm::StringRef kind = body.take_while([](char c) { return llvm::isAlnum(c) || c == '_'; });
    body = body.drop_front(kind.size());
    if (kind.equals_insensitive("LANGUAGE")) {
      takeNames(rest = body, extensions);
    } else if (kind.equals_insensitive("OPTIONS_GHC") || kind.equals_insensitive("OPTIONS")) {
      std::tie(body, rest) = body.split("#-}");
      llvm::SmallVector<llvm::StringRef> words;
      llvm::SplitString(body, words);
      for (llvm::StringRef word : words)
        if (word.startswith("-X") && llvm::all_of(word.drop_front(2), llvm::isAlnum))
          extensions.push_back(word.drop_front(2));
        else
          pragmas.options.push_back(word);
    } else {
      takeBlockComment(rest);
    }
  }
  for (llvm::StringRef name : extensions) {
    auto begin = static_cast<uint32_t>(name.data() - range.file->text().data());
    pragmas.extensions.push_back({range.file, begin, static_cast<uint32_t>(begin + name.size())});
  }
  return pragmas;
}

} // namespace termcheck::syntax
