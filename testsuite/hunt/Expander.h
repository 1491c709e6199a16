// Writes random text from a grammar. The grammars are in Grammars/, and each line of one is:
//
//   name = form    A rule. Several with one name are alternatives. Lines that are indented go on
//                  with the form, less their first two spaces.
//   ?name = form   A helper, which a text gets only if it mentions `name`. It may mention only the
//                  helpers after it.
//   [heading]      Begins a section. Of the sections with one heading, a text uses just one, so
//                  rules that must agree stand together. `[]` goes back to the common rules.
//   -- remark
//
// A form is text with these marks in it:
//
//   {a|b}      one of the alternatives; `⟦` and `⟧` stand for real braces
//   $name      a form of that rule, chosen anew each time
//   $Name      the same, but chosen once for the whole text
//   <helpers>  where the helpers go, each after those that it mentions
#pragma once

#include "Random.h"

#include "llvm/ADT/StringRef.h"

#include <map>
#include <string>
#include <vector>

namespace termcheck::hunt {

/// Settles each `{a|b}` in `form`, innermost first.
std::string chooseAlternatives(llvm::StringRef form, Random &random);

class Expander {
public:
  /// Chooses the sections. The grammar's text must outlive this.
  Expander(llvm::StringRef grammar, Random &source);

  /// A form of `rule`, with the helpers that it needs.
  std::string text(llvm::StringRef rule);

private:
  std::string expandRule(llvm::StringRef name);
  std::string expand(llvm::StringRef form);

  Random &random;
  std::map<llvm::StringRef, std::vector<std::string>> rules;
  std::vector<llvm::StringRef> helpers;
  std::map<llvm::StringRef, std::string> chosenOnce;
};

} // namespace termcheck::hunt
