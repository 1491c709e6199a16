// A program from text, ready for the abstraction and the kernel.
#pragma once

#include "termcheck/Kernel/Kernel.h"
#include "termcheck/Lower/Frontend.h"

namespace termcheck {

inline kernel::Linear parameter(unsigned index) {
  return {{{{{abstraction::Root::Parameter, index}}, 1}}};
}
inline kernel::Linear result() { return {{{{{abstraction::Root::Result}}, 1}}}; }
inline kernel::Claims claim(const core::Function *function, const kernel::Linear &atLeastZero) {
  return {{function, {{{atLeastZero}}}}};
}
/// For a root that leads to one SCC.
inline kernel::TotalityProof by(const core::Function *root, kernel::ProofSteps steps,
                                kernel::Claims facts = {}, kernel::Claims invariants = {}) {
  return {{root}, std::move(facts), std::move(invariants), {{{}, std::move(steps)}}};
}
inline kernel::Step rank(const kernel::Linear &measure, std::vector<unsigned> edges = {0}) {
  return {kernel::Rule::Rank, std::move(edges), {measure}};
}

struct Prepared {
  explicit Prepared(llvm::StringRef text) : program(load(text)) {}

  static std::unique_ptr<core::Program> load(llvm::StringRef text) {
    Diagnostics diagnostics;
    LoadedProgram loaded = loadFl(std::make_shared<SourceFile>("test.fl", text), {}, diagnostics);
    if (!loaded.program)
      throw std::invalid_argument(diagnostics.back().message);
    return std::move(loaded.program);
  }

  const core::Function *operator[](llvm::StringRef name) const {
    for (size_t i = 0; i < program->definitions.size(); ++i)
      if (program->definitions[i].name == name)
        return subject.instances.entries[i].front();
    throw std::invalid_argument(name.str());
  }

  /// Gives the kernel a proof, and says why it is rejected, or else "accepted".
  std::string verdictOn(const kernel::Proof &proof, kernel::Kernel::Listener *listener = nullptr) {
    logic::Session session(UINT32_MAX);
    try {
      kernel.accept(proof, session, listener);
      return "accepted";
    } catch (const kernel::Rejected &rejected) {
      return rejected.what();
    }
  }

  void acceptEvident() {
    for (const abstraction::Component &component : subject.graph.components())
      kernel.acceptEvident(component);
  }

  std::unique_ptr<core::Program> program;
  abstraction::Subject subject{*program};
  kernel::Kernel kernel{subject};
};

} // namespace termcheck
