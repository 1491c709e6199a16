// Reads the ITRS format: `(VAR x y)` and `(RULES f(x) -> g(x - 1) :|: x > 0 …)`, with the infix
// operators and the precedence of Java.
#include "Input.h"
#include "RewriteSystem.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::rewriting {
namespace {

struct Infix {
  llvm::StringLiteral spelling;
  unsigned precedence;
  Operator op;
};

/// Each comes before those that it starts with, so the first match is the longest.
constexpr Infix infixes[] = {
    {"||", 1, Operator::Or},        {"&&", 2, Operator::And},
    {"|", 3, Operator::Bitwise},    {"^", 4, Operator::Bitwise},
    {"&", 5, Operator::Bitwise},    {"==", 6, Operator::Equal},
    {"!=", 6, Operator::NotEqual},  {"=", 6, Operator::Equal},
    {"<=", 7, Operator::LessEqual}, {">=", 7, Operator::GreaterEqual},
    {"<", 7, Operator::Less},       {">", 7, Operator::Greater},
    {"+", 8, Operator::Add},        {"-", 8, Operator::Subtract},
    {"*", 9, Operator::Multiply},   {"/", 9, Operator::Divide},
    {"%", 9, Operator::Remainder},
};

struct Token {
  enum class Kind : uint8_t { End, Name, Number, Infix, Punctuation };
  Kind kind = Kind::End;
  SourceRange range = {};
  const Infix *infix = nullptr;

  bool is(llvm::StringRef text) const { return range.text() == text; }
  llvm::StringRef name() const {
    llvm::StringRef text = range.text();
    return text.front() == '"' ? text.drop_front().drop_back() : text;
  }
};

class ItrsReader {
public:
  ItrsReader(const SourceFile &file, RewriteSystem &target) : cursor(file), system(target) {}

  void read() {
    for (advance(); token.kind != Token::Kind::End;)
      readSection();
    resolveNames();
  }

  bool hasVariableSection = false;

private:
  bool atNameCharacter() const {
    char next = cursor.peek();
    return llvm::isAlnum(next) || next == '_' || next == '\'' || next == '.' ||
           !llvm::isASCII(next);
  }

  void skipNameCharacters() {
    while (atNameCharacter())
      cursor.advance();
  }

  void skipQuotedName(SourceRange opener) {
    while (!cursor.accept("\"")) {
      cursor.accept("\\");
      if (cursor.atEnd() || cursor.peek() == '\n')
        refuse("syntax", opener, "this '\"' is never closed");
      cursor.advance();
    }
  }

  Token scan() {
    cursor.skipBlanks('#');
    uint32_t begin = cursor.offset();
    if (cursor.atEnd())
      return {Token::Kind::End, cursor.rangeFrom(begin)};
    if (cursor.accept("\"")) {
      skipQuotedName(cursor.rangeFrom(begin));
      return {Token::Kind::Name, cursor.rangeFrom(begin)};
    }
    if (atNameCharacter()) {
      skipNameCharacters();
      SourceRange range = cursor.rangeFrom(begin);
      return {llvm::all_of(range.text(), llvm::isDigit) ? Token::Kind::Number : Token::Kind::Name,
              range};
    }
    if (!cursor.accept("->") && !cursor.accept(":|:")) {
      for (const Infix &infix : infixes)
        if (cursor.accept(infix.spelling))
          return {Token::Kind::Infix, cursor.rangeFrom(begin), &infix};
      cursor.advance();
    }
    return {Token::Kind::Punctuation, cursor.rangeFrom(begin)};
  }

  /// A number or an operator may name its domain. `@z` is the integers; `@32` is not.
  void skipDomain() {
    uint32_t begin = cursor.offset();
    if (!cursor.accept("@") || cursor.accept("z"))
      return;
    skipNameCharacters();
    SourceRange domain = cursor.rangeFrom(begin);
    refuse("unsupported", domain,
           "only the integers, '@z', are supported, not " + quoteBriefly(domain.text()));
  }

  /// Moves to the next token, and gives the one that it left.
  Token advance() {
    checkLimits();
    Token passed = token;
    passedEnd = cursor.offset();
    token = scan();
    if (token.kind == Token::Kind::Number || token.infix || token.is("!"))
      skipDomain();
    return passed;
  }

  bool accept(llvm::StringRef text) {
    bool isNext = token.is(text);
    if (isNext)
      advance();
    return isNext;
  }

  [[noreturn]] void expected(const std::string &what) const {
    refuse("syntax", token.range,
           "expected " + what + ", found " +
               (token.kind == Token::Kind::End ? "the end of the file"
                                               : quoteBriefly(token.range.text())));
  }

  void expect(llvm::StringRef text) {
    if (!accept(text))
      expected(quoteBriefly(text));
  }

  /// From the start of `first` to the end of the last token passed.
  SourceRange since(SourceRange first) const { return {first.file, first.begin, passedEnd}; }

