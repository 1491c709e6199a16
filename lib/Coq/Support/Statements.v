(* ---- Tactics for the statements about a function ---- *)

(* From a function to its graph, and back. *)
Ltac runs body :=
  constructor; intros; subst; apply holds_intro;
  lazymatch goal with |- returns _ ?c _ => exact (value_returns body c _) end.
Ltac gives :=
  intros; constructor; intros; apply holds_intro; intros;
  lazymatch goal with run : returns ?body ?c ?r |- _ =>
    try exists (returns_domain body c r I run); refine (value_unique body c r _ run _); trivial
  end.

(* Of two proofs of one condition, keeps one. *)
Ltac one_proof :=
  match goal with p : ?P, q : ?P |- _ =>
    lazymatch type of P with Prop => idtac end;
    repeat match goal with |- context [?f q] =>
      let same := fresh in let h := head_of f in
      assert (same : f q = f p) by (cbv beta delta [h];
        lazymatch goal with |- value ?body ?c ?one = value _ _ ?other =>
          exact (value_same body c one other I)
        end);
      revert same; generalize (f q); intros ? ->
    end;
    clear q
  end.

(* Where the steps made a function [g], shows that it is the lambda in the goal. *)
Ltac same_lambda :=
  match goal with
  | given : Extensionality, g : ?X -> _, each : forall x : ?X, @?P x
    |- context [fun x : ?X => @?lambda x] =>
      lazymatch P with context [g] => idtac end;
      let same := fresh in let x := fresh "x" in
      assert (same : g = lambda);
      [ apply given; intro x; specialize (each x); revert each; generalize (g x); intros
      | clear each; subst g ]
  | given : Extensionality, g : ?X -> _, each : forall x : ?X, @?P x |- _ =>
      lazymatch P with context [g] => idtac end;
      match goal with
      | |- context [g ?x] => generalize (each x); generalize (g x); intros
      | |- g = _ => apply given; intro
      | |- ?f g = ?f _ => apply (f_equal f)
      end
  end.

(* The context says how the body went, and the goal is the same body as an equation. *)
Ltac follow reduce :=
  tidy reduce; tryif first [learn | same_lambda] then follow reduce else
  lazymatch goal with
  | H : forall p : ?P, _ = _, p : ?P |- _ => specialize (H p); follow reduce
  | _ : yields _ (match ?t with _ => _ end) _ |- _ => case_of t; follow reduce
  | |- exists _ : ?P, _ =>
      repeat one_proof; lazymatch goal with |- exists _ : ?P, _ =>
        let p := constr:(ltac:(assumption) : P) in let p := eval cbv beta in p in exists p
      end; follow reduce
  | _ =>
      first [ repeat one_proof; reflexivity
            | unfold_call; follow reduce | split_case ltac:(fun t => idtac); follow reduce ]
  end.

Ltac equation body c value graph reduce :=
  generalize (returns_unfold body c value graph); generalize value; intros;
  lazymatch value with _ ?d => try clear d | _ => idtac end; follow reduce.

Ltac copies_by_graph reduce :=
  graph_step; conjuncts ltac:(idtac; unwrap; intros; apply holds_intro; follow reduce).

Lemma exists_iff X (P Q : X -> Prop) : (forall x, P x <-> Q x) -> ex P <-> ex Q.
Proof. firstorder. Qed.

Ltac same_steps :=
  cbn beta iota zeta delta [yields];
  lazymatch goal with
  | |- yields _ (match ?t with _ => _ end) _ <-> _ => case_of t; same_steps
  | |- (exists _, _) <-> (exists _, _) => apply exists_iff; intro; same_steps
  | |- _ /\ _ <-> _ /\ _ => apply and_iff_compat_l; same_steps
  | |- (exists _, _) <-> _ => split; [intros (? & ? & <-) | eexists; split]; eauto
  | |- _ => reflexivity
  end.

Ltac rules body :=
  etransitivity; [apply evaluates_yields|];
  lazymatch goal with |- yields _ ?s _ <-> _ =>
    let opened := eval cbv beta delta [body] in s in change s with opened
  end; same_steps.
