// The types of Core. They are interned, so equal types are equal pointers.
#pragma once

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/SmallVector.h"

#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <unordered_map>
#include <vector>

namespace termcheck::core {

struct DataDecl;

enum class TypeKind : uint8_t {
  Int,
  Nat,
  Char,     ///< A code point.
  Variable, ///< A type parameter of the enclosing function or datatype, or a sort we do not model.
  Data,
  Function, ///< `arguments` holds the parameter and the result.
  Lazy,     ///< A suspension of `arguments[0]`: the type of a suspended field of codata.
};

/// How the values of a datatype are written.
enum class DataForm : uint8_t {
  Ordinary,
  Tuple,   ///< Also the unit type.
  List,    ///< Nil is constructor 0 and cons is constructor 1.
  Closure, ///< Made by specialisation: a constructor for each function, holding what it captured.
  // The rest stand for sorts of SMT-LIB, and have one constructor.
  Sequence,      ///< Its length, and its Opaque contents. With no parameter, it is a string.
  BitVector,     ///< Its unsigned number.
  Real,          ///< floor(size * x), and whether x is exactly that (tag 0) or above it (tag 1).
  Uninterpreted, ///< A value of an unknown type, which tells it from the others.
  Opaque,        ///< The same, but no code matches or compares it, so no run depends on it.
};

struct Type {
  TypeKind kind;
  unsigned index = 0; ///< Which parameter a Variable is.
  const DataDecl *decl = nullptr;
  llvm::SmallVector<const Type *, 2> arguments;
  unsigned id = 0;     ///< In order of creation.
  unsigned height = 1; ///< Of the type as a tree.
  bool hasVariables = false;

  bool isNumber() const { return kind <= TypeKind::Char; }
  bool is(TypeKind other) const { return kind == other; }
  bool is(DataForm form) const;
  bool isCodata() const;
};

struct Constructor {
  std::string name;
  /// In terms of the datatype's parameters.
  std::vector<const Type *> fields = {};
  /// One for each field, or none.
  std::vector<std::string> fieldNames = {};
};

struct DataDecl {
  std::string name;
  unsigned parameterCount = 0;
  /// A constructor's position here is its tag, and its place in the order of values.
  std::vector<Constructor> constructors = {};
  DataForm form = DataForm::Ordinary;
  bool isCodata = false;
  /// False when the type, or one mutually recursive with it, can stand left of an arrow in itself.
  /// Known once the program is specialised.
  bool isStrictlyPositive = true;
  bool isAbstract = false; ///< Its constructors are hidden, so no witness may be made of them.
  bool isNewtype = false;
  unsigned size = 0; ///< The width of a BitVector, or the denominator of a Real.
};

inline bool Type::is(DataForm form) const { return decl && decl->form == form; }
inline bool Type::isCodata() const { return decl && decl->isCodata; }

constexpr unsigned falseTag = 0, trueTag = 1;
constexpr unsigned zeroTag = 0, successorTag = 1;

/// Owns the types and datatypes of one program. Safe to use from several threads.
class TypeContext {
public:
  TypeContext();

  const Type *integer() const { return intType; }
  const Type *natural() const { return natType; }
  const Type *character() const { return charType; }
  const Type *boolean() const { return boolType; }
  const Type *variable(unsigned index) { return intern(TypeKind::Variable, index, nullptr, {}); }
  const Type *data(const DataDecl *decl, llvm::ArrayRef<const Type *> arguments = {}) {
    return intern(TypeKind::Data, 0, decl, arguments);
  }
  const Type *function(const Type *parameter, const Type *result) {
    return intern(TypeKind::Function, 0, nullptr, {parameter, result});
  }
  const Type *lazy(const Type *value) { return intern(TypeKind::Lazy, 0, nullptr, value); }
  const Type *tuple(llvm::ArrayRef<const Type *> components);
  /// `type`, with other arguments.
  const Type *rebuild(const Type *type, llvm::ArrayRef<const Type *> arguments) {
    return intern(type->kind, type->index, type->decl, arguments);
  }

  /// For a program in which "False" or "True" means something else.
  void nameTruthValue(unsigned tag, std::string name);
  /// A new datatype, whose constructors the caller then adds.
  DataDecl *declare(std::string name, unsigned parameterCount);
  /// Not to be used while other threads are at work.
  std::deque<DataDecl> &declarations() { return decls; }

  /// Replaces each Variable i by `arguments[i]`. Variables past the end stay.
  const Type *substitute(const Type *type, llvm::ArrayRef<const Type *> arguments);
  /// The same, for many types that share parts. `done` must always go with the same arguments.
  using Substituted = llvm::SmallDenseMap<const Type *, const Type *>;
  const Type *substitute(const Type *type, llvm::ArrayRef<const Type *> arguments,
                         Substituted &done);
  /// The field types of a constructor of the datatype instance `type`.
  llvm::ArrayRef<const Type *> fields(const Type *type, unsigned tag);

private:
  const Type *intern(TypeKind kind, unsigned index, const DataDecl *decl,
                     llvm::ArrayRef<const Type *> arguments);

  std::recursive_mutex mutex;
  std::deque<Type> types;
  std::deque<DataDecl> decls;
  std::unordered_multimap<size_t, const Type *> byHash;
  std::map<size_t, const DataDecl *> tuples;
  std::map<std::pair<const Type *, unsigned>, std::vector<const Type *>> instantiatedFields;
  const Type *intType, *natType, *charType, *boolType;
};

/// In the syntax of `.fl`. A very large type is cut short.
std::string toString(const Type *type);

} // namespace termcheck::core
