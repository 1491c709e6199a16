// SMT-LIB in which a name has several meanings, or a guard stands in a `define-fun`.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::smtNames = R"grammar(
program = <helpers>
  {$overloaded|$likeOperator|$sharedConstructor|$sharedConstructor|$guardInMacro}

k = {0|1|1|2}
list = (declare-datatype L ((nil) (cons (hd Int) (tl L))))
intStop = ({<=|<=|=} n {0|$k})
intNext = {(- n 1)|(- n 1)|(- n $k)|n|(div n 2)}

-- Which `f` a call means decides whether it is a descent.
overloaded = $list
  (define-funs-rec ((f ((n Int)) Int) (f ((l L)) Int))
    ((ite $intStop 0 (f {$intNext|$intNext|(cons (- n $k) nil)|nil}))
     (ite ((_ is nil) l) 0 (f {(tl l)|(tl l)|(hd l)|l}))))
overloaded = (define-fun-rec f ((x $Other)) Int {0|(f x)})
  (define-fun-rec f ((n Int)) Int (ite $intStop 0 (f {$intNext|$other})))
overloaded = (define-fun-rec f ((n Int)) Int (ite $intStop 0 (f $intNext)))
  (define-fun-rec f ((x $Other)) Int (f {x|$k|$other}))
  (define-fun g ((n Int)) Int (f {n|$other}))
overloaded = (define-fun-rec f ((n Int) (m Int)) Int (ite $intStop m (f $intNext m)))
  (define-fun-rec f ((n Int)) Int (ite $intStop 0 (f {$intNext|n n})))

-- No theory has these operators at these sorts. Z3 rounds a real that is passed for an integer.
likeOperator = (define-fun-rec $Operator ((b $Other) (n Int)) Int
    (ite $intStop 0 (+ 1 ($Operator b {$intNext|$misfit|$misfit}))))
likeOperator = (define-fun-rec $Operator ((n Int) (b $Other) (c Bool)) Int
    (ite $intStop 0 ($Operator {$intNext|$misfit} b c)))
Operator = {exp|sin|sqrt|select|store|concat|extract|repeat|const|bvadd|rem|to_int|to_real|str.len}
misfit = {(/ n 2)|(to_real n)|(+ n 0.5)|(- n 1.0)}
-- The script's function and the theory's stand side by side.
likeOperator = $list
  (define-fun-rec $Length ((l L)) Int (ite ((_ is nil) l) 0 (+ 1 ($Length {(tl l)|(tl l)|l}))))
  (define-fun-rec f ((l L) (s String) (n Int)) Int
    (ite (>= n ($Length {l|s})) 0 (f {l|(cons n l)} {s|(str.++ s "a")} (+ n $k))))
Length = {str.len|seq.len}
-- It has the very sorts of an operator that a logic need not have.
likeOperator = (define-fun rem ((a Int) (b Int)) Int {a|b|(mod a b)|(- b 1)})
  (define-fun-rec f ((a Int) (b Int)) Int (ite (<= b 0) a (f b (rem a b))))

sharedConstructor = $datatypes
  (define-fun-rec f ((l L) (s (Seq L)) (n Int)) Int $inspection)
datatypes = $rival
  $list
datatypes = $rival
  $list
datatypes = $list
  $rival
rival = (declare-datatype U ({(nil)|(nil)|(nil)|$rivalConstructors|$rivalConstructors}))
rivalConstructors = {(one) (nil)|(cons (hd Int) (tl U)) (nil)|(cons (tl Int))|(cons (tl Int) (hd Int))}
inspection = (match $scrutinee ((nil {0|0|$branch}) ({other|other|(cons h t)} $branch)))
inspection = (match $scrutinee ((nil 0) (other $branch)))
inspection = (match $scrutinee (((cons h t) {0|$branch|(f t s n)}) ({other|nil} $branch)))
inspection = (ite ((_ is {nil|cons}) $scrutinee) {0 $branch|$branch 0})
-- The later ones get their sort from an operator of a theory.
scrutinee = {l|(seq.nth s 0)|(seq.nth (seq.unit l) 0)|(select ((as const (Array Int L)) l) n)}
branch = {(f l s n)|(+ 1 (f l s n))|(f (tl l) s n)|(ite $intStop 0 (f l s $intNext))}

guardInMacro = (define-fun-rec f ((n Int)) Int $guarded)
guardInMacro = (define-fun-rec p ((n Int)) Bool ({either $intStop|both (not $intStop)} (p $intNext)))
guarded = {(choose $intStop 0 $call)|(choose (not $intStop) $call 0)|(unless $intStop $call)}
guarded = {(first {0 $call|$call 0})|(let ((r $call)) (choose $intStop 0 r))|(above n $call)}
call = {(f $intNext)|(+ 1 (f $intNext))}

?above = (define-fun above ((r Int) (n Int)) Int (unless (<= r $k) n))
?unless = (define-fun unless ((c Bool) (a Int)) Int {(choose c 0 a)|(ite c 0 (+ a a))})
?choose = (define-fun choose ((c Bool) (a Int) (b Int)) Int {(ite c a b)|(ite c a b)|(ite c b a)})
?first = (define-fun first ((a Int) (b Int)) Int a)
?either = (define-fun either ((a Bool) (b Bool)) Bool {(or a b)|(ite a true b)|(or b a)})
?both = (define-fun both ((a Bool) (b Bool)) Bool {(and a b)|(=> a b)|(xor a b)})

[other sort]
Other = Real
other = {1.5|(to_real $k)|(/ 1 2)}
[other sort]
Other = (_ BitVec 4)
other = {#x1|(bvadd #x1 #x2)}
[other sort]
Other = String
other = {"a"|(str.++ "a" "b")}
[other sort]
Other = (Seq Int)
other = (seq.unit $k)
)grammar";
