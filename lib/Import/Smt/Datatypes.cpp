#include "Datatypes.h"

#include "llvm/ADT/STLExtras.h"

namespace termcheck::importer::smt {
namespace {

struct Datatype {
  const SExpression *name;
  SortParameters parameters;
  llvm::ArrayRef<SExpression> constructors;
  Sort sort = nullptr;
  core::DataDecl *decl = nullptr;
};

Datatype readDatatype(const SExpression &name, const SExpression &body) {
  if (!body.startsWith("par"))
    return {&name, {}, body.asList("a list of constructors", 1)};
  auto items = body.asTuple("(par (PARAMETER…) (CONSTRUCTOR…))", 3);
  return {&name, readSortParameters(items[1]), items[2].asList("a list of constructors", 1)};
}

std::vector<Datatype> readGroup(const SExpression &command) {
  if (command.items[0].name().back() != 's') {
    auto items = command.asTuple("(declare-datatype NAME (CONSTRUCTOR…))", 3);
    return {readDatatype(items[1], items[2])};
  }
  auto items = command.asTuple("(declare-datatypes ((NAME ARITY)…) ((CONSTRUCTOR…)…))", 3);
  auto heads = items[1].asList("a list of sorts");
  auto bodies = items[2].asList("a list of datatypes");
  std::vector<Datatype> group;

  bool isOldSyntax = heads.empty() || !heads[0].isList();
  if (isOldSyntax) {
    for (const SExpression &body : bodies) {
      auto parts = body.asList("(NAME CONSTRUCTOR…)", 2);
      group.push_back({&parts[0], readSortParameters(items[1]), parts.drop_front()});
    }
    return group;
  }
  if (heads.size() != bodies.size())
    items[2].expected(counted(heads.size(), "datatype"));
  for (size_t i = 0; i < heads.size(); ++i) {
    auto head = heads[i].asTuple("(NAME ARITY)", 2);
    group.push_back(readDatatype(head[0], bodies[i]));
    if (head[1].asCount("an arity") != group.back().parameters.size())
      bodies[i].expected("a datatype with " + counted(head[1].asCount(""), "parameter"));
  }
  return group;
}

/// SMT-LIB requires it, and a claim about all values of an empty sort would be vacuous.
void checkInhabited(llvm::ArrayRef<Datatype> group) {
  llvm::DenseSet<const core::DataDecl *> empty;
  for (const Datatype &datatype : group)
    empty.insert(datatype.decl);
  auto canBeBuilt = [&](const core::Constructor &constructor) {
    checkLimits();
    return llvm::none_of(constructor.fields, [&](Sort field) { return empty.count(field->decl); });
  };
  for (bool hasShrunk = true; std::exchange(hasShrunk, false);)
    for (const Datatype &datatype : group)
      if (llvm::any_of(datatype.decl->constructors, canBeBuilt))
        hasShrunk |= empty.erase(datatype.decl);
  for (const Datatype &datatype : group)
    if (empty.contains(datatype.decl))
      refuse("type", datatype.name->range,
             "the datatype " + quoteBriefly(datatype.name->name()) + " has no finite value");
}

class GroupReader {
public:
  GroupReader(Signature &declared, Sorts &known, core::Program &owner)
      : signature(declared), sorts(known), program(owner) {}

  void declare(std::vector<Datatype> group, bool isCodata) {
    for (Datatype &datatype : group)
      declareSort(datatype, isCodata);
    std::vector<std::vector<core::Constructor>> constructors(group.size());
    for (size_t i = 0; i < group.size(); ++i)
      for (unsigned tag = 0; tag < group[i].constructors.size(); ++tag)
        constructors[i].push_back(declareConstructor(group[i], tag));

    // A codatatype is not modelled, so Core never sees its constructors.
    std::vector<core::DataDecl *> decls;
    for (size_t i = 0; i < group.size(); ++i) {
      decls.push_back(group[i].decl);
      if (!isCodata)
        decls.back()->constructors = std::move(constructors[i]);
    }
    if (!isCodata)
      checkInhabited(group);
    sorts.finishDatatypes(decls, allFields);
    refuseHiddenFunctions(group[0], isCodata);
    refuseRecursionInIndex(group[0], decls);
  }

private:
  /// What comes out of a sort that we do not model is taken to be total, which a function that can
  /// be applied to itself is not.
  void refuseHiddenFunctions(const Datatype &datatype, bool isCodata) {
    auto hides = [&](auto &self, Sort sort, bool isHidden) -> bool {
      checkLimits();
      if (isHidden)
        return sorts.holdsFunctions(sort, false);
      bool hidesParts = Sorts::isUnmodelled(sort) || sort->is(core::DataForm::Sequence);
      return llvm::any_of(sort->arguments, [&](Sort part) { return self(self, part, hidesParts); });
    };
    if (llvm::any_of(allFields, [&](Sort field) { return hides(hides, field, isCodata); }))
      refuse("unsupported", datatype.name->range,
             quoteBriefly(datatype.name->name()) +
                 " keeps a function in a codatatype or an array, which is not supported");
  }

  /// An array is a function, and one that is indexed by its own holder can be applied to itself. No
  /// solver takes such a datatype either. To Z3 a set is an array too, but cvc5's are finite and
  /// may recur; so there it is enough to refuse what could make a set of a function.
  void refuseRecursionInIndex(const Datatype &datatype, llvm::ArrayRef<core::DataDecl *> group) {
    if (recursInIndex(group, /*countsSets=*/false))
      refuse("unsupported", datatype.name->range,
             quoteBriefly(datatype.name->name()) +
                 " recurs in the index of an array, which is not supported");
    sorts.hasRecursiveSet |= recursInIndex(group, /*countsSets=*/true);
  }

