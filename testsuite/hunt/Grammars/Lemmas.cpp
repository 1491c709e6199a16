// Lemmas that are true, false or circular, about functions that may loop or raise errors, and
// functions whose end would follow from them.
//
// The search drops a lemma that its samples refute, which would hide a hole in the rules. So many
// are false only for a list of at least `long` elements: more than it samples, and fewer than the
// hunt does.
#include "Grammars.h"

const char *const termcheck::hunt::grammars::lemmas = R"grammar(
program = long :: Nat
  long = 9
  <helpers>
  lemma p
  p :: Nat -> [Nat] -> Bool
  $requirement
  p n xs = {$claim|$claim|length xs >= long ==> ($claim)}
  $proof
  $second
  $user

requirement = {||||requires p n xs = {n > 0|not (null xs)|n < length xs}}
claim = $number {==|<=|<|>=} $number
claim = $number {==|<=|<|>=} $number
claim = {n > 0|not (null xs)|n < length xs|elem n xs} ==> $number {==|<=|<} $number
claim = $list == $list
claim = length $list {<=|==|<} length xs{| + 1| - 1}
claim = {total|length} (xs ++ $list) == {total|length} xs + {total|length} $list
claim = length xs < long
claim = length (pad xs) {<=|==|>=} long
claim = {p n (drop 1 xs)|p n xs|p (n + 1) xs} && $number <= $number
number = {n|0|1|n - 1|n + 1|length xs|total xs|length $list|total $list}
number = {spin n|spin n + 1|stall xs|stall xs + 1|head xs|xs !! n|n `div` length xs|boxed xs|n * n|n * total xs}
list = {xs|(n : xs)|(reverse xs)|(drop n xs)|(take n xs)|(delete n xs)|(filter (/= n) xs)|(tail xs)|(shrink xs)|(xs ++ xs)}

proof = {||}
proof = proof p n xs by case xs of ⟦ [] -> True; x : rest -> p {n|x|(n + 1)} {rest|rest|xs|(x : xs)} ⟧
proof = proof p n xs by case n of ⟦ Zero -> True; Suc m -> p {m|m|n} {xs|(m : xs)} ⟧
proof = proof p n xs by {p n xs|q n xs|q (n - 1) xs|if null xs then True else q n (tail xs)}
proof = proof p n xs by case n of ⟦ Zero -> True; Suc m -> natural (m, m) ⟧

second = lemma q
  {||||assume q}
  q :: Nat -> [Nat] -> Bool
  q n xs = {length xs < long|p n xs|$claim}
  {||proof q n xs by p n {xs|xs|(drop 1 xs)}}

user = f :: Nat -> [Nat] -> Nat
  {|decreases f n xs = {length xs|total xs|n}}
  {||proof f n xs by {p|q} n xs}
  f n xs = if {null xs|length xs < long|n == 0} then 0 else f {n|n|(n - 1)} $list
user = f :: Nat -> [Nat] -> Nat
  {||ensures f n xs r = {r <= length xs|r == 0|r < long|r == total xs}}
  f n [] = {0|n}
  f n (x : xs) = {1|x|0} + f n {xs|xs|(shrink xs)|(x : xs)}
user = f :: Nat -> [Nat] -> Nat
  f n xs = if {p|q} n xs then 0 else f n xs

?natural = lemma natural
  natural :: (Nat, Nat) -> Bool
  natural (a, _) = toInt a >= 0
?boxed = data Box = Box (Nat -> Nat) | Empty
  boxed :: [Nat] -> Nat
  boxed xs = case Box (\k -> k `div` (long - length xs)) of ⟦ Box g -> g 1; Empty -> 0 ⟧
?pad = pad :: [Nat] -> [Nat]
  pad xs = if length xs >= long then xs else pad (0 : xs)
?shrink = shrink :: [Nat] -> [Nat]
  shrink [] = []
  shrink (x : xs) = if length xs < long then xs else {xs|x : xs|x : x : xs}
?stall = stall :: [Nat] -> Nat
  stall xs = if length xs < long then 0 else {stall xs + 1|stall xs|error "long"}
?spin = {||assume spin}
  spin :: Nat -> Nat
  spin n = spin n + 1
?total = total :: [Nat] -> Nat
  total [] = 0
  total (x : xs) = x + total xs
)grammar";
