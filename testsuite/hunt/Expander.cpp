#include "Expander.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

#include <stdexcept>

namespace termcheck::hunt {

using llvm::StringRef;

namespace {

struct Rule {
  StringRef name;
  std::string form;
};
using Section = std::vector<Rule>;

/// By heading. The common rules are the one section with the heading `[]`.
std::map<StringRef, std::vector<Section>> readSections(StringRef grammar) {
  std::map<StringRef, std::vector<Section>> sections;
  Section *section = &sections["[]"].emplace_back();
  for (StringRef line : llvm::split(grammar, '\n')) {
    if (line.empty() || line.startswith("--"))
      continue;
    if (line == "[]") {
      section = &sections[line].front();
    } else if (line.startswith("[")) {
      section = &sections[line].emplace_back();
    } else if (line.consume_front("  ")) {
      section->back().form += "\n" + line.str();
    } else {
      auto [name, form] = line.split('=');
      section->push_back({name.trim(), form.trim().str()});
    }
  }
  return sections;
}

} // namespace

std::string chooseAlternatives(StringRef form, Random &random) {
  std::string text = form.str();
  for (size_t open; (open = text.rfind('{')) != std::string::npos;) {
    size_t close = text.find('}', open);
    llvm::SmallVector<StringRef, 8> alternatives;
    StringRef(text).slice(open + 1, close).split(alternatives, '|');
    text.replace(open, close + 1 - open, random.pick(alternatives).str());
  }
  return text;
}

Expander::Expander(StringRef grammar, Random &source) : random(source) {
  for (const auto &[heading, alternatives] : readSections(grammar))
    for (const Rule &rule : random.pick(alternatives)) {
      StringRef name = rule.name;
      if (name.consume_front("?") && !llvm::is_contained(helpers, name))
        helpers.push_back(name);
      rules[name].push_back(rule.form);
    }
}

std::string Expander::text(StringRef rule) {
  constexpr StringRef placeOfHelpers = "<helpers>";
  std::string whole = expandRule(rule);
  size_t place = whole.find(placeOfHelpers);
  if (place != std::string::npos) {
    whole.erase(place, placeOfHelpers.size());
    for (StringRef helper : helpers)
      if (StringRef(whole).contains(helper))
        whole.insert(place, expandRule(helper) + "\n");
  }
  return whole + "\n";
}

std::string Expander::expandRule(StringRef name) {
  auto rule = rules.find(name);
  if (rule == rules.end())
    throw std::logic_error("the grammar has no rule '" + name.str() + "'");
  if (auto chosen = chosenOnce.find(name); chosen != chosenOnce.end())
    return chosen->second;
  std::string expanded = expand(random.pick(rule->second));
  if (llvm::toLower(name.front()) != name.front())
    chosenOnce[rule->first] = expanded;
  return expanded;
}

std::string Expander::expand(StringRef form) {
  std::string chosen = chooseAlternatives(form, random), expanded;
  for (StringRef rest = chosen; !rest.empty();)
    if (rest.consume_front("$")) {
      StringRef name = rest.take_while(llvm::isAlnum);
      expanded += expandRule(name);
      rest = rest.drop_front(name.size());
    } else if (rest.consume_front("⟦")) {
      expanded += '{';
    } else if (rest.consume_front("⟧")) {
      expanded += '}';
    } else {
      expanded += rest.front();
      rest = rest.drop_front();
    }
  return expanded;
}

} // namespace termcheck::hunt
