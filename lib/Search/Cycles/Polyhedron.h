// One convex case of a formula: the way in which a model makes it true.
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
Polyhedron polyhedronAround(const logic::Context &context, logic::Formula formula,
                            const logic::Model &model, llvm::ArrayRef<logic::Sum> observed);

/// The comparisons that `formula` and its axioms state outright, and so a bound on all of its
/// cases.
Polyhedron polyhedronOver(const logic::Context &context, logic::Formula formula,
                          llvm::ArrayRef<logic::Sum> observed);

} // namespace termcheck::search
