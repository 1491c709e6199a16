#include "Inputs.h"

#include "termcheck/Search/Candidates.h"

namespace termcheck::search {

using namespace core;

namespace {

/// Builds a value that agrees with what a model says of an atom.
class Concretizer {
public:
  Abstraction &abstraction;
  const logic::Model &model;
  Sampler &sampler;

  Value valueOf(const Symbol *atom) {
    checkLimits();
    const Type *type = atom->type;
    if (!type->decl) {
      std::optional<BigInt> number = known(atom, type->isNumber() ? Fold{} : Fold{Fold::Rank});
      return number ? makeNumber(*number) : sampler.value(type, 0);
    }
    std::optional<BigInt> tag = type->decl->constructors.size() == 1 ? 0 : known(atom, {Fold::Tag});
    for (const auto &[expanded, fields] : atom->expansions)
      if (tag == BigInt(expanded)) {
        Values values;
        for (const Symbol *field : fields)
          if (!values.emplace_back(valueOf(field)))
            return nullptr;
        return makeData(expanded, std::move(values));
      }
    Value value = sampler.value(type, 0);
    const auto &link = abstraction.subject.shapes.of(type).link;
    BigInt length = known(atom, {Fold::Measured, {NormKind::Count, type}})
                        .value_or(link && tag == BigInt(link->tag));
    for (int64_t i = 0; value && link && length > i && i < limits.maxSteeredListLength; ++i)
      value = fill(type, link->tag, value);
    return link || !tag || !value ? value : fill(type, *tag->toInt64(), value);
  }

private:
  /// A constructor whose fields of its own type are `rest`, and whose others are least.
  Value fill(const Type *type, unsigned tag, const Value &rest) {
    Values fields;
    for (const Type *field : abstraction.subject.program.types.fields(type, tag))
      if (!fields.emplace_back(field == type ? rest : sampler.value(field, 0)))
        return nullptr;
    return makeData(tag, std::move(fields));
  }

  std::optional<BigInt> known(const Symbol *atom, const Fold &wanted) const {
    for (const auto &[index, sum] : atom->folds)
      if (!sum.isConstant() && model.values.count(sum.terms()[0].variable))
        if (auto [symbol, fold] = abstraction.symbols.meaningOf(sum.terms()[0].variable);
            symbol == atom && *fold == wanted)
          return model.valueOf(sum);
    return std::nullopt;
  }
};

/// That two calls of one function have the same arguments, as far as their features tell.
Formula looksTheSame(Abstraction &abstraction, const State &first, const State &second) {
  llvm::SmallVector<Formula, 8> equalities;
  for (const Candidate &candidate :
       measureCandidates(abstraction.subject, *first.function, domains::basic)) {
    Linear alone{{{candidate.feature, 1}}};
    Sum earlier = abstraction.measure(alone, first);
    equalities.push_back(abstraction.logic.equal(earlier, abstraction.measure(alone, second)));
  }
  return abstraction.logic.all(equalities);
}

} // namespace

std::vector<Values> solveForInputs(SearchContext &context, const Function &entry) {
  std::vector<Values> inputs;
  Workbench bench(context, limits.loopWork, {&domains::basic});
  Abstraction &abstraction = bench.abstraction;
  Sampler sampler(context.subject.shapes, {});
  try {
    const Body &root = abstraction.bodyOf(&entry);
    auto solve = [&](Formula question) {
      logic::Model model;
      if (abstraction.check(abstraction.logic.all({abstraction.precondition(root.state), question}),
                            &model) != logic::Answer::Satisfiable)
        return false;
      Values values;
      for (const Symbol *argument : root.state.arguments)
        values.push_back(Concretizer{abstraction, model, sampler}.valueOf(argument));
      if (llvm::all_of_zip(
              values, entry.parameters(), [&](const Value &value, const Local &parameter) {
                return value && isInput(value, parameter.type, context.subject.program.types);
              }))
        inputs.push_back(std::move(values));
      return true;
    };
    std::deque<std::vector<const Body *>> paths{{&root}};
    for (size_t count = 0; !paths.empty(); paths.pop_front())
      for (const Call &call : paths.front().back()->calls) {
        if (context.kernel.isTotal(call.callee.function) || ++count > limits.maxSteeredCalls ||
            !solve(call.callee.isMade))
          continue;
        for (const Body *earlier : paths.front())
          if (earlier->state.function == call.callee.function)
            solve(abstraction.logic.all(
                {call.callee.isMade, looksTheSame(abstraction, earlier->state, call.callee)}));
        if (paths.front().size() < limits.maxSteeredDepth) {
          std::vector<const Body *> longer = paths.front();
          longer.push_back(&abstraction.bodyFor(call.callee));
          paths.push_back(std::move(longer));
        }
      }
  } catch (const Exhausted &) {
    // The inputs found so far are as good as ever.
    return inputs;
  }
  return inputs;
}

} // namespace termcheck::search
