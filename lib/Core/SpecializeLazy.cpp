// What specialisation does only for a lazy program. Specialize.h says why it is sound.
#include "Specializer.h"

#include "llvm/ADT/SmallPtrSet.h"

namespace termcheck::core {

/// How deep a stand-in may be.
constexpr unsigned tallestStandIn = 32;

/// error = error "…", and errorFunction x = error "…", at any types.
void addErrorFunctions(Program &program) {
  for (unsigned arity : {0U, 1U}) {
    Function &function = *program.addFunction("an error", FunctionKind::Anonymous, {});
    function.typeParameterCount = 1 + arity;
    function.arity = arity;
    function.locals.assign(arity, {"", program.types.variable(1)});
    function.resultType = program.types.variable(0);
    function.body = program.make(ExprKind::Abort, function.resultType);
  }
}

bool Specializer::hasValueWithin(const Type *type, unsigned height) {
  if (!type->decl)
    return true;
  if (auto known = smallValues.find({type, height}); height == 0 || known != smallValues.end())
    return height > 0 && known->second;
  budget.spend();
  bool found = false;
  for (unsigned tag = 0; !found && tag < type->decl->constructors.size(); ++tag)
    found = llvm::all_of(types.fields(type, tag),
                         [&](const Type *field) { return hasValueWithin(field, height - 1); });
  return smallValues[{type, height}] = found;
}

const Expr *Specializer::standIn(Scope &scope, const Type *type) {
  budget.spend();
  const Function &errorValue = program.functions[genericCount - 2],
                 &errorFunction = program.functions[genericCount - 1];
  if (type->isNumber())
    return program.integer(0, type);
  if (type->is(TypeKind::Variable))
    return program.make(ExprKind::Cast, type, program.construct(types.tuple({}), 0, {}));
  if (type->is(TypeKind::Function))
    return close({&errorFunction, {type->arguments[1], type->arguments[0]}, {}, {}}, type, {});
  if (type->is(TypeKind::Lazy)) {
    const Expr *later = call(scope, errorValue, type->arguments[0], {}, {});
    return program.make(ExprKind::Suspend, types.lazy(later->type), later);
  }
  for (unsigned height = 0; height < tallestStandIn; ++height)
    for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag)
      if (llvm::all_of(types.fields(type, tag),
                       [&](const Type *field) { return hasValueWithin(field, height); })) {
        Exprs fields;
        for (const Type *field : types.fields(type, tag))
          fields.push_back(standIn(scope, field));
        return construct(scope, type, tag, std::move(fields));
      }
  // The type has no value, so this recurs without end, and nothing is proved of it.
  return call(scope, errorValue, type, {}, {});
}

const Expr *Specializer::goOnAfter(Scope &scope, const Expr &abort, const Type *type,
                                   llvm::ArrayRef<const Expr *> message) {
  const Expr *value = standIn(scope, type);
  const Expr *stuck = program.make(ExprKind::Stuck, value->type, value, abort.range);
  // A message is printed, so it must end too. A literal one does.
  bool isLiteral = true;
  for (const Expr *text : message)
    forEachExpr(text, [&](const Expr &part) {
      isLiteral &= part.kind == ExprKind::Construct || part.kind == ExprKind::Integer;
    });
  if (isLiteral)
    return stuck;
  const Expr *text = coerceToPlain(scope, message.front());
  return program.let(scope.function.addLocal("", text->type), text, stuck);
}

bool Specializer::isFunctionToSeq(const Type *type) {
  llvm::SmallPtrSet<const DataDecl *, 4> seen;
  for (type = closures.plain(type); type->decl && type->decl->isNewtype;) {
    if (!seen.insert(type->decl).second)
      return true;
    type = types.fields(type, 0).front();
  }
  return type->is(TypeKind::Function);
}

bool Specializer::looksEndless(const Function &generic, TypeList parameters) {
  using Descent = RecursionShapes::Descent;
  if (!generic.resultType->decl || !shapes().recursUnderConstructor(generic))
    return false;
  if (shapes().lacksBaseCase(generic))
    return true;
  bool takesEndless = false;
  Descent best = Descent::None;
  for (unsigned i = 0; i < parameters.size(); ++i)
    if (parameters[i]->isCodata())
      takesEndless = true;
    else
      best = std::max(best, RecursionShapes::descentOf(generic, i));
  if (best >= Descent::ToBound || (takesEndless && best == Descent::None))
    return best == Descent::None;
  hasDoubtfulResults = true;
  return reading == Reading::Laziest;
}

} // namespace termcheck::core
