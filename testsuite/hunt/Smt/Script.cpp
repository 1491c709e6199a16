#include "Script.h"

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/STLExtras.h"

namespace termcheck::hunt::smt {

using llvm::APInt;
using Kind = Symbol::Kind;

static std::vector<SortedName> readSortedNames(llvm::ArrayRef<Term> pairs) {
  std::vector<SortedName> names;
  for (const Term &pair : pairs)
    names.push_back({pair[0].atom, pair[1].str()});
  return names;
}

static Symbol readDefinition(Kind kind, const Term &list, size_t indexOfName, const Term &body) {
  const Term &name = list[indexOfName];
  return {
      kind, name.atom,  readSortedNames(list[indexOfName + 1].items), list[indexOfName + 2].str(),
      body, name.offset};
}

Script::Script(llvm::StringRef text) {
  for (const Term &command : readTerms(text))
    if (command.startsWith("define-fun")) {
      symbols.push_back(readDefinition(Kind::Macro, command, 1, command[4]));
    } else if (command.startsWith("define-fun-rec")) {
      symbols.push_back(readDefinition(Kind::Recursive, command, 1, command[4]));
    } else if (command.startsWith("define-funs-rec")) {
      for (auto [signature, body] : llvm::zip(command[1].items, command[2].items))
        symbols.push_back(readDefinition(Kind::Recursive, signature, 0, body));
    } else if (command.startsWith("declare-const")) {
      symbols.push_back({Kind::Declared, command[1].atom, {}, command[2].str()});
    } else if (command.startsWith("declare-fun")) {
      symbols.push_back({Kind::Declared, command[1].atom, {}, command[3].str()});
      for (const Term &sort : command[2].items)
        symbols.back().parameters.push_back({"", sort.str()});
    } else if (command.startsWith("declare-datatype")) {
      for (const Term &constructor : command[2].items)
        symbols.push_back({Kind::Constructor, constructor[0].atom,
                           readSortedNames(llvm::ArrayRef(constructor.items).drop_front()),
                           command[1].atom});
    } else {
      throw Invalid("the command " + command.str() + " is not known");
    }
}

/// Near 0 or near the least signed number, on either side: where a vector wraps.
static Value sampleBits(unsigned width, Random &random) {
  APInt edge = random.oneIn(3) ? APInt::getSignedMinValue(width) : APInt::getZero(width);
  return makeBits(edge + random.below(8) - 3);
}

Value Script::sample(const std::string &sort, Random &random, unsigned depth) const {
  int64_t number = static_cast<int64_t>(random.below(random.oneIn(2) ? 5 : 12)) - 2;
  if (sort == "Bool")
    return makeBool(random.oneIn(2));
  if (sort == "Int")
    return makeInt(number);
  if (sort == "Real")
    return makeReal(number, 1 + random.below(4));
  Value value{sort};
  if (value.isBits())
    return sampleBits(std::stoul(readTerms(sort)[0][2].atom), random);
  if (value.isSequence()) {
    for (size_t length = random.below(5); length > 0; --length)
      value.parts.push_back(sort == "String" ? makeInt("aab"[random.below(3)])
                                             : sample(elementSortOf(sort), random));
    return value;
  }
  std::vector<const Symbol *> constructors;
  auto recurs = [&](const SortedName &field) { return field.sort == sort; };
  for (const Symbol &symbol : symbols)
    if (symbol.kind == Kind::Constructor && symbol.result == sort &&
        (depth > 0 || llvm::none_of(symbol.parameters, recurs)))
      constructors.push_back(&symbol);
  if (constructors.empty())
    throw Invalid("the sort " + sort + " is not known");
  const Symbol &constructor = *random.pick(constructors);
  value.constructor = constructor.name;
  for (const SortedName &field : constructor.parameters)
    value.parts.push_back(sample(field.sort, random, std::max(depth, 1U) - 1));
  return value;
}

} // namespace termcheck::hunt::smt
