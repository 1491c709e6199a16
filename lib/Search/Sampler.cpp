#include "termcheck/Search/Sampler.h"

#include "termcheck/Basic/Limits.h"

namespace termcheck::search {

using namespace core;

constexpr unsigned tallestLeastValue = 8;

unsigned Sampler::leastHeight(const Type *type, unsigned tag, unsigned limit) {
  unsigned height = 0;
  for (const Type *field : shapes.types.fields(type, tag))
    height = std::max(height, leastHeight(field, limit - 1));
  return height + 1;
}

unsigned Sampler::leastHeight(const Type *type, unsigned limit) {
  if (type->is(TypeKind::Function) || type->is(TypeKind::Lazy))
    return leastHeight(type->arguments.back(), limit);
  if (!type->decl || limit == 0)
    return 0;
  if (auto known = heights.find({type, limit}); known != heights.end())
    return known->second;
  checkLimits();
  unsigned height = limit;
  for (unsigned tag = 0; tag < type->decl->constructors.size() && height > 1; ++tag)
    height = std::min(height, leastHeight(type, tag, limit));
  return heights[{type, limit}] = height;
}

Value Sampler::value(const Type *type, unsigned size) {
  checkLimits();
  if (type->decl)
    return data(type, size);
  if (type->is(TypeKind::Function) || type->is(TypeKind::Lazy)) {
    Value inner = value(type->arguments.back(), size);
    if (!inner)
      return nullptr;
    return type->is(TypeKind::Lazy) ? makeSuspension(nullptr, nullptr, {inner})
                                    : makeConstant(inner);
  }
  if (type->is(TypeKind::Char) && !characters.empty() && below(2) == 0)
    return makeNumber(characters[below(characters.size())]);
  if (type->is(TypeKind::Char))
    return makeNumber("a b(0\n"[below(std::min(size + 1, 6U))]);
  BigInt number = below(size + 1);
  if (type->isNumber() && size > 2 && !constants.empty() && below(3) == 0) {
    const BigInt &near = constants[below(constants.size())];
    number = (near + below(3) - 1).abs();
  }
  return makeNumber(type->is(TypeKind::Int) && below(3) == 0 ? -number : number);
}

Value Sampler::data(const Type *type, unsigned size) {
  unsigned least = leastHeight(type, tallestLeastValue);
  if (least == tallestLeastValue)
    return nullptr;
  bool isRecursive = shapes.of(type).isRecursive || type->isCodata();
  bool grows = size > 0 && (!isRecursive || below(size + 1) > 0);
  llvm::SmallVector<unsigned, 8> tags;
  for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
    unsigned height = leastHeight(type, tag, tallestLeastValue);
    if (grows ? height < tallestLeastValue && (!isRecursive || height > 1) : height == least)
      tags.push_back(tag);
  }
  if (tags.empty())
    return data(type, 0);
  if (tags.size() > 1 && type->decl->constructors[tags.back()].name == normalFormName &&
      below(8) > 0)
    tags.pop_back();
  unsigned tag = tags[below(tags.size())];
  llvm::ArrayRef<const Type *> fieldTypes = shapes.types.fields(type, tag);
  auto branches = static_cast<unsigned>(std::max<ptrdiff_t>(1, llvm::count(fieldTypes, type)));
  Values fields;
  for (const Type *field : fieldTypes) {
    unsigned share = size == 0                                            ? 0
                     : field->isNumber() || (!isRecursive && field->decl) ? size
                                                                          : size - 1;
    if (!fields.emplace_back(value(field, field == type ? share / branches : share)))
      return nullptr;
  }
  return makeData(tag, std::move(fields));
}

std::optional<Values> Sampler::arguments(const Function &function, unsigned size) {
  Values values;
  for (const Local &parameter : function.parameters())
    if (!values.emplace_back(value(parameter.type, size)))
      return std::nullopt;
  return values;
}

} // namespace termcheck::search
