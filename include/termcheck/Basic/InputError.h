// How the readers of all input languages refuse their input, and the limits that they share. A
// reader throws the diagnostic, and the loop over the declarations records it.
#pragma once

#include "termcheck/Basic/Diagnostic.h"
#include "termcheck/Basic/Limits.h"
#include "termcheck/Basic/Wording.h"

namespace termcheck {

/// How deep brackets and blocks may lie in one another.
constexpr size_t maximumNesting = 10'000;
/// How many operands one chain of operators may have. Later passes recurse on it.
constexpr size_t maximumChain = 200'000;
constexpr size_t maximumDigits = 100'000;

struct InputError {
  Diagnostic diagnostic;
};

/// Gives up on a declaration because of an error that was reported elsewhere.
struct FollowUpError {};

[[noreturn]] void refuse(const char *rule, SourceRange range, std::string message,
                         std::vector<Note> notes = {});

/// Runs `work`. If that spends a budget or the stack, refuses the input at `place`.
void blameLimitsOn(SourceRange place, llvm::function_ref<void()> work);

/// Runs `work` and tells whether it succeeded. If not, records why; a limit is blamed on `place`.
bool attempt(Diagnostics &diagnostics, SourceRange place, llvm::function_ref<void()> work);

/// Refuses the bracket at `place` if it is open `depth` deep and that is past the limit.
void checkNesting(size_t depth, SourceRange place);

/// Refuses the chain at `place` if it has so many `operands` that it is past the limit.
void checkChain(size_t operands, SourceRange place);

/// The error for a number with more than maximumDigits.
std::string describeLongNumber();

} // namespace termcheck
