// What stands only at top level: the header and the imports, and what is left of a declaration that
// does not parse.
#include "Grammar.h"
#include "termcheck/Basic/Statistics.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::syntax {

ModuleSyntax parseModule(SourceRange text, Arena &arena, Diagnostics &diagnostics,
                         const Dialect &dialect) {
  PhaseTimer timer(Phase::Parse);
  Dialect extended = dialect;
  std::vector<Name> extensions;
  Pragmas pragmas = readPragmas(text);
  for (SourceRange extension : pragmas.extensions) {
    extensions.push_back({extension.text(), extension});
    extended.hasBangPatterns |= extension.text() == "BangPatterns";
  }
  ModuleSyntax module = Grammar(text, arena, extended).parseModule(diagnostics);
  llvm::append_range(module.extensions, extensions);
  module.compilerOptions = std::move(pragmas.options);
  return module;
}

Expr *parseExpression(SourceRange text, Arena &arena, Diagnostics &diagnostics,
                      const Dialect &dialect) {
  Expr *expr = nullptr;
  attempt(diagnostics, text, [&] { expr = Grammar(text, arena, dialect).parseWholeExpression(); });
  return expr;
}

ModuleSyntax Grammar::parseModule(Diagnostics &diagnostics) {
  ModuleSyntax module;
  if (!attempt(diagnostics, tokens.rangeOf(tokens.peek()), [&] { parseHeader(module); })) {
    module = {};
    module.hasSkippedImport = true;
    return module;
  }
  OpenBlock block;
  auto noteSkipped = [&](llvm::ArrayRef<Token> declaration) {
    explainHabit(declaration, diagnostics.back());
    // An open bracket may have swallowed the declarations after it.
    auto mentions = [&](llvm::StringRef word) {
      return llvm::any_of(declaration, [&](const Token &token) { return token.text == word; });
    };
    module.hasSkippedInstance |= mentions("instance");
    module.hasSkippedComparison |= mentions("instance") && (mentions("Eq") || mentions("Ord"));
    module.hasSkippedImport |= mentions("import") && !declaration.front().is("foreign");
    // An equation may have looked complete until what follows it was seen.
    if (!block.lastClauses.empty() &&
        block.lastClauses.back().range.begin >= declaration.front().begin) {
      block.lastClauses.pop_back();
      if (block.lastClauses.empty())
        block.bindings.pop_back();
    }
    // The same goes for any other declaration.
    auto isCutShort = [&](SourceRange range) { return range.begin >= declaration.front().begin; };
    for (std::vector<ClassDecl> *list : {&module.classes, &module.instances})
      if (!list->empty() && isCutShort(list->back().head->type->range))
        list->pop_back();
    if (!module.types.empty() && dialect.skipsUnreadable &&
        isCutShort(module.types.back().name.range))
      module.types.pop_back();
    if (dialect.skipsUnreadable)
      markUnreadable(declaration, diagnostics.back(), block);
    for (const Token &token : declaration)
      if (token.kind <= TokenKind::ConstructorOperator)
        module.skippedNames.insert(token.text);
  };
  tokens.topLevel(
      diagnostics, [&] { parseTopDeclaration(module, block); }, noteSkipped);
  finishLastBinding(block);
  // What did parse of such a definition is only a part of it.
  llvm::DenseSet<llvm::StringRef> unreadable;
  std::erase_if(block.unreadable,
                [&](const Binding *stub) { return !unreadable.insert(stub->name.text).second; });
  std::erase_if(block.bindings,
                [&](const Binding *binding) { return unreadable.contains(binding->name.text); });
  llvm::append_range(block.bindings, block.unreadable);
  llvm::stable_sort(block.bindings, [](const Binding *left, const Binding *right) {
    return left->name.range.begin < right->name.range.begin;
  });
  module.block = close(block);
  return module;
}

