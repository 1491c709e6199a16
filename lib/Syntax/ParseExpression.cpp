#include "Grammar.h"
#include "termcheck/Syntax/Literal.h"

#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::syntax {
namespace {

bool isMinus(const Token &token) { return token.kind == TokenKind::Operator && token.text == "-"; }

} // namespace

Expr *Grammar::parseWholeExpression() {
  Expr *expr = parseExpr();
  if (tokens.peek().kind != TokenKind::End)
    tokens.expected("the end of the expression");
  return expr;
}

Expr *Grammar::takeLeaf(ExprKind kind) {
  const Token &token = tokens.take();
  Expr *leaf = build.leaf(kind, tokens.rangeOf(token), token.text);
  leaf->qualifierLength = token.qualifierLength;
  return leaf;
}

Expr *Grammar::parseExpr() { return parseAnnotation(parseChain()); }

Expr *Grammar::parseAnnotation(Expr *expr) {
  if (!tokens.accept("::"))
    return expr;
  const Token &first = tokens.peek();
  QualifiedType *type = parseQualifiedType();
  Expr *annotated =
      build.node(ExprKind::Annotated, span(expr->range, tokens.rangeFrom(first)), expr);
  annotated->annotation = type;
  return annotated;
}

/// With `trailingOperator`, the chain may end in an operator before `)`: a left section.
Expr *Grammar::parseChain(Expr **trailingOperator) {
  checkLimits();
  llvm::SmallVector<Expr *, 8> items;
  for (size_t operands = 1;; ++operands) {
    if (isMinus(tokens.peek()))
      items.push_back(takeLeaf(ExprKind::Negate));
    items.push_back(parseOperand());
    checkChain(operands, items.front()->range);
    Expr *infix = parseOperator();
    if (!infix)
      break;
    if (trailingOperator && tokens.peek().is(")")) {
      *trailingOperator = infix;
      break;
    }
    items.push_back(infix);
  }
  if (items.size() == 1)
    return items.front();
  return build.node(ExprKind::Chain, span(items.front()->range, items.back()->range), items);
}

/// Gives null if no operator is next.
Expr *Grammar::parseOperator() {
  const Token &first = tokens.peek();
  if (first.kind == TokenKind::Operator)
    return takeLeaf(ExprKind::Variable);
  if (first.kind == TokenKind::ConstructorOperator)
    return takeLeaf(ExprKind::Constructor);
  if (!tokens.accept("`"))
    return nullptr;
  TokenKind kind = tokens.peek().kind;
  if (kind != TokenKind::Variable && kind != TokenKind::Constructor)
    tokens.expected("a name between the backquotes");
  Expr *name = takeLeaf(kind == TokenKind::Variable ? ExprKind::Variable : ExprKind::Constructor);
  tokens.expectClosing("`", first);
  return name;
}

Expr *Grammar::parseOperand() {
  const Token &first = tokens.peek();
  if (first.is("\\"))
    return parseLambda();
  if (first.is("if"))
    return parseIf();
  if (first.is("case"))
    return parseCase();
  if (first.is("do"))
    unsupported("'do' notation is not part of the language; write the binds out with lambdas");
  if (tokens.accept("let")) {
    Block *block = parseBlock();
    tokens.expectClosing("in", first);
    Expr *body = parseExpr();
    return build.let(tokens.rangeFrom(first), block, body);
  }
  llvm::SmallVector<Expr *, 8> atoms{parseAtom()};
  while (atAtom())
    atoms.push_back(parseAtom());
  return atoms.size() == 1 ? atoms.front()
                           : build.node(ExprKind::Apply, tokens.rangeFrom(first), atoms);
}

Expr *Grammar::parseLambda() {
  const Token &first = tokens.take();
  if (tokens.peek().is("case"))
    unsupported("'\\case' is not part of the language; write '\\x -> case x of …'");
  llvm::SmallVector<Pattern *, 4> patterns;
  while (atAtom())
    patterns.push_back(parseAtom());
  if (patterns.empty())
    tokens.expected("a parameter");
  tokens.expect("->");
  Expr *body = parseExpr();
  return build.lambda(tokens.rangeFrom(first), patterns, body, "the lambda");
}

