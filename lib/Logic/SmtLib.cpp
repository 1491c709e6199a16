#include "termcheck/Logic/SmtLib.h"

#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/DenseMap.h"

#include <llvm/ADT/StringExtras.h>

namespace termcheck::logic {
namespace {

std::string comment(llvm::StringRef text) {
  std::string lines;
  for (llvm::StringRef rest = text; !rest.empty(); rest = rest.split('\n').second)
    lines += "; " + rest.split('\n').first.str() + "\n";
  return lines.empty() ? "\n" : lines;
}

std::string nameOf(Variable variable) { return "v" + std::to_string(variable); }

std::string numeral(const BigInt &value) {
  return value < 0 ? "(- " + value.abs().str() + ")" : value.str();
}

std::string comparison(const char *relation, const Sum &sum) {
  std::string terms;
  for (const Sum::Term &term : sum.terms())
    terms += term.factor == 1 ? " " + nameOf(term.variable)
                              : " (* " + numeral(term.factor) + " " + nameOf(term.variable) + ")";
  if (sum.terms().size() > 1)
    terms = " (+" + terms + ")";
  return std::string("(") + relation + terms + " " + numeral(-sum.constant()) + ")";
}

/// Gives each conjunction a name of its own, since they are shared.
class Writer {
public:
  std::string definitions;

  std::string write(Formula formula) {
    switch (formula->connective) {
    case Connective::True:
      return "true";
    case Connective::Flag:
      return nameOf(formula->sum.terms().front().variable);
    case Connective::AtLeastZero:
      return comparison(">=", formula->sum);
    case Connective::IsZero:
      return comparison("=", formula->sum);
    case Connective::Not:
      return "(not " + write(formula->operands[0]) + ")";
    case Connective::And:
      break;
    }
    if (!names.count(formula)) {
      checkLimits();
      std::string operands;
      for (Formula operand : formula->operands)
        operands += " " + write(operand);
      std::string name = "p" + std::to_string(names.size());
      definitions += "(define-fun " + name + " () Bool (and" + operands + "))\n";
      names[formula] = name;
    }
    return names[formula];
  }

private:
  llvm::DenseMap<Formula, std::string> names;
};

} // namespace

std::string toSmtLib(const Context &context, Formula hypothesis, Formula goal,
                     const Dependencies &needed, llvm::StringRef heading,
                     llvm::function_ref<std::string(Variable)> describe) {
  std::string script = comment(heading) + "(set-logic QF_LIA)\n(set-info :status unsat)\n";
  for (Variable variable : needed.variables) {
    bool isFlag = context.info(variable).meaning == Meaning::Flag;
    script += "(declare-const " + nameOf(variable) + (isFlag ? " Bool) " : " Int) ") +
              comment(describe(variable));
  }
  Writer writer;
  std::string assertions = "; Known of sizes, arithmetic and results:\n";
  for (Formula axiom : needed.axioms)
    assertions += "(assert " + writer.write(axiom) + ")\n";
  assertions += "; The hypothesis:\n(assert " + writer.write(hypothesis) + ")\n";
  assertions += "; The goal, negated:\n(assert (not " + writer.write(goal) + "))\n";
  return script + writer.definitions + assertions + "(check-sat)\n";
}

std::string toSmtLib(const std::string &assertions, llvm::StringRef heading) {
  // Only Z3 knows weights, and another solver would warn of each. As a name, one does no harm.
  llvm::SmallVector<llvm::StringRef, 0> pieces;
  llvm::StringRef(assertions).split(pieces, ":weight ");
  return comment(heading) + "(set-logic ALL)\n(set-info :status unsat)\n" +
         llvm::join(pieces, ":qid weight") + "(check-sat)\n";
}

} // namespace termcheck::logic
