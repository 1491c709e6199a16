#include "Resolver.h"
#include "Spelling.h"
#include "termcheck/Sema/Library.h"
#include "termcheck/Syntax/Literal.h"

namespace termcheck::sema {

using namespace syntax;

namespace {

[[noreturn]] void refuseHead(const Pattern &pattern, const Pattern &head) {
  if (head.kind != ExprKind::Variable)
    refuse("syntax", head.range, "only a constructor takes arguments in a pattern");
  if (head.text == "+")
    refuse("unsupported", pattern.range,
           "'n + k' patterns are not part of the language; write 'Suc n'");
  if (head.range.file->text().take_front(head.range.begin).take_back() == "!")
    refuse("unsupported", head.range,
           "a bang pattern needs '{-# LANGUAGE BangPatterns #-}'; everything is strict, so drop "
           "the '!'");
  llvm::StringRef ours = ourSpelling(head.text);
  refuse("syntax", head.range,
         quote(head.text) + " is not a constructor, so it cannot take arguments in a pattern" +
             (ours.empty() ? "" : "; here it is written " + quote(ours)));
}

} // namespace

Pattern *Resolver::resolvePattern(Pattern *pattern, Binding *binding) {
  checkLimits();
  bool isBanged = pattern->isBanged;
  pattern = resolveBarePattern(pattern, binding);
  pattern->isBanged |= isBanged;
  return pattern;
}

Pattern *Resolver::resolveBarePattern(Pattern *pattern, Binding *binding) {
  switch (pattern->kind) {
  case ExprKind::Variable:
  case ExprKind::As:
    if (pattern->qualifierLength)
      refuse("syntax", pattern->range, "a variable in a pattern cannot be qualified");
    pattern->symbol = makeSymbol(pattern->name(), binding);
    declare(pattern->symbol);
    if (binding)
      patternVariables.push_back(pattern->symbol);
    [[fallthrough]];
  case ExprKind::Wildcard:
  case ExprKind::Integer:
  case ExprKind::Fraction:
  case ExprKind::Character:
  case ExprKind::Tuple:
  case ExprKind::List:
    for (Pattern *&part : pattern->operands)
      part = resolvePattern(part, binding);
    return pattern->kind == ExprKind::List ? listPattern(pattern->range, pattern->operands)
                                           : pattern;
  case ExprKind::Negate:
    if (pattern->operands.front()->kind != ExprKind::Integer &&
        pattern->operands.front()->kind != ExprKind::Fraction)
      refuse("syntax", pattern->range, "only a number can be negated in a pattern");
    return pattern;
  case ExprKind::String: {
    std::vector<Pattern *> characters;
    for (char32_t character : readQuoted(pattern->text).characters) {
      characters.push_back(build.node(ExprKind::Character, pattern->range));
      characters.back()->character = character;
    }
    pattern->operands = arena.list({listPattern(pattern->range, characters)});
    return pattern;
  }
  case ExprKind::Bracketed:
    return resolvePattern(pattern->operands.front(), binding);
  case ExprKind::Chain:
    return resolvePattern(applyFixities(pattern->operands), binding);
  case ExprKind::Constructor:
    return resolveConstructorPattern(pattern, pattern, {}, binding);
  case ExprKind::Apply:
    return resolveConstructorPattern(pattern, pattern->operands.front(),
                                     pattern->operands.drop_front(), binding);
  case ExprKind::Record: {
    List<Pattern *> fields = fieldsInOrder(*pattern, /*isPattern=*/true);
    for (Pattern *&field : fields)
      field = field ? field : build.node(ExprKind::Wildcard, pattern->range);
    return resolveConstructorPattern(pattern, pattern->operands.front(), fields, binding);
  }
  case ExprKind::Irrefutable: {
    if (binding && binding->pattern == pattern)
      return resolvePattern(pattern->operands.front(), binding);
    if (!irrefutables)
      refuse("unsupported", pattern->range, "a lazy pattern is not supported here");
    SourceRange range = pattern->range;
    size_t number = range.begin + 1;
    irrefutables->push_back(arena.make(
        Binding{.name = {"", range},
                .pattern = pattern->operands.front(),
                .clauses = arena.list({build.clause(range, {}, build.generated(range, number))})}));
    return resolvePattern(build.generated(range, number));
  }
  case ExprKind::Annotated: {
    if (module.dialect.hasOwnWords)
      refuse("syntax", pattern->range,
             "a pattern cannot hold '::'; the head and tail of a list are written 'x : xs'");
    readAnnotation(*pattern->annotation);
    if (!pattern->annotation->scheme->variables.empty())
      refuse("unsupported", pattern->range,
             "a pattern that binds a type variable is not supported");
    Pattern *inner = resolvePattern(pattern->operands.front(), binding);
    inner->annotation = pattern->annotation;
    return inner;
  }
  default:
    refuse("syntax", pattern->range, "expected a pattern, found an expression");
  }
}

Pattern *Resolver::resolveConstructorPattern(Pattern *pattern, Pattern *head,
                                             List<Pattern *> fields, Binding *binding) {
  if (head->text == "+" && module.dialect.hasNumericClasses && fields.size() == 2 &&
      fields[0]->kind == ExprKind::Variable && fields[1]->kind == ExprKind::Integer)
    return build.node(ExprKind::Plus, pattern->range,
                      {resolvePattern(fields[0], binding), fields[1]});
  if (head->kind != ExprKind::Constructor)
    refuseHead(*pattern, *head);
  Symbol *constructor = lookUp(*head);
  if (fields.size() != constructor->arity)
    refuse("type", pattern->range,
           "the constructor " + quote(head->text) + " has " + counted(constructor->arity, "field") +
               ", but this pattern gives it " + std::to_string(fields.size()));
  for (Pattern *&field : fields)
    field = resolvePattern(field, binding);
  *pattern = {.kind = ExprKind::Constructor,
              .range = pattern->range,
              .operands = fields,
              .symbol = constructor};
  return pattern;
}

Pattern *Resolver::listPattern(SourceRange range, llvm::ArrayRef<Pattern *> items) {
  Pattern *list = build.node(ExprKind::Constructor, range);
  list->symbol = module.library.nil;
  for (Pattern *item : llvm::reverse(items)) {
    list = build.node(ExprKind::Constructor, range, {item, list});
    list->symbol = module.library.cons;
  }
  return list;
}

} // namespace termcheck::sema
