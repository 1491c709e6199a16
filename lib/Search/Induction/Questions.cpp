#include "Questions.h"

#include "Library.h"

namespace termcheck::search {

using kernel::Theorem;

Questions::Questions(const Subject &subject, llvm::ArrayRef<Theorem> inductions,
                     const ValueNorms &norms, unsigned seed)
    : effort(Effort::Claimed) {
  auto add = [&](Theorem theorem, const ValueNorms *guessed, uint64_t handicap) {
    theorem.seed = seed;
    if (llvm::none_of(waiting, [&](const Question &known) {
          return known.norms == guessed && known.theorem.induction == theorem.induction &&
                 known.theorem.uses == theorem.uses;
        }))
      waiting.push_back({.theorem = std::move(theorem), .norms = guessed, .handicap = handicap});
  };
  // A user who names instances would most likely have named an induction too.
  bool hasInstances =
      !inductions.front().induction && !withOnlyInstances(inductions.front()).uses.empty();
  for (const auto &each : llvm::enumerate(inductions)) {
    uint64_t handicap = each.index() == 0 ? 2 : (hasInstances ? 8 : 1) + each.index();
    // A theorem that is beside the point can keep the solver busy.
    Theorem close = withOnlyCloseTheorems(subject, each.value());
    add(close, nullptr, handicap);
    add(withOnlyInstances(each.value()), nullptr, handicap + 1);
    add(each.value(), nullptr, 2 * handicap);
    add(close, &norms, 3 * handicap);
  }
}

std::optional<Question> Questions::next() {
  auto first = std::min_element(waiting.begin(), waiting.end(),
                                [](const Question &left, const Question &right) {
                                  return (left.spent + left.work) * left.handicap <
                                         (right.spent + right.work) * right.handicap;
                                });
  if (first == waiting.end())
    return std::nullopt;
  Question question = std::move(*first);
  waiting.erase(first);
  question.theorem.depth = limits.depths[question.level];
  return question;
}

void Questions::followUp(Question question, uint64_t spent, bool wasCutShort, bool hasProducts) {
  if (question.theorem.isNonlinear)
    return;
  bool isClaim = effort == Effort::Claimed, isFirstTry = question.work == limits.scriptWork;
  if (isClaim && hasProducts && question.level == 0 && isFirstTry)
    waiting.insert(waiting.begin(), question)->theorem.isNonlinear = true;
  question.spent += spent;
  if (isFirstTry && question.level + (isClaim ? 1 : 2) < limits.depths.size())
    ++waiting.emplace_back(question).level;
  if (isClaim && wasCutShort && question.work < limits.maxScriptWork) {
    question.work = question.work * 3 / 2;
    ++question.theorem.seed;
    waiting.push_back(std::move(question));
  }
}

} // namespace termcheck::search
