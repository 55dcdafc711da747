(** A rational stand-in for the binary logarithm on [1 .. X].

    Any weights on the primes give a function that turns products into sums. The estimates need
    only that it is monotone up to [X], which holds for weights close enough to the logarithms. *)

From Coq Require Import Arith QArith Lia Lqa Classical.
From Wpcert Require Import NumberTheory.Prime.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Valuation.

Local Open Scope Q_scope.

Definition weighted_log (X : nat) (w : nat -> Q) (n : nat) : Q :=
  sum_to X (fun p => w p * prime_exponent p n).

Definition prime_weights (w : nat -> Q) : Prop := forall p, w p == 0 \/ nat_prime p /\ 0 <= w p.

Record log_weights (X : nat) (w : nat -> Q) : Prop := {
  log_weights_prime : prime_weights w;
  log_weights_range : (2 <= X)%nat;
  log_weights_two : w 2%nat == 1;
  log_weights_step : forall n, (n < X)%nat -> weighted_log X w n <= weighted_log X w (S n)
}.

(** * Additivity *)

Lemma prime_weights_nonneg w p : prime_weights w -> 0 <= w p.
Proof. intros Hw. destruct (Hw p) as [Hzero | [_ Hnonneg]]; lra. Qed.

Lemma weighted_log_nonneg X w n : prime_weights w -> 0 <= weighted_log X w n.
Proof.
  intros Hw. apply sum_to_nonneg. intros p _.
  apply Qmult_le_0_compat; [now apply prime_weights_nonneg | apply prime_exponent_nonneg].
Qed.

Lemma weighted_log_zero X w : weighted_log X w 0 == 0.
Proof. apply sum_to_zero. intros p _. apply Qmult_0_r. Qed.

Lemma weighted_log_one X w : prime_weights w -> weighted_log X w 1 == 0.
Proof.
  intros Hw. apply sum_to_zero. intros p _.
  destruct (Hw p) as [-> | [Hp%nat_prime_gt_one _]]; [lra |].
  rewrite prime_exponent_coprime; [lra |]. intros Hunit%Nat.divide_1_r. lia.
Qed.

Lemma weighted_log_mul X w q n : prime_weights w -> nat_prime q -> (q <= X)%nat -> (0 < n)%nat ->
  weighted_log X w (q * n) == w q + weighted_log X w n.
Proof.
  intros Hw Hq HX Hn. pose proof (nat_prime_gt_one q Hq). unfold weighted_log.
  rewrite <- (sum_to_single X q (w q)), <- sum_to_add by lia. apply sum_to_ext. intros p _.
  destruct (Nat.eq_dec p q) as [-> | Hother].
  - rewrite prime_exponent_mul_same by assumption. lra.
  - destruct (Hw p) as [-> | [Hp _]]; [| rewrite prime_exponent_mul_other by assumption]; lra.
Qed.

Lemma weighted_log_sum X w n f :
  sum_to n (fun k => f k * weighted_log X w k)
  == sum_to X (fun p => w p * sum_to n (fun k => f k * prime_exponent p k)).
Proof.
  induction n as [| n IH]; cbn [sum_to].
  - symmetry. apply sum_to_zero. intros p _. lra.
  - rewrite IH. unfold weighted_log. rewrite <- sum_to_scale, <- sum_to_add.
    apply sum_to_ext. intros p _. lra.
Qed.

Lemma weighted_log_double X w n :
  log_weights X w -> (0 < n)%nat -> weighted_log X w (2 * n) == 1 + weighted_log X w n.
Proof.
  intros [Hw HX Htwo _] Hn. now rewrite (weighted_log_mul X w 2 n Hw two_is_prime), Htwo.
Qed.

Lemma weighted_log_le X w a b :
  log_weights X w -> (a <= b <= X)%nat -> weighted_log X w a <= weighted_log X w b.
Proof.
  intros Hw [Hab HX]. induction Hab as [| b Hab IH]; [lra |].
  apply Qle_trans with (weighted_log X w b); [apply IH; lia | now apply log_weights_step].
Qed.

(** * Existence *)

Local Open Scope nat_scope.

(** [e] is [K] times the binary logarithm of [n], up to a relative error of [1 / K]. *)
Definition scaled_log (K n e : nat) : Prop := n ^ K <= 2 ^ e <= n * n ^ K.

Lemma scaled_log_exists K n : 1 < n -> exists e, scaled_log K n e.
Proof.
  intros Hn. exists (Nat.log2 (n * n ^ K)). unfold scaled_log.
  pose proof (Nat.pow_nonzero n K). destruct (Nat.log2_spec (n * n ^ K)) as [Hlow Hhigh]; [nia |].
  rewrite Nat.pow_succ_r' in Hhigh. nia.
Qed.

Lemma scaled_log_mul K a b e f :
  scaled_log K a e -> scaled_log K b f -> scaled_log K (a * b) (e + f).
