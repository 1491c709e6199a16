// Derived instances. The methods are written out as text, as GHC would write them, and then read
// like any other code. The constructors are called C0, C1 and so on there, so no name can be
// captured.
#include "Classes.h"
#include "Resolver.h"
#include "TypeChecker.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Syntax/Parser.h"

#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"

namespace termcheck::sema {
namespace {

using std::string;
using std::to_string;

bool mentions(Type *type, const Type *variable) {
  bool found = false;
  forEachPart(type,
              [&](const Type *part) { return !(found |= part == variable) && !part->isGround; });
  return found;
}

/// Writes the methods for one datatype or tuple.
class Writer {
public:
  explicit Writer(Head head)
      : data(head.first), size(data ? data->constructors.size() : 1), components(head.second) {}

  string equality() {
    string text;
    for (size_t tag = 0; tag < size; ++tag) {
      text += pattern(tag, "a") + " == " + pattern(tag, "b") + " = ";
      for (size_t i = 0; i < arity(tag); ++i)
        text += (i ? " && " : "") + name("a", i) + " == " + name("b", i);
      text += arity(tag) ? "\n" : "True\n";
    }
    return text + (size == 0 ? "_ == _ = True\n" : "_ == _ = False\n") + forwarded("/=");
  }

  /// GHC also defines `<` for a small type, which matters if a field's instance is unlawful.
  string order() {
    constexpr size_t maxConstructorsWithLess = 6;
    string text = lexicographic("`compare`", "EQ", "LT", "GT");
    if (data && data->isNewtype)
      return text + forwarded("<") + forwarded("<=") + forwarded(">") + forwarded(">=") +
             "max (C0 a) (C0 b) = C0 (max a b)\nmin (C0 a) (C0 b) = C0 (min a b)\n";
    if (size > maxConstructorsWithLess || (data && data->builtin == BuiltinType::List))
      return text;
    return text + lexicographic("<", "False", "True", "False") +
           "a <= b = not (b < a)\na > b = b < a\na >= b = not (a < b)\n";
  }

  string show() {
    string text = size == 0 ? "showsPrec _ x _ = x `seq` undefined\n" : "";
    for (size_t tag = 0; tag < size; ++tag)
      text += "showsPrec d " + pattern(tag, "a") + " rest = " + shown(tag) + "\n";
    return text;
  }

  string enumeration() {
    string from, to, last = "C" + to_string(size - 1);
    for (size_t tag = 0; tag < size; ++tag) {
      if (arity(tag) > 0)
        cannot("its constructors have fields");
      from += "fromEnum C" + to_string(tag) + " = " + to_string(tag) + "\n";
      to += "toEnum " + to_string(tag) + " = C" + to_string(tag) + "\n";
    }
    return from + to + "toEnum _ = error \"toEnum: bad argument\"\nenumFrom x = enumFromTo x " +
           last +
           "\nenumFromThen x y = enumFromThenTo x y (if fromEnum y < fromEnum x then C0 else " +
           last + ")\n";
  }

  string bounds() {
    auto bound = [&](size_t tag, const string &method) {
      if (size > 1 && arity(tag) > 0)
        cannot("its constructors have fields");
      return method + " = " + applied(tag, [&](size_t) { return method; }) + "\n";
    };
    return bound(0, "minBound") + bound(size - 1, "maxBound");
  }

  string read() { return "readsPrec _ _ = unmodelled \"a derived 'Read'\"\n"; }

  string functor() {
    string text;
    for (size_t tag = 0; tag < size; ++tag)
      text += "fmap f " + pattern(tag, "a") + " = " +
              applied(tag, [&](size_t i) { return mapped(field(tag, i), name("a", i)); }) + "\n";
    return text;
  }

  string foldable() {
    string text;
    for (size_t tag = 0; tag < size; ++tag) {
      string body = "z";
      for (size_t i = arity(tag); i-- > 0;)
        body = folded(field(tag, i), name("a", i), body);
      text += "foldr f z " + pattern(tag, "a") + " = " + body + "\n";
    }
    return text;
  }

