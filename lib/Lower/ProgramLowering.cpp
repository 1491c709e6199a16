#include "ProgramLowering.h"

#include "Postpone.h"
#include "termcheck/Basic/InputError.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::lower {

using sema::Symbol;

ProgramLowering::ProgramLowering(core::Program &output, const sema::Module &checked)
    : program(output), module(checked), types(output.types, checked),
      expressions(maximumExpressions, "the program has more than the limit of 4000000 expressions, "
                                      "counting a copy for each instance") {
  program.isLazy = module.dialect.isLazy;
}

core::Function *ProgramLowering::declare(const Symbol &symbol, unsigned captureCount,
                                         const core::Definition *owner) {
  expressions.spend(1 + captureCount);
  llvm::StringRef description = symbol.binding ? symbol.binding->description : "";
  llvm::StringRef name = !description.empty()  ? description
                         : symbol.name.empty() ? symbol.range.text()
                                               : symbol.name;
  unsigned arity = sema::arityOf(symbol);
  core::FunctionKind kind = !description.empty() ? core::FunctionKind::Anonymous
                            : arity == 0         ? core::FunctionKind::Value
                                                 : core::FunctionKind::Named;
  core::Function *function = program.addFunction(name.str(), kind, symbol.range);
  function->owner = owner;
  function->captureCount = captureCount;
  function->arity = captureCount + arity;
  return function;
}

core::Function *ProgramLowering::request(const Symbol &symbol, const Copy &copy) {
  core::Function *&function = copies[{&symbol, copy.key}];
  if (!function) {
    if (symbol.home)
      module.library.complete(symbol);
    function = declare(symbol, 0, owners.lookup(&symbol));
    pending.push_back({&symbol, copy, function});
  }
  return function;
}

/// Sets Function::partOf.
static void hideLibraryHelpers(core::Program &program) {
  auto isInLibrary = [](const core::Function &function) { return isBuiltIn(function.range); };
  llvm::SetVector<const core::Function *> reached;
  for (const core::Function &function : program.functions)
    if (!isInLibrary(function))
      core::forEachExpr(function.body, [&](const core::Expr &expr) {
        if (expr.callee && isInLibrary(*expr.callee))
          reached.insert(expr.callee);
      });
  for (size_t i = 0; i < reached.size(); ++i)
    core::forEachExpr(reached[i]->body, [&](const core::Expr &expr) {
      if (expr.callee && isInLibrary(*expr.callee) && reached.insert(expr.callee))
        program.functions[expr.callee->id].partOf =
            reached[i]->partOf.empty() ? llvm::StringRef(reached[i]->name) : reached[i]->partOf;
    });
}

void ProgramLowering::finish(const core::Function *expression, Diagnostics &diagnostics) {
  for (; !pending.empty(); pending.pop_front())
    if (!attempt(diagnostics, pending.front().symbol->range, [&] { define(pending.front()); }))
      return;
  if (!problems.empty())
    setAsideUnreadable(expression, diagnostics);
  hideLibraryHelpers(program);
  // An expression is only run, and the lazy evaluator needs no help.
  if (program.isLazy && !expression)
    postponeEvaluation(program);
}

} // namespace termcheck::lower
