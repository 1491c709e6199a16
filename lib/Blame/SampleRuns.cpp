#include "SampleRuns.h"

#include "termcheck/Search/Guards.h"
#include "termcheck/Search/Sampler.h"

namespace termcheck::blame {

using namespace core;
using namespace search;

constexpr unsigned largestSample = 8, samplesPerSize = 12, fuelPerRun = 300;
constexpr size_t maxObserved = 600, largestValue = 200;

static void forEachSample(const Subject &subject, const Function &entry,
                          llvm::function_ref<void(const Values &)> run) {
  Sampler sampler(subject.shapes, constantsOf(subject, &entry),
                  constantsOf(subject, &entry, /*wantsCharacters=*/true));
  for (unsigned size = 0; size <= largestSample; ++size)
    for (unsigned attempt = 0; attempt < (entry.arity ? samplesPerSize : size == 0); ++attempt)
      if (std::optional<Values> arguments = sampler.arguments(entry, size);
          arguments && meetsPrecondition(entry, *arguments))
        run(*arguments);
}

std::vector<ObservedCall> observeCalls(const Subject &subject, const Function &entry,
                                       const kernel::Functions &nodes) {
  std::vector<ObservedCall> observed;
  forEachSample(subject, entry, [&](const Values &input) {
    // The callee has no frame yet, so each call is taken down when the next one, or a return,
    // follows.
    const Evaluator *running = nullptr;
    size_t limit = observed.size() + maxObserved / largestSample / samplesPerSize;
    auto noteTop = [&](const Function &, llvm::ArrayRef<Value>, auto...) {
      llvm::ArrayRef<Evaluator::Frame> stack = running->stack();
      auto isNode = [&](const Evaluator::Frame &frame) {
        return !frame.suspension && llvm::is_contained(nodes, frame.function);
      };
      if (stack.empty() || !isNode(stack.back()) || observed.size() >= limit)
        return;
      auto outer = std::find_if(stack.rbegin() + 1, stack.rend(), isNode);
      if (outer == stack.rend())
        return;
      llvm::ArrayRef<Value> before = running->argumentsOf(*outer),
                            after = running->argumentsOf(stack.back());
      bool isNew = observed.empty() || !llvm::ArrayRef<Value>(observed.back().after).equals(after);
      if (isNew && areSmall(before, largestValue) && areSmall(after, largestValue))
        observed.push_back({outer->function,
                            {before.begin(), before.end()},
                            stack.back().function,
                            {after.begin(), after.end()},
                            stack.back().site});
    };
    Evaluator evaluator(fuelPerRun, {.onCall = noteTop, .onReturn = noteTop, .watchesStack = true});
    running = &evaluator;
    evaluator.call(entry, input);
  });
  return observed;
}

std::vector<ObservedReturn> observeReturns(const Subject &subject, const Function &function) {
  std::vector<ObservedReturn> observed;
  forEachSample(subject, function, [&](const Values &input) {
    if (Evaluator run(limits.trialFuel, {}); run.call(function, input) == Outcome::Returned)
      observed.push_back({input, run.result()});
  });
  return observed;
}

std::optional<BigInt> valueOf(const Linear &linear, const ConcreteCall &call, TypeShapes &shapes) {
  BigInt total = linear.constant;
  for (const Linear::Term &term : linear.terms) {
    std::optional<BigInt> value = readConcrete(term.feature, call, shapes);
    if (!value)
      return std::nullopt;
    total += *value * term.factor;
  }
  return total;
}

} // namespace termcheck::blame
