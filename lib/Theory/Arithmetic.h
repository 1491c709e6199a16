// Products and quotients of variables, as SMT-LIB text.
//
// Nonlinear arithmetic is undecidable, and a solver can spend very long on a small problem. So
// `times` is first an uninterpreted function with some laws of ordered rings, whose instances are
// linear. Only a theorem that asks for it gets the solver's own product.
#pragma once

#include <llvm/ADT/StringRef.h>

namespace termcheck::theory {

/// `plus` is a sum under a product: unlike `+`, it can be part of a pattern.
constexpr llvm::StringLiteral productDeclarations = R"((declare-fun times (Int Int) Int)
(declare-fun plus (Int Int) Int)
(declare-fun quotient (Int Int) Int)
(declare-fun remainder (Int Int) Int)
(assert (forall ((a Int) (b Int)) (! (= (plus a b) (+ a b)) :pattern ((plus a b)) :weight 0)))
(assert (forall ((a Int) (m Int))
  (! (let ((r (remainder a m))) (and
    (=> (< m 0) (and (< m r) (<= r 0)))
    (=> (< 0 m) (and (<= 0 r) (< r m)))
    (=> (and (<= 0 a) (< a m)) (= r a))
    (=> (and (<= m a) (< a (* 2 m))) (= r (- a m)))
    (=> (and (<= (- m) a) (< a 0)) (= r (+ a m)))))
  :pattern ((remainder a m)) :weight 0)))
(assert (forall ((a Int) (m Int))
  (! (or (= m 0) (= a (+ (times m (quotient a m)) (remainder a m))))
  :pattern ((quotient a m)) :weight 0)))
(assert (forall ((a Int) (m Int) (c Int))
  (! (or (= m 0) (= a (+ (times m (quotient a m)) (remainder a m))))
  :pattern ((remainder a m) (times m c)) :weight 0)))
)";

constexpr llvm::StringLiteral exactProducts = R"((assert (forall ((a Int) (b Int))
  (! (= (times a b) (* a b)) :pattern ((times a b)) :weight 0)))
(assert (forall ((a Int) (m Int))
  (! (or (= m 0) (= a (+ (times m (quotient a m)) (remainder a m))))
  :pattern ((remainder a m)) :weight 0)))
)";

/// The bounds come from (|a| - 1)(|b| - 1) ≥ 0 and (a - 2)(b - 2) ≥ 0.
constexpr llvm::StringLiteral lawsOfProducts = R"((assert (forall ((a Int) (b Int))
  (! (let ((p (times a b))) (and
    (= p (times b a))
    (=> (= a 0) (= p 0)) (=> (= a 1) (= p b)) (=> (= a (- 1)) (= p (- b)))
    (=> (and (<= 2 a) (<= 2 b)) (<= (- (* 2 (+ a b)) 4) p))
    (=> (and (<= 1 a) (<= b (- 1))) (<= p (+ (- b a) 1)))
    (=> (and (<= a (- 1)) (<= b (- 1))) (<= (- (- 1) a b) p))))
  :pattern ((times a b)) :weight 0)))
(assert (forall ((a Int) (b Int) (c Int))
  (! (let ((gap (- (times a c) (times a b))) (sum (+ (times a b) (times a c)))) (and
    (=> (= c (+ b 1)) (= gap a))
    (=> (< b c) (ite (<= 0 a) (<= a gap) (<= gap a)))
    (=> (= (+ b c) 0) (= sum 0))
    (=> (= (+ b c) (- 1)) (= sum (- a)))
    (=> (and (<= 0 a) (< 0 (+ b c))) (<= a sum))
    (=> (and (<= 0 a) (< (+ b c) (- 1))) (<= sum (* (- 2) a)))))
  :pattern ((times a b) (times a c)) :weight 0)))
(assert (forall ((a Int) (b Int) (m Int))
  (! (let ((r (remainder a m)) (s (remainder b m))) (let ((t (+ r (- b a)))) (=> (< 0 m) (and
    (=> (and (<= 0 t) (< t m)) (= s t))
    (=> (and (<= m t) (< t (* 2 m))) (= s (- t m)))
    (=> (= (+ a b) 0) (ite (= r 0) (= s 0) (= (+ r s) m)))))))
  :pattern ((remainder a m) (remainder b m)) :weight 0)))
(assert (forall ((a Int) (b Int) (c Int))
  (! (= (times (plus a b) c) (+ (times a c) (times b c))) :pattern ((times (plus a b) c)) :weight 2)))
(assert (forall ((a Int) (b Int) (c Int))
  (! (= (times (times a b) c) (times a (times b c))) :pattern ((times (times a b) c)) :weight 4)))
)";

} // namespace termcheck::theory
