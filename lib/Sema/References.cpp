// What each name in a module stands for, for an editor.
#include "Scope.h"
#include "termcheck/Basic/Characters.h"
#include "termcheck/Basic/InputError.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

class Collector {
public:
  explicit Collector(const Module &checked) : module(checked) {}

  std::vector<Reference> references;

  void visit(const Block &block) {
    for (const Binding *binding : block.bindings) {
      visit(*binding);
      for (const Hint *hint : binding->hints) {
        add(hint->subject.range, binding->symbol);
        visit(hint->clause);
      }
    }
    llvm::StringMap<const Symbol *> defined;
    for (const Binding *binding : block.bindings)
      if (binding->symbol && binding->symbol->definedFor.empty())
        defined[binding->name.text] = binding->symbol;
    for (const Signature &signature : block.signatures) {
      add(signature.name.range, defined.lookup(signature.name.text));
      visit(*signature.type);
    }
  }

  void visit(const QualifiedType &type) {
    for (const TypeExpr *assertion : type.context)
      visit(assertion);
    visit(type.type);
  }

  void visit(const TypeExpr *type) {
    checkLimits();
    Diagnostics ambiguities;
    attempt(ambiguities, {}, [&] {
      if (const TypeSymbol *symbol =
              type->kind == TypeExprKind::Named ? findType(module, type->name) : nullptr)
        references.push_back(
            {type->name.range, symbol->isFromLibrary ? SourceRange() : symbol->range, ""});
    });
    for (const TypeExpr *argument : type->arguments)
      visit(argument);
  }

private:
  void add(SourceRange use, const Symbol *symbol) {
    // What the front end has made up has the place of the construct that it is for.
    if (!symbol || !symbol->scheme.type || isGeneratedName(symbol->name) ||
        !use.text().contains(symbol->name))
      return;
    std::string &signature = signatures[symbol];
    if (signature.empty())
      signature = prefixForm(symbol->name) +
                  " :: " + TypePrinter(symbol->scheme.type).print(symbol->scheme);
    bool isOpenable = symbol->range && symbol->range.file->path().take_front() != "<";
    references.push_back({use, isOpenable ? symbol->range : SourceRange(), signature});
  }

  void visit(const Binding &binding) {
    add(binding.name.range, binding.symbol);
    if (binding.pattern)
      visit(binding.pattern);
    for (const Clause &clause : binding.clauses) {
      if (SourceRange name{clause.range.file, clause.range.begin,
                           clause.range.begin + static_cast<uint32_t>(binding.name.text.size())};
          name && name.text() == binding.name.text)
        add(name, binding.symbol);
      visit(clause);
    }
  }

  void visit(const Clause &clause) {
    for (const Pattern *pattern : clause.patterns)
      visit(pattern);
    for (const GuardedBody &alternative : clause.bodies) {
      for (const Qualifier &guard : alternative.guards) {
        visit(guard.pattern);
        visit(guard.value);
        if (guard.block)
          visit(*guard.block);
      }
      visit(alternative.body);
    }
    if (clause.where)
      visit(*clause.where);
  }

  void visit(const Expr *expr) {
    checkLimits();
    if (!expr)
      return;
    add(expr->range, expr->symbol);
    for (const Expr *operand : expr->operands)
      visit(operand);
    if (expr->function)
      visit(*expr->function);
    if (expr->block)
      visit(*expr->block);
    if (expr->annotation)
      visit(*expr->annotation);
  }

  const Module &module;
  llvm::DenseMap<const Symbol *, std::string> signatures;
};

} // namespace

std::vector<Reference> referencesIn(const Module &module) {
  Collector collector(module);
  collector.visit(module.syntax.block);
  for (const TypeDecl &type : module.syntax.types) {
    if (type.synonym)
      collector.visit(type.synonym);
    for (const ConstructorDecl &constructor : type.constructors)
      for (const TypeExpr *field : constructor.fields)
        collector.visit(field);
  }
  for (const ClassDecl &declaration :
       llvm::concat<const ClassDecl>(module.syntax.classes, module.syntax.instances))
    collector.visit(*declaration.head);
  for (const ImportedModule &import : module.imports)
    if (import.module)
      collector.references.push_back(
          {import.syntax.module.range, {import.module->source.get(), 0, 0}, ""});
  return std::move(collector.references);
}

} // namespace termcheck::sema