  bool recursInIndex(llvm::ArrayRef<core::DataDecl *> group, bool countsSets) {
    auto &indexed = sorts.indexedByParameter[countsSets];
    llvm::DenseSet<std::pair<Sort, unsigned>> visited;
    bool found = false;
    auto visit = [&](auto &self, Sort sort, bool isInIndex) -> void {
      checkLimits();
      if (!visited.insert({sort, isInIndex}).second)
        return;
      found |= isInIndex && llvm::is_contained(group, sort->decl);
      if (isInIndex && sort->is(core::TypeKind::Variable))
        indexed.insert(group.begin(), group.end());
      for (size_t i = 0; i < sort->arguments.size(); ++i)
        self(self, sort->arguments[i],
             isInIndex || indexed.contains(sort->decl) || (countsSets && sorts.isSet(sort)) ||
                 (sorts.isArray(sort) && i + 1 < sort->arguments.size()));
    };
    // The first pass finds out whether the group itself has a parameter in an index.
    for (int pass = 0; pass < 2; ++pass, visited.clear())
      for (Sort field : allFields)
        visit(visit, field, false);
    return found;
  }

  void declareSort(Datatype &datatype, bool isCodata) {
    datatype.name->asSymbol("the name of a datatype");
    llvm::StringRef name = datatype.name->range.text();
    unsigned arity = datatype.parameters.size();
    llvm::SmallVector<Sort, 2> arguments;
    for (unsigned i = 0; i < arity; ++i)
      arguments.push_back(program.types.variable(i));
    datatype.decl = isCodata ? sorts.declareUnmodelled(name, arity, /*isInterpreted=*/true)
                             : program.types.declare(name.str(), arity);
    datatype.sort = program.types.data(datatype.decl, arguments);
    signature.addSort(*datatype.name, arity, datatype.sort);
  }

  core::Constructor declareConstructor(const Datatype &datatype, unsigned tag) {
    const SExpression &text = datatype.constructors[tag];
    const SExpression &name = text.isList() ? text.asList("a constructor", 1)[0] : text;
    auto selectors = text.items.drop_front(text.isList() ? 1 : 0);
    auto symbol = [&](Symbol::Kind kind, const SExpression &written, std::vector<Sort> parameters,
                      Sort result) {
      return Symbol{.kind = kind,
                    .name = written.asSymbol("a name"),
                    .range = written.range,
                    .sortParameterCount = static_cast<unsigned>(datatype.parameters.size()),
                    .parameters = std::move(parameters),
                    .result = result,
                    .tag = tag};
    };

    core::Constructor lowered = {name.range.text().str()};
    std::vector<Sort> fields;
    for (const SExpression &selector : selectors) {
      auto items = selector.asTuple("(SELECTOR SORT)", 2);
      fields.push_back(signature.readSort(items[1], datatype.parameters));
      lowered.fields.push_back(sorts.toCore(fields.back()));
      lowered.fieldNames.push_back(items[0].range.text().str());
    }
    llvm::append_range(allFields, fields);

    Symbol &constructor =
        signature.addSymbol(symbol(Symbol::Kind::Constructor, name, fields, datatype.sort));
    constructor.constructorCount = datatype.constructors.size();
    for (unsigned i = 0; i < fields.size(); ++i) {
      Symbol &selector = signature.addSymbol(
          symbol(Symbol::Kind::Selector, selectors[i].items[0], {datatype.sort}, fields[i]));
      selector.constructor = &constructor;
      selector.field = i;
    }
    Symbol tester = symbol(Symbol::Kind::Tester, name, {datatype.sort}, program.types.boolean());
    tester.name = program.save("is-" + tester.name.str());
    tester.constructor = &constructor;
    signature.addSymbol(std::move(tester));
    return lowered;
  }

  Signature &signature;
  Sorts &sorts;
  core::Program &program;
  std::vector<Sort> allFields;
};

} // namespace

void declareDatatypes(const SExpression &command, Signature &signature, Sorts &sorts,
                      core::Program &program) {
  bool isCodata = command.items[0].name().contains("codatatype");
  GroupReader(signature, sorts, program).declare(readGroup(command), isCodata);
}

void declareBuiltInList(Signature &signature, Sorts &sorts, core::Program &program) {
  const auto &source = program.sources.emplace_back(std::make_shared<SourceFile>(
      "<built-in>", "(declare-datatype List (par (T) ((nil) (insert (head T) (tail (List T))))))"));
  forEachSExpression(*source, [&](const SExpression &command) {
    declareDatatypes(command, signature, sorts, program);
  });
}

void qualifySharedConstants(core::TypeContext &types) {
  llvm::StringMap<unsigned> counts;
  for (const core::DataDecl &decl : types.declarations())
    for (const core::Constructor &constructor : decl.constructors)
      ++counts[constructor.name];
  for (core::DataDecl &decl : types.declarations())
    for (core::Constructor &constructor : decl.constructors)
      if (constructor.fields.empty() && decl.parameterCount == 0 &&
          &decl != types.boolean()->decl && counts[constructor.name] > 1)
        constructor.name = "(as " + constructor.name + " " + decl.name + ")";
}

} // namespace termcheck::importer::smt
