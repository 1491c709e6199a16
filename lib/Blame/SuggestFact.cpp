// The one fact about a callee's result that would complete a proof. The candidates compare a list
// or a number in the result with one among the arguments. A candidate must hold on sample runs, and
// once it is assumed, the measure must fall on every call that is left.
#include "Blamer.h"

#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Explain/Excerpt.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;

namespace {

constexpr unsigned deepestPart = 2;
constexpr size_t leastEvidence = 5, maxChecks = 12;

/// A number that can be written in a hint.
struct Quantity {
  Linear value;
  std::string text;
  std::string pattern = {}; ///< For a part of the result, the pattern that names it.
};

struct Fact {
  Clause clause;
  std::string text;
};

std::optional<Quantity> quantityAt(const Place &place, const Type *type, const std::string &name) {
  if (type->is(DataForm::List))
    return Quantity{{{{{place, {NormKind::Count, type}}, 1}}}, "length " + name};
  if (type->is(TypeKind::Int) || type->is(TypeKind::Nat))
    return Quantity{{{{{place}, 1}}}, name};
  return std::nullopt;
}

/// `around` is a pattern with `%` where the part stands.
void addParts(Program &program, const Place &place, const Type *type, const std::string &around,
              const std::string &name, std::vector<Quantity> &parts) {
  auto filled = [&](const std::string &pattern) {
    return std::string(around).replace(around.find('%'), 1, pattern);
  };
  if (std::optional<Quantity> own = quantityAt(place, type, name)) {
    own->pattern = place.path.empty() ? "" : filled(name);
    parts.push_back(*own);
    return;
  }
  for (unsigned tag = 0;
       type->decl && place.path.size() < deepestPart && tag < type->decl->constructors.size();
       ++tag) {
    llvm::ArrayRef<const Type *> fields = program.types.fields(type, tag);
    for (unsigned i = 0;
         i < fields.size() && !type->is(DataForm::Closure) && !type->decl->isAbstract; ++i) {
      std::vector<std::string> holes(fields.size(), "_");
      holes[i] = "%";
      std::string pattern =
          type->is(DataForm::Tuple)
              ? llvm::join(holes, ", ")
              : ValuePrinter(program).application(type->decl->constructors[tag].name, holes);
      Place inner = place;
      inner.path.push_back({tag, i});
      if (llvm::count(pattern, '%') == 1)
        addParts(program, inner, fields[i],
                 filled(place.path.empty() && !type->is(DataForm::Tuple) ? pattern
                                                                         : "(" + pattern + ")"),
                 name, parts);
    }
  }
}

/// The weakest first.
std::vector<Fact> candidatesFor(Program &program, const Function &callee) {
  std::vector<std::string> names = parameterNames(callee);
  std::string result = "r";
  while (llvm::is_contained(names, result))
    result += "'";
  std::vector<Quantity> parts;
  addParts(program, {Root::Result}, callee.resultType, "%", result, parts);
  std::vector<std::string> shown(names.begin() + callee.captureCount, names.end());
  std::string head =
      "ensures " + ValuePrinter(program).application(callee.name, shown) + " " + result + " = ";
  std::vector<Fact> facts;
  for (const Quantity &part : parts)
    for (unsigned i = callee.captureCount; i < callee.arity; ++i) {
      std::optional<Quantity> whole =
          quantityAt({Root::Parameter, i}, callee.locals[i].type, names[i]);
      if (!whole ||
          whole->value.terms[0].feature.norm.kind != part.value.terms[0].feature.norm.kind)
        continue;
      bool needsConversion =
          !typeAt(callee, part.value.terms[0].feature.place, program.types)->decl &&
          typeAt(callee, part.value.terms[0].feature.place, program.types) != callee.locals[i].type;
      auto add = [&](int gap, std::optional<int> above) {
        Fact fact{{{whole->value + -part.value + -gap}},
                  part.text + (gap ? " < " : " <= ") + whole->text};
        if (above) {
          fact.clause.alternatives.push_back(-whole->value + *above);
          fact.text = whole->text + " > " + std::to_string(*above) + " ==> " + fact.text;
        }
        if (!part.pattern.empty())
          fact.text =
              "case " + result + " of { " + part.pattern + " -> " + fact.text + "; _ -> True }";
        fact.text = head + fact.text;
        if (!needsConversion)
          facts.push_back(std::move(fact));
      };
      add(0, std::nullopt);
      add(1, 1);
      add(1, 0);
      add(1, std::nullopt);
    }
  return facts;
}

bool holdsOnSamples(const Fact &fact, const Function &callee, llvm::ArrayRef<ObservedReturn> runs,
                    TypeShapes &shapes) {
  size_t evidence = 0;
  for (const ObservedReturn &run : runs) {
    auto valueAt = [&](const Linear &linear) {
      return valueOf(linear, {callee, run.arguments, run.result}, shapes);
    };
    if (llvm::all_of(fact.clause.alternatives,
                     [&](const Linear &linear) { return valueAt(linear).value_or(0) < 0; }))
      return false;
    evidence += valueAt(fact.clause.alternatives.front()).has_value();
  }
  return evidence >= leastEvidence;
}

} // namespace

std::optional<Suggestion> Blamer::suggestFact(const Scc &scc, const Linear &measure) {
  Program &program = context.subject.program;
  if (program.notation != Notation::Haskell || scc.nodes.size() > 1)
    return std::nullopt;
  const Body &body = abstraction.bodyOf(scc.nodes[0]);
  std::vector<State> calls = body.unfolded;
  for (const Call &call : body.calls)
    calls.push_back(call.callee);
  logic::Context &logic = abstraction.logic;
  size_t checks = 0;
  llvm::SmallPtrSet<const Function *, 4> tried;
  for (const State &first : calls) {
    const Function &callee = *first.function;
    if (!callee.owner || !callee.isNamed() || callee.hints.postcondition ||
        !tried.insert(&callee).second)
      continue;
    std::vector<ObservedReturn> runs = observeReturns(context.subject, callee);
    for (const Fact &fact : candidatesFor(program, callee)) {
      if (!holdsOnSamples(fact, callee, runs, context.subject.shapes) || ++checks > maxChecks)
        continue;
      llvm::SmallVector<Formula, 4> assumed;
      for (const State &call : calls)
        if (call.function == &callee)
          assumed.push_back(logic.implies(call.hasReturned, abstraction.holds(fact.clause, call)));
      auto fallsAlong = [&](const Edge &edge) {
        Transition transition = transitionOf(abstraction, edge);
        return abstraction.proves(
            logic.all({conditionOf(abstraction, edge, {}), logic.all(assumed)}),
            falls(logic, abstraction.measure(measure, transition.before),
                  abstraction.measure(measure, transition.after)));
      };
      if (llvm::all_of(scc.edges, fallsAlong))
        return Suggestion{"one fact about " + explain::quoted(callee) +
                              " would complete the proof; it was tested, and not proved:",
                          hintBefore(program, callee, fact.text)};
    }
  }
  return std::nullopt;
}

} // namespace termcheck::blame
