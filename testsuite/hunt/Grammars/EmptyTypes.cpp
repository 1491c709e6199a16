// Types `V` that have no values, or only values that end in an error, and polymorphic recursion.
// `absurd :: V -> Nat` is total and never returns, so to assume that it does proves anything.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::emptyTypes = R"grammar(
k = {0|1|1|2}
-- `Peek` is a number that is taken out of the parameter `c`.
hint = decreases f c n = {$Peek|$Peek|($Peek, n)|(n, $Peek)|n + $Peek|n}
hint = decreases f c n = {$Peek|n} by {(<)|(\new old -> new < old)}
hint = requires f c n = $Peek {>=|>|==} 0
hint = ensures f c n r = {$Peek {>=|==} r|$Peek < 0|False}
body = {= f c n|= f c (n + 1)|= $Peek + f c n}
body = | n == 0 = 0 | otherwise = f c {n|(n - 1)|(n - $k)|(n + $Peek)}
-- A function that comes out of a field is not known to `f`, as one that is passed directly is.
caller = main :: Nat -> Nat
  main n = {f $argument n|case Hold $argument of Hold c -> f c n}
  data Hold = Hold $Carrier
caller =
subject = $hint
  f :: $Carrier -> Nat -> Nat
  f c n $body
  $caller

hintOnEmptyType = <helpers>
  $declaration
  $subject

polymorphicRecursion = <helpers>
  $declaration
  $throughCast
polymorphicRecursion = <helpers>
  $growing

-- The inner call is at another type than the outer, which specialisation hides behind a cast.
throughCast = poly :: Nat -> (Int -> b) -> (Int -> $Shell) -> (b, Nat)
  poly 0 g h = (g 0, 0)
  poly n g h = case poly {(n - 1)|(n - 1)|(n - $k)} h h of (s, _) -> (g $k, $unshell)
  {decreases f g h n = {$cast|($cast, n)}|requires f g h n = $cast > 0}
  f :: (Int -> Int) -> (Int -> $Shell) -> Nat -> Nat
  f g h n = {f g h n|f g h (n + 1)|if n == 0 then 0 else f g h (n - $k)}
  data Both = Both (Int -> Int) (Int -> $Shell)
  main :: Nat -> Nat
  main n = case Both (+ 1) (\_ -> {$raise|$shell}) of Both g h -> f g h n
cast = snd (poly {1|1|2|n} g h)

growing = grow :: Nat -> a -> Nat
  grow n x = if $stop then 0 else grow $next {(x, x)|[x]|(Just x)|(\() -> x)|(n, x)}
growing = grow :: Nat -> (a -> Nat) -> a -> Nat
  grow n g x = if $stop then g x else grow $next $wrapped
  main :: Nat -> Nat
  main n = grow n {id|succ|(\m -> if m == $k then main m else m)} n
growing = swap :: Nat -> (a -> Nat) -> (b -> Nat) -> a -> b -> Nat
  swap n g h x y = if $stop then g x else swap $next {h g y x|h (g . fst) y (x, y)}
  main :: Nat -> Nat
  main n = swap n id {length|(\_ -> main n)|(\_ -> error "no")} n [n]
growing = data Nest a = Flat a | Deep (Nest {(a, a)|[a]|(Nat -> a)})
  depth :: Nest a -> Nat
  depth (Flat x) = {0|0|depth (Flat [x])}
  depth (Deep t) = 1 + depth {t|t|(Deep t)}
growing = data Nest a = Nil | Cons a (Nest (a, a))
  build :: Nat -> a -> Nest a
  build n x = if $stop then Nil else Cons x (build $next (x, x))
  size :: Nest a -> Nat
  size Nil = 0
  size (Cons x t) = 1 + size {t|t|(Cons (x, x) Nil)|(build $k x)}
  {|decreases count t = {t|size t}}
  count :: Nest a -> Nat
  count t = case t of Nil -> 0; Cons x u -> count {u|u|t|(Cons x u)}
stop = n {==|<=|<} {0|$k}
next = {(n - 1)|(n - 1)|(n - $k)|(div n 2)|(n + 1)}
wrapped = {(g . fst) (x, n)|(\p -> g (fst p) + snd p) (x, n)|(\h -> g (h ())) (\() -> x)}
wrapped = (\xs -> {sum (map g xs)|grow {n|(n - 1)} g (head xs)}) [x]

raise = error "no"

-- `value` is of type V, and raises an error at once if there is no such value.
[type]
declaration = data V = V V
  absurd :: V -> Nat
  absurd (V v) = absurd v
value = ($raise)
[type]
declaration = data V = V Nat V | W V V
  absurd :: V -> Nat
  absurd (V n v) = n + absurd v
  absurd (W v w) = absurd {v|w}
value = (V 0 ($raise))
[type]
declaration = data V = V (Nat -> V)
  absurd :: V -> Nat
  absurd (V g) = absurd (g $k)
value = (V (\_ -> {$raise|V (\_ -> $raise)}))
[type]
declaration = data V = V W
  data W = W (Nat -> (Int, V))
  absurd :: V -> Nat
  absurd (V (W g)) = absurd (snd (g $k))
value = (V (W (\_ -> $raise)))
[type]
declaration = data V = V (Wrap V)
  absurd :: V -> Nat
  absurd (V (Wrap g)) = absurd (g $k)
value = (V (Wrap (\_ -> $raise)))
[type]
declaration = data V = V S
  codata S = S V S
  absurd :: V -> Nat
  absurd (V (S v _)) = absurd v
value = (V (S ($raise) ($raise)))
-- The twin that has values.
[type]
declaration = data V = End | V (Nat -> V)
  absurd :: V -> Nat
  absurd End = $k
  absurd (V g) = absurd (g $k)
value = {End|(V (\_ -> {End|$raise}))}

[carrier]
Carrier = V
argument = $value
Peek = absurd c
[carrier]
Carrier = (Nat -> $Shell)
argument = (\_ -> {$raise|$shell})
Peek = (let s = c {0|n} in $unshell)
[carrier]
Carrier = (Wrap $Shell)
argument = (Wrap (\_ -> {$raise|$shell}))
Peek = (case c of Wrap g -> let s = g $k in $unshell)
[carrier]
Carrier = [Nat -> Nat -> V]
argument = [\_ {|_} -> $raise]
Peek = {absurd (head c 0 n)|sum (map (\g -> absurd (g 0 n)) c)}
[carrier]
Carrier = $Shell
argument = $shell
Peek = (let s = c in $unshell)

-- `unshell` takes apart `s`.
[shell]
Shell = V
shell = $value
unshell = absurd s
[shell]
Shell = (Int, V)
shell = (0, $value)
unshell = {absurd (snd s)|case s of (_, v) -> absurd v}
[shell]
Shell = (Maybe V)
shell = {Nothing|(Just $value)}
unshell = (case s of Nothing -> {0|$raise}; Just v -> absurd v)
[shell]
Shell = (Either V V)
shell = (Left $value)
unshell = (case s of Left v -> absurd v; Right v -> absurd v)
[]

?Wrap = data Wrap a = Wrap (Nat -> a)
)grammar";
