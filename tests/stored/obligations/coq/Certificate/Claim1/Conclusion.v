(** What this certificate establishes. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
From Certificate Require Import Claim1.Obligations.
From Certificate Require Import Claim1.Proofs.
Import ListNotations.

Theorem certified : claim.
Proof. exact (claim_from_obligations proof_1). Qed.
