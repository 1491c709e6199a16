// The grammars of the families, in the notation of Expander.h. Each has some alternatives that
// end, and others that just fail to. Unless it says otherwise, a grammar starts at `program`.
#pragma once

namespace termcheck::hunt::grammars {

extern const char *const hints;
/// Starts at `hintOnEmptyType` or at `polymorphicRecursion`.
extern const char *const emptyTypes;
extern const char *const phantomTypes;
extern const char *const negativeTypes;
extern const char *const lemmas;
extern const char *const norms;
/// Has a rule for each kind of file.
extern const char *const modules;
extern const char *const smtNames;
extern const char *const smtTheories;

} // namespace termcheck::hunt::grammars
