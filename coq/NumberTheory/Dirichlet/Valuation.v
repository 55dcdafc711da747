(** The exponent of [p] in [n], and its sums over [n] (the exponent of [p] in a factorial). *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.

Local Open Scope Q_scope.

Fixpoint fuel_exponent (fuel p n : nat) : Q :=
  match fuel with
  | O => 0
  | S fuel => if nat_divide_dec p n then 1 + fuel_exponent fuel p (n / p) else 0
  end.

Definition prime_exponent (p n : nat) : Q := fuel_exponent n p n.

Lemma fuel_exponent_enough p i j n : (1 < p)%nat -> (0 < n <= i)%nat -> (n <= j)%nat ->
  fuel_exponent i p n = fuel_exponent j p n.
Proof.
  intros Hp. revert j n. induction i as [| i IH]; intros [| j] n Hi Hj; try lia.
  cbn [fuel_exponent]. destruct (nat_divide_dec p n) as [[k ->] |]; [| reflexivity].
  rewrite Nat.div_mul by lia. f_equal. apply IH; nia.
Qed.

Lemma prime_exponent_nonneg p n : 0 <= prime_exponent p n.
Proof.
  unfold prime_exponent. generalize n at 1 as fuel. intros fuel. revert n.
  induction fuel as [| fuel IH]; intros n; cbn [fuel_exponent]; [lra |].
  specialize (IH (n / p)%nat). destruct (nat_divide_dec p n); lra.
Qed.

Lemma prime_exponent_coprime p n : ~ Nat.divide p n -> prime_exponent p n == 0.
Proof.
  intros Hn. unfold prime_exponent. destruct n as [| n]; cbn [fuel_exponent]; [reflexivity |].
  now destruct (nat_divide_dec p (S n)).
Qed.

Lemma prime_exponent_mul_same p n :
  (1 < p)%nat -> (0 < n)%nat -> prime_exponent p (p * n) == 1 + prime_exponent p n.
Proof.
  intros Hp Hn. unfold prime_exponent.
  rewrite (fuel_exponent_enough p _ (S (p * n))) by nia. cbn [fuel_exponent].
  destruct (nat_divide_dec p (p * n)) as [| []]; [| apply Nat.divide_factor_l].
  now rewrite (quotient_unique _ p n), (fuel_exponent_enough p _ n) by nia.
Qed.

Lemma prime_exponent_mul_other p q n : nat_prime p -> nat_prime q -> p <> q -> (0 < n)%nat ->
  prime_exponent p (q * n) == prime_exponent p n.
Proof.
  intros Hp Hq Hother. pose proof (nat_prime_gt_one p Hp). pose proof (nat_prime_gt_one q Hq).
  induction n as [n IH] using lt_wf_ind. intros Hn.
  destruct (nat_divide_dec p n) as [[k ->] | Hcoprime].
  - rewrite Nat.mul_assoc, !(Nat.mul_comm _ p), !prime_exponent_mul_same, IH by nia. reflexivity.
  - rewrite !prime_exponent_coprime; [reflexivity | assumption |].
    intros [Hpq%nat_prime_divide_prime | Hpn]%nat_prime_divide_mul; auto.
Qed.

(** Only the multiples of [p] count. Iterating this takes the place of sums over prime powers. *)
Lemma prime_exponent_sum p n f : (1 < p)%nat ->
  sum_to n (fun k => f k * prime_exponent p k)
  == sum_to (n / p) (fun k => f (p * k)%nat * (1 + prime_exponent p k)).
Proof.
  intros Hp.
  transitivity (sum_to n (fun k => if nat_divide_dec p k then f k * prime_exponent p k else 0)).
  - apply sum_to_ext. intros k _. destruct (nat_divide_dec p k); [reflexivity |].
    rewrite prime_exponent_coprime by assumption. lra.
  - rewrite sum_to_multiples by lia. apply sum_to_ext. intros k Hk.
    now rewrite prime_exponent_mul_same.
Qed.

(** * Factorials *)

Definition factorial_exponent (p n : nat) : Q := sum_to n (prime_exponent p).

Lemma factorial_exponent_nonneg p n : 0 <= factorial_exponent p n.
Proof. apply sum_to_nonneg. intros k _. apply prime_exponent_nonneg. Qed.

Lemma factorial_exponent_step p n :
  (1 < p)%nat -> factorial_exponent p n == nat_rat (n / p) + factorial_exponent p (n / p).
Proof.
  intros Hp. pose proof (prime_exponent_sum p n (fun _ => 1) Hp) as Hsum.
  cbv beta in Hsum. rewrite !sum_to_scale, sum_to_add, sum_to_const in Hsum.
  unfold factorial_exponent. lra.
Qed.

Lemma factorial_exponent_le p n : (1 < p)%nat -> factorial_exponent p n <= 2 * nat_rat (n / p).
Proof.
  intros Hp. induction n as [[| n] IH] using lt_wf_ind; [now rewrite Nat.div_small by lia |].
  rewrite factorial_exponent_step by assumption. pose proof (quotient_half (S n) p Hp).
  specialize (IH (S n / p)%nat ltac:(lia)).
  pose proof (nat_rat_le _ _ (quotient_half (S n / p) p Hp)) as Hhalf.
  autorewrite with nat_rat in Hhalf. lra.
Qed.

Lemma factorial_exponent_double p n m :
  (1 < p)%nat -> (2 * n <= m)%nat -> 2 * factorial_exponent p n <= factorial_exponent p m.
Proof.
  intros Hp. revert m. induction n as [[| n] IH] using lt_wf_ind; intros m Hm;
    [apply factorial_exponent_nonneg |].
  rewrite (factorial_exponent_step p m), (factorial_exponent_step p (S n)) by assumption.
  pose proof (quotient_half (S n) p Hp). pose proof (quotient_bounds (S n) p).
  assert (2 * (S n / p) <= m / p)%nat as Hquotients by (apply quotient_ge; lia).
  specialize (IH (S n / p)%nat ltac:(lia) _ Hquotients).
  apply nat_rat_le in Hquotients. autorewrite with nat_rat in Hquotients. lra.
Qed.

(** A prime between [n] and [2 n] divides the central binomial coefficient. *)
Lemma factorial_exponent_gap p n : (1 < p)%nat -> (n < p <= 2 * n)%nat ->
  1 + 2 * factorial_exponent p n <= factorial_exponent p (2 * n).
Proof.
  intros Hp Hn. pose proof (factorial_exponent_le p n Hp) as Hsmall.
  rewrite Nat.div_small, nat_rat_zero in Hsmall by lia.
  assert (1 <= nat_rat (2 * n / p)) by (apply (nat_rat_le 1), quotient_ge; lia).
  pose proof (factorial_exponent_nonneg p (2 * n / p)).
  rewrite (factorial_exponent_step p (2 * n) Hp). lra.
Qed.
