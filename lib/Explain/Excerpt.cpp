#include "termcheck/Explain/Excerpt.h"

#include "termcheck/Basic/Wording.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::explain {

using namespace core;

std::string excerpt(SourceRange range) {
  llvm::SmallVector<llvm::StringRef, 16> words;
  llvm::SplitString(range.text().take_front(8 * longestExcerpt), words);
  std::string text;
  for (llvm::StringRef word : words) {
    if (text.size() + word.size() > longestExcerpt)
      return text + " …";
    text += (text.empty() ? "" : " ") + word.str();
  }
  return text;
}

std::string quoted(const Function &function) {
  if (!function.partOf.empty())
    return "a part of " + quote(function.partOf);
  return function.kind == FunctionKind::Anonymous ? function.name : quote(function.name);
}

SourceRange innermostSite(const Function &procedure, const abstraction::InliningContext *inlining,
                          llvm::function_ref<bool(const Function &)> isWanted) {
  for (; inlining; inlining = inlining->outer)
    if (inlining->site->range && isWanted(inlining->enclosing(procedure)))
      return inlining->site->range;
  return {};
}

} // namespace termcheck::explain
