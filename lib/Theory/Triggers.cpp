// Chooses the patterns of a theorem (Leino and Pit-Claudel, "Trigger selection strategies to
// stabilize program verifiers", 2016). For `length (xs ++ ys) == length xs + length ys` the pattern
// is `xs ++ ys`, the smallest call with both variables. In `length (reverse xs) == length xs` it is
// `reverse xs` alone: each instance for `length xs` would make another term that matches it.
#include "termcheck/Theory/Script.h"

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/SmallBitVector.h>
#include <llvm/ADT/SmallPtrSet.h>

namespace termcheck::theory {

using namespace core;

namespace {

constexpr size_t maxCandidates = 24, maxJointPatterns = 6;

bool isCallLike(const Term *term) {
  return term->kind >= TermKind::Call && !term->is(TermKind::Closure) &&
         !term->is(TermKind::Suspension);
}

bool contains(const Term *whole, const Term *part) {
  return llvm::is_contained(subtermsOf(whole), part);
}

struct Chooser {
  const Subject &subject;
  TermRange bound;
  std::vector<const Term *> subterms;
  llvm::DenseMap<const Term *, llvm::SmallBitVector> mentions =
      llvm::DenseMap<const Term *, llvm::SmallBitVector>();
  TermList candidates = {};

  void findCandidates() {
    llvm::SmallPtrSet<const Term *, 16> interpreted;
    for (const Term *term : subterms) {
      llvm::SmallBitVector own(bound.size());
      if (const auto *found = llvm::find(bound, term); found != bound.end())
        own.set(found - bound.begin());
      bool isInterpreted =
          term->is(TermKind::If) || term->is(TermKind::Is) || term->is(TermKind::Primitive);
      for (const Term *operand : term->operands) {
        own |= mentions[operand];
        isInterpreted |= interpreted.contains(operand) || operand->is(TermKind::Returns);
      }
      mentions[term] = own;
      if (isInterpreted)
        interpreted.insert(term);
      else if (own.any() && isCallLike(term) && !isSideIssue(term) &&
               candidates.size() < maxCandidates)
        candidates.push_back(term);
    }
  }

  /// Whether a call returns is a pattern only if nothing is said of its result.
  bool isSideIssue(const Term *term) const {
    if (!term->is(TermKind::Returns) && !term->is(TermKind::Raises) && !term->is(TermKind::Answers))
      return false;
    return !term->function || !subject.graph[term->function].isProcedure ||
           !subject.graph[term->function].mayAbort || term->function->isLemma() ||
           llvm::is_contained(subterms,
                              subject.terms.call(TermKind::Call, term->function, term->operands));
  }

  /// Whether an instance would have a new term that matches `pattern`.
  bool feedsItself(const Term *pattern) const {
    auto isAtLeastAsGeneral = [&](const Term *own, const Term *other) {
      return own == other || llvm::is_contained(bound, own);
    };
    return llvm::any_of(subterms, [&](const Term *other) {
      return other != pattern && other->kind == pattern->kind &&
             other->function == pattern->function && other->weight == pattern->weight &&
             llvm::all_of_zip(pattern->operands, other->operands, isAtLeastAsGeneral) &&
             !llvm::all_of(other->operands, [&](const Term *operand) {
               return operand->is(TermKind::Variable) ||
                      llvm::is_contained(pattern->operands, operand);
             });
    });
  }

  /// Whether no candidate inside it has the same variables.
  bool isMinimal(const Term *term) {
    return llvm::none_of(candidates, [&](const Term *other) {
      return other != term && mentions[other] == mentions[term] && contains(term, other);
    });
  }

  /// Adds to `pattern` the candidates that bring the most, until it has every variable.
  bool complete(TermList &pattern, TermRange parts) {
    llvm::SmallBitVector missing(bound.size(), true);
    for (const Term *term : pattern)
      missing.reset(mentions[term]);
    while (missing.any()) {
      auto gain = [&](const Term *term) { return (mentions[term] & missing).count(); };
      const Term *best =
          *std::max_element(parts.begin(), parts.end(), [&](const Term *left, const Term *right) {
            return gain(left) < gain(right);
          });
      if (gain(best) == 0)
        return false;
      pattern.push_back(best);
      missing.reset(mentions[best]);
    }
    return true;
  }

  std::vector<TermList> choose() {
    std::vector<TermList> patterns;
    TermList parts, looping;
    for (const Term *term : candidates)
      if (isMinimal(term))
        (!mentions[term].all() ? parts
         : feedsItself(term)   ? looping
                               : patterns.emplace_back())
            .push_back(term);
    size_t singles = patterns.size();
    // A joint pattern must have the main call that the theorem looks into, or it would make that
    // call on any values that are around.
    auto isInner = [&](const Term *term) {
      return llvm::any_of(
          candidates, [&](const Term *other) { return other != term && contains(other, term); });
    };
    size_t most = 0;
    for (const Term *part : parts)
      most = std::max(most, isInner(part) ? mentions[part].count() : 0);
    auto isPrincipal = [&](const Term *term) {
      return isInner(term) && mentions[term].count() == most;
    };
    for (size_t i = 0; i < parts.size(); ++i)
      for (size_t j = i + 1; j < parts.size() && patterns.size() < singles + maxJointPatterns;
           ++j) {
        llvm::SmallBitVector together = mentions[parts[i]] | mentions[parts[j]];
        if (TermList pattern{parts[i], parts[j]};
            together != mentions[parts[i]] && together != mentions[parts[j]] &&
            (singles == 0 || together.all()) &&
            (llvm::any_of(pattern, isPrincipal) || (singles == 0 && most == 0)) &&
            complete(pattern, parts))
          patterns.push_back(pattern);
      }
    // One that would feed itself does not, if it has to wait for the call that it would make.
    for (const Term *term : looping) {
      size_t count = patterns.size();
      for (const Term *part : parts)
        if (isPrincipal(part) && !contains(term, part))
          patterns.push_back({term, part});
      if (patterns.size() == count && singles == 0)
        patterns.push_back({term});
    }
    return patterns;
  }
};

} // namespace

std::vector<TermList> choosePatterns(const Subject &subject, const Term *formula, TermRange bound) {
  Chooser chooser{subject, bound, subtermsOf(formula)};
  chooser.findCandidates();
  return chooser.choose();
}

} // namespace termcheck::theory
