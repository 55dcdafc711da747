(** Every derivation rule is sound, for all programs and quantities. *)

From Coq Require Import QArith List Lia Bool.
From Wpcert Require Import Spec Theory.Transformer Derivation.Collect Derivation.Rules.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Substitution Expressiveness.Reading.
From Wpcert Require Import Expressiveness.Arithmetic Expressiveness.Cut Expressiveness.Fold.
From Wpcert Require Import Expressiveness.Loop Expressiveness.LoopFree Expressiveness.Once Expressiveness.Collect.
Local Open Scope N_scope.

Definition represents (b : N) (form : Form) (X : Expectation) : Prop :=
  match form with
  | AsExp f => forall s, sem f s = X s
  | AsCut f => cuts (cut_var b) f X
  end.

Lemma represents_to_cut b f X :
  is_local (b + b) X -> represents b (AsExp f) X -> represents b (AsCut (ToCut (cut_var b) f)) X.
Proof. intros Hlocal <-%expectation_ext. apply cuts_ToCut, (local_weaken _ _ _ Hlocal). layout. Qed.

Lemma represents_from_cut b f X :
  represents b (AsCut f) X -> represents b (AsExp (FromCut (cut_var b) f)) X.
Proof. intros Hf s. apply sem_FromCut, Hf. Qed.

Lemma represents_simplified b f h X :
  simplifies f h = true -> represents b (AsExp f) X -> represents b (AsExp h) X.
Proof. intros Hsame Hf s. rewrite <- (simplifies_sound f h Hsame). apply Hf. Qed.

Theorem translates_sound b q form :
  translates b q form -> quantity_bound q <= b -> represents b form (meaning q).
Proof.
  assert (b <= temporary_var b /\ b < cut_var b) as [Htemporary Hcut] by layout.
  induction 1 as [a | p g Hguard | p | | a
    | q r f h _ IHq _ IHr | q r f h _ IHq _ IHr
    | q r f h _ IHq _ IHr Hfree | q r f h _ IHq _ IHr Hfree | q r f h _ IHq _ IHr
    | q r a1 a2 _ IHq _ IHr | q r f h _ IHq _ IHr
    | x q f _ IH | x q f _ IH | x q f _ IH | x q f _ IH | i last q f _ IH | i last q f _ IH
    | q f _ IH | q f _ IH | q f h _ IH Hsame];
    cbn [quantity_bound]; rewrite ?N.max_lub_iff; intro Hbound.
  1-18: intro s; cbn [meaning]; try specialize (IH ltac:(tauto));
    try specialize (IHq (proj1 Hbound) s); try specialize (IHr (proj2 Hbound) s).
  - reflexivity.
  - rewrite sem_EBracket. symmetry. apply indicator_iff, asserts_as_guard, Hguard.
  - apply cuts_at_bracket. intros t Hagree. rewrite holds_Asserted by lia.
    symmetry. apply (asserts_agree (cut_var b)); [lia | exact Hagree].
  - apply sem_EInfinity.
  - apply sem_EInverse. lia.
  - now rewrite <- IHq, <- IHr.
  - now apply cuts_at_add.
  - now rewrite sem_distribute, IHq, IHr.
  - now rewrite sem_distribute, IHq, IHr, vmul_comm.
  - now apply cuts_at_mul.
  - rewrite <- IHq, <- IHr. cbn [sem eval]. now rewrite finite_clip, vmonus_finite by apply eval_nonneg.
  - now apply cuts_at_monus.
  - apply vsup_ext. intro r. apply IH.
  - apply cuts_at_sup; [lia | intro r; apply IH].
  - apply vinf_ext. intro r. apply IH.
  - apply cuts_at_inf; [lia | intro r; apply IH].
  - apply cuts_at_sum; [lia | intro j; apply IH | apply denotes_bounded; lia].
  - apply cuts_at_product; [lia | intro j; apply IH | apply denotes_bounded; lia].
  - apply represents_to_cut; [apply meaning_local; lia | auto].
  - apply represents_from_cut; auto.
  - apply (represents_simplified b f); auto.
