(** The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Notation.
Import ListNotations.

Module Vars.
  Definition c : Wpcert.Spec.Var := 0%N.
  Definition x : Wpcert.Spec.Var := 1%N.
End Vars.
Import Vars(c, x).

Definition program : Program := <{ while (c = 1) { { c := 0 } [1/2] { c := 1 }; x := x + 1 } }>.

Definition post : Quantity := x.

(** In every state, result is the weakest preexpectation of program and post. *)
Definition claim (result : Exp) : Prop := expresses program post result.
