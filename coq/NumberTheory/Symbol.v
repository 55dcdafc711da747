(** The Legendre symbol: it is multiplicative, and tells the squares modulo a prime from the rest. *)

From Coq Require Import ZArith Lia Classical.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Counting.
From Wpcert Require Import NumberTheory.Gauss NumberTheory.Roots.

Local Open Scope Z_scope.

(** Defined by Euler's criterion. For [p = 2] it is 1 on the odd numbers, which are all squares. *)
Definition legendre (a p : Z) : Z :=
  if a mod p =? 0 then 0 else if (a ^ ((p - 1) / 2) - 1) mod p =? 0 then 1 else -1.

Lemma legendre_zero p a : is_prime p -> (p | a) -> legendre a p = 0.
Proof.
  intros [Hp _] Ha. apply Z.mod_divide in Ha; [| lia]. unfold legendre. now rewrite Ha.
Qed.

Lemma legendre_unit p a : is_prime p -> ~ (p | a) -> legendre a p = 1 \/ legendre a p = -1.
Proof.
  intros [Hp _] Ha. rewrite <- Z.mod_divide in Ha by lia. unfold legendre.
  destruct (Z.eqb_spec (a mod p) 0); [contradiction |]. destruct (_ =? 0); auto.
Qed.

Lemma legendre_nonzero p a : is_prime p -> legendre a p <> 0 -> ~ (p | a).
Proof. intros Hp Hnonzero Ha. now apply Hnonzero, legendre_zero. Qed.

Lemma legendre_range p a : -1 <= legendre a p <= 1.
Proof. unfold legendre. destruct (_ =? 0); [| destruct (_ =? 0)]; lia. Qed.

Lemma legendre_modulo_two a : legendre a 2 = a mod 2.
Proof.
  unfold legendre. pose proof (Z.mod_pos_bound a 2).
  destruct (Z.eqb_spec (a mod 2) 0); cbn; lia.
Qed.

Lemma prime_two_or_half p :
  is_prime p -> p = 2 \/ exists h, p = 2 * Z.of_nat h + 1 /\ 0 < Z.of_nat h.
Proof.
  intros Hp. destruct (prime_two_or_odd p Hp) as [Htwo | Hodd]; [now left | right].
  apply prime_gt_one in Hp. exists (Z.to_nat (p / 2)). pose proof (Z.div_mod p 2). lia.
Qed.

(** * Euler's criterion *)

Lemma euler_criterion p h a :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> (p | a ^ Z.of_nat h - legendre a p).
Proof.
  intros Hp Hodd. pose proof (prime_gt_one p Hp) as Hlarge. unfold legendre.
  rewrite <- (Z.div_unique_exact (p - 1) 2 (Z.of_nat h)) by lia.
  destruct (Z.eqb_spec (a mod p) 0) as [Ha | Ha]; rewrite Z.mod_divide in Ha by lia.
  - destruct h as [| h]; [lia |]. apply (divide_multiple p a (a ^ Z.of_nat h) _ Ha).
    rewrite Nat2Z.inj_succ, Z.pow_succ_r by lia. ring.
  - pose proof (gauss_lemma p h a Hp Hodd Ha) as Hgauss.
    destruct (Z.eqb_spec ((a ^ Z.of_nat h - 1) mod p) 0) as [Hone | Hone];
      rewrite Z.mod_divide in Hone by lia; [assumption |].
    edestruct parity_sign_cases as [Hsign | Hsign]; rewrite Hsign in Hgauss; tauto.
Qed.

Lemma legendre_unique p h a s :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> -1 <= s <= 1 -> (p | a ^ Z.of_nat h - s) ->
  legendre a p = s.
Proof.
  intros Hp Hodd Hs Hpower. pose proof (prime_gt_one p Hp). pose proof (legendre_range p a).
  apply Z.sub_move_0_r, (divide_small p); [| lia].
  apply (divide_combination p _ _ 1 (-1) _ Hpower (euler_criterion p h a Hp Hodd)). ring.
Qed.

Lemma power_congruent p a b n : (p | a - b) -> (p | a ^ Z.of_nat n - b ^ Z.of_nat n).
Proof.
  intros Hab. induction n as [| n IH]; [now exists 0 |].
  apply (divide_combination p _ _ a (b ^ Z.of_nat n) _ IH Hab).
  rewrite Nat2Z.inj_succ, !Z.pow_succ_r by lia. ring.
Qed.

Lemma legendre_congruent p a b : is_prime p -> (p | a - b) -> legendre a p = legendre b p.
Proof.
  intros Hp Hab. destruct (prime_two_or_half p Hp) as [-> | (h & Hodd & _)].
  - destruct Hab as [k Hk]. rewrite !legendre_modulo_two.
    replace a with (b + k * 2) by lia. now apply Z.mod_add.
  - apply (legendre_unique p h); auto using legendre_range.
    apply (divide_combination p _ _ 1 1 _ (power_congruent p a b h Hab) (euler_criterion p h b Hp Hodd)).
    ring.
Qed.

Lemma legendre_mul p a b : is_prime p -> legendre (a * b) p = legendre a p * legendre b p.
Proof.
  intros Hp. destruct (prime_two_or_half p Hp) as [-> | (h & Hodd & _)].
  - rewrite !legendre_modulo_two, Z.mul_mod by lia. apply Z.mod_small.
    generalize (Z.mod_pos_bound a 2) (Z.mod_pos_bound b 2). nia.
  - apply (legendre_unique p h); [assumption .. | |].
    + generalize (legendre_range p a) (legendre_range p b). nia.
    + apply (divide_combination p _ _ (b ^ Z.of_nat h) (legendre a p) _
        (euler_criterion p h a Hp Hodd) (euler_criterion p h b Hp Hodd)).
      rewrite Z.pow_mul_l. ring.
Qed.

(** * Squares *)

Lemma legendre_square p x : is_prime p -> ~ (p | x) -> legendre (x * x) p = 1.
Proof.
  intros Hp Hx. rewrite legendre_mul by assumption.
  now destruct (legendre_unit p x Hp Hx) as [-> | ->].
Qed.

Lemma legendre_one p : is_prime p -> legendre 1 p = 1.
Proof. intros Hp. apply (legendre_square p 1 Hp). now apply prime_not_divide_one. Qed.

Lemma legendre_mul_square p a x :
  is_prime p -> ~ (p | x) -> legendre (a * (x * x)) p = legendre a p.
Proof. intros Hp Hx. rewrite legendre_mul, legendre_square by assumption. ring. Qed.

(** Otherwise [a] and the squares of 1..h would be h+1 solutions of x^h = 1. *)
Lemma legendre_square_root p a : is_prime p -> legendre a p = 1 -> exists x, (p | x * x - a).
Proof.
  intros Hp Ha. destruct (prime_two_or_half p Hp) as [-> | (h & Hodd & Hh)].
  { rewrite legendre_modulo_two in Ha. exists 1, (- (a / 2)). pose proof (Z.div_mod a 2). lia. }
  apply NNPP. intros Hnone.
  apply (roots_of_unity_bound p (fun i => if i =? 0 then a else i * i) h Hp Hh).
  - intros i Hi. destruct (Z.eqb_spec i 0).
    + rewrite <- Ha. now apply euler_criterion.
    + rewrite <- (legendre_square p i Hp) by (apply not_divide_small; lia). now apply euler_criterion.
  - intros i j Hi Hij Hj. destruct (Z.eqb_spec j 0); [lia |]. destruct (Z.eqb_spec i 0); [eauto |].
    replace (j * j - i * i) with ((j - i) * (j + i)) by ring.
    apply (prime_not_divide_mul p _ _ Hp); apply not_divide_small; lia.
Qed.

Lemma nonresidue_exists p : is_prime p -> p <> 2 -> exists a, legendre a p = -1.
Proof.
  intros Hp Hnot_two. destruct (prime_two_or_half p Hp) as [Htwo | (h & Hodd & Hh)]; [contradiction |].
  apply NNPP. intros Hnone. apply (roots_of_unity_bound p (fun i => i + 1) h Hp Hh).
  - intros i Hi. pose proof (euler_criterion p h (i + 1) Hp Hodd) as Heuler.
    destruct (legendre_unit p (i + 1) Hp) as [Hsquare | Hother].
    + apply not_divide_small. lia.
    + now rewrite Hsquare in Heuler.
    + exfalso. eauto.
  - intros i j Hi Hij Hj. apply not_divide_small. lia.
Qed.

(** The form x^2 - c y^2 has only the trivial zero modulo [p] when [c] is not a square. *)
Lemma nonresidue_divide p c x y :
  is_prime p -> legendre c p = -1 -> (p | x * x - c * (y * y)) -> (p | x) /\ (p | y).
Proof.
  intros Hp Hc Hform. assert (p | y) as Hy.
  { apply NNPP. intros Hy. apply (legendre_congruent p _ _ Hp) in Hform.
    rewrite (legendre_mul_square p c y), legendre_mul, Hc in Hform by assumption.
    pose proof (Z.square_nonneg (legendre x p)). lia. }
  split; [| assumption]. apply (prime_divide_square p x Hp).
  apply (divide_combination p _ _ 1 (c * y) _ Hform Hy). ring.
Qed.
