#include "Run.h"

#include "termcheck/Core/ValuePrinter.h"

#include <deque>

namespace termcheck::hunt {

using namespace core;

namespace {

constexpr unsigned maxPartsExplored = 200, maxPartsOpened = 7;
constexpr unsigned largestSample = 6, samplesOfEachSize = 5;
/// A value in a frame is no surprise while it is below `ordinarySize + growthPerCall * depth`.
constexpr int64_t ordinarySize = 64, growthPerCall = 8;

using Sizes = llvm::DenseMap<const Object *, BigInt>;

/// The greatest number or the longest chain of constructors in a value.
BigInt extentOf(const Value &value, Sizes &known) {
  if (value->kind == ValueKind::Number || value->kind == ValueKind::Suspension)
    return value->number.abs();
  if (auto found = known.find(value.get()); found != known.end())
    return found->second;
  BigInt extent = 0;
  for (const Value &field : value->fields)
    extent = std::max(extent, extentOf(field, known) + 1);
  return known[value.get()] = extent;
}

} // namespace

Run::Run(const Function &function, llvm::ArrayRef<Value> arguments, uint64_t fuel)
    : allowedFuel(fuel), evaluator(fuel, {.watchesStack = true}) {
  result = resultOf(evaluator.call(function, arguments.take_front(function.arity)));
  for (const Value &argument : arguments.drop_front(function.arity))
    if (result)
      result = apply(result, argument);
}

Value Run::resultOf(Outcome reached) {
  last = reached;
  return last == Outcome::Returned ? evaluator.result() : nullptr;
}

Value Run::apply(const Value &function, const Value &argument) {
  if (function->kind == ValueKind::Constant)
    return function->fields[0];
  Values arguments = function->fields;
  arguments.push_back(argument);
  if (arguments.size() < function->function->arity)
    return makeClosure(function->function, std::move(arguments));
  return resultOf(evaluator.call(*function->function, arguments));
}

void Run::explore(const Type *type, search::Sampler &sampler, TypeContext &types) {
  std::deque<std::pair<Value, const Type *>> parts{{result, type}};
  unsigned opened = 0;
  for (size_t i = 0; i < std::min<size_t>(parts.size(), maxPartsExplored) &&
                     opened < maxPartsOpened && last == Outcome::Returned;
       ++i) {
    const auto &[part, partType] = parts[i];
    if (partType->is(TypeKind::Lazy)) {
      ++opened;
      parts.emplace_back(resultOf(evaluator.force(part)), partType->arguments[0]);
    } else if (partType->is(TypeKind::Function)) {
      ++opened;
      if (Value argument = sampler.value(partType->arguments[0], sampler.below(largestSample)))
        parts.emplace_back(apply(part, argument), partType->arguments[1]);
    } else if (partType->decl) {
      for (auto [field, fieldType] : llvm::zip(part->fields, types.fields(partType, part->tag)))
        parts.emplace_back(field, fieldType);
    }
  }
}

void Run::observe(const abstraction::Path &path) {
  for (abstraction::Selector selector : path) {
    if (!result || result->tag != selector.tag || selector.field >= result->fields.size())
      return;
    result = Value(result->fields[selector.field]);
    if (result->kind == ValueKind::Suspension)
      result = resultOf(evaluator.force(result));
  }
}

bool Run::looksEndless() const {
  llvm::ArrayRef<Evaluator::Frame> stack = evaluator.stack();
  if (last != Outcome::OutOfFuel || stack.size() * stack.size() < allowedFuel)
    return false;
  Sizes sizes;
  int64_t limit = ordinarySize;
  return llvm::all_of(stack, [&](const Evaluator::Frame &frame) {
    limit += growthPerCall;
    return llvm::all_of(evaluator.argumentsOf(frame),
                        [&](const Value &argument) { return extentOf(argument, sizes) < limit; });
  });
}

std::vector<Values> sampleArguments(const Function &function, search::Sampler &sampler) {
  std::vector<Values> samples;
  for (unsigned i = 0; i < (largestSample + 1) * samplesOfEachSize; ++i) {
    std::optional<Values> arguments = sampler.arguments(function, i / samplesOfEachSize);
    auto isSame = [&](const Values &other) {
      return llvm::all_of_zip(*arguments, other, [](const Value &left, const Value &right) {
        return std::is_eq(compare(left, right));
      });
    };
    if (arguments && llvm::none_of(samples, isSame) &&
        search::meetsPrecondition(function, *arguments))
      samples.push_back(std::move(*arguments));
  }
  return samples;
}

std::string showCall(Program &program, const Function &function, llvm::ArrayRef<Value> arguments) {
  constexpr size_t longestCall = 200;
  ValuePrinter printer(program);
  printer.longest = longestCall;
  return printer.call(function, arguments);
}

} // namespace termcheck::hunt
