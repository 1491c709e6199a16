From Coq Require String Ascii.
From Coq Require Import ZArith NArith List Wf_nat Lia ZifyBool ZifyN.
Import ListNotations String.StringSyntax.
Delimit Scope string_scope with string.
Open Scope Z_scope.
Local Set Keyed Unification.