  void readSection() {
    expect("(");
    if (accept("VAR")) {
      hasVariableSection = true;
      while (token.kind == Token::Kind::Name)
        variables.insert(advance().name());
    } else if (accept("RULES")) {
      while (!token.is(")") && token.kind != Token::Kind::End)
        blameLimitsOn(token.range, [&] { readRule(); });
    } else if (accept("STRATEGY")) {
      if (!accept("INNERMOST"))
        refuse("unsupported", token.range, "only the strategy INNERMOST is supported");
    } else if (token.is("COMMENT")) {
      skipComment();
    } else {
      expected("VAR or RULES");
    }
    expect(")");
  }

  /// Passes free text, up to the bracket that closes the section.
  void skipComment() {
    for (size_t open = 0; !cursor.atEnd() && (open > 0 || cursor.peek() != ')');
         cursor.skipByte()) {
      open += cursor.peek() == '(';
      open -= cursor.peek() == ')';
    }
    advance();
  }

  void readRule() {
    SourceRange first = token.range;
    const Term *left = readTerm();
    expect("->");
    const Term *right = readTerm();
    const Term *condition = accept(":|:") ? readTerm() : nullptr;
    system.rules.push_back({since(first), left, right, condition});
  }

  const Term *readTerm(unsigned leastPrecedence = 0) {
    SourceRange first = token.range;
    const Term *term = readOperand();
    for (size_t operands = 1; token.infix && token.infix->precedence >= leastPrecedence;) {
      checkChain(++operands, first);
      const Infix &infix = *advance().infix;
      const Term *right = readTerm(infix.precedence + 1);
      term = operation(infix.op, {term, right}, since(first));
    }
    return term;
  }

  const Term *readOperand() {
    checkNesting(depth++, token.range);
    const Term *term = token.is("-") || token.is("!") ? readPrefixed() : readAtom();
    --depth;
    return term;
  }

  const Term *readPrefixed() {
    Token prefix = advance();
    const Term *operand = readOperand();
    SourceRange range = since(prefix.range);
    if (prefix.is("-") && operand->kind == TermKind::Integer)
      return system.addTerm({.kind = TermKind::Integer, .range = range, .value = -operand->value});
    return operation(prefix.is("-") ? Operator::Negate : Operator::Not, {operand}, range);
  }

  const Term *readAtom() {
    SourceRange first = token.range;
    if (accept("(")) {
      const Term *term = readTerm();
      expect(")");
      return term;
    }
    if (accept("TRUE") || accept("FALSE"))
      return system.addTerm(
          {.kind = TermKind::Boolean, .range = first, .value = first.text() == "TRUE"});
    if (token.kind == Token::Kind::Number) {
      BigInt value = readNumeral(advance().range);
      return system.addTerm({.kind = TermKind::Integer, .range = since(first), .value = value});
    }
    if (token.kind != Token::Kind::Name)
      expected("a term");

    Term *term = system.addTerm({TermKind::Application, first, first, advance().name()});
    if (accept("(") && !accept(")")) {
      do
        term->arguments.push_back(readTerm());
      while (accept(","));
      if (!accept(")"))
        expected("',' or ')'");
    }
    term->range = since(first);
    return term;
  }

  const Term *operation(Operator op, llvm::SmallVector<const Term *, 2> operands,
                        SourceRange range) {
    return system.addTerm(
        {.kind = TermKind::Operation, .range = range, .op = op, .arguments = std::move(operands)});
  }

  /// Tells variables from symbols. This waits for the end, as VAR may follow RULES.
  void resolveNames() {
    std::map<std::pair<llvm::StringRef, size_t>, Symbol *> byNameAndArity;
    for (Term &term : system.terms) {
      checkLimits();
      if (term.kind != TermKind::Application)
        continue;
      if (variables.contains(term.name)) {
        if (term.range != term.head)
          refuse("name", term.head,
                 quoteBriefly(term.name) + " is a variable, so it cannot be applied");
        term.kind = TermKind::Variable;
        continue;
      }
      Symbol *&symbol = byNameAndArity[{term.name, term.arguments.size()}];
      if (!symbol)
        symbol = system.addSymbol(term.name, term.head.text(), term.arguments.size());
      term.symbol = symbol;
    }
  }

  Cursor cursor;
  RewriteSystem &system;
  Token token;
  uint32_t passedEnd = 0;
  size_t depth = 0;
  llvm::StringSet<> variables;
};

} // namespace

RewriteSystem readItrs(const SourceFile &file, Diagnostics &notes) {
  RewriteSystem system;
  system.hasIntegers = true;
  ItrsReader reader(file, system);
  reader.read();
  if (!reader.hasVariableSection)
    notes.push_back({Severity::Note,
                     "no-variables",
                     {&file, 0, 0},
                     "there is no (VAR …) section, so every name is a function or a constant"});
  system.groupRules();
  return system;
}

} // namespace termcheck::importer::rewriting
