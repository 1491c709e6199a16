// A definition with no parameters, or with a few values for them, ends if it is seen to. That
// settles `head [n | n <- [1 ..], n * n > 50]`, where no measure is in sight. It shows nothing of
// the functions that are called, and is never used in another proof.
#include "termcheck/Kernel/Kernel.h"

#include "termcheck/Core/LazyEvaluator.h"

namespace termcheck::kernel {

using namespace core;

namespace {

constexpr size_t maxInputs = 256;
constexpr unsigned tallestInput = 4;
constexpr uint64_t fuelInAll = 400'000;

/// Every list of values of these types; none if there are too many, or if a type has no value.
std::vector<Values> allValues(llvm::ArrayRef<const Type *> wanted, TypeContext &types,
                              unsigned height) {
  std::vector<Values> rows(1);
  for (const Type *type : wanted) {
    if (!type->decl || height == 0 || type->decl->constructors.size() > maxInputs)
      return {};
    std::vector<Values> longer;
    for (unsigned tag = 0; tag < type->decl->constructors.size(); ++tag) {
      std::vector<Values> contents = allValues(types.fields(type, tag), types, height - 1);
      if (contents.empty() || longer.size() + rows.size() * contents.size() > maxInputs)
        return {};
      for (const Values &fields : contents)
        for (const Values &row : rows)
          longer.emplace_back(row).push_back(makeData(tag, fields));
    }
    rows = std::move(longer);
  }
  return rows;
}

} // namespace

void Kernel::runOnEveryInput(const Function &entry) {
  TypeContext &types = subject.program.types;
  // A run shows nothing of a hint.
  if (!subject.program.isLazy || subject.graph[&entry].meetsHint || entry.isLemma())
    return;
  llvm::SmallVector<const Type *, 4> parameters;
  for (const Local &parameter : entry.parameters())
    parameters.push_back(parameter.type);
  std::vector<Values> inputs = allValues(parameters, types, tallestInput);
  LazyEvaluator evaluator(fuelInAll);
  // An error does not count, since GHC may first evaluate an operand that loops.
  auto ends = [&](const Values &input) {
    return evaluator.call(entry, input) == Outcome::Returned && evaluator.isFaithful();
  };
  if (!inputs.empty() && llvm::all_of(inputs, ends))
    endingEntries.insert(&entry);
}

} // namespace termcheck::kernel
