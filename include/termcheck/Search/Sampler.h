// Small concrete inputs, to run a function on.
#pragma once

#include "termcheck/Core/TypeShape.h"
#include "termcheck/Core/Value.h"

#include <random>

namespace termcheck::search {

/// Gives the same values on every machine.
class Sampler {
public:
  /// Numbers are small, or now and then near one of the program's `numbers`. Likewise for
  /// characters.
  Sampler(core::TypeShapes &typeShapes, std::vector<BigInt> numbers,
          std::vector<BigInt> letters = {})
      : shapes(typeShapes), constants(std::move(numbers)), characters(std::move(letters)) {}

  /// A value of about `size` constructors, or null if the type has no finite value.
  core::Value value(const core::Type *type, unsigned size);
  std::optional<core::Values> arguments(const core::Function &function, unsigned size);
  unsigned below(size_t count) { return random() % count; }
  core::TypeContext &types() const { return shapes.types; }

private:
  /// The height of the lowest value, up to a limit that stands for none.
  unsigned leastHeight(const core::Type *type, unsigned limit);
  unsigned leastHeight(const core::Type *type, unsigned tag, unsigned limit);
  core::Value data(const core::Type *type, unsigned size);

  core::TypeShapes &shapes;
  std::vector<BigInt> constants, characters;
  std::minstd_rand random;
  llvm::DenseMap<std::pair<const core::Type *, unsigned>, unsigned> heights;
};

} // namespace termcheck::search
