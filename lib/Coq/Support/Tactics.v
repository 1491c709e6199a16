(* ---- Tactics ----

   They run a body symbolically. What they may use stands in the context, in these wrappers. *)

(* [P] is about the calls of [head], which takes [arity] arguments. For a graph, that is 0. *)
Inductive Fact {T} (head : T) (arity : nat) (P : Prop) : Prop := fact : P -> Fact head arity P.
(* [P] puts calls of [head] in its domain. *)
Inductive Ends {T} (head : T) (P : Prop) : Prop := ending : P -> Ends head P.
(* Calls of [head] may be unfolded. *)
Inductive Unfolds {T} (head : T) (arity : nat) : Prop := unfolds.
Inductive Seen {T} (call : T) : Prop := seen.
(* Keeps [apply] from looking into the conclusion of a fact. *)
Inductive Holds (P : Prop) : Prop := holds : P -> True -> Holds P | never : False -> Holds P.
Lemma holds_intro (P : Prop) : P -> Holds P. Proof. constructor; auto. Qed.
Lemma holds_elim (P : Prop) : Holds P -> P. Proof. destruct 1; tauto. Qed.

Ltac head_of t := lazymatch t with ?f _ => head_of f | _ => t end.

(* Runs [k] on the statement of each hypothesis that is about particular values, and on the goal. *)
Ltac somewhere k :=
  match goal with
  | |- ?G => k G
  | _ : ?H |- _ =>
      lazymatch H with
      | Fact _ _ _ => fail | Ends _ _ => fail | Seen _ => fail
      | _ => k H
      end
  end.

Ltac some_call h arity k := somewhere ltac:(fun T =>
  lazymatch arity with
  | 1%nat => match T with context [h ?a] => k (h a) end
  | 2%nat => match T with context [h ?a ?b] => k (h a b) end
  | 3%nat => match T with context [h ?a ?b ?c] => k (h a b c) end
  | 4%nat => match T with context [h ?a ?b ?c ?d] => k (h a b c d) end
  | 5%nat => match T with context [h ?a ?b ?c ?d ?e] => k (h a b c d e) end
  | 6%nat => match T with context [h ?a ?b ?c ?d ?e ?f] => k (h a b c d e f) end
  | 7%nat => match T with context [h ?a ?b ?c ?d ?e ?f ?g] => k (h a b c d e f g) end
  | 8%nat => match T with context [h ?a ?b ?c ?d ?e ?f ?g ?i] => k (h a b c d e f g i) end
  end).

(* Applies each fact about [h] to [E], which says what a call of [h] gave. *)
Ltac apply_facts h E :=
  try match goal with
  | F : Fact h ?arity ?P |- _ =>
      let known := fresh "known" in let instance := fresh "instance" in
      destruct F as [known];
      try (pose proof E as instance; eapply known in instance; apply holds_elim in instance);
      apply_facts h E; apply (fact h arity) in known
  end.

Ltac learn_call h t :=
  lazymatch goal with _ : Seen t |- _ => fail | _ => idtac end;
  lazymatch goal with
  | E : t = _ |- _ => apply_facts h E
  | _ => let E := fresh in pose proof (eq_refl t) as E; apply_facts h E; clear E
  end;
  pose proof (seen t).

Ltac learn :=
  match goal with
  | E : returns _ ?c _ |- _ =>
      let h := head_of c in apply_facts h E;
      lazymatch goal with _ : Unfolds h _ |- _ => apply returns_unfold in E | _ => clear E end
  (* Within an induction, [R] is the part of the graph for which the facts are known. *)
  | sound : forall c r, ?R c r -> returns _ c r /\ _, E : ?R ?c _ |- _ =>
      let h := head_of c in let run := fresh "run" in
      apply_facts h E; apply sound in E; destruct E as [E run]; apply_facts h E; clear E;
      lazymatch goal with _ : Unfolds h _ |- _ => idtac | _ => clear run end
  | _ : Fact ?h ?arity _ |- _ => some_call h arity ltac:(fun t => learn_call h t)
  end.

