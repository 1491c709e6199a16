// Core: the small, strict, typed language that every input language is lowered to. It has no nested
// functions and no nested patterns. Operands are evaluated left to right unless a kind says
// otherwise.
#pragma once

#include "termcheck/Basic/BigInt.h"
#include "termcheck/Basic/SlabAllocator.h"
#include "termcheck/Basic/Source.h"
#include "termcheck/Core/Type.h"

#include "llvm/ADT/STLFunctionalExtras.h"

#include <optional>

namespace termcheck::core {

struct Function;
struct Expr;

enum class ExprKind : uint8_t {
  Local,     ///< Local number `index`.
  Integer,   ///< `*value`, as an Int, Nat or Char.
  Construct, ///< Constructor `index` of the datatype `type`, with the operands as fields.
  Primitive, ///< `primitive` on two operands.
  Call,      ///< `callee` on exactly as many operands as its arity.
  Closure,   ///< `callee` on fewer operands than its arity.
  Apply,     ///< The function operands[0] on the one argument operands[1].
  Let,       ///< Binds local `index` to operands[0] in operands[1].
  /// Matches operands[0], a datatype or a Nat, against `alternatives`, which have distinct tags.
  /// operands[1] is the default, and is there exactly when some tag has no alternative.
  Case,
  /// The first operand that does not Fail. A Fail in the last one is a Fail of the whole.
  Try,
  /// As Try, but in any order: rules that overlap.
  Choice,
  /// Gives up an operand of the nearest Try or Choice. It stands only in tail position there: under
  /// the body of a Let, a branch of a Case, or an operand of another Try or Choice.
  Fail,
  Suspend, ///< operands[0], unevaluated, as a Lazy value.
  Force,   ///< The value of the suspension operands[0].
  /// A run-time error, which ends the program. operands[0], if there, is a string that says why.
  Abort,
  /// A call that no rewrite rule matches. Only variables match such a normal form, so any value
  /// allows at least the same steps: a proof of termination may take the constant operands[0] in
  /// its place. A proof of divergence must not reach it.
  Stuck,
  /// Any value of the type: every choice is a real run.
  Any,
  /// Evaluates the operands, then gives a value that we know nothing of and cannot choose.
  Unknown,
  /// operands[0] at another type. Only specialisation makes it, to cut polymorphic recursion.
  Cast,
};

/// Arithmetic is on the integers, whatever the types of the operands; a result typed Nat must be
/// one. Division by zero aborts. Comparison is structural, on values with no functions or
/// suspensions, and gives a Bool.
enum class Primitive : uint8_t {
  Add,
  Subtract,
  Monus, ///< Subtraction that stops at zero.
  Multiply,
  Div, ///< Div and Mod round down.
  Mod,
  Quot, ///< Quot and Rem round toward zero.
  Rem,
  Equal,
  Less,
  LessEqual,
};

inline bool isDivision(Primitive op) { return op >= Primitive::Div && op <= Primitive::Rem; }

struct Alternative {
  unsigned tag;
  llvm::ArrayRef<unsigned> binders; ///< A local for every field.
  const Expr *body;
};

struct Expr {
  ExprKind kind;
  Primitive primitive = Primitive::Add;
  bool isForced = false; ///< For a Let in a lazy program: it is a `seq`.
  unsigned index = 0;
  const Type *type = nullptr;
  /// For a Call, Closure or Apply, the whole application as written: reports point here.
  SourceRange range = {};
  llvm::ArrayRef<const Expr *> operands = {};
  llvm::ArrayRef<Alternative> alternatives = {};
  const Function *callee = nullptr;
  llvm::ArrayRef<const Type *> typeArguments = {}; ///< One for each of the callee's parameters.
  const BigInt *value = nullptr;
};

/// Calls `visit` on `root` and on everything under it, parents first, without recursion.
void forEachExpr(const Expr *root, llvm::function_ref<void(const Expr &)> visit);

/// How one clause writes a local. Only reports read it.
struct Spelling {
  SourceRange clause;
  llvm::StringRef text;             ///< A variable, a pattern, or nothing for `_`.
  std::optional<unsigned> tag = {}; ///< Of a pattern that is a constructor.
  bool isVariable = false;
  const Spelling *next = nullptr;
};

struct Local {
  llvm::StringRef name; ///< As the user wrote it; empty where they gave none.
  const Type *type;
  const Spelling *spellings = nullptr;
};

/// A hint is a function with the type parameters and the parameters of the one that it is about.
struct Hint {
  const Function *function = nullptr;
  SourceRange range = {}; ///< The whole hint as written.
  explicit operator bool() const { return function != nullptr; }
};

struct Hints {
  Hint precondition;  ///< `requires`: gives a Bool.
  Hint postcondition; ///< `ensures`: takes the result as one more parameter, and gives a Bool.
  Hint measure;       ///< `decreases`: gives the measure, which may be a tuple.
  /// For `decreases … by r x y`: gives the tuple of those arguments of the relation that depend on
  /// the parameters, which must stay the same across each call.
  Hint relationContext;
  /// For `by`: takes that tuple, the new measure and the old one, and gives a Bool. Its range is
  /// the expression after `by`.
  Hint relation;
  /// Made by specialisation: walks down `relation` at will, so it ends iff that is well-founded.
  Hint descent;

