(** Sums and products of any length, infinite series and the unrestricted
    product, as expectations of the grammar. *)

From Coq Require Import QArith Lia Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables Syntax.Substitution Construction.Cut.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Substitution.
From Wpcert Require Import Expressiveness.Cut Expressiveness.Fold Paper.Series.

(** * By rationals from the cuts *)

(** A rational for each of the first [n] values: 0, or one strictly below it. *)
Definition Selection (v : nat -> Value) (n : nat) : Type :=
  {r : nat -> Scalar | forall j, (j < n)%nat -> zero_or_below (v j) (r j)}.

Local Lemma fold_by_cut {combine op vop} (fold : (nat -> Value) -> nat -> Value) : Approximates combine op vop ->
  (forall v n, fold v (S n) = vop (fold v n) (v n)) ->
  (forall u v n, (forall j, (j < n)%nat -> vle (u j) (v j)) -> vle (fold u n) (fold v n)) ->
  forall v n, fold v n = vsup (fun r : Selection v n => fold (fun j => finite (proj1_sig r j)) n).
Proof.
  intros Hop Hstep Hmono v n. apply vle_antisym;
    [| apply vsup_least; intros [r Hr]; apply Hmono; auto using zero_or_below_vle].
  assert (zeros : forall m, Selection v m) by (exists (fun _ => scalar 0); left; reflexivity).
  induction n as [| n IH]; [apply (vle_vsup _ (zeros O)), Hmono; lia |].
  apply vle_intro. intros q Hq Hbelow. rewrite Hstep, <- (scalar_value q Hq) in Hbelow.
  destruct (op_complete _ _ _ Hop _ _ _ Hbelow) as (d & e & Hd & He & Hless). rewrite (scalar_value q Hq) in Hless.
  assert (Hfront : exists r : Selection v n, vle (finite d) (fold (fun j => finite (proj1_sig r j)) n)).
  { destruct Hd as [Hzero | Hd]; [exists (zeros n); rewrite Hzero; apply zero_vle |].
    apply IH, below_vsup_scalar in Hd. destruct Hd as [r Hr]. exists r. apply finite_vle, Hr. }
  destruct Hfront as [[r Hr] Hfront]. pose (longer j := if Nat.eqb j n then e else r j).
  assert (Hlonger : forall j, (j < S n)%nat -> zero_or_below (v j) (longer j)).
  { intros j Hj. unfold longer. destruct (Nat.eqb_spec j n) as [-> |]; [exact He | apply Hr; lia]. }
  apply below_vsup. right. exists (exist (fun r => forall j, _ -> zero_or_below (v j) (rational (r j))) longer Hlonger).
  apply (below_of_finite_vle _ _ (op d e)); [| exact Hless]. rewrite Hstep. unfold longer. cbn [proj1_sig] in *.
  apply (op_sound _ _ _ Hop); try apply rational_nonneg; [| rewrite Nat.eqb_refl; reflexivity].
  rewrite Hfront. apply Hmono. intros j Hj. destruct (Nat.eqb_spec j n); [lia | reflexivity].
Qed.

Theorem sum_by_cut v n : vsum v n = vsup (fun r : Selection v n => vsum (fun j => finite (proj1_sig r j)) n).
Proof. apply (fold_by_cut vsum approximates_add); [reflexivity | apply vsum_mono]. Qed.

Theorem prod_by_cut v n :
  vproduct v n = vsup (fun r : Selection v n => vproduct (fun j => finite (proj1_sig r j)) n).
Proof. apply (fold_by_cut vproduct approximates_mul); [reflexivity | apply vproduct_mono]. Qed.

(** * Sum and Product *)

Definition fold_cut_var (i : Var) (last : Term) (f : Exp) : Var :=
  N.max (i + 1) (N.max (term_bound last) (exp_bound f)).

(** Both run over [i] = 0, ..., [last]. *)
Definition ESum (i : Var) (last : Term) (f : Exp) : Exp :=
  let c := fold_cut_var i last f in FromCut c (CutSum c i last (ToCut c f)).
Definition EProduct (i : Var) (last : Term) (f : Exp) : Exp :=
  let c := fold_cut_var i last f in FromCut c (CutProduct c i last (ToCut c f)).

