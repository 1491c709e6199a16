#include "termcheck/Syntax/Lexer.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Syntax/Literal.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace termcheck::syntax {
namespace {

constexpr unsigned tabWidth = 8;

bool isKeyword(llvm::StringRef word) {
  return llvm::StringSwitch<bool>(word)
      .Cases("case", "class", "data", "default", "deriving", "do", "else", "foreign", true)
      .Cases("if", "import", "in", "infix", "infixl", "infixr", "instance", "let", true)
      .Cases("module", "newtype", "of", "then", "type", "where", "_", true)
      .Default(false);
}

bool isReservedOperator(llvm::StringRef symbols) {
  return llvm::StringSwitch<bool>(symbols)
      .Cases("..", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>", true)
      .Default(false);
}

llvm::StringRef asciiSpelling(llvm::StringRef symbols) {
  return llvm::StringSwitch<llvm::StringRef>(symbols)
      .Case("→", "->")
      .Case("←", "<-")
      .Case("⇒", "=>")
      .Case("∷", "::")
      .Case("≤", "<=")
      .Case("≥", ">=")
      .Case("≡", "==")
      .Case("≠", "/=")
      .Case("∧", "&&")
      .Case("∨", "||")
      .Case("∘", ".")
      .Default(symbols);
}

class Lexer {
public:
  Lexer(SourceRange range, Arena &storage, const Dialect &language)
      : text(range.file->text().take_front(range.end)), at(range.begin), measured(at),
        arena(storage), dialect(language) {}

  std::vector<Token> run() {
    std::vector<Token> tokens;
    tokens.reserve((text.size() - at) / 2);
    do {
      checkLimits();
      if (Token found = next(); !isBeyondNesting(found))
        tokens.push_back(found);
      if (openConditions > 0 && token.startsLine && token.kind != TokenKind::End)
        tokens.push_back({.kind = TokenKind::Unsupported,
                          .begin = token.begin,
                          .end = token.end,
                          .text = "the preprocessor's '#if' is not supported"});
    } while (tokens.empty() || tokens.back().kind != TokenKind::End);
    return tokens;
  }

private:
  /// The parser refuses the first bracket past the limit, so what lies inside it need not be kept.
  bool isBeyondNesting(const Token &found) {
    if (found.startsLine && found.indentation <= 1)
      openBrackets = 0;
    char first = found.kind == TokenKind::Reserved ? found.text.front() : ' ';
    openBrackets -= openBrackets > 0 && (first == ')' || first == ']' || first == '}');
    bool isBeyond = openBrackets > maximumNesting;
    openBrackets += first == '(' || first == '[' || first == '{';
    return isBeyond;
  }

  char byte(size_t ahead = 0) const { return at + ahead < text.size() ? text[at + ahead] : '\0'; }
  Character character(size_t offset) const {
    return offset < text.size() ? firstCharacter(text.drop_front(offset)) : Character{};
  }
  CharacterClass classAt(size_t offset) const { return classify(character(offset).code); }
  size_t endOfName(size_t offset) const {
    for (Character c = character(offset); classify(c.code) <= CharacterClass::Mark;)
      c = character(offset += c.length);
    return offset;
  }
  bool isNot(Character c) const { return c.code == U'¬' && dialect.hasOwnWords; }
  size_t endOfSymbols(size_t offset) const {
    for (Character c = character(offset); classify(c.code) == CharacterClass::Symbol && !isNot(c);)
      c = character(offset += c.length);
    return offset;
  }

  Token next();
  bool skipBlanks();
  bool skipBlockComment();
  bool skipDirective();
  size_t lengthOfHintBracket() const;
  bool isPrefixOperator() const;
  void startToken();
  void lexName();
  void lexOperator();
  void lexNumber();
  void lexQuoted();
  void lexStray();

  void finish(TokenKind kind) { finish(kind, text.slice(token.begin, at)); }
  void finish(TokenKind kind, llvm::StringRef spelling) {
    token.kind = kind;
    token.text = spelling;
    token.end = at;
  }
  void reject(const std::string &why) { finish(TokenKind::Invalid, arena.save(why)); }

  llvm::StringRef text;
  size_t at;
  size_t measured; ///< The offset that `column` is for.
  unsigned column = 1;
  size_t openBrackets = 0; ///< Since the last line that is not indented.
  bool isFirstOnLine = true;
  bool isInHint = false;
  unsigned openConditions = 0; ///< Of the preprocessor.
  Token token;
  Arena &arena;
  const Dialect &dialect;
};

Token Lexer::next() {
  bool commentsAreClosed = skipBlanks();
  startToken();
  if (!commentsAreClosed) {
    at += 2;
    reject("this comment is never closed");
    at = text.size();
    return token;
  }
  if (at == text.size())
    return {.startsLine = true, .begin = token.begin, .end = token.begin};
  Character first = character(at);
  CharacterClass kind = classify(first.code);
  if (size_t length = lengthOfHintBracket()) {
    at += length;
    token.startsLine &= !isInHint;
    finish(TokenKind::Reserved, std::exchange(isInHint, !isInHint) ? hintClosing : hintOpening);
  } else if (kind == CharacterClass::Lower || kind == CharacterClass::Upper) {
    lexName();
  } else if (isNot(first)) {
    at += first.length;
    finish(TokenKind::Variable, "not");
  } else if (kind == CharacterClass::Symbol) {
    lexOperator();
  } else if (kind == CharacterClass::Digit) {
    lexNumber();
  } else if (first.code == '"' || first.code == '\'') {
    lexQuoted();
  } else if (llvm::StringRef("()[]{},;`").contains(byte())) {
    ++at;
    finish(TokenKind::Reserved);
  } else {
    lexStray();
  }
  return token;
}

/// Stops at the start of a comment that is never closed, and then gives false.
bool Lexer::skipBlanks() {
  while (true) {
    if (Character next = character(at); classify(next.code) == CharacterClass::Space) {
      at += next.length;
    } else if (byte() == '#' && skipDirective()) {
      continue;
    } else if (byte() == '{' && byte(1) == '-' && !lengthOfHintBracket()) {
      if (!skipBlockComment())
        return false;
    } else if (byte() == '-' && byte(1) == '-' &&
               text.slice(at, endOfSymbols(at)).ltrim('-').empty()) {
      at = std::min(text.find('\n', at), text.size());
    } else {
      return true;
    }
  }
}

/// Skips the `#!` line of a script, or a line of a conditional for the C preprocessor.
bool Lexer::skipDirective() {
  if (dialect.hasOwnWords || (at > 0 && text[at - 1] != '\n'))
    return false;
  llvm::StringRef line = text.slice(at + 1, text.find('\n', at));
  llvm::StringRef word = line.ltrim(' ').take_while(llvm::isAlpha);
  if (word == "if" || word == "ifdef" || word == "ifndef")
    ++openConditions;
  else if (word == "endif" && openConditions > 0)
    --openConditions;
  else if (word != "else" && word != "elif" && line.take_front() != "!")
    return false;
  at += 1 + line.size();
  return true;
}

size_t Lexer::lengthOfHintBracket() const {
  llvm::StringRef rest = text.drop_front(at);
  if (isInHint)
    return rest.consume_front(hintClosing) ? hintClosing.size() : 0;
  if (!dialect.hasHintsInComments || !rest.consume_front("{-"))
    return 0;
  rest = rest.ltrim();
  return rest.consume_front("termcheck:") ? text.size() - rest.size() - at : 0;
}

/// GHC's rule for the operator just read: nothing closes before it, and something opens after it.
bool Lexer::isPrefixOperator() const {
  char before = token.begin ? text[token.begin - 1] : ' ';
  return (llvm::isSpace(before) || llvm::StringRef("([{,;@").contains(before)) &&
         (classAt(at) <= CharacterClass::Mark || llvm::StringRef("([\"'").contains(byte()));
}

bool Lexer::skipBlockComment() {
  size_t depth = 0;
  for (llvm::StringRef rest = text.drop_front(at); !rest.empty();) {
    if (rest.consume_front("{-")) {
      ++depth;
    } else if (!rest.consume_front("-}")) {
      rest = rest.drop_front();
    } else if (--depth == 0) {
      at = text.size() - rest.size();
      return true;
    }
  }
  return false;
}

void Lexer::startToken() {
  for (; measured < at; ++measured) {
    if (text[measured] == '\n') {
      column = 1;
      isFirstOnLine |= measured >= token.end;
    } else if (text[measured] == '\t') {
      column += tabWidth - (column - 1) % tabWidth;
    } else {
      column += (text[measured] & 0xC0) != 0x80;
    }
  }
  token = {.startsLine = isFirstOnLine, .indentation = column, .begin = static_cast<uint32_t>(at)};
  isFirstOnLine = false;
}

void Lexer::lexName() {
  while (classAt(at) == CharacterClass::Upper) {
    at = endOfName(at);
    CharacterClass following = classAt(at + 1);
    bool qualifies = following == CharacterClass::Upper || following == CharacterClass::Symbol ||
                     (following == CharacterClass::Lower && byte() == '.' &&
                      !isKeyword(text.slice(at + 1, endOfName(at + 1))));
    if (byte() != '.' || !qualifies || at - token.begin >= UINT16_MAX)
      return finish(TokenKind::Constructor);
    token.qualifierLength = ++at - token.begin;
    if (following == CharacterClass::Symbol)
      return lexOperator();
  }
  at = endOfName(at);
  llvm::StringRef word = text.slice(token.begin, at);
  if (word == "λ" && dialect.hasOwnWords)
    return finish(TokenKind::Reserved, "\\");
  finish(isKeyword(word) ? TokenKind::Reserved : TokenKind::Variable);
}

void Lexer::lexOperator() {
  bool isConstructor = byte() == ':';
  at = endOfSymbols(at);
  llvm::StringRef symbols = text.slice(token.begin + token.qualifierLength, at);
  if (dialect.hasOwnWords || isReservedOperator(asciiSpelling(symbols)))
    symbols = asciiSpelling(symbols);
  if (token.qualifierLength)
    symbols = arena.save((text.substr(token.begin, token.qualifierLength) + symbols).str());
  if (isReservedOperator(symbols) ||
      (symbols == "!" && dialect.hasBangPatterns && isPrefixOperator()))
    return finish(TokenKind::Reserved, symbols);
  finish(isConstructor ? TokenKind::ConstructorOperator : TokenKind::Operator, symbols);
}

void Lexer::lexNumber() {
  auto isDigitAt = [&](size_t ahead, unsigned radix) {
    return llvm::hexDigitValue(byte(ahead)) < radix;
  };
  auto skipDigits = [&](unsigned radix) {
    while (isDigitAt(0, radix) || (byte() == '_' && !dialect.hasOwnWords && isDigitAt(1, radix)))
      ++at;
  };
  unsigned radix = byte() == '0' ? radixNamed(byte(1)) : 10;
  if (!isDigitAt(2, radix) || (radix == 2 && dialect.hasOwnWords))
    radix = 10;
  at += radix == 10 ? 0 : 2;
  skipDigits(radix);
  size_t endOfInteger = at;
  if (radix == 10 && byte() == '.' && isDigitAt(1, 10)) {
    ++at;
    skipDigits(10);
  }
  if (size_t gap = byte(1) == '-' || byte(1) == '+' ? 2 : 1;
      radix == 10 && llvm::toLower(byte()) == 'e' && isDigitAt(gap, 10)) {
    at += gap;
    skipDigits(10);
  }
  if (at > endOfInteger && !dialect.hasNumericClasses)
    return reject("floating point is not part of the language; numbers are 'Nat' or 'Int'");
  if (at - token.begin > maximumDigits)
    return reject(describeLongNumber());
  finish(at > endOfInteger ? TokenKind::Fraction : TokenKind::Integer);
}

void Lexer::lexQuoted() {
  TokenKind kind = byte() == '"' ? TokenKind::String : TokenKind::Character;
  QuotedText literal = readQuoted(text.drop_front(at));
  at += literal.length;
  if (!literal.problem.empty())
    return reject(literal.problem);
  finish(kind);
}

void Lexer::lexStray() {
  Character stray = character(at);
  unsigned char first = byte();
  at += std::max(stray.length, 1U);
  if (stray.length == 0)
    return reject(describeBadEncoding(first));
  if (stray.code == 0)
    return reject("stray NUL byte; if the file's encoding is UTF-16, it needs a byte-order mark");
  if (U'‘' <= stray.code && stray.code <= U'‟')
    return reject("typographic quotes cannot delimit a literal; use ' or \"");
  reject("the character " + codePointName(stray.code) + " cannot stand here");
}

} // namespace

std::vector<Token> tokenize(SourceRange range, Arena &arena, const Dialect &dialect) {
  return Lexer(range, arena, dialect).run();
}

} // namespace termcheck::syntax
