(** The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Notation.
Import ListNotations.

Module Vars.
  Definition x : Wpcert.Spec.Var := 0%N.
  Definition y : Wpcert.Spec.Var := 1%N.
  Definition z : Wpcert.Spec.Var := 2%N.
End Vars.
Import Vars(x, y, z).

Definition expectation : Quantity := [x < 1] * (y + (\sup z, [z * z < 2] * z)).

(** In every state, result has the value of expectation. *)
Definition claim (result : Exp) : Prop := equivalent expectation result.
