(** Evidence for the claim, and the checker's run on it. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Bounds.Checker.
From Wpcert Require Import Bounds.Evidence.
From Wpcert Require Import Bounds.Linear.
From Certificate Require Import Claim1.Statement.
Import ListNotations.
Import Vars(c, x).

(** What remains to be run from line 2. *)
Definition upper_point_0 : list Program := [program].

Definition upper_node_0 : Node :=
  MakeNode upper_point_0 [true; true] [(Vars.c, Form 0%Q [1%Q]); (Vars.x, Form 0%Q [0%Q; 1%Q])]
    [Sign false (Form (-2 # 1)%Q [1%Q])] (Form 0%Q [0%Q; 1%Q]) (Form 0%Q [])
    (CRun (RStep 1%nat RFinish)).

Definition upper_form_1 : Linear := Form 0%Q [1%Q].

Definition upper_form_2 : Linear := Form 0%Q [].

Definition upper_node_1 : Node :=
  MakeNode upper_point_0 [true] [(Vars.c, Form 0%Q []); (Vars.x, Form 0%Q [1%Q])] [] upper_form_1
    upper_form_2 (CRun (RStep 1%nat RFinish)).

Definition upper_node_2 : Node :=
  MakeNode upper_point_0 [true] [(Vars.c, Form 1%Q []); (Vars.x, upper_form_1)] [] (Form 2%Q [1%Q])
    upper_form_2
    (CRun
       (RStep 2%nat
          (RFork (RStep 2%nat (RJump 1%N [Form 1%Q [1%Q]]))
             (RStep 2%nat (RJump 2%N [Form 1%Q [1%Q]]))))).

Definition upper_form_3 : Linear := Form 0%Q [0%Q; 1%Q].

Definition upper_evidence : Evidence :=
  MakeEvidence Induction
    (Bin (Bin Tip 0%N upper_node_0 Tip) 1%N upper_node_1 (Bin Tip 2%N upper_node_2 Tip))
    [Vars.c; Vars.x]
    (CSplit (Sign false (Form 1%Q [(-1 # 1)%Q]))
       (CSplit (Sign false (Form (-1 # 1)%Q [1%Q])) (CRun (RJump 2%N [upper_form_3]))
          (CRun (RJump 1%N [upper_form_3]))) (CRun (RJump 0%N [upper_form_1; upper_form_3]))).

(** The upper bound, by Park induction, with the bound as the invariant. *)
Lemma upper_accepted : check_bound Upper domain WP program post bound upper_evidence = true.
Proof. vm_cast_no_check (eq_refl true). Qed.

(** What remains to be run from line 2. *)
Definition lower_point_0 : list Program := [program].

Definition lower_node_0 : Node :=
  MakeNode lower_point_0 [true] [(Vars.c, Form 1%Q []); (Vars.x, Form 0%Q [1%Q])] []
    (Form 2%Q [1%Q]) (Form 4%Q [])
    (CRun (RStep 2%nat (RFork (RStep 3%nat RFinish) (RStep 2%nat (RJump 0%N [Form 1%Q [1%Q]]))))).

Definition lower_evidence : Evidence :=
  MakeEvidence (Stopping 1%Q) (Bin Tip 0%N lower_node_0 Tip) [Vars.c; Vars.x]
    (CSplit (Sign false (Form 1%Q [(-1 # 1)%Q]))
       (CSplit (Sign false (Form (-1 # 1)%Q [1%Q])) (CRun (RJump 0%N [Form 0%Q [0%Q; 1%Q]]))
          (CRun (RStep 1%nat RFinish))) (CRun (RStep 1%nat RFinish))).

(** The lower bound, by optional stopping, with the bound as the invariant. *)
Lemma lower_accepted : check_bound Lower domain WP program post bound lower_evidence = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
