#include "termcheck/Explain/Terms.h"

#include "termcheck/Explain/Excerpt.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/StringExtras.h>

namespace termcheck::explain {

using namespace core;

namespace {

/// In symbols. The rest of a term is written as an ellipsis.
constexpr unsigned maxSymbols = 48;

/// How tightly a form binds.
enum Level : uint8_t { Loosest, Implication, Or, And, Comparison, Sum, Product, Application, Atom };

struct Text {
  std::string text;
  Level level;

  std::string at(Level wanted) const { return level < wanted ? "(" + text + ")" : text; }
};

bool isConstant(const Term *term, bool value) {
  return term->is(TermKind::Construct) && term->type->decl->name == "Bool" && term->index == value;
}

bool isSilent(const Term *term) {
  if (term->is(TermKind::Returns) || term->is(TermKind::Answers) || isConstant(term, true))
    return true;
  // A conjunction or an implication that only ever leads to such terms.
  return term->is(TermKind::If) && isSilent(term->operands[1]) &&
         (isConstant(term->operands[2], false) ? isSilent(term->operands[0])
                                               : isSilent(term->operands[2]));
}

/// The name that the clauses or a hint give each parameter, or else one that suits its type.
std::vector<std::string> namesOf(const Function &owner) {
  const Function &function = owner.lemma ? *owner.lemma : owner;
  std::vector<std::string> names;
  for (unsigned i = 0; i < function.arity; ++i) {
    std::string name;
    const Hints &hints = function.hints;
    for (const Function *namer : {hints.measure.function, hints.postcondition.function,
                                  hints.precondition.function, &function})
      if (namer && name.empty() && !llvm::is_contained(names, namer->locals[i].name))
        name = namer->locals[i].name;
    names.push_back(name);
  }
  for (unsigned i = 0; i < function.arity; ++i) {
    const Type *type = function.locals[i].type;
    bool isFunction = type->is(TypeKind::Function) || type->is(DataForm::Closure);
    llvm::StringRef letters = type->isNumber()           ? "nmij"
                              : isFunction               ? "fgh"
                              : type->is(DataForm::List) ? "xyzw"
                                                         : "tuvw";
    for (size_t next = 0; names[i].empty(); ++next) {
      std::string name = std::string(1, letters[next % letters.size()]) +
                         (type->is(DataForm::List) ? "s" : "") +
                         (next < letters.size() ? "" : std::to_string(next / letters.size()));
      if (!llvm::is_contained(names, name))
        names[i] = name;
    }
  }
  return names;
}

class Writer {
public:
  explicit Writer(std::vector<std::string> given) : names(std::move(given)) {}

  std::string nameOf(unsigned variable) {
    for (std::string name = "k"; names.size() <= variable; name += "'")
      if (!llvm::is_contained(names, name))
        names.push_back(name);
    return names[variable];
  }

  Text write(const Term *term) {
    if (symbolsLeft == 0)
      return {"…", Atom};
    symbolsLeft -= !term->is(TermKind::If);
    TermRange operands = term->operands;
    switch (term->kind) {
    case TermKind::Variable:
      return {nameOf(term->index), Atom};
    case TermKind::Integer:
      return {term->value.str(), term->value < 0 ? Sum : Atom};
    case TermKind::Construct:
      return writeConstruct(term);
    case TermKind::Is:
    case TermKind::Primitive:
      return writeTest(term, true);
    case TermKind::Field:
      return writeField(term);
    case TermKind::If:
      return writeChoice(operands[0], operands[1], operands[2]);
    case TermKind::Call:
    case TermKind::Closure:
      return writeCall(*term->function, operands);
    case TermKind::Returns:
      return {writeCall(*term->function, operands).at(Sum) + " returns", Comparison};
    case TermKind::Raises:
      return {writeCall(*term->function, operands).at(Sum) + " raises an error", Comparison};
    case TermKind::Suspension:
      return write(operands[0]);
    case TermKind::Apply:
    case TermKind::Answers:
      return apply(write(operands[0]).at(Application), operands.drop_front());
    case TermKind::Size:
      return {"size(" + write(operands[0]).text + ")", Atom};
    default:
      return writeFold(term);
    }
  }

private:
  Text infix(const Term *left, llvm::StringRef op, const Term *right, Level level) {
    bool groupsLeft = level == Sum || level == Product;
    std::string first = write(left).at(groupsLeft ? level : Level(level + 1));
    return {first + " " + op.str() + " " + write(right).at(Level(level + 1)), level};
  }

