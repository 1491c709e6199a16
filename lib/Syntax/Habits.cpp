#include "Grammar.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::syntax {
namespace {

struct Habit {
  llvm::StringLiteral opening; ///< The token that shows it…
  const char *followUp;        ///< …if this one comes later in the declaration.
  bool isAtStart;
  const char *advice;
};

constexpr Habit habits[] = {
    {"let", "=", true, "a top-level definition takes no 'let' or 'let rec'; write 'f x = …'"},
    {"open", "import", true, "a module is imported by 'import M', with no 'open'"},
    {"type", "|", true, "'type' only names another type; write 'data T a = A | B a'"},
    {"mutual", "=", true, "definitions may call one another in any order, with no 'mutual'"},
    {"match", "with", false,
     "'match … with' is written 'case … of', with one 'pattern -> result' a line"},
    {"function", "->", false, "'function' is written '\\x -> case x of …'"},
    {"fun", "->", false, "a lambda is written '\\x -> …'"},
    {"fun", "=>", false, "a lambda is written '\\x -> …'"},
    {"fn", "=>", false, "a lambda is written '\\x -> …'"},
    {"λ", "->", false, "'λ' needs a space after it: 'λ x → …'"},
};

/// A lone `λ` is a backslash by now, so one that is left has run into its parameter.
bool shows(const Token &token, const Habit &habit) {
  return habit.opening == "λ" ? token.text.find(habit.opening) == 0 : token.text == habit.opening;
}

} // namespace

void explainHabit(llvm::ArrayRef<Token> declaration, Diagnostic &error) {
  if (error.rule != "syntax")
    return;
  llvm::StringRef text =
      error.range.file->text().slice(declaration.front().begin, declaration.back().end);
  if (size_t start = text.find("(* ");
      start != llvm::StringRef::npos && text.substr(start).contains("*)"))
    error.notes.push_back({"a comment is written '-- …' or '{- … -}'"});
  else if (text.contains("\n\t") && text.contains("\n "))
    error.notes.push_back(
        {"this is indented with both tabs and spaces, and tab stops are 8 apart"});
  else if (text.take_front(6) == "type '")
    error.notes.push_back({"parameters follow the type's name, with no quote: 'data T a = …'"});
  for (const Habit &habit : habits) {
    llvm::ArrayRef<Token> rest =
        declaration.drop_until([&](const Token &token) { return shows(token, habit); });
    // A first word is what is being defined, so it may well be a function called `match`.
    bool isAtStart = rest.size() == declaration.size();
    if (rest.empty() || isAtStart != habit.isAtStart || rest.front().begin > error.range.begin ||
        llvm::none_of(rest, [&](const Token &token) { return token.text == habit.followUp; }))
      continue;
    error = {Severity::Error,
             "syntax",
             {error.range.file, rest.front().begin, rest.front().end},
             habit.advice};
    return;
  }
}

} // namespace termcheck::syntax