Ltac unfold_call :=
  match goal with
  | _ : Unfolds ?h ?arity |- _ => some_call h arity ltac:(fun t =>
      let unfolded := eval cbn [h] in t in
      lazymatch unfolded with t => fail | _ => change t with unfolded in * end)
  end.

Ltac case_of t :=
  lazymatch t with
  | context [match ?inner with _ => _ end] => case_of inner
  | _ =>
      first [ is_var t; destruct t
            | match goal with E : t = ?v |- _ =>
                let c := head_of v in is_constructor c; progress rewrite E in *|-*
              end
            | let E := fresh "E" in destruct t eqn:E ]
  end.

(* Splits the hypotheses that say how a body went. *)
Ltac take_apart :=
  repeat match goal with
  | H : exists _, _ |- _ => destruct H
  | H : _ /\ _ |- _ => destruct H
  | H : True |- _ => clear H
  | H : ?x = ?x |- _ => clear H
  | x := _ |- _ => subst x
  | H : ?a = ?b |- _ =>
      (* On other terms, these tactics would start to run the program. *)
      let c := head_of a in let d := head_of b in is_constructor c; is_constructor d;
      tryif constr_eq c d then (injection H; clear H; intros) else discriminate H
  end.

Ltac open_bodies :=
  repeat match goal with
  | H : yields _ (?body ?c) _ |- _ =>
      is_const body; let s := eval cbv beta delta [body] in (body c) in change (body c) with s in H
  | |- context [safe _ _ (?body ?c)] =>
      is_const body; let s := eval cbv beta delta [body] in (body c) in change (body c) with s
  end.

(* [reduce] unfolds the functions that are not recursive. Each proof has its own. *)
Ltac tidy reduce :=
  repeat progress (open_bodies; reduce;
    cbv beta delta [div modulo quot rem nat_div nat_modulo divide Require by_graph by_measure] in *;
    cbn beta iota zeta delta [yields safe below same_length negb] in *; take_apart; subst).

Ltac run_bodies reduce :=
  tidy reduce;
  lazymatch goal with
  | H : yields _ (match ?t with _ => _ end) _ |- _ => case_of t; run_bodies reduce
  | _ => idtac
  end.

Ltac split_case test :=
  somewhere ltac:(fun T =>
    match T with context [match ?t with _ => _ end] => test t; case_of t end).

(* A size may be known only by cases: that of a tree is positive, say. *)
Ltac by_sizes :=
  match goal with |- context [Z.of_N ?sum] =>
    match sum with context [?size ?t] =>
      lazymatch type of (size t) with N => idtac end;
      lazymatch type of t with N => fail | Z => fail | positive => fail | _ => idtac end;
      destruct t; autorewrite with norms in *; lia
    end
  end.

Lemma product_cases a b :
  a < 2 \/ a = 2 /\ a * b = 2 * b \/ 2 < a /\ (b < 0 \/ 3 * b <= a * b).
Proof.
  destruct (Z.lt_trichotomy a 2) as [| [-> |]], (Z.lt_ge_cases b 0); try lia.
  do 2 right. split; [|right]; nia.
Qed.

(* Bounds each product by linear terms, which often spares nia a long search. *)
Ltac by_products :=
  zify; progress repeat somewhere ltac:(fun T => match T with context [?a * ?b] =>
    is_var a; lazymatch goal with _ : Seen (a * b) |- _ => fail | _ => idtac end;
    pose proof (seen (a * b)); pose proof (product_cases a b)
  end); lia.

Ltac discharge :=
  match goal with H : ?P -> _ = _ :> bool |- _ =>
    let proof := fresh in assert (proof : P) by lia; specialize (H proof); clear proof
  end.

(* Proves a side condition. The fuel bounds the splits along one branch. *)
Ltac close_within fuel reduce :=
  run_bodies reduce; autorewrite with norms in *; cbn beta in *;
  tryif solve [assumption | exact I | lia] then idtac else
  lazymatch fuel with
  | O => fail "a side condition is left"
  | S ?fuel =>
      tryif first [ learn; do 20 try learn | unfold_call | split_case ltac:(fun t => is_var t)
                  | split_case ltac:(fun t => idtac) | discharge ]
      then close_within fuel reduce else solve [congruence | by_products | nia | by_sizes]
  end.
