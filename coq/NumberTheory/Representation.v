(** When the form x^2 - a y^2 - b z^2 does take the value d^4 - ab n^4. *)

From Coq Require Import ZArith Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Symbol NumberTheory.Reciprocity.
From Wpcert Require Import NumberTheory.Squarefree NumberTheory.Ternary.
From Wpcert Require Import NumberTheory.Prescribed NumberTheory.Obstruction.

Local Open Scope Z_scope.

Lemma prime_norm_form l a :
  is_prime l -> is_prime a -> legendre a l = 1 -> legendre l a = 1 ->
  exists x y w, w <> 0 /\ l * (w * w) = x * x - a * (y * y).
Proof.
  intros Hl Ha Hal Hla. pose proof (prime_gt_one a Ha) as Hlarge.
  assert (~ (l | a)) as Hnot_la by (apply legendre_nonzero; [assumption | lia]).
  assert (~ (a | l)) as Hnot_al by (apply legendre_nonzero; [assumption | lia]).
  destruct (legendre_theorem l a 1) as (w & y & x & Hx & Hequation);
    auto using prime_not_divide_one, Z.gcd_1_r, square_ratio_one; try lia.
  - apply square_ratio_prime; try assumption. now rewrite legendre_one.
  - apply square_ratio_prime; try assumption. now rewrite legendre_one.
  - exists x, y, w. split; [| lia]. intros ->.
    assert (y = 0) as -> by (apply (prime_times_square a 1 y x); auto using prime_not_divide_one; lia).
    assert (x * x = 0) as Hzero%Z.mul_eq_0 by lia. tauto.
Qed.

(** The equation p x^2 + m y^2 = q z^2, for two primes that look alike to the divisors of [m]. *)
Lemma prime_pair_equation p q m :
  is_prime p -> is_prime q -> q mod 4 = 1 -> 0 < m -> squarefree m ->
  legendre q p = 1 -> legendre p q = 1 -> legendre m p = 1 -> legendre m q = 1 ->
  (forall r, is_prime r -> (r | m) -> legendre q r = legendre p r) ->
  exists x y z, y <> 0 /\ p * (x * x) + m * (y * y) = q * (z * z).
Proof.
  intros Hp Hq Hq4 Hm Hfree Hqp Hpq Hmp Hmq Halike. pose proof (prime_gt_one q Hq) as Hlarge.
  assert (~ (p | q) /\ ~ (q | p) /\ ~ (p | m) /\ ~ (q | m)) as (Hnot_pq & Hnot_qp & Hnot_pm & Hnot_qm)
    by (repeat split; (apply legendre_nonzero; [assumption | lia])).
  destruct (legendre_theorem p m q) as (x & y & z & Hz & Hequation); try assumption; [lia | .. ].
  - rewrite Z.gcd_comm. now apply prime_coprime.
  - apply square_ratio_prime; congruence.
  - apply square_ratio_squarefree; try assumption. intros r Hr Hrm.
    apply square_ratio_prime; auto. intros ->%prime_divide_prime; auto.
  - apply square_ratio_prime; try assumption. rewrite legendre_opposite; congruence.
  - exists x, y, z. split; [| assumption]. intros ->.
    apply Hz, (prime_times_square q p z x Hq Hnot_qp). lia.
Qed.

Lemma legendre_same_divisors p q m :
  is_prime p -> is_prime q -> 0 < m ->
  (forall r, is_prime r -> (r | m) -> legendre r p = legendre r q) -> legendre m p = legendre m q.
Proof.
  intros Hp Hq Hm. pattern m. revert m Hm. apply prime_induction.
  - intros _. now rewrite !legendre_one.
  - intros r n Hr _ IH Hsame. rewrite !legendre_mul by assumption.
    f_equal; auto using Z.divide_factor_l, Z.divide_mul_r.
Qed.

(** Pairs of primes, each of which the form detects in the denominator [d]. *)
Definition robinson_pair (a b : Z) : Prop :=
  is_prime a /\ is_prime b /\ (a = 2 /\ b = 5 \/ b mod 8 = 1 /\ legendre b a = -1).

Lemma robinson_pair_modulo_four a b : robinson_pair a b -> b mod 4 = 1.
Proof. intros (_ & _ & Hcases). Z.div_mod_to_equations. lia. Qed.

Lemma auxiliary_prime_exists a b m :
  robinson_pair a b -> 0 < m -> ~ (a | m) -> legendre m b = 1 ->
  exists l, is_prime l /\ l mod 8 = 1 /\ legendre l a = 1 /\ legendre l b = 1 /\ legendre m l = 1 /\
    forall r, is_prime r -> (r | m) -> legendre l r = legendre b r.
