(** What this certificate establishes. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Bounds.Soundness.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
Import ListNotations.

Theorem certified : claim.
Proof.
  exact (exactly_sound domain WP program post bound upper_evidence lower_evidence upper_accepted
     lower_accepted).
Qed.
