// What names stand for: a Symbol for each variable, function and constructor, and a TypeSymbol for
// each datatype, synonym and class.
#pragma once

#include "termcheck/Sema/Type.h"

namespace termcheck::sema {

struct Module;

/// The functions that cannot be written in the language.
enum class Builtin : uint8_t {
  None,
  Add,
  Subtract,
  Multiply,
  Div,
  Mod,
  Quot,
  Rem,
  Negate,
  Convert,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  And,
  Or,
  Implies,
  Otherwise,
  Error,
  Seq,
  Unknown,    ///< Evaluates its argument, and gives a total value of which nothing is known.
  Unmodelled, ///< What uses it cannot be judged, for the reason that its argument gives.
};

enum class SymbolKind : uint8_t {
  Variable, ///< Bound by a pattern of a clause or of a guard.
  Defined,  ///< By `binding`.
  Constructor,
  Selector,
  Builtin,
  Method, ///< Of the class `data`, whose variable is the first of its scheme.
};

struct Field {
  Type *type;
  llvm::StringRef name = {};
  bool isSuspended = false;
  bool isStrict = false;
};

struct Symbol {
  SymbolKind kind;
  llvm::StringRef name;
  SourceRange range = {};
  Scheme scheme = {};
  syntax::Fixity fixity = {};
  bool hasFixity = false;
  bool hasSignature = false;
  bool isTopLevel = false;
  /// A Method may be one too: at numbers, or for a comparison where that is by structure.
  Builtin builtin = {};
  unsigned depth = 0; ///< How many functions lie around its declaration.
  unsigned arity = 0; ///< Of all but a Defined one.
  unsigned tag = 0;   ///< Its place among the constructors or the methods.
  syntax::Binding *binding = nullptr;
  const TypeSymbol *data = nullptr; ///< Of a Constructor or Selector.
  List<Field> fields = {};
  const Symbol *fallback = nullptr; ///< A Method's default.
  /// For a default or an instance's method: the class, or the head of the instance's type.
  llvm::StringRef definedFor = {};
  /// The part of the library that defines it. Library::complete checks its body.
  Module *home = nullptr;
};

enum class BuiltinType : uint8_t {
  None,
  Nat,
  Int,
  Char,
  Bool,
  List,
  Number,     ///< The class `Num` of `.fl`, which holds Nat and Int.
  Enumerable, ///< Of the elements of `[a .. b]` in `.fl`: as `Enum`, but it generalises to Number.
};

struct TypeSymbol {
  llvm::StringRef name;
  SourceRange range = {};
  List<Type *> parameters = {};
  Type *expansion = nullptr; ///< Of a synonym.
  List<Symbol *> constructors = {};
  List<Symbol *> selectors = {};         ///< Or the methods of a class.
  List<const Class *> superclasses = {}; ///< All that it implies, directly or not.
  BuiltinType builtin = BuiltinType::None;
  bool isCodata = false;
  bool isComparable = true; ///< Its declaration leads to no function and no codata.
  bool isNewtype = false;
  bool isClass = false;
  bool isNumeric = false; ///< For a class: an ambiguous type in it is taken to be a number.
  bool isFromLibrary = false;
  bool isOpaque = false; ///< Only its name is known.
  bool hasError = false; ///< In its declaration, or in one that it leads to.
};

struct Instance {
  const Class *ofClass;
  Scheme head; ///< Its variables carry the context.
  SourceRange range = {};
  /// By Symbol::tag. Null, or past the end, where the default serves.
  List<const Symbol *> methods = {};
  bool isDerived = false;       ///< Then it has no methods until `derive` makes them.
  bool isImplicit = false;      ///< Derived with no `deriving`, so it gives way to any other.
  bool isImplied = false;       ///< Derived from the instance of Monad or MonadPlus.
  llvm::StringRef problem = {}; ///< Why it cannot be used, if it cannot.
};

using InstanceTable = llvm::DenseMap<std::pair<const Class *, Head>, const Instance *>;

inline bool isBuiltin(const Type *type, BuiltinType builtin) {
  type = resolved(type);
  return type->data && type->data->builtin == builtin;
}

/// How many arguments `symbol` takes before anything is evaluated.
inline unsigned arityOf(const Symbol &symbol) {
  return symbol.binding ? symbol.binding->arity() : symbol.arity;
}

/// How many parameters `type` shows.
unsigned arrowsIn(const Type *type);

/// Whether a guard is `otherwise` or `True`.
bool isAlwaysTrue(const syntax::Expr &guard);

} // namespace termcheck::sema
