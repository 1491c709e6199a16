// The declarations that may stand in any block: equations, signatures, fixities and hints.
#include "Grammar.h"

#include "llvm/ADT/StringSwitch.h"
#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::syntax {
namespace {

std::optional<HintKind> hintNamed(llvm::StringRef word) {
  return llvm::StringSwitch<std::optional<HintKind>>(word)
      .Case("decreases", HintKind::Decreases)
      .Case("requires", HintKind::Requires)
      .Case("ensures", HintKind::Ensures)
      .Case("partial", HintKind::Partial)
      .Default(std::nullopt);
}

/// These words also stay usable as names.
std::optional<HintKind> softHintNamed(llvm::StringRef word) {
  return llvm::StringSwitch<std::optional<HintKind>>(word)
      .Case("lemma", HintKind::Lemma)
      .Case("assume", HintKind::Assume)
      .Case("proof", HintKind::Proof)
      .Default(std::nullopt);
}

[[noreturn]] void refuseHintAsName(const Name &name) {
  refuse("syntax", name.range, quote(name.text) + " starts a hint, so it cannot name a definition");
}

void checkDefinable(const Name &name, const Dialect &dialect) {
  if (hintNamed(name.text) && !dialect.hasHintsInComments)
    refuseHintAsName(name);
  if (name.qualifierLength)
    refuse("syntax", name.range, "the name in a definition cannot be qualified");
}

bool isOperator(const Token &token) {
  return token.kind == TokenKind::Operator || token.kind == TokenKind::ConstructorOperator;
}

} // namespace

Block *Grammar::parseBlock() {
  OpenBlock block;
  tokens.block([&] { parseDeclaration(block); });
  return arena.make(close(block));
}

void Grammar::finishLastBinding(OpenBlock &block) {
  if (!block.lastClauses.empty())
    block.bindings.back()->clauses = arena.copy(block.lastClauses);
  block.lastClauses.clear();
}

Block Grammar::close(OpenBlock &block) {
  finishLastBinding(block);
  return {arena.copy(block.bindings), arena.copy(block.signatures), arena.copy(block.fixities),
          arena.copy(block.hints)};
}

/// A name of the kind `word`, or the matching kind of operator in brackets.
Name Grammar::parseName(TokenKind word, const char *what) {
  if (tokens.peek().kind == word)
    return nameOf(tokens.take());
  TokenKind symbol =
      word == TokenKind::Variable ? TokenKind::Operator : TokenKind::ConstructorOperator;
  if (!tokens.peek().is("(") || tokens.lookAhead(1).kind != symbol)
    tokens.expected(what);
  const Token &opening = tokens.take();
  Name name = nameOf(tokens.take());
  tokens.expectClosing(")", opening);
  return name;
}

void Grammar::parseDeclaration(OpenBlock &block) {
  const Token &first = tokens.peek();
  if (first.is("infix") || first.is("infixl") || first.is("infixr"))
    return parseFixity(block);
  if (first.is(hintOpening))
    return tokens.hints([&] {
      std::optional<HintKind> kind = hintNamed(tokens.peek().text);
      if (!kind && !(kind = softHintNamed(tokens.peek().text)))
        tokens.expected("a hint, such as 'requires' or 'decreases'");
      parseHint(*kind, block);
    });
  bool isWord = first.kind == TokenKind::Variable;
  bool mayBeHint = isWord && !dialect.hasHintsInComments;
  if (std::optional<HintKind> kind = mayBeHint ? hintNamed(first.text) : std::nullopt)
    return parseHint(*kind, block);
  if (std::optional<HintKind> kind = mayBeHint ? softHintNamed(first.text) : std::nullopt)
    if (const Token &next = tokens.lookAhead(1);
        (next.kind == TokenKind::Variable || next.is("(")) && !tokens.atEquation())
      return parseHint(*kind, block);
  bool isBracketedOperator = first.is("(") && isOperator(tokens.lookAhead(1));
  const Token &afterName = tokens.lookAhead(isWord ? 1 : 3);
  if ((isWord || isBracketedOperator) && (afterName.is("::") || afterName.is(",")))
    return parseSignature(block);
  if (!atAtom() && first.text != "-")
    tokens.expected("a declaration");
  parseEquation(block);
}

void Grammar::parseFixity(OpenBlock &block) {
  const Token &keyword = tokens.take();
  Fixity fixity{keyword.is("infixl")   ? Associativity::Left
                : keyword.is("infixr") ? Associativity::Right
                                       : Associativity::None};
  if (tokens.peek().kind == TokenKind::Integer) {
    const Token &number = tokens.take();
    if (number.text.size() > 1)
      refuse("syntax", tokens.rangeOf(number), "a precedence is between 0 and 9");
    fixity.precedence = number.text.front() - '0';
  }
  do {
    Expr *infix = parseOperator();
    if (!infix)
      tokens.expected("an operator");
    block.fixities.push_back({infix->name(), fixity});
  } while (tokens.accept(","));
}

void Grammar::parseSignature(OpenBlock &block) {
  llvm::SmallVector<Name, 2> names;
  do {
    names.push_back(parseName(TokenKind::Variable, "the name of a function or value"));
    checkDefinable(names.back(), dialect);
  } while (tokens.accept(","));
  tokens.expect("::");
  QualifiedType *type = parseQualifiedType();
  if (tokens.peek().is("="))
    refuse("syntax", tokens.rangeOf(tokens.peek()),
           "a signature and its equation go on separate lines");
  for (const Name &name : names)
    block.signatures.push_back({name, type});
}

