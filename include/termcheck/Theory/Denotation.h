// What a function's body means, as terms in its arguments. For
//     length [] = 0;  length (_ : xs) = 1 + length xs
// on the argument v, it is
//     value    if v is (:) then 1 + length(tail of v) else 0
//     returns  v is (:) ⇒ returns length(tail of v)
//     sites    length(tail of v), under the guard  v is (:)
#pragma once

#include "termcheck/Abstraction/Subject.h"

namespace termcheck::theory {

using abstraction::Subject;
using core::Term;
using core::TermKind;
using core::TermList;
using core::TermRange;

/// A call of a procedure. They are the calls that an Abstraction finds in the same body.
struct Site {
  /// The calls that are unfolded on the way to it, and then the call itself.
  llvm::SmallVector<const core::Expr *, 2> path;
  const core::Function *callee;
  /// A closure that escapes counts as called on a new variable.
  TermList arguments;
  const Term *guard;
  bool isDeferred; ///< It is under a suspension or in an escaping closure.
};

struct Denotation {
  const Term *value; ///< Meaningful where it returns. Null if it plainly never does.
  const Term *returns;
  const Term *raises;
};

/// These throw Malformed if the body is missing, or has a cast or a value that is not exact.
Denotation denote(const Subject &subject, const core::Function &function, TermRange arguments);
std::vector<Site> sitesIn(const Subject &subject, const core::Function &function,
                          TermRange arguments);

/// That a hint returns True on `arguments`. A hint that is not there does.
const Term *givesTrue(const Subject &subject, const core::Hint &hint, TermRange arguments);

/// That `value` is one that a variable of `type` can have. Only a Nat or a Char may not be.
const Term *isInRange(core::TermPool &terms, const Term *value, const core::Type *type);

} // namespace termcheck::theory
