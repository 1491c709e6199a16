// Name resolution. It gives each name its Symbol, applies fixities, rewrites the surface forms of
// the tree, and sorts each block into groups by dependency. The methods of the Resolver are spread
// over the Resolve*.cpp files, and throw InputError.
#pragma once

#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Module.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::sema {

/// Declares the top-level `block` in `module` and resolves it. A binding with an error is marked.
void resolveNames(Module &module, syntax::Block &block, Diagnostics &diagnostics);

/// Does `work` on a top-level binding, unless it has an error. If that fails, the binding is
/// marked.
void attemptFor(Arena &arena, syntax::Binding &binding, Diagnostics &diagnostics,
                llvm::function_ref<void()> work);

void attachHint(Arena &arena, syntax::Binding &binding, syntax::Hint &hint, bool isAtTopLevel);

class Resolver {
public:
  Resolver(Module &scope, Diagnostics &sink)
      : module(scope), arena(scope.arena), build(arena), diagnostics(sink) {}

  /// Leaves the names of the block in scope.
  void resolveBlock(syntax::Block &block);

private:
  using Binding = syntax::Binding;
  using Expr = syntax::Expr;
  using Pattern = syntax::Pattern;

  /// The local names declared while it lives go out of scope with it.
  class LocalScope {
  public:
    explicit LocalScope(Resolver &owner)
        : resolver(owner), outerStart(std::exchange(owner.scopeStart, owner.locals.size())),
          start(owner.scopeStart) {}
    ~LocalScope();
    LocalScope(const LocalScope &) = delete;
    LocalScope &operator=(const LocalScope &) = delete;

  private:
    Resolver &resolver;
    size_t outerStart, start;
  };

  /// Collects what is mentioned of enclosing scopes while it lives: one for each function.
  class Frame {
  public:
    explicit Frame(Resolver &owner) : resolver(owner) { owner.frames.push_back(this); }
    ~Frame() { resolver.frames.pop_back(); }
    Frame(const Frame &) = delete;
    Frame &operator=(const Frame &) = delete;

    llvm::SmallSetVector<Symbol *, 8> freeSymbols;

  private:
    Resolver &resolver;
  };

  // ResolveBlock.cpp
  bool isAtTopLevel() const { return frames.empty(); }
  bool handleDeclaration(SourceRange place, llvm::function_ref<void()> work);
  void handleBinding(Binding &binding, llvm::function_ref<void()> work);
  Symbol *makeSymbol(const syntax::Name &name, Binding *binding);
  void declare(Symbol *symbol);
  Symbol *findInBlock(llvm::StringRef name) const;
  Symbol *subjectOf(const syntax::Block &block, const syntax::Name &name, const char *what) const;
  void declareBindings(syntax::Block &block);
  void attachFixity(Symbol &symbol, const syntax::FixityDecl &declaration);
  void attachSignature(Symbol &symbol, const syntax::Signature &signature);
  void resolveBinding(Binding &binding);
  void resolveClause(syntax::Clause &clause);
  void resolveBodies(syntax::Clause &clause);
  void groupBindings(syntax::Block &block);

  // ResolveHint.cpp
  void resolveHint(syntax::Hint &hint);
  void splitRelation(syntax::Hint &hint, llvm::ArrayRef<Symbol *> parameters);
  void alignHints(Binding &binding);
  bool addParameters(Binding &binding);
  Expr *variable(Symbol *symbol);

  // ResolveExpression.cpp
  Symbol *lookUp(const Expr &name) const;
  Expr *resolve(Expr *expr);
  Expr *resolveApplication(Expr *expr);
  Expr *applyTo(Expr *function, llvm::ArrayRef<Expr *> arguments);
  Expr *applyFixities(llvm::ArrayRef<Expr *> chain);
  Expr *expandSection(Expr *section);
  Expr *expandDo(llvm::ArrayRef<syntax::Qualifier> statements, Expr *last);
  bool canFail(const Pattern &pattern) const;
  void readAnnotation(syntax::QualifiedType &annotation);

  // ResolveRecord.cpp
  Expr *expandRecord(const Expr &record);
  Expr *expandUpdate(const Expr &update);
  List<Expr *> fieldsInOrder(const Expr &record, bool isPattern);
  Expr *failure(SourceRange range, const std::string &message);

  // ResolvePattern.cpp
  /// The variables belong to `binding` if there is one, and otherwise to the current scope.
  Pattern *resolvePattern(Pattern *pattern, Binding *binding = nullptr);
  Pattern *resolveBarePattern(Pattern *pattern, Binding *binding);
  Pattern *resolveConstructorPattern(Pattern *pattern, Pattern *head, List<Pattern *> fields,
                                     Binding *binding);
  Pattern *listPattern(SourceRange range, llvm::ArrayRef<Pattern *> items);

  struct Local {
    Symbol *symbol;
    size_t hidden; ///< The position of the local that it hides, or `nowhere`.
  };
  static constexpr size_t nowhere = SIZE_MAX;

  Module &module;
  Arena &arena;
  syntax::TreeBuilder build;
  Diagnostics &diagnostics;
  std::vector<Local> locals;
  llvm::DenseMap<llvm::StringRef, size_t> localPositions;
  size_t scopeStart = 0;
  std::vector<Frame *> frames;
  std::vector<Type *> typeVariables; ///< Those that signatures here can name.
  /// For each `~p` in the patterns of the clause at hand, `p = x` for its `where`. Null elsewhere.
  std::vector<Binding *> *irrefutables = nullptr;
  std::vector<Symbol *> patternVariables; ///< Of the pattern binding being declared.
};

} // namespace termcheck::sema
