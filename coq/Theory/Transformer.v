(** The expectation transformers are monotone; wp and ert are continuous; wp is
    linear; ert and wlp are tied to it. *)

From Coq Require Import QArith Lqa.
From Wpcert Require Export Theory.Value Theory.FixedPoint.
From Wpcert Require Import Spec.

(** * Loops *)

(** The characteristic function of [PWhile g c] for the postexpectation [X]. *)
Definition characteristic (k : Calculus) (g : Guard) (c : Program) (X Y : Expectation) :
  Expectation := fun s => if test g s then transform k c Y s else X s.

Lemma transform_while k g c X :
  k <> WLP -> transform k (PWhile g c) X = lfp (characteristic k g c X).
Proof. destruct k; easy. Qed.

Lemma liberal_while g c X : transform WLP (PWhile g c) X = gfp (characteristic WLP g c X).
Proof. reflexivity. Qed.

(** * Monotonicity *)

Lemma vle_ite (b : bool) u u' v v' :
  vle u u' -> vle v v' -> vle (if b then u else v) (if b then u' else v').
Proof. destruct b; auto. Qed.

Theorem transform_mono k c : monotone (transform k c).
Proof.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    intros X Y Hle; simpl.
  - exact Hle.
  - intro s. apply Hle.
  - destruct k; try exact Hle. intro s. apply vadd_mono, Hle. reflexivity.
  - apply IHc, IHe, Hle.
  - intro s. apply vadd_mono; (apply vmul_mono; [reflexivity |]); [apply IHc | apply IHe]; exact Hle.
  - intro s. apply vle_ite; [apply IHc | apply IHe]; exact Hle.
  - destruct k; (apply lfp_mono || apply gfp_mono); intros Z s;
      (destruct (test g s); [reflexivity | apply Hle]).
Qed.

Lemma characteristic_mono k g c X : monotone (characteristic k g c X).
Proof.
  intros Y Z Hle s. unfold characteristic.
  destruct (test g s); [apply transform_mono, Hle | reflexivity].
Qed.

Lemma characteristic_mono_post k g c X Y Z :
  ele X Y -> ele (characteristic k g c X Z) (characteristic k g c Y Z).
Proof. intros Hle s. unfold characteristic. destruct (test g s); [reflexivity | apply Hle]. Qed.

Lemma while_unfold k g c X : k <> WLP ->
  characteristic k g c X (transform k (PWhile g c) X) = transform k (PWhile g c) X.
Proof. intro Hk. rewrite transform_while by exact Hk. apply lfp_fixed, characteristic_mono. Qed.

Lemma while_step k g c X s : k <> WLP ->
  transform k (PWhile g c) X s =
  if test g s then transform k c (transform k (PWhile g c) X) s else X s.
Proof. intro Hk. exact (eq_sym (f_equal (fun Y => Y s) (while_unfold k g c X Hk))). Qed.

(** * Continuity *)

Lemma vsup_ite {I} (b : bool) (u v : I -> Value) :
  vsup (fun i => if b then u i else v i) = if b then vsup u else vsup v.
Proof. destruct b; reflexivity. Qed.

Lemma characteristic_continuous_of k g c X :
  continuous (transform k c) -> continuous (characteristic k g c X).
Proof.
  intros Hbody Y HY. apply expectation_ext. intro s. unfold characteristic.
  rewrite (Hbody Y HY). unfold esup. rewrite vsup_ite, (vsup_const O). reflexivity.
Qed.

Lemma while_continuous k g c :
  k <> WLP -> continuous (transform k c) -> continuous (transform k (PWhile g c)).
Proof.
  intros Hk Hbody X HX.
  apply ele_antisym; [| apply esup_least; intro n; apply transform_mono, esup_upper].
  rewrite transform_while by exact Hk. apply lfp_least. intro s. unfold characteristic.
  rewrite Hbody by apply (chain_map _ _ (transform_mono _ _) HX).
  unfold esup. destruct (test g s) eqn:Hg; apply vsup_mono; intro n;
    rewrite (while_step k g c (X n) s Hk), Hg; reflexivity.
Qed.

Theorem transform_continuous k c : k <> WLP -> continuous (transform k c).
Proof.
  intro Hk.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    [intros X HX; simpl .. | apply while_continuous; assumption].
  - reflexivity.
  - reflexivity.
  - destruct k; try reflexivity. apply expectation_ext. intro s. apply (vadd_vsup_l O).
  - rewrite IHe, IHc; auto using chain_map, transform_mono.
  - rewrite IHc, IHe by exact HX. apply expectation_ext. intro s. unfold esup.
    rewrite !vmul_vsup_l.
    apply vadd_ascending; intro i; apply vmul_mono, transform_mono, HX; reflexivity.
  - rewrite IHc, IHe by exact HX. apply expectation_ext. intro s. unfold esup.
    destruct (test g s); reflexivity.
Qed.

Theorem while_kleene k g c X :
  k <> WLP -> transform k (PWhile g c) X = esup (iterate (characteristic k g c X) ezero).
Proof.
  intro Hk. rewrite transform_while by exact Hk.
  auto using kleene, characteristic_mono, characteristic_continuous_of, transform_continuous.
Qed.

(** * Linearity *)

(** Of a sum of postexpectations, one summand carries the costs. *)
Theorem transform_add k c X Y :
  k <> WLP -> transform k c (eadd X Y) = eadd (transform k c X) (transform WP c Y).
