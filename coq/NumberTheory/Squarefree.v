(** Squarefree numbers, and quadratic congruences modulo them. *)

From Coq Require Import ZArith Lia Classical.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Symbol.

Local Open Scope Z_scope.

Definition squarefree (m : Z) : Prop := forall p, is_prime p -> ~ (p * p | m).

Lemma squarefree_divisor m n : (m | n) -> squarefree n -> squarefree m.
Proof. intros Hmn Hn p Hp Hm. apply (Hn p Hp). now apply Z.divide_trans with m. Qed.

Lemma squarefree_part n : 0 < n -> exists m s, 0 < m /\ squarefree m /\ n = m * (s * s).
Proof.
  induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)). intros Hn.
  destruct (classic (exists p, is_prime p /\ (p * p | n))) as [(p & [Hp _] & k & ->) | Hnone].
  - assert (1 < p * p) as Hsquare by nia.
    assert (0 < k < k * (p * p)) as Hk by (generalize dependent (p * p); nia).
    destruct (IH k) as (m & s & Hm & Hfree & ->); [lia .. |].
    exists m, (s * p). repeat split; [assumption .. | ring].
  - exists n, 1. repeat split; [assumption | | ring]. intros p Hp Hdivide. eauto.
Qed.

(** A prime with exponent one keeps a product from being a square. *)
Lemma prime_times_square p c x : forall z,
  is_prime p -> ~ (p | c) -> p * (x * x) = c * (z * z) -> x = 0.
Proof.
  remember (Z.abs x) as size eqn:Hsize. revert x Hsize.
  induction size as [size IH] using (well_founded_ind (Z.lt_wf 0)). intros x -> z Hp Hc Hequal.
  pose proof (prime_gt_one p Hp) as Hlarge.
  assert (forall u v, c * (u * u) = p * v -> (p | u)) as Hroot.
  { intros u v Huv. apply (prime_divide_square p u Hp).
    destruct (prime_divide_mul p c (u * u) Hp); [exists v; lia | contradiction | assumption]. }
  destruct (Hroot z (x * x)) as [z' ->]; [lia |].
  assert (x * x = c * (z' * z') * p) as Hx by (apply Z.mul_reg_l with p; lia).
  destruct (prime_divide_square p x Hp) as [x' ->]; [eexists; exact Hx |].
  destruct (Z.eq_dec x' 0) as [-> | Hnonzero]; [reflexivity |].
  exfalso. apply Hnonzero.
  apply (IH (Z.abs x')) with z'; [| reflexivity | assumption .. | apply Z.mul_reg_l with p; lia].
  rewrite Z.abs_mul. clear - Hlarge Hnonzero. nia.
Qed.

(** The congruence a r^2 = c has a solution modulo [m]. *)
Definition square_ratio (a c m : Z) : Prop := exists r, (m | a * (r * r) - c).

Lemma square_ratio_one a c : square_ratio a c 1.
Proof. exists 0. apply Z.divide_1_l. Qed.

Lemma square_ratio_prime a c p :
  is_prime p -> ~ (p | a) -> legendre c p = legendre a p -> square_ratio a c p.
Proof.
  intros Hp Ha Hsame. destruct (legendre_square_root p (a * c) Hp) as [x Hx].
  { rewrite legendre_mul, Hsame, <- legendre_mul by assumption. now apply legendre_square. }
  destruct (prime_inverse p a Hp Ha) as [u Hu]. exists (x * u).
  apply (divide_combination p _ _ (a * u * u) (c * (a * u + 1)) _ Hx Hu). ring.
Qed.

(** Chinese remainders, one prime at a time. *)
Lemma prime_remainders p n s t :
  is_prime p -> ~ (p | n) -> exists r, (p | r - s) /\ (n | r - t).
Proof.
  intros Hp Hn. destruct (prime_inverse p n Hp Hn) as [u Hu]. exists (t + n * u * (s - t)). split.
  - apply (divide_multiple p _ (s - t) _ Hu). ring.
  - exists (u * (s - t)). ring.
Qed.

Lemma square_ratio_squarefree a c m :
  0 < m -> squarefree m -> (forall p, is_prime p -> (p | m) -> square_ratio a c p) ->
  square_ratio a c m.
Proof.
  intros Hm. pattern m. revert m Hm. apply prime_induction; [intros; apply square_ratio_one |].
  intros p n Hp Hn IH Hfree Hlocal.
  assert (~ (p | n)) as Hnew by (intros Hdivide; now apply (Hfree p Hp), Z.mul_divide_mono_l).
  destruct (Hlocal p Hp (Z.divide_factor_l p n)) as [s Hs]. destruct IH as [t Ht].
  { apply (squarefree_divisor n (p * n)); [apply Z.divide_factor_r | assumption]. }
  { intros q Hq Hdivide. now apply Hlocal, Z.divide_mul_r. }
  destruct (prime_remainders p n s t Hp Hnew) as (r & Hrs & Hrt). exists r.
  apply coprime_divide_mul; [now apply prime_coprime | |].
  - apply (divide_combination p _ _ 1 (a * (r + s)) _ Hs Hrs). ring.
  - apply (divide_combination n _ _ 1 (a * (r + t)) _ Ht Hrt). ring.
Qed.