Lemma sem_substitute_nat i j f s : sem (substitute i (TNat j) f) s = sem f (update s i (natural j)).
Proof.
  rewrite sem_substitute. do 2 f_equal. apply natural_unique. rewrite scalar_eval. apply (denotes_eval 0%N), denotes_nat.
Qed.

Local Lemma fold_operands i last f s j :
  cuts_at (fold_cut_var i last f) (update s i (natural j)) (ToCut (fold_cut_var i last f) f)
    (sem (substitute i (TNat j) f) s).
Proof. rewrite sem_substitute_nat. apply cuts_ToCut, sem_local. unfold fold_cut_var. lia. Qed.

Lemma sem_ESum i last f s :
  sem (ESum i last f) s = up_to vsum (eval last s) (fun j => sem (substitute i (TNat j) f) s).
Proof.
  apply sem_FromCut, cuts_at_sum; [| apply fold_operands | apply denotes_bounded]; unfold fold_cut_var; lia.
Qed.

Lemma sem_EProduct i last f s :
  sem (EProduct i last f) s = up_to vproduct (eval last s) (fun j => sem (substitute i (TNat j) f) s).
Proof.
  apply sem_FromCut, cuts_at_product; [| apply fold_operands | apply denotes_bounded]; unfold fold_cut_var; lia.
Qed.

Theorem sum_expressed i last f s n : eval last s == of_nat n ->
  sem (ESum i last f) s = vsum (fun j => sem (substitute i (TNat j) f) s) (S n).
Proof. rewrite sem_ESum. apply up_to_natural. Qed.

Theorem product_expressed i last f s n : eval last s == of_nat n ->
  sem (EProduct i last f) s = vproduct (fun j => sem (substitute i (TNat j) f) s) (S n).
Proof. rewrite sem_EProduct. apply up_to_natural. Qed.

Theorem series_expressed i v f s : free_in_exp v f = false ->
  sem (ESup v (ESum i (TVar v) f)) s = vtotal (fun j => sem (substitute i (TNat j) f) s).
Proof.
  intro Hfresh. rewrite vtotal_series, <- (vsup_shift (vsum _)) by apply vsum_ascending.
  assert (Hpartial : forall r n, rational r == of_nat n ->
    sem (ESum i (TVar v) f) (update s v r) = vsum (fun j => sem (substitute i (TNat j) f) s) (S n)).
  { intros r n Hr. rewrite (sum_expressed _ _ _ _ n) by (simpl; rewrite update_same; exact Hr).
    apply vsum_ext. intros j _. rewrite !sem_substitute_nat. apply sem_coincide, coincide_update.
    intros x [_ Hx]%andb_prop. apply update_other. congruence. }
  cbn [sem]. apply vle_antisym; apply vsup_least.
  - intro r. destruct (classic (is_natural r)) as [[n Hn] | Hfraction].
    + apply (vle_vsup _ n). rewrite <- (Hpartial r n Hn). reflexivity.
    + rewrite sem_ESum, up_to_not_natural; [apply zero_vle |]. simpl. rewrite update_same. exact Hfraction.
  - intro n. rewrite <- (Hpartial (natural n) n (natural_value n)).
    exact (vsup_upper (fun r => sem (ESum i (TVar v) f) (update s v r)) (natural n)).
Qed.

(** * The unrestricted product *)

Definition EMul (f h : Exp) : Exp :=
  let i := N.max (exp_bound f) (exp_bound h) in
  EProduct i TOne (EAdd (EGuard (GEq (TVar i) TZero) f) (EGuard (GEq (TVar i) TOne) h)).

Theorem unrestricted_product f h s : sem (EMul f h) s = vmul (sem f s) (sem h s).
Proof.
  unfold EMul. set (i := N.max _ _). rewrite (product_expressed _ _ _ _ 1) by reflexivity.
  cbn [vproduct]. rewrite !sem_substitute_nat. cbn [sem test GEq GLe eval]. rewrite !update_same.
  assert (Hfresh : forall e r, (exp_bound e <= i)%N -> sem e (update s i r) = sem e s).
  { intros e r He. symmetry. apply (sem_local i e He), agree_fresh; [apply agree_refl | reflexivity]. }
  rewrite !Hfresh by lia.
  change (vmul (vmul (finite 1) (vadd (sem f s) (finite 0))) (vadd (finite 0) (sem h s)) = vmul (sem f s) (sem h s)).
  ring.
Qed.
