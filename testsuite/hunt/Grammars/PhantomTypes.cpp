// A function that ends only on some arguments, a caller that passes those, and a parameter whose
// type mentions a function, which its values may or may not be able to hold.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::phantomTypes = R"grammar(
program = {|||module M (main) where|module M (f, main) where}
  <helpers>
  $declaration
  f :: $type -> Nat -> Nat
  f t n = if n {==|<=} {0|1} then 0 else f t {n|n|(n + 1)|(n - 2)}
  main :: Nat
  main = f $argument {0|0|0|1|2}

[outside]
type = T $inner
argument = $value
[outside]
type = {[T $inner]|[(Nat, T $inner)]|[T (T $inner)]}
argument = []
[outside]
type = (Nat, T $inner)
argument = (0, $value)
[outside]
type = Field
argument = (Field $value)
[]
inner = {(Nat -> Nat)|(Int -> Bool)|[Nat -> Nat]|(Maybe (Nat -> Nat))|Box|Nat}
value = None

-- Those that ignore their parameter, those that only pass it on, and those that store it.
declaration = data T a = None
declaration = data T a = None | Some {Nat|[Int]|(T a)|(T [a])|(T (Nat -> a))|(Tag a)|(Tag (a -> a))}
declaration = data T a = None | Some (Second {a Nat|Nat a|(Nat -> Nat) Int})
declaration = data T a = None | Some (Turn {Nat a|a Nat})
declaration = codata T a = None | Some {Nat|a} (T a)
declaration = data T a = None | Some {a|[a]|(Nat -> Nat)|(a -> Nat)|a (T a)}

?Field = data Field = Field (T $inner)
?Second = data Second a b = Second b
?Turn = data Turn a b = Stop {a|Nat} | Turn (Turn b a)
?Tag = data Tag a = Tag
?Box = data Box = Box {(Nat -> Nat)|Nat}
)grammar";
