// Rewrites a lazy program so that reading it strictly evaluates less. Under lazy evaluation these
// rewritings keep its meaning.
//
// A recursive definition that gives a function, or a newtype of one, gets to work only when that is
// applied. `loop = get >>= \n -> when (n > 0) loop` becomes `loop = State (\s -> runState (…) s)`,
// so naming `loop` no longer runs it. Only `seq` can tell the two apart, so specialisation asks
// that a function under `seq` be total.
//
// A recursive call that is an argument of a small helper moves to where the helper uses it.
// `fromMaybe (go (n - 1)) m` becomes `case m of { Nothing -> go (n - 1); Just x -> x }`.
//
// A branch is not entered if its test is an error. `if head xs > 0 then … else f (tail xs)` first
// looks whether `xs` is empty, so that a stand-in for `head []` does not lead round for ever.
#pragma once

#include "termcheck/Core/Program.h"

namespace termcheck::lower {

void postponeEvaluation(core::Program &program);

} // namespace termcheck::lower
