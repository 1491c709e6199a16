#include "Term.h"

namespace termcheck::hunt::smt {

using llvm::StringRef;

const Term &Term::operator[](size_t index) const {
  if (index >= items.size())
    throw Invalid("'" + str() + "' is too short");
  return items[index];
}

std::string Term::str() const {
  if (!atom.empty())
    return atom;
  std::string text;
  for (const Term &item : items)
    text += (text.empty() ? "" : " ") + item.str();
  return "(" + text + ")";
}

static StringRef firstAtom(StringRef text) {
  if (!text.startswith("\""))
    return text.take_front(text.find_first_of("() \n"));
  // A doubled quote looks like the end of one literal and the start of the next.
  size_t end = 0;
  while (text.substr(end).startswith("\"")) {
    end = text.find('"', end + 1);
    if (end++ == StringRef::npos)
      throw Invalid("a string has no end");
  }
  return text.take_front(end);
}

std::vector<Term> readTerms(StringRef text) {
  std::vector<Term> open(1);
  for (StringRef rest = text.ltrim(); !rest.empty(); rest = rest.ltrim()) {
    size_t offset = text.size() - rest.size();
    if (rest.consume_front("(")) {
      open.push_back({"", {}, offset});
    } else if (rest.consume_front(")")) {
      if (open.size() == 1)
        throw Invalid("a bracket closes nothing");
      Term list = std::move(open.back());
      open.pop_back();
      open.back().items.push_back(std::move(list));
    } else {
      StringRef atom = firstAtom(rest);
      open.back().items.push_back({atom.str(), {}, offset});
      rest = rest.drop_front(atom.size());
    }
  }
  if (open.size() > 1)
    throw Invalid("a bracket is not closed");
  return std::move(open[0].items);
}

} // namespace termcheck::hunt::smt
