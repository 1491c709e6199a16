(* ---- General recursion ----

   A body is written as a tree of the calls that it makes (McBride, "Turing-completeness totally
   free", 2015). That needs no termination, and gives the function's graph and its domain (Bove and
   Capretta, "Modelling general recursion in type theory", 2005). On the domain, each call is
   accessible, and the function is defined by recursion on that proof. *)

(* Coq cannot show that [h f = h g] from [forall x, f x = g x]. So where a recursive call is handed
   to an unknown function, the equation has this premise. The definition needs none. *)
Definition Extensionality :=
  forall (X Y : Type) (f g : X -> Y), (forall x, f x = g x) -> f = g.

Section Recursion.
Context {call : Type} {result : call -> Type} {premise : Prop}.

Inductive steps (A : Type) : Type :=
| Return (a : A)
| Call (c : call) (next : result c -> steps A)
(* A call of an earlier function that has a condition. *)
| Use {X} {P : Prop} (f : P -> X) (same : forall p q, f p = f q) (next : X -> steps A)
(* A function value that makes calls. *)
| Lambda {X Y} (given : premise -> Extensionality) (f : X -> steps Y) (next : (X -> Y) -> steps A).
Arguments Return {A}. Arguments Call {A}. Arguments Use {A X P}. Arguments Lambda {A X Y}.

Definition Require {A} (P : Prop) (next : steps A) :=
  Use (fun _ : P => tt) (fun _ _ => eq_refl) (fun _ => next).

Variable body : forall c, steps (result c).
Definition graph := forall c, result c -> Prop.

Inductive evaluates : forall {A}, steps A -> A -> Prop :=
| by_return A (a : A) : evaluates (Return a) a
| by_call A c next r (a : A) :
    evaluates (body c) r -> evaluates (next r) a -> evaluates (Call c next) a
| by_use A X (P : Prop) (f : P -> X) same next p (a : A) :
    evaluates (next (f p)) a -> evaluates (Use f same next) a
| by_lambda A X Y given (f : X -> steps Y) next g (a : A) :
    (forall x, evaluates (f x) (g x)) -> evaluates (next g) a -> evaluates (Lambda given f next) a.
Definition returns : graph := fun c r => evaluates (body c) r.

(* The steps give [a], if their calls give what [R] says. *)
Fixpoint yields (R : graph) {A} (s : steps A) (a : A) : Prop :=
  match s with
  | Return b => b = a
  | Call c next => exists r, R c r /\ yields R (next r) a
  | Use f _ next => exists p, yields R (next (f p)) a
  | Lambda _ f next => exists g, (forall x, yields R (f x) (g x)) /\ yields R (next g) a
  end.

Lemma yields_more (R S : graph) A (s : steps A) a :
  (forall c r, R c r -> S c r) -> yields R s a -> yields S s a.
Proof. intro more. induction s; simpl; firstorder eauto. Qed.

Lemma evaluates_yields A (s : steps A) a : evaluates s a <-> yields returns s a.
Proof.
  split; [induction 1; simpl; eauto|].
  induction s; simpl; [intros <- | intros (? & ? & ?) | intros (? & ?) | intros (? & ? & ?)];
    econstructor; eauto.
Qed.

Lemma returns_unfold c r : returns c r -> yields returns (body c) r.
Proof. apply evaluates_yields. Qed.
Lemma returns_intro c r : yields returns (body c) r -> returns c r.
Proof. apply evaluates_yields. Qed.

Lemma evaluates_unique A (s : steps A) a b : premise -> evaluates s a -> evaluates s b -> a = b.
Proof.
  intros holds run. revert b.
  induction run as [| ? ? ? ? ? _ first _ rest | ? ? ? ? same ? p ? _ rest
                    | ? ? ? given ? ? g ? _ first _ rest];
    intros s other; apply evaluates_yields in other; simpl in other.
  - assumption.
  - destruct other as (? & <-%first & ?%evaluates_yields). auto.
  - destruct other as (q & ?%evaluates_yields). rewrite (same p q) in rest. auto.
  - destruct other as (h & each & ?%evaluates_yields). apply rest.
    replace g with h; [assumption|].
    apply (given holds). intro. symmetry. apply first, evaluates_yields, each.
Qed.

Lemma returns_unique c r s : premise -> returns c r -> returns c s -> r = s.
Proof. apply evaluates_unique. Qed.