Qed.

Lemma cuts_at_choice c s n d f h u v : cuts_at c s f u -> cuts_at c s h v ->
  cuts_at c s (CutChoice c n d f h)
    (vadd (vmul (finite (probability n d)) u) (vmul (finite (1 - probability n d)) v)).
Proof.
  intros Hf Hh. rewrite <- (finite_eq _ _ (eval_TOtherChance n d s)), <- (finite_eq _ _ (eval_TChance n d s)).
  apply cuts_at_add; (apply cuts_at_scale; [apply N.le_0_l | assumption]).
Qed.

Theorem steps_sound b c post form : steps b c post form -> program_below b c = true ->
  forall X, is_local (b + b) X -> represents b post X -> represents b form (wp c X).
Proof.
  assert (b <= b + b /\ b < cut_var b) as [Hdouble Hcut] by layout.
  induction 1 as [post | a post | x a f h <- | x a f | x a f | c e post middle f _ IHe _ IHc
    | n d c e post f h _ IHc _ IHe | n d c e post f h _ IHc _ IHe
    | g c e post f h _ IHc _ IHe | g c e post f h _ IHc _ IHe
    | xs g c body post _ IH [Hsorted Hassigns]%andb_prop
    | xs c body post _ IH [Hsorted Hassigns]%andb_prop
    | c post f _ IH | c post f _ IH | c post f _ IH | c post f h _ IH Hsame];
    intros Hbelow X Hlocal Hpost; pose proof Hbelow as Hparts; cbn [program_below] in Hparts;
    rewrite ?andb_true_iff, ?N.leb_le, ?N.ltb_lt in Hparts.
  7-10: specialize (IHc ltac:(tauto) X Hlocal Hpost); specialize (IHe ltac:(tauto) X Hlocal Hpost); intro s.
  - exact Hpost.
  - exact Hpost.
  - intro s. rewrite sem_substitute. apply Hpost.
  - apply expectation_ext in Hpost as <-. intro s. apply sem_EAssign; [layout | layout | exact Hlocal].
  - intro s. apply cuts_at_assign; [lia | lia | apply Hpost].
  - apply (IHc (proj1 Hparts) (wp e X)); [apply (wp_local b) | apply IHe]; tauto.
  - now rewrite sem_EChoice, (IHc s), (IHe s).
  - apply cuts_at_choice; [apply IHc | apply IHe].
  - now rewrite sem_EIf, (IHc s), (IHe s).
  - apply cuts_at_if; [lia | apply IHc | apply IHe].
  - apply cuts_Loop; try assumption. apply IH; [tauto | | intro; reflexivity].
    apply Target_local. intros x Hx. apply (sorted_within_spec _ _ _ Hsorted), Hx.
  - apply cuts_Once; try assumption. apply IH; [assumption | | intro; reflexivity].
    apply Target_local. intros x Hx. apply (sorted_within_spec _ _ _ Hsorted), Hx.
  - apply IH, represents_to_cut; assumption.
  - apply represents_to_cut; [apply (wp_local b) | apply IH]; assumption.
  - apply represents_from_cut, IH; assumption.
  - apply (represents_simplified b f), IH; assumption.
Qed.

Theorem derivation_sound c q f : derives c q f -> expresses c q f.
Proof.
  intros [b post Hpost Hsteps [Hbound%N.leb_le Hbelow]%andb_prop] s. symmetry.
  apply (steps_sound b c post _ Hsteps Hbelow); [apply meaning_local; lia | now apply translates_sound].
Qed.

Theorem equivalence_sound q f : derives_equivalent q f -> equivalent q f.
Proof. intros [b Hf Hbound%N.leb_le] s. symmetry. apply (translates_sound b q _ Hf Hbound). Qed.
