(** Product and Sum as printed, for an operand that is a term, so that its Dedekind
    normal form has no quantifier prefix. Both test the cut variable in the
    antecedent, where a value outside the cut lets every sequence pass. Sum has
    three more slips, each of which spoils it when all else is repaired. *)

From Coq Require Import QArith Lqa Lia.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Substitution.
From Wpcert Require Import Construction.Arithmetic Construction.Goedel.
From Wpcert Require Import Expressiveness.Reading Expressiveness.Arithmetic Expressiveness.Beta.
From Wpcert Require Import Expressiveness.Goedel Paper.Examples.Prenexing.
Local Open Scope Q_scope.

(** * The formulas *)

Local Notation v := 0%N (only parsing).
Local Notation v_sum := 1%N (only parsing).
Local Notation v_prod := 2%N (only parsing).
Local Notation v' := 3%N (only parsing).
Local Notation num := 4%N (only parsing).
Local Notation u := 5%N (only parsing).
Local Notation z := 6%N (only parsing).
Local Notation v_cut := 7%N (only parsing).

Definition FoldElement : Term -> Term -> Formula := RElem 8%N (TVar num).

(** The Dedekind normal form of [true] a: (true -> v_cut < a) and (not true -> v_cut < 0). *)
Definition term_matrix (a : Term) : Guard :=
  GAnd (GOr (GNot GTrue) (GLt (TVar v_cut) a)) (GOr (GNot (GNot GTrue)) (GLt (TVar v_cut) TZero)).

Definition FoldInCut (index : Var) (a : Term) : Formula :=
  FOr (FGuard (replace_guard (replacing TVar index (TVar u)) (term_matrix a))) (FEq (TVar v_cut) TZero).

Definition FoldInRange : Formula := FAnd (FLt (TVar u) (TSucc (TVar v))) (FoldElement (TVar u) (TVar z)).

Definition FoldNext (combine : Term -> Term -> Term) : Formula :=
  FoldElement (TSucc (TVar u)) (combine (TVar z) (TVar v_cut)).

Definition PrintedStep combine index a : Formula := FImplies (FAnd FoldInRange (FoldInCut index a)) (FoldNext combine).
Definition RepairedStep combine index a : Formula := FImplies FoldInRange (FAnd (FoldInCut index a) (FoldNext combine)).

(** The sequence starts at [first] and ends at the variable [final]. *)
Definition FoldFrame (first : nat) (final : Var) (step : Formula) : Exp :=
  ESup v' (ESup num (EScale (TVar v') (EInf u (EInf z (ESup v_cut (Bracket
    (FAnd (FoldElement TZero (TNat first)) (FAnd (FoldElement (TSucc (TVar v)) (TVar final)) step)))))))).

Definition PrintedProduct (a : Term) : Exp := FoldFrame 1 v' (PrintedStep TMul v_prod a).
Definition PrintedSum (a : Term) : Exp := FoldFrame 1 v (PrintedStep TAdd v_prod a).

(** Here v is 0, so there is one operand, at index 0; and v_sum is 1. *)
Definition fold_state : State := update (fun _ => natural 0) v_sum (natural 1).

(** * Sequences that pass *)