  /// `proof`: its calls name instances of lemmas. It is never run, so `all` leaves it out. Every
  /// lemma has one.
  Hint proof;

  llvm::SmallVector<Hint, 6> all() const;
  /// The last three come only with a measure.
  bool any() const { return precondition || postcondition || measure; }
};

enum class FunctionKind : uint8_t {
  Named,
  /// A top-level or `where` value, whose only parameters are what it captures. Each use calls it,
  /// and the evaluator shares the result.
  Value,
  /// A lambda, a section, a comprehension or other code that the user gave no name.
  Anonymous,
};

struct Definition;

struct Function {
  std::string name; ///< As the user wrote it, or words such as "the lambda" when Anonymous.
  FunctionKind kind = FunctionKind::Named;
  SourceRange range = {};
  /// The definition of the checked file that this is, or lies in. Null in the prelude and imports.
  const Definition *owner = nullptr;
  unsigned id = 0; ///< Its place in Program::functions.
  unsigned typeParameterCount = 0;
  /// The first `arity` locals are the parameters. Of those, the first `captureCount` are variables
  /// of enclosing functions, which a call as written does not show.
  unsigned arity = 0;
  unsigned captureCount = 0;
  std::vector<Local> locals = {}; ///< Every binder in the body has its own.
  const Type *resultType = nullptr;
  const Expr *body = nullptr;
  Hints hints = {};
  /// For an instance made by specialisation, the function that it was made from.
  const Function *generic = nullptr;
  llvm::ArrayRef<const Type *> typeArguments = {}; ///< Those at which it was made.
  /// For the `proof` hint of a lemma, that lemma. In any `proof`, a call of a lemma is specialised
  /// to a call of the lemma's proof, so an induction by hand is a recursion that must end.
  const Function *lemma = nullptr;
  bool isProof = false;
  bool isAssumed = false; ///< Taken to be total and, if it is a lemma, true.
  /// For a function of the library that the program does not name, the one that leads to it.
  llvm::StringRef partOf = {};

  /// Whether the user would know it by its name.
  bool isNamed() const { return kind != FunctionKind::Anonymous && partOf.empty(); }
  bool isLemma() const { return hints.proof && hints.proof.function->lemma; }