Ltac close reduce := close_within 30%nat reduce.

Ltac known_to_end h reduce :=
  match goal with known : Ends h _ |- _ =>
    destruct known as [known]; eapply known; clear known; close reduce
  end.

(* Shows that a call is in its domain: by what is known to end, or else by running its body. If a
   measure does not fall on a call, the fuel lets it fall given what the call does next, or over
   two calls in a row. *)
Ltac show_domain fuel reduce :=
  tidy reduce;
  lazymatch goal with
  | |- True => constructor
  | |- _ /\ _ => split; show_domain fuel reduce
  | |- forall _, _ => intro; show_domain fuel reduce
  | |- safe _ _ (match ?t with _ => _ end) => do 20 try learn; case_of t; show_domain fuel reduce
  | |- domain ?body ?c =>
      let h := head_of c in
      first [ known_to_end h reduce
            | lazymatch goal with
              | _ : Unfolds h _ |- _ => apply domain_intro; show_domain fuel reduce
              | _ : Ends h _ |- _ =>
                  lazymatch fuel with S ?fuel =>
                    let back := fresh "back" in pose proof (domain_unfold body c) as back;
                    apply domain_intro; revert back; open_bodies; intro back;
                    look_ahead h back fuel reduce
                  end
              end
            | exfalso; close reduce ]
  | |- _ = _ => close reduce
  | |- _ => red; close reduce
  end
with look_ahead h back fuel reduce :=
  tidy reduce;
  lazymatch goal with
  | |- True => constructor
  | |- safe _ _ (match ?t with _ => _ end) => case_of t; look_ahead h back fuel reduce
  | |- _ => first [ refine (back _); clear back; known_to_end h reduce
                  | try clear back; show_domain fuel reduce ]
  end.

(* A function whose recursive calls are never made has no lemma that it ends. *)
Ltac total reduce :=
  first [show_domain 1%nat reduce | apply domain_intro; show_domain 0%nat reduce].

Ltac conjuncts k := lazymatch goal with |- _ /\ _ => split; conjuncts k | _ => k end.
Ltac unwrap := repeat match goal with |- Fact _ _ _ => constructor | |- Ends _ _ => constructor end.

(* A claim about all the members of a set holds of a union of such sets. *)
Ltac pointwise :=
  let M := fresh "M" in let cover := fresh "cover" in let claims := fresh "claims" in
  intros M cover; cbv beta; conjuncts ltac:(idtac; unwrap; intros;
    lazymatch goal with |- Holds (M _ -> _) => apply holds_intro; intro | _ => idtac end;
    match goal with member : context [M] |- _ =>
      apply cover in member; destruct member as (? & claims & member); cbv beta in claims;
      take_apart;
      repeat match goal with
      | H : Fact _ _ _ |- _ => destruct H
      | H : Ends _ _ |- _ => destruct H
      end;
      solve [eauto | revert member; apply holds_elim; eauto]
    end).

Ltac graph_step :=
  lazymatch goal with |- by_graph ?body ?Q => apply (graph_induction body Q) end;
  [pointwise|]; intros ? ? ?; cbv beta.
Ltac measure_step := apply measure_induction; [pointwise|]; intros ? ?; cbv beta.

Ltac facts_by_graph reduce :=
  graph_step; conjuncts ltac:(idtac; unwrap; intros; apply holds_intro; intros; close reduce).

Ltac facts_by_size reduce :=
  measure_step; unwrap; intros; apply holds_intro; intros;
  lazymatch goal with E : ?t = ?r, size : ?old = [?m] |- _ =>
    match m with context [Z.of_N (_ ?x)] =>
      let h := head_of t in revert E; subst old; destruct x; intro E; try cbn [h] in E
    end
  end; close reduce.

Ltac ends_by_measure reduce :=
  measure_step;
  conjuncts ltac:(idtac; unwrap; intros; apply domain_intro; show_domain 1%nat reduce).
