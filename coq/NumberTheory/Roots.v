(** Modulo a prime, the congruence x^n = 1 has at most n solutions. *)

From Coq Require Import ZArith Lia.
From Wpcert Require Import NumberTheory.Prime.

Local Open Scope Z_scope.

(** Monic polynomial functions of degree [n], described by division with remainder. *)
Fixpoint monic_function (n : nat) (f : Z -> Z) : Prop :=
  match n with
  | O => forall x, f x = 1
  | S m => forall r, exists g, monic_function m g /\ forall x, f x = f r + (x - r) * g x
  end.

Lemma monic_function_horner n : forall f g c,
  monic_function n f -> (forall x, g x = x * f x + c) -> monic_function (S n) g.
Proof.
  induction n as [| n IH]; intros f g c Hf Hg r.
  - exists f. split; [assumption |]. intros x. rewrite !Hg, !Hf. ring.
  - destruct (Hf r) as (q & Hq & Hdivision). exists (fun x => x * q x + f r). split.
    + now apply (IH q _ (f r)).
    + intros x. rewrite !Hg, (Hdivision x). ring.
Qed.

Lemma monic_function_power n : forall c, monic_function (S n) (fun x => x ^ Z.of_nat (S n) - c).
Proof.
  induction n as [| n IH]; intros c.
  - apply (monic_function_horner 0 (fun _ => 1) _ (- c)); [now intros x |].
    intros x. change (Z.of_nat 1) with 1. ring.
  - apply (monic_function_horner _ _ _ (- c) (IH 0)).
    intros x. rewrite (Nat2Z.inj_succ (S n)), Z.pow_succ_r by lia. ring.
Qed.

Lemma monic_function_roots p (root : Z -> Z) n : forall f,
  is_prime p -> monic_function n f ->
  (forall i, 0 <= i <= Z.of_nat n -> (p | f (root i))) ->
  ~ (forall i j, 0 <= i -> i < j -> j <= Z.of_nat n -> ~ (p | root j - root i)).
Proof.
  induction n as [| n IH]; intros f Hp Hf Hroots Hdistinct.
  - apply (prime_not_divide_one p Hp). rewrite <- (Hf (root 0)). apply Hroots. lia.
  - set (last := Z.of_nat (S n)). destruct (Hf (root last)) as (g & Hg & Hdivision).
    apply (IH g Hp Hg); [| intros i j Hi Hij Hj; apply Hdistinct; lia].
    intros i Hi. destruct (prime_divide_mul p (root last - root i) (g (root i)) Hp) as [Hsame | Hroot].
    + apply (divide_combination p (f (root last)) (f (root i)) 1 (-1)); [apply Hroots; lia .. |].
      rewrite (Hdivision (root i)). ring.
    + apply Hdistinct in Hsame; [contradiction | lia ..].
    + assumption.
Qed.

Theorem roots_of_unity_bound p (root : Z -> Z) n :
  is_prime p -> 0 < Z.of_nat n ->
  (forall i, 0 <= i <= Z.of_nat n -> (p | root i ^ Z.of_nat n - 1)) ->
  ~ (forall i j, 0 <= i -> i < j -> j <= Z.of_nat n -> ~ (p | root j - root i)).
Proof.
  intros Hp Hn. destruct n as [| n]; [lia |].
  apply (monic_function_roots p root _ _ Hp (monic_function_power n 1)).
Qed.
