#include "Script.h"

#include "Checker.h"
#include "Datatypes.h"
#include "Guards.h"
#include "Lower.h"
#include "Macros.h"
#include "Reals.h"

#include "llvm/ADT/StringSet.h"

namespace termcheck::importer::smt {
namespace {

/// What follows the command's word in a declaration or a definition, with any `par` taken off.
struct Header {
  SortParameters sortParameters;
  llvm::SmallVector<SExpression, 4> parts; ///< The name comes first.

  const SExpression &name() const { return parts[0]; }
};

/// TIP writes `NAME (par (a) (PARAMETERS RESULT)) BODY`, and `(par (a) (NAME PARAMETERS RESULT))`.
/// `form` is what was expected, in `partCount` parts, of the whole `text`.
Header readHeader(const SExpression &text, llvm::ArrayRef<SExpression> items, size_t partCount,
                  llvm::StringRef form) {
  Header header;
  for (size_t i = 0; i < items.size(); ++i) {
    if (i > 1 || !items[i].startsWith("par")) {
      header.parts.push_back(items[i]);
      continue;
    }
    auto par = items[i].asTuple("(par (PARAMETER…) …)", 3);
    header.sortParameters = readSortParameters(par[1]);
    bool holdsOnePart = items.size() == partCount;
    if (holdsOnePart)
      header.parts.push_back(par[2]);
    else
      header.parts.append(par[2].items.begin(), par[2].items.end());
  }
  if (header.parts.size() != partCount)
    text.expected(form);
  header.name().asSymbol("the name of a function");
  return header;
}

class ScriptReader {
public:
  ScriptReader(const SourceFile &file, core::Program &target)
      : program(target), budget(10'000'000 + 100 * uint64_t{file.text().size()},
                                "the sorts or the 'let' terms here are too large to expand"),
        sorts(target.types, budget, chooseDenominator(file)), signature(sorts), terms(target.types),
        macros(terms, sorts, budget) {
    signature.declareList = [this] { declareBuiltInList(signature, sorts, program); };
  }

  void readCommand(const SExpression &command) {
    llvm::StringRef word = command.asList("a command", 1)[0].asSymbol("the name of a command");
    if (word == "define-fun" || word == "define-fun-rec" || word == "define-const")
      defineFunction(command, word);
    else if (word == "define-funs-rec")
      defineFunctions(command);
    else if (word == "declare-fun" || word == "declare-const")
      declareFunction(command, /*isConstant=*/word == "declare-const");
    else if (word == "declare-datatype" || word == "declare-datatypes" ||
             word == "declare-codatatype" || word == "declare-codatatypes")
      declareDatatypes(command, signature, sorts, program);
    else if (word == "declare-sort")
      declareSort(command);
    else if (word == "declare-sort-parameter")
      signature.addSortParameter(command.asTuple("(declare-sort-parameter NAME)", 2)[1]);
    else if (word == "define-sort")
      defineSort(command);
    else if (word == "assert")
      declareAssertionName(command);
    else if (word.take_front(10) == "define-fun") // Skipped, a misspelt definition would pass.
      command.items[0].expected("define-fun, define-fun-rec or define-funs-rec");
    else
      changeScope(command, word);
  }

  /// `(prove (par (a) (forall (VARIABLE…) TERM)))`, in which both binders are optional.
  void readGoal(const SExpression &command) {
    auto items = command.asList("(prove TERM)", 2);
    const SExpression *claim = &items.back();
    Header header;
    if (claim->startsWith("par")) {
      auto par = claim->asTuple("(par (PARAMETER…) TERM)", 3);
      header.sortParameters = readSortParameters(par[1]);
      claim = &par[2];
    }
    signature.findSortParameters(command, header.sortParameters);
    Variables parameters;
    while (claim->startsWith("forall")) {
      auto parts = claim->asTuple("(forall ((NAME SORT)…) TERM)", 3);
      parameters.append(
          Checker(signature, sorts, terms, header.sortParameters).readSortedVariables(parts[1]));
      claim = &parts[2];
    }
    core::Function *goal = program.addFunction("goal", core::FunctionKind::Named, items[0].range);
    goal->typeParameterCount = header.sortParameters.size();
    goal->arity = parameters.size();
    goal->owner = &program.definitions.emplace_back(core::Definition{"goal", goal->range, {goal}});
    bodies.push_back({goal, parameters, program.types.boolean()});
    finishDefinition(bodies.back(), header, *claim, /*isMacro=*/false);
    goals.push_back(goal);
  }