/// Makes a binding with an error for each name that `declaration` is a clause, a signature or a
/// hint of.
void Grammar::markUnreadable(llvm::ArrayRef<Token> declaration, const Diagnostic &error,
                             OpenBlock &block) {
  bool isHint = declaration.front().is(hintOpening);
  declaration = declaration.drop_front(isHint ? std::min<size_t>(2, declaration.size()) : 0);
  llvm::SmallVector<const Token *, 2> names;
  int depth = 0;
  for (const Token &token : declaration) {
    if (token.is("=") || token.is("|") || token.is("::") ||
        (token.kind == TokenKind::Reserved && llvm::isAlpha(token.text.front())))
      break;
    const Token *previous = &token == declaration.begin() ? nullptr : &token - 1;
    bool isFirst = names.empty() && llvm::all_of(llvm::make_range(declaration.begin(), &token),
                                                 [](const Token &each) { return each.is("("); });
    bool isVariable = token.kind == TokenKind::Variable,
         isOperator = token.kind == TokenKind::Operator;
    if (depth == 0 && previous && (isOperator || (isVariable && previous->is("`"))) && !isHint)
      names = {&token};
    else if ((isVariable || isOperator) && (isFirst || (depth == 0 && previous->is(","))))
      names.push_back(&token);
    depth += token.is("(") + token.is("[") - token.is(")") - token.is("]");
  }
  for (const Token *name : names)
    block.unreadable.push_back(build.unreadable(nameOf(*name), error.message));
  // Its methods cannot be told apart, so the head stands for them.
  const Token *body =
      llvm::find_if(declaration, [](const Token &token) { return token.is("where"); });
  if (body != declaration.end() &&
      (declaration.front().is("instance") || declaration.front().is("class"))) {
    SourceRange head = span(tokens.rangeOf(declaration.front()), tokens.rangeOf(body[-1]));
    block.unreadable.push_back(build.unreadable({head.text(), head}, error.message));
  }
}

void Grammar::parseHeader(ModuleSyntax &module) {
  if (!tokens.accept("module"))
    return;
  module.name = parseName(TokenKind::Constructor, "the name of the module");
  if (tokens.peek().is("("))
    module.exports = parseEntities();
  tokens.expect("where");
}

void Grammar::parseTopDeclaration(ModuleSyntax &module, OpenBlock &block) {
  const Token &first = tokens.peek();
  if (first.is("default"))
    module.extensions.push_back(nameOf(first));
  if (first.is("default") || first.is("foreign"))
    unsupported(quote(first.text) + " declarations are not supported");
  bool isCodata = dialect.hasOwnWords && first.isWord("codata") &&
                  tokens.lookAhead(1).kind == TokenKind::Constructor;
  if (first.is("import"))
    module.imports.push_back(parseImport());
  else if (first.is("class"))
    module.classes.push_back(parseClassDecl());
  else if (first.is("instance") || (first.is("deriving") && tokens.lookAhead(1).is("instance")))
    module.instances.push_back(parseClassDecl());
  else if (first.is("data") || first.is("newtype") || first.is("type") || isCodata)
    module.types.push_back(parseTypeDecl());
  else
    parseDeclaration(block);
}

Import Grammar::parseImport() {
  tokens.take();
  bool isQualified = tokens.acceptWord("qualified");
  Name name = parseName(TokenKind::Constructor, "the name of a module");
  Import import{name, name.text, isQualified || tokens.acceptWord("qualified")};
  if (tokens.acceptWord("as"))
    import.alias = parseName(TokenKind::Constructor, "a name for the module").text;
  import.isHiding = tokens.acceptWord("hiding");
  if (import.isHiding || tokens.peek().is("("))
    import.entities = parseEntities();
  return import;
}

List<Entity> Grammar::parseEntities() {
  const Token &opening = tokens.peek();
  tokens.expect("(");
  std::vector<Entity> entities;
  do {
    if (!tokens.peek().is(")") && !tokens.peek().is(","))
      entities.push_back(parseEntity());
  } while (tokens.accept(","));
  tokens.expectClosing(")", opening);
  return arena.copy(entities);
}

Entity Grammar::parseEntity() {
  auto atConstructor = [&] {
    return tokens.peek().kind == TokenKind::Constructor ||
           (tokens.peek().is("(") && tokens.lookAhead(1).kind == TokenKind::ConstructorOperator);
  };
  if (tokens.accept("module"))
    return {Entity::Kind::Module, parseName(TokenKind::Constructor, "the name of a module")};
  if (tokens.peek().isWord("pattern") && tokens.lookAhead(1).kind == TokenKind::Constructor)
    tokens.take();
  if (!tokens.accept("type") && !atConstructor())
    return {Entity::Kind::Value, parseName(TokenKind::Variable, "a name")};
  Entity entity{
      Entity::Kind::Type,
      parseName(atConstructor() ? TokenKind::Constructor : TokenKind::Variable, "a name")};
  const Token &opening = tokens.peek();
  if (!tokens.accept("("))
    return entity;
  entity.hasAllMembers = tokens.accept("..");
  std::vector<Name> members;
  if (!entity.hasAllMembers && !tokens.peek().is(")")) {
    do
      members.push_back(parseName(atConstructor() ? TokenKind::Constructor : TokenKind::Variable,
                                  "a constructor or a field"));
    while (tokens.accept(","));
  }
  tokens.expectClosing(")", opening);
  entity.members = arena.copy(members);
  return entity;
}

} // namespace termcheck::syntax
