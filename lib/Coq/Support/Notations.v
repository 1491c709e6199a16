(* As in the source, the right side of && and || is evaluated only if it is needed. *)
Local Set Warnings "-notation-overridden".
Local Notation "a && b" := (if a then b else false) (only parsing) : bool_scope.
Local Notation "a || b" := (if a then true else b) (only parsing) : bool_scope.
Local Open Scope bool_scope.
Local Notation "'let?' x := e 'in' rest" := (match e with Some x => rest | None => None end)
  (at level 200, x name, e at level 200, rest at level 200, only parsing).
Local Notation "x == y" := (Termcheck.equal x y) (at level 70).

(* The tactics leave arithmetic to lia. *)
Local Arguments Z.add : simpl never. Local Arguments N.add : simpl never.
Local Arguments Z.sub : simpl never. Local Arguments N.sub : simpl never.
Local Arguments Z.mul : simpl never. Local Arguments N.mul : simpl never.
Local Arguments Z.div : simpl never. Local Arguments N.div : simpl never.
Local Arguments Z.modulo : simpl never. Local Arguments N.modulo : simpl never.
