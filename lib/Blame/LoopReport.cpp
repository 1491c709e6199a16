#include "Blamer.h"

#include "termcheck/Core/LazyEvaluator.h"
#include "termcheck/Core/ValuePrinter.h"
#include "termcheck/Explain/Excerpt.h"
#include "termcheck/Kernel/Divergence.h"

#include "llvm/ADT/StringExtras.h"

namespace termcheck::blame {

using namespace core;
using namespace kernel;
using Frame = Evaluator::Frame;

namespace {

constexpr size_t maxStepsShown = 5, longestValueShown = 60, longestSteps = 160;
constexpr uint64_t lazyFuel = 5000;

/// `case … of { Cons _ x -> x }`, which forces the observed suspensions.
std::string observer(const std::string &call, const Witness &witness, Program &program) {
  std::vector<const Type *> types{witness.entry->resultType};
  for (Selector selector : witness.observed) {
    const Type *field = program.types.fields(types.back(), selector.tag)[selector.field];
    types.push_back(field->is(TypeKind::Lazy) ? field->arguments[0] : field);
  }
  std::string pattern = "x";
  for (size_t i = witness.observed.size(); i-- > 0;) {
    const DataDecl &decl = *types[i]->decl;
    const Constructor &constructor = decl.constructors[witness.observed[i].tag];
    std::vector<std::string> fields(constructor.fields.size(), "_");
    fields[witness.observed[i].field] = pattern;
    pattern = decl.form == DataForm::Tuple
                  ? llvm::join(fields, ", ")
                  : ValuePrinter(program).application(constructor.name, fields);
    if (i > 0 || decl.form == DataForm::Tuple)
      pattern = "(" + pattern + ")";
  }
  return "case " + call + " of { " + pattern + " -> x }";
}

std::string witnessText(const Witness &witness, Program &program) {
  const Function &entry = *witness.entry;
  ValuePrinter printer(program);
  // Left to itself, a `Num` constraint would be read as Int.
  printer.annotatesNumbers = entry.owner && entry.owner->functions.size() > 1;
  printer.anyValue = entry.owner ? entry.owner->anyValue : "";
  std::string text = printer.call(entry, witness.arguments);
  if (printer.annotatesNumbers && entry.resultType->is(TypeKind::Nat))
    text += " :: ℕ";
  return witness.observed.empty() || program.isLazy ? text : observer(text, witness, program);
}

} // namespace

Report describeLoop(const Subject &subject, const LoopProof &proof) {
  const Definition *owner = proof.witness.entry->owner;
  Replay replay(proof.witness, subject.program.types);
  llvm::ArrayRef<Frame> stack = replay.evaluator.stack();
  size_t first = proof.recurrentSet ? proof.recurrentSet->frame : replay.evaluator.repeatedFrame(),
         last = stack.size() - 1;
  if (proof.recurrentSet)
    for (last = first + 1;
         last + 1 < stack.size() && stack[last].function != stack[first].function;)
      ++last;
  llvm::ArrayRef<Frame> round = stack.slice(first, last - first);

  ValuePrinter printer(subject.program);
  printer.longest = longestValueShown;
  auto isNamed = [](const Frame &frame) { return frame.function->isNamed() && !frame.suspension; };
  auto show = [&](const Frame &frame) {
    return printer.call(*frame.function, replay.evaluator.argumentsOf(frame));
  };
  // Every call on the round repeats, so show the one that the user knows best.
  const Frame &shown =
      *std::max_element(round.begin(), round.end(), [&](const Frame &left, const Frame &right) {
        auto interest = [&](const Frame &frame) {
          return std::tuple(isNamed(frame), frame.function->owner == owner,
                            frame.function->owner != nullptr);
        };
        return interest(left) < interest(right);
      });

  Report report{.reason = {}, .witness = witnessText(proof.witness, subject.program)};
  const Frame *suspended =
      llvm::find_if(round, [](const Frame &frame) { return frame.suspension; });
  const Frame &earliest =
      *llvm::find_if(stack, [&](const Frame &frame) { return frame.function == shown.function; });
  if (proof.recurrentSet)
    report.reason = (isNamed(earliest) ? show(earliest) : explain::quoted(*shown.function)) +
                    " leads to calls of " + explain::quoted(*shown.function) + " without end";
  else if (suspended != round.end())
    report.reason =
        "a suspended part of " + explain::quoted(*suspended->function) + " needs its own value";
  else if (!isNamed(shown) || show(shown).find("<function>") != std::string::npos ||
           show(shown).find("…") != std::string::npos)
    report.reason = explain::quoted(*shown.function) +
                    " is called again, on the same arguments, before it returns";
  else
    report.reason = show(shown) + " calls " + show(shown) + " again";

  for (size_t i = 1; i <= last; ++i)
    if (const Expr *site = stack[i].site;
        site && site->range && stack[i - 1].function->owner == owner &&
        ((site->kind != ExprKind::Force && stack[i].function->kind != FunctionKind::Anonymous) ||
         !report.call))
      report.call = site->range;
  for (const Frame &frame : round)
    report.cycle.push_back(frame.function);
  if (!report.call && stack[first].suspension && stack[first].function->owner == owner)
    report.call = stack[first].suspension->pending->range;

  Program &program = subject.program;
  if (!program.isLazy && program.notation == Notation::Haskell && proof.witness.observed.empty() &&
      LazyEvaluator(lazyFuel).call(*proof.witness.entry, proof.witness.arguments) ==
          Outcome::Returned)
    report.notes.emplace_back().message =
        "it loops only because .fl is strict: lazy evaluation would not need that call here";
  if (llvm::none_of(round, [&](const Frame &frame) { return frame.function->owner == owner; }) &&
      stack[last].site) {
    if (!isBuiltIn(stack[last].site->range))
      report.notes.push_back({"the loop is here", stack[last].site->range});
    return report;
  }
  std::vector<std::string> steps;
  for (const Frame &frame : stack)
    if (steps.size() < maxStepsShown && isNamed(frame) &&
        (frame.function->owner || &frame == &shown) &&
        (frame.function->generic || !frame.function->owner ||
         subject.program.notation != Notation::Haskell))
      steps.push_back(show(frame));
  while (llvm::join(steps, " → ").size() > longestSteps)
    steps.pop_back();
  if (steps.size() > 2 && llvm::join(steps, "").find("…") == std::string::npos)
    report.notes.push_back({"the calls begin " + llvm::join(steps, " → ") + " → …"});
  return report;
}

} // namespace termcheck::blame
