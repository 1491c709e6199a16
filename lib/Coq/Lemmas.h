// Restates the search's proofs as Coq lemmas: facts about results, and that calls are in their
// domains. A lemma gives only the claim and the measure. The tactics of Support/Tactics.v then run
// the bodies, and `lia` proves the side conditions.
#pragma once

#include "Evidence.h"
#include "Features.h"

namespace termcheck::coq {

/// What a tactic may use and unfold.
struct Setting {
  using Words = llvm::SetVector<std::string, std::vector<std::string>, std::set<std::string>>;
  Words given = {};    ///< Terms whose types are put in the context.
  Words unfolded = {}; ///< Definitions.
  Words resultTypes = {};
  FunctionSet visited = {};
  /// The claims speak of the program's own functions, so recursive ones are unfolded too, and
  /// their `ensures` and the lemmas are given.
  bool isAboutFunctions = false;

  /// The proof that applies `tactic`, which takes the tactic that unfolds as its last argument.
  std::string proof(const std::string &tactic, llvm::ArrayRef<std::string> before = {}) const;
};

class Lemmas {
public:
  Lemmas(Context &shared, Evidence &proofs)
      : context(shared), evidence(proofs), norms(shared, proofs.subject.shapes) {}

  /// Proves all that it takes to show that the calls of `generic` are in its domain. Its cycle must
  /// have its graph. Throws Unexportable if a measure cannot be stated, or has been refused.
  Setting totalityOf(const Function *generic);
  /// The same for its `ensures`, or for a lemma that it gives True. Null if that is not proved.
  std::optional<Setting> claimOf(const Function *generic);

  /// The functions whose cycle is being defined have a graph, but do not yet exist.
  FunctionSet unfinished;

private:
  bool isOpen(const Function *instance) const;
  void addUses(Setting &setting, const Function *instance, bool isRoot = true);
  void addGraph(Setting &setting, const Function *instance);
  void addFacts(Setting &setting, const abstraction::Claims &facts);
  void addFact(Setting &setting, const Function *instance, const abstraction::Clause &clause);
  void addTotality(Setting &setting, const Function *instance, FunctionSet &seen);
  std::string stateFacts(const kernel::FactsProof &proof);
  std::string stateEnds(const kernel::TotalityProof &proof, const kernel::SccProof &part,
                        Setting setting);
  std::string stateLemma(const Function &instance);
  /// Gives the name of the lemma, or nothing if Coq has refused it.
  std::string state(const Function *about, const Text &claim, const std::string &proof);
  Calls callsOf(const Function &instance) { return {context, evidence.subject, norms, instance}; }

  Context &context;
  Evidence &evidence;
  Norms norms;
  /// By what they prove. An empty name is of a lemma that is refused, or is being stated.
  std::map<const void *, std::string> stated;
  std::map<std::string, std::string> byClaim;
  std::vector<std::pair<std::string, const Function *>> programLemmas;
};

} // namespace termcheck::coq
