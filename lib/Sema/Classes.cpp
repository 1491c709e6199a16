#include "Classes.h"

#include "Resolver.h"
#include "Scope.h"
#include "Spelling.h"
#include "TypeReader.h"
#include "termcheck/Basic/Graph.h"
#include "termcheck/Sema/Library.h"

#include "llvm/ADT/SetVector.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

/// Each of them is kept with every class below it.
constexpr size_t maximumSuperclasses = 1000;

const Symbol &methodNamed(const Class &owner, const Name &name) {
  std::vector<llvm::StringRef> names;
  for (const Symbol *method : owner.selectors)
    if (names.emplace_back(method->name) == name.text)
      return *method;
  refuse(owner.isFromLibrary && owner.builtin == BuiltinType::None ? "unsupported" : "name",
         name.range,
         quote(name.text) + " is not a method of " + quote(owner.name) +
             suggestion(name.text, names));
}

/// Gives `binding` the symbol of a definition of `method` at the type `head`.
Symbol *defineMethod(Module &module, Binding &binding, const Symbol &method, const Scheme &head) {
  TypeBuilder build(module.arena);
  // Inference writes to the variables of a signature, so each definition has its own.
  List<Type *> outer = build.renew(head.variables);
  llvm::SmallVector<Type *, 4> arguments{build.instantiate(head, outer)};
  llvm::append_range(arguments, build.renew(method.scheme.variables.drop_front()));
  llvm::SmallVector<Type *, 4> variables(outer.begin(), outer.end());
  llvm::append_range(variables, llvm::drop_begin(arguments));
  binding.scopedVariables = outer;
  return binding.symbol = module.arena.make(Symbol{
             .kind = SymbolKind::Defined,
             .name = method.name,
             .range = binding.name.range,
             .scheme = {module.arena.copy(variables), build.instantiate(method.scheme, arguments)},
             .hasSignature = true,
             .isTopLevel = true,
             .binding = &binding,
             .definedFor = head.type->isVariable()
                               ? method.data->name
                               : module.arena.save(nameOf(headOf(*head.type)))});
}

/// The definitions in `block`, by Symbol::tag.
List<const Symbol *> defineAll(Module &module, const Class &owner, const Scheme &head,
                               Block &block) {
  List<const Symbol *> methods =
      module.arena.copy(std::vector<const Symbol *>(owner.selectors.size()));
  for (Binding *binding : block.bindings) {
    if (binding->pattern)
      refuse("syntax", binding->name.range, "a class or an instance defines only its methods");
    const Symbol &method = methodNamed(owner, binding->name);
    Symbol *symbol = defineMethod(module, *binding, method, head);
    if (const Symbol *earlier = std::exchange(methods[method.tag], symbol))
      refuseDuplicate(*symbol, *earlier);
  }
  for (Hint &hint : block.hints) {
    const Symbol *subject = methods[methodNamed(owner, hint.subject).tag];
    if (!subject)
      refuse("name", hint.subject.range,
             "this hint is for " + quote(hint.subject.text) + ", which is not defined beside it");
    attachHint(module.arena, *subject->binding, hint, /*isAtTopLevel=*/false);
  }
  return methods;
}

/// `do { a; b }` is `andThen a (\_ -> b)`, so that a strict reading does not run `b` first. Where a
/// monad has a `>>` of its own, `andThen m k = m >> k ()` keeps that the same as `a >> b`.
void forwardToThen(Module &module, Instance &instance, std::vector<Binding *> &bindings) {
  Library &library = module.library;
  if (!module.libraryScope.empty() || !instance.ofClass->isFromLibrary ||
      instance.ofClass->name != "Monad")
    return;
  const Symbol *then = instance.methods[library.findValue(">>")->tag];
  if (!then)
    return;
  TreeBuilder build(module.arena);
  SourceRange range = then->range;
  Expr *rest = build.node(ExprKind::Apply, range,
                          {build.generated(range, 1), build.node(ExprKind::Tuple, range)});
  Clause clause = build.clause(range, {build.generated(range, 0), build.generated(range, 1)},
                               build.call(range, ">>", {build.generated(range, 0), rest}));
  Binding *binding =
      bindings.emplace_back(module.arena.make(Binding{.name = {"", range},
                                                      .clauses = module.arena.list({clause}),
                                                      .description = "the 'do' block"}));
  const Symbol &method = *library.findValue("andThen");
  instance.methods[method.tag] = defineMethod(module, *binding, method, instance.head);
}

