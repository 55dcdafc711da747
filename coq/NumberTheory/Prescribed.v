(** Primes that are 1 modulo 8 and have prescribed Legendre symbols. *)

From Coq Require Import ZArith Lia List Classical.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Symbol NumberTheory.Squarefree.
From Wpcert Require Import NumberTheory.Dirichlet.Character NumberTheory.Dirichlet.Theorem.

Local Open Scope Z_scope.

Lemma legendre_character p : is_prime p -> real_character (fun a => legendre a p).
Proof.
  intros Hp. split.
  - now apply legendre_one.
  - intros a b. now apply legendre_mul.
  - apply legendre_range.
  - exists p. split; [apply prime_gt_one in Hp; lia |].
    intros a. apply legendre_congruent; [assumption |]. exists 1. ring.
Qed.

(** For [k] = 3 or 5, the character modulo 8 that is 1 just on the residues 1 and [k]. *)
Definition sign_modulo_eight (k a : Z) : Z :=
  let r := a mod 8 in if r mod 2 =? 0 then 0 else if r =? 1 then 1 else if r =? k then 1 else -1.

Lemma modulo_eight_cases a : In (a mod 8) (0 :: 1 :: 2 :: 3 :: 4 :: 5 :: 6 :: 7 :: nil).
Proof. pose proof (Z.mod_pos_bound a 8). cbn [In]. lia. Qed.

Lemma sign_modulo_eight_character k : k = 3 \/ k = 5 -> real_character (sign_modulo_eight k).
Proof.
  intros Hk. unfold sign_modulo_eight. split.
  - reflexivity.
  - intros a b. rewrite Z.mul_mod by lia.
    pose proof (modulo_eight_cases a) as Ha. pose proof (modulo_eight_cases b) as Hb.
    generalize dependent (b mod 8). generalize dependent (a mod 8). intros r Hr. apply Forall_forall.
    revert r Hr. apply Forall_forall. destruct Hk as [-> | ->]; repeat constructor.
  - intros a. cbv zeta. repeat destruct (_ =? _); lia.
  - exists 8. split; [lia |]. intros a. now rewrite <- (Z.mod_add a 1 8).
Qed.

Lemma sign_modulo_eight_one a : sign_modulo_eight 3 a = 1 -> sign_modulo_eight 5 a = 1 -> a mod 8 = 1.
Proof.
  unfold sign_modulo_eight. cbv zeta. destruct (_ =? 0); [discriminate |].
  destruct (Z.eqb_spec (a mod 8) 1), (Z.eqb_spec (a mod 8) 3), (Z.eqb_spec (a mod 8) 5); lia.
Qed.

Lemma prime_divisors_list n :
  0 < n -> exists primes, forall r, In r primes <-> is_prime r /\ (r | n).
Proof.
  revert n. apply prime_induction.
  - exists nil. intros r. pose proof (prime_not_divide_one r). cbn [In]. tauto.
  - intros p n Hp _ [primes Hprimes]. exists (p :: primes). intros r. cbn [In]. rewrite Hprimes. split.
    + intros [<- | [Hr Hn]]; auto using Z.divide_factor_l, Z.divide_mul_r.
    + intros [Hr [Hdivide | Hdivide]%(prime_divide_mul r p n Hr)]; [left | now right].
      symmetry. now apply prime_divide_prime.
Qed.

(** Chinese remainders for 8 and the odd prime divisors of [n]. *)
Lemma residues_exist (target : Z -> Z) n :
  0 < n -> exists u, (8 | u - 1) /\ forall r, is_prime r -> r <> 2 -> (r | n) -> (r | u - target r).
Proof.
  revert n. apply prime_induction.
  { exists 1. split; [now exists 0 |]. intros r Hr _ Hone. now apply prime_not_divide_one in Hone. }
  intros p n Hp _ (u & Hu8 & Hu). destruct (classic (p | 8 * n)) as [Hold | Hnew].
  - exists u. split; [assumption |]. intros r Hr Hodd Hdivide. apply Hu; try assumption.
    destruct (prime_divide_mul r p n Hr Hdivide) as [->%prime_divide_prime | Hn]; try assumption.
    apply NNPP. intros Hn. revert Hold.
    assert (~ (p | 2)) as Htwo by auto using prime_divide_prime, two_is_prime.
    change 8 with (2 * 2 * 2). repeat (assumption || apply prime_not_divide_mul).
  - destruct (prime_remainders p (8 * n) (target p) u Hp Hnew) as (v & Hvp & [k Hk]). exists v. split.
    + apply (divide_combination 8 8 _ (k * n) 1 _ (Z.divide_refl 8) Hu8). lia.
    + intros r Hr Hodd Hdivide.
      destruct (prime_divide_mul r p n Hr Hdivide) as [->%prime_divide_prime | Hn]; try assumption.
      apply (divide_combination r _ _ (8 * k) 1 _ Hn (Hu r Hr Hodd Hn)). lia.
Qed.

Lemma prime_like_residue u n :
  0 < n -> u mod 8 = 1 -> (forall r, is_prime r -> (r | n) -> legendre u r <> 0) ->
  exists p, is_prime p /\ p mod 8 = 1 /\
    forall r, is_prime r -> (r | n) -> legendre p r = legendre u r.
Proof.
  intros Hn Hu8 Hunit. destruct (prime_divisors_list n Hn) as [primes Hprimes].
  assert (forall k, sign_modulo_eight k u = 1) as Hsign
    by (intros k; unfold sign_modulo_eight; now rewrite Hu8).
  set (chis := sign_modulo_eight 3 :: sign_modulo_eight 5 :: map (fun r a => legendre a r) primes).
  destruct (dirichlet_real_characters chis u 0) as (p & Hp & _ & Hsame).
  - intros chi [<- | [<- | (r & <- & [Hr Hdivide]%Hprimes)%in_map_iff]].
    + rewrite Hsign. split; [apply sign_modulo_eight_character |]; lia.
    + rewrite Hsign. split; [apply sign_modulo_eight_character |]; lia.
    + auto using legendre_character.
  - exists p. split; [assumption | split].
    + apply sign_modulo_eight_one; rewrite Hsame; cbn [chis In]; auto.
    + intros r Hr Hdivide. apply (Hsame (fun a => legendre a r)). right. right.
      now apply (in_map (fun r a => legendre a r)), Hprimes.
Qed.

Theorem prime_with_symbols (target : Z -> Z) n :
  0 < n -> (forall r, is_prime r -> (r | n) -> ~ (r | target r)) ->
  exists p, is_prime p /\ p mod 8 = 1 /\
    forall r, is_prime r -> (r | n) -> legendre p r = legendre (target r) r.
Proof.
  intros Hn Hunit. destruct (residues_exist target n Hn) as (u & [k Hk] & Hu).
  assert (forall r, is_prime r -> (r | n) -> legendre u r = legendre (target r) r) as Hsymbols.
  { intros r Hr Hdivide. apply legendre_congruent; [assumption |].
    destruct (Z.eq_dec r 2) as [-> | Hodd]; [| now apply Hu].
    specialize (Hunit 2 Hr Hdivide). rewrite <- Z.mod_divide in * by lia. Z.div_mod_to_equations. lia. }
  destruct (prime_like_residue u n Hn) as (p & Hp & Hp8 & Hsame).
  - Z.div_mod_to_equations. lia.
  - intros r Hr Hdivide. rewrite Hsymbols by assumption.
    pose proof (legendre_unit r _ Hr (Hunit r Hr Hdivide)). lia.
  - exists p. split; [assumption | split; [assumption |]]. intros r Hr Hdivide. rewrite Hsame; auto.
Qed.