(* Induction on the graph. [Q R] says that some facts hold of all the calls in [R]. *)
Lemma graph_induction (Q : graph -> Prop) :
  (forall R : graph, (forall c r, R c r -> exists S : graph, Q S /\ S c r) -> Q R) ->
  (forall R : graph, (forall c r, R c r -> returns c r /\ yields R (body c) r) ->
                     Q R -> Q (fun c r => yields R (body c) r)) ->
  Q returns.
Proof.
  intros pointwise step.
  pose (sound (S : graph) := forall c r, S c r -> returns c r /\ yields S (body c) r).
  pose (good c r := exists S : graph, Q S /\ sound S /\ S c r).
  assert (Q good) by (apply pointwise; intros c r (S & ? & ? & ?); eauto).
  assert (is_sound : sound good).
  { intros c r (S & ? & ok & [? ?]%ok). split; [assumption|].
    apply (yields_more S); [unfold good|]; eauto. }
  assert (closed : forall c r, yields good (body c) r -> good c r).
  { exists (fun c r => yields good (body c) r). repeat split; auto.
    - eapply returns_intro, yields_more; [apply is_sound | eassumption].
    - eapply yields_more; [apply is_sound | eassumption]. }
  apply pointwise. intros c r run. exists good. split; [assumption|].
  apply closed. unfold returns in run. induction run; simpl; eauto.
Qed.

(* Each call that the steps make is in [D], and each condition holds. *)
Fixpoint safe (D : call -> Prop) {A} (s : steps A) : Prop :=
  match s with
  | Return _ => True
  | Call c next => D c /\ forall r, returns c r -> safe D (next r)
  | @Use _ _ P f _ next => P /\ forall p, safe D (next (f p))
  | Lambda _ f next =>
      (forall x, safe D (f x)) /\
      forall g, (forall x, yields returns (f x) (g x)) -> safe D (next g)
  end.

Inductive ends : forall {A}, steps A -> Prop :=
| return_ends A (a : A) : ends (Return a)
| call_ends A c (next : result c -> steps A) :
    ends (body c) -> (forall r, returns c r -> ends (next r)) -> ends (Call c next)
| use_ends A X (P : Prop) (f : P -> X) same (next : X -> steps A) :
    P -> (forall p, ends (next (f p))) -> ends (Use f same next)
| lambda_ends A X Y given (f : X -> steps Y) (next : (X -> Y) -> steps A) :
    (forall x, ends (f x)) -> (forall g, (forall x, yields returns (f x) (g x)) -> ends (next g)) ->
    ends (Lambda given f next).
Definition domain c := ends (body c).

Lemma ends_safe A (s : steps A) : ends s <-> safe domain s.
Proof. split; [induction 1; simpl; auto | induction s; simpl; constructor; firstorder]. Qed.
Lemma domain_intro c : safe domain (body c) -> domain c.
Proof. apply ends_safe. Qed.
Lemma domain_unfold c : domain c -> safe domain (body c).
Proof. apply ends_safe. Qed.

Lemma returns_domain c r : premise -> returns c r -> domain c.
Proof.
  intros holds run. unfold returns, domain in *.
  induction run as [| ? d ? r ? run | ? ? ? ? same ? p | ? ? ? given ? ? g ? each];
    constructor; auto.
  - intros s other. rewrite <- (returns_unique d r s); assumption.
  - intro q. rewrite (same q p). assumption.
  - intros h other. replace h with g; [assumption|]. apply (given holds). intro x.
    apply (evaluates_unique _ (f x)); auto. apply evaluates_yields, other.
Qed.

(* The steps make the call [d]. *)
Fixpoint makes (d : call) {A} (s : steps A) : Prop :=
  match s with
  | Return _ => False
  | Call c next => c = d \/ exists r, returns c r /\ makes d (next r)
  | Use f _ next => exists p, makes d (next (f p))
  | Lambda _ f next =>
      (exists x, makes d (f x)) \/
      exists g, (forall x, yields returns (f x) (g x)) /\ makes d (next g)
  end.
Definition called_by d c := makes d (body c).

