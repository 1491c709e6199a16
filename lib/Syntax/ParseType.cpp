#include "Grammar.h"

namespace termcheck::syntax {

QualifiedType *Grammar::parseQualifiedType() {
  bool hasForall = tokens.peek().isWord("forall") || tokens.peek().text == "∀";
  if (hasForall) {
    tokens.take();
    while (tokens.peek().kind == TokenKind::Variable)
      tokens.take();
    if (tokens.peek().is("("))
      unsupported("kind signatures are not supported");
    if (tokens.peek().text != ".")
      tokens.expected("'.'");
    tokens.take();
  }
  llvm::SmallVector<TypeExpr *, 4> context;
  TypeExpr *type = parseType();
  for (; tokens.accept("=>"); type = parseType())
    if (type->kind == TypeExprKind::Tuple)
      llvm::append_range(context, type->arguments);
    else
      context.push_back(type);
  return arena.make(QualifiedType{arena.copy(context), type, hasForall});
}

TypeExpr *Grammar::parseType() {
  checkLimits();
  const Token &first = tokens.peek();
  if (first.isWord("forall") && tokens.lookAhead(1).kind == TokenKind::Variable)
    unsupported("'forall' inside a type is not supported");
  TypeExpr *left = parseTypeApplication();
  if (const Token &next = tokens.peek();
      !dialect.hasOwnWords && (next.is("~") || next.kind == TokenKind::Operator ||
                               next.kind == TokenKind::ConstructorOperator))
    unsupported("infix type operators are not supported");
  if (const Token &next = tokens.peek(); next.text == "*" || next.text == "×")
    refuse("syntax", tokens.rangeOf(next), "a pair type is written '(a, b)'");
  if (!tokens.accept("->"))
    return left;
  TypeExpr *right = parseType();
  return arena.make(
      TypeExpr{TypeExprKind::Function, tokens.rangeFrom(first), {}, arena.list({left, right})});
}

TypeExpr *Grammar::parseTypeApplication() {
  const Token &first = tokens.peek();
  TypeExpr *head = parseTypeAtom();
  if (!atTypeAtom())
    return head;
  llvm::SmallVector<TypeExpr *, 4> arguments(head->arguments.begin(), head->arguments.end());
  while (atTypeAtom())
    arguments.push_back(parseTypeAtom());
  head->arguments = arena.copy(arguments);
  head->range = tokens.rangeFrom(first);
  return head;
}

bool Grammar::atTypeAtom() const {
  const Token &next = tokens.peek();
  if (next.kind == TokenKind::Variable)
    return !(isByKeyword && next.isWord("by"));
  return next.kind == TokenKind::Constructor || next.is("(") || next.is("[");
}

std::optional<Name> Grammar::acceptTypeOperator() {
  if (dialect.hasOwnWords || !tokens.peek().is("("))
    return std::nullopt;
  TokenKind kind = tokens.lookAhead(1).kind;
  if (kind != TokenKind::Operator && kind != TokenKind::ConstructorOperator)
    return std::nullopt;
  if (tokens.lookAhead(1).text.take_front() == "#")
    unsupported("unboxed tuples are not supported");
  return parseName(kind == TokenKind::Operator ? TokenKind::Variable : TokenKind::Constructor,
                   "a type");
}

TypeExpr *Grammar::parseTypeAtom() {
  if (std::optional<Name> name = acceptTypeOperator())
    return arena.make(TypeExpr{TypeExprKind::Named, name->range, *name});
  if (!atTypeAtom())
    tokens.expected("a type");
  TokenStream::Nested nested(tokens);
  const Token &first = tokens.take();
  if (first.kind != TokenKind::Reserved) {
    TypeExprKind kind =
        first.kind == TokenKind::Variable ? TypeExprKind::Variable : TypeExprKind::Named;
    return arena.make(TypeExpr{kind, tokens.rangeOf(first), nameOf(first)});
  }
  TypeExpr *type = parseBracketedType(first);
  if (!type->range)
    type->range = tokens.rangeFrom(first);
  return type;
}

/// What follows `[` or `(`. A type that the brackets belong to is left with no range.
TypeExpr *Grammar::parseBracketedType(const Token &opening) {
  bool isList = opening.is("[");
  llvm::StringRef closing = isList ? "]" : ")";
  TypeExpr type{isList ? TypeExprKind::List : TypeExprKind::Tuple, {}};
  llvm::SmallVector<TypeExpr *, 4> parts;
  if (!isList && tokens.accept("->")) {
    type.kind = TypeExprKind::Function;
  } else if (!isList && tokens.peek().is(",")) {
    for (type.components = 1; tokens.accept(",");)
      ++type.components;
  } else if (!tokens.peek().is(closing)) {
    do
      parts.push_back(parseType());
    while (!isList && tokens.accept(","));
    type.components = parts.size();
  }
  if (tokens.peek().is("=>") || tokens.peek().is("::"))
    unsupported("a constraint or a kind inside a type is not supported");
  tokens.expectClosing(closing, opening);
  if (!isList && parts.size() == 1)
    return parts.front();
  type.arguments = arena.copy(parts);
  return arena.make(type);
}

} // namespace termcheck::syntax
