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
    return parseDo();
  if (tokens.accept("let")) {
    Block *block = parseBlock();
    if (!tokens.acceptAligned("in"))
      tokens.expectClosing("in", first);
    Expr *body = parseExpr();
    return build.let(tokens.rangeFrom(first), block, body);
  }
  llvm::SmallVector<Expr *, 8> atoms{parseAtom()};
  while (atAtom())
    atoms.push_back(parseAtom());
  if (tokens.peek().is("@"))
    unsupported("type applications are not supported; give the type with '::'");
  // As with GHC's BlockArguments, the last argument needs no brackets.
  if (const Token &next = tokens.peek();
      !dialect.hasOwnWords && (next.is("do") || next.is("\\") || next.is("case")))
    atoms.push_back(parseOperand());
  return atoms.size() == 1 ? atoms.front()
                           : build.node(ExprKind::Apply, tokens.rangeFrom(first), atoms);
}

Expr *Grammar::parseLambda() {
  const Token &first = tokens.take();
  if (tokens.accept("case")) {
    Expr *body = parseAlternatives(first, build.generated(tokens.rangeFrom(first), 0));
    return build.lambda(body->range, build.generated(body->range, 0), body, "the lambda");
  }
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
  if (tokens.peek().is("|"))
    return parseMultiWayIf(first);
  auto parseBranch = [&](llvm::StringRef keyword) {
    if (keyword == "then" && tokens.peek().is("="))
      refuse("syntax", tokens.rangeOf(tokens.peek()), "values are compared with '==', not '='");
    if (!tokens.acceptAligned(keyword))
      tokens.expectClosing(keyword, first);
    return parseExpr();
  };
  Expr *parts[] = {parseExpr(), parseBranch("then"), parseBranch("else")};
  return build.node(ExprKind::If, tokens.rangeFrom(first), parts);
}

/// `if | a -> x | b -> y` is `case () of _ | a -> x | b -> y`.
Expr *Grammar::parseMultiWayIf(const Token &first) {
  TokenStream::Nested nested(tokens);
  unsigned column = tokens.peek().indentation;
  llvm::SmallVector<GuardedBody, 4> bodies;
  // A guard further to the left belongs to something outside.
  while (tokens.peek().indentation >= column && tokens.accept("|")) {
    List<Qualifier> guards = parseQualifiers();
    tokens.expect("->");
    bodies.push_back({guards, parseExpr()});
  }
  SourceRange keyword = tokens.rangeOf(first);
  return build.match(
      tokens.rangeFrom(first), build.node(ExprKind::Tuple, keyword),
      Clause{keyword, arena.list({build.node(ExprKind::Wildcard, keyword)}), arena.copy(bodies)});
}

Expr *Grammar::parseDo() {
  const Token &first = tokens.take();
  llvm::SmallVector<Qualifier, 8> statements;
  tokens.block([&] {
    statements.push_back(parseQualifier());
    checkNesting(statements.size(), statements.back().range);
  });
  if (statements.empty())
    tokens.expected("a statement");
  Qualifier last = statements.pop_back_val();
  if (last.pattern || last.block)
    refuse("syntax", last.range, "the last statement of a 'do' must be an expression");
  Expr *block = build.lambda(tokens.rangeFrom(first), {}, last.value, "");
  block->kind = ExprKind::Do;
  block->function->clauses[0].bodies[0].guards = arena.copy(statements);
  return block;
}

Expr *Grammar::parseCase() {
  const Token &first = tokens.take();
  Expr *scrutinee = parseExpr();
  tokens.expectClosing("of", first);
  return parseAlternatives(first, scrutinee);
}

Expr *Grammar::parseAlternatives(const Token &first, Expr *scrutinee) {
  llvm::SmallVector<Clause, 4> clauses;
  tokens.block([&] {
    Pattern *pattern = parseChain();
    Clause clause{pattern->range, arena.list({pattern})};
    parseRightSide(clause, "->");
    clauses.push_back(clause);
  });
  if (clauses.empty() && !dialect.hasOwnWords) {
    // It still evaluates its scrutinee.
    SourceRange range = tokens.rangeFrom(first);
    Pattern *anything = build.node(ExprKind::Wildcard, range);
    anything->isBanged = true;
    clauses.push_back(
        build.clause(range, anything, build.leaf(ExprKind::PreludeName, range, "undefined")));
  }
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
  case TokenKind::Fraction:
  case TokenKind::Character:
  case TokenKind::String:
    return true;
  default:
    return next.is("(") || next.is("[") || next.is("_") || next.is("~") || next.is("!");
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
    if ((dialect.hasOwnWords || tokens.peek().begin == first.end) && tokens.accept("@")) {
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
  case TokenKind::Fraction:
    return takeLeaf(ExprKind::Fraction);
  case TokenKind::Character:
    atom = takeLeaf(ExprKind::Character);
    atom->character = readQuoted(atom->text).characters.front();
    return atom;
  case TokenKind::String:
    return takeLeaf(ExprKind::String);
  default:
    if (first.is("_"))
      return takeLeaf(ExprKind::Wildcard);
    TokenStream::Nested nested(tokens);
    if (first.is("~") || first.is("!"))
      return parsePrefixed();
    llvm::SaveAndRestore<bool> inBrackets(isByKeyword, false);
    atom = first.is("(") ? parseParenthesized() : parseList();
  }
  while (tokens.peek().is("{"))
    atom = parseRecord(atom);
  return atom;
}

