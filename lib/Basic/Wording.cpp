#include "termcheck/Basic/Wording.h"

namespace termcheck {

std::string quoteBriefly(llvm::StringRef text) {
  constexpr size_t longestQuotation = 80;
  size_t length = std::min(text.find('\n'), std::min(text.size(), longestQuotation));
  auto isInsideCharacter = [&] { return (text[length] & 0xC0) == 0x80; };
  while (length > 0 && length < text.size() && isInsideCharacter())
    --length;
  return "'" + text.take_front(length).str() + (length < text.size() ? "…'" : "'");
}

std::string counted(size_t count, llvm::StringRef noun) {
  return std::to_string(count) + " " + noun.str() + (count == 1 ? "" : "s");
}

} // namespace termcheck
