(* ---- Errors, comparison and text ---- *)

Definition divide {A} (is_zero : bool) (quotient : A) := if is_zero then None else Some quotient.
Definition div m n := divide (n =? 0) (m / n).
Definition modulo m n := divide (n =? 0) (m mod n).
Definition quot m n := divide (n =? 0) (Z.quot m n).
Definition rem m n := divide (n =? 0) (Z.rem m n).
Definition nat_div m n := divide (n =? 0)%N (m / n)%N.
Definition nat_modulo m n := divide (n =? 0)%N (m mod n)%N.

(* Values compare by constructor, and then field by field. *)
Class Ord (A : Type) := order : A -> A -> comparison.
Definition then_by (first second : comparison) := match first with Eq => second | _ => first end.
Definition equal {A} {_ : Ord A} (x y : A) := match order x y with Eq => true | _ => false end.
Definition less {A} {_ : Ord A} (x y : A) := match order x y with Lt => true | _ => false end.
Definition at_most {A} {_ : Ord A} (x y : A) := match order x y with Gt => false | _ => true end.

#[global] Instance Z_order : Ord Z := Z.compare.
#[global] Instance N_order : Ord N := N.compare.
#[global] Instance unit_order : Ord unit := fun _ _ => Eq.
#[global] Instance bool_order : Ord bool := Bool.compare.
#[global] Instance pair_order {A B} (a : Ord A) (b : Ord B) : Ord (A * B) :=
  fun x y => let (x1, x2) := x in let (y1, y2) := y in then_by (a x1 y1) (b x2 y2).
#[global] Instance list_order {A} (a : Ord A) : Ord (list A) :=
  fix go xs ys :=
    match xs, ys with
    | [], [] => Eq
    | [], _ => Lt
    | _, [] => Gt
    | x :: xs, y :: ys => then_by (a x y) (go xs ys)
    end.

Lemma Z_equal (x y : Z) : equal x y = (x =? y).
Proof. symmetry. apply Z.eqb_compare. Qed.
Lemma N_equal (x y : N) : equal x y = (x =? y)%N.
Proof. symmetry. apply N.eqb_compare. Qed.
Lemma Z_less (x y : Z) : less x y = (x <? y). Proof. reflexivity. Qed.
Lemma N_less (x y : N) : less x y = (x <? y)%N. Proof. reflexivity. Qed.
Lemma Z_at_most (x y : Z) : at_most x y = (x <=? y). Proof. reflexivity. Qed.
Lemma N_at_most (x y : N) : at_most x y = (x <=? y)%N. Proof. reflexivity. Qed.

(* A string is a list of code points. *)
Definition text (s : String.string) : list Z :=
  List.map (fun c => Z.of_N (Ascii.N_of_ascii c)) (String.list_ascii_of_string s).

(* ---- Sums over lists, for measures ---- *)

Fixpoint count {A} (test : A -> bool) (xs : list A) : N :=
  match xs with [] => 0 | x :: xs => (if test x then 1 else 0) + count test xs end.
Fixpoint extreme {A} (pick : Z -> Z -> Z) (f : A -> Z) (xs : list A) : Z :=
  match xs with [] => 0 | [x] => f x | x :: xs => pick (f x) (extreme pick f xs) end.
Fixpoint greatest {A} (f : A -> N) (xs : list A) : N :=
  match xs with [] => 0 | x :: xs => N.max (f x) (greatest f xs) end.

Lemma count_nil {A} test : @count A test [] = 0%N. Proof. reflexivity. Qed.
Lemma count_cons {A} test (x : A) xs :
  count test (x :: xs) = ((if test x then 1 else 0) + count test xs)%N.
Proof. reflexivity. Qed.
Lemma extreme_nil {A} pick f : @extreme A pick f [] = 0. Proof. reflexivity. Qed.
Lemma extreme_cons {A} pick f (x : A) xs :
  extreme pick f (x :: xs) = if xs then f x else pick (f x) (extreme pick f xs).
Proof. destruct xs; reflexivity. Qed.
Lemma greatest_nil {A} f : @greatest A f [] = 0%N. Proof. reflexivity. Qed.
Lemma greatest_cons {A} f (x : A) xs : greatest f (x :: xs) = N.max (f x) (greatest f xs).
Proof. reflexivity. Qed.

#[global] Hint Rewrite Z_equal N_equal Z_less N_less Z_at_most N_at_most
  @count_nil @count_cons @extreme_nil @extreme_cons @greatest_nil @greatest_cons : norms.
