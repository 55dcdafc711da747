(** The normal form of a term has the term's value. *)

From Coq Require Import QArith List Lqa.
From Wpcert Require Import Spec Theory.State Syntax.Formula Derivation.Polynomial.
Local Open Scope Q_scope.

Lemma term_order_eq a : forall b, term_order a b = Eq -> a = b.
Proof.
  induction a as [n d | x | a1 IH1 a2 IH2 | a1 IH1 a2 IH2 | a1 IH1 a2 IH2];
    intros [m e | y | b1 b2 | b1 b2 | b1 b2]; try discriminate; cbn [term_order].
  1: destruct (N.compare_spec n m) as [-> | |]; [now intros ->%Pos.compare_eq | easy ..].
  1: now intros ->%N.compare_eq.
  all: specialize (IH1 b1); destruct (term_order a1 b1); try easy; intros ->%IH2; now rewrite IH1.
Qed.

Lemma same_term_eq a b : same_term a b = true -> a = b.
Proof. unfold same_term. pose proof (term_order_eq a b). destruct (term_order a b); (auto || easy). Qed.

Section Evaluation.
  Variable s : State.

  Fixpoint polynomial_value (p : Polynomial) : Q :=
    match p with nil => 0 | (m, k) :: p => k * eval m s + polynomial_value p end.

  Lemma eval_one : eval TOne s = 1.
  Proof. reflexivity. Qed.

  Lemma eval_zero : eval TZero s = 0.
  Proof. reflexivity. Qed.

  Lemma eval_insert_atom a m : eval (insert_atom a m) s == eval a s * eval m s.
  Proof.
    induction m as [| | | b _ rest IH |]; try reflexivity. cbn [insert_atom].
    destruct (term_order a b); try reflexivity. cbn [eval]. rewrite IH. ring.
  Qed.

  Lemma eval_monomial_product m n : eval (monomial_product m n) s == eval m s * eval n s.
  Proof.
    assert (forall a, eval (if same_term a TOne then n else TMul a n) s == eval a s * eval n s) as Hend.
    { intro a. destruct (same_term a TOne) eqn:Hone; [| reflexivity].
      rewrite (same_term_eq _ _ Hone), eval_one. ring. }
    induction m as [| | | a _ rest IH |]; cbn [monomial_product]; try apply Hend.
    rewrite eval_insert_atom, IH. cbn [eval]. ring.
  Qed.

  Lemma value_cons_monomial m k p :
    polynomial_value (cons_monomial m k p) == k * eval m s + polynomial_value p.
  Proof.
    destruct k as [[| n | n] d]; try reflexivity. cbn [cons_monomial Qnum].
    setoid_replace (0 # d) with 0 by reflexivity. ring.
  Qed.

  Lemma value_add_monomial m k p :
    polynomial_value (add_monomial m k p) == k * eval m s + polynomial_value p.
  Proof.
    induction p as [| [n l] p IH]; cbn [add_monomial]; [apply value_cons_monomial |].
    destruct (term_order m n) eqn:Horder; [| apply value_cons_monomial |]; cbn [polynomial_value].
    - rewrite value_cons_monomial, Qred_correct, (term_order_eq _ _ Horder). ring.
    - rewrite IH. ring.
  Qed.

  Lemma value_sum p q : polynomial_value (polynomial_sum p q) == polynomial_value p + polynomial_value q.
  Proof.
    induction p as [| [m k] p IH]; cbn [polynomial_sum polynomial_value];
      [| rewrite value_add_monomial, IH]; ring.
  Qed.

  Lemma value_scale m k p : polynomial_value (polynomial_scale m k p) == k * eval m s * polynomial_value p.
  Proof.
    induction p as [| [n l] p IH]; cbn [polynomial_scale polynomial_value];
      [| rewrite value_add_monomial, IH, Qred_correct, eval_monomial_product]; ring.
  Qed.

  Lemma value_product p q :
    polynomial_value (polynomial_product p q) == polynomial_value p * polynomial_value q.
  Proof.
    induction p as [| [m k] p IH]; cbn [polynomial_product polynomial_value];
      [| rewrite value_sum, value_scale, IH]; ring.
  Qed.

  Lemma value_opposite p : polynomial_value (polynomial_opposite p) == - polynomial_value p.
  Proof. induction p as [| [m k] p IH]; cbn [polynomial_opposite polynomial_value]; lra. Qed.

  Lemma value_difference p q :
    polynomial_value (polynomial_difference p q) == polynomial_value p - polynomial_value q.
  Proof. unfold polynomial_difference. rewrite value_sum, value_opposite. reflexivity. Qed.

  Lemma value_parts p : polynomial_value p == eval (positive_part p) s - eval (negative_part p) s.
  Proof.
    unfold negative_part. induction p as [| [m [[| n | n] d]] p IH]; [reflexivity | ..];
      cbn [polynomial_value polynomial_opposite positive_part Qopp Qnum Qden Z.opp eval];
      rewrite IH; unfold fraction; cbn [Z.of_N].
    - setoid_replace (0 # d) with 0 by reflexivity. ring.
    - ring.
    - change (Z.neg n # d) with (- (Z.pos n # d)). ring.
  Qed.

  Lemma value_atom a : polynomial_value (atom_polynomial a) == eval a s.
  Proof. cbn [atom_polynomial polynomial_value eval]. rewrite eval_one. ring. Qed.

  Lemma value_clip p : polynomial_value (polynomial_clip p) == clip (polynomial_value p).
  Proof.
    unfold polynomial_clip. pose proof (value_parts p) as Hparts.
    pose proof (eval_nonneg (positive_part p) s). pose proof (eval_nonneg (negative_part p) s).
    destruct (same_term (negative_part p) TZero) eqn:Hnegative;
      [| destruct (same_term (positive_part p) TZero) eqn:Hpositive].
    - rewrite (same_term_eq _ _ Hnegative), eval_zero in Hparts. rewrite clip_of_nonneg; lra.
    - rewrite (same_term_eq _ _ Hpositive), eval_zero in Hparts. now rewrite clip_of_nonpos by lra.
    - rewrite value_atom, Hparts. reflexivity.
  Qed.

  Theorem value_polynomial_of a : polynomial_value (polynomial_of a) == eval a s.
  Proof.
    induction a as [n d | x | a IHa b IHb | a IHa b IHb | a IHa b IHb]; cbn [polynomial_of].
    - rewrite value_cons_monomial, Qred_correct, eval_one. cbn [eval polynomial_value]. ring.
    - apply value_atom.
    - rewrite value_sum, IHa, IHb. reflexivity.
    - rewrite value_product, IHa, IHb. reflexivity.
    - rewrite value_clip, value_difference, IHa, IHb. reflexivity.
  Qed.
End Evaluation.
