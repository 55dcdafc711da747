(** The block Once is the weakest preexpectation of any statement. *)

From Coq Require Import QArith List Lia.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Cut Construction.Loop Construction.Once.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.StateCodes.
From Wpcert Require Import Expressiveness.Goedel Expressiveness.Cut Expressiveness.Fold.
From Wpcert Require Import Expressiveness.Paths Expressiveness.Loop.
Local Open Scope N_scope.

Theorem cuts_Once b xs c X body post :
  program_below b c = true -> sorted_within 0 xs b = true -> assigns_only xs c = true ->
  is_local (b + b) X -> cuts (cut_var b) body (wp c (sem (Target b xs))) -> cuts (cut_var b) post X ->
  cuts (cut_var b) (Once b xs body post) (wp c X).
Proof.
  intros Hbelow Hsorted Hassigns Hlocal Hbody Hpost s.
  destruct (sorted_within_spec _ _ _ Hsorted) as (_ & Hdistinct & Hrange).
  assert (forall x, In x xs -> x < b) as Hxs by (intros x Hx; apply Hrange, Hx).
  change (wp c X s) with (iterate (wp c) X 1 s). rewrite (iterate_as_path_sum b xs) by assumption.
  unfold path_sum, vseries. rewrite <- (vsup_shift _ (vsum_ascending _)).
  apply cuts_at_assign; [layout | apply N.le_0_l |]. apply cuts_at_sup_nat; [layout | intro nums].
  rewrite <- (up_to_natural vsum (of_nat nums)) by reflexivity.
  apply cuts_at_sum; [layout | intro code | apply denotes_bound_nat; layout].
  set (t := update _ _ _).
  assert (agree (b + b) s t) as Hagree by (do 3 (apply agree_fresh; [| layout]); apply agree_refl).
  assert (t (path_var b) = natural code) as Hcode by apply update_same.
  assert (t (length_var b) = natural 2) as Hlength
    by (unfold t; do 2 rewrite update_other by layout; apply update_same).
  clearbody t. apply cuts_at_guard.
  - intros u Hu. apply (holds_StateSequence (b + b)).
    + apply (agree_trans _ _ t); [exact Hagree | apply (agree_weaken _ _ _ _ Hu); layout].
    + layout.
    + apply denotes_stored; [rewrite <- Hu; [exact Hcode |] |]; layout.
    + apply denotes_stored; [rewrite <- Hu; [exact Hlength |] |]; layout.
    + intros x Hx%Hxs. lia.
  - intros _. eapply cuts_at_equal.
    + apply (cuts_at_Path b code xs _ _ X (wp c (sem (Target b xs))) s t 1); try assumption.
      apply (wp_local b); [exact Hbelow | lia | apply Target_local, Hxs].
    + f_equal. apply vproduct_ext. intros i _. apply wp_Target; assumption.
Qed.
