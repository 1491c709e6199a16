#include "Inductions.h"

namespace termcheck::search {

using namespace core;
using kernel::Theorem;
using kernel::Use;

namespace {

constexpr unsigned maxUnfoldedHelpers = 16;

bool isRecursive(const Subject &subject, const Function *function) {
  const abstraction::FunctionInfo &info = subject.graph[function];
  return info.isProcedure && subject.graph.components()[info.component].isRecursive;
}

/// How well the run of `call` suits: the number of variables that its recursion changes, or 0 if it
/// changes an argument that is no variable and that it looks into.
unsigned meritOf(const Subject &subject, const Term *call) {
  TermList parameters = subject.terms.parametersOf(*call->function), changed;
  bool fits = true;
  for (const theory::Site &site : theory::sitesIn(subject, *call->function, parameters))
    for (unsigned i = 0; site.callee == call->function && i < parameters.size(); ++i)
      if (site.arguments[i] != parameters[i]) {
        if (call->operands[i]->is(TermKind::Variable))
          addOnce(changed, call->operands[i]);
        else
          fits = false;
      }
  // A variable cannot both change and stay.
  for (const Term *variable : changed)
    fits &= llvm::count_if(call->operands, [&](const Term *operand) {
              return llvm::is_contained(subtermsOf(operand), variable);
            }) == 1;
  return fits ? changed.size() : 0;
}

/// The recursive calls in `statement`, and in the helpers that it calls.
TermList recursiveCallsIn(const Subject &subject, const Term *statement) {
  TermList calls, roots{statement}, unfolded;
  for (size_t i = 0; i < roots.size(); ++i)
    for (const Term *term : subtermsOf(roots[i])) {
      if (!term->function || term->is(TermKind::Closure))
        continue;
      const Term *run = subject.terms.call(TermKind::Returns, term->function, term->operands);
      if (isRecursive(subject, term->function)) {
        addOnce(calls, run);
      } else if (unfolded.size() < maxUnfoldedHelpers && !llvm::is_contained(unfolded, run) &&
                 !bodyOf(subject, *term->function).empty()) {
        unfolded.push_back(run);
        roots.push_back(theory::denote(subject, *term->function, term->operands).value);
      }
    }
  return calls;
}

} // namespace

TermList inductionsFor(const Subject &subject, const Term *statement) {
  TermPool &terms = subject.terms;
  std::vector<std::pair<int, const Term *>> runs;
  for (const Term *call : recursiveCallsIn(subject, statement))
    if (!bodyOf(subject, *call->function).empty())
      if (unsigned merit = meritOf(subject, call))
        runs.emplace_back(-static_cast<int>(merit), call);
  llvm::stable_sort(runs, llvm::less_first());
  // Many functions recur in the same way, and one of them is enough.
  TermList inductions;
  std::vector<std::vector<Use>> schemes;
  auto add = [&](const Term *induction) {
    Theorem theorem{statement, induction};
    std::vector<Use> scheme = hypothesesFor(subject, theorem, theorem);
    if (!scheme.empty() && !llvm::is_contained(schemes, scheme)) {
      schemes.push_back(std::move(scheme));
      inductions.push_back(induction);
    }
  };
  llvm::for_each(llvm::make_second_range(runs), add);
  for (const Term *variable : variablesOf(statement))
    if (variable && (variable->type->is(TypeKind::Nat) ||
                     (variable->type->decl && subject.shapes.of(variable->type).isRecursive)))
      add(terms.make({TermKind::Size, {variable}}));
  return inductions;
}

TermList baseCasesOf(const Subject &subject, const Term *induction) {
  constexpr size_t maxCases = 6;
  TermPool &terms = subject.terms;
  TermList cases;
  if (!induction->function || induction->function->lemma)
    return cases;
  auto recurs = [&](const Term *root) {
    return llvm::any_of(subtermsOf(root), [&](const Term *term) {
      return term->function && subject.graph[term->function].component ==
                                   subject.graph[induction->function].component;
    });
  };
  auto split = [&](auto &self, const Term *value, const Term *condition) -> void {
    if (cases.size() == maxCases)
      return;
    if (!recurs(value)) {
      cases.push_back(condition);
    } else if (value->is(TermKind::If) && !recurs(value->operands[0])) {
      self(self, value->operands[1], terms.both(condition, value->operands[0]));
      self(self, value->operands[2], terms.both(condition, terms.negate(value->operands[0])));
    }
  };
  if (const Term *value = theory::denote(subject, *induction->function, induction->operands).value)
    split(split, value, terms.truth(true));
  return cases;
}

std::vector<Use> hypothesesFor(const Subject &subject, const Theorem &theorem,
                               const Theorem &other) {
  TermPool &terms = subject.terms;
  TermList own = variablesOf({theorem.statement, theorem.induction});
  TermList variables = variablesOf({other.statement, other.induction});
  std::vector<Use> uses;
  auto add = [&](TermList values) {
    TermList same = values;
    for (size_t i = 0; i < variables.size(); ++i) {
      // A key is the last variable, and its index differs from one function to another.
      const Term *twin = own.size() == variables.size() ? own[i]
                         : own.empty()                  ? nullptr
                                                        : own.back();
      if (!same[i] && variables[i] && twin && twin->type == variables[i]->type)
        same[i] = twin;
    }
    addOnce(uses, Use{other.statement, same});
    addOnce(uses, Use{other.statement, std::move(values)});
  };

  if (theorem.induction->is(TermKind::Returns)) {
    for (const theory::Site &site :
         theory::sitesIn(subject, *theorem.induction->function, theorem.induction->operands))
      if (site.callee == other.induction->function && !site.isDeferred) {
        TermList values(variables.size());
        for (auto [argument, operand] : llvm::zip(site.arguments, other.induction->operands))
          if (operand->is(TermKind::Variable) && !values[operand->index])
            values[operand->index] = argument;
        add(std::move(values));
      }
    return uses;
  }
  const Term *whole =
      theorem.induction->is(TermKind::Size) ? theorem.induction->operands[0] : theorem.induction;
  TermList parts;
  if (whole->type->isNumber())
    parts.push_back(terms.subtract(whole, terms.integer(1)));
  for (unsigned tag = 0; whole->type->decl && tag < whole->type->decl->constructors.size(); ++tag)
    for (const auto &field : llvm::enumerate(terms.types.fields(whole->type, tag)))
      if (field.value() == whole->type)
        parts.push_back(terms.field(whole, tag, field.index()));
  for (const Term *part : parts) {
    TermList values(variables.size());
    values[whole->index] = part;
    add(std::move(values));
  }
  return uses;
}

} // namespace termcheck::search
