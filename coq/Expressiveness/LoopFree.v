(** The values of the blocks that need no Goedel code. *)

From Coq Require Import QArith Lqa Lia Bool.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.LoopFree Expressiveness.Agreement.
Local Open Scope Q_scope.

(** A supremum whose guard leaves one value for its variable. *)
Lemma sem_pick x g f s (r : Scalar) : (forall q, test g (update s x q) = true <-> q == r) ->
  sem (ESup x (EGuard g f)) s = sem f (update s x r).
Proof.
  intro Hg. assert (test g (update s x r) = true) as Hr by now apply Hg. cbn [sem].
  rewrite (vsup_attained _ r), Hr; [reflexivity |]. intro q. rewrite Hr.
  destruct (test g (update s x q)) eqn:Hq; [| apply zero_vle]. now apply Hg, scalar_ext in Hq as ->.
Qed.

Lemma eval_fresh a s t r : (term_bound a <= t)%N -> eval a (update s t r) = eval a s.
Proof.
  symmetry. apply (eval_agree t); [| assumption]. apply agree_fresh; [apply agree_refl | apply N.le_refl].
Qed.

Theorem sem_EAssign t x a f s : (x < t)%N -> (term_bound a <= t)%N -> is_local t (sem f) ->
  sem (EAssign t x a f) s = sem f (update s x (scalar (eval a s))).
Proof.
  intros Hx Hbound Hlocal. unfold EAssign. rewrite !(sem_pick _ _ _ _ (scalar (eval a s))).
  - symmetry. apply Hlocal, agree_update, agree_fresh; [apply agree_refl | apply N.le_refl].
  - intro q. rewrite test_eq. cbn [eval]. rewrite update_same, update_other, update_same by lia. reflexivity.
  - intro q. rewrite test_eq, (eval_fresh a), scalar_eval by assumption. cbn [eval].
    rewrite update_same. reflexivity.
Qed.

Lemma eval_TChance n d s : eval (TChance n d) s == probability n d.
Proof.
  unfold probability. cbn [TChance eval].
  destruct (Qle_bool_spec (fraction n d) 1) as [Hsize | Hsize];
    unfold Qle, Qlt, Qeq, fraction in *; cbn [Qnum Qden] in *; nia.
Qed.

Lemma eval_TOtherChance n d s : eval (TOtherChance n d) s == 1 - probability n d.
Proof.
  rewrite <- (eval_TChance n d s). cbn [TChance TOtherChance eval].
  unfold Qeq, fraction, Qminus, Qplus, Qopp. cbn [Qnum Qden]. rewrite Pos.mul_1_l. f_equal. lia.
Qed.

Lemma sem_EChoice n d f h s : sem (EChoice n d f h) s =
  vadd (vmul (finite (probability n d)) (sem f s)) (vmul (finite (1 - probability n d)) (sem h s)).
Proof. cbn [EChoice sem]. rewrite eval_TChance, eval_TOtherChance. reflexivity. Qed.

Lemma sem_EInfinity t s : sem (EInfinity t) s = infinity.
Proof.
  apply infinity_vle, vle_intro. intros q Hq _. apply (vsup_upper _ (scalar (q + 1))).
  cbn [sem eval]. rewrite update_same, below_finite, scalar_value; lra.
Qed.

Lemma sem_EInverse t a s : (term_bound a <= t)%N -> sem (EInverse t a) s = finite (/ eval a s).
Proof.
  intro Hbound. unfold EInverse. set (g := GEq _ _).
  assert (forall q, test g (update s t q) = true <-> q * eval a s == 1) as Hg.
  { intro q. unfold g. rewrite test_eq. cbn [eval]. now rewrite update_same, (eval_fresh a). }
  destruct (Qeq_dec (eval a s) 0) as [Hzero | Hnonzero].
  - rewrite Hzero. apply vsup_zero. intro q. cbn [sem].
    destruct (test g _) eqn:Hq; [| reflexivity]. apply Hg in Hq. rewrite Hzero in Hq. lra.
  - pose proof (scalar_value _ (Qinv_le_0_compat _ (eval_nonneg a s))) as Hinverse.
    rewrite (sem_pick _ _ _ _ (scalar (/ eval a s))).
    + cbn [sem eval]. rewrite update_same. apply finite_eq, Hinverse.
    + intro q. rewrite Hg, Hinverse. split; intro Hq; [| rewrite Hq; now field].
      rewrite <- (Qmult_1_l (/ _)), <- Hq. now field.
Qed.

Theorem sem_distribute f h s :
  quantifier_free f = true -> sem (distribute f h) s = vmul (sem f s) (sem h s).
Proof.
  induction f as [a | g f IHf | f1 IH1 f2 IH2 | a f IHf | |]; cbn [quantifier_free]; try discriminate.
  - intros _. destruct a as [[| [| |]] [| |] | | | |]; try reflexivity. symmetry. apply vmul_one_l.
  - intros Hfree. cbn [distribute sem]. destruct (test g s); [auto | symmetry; apply vmul_zero_l].
  - intros [Hleft Hright]%andb_prop. cbn [distribute sem]. rewrite IH1, IH2 by assumption. ring.
  - intros Hfree. cbn [distribute sem]. rewrite IHf by assumption. ring.
Qed.

Lemma asserts_as_guard p s : forall g, as_guard p = Some g -> (asserts p s <-> test g s = true).
Proof.
  induction p as [h | | p IHp q IHq | p IHp | |]; cbn [as_guard asserts]; intro g; try discriminate.
  - now intros [= ->].
  - destruct (as_guard p), (as_guard q); intros [= <-]. now rewrite test_and, IHp, IHq.
  - destruct (as_guard p); intros [= <-]. now rewrite test_not, IHp.
Qed.
