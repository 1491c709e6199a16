(* The normalizer of direct-normalizer.fl returns, with no error, on every well-typed term. The
   claim is from Abel and Chapman, "Normalization by evaluation in the delay monad" (2014).
   docs/finishing-in-coq.md says how to check this file. *)

From Coq Require Import NArith List.
Require Import DirectNormalizer.
Import ListNotations.

Inductive typed (context : list Ty) : Term -> Ty -> Prop :=
| typed_var i a : index context i = Some a -> typed context (Var i) a
| typed_lam t a b : typed (a :: context) t b -> typed context (Lam t) (Arrow a b)
| typed_app t u a b : typed context t (Arrow a b) -> typed context u a -> typed context (App t u) b.

(* ---- Calls that succeed ---- *)

(* The call whose graph is [returns] has the result [r], and no other. *)
Definition gives {A} (returns : option A -> Prop) (r : A) : Prop :=
  forall s, returns s <-> Some r = s.

(* Steps over such a call in the rules of a function. *)
Lemma step {A returns} {r : A} {rest : option A -> Prop} {P : Prop} :
  gives returns r -> (rest (Some r) <-> P) -> (exists s, returns s /\ rest s) <-> P.
Proof.
  intros E <-. split.
  - intros (s & H & next). apply E in H. now subst.
  - exists (Some r). now rewrite (E _).
Qed.

(* Such a call is in the domain, and the function has that value there. *)
Lemma gives_value {A returns} {r : A} {domain : Prop} {f : domain -> option A} :
  gives returns r -> (domain <-> exists s, returns s) -> (forall d, returns (f d)) ->
  domain /\ forall d, f d = Some r.
Proof.
  intros E defined graph. split.
  - apply defined. exists (Some r). now apply E.
  - intro d. symmetry. apply E, graph.
Qed.

(* ---- The logical relation ---- *)

(* A neutral that can be read back under any number of binders. *)
Definition readable (w : Neutral) : Prop :=
  forall depth, exists t, gives (readNeutral_returns depth w) t.

(* A good function gives a good result on each good argument. *)
Fixpoint good (a : Ty) (v : Value) : Prop :=
  match a with
  | Base => exists w, v = Stuck Base w /\ readable w
  | Arrow a b => forall u, good a u -> exists r, gives (apply_returns v u) r /\ good b r
  end.

(* ---- Well-typed terms evaluate to good values ---- *)

Lemma index_good {context env} : Forall2 good context env ->
  forall i a, index context i = Some a -> exists v, index env i = Some v /\ good a v.
Proof.
  induction 1 as [| b v context env Hv _ IH]; cbn; intros i a found; [discriminate |].
  destruct (i =? 0)%N; [injection found as <- |]; eauto.
Qed.

Lemma eval_good {context t a} : typed context t a ->
  forall env, Forall2 good context env -> exists v, gives (eval_returns t env) v /\ good a v.
Proof.
  induction 1 as [context i a found | context t a b _ IH | context t u a b _ IHt _ IHu];
    intros env Henv.
  - destruct (index_good Henv i a found) as (v & Ev & Hv).
    exists v. split; [| exact Hv]. intro s. now rewrite eval_rules, Ev.
  - exists (Closure t env). split; [intro s; now rewrite eval_rules |].
    intros u Hu. destruct (IH (u :: env)) as (r & Er & Hr); [now constructor |].
    exists r. split; [| exact Hr]. intro s. rewrite apply_rules. now apply (step Er).
  - destruct (IHt env Henv) as (f & Ef & Hf), (IHu env Henv) as (v & Ev & Hv).
    destruct (Hf v Hv) as (r & Er & Hr). exists r. split; [| exact Hr].
    intro s. rewrite eval_rules. now apply (step Ef), (step Ev), (step Er).
Qed.

(* ---- Readable neutrals are good, and good values can be read back ---- *)

Lemma level_readable l : readable (Level l).
Proof. intro depth. eexists. intro s. now rewrite readNeutral_rules. Qed.

(* At a function type, each half needs the other at the type of the argument. *)
Lemma reflect_reify a :
  (forall w, readable w -> good a (Stuck a w)) /\
  (forall v, good a v -> forall depth, exists t, gives (readBack_returns depth a v) t).
Proof.
  induction a as [| a [reflect_a reify_a] b [reflect_b reify_b]]; split.
  - cbn. eauto.
  - intros v (w & -> & Hw) depth. destruct (Hw depth) as [t Et].
    exists t. intro s. rewrite readBack_rules. now apply (step Et).
  - intros w Hw u Hu. exists (Stuck b (Applied w a u)).
    split; [intro s; now rewrite apply_rules |]. apply reflect_b. intro depth.
    destruct (Hw depth) as [t Et], (reify_a u Hu depth) as [n En].
    exists (App t n). intro s. rewrite readNeutral_rules. now apply (step Et), (step En).
  - intros f Hf depth. destruct (Hf _ (reflect_a _ (level_readable depth))) as (r & Er & Hr).
    destruct (gives_value Er (apply_defined _ _) (apply_graph _ _)) as [d applied].
    destruct (reify_b r Hr (depth + 1)%N) as [t Et].
    exists (Lam t). intro s. rewrite readBack_rules. split.
    + intros [d' H]. rewrite applied in H. now apply (step Et (iff_refl _)) in H.
    + exists d. rewrite applied. exists (Some t). now rewrite (Et _).
Qed.

Lemma variables_good context : Forall2 good context (variables context).
Proof. induction context; constructor; [apply reflect_reify, level_readable | assumption]. Qed.

(* ---- The theorem ---- *)

Theorem normalize_converges {context t a} : typed context t a ->
  normalize_domain context a t /\ forall d, normalize context a t d <> None.
Proof.
  intro Ht. destruct (eval_good Ht _ (variables_good context)) as (v & Ev & Hv).
  destruct (proj2 (reflect_reify a) v Hv (length context)) as [n En].
  destruct (gives_value Ev (eval_defined _ _) (eval_graph _ _)) as [d1 evaluated].
  destruct (gives_value En (readBack_defined _ _ _) (readBack_graph _ _ _)) as [d2 read].
  split.
  - apply normalize_defined. exists (Some n). apply normalize_rules.
    exists d1. rewrite evaluated. now exists d2.
  - intro d. destruct (normalize_equation _ _ _ d) as [d3 E]. rewrite evaluated in E.
    destruct E as [d4 ->]. now rewrite read.
Qed.

(* ---- A total normalizer ---- *)

Definition present {A} (x : option A) : x <> None -> A :=
  match x with Some r => fun _ => r | None => fun H => False_rect A (H eq_refl) end.

Definition normal_form {context t a} (H : typed context t a) : Term :=
  let d := proj1 (normalize_converges H) in
  present (normalize context a t d) (proj2 (normalize_converges H) d).

(* With a free f : Base -> Base, the term (\g x. g (g x)) f has the normal form \x. f (f x). *)
Definition twice := Lam (Lam (App (Var 1) (App (Var 1) (Var 0)))).

Lemma twice_typed : typed [Arrow Base Base] (App twice (Var 0)) (Arrow Base Base).
Proof. repeat econstructor. Qed.

Example twice_normal : normal_form twice_typed = Lam (App (Var 1) (App (Var 1) (Var 0))).
Proof. vm_compute. reflexivity. Qed.

Print Assumptions normal_form.
