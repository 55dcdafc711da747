(** Divisibility and primes in the integers: Euclid's lemma and factorisation. *)

From Coq Require Import ZArith Lia Classical.

Local Open Scope Z_scope.

(** * Divisibility *)

Lemma divide_multiple d x u z : (d | x) -> z = u * x -> (d | z).
Proof. intros Hx ->. now apply Z.divide_mul_r. Qed.

Lemma divide_combination d x y u v z : (d | x) -> (d | y) -> z = u * x + v * y -> (d | z).
Proof. intros Hx Hy ->. apply Z.divide_add_r; now apply Z.divide_mul_r. Qed.

Lemma divide_small d x : (d | x) -> - d < x < d -> x = 0.
Proof.
  intros [k ->] Hsmall.
  assert (k = 0) as -> by nia. reflexivity.
Qed.

Lemma coprime_divide_mul a b n : Z.gcd a b = 1 -> (a | n) -> (b | n) -> (a * b | n).
Proof.
  intros Hcoprime Ha [k ->]. apply Z.mul_divide_mono_r.
  apply (Z.gauss a b k); [now rewrite Z.mul_comm | assumption].
Qed.

(** * Primes *)

Definition is_prime (p : Z) : Prop :=
  1 < p /\ forall d, 0 < d -> (d | p) -> d = 1 \/ d = p.

Lemma prime_gt_one p : is_prime p -> 1 < p.
Proof. now intros [Hp _]. Qed.

Lemma two_is_prime : is_prime 2.
Proof.
  split; [lia |]. intros d Hd Hdivide. apply Z.divide_pos_le in Hdivide; lia.
Qed.

Lemma prime_two_or_odd p : is_prime p -> p = 2 \/ p mod 2 = 1.
Proof.
  intros [_ Hp]. destruct (Z.eq_dec (p mod 2) 0) as [Heven | Hodd].
  - apply Z.mod_divide, Hp in Heven; lia.
  - pose proof (Z.mod_pos_bound p 2). lia.
Qed.

Lemma prime_not_divide_one p : is_prime p -> ~ (p | 1).
Proof. intros [Hp _] Hdivide. apply Z.divide_pos_le in Hdivide; lia. Qed.

Lemma prime_divide_prime p q : is_prime p -> is_prime q -> (p | q) -> p = q.
Proof. intros [Hp _] [_ Hq] Hdivide. apply Hq in Hdivide; lia. Qed.

Lemma prime_coprime p a : is_prime p -> ~ (p | a) -> Z.gcd p a = 1.
Proof.
  intros [Hp Hdivisors] Ha.
  pose proof (Z.gcd_nonneg p a) as Hnonneg.
  assert (Z.gcd p a <> 0) as Hnonzero by (intros Hzero%Z.gcd_eq_0_l; lia).
  destruct (Hdivisors (Z.gcd p a)) as [Hone | Hall]; [lia | apply Z.gcd_divide_l | assumption |].
  contradict Ha. rewrite <- Hall. apply Z.gcd_divide_r.
Qed.

(** Euclid's lemma. *)
Lemma prime_divide_mul p a b : is_prime p -> (p | a * b) -> (p | a) \/ (p | b).
Proof.
  intros Hp Hab. destruct (classic (p | a)) as [Ha | Ha]; [now left | right].
  apply (Z.gauss p a b Hab). now apply prime_coprime.
Qed.

Lemma prime_divide_square p a : is_prime p -> (p | a * a) -> (p | a).
Proof. intros Hp Ha. now destruct (prime_divide_mul p a a). Qed.

Lemma prime_not_divide_mul p a b : is_prime p -> ~ (p | a) -> ~ (p | b) -> ~ (p | a * b).
Proof. intros Hp Ha Hb Hab. now destruct (prime_divide_mul p a b). Qed.

Lemma prime_inverse p a : is_prime p -> ~ (p | a) -> exists u, (p | a * u - 1).
Proof.
  intros Hp Ha. destruct (Z.gcd_bezout p a 1 (prime_coprime p a Hp Ha)) as (v & u & Hbezout).
  exists u, (- v). lia.
Qed.

(** * Factorisation *)

Lemma prime_divisor_exists n : 1 < n -> exists p, is_prime p /\ (p | n).
Proof.
  induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)). intros Hn.
  destruct (classic (exists d, 1 < d < n /\ (d | n))) as [(d & Hd & Hdn) | Hnone].
  - destruct (IH d) as (p & Hp & Hpd); [lia .. |].
    exists p. split; [assumption | now apply Z.divide_trans with d].
  - exists n. split; [split; [assumption |] | apply Z.divide_refl].
    intros d Hd Hdn. assert (d <= n) by (apply Z.divide_pos_le; [lia | assumption]).
    assert (~ 1 < d < n) by eauto. lia.
Qed.

(** Every positive integer is a product of primes. *)
Lemma prime_induction (P : Z -> Prop) :
  P 1 -> (forall p n, is_prime p -> 0 < n -> P n -> P (p * n)) -> forall n, 0 < n -> P n.
Proof.
  intros Hone Hstep n. induction n as [n IH] using (well_founded_ind (Z.lt_wf 0)). intros Hn.
  destruct (Z.eq_dec n 1) as [-> | Hother]; [assumption |].
  destruct (prime_divisor_exists n) as (p & Hp & m & ->); [lia |].
  pose proof (prime_gt_one p Hp) as Hlarge. assert (0 < m < m * p) as Hm by nia.
  rewrite Z.mul_comm. apply Hstep; [assumption | lia | apply IH; lia].
Qed.
