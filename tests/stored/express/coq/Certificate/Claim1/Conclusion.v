(** What this certificate establishes. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Expressiveness.Soundness.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
Import ListNotations.

Theorem certified : claim result.
Proof. exact (derivation_sound program post result derived). Qed.
