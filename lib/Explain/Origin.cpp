#include "termcheck/Explain/Origin.h"

namespace termcheck::explain {

using core::Function;
using core::Spelling;

/// The call in the text of `function` that leads to `from`, if it is on the way there.
static std::optional<SourceRange> siteIn(const Function &function, Viewpoint from) {
  for (const InliningContext *inlining = from.inlining; inlining; inlining = inlining->outer)
    if (&inlining->enclosing(*from.procedure) == &function)
      return inlining->site->range;
  return std::nullopt;
}

/// How the clause around `site` writes a local. A variable comes before a pattern.
static const Spelling *spellingAt(const core::Local &local, SourceRange site) {
  const Spelling *found = nullptr;
  for (const Spelling *spelling = local.spellings; spelling; spelling = spelling->next)
    if (spelling->clause.contains(site) && (!found || !found->isVariable))
      found = spelling;
  return found;
}

/// Empty where the name would mislead, or is the library's.
static llvm::StringRef nameAt(const Occurrence &occurrence, const Symbol *symbol, Viewpoint from) {
  switch (occurrence.kind) {
  case Occurrence::Depth:
    return "how far it is read";
  case Occurrence::AnyDepth:
    return "any number of steps";
  case Occurrence::Computed:
    return {};
  case Occurrence::Parameter:
  case Occurrence::Bound:
    break;
  }
  const Function &function = *occurrence.function;
  const core::Local &local = function.locals[occurrence.local];
  llvm::StringRef name = local.name;
  if (from.inlining) {
    std::optional<SourceRange> site = siteIn(function, from);
    if (!site)
      return {};
    if (const Spelling *spelling = spellingAt(local, *site))
      name = spelling->isVariable ? spelling->text : "";
    else if (local.spellings && occurrence.kind == Occurrence::Bound &&
             llvm::any_of(function.parameters(), [&](const core::Local &parameter) {
               return spellingAt(parameter, *site);
             }))
      name = "";
  }
  if (occurrence.kind == Occurrence::Bound)
    return function.owner || (!occurrence.isInlined && symbol->origin == Origin::Field) ? name : "";
  bool isTaken = !from.inlining &&
                 llvm::any_of(function.parameters().take_front(occurrence.local),
                              [&](const core::Local &earlier) { return earlier.name == name; });
  return isTaken ? "" : name;
}

llvm::StringRef variableName(const Provenance &provenance, const Symbol *symbol, Viewpoint from) {
  // Another clause may have given the whole the name that this one gives to a part.
  auto namesPart = [&](llvm::StringRef name) {
    return llvm::any_of(symbol->expansions, [&](const auto &expansion) {
      return llvm::any_of(expansion.second, [&](const Symbol *field) {
        return llvm::any_of(provenance.of(field), [&](const Occurrence &each) {
          return nameAt(each, field, from) == name;
        });
      });
    });
  };
  for (const Occurrence &occurrence : provenance.of(symbol))
    if (llvm::StringRef name = nameAt(occurrence, symbol, from); !name.empty() && !namesPart(name))
      return name;
  return {};
}

const Spelling *patternOf(const Provenance &provenance, const Symbol *symbol, Viewpoint from) {
  for (const Occurrence &occurrence : provenance.of(symbol).take_front(1))
    if (std::optional<SourceRange> site = occurrence.kind == Occurrence::Parameter
                                              ? siteIn(*occurrence.function, from)
                                              : std::nullopt)
      if (const Spelling *spelling =
              spellingAt(occurrence.function->locals[occurrence.local], *site);
          spelling && !spelling->isVariable && !spelling->text.empty())
        return spelling;
  return nullptr;
}

std::string describeParameter(const Provenance &provenance, const Symbol *symbol) {
  constexpr const char *ordinals[] = {"first", "second",  "third",  "fourth", "fifth",
                                      "sixth", "seventh", "eighth", "ninth"};
  unsigned position = positionOf(provenance, symbol);
  if (position == 0)
    return "";
  const Function &function = *provenance.of(symbol).front().function;
  if (function.kind == core::FunctionKind::Anonymous && function.arity == function.captureCount + 1)
    return symbol->type->is(core::DataForm::List) ? "the list" : "the argument";
  return position <= std::size(ordinals)
             ? std::string("the ") + ordinals[position - 1] + " argument"
             : "parameter " + std::to_string(position);
}

const core::Expr *sourceOf(const Provenance &provenance, const Symbol *symbol) {
  if (symbol->origin != Origin::Field && positionOf(provenance, symbol) == 0)
    for (const Occurrence &occurrence : provenance.of(symbol))
      if (occurrence.kind == Occurrence::Computed && occurrence.function->owner)
        return occurrence.expr;
  return nullptr;
}

unsigned positionOf(const Provenance &provenance, const Symbol *symbol) {
  for (const Occurrence &occurrence : provenance.of(symbol).take_front(1))
    if (occurrence.kind == Occurrence::Parameter &&
        occurrence.local >= occurrence.function->captureCount)
      return occurrence.local - occurrence.function->captureCount + 1;
  return 0;
}

} // namespace termcheck::explain