  Text apply(std::string head, TermRange arguments) {
    for (const Term *argument : arguments)
      head += " " + write(argument).at(Atom);
    return {head, arguments.empty() ? Atom : Application};
  }

  Text writeCall(const Function &function, TermRange arguments) {
    if (!function.isNamed())
      return apply("⟨" + quoted(function) + "⟩", arguments.drop_front(function.captureCount));
    arguments = arguments.drop_front(std::min<size_t>(function.captureCount, arguments.size()));
    bool isOperator = !function.name.empty() &&
                      llvm::StringRef("!#$%&*+./<=>?@\\^|-~:").contains(function.name[0]);
    if (isOperator && arguments.size() == 2)
      return {infix(arguments[0], function.name, arguments[1], Product).text, Sum};
    return apply(isOperator ? "(" + function.name + ")" : function.name, arguments);
  }

  Text writeConstruct(const Term *term) {
    const std::string &name = term->type->decl->constructors[term->index].name;
    if (term->type->is(DataForm::Closure))
      return {"⟨" + name + "⟩", Atom};
    if (term->type->is(DataForm::List))
      return term->index == 0
                 ? Text{"[]", Atom}
                 : Text{infix(term->operands[0], ":", term->operands[1], Comparison).text,
                        Comparison};
    if (!term->type->is(DataForm::Tuple))
      return apply(name, term->operands);
    std::vector<std::string> parts;
    for (const Term *operand : term->operands)
      parts.push_back(write(operand).text);
    return {"(" + llvm::join(parts, ", ") + ")", Atom};
  }

  Text writeField(const Term *term) {
    const Type *type = term->operands[0]->type;
    const Constructor &constructor = type->decl->constructors[term->index];
    if (type->is(DataForm::List))
      return apply(term->field ? "tail" : "head", term->operands);
    if (type->is(DataForm::Tuple) && constructor.fields.size() == 2)
      return apply(term->field ? "snd" : "fst", term->operands);
    if (constructor.fieldNames.empty() || constructor.fieldNames[term->field].empty())
      return {write(term->operands[0]).at(Atom) + "." + std::to_string(term->field + 1), Atom};
    const std::string &name = constructor.fieldNames[term->field];
    return type->is(DataForm::Closure) ? Text{name, Atom} : apply(name, term->operands);
  }

  /// `term` if it `holds`, and else its negation.
  Text writeTest(const Term *term, bool holds) {
    constexpr const char *spellings[] = {"+", "-", "",  "*", "`div`", "`mod`",
                                         "",  "",  "=", "<", "≤"};
    constexpr const char *negations[] = {"≠", "≥", ">"};
    constexpr auto equal = static_cast<unsigned>(Primitive::Equal);
    if (term->is(TermKind::Primitive))
      return infix(term->operands[0],
                   holds ? spellings[term->index] : negations[term->index - equal],
                   term->operands[1],
                   term->index >= equal                                        ? Comparison
                   : term->is(Primitive::Add) || term->is(Primitive::Subtract) ? Sum
                                                                               : Product);
    if (!term->is(TermKind::Is))
      return holds ? write(term) : Text{"¬" + write(term).at(Atom), Application};
    const Type *type = term->operands[0]->type;
    std::string value = write(term->operands[0]).at(Sum);
    if (type->is(DataForm::List))
      return {value + (holds ? " ≠ []" : " = []"), Comparison};
    return {value + (holds ? " is " : " is not ") + type->decl->constructors[term->index].name,
            Comparison};
  }