  Diagnostics finish() {
    reportUnknownOperators();
    lower(bodies, terms, sorts, budget, program);
    for (core::Function *goal : goals) {
      program.addLemma(*goal, nullptr, goal->range);
      program.lemmas.push_back(goal);
    }
    qualifySharedConstants(program.types);
    return std::move(diagnostics);
  }

private:
  /// An unknown operator is taken to end, so it must not be a function of the script that is used
  /// out of its scope, as in a recursive `define-fun`.
  void reportUnknownOperators() {
    llvm::StringSet<> defined;
    for (const core::Definition &definition : program.definitions)
      defined.insert(definition.name);
    for (const auto *operators : {&signature.unknownOperators, &signature.unmodelledOperators})
      for (auto [name, range] : *operators)
        if (defined.contains(name))
          refuse("name", range, quoteBriefly(name) + " is not declared");
    for (auto [name, range] : signature.unknownOperators) {
      diagnostics.push_back({Severity::Warning, "unknown-operator", range,
                             quoteBriefly(name) + " is not declared, and is taken for a solver's "
                                                  "operator whose result is unknown"});
    }
  }

  void changeScope(const SExpression &command, llvm::StringRef word) {
    auto arguments = command.items.drop_front();
    auto levels = [&] {
      return arguments.empty() ? 1 : arguments[0].asCount("a number of levels");
    };
    if (word == "set-option" && arguments.size() == 2 &&
        (arguments[0].is(":global-declarations") || arguments[0].is(":global-decls")))
      areDeclarationsGlobal = arguments[1].is("true");
    if (word == "reset")
      areDeclarationsGlobal = false;
    if (areDeclarationsGlobal)
      return;
    if (word == "push")
      signature.push(levels());
    else if (word == "pop" && !signature.pop(levels()))
      refuse("syntax", command.range, "this pops more levels than were pushed");
    else if (word == "reset" || word == "reset-assertions")
      signature.reset();
  }

  void declareSort(const SExpression &command) {
    auto items = command.asList("(declare-sort NAME ARITY)", 2);
    unsigned arity = items.size() > 2 ? items[2].asCount("an arity") : 0;
    if (arity > maxSortParameters)
      refuse("limit", items[2].range,
             "the limit is " + counted(maxSortParameters, "sort parameter"));
    std::vector<Sort> arguments;
    for (unsigned i = 0; i < arity; ++i)
      arguments.push_back(program.types.variable(i));
    const core::DataDecl *decl =
        sorts.declareUnmodelled(items[1].range.text(), arity, /*isInterpreted=*/false);
    signature.addSort(items[1], arity, program.types.data(decl, arguments));
  }

  void defineSort(const SExpression &command) {
    auto items = command.asTuple("(define-sort NAME (PARAMETER…) SORT)", 4);
    SortParameters parameters = readSortParameters(items[2]);
    Sort meaning = signature.readSort(items[3], parameters);
    signature.addSort(items[1], parameters.size(), meaning);
  }

  /// Assertions are skipped, but `(assert (! TERM :named NAME))` also declares a constant.
  void declareAssertionName(const SExpression &command) {
    if (command.items.size() != 2 || !command.items[1].startsWith("!"))
      return;
    auto items = command.items[1].items;
    for (size_t i = 2; i + 1 < items.size(); ++i)
      if (items[i].is(":named") && signature.lookUp(items[i + 1].name()).empty())
        signature.addSymbol({.kind = Symbol::Kind::Declared,
                             .name = items[i + 1].name(),
                             .range = items[i + 1].range,
                             .result = program.types.boolean()});
  }

  Symbol startSymbol(Symbol::Kind kind, const Header &header, const SExpression &result) {
    return {.kind = kind,
            .name = header.name().name(),
            .range = header.name().range,
            .sortParameterCount = static_cast<unsigned>(header.sortParameters.size()),
            .result = signature.readSort(result, header.sortParameters)};
  }

  void declareFunction(const SExpression &command, bool isConstant) {
    Header header =
        readHeader(command, command.items.drop_front(), isConstant ? 2 : 3,
                   isConstant ? "(declare-const NAME SORT)" : "(declare-fun NAME (SORT…) SORT)");
    signature.findSortParameters(command, header.sortParameters);
    Symbol symbol = startSymbol(Symbol::Kind::Declared, header, header.parts.back());
    if (!isConstant)
      for (const SExpression &parameter : header.parts[1].asList("a list of sorts"))
        symbol.parameters.push_back(signature.readSort(parameter, header.sortParameters));
    symbol.function = standInFor(symbol);
    signature.addSymbol(std::move(symbol));
  }

