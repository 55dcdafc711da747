(** The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Notation.
Import ListNotations.

Module Vars.
  Definition x : Wpcert.Spec.Var := 0%N.
End Vars.
Import Vars(x).

Definition program : Program := <{ while (0 < x) { tick(x); { x := x - 1 } [1/2] { skip } } }>.

Definition post : Quantity := 0.

Definition bound : Quantity := (x * (x + 1))%term.

(** The initial states: the listed variables are natural numbers, and the guard holds. *)
Definition domain : Domain := Build_Domain [Vars.x] GTrue%guard.

(** In every initial state, the preexpectation of program and post is at most bound. *)
Definition claim : Prop := at_most domain ERT program post bound.