Expr *Grammar::parseIf() {
  const Token &first = tokens.take();
  auto parseBranch = [&](llvm::StringRef keyword) {
    if (tokens.lookAhead(1).is(keyword))
      tokens.accept(";");
    if (keyword == "then" && tokens.peek().is("="))
      refuse("syntax", tokens.rangeOf(tokens.peek()), "values are compared with '==', not '='");
    tokens.expectClosing(keyword, first);
    return parseExpr();
  };
  Expr *parts[] = {parseExpr(), parseBranch("then"), parseBranch("else")};
  return build.node(ExprKind::If, tokens.rangeFrom(first), parts);
}

Expr *Grammar::parseCase() {
  const Token &first = tokens.take();
  Expr *scrutinee = parseExpr();
  tokens.expectClosing("of", first);
  llvm::SmallVector<Clause, 4> clauses;
  tokens.block([&] {
    Pattern *pattern = parseChain();
    Clause clause{pattern->range, arena.list({pattern})};
    parseRightSide(clause, "->");
    clauses.push_back(clause);
  });
  if (clauses.empty())
    tokens.expected("an alternative, 'pattern -> result'");
  return build.match(tokens.rangeFrom(first), scrutinee, clauses);
}

bool Grammar::atAtom() const {
  switch (const Token &next = tokens.peek(); next.kind) {
  case TokenKind::Variable:
    return !(isByKeyword && next.isWord("by"));
  case TokenKind::Constructor:
  case TokenKind::Integer:
  case TokenKind::Character:
  case TokenKind::String:
    return true;
  default:
    return next.is("(") || next.is("[") || next.is("_") || next.is("~");
  }
}

Expr *Grammar::parseAtom() {
  if (!atAtom())
    tokens.expected("an expression");
  const Token &first = tokens.peek();
  Expr *atom = nullptr;
  switch (first.kind) {
  case TokenKind::Variable:
    atom = takeLeaf(ExprKind::Variable);
    if (tokens.accept("@")) {
      TokenStream::Nested nested(tokens);
      atom->kind = ExprKind::As;
      atom->operands = arena.list({parseAtom()});
      atom->range = tokens.rangeFrom(first);
    }
    break;
  case TokenKind::Constructor:
    atom = takeLeaf(ExprKind::Constructor);
    break;
  case TokenKind::Integer:
    return takeLeaf(ExprKind::Integer);
  case TokenKind::Character:
    atom = takeLeaf(ExprKind::Character);
    atom->character = readQuoted(atom->text).characters.front();
    return atom;
  case TokenKind::String:
    return takeLeaf(ExprKind::String);
  default:
    if (first.is("_"))
      return takeLeaf(ExprKind::Wildcard);
    if (first.is("~"))
      unsupported("lazy patterns ('~p') are not part of the language");
    TokenStream::Nested nested(tokens);
    llvm::SaveAndRestore<bool> inBrackets(isByKeyword, false);
    atom = first.is("(") ? parseParenthesized() : parseList();
  }
  while (tokens.peek().is("{"))
    atom = parseRecord(atom);
  return atom;
}

Expr *Grammar::parseRecord(Expr *constructor) {
  if (constructor->kind != ExprKind::Constructor)
    unsupported("record update is not part of the language; build the record with its constructor");
  const Token &opening = tokens.peek();
  llvm::SaveAndRestore<bool> inBrackets(isByKeyword, false);
  llvm::SmallVector<Expr *, 8> parts{constructor};
  tokens.braced([&] {
    if (tokens.peek().is(".."))
      unsupported("record wildcards are not part of the language; name each field");
    Name name = parseName(TokenKind::Variable, "the name of a field");
    tokens.expect("=");
    parts.push_back(build.node(ExprKind::Field, name.range, parseExpr()));
    parts.back()->text = name.unqualified();
  });
  return build.node(ExprKind::Record, span(constructor->range, tokens.rangeFrom(opening)), parts);
}

