// Finds what a paragraph of the library declares from the shape of its lines, with no parsing.
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::sema {

using llvm::StringRef;

static StringRef firstName(StringRef text) {
  return text.ltrim("( ").take_while([](char c) { return llvm::isAlnum(c) || c == '\''; });
}

static StringRef afterContext(StringRef head) {
  return head.contains(" => ") ? head.split(" => ").second : head;
}

/// The name of the Head of the type that `text` is.
static std::string headNamedBy(StringRef text) {
  if (text.take_front() == "[")
    return "[]";
  if (text.contains("->"))
    return "->";
  if (text.contains(',') || text == "()")
    return "(" + std::string(text.count(','), ',') + ")";
  return firstName(text).str();
}

std::string Library::keyOfInstance(StringRef className, Head head) {
  bool isNatural = head.first && head.first->builtin == BuiltinType::Nat;
  return className.str() + " " + (isNatural ? "Natural" : nameOf(head));
}

void Library::index(Scope &scope, SourceRange paragraph) {
  auto addSignature = [&](StringRef line) {
    llvm::SmallVector<StringRef, 4> names;
    llvm::SplitString(line.split(" :: ").first, names, " ,()");
    for (StringRef name : names)
      scope.values[name] = paragraph;
  };
  StringRef line, rest = paragraph.text();
  do
    std::tie(line, rest) = rest.split('\n');
  while (line.take_front(2) == "--" || line.take_front(6).rtrim("lr ") == "infix");

  line.consume_front("deriving ");
  if (line.consume_front("instance ")) {
    auto [className, type] = afterContext(line.split(" where").first).split(' ');
    unreadInstances[className.str() + " " + headNamedBy(type)].emplace_back(&scope.module,
                                                                            paragraph);
  } else if (line.consume_front("class ")) {
    scope.types[firstName(afterContext(line))] = paragraph;
    for (; !rest.empty(); std::tie(line, rest) = rest.split('\n'))
      if (StringRef next = rest.split('\n').first;
          next.contains(" :: ") && !next.split(" :: ").first.contains(" = "))
        addSignature(next);
  } else if (line.consume_front("type ")) {
    scope.types[firstName(line)] = paragraph;
  } else if (line.consume_front("data ") || line.consume_front("newtype ")) {
    scope.types[firstName(line)] = paragraph;
    llvm::SmallVector<StringRef, 16> words;
    llvm::SplitString(paragraph.text().drop_front(line.data() - paragraph.text().data()), words,
                      " \n{},");
    for (size_t i = 1; i < words.size(); ++i)
      if (words[i] == "::")
        scope.values[words[i - 1]] = paragraph;
      else if (words[i].front() == ':' ||
               ((words[i - 1] == "=" || words[i - 1] == "|") && std::isupper(words[i].front())))
        scope.values[words[i]] = paragraph;
  } else if (!line.empty()) {
    addSignature(line);
  }
}

} // namespace termcheck::sema
