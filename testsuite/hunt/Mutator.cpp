#include "Mutator.h"

#include "termcheck/Lower/Frontend.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::hunt {
namespace {

using llvm::StringRef;

constexpr unsigned maxTries = 40;

bool isInWord(char c) { return llvm::isAlnum(c) || c == '_' || c == '\''; }
bool isInOperator(char c) { return StringRef("+-*/<>=&|:").contains(c) || !llvm::isASCII(c); }

/// The words and operators of a line, up to its comment.
std::vector<StringRef> tokensOf(StringRef line) {
  std::vector<StringRef> tokens;
  for (line = line.split("--").first; !line.empty();) {
    StringRef token = line.take_while(isInWord(line[0]) ? isInWord : isInOperator);
    if (!token.empty())
      tokens.push_back(token);
    line = line.drop_front(std::max<size_t>(token.size(), 1));
  }
  return tokens;
}

std::string replacementFor(StringRef token, llvm::ArrayRef<StringRef> neighbours, Random &random) {
  static const std::vector<StringRef> families[] = {{"<", "<=", ">", ">=", "==", "/=", "≤", "≥"},
                                                    {"+", "-"},
                                                    {"&&", "||", "∨"},
                                                    {"div", "mod", "quot", "rem"},
                                                    {"min", "max"},
                                                    {"take", "drop"},
                                                    {"True", "False"}};
  if (unsigned number = 0; !token.getAsInteger(10, number))
    return std::to_string(number == 0 || random.oneIn(3) ? number + 1 : number - 1);
  for (const std::vector<StringRef> &family : families)
    if (llvm::is_contained(family, token))
      return random.pick(family).str();
  // Short names are mostly variables, and so have a fair chance to be of the same type.
  auto isShortName = [](StringRef word) { return word.size() <= 2 && llvm::isAlpha(word[0]); };
  StringRef other = random.pick(neighbours);
  return (isShortName(token) && isShortName(other) ? other : token).str();
}

} // namespace

std::optional<Mutant> mutate(const SourceFile &original, Random &random) {
  StringRef text = original.text();
  llvm::SmallVector<StringRef> lines;
  text.split(lines, '\n');
  std::vector<std::pair<StringRef, std::string>> edits;
  for (StringRef line : lines) {
    std::vector<StringRef> tokens = tokensOf(line);
    for (StringRef token : tokens)
      if (std::string other = replacementFor(token, tokens, random); other != token)
        edits.emplace_back(token, other);
  }
  for (unsigned i = 0; i < maxTries && !edits.empty(); ++i) {
    const auto &[token, other] = random.pick(edits);
    size_t offset = token.data() - text.data();
    Mutant mutant{std::make_shared<SourceFile>(original.path().str(),
                                               text.str().replace(offset, token.size(), other)),
                  ""};
    Diagnostics diagnostics;
    LoadedProgram loaded = loadFl(mutant.source, {}, diagnostics);
    if (!loaded.program)
      continue;
    for (const core::Definition &definition : loaded.program->definitions)
      if (definition.range.begin <= offset)
        mutant.definition = definition.name;
    if (!mutant.definition.empty())
      return mutant;
  }
  return std::nullopt;
}

} // namespace termcheck::hunt
