(** Gauss's lemma: modulo a prime 2h+1, the h-th power of a unit is a sign that can be counted. *)

From Coq Require Import ZArith Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Counting.

Local Open Scope Z_scope.

(** The power (-1)^n. *)
Definition parity_sign (n : Z) : Z := 1 - 2 * (n mod 2).

Lemma parity_sign_cases n : parity_sign n = 1 \/ parity_sign n = -1.
Proof. unfold parity_sign. pose proof (Z.mod_pos_bound n 2). lia. Qed.

Lemma parity_sign_add m n : parity_sign (m + n) = parity_sign m * parity_sign n.
Proof.
  unfold parity_sign. rewrite Z.add_mod by lia.
  assert (forall k, k mod 2 = 0 \/ k mod 2 = 1) as Hcases
    by (intros k; pose proof (Z.mod_pos_bound k 2); lia).
  now destruct (Hcases m) as [-> | ->], (Hcases n) as [-> | ->].
Qed.

(** The distance from [x] to the nearest multiple of [p]. *)
Definition folded_residue (p x : Z) : Z := if 2 * (x mod p) <? p then x mod p else p - x mod p.

Lemma folded_residue_congruent p x :
  0 < p -> (p | x - parity_sign (2 * x / p) * folded_residue p x).
Proof.
  intros Hp. pose proof (Z.div_mod x p) as Hdivision. pose proof (Z.mod_pos_bound x p Hp) as Hrest.
  unfold folded_residue, parity_sign. destruct (Z.ltb_spec (2 * (x mod p)) p).
  - rewrite <- (Z.div_unique_pos (2 * x) p (2 * (x / p)) (2 * (x mod p))) by lia.
    rewrite <- (Z.mod_unique_pos (2 * (x / p)) 2 (x / p) 0) by lia. exists (x / p). lia.
  - rewrite <- (Z.div_unique_pos (2 * x) p (2 * (x / p) + 1) (2 * (x mod p) - p)) by lia.
    rewrite <- (Z.mod_unique_pos (2 * (x / p) + 1) 2 (x / p) 1) by lia. exists (x / p + 1). lia.
Qed.

Lemma folded_residue_range p h x : p = 2 * h + 1 -> 0 < p -> ~ (p | x) -> 1 <= folded_residue p x <= h.
Proof.
  intros Hodd Hp Hx. rewrite <- Z.mod_divide in Hx by lia. pose proof (Z.mod_pos_bound x p Hp).
  unfold folded_residue. destruct (Z.ltb_spec (2 * (x mod p)) p); lia.
Qed.

Lemma folded_residue_equal p x y :
  0 < p -> folded_residue p x = folded_residue p y -> (p | y - x) \/ (p | y + x).
Proof.
  intros Hp Hequal.
  destruct (folded_residue_congruent p x Hp) as [u Hx], (folded_residue_congruent p y Hp) as [v Hy].
  destruct (parity_sign_cases (2 * x / p)) as [Hs | Hs], (parity_sign_cases (2 * y / p)) as [Ht | Ht];
    rewrite Hs in Hx; rewrite Ht in Hy.
  - left. exists (v - u). lia.
  - right. exists (v + u). lia.
  - right. exists (v + u). lia.
  - left. exists (v - u). lia.
Qed.

Lemma not_divide_small p x : 0 < x < p -> ~ (p | x).
Proof. intros Hx Hdivide%divide_small; lia. Qed.

Lemma prime_not_divide_factorial p n :
  is_prime p -> Z.of_nat n < p -> ~ (p | int_product (fun i => i) n).
Proof.
  intros Hp. induction n as [| n IH]; intros Hn; cbn [int_product].
  - now apply prime_not_divide_one.
  - apply prime_not_divide_mul; [assumption | apply IH | apply not_divide_small]; lia.
Qed.

Lemma folded_product_congruent p a n :
  0 < p ->
  (p | a ^ Z.of_nat n * int_product (fun i => i) n
       - parity_sign (int_sum (fun i => 2 * (a * i) / p) n)
         * int_product (fun i => folded_residue p (a * i)) n).
Proof.
  intros Hp. induction n as [| n IH]; [now exists 0 |].
  cbn [int_sum int_product]. rewrite Nat2Z.inj_succ, Z.pow_succ_r, parity_sign_add by lia.
  set (sign := parity_sign (int_sum _ n)) in *.
  set (folded := int_product (fun i => folded_residue p (a * i)) n) in *.
  set (x := a * (Z.of_nat n + 1)).
  apply (divide_combination p _ _ x (sign * folded) _ IH (folded_residue_congruent p x Hp)).
  unfold x. ring.
Qed.

Theorem gauss_lemma p h a :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> ~ (p | a) ->
  (p | a ^ Z.of_nat h - parity_sign (int_sum (fun i => 2 * (a * i) / p) h)).
Proof.
  intros Hp Hodd Ha. assert (0 < p) as Hpositive by lia.
  assert (forall i, 0 < i < p -> ~ (p | a * i)) as Hunit
    by (intros i Hi; apply prime_not_divide_mul; auto using not_divide_small).
  pose proof (folded_product_congruent p a h Hpositive) as Hproduct.
  rewrite (int_product_reorder h (fun i => folded_residue p (a * i)) (fun i => i)) in Hproduct.
  - rewrite <- Z.mul_sub_distr_r in Hproduct.
    destruct (prime_divide_mul _ _ _ Hp Hproduct) as [Hsign | Hfactorial]; [assumption |].
    apply prime_not_divide_factorial in Hfactorial; [contradiction | assumption | lia].
  - intros i Hi. apply folded_residue_range; [assumption .. | apply Hunit; lia].
  - intros i j Hi Hij Hj [Hdifference | Hsum]%folded_residue_equal; [.. | assumption].
    + apply (Hunit (j - i)); [lia | now rewrite Z.mul_sub_distr_l].
    + apply (Hunit (j + i)); [lia | now rewrite Z.mul_add_distr_l].
Qed.
