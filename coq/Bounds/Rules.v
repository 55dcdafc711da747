(** Proof rules for bounds on a loop, for arbitrary expectations.

    Induction bounds wp and ert from above. A sub-invariant bounds them from
    below only with a reason why its error vanishes. wlp has the duals. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Transformer Bounds.Vanishing.

(** * One round of a loop *)

Definition eguard (g : Guard) (Y : Expectation) : Expectation :=
  fun s => if test g s then Y s else finite 0.

(** The part of the characteristic function that stays in the loop. *)
Definition staying (g : Guard) (c : Program) (Y : Expectation) : Expectation := eguard g (wp c Y).

Definition emonus (Y Z : Expectation) : Expectation := fun s => vmonus (Y s) (Z s).

Definition one_round (g : Guard) (c : Program) (s : State) : Average State.
Proof.
  refine {| average Y := staying g c Y s |}; unfold staying, eguard; destruct (test g s);
    intros; auto using zero_vle; try ring.
  - apply transform_mono. assumption.
  - exact (f_equal (fun Y => Y s) (wp_add c F G)).
  - exact (f_equal (fun Y => Y s) (wp_scale c v F)).
  - apply wp_one.
Defined.

Lemma liberal_subadditive c Y Z : ele (transform WLP c (eadd Y Z)) (eadd (transform WLP c Y) (wp c Z)).
Proof.
  unfold wp. revert Y Z.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc]; intros Y Z;
    try apply ele_refl.
  - simpl. rewrite <- IHc. apply transform_mono, IHe.
  - intro s. simpl. rewrite (IHc Y Z s), (IHe Y Z s). unfold eadd.
    rewrite !vmul_vadd_l, !vadd_assoc. apply vadd_mono; [reflexivity |].
    rewrite <- !vadd_assoc, (vadd_comm (vmul (finite (probability n d)) _)). reflexivity.
  - intro s. unfold eadd at 2. simpl. destruct (test g s); [apply IHc | apply IHe].
  - set (B := transform WP (PWhile g c) Z). rewrite !liberal_while. apply gfp_least_upper.
    intros A HA Hone s. unfold eadd. rewrite vadd_comm. apply vmonus_adjoint.
    revert s. apply (gfp_greatest _ (emonus A B)); intro s; unfold emonus at 1.
    + apply vmonus_adjoint. rewrite (HA s), vadd_comm. unfold B at 2. rewrite while_step by easy.
      unfold characteristic. destruct (test g s); [| reflexivity].
      refine (vle_trans _ _ _ _ (IHc (emonus A B) B s)). apply transform_mono.
      intro t. unfold eadd. rewrite vadd_comm. apply vle_vadd_vmonus.
    + rewrite vmonus_vle. apply Hone.
Qed.

Lemma transform_difference k c Y Z :
  ele (emonus (transform k c Y) (transform k c Z)) (wp c (emonus Y Z)).
Proof.
  intro s. apply vmonus_adjoint.
  rewrite (transform_mono k c Y (eadd Z (emonus Y Z)) (fun t => vle_vadd_vmonus _ _) s).
  destruct k; [rewrite transform_add | apply liberal_subadditive | rewrite transform_add]; easy.
Qed.

(** The expected time of the loop when each round also costs 1. *)
Definition loop_time (g : Guard) (c : Program) : Expectation :=
  ert (PWhile g (PSeq (PTick (TNum 1 1)) c)) ezero.

(** [R] bounds the expected number of rounds. *)
Definition ranking (g : Guard) (c : Program) (R : Expectation) : Prop :=
  ele (eadd (staying g c R) (eguard g eone)) R.

Lemma loop_time_ranking g c : ranking g c (loop_time g c).
Proof.
  intro s. unfold loop_time at 2, ert. rewrite while_step by easy. unfold eadd, staying, eguard.
  destruct (test g s); [| rewrite vadd_zero_l; reflexivity].
  change (transform ERT (PSeq _ c) _ s) with (vadd (finite 1) (ert c (loop_time g c) s)).
  rewrite vadd_comm, ert_decomposition. apply vadd_mono, vle_vadd_r. reflexivity.
Qed.

(** * A sub-invariant against a super-invariant, in any calculus *)

