// The wording of type errors.
#include "Unifier.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

namespace termcheck::sema {
namespace {

std::string describe(const Type *type, TypePrinter &printer) {
  if (!type->is(TypeKind::Unknown) || !type->isNumeric())
    return quote(printer.print(type));
  return type->classes[0]->builtin == BuiltinType::Enumerable ? "a number or a character"
                                                              : "a number";
}

class MismatchReport {
public:
  MismatchReport(const Module &scope, Type *wanted, Type *given, const Mismatch &why)
      : module(scope), expected(resolved(wanted)), found(resolved(given)), mismatch(why),
        printer({wanted, given}) {}

  std::string headline() {
    if (lacksInstance())
      return "there is no instance " + quote(printer.print(*mismatch.wanted, mismatch.right));
    if (isComparison() && (mismatch.left == expected || mismatch.left == found))
      return "values of the type " + show(mismatch.left == expected ? found : expected) +
             " cannot be compared";
    if (mismatch.kind == Mismatch::Kind::Infinite) {
      std::string variable = show(mismatch.left);
      return "this needs an infinite type, where " + variable + " is " + show(mismatch.right);
    }
    std::string wanted = describe(expected, printer);
    return "expected " + wanted + ", found " + describe(found, printer);
  }

  /// GHC may know an instance that the library lacks, or that a module which was not read has.
  bool mayBeGoodHaskell() const {
    return module.dialect.skipsUnreadable && lacksInstance() && !mismatch.right->isVariable() &&
           (module.isIncomplete ||
            (mismatch.wanted->isFromLibrary &&
             (!mismatch.right->data || mismatch.right->data->isFromLibrary) && !isPlainMistake()));
  }

  std::vector<Note> notes() {
    switch (mismatch.kind) {
    case Mismatch::Kind::Clash:
      return explainClash(mismatch.left, mismatch.right);
    case Mismatch::Kind::Escape:
      return {{show(mismatch.right) +
               " stands for any type in its own signature, so it cannot be a type from outside"}};
    case Mismatch::Kind::Unsatisfied:
      return explainConstraint(mismatch.left, mismatch.right);
    case Mismatch::Kind::Infinite:
      break;
    }
    return {};
  }

private:
  bool isComparison() const {
    return mismatch.wanted && module.dialect.derivesByItself && mismatch.wanted->isFromLibrary &&
           (mismatch.wanted->name == "Eq" || mismatch.wanted->name == "Ord") &&
           !(mismatch.right->data && mismatch.right->data->isComparable);
  }
  bool lacksInstance() const {
    return mismatch.wanted && mismatch.wanted->builtin == BuiltinType::None && !isComparison();
  }
  bool isPlainMistake() const {
    return mismatch.wanted->isNumeric &&
           (!mismatch.right->data || mismatch.right->data->builtin != BuiltinType::None);
  }

  std::string show(const Type *type) { return quote(printer.print(type)); }

  std::vector<Note> explainClash(const Type *wanted, const Type *given) {
    auto isNumber = [](const Type *type) {
      return isBuiltin(type, BuiltinType::Int) || isBuiltin(type, BuiltinType::Nat);
    };
    if (module.dialect.hasNumericClasses && isNumber(wanted) && isNumber(given))
      return {{"'fromIntegral' converts between them"}};
    if (isBuiltin(wanted, BuiltinType::Int) && isBuiltin(given, BuiltinType::Nat))
      return {{"'toInt' converts a 'Nat' to an 'Int'"}};
    if (isBuiltin(wanted, BuiltinType::Nat) && isBuiltin(given, BuiltinType::Int))
      return {{"'toNat' converts an 'Int' to a 'Nat', and a negative one to 0"}};
    if (wanted->data && given->data && wanted->data->name == given->data->name)
      return {origin("expected", *wanted->data), origin("found", *given->data)};
    if (wanted->isVariable() && given->isVariable() && wanted->name == given->name)
      return {{"each signature has its own " + quote(wanted->name) +
               "; an inner one cannot name an outer one's"}};
    for (const Type *type : {wanted, given})
      if (type->isVariable())
        return {{"the signature promises that " + show(type) + " can be any type"}};
    if (given == found && given->is(TypeKind::Function))
      return {{"this is a function, so an argument may be missing"}};
    return {};
  }

  static Note origin(const std::string &role, const TypeSymbol &type) {
    if (type.builtin != BuiltinType::None)
      return {"the " + quote(type.name) + " " + role + " is the built-in one"};
    return {"the " + quote(type.name) + " " + role + " is declared here", type.range};
  }

  std::vector<Note> explainConstraint(const Type *variable, const Type *type) {
    if (type->is(TypeKind::Parameter)) {
      const Class *wanted = mismatch.wanted->builtin == BuiltinType::Enumerable
                                ? module.library.number
                                : mismatch.wanted;
      return {{"add " + quote(printer.print(*wanted, type)) + " to the signature"}};
    }
    if (lacksInstance())
      return {};
    if (isComparison())
      return {{type->is(TypeKind::Function) ? "functions cannot be compared"
               : type->data->isCodata
                   ? quote(type->data->name) + " is codata, which cannot be compared"
                   : quote(type->data->name) + " holds functions or codata"}};
    if (type->data && (type->data->name == "Nat" || type->data->name == "Int"))
      return {{"literals and arithmetic are for the built-in " + quote(type->data->name) +
                   ", not this one",
               type->data->range}};
    if (variable != expected && variable != found)
      return {{show(variable) + " must be a number, and " + show(type) + " is not"}};
    if (type == found && type->is(TypeKind::Function))
      return {{"this is a function, so an argument may be missing"}};
    return {};
  }

  const Module &module;
  Type *expected;
  Type *found;
  const Mismatch &mismatch;
  TypePrinter printer;
};

} // namespace

std::string describeType(Type *type) {
  TypePrinter printer(type);
  return describe(resolved(type), printer);
}

void refuseMismatch(const Module &module, SourceRange range, Type *expected, Type *found,
                    const Mismatch &mismatch) {
  MismatchReport report(module, expected, found, mismatch);
  std::string headline = report.headline();
  refuse(report.mayBeGoodHaskell() ? "unsupported" : "type", range, headline, report.notes());
}

} // namespace termcheck::sema
