(** The proof rules for loops, with premises about natural states only.

    Each takes a bound [P] in place of the postexpectation [X], so that loops can
    follow each other. *)

From Coq Require Import QArith Classical.
From Wpcert Require Import Spec Theory.Transformer Bounds.Vanishing Bounds.Rules Obligations.Naturality.

Definition ecases (g : Guard) (X Y : Expectation) : Expectation := fun s => if test g s then X s else Y s.

(** How far a run of [c] raises [X], in expectation. *)
Definition erise (c : Program) (X : Expectation) : Expectation :=
  fun s => wp c (emonus X (econst (X s))) s.

Lemma pre_transform k c X : k <> WLP -> pre k c X = transform k c X.
Proof. destruct k; easy. Qed.

Section Loop.
  Variables (ns : list Var) (g : Guard) (c : Program) (X I : Expectation).
  Hypothesis Hkeeps : keeps_naturals ns c = true.

  (** [B] bounds the body, which may hold loops, in the last round of the induction.
      The postexpectation has a whole family of bounds here. *)
  Lemma induction_above k n (P : nat -> Expectation) B : k <> WLP -> (forall j, entails ns X (P j)) ->
    (forall Y, (forall j, entails ns Y (iterate (fun Y => emin (characteristic k g c (P j) Y) I) I n)) ->
      entails ns (transform k c Y) B) ->
    entails ns (ecases g B (P O)) I -> entails ns (transform k (PWhile g c) X) I.
  Proof.
    intros Hk HX Hbody Hstep. apply (entails_trans _ _ (masked ns infinity I)), masked_entails.
    intros s _. rewrite <- pre_transform by exact Hk. apply (latticed_induction _ _ _ _ Hk _ n).
    apply masked_above. refine (entails_trans _ _ _ _ _ Hstep). intros t Ht.
    apply vle_ite; [apply Hbody, Ht | apply HX, Ht]. clear Hbody t Ht. intro j.
    induction n as [| n IH]; [apply masked_entails |]. intros t Ht.
    apply vmin_mono; [apply (characteristic_entails ns) | apply masked_entails]; auto.
  Qed.

  Lemma induction_below n (P : nat -> Expectation) B :
    ele X eone -> (forall j, entails ns (P j) X) -> entails ns I eone ->
    (forall Y, ele Y eone ->
      (forall j, entails ns (iterate (fun Y => emax (characteristic WLP g c (P j) Y) I) I n) Y) ->
      entails ns B (transform WLP c Y)) ->
    entails ns I (ecases g B (P O)) -> entails ns I (transform WLP (PWhile g c) X).
  Proof.
    intros Hone HX HI%masked_below Hbody Hstep.
    apply (entails_trans _ _ (masked ns (finite 0) I)); [apply entails_masked |].
    intros s _. rewrite <- wlp_of_bounded by exact Hone.
    apply (liberal_latticed_induction _ _ _ Hone _ n HI), masked_below, (entails_trans _ _ _ _ Hstep).
    intros t Ht. apply vle_ite; [apply Hbody, Ht | apply HX, Ht]; clear Hbody t Ht.
    - induction n as [| n IH]; [exact HI |]. apply emax_least; [intro t | exact HI].
      apply ite_vle; [now apply transform_bounded | apply Hone].
    - intro j. induction n as [| n IH]; [apply entails_masked |]. intros t Ht.
      apply vsup_mono. intros []; [apply (characteristic_entails ns) | apply entails_masked]; auto.
  Qed.

  Variables (k : Calculus) (P : Expectation).
  Hypothesis Hk : k <> WLP.
  Hypothesis HX : entails ns P X.

  Local Notation loop := (transform k (PWhile g c) X).
  Local Notation Low := (masked ns (finite 0) I).

  Lemma round_below Y : entails ns Y loop -> entails ns (characteristic k g c P Y) loop.
  Proof. intro HY. rewrite <- while_unfold by exact Hk. now apply characteristic_entails. Qed.

  Hypothesis Hsub : entails ns I (characteristic k g c P I).

  Lemma masked_sub_invariant : ele Low (characteristic k g c X Low).
  Proof.
    apply masked_below, (entails_trans _ _ _ _ Hsub), characteristic_entails, entails_masked; assumption.
  Qed.

  Lemma remainder_below R :
    (forall s, naturals_hold ns s -> test g s = true -> vle (eadd (wp c R) I s) (R s)) ->
    (forall s, naturals_hold ns s -> R s <> infinity) -> entails ns I loop.
  Proof.
    intros HR Hfinite s Hs. rewrite <- pre_transform, <- (masked_inside ns (finite 0) I s) by assumption.
    apply (vanishing_remainder _ _ _ _ Hk _ (masked ns infinity R) _ masked_sub_invariant).
    - apply masked_above. intros t Ht. unfold eadd, staying, eguard.
      destruct (test g t) eqn:Hg; [| rewrite vadd_zero_l; apply zero_vle]. rewrite <- (HR t Ht Hg).
      apply vadd_mono; [apply (transform_entails ns) |]; try apply masked_entails; assumption.
    - rewrite masked_inside; auto.
  Qed.

  (** Outside the natural states there is no error, and the rank is infinite. *)
  Lemma stopping_below R change :
    (forall s, naturals_hold ns s -> test g s = true -> vle (eadd (wp c R) eone s) (R s)) ->
    (forall s, naturals_hold ns s -> test g s = true -> vle (erise c I s) (finite change)) ->
    (forall s, naturals_hold ns s -> I s <> infinity /\ R s <> infinity) -> entails ns I loop.
  Proof.
    intros HR Hchange Hfinite s Hs. rewrite <- (masked_inside ns (finite 0) I s Hs).
    apply vle_of_vmonus,
      (stopping_vanishes (emonus Low loop) Low (masked ns infinity (eadd R eone)) (finite change)).
    - intro t. destruct (classic (naturals_hold ns t)) as [Ht | Ht].
      + exists (one_round g c t). split.
        { apply (gap_stays masked_sub_invariant), ele_of_eq, while_unfold, Hk. }
        rewrite !(masked_inside _ _ _ t Ht). simpl. unfold staying, eguard.
        split; [apply vadd_mono; [| reflexivity] |]; destruct (test g t) eqn:Hg; try apply zero_vle.
        * unfold wp. rewrite (transform_entails ns WP c _ _ Hkeeps (masked_entails _ _ _) t Ht).
          rewrite transform_add, <- (HR t Ht Hg) by easy. apply vadd_mono, wp_one. reflexivity.
        * rewrite <- (Hchange t Ht Hg). apply (transform_entails ns); try assumption.
          intros u Hu. now rewrite masked_inside.
      + exists nowhere. unfold stopping_move, emonus. rewrite !(masked_outside _ _ _ t) by exact Ht.
        repeat split; [apply vmonus_vle | apply vle_infinity | apply zero_vle].
    - intro t. apply vmonus_vle.
    - intro t. destruct (classic (naturals_hold ns t)) as [Ht | Ht].
      + rewrite masked_inside by exact Ht. apply Hfinite, Ht.
      + rewrite masked_outside by exact Ht. apply finite_not_infinity.
    - apply finite_not_infinity.
    - rewrite masked_inside by exact Hs. apply vadd_not_infinity, finite_not_infinity. apply Hfinite, Hs.
  Qed.
End Loop.