Section Comparison.
  Context {k : Calculus} {g : Guard} {c : Program} {X Low High : Expectation}.
  Hypothesis Hlow : ele Low (characteristic k g c X Low).
  Hypothesis Hhigh : ele (characteristic k g c X High) High.

  Lemma gap_stays : ele (emonus Low High) (staying g c (emonus Low High)).
  Proof.
    intro s. unfold emonus at 1. rewrite (vmonus_mono _ _ _ _ (Hlow s) (Hhigh s)).
    unfold characteristic, staying, eguard.
    destruct (test g s); [apply transform_difference | rewrite vmonus_of_vle; reflexivity].
  Qed.

  Lemma remainder_comparison G R s : ele (emonus Low High) G ->
    ele (eadd (staying g c R) (eguard g G)) R -> R s <> infinity -> vle (Low s) (High s).
  Proof.
    intros HG HR Hfinite. apply vle_of_vmonus, (remainder_vanishes (emonus Low High) R), Hfinite.
    intro t. exists (one_round g c t). split; [apply gap_stays |].
    rewrite <- (HR t). apply vadd_mono; [reflexivity |].
    generalize (gap_stays t). unfold staying, eguard. destruct (test g t); auto.
  Qed.

  Lemma stopping_comparison R change s : (forall t, Low t <> infinity) -> ranking g c R ->
    (forall t, vle (staying g c (emonus Low (econst (Low t))) t) (finite change)) ->
    R s <> infinity -> vle (Low s) (High s).
  Proof.
    intros Hfinite HR Hchange Hs.
    apply vle_of_vmonus, (stopping_vanishes (emonus Low High) Low (eadd R eone) (finite change)).
    - intro t. exists (one_round g c t). repeat split; [apply gap_stays | | apply Hchange].
      apply vadd_mono; [| reflexivity]. unfold eadd. rewrite average_add, <- (HR t).
      apply vadd_mono; [reflexivity |]. simpl. unfold staying, eguard.
      destruct (test g t); [apply wp_one | reflexivity].
    - intro t. apply vmonus_vle.
    - exact Hfinite.
    - apply finite_not_infinity.
    - apply vadd_not_infinity, finite_not_infinity. exact Hs.
  Qed.
End Comparison.

(** * wp and ert *)

Section Least.
  Variables (k : Calculus) (g : Guard) (c : Program) (X : Expectation).
  Hypothesis Hk : k <> WLP.

  Local Notation Phi := (characteristic k g c X).
  Local Notation loop := (pre k (PWhile g c) X).

  Lemma loop_lfp : loop = lfp Phi.
  Proof. destruct k; easy. Qed.

  Lemma loop_super_invariant : ele (Phi loop) loop.
  Proof. rewrite loop_lfp, lfp_fixed by apply characteristic_mono. reflexivity. Qed.

  Theorem park_induction I : ele (Phi I) I -> ele loop I.
  Proof. rewrite loop_lfp. apply lfp_least. Qed.

  (** The depth of the induction is [n + 1]. *)
  Theorem latticed_induction I n : ele (Phi (iterate (fun Y => emin (Phi Y) I) I n)) I -> ele loop I.
  Proof.
    set (Psi Y := emin (Phi Y) I). intro HI.
    assert (Hmono : monotone Psi).
    { intros Y Z Hle s. apply vmin_mono; [apply characteristic_mono, Hle | reflexivity]. }
    apply (ele_trans _ (iterate Psi I n)); [| destruct n; intro s; [reflexivity | apply vmin_lower_r]].
    apply park_induction, (ele_trans _ (iterate Psi I (S n))).
    - intro s. apply vmin_greatest, HI. reflexivity.
    - rewrite iterate_first. apply (iterate_mono _ _ _ _ Hmono). intro s. apply vmin_lower_r.
  Qed.

  Theorem unrolling G n : ele G (iterate Phi ezero n) -> ele G loop.
  Proof. intros ->. rewrite loop_lfp. apply iterate_ele_lfp, characteristic_mono. Qed.

  Theorem unrolling_refutes G n s : ~ vle (iterate Phi ezero n s) (G s) -> ~ vle (loop s) (G s).
  Proof. intros Hbeats Hbound. apply Hbeats. rewrite <- Hbound. apply (unrolling _ n), ele_refl. Qed.

  Theorem omega_invariant (I : nat -> Expectation) :
    ele (I O) (Phi ezero) -> (forall n, ele (I (S n)) (Phi (I n))) -> ele (esup I) loop.
  Proof.
    intros Hfirst Hnext. apply esup_least. intro n. apply (unrolling _ (S n)).
    induction n as [| n IH]; [exact Hfirst |]. rewrite Hnext. apply characteristic_mono, IH.
  Qed.

  Theorem vanishing_remainder I R s :
    ele I (Phi I) -> ele (eadd (staying g c R) (eguard g I)) R -> R s <> infinity ->
    vle (I s) (loop s).
  Proof. intro HI. apply (remainder_comparison HI loop_super_invariant). intro t. apply vmonus_vle. Qed.

  (** Only the expected rise of [I] in a round need be bounded, and [X] need not
      be finite. [loop_time] is a ranking, so a finite expected run time is enough. *)
  Theorem optional_stopping I R change s :
    ele I (Phi I) -> (forall t, I t <> infinity) -> ranking g c R ->
    (forall t, vle (staying g c (emonus I (econst (I t))) t) (finite change)) ->
    R s <> infinity -> vle (I s) (loop s).
  Proof. intro HI. apply (stopping_comparison HI loop_super_invariant). Qed.
