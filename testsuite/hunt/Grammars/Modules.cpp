// A program in four modules: Main imports Run, which imports Step, either directly or through Mid.
// Whether `run` ends depends on which `step` it gets.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::modules = R"grammar(
k = {0|1|2}

step = module Step where
  step :: Nat -> Nat
  step n = {n - 1|n - 1|div n 2|n|n + 1|n - $k|if n == 3 then n else n - 1}

mid = module Mid (step) where
  import Step
mid = module Mid where
  import qualified Step as S
  step n = S.step {n|(S.step n)}

run = module $RunName where
  import {Step|Step|Step (step)|Mid}
  run :: Nat -> Nat
  run n = if n {==|<=} 0 then 0 else {run (step n)|1 + run (step n)|run (step n - $k)}

-- The name of the module that has `run`.
RunName = {Run|Run|Lib.Run}

main = import $RunName
  main :: Nat -> Nat
  main n = {run n|run n|run (n + 1)|run $k}
main = import qualified $RunName as R
  import Step
  main :: Nat -> Nat
  main n = if n == 0 then R.run 3 else main (step n)
)grammar";
