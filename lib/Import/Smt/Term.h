// A checked term of SMT-LIB. It is Core with three things still to do: lambdas are nested, a `let`
// is substitution, and sorts may have holes.
#pragma once

#include "Sorts.h"

#include "termcheck/Core/Program.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {

struct Term;

struct Variable {
  llvm::StringRef name;
  Sort sort;
  unsigned id; ///< In order of creation.
  unsigned uses = 0;
  const Term *literal = nullptr; ///< Set if a `let` binds it to one.
};

using Variables = llvm::SmallVector<Variable *, 2>;

enum class TermKind : uint8_t {
  Variable,  ///< variables[0].
  Integer,   ///< `value`.
  Construct, ///< Constructor `tag`, with the operands as fields.
  Primitive, ///< `primitive` on two operands.
  Call,      ///< `callee` on at most as many operands as its arity.
  Apply,     ///< The function operands[0] on operands[1].
  Lambda,    ///< From `variables` to operands[0].
  Let,       ///< Evaluates operands[0], and binds variables[0] to it in operands[1].
  LazyLet,   ///< As Let, but evaluates operands[0] only if the variable is reached.
  /// Matches operands[0]. Then comes an operand for each of `patterns`, and a default if needed.
  Match,
  Any,     ///< As in Core.
  Unknown, ///< As in Core.
};

struct Pattern {
  unsigned tag;
  Variables fields;
};

struct Term {
  TermKind kind;
  Sort sort;
  SourceRange range = {};
  llvm::SmallVector<Term *, 2> operands = {};
  Variables variables = {};
  std::vector<Pattern> patterns = {};
  std::vector<Sort> sortArguments = {};
  const core::Function *callee = nullptr;
  core::Primitive primitive = core::Primitive::Add;
  unsigned tag = 0;
  BigInt value = 0;
  const Term *literal = nullptr; ///< The value of a Variable or a Call, if that is a literal.
  bool isConnective = false;     ///< For a Match that was written as `and`, `or` or `=>`.
};

/// The number, or the constructor on numbers and constants, that `term` is or names; or null.
inline const Term *literalOf(const Term *term) {
  auto isAtom = [](const Term *part) {
    return part->kind == TermKind::Integer ||
           (part->kind == TermKind::Construct && part->operands.empty());
  };
  bool isLiteral =
      isAtom(term) || (term->kind == TermKind::Construct && llvm::all_of(term->operands, isAtom));
  return isLiteral ? term : term->literal;
}

/// Owns terms and variables, and builds them. It checks no sorts.
class Terms {
public:
  explicit Terms(core::TypeContext &context) : types(context) {}

  const std::deque<Term> &all() const { return terms; }

  Term *add(Term term) { return &terms.emplace_back(std::move(term)); }
  Variable *addVariable(llvm::StringRef name, Sort sort) {
    unsigned id = variables.size();
    return &variables.emplace_back(Variable{name, sort, id});
  }

  Term *use(Variable *variable, SourceRange range = {}) {
    ++variable->uses;
    Term *term = add({TermKind::Variable, variable->sort, range, {}, {variable}});
    term->literal = variable->literal;
    return term;
  }
  Term *integer(BigInt value) {
    return add({.kind = TermKind::Integer, .sort = types.integer(), .value = std::move(value)});
  }
  Term *boolean(bool value) {
    return add({.kind = TermKind::Construct, .sort = types.boolean(), .tag = value});
  }
  Term *unknown(Sort sort, llvm::ArrayRef<Term *> operands = {}, SourceRange range = {}) {
    return add({TermKind::Unknown, sort, range, {operands.begin(), operands.end()}});
  }
  Term *primitive(core::Primitive op, Term *left, Term *right, SourceRange range = {}) {
    bool compares = op == core::Primitive::Equal || op == core::Primitive::Less ||
                    op == core::Primitive::LessEqual;
    return add({.kind = TermKind::Primitive,
                .sort = compares ? types.boolean() : types.integer(),
                .range = range,
                .operands = {left, right},
                .primitive = op});
  }
  Term *let(Variable *variable, Term *value, Term *body, TermKind kind = TermKind::Let) {
    return add({kind, body->sort, {}, {value, body}, {variable}});
  }
  Term *ifThenElse(Term *condition, Term *then, Term *otherwise) {
    return add({.kind = TermKind::Match,
                .sort = then->sort,
                .operands = {condition, then, otherwise},
                .patterns = {{core::trueTag, {}}, {core::falseTag, {}}}});
  }
  Term *negation(Term *test) { return ifThenElse(test, boolean(false), boolean(true)); }

private:
  core::TypeContext &types;
  std::deque<Term> terms;
  std::deque<Variable> variables;
};

/// A defined function, checked but not yet lowered.
struct Body {
  core::Function *function;
  Variables parameters;
  Sort result;
  Term *term = nullptr;
};

} // namespace termcheck::importer::smt
