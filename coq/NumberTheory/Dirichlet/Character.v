(** Real Dirichlet characters. *)

From Coq Require Import ZArith.

Local Open Scope Z_scope.

(** Each character has a period of its own, so a family needs no common modulus. *)
Record real_character (chi : Z -> Z) : Prop := {
  character_one : chi 1 = 1;
  character_mul : forall a b, chi (a * b) = chi a * chi b;
  character_range : forall a, -1 <= chi a <= 1;
  character_period : exists m, 0 < m /\ forall a, chi (a + m) = chi a
}.