Expr *Grammar::parseParenthesized() {
  const Token &opening = tokens.take();
  auto closeAs = [&](ExprKind kind, llvm::ArrayRef<Expr *> operands) {
    tokens.expectClosing(")", opening);
    return build.node(kind, tokens.rangeFrom(opening), operands);
  };
  if (tokens.peek().is(")"))
    return closeAs(ExprKind::Tuple, {});
  if (tokens.peek().is(","))
    return parseTupleConstructor(opening);
  bool isNegation = isMinus(tokens.peek()) && !tokens.lookAhead(1).is(")");
  if (Expr *infix = isNegation ? nullptr : parseOperator()) {
    if (!tokens.accept(")"))
      return closeAs(ExprKind::RightSection, {parseChain(), infix});
    infix->range = tokens.rangeFrom(opening);
    return infix;
  }
  Expr *trailingOperator = nullptr;
  Expr *first = parseChain(&trailingOperator);
  if (trailingOperator)
    return closeAs(ExprKind::LeftSection, {first, trailingOperator});
  llvm::SmallVector<Expr *, 4> components{parseAnnotation(first)};
  while (tokens.accept(","))
    components.push_back(parseExpr());
  return closeAs(components.size() == 1 ? ExprKind::Bracketed : ExprKind::Tuple, components);
}

/// `(,)` is `\a b -> (a, b)`.
Expr *Grammar::parseTupleConstructor(const Token &opening) {
  unsigned size = 1;
  while (tokens.accept(","))
    ++size;
  if (atAtom())
    unsupported("tuple sections are not part of the language; write a lambda");
  tokens.expectClosing(")", opening);
  SourceRange range = tokens.rangeFrom(opening);
  llvm::SmallVector<Expr *, 4> parameters, components;
  for (unsigned i = 0; i < size; ++i) {
    llvm::StringRef name = arena.save(" " + std::to_string(i));
    parameters.push_back(build.leaf(ExprKind::Variable, range, name));
    components.push_back(build.leaf(ExprKind::Variable, range, name));
  }
  return build.lambda(range, parameters, build.node(ExprKind::Tuple, range, components),
                      range.text());
}

Expr *Grammar::parseList() {
  const Token &opening = tokens.take();
  llvm::SmallVector<Expr *, 8> items;
  if (!tokens.peek().is("]")) {
    do
      items.push_back(parseExpr());
    while (tokens.accept(","));
  }
  if (items.size() == 1 && tokens.accept("|")) {
    List<Qualifier> qualifiers = parseQualifiers();
    tokens.expectClosing("]", opening);
    return expandComprehension(tokens.rangeFrom(opening), items.front(), qualifiers, arena);
  }
  bool isRange = items.size() <= 2 && tokens.accept("..");
  if (isRange && tokens.accept("]"))
    refuse("unsupported", tokens.rangeFrom(opening),
           "infinite ranges ('[a ..]') are not part of the language; give an upper bound");
  if (isRange)
    items.push_back(parseExpr());
  tokens.expectClosing("]", opening);
  return build.node(isRange ? ExprKind::Range : ExprKind::List, tokens.rangeFrom(opening), items);
}

List<Qualifier> Grammar::parseQualifiers() {
  llvm::SmallVector<Qualifier, 4> qualifiers;
  do {
    const Token &first = tokens.peek();
    Qualifier qualifier;
    if (tokens.accept("let")) {
      qualifier.block = parseBlock();
      if (tokens.accept("in")) {
        Expr *body = parseExpr();
        qualifier = {.value = build.let(tokens.rangeFrom(first), qualifier.block, body)};
      }
    } else {
      qualifier.value = parseExpr();
      if (tokens.accept("<-"))
        qualifier = {.pattern = qualifier.value, .value = parseExpr()};
    }
    qualifier.range = tokens.rangeFrom(first);
    qualifiers.push_back(qualifier);
  } while (tokens.accept(","));
  return arena.copy(qualifiers);
}

} // namespace termcheck::syntax
