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

Definition bound : Quantity := x + [c = 1] * 2.

(** The initial states: the listed variables are natural numbers, and the guard holds. *)
Definition domain : Domain := Build_Domain [Vars.c; Vars.x] GTrue%guard.

(** In every initial state, the preexpectation of program and post is equal to bound. *)
Definition claim : Prop := exactly domain WP program post bound.