void Grammar::parseHint(HintKind kind, OpenBlock &block) {
  const Token &keyword = tokens.take();
  if (tokens.peek().is("=") || tokens.peek().is("::") || tokens.peek().is(","))
    refuseHintAsName(nameOf(keyword));
  if (isMark(kind)) {
    do {
      Name subject = parseName(TokenKind::Variable, "the name of a definition");
      if (kind == HintKind::Partial && (atAtom() || tokens.peek().is("=") || tokens.peek().is("|")))
        refuseHintAsName(nameOf(keyword));
      if (atAtom() || tokens.peek().is("::"))
        refuse("syntax", tokens.rangeOf(tokens.peek()),
               quote(keyword.text) +
                   " takes only a name; the definition goes on a line of its own");
      block.hints.push_back({kind, subject, tokens.rangeFrom(keyword)});
    } while (tokens.accept(","));
    return;
  }
  Expr *left = [&] {
    llvm::SaveAndRestore<bool> beforeProof(isByKeyword, kind == HintKind::Proof);
    return parseChain();
  }();
  llvm::SmallVector<Pattern *, 4> parameters;
  std::optional<Name> subject = splitLeftSide(left, parameters);
  if (kind == HintKind::Proof && !subject)
    refuse("syntax", left->range, "a proof is written 'proof NAME PARAMETERS by LEMMAS'");
  if (!subject)
    refuseHintAsName(nameOf(keyword));
  if (kind != HintKind::Proof)
    tokens.expect("=");
  else if (!tokens.acceptWord("by"))
    tokens.expected("'by'");
  llvm::SaveAndRestore<bool> inMeasure(isByKeyword, kind == HintKind::Decreases);
  Clause clause = build.clause(left->range, parameters, parseExpr());
  Expr *relation = isByKeyword && tokens.acceptWord("by") ? parseExpr() : nullptr;
  block.hints.push_back({kind, *subject, tokens.rangeFrom(keyword), clause, relation});
}

/// Finds the name that the left side of an equation defines. There is none in a pattern binding.
std::optional<Name> Grammar::splitLeftSide(Expr *left, llvm::SmallVectorImpl<Pattern *> &patterns) {
  if (left->kind == ExprKind::Variable)
    return left->name();
  if (left->kind == ExprKind::Apply) {
    Expr *head = left->operands.front();
    std::optional<Name> name =
        splitLeftSide(head->kind == ExprKind::Bracketed ? head->operands.front() : head, patterns);
    patterns.append(left->operands.begin() + 1, left->operands.end());
    return name;
  }
  if (left->kind != ExprKind::Chain)
    return std::nullopt;
  auto addPattern = [&](List<Expr *> items) {
    SourceRange range = span(items.front()->range, items.back()->range);
    patterns.push_back(items.size() == 1 ? items.front()
                                         : build.node(ExprKind::Chain, range, items));
  };
  List<Expr *> items = left->operands;
  bool isOperatorNext = false;
  for (size_t i = 0; i < items.size(); ++i) {
    if (isOperatorNext && items[i]->kind == ExprKind::Variable) {
      addPattern(items.take_front(i));
      addPattern(items.drop_front(i + 1));
      return items[i]->name();
    }
    isOperatorNext = !isOperatorNext && items[i]->kind != ExprKind::Negate;
  }
  return std::nullopt;
}

void Grammar::parseEquation(OpenBlock &block) {
  Expr *left = parseChain();
  if (left->kind == ExprKind::Chain && left->operands[0]->kind == ExprKind::Variable &&
      left->operands[1]->text == ":" && !tokens.peek().is("=") && !tokens.peek().is("|"))
    refuse("syntax", left->operands[1]->range,
           "a signature is written with two colons: '" + left->operands[0]->range.text().str() +
               " :: …'");
  llvm::SmallVector<Pattern *, 4> patterns;
  std::optional<Name> name = splitLeftSide(left, patterns);
  Clause clause{left->range};
  if (name) {
    checkDefinable(*name, dialect);
    clause.patterns = arena.copy(patterns);
  }
  parseRightSide(clause, "=");

  bool continuesLast = name && !patterns.empty() && !block.lastClauses.empty() &&
                       block.bindings.back()->name.text == name->text;
  if (!continuesLast) {
    finishLastBinding(block);
    block.bindings.push_back(arena.make(
        name ? Binding{.name = *name} : Binding{.name = {"", left->range}, .pattern = left}));
    block.bindings.back()->isBanged = left->isBanged;
  }
  block.lastClauses.push_back(clause);
}

void Grammar::parseRightSide(Clause &clause, llvm::StringRef separator) {
  llvm::SmallVector<GuardedBody, 2> bodies;
  do {
    List<Qualifier> guards = tokens.accept("|") ? parseQualifiers() : List<Qualifier>();
    tokens.expect(separator);
    bodies.push_back({guards, parseExpr()});
  } while (!bodies.back().guards.empty() && tokens.peek().is("|"));
  clause.bodies = arena.copy(bodies);
  if (tokens.accept("where"))
    clause.where = parseBlock();
}

} // namespace termcheck::syntax
