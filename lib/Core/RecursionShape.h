// How the generic functions of a program recur, as far as their text shows. Specialisation guesses
// from this which results are endless. A wrong guess loses a proof, and never gives a wrong one.
#pragma once

#include "termcheck/Basic/Graph.h"
#include "termcheck/Core/Program.h"

namespace termcheck::core {

class RecursionShapes {
public:
  /// Of the first `count` functions.
  RecursionShapes(const Program &whole, size_t count);

  bool areMutuallyRecursive(const Function &first, const Function &second) const {
    return components.componentOf[first.id] == components.componentOf[second.id];
  }
  /// Whether a call on its cycle lies under a constructor of its result type, as in `x : f xs`.
  bool recursUnderConstructor(const Function &function) const;
  /// Whether every way through it leads round its cycle again.
  bool lacksBaseCase(const Function &function) const;

  enum class Descent { None, ByConstant, ToBound, ByStructure };
  /// How a parameter changes in all the calls that `function` makes to itself. ToBound is by a
  /// constant, in a function that tests an inequality.
  static Descent descentOf(const Function &function, unsigned parameter);

private:
  const Program &program;
  Components components;
};

} // namespace termcheck::core
