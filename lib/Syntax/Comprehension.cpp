// [e | p <- xs, g]  becomes  let go []         = []
//                                go (p : rest) = if g then e : go rest else go rest
//                                go (_ : rest) = go rest
//                            in go xs
#include "Grammar.h"

namespace termcheck::syntax {
namespace {

class Expansion {
public:
  Expansion(SourceRange range, Expr *item, Arena &storage)
      : whole(range), element(item), arena(storage), build(storage) {}

  /// The elements that `qualifiers` give, and then those for the rest of `generator`, if any.
  Expr *expand(llvm::ArrayRef<Qualifier> qualifiers, const Qualifier *generator) {
    checkLimits();
    if (qualifiers.empty())
      return cons(element, remainder(generator));
    const Qualifier &first = qualifiers.front();
    if (first.block)
      return build.let(whole, first.block, expand(qualifiers.drop_front(), generator));
    if (!first.pattern)
      return build.node(
          ExprKind::If, whole,
          {first.value, expand(qualifiers.drop_front(), generator), remainder(generator)});
    Expr *items = loop(first, expand(qualifiers.drop_front(), &first));
    if (!generator)
      return items;
    return build.call(whole, "++", {items, remainder(generator)});
  }

private:
  static constexpr llvm::StringLiteral loopName = " go", restName = " rest";

  Expr *loop(const Qualifier &generator, Expr *step) {
    Pattern *anything = build.node(ExprKind::Wildcard, whole);
    List<Clause> clauses = arena.list({
        build.clause(whole, nil(), nil()),
        build.clause(whole, cons(generator.pattern, rest()), step),
        build.clause(whole, cons(anything, rest()), remainder(&generator)),
    });
    Binding *function = arena.make(
        Binding{.name = {loopName, whole}, .clauses = clauses, .description = "the comprehension"});
    Block *block = arena.make(Block{.bindings = arena.list({function})});
    return build.let(whole, block, callLoop(generator, generator.value));
  }
  Expr *remainder(const Qualifier *generator) {
    return generator ? callLoop(*generator, rest()) : nil();
  }
  Expr *callLoop(const Qualifier &generator, Expr *list) {
    Expr *function = build.leaf(ExprKind::Variable, generator.range, loopName);
    return build.node(ExprKind::Apply, generator.range, {function, list});
  }
  Expr *rest() { return build.leaf(ExprKind::Variable, whole, restName); }
  Expr *nil() { return build.node(ExprKind::List, whole); }
  Expr *cons(Expr *head, Expr *tail) {
    return build.node(ExprKind::Apply, whole,
                      {build.leaf(ExprKind::Constructor, whole, ":"), head, tail});
  }

  SourceRange whole;
  Expr *element;
  Arena &arena;
  TreeBuilder build;
};

} // namespace

Expr *expandComprehension(SourceRange range, Expr *element, llvm::ArrayRef<Qualifier> qualifiers,
                          Arena &arena) {
  return Expansion(range, element, arena).expand(qualifiers, nullptr);
}

} // namespace termcheck::syntax