  /// A function whose result is unknown. As with any function, equal calls of it give equal
  /// results, so a declared constant is fixed. No run can evaluate it, so no loop rests on one
  /// interpretation, which the script's assertions might rule out. Null where a function could pass
  /// through it, since only an Unknown lets a function escape.
  const core::Function *standInFor(const Symbol &symbol) {
    auto holdsFunctions = [&](Sort sort) { return sorts.holdsFunctions(sort, true); };
    if (symbol.sortParameterCount > 0 || llvm::any_of(symbol.parameters, holdsFunctions))
      return nullptr;
    core::Function *function =
        program.addFunction(symbol.range.text().str(), core::FunctionKind::Named, symbol.range);
    for (Sort parameter : symbol.parameters)
      function->addLocal("", sorts.toCore(parameter));
    function->arity = symbol.parameters.size();
    function->resultType = sorts.toCore(symbol.result);
    function->body = program.make(core::ExprKind::Unknown, function->resultType, {}, symbol.range);
    return function;
  }

  /// Adds a function with no body yet, from the parts NAME, PARAMETERS and RESULT.
  Symbol startDefinition(const Header &header) {
    Symbol symbol = startSymbol(Symbol::Kind::Defined, header, header.parts[2]);
    Variables parameters = Checker(signature, sorts, terms, header.sortParameters)
                               .readSortedVariables(header.parts[1]);
    for (const Variable *parameter : parameters)
      symbol.parameters.push_back(parameter->sort);

    core::Function *function =
        program.addFunction(symbol.range.text().str(), core::FunctionKind::Named, symbol.range);
    function->typeParameterCount = symbol.sortParameterCount;
    function->arity = parameters.size();
    function->owner = &program.definitions.emplace_back(
        core::Definition{symbol.name.str(), symbol.range, {function}});
    symbol.function = function;
    bodies.push_back({function, parameters, symbol.result});
    return symbol;
  }

  void finishDefinition(Body &body, const Header &header, const SExpression &text, bool isMacro) {
    body.term = Checker(signature, sorts, terms, header.sortParameters)
                    .checkBody(body.parameters, text, body.result);
    macros.expandIn(body, isMacro);
  }

  void defineFunction(const SExpression &command, llvm::StringRef word) {
    bool isConstant = word == "define-const", isRecursive = word == "define-fun-rec";
    Header header = readHeader(command, command.items.drop_front(), isConstant ? 3 : 4,
                               "(" + word.str() + " NAME" + (isConstant ? "" : " ((NAME SORT)…)") +
                                   " SORT TERM)");
    if (isConstant)
      header.parts.insert(header.parts.begin() + 1, {SExpression::Kind::List, command.range});
    signature.findSortParameters(command, header.sortParameters);
    Symbol symbol = startDefinition(header);
    if (isRecursive)
      signature.addSymbol(symbol);
    finishDefinition(bodies.back(), header, header.parts.back(), /*isMacro=*/!isRecursive);
    if (isRecursive)
      return noteConnectiveGuards(bodies.back(), diagnostics);
    if (symbol.parameters.empty() && symbol.sortParameterCount == 0)
      symbol.literal = literalOf(bodies.back().term);
    signature.addSymbol(symbol);
  }

  void defineFunctions(const SExpression &command) {
    constexpr llvm::StringLiteral form = "(NAME ((NAME SORT)…) SORT)";
    auto items = command.asTuple("(define-funs-rec (DECLARATION…) (TERM…))", 3);
    size_t first = bodies.size();
    std::vector<Header> headers;
    for (const SExpression &text : items[1].asList("a list of declarations")) {
      headers.push_back(readHeader(
          text, text.startsWith("par") ? llvm::ArrayRef(text) : text.asList(form), 3, form));
      signature.findSortParameters(text, headers.back().sortParameters);
      signature.addSymbol(startDefinition(headers.back()));
    }
    auto texts = items[2].asTuple("a list of " + counted(headers.size(), "term"), headers.size());
    for (size_t i = 0; i < headers.size(); ++i)
      finishDefinition(bodies[first + i], headers[i], texts[i], /*isMacro=*/false);
    noteConnectiveGuards(llvm::ArrayRef<Body>(bodies).drop_front(first), diagnostics);
  }

  core::Program &program;
  Budget budget;
  Sorts sorts;
  Signature signature;
  Terms terms;
  Macros macros;
  std::vector<Body> bodies;
  std::vector<core::Function *> goals;
  Diagnostics diagnostics;
  bool areDeclarationsGlobal = false;
};

} // namespace

Diagnostics readScript(const SourceFile &file, core::Program &program, bool readsGoals) {
  ScriptReader reader(file, program);
  forEachSExpression(file, [&](const SExpression &command) {
    if (readsGoals && command.startsWith("prove"))
      reader.readGoal(command);
    else
      reader.readCommand(command);
  });
  return reader.finish();
}

} // namespace termcheck::importer::smt
