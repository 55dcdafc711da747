(** The duality between wlp and wp. Since 1 - f is an expectation of the grammar,
    so is wlp, which the paper's conclusion leaves open. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables Construction.Cut.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Cut Expressiveness.Theorem.

Definition complementary (X Y : Expectation) : Prop := forall s, vadd (X s) (Y s) = finite 1.

Definition ecomplement (X : Expectation) : Expectation := fun s => vmonus (finite 1) (X s).

Local Lemma complement_unique u v : vadd u v = finite 1 -> u = vmonus (finite 1) v.
Proof.
  intro Hsum. rewrite <- Hsum, vmonus_vadd; [reflexivity |].
  apply (vle_not_infinity _ _ (vle_vadd_r u v)). rewrite Hsum. apply finite_not_infinity.
Qed.

Local Lemma complementary_loop F G : monotone F -> monotone G ->
  (forall X Y, complementary X Y -> complementary (F X) (G Y)) -> complementary (gfp F) (lfp G).
Proof.
  intros HF HG Hdual.
  assert (Hupper : complementary (gfp F) (ecomplement (gfp F))) by (intro s; apply vadd_vmonus, gfp_bounded).
  assert (Hleast : ele (lfp G) (ecomplement (gfp F))).
  { apply lfp_least. intro s.
    rewrite (complement_unique (G _ s) (F (gfp F) s)) by (rewrite vadd_comm; apply Hdual, Hupper).
    apply vmonus_mono; [reflexivity | apply gfp_postfixed, HF]. }
  assert (Hlower : complementary (ecomplement (lfp G)) (lfp G)).
  { intro s. rewrite vadd_comm. apply vadd_vmonus. rewrite (Hleast s). apply vmonus_vle. }
  assert (Hgreatest : ele (ecomplement (lfp G)) (gfp F)).
  { apply gfp_greatest; intro s; [| apply vmonus_vle].
    rewrite (complement_unique _ _ (Hdual _ _ Hlower s)), (lfp_fixed G HG). reflexivity. }
  intro s. apply vle_antisym.
  - rewrite <- (Hupper s). apply vadd_mono; [reflexivity | apply Hleast].
  - rewrite <- (Hlower s). apply vadd_mono; [apply Hgreatest | reflexivity].
Qed.

Lemma transform_complementary c : forall X Y,
  complementary X Y -> complementary (transform WLP c X) (transform WP c Y).
Proof.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc]; intros X Y Hsum;
    try (intro s; apply Hsum).
  - apply IHc, IHe, Hsum.
  - intro s. rewrite <- (mean_same _ (finite 1) (probability_range n d)).
    rewrite <- (IHc X Y Hsum s) at 1. rewrite <- (IHe X Y Hsum s). simpl. ring.
  - intro s. simpl. destruct (test g s); [apply IHc | apply IHe]; exact Hsum.
  - apply (complementary_loop _ _ (characteristic_mono WLP g c X) (characteristic_mono WP g c Y)).
    intros X' Y' Hsum' s. unfold characteristic. destruct (test g s); [apply IHc, Hsum' | apply Hsum].
Qed.

Theorem wlp_wp_duality c X : wlp c X = ecomplement (wp c (ecomplement X)).
Proof.
  apply expectation_ext. intro s. apply complement_unique, transform_complementary. intro t. unfold ecomplement.
  destruct (vle_total (X t) (finite 1)) as [Hle | Hle].
  - rewrite vmin_l by exact Hle. apply vadd_vmonus, Hle.
  - rewrite vmin_r, vmonus_of_vle by exact Hle. apply vadd_zero_r.
Qed.

Definition EComplement (f : Exp) : Exp :=
  let c := exp_bound f in FromCut c (CutMonus c (CutTerm c TOne) (ToCut c f)).

Lemma sem_EComplement f : sem (EComplement f) = ecomplement (sem f).
Proof.
  apply expectation_ext. intro s. apply sem_FromCut, cuts_at_monus.
  - apply (cuts_at_term _ s TOne), N.le_0_l.
  - apply cuts_ToCut, sem_local, N.le_refl.
Qed.

Theorem wlp_expressive c f : wlp c (sem f) = sem (EComplement (wp_exp c (EComplement f))).
Proof. rewrite sem_EComplement, <- sem_wp_exp, sem_EComplement. apply wlp_wp_duality. Qed.
