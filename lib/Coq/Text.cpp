#include "Text.h"

#include "Document.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

namespace termcheck::coq {
namespace {

constexpr char naturalMark = '\1', integerMark = '\2', endMark = '\3';
constexpr size_t longestShortText = 72;
/// Copying fallbacks and continuations can double a text at each level.
constexpr size_t longestText = 1 << 20;

} // namespace

std::string Text::at(unsigned allowed) const { return level > allowed ? "(" + text + ")" : text; }

bool Text::isShort() const {
  return text.find('\n') == std::string::npos &&
         llvm::count_if(text, [](char c) { return c > endMark; }) <= ptrdiff_t{longestShortText};
}

Text applied(const std::string &function, llvm::ArrayRef<Text> arguments) {
  Text result{function, function.find(' ') == std::string::npos ? Atom : Application};
  for (const Text &argument : arguments)
    result = {result.text + " " + indent(argument.atom()), Application};
  return result;
}

Text infix(const Text &left, llvm::StringRef op, const Text &right, Level level) {
  return {left.at(level == Comparison ? level - 1 : level) + " " + op.str() + " " +
              indent(right.at(level - 1)),
          level};
}

std::string indent(llvm::StringRef text) {
  if (text.size() > longestText)
    throw Unexportable("it is too large");
  std::string result;
  for (char c : text)
    result += c == '\n' ? std::string("\n  ") : std::string(1, c);
  return result;
}

std::string hang(const std::string &head, const std::string &body) {
  return Text{head + body}.isShort() ? head + " " + body : head + indent("\n" + body);
}

std::string followedBy(const std::string &head, const std::string &rest) {
  return head + (Text{head + rest}.isShort() ? " " : "\n") + rest;
}

Text conditional(const Text &condition, const Text &then, const Text &otherwise) {
  std::string head = "if " + indent(condition.at(Binder - 1)) + " then";
  if (Text line{head + " " + then.text + " else " + otherwise.text, Binder}; line.isShort())
    return line;
  bool isChain = llvm::StringRef(otherwise.text).startswith("if ");
  return {hang(head, then.text) + "\n" +
              (isChain ? "else " + otherwise.text : hang("else", otherwise.text)),
          Binder};
}

Text matched(const Text &scrutinee, llvm::ArrayRef<std::pair<std::string, Text>> arms) {
  std::string line = "match " + indent(scrutinee.text) + " with", lines = line;
  for (const auto &[pattern, body] : arms) {
    line += (&pattern == &arms.front().first ? " " : " | ") + pattern + " => " + body.text;
    lines += "\n" + hang("| " + pattern + " =>", body.text);
  }
  return {Text{line}.isShort() ? line + " end" : lines + "\nend", Application + 1};
}

Text letIn(llvm::StringRef keyword, const std::string &pattern, const Text &value,
           const Text &body) {
  std::string head = hang(keyword.str() + " " + pattern + " :=", value.text) + " in";
  return {followedBy(head, body.text), Binder};
}

Text quantified(llvm::StringRef quantifier, const std::string &binders, const Text &body) {
  llvm::StringRef trimmed = llvm::StringRef(binders).trim();
  if (trimmed.empty())
    return body;
  return {
      hang(quantifier.str() + " " + trimmed.str() + (quantifier == "fun" ? " =>" : ","), body.text),
      Binder};
}

Text implies(const Text &premise, const Text &conclusion) {
  std::string head = premise.at(Disjunction) + " ->";
  return {followedBy(head, conclusion.text), Binder};
}

Text joined(llvm::ArrayRef<Text> parts, Level level) {
  if (parts.size() <= 1)
    return !parts.empty() ? parts.front() : Text{level == Conjunction ? "True" : "False"};
  std::string head = parts.front().at(level - 1) + (level == Conjunction ? " /\\" : " \\/");
  std::string rest = joined(parts.drop_front(), level).at(level);
  return {followedBy(head, rest), level};
}

std::string proofOf(llvm::ArrayRef<std::string> steps) {
  std::string text = llvm::join(steps, ".\n") + ".";
  return Text{text}.isShort() ? "Proof. " + text + " Qed."
                              : "Proof." + indent("\n" + text) + "\nQed.";
}

Text wrappedFact(const std::string &head, size_t arity, const std::string &binders,
                 const Text &premise, const Text &conclusion) {
  return applied(
      "Termcheck.Fact (@" + head + ") " + llvm::utostr(arity),
      quantified("forall", binders, implies(premise, applied("Termcheck.Holds", conclusion))));
}

Text inScope(bool isNatural, const Text &arithmetic) {
  return {(isNatural ? naturalMark : integerMark) + arithmetic.text + endMark, arithmetic.level};
}

Text inMainScope(const Text &body) {
  bool isNatural = llvm::count(body.text, naturalMark) > llvm::count(body.text, integerMark) + 1;
  return isNatural ? inScope(true, body) : body;
}

std::string resolveScopes(llvm::StringRef text) {
  struct Open {
    char mark;
    size_t start;
  };
  std::vector<Open> open{{integerMark, 0}};
  std::string result;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] > endMark) {
      result += text[i];
    } else if (text[i] != endMark) {
      open.push_back({text[i], result.size()});
    } else {
      Open closed = open.back();
      open.pop_back();
      if (closed.mark == open.back().mark)
        continue;
      if (closed.start > 0 && result[closed.start - 1] == '(' && text.substr(i + 1).startswith(")"))
        result += text[++i];
      else if (result.find_first_not_of("0123456789", closed.start) != std::string::npos)
        result.insert(closed.start, "(").append(")");
      result += closed.mark == naturalMark ? "%N" : "%Z";
    }
  }
  return result;
}

} // namespace termcheck::coq
