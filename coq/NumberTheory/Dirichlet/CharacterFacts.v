(** Real characters are closed under products, and vanish at finitely many primes. On the
    naturals they are sign functions, with bounded partial sums unless they are trivial. *)

From Coq Require Import ZArith QArith Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Dirichlet.Character.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Periodic.

Local Open Scope Z_scope.

Lemma real_character_trivial : real_character (fun _ => 1).
Proof. split; try easy. now exists 1. Qed.

Lemma period_multiple (chi : Z -> Z) m a k :
  (forall a, chi (a + m) = chi a) -> chi (a + k * m) = chi a.
Proof.
  intros Hperiod. induction k as [| k IH | k IH] using Z.peano_ind.
  - f_equal. lia.
  - rewrite <- IH, <- (Hperiod (a + k * m)). f_equal. lia.
  - rewrite <- IH, <- Hperiod. f_equal. lia.
Qed.

Lemma real_character_product chi psi :
  real_character chi -> real_character psi -> real_character (fun a => chi a * psi a).
Proof.
  intros [Hone Hmul Hrange (m & Hm & Hperiod)] [Hone' Hmul' Hrange' (m' & Hm' & Hperiod')]. split.
  - now rewrite Hone, Hone'.
  - intros a b. rewrite Hmul, Hmul'. lia.
  - intros a. specialize (Hrange a). specialize (Hrange' a). nia.
  - exists (m * m'). split; [lia |]. intros a.
    now rewrite (period_multiple psi), (Z.mul_comm m), (period_multiple chi).
Qed.

Lemma character_large_prime chi :
  real_character chi -> exists m, forall p, is_prime p -> m < p -> chi p <> 0.
Proof.
  intros [Hone Hmul _ (m & Hm & Hperiod)]. exists m. intros p Hp Hlarge Hzero.
  destruct (prime_inverse p m Hp) as (x & y & Hinverse); [intros Hle%Z.divide_pos_le; lia |].
  rewrite <- (period_multiple chi m 1 (- x) Hperiod) in Hone.
  replace (1 + - x * m) with (p * - y) in Hone by lia. rewrite Hmul in Hone. lia.
Qed.

Definition on_naturals (f : Z -> Z) (n : nat) : Q := inject_Z (f (Z.of_nat n)).

Lemma character_sign_function chi : real_character chi -> sign_function (on_naturals chi).
Proof.
  intros [Hone Hmul Hrange _]. unfold on_naturals. split.
  - now apply inject_Z_injective.
  - intros a b. now rewrite Nat2Z.inj_mul, Hmul, inject_Z_mult.
  - intros n. specialize (Hrange (Z.of_nat n)). unfold Qeq. cbn. lia.
Qed.

Lemma character_sums_bounded chi a : real_character chi -> chi a = -1 ->
  exists b, forall n, abs_le (sum_to n (on_naturals chi)) (nat_rat b).
Proof.
  intros Hchi Ha. destruct (character_period chi Hchi) as (m & Hm & Hperiod).
  apply (partial_sums_bounded _ (Z.to_nat (a + Z.abs a * m)) (Z.to_nat m)).
  - now apply character_sign_function.
  - unfold on_naturals. now rewrite Z2Nat.id, period_multiple, Ha by (assumption || nia).
  - lia.
  - intros n. unfold on_naturals. now rewrite Nat2Z.inj_add, Z2Nat.id, Z.add_comm, Hperiod by lia.
Qed.
