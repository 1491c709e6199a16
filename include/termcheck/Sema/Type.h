// Types, as inference sees them. Inference solves an Unknown by linking it to another type, so look
// at any type through resolved(). A constraint is kept on the variable that it is about (Peterson
// and Jones, "Implementing type classes", 1993).
#pragma once

#include "termcheck/Syntax/Ast.h"

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::sema {

using syntax::List;
struct TypeSymbol;
using Class = TypeSymbol;

/// How many parts a type may have, written out in full.
constexpr unsigned maximumTypeSize = 100'000;

enum class TypeKind : uint8_t {
  Unknown,
  Parameter, ///< A variable of a signature, of a datatype or of a generalised type.
  Data,
  Function, ///< `arguments` holds the parameter and the result.
  Tuple,
  Apply, ///< `m a`: arguments[0], which starts with a variable, on arguments[1].
  Error, ///< Of what failed to check. It fits any type, so that one mistake gives one error.
};

struct Type {
  TypeKind kind;
  /// How many more arguments it takes, as `Maybe` takes one. An Unknown does not say.
  uint16_t missing = 0;
  bool isGround = false; ///< It never had variables, so it is never written to and can be shared.
  /// For a variable, how many bindings lie around the one that may generalise it.
  unsigned level = 0;
  unsigned size = 0; ///< Its parts, written out in full; 0 until that is known.
  Type *link = nullptr;
  const TypeSymbol *data = nullptr;
  List<Type *> arguments = {};
  List<const Class *> classes = {}; ///< A variable's constraints. None implies another.
  llvm::StringRef name = {};        ///< Of a Parameter that the user named, or of a synonym.

  bool is(TypeKind other) const { return kind == other; }
  bool isVariable() const { return kind <= TypeKind::Parameter; }
  /// Whether a variable's constraints imply `wanted`.
  bool isIn(const Class *wanted) const;
  bool isNumeric() const;
};

/// The outermost constructor of a type, by which an instance is found: a datatype, or else the
/// size of a tuple, or else `functionHead`.
using Head = std::pair<const TypeSymbol *, int>;
constexpr Head functionHead{nullptr, -1};

/// `type` is Data, a Function or a Tuple.
inline Head headOf(const Type &type) {
  if (type.is(TypeKind::Function))
    return functionHead;
  return {type.data, type.data ? 0 : static_cast<int>(type.arguments.size() + type.missing)};
}

/// "Maybe", "[]", "(,)" or "->".
std::string nameOf(Head head);

template <typename T>
T *resolved(T *type) {
  while (type->link)
    type = type->link;
  return type;
}

/// A type for all values of its variables. A variable with a link turned out to have one value.
struct Scheme {
  List<Type *> variables = {};
  Type *type = nullptr;
};

[[noreturn]] void throwTypeTooLarge();

/// Makes types in an arena.
class TypeBuilder {
public:
  explicit TypeBuilder(Arena &storage) : arena(storage) {}

  Type *unknown(unsigned level, List<const Class *> classes) {
    return arena.make(Type{.kind = TypeKind::Unknown, .level = level, .classes = classes});
  }
  Type *parameter(llvm::StringRef name) {
    return arena.make(Type{.kind = TypeKind::Parameter, .name = name});
  }
  /// `head` on as many of its arguments as there are.
  Type *construct(Head head, llvm::ArrayRef<Type *> arguments);
  Type *data(const TypeSymbol *symbol, llvm::ArrayRef<Type *> arguments = {}) {
    return construct({symbol, 0}, arguments);
  }
  Type *function(llvm::ArrayRef<Type *> parameters, Type *result);
  Type *tuple(llvm::ArrayRef<Type *> components) {
    return construct({nullptr, static_cast<int>(components.size())}, components);
  }
  Type *apply(Type *function, Type *argument);
  Type *error() { return compound({TypeKind::Error}, {}); }
  /// `type`, resolved, and no longer an Apply if its variable has been solved.
  Type *normalize(Type *type);
  /// Adds `wanted` to the constraints of `variable`.
  void constrain(Type &variable, const Class *wanted);
  /// New variables, with the names and constraints of these.
  List<Type *> renew(llvm::ArrayRef<Type *> variables);

  /// The type of `scheme`, with `arguments` for its variables.
  Type *instantiate(const Scheme &scheme, llvm::ArrayRef<Type *> arguments);

private:
  using Substitution = llvm::SmallDenseMap<const Type *, Type *, 16>;
  Type *compound(Type type, llvm::ArrayRef<Type *> arguments);
  Type *substitute(Type *type, Substitution &substitution);

  Arena &arena;
};

/// Calls `visit` on `type` and on each of its parts, resolved. It skips the inside of a part for
/// which `visit` gives false. Throws Exhausted past maximumTypeSize.
void forEachPart(Type *type, llvm::function_ref<bool(Type *)> visit);

/// Whether two types are the same, with their variables taken as they stand.
bool isSameType(const Type *left, const Type *right);

/// Prints the types of one message, so that a variable has the same name in all of them.
class TypePrinter {
public:
  /// Keeps the names that the user gave in `types` from being given to other variables.
  explicit TypePrinter(llvm::ArrayRef<Type *> types);

  std::string print(const Type *type);
  std::string print(const Scheme &scheme);
  /// "Eq (Maybe a)"
  std::string print(const Class &wanted, const Type *type);

private:
  enum class Place { Free, LeftOfArrow, Argument };
  void print(const Type *type, Place place, std::string &out);
  const std::string &nameOf(const Type *variable);

  llvm::DenseMap<const Type *, std::string> names;
  llvm::StringSet<> usedNames;
  unsigned nextName = 0;
  Arena scratch;
};

} // namespace termcheck::sema
