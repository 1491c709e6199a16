// The ways to put one statement to the solver, and the order in which to try them.
//
// A question fixes an induction, the theorems that are offered, a depth and an amount of work. No
// one way is best, and the solver's time varies widely from one random start to the next. So each
// way gets a little work in turn, the likelier ones more often, and one that fails comes back
// deeper or with a new seed (compare Luby, Sinclair and Zuckerman, "Optimal speedup of Las Vegas
// algorithms", 1993).
#pragma once

#include "Norms.h"

#include "termcheck/Kernel/Proof.h"
#include "termcheck/Search/SearchLimits.h"

namespace termcheck::search {

enum class Effort : uint8_t {
  Guessed, ///< For a measure or a conjecture of our own.
  Claimed, ///< For what the user has written.
};

struct Question {
  kernel::Theorem theorem;
  const ValueNorms *norms = nullptr; ///< If set, the conjectures about these are offered too.
  size_t level = 0;                  ///< Of `limits.depths`.
  uint64_t work = limits.scriptWork;
  /// Its turn comes by the work that it has had and asks for, times `handicap`.
  uint64_t handicap = 1, spent = 0;
};

class Questions {
public:
  /// For a guess: the one way, with conjectures.
  Questions(const kernel::Theorem &theorem, const ValueNorms &norms)
      : effort(Effort::Guessed), waiting{{theorem, &norms}} {}
  /// For a claim: under each of `inductions`, with fewer theorems and with more.
  Questions(const Subject &subject, llvm::ArrayRef<kernel::Theorem> inductions,
            const ValueNorms &norms, unsigned seed);

  std::optional<Question> next();
  /// Lets it be asked again as it is.
  void putBack(Question question) { waiting.insert(waiting.begin(), std::move(question)); }
  /// Adds what is worth asking after `question` has failed.
  void followUp(Question question, uint64_t spent, bool wasCutShort, bool hasProducts);

  const Effort effort;

private:
  std::vector<Question> waiting;
};

} // namespace termcheck::search
