#include "Interpreter.h"

#include "Theories.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::hunt::smt {

using llvm::StringRef;
using Kind = Symbol::Kind;

namespace {

constexpr size_t maxCalls = 5'000, maxDepth = 1'000, maxCallText = 20'000;
/// A run may count through all the values of a vector. For a wide one, depth shows nothing, so the
/// run is only followed for long enough to shift every bit out.
constexpr unsigned maxCountedWidth = 8, maxDepthWithWideVector = 70;

struct Stopped {
  Outcome outcome;
};

Outcome outcomeOf(llvm::function_ref<void()> work) {
  try {
    work();
    return Outcome::Returned;
  } catch (const Stopped &stopped) {
    return stopped.outcome;
  }
}

/// Z3 converts between Int and Real if no function has the very sorts of the arguments.
std::optional<Values> fit(const Symbol &symbol, Values arguments, bool mayConvert) {
  if (symbol.parameters.size() != arguments.size())
    return std::nullopt;
  for (auto [parameter, argument] : llvm::zip(symbol.parameters, arguments)) {
    if (mayConvert && parameter.sort == "Int" && argument.isNumber())
      argument = makeInt(argument.floor());
    if (mayConvert && parameter.sort == "Real" && argument.isNumber())
      argument.sort = "Real";
    if (argument.sort != parameter.sort)
      return std::nullopt;
  }
  return arguments;
}

} // namespace

Outcome Interpreter::run(const Symbol &function, const Values &arguments) {
  return outcomeOf([&] { call(function, arguments); });
}

Outcome Interpreter::run(const Term &term) {
  return outcomeOf([&] { evaluate(term, nullptr); });
}

Value Interpreter::evaluate(const Term &term, const Scope &scope) {
  if (std::optional<Value> literal = readLiteral(term.atom))
    return *literal;
  for (Binding *binding = scope.get(); binding && !term.atom.empty();
       binding = binding->outer.get())
    if (binding->name == term.atom) {
      if (!binding->value)
        binding->value = evaluate(*binding->term, binding->scopeOfTerm);
      return *binding->value;
    }
  if (!term.atom.empty() || term.startsWith("_") || term.startsWith("as"))
    return apply(term, {});
  if (std::optional<Value> value = evaluateLazyForm(term, scope))
    return *value;
  Values arguments;
  for (const Term &argument : llvm::drop_begin(term.items))
    arguments.push_back(evaluate(argument, scope));
  return apply(term[0], arguments);
}

std::optional<Value> Interpreter::evaluateLazyForm(const Term &term, const Scope &scope) {
  StringRef head = term[0].atom;
  if (head == "ite")
    return evaluate(term[evaluate(term[1], scope).isTrue() ? 2 : 3], scope);
  if (head == "and" || head == "or" || head == "=>") {
    bool isSettled = evaluate(term[1], scope).isTrue() == (head == "or");
    return isSettled ? makeBool(head != "and") : evaluate(term[2], scope);
  }
  if (head == "match")
    return evaluateMatch(term, scope);
  Scope inner;
  auto bind = [&](StringRef name, const Term &value) {
    inner = std::make_shared<Binding>(Binding{name, inner, std::nullopt, &value, scope});
  };
  if (head == "let") {
    inner = scope;
    for (const Term &binding : term[1].items)
      bind(binding[0].atom, binding[1]);
    return evaluate(term[2], inner);
  }
  // The grammars overload no macro, so there is no need for the sorts of its arguments.
  for (const Symbol &macro : script.symbols)
    if (macro.kind == Kind::Macro && macro.name == head) {
      for (size_t i = 0; i < macro.parameters.size(); ++i)
        bind(macro.parameters[i].name, term[i + 1]);
      return evaluate(macro.body, inner);
    }
  return std::nullopt;
}

