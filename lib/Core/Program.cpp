#include "termcheck/Core/Program.h"

#include "llvm/ADT/STLExtras.h"

#include <llvm/ADT/SetVector.h>

namespace termcheck::core {

void forEachExpr(const Expr *root, llvm::function_ref<void(const Expr &)> visit) {
  llvm::SmallVector<const Expr *, 32> pending{root};
  while (!pending.empty()) {
    const Expr *expr = pending.pop_back_val();
    visit(*expr);
    for (const Alternative &alternative : llvm::reverse(expr->alternatives))
      pending.push_back(alternative.body);
    pending.append(expr->operands.rbegin(), expr->operands.rend());
  }
}

llvm::SmallVector<Hint, 6> Hints::all() const {
  llvm::SmallVector<Hint, 6> present;
  for (const Hint *hint :
       {&precondition, &postcondition, &measure, &relationContext, &relation, &descent})
    if (*hint)
      present.push_back(*hint);
  return present;
}

bool Function::takesClosure() const {
  llvm::SetVector<const Type *> parts;
  for (const Local &parameter : parameters())
    parts.insert(parameter.type);
  for (size_t i = 0; i < parts.size(); ++i) {
    const Type *part = parts[i];
    if (part->is(DataForm::Closure))
      return true;
    parts.insert(part->arguments.begin(), part->arguments.end());
  }
  return false;
}

Function *Program::addFunction(std::string name, FunctionKind kind, SourceRange range) {
  Function &function = functions.emplace_back(Function{std::move(name), kind, range});
  function.id = functions.size() - 1;
  return &function;
}

void Program::addLemma(Function &lemma, Function *proof, SourceRange range) {
  if (!proof) {
    proof = addFunction(lemma.name, FunctionKind::Named, range);
    proof->owner = lemma.owner;
    proof->typeParameterCount = lemma.typeParameterCount;
    proof->arity = lemma.arity;
    proof->locals = lemma.parameters();
    proof->resultType = types.boolean();
    proof->body = boolean(true);
    lemma.hints.proof = {proof, range};
  }
  proof->name = "proof " + lemma.name;
  proof->kind = FunctionKind::Named;
  proof->lemma = &lemma;
  proof->isProof = true;
}

const Expr *Program::make(Expr expr) {
  expr.operands = save(expr.operands);
  expr.typeArguments = save(expr.typeArguments);
  llvm::SmallVector<Alternative, 4> alternatives;
  for (const Alternative &alternative : expr.alternatives)
    alternatives.push_back({alternative.tag, save(alternative.binders), alternative.body});
  expr.alternatives = save(llvm::ArrayRef<Alternative>(alternatives));
  return new (arena) Expr(expr);
}

const Expr *Program::make(ExprKind kind, const Type *type, Operands operands, SourceRange range) {
  return make({.kind = kind, .type = type, .range = range, .operands = operands});
}

const Expr *Program::local(const Function &function, unsigned index) {
  return make({.kind = ExprKind::Local, .index = index, .type = function.locals[index].type});
}

const Expr *Program::integer(BigInt value, const Type *type) {
  const BigInt *saved = &integers.emplace_back(std::move(value));
  return make({.kind = ExprKind::Integer, .type = type, .value = saved});
}

const Expr *Program::construct(const Type *type, unsigned tag, Operands fields) {
  return make({.kind = ExprKind::Construct, .index = tag, .type = type, .operands = fields});
}

const Expr *Program::primitive(Primitive op, const Type *type, const Expr *left, const Expr *right,
                               SourceRange range) {
  const Expr *operands[] = {left, right};
  return make({.kind = ExprKind::Primitive,
               .primitive = op,
               .type = type,
               .range = range,
               .operands = operands});
}

const Expr *Program::call(const Function *callee, llvm::ArrayRef<const Type *> typeArguments,
                          Operands arguments, const Type *type, SourceRange range) {
  return make({.kind = arguments.size() < callee->arity ? ExprKind::Closure : ExprKind::Call,
               .type = type,
               .range = range,
               .operands = arguments,
               .callee = callee,
               .typeArguments = typeArguments});
}

const Expr *Program::let(unsigned local, const Expr *value, const Expr *body) {
  const Expr *operands[] = {value, body};
  return make({.kind = ExprKind::Let, .index = local, .type = body->type, .operands = operands});
}

const Expr *Program::seq(Function &function, const Expr *value, const Expr *body) {
  const Expr *operands[] = {value, body};
  return make({.kind = ExprKind::Let,
               .isForced = isLazy,
               .index = function.addLocal("", value->type),
               .type = body->type,
               .operands = operands});
}

const Expr *Program::match(const Expr *scrutinee, llvm::ArrayRef<Alternative> alternatives,
                           const Expr *otherwise, const Type *type) {
  const Expr *operands[] = {scrutinee, otherwise};
  return make({.kind = ExprKind::Case,
               .type = type,
               .operands = Operands(operands).take_front(otherwise ? 2 : 1),
               .alternatives = alternatives});
}

const Expr *Program::ifThenElse(const Expr *condition, const Expr *then, const Expr *otherwise) {
  return match(condition, {{trueTag, {}, then}, {falseTag, {}, otherwise}}, nullptr, then->type);
}

} // namespace termcheck::core