  Text writeChoice(const Term *condition, const Term *then, const Term *otherwise) {
    if (isSilent(condition))
      return write(then);
    if (isConstant(then, false) && isConstant(otherwise, true))
      return writeTest(condition, false);
    auto connect = [&](bool holds, const char *op, const Term *rest, Level level) {
      Text first = writeTest(condition, holds);
      if (level == And && isSilent(rest))
        return first;
      return Text{first.at(level == Implication ? Or : level) + op + write(rest).at(level), level};
    };
    if (isConstant(otherwise, false))
      return connect(true, " ∧ ", then, And);
    if (isConstant(then, false))
      return connect(false, " ∧ ", otherwise, And);
    if (isConstant(otherwise, true))
      return connect(true, " ⇒ ", then, Implication);
    if (isConstant(then, true))
      return connect(true, " ∨ ", otherwise, Or);
    if (condition->is(Primitive::LessEqual) && llvm::is_contained(condition->operands, then) &&
        llvm::is_contained(condition->operands, otherwise))
      return apply(condition->operands[0] == then ? "min" : "max", condition->operands);
    std::string test = write(condition).text, first = write(then).text;
    return {"if " + test + " then " + first + " else " + write(otherwise).text, Loosest};
  }

  Text writeFold(const Term *term) {
    std::vector<std::string> inner{"e"};
    for (const Term *operand : TermRange(term->operands).drop_front())
      inner.push_back(write(operand).at(Atom));
    const Term *weight = term->weight;
    std::string whole = write(term->operands[0]).at(Sum);
    if (term->is(TermKind::Any) && weight->is(Primitive::Equal) && inner.size() == 2)
      return {inner[1] + " in " + whole, Comparison};
    if (term->is(TermKind::Greatest) && weight->value == 1)
      return {"height(" + whole + ")", Atom};
    bool isCount = weight->is(TermKind::If) && weight->operands[1]->value == 1 &&
                   weight->operands[2]->is(TermKind::Integer);
    bool isOpposite = weight->is(TermKind::If) && weight->operands[2]->value == 1 &&
                      weight->operands[1]->is(TermKind::Integer);
    Writer inside(inner);
    std::string each = isCount || isOpposite ? inside.writeTest(weight->operands[0], isCount).text
                                             : inside.write(weight).text;
    const char *name = isCount || isOpposite     ? "count"
                       : term->is(TermKind::Sum) ? "sum"
                       : term->is(TermKind::Any) ? "any"
                                                 : "max";
    return {name + ("(e in " + whole + " | " + each + ")"), Atom};
  }

  std::vector<std::string> names;
  unsigned symbolsLeft = maxSymbols;
};

} // namespace

std::string describeTerm(const Term *term, const Function &owner) {
  return Writer(namesOf(owner)).write(term).text;
}

std::string describeTuple(const kernel::TermMeasures &tuple, const Function &owner) {
  std::vector<std::string> components;
  for (const kernel::TermMeasure &measure : tuple) {
    Writer writer(namesOf(owner));
    std::string text = writer.write(measure.term).text;
    if (measure.member) {
      std::vector<std::string> holders;
      for (const Term *holder : measure.within)
        holders.push_back(writer.write(holder).text);
      text = "{" + writer.nameOf(owner.arity) + " in " + llvm::join(holders, ", ") +
             (isConstant(measure.term, true) ? "" : " | " + text) + "}";
    }
    components.push_back(text);
  }
  return components.size() == 1 ? components[0] : "(" + llvm::join(components, ", ") + ")";
}

const Function &ownerOf(const kernel::Theorem &theorem, const Function &about) {
  for (const Term *term : subtermsOf(theorem.statement))
    if ((term->is(TermKind::Returns) || term->is(TermKind::Raises)) &&
        term->function == about.lemma)
      return about;
  const Term *run = theorem.induction;
  auto isParameter = [](const auto &operand) {
    return operand.value()->is(TermKind::Variable) && operand.value()->index == operand.index();
  };
  return run && run->function && llvm::all_of(llvm::enumerate(run->operands), isParameter)
             ? *run->function
             : about;
}

std::string describeInduction(const kernel::Theorem &theorem, const Function &about) {
  const Term *induction = theorem.induction;
  auto isHypothesis = [&](const kernel::Use &use) { return use.statement == theorem.statement; };
  if (induction && induction->function && induction->function->lemma)
    return "by its 'proof'";
  if (!induction || (!induction->function && llvm::none_of(theorem.uses, isHypothesis)))
    return "";
  Term shown = *(induction->is(TermKind::Size) ? induction->operands[0] : induction);
  shown.kind = shown.is(TermKind::Returns) ? TermKind::Call : shown.kind;
  return "by induction on " + describeTerm(&shown, ownerOf(theorem, about));
}

} // namespace termcheck::explain
