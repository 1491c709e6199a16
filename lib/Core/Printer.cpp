#include "termcheck/Core/Printer.h"

#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/Limits.h"

#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringMap.h"

namespace termcheck::core {
namespace {

/// Deeper code is not indented further, so that the text stays linear in its size.
constexpr unsigned deepestIndentation = 40;

const char *spelling(Primitive primitive) {
  constexpr const char *spellings[] = {"+",    "-",   "∸",  "*", "div", "mod",
                                       "quot", "rem", "==", "<", "<="};
  return spellings[static_cast<unsigned>(primitive)];
}

bool takesLines(const Expr &expr) {
  return expr.kind == ExprKind::Let || expr.kind == ExprKind::Case || expr.kind == ExprKind::Try ||
         expr.kind == ExprKind::Choice;
}

bool isCons(const Expr &expr) {
  return expr.kind == ExprKind::Construct && expr.type->is(DataForm::List) &&
         !expr.operands.empty();
}

std::string nameOf(const Function &function) {
  return function.name + "#" + std::to_string(function.id);
}

std::string constructorName(const Type *type, unsigned tag) {
  if (type->decl)
    return type->decl->constructors[tag].name;
  return tag == zeroTag ? "Zero" : "Suc";
}

class Printer {
public:
  explicit Printer(const Function &printed) : function(printed) {
    for (const Local &local : function.locals)
      ++nameCounts[local.name];
  }

  std::string run() {
    printSignature();
    if (function.body) {
      out += " =";
      printIndented(*function.body);
    }
    const Hints &hints = function.hints;
    printHint("requires", hints.precondition);
    printHint("ensures", hints.postcondition);
    printHint("decreases", hints.measure);
    printHint("in the context", hints.relationContext);
    printHint("by", hints.relation);
    printHint("descent", hints.descent);
    return std::move(out) + "\n";
  }

private:
  void printSignature() {
    out += nameOf(function);
    for (unsigned i = 0; i < function.arity; ++i) {
      bool isCaptured = i < function.captureCount;
      out += (isCaptured ? " {" : " (") + localName(i) + " : " + toString(function.locals[i].type) +
             (isCaptured ? "}" : ")");
    }
    if (function.resultType)
      out += " : " + toString(function.resultType);
  }

  void printHint(const char *keyword, const Hint &hint) {
    if (hint)
      out += std::string("\n  ") + keyword + " " + nameOf(*hint.function);
  }

  std::string localName(unsigned index) const {
    llvm::StringRef name = function.locals[index].name;
    if (name.empty())
      return "%" + std::to_string(index);
    return name.str() + (nameCounts.lookup(name) > 1 ? "." + std::to_string(index) : "");
  }

  void newLine() { out.append("\n").append(size_t{2} * std::min(depth, deepestIndentation), ' '); }

  void printIndented(const Expr &expr) {
    ++depth;
    newLine();
    print(expr);
    --depth;
  }

  /// On the same line, if it needs just one.
  void printAfterSpace(const Expr &expr) {
    if (takesLines(expr))
      return printIndented(expr);
    out += " ";
    print(expr);
  }

  void printOperand(const Expr &expr) {
    bool needsBrackets = takesLines(expr) || expr.kind == ExprKind::Primitive || isCons(expr);
    out += needsBrackets ? "(" : "";
    ++depth;
    print(expr);
    --depth;
    out += needsBrackets ? ")" : "";
  }

  void printApplied(const std::string &head, const Expr &expr, bool alwaysBracketed = false) {
    out += head;
    if (expr.operands.empty() && !alwaysBracketed)
      return;
    out += "(";
    ++depth;
    llvm::interleave(
        expr.operands, [&](const Expr *operand) { print(*operand); }, [&] { out += ", "; });
    --depth;
    out += ")";
  }

  void printConstruct(const Expr &expr) {
    if (expr.type->is(DataForm::Tuple))
      return printApplied("", expr, /*alwaysBracketed=*/true);
    if (!isCons(expr))
      return printApplied(constructorName(expr.type, expr.index), expr);
    const Expr *rest = &expr;
    for (; isCons(*rest); rest = rest->operands[1]) {
      printOperand(*rest->operands[0]);
      out += " : ";
    }
    printOperand(*rest);
  }

  void printCase(const Expr &expr) {
    out += "case ";
    printOperand(*expr.operands[0]);
    out += " of";
    ++depth;
    for (const Alternative &alternative : expr.alternatives) {
      newLine();
      out += prefixForm(constructorName(expr.operands[0]->type, alternative.tag));
      for (unsigned binder : alternative.binders)
        out += " " + localName(binder);
      out += " ->";
      printAfterSpace(*alternative.body);
    }
    if (expr.operands.size() > 1) {
      newLine();
      out += "_ ->";
      printAfterSpace(*expr.operands[1]);
    }
    --depth;
  }

  void printAttempts(const Expr &expr) {
    out += expr.kind == ExprKind::Try ? "try" : "either";
    llvm::interleave(
        expr.operands, [&](const Expr *operand) { printIndented(*operand); },
        [&] {
          newLine();
          out += expr.kind == ExprKind::Try ? "else" : "or";
        });
  }

  void print(const Expr &expr) {
    checkLimits();
    switch (expr.kind) {
    case ExprKind::Local:
      return printApplied(localName(expr.index), expr);
    case ExprKind::Integer:
      return printApplied(expr.value->str(), expr);
    case ExprKind::Construct:
      return printConstruct(expr);
    case ExprKind::Primitive:
      printOperand(*expr.operands[0]);
      out += std::string(" ") + spelling(expr.primitive) + " ";
      return printOperand(*expr.operands[1]);
    case ExprKind::Call:
      return printApplied(nameOf(*expr.callee), expr, /*alwaysBracketed=*/true);
    case ExprKind::Closure:
      return printApplied("closure " + nameOf(*expr.callee), expr);
    case ExprKind::Apply:
      return printApplied("apply", expr);
    case ExprKind::Let:
      out += "let " + localName(expr.index) + " =";
      printAfterSpace(*expr.operands[0]);
      newLine();
      return print(*expr.operands[1]);
    case ExprKind::Case:
      return printCase(expr);
    case ExprKind::Try:
    case ExprKind::Choice:
      return printAttempts(expr);
    case ExprKind::Fail:
      return printApplied("fail", expr);
    case ExprKind::Suspend:
      return printApplied("suspend", expr);
    case ExprKind::Force:
      return printApplied("force", expr);
    case ExprKind::Abort:
      return printApplied("abort", expr);
    case ExprKind::Stuck:
      return printApplied("stuck", expr);
    case ExprKind::Any:
      return printApplied("any", expr);
    case ExprKind::Unknown:
      return printApplied("unknown", expr);
    case ExprKind::Cast:
      return printApplied("cast", expr);
    }
  }

  const Function &function;
  llvm::StringMap<unsigned> nameCounts;
  std::string out;
  unsigned depth = 0;
};

} // namespace

std::string toString(const Function &function) { return Printer(function).run(); }

} // namespace termcheck::core