Proof.
  intros Hpair Hm Ham Hmb. pose proof (robinson_pair_modulo_four a b Hpair) as Hb4.
  destruct Hpair as (Ha & Hb & Hcases).
  assert (~ (b | m)) as Hbm by (apply legendre_nonzero; [assumption | lia]).
  destruct (prime_with_symbols (fun r => if m mod r =? 0 then b else 1) (a * b * m))
    as (l & Hl & Hl8 & Hsymbols).
  { apply prime_gt_one in Ha, Hb. repeat apply Z.mul_pos_pos; lia. }
  { intros r Hr _. destruct (Z.eqb_spec (m mod r) 0) as [Hrm | _]; [| now apply prime_not_divide_one].
    intros ->%prime_divide_prime; try assumption. apply Hbm, Z.mod_divide; [| assumption].
    apply prime_gt_one in Hb. lia. }
  assert (forall r, is_prime r -> (r | a * b) -> ~ (r | m) -> legendre l r = 1) as Houtside.
  { intros r Hr Hrab Hrm. rewrite Hsymbols by auto using Z.divide_mul_l.
    rewrite <- Z.mod_divide, <- Z.eqb_eq in Hrm by (apply prime_gt_one in Hr; lia).
    destruct (m mod r =? 0); [easy | now apply legendre_one]. }
  assert (forall r, is_prime r -> (r | m) -> legendre l r = legendre b r) as Hinside.
  { intros r Hr Hrm. rewrite Hsymbols by auto using Z.divide_mul_r.
    rewrite <- Z.mod_divide in Hrm by (apply prime_gt_one in Hr; lia). now rewrite Hrm. }
  exists l. do 4 (split; [auto using Z.divide_factor_l, Z.divide_factor_r |]). split; [| assumption].
  rewrite <- Hmb. apply legendre_same_divisors; try assumption. intros r Hr Hrm.
  rewrite (quadratic_reciprocity_eight l r), Hinside by assumption. symmetry.
  destruct Hcases as [[-> _] | [Hb8 _]]; [| now apply quadratic_reciprocity_eight].
  apply quadratic_reciprocity; try assumption. now intros ->.
Qed.

(** The auxiliary prime is both x^2 - a y^2 and (+-m) u^2 + b z^2 over the rationals. *)
Lemma squarefree_represented a b m :
  robinson_pair a b -> 0 < m -> squarefree m -> ~ (a | m) -> legendre m b = 1 ->
  form_represents a b m /\ form_represents a b (- m).
Proof.
  intros Hpair Hm Hfree Ham Hmb. pose proof (robinson_pair_modulo_four a b Hpair) as Hb4.
  destruct (auxiliary_prime_exists a b m Hpair Hm Ham Hmb) as (l & Hl & Hl8 & Hla & Hlb & Hml & Halike).
  destruct Hpair as (Ha & Hb & _).
  assert (l mod 4 = 1) as Hl4 by (clear - Hl8; Z.div_mod_to_equations; lia).
  assert (legendre b l = 1) as Hbl by now rewrite quadratic_reciprocity_eight.
  destruct (prime_norm_form l a) as (x & y & w & Hw & Hnorm); try assumption.
  { now rewrite quadratic_reciprocity_eight. }
  assert (forall c u v z, u <> 0 -> c * (u * u) = l * (v * v) - b * (z * z) -> form_represents a b c)
    as Hcombine.
  { intros c u v z Hu Hequation. exists (v * x), (v * y), (z * w), (u * w).
    split; [now apply Z.neq_mul_0 |].
    transitivity (c * (u * u) * (w * w)); [ring |]. rewrite Hequation.
    transitivity (v * v * (l * (w * w)) - b * (z * w * (z * w))); [| rewrite Hnorm]; ring. }
  split.
  - destruct (prime_pair_equation b l m) as (z & u & v & Hu & Hequation); try assumption.
    apply (Hcombine m u v z Hu). clear - Hequation. lia.
  - destruct (prime_pair_equation l b m) as (v & u & z & Hu & Hequation); try assumption.
    + intros r Hr Hrm. symmetry. now apply Halike.
    + apply (Hcombine (- m) u v z Hu). clear - Hequation. lia.
Qed.

Lemma form_represents_square a b m s : form_represents a b m -> form_represents a b (m * (s * s)).
Proof.
  intros (x & y & z & w & Hw & Hequation). exists (s * x), (s * y), (s * z), w.
  split; [assumption |]. apply (f_equal (Z.mul (s * s))) in Hequation. lia.
Qed.

Lemma positive_represented a b n :
  robinson_pair a b -> 0 < n -> ~ (a | n) -> legendre n b = 1 ->
  form_represents a b n /\ form_represents a b (- n).
Proof.
  intros Hpair Hn Han Hnb. pose proof Hpair as (_ & Hb & _).
  destruct (squarefree_part n Hn) as (m & s & Hm & Hfree & ->).
  destruct (squarefree_represented a b m Hpair Hm Hfree) as [Hplus Hminus].
  - auto using Z.divide_mul_l.
  - rewrite <- Hnb. symmetry. apply legendre_mul_square; [assumption |]. intros Hs.
    rewrite legendre_zero in Hnb; [discriminate | auto using Z.divide_mul_r ..].
  - rewrite <- Z.mul_opp_l. auto using form_represents_square.
Qed.

Theorem robinson_value_represented a b n d :
  robinson_pair a b -> ~ (a | d) -> ~ (b | d) -> form_represents a b (robinson_value a b n d).
Proof.
  intros Hpair Had Hbd. pose proof Hpair as (Ha & Hb & _). set (m := robinson_value a b n d).
  assert (forall p, is_prime p -> (p | a * b) -> ~ (p | d) -> legendre m p = 1) as Hsquare.
  { intros p Hp Hpab Hpd. rewrite <- (legendre_square p (d * d)) by auto using prime_not_divide_mul.
    apply (legendre_congruent p _ _ Hp), (divide_multiple p _ (- (n * n * (n * n))) _ Hpab).
    unfold m, robinson_value. ring. }
  assert (legendre m b = 1) as Hmb by auto using Z.divide_factor_r.
  assert (~ (a | m)) as Ham.
  { apply legendre_nonzero; [assumption |]. rewrite Hsquare; auto using Z.divide_factor_l. discriminate. }
  clearbody m. destruct (Z.lt_trichotomy 0 m) as [Hpositive | [<- | Hnegative]].
  - now apply positive_represented.
  - contradict Ham. apply Z.divide_0_r.
  - rewrite <- (Z.opp_involutive m). apply positive_represented; [assumption | lia | |].
    + now rewrite Z.divide_opp_r.
    + rewrite legendre_opposite; eauto using robinson_pair_modulo_four.
Qed.
