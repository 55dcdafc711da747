(** Values form a complete linear order, and [finite] embeds the non-negative
    rationals in it. *)

From Coq Require Import QArith Lqa Morphisms Classical FunctionalExtensionality.
From Coq Require Import PropExtensionality.
From Wpcert Require Import Spec Theory.State.
Local Open Scope Q_scope.

(** * The order *)

#[export] Instance below_proper : Proper (eq ==> Qeq ==> iff) below.
Proof. intros v _ <- q r Heq. split; apply below_closed; lra. Qed.

Lemma below_of_lt v q r : below v r -> q < r -> below v q.
Proof. eauto using below_closed, Qlt_le_weak. Qed.

Lemma below_lt_not_below v q r : below v q -> ~ below v r -> q < r.
Proof. intros Hq Hr. apply Qnot_le_lt. eauto using below_closed. Qed.

Lemma not_below_nonneg v q : ~ below v q -> 0 <= q.
Proof. intro Hq. apply Qnot_lt_le. auto using below_negative. Qed.

Lemma vle_intro u v : (forall q, 0 <= q -> below u q -> below v q) -> vle u v.
Proof. intros Hle q. destruct (Qlt_le_dec q 0); auto using below_negative. Qed.

Lemma vle_refl v : vle v v.
Proof. intros q Hq. exact Hq. Qed.

Lemma vle_of_eq u v : u = v -> vle u v.
Proof. intros ->. apply vle_refl. Qed.

Lemma vle_trans u v w : vle u v -> vle v w -> vle u w.
Proof. unfold vle. auto. Qed.

#[export] Instance vle_preorder : PreOrder vle.
Proof. split; [exact vle_refl | exact vle_trans]. Qed.

Lemma vle_antisym u v : vle u v -> vle v u -> u = v.
Proof.
  destruct u as [u], v as [v]. unfold vle. simpl. intros Huv Hvu.
  assert (u = v) by (extensionality q; apply propositional_extensionality; split; auto).
  subst v. f_equal; apply Classical_Prop.proof_irrelevance.
Qed.

Lemma value_ext u v : (forall q, 0 <= q -> (below u q <-> below v q)) -> u = v.
Proof. intro Hsame. apply vle_antisym; apply vle_intro; apply Hsame. Qed.

Lemma not_vle u v : ~ vle u v -> exists q, below u q /\ ~ below v q.
Proof.
  intro Hnot. apply not_all_ex_not in Hnot as [q Hq]. exists q. apply imply_to_and, Hq.
Qed.

Lemma vle_total u v : vle u v \/ vle v u.
Proof.
  destruct (classic (vle u v)) as [Hle | (q & Hu & Hv)%not_vle]; [auto | right].
  intros r Hr. apply (below_closed u r q); [| exact Hu].
  apply Qlt_le_weak, (below_lt_not_below v); assumption.
Qed.

(** * Least upper bounds of rationals *)

Lemma below_lub set q : below (lub set) q <-> q < 0 \/ exists r, set r /\ q < r.
Proof. simpl. split; [intros (r & [-> | Hr] & Hq) | intros [Hq | (r & Hr & Hq)]]; eauto. Qed.

Lemma below_finite r q : below (finite r) q <-> q < 0 \/ q < r.
Proof.
  unfold finite. rewrite below_lub. split; [intros [? | (? & -> & ?)] | intros [? | ?]]; eauto.
Qed.

Lemma below_finite_nonneg r q : 0 <= r -> (below (finite r) q <-> q < r).
Proof. rewrite below_finite. lra. Qed.

Lemma below_infinity q : below infinity q.
Proof. apply below_lub. right. exists (q + 1). split; [trivial | lra]. Qed.

Lemma below_indicator (P : Prop) q : below (indicator P) q <-> q < 0 \/ (P /\ q < 1).
Proof.
  unfold indicator. rewrite below_lub.
  split; [intros [? | (? & [-> ?] & ?)] | intros [? | [? ?]]]; eauto.
Qed.

Lemma below_vsup {I} (v : I -> Value) q : below (vsup v) q <-> q < 0 \/ exists i, below (v i) q.
Proof.
  unfold vsup. rewrite below_lub. apply or_iff_compat_l. split.
  - intros (r & [i Hr] & Hq). eauto using below_closed, Qlt_le_weak.
  - intros (i & (r & Hq & Hr)%below_open). eauto.
Qed.

Lemma below_vinf {I} (v : I -> Value) q :
  below (vinf v) q <-> exists r, q < r /\ forall i, below (v i) r.
Proof.
  unfold vinf. rewrite below_lub. split.
  - intros [(r & Hq & Hr)%between | (r & Hr & Hq)]; eauto using below_negative.
  - intros (r & Hq & Hr). eauto.
Qed.

