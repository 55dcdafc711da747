(** The sum of a sign function over the divisors of [n] is non-negative, and positive when [n]
    is a square. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Periodic.

Local Open Scope Q_scope.

Definition divisor_sum (f : nat -> Q) (n : nat) : Q :=
  sum_to n (fun d => if nat_divide_dec d n then f d else 0).

Lemma divisor_sum_extend f n N : (0 < n <= N)%nat ->
  sum_to N (fun d => if nat_divide_dec d n then f d else 0) == divisor_sum f n.
Proof.
  intros [Hn HN]. apply sum_to_extend; [assumption |]. intros d Hd.
  destruct (nat_divide_dec d n) as [Hle%Nat.divide_pos_le |]; (reflexivity || lia).
Qed.

Lemma divisor_sum_one f : sign_function f -> divisor_sum f 1 == 1.
Proof.
  intros [Hone _ _]. unfold divisor_sum. cbn [sum_to].
  destruct (nat_divide_dec 1 1) as [| []]; [lra | reflexivity].
Qed.

(** * Splitting off a prime *)

Definition without_prime (p : nat) (f : nat -> Q) (d : nat) : Q :=
  if nat_divide_dec p d then 0 else f d.

Lemma without_prime_sign_function p f :
  nat_prime p -> sign_function f -> sign_function (without_prime p f).
Proof.
  intros Hp [Hone Hmul Hvalues]. unfold without_prime. split.
  - apply nat_prime_gt_one in Hp.
    destruct (nat_divide_dec p 1) as [Hunit%Nat.divide_1_r |]; [lia | assumption].
  - intros a b. destruct (nat_divide_dec p (a * b)) as [Hab | Hab].
    + apply nat_prime_divide_mul in Hab; [| assumption].
      destruct (nat_divide_dec p a), (nat_divide_dec p b); (lra || tauto).
    + destruct (nat_divide_dec p a); [destruct Hab; now apply Nat.divide_mul_l |].
      destruct (nat_divide_dec p b); [destruct Hab; now apply Nat.divide_mul_r | apply Hmul].
  - intros n. destruct (nat_divide_dec p n); [lra | apply Hvalues].
Qed.

Lemma divisor_sum_coprime p f n :
  ~ Nat.divide p n -> divisor_sum (without_prime p f) n == divisor_sum f n.
Proof.
  intros Hn. apply sum_to_ext. intros d _. unfold without_prime.
  destruct (nat_divide_dec d n), (nat_divide_dec p d); try reflexivity.
  destruct Hn. now transitivity d.
Qed.

Lemma divisor_sum_without_mul p f n : nat_prime p -> (0 < n)%nat ->
  divisor_sum (without_prime p f) (p * n) == divisor_sum (without_prime p f) n.
Proof.
  intros Hp Hn. pose proof (nat_prime_gt_one p Hp) as Hlarge.
  rewrite <- (divisor_sum_extend _ n (p * n)) by nia. apply sum_to_ext. intros d _.
  unfold without_prime.
  destruct (nat_divide_dec d (p * n)) as [[k Hk] | Hno], (nat_divide_dec d n) as [| Hdn],
    (nat_divide_dec p d) as [| Hpd]; try reflexivity.
  - destruct (nat_prime_divide_mul p k d Hp) as [[j ->] |]; [exists n; lia | | contradiction].
    destruct Hdn. exists j. nia.
  - destruct Hno. now apply Nat.divide_mul_r.
Qed.

Lemma divisor_sum_mul p f n : nat_prime p -> sign_function f -> (0 < n)%nat ->
  divisor_sum f (p * n) == divisor_sum (without_prime p f) n + f p * divisor_sum f n.
Proof.
  intros Hp Hf Hn. pose proof (nat_prime_gt_one p Hp) as Hlarge.
  set (term d := if nat_divide_dec d (p * n) then f d else 0).
  assert (f p * divisor_sum f n
          == sum_to (p * n) (fun d => if nat_divide_dec p d then term d else 0)) as ->.
  { unfold divisor_sum. rewrite sum_to_multiples, (quotient_unique _ p n), <- sum_to_scale by lia.
    apply sum_to_ext. intros k _. unfold term. pose proof (sign_function_mul f Hf p k).
    assert (Nat.divide (p * k) (p * n) <-> Nat.divide k n) by (apply Nat.mul_divide_cancel_l; lia).
    destruct (nat_divide_dec k n), (nat_divide_dec (p * k) (p * n)); (lra || tauto). }
  rewrite <- (divisor_sum_without_mul p f n Hp Hn). unfold divisor_sum. rewrite <- sum_to_add.
  apply sum_to_ext. intros d _. unfold term, without_prime.
  destruct (nat_divide_dec d (p * n)), (nat_divide_dec p d); lra.
Qed.

Lemma divisor_sum_mul_square p f n : nat_prime p -> sign_function f -> (0 < n)%nat ->
  divisor_sum f (p * (p * n))
  == (1 + f p) * divisor_sum (without_prime p f) n + f p * f p * divisor_sum f n.
Proof.
  intros Hp Hf Hn. pose proof (nat_prime_gt_one p Hp).
  rewrite !(divisor_sum_mul p f), divisor_sum_without_mul by (assumption || nia). lra.
Qed.

(** * Signs *)

Lemma divisor_sum_nonneg n f : sign_function f -> 0 <= divisor_sum f n.
Proof.
  revert f. induction n as [n IH] using lt_wf_ind. intros f Hf.
  assert (n = 0 \/ n = 1 \/ 1 < n)%nat as [-> | [-> | Hn]] by lia;
    [apply Qle_refl | now rewrite divisor_sum_one |].
  destruct (nat_prime_factor n Hn) as (p & k & Hp & Hk & ->).
  pose proof (nat_prime_gt_one p Hp) as Hlarge.
  destruct (nat_divide_dec p k) as [[j ->] | Hcoprime].
  - assert (0 < j < p * (j * p))%nat as [Hj Hless] by nia.
    pose proof (IH j Hless f Hf). pose proof (IH j Hless _ (without_prime_sign_function p f Hp Hf)).
    rewrite (Nat.mul_comm j), divisor_sum_mul_square by assumption.
    destruct (sign_function_values f Hf p) as [-> | [-> | ->]]; lra.
  - destruct Hk as [Hk Hless]. pose proof (IH k Hless f Hf).
    rewrite divisor_sum_mul, divisor_sum_coprime by assumption.
    destruct (sign_function_values f Hf p) as [-> | [-> | ->]]; lra.
Qed.

Lemma divisor_sum_square n f : sign_function f -> (0 < n)%nat -> 1 <= divisor_sum f (n * n).
Proof.
  revert f. induction n as [n IH] using lt_wf_ind. intros f Hf Hn.
  destruct (Nat.eq_dec n 1) as [-> | Hother]; [now rewrite (divisor_sum_one f Hf) |].
  destruct (nat_prime_factor n) as (p & k & Hp & [Hk Hless] & ->); [lia |].
  pose proof (IH k Hless f Hf Hk).
  pose proof (IH k Hless _ (without_prime_sign_function p f Hp Hf) Hk).
  replace (p * k * (p * k))%nat with (p * (p * (k * k)))%nat by lia.
  rewrite divisor_sum_mul_square by (assumption || nia).
  destruct (sign_function_values f Hf p) as [-> | [-> | ->]]; lra.
Qed.

(** Each square up to [n] contributes at least 1. *)
Lemma divisor_sums_ge_root f j n :
  sign_function f -> (j * j <= n)%nat -> nat_rat j <= sum_to n (divisor_sum f).
Proof.
  intros Hf. revert j. induction n as [| n IH]; intros [| j] Hj; try lia;
    try (apply sum_to_nonneg; intros k _; now apply divisor_sum_nonneg).
  cbn [sum_to]. destruct (Nat.eq_dec (S j * S j) (S n)) as [<- | Hless].
  - rewrite nat_rat_succ. apply Qplus_le_compat; [apply IH | apply divisor_sum_square]; auto; lia.
  - pose proof (divisor_sum_nonneg (S n) f Hf).
    assert (nat_rat (S j) <= sum_to n (divisor_sum f)) by (apply IH; lia). lra.
Qed.

Lemma divisor_sums_by_divisor f n N : (n <= N)%nat ->
  sum_to n (divisor_sum f) == sum_to N (fun d => f d * nat_rat (n / d)).
Proof.
  intros HN.
  rewrite (sum_to_ext n _ (fun k => sum_to N (fun d => if nat_divide_dec d k then f d else 0))).
  - rewrite sum_to_swap. apply sum_to_ext. intros d Hd.
    rewrite (sum_to_multiples n d (fun _ => f d)), sum_to_const by lia. lra.
  - intros k Hk. rewrite divisor_sum_extend; [reflexivity | lia].
Qed.
