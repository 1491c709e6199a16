// The syntax tree of a module. Patterns are parsed as expressions and share their node.
//
// Sema works on the tree in place: it rewrites the kinds marked "surface" into the others, and
// fills in the fields marked "Sema". After that the tree is only read, so threads may share it.
#pragma once

#include "termcheck/Basic/Source.h"
#include "termcheck/Syntax/Arena.h"

#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SmallVector.h"

#include <optional>

namespace termcheck::sema {
struct Scheme;
struct Symbol;
struct Type;
} // namespace termcheck::sema

namespace termcheck::syntax {

template <typename T>
using List = llvm::MutableArrayRef<T>;

struct Name {
  llvm::StringRef text = {}; ///< With its qualifier.
  SourceRange range = {};
  unsigned qualifierLength = 0;

  llvm::StringRef qualifier() const { return text.take_front(qualifierLength).rtrim('.'); }
  llvm::StringRef unqualified() const { return text.drop_front(qualifierLength); }
};

/// Names that the front end makes up start with a space, so that no user can write one.
inline bool isGeneratedName(llvm::StringRef name) { return name.empty() || name.front() == ' '; }

enum class TypeExprKind : uint8_t { Variable, Named, Function, List, Tuple };

/// A head, of any kind, and the arguments that it is given: `[]` is a List with none.
struct TypeExpr {
  TypeExprKind kind;
  SourceRange range;
  Name name = {};
  List<TypeExpr *> arguments = {};
  unsigned components = 0; ///< Of a Tuple.
};

/// `(Eq a, Num b) => type`
struct QualifiedType {
  List<TypeExpr *> context;
  TypeExpr *type;
  bool hasForall = false; ///< Then its variables are in scope in the definition.

  // Sema, for an annotation.
  sema::Scheme *scheme = nullptr;
};

enum class ExprKind : uint8_t {
  Variable,
  Constructor, ///< In a pattern, Sema makes the patterns of its fields its operands.
  Integer,
  Fraction,
  Character,
  String, ///< In a pattern, Sema makes the list that it stands for its operand.
  Apply,  ///< operands[0] on the other operands.
  Negate,
  Lambda, ///< The one clause of `function`.
  Let,    ///< `block` in operands[0].
  If,
  Case, ///< operands[0] against the clauses of `function`.
  Tuple,
  List,
  /// `[a .. b]` or `[a, b .. c]` in `.fl`. Its symbol is the function that builds it from numbers.
  Range,
  Annotated, ///< operands[0] :: annotation
  Wildcard,
  As,   ///< text@operands[0]
  Plus, ///< The pattern `n + k`, as its two operands.

  // Surface kinds.
  Bracketed,
  /// Operands and operators in turn, before fixities are known. A unary minus stands before its
  /// operand, as a Negate with none.
  Chain,
  LeftSection,  ///< (operands[0] operands[1]), where the second is the operator.
  RightSection, ///< (operands[1] operands[0])
  Record,       ///< The constructor or the value to update, and then Fields.
  Field,        ///< text = operands[0]. With no operand it is `..`.
  PreludeName,  ///< The library's `text`, whatever is in scope.
  Do,           ///< The statements are the guards and the body of the one clause of `function`.
  Irrefutable,  ///< ~operands[0]
};

struct Binding;
struct Block;

struct Expr {
  ExprKind kind;
  bool isInfix : 1 = false;  ///< For an Apply: it was written with its operator in the middle.
  bool isBanged : 1 = false; ///< For a pattern: it evaluates what it matches.
  uint16_t qualifierLength = 0;
  char32_t character = 0;
  SourceRange range = {};
  llvm::StringRef text = {}; ///< A name, or the spelling of a literal.
  List<Expr *> operands = {};
  Binding *function = nullptr;
  Block *block = nullptr;
  QualifiedType *annotation = nullptr; ///< A pattern of any kind may have one.

  // Sema.
  sema::Symbol *symbol = nullptr;
  sema::Type *type = nullptr;
  /// One for each variable of the symbol's scheme, or none within its own recursive group.
  List<sema::Type *> typeArguments = {};

