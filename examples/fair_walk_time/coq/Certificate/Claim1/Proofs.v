(** The obligations of fair_walk_time.pgcl. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Obligations.Arithmetic.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
From Certificate Require Import Claim1.Obligations.
Import ListNotations.

(* The invariant is a fixed point, which is the first two obligations. *)
Lemma proof_1 : obligation_1.
Proof. unfold obligation_1. arithmetic. Qed.

Lemma proof_2 : obligation_2.
Proof. unfold obligation_2. arithmetic. Qed.

(* A round lowers the remainder by n * n, and the invariant is at most that. *)
Lemma proof_3 : obligation_3.
Proof.
  intros x n Hx Hn [Hleft Hright].
  assert (Hlow : 1 <= x) by (destruct (natural_zero_or_positive x Hx); lra).
  pose proof (natural_gap x n Hx Hn Hright) as Hhigh.
  assert (Hsquare : x * (n - x) <= n * n) by nra.
  split_cases. lra.
Qed.
