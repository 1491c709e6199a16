// Types that are not strictly positive, which allow a loop with no recursion. The loop is cut in
// two: `tie` builds the knot, and is given the function that takes the type apart.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::negativeTypes = R"grammar(
program = $declaration
  $tie
  $opener
  {||main = tie {un|open}}

R = {Nat|Nat|Bool}
result = (error "no")

-- `w` is a function on D, and `g` is what takes D apart.
tie = tie g = {w $wrapped|w $wrapped|const $result w} where w d = $use
tie = tie g = let w = \d -> $use in w $wrapped
tie = tie g = knot g (let w = knot g in $wrapped)
  knot g d = $use
tie = tie g n = if n == (0 :: Nat) then $result else w $wrapped where w d = $use

opener = open {d = un d|= un}
opener = open d = $matched
opener = open d = {const (un d) d|if True then un d else un d}

[type]
declaration = data D = D ⟦ un :: D -> $R ⟧
wrapped = (D w)
use = {g d d|g d d|g d (D (\_ -> $result))}
matched = case d of D h -> h
[type]
declaration = {data|codata} D = Leaf | D ⟦ count :: Nat, un :: D -> $R ⟧
wrapped = (D 0 w)
use = {g d d|g d d|g d Leaf}
matched = case d of D _ h -> h; Leaf -> \_ -> $result
[type]
declaration = data D = D ⟦ un :: E -> $R ⟧
  data E = E D
wrapped = (D (\(E e) -> w e))
use = g d (E d)
matched = case d of D h -> h
[type]
declaration = newtype D = D ⟦ un :: Test D ⟧
  data Test a = Test ⟦ run :: a -> $R ⟧
wrapped = (D (Test w))
use = {run (g d) d|case g d of Test h -> h d}
matched = case d of D h -> h
[type]
declaration = data D = D ⟦ un :: [D -> $R] ⟧
wrapped = (D [w])
use = head (g d) d
matched = case d of D hs -> hs
-- Left of two arrows: positive, but not strictly.
[type]
declaration = data D = D ⟦ un :: (D -> $R) -> $R ⟧
wrapped = (D (\h -> h (D (\_ -> $result))))
use = g d (\e -> g e (\_ -> $result))
matched = case d of D h -> h
-- The twin that is strictly positive.
[type]
declaration = data D = Leaf | D ⟦ un :: Nat -> D ⟧
wrapped = (D (\_ -> Leaf))
use = const (0 :: Nat) (g d (0 :: Nat))
matched = case d of D h -> h; Leaf -> \_ -> Leaf
)grammar";
