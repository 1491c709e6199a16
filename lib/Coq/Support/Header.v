From Coq Require String Ascii.
From Coq Require Import ZArith NArith List Wf_nat Lia ZifyBool ZifyN.
Import ListNotations String.StringSyntax.
Delimit Scope string_scope with string.
Open Scope Z_scope.
Local Ltac Zify.zify_post_hook ::= Z.to_euclidean_division_equations.
Local Set Keyed Unification.