bool isImpliedBy(const Class &parent, const Class &child) {
  return child.name == "Monad" || (child.name == "MonadPlus" && parent.name == "Alternative");
}

class ClassDeclarer {
public:
  ClassDeclarer(Module &scope, Diagnostics &sink)
      : module(scope), build(scope.arena), diagnostics(sink) {}

  void defineClasses(llvm::ArrayRef<Class *> classes, llvm::ArrayRef<ClassDecl> declarations) {
    llvm::StringMap<unsigned> positions;
    unsigned count = 0;
    for (const Class *declared : classes)
      positions.try_emplace(declared->name, count++);
    std::vector<Successors> graph(classes.size());
    for (auto [parents, declaration] : llvm::zip(graph, declarations))
      for (const TypeExpr *assertion : declaration.head->context)
        if (auto found = positions.find(assertion->name.text); found != positions.end())
          parents.push_back(found->second);
    Components components = findComponents(graph);
    auto inOrder = [&](auto step) {
      for (llvm::ArrayRef<unsigned> component : components.members)
        for (unsigned i : component)
          classes[i]->hasError =
              classes[i]->hasError || !attempt(diagnostics, classes[i]->range, [&] {
                if (isCyclic(graph, component))
                  refuse("type", classes[i]->range,
                         "the class " + quote(classes[i]->name) + " is its own superclass");
                (this->*step)(*classes[i], declarations[i]);
              });
    };
    inOrder(&ClassDeclarer::readHead);
    inOrder(&ClassDeclarer::declareMethods);
  }

  void declareInstance(const ClassDecl &declaration) {
    const TypeExpr &written = *declaration.head->type;
    const Class *ofClass = readClass(module, written.name);
    if (ofClass->builtin == BuiltinType::Number)
      refuse("unsupported", written.range,
             "'Num' holds just 'Nat' and 'Int' in a .fl file, so it can have no more instances");
    Scheme head = readInstanceHead(module, *declaration.head, *ofClass);
    if (head.type->is(TypeKind::Error))
      refuseUnreadable(module, written.arguments[0]->name);
    if (head.type->isVariable() || head.type->is(TypeKind::Apply))
      refuse("unsupported", written.range,
             "an instance must be for a type constructor, so that looking for one always ends");
    Instance *instance = module.arena.make(Instance{
        .ofClass = ofClass, .head = head, .range = written.range, .isDerived = !declaration.block});
    addInstance(module, instance);
    instances.push_back(instance);
    instance->problem = "its declaration has an error";
    if (declaration.block && ofClass->isFromLibrary && ofClass->name == "Monad")
      moveFail(*instance, *declaration.block);
    if (declaration.block)
      defineMethods(module, *instance, *declaration.block, bindings);
    instance->problem = {};
  }

  void deriveInstances(const TypeDecl &declaration, bool areImplicit) {
    const TypeSymbol *type = module.own.types.lookup(declaration.name.text);
    if (type->isClass || type->expansion || type->range != declaration.name.range)
      return;
    // That a class is unknown, or cannot be derived, matters only where the instance is needed.
    for (const Name &name : areImplicit ? List<Name>() : declaration.derived)
      if (const Class *wanted = findType(module, name);
          wanted && wanted->isClass && wanted->isFromLibrary)
        addInstance(module, derivedInstance(module, wanted, *type, name.range));
    for (const char *name : {"Eq", "Ord", "Show"})
      if (areImplicit && (type->isComparable || name == llvm::StringRef("Show"))) {
        Instance *instance =
            derivedInstance(module, module.library.findType(name), *type, type->range);
        instance->isImplicit = true;
        addInstance(module, instance);
      }
  }

