(** The sum of [f p * log p / p] over the primes is bounded, for a sign function [f] with bounded
    partial sums.

    The sum of [f n * log n / n] is bounded. Expanding [log n] over the primes shows that it is,
    up to a bounded error, the sum over the primes times a series that stays away from zero. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Periodic NumberTheory.Dirichlet.NonVanishing.
From Wpcert Require Import NumberTheory.Dirichlet.Valuation NumberTheory.Dirichlet.Logarithm.
From Wpcert Require Import NumberTheory.Dirichlet.Chebyshev.

Local Open Scope Q_scope.

Definition prime_sum (X : nat) (w f : nat -> Q) : Q := sum_to X (fun p => f p * (w p * recip p)).

(** * The share of one prime *)

Definition exponent_series (f : nat -> Q) (p n : nat) : Q :=
  sum_to n (fun k => f k * recip k * prime_exponent p k).

Lemma exponent_series_step f p n : sign_function f -> (1 < p)%nat ->
  exponent_series f p n == recip p * (f p * (l_series f (n / p) + exponent_series f p (n / p))).
Proof.
  intros Hf Hp. unfold exponent_series, l_series.
  rewrite (prime_exponent_sum p n (fun k => f k * recip k) Hp), <- sum_to_add, <- !sum_to_scale.
  apply sum_to_ext. intros k _. rewrite recip_mul, (sign_function_mul f Hf). lra.
Qed.

Lemma exponent_series_bound f B p n :
  sign_function f -> (forall n, abs_le (sum_to n f) B) -> (1 < p)%nat ->
  abs_le (exponent_series f p n) (recip p * (4 * B)).
Proof.
  intros Hf Hbounded Hp. assert (0 <= B) as HB by apply (Hbounded O).
  induction n as [[| n] IH] using lt_wf_ind.
  - pose proof (scale_le _ _ _ HB (recip_nonneg p)). unfold abs_le. cbn [exponent_series sum_to].
    lra.
  - rewrite exponent_series_step, <- (Qmult_1_l (4 * B)) by assumption.
    apply abs_le_scale, abs_le_mul; [apply recip_nonneg | now apply sign_function_abs_le |].
    pose proof (quotient_half (S n) p Hp). specialize (IH (S n / p)%nat ltac:(lia)).
    pose proof (l_series_tail f B 0 (S n / p) Hbounded ltac:(lia)) as Hseries.
    pose proof (scale_le _ _ _ HB (recip_le 2 p ltac:(lia))) as Hhalf.
    change (l_series f 0) with 0 in Hseries. change (recip 1) with 1 in Hseries.
    change (recip 2) with (1 # 2) in Hhalf. unfold abs_le in *. lra.
Qed.

Lemma exponent_series_estimate f B p X :
  sign_function f -> (forall n, abs_le (sum_to n f) B) -> (1 < p)%nat -> (0 < X)%nat ->
  abs_le (exponent_series f p X - f p * recip p * l_series f X)
    (2 * B * recip X + 4 * B * (recip p * recip p)).
Proof.
  intros Hf Hbounded Hp HX. assert (0 <= B) as HB by apply (Hbounded O).
  pose proof (quotient_half X p Hp) as Hhalf. pose proof (quotient_bounds X p) as Hquotient.
  assert (abs_le (l_series f (X / p) + exponent_series f p (X / p) - l_series f X)
            (2 * B * recip (S (X / p)) + recip p * (4 * B))) as Herror.
  { pose proof (l_series_tail f B (X / p) X Hbounded ltac:(lia)).
    pose proof (exponent_series_bound f B p (X / p) Hf Hbounded Hp). unfold abs_le in *. lra. }
  apply (abs_le_mul _ _ _ _ (sign_function_abs_le f p Hf)), (abs_le_scale _ _ _ (recip_nonneg p))
    in Herror.
  pose proof (scale_le _ _ _ HB (recip_le X (p * S (X / p)) ltac:(lia))) as Hsmall.
  rewrite recip_mul in Hsmall. rewrite exponent_series_step by assumption.
  clear Hhalf Hquotient. unfold abs_le in *. lra.
Qed.

(** * The sum of [f n * log n / n], in two ways *)

Definition log_series (X : nat) (w f : nat -> Q) (n : nat) : Q :=
  sum_to n (fun k => f k * recip k * weighted_log X w k).

Lemma log_series_by_parts X w f B n :
  log_weights X w -> (forall n, abs_le (sum_to n f) B) -> (n <= X)%nat ->
  abs_le (log_series X w f n + weighted_log X w n * (l_series f X - l_series f n))
    (2 * B * log_variation X w n).
Proof.
  intros Hw Hbounded. unfold log_series, log_variation. induction n as [| n IH]; intros HX.
  - rewrite weighted_log_zero. unfold abs_le. cbn [sum_to]. lra.
  - specialize (IH ltac:(lia)). pose proof (log_weights_step X w Hw n HX).
    assert (0 <= weighted_log X w (S n) - weighted_log X w n) as Hrise by lra.
    pose proof (abs_le_scale _ _ _ Hrise (l_series_tail f B n X Hbounded ltac:(lia))).
    unfold abs_le, l_series in *. cbn [sum_to pred]. lra.
Qed.

Lemma log_series_by_primes X w f B :
  log_weights X w -> sign_function f -> (forall n, abs_le (sum_to n f) B) ->
  abs_le (log_series X w f X + - l_series f X * prime_sum X w f)
    (2 * B * recip X * sum_to X w + 4 * B * sum_to X (fun p => w p * (recip p * recip p))).
Proof.
  intros Hw Hf Hbounded. unfold log_series, prime_sum.
  rewrite (weighted_log_sum X w X (fun k => f k * recip k)), <- !sum_to_scale, <- !sum_to_add.
  apply sum_to_abs_le. intros p HX. fold (exponent_series f p X).
  destruct (log_weights_prime X w Hw p) as [-> | [Hp%nat_prime_gt_one Hnonneg]].
  - unfold abs_le. lra.
  - destruct (abs_le_scale _ _ _ Hnonneg
        (exponent_series_estimate f B p X Hf Hbounded Hp ltac:(lia))).
    split; lra.
Qed.

Lemma prime_sum_times_series J w f B :
  log_weights (2 ^ J) w -> sign_function f -> (forall n, abs_le (sum_to n f) B) ->
  abs_le (l_series f (2 ^ J) * prime_sum (2 ^ J) w f) (24 * B).
Proof.
  intros Hw Hf Hbounded. assert (0 <= B) as HB by apply (Hbounded O).
  pose proof (log_series_by_parts _ w f B _ Hw Hbounded (le_n _)) as Hparts.
  pose proof (log_series_by_primes _ w f B Hw Hf Hbounded) as Hprimes.
  pose proof (scale_le _ _ _ HB (log_variation_bound _ w J Hw (le_n _))) as Hvariation.
  pose proof (scale_le _ _ _ HB (recip_nonneg (2 ^ J))) as Hrecip.
  pose proof (scale_le _ _ _ HB (weight_square_sum J w Hw)) as Hsquares.
  assert (sum_to (2 ^ J) w * recip (2 ^ J) <= 2) as Hchebyshev%(scale_le _ _ _ HB).
  { apply mul_recip_le; [apply two_power_pos |]. rewrite Qmult_comm.
    now apply (chebyshev_bound (2 ^ J)). }
  unfold abs_le in *. lra.
Qed.

Theorem prime_sum_bounded f b :
  sign_function f -> (forall n, abs_le (sum_to n f) (nat_rat b)) ->
  exists C J0, forall J w, (J0 <= J)%nat -> log_weights (2 ^ J) w ->
    abs_le (prime_sum (2 ^ J) w f) C.
Proof.
  intros Hf Hbounded. destruct (l_series_positive f b Hf Hbounded) as (K & D & HK & Hpositive).
  exists (K * (24 * nat_rat b)), D. intros J w HJ Hw.
  pose proof (Nat.pow_gt_lin_r 2 J). specialize (Hpositive (2 ^ J)%nat ltac:(lia)).
  pose proof (abs_le_scale _ _ _ HK (prime_sum_times_series J w f _ Hw Hf Hbounded)) as Hproduct.
  rewrite Qmult_assoc in Hproduct. now apply abs_le_cancel in Hproduct.
Qed.
