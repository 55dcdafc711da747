(** The weakest preexpectation, step by step: first the postexpectation in the paper's grammar, then
    the program from its last statement backwards. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Construction.Cut.
From Wpcert Require Import Construction.Loop.
From Wpcert Require Import Construction.LoopFree.
From Wpcert Require Import Derivation.Rules.
From Wpcert Require Import Syntax.Formula.
From Wpcert Require Import Notation.
From Certificate Require Import Claim1.Statement.
Import ListNotations.
Import Vars(c, x).

(** The values after one iteration of a loop. *)
Definition c' : Var := 2%N.
Definition x' : Var := 3%N.

(** The construction's own variables are numbered from here on. *)
Definition fresh : Var := 2%N.

Definition post_1 : Exp := x.

(** Line 3, expectation: a term. *)
Lemma step_1 : translates fresh (QTerm (TVar Vars.x)) (AsExp post_1).
Proof. eapply translate_term. Qed.

Definition target_2 : Exp := Target fresh [Vars.c; Vars.x].

Definition pre_2 : Exp := [c = c' /\ x + 1 = x'] *? 1.

(** Line 2: an assignment, by substitution. *)
Lemma step_2 : steps fresh <{ x := x + 1 }> (AsExp target_2) (AsExp pre_2).
Proof. eapply step_assign; reflexivity. Qed.

Definition pre_3 : Exp := [0 = c' /\ x + 1 = x'] *? 1.

(** Line 2: an assignment, by substitution. *)
Lemma step_3 : steps fresh <{ c := 0 }> (AsExp pre_2) (AsExp pre_3).
Proof. eapply step_assign; reflexivity. Qed.

Definition pre_4 : Exp := [1 = c' /\ x + 1 = x'] *? 1.

(** Line 2: an assignment, by substitution. *)
Lemma step_4 : steps fresh <{ c := 1 }> (AsExp pre_2) (AsExp pre_4).
Proof. eapply step_assign; reflexivity. Qed.

Definition pre_5 : Exp := EChoice 1%N 2%positive pre_3 pre_4.

(** Line 2: a probabilistic choice. *)
Lemma step_5 : steps fresh <{ { c := 0 } [1/2] { c := 1 } }> (AsExp pre_2) (AsExp pre_5).
Proof. eapply step_choice; [exact step_3 | exact step_4]. Qed.

Definition command_6 : Program := <{ { c := 0 } [1/2] { c := 1 }; x := x + 1 }>.

(** Line 2: a sequence. *)
Lemma step_6 : steps fresh command_6 (AsExp target_2) (AsExp pre_5).
Proof. eapply step_sequence; [exact step_2 | exact step_5]. Qed.

(** Line 2: from an expectation to its cut. *)
Lemma step_7 : steps fresh command_6 (AsExp target_2) (AsCut (ToCut (cut_var fresh) pre_5)).
Proof. eapply step_to_cut; exact step_6. Qed.

Definition pre_8 : Formula :=
  Loop fresh [Vars.c; Vars.x] (c = 1)%guard (ToCut (cut_var fresh) pre_5)
    (ToCut (cut_var fresh) post_1).

(** Line 2: a loop. *)
Lemma step_8 :
    steps fresh <{ while (c = 1) { command_6 } }> (AsCut (ToCut (cut_var fresh) post_1))
      (AsCut pre_8).
Proof. eapply step_loop; [exact step_7 | vm_cast_no_check (eq_refl true)]. Qed.

(** Line 2: from the postexpectation to its cut. *)
Lemma step_9 : steps fresh <{ while (c = 1) { command_6 } }> (AsExp post_1) (AsCut pre_8).
Proof. eapply step_post_to_cut; exact step_8. Qed.

(** Line 2: from a cut to its expectation. *)
Lemma step_10 :
    steps fresh <{ while (c = 1) { command_6 } }> (AsExp post_1)
      (AsExp (FromCut (cut_var fresh) pre_8)).
Proof. eapply step_from_cut; exact step_9. Qed.

Definition result : Exp := FromCut (cut_var fresh) pre_8.

Lemma derived : derives program post result.
Proof. eapply derive_wp; [exact step_1 | exact step_10 | vm_cast_no_check (eq_refl true)]. Qed.
