// The part of the Checker for sequences and strings. A value is its length and its contents. The
// length is exact. The contents are opaque: each operator makes new ones, and whatever depends on
// them is unknown. So a run that meets no Unknown goes the same way for all contents, and a loop
// that it finds is real. The contents are kept so that two sequences of one length are not taken
// for the same argument.
#include "Checker.h"
#include "Model.h"

namespace termcheck::importer::smt {

using core::DataForm;

namespace {

Code lengthOf(Model &model, Term *sequence) { return model.field(model.keep(sequence), 0); }

Term *withLength(Model &model, Sort sort, Code length, llvm::ArrayRef<Term *> items = {}) {
  return model.finish(
      model.construct(sort, 0, {length, model.unknown(model.sorts.contents(), items)}));
}

/// The length of the at most `count` items from `start`, which is 0 if `start` is out of range.
Code lengthOfSlice(Code length, Code start, Code count) {
  Code available = length - start;
  return (start >= 0 && start < length && count > 0)
      .choose((count <= available).choose(count, available), 0);
}

/// Whether a sequence of length `part` occurs at some place, or at a given one, in the `whole`.
Code occurs(Model &model, Code part, Code whole) {
  return part <= whole && (part.equals(0) || model.unknownTruth());
}

} // namespace

Term *Checker::stringLiteral(const SExpression &text) {
  llvm::StringRef inside = text.range.text().drop_front().drop_back();
  Model model(terms, sorts, text.range);
  Code length = model.number(static_cast<int64_t>(inside.size() - inside.count('"') / 2));
  // Solvers and their versions differ on escapes, and on bytes outside ASCII.
  if (inside.contains('\\') || !llvm::isASCII(inside))
    length = model.between(model.number(1), length);
  return withLength(model, sorts.string(), length);
}

Term *Checker::equateSequences(Term *left, Term *right, SourceRange range) {
  Model model(terms, sorts, range);
  Code first = lengthOf(model, left), second = lengthOf(model, right);
  return model.finish(first.equals(second) && (first.equals(0) || model.unknownTruth()));
}

Term *Checker::makeSequence(Application &application) {
  llvm::StringRef name = application.name;
  llvm::ArrayRef<Term *> operands = application.arguments;
  Model model(terms, sorts, application.range);
  if (name == "char" && operands.empty() && application.indices.size() == 1)
    return withLength(model, sorts.string(), model.number(1));
  if (name == "seq.empty" && operands.empty()) {
    Sort sort = application.result;
    return withLength(model,
                      sort && sort->is(DataForm::Sequence) ? sort : sorts.sequence(sorts.addHole()),
                      model.number(0));
  }
  if (name == "seq.unit" && operands.size() == 1)
    if (Sort item = sorts.resolve(operands[0]->sort);
        item != sorts.foreign() && !item->is(core::TypeKind::Function))
      return withLength(model, sorts.sequence(item), model.number(1), operands);
  return nullptr;
}

Term *Checker::applySequence(Application &application) {
  if (Term *made = makeSequence(application))
    return made;
  llvm::StringRef name = application.name;
  llvm::ArrayRef<Term *> operands = application.arguments;
  Sort sort = findSort(operands, DataForm::Sequence);
  if (!sort || !(name.consume_front("seq.") || name.consume_front("str.")))
    return nullptr;

  Model model(terms, sorts, application.range);
  auto is = [&](llvm::StringRef word, size_t count) {
    return name == word && operands.size() == count;
  };
  auto length = [&](size_t i) { return lengthOf(model, expect(operands[i], sort)); };
  auto integer = [&](size_t i) { return model.keep(expect(operands[i], sorts.types.integer())); };

  if (is("len", 1))
    return model.finish(length(0));
  if (is("nth", 2) && sorts.resolve(operands[0]->sort) == sort && !sort->arguments.empty())
    return terms.unknown(sort->arguments[0], operands, application.range);
  if (is("rev", 1))
    return withLength(model, sort, length(0));
  if (name == "++") {
    Code total = length(0);
    for (size_t i = 1; i < operands.size(); ++i)
      total = total + length(i);
    return withLength(model, sort, total);
  }
  if (is("extract", 3) || is("substr", 3) || is("at", 2)) {
    Code whole = length(0), start = integer(1);
    return withLength(model, sort,
                      lengthOfSlice(whole, start, name == "at" ? model.number(1) : integer(2)));
  }
  if (is("prefixof", 2) || is("suffixof", 2) || is("contains", 2)) {
    Code first = length(0), second = length(1);
    return model.finish(name == "contains" ? occurs(model, second, first)
                                           : occurs(model, first, second));
  }
  if (is("indexof", 2) || is("indexof", 3)) {
    Code whole = length(0), part = length(1);
    Code start = operands.size() == 3 ? integer(2) : model.number(0);
    return model.finish((start >= 0 && occurs(model, part, whole - start))
                            .choose(model.between(start, whole - part), -1));
  }
  if (is("replace", 3)) {
    Code whole = length(0), part = length(1), replacement = length(2);
    return withLength(model, sort,
                      occurs(model, part, whole).choose(whole - part + replacement, whole));
  }
  return nullptr;
}

} // namespace termcheck::importer::smt