  /// Before 2015 a Monad needed no Functor or Applicative, and a MonadPlus no Alternative.
  void addImpliedInstances() {
    for (const Instance *own : instances)
      for (const Class *parent : own->ofClass->superclasses)
        if (own->ofClass->isFromLibrary && isImpliedBy(*parent, *own->ofClass) &&
            !findInstance(module, parent, headOf(*own->head.type)))
          addInstance(module, module.arena.make(Instance{.ofClass = parent,
                                                         .head = own->head,
                                                         .range = own->range,
                                                         .isDerived = true,
                                                         .isImplied = true}));
  }

  std::vector<Binding *> bindings;

private:
  /// `fail` was once a method of Monad.
  void moveFail(const Instance &monad, Block &block) {
    auto *rest =
        std::stable_partition(block.bindings.begin(), block.bindings.end(),
                              [](const Binding *binding) { return binding->name.text != "fail"; });
    if (rest == block.bindings.end())
      return;
    Block moved{.bindings = {rest, block.bindings.end()}};
    block.bindings = {block.bindings.begin(), rest};
    Instance *instance = module.arena.make(Instance{
        .ofClass = module.library.findType("MonadFail"), .head = monad.head, .range = monad.range});
    addInstance(module, instance);
    defineMethods(module, *instance, moved, bindings);
  }

  void readHead(Class &declared, const ClassDecl &declaration) {
    const TypeExpr &variable = *declaration.head->type->arguments[0];
    if (variable.kind != TypeExprKind::Variable || !variable.arguments.empty())
      refuse("syntax", variable.range, "a class takes a type variable, as in 'class Shape a'");
    Type &parameter = *declared.parameters[0];
    llvm::SmallSetVector<const Class *, 8> implied;
    for (const TypeExpr *assertion : declaration.head->context) {
      if (assertion->kind != TypeExprKind::Named || assertion->arguments.size() != 1 ||
          assertion->arguments[0]->name.text != parameter.name ||
          !assertion->arguments[0]->arguments.empty())
        refuse("unsupported", assertion->range,
               "a superclass must be of " + quote(parameter.name) + " itself");
      const Class *parent = readClass(module, assertion->name);
      implied.insert(parent);
      implied.insert(parent->superclasses.begin(), parent->superclasses.end());
      parameter.missing = parent->parameters[0]->missing;
      declared.isNumeric |= parent->isNumeric;
    }
    if (implied.size() > maximumSuperclasses)
      refuse("limit", declared.range,
             "this class has more than the limit of " + std::to_string(maximumSuperclasses) +
                 " superclasses");
    declared.superclasses = module.arena.copy(implied.getArrayRef());
    for (const Signature &signature : declaration.block->signatures)
      inferArities(module, *signature.type->type, &parameter);
  }

  void declareMethods(Class &declared, const ClassDecl &declaration) {
    Block &block = *declaration.block;
    std::vector<Symbol *> methods;
    for (const Signature &signature : block.signatures) {
      Scheme scheme = readSignature(module, *signature.type, declared.parameters);
      llvm::SmallVector<Type *, 4> variables{declared.parameters[0]};
      llvm::append_range(variables, scheme.variables);
      methods.push_back(
          module.arena.make(Symbol{.kind = SymbolKind::Method,
                                   .name = signature.name.text,
                                   .range = signature.name.range,
                                   .scheme = {module.arena.copy(variables), scheme.type},
                                   .arity = arrowsIn(scheme.type),
                                   .tag = static_cast<unsigned>(methods.size()),
                                   .data = &declared}));
      defineValue(module, methods.back());
    }
    declared.selectors = module.arena.copy(methods);
    for (const FixityDecl &fixity : block.fixities)
      methods[methodNamed(declared, fixity.name).tag]->fixity = fixity.fixity;
    for (auto [method, fallback] :
         llvm::zip(methods, defineAll(module, declared,
                                      {declared.parameters, declared.parameters[0]}, block)))
      method->fallback = fallback;
    llvm::append_range(bindings, block.bindings);
  }

