// What names stand for: a Symbol for each variable, function and constructor, and a TypeSymbol for
// each datatype and synonym.
#pragma once

#include "termcheck/Sema/Type.h"

namespace termcheck::sema {

/// The functions that cannot be written in `.fl`.
enum class Builtin : uint8_t {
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
};

enum class SymbolKind : uint8_t {
  Variable, ///< Bound by a pattern of a clause or of a guard.
  Defined,  ///< By `binding`.
  Constructor,
  Selector,
  Builtin,
};

struct Field {
  Type *type;
  llvm::StringRef name = {};
  bool isSuspended = false;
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
  Builtin builtin = {};
  unsigned depth = 0; ///< How many functions lie around its declaration.
  unsigned arity = 0; ///< Of a Constructor, Selector or Builtin.
  unsigned tag = 0;
  syntax::Binding *binding = nullptr;
  const TypeSymbol *data = nullptr; ///< Of a Constructor or Selector.
  List<Field> fields = {};
};

enum class BuiltinType : uint8_t { None, Nat, Int, Char, Bool, List };

struct TypeSymbol {
  llvm::StringRef name;
  SourceRange range = {};
  List<Type *> parameters = {};
  Type *expansion = nullptr; ///< Of a synonym.
  List<Symbol *> constructors = {};
  List<Symbol *> selectors = {};
  BuiltinType builtin = BuiltinType::None;
  bool isCodata = false;
  bool isComparable = true; ///< Its declaration leads to no function and no codata.
};

inline bool isBuiltin(const Type *type, BuiltinType builtin) {
  type = resolved(type);
  return type->data && type->data->builtin == builtin;
}

/// How many arguments `symbol` takes before anything is evaluated.
inline unsigned arityOf(const Symbol &symbol) {
  return symbol.binding ? symbol.binding->arity() : symbol.arity;
}

/// Whether a guard is `otherwise` or `True`.
bool isAlwaysTrue(const syntax::Expr &guard);

} // namespace termcheck::sema
