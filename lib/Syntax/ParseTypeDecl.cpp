// The declarations of types, classes and instances.
#include "Grammar.h"

namespace termcheck::syntax {

TypeDecl Grammar::parseTypeDecl() {
  const Token &keyword = tokens.take();
  if (tokens.peek().isWord("family") || tokens.peek().is("instance"))
    unsupported("type families are not supported");
  // A context only narrows the types at which the constructors may be used.
  for (unsigned ahead = 0; !dialect.hasOwnWords && !keyword.is("type"); ++ahead) {
    const Token &next = tokens.lookAhead(ahead);
    if (next.is("=>")) {
      parseType();
      tokens.expect("=>");
    }
    if (next.kind > TokenKind::Constructor && !next.is("(") && !next.is(")") && !next.is(","))
      break;
  }
  std::optional<Name> name = acceptTypeOperator();
  if (!name &&
      (tokens.peek().is("(") || (tokens.peek().kind == TokenKind::Variable &&
                                 (tokens.lookAhead(1).kind == TokenKind::ConstructorOperator ||
                                  tokens.lookAhead(1).kind == TokenKind::Operator))))
    unsupported(dialect.hasOwnWords ? "type operators, and contexts on datatypes, are not supported"
                                    : "infix type operators are not supported");
  if (!name && (tokens.peek().kind != TokenKind::Constructor || tokens.peek().qualifierLength))
    tokens.expected("the name of the type, which starts with a capital");
  TypeDecl decl{.name = name ? *name : nameOf(tokens.take()),
                .isCodata = keyword.isWord("codata"),
                .isNewtype = keyword.is("newtype")};
  std::vector<Name> parameters;
  while (tokens.peek().kind == TokenKind::Variable)
    parameters.push_back(nameOf(tokens.take()));
  decl.parameters = arena.copy(parameters);
  if (tokens.peek().is("(") || (tokens.peek().is("::") && !dialect.hasOwnWords))
    unsupported("kind signatures are not supported");
  if (tokens.peek().text == ":" || tokens.peek().is("::"))
    refuse("syntax", tokens.rangeOf(tokens.peek()),
           "a datatype is written 'data T a = A | B a', with no kind and no 'where'");
  if (tokens.peek().is("where"))
    unsupported("GADT syntax is not supported; write 'data T a = A | B a'");
  if (tokens.peek().is("=>"))
    unsupported("a context on a datatype is not supported; put it on the functions");
  if (keyword.is("type")) {
    tokens.expect("=");
    decl.synonym = parseType();
    return decl;
  }
  std::vector<ConstructorDecl> constructors;
  if (tokens.accept("=")) {
    do
      constructors.push_back(parseConstructor());
    while (tokens.accept("|"));
  }
  if (keyword.is("newtype") && (constructors.size() != 1 || constructors[0].fields.size() != 1))
    refuse("syntax", decl.name.range, "a 'newtype' has one constructor with one field; use 'data'");
  decl.constructors = arena.copy(constructors);
  decl.derived = parseDeriving();
  return decl;
}

ConstructorDecl Grammar::parseConstructor() {
  auto atStrictField = [&] { return tokens.peek().text == "!"; };
  const Token &first = tokens.peek();
  if (first.isWord("forall"))
    unsupported("existential types are not supported");
  ConstructorDecl constructor{};
  llvm::SmallVector<TypeExpr *, 4> fields;
  llvm::SmallVector<bool, 4> strictness;
  TypeExpr *leftField = nullptr;
  if (first.kind == TokenKind::Constructor ||
      (first.is("(") && tokens.lookAhead(1).kind == TokenKind::ConstructorOperator)) {
    constructor.name = parseName(TokenKind::Constructor, "a constructor");
    if (tokens.peek().is("{")) {
      parseRecordFields(constructor);
      return constructor;
    }
    while (atTypeAtom() || atStrictField())
      fields.push_back(parseFieldType(/*isAtomic=*/true, strictness));
  } else if (atTypeAtom() || atStrictField()) {
    leftField = parseFieldType(/*isAtomic=*/true, strictness);
  } else {
    tokens.expected("a constructor");
  }

  if (tokens.peek().kind == TokenKind::ConstructorOperator || tokens.peek().is("`")) {
    // What looked like a constructor and its fields was the type of the left field.
    if (!leftField)
      leftField = arena.make(TypeExpr{TypeExprKind::Named, tokens.rangeFrom(first),
                                      constructor.name, arena.copy(fields)});
    Expr *infix = parseOperator();
    if (infix->kind != ExprKind::Constructor || infix->text == ":")
      refuse("syntax", infix->range, quote(infix->text) + " cannot name a constructor");
    constructor.name = infix->name();
    strictness.resize(1);
    fields = {leftField, parseFieldType(/*isAtomic=*/false, strictness)};
  } else if (leftField) {
    refuse("syntax", leftField->range, "expected a constructor, which starts with a capital");
  } else if (tokens.peek().is("of")) {
    refuse("syntax", tokens.rangeOf(tokens.peek()),
           "the fields follow their constructor with no 'of': 'Node Tree Tree'");
  }
  if (tokens.peek().text == "~")
    unsupported("a lazy field is not supported");
  if (tokens.peek().is("=>"))
    unsupported("existential types are not supported");
  constructor.fields = arena.copy(fields);
  constructor.strictFields = arena.copy(strictness);
  return constructor;
}

TypeExpr *Grammar::parseFieldType(bool isAtomic, llvm::SmallVectorImpl<bool> &strictness) {
  if (strictness.emplace_back(tokens.peek().text == "!"))
    tokens.take();
  return isAtomic ? parseTypeAtom() : parseType();
}

void Grammar::parseRecordFields(ConstructorDecl &constructor) {
  std::vector<Name> names;
  std::vector<TypeExpr *> types;
  llvm::SmallVector<bool, 4> strictness;
  tokens.braced([&] {
    do
      names.push_back(parseName(TokenKind::Variable, "the name of a field"));
    while (tokens.accept(","));
    tokens.expect("::");
    types.resize(names.size(), parseFieldType(/*isAtomic=*/false, strictness));
    strictness.resize(names.size(), strictness.back());
  });
  constructor.fieldNames = arena.copy(names);
  constructor.fields = arena.copy(types);
  constructor.strictFields = arena.copy(strictness);
}

/// Only the classes that are derived in the ordinary way.
List<Name> Grammar::parseDeriving() {
  std::vector<Name> names;
  while (tokens.accept("deriving")) {
    auto acceptStrategy = [&](llvm::StringRef word) {
      return !dialect.hasOwnWords && tokens.acceptWord(word);
    };
    bool isOrdinary =
        acceptStrategy("stock") || !(acceptStrategy("anyclass") || tokens.accept("newtype"));
    TypeExpr *classes = parseTypeAtom();
    if (tokens.acceptWord("via"))
      parseType();
    else if (isOrdinary)
      for (const TypeExpr *each :
           classes->kind == TypeExprKind::Tuple ? classes->arguments : arena.list({classes}))
        if (each->kind == TypeExprKind::Named && each->arguments.empty())
          names.push_back(each->name);
  }
  return arena.copy(names);
}

ClassDecl Grammar::parseClassDecl() {
  bool isDerived = tokens.accept("deriving");
  tokens.take();
  ClassDecl decl{parseQualifiedType()};
  const TypeExpr &head = *decl.head->type;
  if (head.kind != TypeExprKind::Named || head.arguments.empty())
    refuse("syntax", head.range, "expected a class and a type, as in 'Shape a'");
  if (head.arguments.size() > 1)
    refuse("unsupported", head.range, "a class with several parameters is not supported");
  if (isDerived)
    return decl;
  OpenBlock block;
  if (tokens.accept("where"))
    tokens.block([&] {
      if (tokens.peek().is("type") || tokens.peek().is("data") || tokens.peek().is("default"))
        unsupported(quote(tokens.peek().text) + " in a class or an instance is not supported");
      parseDeclaration(block);
    });
  decl.block = arena.make(close(block));
  return decl;
}

} // namespace termcheck::syntax