  Module &module;
  TypeBuilder build;
  Diagnostics &diagnostics;
  std::vector<const Instance *> instances;
};

} // namespace

std::vector<Class *> nameClasses(Module &module, llvm::ArrayRef<ClassDecl> declarations,
                                 Diagnostics &diagnostics) {
  std::vector<Class *> classes;
  TypeBuilder build(module.arena);
  for (const ClassDecl &declaration : declarations) {
    const TypeExpr &head = *declaration.head->type;
    bool isFromLibrary = !module.libraryScope.empty();
    Class *declared = classes.emplace_back(module.arena.make(
        Class{.name = head.name.text,
              .range = head.name.range,
              .parameters = module.arena.list({build.parameter(head.arguments[0]->name.text)}),
              .isClass = true,
              .isNumeric = isFromLibrary && head.name.text == "Num",
              .isFromLibrary = isFromLibrary}));
    build.constrain(*declared->parameters[0], declared);
    declared->hasError =
        !attempt(diagnostics, declared->range, [&] { defineType(module, declared); });
  }
  return classes;
}

std::vector<Binding *> declareClasses(Module &module, llvm::ArrayRef<Class *> classes,
                                      const ModuleSyntax &declarations, Diagnostics &diagnostics) {
  ClassDeclarer declarer(module, diagnostics);
  declarer.defineClasses(classes, declarations.classes);
  auto deriveAll = [&](bool areImplicit) {
    for (const TypeDecl &type : declarations.types)
      attempt(diagnostics, type.name.range, [&] { declarer.deriveInstances(type, areImplicit); });
  };
  deriveAll(/*areImplicit=*/false);
  for (const ClassDecl &instance : declarations.instances) {
    SourceRange head = instance.head->type->range;
    size_t reported = diagnostics.size();
    if (attempt(diagnostics, head, [&] { declarer.declareInstance(instance); }) ||
        !module.dialect.skipsUnreadable)
      continue;
    module.syntax.hasSkippedInstance = true;
    llvm::StringRef ofClass = instance.head->type->name.unqualified();
    module.syntax.hasSkippedComparison |= ofClass == "Eq" || ofClass == "Ord";
    if (instance.block && !instance.block->bindings.empty())
      declarer.bindings.push_back(
          TreeBuilder(module.arena)
              .unreadable({module.arena.save("instance " + head.text().str()), head},
                          diagnostics.size() > reported ? diagnostics.back().message
                                                        : "it has an error"));
  }
  if (module.dialect.hasNumericClasses && module.libraryScope.empty())
    declarer.addImpliedInstances();
  if (module.dialect.derivesByItself)
    deriveAll(/*areImplicit=*/true);
  return std::move(declarer.bindings);
}

void defineMethods(Module &module, Instance &instance, Block &block,
                   std::vector<Binding *> &bindings) {
  instance.methods = defineAll(module, *instance.ofClass, instance.head, block);
  llvm::append_range(bindings, block.bindings);
  forwardToThen(module, instance, bindings);
}

void addInstance(Module &module, const Instance *instance) {
  std::pair key(instance->ofClass, headOf(*instance->head.type));
  const Instance *earlier =
      module.libraryScope.empty() ? findInstance(module, key.first, key.second) : nullptr;
  if (earlier &&
      (earlier == instance || instance->isImplicit || (earlier->isDerived && instance->isDerived)))
    return;
  module.instances[key] = instance;
  if (!earlier || earlier->isImplicit)
    return;
  Instance *clash = module.arena.make(*instance);
  clash->problem = "there are several instances for that type constructor";
  module.instances[key] = clash;
  refuse("unsupported", instance->range,
         quote(nameOf(key.second)) + " already has an instance of " + quote(key.first->name),
         {{"the other is here", earlier->range}});
}

const Instance *findInstance(const Module &module, const Class *wanted, Head head) {
  const Instance *own = module.instances.lookup({wanted, head});
  return own ? own : module.library.findInstance(wanted, head);
}

} // namespace termcheck::sema