/// `!p` or `~p`.
Expr *Grammar::parsePrefixed() {
  if (tokens.peek().is("~") && !dialect.isLazy)
    unsupported("lazy patterns ('~p') are not part of the language");
  const Token &first = tokens.take();
  Pattern *pattern = parseAtom();
  if (first.is("~"))
    return build.node(ExprKind::Irrefutable, tokens.rangeFrom(first), pattern);
  pattern->isBanged = true;
  return pattern;
}

Expr *Grammar::parseRecord(Expr *constructor) {
  const Token &opening = tokens.peek();
  llvm::SaveAndRestore<bool> inBrackets(isByKeyword, false);
  llvm::SmallVector<Expr *, 8> parts{constructor};
  tokens.braced([&] {
    if (tokens.peek().is(".."))
      return parts.push_back(takeLeaf(ExprKind::Field));
    Name name = parseName(TokenKind::Variable, "the name of a field");
    bool isPun = tokens.peek().is(",") || tokens.peek().is("}");
    if (!isPun)
      tokens.expect("=");
    parts.push_back(build.node(
        ExprKind::Field, name.range,
        isPun ? build.leaf(ExprKind::Variable, name.range, name.unqualified()) : parseExpr()));
    parts.back()->text = name.text;
    parts.back()->qualifierLength = name.qualifierLength;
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
    return parseTuple(opening, nullptr);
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
  first = parseAnnotation(first);
  if (tokens.peek().is("->") && !dialect.hasOwnWords)
    unsupported("view patterns are not supported");
  return tokens.peek().is(",") ? parseTuple(opening, first) : closeAs(ExprKind::Bracketed, first);
}

/// A component that is left out becomes a parameter: `(, x)` is `\a -> (a, x)`.
Expr *Grammar::parseTuple(const Token &opening, Expr *first) {
  llvm::SmallVector<Expr *, 4> components{first}, parameters;
  while (tokens.accept(","))
    components.push_back(tokens.peek().is(",") || tokens.peek().is(")") ? nullptr : parseExpr());
  tokens.expectClosing(")", opening);
  SourceRange range = tokens.rangeFrom(opening);
  for (Expr *&component : components)
    if (!component) {
      component = build.generated(range, parameters.size());
      parameters.push_back(build.generated(range, parameters.size()));
    }
  Expr *tuple = build.node(ExprKind::Tuple, range, components);
  if (parameters.empty())
    return tuple;
  return build.lambda(range, parameters, tuple,
                      parameters.size() == components.size() ? range.text() : "the section");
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
  bool isRange = !items.empty() && items.size() <= 2 && tokens.accept("..");
  bool isEndless = isRange && tokens.peek().is("]");
  if (isRange && !isEndless)
    items.push_back(parseExpr());
  tokens.expectClosing("]", opening);
  SourceRange range = tokens.rangeFrom(opening);
  if (isEndless && !dialect.isLazy)
    refuse("unsupported", range,
           "infinite ranges ('[a ..]') are not part of the language; give an upper bound");
  if (!isRange || !dialect.hasNumericClasses)
    return build.node(isRange ? ExprKind::Range : ExprKind::List, range, items);
  bool hasStep = items.size() + isEndless == 3;
  return build.call(range,
                    isEndless ? (hasStep ? "enumFromThen" : "enumFrom")
                              : (hasStep ? "enumFromThenTo" : "enumFromTo"),
                    items);
}

List<Qualifier> Grammar::parseQualifiers() {
  llvm::SmallVector<Qualifier, 4> qualifiers;
  do
    qualifiers.push_back(parseQualifier());
  while (tokens.accept(","));
  return arena.copy(qualifiers);
}

Qualifier Grammar::parseQualifier() {
  const Token &first = tokens.peek();
  Qualifier qualifier;
  if (tokens.accept("let")) {
    qualifier.block = parseBlock();
    if (tokens.acceptAligned("in")) {
      Expr *body = parseExpr();
      qualifier = {.value = build.let(tokens.rangeFrom(first), qualifier.block, body)};
    }
  } else {
    qualifier.value = parseExpr();
    if (tokens.accept("<-"))
      qualifier = {.pattern = qualifier.value, .value = parseExpr()};
  }
  qualifier.range = tokens.rangeFrom(first);
  return qualifier;
}

} // namespace termcheck::syntax
