// One convex case of a formula: the way in which a model makes it true.
//
// For `(x > 0 ∨ y > 0) ∧ x′ = x - 1`, and a model with x = 3 and y = 0, the case is `x > 0 ∧ x′ = x
// - 1`. Then equations are solved and, where that adds no bounds, variables that are not observed
// are projected away (Fourier and Motzkin), since every bound that is left costs the linear program
// an unknown.
#pragma once

#include "termcheck/Logic/Solver.h"

namespace termcheck::search {

struct Polyhedron {
  std::vector<logic::Sum> atLeastZero;
  /// The observed sums, in terms of the variables that are left.
  std::vector<logic::Sum> observed;
};

/// The comparisons that make `formula` and its axioms true in `model`, with those variables
/// eliminated that can be cheaply.
Polyhedron polyhedronAround(logic::Formula formula, const logic::Dependencies &needed,
                            const logic::Model &model, llvm::ArrayRef<logic::Sum> observed);

/// The comparisons that `formula` and its axioms state outright, and so a bound on all of its
/// cases.
Polyhedron polyhedronOver(logic::Formula formula, const logic::Dependencies &needed,
                          llvm::ArrayRef<logic::Sum> observed);

} // namespace termcheck::search