  Name name() const { return {text, range, qualifierLength}; }
};

using Pattern = Expr;

/// A part of a guard or comprehension: `value`, `pattern <- value` or `let block`.
struct Qualifier {
  Pattern *pattern = nullptr;
  Expr *value = nullptr;
  Block *block = nullptr;
  SourceRange range = {};
};

struct GuardedBody {
  List<Qualifier> guards;
  Expr *body;
};

struct Clause {
  SourceRange range = {}; ///< Its left side.
  List<Pattern *> patterns = {};
  List<GuardedBody> bodies = {};
  Block *where = nullptr;
};

enum class HintKind : uint8_t { Decreases, Requires, Ensures, Proof, Partial, Lemma, Assume };

/// Whether the hint is only a keyword and a name.
inline bool isMark(HintKind kind) { return kind >= HintKind::Partial; }

struct Hint {
  HintKind kind;
  Name subject;
  SourceRange range;
  Clause clause = {};
  Expr *relation = nullptr; ///< What follows `by`.

  // Sema splits a relation in two.
  Clause context = {};    ///< From the parameters to the tuple of what the relation needs of them.
  Clause comparison = {}; ///< From that tuple, the new measure and the old one, to a Bool.
  List<sema::Symbol *> comparisonSymbols =
      {}; ///< What the comparison mentions of enclosing scopes.
};

/// A function, a value or a pattern binding. It also holds the clauses of a lambda or a `case`.
struct Binding {
  Name name = {};             ///< For a pattern binding, only the range is set.
  Pattern *pattern = nullptr; ///< A pattern binding has one clause, with no parameters.
  List<Clause> clauses = {};
  /// Words such as "the lambda", for a function that the user gave no name.
  llvm::StringRef description = {};
  bool isBanged = false; ///< `let !x = …`
  bool hasError = false;
  llvm::StringRef problem = {}; ///< The message of that error.

  // Sema.
  sema::Symbol *symbol = nullptr; ///< For a pattern binding, it stands for the whole right side.
  List<sema::Symbol *> patternVariables = {};
  /// What it and its hints mention of enclosing scopes. Only a top-level binding lists top-level
  /// symbols.
  List<sema::Symbol *> freeSymbols = {};
  List<Hint *> hints = {};
  unsigned position = 0; ///< In its block.
  bool isRecursive = false;
  /// The variables of its signature, if other signatures inside it can name them.
  List<sema::Type *> scopedVariables = {};

  unsigned arity() const { return clauses.front().patterns.size(); }
  const Hint *hint(HintKind kind, llvm::StringRef subject) const {
    for (const Hint *each : hints)
      if (each->kind == kind && each->subject.text == subject)
        return each;
    return nullptr;
  }
};

enum class Associativity : uint8_t { Left, Right, None };

struct Fixity {
  Associativity associativity = Associativity::Left;
  uint8_t precedence = 9;
};

struct FixityDecl {
  Name name;
  Fixity fixity;
};

struct Signature {
  Name name;
  QualifiedType *type;
};

/// Bindings that all depend on one another.
struct BindingGroup {
  List<Binding *> bindings;
  bool isRecursive;
};

/// The declarations of a module, a `let` or a `where`.
struct Block {
  List<Binding *> bindings = {};
  List<Signature> signatures = {};
  List<FixityDecl> fixities = {};
  List<Hint> hints = {};

