#include "RaisingValues.h"

#include "Random.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::hunt {

using namespace core;

namespace {

constexpr unsigned triesPerFunction = 12, maxHeight = 5, numbersTried = 4;

/// `\_ -> error`, outside any program.
const Function &raiser() {
  static const Expr abort{ExprKind::Abort};
  static const Function function{
      .name = "error", .arity = 1, .locals = {{"", nullptr}}, .body = &abort};
  return function;
}

class Builder {
public:
  explicit Builder(TypeContext &context) : types(context) {}

  /// Null if it finds no value within `height`.
  Value build(const Type *type, unsigned height) {
    if (type->is(TypeKind::Function) || type->is(TypeKind::Lazy))
      return buildCode(type, height);
    if (!type->decl)
      return makeNumber(random.below(numbersTried));
    size_t count = type->decl->constructors.size();
    for (size_t i = 0, first = random.below(std::max<size_t>(count, 1)); i < count && height > 0;
         ++i) {
      unsigned tag = (first + i) % count;
      Values fields;
      if (llvm::all_of(types.fields(type, tag), [&](const Type *field) {
            return fields.emplace_back(build(field, height - 1)) != nullptr;
          }))
        return makeData(tag, std::move(fields));
    }
    return nullptr;
  }

  bool hasRaised = false;

private:
  Value buildCode(const Type *type, unsigned height) {
    bool isLazy = type->is(TypeKind::Lazy);
    if (Value inner =
            height > 0 && random.oneIn(2) ? build(type->arguments.back(), height - 1) : nullptr)
      return isLazy ? makeSuspension(nullptr, nullptr, {inner}) : makeConstant(inner);
    hasRaised = true;
    return isLazy ? makeSuspension(&raiser(), raiser().body, {makeNumber(0)})
                  : makeClosure(&raiser(), {});
  }

  TypeContext &types;
  Random random{1};
};

} // namespace

std::vector<Values> raisingArguments(const Function &function, TypeContext &types) {
  std::vector<Values> samples;
  Builder builder(types);
  for (unsigned i = 0; i < triesPerFunction; ++i) {
    builder.hasRaised = false;
    Values arguments;
    for (const Local &parameter : function.parameters())
      arguments.push_back(builder.build(parameter.type, maxHeight));
    if (builder.hasRaised && !llvm::is_contained(arguments, nullptr))
      samples.push_back(std::move(arguments));
  }
  return samples;
}

bool holdsCode(llvm::ArrayRef<Value> values) {
  return llvm::any_of(values, [](const Value &value) {
    return value->kind != ValueKind::Number &&
           (value->kind != ValueKind::Data || holdsCode(value->fields));
  });
}

} // namespace termcheck::hunt