Lemma below_vmin u v q : below (vmin u v) q <-> below u q /\ below v q.
Proof.
  unfold vmin. rewrite below_lub. split.
  - intros [Hq | (r & [Hu Hv] & Hq)]; eauto 6 using below_negative, below_closed, Qlt_le_weak.
  - intros [(d & Hd & Hu)%below_open (e & He & Hv)%below_open]. right.
    destruct (Qlt_le_dec d e); [exists d | exists e]; eauto 6 using below_closed, Qlt_le_weak.
Qed.

Global Arguments below : simpl never.

(** * Finite values and infinity *)

Lemma zero_vle v : vle (finite 0) v.
Proof. intros q Hq%below_finite. apply below_negative. tauto. Qed.

Lemma vle_infinity v : vle v infinity.
Proof. intros q _. apply below_infinity. Qed.

Lemma vle_zero v : vle v (finite 0) -> v = finite 0.
Proof. auto using vle_antisym, zero_vle. Qed.

Lemma infinity_vle v : vle infinity v -> v = infinity.
Proof. auto using vle_antisym, vle_infinity. Qed.

Lemma finite_mono q r : q <= r -> vle (finite q) (finite r).
Proof. intros Hle t. rewrite !below_finite. lra. Qed.

#[export] Instance finite_proper : Proper (Qeq ==> eq) finite.
Proof. intros q r Heq. apply vle_antisym; apply finite_mono; lra. Qed.

Lemma finite_eq q r : q == r -> finite q = finite r.
Proof. apply finite_proper. Qed.

Lemma finite_le q r : 0 <= r -> (vle (finite q) (finite r) <-> q <= r).
Proof.
  intro Hr. split; [| apply finite_mono].
  intro Hle. specialize (Hle r). rewrite !below_finite in Hle. lra.
Qed.

Lemma finite_injective q r : 0 <= q -> 0 <= r -> finite q = finite r -> q == r.
Proof. intros Hq Hr Heq. apply Qle_antisym; apply finite_le; rewrite ?Heq; easy. Qed.

Lemma finite_nonpos q : q <= 0 -> finite q = finite 0.
Proof. auto using vle_zero, finite_mono. Qed.

Lemma finite_clip q : finite (clip q) = finite q.
Proof.
  destruct (clip_cases q) as [[_ ->] | [Hq ->]]; [reflexivity |].
  symmetry. apply finite_nonpos. lra.
Qed.

Lemma finite_vle v q : below v q -> vle (finite q) v.
Proof.
  intros Hq r [Hr | Hr]%below_finite; eauto using below_negative, below_closed, Qlt_le_weak.
Qed.

Lemma below_of_finite_vle v q r : vle (finite r) v -> q < r -> below v q.
Proof. intros Hle Hq. apply Hle, below_finite. auto. Qed.

Lemma vle_finite v q : ~ below v q -> vle v (finite q).
Proof. intros Hq r Hr. apply below_finite. eauto using below_lt_not_below. Qed.

Lemma not_below_of_vle_finite v q : 0 <= q -> vle v (finite q) -> ~ below v q.
Proof. intros Hq Hle Hbelow%Hle%below_finite. lra. Qed.

Lemma finite_not_infinity q : finite q <> infinity.
Proof.
  intro Heq. pose proof (below_infinity (clip q)) as Hbelow.
  rewrite <- Heq, <- finite_clip, below_finite in Hbelow. pose proof (clip_nonneg q). lra.
Qed.

Lemma not_infinity v : v <> infinity -> exists q, ~ below v q.
Proof.
  intro Hv. apply not_all_ex_not. intro Hall. apply Hv, infinity_vle. intros q _. apply Hall.
Qed.

Lemma vle_not_infinity u v : vle u v -> v <> infinity -> u <> infinity.
Proof. intros Hle Hv ->. apply Hv, infinity_vle, Hle. Qed.

(** A value short of infinity lies between two rationals as close as one likes. *)
Lemma value_bracket v step :
  v <> infinity -> 0 < step -> exists q, below v q /\ ~ below v (q + step).
Proof.
  intros [top Htop]%not_infinity Hstep. apply NNPP. intro Hnone.
  assert (Hall : forall n, below v (of_nat n * step - 1)).
  { induction n as [| n IH].
    - apply below_negative. change (of_nat 0) with 0. lra.
    - apply (below_closed v _ (of_nat n * step - 1 + step)); [rewrite of_nat_succ; lra |].
      apply NNPP. eauto. }
  destruct (archimedean (top + 1) step Hstep) as [n Hn].
  pose proof (below_lt_not_below v _ _ (Hall n) Htop). lra.
Qed.

Lemma indicator_true (P : Prop) : P -> indicator P = finite 1.
Proof. intro HP. apply value_ext. intros q _. rewrite below_indicator, below_finite. tauto. Qed.

Lemma indicator_false (P : Prop) : ~ P -> indicator P = finite 0.
Proof. intro HP. apply value_ext. intros q _. rewrite below_indicator, below_finite. tauto. Qed.

Lemma indicator_bool (b : bool) : indicator (b = true) = if b then finite 1 else finite 0.
Proof. destruct b; [apply indicator_true | apply indicator_false]; easy. Qed.

(** * Suprema and infima *)

