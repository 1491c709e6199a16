// How a certificate names functions, types, calls, rules and features. Stored certificates depend
// on it. Equal names are told apart by " #2" and so on, in the order of the program.
#pragma once

#include "termcheck/Certificate/Recheck.h"

#include <llvm/ADT/StringMap.h>

namespace termcheck {

/// Numbers the repeats of a name.
class Namespace {
public:
  std::string add(const std::string &name);

private:
  llvm::StringMap<unsigned> uses;
};

class Keys {
public:
  Keys(const abstraction::Subject &checked, unsigned formatVersion);

  /// For each call that the body makes, the functions that are unfolded on the way to it, and then
  /// the callee: "step → f".
  llvm::ArrayRef<std::string> callsIn(const core::Function &function);
  llvm::ArrayRef<std::string> constructorsOf(const core::Type *type);
  /// Adds to `types` those that occur only inside bodies. Only terms can name them.
  void addInnerTypes();
  /// Throws Malformed if there is no such place.
  const core::Type *typeOf(const core::Function &function, const abstraction::Place &place) {
    return bodies.typeOf(function, place);
  }

  /// Names for the specialised functions and the types that they hold, which survive edits
  /// elsewhere in the file.
  llvm::DenseMap<const core::Function *, std::string> functions;
  llvm::DenseMap<const core::Type *, std::string> types;

private:
  std::string nameOf(const core::Function &function) const;
  std::string nameOf(const core::Type *type) const;
  void addType(const core::Type *type);

  const abstraction::Subject &subject;
  unsigned version;
  bool hasInnerTypes = false;
  Namespace names;
  logic::Session session{10 * workPerProof};
  abstraction::Abstraction bodies;
  std::map<const core::Function *, std::vector<std::string>> calls;
  std::map<const core::Type *, std::vector<std::string>> constructors;
};

// How enumerators are spelt, in the order of their declarations.
constexpr llvm::StringLiteral ruleNames[] = {"descent", "size-change", "prune",    "rank", "phase",
                                             "refine",  "split",       "relation", "order"};
constexpr llvm::StringLiteral rootNames[] = {"parameter", "result",  "depth",
                                             "decreases", "ensures", "call"};
constexpr llvm::StringLiteral normNames[] = {"value",     "is",      "size",  "count",
                                             "count-tag", "numbers", "height"};
constexpr llvm::StringLiteral aggregateNames[] = {"none", "greatest", "least", "occurrences",
                                                  "difference"};
constexpr llvm::StringLiteral termNames[] = {
    "variable", "integer", "construct", "is",     "field",    "primitive",
    "if",       "call",    "returns",   "raises", "closure",  "suspension",
    "apply",    "answers", "size",      "sum",    "greatest", "any"};
constexpr llvm::StringLiteral primitiveNames[] = {"+",    "-",   "monus", "*", "div", "mod",
                                                  "quot", "rem", "=",     "<", "<="};
constexpr llvm::StringLiteral typeNames[] = {"Int",  "Nat",      "Char",      "variable",
                                             "data", "function", "suspension"};
/// As version 1 spells them.
constexpr llvm::StringLiteral firstAggregateNames[] = {"none", "greatest", "least", "occurrences",
                                                       "strangers"};

} // namespace termcheck
