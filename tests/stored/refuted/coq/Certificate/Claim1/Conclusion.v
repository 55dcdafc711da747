(** What this certificate establishes. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Bounds.Soundness.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
Import ListNotations.

Theorem certified : ~ claim.
Proof. exact (at_most_refuted domain WP program post bound refutation refutation_accepted). Qed.