  string traversable() {
    string text;
    for (size_t tag = 0; tag < size; ++tag) {
      llvm::SmallVector<Type *, 4> fields;
      for (size_t i = 0; i < arity(tag); ++i)
        fields.push_back(field(tag, i));
      text += "traverse f " + pattern(tag, "a") + " = " +
              traversedAll(pattern(tag, "a"), fields, "a") + "\n";
    }
    return text;
  }

private:
  [[noreturn]] void cannot(const string &why) const { refuse("unsupported", data->range, why); }

  static string name(const string &stem, size_t index) { return stem + "_" + to_string(index); }
  size_t arity(size_t tag) const { return data ? data->constructors[tag]->arity : components; }
  Type *field(size_t tag, size_t index) const {
    return data->constructors[tag]->fields[index].type;
  }

  static string tuple(size_t count, llvm::function_ref<string(size_t)> part) {
    string text = "(";
    for (size_t i = 0; i < count; ++i)
      text += (i ? ", " : "") + part(i);
    return text + ")";
  }
  string applied(size_t tag, llvm::function_ref<string(size_t)> part) const {
    if (!data)
      return tuple(components, part);
    string text = "(C" + to_string(tag);
    for (size_t i = 0; i < arity(tag); ++i)
      text += " " + part(i);
    return text + ")";
  }
  string pattern(size_t tag, const string &stem) const {
    return applied(tag, [&](size_t i) { return name(stem, i); });
  }

  /// A newtype has the very methods of its field.
  string forwarded(const string &op) const {
    return data && data->isNewtype ? "C0 a " + op + " C0 b = a " + op + " b\n" : "";
  }

  string lexicographic(const string &op, const string &same, const string &less,
                       const string &more) const {
    string text;
    for (size_t tag = 0; tag < size; ++tag) {
      text += pattern(tag, "a") + " " + op + " " + pattern(tag, "b") + " = ";
      size_t last = std::max<size_t>(arity(tag), 1) - 1;
      for (size_t i = 0; i < last; ++i)
        text += "case compare " + name("a", i) + " " + name("b", i) + " of { LT -> " + less +
                "; GT -> " + more + "; EQ -> ";
      text += (arity(tag) ? name("a", last) + " " + op + " " + name("b", last) : same) +
              string(last, '}') + "\n";
      if (tag + 1 < size)
        text += pattern(tag, "a") + " " + op + " !_ = " + less + "\n_ " + op + " " +
                pattern(tag, "b") + " = " + more + "\n";
    }
    return size ? text : "_ " + op + " _ = " + same + "\n";
  }

  string shown(size_t tag) const {
    auto literal = [](llvm::StringRef words) {
      string text = "\"";
      for (char byte : words)
        text += string(byte == '\\' ? 2 : 1, byte);
      return text + "\" ++ ";
    };
    // Each field follows its piece of text, and the last piece ends the whole.
    auto join = [&](llvm::ArrayRef<string> pieces, unsigned level, const string &end) {
      string text;
      for (size_t i = 0; i < arity(tag); ++i)
        text += literal(pieces[i]) + "showsPrec " + to_string(level) + " " + name("a", i) + " (";
      return text + literal(pieces.back()) + end + string(arity(tag), ')');
    };
    std::vector<string> pieces(arity(tag) + 1, data ? " " : ",");
    if (!data) {
      pieces.back() = ")";
      pieces.front() = components ? "(" : "()";
      return join(pieces, 0, "rest");
    }
    const Symbol &constructor = *data->constructors[tag];
    if (constructor.arity == 0)
      return literal(prefixForm(constructor.name)) + "rest";
    constexpr unsigned application = 10;
    unsigned outer = application, inner = application + 1;
    pieces.front() = prefixForm(constructor.name) + " ";
    pieces.back() = "";
    if (!constructor.fields[0].name.empty()) {
      for (size_t i = 0; i < constructor.arity; ++i)
        pieces[i] = (i ? ", " : pieces[0] + "{") + prefixForm(constructor.fields[i].name) + " = ";
      pieces.back() = "}";
      inner = 0;
    } else if (constructor.arity == 2 && isOperatorName(constructor.name)) {
      pieces = {"", " " + constructor.name.str() + " ", ""};
      inner = (outer = constructor.fixity.precedence) + 1;
    }
    auto bracket = [&](const char *text) {
      return "(if d > " + to_string(outer) + " then \"" + text + "\" else \"\") ++ ";
    };
    return bracket("(") + join(pieces, inner, bracket(")") + "rest");
  }

