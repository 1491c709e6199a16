#include "Library.h"

#include "termcheck/Kernel/Statements.h"
#include "termcheck/Theory/Script.h"

namespace termcheck::search {

using namespace core;
using namespace kernel;

namespace {

/// The statement that is known of the lemma whose proof this is, or null.
const Term *theoremBy(const SearchContext &context, const Function &proof) try {
  if (const Term *statement = context.kernel.theoremOf(*proof.lemma))
    return statement;
  const Term *weakest = lemmaStatement(context.subject, *proof.lemma, Strength::IsNotFalse);
  return context.kernel.hasTheorem(weakest) ? weakest : nullptr;
} catch (const Malformed &) {
  return nullptr;
}

/// Whether the solver could find an instance of `statement` among calls of the `reached` functions.
bool mayApply(const Subject &subject, const Term *statement,
              llvm::ArrayRef<const Function *> reached) {
  TermList variables = variablesOf(statement);
  llvm::erase_value(variables, nullptr);
  auto isReached = [&](const Term *term) {
    return !term->function || llvm::is_contained(reached, term->function);
  };
  return variables.empty() || llvm::any_of(theory::choosePatterns(subject, statement, variables),
                                           [&](const TermList &pattern) {
                                             return llvm::all_of(subtermsOf(pattern), isReached);
                                           });
}

TermList libraryFor(const SearchContext &context, const Function &about, TermRange roots) {
  const Subject &subject = context.subject;
  unsigned home = subject.graph[&about].component;
  TermList library;
  // A theorem may speak of further functions, which others are about.
  for (size_t size = SIZE_MAX; std::exchange(size, library.size()) != library.size();) {
    TermList known(roots.begin(), roots.end());
    llvm::append_range(known, library);
    std::vector<const Function *> reached = functionsUnder(subject, known);
    for (const Function *function : reached)
      if (function->hints.postcondition && subject.graph[function].component <= home &&
          !bodyOf(subject, *function->hints.postcondition.function).empty())
        if (const Term *statement = postconditionStatement(subject, *function);
            context.kernel.hasTheorem(statement))
          addOnce(library, statement);
    for (const Function *proof : subject.instances.lemmaProofs)
      if (subject.graph[proof].component < home)
        if (const Term *statement = theoremBy(context, *proof);
            statement && mayApply(subject, statement, reached))
          addOnce(library, statement);
  }
  return library;
}

} // namespace

Theorem withLibrary(const SearchContext &context, const Function &goal, const Term *statement,
                    const Function *proof, llvm::ArrayRef<Sibling> siblings) {
  const Subject &subject = context.subject;
  TermPool &terms = subject.terms;
  Theorem theorem{statement};
  TermList roots{statement};
  if (proof && proof->body) {
    TermList parameters = terms.parametersOf(*proof);
    for (const theory::Site &site : theory::sitesIn(subject, *proof, parameters)) {
      const Term *used = nullptr;
      const Sibling *sibling =
          llvm::find_if(siblings, [&](const Sibling &each) { return each.first == site.callee; });
      if (sibling != siblings.end())
        used = sibling->second;
      else if (site.callee->lemma &&
               subject.graph[site.callee].component < subject.graph[&goal].component)
        used = theoremBy(context, *site.callee);
      if (used) {
        addOnce(theorem.uses, Use{used, site.arguments});
        roots.push_back(used);
      }
    }
    for (const Term *term : subtermsOf(theory::denote(subject, *proof, parameters).returns))
      if (term->is(TermKind::Returns) && !term->function->lemma)
        theorem.mentioned.push_back(terms.call(TermKind::Call, term->function, term->operands));
    llvm::append_range(roots, theorem.mentioned);
  }
  for (const Term *known : libraryFor(context, goal, roots))
    theorem.uses.push_back({known});
  return theorem;
}

Theorem withOnlyInstances(Theorem theorem) {
  std::erase_if(theorem.uses, [](const Use &use) { return use.values.empty(); });
  return theorem;
}

Theorem withOnlyCloseTheorems(const Subject &subject, Theorem theorem) {
  TermList roots = theorem.mentioned;
  roots.push_back(theorem.statement);
  for (const Use &use : theorem.uses)
    if (!use.values.empty())
      roots.push_back(use.statement);
  std::vector<const Function *> reached = functionsUnder(subject, roots);
  auto isStranger = [&](const Term *term) {
    return term->is(TermKind::Call) && !llvm::is_contained(reached, term->function);
  };
  std::erase_if(theorem.uses, [&](const Use &use) {
    return llvm::any_of(subtermsOf(use.statement), isStranger);
  });
  return theorem;
}

} // namespace termcheck::search
