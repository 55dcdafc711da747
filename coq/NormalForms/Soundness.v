(** The theorems that conclude the certificate of a normal form. *)

From Coq Require Import QArith Lqa Bool Classical.
From Wpcert Require Import Spec Theory.Value Bounds.Sound.Equality.
From Wpcert Require Import Derivation.Rules Expressiveness.Soundness.
From Wpcert Require Import NormalForms.Forms NormalForms.Prenex NormalForms.Summation NormalForms.Dedekind.
Local Open Scope Q_scope.

Lemma exp_same_sound f : forall h, exp_same f h = true -> f = h.
Proof.
  induction f; intros []; cbn [exp_same]; try discriminate; rewrite ?andb_true_iff, ?N.eqb_eq;
    intuition (f_equal; auto using term_same_sound, guard_same_sound).
Qed.

Theorem prenex_sound q f g : derives_equivalent q f -> exp_same (prenex f) g = true -> equivalent q g.
Proof. intros Hq%equivalence_sound <-%exp_same_sound s. rewrite sem_prenex. apply Hq. Qed.

Theorem summation_sound q f g :
  derives_equivalent q f -> exp_same (summation f) g = true -> equivalent q g.
Proof. intros Hq%equivalence_sound <-%exp_same_sound s. rewrite sem_summation. apply Hq. Qed.

(** The bracket of c < q, in the words of the specification. *)
Definition QBelow (c : Var) (q : Quantity) : Quantity :=
  QMonus (QTerm TOne) (QMonus (QTerm TOne) (QMul QInfinity (QMonus q (QTerm (TVar c))))).

Lemma meaning_QBelow c q s : meaning (QBelow c q) s = indicator (below (meaning q s) (s c)).
Proof.
  cbn [QBelow meaning eval]. change (eval TOne s) with 1. generalize (meaning q s). intro v.
  destruct (classic (below v (s c))) as [Hbelow | Habove].
  - rewrite indicator_true, vmul_comm, vmul_infinity_r, vmonus_infinity_r, vmonus_finite;
      [reflexivity | lra | | exact Hbelow].
    destruct (below_open _ _ Hbelow) as (d & Hless & Hd). apply below_vmonus. right.
    exists d, (s c). rewrite below_finite_nonneg by apply rational_nonneg. repeat split; (assumption || lra).
  - rewrite indicator_false, (vmonus_of_vle v), vmul_zero_r by auto using vle_finite.
    rewrite !vmonus_finite by lra. reflexivity.
Qed.

Theorem dedekind_sound c q f g :
  derives_equivalent q f -> exp_same (dedekind c f) g = true -> equivalent (QBelow c q) g.
Proof.
  intros Hq%equivalence_sound <-%exp_same_sound s. rewrite meaning_QBelow, sem_dedekind, Hq. reflexivity.
Qed.