End Least.

(** * wlp *)

Definition emax (Y Z : Expectation) : Expectation := esup (fun first : bool => if first then Y else Z).
Definition einf {I} (Y : I -> Expectation) : Expectation := fun s => vinf (fun i => Y i s).

Lemma emax_upper_l Y Z : ele Y (emax Y Z).
Proof. apply (esup_upper (fun first : bool => if first then Y else Z) true). Qed.

Lemma emax_upper_r Y Z : ele Z (emax Y Z).
Proof. apply (esup_upper (fun first : bool => if first then Y else Z) false). Qed.

Lemma emax_least Y Z W : ele Y W -> ele Z W -> ele (emax Y Z) W.
Proof. intros HY HZ. apply esup_least. intros []; assumption. Qed.

Section Greatest.
  Variables (g : Guard) (c : Program) (X : Expectation).
  Hypothesis HX : ele X eone.

  Local Notation Phi := (characteristic WLP g c X).
  Local Notation loop := (wlp (PWhile g c) X).

  Lemma loop_gfp : loop = gfp Phi.
  Proof. apply wlp_of_bounded, HX. Qed.

  Lemma loop_sub_invariant : ele loop (Phi loop).
  Proof. rewrite loop_gfp. apply gfp_postfixed, characteristic_mono. Qed.

  Theorem liberal_park_induction I : ele I eone -> ele I (Phi I) -> ele I loop.
  Proof. rewrite loop_gfp. auto using gfp_greatest. Qed.

  Theorem liberal_latticed_induction I n :
    ele I eone -> ele I (Phi (iterate (fun Y => emax (Phi Y) I) I n)) -> ele I loop.
  Proof.
    set (Psi Y := emax (Phi Y) I). intros Hone HI.
    assert (Hmono : monotone Psi).
    { intros Y Z Hle. apply emax_least, emax_upper_r.
      exact (ele_trans _ _ _ (characteristic_mono _ _ _ _ _ _ Hle) (emax_upper_l _ _)). }
    apply (ele_trans _ (iterate Psi I n)); [destruct n; [reflexivity | apply emax_upper_r] |].
    apply liberal_park_induction.
    - clear HI. induction n as [| n IH]; [exact Hone |]. apply emax_least; [intro s | exact Hone].
      unfold characteristic. destruct (test g s); [now apply transform_bounded | apply HX].
    - apply (ele_trans _ (iterate Psi I (S n))); [| apply emax_least, HI; reflexivity].
      rewrite iterate_first. apply (iterate_mono _ _ _ _ Hmono), emax_upper_r.
  Qed.

  Theorem liberal_unrolling G n : ele (iterate Phi eone n) G -> ele loop G.
  Proof. intros <-. rewrite loop_gfp. apply gfp_ele_iterate, characteristic_mono. Qed.

  Theorem liberal_unrolling_refutes G n s : ~ vle (G s) (iterate Phi eone n s) -> ~ vle (G s) (loop s).
  Proof. intros Hbeats Hbound. apply Hbeats. rewrite Hbound. apply (liberal_unrolling _ n), ele_refl. Qed.

  Theorem liberal_omega_invariant (I : nat -> Expectation) :
    ele (Phi eone) (I O) -> (forall n, ele (Phi (I n)) (I (S n))) -> ele loop (einf I).
  Proof.
    intros Hfirst Hnext s. apply vinf_greatest. intro n. apply (liberal_unrolling _ (S n)).
    induction n as [| n IH]; [exact Hfirst |]. rewrite <- Hnext. apply characteristic_mono, IH.
  Qed.

  Theorem liberal_vanishing_remainder I R s :
    ele (Phi I) I -> ele (eadd (staying g c R) (eguard g (emonus eone I))) R -> R s <> infinity ->
    vle (loop s) (I s).
  Proof.
    intro HI. apply (remainder_comparison loop_sub_invariant HI).
    intro t. apply vmonus_mono; [apply wlp_bounded | reflexivity].
  Qed.

  (** Values are bounded here, so their change is too. *)
  Theorem liberal_optional_stopping I R s :
    ele (Phi I) I -> ranking g c R -> R s <> infinity -> vle (loop s) (I s).
  Proof.
    intro HI. apply (remainder_comparison loop_sub_invariant HI).
    intro t. unfold emonus. rewrite vmonus_vle. apply wlp_bounded.
  Qed.
End Greatest.