  llvm::ArrayRef<Local> parameters() const { return llvm::ArrayRef(locals).take_front(arity); }
  /// Whether it was specialised to a function argument.
  bool takesClosure() const;
  unsigned addLocal(llvm::StringRef localName, const Type *type) {
    locals.push_back({localName, type});
    return locals.size() - 1;
  }
};

/// What gets a verdict: a top-level definition of the checked file.
struct Definition {
  std::string name;
  SourceRange range = {}; ///< Its name, in its first clause.
  /// One function for each way to read its `Num` constraints as Nat or Int.
  llvm::SmallVector<const Function *, 1> functions = {};
  bool isExported = true; ///< Or it has some other use that is not judged.
  bool isPartial = false;
  /// If it has class constraints, its copy for Integer, on which a loop can be shown.
  const Function *example = nullptr;
  bool isOverWholeNumbers = false; ///< The example reads only `Integral` variables as Integer.
  /// What a witness writes for a value of a type variable, if a number would not meet its
  /// constraints.
  llvm::StringRef anyValue = {};
  /// What it needs that is not modelled. If that is set, its one function is an empty stand-in.
  std::string whySkipped = {};
};

/// How reports write calls and values.
enum class Notation : uint8_t {
  Haskell,     ///< f (Cons 1 Nil)
  SExpression, ///< (f (cons 1 nil))
  Bracketed,   ///< f(cons(1, nil))
};

/// A constructor with this name stands for a normal form that only a variable matches.
constexpr llvm::StringLiteral normalFormName = "⊥";

/// Owns a program, and builds its expressions. The builders copy the arrays that they are given.
class Program {
public:
  TypeContext types;
  std::deque<Function> functions;
  std::deque<Definition> definitions;   ///< In source order.
  std::vector<const Function *> lemmas; ///< Those of imports first, then in source order.
  Notation notation = Notation::Haskell;
  /// Made from a rewrite system that ends under every strategy if it ends innermost.
  bool isOrthogonal = false;
  /// It means what Haskell means: an operand of a Construct, Call or Closure, an argument and the
  /// value of a Let are evaluated when they are needed. Specialize.h says how it is then proved.
  bool isLazy = false;
  /// Specialisation gives an entry one unknown type for each type parameter, and not one for all.
  /// No proof needs that, but a statement of the proof in Coq does.
  bool keepsTypeVariablesApart = false;
  /// Keeps alive the files that ranges point into.
  std::vector<std::shared_ptr<const SourceFile>> sources;

  Function *addFunction(std::string name, FunctionKind kind, SourceRange range);
  /// Makes `lemma` one. Without a `proof` hint of its own it gets an empty one.
  void addLemma(Function &lemma, Function *proof, SourceRange range);
  llvm::StringRef save(llvm::StringRef text) { return text.copy(arena); }
  template <typename T>
  llvm::ArrayRef<T> save(llvm::ArrayRef<T> items) {
    return items.empty() ? llvm::ArrayRef<T>() : items.copy(arena);
  }

  using Operands = llvm::ArrayRef<const Expr *>;
  /// Any kind of expression; the rest are shorthands.
  const Expr *make(Expr expr);
  const Expr *make(ExprKind kind, const Type *type, Operands operands = {}, SourceRange range = {});
  const Expr *local(const Function &function, unsigned index);
  const Expr *integer(BigInt value, const Type *type);
  const Expr *boolean(bool value) { return construct(types.boolean(), value, {}); }
  const Expr *construct(const Type *type, unsigned tag, Operands fields);
  const Expr *primitive(Primitive op, const Type *type, const Expr *left, const Expr *right,
                        SourceRange range = {});
  /// A Call, or a Closure when there are fewer arguments than the callee's arity, which must be
  /// set.
  const Expr *call(const Function *callee, llvm::ArrayRef<const Type *> typeArguments,
                   Operands arguments, const Type *type, SourceRange range);
  const Expr *let(unsigned local, const Expr *value, const Expr *body);
  /// Evaluates `value` before `body` even in a lazy program.
  const Expr *seq(Function &function, const Expr *value, const Expr *body);
  const Expr *match(const Expr *scrutinee, llvm::ArrayRef<Alternative> alternatives,
                    const Expr *otherwise, const Type *type);
  const Expr *ifThenElse(const Expr *condition, const Expr *then, const Expr *otherwise);

private:
  SlabAllocator arena;
  std::deque<BigInt> integers;
};

} // namespace termcheck::core
