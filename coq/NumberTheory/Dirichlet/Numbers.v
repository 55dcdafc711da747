(** Small facts about naturals, their reciprocals and two-sided bounds, for the estimates that
    lead to Dirichlet's theorem. *)

From Coq Require Import Arith ZArith QArith Lia Lqa Morphisms.
From Wpcert Require Import NumberTheory.Prime.

(** * Division and primes in the naturals *)

Local Open Scope nat_scope.

Lemma quotient_bounds n d : 0 < d -> d * (n / d) <= n < d * S (n / d).
Proof.
  intros Hd. pose proof (Nat.div_mod n d). pose proof (Nat.mod_upper_bound n d). lia.
Qed.

Lemma quotient_ge n d q : 0 < d -> d * q <= n -> q <= n / d.
Proof. intros Hd Hq. pose proof (quotient_bounds n d Hd). nia. Qed.

Lemma quotient_unique n d q : d * q <= n < d * S q -> n / d = q.
Proof. intros Hq. symmetry. apply Nat.div_unique with (n - d * q); lia. Qed.

Lemma quotient_half n d : 1 < d -> 2 * (n / d) <= n.
Proof. intros Hd. pose proof (quotient_bounds n d). nia. Qed.

Lemma quotient_succ n d : 0 < d ->
  S n = d * S (n / d) /\ S n / d = S (n / d) \/ ~ Nat.divide d (S n) /\ S n / d = n / d.
Proof.
  intros Hd. pose proof (quotient_bounds n d Hd) as Hbounds.
  destruct (Nat.eq_dec (S n) (d * S (n / d))) as [Hexact | Hinexact]; [left | right]; split.
  - assumption.
  - apply quotient_unique. lia.
  - intros [k Hk]. assert (n / d < k) by nia. nia.
  - apply quotient_unique. lia.
Qed.

Lemma nat_divide_dec d n : {Nat.divide d n} + {~ Nat.divide d n}.
Proof.
  destruct (Nat.eq_dec n (n / d * d)) as [Hexact | Hinexact]; [left; now exists (n / d) | right].
  intros [k ->]. apply Hinexact. destruct d as [| d]; [lia |]. now rewrite Nat.div_mul.
Qed.

Definition nat_prime (p : nat) : Prop := is_prime (Z.of_nat p).

Lemma nat_divide_iff d n : Nat.divide d n <-> (Z.of_nat d | Z.of_nat n)%Z.
Proof.
  split; intros [k Hk].
  - exists (Z.of_nat k). lia.
  - exists (Z.to_nat k). nia.
Qed.

Lemma nat_prime_gt_one p : nat_prime p -> 1 < p.
Proof. intros Hp%prime_gt_one. lia. Qed.

Lemma nat_prime_divide_mul p a b :
  nat_prime p -> Nat.divide p (a * b) -> Nat.divide p a \/ Nat.divide p b.
Proof. rewrite !nat_divide_iff, Nat2Z.inj_mul. apply prime_divide_mul. Qed.

Lemma nat_prime_divide_prime p q : nat_prime p -> nat_prime q -> Nat.divide p q -> p = q.
Proof. intros Hp Hq Hdivide%nat_divide_iff. now apply Nat2Z.inj, prime_divide_prime. Qed.

Lemma nat_prime_factor n : 1 < n -> exists p k, nat_prime p /\ 0 < k < n /\ n = p * k.
Proof.
  intros Hn. destruct (prime_divisor_exists (Z.of_nat n)) as (p & Hp & k & Hk); [lia |].
  pose proof (prime_gt_one p Hp). assert (0 < k < Z.of_nat n)%Z by nia.
  exists (Z.to_nat p), (Z.to_nat k). unfold nat_prime. rewrite Z2Nat.id by lia.
  split; [assumption | nia].
Qed.

(** * Products of inequalities *)

Local Open Scope Q_scope.

Lemma scale_le c x y : 0 <= c -> x <= y -> c * x <= c * y.
Proof. nra. Qed.

(** [|x| <= c], in the form that linear arithmetic reads. *)
Definition abs_le (x c : Q) : Prop := - c <= x <= c.

#[export] Instance abs_le_proper : Proper (Qeq ==> Qeq ==> iff) abs_le.
Proof. intros x y Hxy c d Hcd. unfold abs_le. lra. Qed.

Lemma abs_le_mul x y c d : abs_le x c -> abs_le y d -> abs_le (x * y) (c * d).
Proof. unfold abs_le. nra. Qed.

Lemma abs_le_scale k x c : 0 <= k -> abs_le x c -> abs_le (k * x) (k * c).
Proof. unfold abs_le. nra. Qed.

Lemma abs_le_cancel k x c : 1 <= k -> abs_le (k * x) c -> abs_le x c.
Proof. unfold abs_le. nra. Qed.

(** * Naturals as rationals *)

Definition nat_rat (n : nat) : Q := inject_Z (Z.of_nat n).

Lemma nat_rat_zero : nat_rat 0 == 0.
Proof. reflexivity. Qed.

Lemma nat_rat_add a b : nat_rat (a + b) == nat_rat a + nat_rat b.
Proof. unfold nat_rat. now rewrite Nat2Z.inj_add, inject_Z_plus. Qed.

Lemma nat_rat_mul a b : nat_rat (a * b) == nat_rat a * nat_rat b.
Proof. unfold nat_rat. now rewrite Nat2Z.inj_mul, inject_Z_mult. Qed.

Lemma nat_rat_succ n : nat_rat (S n) == nat_rat n + 1.
Proof. now rewrite <- Nat.add_1_r, nat_rat_add. Qed.

Lemma nat_rat_le a b : (a <= b)%nat -> nat_rat a <= nat_rat b.
Proof. intros Hle. unfold nat_rat. rewrite <- Zle_Qle. lia. Qed.

Lemma nat_rat_nonneg n : 0 <= nat_rat n.
Proof. apply (nat_rat_le 0). lia. Qed.

Lemma nat_rat_pos n : (0 < n)%nat -> 0 < nat_rat n.
Proof. intros Hn. now apply Qlt_le_trans with (nat_rat 1), nat_rat_le. Qed.

Lemma nat_rat_unbounded x : exists n, x < nat_rat n.
Proof.
  destruct (Qarchimedean x) as [p Hp]. exists (Pos.to_nat p).
  unfold nat_rat. now rewrite positive_nat_Z.
Qed.

#[export] Hint Rewrite nat_rat_add nat_rat_mul nat_rat_succ nat_rat_zero : nat_rat.

(** * Reciprocals *)

Definition recip (n : nat) : Q := / nat_rat n.

Lemma recip_nonneg n : 0 <= recip n.
Proof. apply Qinv_le_0_compat, nat_rat_nonneg. Qed.

Lemma recip_cancel n : (0 < n)%nat -> nat_rat n * recip n == 1.
Proof. intros Hn%nat_rat_pos. apply Qmult_inv_r. lra. Qed.

Lemma recip_mul a b : recip (a * b) == recip a * recip b.
Proof. unfold recip. now rewrite nat_rat_mul, Qinv_mult_distr. Qed.

Lemma mul_recip_le x y n : (0 < n)%nat -> x <= nat_rat n * y -> x * recip n <= y.
Proof. intros Hn Hle. apply Qle_shift_div_r; [now apply nat_rat_pos | lra]. Qed.

Lemma le_mul_recip x y n : (0 < n)%nat -> nat_rat n * x <= y -> x <= y * recip n.
Proof. intros Hn Hle. apply Qle_shift_div_l; [now apply nat_rat_pos | lra]. Qed.

Lemma recip_le a b : (0 < a <= b)%nat -> recip b <= recip a.
Proof.
  intros [Ha Hab]. rewrite <- (Qmult_1_l (recip a)). apply le_mul_recip; [assumption |].
  apply mul_recip_le; [lia |]. apply nat_rat_le in Hab. lra.
Qed.

Lemma quotient_le_recip n d : (0 < d)%nat -> nat_rat (n / d) <= nat_rat n * recip d.
Proof.
  intros Hd. apply le_mul_recip; [assumption |].
  rewrite <- nat_rat_mul. now apply nat_rat_le, quotient_bounds.
Qed.
