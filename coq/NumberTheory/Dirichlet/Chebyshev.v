(** Estimates of Chebyshev and Mertens for the primes up to a power of two. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Valuation NumberTheory.Dirichlet.Logarithm.

Local Open Scope Q_scope.

Lemma two_power_pos j : (0 < 2 ^ j)%nat.
Proof. pose proof (Nat.pow_nonzero 2 j). lia. Qed.

(** * The logarithm of a factorial *)

Lemma log_factorial_by_primes X w n :
  sum_to n (weighted_log X w) == sum_to X (fun p => w p * factorial_exponent p n).
Proof.
  unfold weighted_log. rewrite sum_to_swap. apply sum_to_ext. intros p _. apply sum_to_scale.
Qed.

Lemma log_factorial_double X w n : log_weights X w -> (2 * n <= X)%nat ->
  nat_rat n <= sum_to (2 * n) (weighted_log X w) - 2 * sum_to n (weighted_log X w) <= 2 * nat_rat n.
Proof.
  intros Hw. induction n as [| n IH]; intros HX; [now split |].
  pose proof (weighted_log_double X w (S n) Hw ltac:(lia)) as Heven.
  pose proof (weighted_log_le X w (S n) (S (2 * n)) Hw ltac:(lia)) as Hlow.
  pose proof (weighted_log_le X w (S (2 * n)) (2 * S n) Hw ltac:(lia)) as Hhigh.
  specialize (IH ltac:(lia)). replace (2 * S n)%nat with (S (S (2 * n))) in * by lia.
  cbn [sum_to]. rewrite nat_rat_succ. lra.
Qed.

Lemma log_factorial_lower X w j : log_weights X w -> (2 ^ j <= X)%nat ->
  nat_rat j * nat_rat (2 ^ j) <= 2 * sum_to (2 ^ j) (weighted_log X w).
Proof.
  intros Hw. induction j as [| j IH].
  - intros _. cbn [Nat.pow sum_to]. rewrite weighted_log_one by apply Hw. easy.
  - rewrite Nat.pow_succ_r'. intros HX. specialize (IH ltac:(lia)).
    pose proof (log_factorial_double X w _ Hw HX). autorewrite with nat_rat. lra.
Qed.

(** * Chebyshev's upper bound *)

Lemma weight_sum_double X w n :
  log_weights X w -> (2 * n <= X)%nat -> sum_to (2 * n) w <= sum_to n w + 2 * nat_rat n.
Proof.
  intros Hw HX. pose proof (log_factorial_double X w n Hw HX).
  enough (sum_to (2 * n) w + 2 * sum_to n (weighted_log X w)
          <= sum_to n w + sum_to (2 * n) (weighted_log X w)) by lra.
  rewrite !log_factorial_by_primes, <- (sum_to_truncate (2 * n) X), <- (sum_to_truncate n X) by lia.
  rewrite <- sum_to_scale, <- !sum_to_add. apply sum_to_le. intros p _.
  destruct (log_weights_prime X w Hw p) as [Hzero | [Hp%nat_prime_gt_one Hnonneg]].
  - destruct (le_dec p (2 * n)), (le_dec p n); rewrite Hzero; lra.
  - pose proof (scale_le _ _ _ Hnonneg (factorial_exponent_double p n _ Hp (le_n _))).
    destruct (le_dec p (2 * n)), (le_dec p n); try lra.
    pose proof (scale_le _ _ _ Hnonneg (factorial_exponent_gap p n Hp ltac:(lia))). lra.
Qed.

Theorem chebyshev_bound X w j :
  log_weights X w -> (2 ^ j <= X)%nat -> sum_to (2 ^ j) w <= 2 * nat_rat (2 ^ j).
Proof.
  intros Hw. induction j as [| j IH].
  - intros _. cbn [Nat.pow sum_to].
    destruct (log_weights_prime X w Hw 1%nat) as [-> | [Hone%nat_prime_gt_one _]]; [easy | lia].
  - rewrite Nat.pow_succ_r'. intros HX. specialize (IH ltac:(lia)).
    pose proof (weight_sum_double X w _ Hw HX). autorewrite with nat_rat. lra.
Qed.

(** * The sum of [w p / p] diverges *)

Theorem mertens_lower_bound J w :
  log_weights (2 ^ J) w -> nat_rat J <= 4 * sum_to (2 ^ J) (fun p => w p * recip p).
Proof.
  intros Hw. pose proof (log_factorial_lower _ w J Hw (le_n _)) as Hlower.
  apply (Qmult_le_r _ _ _ (nat_rat_pos _ (two_power_pos J))). set (X := (2 ^ J)%nat) in *.
  enough (sum_to X (weighted_log X w) <= 2 * nat_rat X * sum_to X (fun p => w p * recip p)) by lra.
  rewrite log_factorial_by_primes, <- sum_to_scale. apply sum_to_le. intros p [Hpos _].
  destruct (log_weights_prime X w Hw p) as [-> | [Hp%nat_prime_gt_one Hnonneg]]; [lra |].
  pose proof (scale_le _ _ _ Hnonneg (factorial_exponent_le p X Hp)).
  pose proof (scale_le _ _ _ Hnonneg (quotient_le_recip X p Hpos)). lra.
Qed.

(** * The sum of [w p / p^2] converges *)

Definition log_variation (X : nat) (w : nat -> Q) (n : nat) : Q :=
  sum_to n (fun k => (weighted_log X w k - weighted_log X w (pred k)) * recip k).

Lemma log_variation_between X w a b : log_weights X w -> (0 < a <= b)%nat -> (b <= X)%nat ->
  log_variation X w b <= log_variation X w a + (weighted_log X w b - weighted_log X w a) * recip a.
Proof.
  intros Hw [Ha Hab]. unfold log_variation. induction Hab as [| b Hab IH]; intros HX; [lra |].
  specialize (IH ltac:(lia)). pose proof (log_weights_step X w Hw b HX).
  assert (0 <= weighted_log X w (S b) - weighted_log X w b) as Hrise by lra.
  pose proof (scale_le _ _ _ Hrise (recip_le a (S b) ltac:(lia))). cbn [sum_to pred]. lra.
Qed.

Lemma log_variation_bound X w j :
  log_weights X w -> (2 ^ j <= X)%nat -> log_variation X w (2 ^ j) <= 2 - 2 * recip (2 ^ j).
Proof.
  intros Hw. induction j as [| j IH].
  - intros _. unfold log_variation. cbn [Nat.pow sum_to pred].
    rewrite weighted_log_zero, weighted_log_one by apply Hw. easy.
  - rewrite Nat.pow_succ_r'. intros HX. specialize (IH ltac:(lia)).
    pose proof (two_power_pos j) as Hpos.
    pose proof (log_variation_between X w (2 ^ j) (2 * 2 ^ j) Hw ltac:(lia) HX) as Hblock.
    rewrite weighted_log_double in Hblock by assumption.
    rewrite recip_mul. change (recip 2) with (1 # 2). lra.
Qed.

Lemma recip_square_le n : recip (S n) * recip (S n) <= 2 * (recip (S n) - recip (S (S n))).
Proof.
  pose proof (scale_le _ _ _ (recip_nonneg (S n)) (recip_le (S (S n)) (2 * S n) ltac:(lia))) as Hle.
  rewrite recip_mul in Hle. change (recip 2) with (1 # 2) in Hle.
  enough (recip (S n) - recip (S (S n)) == recip (S n) * recip (S (S n))) by lra.
  pose proof (nat_rat_nonneg n). unfold recip. rewrite !nat_rat_succ. field. lra.
Qed.

Lemma log_square_sum X w n : prime_weights w ->
  sum_to n (fun k => weighted_log X w k * (recip k * recip k))
  <= 2 * (log_variation X w n - weighted_log X w n * recip (S n)).
Proof.
  intros Hw. unfold log_variation. induction n as [| n IH]; cbn [sum_to pred].
  - rewrite weighted_log_zero. lra.
  - pose proof (scale_le _ _ _ (weighted_log_nonneg X w (S n) Hw) (recip_square_le n)). lra.
Qed.

Lemma weight_le_log X w p : prime_weights w -> (p <= X)%nat -> w p <= weighted_log X w p.
Proof.
  intros Hw HX. destruct (Hw p) as [-> | [Hp _]]; [now apply weighted_log_nonneg |].
  pose proof (weighted_log_mul X w p 1 Hw Hp HX (le_n _)) as Hlog.
  rewrite Nat.mul_1_r, weighted_log_one in Hlog by assumption. lra.
Qed.

Theorem weight_square_sum J w :
  log_weights (2 ^ J) w -> sum_to (2 ^ J) (fun p => w p * (recip p * recip p)) <= 4.
Proof.
  intros Hw. pose proof (log_variation_bound _ w J Hw (le_n _)). set (X := (2 ^ J)%nat) in *.
  pose proof (log_weights_prime X w Hw) as Hprime.
  apply Qle_trans with (sum_to X (fun k => weighted_log X w k * (recip k * recip k))).
  - apply sum_to_le. intros p [_ Hp].
    apply Qmult_le_compat_r; [now apply weight_le_log | rewrite <- recip_mul; apply recip_nonneg].
  - pose proof (log_square_sum X w X Hprime). pose proof (recip_nonneg X).
    pose proof (scale_le _ _ _ (weighted_log_nonneg X w X Hprime) (recip_nonneg (S X))). lra.
Qed.
