(** What this certificate establishes. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import NormalForms.Soundness.
From Certificate Require Import Claim1.Statement.
From Certificate Require Import Claim1.Derivation.
Import ListNotations.

Theorem certified : claim result.
Proof. exact (prenex_sound expectation translated result derived normalized). Qed.