Local Definition inside (total : Scalar) (code : nat) (U Z cut : Scalar) : State :=
  update (update (update (update (update fold_state v' total) num (natural code)) u U) z Z) v_cut cut.

Local Lemma inside_last total code U Z cut : denotes 8 (inside total code U Z cut) (TVar v) (of_nat 0).
Proof. intros t Hagree. simpl. rewrite <- Hagree; reflexivity. Qed.

Local Lemma frame_accepts first final step (total second cut : Scalar) :
  (final < 8)%N -> (forall code U Z, inside total code U Z cut final = second) ->
  (forall code U Z, rbeta code 0 = natural first -> rbeta code 1 = second -> holds step (inside total code U Z cut)) ->
  vle (finite total) (sem (FoldFrame first final step) fold_state).
Proof.
  intros Hbound Hfinal Hstep.
  destruct (rbeta_encodes (fun i => match i with O => natural first | _ => second end) 2) as [code Hcode].
  pose proof (Hcode 0%nat ltac:(lia)) as Hfirst. pose proof (Hcode 1%nat ltac:(lia)) as Hsecond.
  unfold FoldFrame. cbn [sem]. apply (vle_vsup _ total), (vle_vsup _ (natural code)).
  rewrite <- (vmul_one_r (finite total)). apply vmul_mono; [reflexivity |].
  apply vinf_greatest. intro U. apply vinf_greatest. intro Z. apply (vle_vsup _ cut).
  rewrite sem_Bracket, indicator_true; [reflexivity |]. split; [| split; [| apply Hstep; assumption]].
  - apply (holds_RElem _ _ _ _ _ code 0 (of_nat first)); [denotation .. |]. rewrite Hfirst, natural_value. reflexivity.
  - apply (holds_RElem _ (inside total code U Z cut) _ _ _ code 1 (inside total code U Z cut final)).
    + unfold inside. denotation.
    + apply denotes_succ, inside_last.
    + apply denotes_var, Hbound.
    + rewrite Hfinal, Hsecond. reflexivity.
Qed.

Local Lemma printed_step_passes combine total code U Z :
  holds (PrintedStep combine v_prod TOne) (inside total code U Z (natural 1)).
Proof. intros [[_ Hcut] _]. apply Hcut. split; exact Bool.diff_false_true. Qed.

Local Lemma repaired_step_passes index a total code U Z (cut : Scalar) :
  holds (FoldInCut index a) (inside total code U Z cut) -> rbeta code 0 + cut == rbeta code 1 ->
  holds (RepairedStep TAdd index a) (inside total code U Z cut).
Proof.
  intros Hcut Hsum [[Hless Helement] Hfails]. apply Hfails. split; [exact Hcut |]. clear Hcut Hfails.
  apply test_lt in Hless. change (U < of_nat 1) in Hless. unfold inside in *.
  apply (RElem_spec _ _ _ _ _ (of_nat code) U Z) in Helement; [| denotation ..].
  destruct Helement as (j & i & <-%of_nat_injective & HU & HZ). rewrite HU, of_nat_lt in Hless.
  replace i with O in * by lia. apply (RElem_spec _ _ _ _ _ (of_nat code) (U + of_nat 1) (Z + cut)); [denotation .. |].
  exists code, 1%nat. rewrite HU, HZ. easy.
Qed.

Local Lemma above_all_scalars w : (forall r : Scalar, vle (finite r) w) -> w = infinity.
Proof. intro Hall. apply infinity_vle. rewrite <- vsup_scalars. apply vsup_least, Hall. Qed.

(** * The counterexamples *)

(** The product of the one factor 1. *)
Theorem printed_product_wrong : sem (PrintedProduct TOne) fold_state = infinity.
Proof.
  apply above_all_scalars. intro r. apply (frame_accepts _ _ _ r r (natural 1)); try reflexivity.
  intros. apply printed_step_passes.
Qed.

(** The sum of the one summand 1. *)
Theorem printed_sum_wrong : sem (PrintedSum TOne) fold_state = infinity.
Proof.
  apply above_all_scalars. intro r. apply (frame_accepts _ _ _ r (natural 0) (natural 1)); try reflexivity.
  intros. apply printed_step_passes.
Qed.

(** In each of the last three, the one summand is 0. *)
Theorem printed_sum_start_wrong : vle (finite 1) (sem (FoldFrame 1 v' (RepairedStep TAdd v_sum TZero)) fold_state).
Proof.
  apply (frame_accepts _ _ _ (natural 1) (natural 1) (natural 0)); try reflexivity.
  intros code U Z Hfirst Hsecond. apply repaired_step_passes; [now intros [_ []] | now rewrite Hfirst, Hsecond].
Qed.

Theorem printed_sum_end_wrong : sem (FoldFrame 0 v (RepairedStep TAdd v_sum TZero)) fold_state = infinity.
Proof.
  apply above_all_scalars. intro r. apply (frame_accepts _ _ _ r (natural 0) (natural 0)); try reflexivity.
  intros code U Z Hfirst Hsecond. apply repaired_step_passes; [now intros [_ []] | now rewrite Hfirst, Hsecond].
Qed.

Theorem printed_sum_index_wrong :
  vle (finite (1 # 2)) (sem (FoldFrame 0 v' (RepairedStep TAdd v_prod (TVar v_sum))) fold_state).
Proof.
  pose (half := scalar (1 # 2)). apply (frame_accepts _ _ _ half half half); try reflexivity.
  intros code U Z Hfirst Hsecond. apply repaired_step_passes; [now intros [[] _] | now rewrite Hfirst, Hsecond].
Qed.
