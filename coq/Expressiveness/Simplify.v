(** Two expectations that pass [same_value] are equal in every state. *)

From Coq Require Import QArith List Lqa Bool.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Construction.LoopFree.
From Wpcert Require Import Derivation.Polynomial Derivation.Simplify Expressiveness.Polynomial.
Local Open Scope Q_scope.

Lemma same_guard_eq g : forall h, same_guard g h = true -> g = h.
Proof.
  induction g as [a b | g1 IH1 g2 IH2 | g IH]; intros [c d | h1 h2 | h]; try discriminate; cbn [same_guard].
  - now intros [->%same_term_eq ->%same_term_eq]%andb_prop.
  - now intros [->%IH1 ->%IH2]%andb_prop.
  - now intros ->%IH.
Qed.

Local Lemma same_guard_spec g h : BoolSpec (g = h) True (same_guard g h).
Proof. destruct (same_guard g h) eqn:Hsame; constructor; auto using same_guard_eq. Qed.

Section Evaluation.
  Variable s : State.

  (** * Guards *)

  Lemma test_negation g : test (negation g) s = negb (test g s).
  Proof. destruct g; try reflexivity. symmetry. apply negb_involutive. Qed.

  Lemma test_conjunction g h : test (conjunction g h) s = test g s && test h s.
  Proof.
    unfold conjunction. destruct (same_guard_spec g GTrue) as [-> | _]; [reflexivity |].
    destruct (same_guard_spec h GTrue) as [-> | _]; [symmetry; apply andb_true_r |].
    destruct (same_guard_spec g GFalse) as [-> | _]; [reflexivity |].
    destruct (same_guard_spec h GFalse) as [-> | _]; [symmetry; apply andb_false_r | reflexivity].
  Qed.

  Lemma has_constant_positive a : has_constant a = true -> 0 < eval a s.
  Proof.
    destruct a as [| | [| | | [[| n] d | | | |] m |] rest | |]; try discriminate.
    intros ->%same_term_eq. cbn [eval]. rewrite eval_one. pose proof (eval_nonneg rest s).
    assert (0 < fraction (Npos n) d) by reflexivity. lra.
  Qed.

  Lemma test_below_zero p : test (below_zero p) s = true <-> polynomial_value s p < 0.
  Proof.
    rewrite value_parts. unfold below_zero. generalize (positive_part p), (negative_part p). intros a b.
    destruct (same_term b TZero) eqn:Hb; [| destruct (_ && _) eqn:Hconstant].
    - rewrite (same_term_eq _ _ Hb), eval_zero. pose proof (eval_nonneg a s). split; [easy | lra].
    - apply andb_prop in Hconstant as [->%same_term_eq Hpositive%has_constant_positive].
      rewrite eval_zero. split; [lra | easy].
    - rewrite test_lt. lra.
  Qed.

  Lemma test_map_comparisons image g :
    (forall a b, test (image a b) s = test (GLt a b) s) -> test (map_comparisons image g) s = test g s.
  Proof.
    intro Himage. induction g as [a b | g IHg h IHh | g IHg]; cbn [map_comparisons].
    - apply Himage.
    - now rewrite test_conjunction, IHg, IHh.
    - now rewrite test_negation, IHg.
  Qed.

  Lemma test_normal_guard g : test (normal_guard g) s = test g s.
  Proof.
    apply test_map_comparisons. intros a b. apply eq_true_iff_eq.
    rewrite test_below_zero, test_lt, value_difference, !value_polynomial_of. lra.
  Qed.

  Lemma always_less_sound a b truth : always_less a b truth = true -> test (GLt a b) s = test truth s.
  Proof. intros <-%same_guard_eq. symmetry. apply test_normal_guard. Qed.

  Lemma test_in_case c d truth a b :
    test truth s = test (GLt c d) s -> test (in_case c d truth a b) s = test (GLt a b) s.
  Proof.
    intro Htruth. unfold in_case.
    destruct (same_guard_spec truth GTrue) as [-> | _];
      [| destruct (same_guard_spec truth GFalse) as [-> | _]; [| reflexivity]].
    all: destruct (always_less _ _ _) eqn:Hsign;
      [| clear Hsign; destruct (always_less _ _ _) eqn:Hsign; [| reflexivity]].
    all: apply always_less_sound in Hsign; rewrite ?test_true, ?test_false in *.
    all: apply eq_iff_eq_true in Hsign, Htruth; apply eq_iff_eq_true.
    all: rewrite test_lt in *; cbn [eval] in Hsign.
    all: destruct (Qlt_le_dec (eval a s) (eval b s)), (Qlt_le_dec (eval c s) (eval d s));
      intuition (discriminate || lra).
  Qed.

  Lemma test_assuming atom truth g :
    test truth s = test atom s -> test (assuming atom truth g) s = test g s.
  Proof.
    intro Htruth. apply test_map_comparisons. intros a b.
    destruct (same_guard_spec (GLt a b) atom) as [-> | _]; [exact Htruth |].
    destruct atom; [apply test_in_case, Htruth | reflexivity ..].
  Qed.

  Lemma has_conjunct_sound g h : has_conjunct g h = true -> test g s = true -> test h s = true.
  Proof.
    induction g as [| g1 IH1 g2 IH2 |]; cbn [has_conjunct]; try now intros ->%same_guard_eq.
    rewrite orb_true_iff, test_and. tauto.
  Qed.

  Lemma has_conjuncts_sound g h : has_conjuncts g h = true -> test g s = true -> test h s = true.
  Proof.
    induction h as [| h1 IH1 h2 IH2 |]; cbn [has_conjuncts]; try apply has_conjunct_sound.
    rewrite andb_true_iff, test_and. tauto.
  Qed.

  (** * Sums *)

  Definition guarded (g : Guard) (q : Q) : Q := if test g s then q else 0.

  Fixpoint summands_value (sum : GuardedSum) : Q :=
    match sum with nil => 0 | (g, p) :: rest => guarded g (polynomial_value s p) + summands_value rest end.

  (** The value of a quantifier-free expectation. *)
  Fixpoint exp_value (f : Exp) : Q :=
    match f with
    | ETerm a => eval a s
    | EGuard g f => guarded g (exp_value f)
    | EAdd f h => exp_value f + exp_value h
    | EScale a f => eval a s * exp_value f
    | ESup _ _ | EInf _ _ => 0
    end.

  Lemma exp_value_nonneg f : 0 <= exp_value f.
  Proof.
    induction f as [| g | | | |]; cbn [exp_value]; auto using eval_nonneg, Qmult_le_0_compat; try lra.
    unfold guarded. destruct (test g s); lra.
  Qed.

  Lemma sem_exp_value f : quantifier_free f = true -> sem f s = finite (exp_value f).
  Proof.
    induction f as [a | g f IHf | f IHf h IHh | a f IHf | |]; cbn [quantifier_free sem exp_value];
      try discriminate.
    - reflexivity.
    - unfold guarded. destruct (test g s); auto.
    - intros [->%IHf ->%IHh]%andb_prop. apply vadd_finite; apply exp_value_nonneg.
    - intros ->%IHf. apply vmul_finite; [apply eval_nonneg | apply exp_value_nonneg].
  Qed.

  Lemma value_cons_summand g p rest :
    summands_value (cons_summand g p rest) == guarded g (polynomial_value s p) + summands_value rest.
  Proof.
    unfold cons_summand, guarded. destruct p.
    - cbn [polynomial_value]. destruct (test g s); ring.
    - destruct (same_guard_spec g GFalse) as [-> | _]; [rewrite test_false; ring | reflexivity].
  Qed.

  Lemma value_add_summand g p sum :
    summands_value (add_summand g p sum) == guarded g (polynomial_value s p) + summands_value sum.
  Proof.
    induction sum as [| [h q] rest IH]; cbn [add_summand]; [apply value_cons_summand |].
    destruct (_ && _) eqn:Hsame; cbn [summands_value]; [| lra].
    apply andb_prop in Hsame as [Hforth Hback]. rewrite value_cons_summand. unfold guarded.
    replace (test g s) with (test h s) by (apply eq_true_iff_eq; split; now apply has_conjuncts_sound).
    destruct (test h s); [rewrite value_sum |]; ring.
  Qed.

  Lemma value_add_exp f : forall g p sum,
    summands_value (add_exp g p f sum) == guarded g (polynomial_value s p * exp_value f) + summands_value sum.
  Proof.
    induction f as [a | h f IHf | f IHf h IHh | a f IHf | |]; intros g p sum; cbn [add_exp exp_value];
      rewrite ?value_add_summand, ?IHf, ?IHh; unfold guarded; rewrite ?test_conjunction, ?test_normal_guard;
      destruct (test g s); cbn [andb]; try destruct (test h s);
      rewrite ?value_product, ?value_polynomial_of; ring.
  Qed.

  Lemma value_summands_assuming atom truth sum : test truth s = test atom s ->
    summands_value (summands_assuming atom truth sum) == summands_value sum.
  Proof.
    intro Htruth. induction sum as [| [g p] rest IH]; cbn [summands_assuming summands_value]; [reflexivity |].
    rewrite value_add_summand, IH. unfold guarded. now rewrite test_assuming.
  Qed.

  Lemma cancels_sound depth : forall sum, cancels depth sum = true -> summands_value sum == 0.
  Proof.
    induction depth as [| depth IH]; intros [| first rest]; try easy. cbn [cancels].
    destruct (next_comparison _) as [atom |]; [| discriminate]. intros [Htrue%IH Hfalse%IH]%andb_prop.
    destruct (test atom s) eqn:Hatom; [rewrite <- Htrue | rewrite <- Hfalse];
      symmetry; apply value_summands_assuming; now rewrite Hatom.
  Qed.

  Lemma same_quantifier_free_sound f h : same_quantifier_free f h = true -> exp_value f == exp_value h.
  Proof.
    unfold same_quantifier_free. generalize split_depth. intros depth Hzero%cancels_sound.
    rewrite !value_add_exp in Hzero. unfold guarded in Hzero.
    cbn [polynomial_value summands_value] in Hzero. rewrite test_true, eval_one in Hzero. lra.
  Qed.
