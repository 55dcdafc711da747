(** A state in which the claim fails, and the checker's run on the evidence. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec.
From Wpcert Require Import Bounds.Checker.
From Wpcert Require Import Bounds.Evidence.
From Wpcert Require Import Bounds.Linear.
From Certificate Require Import Claim1.Statement.
Import ListNotations.
Import Vars(c, x).

(** What remains to be run from line 2. *)
Definition point_0 : list Program := [program].

Definition node_0 : Node :=
  MakeNode point_0 [] [(Vars.c, Form 1%Q []); (Vars.x, Form 2%Q [])] [] (Form (3 # 2)%Q [])
    (Form 0%Q []) (CRun (RStep 2%nat (RFork (RStep 3%nat RFinish) (RStep 2%nat RGiveUp)))).

Definition form_1 : Linear := Form 1%Q [].

Definition node_1 : Node :=
  MakeNode point_0 [] [(Vars.c, Form 1%Q []); (Vars.x, form_1)] [] (Form (7 # 4)%Q []) form_1
    (CRun (RStep 2%nat (RFork (RStep 3%nat RFinish) (RStep 2%nat (RJump 0%N []))))).

Definition route_2 : Route := RStep 3%nat RFinish.

Definition node_2 : Node :=
  MakeNode point_0 [] [(Vars.c, form_1); (Vars.x, Form 0%Q [])] [] (Form (11 # 8)%Q [])
    (Form 2%Q []) (CRun (RStep 2%nat (RFork route_2 (RStep 2%nat (RJump 1%N []))))).

Definition refutation : Refutation :=
  MakeRefutation Descent (Bin (Bin Tip 0%N node_0 Tip) 1%N node_1 (Bin Tip 2%N node_2 Tip))
    [(Vars.c, 1%Q); (Vars.x, 0%Q)] (RJump 2%N []).

(** By unrolling, through 3 shared states. *)
Lemma refutation_accepted : check_refutation Upper domain WP program post bound refutation = true.
Proof. vm_cast_no_check (eq_refl true). Qed.
