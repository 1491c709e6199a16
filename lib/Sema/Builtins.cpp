// The types and functions that the library cannot define for itself.
#include "termcheck/Sema/Library.h"

#include "DataTypes.h"
#include "TypeReader.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/StringSwitch.h"

namespace termcheck::sema {
namespace {

constexpr llvm::StringLiteral builtinTypes = R"(
data Natural = Zero | Suc Natural
data Int
data Integer
data Char
data Bool = False | True
data List a = Nil | Cons a (List a)
)";

constexpr llvm::StringLiteral builtinValues = R"(
infixr 3 &&
infixr 2 ||
infixr 1 ==>
infixr 0 `seq`

(&&), (||), (==>) :: Bool -> Bool -> Bool
otherwise :: Bool
error, unmodelled :: [Char] -> a
seq :: a -> b -> b
ord :: Char -> Int
unsafeChr :: Int -> Char
unknown :: a -> b
)";

constexpr llvm::StringLiteral strictValues = R"(
infixl 7 *, `div`, `mod`, `quot`, `rem`
infixl 6 +, -, ∸

(+), (-), (*), div, mod, quot, rem :: Num a => a -> a -> a
(∸) :: Nat -> Nat -> Nat
negate :: Num a => a -> a
toInt :: Nat -> Int
toNat :: Int -> Nat
fromIntegral :: (Num a, Num b) => a -> b
)";

Builtin builtinNamed(llvm::StringRef name) {
  return llvm::StringSwitch<Builtin>(name)
      .Case("+", Builtin::Add)
      .Cases("-", "∸", Builtin::Subtract)
      .Case("*", Builtin::Multiply)
      .Case("div", Builtin::Div)
      .Case("mod", Builtin::Mod)
      .Case("quot", Builtin::Quot)
      .Case("rem", Builtin::Rem)
      .Case("negate", Builtin::Negate)
      .Cases("toInt", "toNat", "fromIntegral", "fromInteger", "toInteger", Builtin::Convert)
      .Cases("ord", "unsafeChr", Builtin::Convert)
      .Case("==", Builtin::Equal)
      .Case("/=", Builtin::NotEqual)
      .Case("<", Builtin::Less)
      .Case("<=", Builtin::LessEqual)
      .Case(">", Builtin::Greater)
      .Case(">=", Builtin::GreaterEqual)
      .Case("&&", Builtin::And)
      .Case("||", Builtin::Or)
      .Case("==>", Builtin::Implies)
      .Case("otherwise", Builtin::Otherwise)
      .Case("error", Builtin::Error)
      .Case("seq", Builtin::Seq)
      .Case("unknown", Builtin::Unknown)
      .Case("unmodelled", Builtin::Unmodelled)
      .Default(Builtin::None);
}

} // namespace

void Library::declareBuiltinTypes() {
  Module &module = scopeNamed(base).module;
  TypeBuilder build(module.arena);
  Diagnostics none;
  const SourceFile &source =
      *builtinSources.emplace_back(std::make_shared<const SourceFile>("<built-in>", builtinTypes));
  declareTypes(module, syntax::parseModule(syntax::wholeFile(source), module.arena, none).types,
               none);
  auto &[values, types] = module.own;
  if (!dialect.hasNumericClasses)
    types["Integer"] = types.lookup("Int");
  auto mark = [&](llvm::StringRef name, BuiltinType builtin) {
    TypeSymbol *symbol = findType(name);
    symbol->builtin = builtin;
    return build.data(symbol, symbol->parameters);
  };
  natural = mark("Natural", BuiltinType::Nat);
  integer = mark("Integer", BuiltinType::Int);
  character = mark("Char", BuiltinType::Char);
  boolean = mark("Bool", BuiltinType::Bool);
  unit = build.tuple({});
  mark("Int", BuiltinType::Int);
  mark("List", BuiltinType::List);

  // Lists have syntax of their own in place of names.
  list = types["List"];
  nil = values["Nil"];
  cons = values["Cons"];
  list->name = nil->name = "[]";
  cons->name = ":";
  cons->fixity = {syntax::Associativity::Right, 5};
  types.erase("List");
  values.clear();
  for (Symbol *constructor : boolean->data->constructors)
    values[constructor->name] = constructor;
  string = findType("String")->expansion;
  declareBuiltinValues(module, builtinValues);
}

void Library::declareBuiltinValues(Module &module, llvm::StringRef declarations) {
  Diagnostics none;
  const SourceFile &source =
      *builtinSources.emplace_back(std::make_shared<const SourceFile>("<built-in>", declarations));
  syntax::Block block = syntax::parseModule(syntax::wholeFile(source), module.arena, none).block;
  for (const syntax::Signature &signature : block.signatures) {
    Symbol symbol{.kind = SymbolKind::Builtin,
                  .name = signature.name.text,
                  .scheme = readSignature(module, *signature.type),
                  .isTopLevel = true,
                  .builtin = builtinNamed(signature.name.text)};
    symbol.arity = arrowsIn(symbol.scheme.type);
    module.own.values[symbol.name] = module.arena.make(symbol);
  }
  for (const syntax::FixityDecl &declaration : block.fixities)
    module.own.values[declaration.name.text]->fixity = declaration.fixity;
}

void Library::declareStrictBuiltins(Module &module) {
  auto &[values, types] = module.own;
  auto declareClass = [&](llvm::StringRef name, BuiltinType builtin,
                          std::initializer_list<const Class *> parents) {
    llvm::SmallVector<const Class *, 8> implied(parents);
    for (const Class *parent : parents)
      llvm::append_range(implied, parent->superclasses);
    return module.arena.make(
        Class{.name = name,
              .parameters = module.arena.list({TypeBuilder(module.arena).parameter("a")}),
              .superclasses = module.arena.copy(implied),
              .builtin = builtin,
              .isClass = true,
              .isNumeric = true,
              .isFromLibrary = true});
  };
  enumerable = declareClass("Enum", BuiltinType::Enumerable, {findType("Enum")});
  number = types["Num"] = types["Integral"] = declareClass(
      "Num", BuiltinType::Number, {enumerable, findType("Integral"), findType("Show")});
  (types["Nat"] = findType("Natural"))->name = "Nat";
  for (Symbol *constructor : natural->data->constructors)
    values[constructor->name] = constructor;
  declareBuiltinValues(module, strictValues);

  Scope &scope = scopeNamed(strict);
  for (llvm::StringRef name : llvm::make_first_range(values))
    scope.values.try_emplace(name);
  for (llvm::StringRef name : llvm::make_first_range(types))
    scope.types.try_emplace(name);
  scope.values.try_emplace("==>");
}

void Library::markBuiltinMethods(Class &declared) {
  if (llvm::is_contained(std::array{"Eq", "Ord", "Num", "Integral"}, declared.name))
    for (Symbol *method : declared.selectors)
      method->builtin = builtinNamed(method->name);
}

} // namespace termcheck::sema
