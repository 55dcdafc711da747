(** Kozen's duality: wp is the expected value under the final distribution. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Theory.Transformer Paper.Series Paper.Forward.
Import ListNotations.

Local Lemma weighted_mono moves u v :
  (forall next, vle (u next) (v next)) -> vle (weighted moves u) (weighted moves v).
Proof. intro Hle. apply list_total_mono. intro move. apply vmul_mono; [reflexivity | apply Hle]. Qed.

Local Lemma weighted_certain next v : weighted [(1%Q, next)] v = v next.
Proof. unfold weighted. simpl. ring. Qed.

Lemma stops_within_ascending from t : ascending (fun n => stops_within n from t).
Proof.
  intro n. revert from. induction n as [| n IH]; intros [[| c rest] s]; try apply zero_vle.
  - reflexivity.
  - apply weighted_mono, IH.
Qed.

Section Duality.
  Variable X : Expectation.

  (** The expected value of [X] over the runs of fewer than [n] steps, and over all runs. *)
  Let within n from := vtotal (fun t => vmul (stops_within n from t) (X t)).
  Let eventually from := vsup (fun n => within n from).

  Local Lemma within_done n s : within (S n) ([], s) = X s.
  Proof.
    unfold within. simpl. rewrite (vtotal_single _ s).
    - rewrite indicator_true by reflexivity. ring.
    - intros t Hother. rewrite indicator_false by congruence. ring.
  Qed.

  Local Lemma within_step n c rest s : within (S n) (c :: rest, s) = weighted (successors c rest s) (within n).
  Proof.
    unfold within, weighted. rewrite (list_total_ext _ _ _ (fun move => vmul_vtotal _ _)), list_total_vtotal.
    apply vtotal_ext. intro t. simpl. unfold weighted. rewrite vmul_comm, vmul_list_total.
    apply list_total_ext. intro move. ring.
  Qed.

  Local Lemma within_ascending from : ascending (fun n => within n from).
  Proof.
    intro n. apply vtotal_mono. intro t. apply vmul_mono; [apply stops_within_ascending | reflexivity].
  Qed.

  Local Lemma eventually_step c rest s : eventually (c :: rest, s) = weighted (successors c rest s) eventually.
  Proof.
    unfold eventually, weighted. rewrite <- (vsup_shift _ (within_ascending _)).
    rewrite (list_total_ext _ _ _ (fun move => vmul_vsup_l _ _)), list_total_vsup.
    - apply vsup_ext. intro n. apply within_step.
    - intros move n. apply vmul_mono; [reflexivity | apply within_ascending].
  Qed.

  Local Lemma wp_successors c rest s :
    weighted (successors c rest s) (fun next => fold_right wp X (fst next) (snd next)) =
    wp c (fold_right wp X rest) s.
  Proof.
    destruct c as [| x a | a | c e | n d c e | g c e | g c]; cbn [successors];
      rewrite ?weighted_certain; try reflexivity.
    - unfold weighted, wp. simpl. ring.
    - unfold wp. simpl. destruct (test g s); reflexivity.
    - unfold wp. rewrite while_step by discriminate. destruct (test g s); reflexivity.
  Qed.

  Local Lemma within_vle_wp n : forall from, vle (within n from) (fold_right wp X (fst from) (snd from)).
  Proof.
    induction n as [| n IH]; [| intros [[| c rest] s]].
    - intro from. unfold within. rewrite vtotal_zero; [apply zero_vle | intro t; apply vmul_zero_l].
    - rewrite within_done. reflexivity.
    - rewrite within_step. simpl. rewrite <- wp_successors. apply weighted_mono, IH.
  Qed.

  Local Lemma wp_ele_eventually c : forall rest Y,
    ele Y (fun s => eventually (rest, s)) -> ele (wp c Y) (fun s => eventually (c :: rest, s)).
  Proof.
    induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
      intros rest Y HY; [.. | apply lfp_least]; intro s;
      rewrite eventually_step; cbn [successors]; rewrite ?weighted_certain; try apply HY.
    - apply IHc, IHe, HY.
    - unfold weighted. simpl. rewrite vadd_zero_r.
      apply vadd_mono; (apply vmul_mono; [reflexivity |]); [apply IHc | apply IHe]; exact HY.
    - unfold wp. simpl. destruct (test g s); [apply IHc | apply IHe]; exact HY.
    - destruct (test g s); [apply IHc; reflexivity | apply HY].
  Qed.

  Theorem kozen_duality c s : vtotal (fun t => vmul (final_distribution c s t) (X t)) = wp c X s.
  Proof.
    unfold final_distribution. rewrite (vtotal_ext _ _ (fun t => vmul_vsup_r _ _)), vtotal_vsup.
    - apply vle_antisym.
      + apply vsup_least. intro n. apply (within_vle_wp n ([c], s)).
      + apply (wp_ele_eventually c []). intro t. apply (vle_vsup _ 1%nat). rewrite within_done. reflexivity.
    - intros t n. apply vmul_mono; [apply stops_within_ascending | reflexivity].
  Qed.
End Duality.

Corollary wp_one_is_mass c s : wp c eone s = vtotal (final_distribution c s).
Proof. rewrite <- kozen_duality. apply vtotal_ext. intro t. apply vmul_one_r. Qed.

Corollary final_distribution_mass c s : vle (vtotal (final_distribution c s)) (finite 1).
Proof. rewrite <- wp_one_is_mass. apply wp_one. Qed.

Corollary final_distribution_as_wp c s t : final_distribution c s t = wp c (fun u => indicator (u = t)) s.
Proof.
  rewrite <- kozen_duality, (vtotal_single _ t).
  - rewrite indicator_true by reflexivity. ring.
  - intros u Hother. rewrite indicator_false by assumption. ring.
Qed.

Corollary wp_vtotal {I} c (X : I -> Expectation) s :
  wp c (fun t => vtotal (fun i => X i t)) s = vtotal (fun i => wp c (X i) s).
Proof.
  rewrite <- kozen_duality, (vtotal_ext _ _ (fun t => vmul_vtotal _ _)), vtotal_swap.
  apply vtotal_ext. intro i. apply kozen_duality.
Qed.
