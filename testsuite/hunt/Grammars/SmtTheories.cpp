// SMT-LIB over the sorts of theories. The steps sit at the edges where a model is likely to be
// wrong: a vector wraps, a real falls by less and less, an index is out of range, a divisor is 0.

#include "Grammars.h"

const char *const termcheck::hunt::grammars::smtTheories = R"grammar(
program = <helpers>
  (define-fun-rec f ($parameters) Int $body)
body = (ite $stop 0 $around)
body = (ite $stop 0 $around)
body = (ite (or $stop $stop) 0 $around)
body = (ite (not $stop) {$around|(ite $stop $around $around)} 0)
around = {(f $next)|(+ 1 (f $next))}
k = {0|1|1|2|3}
anyInt = {$k|$k|(- 1)|(- 2)}

Bits = (_ BitVec $Width)
bits = {$zero|$one|$one|(_ bv2 $Width)|(_ bv3 $Width)|$edge}
order = bv{u|u|s}{le|lt}
Wider = {zero|sign}_extend

[width]
Width = 3
top = 2
zero = #b000
one = #b001
edge = {#b111|#b110|#b100|#b011}
[width]
Width = 4
top = 3
zero = #x0
one = #x1
edge = {#xf|#xE|#x8|#x7}
[width]
Width = 8
top = 7
zero = #x00
one = (_ bv1 8)
edge = {#xff|#xfe|#x80|#x7f}
[width]
Width = 64
top = 63
zero = (_ bv0 64)
one = (_ bv1 64)
edge = {#xffffffffffffffff|#x8000000000000000|#x7fffffffffffffff}

[theory]
parameters = (x $Bits)
stop = {(= x $zero)|(= x $bits)|($order x $bits)|($order x $zero)|(<= (bv2nat x) $k)}
next = {(bvsub x $one)|(bv{sub|add} x $bits)|(bv{lshr|ashr|shl} x $bits)|(bv{udiv|sdiv} x $bits)}
[theory]
parameters = (x $Bits)
stop = {(= x $zero)|(= x $zero)|($order x $bits)|(= ((_ extract 0 0) x) #b{0|1})}
next = {(bv{and|or|xor} x (bvsub x $one))|(bv{neg|not} x)|(bv{mul|urem|srem|smod|and} x $bits)}
next = {(concat #b{0|1} ((_ extract $top 1) x))|((_ int2bv $Width) (- (bv2nat x) $k))}
next = ((_ extract $Width 1) ((_ $Wider 1) x))
[theory]
parameters = (x $Bits) (y $Bits)
stop = {(bv{u|u|s}{ge|gt} x y)|(bv{u|s}{ge|gt} x {y|$edge})|(= x y)|($order y (bvadd x $bits))}
next = {(bvadd x $one) y|(bvadd x $bits) y|x (bvsub y $bits)|(bvadd x $one) (bvadd y $bits)}
[theory]
parameters = (x $Bits) (y $Bits)
stop = {(= y $zero)|(= x $zero)|($order x y)}
next = {y (bv{urem|urem|srem|smod} x y)|(bv{sub|udiv|urem|lshr} x y) y}
[theory]
parameters = (x $Bits) (n Int)
stop = {(>= n (bv2nat x))|(>= (bv2nat x) n)|(bvuge ((_ int2bv $Width) n) x)}
next = {x (+ n $k)|(bv{add|sub} x $bits) n}

[theory]
parameters = (x Real)
stop = ({<=|<=|<|=} x {0.0|0|$real})
next = {(- x $real)|(- x $real)|(/ x {2.0|2|$real})|(* x $real)|(- x (/ x 4.0))}
next = {(to_real (to_int x))|(to_real (- (to_int x) $k))|(- (/ x 2.0) $real)}
[theory]
parameters = (x Real) (y Real)
stop = {({>=|>|=} x y)|(<= (- y x) $real)|(or (<= y {0.0|$real}) (<= x 0.0))}
next = {(+ x $real) y|(/ (+ x y) 2.0) y|(- x y) {y|(/ y 2.0)}|(+ x $real) (+ y $real)}
[theory]
parameters = (x Real) (n Int)
stop = {(>= (to_real n) x)|(>= n (to_int x))|(is_int x)|(<= n 0)|(and (< 0.0 x) (< x 1.0))}
next = {x (+ n $k)|(- x $real) n|x (to_int (- (to_real n) $real))|x (to_int (/ (+ n $k) 2))}

[theory]
parameters = (s (Seq Int))
stop = {(= (seq.len s) {0|$k})|(<= (seq.len s) {0|$k})|(= s (as seq.empty (Seq Int)))}
stop = {(= (seq.len s) 0)|(= (seq.nth s $k) 0)|(not (seq.contains s (seq.unit $k)))}
next = {$subsequence|$subsequence|(seq.++ $subsequence {(seq.unit $k)|(seq.at s $anyInt)})}
subsequence = (seq.extract s {1|$anyInt} {(- (seq.len s) {1|$k})|(seq.len s)|$anyInt})
[theory]
parameters = (s String)
stop = {(= s "")|(<= (str.len s) {0|$k|(str.len $string)})|(not (str.contains s $string))}
stop = {(= s "")|(not (str.{prefixof|suffixof} $string s))|(< (str.indexof s $string $k) 0)}
next = {$substring|$substring|(str.++ $substring $string)|(str.replace s $string $string)}
next = {$substring|(str.at s $anyInt)}
substring = (str.substr s {1|$anyInt|(str.len $string)} {(- (str.len s) $k)|(str.len s)})
[theory]
parameters = (s String) (n Int)
stop = {({>=|>=|>|=} n (str.len s))|(= (str.at s n) "")|(or (< n 0) (>= n (str.len s)))}
next = {s (+ n {1|$k})|(str.++ s $string) (+ n $k)|s (+ n (str.len {$string|(str.at s n)}))}
next = {s (+ (str.indexof s $string n) $k)|(str.substr s n (str.len s)) {n|1}}
[theory]
parameters = (n Int)
stop = (<= n 0)
next = (- n {(str.len $string)|(- (str.len $string) $k)|(- $k (str.len $string))})
next = (str.len (str.substr "abc" $anyInt {n|(- n 1)}))

[theory]
parameters = (a Int) (b Int)
stop = {({<=|=|=|>=} b 0)|(<= a 0)|({<|<=|>=} (rem a b) 0)|(= (rem a {b|$anyInt}) 0)}
next = {b ({rem|rem|mod} a b)|(rem a {b|$anyInt}) b|(- a (rem {a|1} b)) b|a (rem a b)}
[theory]
parameters = (n Int)
stop = {(<= n 0)|(>= n 0)|(= n 0)}
next = ({-|+} n (rem {n|$anyInt} {2|3|(- 2)|(- 3)|0}))

[theory]
parameters = (n Int)
stop = {({>=|>=|=|<=} n bound)|(>= n (oracle {n|$k|bound}))|(or (<= bound 0) (<= n 0))|(holds n)}
next = {(+ n 1)|(+ n {$k|bound})|(- n {1|bound|(oracle n)})|(oracle n)}
[theory]
parameters = (n Int) (m Int)
stop = {(>= n (oracle m))|(>= n (oracle m))|(= (oracle n) (oracle m))|(>= (oracle n) bound)}
next = {(+ n 1) m|(+ n 1) (+ m $k)|m {m|n}}
-- A parameter hides the constant of its name.
[theory]
parameters = (n Int) (bound Int)
stop = (>= n {bound|limit})
next = (+ n 1) {bound|(+ bound $k)|limit}
[theory]
parameters = (x Real)
stop = {(<= x 0.0)|(or (<= gap {0.0|$real}) (<= x 0.0))|(>= x gap)}
next = {(- x gap)|(+ x $real)|(* x gap)}
[]

real = {1.0|1.0|0.5|0.25|1.5|2.0|0.0|(/ 1.0 3.0)|(- 1.0)}
string = {""|"a"|"a"|"b"|"ab"|"aa"|""""|"\u⟦61⟧"|"\u0061"|"\a"}

?limit = (define-fun limit () Int (+ bound $k))
?bound = {(declare-const bound Int)|(declare-fun bound () Int)}
?oracle = (declare-fun oracle (Int) Int)
?holds = (declare-fun holds (Int) Bool)
?gap = (declare-const gap Real)
)grammar";
