(** Values form an ordered commutative semiring in which 0 times infinity is 0.
    Importing this file makes [ring] work on them. *)

From Coq Require Import QArith Lqa Morphisms Ring Classical.
From Wpcert Require Import Spec Theory.State Theory.Order.
Local Open Scope Q_scope.

(** * Addition *)

Lemma below_vadd u v q : below (vadd u v) q <-> exists d e, below u d /\ below v e /\ q < d + e.
Proof.
  unfold vadd. rewrite below_lub. split.
  - intros [Hq | (r & (d & e & Hd & He & ->) & Hq)]; [| eauto].
    exists (q * (1 # 3)), (q * (1 # 3)). repeat split; try apply below_negative; lra.
  - intros (d & e & Hd & He & Hq). eauto 9.
Qed.

Lemma below_vadd_intro u v d e q : below u d -> below v e -> q <= d + e -> below (vadd u v) q.
Proof.
  intros (d' & Hlt & Hd)%below_open He Hq. apply below_vadd. exists d', e. repeat split; auto. lra.
Qed.

Lemma vadd_mono u u' v v' : vle u u' -> vle v v' -> vle (vadd u v) (vadd u' v').
Proof. intros Hu Hv q. rewrite !below_vadd. intros (d & e & Hd & He & Hq). eauto 9. Qed.

#[export] Instance vadd_proper : Proper (vle ==> vle ==> vle) vadd.
Proof. intros u u' Hu v v' Hv. apply vadd_mono; assumption. Qed.

Lemma vadd_comm u v : vadd u v = vadd v u.
Proof.
  apply vle_antisym; intros q (d & e & Hd & He & Hq)%below_vadd;
    apply (below_vadd_intro _ _ e d); auto; lra.
Qed.

Lemma vadd_assoc u v w : vadd (vadd u v) w = vadd u (vadd v w).
Proof.
  apply vle_antisym.
  - intros q (d & c & (a & b & Ha & Hb & Hd)%below_vadd & Hc & Hq)%below_vadd.
    apply (below_vadd_intro _ _ a (b + c)); eauto using below_vadd_intro, Qle_refl. lra.
  - intros q (a & d & Ha & (b & c & Hb & Hc & Hd)%below_vadd & Hq)%below_vadd.
    apply (below_vadd_intro _ _ (a + b) c); eauto using below_vadd_intro, Qle_refl. lra.
Qed.

Lemma vadd_zero_r v : vadd v (finite 0) = v.
Proof.
  apply vle_antisym.
  - intros q (d & e & Hd & He%below_finite & Hq)%below_vadd. apply (below_closed v q d); auto. lra.
  - intros q (d & Hq & Hd)%below_open.
    apply (below_vadd_intro _ _ d (q - d)); [exact Hd | apply below_negative |]; lra.
Qed.

Lemma vadd_zero_l v : vadd (finite 0) v = v.
Proof. rewrite vadd_comm. apply vadd_zero_r. Qed.

Lemma vle_vadd_l u v : vle u (vadd u v).
Proof. rewrite <- (zero_vle v), vadd_zero_r. reflexivity. Qed.

Lemma vle_vadd_r u v : vle v (vadd u v).
Proof. rewrite vadd_comm. apply vle_vadd_l. Qed.

Lemma vadd_infinity_l v : vadd infinity v = infinity.
Proof. apply infinity_vle, vle_vadd_l. Qed.

Lemma vadd_infinity_r v : vadd v infinity = infinity.
Proof. apply infinity_vle, vle_vadd_r. Qed.

Lemma vadd_finite q r : 0 <= q -> 0 <= r -> vadd (finite q) (finite r) = finite (q + r).
Proof.
  intros Hq Hr. apply vle_antisym.
  - intros t (d & e & Hd%below_finite & He%below_finite & Ht)%below_vadd. apply below_finite. lra.
  - intros t Ht%below_finite.
    apply (below_vadd_intro _ _ ((t + q - r) * (1 # 2)) ((t + r - q) * (1 # 2)));
      rewrite ?below_finite; lra.
Qed.

Lemma not_below_vadd u v d e : ~ below u d -> ~ below v e -> ~ below (vadd u v) (d + e).
Proof.
  intros Hd He (a & b & Ha & Hb & Hlt)%below_vadd.
  pose proof (below_lt_not_below u a d Ha Hd). pose proof (below_lt_not_below v b e Hb He). lra.
Qed.

Lemma vadd_not_infinity u v : u <> infinity -> v <> infinity -> vadd u v <> infinity.
Proof.
  intros [d Hd]%not_infinity [e He]%not_infinity Heq.
  apply (not_below_vadd u v d e Hd He). rewrite Heq. apply below_infinity.
Qed.

(** Sums and products are approached from below by those of non-negative rationals. *)
Lemma vadd_approach u v q : below (vadd u v) q ->
  exists d e, 0 <= d /\ 0 <= e /\ vle (finite d) u /\ vle (finite e) v /\ q < d + e.
Proof.
  intros (d & e & Hd & He & Hq)%below_vadd. exists (clip d), (clip e).
  rewrite !finite_clip. repeat split; auto using clip_nonneg, finite_vle.
  destruct (clip_cases d) as [[? ->] | [? ->]], (clip_cases e) as [[? ->] | [? ->]]; lra.
Qed.

(** * Multiplication *)

Lemma below_vmul u v q : below (vmul u v) q <->
  q < 0 \/ exists d e, 0 <= d /\ 0 <= e /\ below u d /\ below v e /\ q < d * e.
Proof.
  unfold vmul. rewrite below_lub. apply or_iff_compat_l. split.
  - intros (r & (d & e & Hd0 & He0 & Hd & He & ->) & Hq). eauto 9.
  - intros (d & e & Hd0 & He0 & Hd & He & Hq). eauto 12.
Qed.

Lemma below_vmul_intro u v d e q :
  0 <= d -> 0 <= e -> below u d -> below v e -> q <= d * e -> below (vmul u v) q.
Proof.
  intros Hd0 He0 (d' & Hdd & Hd)%below_open (e' & Hee & He)%below_open Hq.
  apply below_vmul. right. exists d', e'. repeat split; auto; nra.
Qed.

Lemma vmul_approach u v q : below (vmul u v) q ->
  exists d e, 0 <= d /\ 0 <= e /\ vle (finite d) u /\ vle (finite e) v /\ q < d * e.
Proof.
  intros [Hq | (d & e & Hd0 & He0 & Hd & He & Hq)]%below_vmul.
  - exists 0, 0. repeat split; auto using zero_vle; lra.
  - exists d, e. auto 6 using finite_vle.
Qed.

Lemma vmul_mono u u' v v' : vle u u' -> vle v v' -> vle (vmul u v) (vmul u' v').
Proof.
  intros Hu Hv q. rewrite !below_vmul. intros [Hq | (d & e & ? & ? & ? & ? & ?)]; eauto 10.
Qed.

#[export] Instance vmul_proper : Proper (vle ==> vle ==> vle) vmul.
Proof. intros u u' Hu v v' Hv. apply vmul_mono; assumption. Qed.

Lemma vmul_comm u v : vmul u v = vmul v u.
Proof.
  apply vle_antisym; intros q [Hq | (d & e & Hd0 & He0 & Hd & He & Hq)]%below_vmul;
    auto using below_negative; apply (below_vmul_intro _ _ e d); auto; lra.
Qed.

Lemma factor_below q d e : 0 <= q -> 0 <= e -> q < d * e -> exists c, 0 <= c < d /\ q < c * e.
Proof.
  intros Hq He Hlt.
  destruct (Qlt_le_dec 0 e) as [Hpos | Hzero]; [| setoid_replace e with 0 in Hlt; lra].
  destruct (between q (d * e) Hlt) as (m & Hlow & Hhigh).
  assert (Hm : m / e * e == m) by (field; lra). exists (m / e).
  set (c := m / e) in *. repeat split; nra.
Qed.

Lemma vmul_finite q r : 0 <= q -> 0 <= r -> vmul (finite q) (finite r) = finite (q * r).
Proof.
  intros Hq Hr. apply value_ext. intros t Ht. rewrite below_vmul, below_finite.
  apply or_iff_compat_l. split.
  - intros (d & e & Hd0 & He0 & Hd%below_finite & He%below_finite & Hlt).
    assert (d * e <= q * r) by (apply product_le_product; lra). lra.
  - intros (d & Hd & Hlt)%factor_below; auto. rewrite Qmult_comm in Hlt.
    apply factor_below in Hlt as (e & He & Hlt); try lra.
    exists d, e. rewrite !below_finite. lra.
Qed.

Lemma finite_vle_vadd u v d e :
  0 <= d -> 0 <= e -> vle (finite d) u -> vle (finite e) v -> vle (finite (d + e)) (vadd u v).
Proof. intros. rewrite <- vadd_finite by assumption. apply vadd_mono; assumption. Qed.

Lemma finite_vle_vmul u v d e :
  0 <= d -> 0 <= e -> vle (finite d) u -> vle (finite e) v -> vle (finite (d * e)) (vmul u v).
Proof. intros. rewrite <- vmul_finite by assumption. apply vmul_mono; assumption. Qed.

Lemma vmul_zero_l v : vmul (finite 0) v = finite 0.
Proof.
  apply vle_zero. intros q [Hq | (d & e & Hd0 & _ & Hd%below_finite & _)]%below_vmul;
    apply below_negative; lra.
Qed.

Lemma vmul_zero_r v : vmul v (finite 0) = finite 0.
Proof. rewrite vmul_comm. apply vmul_zero_l. Qed.

Lemma vmul_one_l v : vmul (finite 1) v = v.
Proof.
  apply vle_antisym; apply vle_intro; intros q Hq0.
  - intros [Hq | (d & e & Hd0 & He0 & Hd%below_finite & He & Hq)]%below_vmul; [lra |].
    apply (below_closed v q e); [nra | exact He].
  - intros (e & Hq & He)%below_open. apply (below_of_finite_vle _ q (1 * e)); [| lra].
    apply finite_vle_vmul; auto using vle_refl, finite_vle; lra.
Qed.

Lemma vmul_one_r v : vmul v (finite 1) = v.
Proof. rewrite vmul_comm. apply vmul_one_l. Qed.

Lemma vmul_assoc_vle u v w : vle (vmul (vmul u v) w) (vmul u (vmul v w)).
Proof.
  intros q [Hq | (d & c & Hd0 & Hc0 & Hd & Hc & Hq)]%below_vmul; [apply below_negative, Hq |].
  apply vmul_approach in Hd as (a & b & Ha0 & Hb0 & Ha & Hb & Hd).
  apply (below_of_finite_vle _ q (a * (b * c))).
  - auto using finite_vle_vmul, finite_vle, Qmult_le_0_compat.
  - assert (d * c <= a * b * c) by (apply product_le_product; lra). lra.
Qed.

Lemma vmul_assoc u v w : vmul (vmul u v) w = vmul u (vmul v w).
Proof.
  apply vle_antisym; [apply vmul_assoc_vle |].
  rewrite (vmul_comm u), (vmul_comm v w), (vmul_comm _ w), (vmul_comm u v). apply vmul_assoc_vle.
Qed.

Lemma vmul_vadd_l u v w : vmul u (vadd v w) = vadd (vmul u v) (vmul u w).
Proof.
  apply vle_antisym.
  - intros q [Hq | (d & e & Hd0 & He0 & Hd & He & Hq)]%below_vmul; [apply below_negative, Hq |].
    apply vadd_approach in He as (a & b & Ha0 & Hb0 & Ha & Hb & He).
    apply (below_of_finite_vle _ q (d * a + d * b)).
    + auto using finite_vle_vadd, finite_vle_vmul, finite_vle, Qmult_le_0_compat.
    + assert (d * e <= d * (a + b)) by (apply product_le_product; lra). lra.
  - intros q (x & y & Hx%vmul_approach & Hy%vmul_approach & Hq)%below_vadd.
    destruct Hx as (d & a & Hd0 & Ha0 & Hd & Ha & Hx), Hy as (e & b & He0 & Hb0 & He & Hb & Hy).
    assert (Hmax : exists m, d <= m /\ e <= m /\ vle (finite m) u).
    { destruct (Qlt_le_dec d e); [exists e | exists d]; repeat split; auto; lra. }
    destruct Hmax as (m & Hdm & Hem & Hm). apply (below_of_finite_vle _ q (m * (a + b))).
    + apply finite_vle_vmul; auto using finite_vle_vadd; lra.
    + assert (d * a <= m * a) by (apply product_le_product; lra).
      assert (e * b <= m * b) by (apply product_le_product; lra). lra.
Qed.

Lemma vmul_vadd_r u v w : vmul (vadd u v) w = vadd (vmul u w) (vmul v w).
Proof. rewrite !(vmul_comm _ w). apply vmul_vadd_l. Qed.

Local Lemma value_semiring : semi_ring_theory (finite 0) (finite 1) vadd vmul eq.
Proof.
  constructor; intros;
    auto using vadd_zero_l, vadd_comm, vadd_assoc, vmul_one_l, vmul_zero_l, vmul_comm, vmul_assoc,
      vmul_vadd_r.
Qed.

Add Ring value_ring : value_semiring.

Lemma vmul_infinity_r v : below v 0 -> vmul v infinity = infinity.
Proof.
  intros (d & Hd0 & Hd)%below_open. apply infinity_vle. intros q _.
  destruct (archimedean q d Hd0) as [n Hn].
  apply (below_vmul_intro _ _ d (of_nat n)); auto using below_infinity, of_nat_nonneg; lra.
Qed.

Lemma vmul_finite_infinity q : 0 < q -> vmul (finite q) infinity = infinity.
Proof. intro Hq. apply vmul_infinity_r, below_finite. auto. Qed.

Lemma vmul_not_infinity u v : u <> infinity -> v <> infinity -> vmul u v <> infinity.
Proof.
  intros [d Hd]%not_infinity [e He]%not_infinity.
  apply (vle_not_infinity _ (finite (d * e))); [| apply finite_not_infinity].
  rewrite <- vmul_finite by eauto using not_below_nonneg. auto using vmul_mono, vle_finite.
Qed.

Lemma vmul_indicator (b : bool) v : vmul (indicator (b = true)) v = if b then v else finite 0.
Proof. rewrite indicator_bool. destruct b; ring. Qed.

(** A weighted mean of a value with itself. *)
Lemma mean_same p v : 0 <= p <= 1 -> vadd (vmul (finite p) v) (vmul (finite (1 - p)) v) = v.
Proof.
  intro Hp. rewrite <- vmul_vadd_r, vadd_finite, (finite_eq _ 1) by lra. apply vmul_one_l.
Qed.