  /// How the last parameter stands in `type`, which mentions it: null for the parameter itself or a
  /// tuple, and otherwise the last argument, which must hold every mention.
  Type *innerOf(Type *type) const {
    if (type->isVariable() || type->is(TypeKind::Tuple))
      return nullptr;
    for (Type *argument : type->arguments.drop_back())
      if (holdsElements(argument))
        cannot("its last parameter stands where no instance reaches it");
    return type->arguments.back();
  }
  bool holdsElements(Type *type) const { return mentions(type, data->parameters.back()); }
  static string opened(Type *type, const string &value) {
    return "(case " + value + " of " +
           tuple(type->arguments.size(), [&](size_t i) { return name(value, i); }) + " -> ";
  }

  string mapped(Type *type, const string &value) const {
    checkLimits();
    if (!holdsElements(type) || type->isVariable())
      return holdsElements(type) ? "(f " + value + ")" : value;
    if (Type *inner = innerOf(type))
      return "(fmap " + (inner->isVariable() ? "f" : "(\\x -> " + mapped(inner, "x") + ")") + " " +
             value + ")";
    return opened(type, value) +
           tuple(type->arguments.size(),
                 [&](size_t i) { return mapped(type->arguments[i], name(value, i)); }) +
           ")";
  }

  string folded(Type *type, const string &value, string rest) const {
    checkLimits();
    if (!holdsElements(type) || type->isVariable())
      return holdsElements(type) ? "(f " + value + " " + rest + ")" : rest;
    if (Type *inner = innerOf(type))
      return "(foldr " +
             (inner->isVariable() ? "f" : "(\\x r -> " + folded(inner, "x", "r") + ")") + " " +
             rest + " " + value + ")";
    for (size_t i = type->arguments.size(); i-- > 0;)
      rest = folded(type->arguments[i], name(value, i), rest);
    return opened(type, value) + rest + ")";
  }

  string traversed(Type *type, const string &value) const {
    checkLimits();
    if (type->isVariable())
      return "(f " + value + ")";
    if (Type *inner = innerOf(type))
      return "(traverse " + (inner->isVariable() ? "f" : "(\\x -> " + traversed(inner, "x") + ")") +
             " " + value + ")";
    string whole = tuple(type->arguments.size(), [&](size_t i) { return name(value, i); });
    return opened(type, value) + traversedAll(whole, type->arguments, value) + ")";
  }

  /// Rebuilds `whole`, whose parts are named after `stem`.
  string traversedAll(const string &whole, llvm::ArrayRef<Type *> parts, const string &stem) const {
    string parameters;
    std::vector<string> actions;
    for (size_t i = 0; i < parts.size(); ++i)
      if (holdsElements(parts[i])) {
        parameters += " " + name(stem, i);
        actions.push_back(traversed(parts[i], name(stem, i)));
      }
    if (actions.empty())
      return "pure " + whole;
    string text =
        (actions.size() == 1 ? "fmap (\\" : "liftA2 (\\") + parameters + " -> " + whole + ")";
    for (size_t i = 0; i < actions.size(); ++i)
      text += (i < 2 ? " " : " <*> ") + actions[i];
    return text;
  }

