// What the parts of the writer share, in one writing of the file.
#pragma once

#include "Datatypes.h"
#include "FirstOrder.h"

namespace termcheck::coq {

/// How a function is defined in Coq.
enum class Form : uint8_t {
  Definition, ///< It is not recursive.
  Fixpoint,   ///< Its recursion is structural.
  // The rest have a graph.
  Total,
  Requiring, ///< It takes a proof that its `requires` holds.
  OnDomain,  ///< It takes a proof that its arguments are in its domain.
};

struct Signature {
  Form form = Form::Definition;
  /// The type parameters that its type mentions, and those of them whose values it compares.
  Variables variables = {}, ordered = {};
  unsigned structuralParameter = 0; ///< Of a Fixpoint.
  const Function *leader = nullptr; ///< With a graph: the function that its cycle is named after.
  bool needsExtensionality = false;

  bool hasGraph() const { return form >= Form::Total; }
  bool hasCondition() const { return form >= Form::Requiring; }
  /// How many arguments come before the source's own, when all are written out.
  size_t implicitCount() const { return variables.size() + ordered.size(); }
};

struct Context {
  Context(core::Program &copied, const FirstOrderProgram &made, const Uses &graph,
          llvm::ArrayRef<const Function *> byPriority, Refusals &known)
      : program(copied), firstOrder(made), uses(graph), refusals(known), names(copied, byPriority),
        datatypes(copied.types, names, document, known) {}

  void define(std::string key, const std::string &text) {
    document.definitions.push_back({std::move(key), resolveScopes(text)});
  }
  /// Adds a theorem for the reader, unless Coq has refused it. Says whether it did.
  bool state(const std::string &name, const std::string &binders, const Text &claim,
             const std::string &proof) {
    std::string statement = hang("Theorem " + name + binders + " :", claim.text);
    if (refusals.contains(statement))
      return false;
    document.statements.push_back({statement, resolveScopes(statement + ".\n" + proof)});
    return true;
  }
  std::string bodyOf(const Function *function) const {
    return names.of(signatures.at(function).leader) + "_body";
  }

  core::Program &program;
  const FirstOrderProgram &firstOrder;
  const Uses &uses;
  Refusals &refusals;
  Document document;
  Names names;
  Datatypes datatypes;
  /// Of the functions that are defined, and of the cycle that is being defined.
  std::map<const Function *, Signature> signatures;
  /// The type parameters whose values a function compares.
  std::map<const Function *, Variables> compared;
  /// Copies such as `map_size` that are proved equal to their origins.
  FunctionSet linked;
};

} // namespace termcheck::coq
