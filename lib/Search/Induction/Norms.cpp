#include "Norms.h"

#include "termcheck/Basic/Limits.h"
#include "termcheck/Search/SearchLimits.h"

#include <llvm/ADT/SetVector.h>

#include <bit>

namespace termcheck::search {

using namespace core;

namespace {

bool isContainer(const Subject &subject, const Type *type) {
  return type->decl && subject.shapes.of(type).isRecursive;
}

bool isInput(const Term *term) {
  while (term->is(TermKind::Field))
    term = term->operands[0];
  return term->is(TermKind::Variable);
}

/// A fold is written on a value of one fixed type, so that equal folds are equal norms.
ValueNorm foldNorm(TermPool &terms, TermKind kind, const Type *part, const Term *weight,
                   const Type *key, bool isShallow) {
  TermList operands{terms.variable(0, terms.types.tuple({part, part}))};
  if (key)
    operands.push_back(terms.variable(1, key));
  return {terms.make({.kind = kind,
                      .operands = operands,
                      .part = part,
                      .weight = weight,
                      .isShallow = isShallow}),
          key};
}

ValueNorm countOf(TermPool &terms, const Type *part, const Term *test, const Type *key,
                  bool isShallow) {
  return foldNorm(terms, TermKind::Sum, part,
                  terms.choose(test, terms.integer(1), terms.integer(0)), key, isShallow);
}

/// `call` on variables, if it has one container and at most one other argument that can vary.
std::optional<ValueNorm> normOfCall(const Subject &subject, const Term *call) {
  TermPool &terms = subject.terms;
  TermList operands;
  const Type *key = nullptr;
  bool hasContainer = false;
  // Where the keys are containers too, as strings are, the largest type holds the others.
  auto parameters = call->function->parameters();
  const Local *container = std::max_element(
      parameters.begin(), parameters.end(), [&](const Local &left, const Local &right) {
        auto rank = [&](const Type *type) {
          return std::pair(isContainer(subject, type), subject.shapes.of(type).parts.size());
        };
        return rank(left.type) < rank(right.type);
      });
  for (const Local &parameter : parameters) {
    const Type *type = parameter.type;
    if (&parameter == container && isContainer(subject, type)) {
      hasContainer = true;
      operands.push_back(terms.variable(0, type));
    } else if (type->decl && type->decl->constructors.size() == 1 &&
               terms.types.fields(type, 0).empty()) {
      operands.push_back(terms.make({.kind = TermKind::Construct, .type = type}));
    } else if (std::exchange(key, type)) {
      return std::nullopt;
    } else {
      operands.push_back(terms.variable(1, type));
    }
  }
  if (!hasContainer)
    return std::nullopt;
  return ValueNorm{terms.call(TermKind::Call, call->function, operands), key};
}

/// Sets of constructors, as bits: every set if there are few, else each one and all but each one.
std::vector<uint64_t> setsOfConstructors(const DataDecl &decl) {
  constexpr unsigned maxForAllSets = 4, maxCounted = 12;
  uint64_t counted = 0;
  for (unsigned tag = 0; tag < decl.constructors.size() && tag < maxCounted; ++tag)
    counted |= uint64_t{!decl.constructors[tag].fields.empty()} << tag;
  std::vector<uint64_t> sets;
  int count = std::popcount(counted);
  for (uint64_t set = counted; set; set = (set - 1) & counted)
    if (count <= static_cast<int>(maxForAllSets) || std::popcount(set) <= 2 ||
        std::popcount(set) >= count - 1)
      sets.push_back(set);
  return sets;
}

} // namespace

const Term *ValueNorm::of(TermPool &terms, const Term *value, const Term *keyValue) const {
  if (pattern->kind < TermKind::Size) {
    if (variablesOf(pattern)[0]->type != value->type)
      return nullptr;
    return terms.substitute(pattern, {value, keyValue});
  }
  Term fold = *pattern;
  fold.operands = {value};
  if (key)
    fold.operands.push_back(keyValue);
  const Term *made = terms.make(std::move(fold));
  return made->operands.empty() && !made->is(TermKind::Variable) ? nullptr : made;
}

ValueNorm occurrenceOf(TermPool &terms, const Type *key) {
  return foldNorm(terms, TermKind::Any, key,
                  terms.equal(terms.variable(0, key), terms.variable(1, key)), key,
                  /*isShallow=*/true);
}

ValueNorms normsIn(const Subject &subject, TermRange roots) {
  TermPool &terms = subject.terms;
  ValueNorms norms;
  for (const Term *term : subtermsOf(roots)) {
    if (term->is(TermKind::Size))
      addOnce(norms,
              ValueNorm{terms.make({TermKind::Size, {terms.variable(0, terms.types.tuple({}))}})});
    if (term->isFold() && term->operands.size() <= 2) {
      TermList variables = variablesOf(term->weight);
      const Type *key = variables.size() == 2 ? variables[1]->type : nullptr;
      addOnce(norms, foldNorm(terms, term->kind, term->part, term->weight, key, term->isShallow));
    }
    const Term *call = term->is(TermKind::Is) ? term->operands[0] : term;
    if (!call->is(TermKind::Call) || isContainer(subject, call->type) ||
        (!term->type->isNumber() && term->type != terms.types.boolean()))
      continue;
    if (std::optional<ValueNorm> norm = normOfCall(subject, call)) {
      if (term != call)
        norm->pattern = terms.is(norm->pattern, term->index);
      addOnce(norms, *norm);
    }
  }
  return norms;
}

ValueNorms countsOfGuards(const Subject &subject, TermRange roots) {
  TermPool &terms = subject.terms;
  ValueNorms norms;
  for (const Term *atom : atomsOf(subject, roots)) {
    TermList inputs = inputsOf(atom);
    llvm::stable_sort(inputs, [&](const Term *left, const Term *right) {
      return isElement(subject, left) > isElement(subject, right);
    });
    if (inputs.empty() || inputs.size() > 2 || !isElement(subject, inputs[0]) ||
        inputs[0]->type == inputs[0]->operands[0]->type)
      continue;
    const Term *test = terms.rewrite(atom, [&](const Term *term) -> const Term * {
      const auto *found = llvm::find(inputs, term);
      return found == inputs.end() ? nullptr : terms.variable(found - inputs.begin(), term->type);
    });
    for (const Term *side : {test, terms.negate(test)})
      addOnce(norms, countOf(terms, inputs[0]->type, side,
                             inputs.size() == 2 ? inputs[1]->type : nullptr, /*isShallow=*/true));
  }
  return norms;
}

ValueNorms normsOfTypes(const Subject &subject, TermRange values) {
  TermPool &terms = subject.terms;
  llvm::SmallSetVector<const Type *, 4> types;
  for (const Term *value : values)
    for (const Type *part : subject.shapes.of(value->type).parts)
      if (isContainer(subject, part) && types.size() < limits.maxCountedTypes)
        types.insert(part);
  ValueNorms norms;
  for (const Type *type : types) {
    // Marks, such as the Bools of a table.
    for (const Type *mark : subject.shapes.of(type).parts)
      if (size_t count =
              mark->decl && !isContainer(subject, mark) ? mark->decl->constructors.size() : 0;
          count > 1 && count <= limits.maxTestedConstructors)
        for (unsigned tag = 0; tag < count; ++tag)
          addOnce(norms, countOf(terms, mark, terms.is(terms.variable(0, mark), tag), nullptr,
                                 /*isShallow=*/true));
    const Term *part = terms.variable(0, type);
    for (uint64_t set : setsOfConstructors(*type->decl)) {
      const Term *isCounted = terms.truth(false);
      for (unsigned tag = 0; set >> tag; ++tag)
        if (set >> tag & 1)
          isCounted = terms.either(isCounted, terms.is(part, tag));
      norms.push_back(countOf(terms, type, isCounted, nullptr, /*isShallow=*/false));
    }
    norms.push_back(
        foldNorm(terms, TermKind::Greatest, type, terms.integer(1), nullptr, /*isShallow=*/false));
  }
  return norms;
}

std::vector<Leaf> leavesOf(const Subject &subject, const Term *value) {
  TermPool &terms = subject.terms;
  std::vector<Leaf> leaves;
  auto visit = [&](auto &self, const Term *term, const Term *isPresent, size_t depth) -> void {
    const Type *type = term->type;
    size_t count = type->decl ? type->decl->constructors.size() : 0;
    bool isWhole = count == 0 || isContainer(subject, type) || depth == limits.maxPathLength ||
                   count > limits.maxTestedConstructors;
    if ((isWhole || count > 1) && leaves.size() < limits.maxLeaves)
      leaves.push_back({term, isPresent});
    for (unsigned tag = 0; !isWhole && tag < count && leaves.size() < limits.maxLeaves; ++tag)
      for (unsigned i = 0; i < terms.types.fields(type, tag).size(); ++i)
        self(self, terms.field(term, tag, i), terms.both(isPresent, terms.is(term, tag)),
             depth + 1);
  };
  visit(visit, value, terms.truth(true), 0);
  return leaves;
}

TermList placesOf(const Subject &subject, TermRange values) {
  TermList places;
  for (const Term *value : values)
    for (const Leaf &leaf : leavesOf(subject, value))
      if (leaf.isPresent == subject.terms.truth(true) && places.size() < limits.maxLeaves)
        places.push_back(leaf.term);
  return places;
}

TermList atomsOf(const Subject &subject, TermRange roots) {
  TermList atoms;
  for (const Term *term : subtermsOf(roots))
    if (term->type == subject.terms.types.boolean() &&
        (term->is(TermKind::Is) || term->is(TermKind::Primitive) || term->is(TermKind::Call) ||
         term->is(TermKind::Apply)))
      atoms.push_back(term);
  return atoms;
}

TermList inputsOf(const Term *term) {
  if (isInput(term))
    return {term};
  TermList inputs;
  for (const Term *whole : subtermsOf(term))
    for (const Term *operand : whole->operands)
      if (!isInput(whole) && isInput(operand))
        addOnce(inputs, operand);
  return inputs;
}

bool isElement(const Subject &subject, const Term *input) {
  for (; input->is(TermKind::Field); input = input->operands[0])
    if (isContainer(subject, input->operands[0]->type))
      return true;
  return false;
}

TermList fillings(TermPool &terms, const Term *term, TermRange places,
                  std::optional<std::pair<const Term *, const Term *>> fixed) {
  constexpr size_t maxFillings = 8;
  TermList inputs = inputsOf(term), made;
  llvm::erase_if(inputs, [&](const Term *input) {
    return fixed && variablesOf(input).back() == fixed->first;
  });
  TermList chosen(inputs.size());
  auto replace = [&](const Term *part) -> const Term * {
    const auto *found = llvm::find(inputs, part);
    return found != inputs.end()           ? chosen[found - inputs.begin()]
           : fixed && part == fixed->first ? fixed->second
                                           : nullptr;
  };
  auto fill = [&](auto &self, size_t next) -> void {
    checkLimits();
    if (next == inputs.size())
      return addOnce(made, terms.rewrite(term, replace));
    for (const Term *place : places)
      if (place->type == inputs[next]->type && made.size() < maxFillings) {
        chosen[next] = place;
        self(self, next + 1);
      }
  };
  auto hasPlace = [&](const Term *input) {
    return llvm::any_of(places, [&](const Term *place) { return place->type == input->type; });
  };
  if (llvm::all_of(inputs, hasPlace))
    fill(fill, 0);
  return made;
}

TermList bodyOf(const Subject &subject, const Function &function) try {
  theory::Denotation body = theory::denote(subject, function, subject.terms.parametersOf(function));
  return body.value ? TermList{body.value, body.returns} : TermList{};
} catch (const Malformed &) {
  return {};
}

std::vector<const Function *> functionsUnder(const Subject &subject, TermRange roots) {
  llvm::SetVector<const Function *> reached;
  for (const Term *term : subtermsOf(roots)) {
    if (term->function)
      reached.insert(term->function);
    if (term->weight)
      for (const Function *function : functionsUnder(subject, term->weight))
        reached.insert(function);
  }
  for (size_t i = 0; i < reached.size(); ++i) {
    const auto &callees = subject.graph[reached[i]].callees;
    reached.insert(callees.begin(), callees.end());
  }
  return reached.takeVector();
}

} // namespace termcheck::search