Value Interpreter::evaluateMatch(const Term &term, const Scope &scope) {
  Value value = evaluate(term[1], scope);
  for (const Term &option : term[2].items) {
    const Term &pattern = option[0];
    bool isVariable =
        !pattern.atom.empty() && llvm::none_of(script.symbols, [&](const Symbol &symbol) {
          return symbol.kind == Kind::Constructor && symbol.result == value.sort &&
                 symbol.name == pattern.atom;
        });
    if (isVariable)
      return evaluate(option[1], std::make_shared<Binding>(Binding{pattern.atom, scope, value}));
    if (pattern.atom != value.constructor && !pattern.startsWith(value.constructor))
      continue;
    Scope inner = scope;
    for (size_t i = 0; i < value.parts.size(); ++i)
      inner = std::make_shared<Binding>(Binding{pattern[i + 1].atom, inner, value.parts[i]});
    return evaluate(option[1], inner);
  }
  throw Invalid("no pattern matches " + value.str());
}

Value Interpreter::apply(const Term &head, const Values &arguments) {
  StringRef name = head.atom.empty() ? head[1].atom : head.atom;
  std::string wantedSort = head.startsWith("as") ? head[2].str() : "";
  if (!wantedSort.empty() && (name == "seq.empty" || name == "const"))
    return {.sort = wantedSort, .parts = arguments};
  if (head.startsWith("_") && name == "is" && arguments.size() == 1)
    return makeBool(arguments[0].constructor == head[2].atom);

  for (bool mayConvert : {false, true})
    for (const Symbol &symbol : script.symbols)
      if (symbol.name == name && (wantedSort.empty() || wantedSort == symbol.result))
        if (std::optional<Values> fitted = fit(symbol, arguments, mayConvert))
          return call(symbol, *fitted);
  if (std::optional<Value> field =
          arguments.size() == 1 ? select(name, arguments[0]) : std::nullopt)
    return *field;

  auto unspecified = [&](const std::string &sort) { return choose(name, arguments, sort); };
  Application application{name, {}, arguments, unspecified};
  for (size_t i = 2; head.startsWith("_") && i < head.items.size(); ++i)
    application.indices.push_back(std::stoul(head[i].atom));
  if (std::optional<Value> value = applyTheory(application))
    return *value;
  throw Invalid("nothing has the name and sorts of " + showCall(name, arguments));
}

std::optional<Value> Interpreter::select(StringRef selector, const Value &value) {
  for (const Symbol &symbol : script.symbols)
    if (symbol.kind == Kind::Constructor && symbol.result == value.sort)
      for (size_t i = 0; i < symbol.parameters.size(); ++i)
        if (const SortedName &field = symbol.parameters[i]; field.name == selector)
          return symbol.name == value.constructor ? value.parts[i]
                                                  : choose(selector, {value}, field.sort);
  return std::nullopt;
}

Value Interpreter::call(const Symbol &symbol, const Values &arguments) {
  if (symbol.kind == Kind::Constructor)
    return {.sort = symbol.result, .constructor = symbol.name, .parts = arguments};
  if (symbol.kind == Kind::Declared)
    return choose(symbol.name, arguments, symbol.result);

  auto [open, isNew] = openCalls.emplace(&symbol, showCall(symbol.name, arguments));
  if (!isNew)
    throw Stopped{Outcome::Repeats};
  bool hasWideVector = llvm::any_of(arguments, [](const Value &argument) {
    return argument.isBits() && argument.bits.getBitWidth() > maxCountedWidth;
  });
  if (++calls > maxCalls || open->second.size() > maxCallText ||
      (hasWideVector && openCalls.size() > maxDepthWithWideVector))
    throw Stopped{Outcome::Undecided};
  if (openCalls.size() > maxDepth)
    throw Stopped{Outcome::TooDeep};

  Scope scope;
  for (auto [parameter, argument] : llvm::zip(symbol.parameters, arguments))
    scope = std::make_shared<Binding>(Binding{parameter.name, scope, argument});
  Value result = evaluate(symbol.body, scope);
  openCalls.erase(open);
  return result;
}

Value Interpreter::choose(StringRef name, const Values &arguments, const std::string &sort) {
  auto [entry, isNew] = chosen.try_emplace(showCall(name, arguments));
  bool rises = functionsRise && sort == "Int" && !arguments.empty() && arguments[0].sort == sort;
  if (isNew)
    entry->second = rises ? makeInt(arguments[0].numerator + 1) : script.sample(sort, random);
  return entry->second;
}

} // namespace termcheck::hunt::smt
