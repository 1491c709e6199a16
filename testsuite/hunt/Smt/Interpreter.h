// One run of a term, under one random interpretation of what the script leaves open. A `let` and a
// `define-fun` are substitution, and a recursive function's arguments are evaluated before its
// call.
#pragma once

#include "Script.h"

#include <map>
#include <memory>
#include <optional>
#include <set>

namespace termcheck::hunt::smt {

enum class Outcome {
  Returned,
  Repeats,  ///< A call is needed during that very call.
  TooDeep,  ///< Deeper than any run that ends, on the grammars' small numbers.
  Undecided ///< Too long to judge.
};

class Interpreter {
public:
  Interpreter(const Script &declarations, Random &source)
      : script(declarations), random(source), functionsRise(source.oneIn(4)) {}

  // Each of these may be used once, and throws Invalid.
  Outcome run(const Symbol &function, const Values &arguments);
  Outcome run(const Term &term);

  /// What the run took for declared symbols and for unspecified results, by their terms.
  const std::map<std::string, Value> &interpretation() const { return chosen; }

private:
  struct Binding;
  using Scope = std::shared_ptr<Binding>;
  /// A variable, and through `outer` the rest of its scope. It is evaluated when first needed.
  struct Binding {
    llvm::StringRef name;
    Scope outer;
    std::optional<Value> value;
    const Term *term = nullptr;
    Scope scopeOfTerm = nullptr;
  };

  Value evaluate(const Term &term, const Scope &scope);
  std::optional<Value> evaluateLazyForm(const Term &term, const Scope &scope);
  Value evaluateMatch(const Term &term, const Scope &scope);
  Value apply(const Term &head, const Values &arguments);
  std::optional<Value> select(llvm::StringRef selector, const Value &value);
  Value call(const Symbol &symbol, const Values &arguments);
  Value choose(llvm::StringRef name, const Values &arguments, const std::string &sort);

  const Script &script;
  Random &random;
  /// Declared functions on Int give their argument plus one, which chance alone would not keep up.
  bool functionsRise;
  std::map<std::string, Value> chosen;
  std::set<std::pair<const Symbol *, std::string>> openCalls;
  unsigned calls = 0;
};

} // namespace termcheck::hunt::smt
