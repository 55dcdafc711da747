(** The rule for each loop, as the annotations name it. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Obligations.Outline.
From Wpcert Require Import Obligations.Reduction.
From Wpcert Require Import Notation.
From Certificate Require Import Claim1.Statement.
Import ListNotations.
Import Vars(x).

(** For the loop on line 4. *)
Definition invariant_1 : Quantity := (x * (x + 1))%term.

Definition plan : Plan := PlanAtMost bound (ByInduction 0%nat invariant_1 Straight).

(** How each premise of the plan is put in Obligations. *)
Definition wordings : list Wording := [InArithmetic false [Vars.x]; Evident].

(** Each rule bounds its loop from the claim's side, and natural variables stay natural. *)
Lemma plan_is_applicable : plan_applies domain ERT program plan = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
