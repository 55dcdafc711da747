(** The form x^2 - a y^2 - b z^2, and when it cannot take the value d^4 - ab n^4. *)

From Coq Require Import ZArith Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Symbol.

Local Open Scope Z_scope.

(** The form takes the value [m] at a rational point, whose denominator is [w]. *)
Definition form_represents (a b m : Z) : Prop :=
  exists x y z w, w <> 0 /\ m * (w * w) = x * x - a * (y * y) - b * (z * z).

Definition robinson_value (a b n d : Z) : Z := d * d * (d * d) - a * b * (n * n * (n * n)).

(** In every integer solution, a factor [q^2] of [w] forces a factor [q] on the rest. *)
Definition form_descends (a b q : Z) : Prop :=
  forall x y z k w, x * x + a * b * (k * k) = w * w + a * (y * y) + b * (z * z) -> (q * q | w) ->
    (q | x) /\ (q | y) /\ (q | z) /\ (q | k).

Lemma form_descends_swap a b q : form_descends a b q -> form_descends b a q.
Proof.
  intros Hdescends x y z k w Hequation Hw. destruct (Hdescends x z y k w); [lia | assumption | tauto].
Qed.

Lemma form_descends_nonresidue a b : is_prime a -> legendre b a = -1 -> form_descends a b a.
Proof.
  intros Ha Hb x y z k w Hequation [w' ->]. pose proof (prime_gt_one a Ha) as Hlarge.
  destruct (nonresidue_divide a b x z Ha Hb) as [[x' ->] [z' ->]].
  { exists (w' * w' * a * a * a + y * y - b * (k * k)). lia. }
  destruct (nonresidue_divide a b y k Ha Hb) as [Hy Hk].
  { exists (x' * x' - b * (z' * z') - w' * w' * a * a). apply Z.mul_reg_l with a; lia. }
  auto using Z.divide_factor_r.
Qed.

Lemma square_modulo_sixteen x :
  exists t, x * x = 8 * t + 1 \/ (2 | x) /\ (x * x = 16 * t \/ x * x = 16 * t + 4).
Proof.
  pose proof (Z.div_mod x 4) as Hdivision. pose proof (Z.mod_pos_bound x 4) as Hrest.
  generalize dependent (x / 4). intros q Hdivision.
  assert (x = 4 * q \/ x = 4 * q + 1 \/ x = 4 * q + 2 \/ x = 4 * q + 3) as Hcases by lia.
  clear Hdivision Hrest. destruct Hcases as [-> | [-> | [-> | ->]]].
  - exists (q * q). right. split; [exists (2 * q) |]; lia.
  - exists (2 * q * q + q). lia.
  - exists (q * q + q). right. split; [exists (2 * q + 1) |]; lia.
  - exists (2 * q * q + 3 * q + 1). lia.
Qed.

Lemma form_descends_two : form_descends 2 5 2.
Proof.
  intros x y z k w Hequation [v ->].
  replace (v * (2 * 2) * (v * (2 * 2))) with (16 * (v * v)) in Hequation by ring.
  destruct (square_modulo_sixteen x) as [tx Hx], (square_modulo_sixteen y) as [ty Hy].
  destruct (square_modulo_sixteen z) as [tz Hz], (square_modulo_sixteen k) as [tk Hk].
  destruct Hx as [Hx | [Ex Hx]], Hy as [Hy | [Ey Hy]], Hz as [Hz | [Ez Hz]], Hk as [Hk | [Ek Hk]];
    try (now auto); exfalso; revert Hequation Hx Hy Hz Hk; clear;
    generalize (x * x) (y * y) (z * z) (k * k) (v * v); lia.
Qed.

Theorem robinson_value_obstructed a b q n d :
  is_prime q -> form_descends a b q -> (q | d) -> ~ (q | n) ->
  ~ form_represents a b (robinson_value a b n d).
Proof.
  intros Hq Hdescends [e He] Hn (x & y & z & w & Hw & Hequation).
  pose proof (prime_gt_one q Hq) as Hlarge.
  remember (Z.abs w) as size eqn:Hsize. revert x y z w Hsize Hw Hequation.
  induction size as [size IH] using (well_founded_ind (Z.lt_wf 0)). intros x y z w -> Hw Hequation.
  destruct (Hdescends x y z (n * n * w) (d * d * w)) as ([x' ->] & [y' ->] & [z' ->] & Hk).
  - unfold robinson_value in Hequation. lia.
  - exists (e * e * w). rewrite He. ring.
  - destruct (prime_divide_mul q _ _ Hq Hk) as [Hnn | [w' ->]]; [now apply Hn, prime_divide_square |].
    assert (w' <> 0) as Hnonzero by lia.
    apply (IH (Z.abs w')) with x' y' z' w'; [| reflexivity | assumption |].
    + rewrite Z.abs_mul. clear - Hlarge Hnonzero. nia.
    + apply Z.mul_reg_l with (q * q); lia.
Qed.
