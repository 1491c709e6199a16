// The recursive-descent parser. Its methods are spread over the Parse*.cpp files, one for each part
// of the grammar. Each throws InputError on a syntax error.
#pragma once

#include "TokenStream.h"
#include "termcheck/Syntax/Ast.h"

#include "llvm/ADT/SmallVector.h"

namespace termcheck::syntax {

class Grammar {
public:
  Grammar(SourceRange text, Arena &storage, const Dialect &language)
      : tokens(text, storage, language), arena(storage), build(storage), dialect(language) {}

  ModuleSyntax parseModule(Diagnostics &diagnostics);
  Expr *parseWholeExpression();

private:
  /// A Block while its declarations are being read.
  struct OpenBlock {
    std::vector<Binding *> bindings;
    std::vector<Signature> signatures;
    std::vector<FixityDecl> fixities;
    std::vector<Hint> hints;
    std::vector<Binding *> unreadable;
    llvm::SmallVector<Clause, 4> lastClauses; ///< Those of the last binding, which may get more.
  };

  // ParseModule.cpp
  void parseHeader(ModuleSyntax &module);
  void parseTopDeclaration(ModuleSyntax &module, OpenBlock &block);
  Import parseImport();
  List<Entity> parseEntities();
  Entity parseEntity();
  void markUnreadable(llvm::ArrayRef<Token> declaration, const Diagnostic &error, OpenBlock &block);

  // ParseTypeDecl.cpp
  TypeDecl parseTypeDecl();
  ConstructorDecl parseConstructor();
  void parseRecordFields(ConstructorDecl &constructor);
  TypeExpr *parseFieldType(bool isAtomic, llvm::SmallVectorImpl<bool> &strictness);
  List<Name> parseDeriving();
  ClassDecl parseClassDecl();

  // ParseDeclaration.cpp
  Block *parseBlock();
  Block close(OpenBlock &block);
  void finishLastBinding(OpenBlock &block);
  void parseDeclaration(OpenBlock &block);
  void parseFixity(OpenBlock &block);
  void parseSignature(OpenBlock &block);
  void parseHint(HintKind kind, OpenBlock &block);
  void parseEquation(OpenBlock &block);
  std::optional<Name> splitLeftSide(Expr *left, llvm::SmallVectorImpl<Pattern *> &patterns);
  void parseRightSide(Clause &clause, llvm::StringRef separator);
  Name parseName(TokenKind word, const char *what);

  // ParseExpression.cpp
  Expr *parseExpr();
  Expr *parseAnnotation(Expr *expr);
  Expr *parseChain(Expr **trailingOperator = nullptr);
  Expr *parseOperator();
  Expr *parseOperand();
  Expr *parseLambda();
  Expr *parseIf();
  Expr *parseMultiWayIf(const Token &first);
  Expr *parseCase();
  Expr *parseAlternatives(const Token &first, Expr *scrutinee);
  Expr *parseDo();
  Expr *parsePrefixed();
  bool atAtom() const;
  Expr *parseAtom();
  Expr *parseRecord(Expr *constructor);
  Expr *parseParenthesized();
  Expr *parseTuple(const Token &opening, Expr *first);
  Expr *parseList();
  List<Qualifier> parseQualifiers();
  Qualifier parseQualifier();
  Expr *takeLeaf(ExprKind kind);

  // ParseType.cpp
  QualifiedType *parseQualifiedType();
  TypeExpr *parseType();
  TypeExpr *parseTypeApplication();
  bool atTypeAtom() const;
  /// Reads an operator in brackets, as in `(:+:) a b`, if one is next.
  std::optional<Name> acceptTypeOperator();
  TypeExpr *parseTypeAtom();
  TypeExpr *parseBracketedType(const Token &opening);

  Name nameOf(const Token &token) const {
    return {token.text, tokens.rangeOf(token), token.qualifierLength};
  }
  /// Fails at the next token, which starts a feature of Haskell that termcheck lacks.
  [[noreturn]] void unsupported(const std::string &message) const {
    refuse("unsupported", tokens.rangeOf(tokens.peek()), message);
  }

  TokenStream tokens;
  Arena &arena;
  TreeBuilder build;
  const Dialect &dialect;
  bool isByKeyword = false;
};

/// Rewrites `[element | qualifiers]` as local recursive functions, one for each generator.
Expr *expandComprehension(SourceRange range, Expr *element, llvm::ArrayRef<Qualifier> qualifiers,
                          Arena &arena);

/// If the tokens of a declaration that did not parse show a habit from Agda or ML, makes `error`
/// say how it is spelt here.
void explainHabit(llvm::ArrayRef<Token> declaration, Diagnostic &error);

} // namespace termcheck::syntax
