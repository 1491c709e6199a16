(* ---- Measures ---- *)

Fixpoint same_length (xs ys : list Z) : Prop :=
  match xs, ys with [], [] => True | _ :: xs, _ :: ys => same_length xs ys | _, _ => False end.

(* The lexicographic order, in which all negative numbers count as the same. *)
Fixpoint below (new old : list Z) : Prop :=
  match new, old with
  | n :: new, o :: old =>
      n < o /\ 0 <= o /\ same_length new old \/ (n <= o \/ n < 0) /\ below new old
  | _, _ => False
  end.

Lemma below_length new :
  forall old, same_length new old \/ below new old -> length new = length old.
Proof. induction new as [|n new IH]; intros [|o old]; simpl; try tauto. intuition auto. Qed.

Lemma below_well_founded : well_founded below.
Proof.
  enough (forall size m, length m = size -> Acc below m) by (intro; eauto).
  induction size as [|size shorter].
  - intros [|] ?; [|discriminate]. constructor. intros [|] [].
  - enough (forall bound rest, length rest = size ->
            forall n, n < Z.of_nat bound -> Acc below (n :: rest))
      as bounded by (intros [|n rest] [=]; apply (bounded (Z.to_nat (n + 1))); lia).
    induction bound as [bound smaller] using lt_wf_ind. intros rest fits.
    induction (shorter rest fits) as [rest _ later]. intros n small.
    constructor. intros [|m others] falls; [contradiction|].
    assert (length others = length rest) by (apply below_length; simpl in falls; tauto).
    destruct falls as [(? & ? & _) | [? ?]].
    + apply (smaller (Z.to_nat n)); lia.
    + apply later; solve [assumption | lia].
Qed.

Definition by_measure (Q : (list Z -> Prop) -> Prop) := Q (fun _ => True).

(* Induction on a measure. [Q M] says that some claims hold wherever the measure is in [M]. *)
Lemma measure_induction (Q : (list Z -> Prop) -> Prop) :
  (forall M : list Z -> Prop, (forall m, M m -> exists S, Q S /\ S m) -> Q M) ->
  (forall old, Q (fun new => below new old) -> Q (eq old)) ->
  by_measure Q.
Proof.
  intros pointwise step. red. apply pointwise. intros m _. exists (eq m). split; [|reflexivity].
  induction (below_well_founded m) as [m _ smaller].
  apply step, pointwise. intros new falls. exists (eq new). auto.
Qed.
