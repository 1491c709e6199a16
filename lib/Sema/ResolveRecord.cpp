// Record syntax, which becomes plain constructors and matches.
#include "Resolver.h"
#include "Scope.h"
#include "Spelling.h"

namespace termcheck::sema {

using namespace syntax;

static bool isWildcard(const Expr *field) { return field->operands.empty(); }

Expr *Resolver::failure(SourceRange range, const std::string &message) {
  return build.call(range, "error",
                    build.leaf(ExprKind::String, range, arena.save('"' + message + '"')));
}

Expr *Resolver::expandRecord(const Expr &record) {
  Expr *constructor = record.operands.front();
  List<Expr *> values = fieldsInOrder(record, /*isPattern=*/false);
  for (auto [value, field] : llvm::zip(values, lookUp(*constructor)->fields))
    if (!value && module.dialect.isLazy)
      value = failure(record.range, "a field of the record is missing");
    else if (!value)
      refuse("type", record.range,
             "this " + quote(constructor->text) + " needs a value for " +
                 (field.name.empty() ? "each field, and they have no names"
                                     : "its field " + quote(field.name)));
  Expr *application = values.empty() ? constructor : applyTo(constructor, values);
  application->range = record.range;
  return application;
}

/// `r { f = e }` is `case (r, e) of (C a _, x) -> C a x`, for each constructor C that has `f`.
Expr *Resolver::expandUpdate(const Expr &update) {
  SourceRange range = update.range;
  List<Expr *> fields = update.operands.drop_front();
  if (fields.empty() || llvm::any_of(fields, isWildcard))
    refuse("syntax", range, "an update names the fields that it changes: 'r { field = value }'");
  const Symbol *selector = findValue(module, fields[0]->name());
  if (!selector)
    refuseUnknownValue(module, fields[0]->name(), "field");
  if (selector->kind != SymbolKind::Selector)
    refuse("name", fields[0]->range, quote(fields[0]->text) + " is not a field of a record");
  llvm::SmallDenseMap<llvm::StringRef, size_t> positions;
  llvm::SmallVector<Expr *, 4> scrutinees{update.operands[0]};
  for (const Expr *field : fields) {
    if (!positions.try_emplace(field->name().unqualified(), positions.size()).second)
      refuse("name", field->range, "the field " + quote(field->text) + " is given twice");
    scrutinees.push_back(field->operands[0]);
  }

  llvm::SmallVector<Clause, 2> clauses;
  for (Symbol *constructor : selector->data->constructors) {
    checkLimits();
    auto mention = [&] {
      Expr *leaf = build.leaf(ExprKind::Constructor, range, constructor->name);
      leaf->symbol = constructor;
      return leaf;
    };
    llvm::SmallVector<Expr *, 8> before{mention()}, after{mention()}, patterns{nullptr};
    for (const Field &field : constructor->fields) {
      size_t own = fields.size() + before.size();
      auto changed = positions.find(field.name);
      before.push_back(build.generated(range, own));
      after.push_back(build.generated(range, changed == positions.end() ? own : changed->second));
      if (changed != positions.end())
        patterns.push_back(build.generated(range, patterns.size() - 1));
    }
    if (patterns.size() != scrutinees.size())
      continue;
    patterns[0] = build.node(ExprKind::Apply, range, before);
    clauses.push_back(build.clause(range, build.node(ExprKind::Tuple, range, patterns),
                                   build.node(ExprKind::Apply, range, after)));
  }
  if (clauses.empty())
    refuse("name", range,
           "no constructor of " + quote(selector->data->name) + " has all of these fields");
  if (clauses.size() < selector->data->constructors.size())
    clauses.push_back(build.clause(range, build.node(ExprKind::Wildcard, range),
                                   failure(range, "the record has no such field")));
  return build.match(range, build.node(ExprKind::Tuple, range, scrutinees), clauses);
}

/// What `record` gives for each field of its constructor, or null where it gives nothing.
List<Expr *> Resolver::fieldsInOrder(const Expr &record, bool isPattern) {
  if (record.operands.front()->kind != ExprKind::Constructor)
    refuse("syntax", record.range, "a record pattern starts with its constructor");
  const Symbol *constructor = lookUp(*record.operands.front());
  std::vector<llvm::StringRef> names;
  for (const Field &field : constructor->fields)
    names.push_back(field.name);
  std::vector<Expr *> values(names.size());
  for (const Expr *field : record.operands.drop_front()) {
    checkLimits();
    if (isWildcard(field)) {
      for (auto [value, name] : llvm::zip(values, names)) {
        const Symbol *outer = module.own.values.lookup(name);
        if (!value && !name.empty() &&
            (isPattern || localPositions.count(name) || (outer && outer->binding)))
          value = build.leaf(ExprKind::Variable, field->range, name);
      }
      continue;
    }
    size_t position = llvm::find(names, field->name().unqualified()) - names.begin();
    if (position == names.size())
      refuse("name", field->range,
             quote(constructor->name) + " has no field " + quote(field->text) +
                 suggestion(field->text, names));
    if (std::exchange(values[position], field->operands.front()))
      refuse("name", field->range, "the field " + quote(field->text) + " is given twice");
  }
  return arena.copy(values);
}

} // namespace termcheck::sema
