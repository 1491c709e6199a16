#include "Features.h"

namespace termcheck::coq {

using namespace abstraction;
using core::DataForm;
using core::TypeKind;

namespace {

Text integer(const BigInt &value) {
  return inScope(false, {value.str(), value.sign() < 0 ? Addition : Atom});
}

/// The sum, given the value of each of its features.
Text sumOf(const Linear &linear, llvm::ArrayRef<Text> values) {
  Text sum;
  auto add = [&](const BigInt &factor, const Text &value) {
    sum = sum.text.empty() && factor.sign() > 0
              ? value
              : infix(sum.text.empty() ? Text{"0"} : sum, factor.sign() < 0 ? "-" : "+", value,
                      Addition);
  };
  for (int sign : {1, -1}) {
    for (auto [term, value] : llvm::zip(linear.terms, values))
      if (term.factor.sign() == sign)
        add(term.factor,
            term.factor.abs() == 1 ? value : infix({term.factor.abs().str()}, "*", value, Product));
    if (linear.constant.sign() == sign)
      add(linear.constant, {linear.constant.abs().str()});
  }
  return inScope(false, sum.text.empty() ? Text{"0"} : sum);
}

} // namespace

Calls::Calls(Context &shared, const Subject &searched, Norms &known, const Function &instance)
    : context(shared), subject(searched), norms(known),
      printer(shared), frame{instance.generic, instance.typeArguments,
                             Texts(instance.generic->locals.size())} {
  const Function &generic = *instance.generic;
  if (!context.signatures.contains(&generic))
    throw Unexportable("its proof speaks of '" + generic.name + "', which is left out");
  core::TypeContext &types = context.program.types;
  const Signature &signature = context.signatures.at(&generic);
  for (unsigned i = 0; i < generic.typeParameterCount; ++i)
    if (signature.variables.contains(i))
      addVariablesOf(frame.typeArguments[i], typeVariables);
    else
      frame.typeArguments[i] = types.tuple({});
  for (unsigned variable : signature.ordered)
    addVariablesOf(frame.typeArguments[variable], ordered);
  for (unsigned i = 0; i < generic.arity; ++i) {
    parameters.push_back(bind(generic.locals[i].name, instance.locals[i].type,
                              types.substitute(generic.locals[i].type, frame.typeArguments)));
    frame.locals[i] = parameters.back().text;
  }
  variables = context.datatypes.binders(typeVariables, ordered, "()") + variables;
}

Calls::Value Calls::bind(llvm::StringRef name, const Type *specialised, const Type *plain) {
  Functions cases = subject.instances.closureFunctions.lookup(specialised);
  if (cases.size() != 1 || !cases.front()) {
    addVariablesOf(plain, typeVariables);
    Value variable{{printer.newVariable(name, plain)}, plain};
    variables += " (" + variable.text.text + " : " + context.datatypes.print(plain).text + ")";
    return variable;
  }
  const Function &function = *cases.front();
  Types typeArguments = subject.instances.closureTypeArguments.lookup(specialised);
  for (unsigned variable : context.compared[&function])
    addVariablesOf(typeArguments[variable], ordered);
  typeVariables.insert(ordered.begin(), ordered.end());
  Value closure{.text = {}, .type = plain, .isClosure = true};
  Texts captured;
  for (const Type *field : context.program.types.fields(specialised, 0)) {
    const core::Local &local = function.locals[captured.size()];
    closure.captured.push_back(
        bind(local.name, field, context.program.types.substitute(local.type, typeArguments)));
    captured.push_back(closure.captured.back().text);
  }
  closure.text = printer.closure(&function, typeArguments, std::move(captured));
  return closure;
}

Text Calls::addResult() {
  result = {{printer.newVariable("")},
            context.program.types.substitute(frame.function->resultType, frame.typeArguments),
            context.uses.mayRaise(frame.function)};
  variables += " (" + result.text.text + " : " + printer.resultType(frame).text + ")";
  return result.text;
}

Text Calls::givenRequirement(const Text &conclusion) {
  const core::Hint &hint = frame.function->hints.precondition;
  return hint ? implies(printer.isTrue(hint.function, printer.hint(hint, frame)), conclusion)
              : conclusion;
}

Calls::Value Calls::hintValue(const core::Hint &hint, llvm::ArrayRef<Text> extra) {
  if (!hint)
    throw Unexportable("its proof reads a hint of another function");
  return {printer.hint(hint, frame, extra),
          context.program.types.substitute(hint.function->resultType, frame.typeArguments),
          context.uses.mayRaise(hint.function)};
}

void Calls::readThroughRelation() {
  const core::Hints &hints = frame.function->hints;
  parameters = {hintValue(hints.relationContext), hintValue(hints.measure)};
}

Text Calls::select(const Value &whole, llvm::ArrayRef<Selector> path, const Text &absent,
                   WithValue present) {
  if (whole.isOption) {
    Value inner{{printer.newVariable("", whole.type)}, whole.type};
    return matched(whole.text, {{"Some " + inner.text.text, select(inner, path, absent, present)},
                                {"None", absent}});
  }
  if (path.empty())
    return present(whole);
  auto [tag, field] = path.front();
  if (whole.isClosure)
    return select(whole.captured[field], path.drop_front(), absent, present);
  if (!whole.type->decl)
    throw Unexportable("its proof looks into a function value");
  llvm::ArrayRef<const Type *> types = context.program.types.fields(whole.type, tag);
  Value part{{printer.newVariable("", types[field])}, types[field]};
  Texts fields(types.size(), Text{"_"});
  fields[field] = part.text;
  std::vector<std::pair<std::string, Text>> arms{
      {context.datatypes.construct(whole.type, tag, fields).text,
       select(part, path.drop_front(), absent, present)}};
  if (whole.type->decl->constructors.size() > 1)
    arms.emplace_back("_", absent);
  return matched(whole.text, arms);
}

Text Calls::locate(const Place &place, const Text &absent, WithValue present) {
  const core::Hints &hints = frame.function->hints;
  switch (place.root) {
  case Root::Parameter:
    return select(parameters[place.parameter], place.path, absent, present);
  case Root::Result:
    return select(result, place.path, absent, present);
  case Root::Measure:
    return select(hintValue(hints.measure), place.path, absent, present);
  case Root::Postcondition:
    return select(hintValue(hints.postcondition, result.text), place.path, absent, present);
  case Root::Depth:
    throw Unexportable("it uses codata");
  case Root::Call:
    break;
  }
  throw Unexportable("its measure reads the result of a call");
}

Text Calls::number(const Norm &norm, const Value &value) {
  if (norm.kind == NormKind::Value)
    return value.type->is(TypeKind::Nat) ? applied("Z.of_N", value.text) : value.text;
  if (norm.kind != NormKind::Is) {
    Text size = norms.of(norm, value.type, value.text);
    return size.text.empty() ? integer(0) : applied("Z.of_N", size);
  }
  if (!value.type->decl)
    throw Unexportable("its proof looks into a function value");
  const std::vector<core::Constructor> &constructors = value.type->decl->constructors;
  if (constructors.size() == 1)
    return integer(1);
  Texts blanks(constructors[norm.index].fields.size(), Text{"_"});
  return matched(value.text,
                 {{context.datatypes.construct(value.type, norm.index, blanks).text, integer(1)},
                  {"_", integer(0)}});
}

Text Calls::aggregate(const Feature &feature, const Value &list, const Text &absent,
                      llvm::function_ref<Text(const Text &)> present) {
  if (!list.type->is(DataForm::List))
    throw Unexportable("its measure sums up a list type of the program's own");
  Value element{{printer.newVariable("x")}, list.type->arguments[0]};
  auto each = [&](const Text &missing, WithValue ofPart) {
    return quantified(
        "fun", element.text.text + " : " + context.datatypes.print(element.type).text,
        select(element, llvm::ArrayRef<Selector>(feature.element).drop_front(), missing, ofPart));
  };
  if (hasKey(feature.aggregate))
    return locate(feature.key, absent, [&](const Value &key) {
      Text test = each({"false"}, [&](const Value &part) {
        context.datatypes.needOrder(part.type);
        if (feature.aggregate == Aggregate::Occurrences)
          return applied("Termcheck.equal", {part.text, key.text});
        return applied("N.eqb 0", applied("Termcheck.count",
                                          {applied("Termcheck.equal", part.text), key.text}));
      });
      return present(applied("Z.of_N", applied("Termcheck.count", {test, list.text})));
    });
  if (feature.aggregate == Aggregate::Greatest && feature.norm.kind >= NormKind::Size) {
    Text zero = inScope(true, {"0"});
    Text size = each(zero, [&](const Value &part) {
      Text own = norms.of(feature.norm, part.type, part.text);
      return own.text.empty() ? zero : own;
    });
    return present(applied("Z.of_N", applied("Termcheck.greatest", {size, list.text})));
  }
  Text value = each(integer(0), [&](const Value &part) { return number(feature.norm, part); });
  return present(applied(feature.aggregate == Aggregate::Greatest ? "Termcheck.extreme Z.max"
                                                                  : "Termcheck.extreme Z.min",
                         {value, list.text}));
}

Text Calls::read(const Feature &feature, const Text &absent,
                 llvm::function_ref<Text(const Text &)> present) {
  auto reduced = [&](const Text &value) {
    return present(feature.modulus
                       ? inScope(false, infix(value, "mod", integer(feature.modulus), Product))
                       : value);
  };
  return locate(feature.place, absent, [&](const Value &value) {
    return feature.aggregate == Aggregate::None ? reduced(number(feature.norm, value))
                                                : aggregate(feature, value, absent, reduced);
  });
}

Text Calls::measure(const Linear &linear) {
  Texts values;
  for (const Linear::Term &term : linear.terms)
    values.push_back(read(term.feature, integer(0), [](const Text &value) { return value; }));
  return sumOf(linear, values);
}

Text Calls::isNotNegative(const Linear &linear, size_t done, Texts values) {
  if (done == linear.terms.size())
    return inScope(false, infix({"0"}, "<=", sumOf(linear, values), Comparison));
  return read(linear.terms[done].feature, {"True"}, [&](const Text &value) {
    values.push_back(value);
    return isNotNegative(linear, done + 1, values);
  });
}

Text Calls::holds(llvm::ArrayRef<Clause> clauses) {
  auto clauseText = [&](const Clause &clause) {
    const core::Hint &hint = frame.function->hints.postcondition;
    if (clause == postconditionClause())
      return printer.isTrue(hint.function, printer.hint(hint, frame, result.text));
    Texts alternatives;
    for (const Linear &linear : clause.alternatives)
      alternatives.push_back(isNotNegative(linear, 0, {}));
    return joined(alternatives, Disjunction);
  };
  auto all = [&](const Value &given) {
    Value whole = std::exchange(result, given);
    Texts parts;
    llvm::append_range(parts, llvm::map_range(clauses, clauseText));
    result = whole;
    return joined(parts, Conjunction);
  };
  return select(Value(result), {}, {"True"}, all);
}

} // namespace termcheck::coq
