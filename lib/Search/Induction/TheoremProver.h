// Proves statements about terms. To prove that `clear (xs ++ [1, 1])` has fewer elements other than
// 1 than `clear (2 : xs)`, it
//  1. tries the statement on sample values, and stops if it is false;
//  2. asks the solver, with the user's lemmas and `ensures` hints, and under each likely induction;
//  3. guesses what the functions in it do to the norms in it (Conjectures.h), and asks again as if
//     all those guesses were true;
//  4. proves just the guesses that the solver used, here #(xs ++ ys) = #xs + #ys, each by induction
//     on the run of its function. One that fails is dropped, and step 3 is repeated.
#pragma once

#include "Conjectures.h"
#include "Questions.h"

#include "termcheck/Kernel/Induction.h"
#include "termcheck/Search/Workbench.h"

namespace termcheck::search {

using kernel::Theorem;

/// Values for the variables of `statement` on which it is false, if samples find any.
std::optional<core::Values> refute(const Subject &subject, const Term *statement, Budget &budget);

class TheoremProver {
public:
  /// It may use the lemmas that come before `goal`.
  TheoremProver(SearchContext &shared, const core::Function &goal, const Limit &limit);
  ~TheoremProver();
  TheoremProver(const TheoremProver &) = delete;
  TheoremProver &operator=(const TheoremProver &) = delete;

  /// The first variables of `statement` are the parameters of `owner`, whose `proof` hint is used.
  bool prove(const Term *statement, const core::Function &owner, Effort effort);
  /// Each by induction on the run of its function, which are mutually recursive.
  bool proveTogether(TermRange statements, llvm::ArrayRef<const core::Function *> functions);

  /// Has the kernel accept these statements, which are proved, and all that they use. Gives the
  /// proofs in that order. Throws Rejected.
  std::vector<kernel::InductionProof> submit(TermRange statements);

  Budget budget;

private:
  struct Entry {
    Theorem theorem;
    enum Status : uint8_t { Open, InProgress, Proved, Failed } status = Open;
    /// For a conjecture, the function that it is about and the norms that it was guessed for.
    const core::Function *function = nullptr;
    const ValueNorms *norms = nullptr;
    std::vector<kernel::Use> offered = {}; ///< All uses that the solver had, needed or not.
    unsigned group = 0;                    ///< Of the theorems that share an induction.
  };

  /// Asks until a question succeeds, and leaves that in `entry`, or until `allowed` is spent.
  bool attempt(Entry &entry, Questions questions, llvm::ArrayRef<Theorem> group,
               uint64_t allowed = UINT64_MAX);
  /// The same for a claim. If that is not quick, the base cases are first proved on their own.
  bool attemptClaim(Entry &entry, std::vector<Theorem> inductions, llvm::ArrayRef<Theorem> group,
                    const core::Function &owner);
  /// Whether the conjectures among `uses` can all be proved.
  bool provesConjectures(llvm::ArrayRef<kernel::Use> uses);
  const ValueNorms &normsFor(const Term *statement);
  bool proveConjecture(Entry &entry);
  /// About the functions that `statement` leads to, in components before `limit`.
  TermList conjecturesFor(const Term *statement, const ValueNorms &norms, unsigned limit);
  const TermList &conjecturesAbout(const core::Function &function, const ValueNorms &norms);
  std::vector<kernel::InductionProof> collect(TermRange statements, bool isTrimmed);

  SearchContext &context;
  const Subject &subject;
  core::TermPool &terms;
  const core::Function &about;
  Limit allowance;
  std::map<const Term *, Entry> entries;
  std::deque<ValueNorms> normSets;
  std::map<std::pair<const core::Function *, const ValueNorms *>, TermList> guessed;
  std::vector<Entry *> provedConjectures; ///< In order.
  unsigned groupCount;
  bool isInBaseCase = false;
};

} // namespace termcheck::search
