#include "Concrete.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Sema/Symbol.h"

namespace termcheck::lower {

bool Concrete::isSaturated() const {
  return variable || arguments.size() == (head.first ? head.first->parameters.size()
                                          : head == sema::functionHead ? 2
                                                                       : head.second);
}

const Concrete *ConcreteTypes::make(sema::Head head, llvm::ArrayRef<const Concrete *> arguments) {
  Concrete made{head, {arguments.begin(), arguments.end()}};
  for (const Concrete *argument : arguments) {
    made.height = std::max(made.height, argument->height + 1);
    made.hasVariables |= argument->hasVariables;
  }
  return &compounds.try_emplace({head, made.arguments}, made).first->second;
}

const Concrete *ConcreteTypes::variable(unsigned index, Dictionary dictionary) {
  Concrete made{.head = {}, .variable = index, .dictionary = dictionary, .hasVariables = true};
  return &variables.try_emplace({index, dictionary}, made).first->second;
}

const Concrete *ConcreteTypes::apply(const Concrete *function, const Concrete *argument) {
  if (function->isSaturated())
    return function;
  Concretes arguments = function->arguments;
  arguments.push_back(argument);
  return make(function->head, arguments);
}

const Concrete *ConcreteTypes::renumber(const Concrete *type, unsigned first, Concretes &replaced) {
  llvm::SmallDenseMap<const Concrete *, const Concrete *> done;
  auto walk = [&](auto &self, const Concrete *part) -> const Concrete * {
    checkLimits();
    if (const Concrete *known = part->hasVariables ? done.lookup(part) : part)
      return known;
    if (part->variable) {
      replaced.push_back(part);
      return done[part] = variable(first + replaced.size() - 1, part->dictionary);
    }
    Concretes arguments;
    for (const Concrete *argument : part->arguments)
      arguments.push_back(self(self, argument));
    return done[part] = make(part->head, arguments);
  };
  return walk(walk, type);
}

} // namespace termcheck::lower