Proof.
  unfold scaled_log. intros [Ha Ha'] [Hb Hb']. rewrite Nat.pow_mul_l, Nat.pow_add_r.
  pose proof (Nat.mul_le_mono _ _ _ _ Ha Hb). pose proof (Nat.mul_le_mono _ _ _ _ Ha' Hb'). lia.
Qed.

Lemma bernoulli_inequality n K : (n + K) * n ^ K <= n * S n ^ K.
Proof.
  induction K as [| K IH]; [cbn; lia |]. rewrite !Nat.pow_succ_r'.
  apply (Nat.mul_le_mono_l _ _ (S n)) in IH. lia.
Qed.

Lemma scaled_log_step K n e f :
  0 < n -> n * n <= K -> scaled_log K n e -> scaled_log K (S n) f -> e <= f.
Proof.
  intros Hn HK [_ He] [Hf _]. apply (Nat.pow_le_mono_r_iff 2); [lia |].
  enough (n * n ^ K <= S n ^ K) by lia. apply (Nat.mul_le_mono_pos_l _ _ n Hn).
  pose proof (bernoulli_inequality n K). apply (Nat.mul_le_mono_r _ _ (n ^ K)) in HK. lia.
Qed.

(** The exponents are chosen one at a time, as primality has no decision procedure here. *)
Lemma scaled_logs_exist K X : exists e : nat -> nat,
  forall p, (~ nat_prime p -> e p = 0) /\ (nat_prime p -> p < X -> scaled_log K p (e p)).
Proof.
  induction X as [| X [e He]]; [exists (fun _ => 0); split; [reflexivity | lia] |].
  assert (exists x, (~ nat_prime X -> x = 0) /\ (nat_prime X -> scaled_log K X x)) as [x Hx].
  { destruct (classic (nat_prime X)) as [HX | HX]; [| now exists 0].
    destruct (scaled_log_exists K X (nat_prime_gt_one X HX)) as [x Hx]. now exists x. }
  exists (fun p => if Nat.eq_dec p X then x else e p). intros p.
  destruct (Nat.eq_dec p X) as [-> | Hother]; [tauto |].
  split; [apply He |]. intros Hp Hless. apply He; [assumption | lia].
Qed.

Lemma weighted_log_scaled K X c w : prime_weights w ->
  (forall p, nat_prime p -> p <= X -> exists e, scaled_log K p e /\ (w p == c * nat_rat e)%Q) ->
  forall n, 0 < n <= X -> exists e, scaled_log K n e /\ (weighted_log X w n == c * nat_rat e)%Q.
Proof.
  intros Hw Hprimes n. induction n as [n IH] using lt_wf_ind. intros Hn.
  destruct (Nat.eq_dec n 1) as [-> | Hother].
  - exists 0. unfold scaled_log. rewrite Nat.pow_1_l, weighted_log_one, nat_rat_zero by assumption.
    split; [cbn; lia | lra].
  - destruct (nat_prime_factor n) as (p & k & Hp & Hk & ->); [lia |]. assert (p <= X) as HX by nia.
    destruct (Hprimes p Hp HX) as (e & He & Hwp), (IH k) as (f & Hf & Hwk); [lia .. |].
    exists (e + f). split; [now apply scaled_log_mul |].
    rewrite weighted_log_mul, nat_rat_add by tauto. lra.
Qed.

Theorem log_weights_exist X : 2 <= X -> exists w, log_weights X w.
Proof.
  intros HX. destruct (scaled_logs_exist (X * X) (S X)) as [e He].
  set (w p := (recip (e 2%nat) * nat_rat (e p))%Q). exists w.
  assert (prime_weights w) as Hw.
  { intros p. unfold w. destruct (classic (nat_prime p)) as [Hp | Hp]; [right | left].
    - split; [assumption |]. apply Qmult_le_0_compat; [apply recip_nonneg | apply nat_rat_nonneg].
    - rewrite (proj1 (He p) Hp). apply Qmult_0_r. }
  split; [assumption .. | |].
  - destruct (proj2 (He 2) two_is_prime) as [Htwo%Nat.pow_le_mono_r_iff _]; [lia | | lia].
    unfold w. rewrite Qmult_comm. apply recip_cancel. nia.
  - intros [| n] Hn; [rewrite weighted_log_zero; now apply weighted_log_nonneg |].
    assert (forall k, 0 < k <= X -> exists x,
      scaled_log (X * X) k x /\ (weighted_log X w k == recip (e 2%nat) * nat_rat x)%Q) as Hscaled.
    { apply weighted_log_scaled; [assumption |]. intros p Hp Hle. exists (e p).
      split; [apply He; [assumption | lia] | reflexivity]. }
    destruct (Hscaled (S n)) as (x & Hx & ->); [lia |].
    destruct (Hscaled (S (S n))) as (y & Hy & ->); [lia |].
    apply scale_le; [apply recip_nonneg |].
    apply nat_rat_le, (scaled_log_step (X * X) (S n)); (assumption || nia).
Qed.
