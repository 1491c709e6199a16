#include "termcheck/Explain/Origin.h"

namespace termcheck::explain {

/// Empty where the name would mislead, or is the prelude's.
static llvm::StringRef nameAt(const Occurrence &occurrence, const Symbol *symbol) {
  switch (occurrence.kind) {
  case Occurrence::Depth:
    return "depth";
  case Occurrence::AnyDepth:
    return "any depth";
  case Occurrence::Computed:
    return {};
  case Occurrence::Parameter:
  case Occurrence::Bound:
    break;
  }
  const core::Function &function = *occurrence.function;
  llvm::StringRef name = function.locals[occurrence.local].name;
  if (occurrence.kind == Occurrence::Bound)
    return function.owner || (!occurrence.isInlined && symbol->origin == Origin::Field) ? name : "";
  bool isTaken = llvm::any_of(function.parameters().take_front(occurrence.local),
                              [&](const core::Local &earlier) { return earlier.name == name; });
  return isTaken ? "" : name;
}

llvm::StringRef variableName(const Provenance &provenance, const Symbol *symbol) {
  // Another clause may have given the whole the name that this one gives to a part.
  auto namesPart = [&](llvm::StringRef name) {
    return llvm::any_of(symbol->expansions, [&](const auto &expansion) {
      return llvm::any_of(expansion.second, [&](const Symbol *field) {
        return llvm::any_of(provenance.of(field),
                            [&](const Occurrence &each) { return nameAt(each, field) == name; });
      });
    });
  };
  for (const Occurrence &occurrence : provenance.of(symbol))
    if (llvm::StringRef name = nameAt(occurrence, symbol); !name.empty() && !namesPart(name))
      return name;
  return {};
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
