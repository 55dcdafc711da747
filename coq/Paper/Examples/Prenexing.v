(** Why the grammar has no product of two expectations: quantifiers cannot be
    pulled out of (inf x. 1/(x+1)) (sup y. y) in the order in which they stand. *)

From Coq Require Import QArith Lqa.
From Wpcert Require Import Spec Theory.Value.
Local Open Scope Q_scope.

Definition QShrinking : Quantity := QInverse (TAdd (TVar 0%N) (TNum 1 1)).
Definition QGrowing : Quantity := QTerm (TVar 1%N).

Lemma vsup_scalars : vsup (fun r : Scalar => finite r) = infinity.
Proof.
  apply infinity_vle, vle_intro. intros q Hq _. apply below_vsup. right. exists (scalar (q + 1)).
  apply below_finite. rewrite scalar_value; lra.
Qed.

Local Lemma vinf_reciprocals : vinf (fun r : Scalar => finite (/ (r + 1))) = finite 0.
Proof.
  apply vle_zero, vle_intro. intros q Hq Hbelow. apply below_vinf in Hbelow. destruct Hbelow as (m & Hm & Hall).
  assert (Hinverse : 0 < / m) by (apply Qinv_lt_0_compat; lra).
  assert (Hone : m * / m == 1) by (field; lra).
  specialize (Hall (scalar (/ m))). rewrite scalar_value, below_finite in Hall by lra.
  assert (/ (/ m + 1) <= m) by (apply Qle_shift_inv_r; lra). lra.
Qed.

Theorem product_of_limits s :
  meaning (QInf 0%N QShrinking) s = finite 0 /\ meaning (QSup 1%N QGrowing) s = infinity /\
  meaning (QMul (QInf 0%N QShrinking) (QSup 1%N QGrowing)) s = finite 0.
Proof.
  assert (Hzero : meaning (QInf 0%N QShrinking) s = finite 0) by exact vinf_reciprocals.
  split; [exact Hzero | split; [exact vsup_scalars |]].
  change (vmul (meaning (QInf 0%N QShrinking) s) (meaning (QSup 1%N QGrowing) s) = finite 0).
  rewrite Hzero. apply vmul_zero_l.
Qed.

Theorem product_not_prenexed s :
  meaning (QInf 0%N (QSup 1%N (QMul QShrinking QGrowing))) s = infinity /\
  meaning (QSup 1%N (QInf 0%N (QMul QGrowing QShrinking))) s = finite 0.
Proof.
  split.
  - apply infinity_vle, vinf_greatest. intro x.
    change (vle infinity (vsup (fun y : Scalar => vmul (finite (/ (x + 1))) (finite y)))).
    rewrite <- vmul_vsup_l, vsup_scalars, vmul_finite_infinity; [reflexivity |].
    apply Qinv_lt_0_compat. pose proof (rational_nonneg x). lra.
  - apply vsup_zero. intro y.
    change (vinf (fun x : Scalar => vmul (finite y) (finite (/ (x + 1)))) = finite 0).
    rewrite <- (vmul_vinf_l y), vinf_reciprocals. apply vmul_zero_r.
Qed.

Fixpoint sup_free (f : Exp) : Prop :=
  match f with
  | ETerm _ => True
  | EGuard _ f | EScale _ f | EInf _ f => sup_free f
  | EAdd f h => sup_free f /\ sup_free h
  | ESup _ _ => False
  end.

(** Only a supremum makes an expectation infinite. *)
Theorem sup_free_finite f : sup_free f -> forall s, sem f s <> infinity.
Proof.
  induction f as [a | g f IH | f IHf h IHh | a f IH | x f _ | x f IH]; simpl; intros Hfree s.
  - apply finite_not_infinity.
  - destruct (test g s); auto using finite_not_infinity.
  - destruct Hfree. auto using vadd_not_infinity.
  - auto using vmul_not_infinity, finite_not_infinity.
  - contradiction.
  - apply (vle_not_infinity _ _ (vinf_lower _ (s x))). auto.
Qed.
