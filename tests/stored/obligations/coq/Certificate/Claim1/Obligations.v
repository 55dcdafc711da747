(** What remains to be proved, and why it is enough. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Obligations.Reduction.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
Import ListNotations.

(** Loop on line 4, upper bound: the invariant is inductive. *)
Definition obligation_1 : Prop :=
  forall x : Q,
    is_natural x ->
    (0 < x ->
     x + ((1 # 2) * (clip (x - 1) * (clip (x - 1) + 1)) + (1 # 2) * (x * (x + 1))) <=
     x * (x + 1)) /\ (x <= 0 -> 0 <= x * (x + 1)).

(** The library works the premises of the plan out to exactly these propositions. *)
Lemma obligations_are_premises :
    plan_obligations domain ERT program post plan wordings = closed_obligations [obligation_1].
Proof. by_conversion. Qed.

Lemma claim_from_obligations (holds_1 : obligation_1) : claim.
Proof.
  exact (obligations_suffice domain ERT program post plan wordings [obligation_1] plan_is_applicable
     obligations_are_premises holds_1).
Qed.
