(** The expectation in the paper's grammar, then in prenex normal form. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Construction.LoopFree.
From Wpcert Require Import Derivation.Rules.
From Wpcert Require Import NormalForms.Forms.
From Wpcert Require Import Notation.
From Certificate Require Import Claim1.Statement.
Import ListNotations.
Import Vars(x, y, z).

(** The values after one iteration of a loop. *)
Definition x' : Var := 3%N.

(** The construction's own variables are numbered from here on. *)
Definition fresh : Var := 3%N.

Definition post_1 : Exp := [x < 1] *? 1.

(** Line 1, expectation: the bracket of a guard. *)
Lemma step_1 : translates fresh [x < 1]%quantity (AsExp post_1).
Proof. eapply translate_guard; reflexivity. Qed.

Definition post_2 : Exp := y.

(** Line 1, expectation: a term. *)
Lemma step_2 : translates fresh (QTerm (TVar Vars.y)) (AsExp post_2).
Proof. eapply translate_term. Qed.

Definition post_3 : Exp := [z * z < 2] *? 1.

(** Line 1, expectation: the bracket of a guard. *)
Lemma step_3 : translates fresh [z * z < 2]%quantity (AsExp post_3).
Proof. eapply translate_guard; reflexivity. Qed.

Definition post_4 : Exp := z.

(** Line 1, expectation: a term. *)
Lemma step_4 : translates fresh (QTerm (TVar Vars.z)) (AsExp post_4).
Proof. eapply translate_term. Qed.

Definition post_5 : Exp := distribute post_3 post_4.

(** Line 1, expectation: a multiplication, distributed over its left side. *)
Lemma step_5 : translates fresh ([z * z < 2] * z)%quantity (AsExp post_5).
Proof.
  eapply translate_mul_left; [exact step_3 | exact step_4 | vm_cast_no_check (eq_refl true)].
Qed.

Definition post_6 : Exp := \sup z, post_5.

(** Line 1, expectation: a supremum. *)
Lemma step_6 : translates fresh (\sup z, [z * z < 2] * z)%quantity (AsExp post_6).
Proof. eapply translate_sup; exact step_5. Qed.

Definition quantity_7 : Quantity := y + (\sup z, [z * z < 2] * z).

Definition post_7 : Exp := post_2 + post_6.

(** Line 1, expectation: an addition. *)
Lemma step_7 : translates fresh quantity_7 (AsExp post_7).
Proof. eapply translate_add; [exact step_2 | exact step_6]. Qed.

Definition post_8 : Exp := distribute post_1 post_7.

(** Line 1, expectation: a multiplication, distributed over its left side. *)
Lemma step_8 : translates fresh ([x < 1] * quantity_7)%quantity (AsExp post_8).
Proof.
  eapply translate_mul_left; [exact step_1 | exact step_7 | vm_cast_no_check (eq_refl true)].
Qed.

Definition post_9 : Exp := [x < 1] *? y + [x < 1] *? (\sup z, [z * z < 2] *? z).

(** Line 1, expectation: simplification. *)
Lemma step_9 : translates fresh ([x < 1] * quantity_7)%quantity (AsExp post_9).
Proof. eapply translate_simplify; [exact step_8 | vm_cast_no_check (eq_refl true)]. Qed.

Definition translated : Exp := post_9.

Lemma derived : derives_equivalent expectation translated.
Proof. eapply derive_equivalent; [exact step_9 | vm_cast_no_check (eq_refl true)]. Qed.

Definition result : Exp := \sup x', [x < 1] *? y + [x < 1] *? ([x' * x' < 2] *? x').

(** The library's function gives result, symbol for symbol. *)
Lemma normalized : exp_same (prenex translated) result = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
