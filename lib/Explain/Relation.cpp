#include "termcheck/Explain/Relation.h"

#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Explain/Names.h"

namespace termcheck::explain {

using namespace core;

namespace {

/// An expression as text. A tuple keeps its parts, so that a pattern can take it apart.
struct Phrase {
  enum Binding : uint8_t { Or, And, Comparison, Sum, Product, Application, Atom };
  std::string text;
  Binding binding = Atom;
  std::vector<Phrase> parts = {};
  std::optional<bool> truth = {}; ///< For the constants True and False.

  std::string inside(Binding least) const { return binding < least ? "(" + text + ")" : text; }
};

Phrase infix(const Phrase &left, const char *sign, const Phrase &right, Phrase::Binding binding) {
  auto tighter = static_cast<Phrase::Binding>(binding + (binding > Phrase::And));
  return {left.inside(binding) + " " + sign + " " + right.inside(tighter), binding};
}

Phrase phraseOf(const Names &names, const Symbol *symbol) {
  Phrase phrase{names.symbol(symbol)};
  bool isBracketed =
      symbol->number.terms().size() == 1 && phrase.text.front() == '(' && phrase.text.back() == ')';
  if (!isBracketed && llvm::StringRef(phrase.text).contains(' '))
    phrase.binding = symbol->kind == SymbolKind::Atom ? Phrase::Application : Phrase::Sum;
  if (symbol->kind == SymbolKind::Constructed && symbol->type->is(DataForm::Tuple)) {
    phrase = {"("};
    for (const Symbol *part : symbol->parts) {
      phrase.text += phrase.parts.empty() ? "" : ", ";
      phrase.text += phrase.parts.emplace_back(phraseOf(names, part)).text;
    }
    phrase.text += ")";
  }
  return phrase;
}

/// Substitutes phrases into a definition with nothing worked out, which the logic would do.
class Unfolder {
public:
  explicit Unfolder(const Subject &subject)
      : graph(subject.graph), boolean(subject.program.types.boolean()) {}

  bool isTooIntricate = false;

  Phrase call(const Function &function, std::vector<Phrase> locals) {
    if (graph[&function].isProcedure) {
      Phrase phrase{function.name, Phrase::Application};
      for (const Phrase &argument : llvm::drop_begin(locals, function.captureCount))
        phrase.text += " " + argument.inside(Phrase::Atom);
      return phrase;
    }
    locals.resize(function.locals.size());
    return write(*function.body, locals);
  }

private:
  Phrase write(const Expr &expr, std::vector<Phrase> &locals) {
    constexpr size_t longestPhrase = 200;
    std::vector<Phrase> operands;
    for (const Expr *operand : expr.operands.take_front(expr.kind == ExprKind::Let ? 1 : SIZE_MAX))
      isTooIntricate |= operands.emplace_back(write(*operand, locals)).text.size() > longestPhrase;
    switch (isTooIntricate ? ExprKind::Unknown : expr.kind) {
    case ExprKind::Local:
      return locals[expr.index];
    case ExprKind::Integer:
      return {expr.value->str()};
    case ExprKind::Let:
      locals[expr.index] = operands[0];
      return write(*expr.operands[1], locals);
    case ExprKind::Call:
      return call(*expr.callee, std::move(operands));
    case ExprKind::Construct:
      isTooIntricate |= !operands.empty();
      return {.text = expr.type->decl->constructors[expr.index].name,
              .truth = expr.type == boolean ? std::optional(expr.index == trueTag) : std::nullopt};
    case ExprKind::Primitive: {
      constexpr const char *signs[] = {"+",      "-",     "∸", "*", "`div`", "`mod`",
                                       "`quot`", "`rem`", "=", "<", "≤"};
      Phrase::Binding binding = expr.primitive <= Primitive::Monus ? Phrase::Sum
                                : expr.primitive <= Primitive::Rem ? Phrase::Product
                                                                   : Phrase::Comparison;
      return infix(operands[0], signs[static_cast<size_t>(expr.primitive)], operands[1], binding);
    }
    case ExprKind::Case:
      return writeCase(expr, operands, locals);
    default:
      isTooIntricate = true;
      return {};
    }
  }

  Phrase writeCase(const Expr &expr, llvm::ArrayRef<Phrase> operands, std::vector<Phrase> &locals) {
    const Phrase &tested = operands[0];
    Phrase branches[] = {operands.back(), operands.back()};
    for (const Alternative &alternative : expr.alternatives) {
      isTooIntricate |=
          alternative.tag > trueTag || alternative.binders.size() != tested.parts.size();
      if (isTooIntricate)
        return {};
      for (auto [binder, part] : llvm::zip(alternative.binders, tested.parts))
        locals[binder] = part;
      branches[alternative.tag] = write(*alternative.body, locals);
    }
    const DataDecl *decl = expr.operands[0]->type->decl;
    if (decl && decl->form == DataForm::Tuple)
      return branches[0];
    const Phrase &then = branches[trueTag], &otherwise = branches[falseTag];
    isTooIntricate |=
        expr.operands[0]->type != boolean || (!then.truth && otherwise.truth != false);
    if (then.truth == false) {
      Phrase denied{"¬ " + tested.inside(Phrase::Atom), Phrase::Application};
      return otherwise.truth == true ? denied : infix(denied, "∧", otherwise, Phrase::And);
    }
    return otherwise.truth == false ? infix(tested, "∧", then, Phrase::And)
                                    : infix(tested, "∨", otherwise, Phrase::Or);
  }

  const CallGraph &graph;
  const Type *boolean;
};

} // namespace

RelationText describeRelation(Abstraction &abstraction, const kernel::Condition &condition) {
  const Hints &hints = condition.function->hints;
  const Body &body = abstraction.bodyOf(condition.function);
  const Call &call = *llvm::find_if(
      body.calls, [&](const Call &each) { return each.inlining == condition.inlining; });
  Names names(abstraction, {condition.function, condition.inlining});
  Phrase context = phraseOf(names, abstraction.evaluate(hints.relationContext, body.state).value);
  Phrase later =
      phraseOf(names, abstraction.evaluate(call.callee.function->hints.measure, call.callee).value);
  Phrase earlier = phraseOf(names, abstraction.evaluate(hints.measure, body.state).value);
  Unfolder unfolder(abstraction.subject);
  Phrase unfolded = unfolder.call(*hints.relation.function, {context, later, earlier});
  return {excerpt(hints.relation.range) + " " + later.inside(Phrase::Atom) + " " +
              earlier.inside(Phrase::Atom),
          unfolder.isTooIntricate ? "" : unfolded.text};
}

} // namespace termcheck::explain
