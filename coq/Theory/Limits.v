(** Suprema and infima against arithmetic; truncated subtraction; finite sums
    and products. *)

From Coq Require Import QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.State Theory.Order Theory.Semiring.
Local Open Scope Q_scope.

(** * Truncated subtraction and cancellation *)

Lemma below_vmonus u v q :
  below (vmonus u v) q <-> q < 0 \/ exists d e, below u d /\ ~ below v e /\ q < d - e.
Proof.
  unfold vmonus. rewrite below_lub. apply or_iff_compat_l. split.
  - intros (r & (d & e & Hd & He & ->) & Hq). eauto.
  - intros (d & e & Hd & He & Hq). eauto 9.
Qed.

Lemma vmonus_adjoint u v w : vle (vmonus u v) w <-> vle u (vadd v w).
Proof.
  split; intro Hle.
  - destruct (classic (v = infinity)) as [-> | Hv]; [rewrite vadd_infinity_l; apply vle_infinity |].
    intros q (d & Hq & Hd)%below_open.
    destruct (value_bracket v ((d - q) * (1 # 2)) Hv) as (e & He & Habove); [lra |].
    apply (below_vadd_intro _ _ e (q - e)); [exact He | | lra].
    apply Hle, below_vmonus. right. eexists d, _. repeat split; eauto. lra.
  - intros q [Hq | (d & e & Hd & He & Hq)]%below_vmonus; [apply below_negative, Hq |].
    apply Hle, below_vadd in Hd as (a & b & Ha & Hb & Hd).
    pose proof (below_lt_not_below v a e Ha He). apply (below_closed w q b); [lra | exact Hb].
Qed.

Lemma vle_vadd_vmonus u v : vle u (vadd v (vmonus u v)).
Proof. apply vmonus_adjoint, vle_refl. Qed.

Lemma vadd_vmonus u v : vle v u -> vadd v (vmonus u v) = u.
Proof.
  intro Hle. apply vle_antisym; [| apply vle_vadd_vmonus].
  intros q (a & b & Ha & [Hb | (d & e & Hd & He & Hb)]%below_vmonus & Hq)%below_vadd.
  - apply (below_closed u q a); [lra | apply Hle, Ha].
  - pose proof (below_lt_not_below v a e Ha He). apply (below_closed u q d); [lra | exact Hd].
Qed.

Lemma vmonus_vle u v : vle (vmonus u v) u.
Proof. apply vmonus_adjoint, vle_vadd_r. Qed.

Lemma vle_of_vmonus u v : vmonus u v = finite 0 -> vle u v.
Proof. intro Hzero. rewrite (vle_vadd_vmonus u v), Hzero, vadd_zero_r. reflexivity. Qed.

Lemma vmonus_mono u u' v v' : vle u u' -> vle v' v -> vle (vmonus u v) (vmonus u' v').
Proof.
  intros Hu Hv. apply vmonus_adjoint. rewrite Hu, <- Hv at 1. apply vle_vadd_vmonus.
Qed.

Lemma vmonus_of_vle u v : vle u v -> vmonus u v = finite 0.
Proof. intro Hle. apply vle_zero, vmonus_adjoint. rewrite vadd_zero_r. exact Hle. Qed.

Lemma vadd_cancel u v w : w <> infinity -> vle (vadd u w) (vadd v w) -> vle u v.
Proof.
  intros Hw Hle q (d & Hq & Hd)%below_open. apply NNPP. intro Hv.
  destruct (value_bracket w (d - q) Hw) as (e & He & Habove); [lra |].
  apply (not_below_vadd v w _ _ Hv Habove), Hle, (below_vadd_intro _ _ d e); auto. lra.
Qed.

Lemma vmonus_vadd u v : v <> infinity -> vmonus (vadd u v) v = u.
Proof.
  intro Hv. apply vle_antisym.
  - apply vmonus_adjoint. rewrite vadd_comm. reflexivity.
  - apply (vadd_cancel _ _ v Hv). rewrite (vadd_comm (vmonus _ _)). apply vle_vadd_vmonus.
Qed.

Lemma vmonus_finite q r : 0 <= r -> vmonus (finite q) (finite r) = finite (q - r).
Proof.
  intro Hr. destruct (Qlt_le_dec q r) as [Hless | Hmore].
  - rewrite (finite_nonpos (q - r)) by lra. apply vmonus_of_vle, finite_mono. lra.
  - rewrite (finite_eq q (q - r + r)), <- vadd_finite by lra. apply vmonus_vadd, finite_not_infinity.
Qed.

Lemma vmonus_infinity_l v : v <> infinity -> vmonus infinity v = infinity.
Proof. intro Hv. rewrite <- (vadd_infinity_l v) at 1. apply vmonus_vadd, Hv. Qed.

Lemma vmonus_infinity_r u : vmonus u infinity = finite 0.
Proof. apply vmonus_of_vle, vle_infinity. Qed.

(** * Suprema *)

Lemma vadd_vsup_l {I} (i : I) u (v : I -> Value) : vadd u (vsup v) = vsup (fun j => vadd u (v j)).
Proof.
  apply vle_antisym; [| auto using vsup_least, vadd_mono, vle_refl, vsup_upper].
  intros q (d & e & Hd & [He | [j He]]%below_vsup & Hq)%below_vadd; apply below_vsup; right;
    [exists i | exists j]; apply below_vadd; eauto 6 using below_negative.
Qed.

Lemma vadd_vsup_r {I} (i : I) (u : I -> Value) v : vadd (vsup u) v = vsup (fun j => vadd (u j) v).
Proof. rewrite vadd_comm, (vadd_vsup_l i). auto using vsup_ext, vadd_comm. Qed.

Lemma vmul_vsup_l {I} u (v : I -> Value) : vmul u (vsup v) = vsup (fun j => vmul u (v j)).
Proof.
  apply vle_antisym; [| auto using vsup_least, vmul_mono, vle_refl, vsup_upper].
  intros q [Hq | (d & e & Hd0 & He0 & Hd & He & Hq)]%below_vmul; [apply below_negative, Hq |].
  apply below_vsup in He as [He | [j He]]; [lra |].
  apply (vsup_upper _ j), below_vmul. eauto 9.
Qed.

Lemma vmul_vsup_r {I} (u : I -> Value) v : vmul (vsup u) v = vsup (fun j => vmul (u j) v).
Proof. rewrite vmul_comm, vmul_vsup_l. auto using vsup_ext, vmul_comm. Qed.

Definition ascending (v : nat -> Value) : Prop := forall n, vle (v n) (v (S n)).
Definition descending (v : nat -> Value) : Prop := forall n, vle (v (S n)) (v n).

Lemma ascending_le v m n : ascending v -> (m <= n)%nat -> vle (v m) (v n).
Proof. intro Hv. induction 1; eauto using vle_refl, vle_trans. Qed.

Lemma descending_le v m n : descending v -> (m <= n)%nat -> vle (v n) (v m).
Proof. intro Hv. induction 1; eauto using vle_refl, vle_trans. Qed.

Lemma vsup_shift v : ascending v -> vsup (fun n => v (S n)) = vsup v.
Proof. intro Hv. apply vle_antisym; auto using vsup_least, vsup_upper, vsup_mono. Qed.

Lemma vadd_ascending u v :
  ascending u -> ascending v -> vadd (vsup u) (vsup v) = vsup (fun n => vadd (u n) (v n)).
Proof.
  intros Hu Hv. apply vle_antisym; [| auto using vsup_least, vadd_mono, vsup_upper].
  rewrite (vadd_vsup_r O). apply vsup_least. intro m.
  rewrite (vadd_vsup_l O). apply vsup_least. intro n.
  apply (vle_vsup _ (m + n)%nat), vadd_mono; apply ascending_le; auto; lia.
Qed.

(** * Infima *)

Lemma vadd_vinf_l {I} u (v : I -> Value) : vadd u (vinf v) = vinf (fun j => vadd u (v j)).
Proof.
  apply vle_antisym; [auto using vinf_greatest, vadd_mono, vle_refl, vinf_lower |].
  apply vmonus_adjoint, vinf_greatest. intro j.
  apply vmonus_adjoint, (vinf_lower (fun j => vadd u (v j))).
Qed.

Lemma vadd_vinf_r {I} (u : I -> Value) v : vadd (vinf u) v = vinf (fun j => vadd (u j) v).
Proof. rewrite vadd_comm, vadd_vinf_l. auto using vinf_ext, vadd_comm. Qed.

Lemma vmul_inverse q v : 0 < q -> vmul (finite (/ q)) (vmul (finite q) v) = v.
Proof.
  intro Hq. pose proof (Qinv_lt_0_compat q Hq).
  rewrite <- vmul_assoc, vmul_finite, (finite_eq _ 1) by (lra || (field; lra)). apply vmul_one_l.
Qed.

(** The factor must be finite: infinity times the infimum of 1/n is 0. *)
Lemma vmul_vinf_l {I} (i : I) q (v : I -> Value) :
  vmul (finite q) (vinf v) = vinf (fun j => vmul (finite q) (v j)).
Proof.
  apply vle_antisym; [auto using vinf_greatest, vmul_mono, vle_refl, vinf_lower |].
  destruct (Qlt_le_dec 0 q) as [Hq | Hq].
  - rewrite <- (vmul_inverse q (vinf _) Hq) at 1.
    rewrite <- vmul_assoc, (vmul_comm (finite (/ q))), vmul_assoc.
    apply vmul_mono, vinf_greatest; [reflexivity |]. intro j.
    rewrite (vinf_lower _ j), vmul_inverse by exact Hq. reflexivity.
  - rewrite (vinf_lower _ i) at 1. rewrite (finite_nonpos q Hq), vmul_zero_l. apply zero_vle.
Qed.

Lemma vadd_descending u v :
  descending u -> descending v -> vadd (vinf u) (vinf v) = vinf (fun n => vadd (u n) (v n)).
Proof.
  intros Hu Hv. apply vle_antisym; [auto using vinf_greatest, vadd_mono, vinf_lower |].
  rewrite vadd_vinf_r. apply vinf_greatest. intro m.
  rewrite vadd_vinf_l. apply vinf_greatest. intro n.
  apply (vinf_vle _ (m + n)%nat), vadd_mono; apply descending_le; auto; lia.
Qed.

(** * Finite sums and products *)

Lemma vsum_mono u v n : (forall i, (i < n)%nat -> vle (u i) (v i)) -> vle (vsum u n) (vsum v n).
Proof. induction n; simpl; auto 7 using vle_refl, vadd_mono. Qed.

Lemma vsum_ext u v n : (forall i, (i < n)%nat -> u i = v i) -> vsum u n = vsum v n.
Proof. induction n; simpl; intro Heq; f_equal; auto. Qed.

Lemma vproduct_mono u v n :
  (forall i, (i < n)%nat -> vle (u i) (v i)) -> vle (vproduct u n) (vproduct v n).
Proof. induction n; simpl; auto 7 using vle_refl, vmul_mono. Qed.

Lemma vproduct_ext u v n : (forall i, (i < n)%nat -> u i = v i) -> vproduct u n = vproduct v n.
Proof. induction n; simpl; intro Heq; f_equal; auto. Qed.

Lemma vsum_zero v n : (forall i, (i < n)%nat -> v i = finite 0) -> vsum v n = finite 0.
Proof. induction n as [| n IH]; simpl; intro Hzero; [| rewrite IH, Hzero by auto]; ring. Qed.

Lemma vsum_ascending v : ascending (vsum v).
Proof. intro n. apply vle_vadd_l. Qed.

Lemma vsum_first v n : vsum v (S n) = vadd (v O) (vsum (fun i => v (S i)) n).
Proof. induction n as [| n IH]; simpl in *; [| rewrite IH]; ring. Qed.

Lemma vproduct_first v n : vproduct v (S n) = vmul (v O) (vproduct (fun i => v (S i)) n).
Proof. induction n as [| n IH]; simpl in *; [| rewrite IH]; ring. Qed.

Lemma vsum_vadd u v n : vsum (fun i => vadd (u i) (v i)) n = vadd (vsum u n) (vsum v n).
Proof. induction n as [| n IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma vmul_vsum u v n : vmul u (vsum v n) = vsum (fun i => vmul u (v i)) n.
Proof. induction n as [| n IH]; simpl; [| rewrite <- IH]; ring. Qed.

Lemma up_to_natural fold last v n : last == of_nat n -> up_to fold last v = fold v (S n).
Proof.
  intro Hlast. apply (vsup_attained (fun n => fold v (S (proj1_sig n))) (exist _ n Hlast)).
  intros [m Hm]. simpl. rewrite (of_nat_injective m n) by lra. reflexivity.
Qed.

Lemma up_to_not_natural fold last v : ~ is_natural last -> up_to fold last v = finite 0.
Proof. intro Hlast. apply vsup_zero. intros [n Hn]. destruct Hlast. exists n. exact Hn. Qed.
