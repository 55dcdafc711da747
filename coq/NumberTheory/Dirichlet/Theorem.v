(** Dirichlet's theorem for real characters: the signs that finitely many of them take at one
    integer, they also take at arbitrarily large primes.

    The product of [1 + chi u * chi p] over the characters vanishes at large primes with other
    signs. Multiplied out, it is 1 plus signed characters, none of which can cancel the divergence
    of the sum of [log p / p]. *)

From Coq Require Import Arith ZArith QArith List Lia Lqa Classical.
From Wpcert Require Import NumberTheory.Prime.
From Wpcert Require Export NumberTheory.Dirichlet.Character.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Periodic NumberTheory.Dirichlet.Logarithm.
From Wpcert Require Import NumberTheory.Dirichlet.Chebyshev NumberTheory.Dirichlet.PrimeSum.
From Wpcert Require Import NumberTheory.Dirichlet.CharacterFacts.

Local Open Scope Z_scope.

(** * Functions whose sums over the primes are bounded below *)

Definition prime_sums_bounded_below (f : Z -> Z) : Prop :=
  exists C J0, forall J w, (J0 <= J)%nat -> log_weights (2 ^ J) w ->
    (- C <= prime_sum (2 ^ J) w (on_naturals f))%Q.

Lemma prime_sums_nonneg f : (forall a, 0 <= f a) -> prime_sums_bounded_below f.
Proof.
  intros Hf. exists 0%Q, O. intros J w _ [Hw _ _ _]. apply sum_to_nonneg. intros p _.
  repeat apply Qmult_le_0_compat; [| now apply prime_weights_nonneg | apply recip_nonneg].
  unfold on_naturals. now rewrite <- (Zle_Qle 0).
Qed.

Lemma prime_sums_add f g h : prime_sums_bounded_below f -> prime_sums_bounded_below g ->
  (forall a, h a = f a + g a) -> prime_sums_bounded_below h.
Proof.
  intros (C & I & Hf) (D & K & Hg) Hh. exists (C + D)%Q, (I + K)%nat. intros J w HJ Hw.
  specialize (Hf J w ltac:(lia) Hw). specialize (Hg J w ltac:(lia) Hw).
  enough (prime_sum (2 ^ J) w (on_naturals h)
          == prime_sum (2 ^ J) w (on_naturals f) + prime_sum (2 ^ J) w (on_naturals g))%Q by lra.
  unfold prime_sum, on_naturals. rewrite <- sum_to_add. apply sum_to_ext. intros p _.
  rewrite Hh, inject_Z_plus. lra.
Qed.

Lemma prime_sums_character chi u :
  real_character chi -> prime_sums_bounded_below (fun a => chi u * chi a).
Proof.
  intros Hchi. destruct (classic (exists a, chi a = -1)) as [[a Ha] | Hnone].
  - destruct (character_sums_bounded chi a Hchi Ha) as [b Hb].
    destruct (prime_sum_bounded _ b (character_sign_function chi Hchi) Hb) as (C & J0 & Hbounded).
    exists C, J0. intros J w HJ Hw.
    assert (abs_le (inject_Z (chi u)) 1) as Hsign.
    { pose proof (character_range chi Hchi u). unfold abs_le, Qle. cbn. lia. }
    destruct (abs_le_mul _ _ _ _ Hsign (Hbounded J w HJ Hw)) as [Hlow _].
    unfold prime_sum in Hlow. rewrite Qmult_1_l, <- sum_to_scale in Hlow.
    apply (Qle_trans _ _ _ Hlow), sum_to_le. intros p _.
    unfold on_naturals. rewrite inject_Z_mult. lra.
  - assert (forall a, 0 <= chi a) as Hnonneg.
    { intros a. pose proof (character_range chi Hchi a). assert (chi a <> -1) by eauto. lia. }
    apply prime_sums_nonneg. intros a. now apply Z.mul_nonneg_nonneg.
Qed.

(** If [f] vanished at all large primes, the sums for [f - 1] would have no lower bound. *)
Lemma prime_sums_large_prime f K bound :
  prime_sums_bounded_below (fun a => f a - 1) -> (forall a, 0 <= f a <= K) ->
  exists p, is_prime p /\ bound < p /\ f p <> 0.
