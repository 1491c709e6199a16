// Recursion that ends, or just fails to, for a reason that takes a measure made of terms, a second
// specialisation or a fractional demand.
#include "Grammars.h"

const char *const termcheck::hunt::grammars::norms = R"grammar(
-- Visited sets.
program = <helpers>
  f :: [(Int, Int)] -> [Int] -> [Int] -> [Int]
  f _ seen [] = seen
  f edges seen (v : queue)
    | {v|v|v|v + 1} `{elem|elem|elem|notElem}` seen = f edges {seen|seen|seen|(drop 1 seen)} {queue|queue|queue|(queue ++ [v])}
    | otherwise = f edges $marked {(queue ++ $found)|($found ++ queue)|(v : queue)}
marked = {(v : seen)|(seen ++ [v])|(insert v seen)|seen|[v]|(take 2 (v : seen))|(v + 1 : seen)}
found = {out edges v|out edges v|map (+ 1) (out edges v)|[v + 1]|map snd edges}

-- Membership and counts.
program = f :: Nat -> [Nat] -> Nat
  f n xs = if {elem n xs|elem 1 xs|any (> n) xs|not (null xs)} then f {n|n|(n + 1)} $fewer else 0
program = f :: [Nat] -> Nat
  f [] = 0
  f (x : xs) = if x {==|<=|>} 1 then f {xs|xs|(xs ++ [2])} else f {(xs ++ [1, 1])|(xs ++ [1, x])|(map (+ 1) xs)|(1 : 0 : xs)}
fewer = {(delete n xs)|(filter (/= n) xs)|(filter (/= 1) xs)|(filter (<= n) xs)|(map (min n) xs)|(n : delete n xs)|(nub xs)}

-- Strides.
program = f :: {Nat -> Nat|Int -> Int} -> Int
  f k n = if n `{mod|mod|rem}` k == {0|0|1} then 0 else f k (n {+ 1|+ 1|+ 2|- 1|+ k})
program = f :: Nat -> Int
  f n = go ({3|3|6|4} * toInt n{|| + 1}) where go i = if i == 0 then 0 else go (i - {3|3|2|6})

-- Functions in a record.
program = newtype P a = P ([Nat] -> Maybe (a, [Nat]))
  run (P p) s = p s
  done x = P (\s -> Just (x, {s|s|s|0 : s}))
  next p k = P (\s -> case run p s of ⟦ Nothing -> Nothing; Just (x, r) -> run (k x) {r|r|r|s} ⟧)
  orElse p q = P (\s -> maybe (run q s) Just (run p s))
  item = P (\s -> case s of ⟦ [] -> {Nothing|Nothing|Just (0, [])}; x : r -> Just (x, r) ⟧)
  oneOf ps = foldr orElse {(P (const Nothing))|(P (const Nothing))|(done 0)} ps
  many p = next p (\x -> next (many p) (\xs -> done (x : xs))) `orElse` done []
  f s = run (many $parser) s
parser = {item|item|(done 0)|(item `orElse` done 0)|(next item (\_ -> item))|(oneOf [item, item])|(oneOf [item, done 1])|(many item)}

-- A closure that is wrapped once more at each level.
program = data T = V Nat | A T T | L T
  f :: (Nat -> T) -> T -> T
  f env (V k) = env k
  f env (A a b) = A (f env a) (f {env|env|(up env)} b)
  f env (L b) = L (f (up env) {b|b|b|(env 0)})
  up :: (Nat -> T) -> Nat -> T
  up env k = if k == 0 then {V 0|V 0|L (V 1)} else f {(\j -> V (j + 1))|(\j -> V (j + 1))|(\j -> L (V (j + 1)))|(up env)|env} (env (k - {1|1|0}))
  main = f V (L (L (A (V 2) (V 1))))

-- Rates, nested corecursion and endless trees.
program = codata S = C Nat S
  rest (C _ s) = s
  weave (C a s) t = C a (weave t s)
  odds (C a s) = C a (odds (rest s))
  twice (C a s) = C a (C a (twice s))
  echo (C a s) = C a (echo ({echo|echo|rest|odds} s))
  f :: S
  f = C 0 {(C 1 $stream)|$stream|(C 1 (C 2 $stream))}
stream = ({weave $part $part|twice $part|echo $part|odds (twice $part)})
part = {f|f|(rest f)|(odds f)|(rest (rest f))|(twice f)|(odds (rest f))}
program = codata G = G [G]
  kids (G gs) = gs
  f :: Nat -> G
  f n = G {[f n]|(map f [0 .. n])|(kids (f n))|(concatMap kids [f (n + 1)])|(f n : kids (f (n - 1)))}
  g :: G -> Nat
  g t = {length (kids t)|1 + sum (map g (kids t))}
  main = g (f 1)

?out = out :: [(Int, Int)] -> Int -> [Int]
  out edges v = [b | (a, b) <- edges, a == v]
)grammar";