Lemma domain_accessible c : domain c -> Acc called_by c.
Proof.
  intro run. constructor. unfold called_by at 1. unfold domain in run.
  induction run; simpl; intros d made.
  - contradiction.
  - destruct made as [<- | (? & ? & ?)]; [constructor|]; eauto.
  - destruct made; eauto.
  - destruct made as [[] | (? & ? & ?)]; eauto.
Qed.

(* The proofs are abstracted, because vm_compute evaluates the types in them too. It would then run
   [next] several times at each step, which takes exponential time under nested continuations. *)
Fixpoint perform {A} (s : steps A) :
  safe domain s -> (forall d, makes d s -> domain d -> {r | returns d r}) ->
  {a | yields returns s a}.
Proof.
  destruct s as [a | c next | X P f same next | X Y given f next]; intros ok recur.
  - exact (exist _ a eq_refl).
  - destruct (recur c) as [r run]; [abstract (left; reflexivity) | abstract apply ok |].
    destruct (perform _ (next r)) as [a rest]; [abstract (apply ok, run) | ..].
    + intros d made. apply recur. abstract (right; exists r; auto).
    + exists a. abstract (exists r; auto).
  - assert (p : P) by abstract apply ok.
    destruct (perform _ (next (f p))) as [a rest]; [abstract apply ok | ..].
    + intros d made. apply recur. abstract (exists p; assumption).
    + exists a. abstract (exists p; assumption).
  - assert (each : forall x, {y | yields returns (f x) y}).
    { intro x. apply perform; [abstract apply ok|].
      intros d made. apply recur. abstract (left; exists x; assumption). }
    assert (function : {g | forall x, yields returns (f x) (g x)})
      by (exists (fun x => proj1_sig (each x)); intro x; apply (proj2_sig (each x))).
    destruct function as [g runs].
    destruct (perform _ (next g)) as [a rest]; [abstract (apply ok, runs) | ..].
    + intros d made. apply recur. abstract (right; exists g; auto).
    + exists a. abstract (exists g; auto).
Defined.

Fixpoint by_accessibility c (accessible : Acc called_by c) (ok : domain c) {struct accessible}
  : {r | returns c r} :=
  let (r, run) := perform (body c) (domain_unfold c ok)
                          (fun d made => by_accessibility d (Acc_inv accessible made)) in
  exist _ r (returns_intro c r run).

Lemma domain_made c d : domain c -> called_by d c -> domain d.
Proof.
  unfold called_by, domain at 1. induction 1; simpl; intro made.
  - contradiction.
  - destruct made as [<- | (? & ? & ?)]; eauto.
  - destruct made; eauto.
  - destruct made as [[] | (? & ? & ?)]; eauto.
Qed.

(* Puts 2^n constructors, lazily, in front of [later], so that computing never opens a proof. *)
Fixpoint exposed (n : nat) (later : forall c, domain c -> Acc called_by c) c (ok : domain c) :=
  match n return Acc called_by c with
  | O => later c ok
  | S n => Acc_intro c (fun d made =>
      exposed n (fun e p => exposed n later e p) d (domain_made c d ok made))
  end.

Definition value c (ok : domain c) : result c :=
  proj1_sig (by_accessibility c (exposed 64 domain_accessible c ok) ok).

Lemma value_returns c ok : returns c (value c ok).
Proof. exact (proj2_sig (by_accessibility c _ ok)). Qed.
Lemma value_unique c r : premise -> returns c r -> forall ok, value c ok = r.
Proof. intros. apply (returns_unique c); auto using value_returns. Qed.
Lemma value_same c p q : premise -> value c p = value c q.
Proof. intro. apply value_unique; auto using value_returns. Qed.
Lemma value_iff c r ok : premise -> returns c r <-> value c ok = r.
Proof. split; [intro; apply value_unique | intros <-; apply value_returns]; assumption. Qed.
Lemma domain_iff c : premise -> domain c <-> exists r, returns c r.
Proof.
  split; [intro ok; exists (value c ok) | intros []]; eauto using value_returns, returns_domain.
Qed.

Definition by_graph (Q : graph -> Prop) := Q returns.
End Recursion.

Arguments steps : clear implicits.
Arguments Return {call result premise A} & a.
Arguments Call {call result premise A} & c next.
Arguments Use {call result premise A} & {X P} f same next.
Arguments Lambda {call result premise A} & {X Y} given f next.
Arguments Require {call result premise A} & P next.
#[global] Strategy opaque [value].
