(** Scalars, states, terms and guards: the basic facts. *)

From Coq Require Import Znat QArith Lqa Lia Bool Classical FunctionalExtensionality.
From Wpcert Require Import Spec.
Local Open Scope Q_scope.

(** * Rationals *)

Lemma Qle_bool_spec q r : BoolSpec (q <= r) (r < q) (Qle_bool q r).
Proof.
  destruct (Qle_bool q r) eqn:Htest; constructor.
  - apply Qle_bool_iff, Htest.
  - apply Qnot_le_lt. rewrite <- Qle_bool_iff. congruence.
Qed.

Lemma clip_cases q : (0 <= q /\ clip q = q) \/ (q < 0 /\ clip q = 0).
Proof. unfold clip. destruct (Qle_bool_spec 0 q); auto. Qed.

Lemma clip_nonneg q : 0 <= clip q.
Proof. destruct (clip_cases q) as [[? ->] | [? ->]]; lra. Qed.

Lemma clip_of_nonneg q : 0 <= q -> clip q = q.
Proof. destruct (clip_cases q) as [[? ->] | [? ->]]; [reflexivity | lra]. Qed.

Lemma clip_of_nonpos q : q <= 0 -> clip q == 0.
Proof. destruct (clip_cases q) as [[? ->] | [? ->]]; lra. Qed.

#[export] Instance clip_proper : Morphisms.Proper (Qeq ==> Qeq) clip.
Proof.
  intros q r Heq.
  destruct (clip_cases q) as [[? ->] | [? ->]], (clip_cases r) as [[? ->] | [? ->]]; lra.
Qed.

Lemma fraction_nonneg n d : 0 <= fraction n d.
Proof. unfold fraction, Qle. simpl. lia. Qed.

Lemma fraction_one n : fraction n 1 = inject_Z (Z.of_N n).
Proof. reflexivity. Qed.

Lemma probability_range n d : 0 <= probability n d <= 1.
Proof.
  unfold probability. pose proof (fraction_nonneg n d).
  destruct (Qle_bool_spec (fraction n d) 1); lra.
Qed.

Lemma of_nat_zero : of_nat 0 = 0.
Proof. reflexivity. Qed.

Lemma of_nat_add m n : of_nat (m + n) == of_nat m + of_nat n.
Proof. unfold of_nat. rewrite Nat2Z.inj_add, inject_Z_plus. reflexivity. Qed.

Lemma of_nat_mul m n : of_nat (m * n) == of_nat m * of_nat n.
Proof. unfold of_nat. rewrite Nat2Z.inj_mul, inject_Z_mult. reflexivity. Qed.

Lemma of_nat_succ n : of_nat (S n) == of_nat n + 1.
Proof. rewrite <- Nat.add_1_r. apply of_nat_add. Qed.

Lemma of_nat_le m n : of_nat m <= of_nat n <-> (m <= n)%nat.
Proof. unfold of_nat. rewrite <- Zle_Qle. lia. Qed.

Lemma of_nat_lt m n : of_nat m < of_nat n <-> (m < n)%nat.
Proof. unfold of_nat. rewrite <- Zlt_Qlt. lia. Qed.

Lemma of_nat_injective m n : of_nat m == of_nat n -> m = n.
Proof. unfold of_nat. rewrite inject_Z_injective. lia. Qed.

Lemma of_nat_nonneg n : 0 <= of_nat n.
Proof. apply (of_nat_le 0). lia. Qed.

Lemma of_nat_unbounded q : exists n, q < of_nat n.
Proof. exists (S (Z.abs_nat (Qnum q))). unfold Qlt, of_nat, inject_Z. cbn [Qnum Qden]. nia. Qed.

Lemma archimedean q step : 0 < step -> exists n, q < of_nat n * step.
Proof.
  intro Hstep. destruct (of_nat_unbounded (q / step)) as [n Hn]. exists n.
  setoid_replace q with (q / step * step) by (field; lra). apply Qmult_lt_r; assumption.
Qed.

Lemma product_le_product a b c d : 0 <= a <= c -> 0 <= b <= d -> a * b <= c * d.
Proof. nra. Qed.