Proof.
  intros (C & J0 & Hbelow) Hrange. apply NNPP. intros Hnone.
  set (E := nat_rat (Z.to_nat (Z.abs bound * K))).
  assert (forall p, nat_prime p -> (on_naturals f p <= E * recip p)%Q) as Hsmall.
  { intros p Hp. apply le_mul_recip; [apply nat_prime_gt_one in Hp; lia |].
    unfold E, on_naturals, nat_rat. rewrite <- inject_Z_mult, <- Zle_Qle.
    specialize (Hrange (Z.of_nat p)).
    assert (~ (bound < Z.of_nat p /\ f (Z.of_nat p) <> 0)) by eauto.
    nia. }
  destruct (nat_rat_unbounded (4 * C + 16 * E)) as [n Hn]. set (J := S (J0 + n)).
  destruct (log_weights_exist (2 ^ J)) as [w Hw]; [pose proof (Nat.pow_gt_lin_r 2 J); lia |].
  specialize (Hbelow J w ltac:(lia) Hw).
  assert (prime_sum (2 ^ J) w (on_naturals (fun a => (f a - 1)%Z))
          + sum_to (2 ^ J) (fun p => w p * recip p)
          <= E * sum_to (2 ^ J) (fun p => w p * (recip p * recip p)))%Q as Habove.
  { unfold prime_sum. rewrite <- sum_to_add, <- sum_to_scale. apply sum_to_le. intros p _.
    destruct (log_weights_prime _ w Hw p) as [-> | [Hp Hnonneg]]; [lra |].
    pose proof (scale_le _ _ _ Hnonneg (scale_le _ _ _ (recip_nonneg p) (Hsmall p Hp))).
    unfold on_naturals, Z.sub in *. rewrite inject_Z_plus. change (inject_Z (- (1))) with (-1)%Q.
    lra. }
  pose proof (mertens_lower_bound J w Hw). pose proof (nat_rat_le n J ltac:(lia)).
  pose proof (scale_le E _ _ (nat_rat_nonneg _) (weight_square_sum J w Hw)). lra.
Qed.

(** * Detecting the signs *)

Fixpoint sign_detector (chis : list (Z -> Z)) (u a : Z) : Z :=
  match chis with
  | nil => 1
  | chi :: rest => (1 + chi u * chi a) * sign_detector rest u a
  end.

Lemma sign_detector_range chis u :
  Forall real_character chis -> exists K, forall a, 0 <= sign_detector chis u a <= K.
Proof.
  induction 1 as [| chi rest Hchi _ [K IH]]; cbn [sign_detector]; [now exists 1 |].
  exists (2 * K). intros a. specialize (IH a).
  pose proof (character_range chi Hchi (u * a)) as Hrange.
  rewrite <- (character_mul chi Hchi). nia.
Qed.

(** The factor [psi] is what carries the induction. *)
Lemma sign_detector_sums chis u : Forall real_character chis -> forall psi, real_character psi ->
  prime_sums_bounded_below (fun a => psi u * psi a * (sign_detector chis u a - 1)).
Proof.
  induction 1 as [| chi rest Hchi _ IH]; cbn [sign_detector]; intros psi Hpsi.
  - apply prime_sums_nonneg. lia.
  - pose proof (real_character_product psi chi Hpsi Hchi) as Hproduct.
    pose proof (prime_sums_add _ _ _ (IH psi Hpsi) (IH _ Hproduct) (fun a => eq_refl)) as Hrest.
    apply (prime_sums_add _ _ _ Hrest (prime_sums_character _ u Hproduct)). intros a. ring.
Qed.

Lemma sign_detector_sound chis u : Forall real_character chis ->
  exists m, forall p, is_prime p -> m < p -> sign_detector chis u p <> 0 ->
    forall chi, In chi chis -> chi u <> 0 -> chi p = chi u.
Proof.
  induction 1 as [| chi rest Hchi _ [m IH]]; cbn [sign_detector]; [now exists 0 |].
  destruct (character_large_prime chi Hchi) as [m' Hnonzero]. exists (Z.max m m').
  intros p Hp Hlarge [Hfirst Hrest]%Z.neq_mul_0 psi [<- | Hin].
  - specialize (Hnonzero p Hp ltac:(lia)).
    pose proof (character_range chi Hchi p). pose proof (character_range chi Hchi u). nia.
  - apply IH; (assumption || lia).
Qed.

Theorem dirichlet_real_characters (chis : list (Z -> Z)) (u bound : Z) :
  (forall chi, In chi chis -> real_character chi /\ chi u <> 0) ->
  exists p, is_prime p /\ bound < p /\ forall chi, In chi chis -> chi p = chi u.
Proof.
  intros Hchis. assert (Forall real_character chis) as Hreal by apply Forall_forall, Hchis.
  destruct (sign_detector_range chis u Hreal) as [K Hrange].
  destruct (sign_detector_sound chis u Hreal) as [m Hsound].
  destruct (prime_sums_large_prime (sign_detector chis u) K (Z.max bound m))
    as (p & Hp & Hlarge & Hnonzero); [| assumption |].
  - apply (prime_sums_add _ _ _ (sign_detector_sums chis u Hreal _ real_character_trivial)
             (prime_sums_nonneg (fun _ => 0) (fun _ => Z.le_refl 0))). lia.
  - exists p. split; [assumption |]. split; [lia |]. intros chi Hin.
    apply Hsound; (assumption || lia || now apply Hchis).
Qed.