  const TypeSymbol *data;
  size_t size, components;
};

using Template = string (Writer::*)();

Template templateFor(const Class &wanted) {
  return llvm::StringSwitch<Template>(
             wanted.builtin == BuiltinType::None && wanted.isFromLibrary ? wanted.name : "")
      .Case("Eq", &Writer::equality)
      .Case("Ord", &Writer::order)
      .Case("Show", &Writer::show)
      .Case("Read", &Writer::read)
      .Case("Enum", &Writer::enumeration)
      .Case("Bounded", &Writer::bounds)
      .Case("Functor", &Writer::functor)
      .Case("Foldable", &Writer::foldable)
      .Case("Traversable", &Writer::traversable)
      .Default(nullptr);
}

} // namespace

static std::string impliedMethods(const Class &wanted) {
  return wanted.name == "Functor"       ? "fmap f m = liftM f m\n"
         : wanted.name == "Applicative" ? "pure x = return x\nm <*> n = ap m n\n"
                                        : "empty = mzero\nm <|> n = mplus m n\n";
}

Instance *derivedInstance(Module &module, const Class *wanted, const TypeSymbol &type,
                          SourceRange range) {
  TypeBuilder build(module.arena);
  size_t missing = wanted->parameters[0]->missing;
  List<Type *> variables =
      build.renew(type.parameters.drop_back(std::min(missing, type.parameters.size())));
  for (auto [variable, parameter] : llvm::zip(variables, type.parameters)) {
    auto isStored = [parameter = parameter](const Symbol *constructor) {
      return llvm::any_of(constructor->fields,
                          [&](const Field &field) { return mentions(field.type, parameter); });
    };
    if (variable->missing == missing &&
        (module.dialect.derivesByItself || llvm::any_of(type.constructors, isStored)))
      build.constrain(*variable, wanted);
  }
  Instance *instance = module.arena.make(Instance{.ofClass = wanted,
                                                  .head = {variables, build.data(&type, variables)},
                                                  .range = range,
                                                  .isDerived = true});
  if (!templateFor(*wanted) || missing > type.parameters.size())
    instance->problem = "termcheck cannot derive it";
  else if (module.dialect.derivesThroughNewtypes && type.isNewtype && missing > 0 &&
           !type.constructors[0]->fields[0].type->is(TypeKind::Function))
    instance->problem = "it may be derived through the newtype";
  return instance;
}

const Instance *deriveForTuple(Module &module, const Class *wanted, Head head) {
  if (!templateFor(*wanted) || wanted->parameters[0]->missing || wanted->name == "Enum")
    return nullptr;
  TypeBuilder build(module.arena);
  List<Type *> variables = build.renew(std::vector(head.second, wanted->parameters[0]));
  for (size_t i = 0; i < variables.size(); ++i)
    *variables[i] = {.kind = TypeKind::Parameter,
                     .classes = variables[i]->classes,
                     .name = module.arena.save("a" + to_string(i))};
  return module.instances[{wanted, head}] = module.arena.make(Instance{
             .ofClass = wanted, .head = {variables, build.tuple(variables)}, .isDerived = true});
}

std::unique_ptr<Module> derive(const Module &context, const Instance &instance) {
  const Class &wanted = *instance.ofClass;
  Head head = headOf(*instance.head.type);
  auto module = std::make_unique<Module>(
      Module{nullptr, context.library, syntax::haskellDialect, Library::base});
  module->instances = context.instances;
  Diagnostics problems;
  attempt(problems, instance.range, [&] {
    Template write = templateFor(wanted);
    bool isEmpty = head.first && head.first->constructors.empty();
    if (instance.isImplied)
      write = nullptr;
    else if (!write ||
             (isEmpty && write != &Writer::equality && write != &Writer::order &&
              write != &Writer::show) ||
             (!head.first && (head == functionHead || wanted.parameters[0]->missing)))
      refuse("unsupported", instance.range, "there is no rule for that");
    Writer writer(head);
    module->source = std::make_shared<const SourceFile>(
        derivedPath.str(), write ? (writer.*write)() : impliedMethods(wanted));
    for (Symbol *constructor : head.first ? head.first->constructors : List<Symbol *>())
      module->own.values[module->arena.save("C" + to_string(constructor->tag))] = constructor;
    syntax::Block &block = module->syntax.block =
        syntax::parseModule(syntax::wholeFile(*module->source), module->arena, problems,
                            module->dialect)
            .block;
    Instance *made = module->arena.make(instance);
    std::vector<syntax::Binding *> bindings;
    defineMethods(*module, *made, block, bindings);
    module->instances[{&wanted, head}] = made;
    resolveNames(*module, block, problems);
    checkTypes(*module, block, problems);
  });
  if (!problems.empty())
    refuse("unsupported", instance.range,
           quote(wanted.name) + " cannot be derived for " + quote(nameOf(head)) + ": " +
               problems.front().message);
  module->instances = {{{&wanted, head}, module->instances.lookup({&wanted, head})}};
  return module;
}

} // namespace termcheck::sema
