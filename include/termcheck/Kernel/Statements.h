// What lemmas, hints and steps claim, as statements about terms. Terms are unique, so the kernel
// knows that a claim is proved by finding its statement among the theorems.
//
// All of these throw Malformed for a function that has no exact meaning.
#pragma once

#include "termcheck/Kernel/Condition.h"
#include "termcheck/Theory/Denotation.h"

namespace termcheck::kernel {

/// What is shown of a lemma, on arguments that meet its `requires`. Each implies the next.
enum class Strength : uint8_t {
  GivesTrue,
  /// It gives True, unless a function that it is given does not return. This makes it a lemma.
  RaisesNoError,
  /// It does not give False. This is what RaisesNoError leaves to another instance.
  IsNotFalse,
};

/// Whether `function` may make a closure or a suspension that raises an error. To a term, that is
/// the same as an error in one that it was given, so RaisesNoError does not rule it out.
bool mayHideErrors(const abstraction::Subject &subject, const core::Function &function);

const Term *lemmaStatement(const abstraction::Subject &subject, const core::Function &lemma,
                           Strength strength);
/// What is taken on trust of a lemma that is assumed.
const Term *assumedStatement(const abstraction::Subject &subject, const core::Function &lemma);
const Term *postconditionStatement(const abstraction::Subject &subject,
                                   const core::Function &function);

/// The statement of a condition about a `requires`, a `decreases` or the safety of a hint. Null for
/// other conditions, and where there is no exact meaning.
const Term *statementOf(const abstraction::Subject &subject, const Condition &condition);

/// The call of `function` at `inlining`, in terms of its parameters. Its guard has its `requires`.
theory::Site siteAt(const abstraction::Subject &subject, const core::Function &function,
                    const abstraction::InliningContext *inlining);

/// The components of a `decreases` hint.
TermMeasures hintedTuple(const abstraction::Subject &subject, const core::Function &function);

/// Whether `member` is in the set `measure`, of a call on `arguments`.
const Term *isInSet(core::TermPool &terms, const TermMeasure &measure, const Term *member,
                    core::TermRange arguments);

/// The conditions of a step whose rule is Order, in a proof about `roots`: first one for each edge,
/// and then those of its assertions.
std::vector<Condition> orderConditions(Abstraction &abstraction, const Scc &scc, const Step &step,
                                       const Functions &roots, const Scope &scope);

/// That the call at `site` meets `claim`, about its callee's parameters, if `assertions` hold of
/// the caller.
const Term *assertionStatement(const abstraction::Subject &subject, const core::Function &caller,
                               const theory::Site &site, const Assertions &assertions,
                               const Term *claim);

} // namespace termcheck::kernel
