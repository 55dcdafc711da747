(** The invariant of quadratic_time.pgcl is inductive. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Obligations.Arithmetic.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
From Certificate Require Import Claim1.Obligations.
Import ListNotations.

Lemma proof_1 : obligation_1.
Proof. unfold obligation_1. arithmetic. Qed.
