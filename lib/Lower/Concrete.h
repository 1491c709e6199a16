// Types as one copy of a function sees them: inference is over, and each variable is one of Core's
// type parameters. They are interned, so a list of them can name a copy.
#pragma once

#include "termcheck/Sema/Type.h"

#include <map>

namespace termcheck::lower {

/// What is known of the instances at a type variable.
struct Dictionary {
  bool isStructural = false; ///< `Eq` and `Ord` are Core's own comparisons.
  bool isAbstract = false;   ///< The other methods are total functions, and are not known.
  bool operator==(const Dictionary &) const = default;
  bool operator<(const Dictionary &other) const {
    return std::pair(isStructural, isAbstract) < std::pair(other.isStructural, other.isAbstract);
  }
};

struct Concrete;
using Concretes = llvm::SmallVector<const Concrete *, 4>;

struct Concrete {
  sema::Head head;
  Concretes arguments = {};
  std::optional<unsigned> variable = {};
  Dictionary dictionary = {};
  unsigned height = 1;
  bool hasVariables = false;

  /// False for `Maybe` or `Either e`, which have no values.
  bool isSaturated() const;
};

class ConcreteTypes {
public:
  const Concrete *make(sema::Head head, llvm::ArrayRef<const Concrete *> arguments);
  const Concrete *tuple(llvm::ArrayRef<const Concrete *> parts) {
    return make({nullptr, static_cast<int>(parts.size())}, parts);
  }
  const Concrete *variable(unsigned index, Dictionary dictionary = {});
  /// Nothing is known of `m a` if `m` is a variable, so that variable stands for it too.
  const Concrete *apply(const Concrete *function, const Concrete *argument);
  /// `type`, with its variables numbered from `first` on. Those that they replace join `replaced`.
  const Concrete *renumber(const Concrete *type, unsigned first, Concretes &replaced);

private:
  std::map<std::pair<sema::Head, Concretes>, Concrete> compounds;
  std::map<std::pair<unsigned, Dictionary>, Concrete> variables;
};

} // namespace termcheck::lower