Proof.
  intro Hk. revert X Y.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc]; intros X Y.
  - reflexivity.
  - reflexivity.
  - destruct k; try reflexivity. apply expectation_ext. intro s. symmetry. apply vadd_assoc.
  - simpl. rewrite IHe. apply IHc.
  - simpl. rewrite IHc, IHe. apply expectation_ext. intro s. unfold eadd. ring.
  - simpl. rewrite IHc, IHe. apply expectation_ext. intro s. unfold eadd.
    destruct (test g s); reflexivity.
  - assert (Hstep : forall n, iterate (characteristic k g c (eadd X Y)) ezero n =
      eadd (iterate (characteristic k g c X) ezero n) (iterate (characteristic WP g c Y) ezero n)).
    { induction n as [| n IH]; apply expectation_ext; intro s; simpl.
      - symmetry. apply vadd_zero_l.
      - rewrite IH. unfold characteristic at 1. rewrite IHc.
        unfold eadd, characteristic. destruct (test g s); reflexivity. }
    rewrite !while_kleene by easy. apply expectation_ext. intro s. unfold eadd at 2, esup.
    rewrite vadd_ascending by apply chain_ascending, iterate_chain, characteristic_mono.
    apply vsup_ext. intro n. rewrite Hstep. reflexivity.
Qed.

Corollary wp_add c X Y : wp c (eadd X Y) = eadd (wp c X) (wp c Y).
Proof. apply transform_add. discriminate. Qed.

Theorem wp_scale c v X : wp c (escale v X) = escale v (wp c X).
Proof.
  unfold wp. revert X.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc]; intro X;
    try reflexivity.
  - simpl. rewrite IHe. apply IHc.
  - simpl. rewrite IHc, IHe. apply expectation_ext. intro s. unfold escale. ring.
  - simpl. rewrite IHc, IHe. apply expectation_ext. intro s. unfold escale.
    destruct (test g s); reflexivity.
  - assert (Hstep : forall n, iterate (characteristic WP g c (escale v X)) ezero n =
      escale v (iterate (characteristic WP g c X) ezero n)).
    { induction n as [| n IH]; apply expectation_ext; intro s; simpl.
      - symmetry. apply vmul_zero_r.
      - rewrite IH. unfold characteristic at 1. rewrite IHc.
        unfold escale, characteristic. destruct (test g s); reflexivity. }
    rewrite !while_kleene by easy. apply expectation_ext. intro s. unfold escale at 2, esup.
    rewrite vmul_vsup_l. apply vsup_ext. intro n. rewrite Hstep. reflexivity.
Qed.

Corollary wp_zero c : wp c ezero = ezero.
Proof.
  assert (Hzero : forall X, escale (finite 0) X = ezero).
  { intro X. apply expectation_ext. intro s. apply vmul_zero_l. }
  rewrite <- (Hzero ezero) at 1. rewrite wp_scale. apply Hzero.
Qed.

Corollary ert_decomposition c X : ert c X = eadd (ert c ezero) (wp c X).
Proof.
  unfold ert, wp. rewrite <- transform_add by discriminate. f_equal.
  apply expectation_ext. intro s. symmetry. apply vadd_zero_l.
Qed.

(** * Bounds by 1 *)

Lemma ite_vle (b : bool) u v w : vle u w -> vle v w -> vle (if b then u else v) w.
Proof. destruct b; auto. Qed.

Theorem transform_bounded k c X : k <> ERT -> ele X eone -> ele (transform k c X) eone.
Proof.
  intro Hk. revert X.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    intros X HX; simpl.
  - exact HX.
  - intro s. exact (HX _).
  - destruct k; easy.
  - apply IHc, IHe, HX.
  - intro s. rewrite (IHc X HX s), (IHe X HX s), mean_same by apply probability_range. reflexivity.
  - intro s. apply ite_vle; [apply IHc | apply IHe]; exact HX.
  - destruct k; [apply lfp_least | apply gfp_bounded | easy].
    intro s. destruct (test g s); [apply IHc, ele_refl | apply HX].
Qed.

Corollary wp_one c : ele (wp c eone) eone.
Proof. apply transform_bounded, ele_refl. discriminate. Qed.

Corollary wp_constant c v : ele (wp c (econst v)) (econst v).
Proof.
  assert (Hv : escale v eone = econst v) by (apply expectation_ext; intro s; apply vmul_one_r).
  rewrite <- Hv, wp_scale. intro s. apply vmul_mono, wp_one. reflexivity.
Qed.

Corollary wlp_bounded c X : ele (wlp c X) eone.
Proof. apply transform_bounded; [discriminate | intro s; apply vmin_lower_r]. Qed.

Lemma wlp_of_bounded c X : ele X eone -> wlp c X = transform WLP c X.
Proof. intro HX. unfold wlp. f_equal. apply expectation_ext. intro s. apply vmin_l, HX. Qed.

Lemma liberal_unfold g c X : ele X eone ->
  characteristic WLP g c X (transform WLP (PWhile g c) X) = transform WLP (PWhile g c) X.
Proof.
  intro HX. rewrite liberal_while. apply gfp_fixed; [apply characteristic_mono |].
  intro s. unfold characteristic.
  destruct (test g s); [apply transform_bounded, ele_refl; discriminate | apply HX].
Qed.
