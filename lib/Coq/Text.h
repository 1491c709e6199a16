// Pieces of Coq's syntax, and how they nest.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"

#include <string>
#include <vector>

namespace termcheck::coq {

/// Coq's levels of precedence. A lower one binds tighter.
enum Level : unsigned {
  Atom = 0,
  Application = 10,
  Product = 40,
  Addition = 50,
  Cons = 60,
  Comparison = 70,
  Conjunction = 80,
  Disjunction = 85,
  Binder = 200,
};

struct Text {
  std::string text = {};
  unsigned level = Atom;

  /// In parentheses, if it binds less tightly than `allowed`.
  std::string at(unsigned allowed) const;
  std::string atom() const { return at(Atom); }
  bool isShort() const;
};
using Texts = std::vector<Text>;

Text applied(const std::string &function, llvm::ArrayRef<Text> arguments);
/// A left-associative operator.
Text infix(const Text &left, llvm::StringRef op, const Text &right, Level level);
/// `head` and `body` on one line, or the body indented on the next.
std::string hang(const std::string &head, const std::string &body);
/// As `hang`, but with no more indentation.
std::string followedBy(const std::string &head, const std::string &rest);
std::string indent(llvm::StringRef text);
Text conditional(const Text &condition, const Text &then, const Text &otherwise);
/// The arms are pairs of a pattern and a body.
Text matched(const Text &scrutinee, llvm::ArrayRef<std::pair<std::string, Text>> arms);
Text letIn(llvm::StringRef keyword, const std::string &pattern, const Text &value,
           const Text &body);
/// "forall x y, body", or just the body if there are no binders.
Text quantified(llvm::StringRef quantifier, const std::string &binders, const Text &body);
Text implies(const Text &premise, const Text &conclusion);
/// By `/\` or `\/`, as `level` says.
Text joined(llvm::ArrayRef<Text> parts, Level level);
/// "Proof. … Qed.", with a line for each step.
std::string proofOf(llvm::ArrayRef<std::string> steps);
/// That `conclusion` holds wherever `premise` says what a call of `head` gave.
Text wrappedFact(const std::string &head, size_t arity, const std::string &binders,
                 const Text &premise, const Text &conclusion);

/// Arithmetic reads alike on Z and on N. This marks which is meant, since it is not yet known what
/// the text will stand in.
Text inScope(bool isNatural, const Text &arithmetic);
/// Marks all of a body as N if most of its arithmetic is.
Text inMainScope(const Text &body);
/// Turns the marks into `%N` and `%Z`, where they differ from the scope around them.
std::string resolveScopes(llvm::StringRef text);

} // namespace termcheck::coq
