(** Every expectation has a summation normal form. *)

From Coq Require Import QArith List Lqa Bool.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables Construction.LoopFree.
From Wpcert Require Import Bounds.Equality Bounds.Sound.Equality NormalForms.Forms NormalForms.Prenex.
Import ListNotations.
Local Open Scope Q_scope.

Fixpoint guarded_total (l : GuardedTerms) (s : State) : Q :=
  match l with
  | [] => 0
  | (g, a) :: l => (if test g s then eval a s else 0) + guarded_total l s
  end.

Lemma guarded_total_nonneg l s : 0 <= guarded_total l s.
Proof.
  induction l as [| [g a] l IH]; cbn [guarded_total]; [lra |].
  pose proof (eval_nonneg a s). destruct (test g s); lra.
Qed.

Lemma finite_guarded_total g a l s :
  finite (guarded_total ((g, a) :: l) s) = vadd (sem (EGuard g (ETerm a)) s) (finite (guarded_total l s)).
Proof.
  cbn [guarded_total sem]. symmetry.
  destruct (test g s); apply vadd_finite; auto using eval_nonneg, guarded_total_nonneg, Qle_refl.
Qed.

Lemma sem_add_summands l s : forall f,
  sem (add_summands f l) s = vadd (sem f s) (finite (guarded_total l s)).
Proof.
  induction l as [| [g a] l IH]; intro f; cbn [add_summands].
  - symmetry. apply vadd_zero_r.
  - rewrite IH, finite_guarded_total. apply vadd_assoc.
Qed.

Lemma sem_guarded_sum l s : sem (guarded_sum l) s = finite (guarded_total l s).
Proof.
  destruct l as [| [g a] l]; [reflexivity |]. rewrite finite_guarded_total. apply sem_add_summands.
Qed.

Lemma test_conjoin g h s : test (conjoin g h) s = test g s && test h s.
Proof.
  unfold conjoin. destruct (guard_same h GTrue) eqn:Hsame; [| reflexivity].
  apply guard_same_sound in Hsame as ->. rewrite test_true, andb_true_r. reflexivity.
Qed.

Lemma eval_multiply a b s : eval (multiply a b) s == eval a s * eval b s.
Proof.
  unfold multiply. destruct (term_same b TOne) eqn:Hsame; [| reflexivity].
  apply term_same_sound in Hsame as ->. symmetry. apply Qmult_1_r.
Qed.

Lemma guarded_total_app l k s : guarded_total (l ++ k) s == guarded_total l s + guarded_total k s.
Proof. induction l as [| [g a] l IH]; cbn [app guarded_total]; lra. Qed.

Lemma guarded_total_guard g l s :
  guarded_total (map (fun part => (conjoin g (fst part), snd part)) l) s
  == if test g s then guarded_total l s else 0.
Proof.
  induction l as [| [h a] l IH]; cbn [map guarded_total fst snd]; rewrite ?test_conjoin;
    destruct (test g s); cbn [andb]; lra.
Qed.

Lemma guarded_total_scale a l s :
  guarded_total (map (fun part => (fst part, multiply a (snd part))) l) s
  == eval a s * guarded_total l s.
Proof.
  induction l as [| [g b] l IH]; cbn [map guarded_total fst snd]; [ring |].
  destruct (test g s); rewrite IH, ?eval_multiply; ring.
Qed.

Lemma sem_summands f s : quantifier_free f = true -> sem (guarded_sum (summands f)) s = sem f s.
Proof.
  rewrite sem_guarded_sum.
  induction f as [a | g f IHf | f IHf h IHh | a f IHf | x f _ | x f _];
    cbn [quantifier_free summands sem]; intro Hfree; try discriminate.
  - apply finite_eq, Qplus_0_r.
  - rewrite guarded_total_guard. destruct (test g s); auto.
  - apply andb_prop in Hfree as [Hf Hh].
    rewrite guarded_total_app, <- vadd_finite, IHf, IHh; auto using guarded_total_nonneg.
  - rewrite guarded_total_scale, <- vmul_finite, IHf; auto using guarded_total_nonneg, eval_nonneg.
Qed.

Lemma summands_nonempty f : summands f <> [].
Proof.
  induction f as [a | g f IHf | f IHf h _ | a f IHf | x f IHf | x f IHf]; cbn [summands];
    try destruct (summands f); easy.
Qed.

Theorem quantifier_free_summation f : quantifier_free f = true ->
  exists l, l <> [] /\ forall s, sem (guarded_sum l) s = sem f s.
Proof. intro Hfree. exists (summands f). auto using summands_nonempty, sem_summands. Qed.

Lemma sem_summation_from n f s : (exp_bound f <= n)%N ->
  sem (quantify (prefix_from n f) (guarded_sum (summands (matrix_from n TVar f)))) s = sem f s.
Proof.
  intro Hbound. rewrite <- (sem_prenex_from n f s Hbound). apply quantify_ext. intro t.
  apply sem_summands, matrix_from_quantifier_free.
Qed.

Lemma sem_summation f s : sem (summation f) s = sem f s.
Proof. apply sem_summation_from. reflexivity. Qed.

Theorem summation_normal_form f :
  is_summation (summation f) /\ forall s, sem (summation f) s = sem f s.
Proof.
  split; [| apply sem_summation]. do 2 eexists. split; [apply summands_nonempty | reflexivity].
Qed.
