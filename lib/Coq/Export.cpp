#include "termcheck/Coq/Export.h"

#include "Trial.h"
#include "Writer.h"

namespace termcheck::coq {
namespace {

/// The first-order program, with its proofs.
class Prepared {
public:
  Prepared(const ExportRequest &request, const llvm::DenseSet<unsigned> &conditional)
      : program(request.load()),
        firstOrder(makeFirstOrder(*program, request.selected, conditional)), uses(*program) {
    program->keepsTypeVariablesApart = true;
    subject.emplace(*program);
    evidence.emplace(*subject, request.prove(*subject));
  }

  /// Writes the file, again and again until no more is refused on the way.
  Document write(Refusals &refusals, std::vector<ExportedDefinition> &definitions,
                 llvm::DenseSet<unsigned> &conditional);

private:
  Functions byPriority() const;
  void findComparisons(Context &context) const;
  void addConditionalValues(const Context &context, llvm::DenseSet<unsigned> &conditional) const;

  std::unique_ptr<core::Program> program;
  FirstOrderProgram firstOrder;
  Uses uses;
  std::optional<abstraction::Subject> subject;
  std::optional<Evidence> evidence;
};

/// The user's definitions have the first choice of names.
Functions Prepared::byPriority() const {
  Functions functions;
  for (const Functions &roots : firstOrder.roots)
    llvm::append_range(functions, llvm::ArrayRef(roots).take_front());
  llvm::append_range(functions, llvm::make_first_range(firstOrder.functions));
  return functions;
}

/// Which type parameters of each function are those of values that it, or a hint, compares.
void Prepared::findComparisons(Context &context) const {
  Functions roots = byPriority();
  for (const Function *function : byPriority())
    for (const core::Hint &hint : function->hints.all())
      roots.push_back(hint.function);
  FunctionSet all = uses.reachedFrom(roots);
  for (bool hasGrown = true; hasGrown;) {
    hasGrown = false;
    for (const Function *function : llvm::reverse(all)) {
      Variables found = context.compared[function];
      for (const core::Hint &hint : function->hints.all())
        found.insert(context.compared[hint.function].begin(),
                     context.compared[hint.function].end());
      core::forEachExpr(function->body, [&](const Expr &expr) {
        if (expr.kind == ExprKind::Primitive)
          addVariablesOf(expr.operands[0]->type, found);
        if (expr.callee)
          for (unsigned variable : context.compared[expr.callee])
            addVariablesOf(expr.typeArguments[variable], found);
      });
      hasGrown |= std::exchange(context.compared[function], found) != found;
    }
  }
}

/// A function with a condition cannot be a value, so the program must be copied with that known.
void Prepared::addConditionalValues(const Context &context,
                                    llvm::DenseSet<unsigned> &conditional) const {
  FunctionSet values;
  for (const Function *function : uses.reachedFrom(byPriority()))
    core::forEachExpr(function->body, [&](const Expr &expr) {
      if (expr.kind == ExprKind::Closure || (expr.callee && uses.isInline(function)))
        values.insert(expr.callee);
    });
  for (auto [function, source] : firstOrder.functions)
    if (auto found = context.signatures.find(function); values.contains(function) &&
                                                        found != context.signatures.end() &&
                                                        found->second.hasCondition())
      conditional.insert(source);
}

Document Prepared::write(Refusals &refusals, std::vector<ExportedDefinition> &definitions,
                         llvm::DenseSet<unsigned> &conditional) {
  for (;;) {
    Context context(*program, firstOrder, uses, byPriority(), refusals);
    findComparisons(context);
    Writer writer(context, *evidence);
    for (const Function *lemma : program->lemmas)
      writer.define(lemma);
    for (const Functions &roots : firstOrder.roots)
      for (const Function *root : roots)
        writer.define(root);
    if (writer.isSpoilt)
      continue;
    definitions.clear();
    for (const Functions &roots : firstOrder.roots) {
      ExportedDefinition &definition = definitions.emplace_back();
      if (roots.empty()) {
        definition.gap = "it is skipped";
        continue;
      }
      definition.gap = writer.gaps[roots.front()];
      if (auto found = context.signatures.find(roots.front()); found != context.signatures.end()) {
        definition.name = context.names.of(roots.front());
        definition.isOnDomain = found->second.form == Form::OnDomain;
      }
    }
    addConditionalValues(context, conditional);
    return std::move(context.document);
  }
}

} // namespace

// Each turn of the loops adds to `conditional` or to `refusals`, and there is only so much to add.
Exported exportProgram(const ExportRequest &request) {
  Exported exported;
  for (llvm::DenseSet<unsigned> conditional;;) {
    Prepared prepared(request, conditional);
    size_t known = conditional.size();
    for (Refusals refusals;;) {
      Document document = prepared.write(refusals, exported.definitions, conditional);
      if (conditional.size() > known)
        break;
      std::vector<std::string> refused;
      if (!request.coqtop.empty())
        refused = refusedPieces(document, request.coqtop);
      if (refused.empty()) {
        exported.text = document.text();
        return exported;
      }
      size_t before = refusals.size();
      for (const std::string &key : refused)
        refusals.try_emplace(key, llvm::StringRef(key).startswith("total ")
                                      ? "Coq's tactics did not repeat its proof"
                                      : "Coq did not accept its definition");
      if (refusals.size() == before)
        throw std::logic_error("a piece that Coq had refused was written again");
    }
  }
}

} // namespace termcheck::coq