#[export] Instance is_natural_proper : Morphisms.Proper (Qeq ==> iff) is_natural.
Proof. intros q r Heq. split; intros [n Hn]; exists n; lra. Qed.

(** * Scalars *)

Lemma scalar_ext (r t : Scalar) : r == t -> r = t.
Proof.
  destruct r as [r Hr Hr0], t as [t Ht Ht0]. simpl. intro Heq.
  apply Qred_complete in Heq. rewrite Hr, Ht in Heq. subst t.
  f_equal; apply proof_irrelevance.
Qed.

Lemma scalar_clip q : scalar q == clip q.
Proof. apply Qred_correct. Qed.

Lemma scalar_value q : 0 <= q -> scalar q == q.
Proof. intro Hq. rewrite scalar_clip, clip_of_nonneg by exact Hq. reflexivity. Qed.

Lemma scalar_rational (r : Scalar) : scalar r = r.
Proof. apply scalar_ext, scalar_value, rational_nonneg. Qed.

Lemma scalar_of_nat n : scalar (of_nat n) == of_nat n.
Proof. apply scalar_value, of_nat_nonneg. Qed.

#[export] Instance scalar_proper : Morphisms.Proper (Qeq ==> eq) scalar.
Proof. intros q r Heq. apply scalar_ext. rewrite !scalar_clip, Heq. reflexivity. Qed.

Global Arguments scalar : simpl never.

(** * States *)

Lemma state_ext (s t : State) : (forall x, s x == t x) -> s = t.
Proof. intro Heq. extensionality x. apply scalar_ext, Heq. Qed.

Lemma update_same s x r : update s x r x = r.
Proof. unfold update. rewrite N.eqb_refl. reflexivity. Qed.

Lemma update_other s x r y : y <> x -> update s x r y = s y.
Proof. unfold update. destruct (N.eqb_spec y x); congruence. Qed.

Lemma update_self s x : update s x (s x) = s.
Proof. extensionality y. unfold update. destruct (N.eqb_spec y x); congruence. Qed.

Lemma update_twice s x r t : update (update s x r) x t = update s x t.
Proof. extensionality y. unfold update. destruct (N.eqb y x); reflexivity. Qed.

Lemma update_swap s x r y t : x <> y -> update (update s x r) y t = update (update s y t) x r.
Proof.
  intro Hdistinct. extensionality z. unfold update.
  destruct (N.eqb_spec z x), (N.eqb_spec z y); congruence.
Qed.

(** * Terms and guards *)

Lemma eval_nonneg a s : 0 <= eval a s.
Proof.
  induction a; simpl.
  - apply fraction_nonneg.
  - apply rational_nonneg.
  - lra.
  - apply Qmult_le_0_compat; assumption.
  - apply clip_nonneg.
Qed.

Lemma scalar_eval a s : scalar (eval a s) == eval a s.
Proof. apply scalar_value, eval_nonneg. Qed.

Lemma test_lt a b s : test (GLt a b) s = true <-> eval a s < eval b s.
Proof. simpl. destruct (Qle_bool_spec (eval b s) (eval a s)); split; (easy || lra). Qed.

Lemma test_and g h s : test (GAnd g h) s = true <-> test g s = true /\ test h s = true.
Proof. apply andb_true_iff. Qed.

Lemma test_not g s : test (GNot g) s = true <-> test g s <> true.
Proof. simpl. destruct (test g s); easy. Qed.

Lemma test_false s : test GFalse s = false.
Proof. reflexivity. Qed.

Lemma test_true s : test GTrue s = true.
Proof. reflexivity. Qed.

Lemma test_or g h s : test (GOr g h) s = true <-> test g s = true \/ test h s = true.
Proof. simpl. rewrite negb_andb, !negb_involutive. apply orb_true_iff. Qed.

Lemma test_le a b s : test (GLe a b) s = true <-> eval a s <= eval b s.
Proof. simpl. rewrite negb_involutive. apply Qle_bool_iff. Qed.

Lemma test_eq a b s : test (GEq a b) s = true <-> eval a s == eval b s.
Proof. unfold GEq. rewrite test_and, !test_le. lra. Qed.

Lemma asserts_or p q s : asserts (AOr p q) s <-> asserts p s \/ asserts q s.
Proof. simpl. tauto. Qed.
