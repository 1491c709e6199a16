#include "termcheck/Sema/Symbol.h"

namespace termcheck::sema {

bool isAlwaysTrue(const syntax::Expr &guard) {
  const Symbol *symbol = guard.symbol;
  if (guard.kind == syntax::ExprKind::Constructor)
    return symbol->data->builtin == BuiltinType::Bool && symbol->name == "True";
  return guard.kind == syntax::ExprKind::Variable && symbol->kind == SymbolKind::Builtin &&
         symbol->builtin == Builtin::Otherwise;
}

} // namespace termcheck::sema
