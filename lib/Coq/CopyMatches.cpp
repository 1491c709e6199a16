// Copies pattern matching, leaving out the tests whose outcome is known.
#include "Copier.h"

#include "llvm/Support/SaveAndRestore.h"

namespace termcheck::coq {

/// In expressions, over all the places that a fallback is copied to.
constexpr size_t maxCopiedFallback = 60;

/// Small fallbacks are copied to each Fail, where more is known of the arguments. That shows
/// clauses to be exhaustive, so that the function needs no option.
Value Copier::copyTry(Block &block, Frame &frame, const Fallback &alternatives, const Type *type) {
  const Expr &first = *alternatives.operands.front();
  Fallback rest{alternatives.operands.drop_front(), alternatives.outer};
  size_t fails = countFails(first), size = 0;
  for (const Fallback *later = &rest; later; later = later->outer)
    for (const Expr *operand : later->operands)
      core::forEachExpr(operand, [&](const Expr &) { ++size; });
  auto copyFirst = [&](Block &into, const Fallback *fallback) {
    llvm::SaveAndRestore restored(frame.fallback, fallback);
    return evaluate(into, frame, first);
  };
  if (rest.operands.empty())
    return copyFirst(block, rest.outer);
  if (fails <= 1 || fails * size <= maxCopiedFallback)
    return copyFirst(block, &rest);
  const Expr *tried = copyBlock(block, [&](Block &inner) { return copyFirst(inner, nullptr); });
  const Expr *others =
      copyBlock(block, [&](Block &inner) { return copyTry(inner, frame, rest, type); });
  return {program.make(ExprKind::Try, type, {tried, others})};
}

Value Copier::copyCase(Block &block, Frame &frame, const Expr &expr, const Type *type) {
  const Expr *scrutinee = expressionOf(evaluate(block, frame, *expr.operands[0]));
  bool isLocal = scrutinee->kind == ExprKind::Local;
  auto alternativeFor = [&](unsigned tag) {
    const auto *found = llvm::find_if(expr.alternatives, [&](auto &one) { return one.tag == tag; });
    return found == expr.alternatives.end() ? nullptr : found;
  };
  auto enter = [&](Block &into, const core::Alternative &taken) {
    const core::Alternative *source = alternativeFor(taken.tag);
    if (!source)
      return evaluate(into, frame, *expr.operands[1]);
    for (auto [old, copied] : llvm::zip(source->binders, taken.binders)) {
      core::Local &local = block.function.locals[copied];
      local.name = local.name.empty() ? frame.source.locals[old].name : local.name;
      frame.locals[old] = {program.local(block.function, copied)};
    }
    return evaluate(into, frame, *source->body);
  };
  if (auto known = block.matches.find(scrutinee->index); isLocal && known != block.matches.end())
    return enter(block, known->second);

  auto branchFor = [&](unsigned tag) {
    std::vector<unsigned> binders;
    for (const Type *field : scrutinee->type->decl
                                 ? program.types.fields(scrutinee->type, tag)
                                 : llvm::ArrayRef(scrutinee->type).take_front(tag))
      binders.push_back(block.function.addLocal("", field));
    core::Alternative copied{tag, program.save(llvm::ArrayRef<unsigned>(binders)), nullptr};
    copied.body = copyBlock(block, [&](Block &inner) {
      if (isLocal)
        inner.matches.emplace(scrutinee->index, copied);
      return enter(inner, copied);
    });
    return copied;
  };
  std::vector<core::Alternative> alternatives;
  for (const core::Alternative &source : expr.alternatives)
    alternatives.push_back(branchFor(source.tag));
  // A default that stands for one constructor tells which it is.
  size_t tags = scrutinee->type->decl ? scrutinee->type->decl->constructors.size() : 2;
  for (unsigned tag = 0; alternatives.size() + 1 == tags; ++tag)
    if (!alternativeFor(tag))
      alternatives.push_back(branchFor(tag));
  const Expr *otherwise = nullptr;
  if (alternatives.size() < tags)
    otherwise =
        copyBlock(block, [&](Block &inner) { return evaluate(inner, frame, *expr.operands[1]); });
  return {program.match(scrutinee, alternatives, otherwise, type)};
}

} // namespace termcheck::coq
