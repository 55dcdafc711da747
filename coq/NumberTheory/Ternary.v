(** Legendre's theorem on p x^2 + b y^2 = c z^2, for a prime [p]. *)

From Coq Require Import ZArith Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Counting NumberTheory.Squarefree.

Local Open Scope Z_scope.

Lemma square_root_bound n :
  0 <= n -> exists A, 0 < A /\ n < A * A /\ forall x, - A < x < A -> x * x <= n.
Proof.
  intros Hn. exists (Z.sqrt n + 1). pose proof (Z.sqrt_nonneg n). pose proof (Z.sqrt_spec n Hn) as Hroot.
  cbv zeta in Hroot. repeat split; [lia .. |]. intros x Hx. nia.
Qed.

(** The box with sides sqrt(bc), sqrt(ac) and sqrt(ab) has more than abc points. *)
Lemma balanced_solution_exists a b c u v w :
  0 < a -> 0 < b -> 0 < c ->
  exists x y z, (a * (b * c) | u * x + v * y + w * z) /\ ~ (x = 0 /\ y = 0 /\ z = 0) /\
    x * x <= b * c /\ y * y <= a * c /\ z * z <= a * b.
Proof.
  intros Ha Hb Hc.
  destruct (square_root_bound (b * c)) as (A & HA & HAlarge & HAsmall); [lia |].
  destruct (square_root_bound (a * c)) as (B & HB & HBlarge & HBsmall); [lia |].
  destruct (square_root_bound (a * b)) as (C & HC & HClarge & HCsmall); [lia |].
  destruct (small_solution_exists (a * (b * c)) u v w A B C HA HB)
    as (x & y & z & Hlinear & Hnonzero & Hx & Hy & Hz).
  - split; [lia |]. apply Z.square_lt_simpl_nonneg; [lia |].
    assert (b * c * (a * c) * (a * b) < A * A * (B * B) * (C * C)); [| lia].
    apply Z.mul_lt_mono_nonneg; [| apply Z.mul_lt_mono_nonneg | |]; lia.
  - exists x, y, z. auto 6.
Qed.

(** Modulo each coefficient the form has a linear factor, and one congruence modulo abc
    makes all three vanish. *)
Lemma ternary_small_multiple a b c :
  0 < a -> 0 < b -> 0 < c -> Z.gcd a (b * c) = 1 -> Z.gcd b c = 1 ->
  square_ratio b c a -> square_ratio a c b -> square_ratio a (- b) c ->
  exists x y z, (a * (b * c) | a * (x * x) + b * (y * y) - c * (z * z)) /\
    ~ (x = 0 /\ y = 0 /\ z = 0) /\ x * x <= b * c /\ y * y <= a * c /\ z * z <= a * b.
Proof.
  intros Ha Hb Hc Habc Hbc [r Hr] [s Hs] [t Ht].
  destruct (balanced_solution_exists a b c (a * c + a * b) (b * c - a * b * t) (- b * c * r - a * c * s))
    as (x & y & z & [k Hk] & Hsmall); [assumption .. |].
  exists x, y, z. split; [| assumption].
  assert (a | y - r * z) as Hfirst.
  { apply (Z.gauss a (b * c)); [| assumption].
    exists (k * b * c - c * (x - s * z) - b * (x - t * y)). lia. }
  assert (c * (x - s * z) + b * (x - t * y) = (k - (y - r * z) / a) * (b * c)) as Hrest.
  { destruct Hfirst as [j Hj]. rewrite Hj, Z.div_mul by lia. apply Z.mul_reg_l with a; [lia |].
    apply (f_equal (Z.mul (b * c))) in Hj. lia. }
  generalize dependent (k - (y - r * z) / a). clear Hk. intros j Hrest.
  assert (b | x - s * z) as Hsecond.
  { apply (Z.gauss b c); [| assumption]. exists (j * c - (x - t * y)). lia. }
  assert (c | x - t * y) as Hthird.
  { apply (Z.gauss c b); [| now rewrite Z.gcd_comm]. exists (j * b - (x - s * z)). lia. }
  assert (forall m u v q f g e, (m | f * (q * q) - g) -> (m | u - q * v) ->
    (m | m * e + f * (u * u) - g * (v * v))) as Hfactor.
  { intros m u v q f g e Hq Huv. rewrite <- Z.add_sub_assoc. apply Z.divide_add_r; [apply Z.divide_factor_l |].
    apply (divide_combination m _ _ (v * v) (f * (u + q * v)) _ Hq Huv). ring. }
  apply coprime_divide_mul; [assumption | | apply coprime_divide_mul; [assumption | |]].
  - exact (Hfactor a y z r b c (x * x) Hr Hfirst).
  - apply (divide_multiple b _ 1 _ (Hfactor b x z s a c (y * y) Hs Hsecond)). ring.
  - apply (divide_multiple c _ 1 _ (Hfactor c x y t a (- b) (- z * z) Ht Hthird)). ring.
Qed.

Lemma prime_multiple_not_square p c x : is_prime p -> ~ (p | c) -> x * x <> p * c.
Proof.
  intros Hp Hc Hequal. destruct (prime_divide_square p x Hp) as [k ->]; [exists c; lia |].
  apply prime_gt_one in Hp. apply Hc. exists (k * k). apply Z.mul_reg_l with p; lia.
Qed.

Lemma small_multiple_cases a b c X Y Z k :
  0 < a -> 0 < b -> 0 < c -> 0 <= X <= b * c -> 0 <= Y < a * c -> 0 <= Z < a * b ->
  a * X + b * Y - c * Z = k * (a * (b * c)) -> k = 0 \/ k = 1.
Proof.
  intros Ha Hb Hc [HX0 HX] [HY0 HY] [HZ0 HZ] Hk.
  apply (Z.mul_le_mono_pos_l _ _ a Ha) in HX0, HX.
  apply (Z.mul_le_mono_pos_l _ _ b Hb) in HY0. apply (Z.mul_lt_mono_pos_l b _ _ Hb) in HY.
  apply (Z.mul_le_mono_pos_l _ _ c Hc) in HZ0. apply (Z.mul_lt_mono_pos_l c _ _ Hc) in HZ.
  assert (- (a * (b * c)) < k * (a * (b * c)) < 2 * (a * (b * c))) as Hrange by (clear Ha Hb Hc; lia).
  revert Hrange. generalize (a * (b * c)). clear. nia.
Qed.

Lemma positive_form_zero a b x y : 0 < a -> 0 < b -> a * (x * x) + b * (y * y) = 0 -> x = 0 /\ y = 0.
Proof.
  intros Ha Hb Hzero. generalize (Z.square_nonneg x) (Z.square_nonneg y). intros Hx Hy.
  assert (x * x = 0 /\ y * y = 0) as Hsquares by (generalize dependent (x * x); generalize dependent (y * y); nia).
  rewrite !Z.mul_eq_0 in Hsquares. tauto.
Qed.

Theorem legendre_theorem p b c :
  is_prime p -> 0 < b -> 0 < c -> ~ (p | b) -> ~ (p | c) -> Z.gcd b c = 1 ->
  square_ratio b c p -> square_ratio p c b -> square_ratio p (- b) c ->
  exists x y z, z <> 0 /\ p * (x * x) + b * (y * y) = c * (z * z).
Proof.
  intros Hp Hb Hc Hpb Hpc Hbc Hr Hs Ht. pose proof (prime_gt_one p Hp) as Hlarge.
  destruct (ternary_small_multiple p b c) as (x & y & z & [k Hk] & Hnonzero & Hx & Hy & Hz);
    auto using prime_coprime, prime_not_divide_mul; [lia |].
  pose proof (prime_multiple_not_square p c y Hp Hpc) as Hy_strict.
  pose proof (prime_multiple_not_square p b z Hp Hpb) as Hz_strict.
  destruct (small_multiple_cases p b c (x * x) (y * y) (z * z) k) as [-> | ->];
    auto using Z.square_nonneg; [clear - Hlarge; lia | split; [apply Z.square_nonneg | now apply Z.le_neq] .. | |].
  - exists x, y, z. split; [| clear - Hk; lia]. intros ->.
    destruct (positive_form_zero p b x y); [clear - Hk Hb Hlarge; lia .. | tauto].
  - exists (x * z + b * y), (y * z - p * x), (z * z + p * b). split.
    + clear - Hb Hlarge. nia.
    + apply (f_equal (Z.mul (z * z + p * b))) in Hk. clear - Hk. lia.
Qed.