  // Sema.
  List<BindingGroup> groups = {}; ///< In order of dependency, then of text.
};

struct ConstructorDecl {
  Name name;
  List<TypeExpr *> fields = {};
  List<Name> fieldNames = {};
  List<bool> strictFields = {};
};

struct TypeDecl {
  Name name;
  List<Name> parameters = {};
  List<ConstructorDecl> constructors = {};
  TypeExpr *synonym = nullptr;
  bool isCodata = false;
  bool isNewtype = false;
  List<Name> derived = {};
};

/// `class context => head where block`, and the same for an instance.
struct ClassDecl {
  QualifiedType *head;
  Block *block = nullptr; ///< Null for `deriving instance`.
};

/// An item of an import or export list.
struct Entity {
  enum class Kind : uint8_t { Value, Type, Module } kind;
  Name name;
  List<Name> members = {};
  bool hasAllMembers = false; ///< `T(..)`
};

struct Import {
  Name module;
  llvm::StringRef alias;
  bool isQualified = false;
  bool isHiding = false;
  std::optional<List<Entity>> entities = {};
};

struct ModuleSyntax {
  Name name;
  std::optional<List<Entity>> exports;
  std::vector<Import> imports;
  std::vector<TypeDecl> types;
  std::vector<ClassDecl> classes, instances;
  Block block;
  std::vector<Name> extensions; ///< Those that its `LANGUAGE` pragmas name.
  std::vector<llvm::StringRef> compilerOptions;
  bool hasSkippedImport = false, hasSkippedInstance = false;
  bool hasSkippedComparison = false; ///< A skipped instance may be of `Eq` or `Ord`.
  /// The names in declarations that did not parse. That one of them is undefined is no news.
  llvm::DenseSet<llvm::StringRef> skippedNames;
};

/// Makes nodes, for the parser and for the rewritings of Sema.
class TreeBuilder {
public:
  explicit TreeBuilder(Arena &storage) : arena(storage) {}

  Expr *node(ExprKind kind, SourceRange range, llvm::ArrayRef<Expr *> operands = {}) {
    return arena.make(Expr{.kind = kind, .range = range, .operands = arena.copy(operands)});
  }
  Expr *leaf(ExprKind kind, SourceRange range, llvm::StringRef text) {
    return arena.make(Expr{.kind = kind, .range = range, .text = text});
  }
  /// The library's function `name` on `arguments`.
  Expr *call(SourceRange range, llvm::StringRef name, llvm::ArrayRef<Expr *> arguments) {
    llvm::SmallVector<Expr *, 4> parts{leaf(ExprKind::PreludeName, range, name)};
    parts.append(arguments.begin(), arguments.end());
    return node(ExprKind::Apply, range, parts);
  }
  /// A variable that no user can write. Each `number` is another.
  Expr *generated(SourceRange range, size_t number) {
    return leaf(ExprKind::Variable, range, arena.save(" " + std::to_string(number)));
  }
  /// Stands for a declaration that cannot be read, so that it is reported as skipped.
  Binding *unreadable(Name name, llvm::StringRef problem) {
    return arena.make(Binding{.name = name,
                              .clauses = arena.list({Clause{}}),
                              .hasError = true,
                              .problem = arena.save(problem)});
  }
  /// A clause with no guards.
  Clause clause(SourceRange range, llvm::ArrayRef<Pattern *> patterns, Expr *body) {
    return {range, arena.copy(patterns), arena.list({GuardedBody{{}, body}})};
  }
  Expr *lambda(SourceRange range, llvm::ArrayRef<Pattern *> patterns, Expr *body,
               llvm::StringRef description) {
    Expr *result = node(ExprKind::Lambda, range);
    result->function = arena.make(Binding{.name = {"", range},
                                          .clauses = arena.list({clause(range, patterns, body)}),
                                          .description = description});
    return result;
  }
  Expr *let(SourceRange range, Block *block, Expr *body) {
    Expr *result = node(ExprKind::Let, range, body);
    result->block = block;
    return result;
  }
  Expr *match(SourceRange range, Expr *scrutinee, llvm::ArrayRef<Clause> clauses) {
    Expr *result = node(ExprKind::Case, range, scrutinee);
    result->function = arena.make(Binding{.clauses = arena.copy(clauses)});
    return result;
  }

private:
  Arena &arena;
};

/// From the start of `first` to the end of `last`.
inline SourceRange span(SourceRange first, SourceRange last) {
  return {first.file, first.begin, last.end};
}

} // namespace termcheck::syntax
