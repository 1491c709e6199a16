// A program made ready for proofs. Nothing in it changes afterwards, so threads can share it.
#pragma once

#include "termcheck/Abstraction/Demand.h"
#include "termcheck/Core/Term.h"

namespace termcheck::abstraction {

struct Subject {
  explicit Subject(core::Program &source)
      : program(source), instances(core::specialize(source)), shapes(source.types),
        graph(instances.functions, instances.lemmaProofs), demands(graph, shapes) {}

  core::Program &program;
  const core::Specialization instances;
  mutable core::TypeShapes shapes;
  mutable core::TermPool terms{shapes};
  const CallGraph graph;
  const Demands demands;
  const bool hasHints = llvm::any_of(
      instances.functions, [](const core::Function *function) { return function->hints.any(); });
  const bool hasMeasureHints = llvm::any_of(
      instances.functions, [](const core::Function *function) { return function->hints.measure; });
};

} // namespace termcheck::abstraction
