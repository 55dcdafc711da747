(** Quadratic reciprocity where one prime is 1 modulo 4, with the rules for -1 and 2. *)

From Coq Require Import ZArith Lia Classical.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Counting.
From Wpcert Require Import NumberTheory.Gauss NumberTheory.Symbol.

Local Open Scope Z_scope.

(** The number of lattice points on or under the line of slope q/p in the columns 1..n. *)
Definition points_below (q p : Z) (n : nat) : Z := int_sum (fun i => q * i / p) n.

(** Gauss's lemma for (p+a)/2, which has the same symbol as 2a. *)
Lemma legendre_double_odd p h a k :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> a = 2 * k + 1 -> ~ (p | a) ->
  legendre 2 p * legendre a p = parity_sign (int_sum (fun i => i) h) * parity_sign (points_below a p h).
Proof.
  intros Hp Hodd Ha Hunit. pose proof (prime_gt_one p Hp) as Hlarge. set (c := Z.of_nat h + k + 1).
  assert (~ (p | c)) as Hc.
  { intros [u Hu]. apply Hunit. exists (2 * u - 1). lia. }
  rewrite <- legendre_mul, (legendre_congruent p (2 * a) (c * (2 * 2))) by (assumption || (exists (-2); lia)).
  rewrite legendre_mul_square, <- parity_sign_add by (assumption || (apply not_divide_small; lia)).
  unfold points_below. rewrite <- (int_sum_split (fun i => 2 * (c * i) / p)).
  - apply (legendre_unique p h); [assumption .. | | now apply gauss_lemma].
    edestruct parity_sign_cases as [-> | ->]; lia.
  - intros i. rewrite <- Z.div_add_l by lia. f_equal. unfold c. rewrite Ha, Hodd. ring.
Qed.

Lemma legendre_two_sign p h :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> legendre 2 p = parity_sign (int_sum (fun i => i) h).
Proof.
  intros Hp Hodd.
  assert (forall n, Z.of_nat n < p -> points_below 1 p n = 0) as Hnone.
  { unfold points_below. induction n as [| n IH]; intros Hn; cbn [int_sum]; [reflexivity |].
    rewrite IH, Z.div_small; lia. }
  pose proof (legendre_double_odd p h 1 0 Hp Hodd eq_refl (prime_not_divide_one p Hp)) as Hdouble.
  rewrite legendre_one, Hnone in Hdouble by (assumption || lia).
  change (parity_sign 0) with 1 in Hdouble. lia.
Qed.

(** Eisenstein's lemma. *)
Lemma legendre_odd_sign p h a k :
  is_prime p -> p = 2 * Z.of_nat h + 1 -> a = 2 * k + 1 -> ~ (p | a) ->
  legendre a p = parity_sign (points_below a p h).
Proof.
  intros Hp Hodd Ha Hunit. pose proof (legendre_double_odd p h a k Hp Hodd Ha Hunit) as Hdouble.
  rewrite (legendre_two_sign p h Hp Hodd) in Hdouble. apply Z.mul_reg_l in Hdouble; [assumption |].
  pose proof (parity_sign_cases (int_sum (fun i => i) h)). lia.
Qed.

(** A line that meets no lattice point splits the m by n rectangle in two. Each step removes
    the last column or the last row, whichever lies wholly on one side. *)
Lemma points_below_rectangle p q m : forall n,
  0 < p -> 0 < q ->
  (forall i j, 0 < i <= Z.of_nat m -> q * i <> p * j) ->
  q * Z.of_nat m < p * (Z.of_nat n + 1) -> p * Z.of_nat n < q * (Z.of_nat m + 1) ->
  points_below q p m + points_below p q n = Z.of_nat m * Z.of_nat n.
Proof.
  assert (forall u v i j, v * j <= u * (Z.of_nat i + 1) < v * (j + 1) ->
    points_below u v (S i) = points_below u v i + j) as Hcolumn.
  { intros u v i j Hj. unfold points_below. cbn [int_sum]. f_equal. symmetry.
    apply Z.div_unique_pos with (u * (Z.of_nat i + 1) - v * j); lia. }
  induction m as [| m IHm]; induction n as [| n IHn]; intros Hp Hq Hmiss Hright Htop;
    rewrite ?Nat2Z.inj_succ in *.
  - reflexivity.
  - rewrite (Hcolumn p q n 0) by lia. specialize (IHn Hp Hq Hmiss). lia.
  - rewrite (Hcolumn q p m 0) by lia. rewrite Z.add_shuffle0, IHm; try lia.
    intros i j Hi. apply Hmiss. lia.
  - destruct (Z.lt_ge_cases (p * (Z.of_nat n + 1)) (q * (Z.of_nat m + 1))) as [Hbelow | Habove].
    + rewrite (Hcolumn q p m (Z.of_nat n + 1)), Z.add_shuffle0, IHm; rewrite ?Nat2Z.inj_succ; try lia.
      intros i j Hi. apply Hmiss. lia.
    + pose proof (Hmiss (Z.of_nat m + 1) (Z.of_nat n + 1)).
      rewrite (Hcolumn p q n (Z.of_nat m + 1)), Z.add_assoc, IHn; (assumption || lia).
Qed.

Theorem quadratic_reciprocity p q :
  is_prime p -> is_prime q -> p mod 4 = 1 -> q <> 2 -> legendre q p = legendre p q.
Proof.
  intros Hp Hq Hp4 Hq2. destruct (Z.eq_dec p q) as [-> | Hdistinct]; [reflexivity |].
  destruct (prime_two_or_half p Hp) as [-> | (h & Hh & _)]; [discriminate |].
  destruct (prime_two_or_half q Hq) as [-> | (k & Hk & _)]; [contradiction |].
  assert (~ (p | q)) as Hpq by (intros Hdivide%prime_divide_prime; auto).
  assert (~ (q | p)) as Hqp by (intros Hdivide%prime_divide_prime; auto).
  rewrite (legendre_odd_sign p h q _ Hp Hh Hk Hpq), (legendre_odd_sign q k p _ Hq Hk Hh Hqp).
  assert (points_below q p h + points_below p q k = Z.of_nat h * Z.of_nat k) as Hcount.
  { apply points_below_rectangle; [lia | lia | | rewrite Hh, Hk; lia ..].
    intros i j Hi Hline. apply (prime_not_divide_mul p q i Hp Hpq); [apply not_divide_small; lia |].
    exists j. lia. }
  replace (Z.of_nat h) with (2 * (p / 4)) in Hcount by (pose proof (Z.div_mod p 4); lia).
  rewrite <- Z.mul_assoc in Hcount. generalize dependent (p / 4 * Z.of_nat k). intros half Hcount.
  unfold parity_sign. Z.div_mod_to_equations. lia.
Qed.

Theorem legendre_opposite p a : is_prime p -> p mod 4 = 1 -> legendre (- a) p = legendre a p.
Proof.
  intros Hp Hp4. destruct (prime_two_or_half p Hp) as [-> | (h & Hh & _)]; [discriminate |].
  apply (legendre_unique p h); auto using legendre_range.
  rewrite Z.pow_opp_even; [now apply euler_criterion |].
  exists (p / 4). pose proof (Z.div_mod p 4). lia.
Qed.

Theorem legendre_two p : is_prime p -> p mod 8 = 1 -> legendre 2 p = 1.
Proof.
  intros Hp Hp8. destruct (prime_two_or_half p Hp) as [-> | (h & Hh & _)]; [discriminate |].
  assert (forall n, 2 * int_sum (fun i => i) n = Z.of_nat n * (Z.of_nat n + 1)) as Htriangle.
  { induction n as [| n IH]; [reflexivity |]. cbn [int_sum]. rewrite Nat2Z.inj_succ. lia. }
  rewrite (legendre_two_sign p h Hp Hh). specialize (Htriangle h).
  replace (Z.of_nat h) with (4 * (p / 8)) in Htriangle by (pose proof (Z.div_mod p 8); lia).
  unfold parity_sign. rewrite <- (Z.mod_unique_pos _ 2 (p / 8 * (4 * (p / 8) + 1)) 0); lia.
Qed.

(** For a prime that is 1 modulo 8, the other prime may be 2 as well. *)
Theorem quadratic_reciprocity_eight p q :
  is_prime p -> is_prime q -> p mod 8 = 1 -> legendre q p = legendre p q.
Proof.
  intros Hp Hq Hp8. destruct (Z.eq_dec q 2) as [-> | Hodd].
  - rewrite legendre_two, legendre_modulo_two by assumption. Z.div_mod_to_equations. lia.
  - apply quadratic_reciprocity; try assumption. Z.div_mod_to_equations. lia.
Qed.