End Evaluation.

Theorem same_value_sound f : forall h, same_value f h = true -> forall s, sem f s = sem h s.
Proof.
  assert (forall e h s, quantifier_free e && quantifier_free h = true ->
    same_quantifier_free e h = true -> sem e s = sem h s) as Hfree.
  { intros e h s [He Hh]%andb_prop Hsame. rewrite !sem_exp_value by assumption.
    apply finite_eq, same_quantifier_free_sound, Hsame. }
  induction f as [a | g f IHf | f1 IH1 f2 IH2 | a f IHf | x f IHf | x f IHf]; intros h Hsame s;
    cbn [same_value] in Hsame; destruct (quantifier_free _ && _) eqn:Hboth;
    try exact (Hfree _ _ s Hboth Hsame); destruct h as [b | k h | h1 h2 | b h | y h | y h];
    try discriminate Hsame; apply andb_prop in Hsame as [Hhead Hrest]; cbn [sem].
  - apply (same_quantifier_free_sound s) in Hhead. cbn [exp_value] in Hhead. unfold guarded in Hhead.
    destruct (test g s), (test k s); (discriminate Hhead || auto).
  - f_equal; auto.
  - f_equal; [apply finite_eq, (same_quantifier_free_sound s _ _ Hhead) | auto].
  - apply N.eqb_eq in Hhead as <-. apply vsup_ext. auto.
  - apply N.eqb_eq in Hhead as <-. apply vinf_ext. auto.
Qed.
