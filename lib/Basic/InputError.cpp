#include "termcheck/Basic/InputError.h"

namespace termcheck {

void refuse(const char *rule, SourceRange range, std::string message, std::vector<Note> notes) {
  throw InputError{{Severity::Error, rule, range, std::move(message), std::move(notes)}};
}

void blameLimitsOn(SourceRange place, llvm::function_ref<void()> work) {
  try {
    work();
  } catch (const Exhausted &limit) {
    if (!place)
      throw; // An outer caller knows a place.
    refuse("limit", place, limit.what());
  }
}

bool attempt(Diagnostics &diagnostics, SourceRange place, llvm::function_ref<void()> work) {
  try {
    work();
    return true;
  } catch (InputError &error) {
    diagnostics.push_back(std::move(error.diagnostic));
  } catch (const FollowUpError &) {
    return false;
  } catch (const Exhausted &limit) {
    diagnostics.push_back({Severity::Error, "limit", place, limit.what()});
  }
  return false;
}

void checkNesting(size_t depth, SourceRange place) {
  if (depth > maximumNesting)
    refuse("limit", place,
           "this is nested deeper than the limit of " + counted(maximumNesting, "level"));
}

void checkChain(size_t operands, SourceRange place) {
  if (operands > maximumChain)
    refuse("limit", place, "this is longer than the limit of " + counted(maximumChain, "operand"));
}

std::string describeLongNumber() {
  return "this number is longer than the limit of " + counted(maximumDigits, "digit");
}

} // namespace termcheck