Lemma vsup_upper {I} (v : I -> Value) i : vle (v i) (vsup v).
Proof. intros q Hq. apply below_vsup. eauto. Qed.

Lemma vle_vsup {I} (v : I -> Value) i u : vle u (v i) -> vle u (vsup v).
Proof. intros ->. apply vsup_upper. Qed.

Lemma vsup_least {I} (v : I -> Value) u : (forall i, vle (v i) u) -> vle (vsup v) u.
Proof. intros Hle q [Hq | [i Hq]]%below_vsup; [apply below_negative, Hq | apply (Hle i), Hq]. Qed.

Lemma vinf_lower {I} (v : I -> Value) i : vle (vinf v) (v i).
Proof. intros q (r & Hq & Hr)%below_vinf. eauto using below_closed, Qlt_le_weak. Qed.

Lemma vinf_vle {I} (v : I -> Value) i u : vle (v i) u -> vle (vinf v) u.
Proof. intros <-. apply vinf_lower. Qed.

Lemma vinf_greatest {I} (v : I -> Value) u : (forall i, vle u (v i)) -> vle u (vinf v).
Proof.
  intros Hle q (r & Hq & Hr)%below_open. apply below_vinf. exists r.
  split; [exact Hq | intro i; apply Hle, Hr].
Qed.

Lemma vsup_mono {I} (u v : I -> Value) : (forall i, vle (u i) (v i)) -> vle (vsup u) (vsup v).
Proof. eauto using vsup_least, vle_vsup. Qed.

Lemma vinf_mono {I} (u v : I -> Value) : (forall i, vle (u i) (v i)) -> vle (vinf u) (vinf v).
Proof. eauto using vinf_greatest, vinf_vle. Qed.

Lemma vsup_ext {I} (u v : I -> Value) : (forall i, u i = v i) -> vsup u = vsup v.
Proof. intro Heq. f_equal. extensionality i. apply Heq. Qed.

Lemma vinf_ext {I} (u v : I -> Value) : (forall i, u i = v i) -> vinf u = vinf v.
Proof. intro Heq. f_equal. extensionality i. apply Heq. Qed.

Lemma vsup_attained {I} (v : I -> Value) i : (forall j, vle (v j) (v i)) -> vsup v = v i.
Proof. auto using vle_antisym, vsup_least, vsup_upper. Qed.

Lemma vinf_attained {I} (v : I -> Value) i : (forall j, vle (v i) (v j)) -> vinf v = v i.
Proof. auto using vle_antisym, vinf_greatest, vinf_lower. Qed.

Lemma vsup_const {I} (i : I) v : vsup (fun _ : I => v) = v.
Proof. apply (vsup_attained (fun _ => v) i). reflexivity. Qed.

Lemma vinf_const {I} (i : I) v : vinf (fun _ : I => v) = v.
Proof. apply (vinf_attained (fun _ => v) i). reflexivity. Qed.

Lemma vsup_zero {I} (v : I -> Value) : (forall i, v i = finite 0) -> vsup v = finite 0.
Proof. intro Hzero. apply vle_zero, vsup_least. intro i. rewrite Hzero. reflexivity. Qed.

Lemma vsup_swap {I J} (v : I -> J -> Value) :
  vsup (fun i => vsup (fun j => v i j)) = vsup (fun j => vsup (fun i => v i j)).
Proof.
  apply vle_antisym; apply vsup_least; intro a; apply vsup_least; intro b;
    apply (vle_vsup _ b), (vle_vsup _ a), vle_refl.
Qed.

Lemma not_below_vinf {I} (v : I -> Value) q r :
  ~ below (vinf v) q -> q < r -> exists i, ~ below (v i) r.
Proof. intros Hq Hr. apply not_all_ex_not. intro Hall. apply Hq, below_vinf. eauto. Qed.

(** * Minima *)

Lemma vmin_lower_l u v : vle (vmin u v) u.
Proof. intro q. rewrite below_vmin. tauto. Qed.

Lemma vmin_lower_r u v : vle (vmin u v) v.
Proof. intro q. rewrite below_vmin. tauto. Qed.

Lemma vmin_greatest u v w : vle w u -> vle w v -> vle w (vmin u v).
Proof. intros Hu Hv q Hq. apply below_vmin. auto. Qed.

Lemma vmin_l u v : vle u v -> vmin u v = u.
Proof. auto using vle_antisym, vmin_lower_l, vmin_greatest, vle_refl. Qed.

Lemma vmin_r u v : vle v u -> vmin u v = v.
Proof. auto using vle_antisym, vmin_lower_r, vmin_greatest, vle_refl. Qed.

Lemma vmin_mono u u' v v' : vle u u' -> vle v v' -> vle (vmin u v) (vmin u' v').
Proof. intros Hu Hv q. rewrite !below_vmin. intros [? ?]. auto. Qed.

#[export] Instance vmin_proper : Proper (vle ==> vle ==> vle) vmin.
Proof. intros u u' Hu v v' Hv. apply vmin_mono; assumption. Qed.
