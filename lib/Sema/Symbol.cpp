#include "termcheck/Sema/Symbol.h"

namespace termcheck::sema {

unsigned arrowsIn(const Type *type) {
  unsigned count = 0;
  for (type = resolved(type); type->is(TypeKind::Function) && !type->missing; ++count)
    type = resolved(type->arguments[1]);
  return count;
}

bool isAlwaysTrue(const syntax::Expr &guard) {
  const Symbol *symbol = guard.symbol;
  if (guard.kind == syntax::ExprKind::Constructor)
    return symbol->data->builtin == BuiltinType::Bool && symbol->name == "True";
  return guard.kind == syntax::ExprKind::Variable && symbol->kind == SymbolKind::Builtin &&
         symbol->builtin == Builtin::Otherwise;
}

} // namespace termcheck::sema
