// Hints, true and false, that call the program, raise errors and take apart what functions return.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::hints = R"grammar(
program = {|||module M (main) where}
  <helpers>
  data Box = Box ($N -> $N)
  $hints
  f :: $N -> $N -> Box -> $N
  f x y b | $stop = $result | otherwise = $around
  $caller

N = {Nat|Nat|Int}
k = {0|1|1|2|3}
hints = $decreases
hints = {$decreases|$requires}
hints = {$requires|$ensures}
hints = $requires
  {$decreases|$ensures}
hints = {$ensures|requires f x y b = $Condition}
  $decreases

decreases = decreases f x y b = {$measure|$dressed}
decreases = decreases f x y b = {($measure, $dressed)|($dressed, $measure)}
decreases = decreases f x y b = {$measure|x|$dressed} by $relation
-- The measure again, or nearly, by way of something that may fail or never return.
dressed = {same ($measure)|fst (pair ($measure) y)|$measure + {unbox b $k|spin x|f x y b}}
dressed = {div ($measure) {y|$k}|head (downFrom ($measure))|fromIntegral (length (downFrom ($measure)))}
dressed = (case positive ($measure) of Just v -> v; Nothing -> {0|error "none"})
dressed = (if {x == $k|$stop|not ($stop)} then error "measure" else $measure)
dressed = (case parts b of (g, v) -> {g ($measure)|$measure + v|g v})
relation = {(<)|(<)|{(<=)|(>)|(/=)}|lower|lower|lower|(closer y)|(closer {x|$k})}
relation = (\new old -> {new < old && new >= 0|new < old|less old == new|error "order"|False})

requires = requires f x y b = {$Condition|$Condition|$Condition {&&|&&|∨} $test|$test}
test = {unbox b x {<|<=|>=} {x|0}|checked x|spin x {==|>} 0|f x y b > 0|x {==|/=} $k}
test = {False|error "condition"|div x y > 0|fst (pair x y) >= $k|positive x /= Nothing}

ensures = ensures f x y b r = {$claim|$claim ∨ $test|$Condition ==> $claim|$oddClaim}
ensures = ensures f x y b r = {$claim|$stop ==> r == x|same r == r|fst (pair r y) == r}
oddClaim = {False|r /= r|r == f x y b + $k|error "claim"|checked r|r == unbox b x|spin r == 0}

result = {x|x|x|y|$k|unbox b x}
around = {$call|$call|$call|$call + $k|same $call}
call = (f $next {b|b|b|$box})
box = (Box {less|same|(+ 1)|(div 1)|(\_ -> error "box")|(\_ -> error "box")})

caller = main :: $N -> $N -> $N
  main x y = {$guarded|$guarded|$guarded|$entry|if $guarded {>|>=} $k then 0 else main x y}
guarded = (if $Condition then $entry else 0)
entry = f {x|x|x|$k} y $box

[recursion]
stop = x {<=|<=|<=|==|<} {0|$k}
next = {(x - 1)|(x - 1)|(x - 1)|(x - $k)|(less x)|(div x 2)|{x|(unbox b x)}} {y|y|(y + 1)}
measure = {x|x|x - $k|x + y}
Condition = x {>=|>=|>} {0|$k}
claim = r {<=|<=|<=|>=|<} {x|x|$k|max x y}
[recursion]
stop = x {>=|>=|>=|==|>} y
next = {(x + 1) y|(x + 1) y|(x + $k) y|x (less y)|(x + 1) (y + $k)}
measure = {y - x|y - x + 1|y - x + $k|{y|x}}
Condition = x {<=|<=|<|>=} y
claim = r {>=|>=|==|>} {y|x}
-- The argument is a result, so the proof rests on the `ensures`.
[recursion]
stop = x {<=|<=|==} 0
next = {(f (x - 1) y b)|(f (x - 1) y b - $k)|(f (less x) y b + $k)} y
result = {0|x}
result = {0|x}
measure = x
Condition = x >= {0|$k}
claim = r {<=|<=|<} {x|max x 0|0}
[]

?lower = lower :: $N -> $N -> Bool
  lower new old = {new < old && 0 <= new|new < old|new <= old|checked new && new < old|spin new < old}
?closer = closer :: $N -> $N -> $N -> Bool
  closer bound new old = old {<|<|<=} new {&& new <= bound|&& old < bound|}
?checked = checked :: $N -> Bool
  checked n = n {>|>=} $k ∨ error "checked"
?positive = positive :: $N -> Maybe $N
  positive n = if n {>|>=} 0 then Just n else Nothing
?downFrom = downFrom :: $N -> [$N]
  downFrom n = if n <= 0 then [] else n : downFrom (n - 1)
?spin = {||partial spin|ensures spin n r = {False|r == 0}}
  spin :: $N -> $N
  spin n = if n {==|<=|>} $k then 0 else spin {n|(n - 1)}
?pair = pair :: $N -> $N -> ($N, $N)
  pair m n = {(m, n)|(m, n)|(n, m)|(m, div m n)}
?parts = parts :: Box -> ($N -> $N, $N)
  parts (Box g) = (g, {0|g 0})
?unbox = unbox :: Box -> $N -> $N
  unbox (Box g) n = g n
?same = same :: $N -> $N
  same n = {n|n|if n == $k then error "same" else n}
?less = {||ensures less n r = {r < n|r <= n|n > 0 ==> r < n}|requires less n = n > 0}
  less :: $N -> $N
  less n = {n - 1|n - 1|n - $k}
)grammar";
