(** Sums and products over 1..n, their reordering, and the pigeonhole principle. *)

From Coq Require Import ZArith Lia Classical.

Local Open Scope Z_scope.

Fixpoint int_sum (f : Z -> Z) (n : nat) : Z :=
  match n with
  | O => 0
  | S m => int_sum f m + f (Z.of_nat m + 1)
  end.

Fixpoint int_product (f : Z -> Z) (n : nat) : Z :=
  match n with
  | O => 1
  | S m => int_product f m * f (Z.of_nat m + 1)
  end.

Lemma int_sum_split f g h n :
  (forall i, f i = g i + h i) -> int_sum f n = int_sum g n + int_sum h n.
Proof.
  intros Hsplit. induction n as [| n IH]; cbn [int_sum]; [| rewrite Hsplit]; lia.
Qed.

Lemma int_product_ext f g n :
  (forall i, 1 <= i <= Z.of_nat n -> f i = g i) -> int_product f n = int_product g n.
Proof.
  induction n as [| n IH]; intros Hequal; cbn [int_product]; [reflexivity |].
  f_equal; [apply IH; intros i Hi |]; apply Hequal; lia.
Qed.

Lemma int_product_extract g k n :
  1 <= k <= Z.of_nat n + 1 ->
  int_product g (S n) = int_product (fun j => g (if j <? k then j else j + 1)) n * g k.
Proof.
  induction n as [| n IH]; intros Hk.
  - now replace k with 1 by lia.
  - change (int_product g (S (S n))) with (int_product g (S n) * g (Z.of_nat (S n) + 1)).
    destruct (Z.eq_dec k (Z.of_nat (S n) + 1)) as [Hlast | Hearlier].
    + rewrite <- Hlast. f_equal. apply int_product_ext. intros i Hi.
      destruct (Z.ltb_spec i k); [reflexivity | lia].
    + rewrite IH by lia. cbn [int_product]. destruct (Z.ltb_spec (Z.of_nat n + 1) k); [lia |].
      replace (Z.of_nat (S n)) with (Z.of_nat n + 1) by lia. ring.
Qed.

(** An injection of 1..n into itself only reorders a product. *)
Lemma int_product_reorder n : forall f g,
  (forall i, 1 <= i <= Z.of_nat n -> 1 <= f i <= Z.of_nat n) ->
  (forall i j, 1 <= i -> i < j -> j <= Z.of_nat n -> f i <> f j) ->
  int_product (fun i => g (f i)) n = int_product g n.
Proof.
  induction n as [| n IH]; intros f g Hrange Hinjective; [reflexivity |].
  set (k := f (Z.of_nat n + 1)).
  assert (1 <= k <= Z.of_nat (S n)) as Hk by (apply Hrange; lia).
  assert (forall i, 1 <= i <= Z.of_nat n -> f i <> k) as Hmiss by (intros; apply Hinjective; lia).
  rewrite (int_product_extract g k) by lia. cbn [int_product]. f_equal.
  symmetry. rewrite <- (IH (fun i => if f i <? k then f i else f i - 1)).
  - apply int_product_ext. intros i Hi%Hmiss. f_equal.
    destruct (Z.ltb_spec (f i) k); [destruct (Z.ltb_spec (f i) k) | destruct (Z.ltb_spec (f i - 1) k)];
      lia.
  - intros i Hi. specialize (Hmiss i). specialize (Hrange i). destruct (Z.ltb_spec (f i) k); lia.
  - intros i j Hi Hij Hj. generalize (Hmiss i) (Hmiss j) (Hinjective i j).
    destruct (Z.ltb_spec (f i) k), (Z.ltb_spec (f j) k); lia.
Qed.

Lemma pigeonhole (n : nat) : forall f,
  (forall i, 0 <= f i < Z.of_nat n) ->
  exists i j, 0 <= i /\ i < j /\ j <= Z.of_nat n /\ f i = f j.
Proof.
  intros f Hrange. apply NNPP. intros Hnone.
  (* Otherwise the shifted [f] reorders 1..n+1, though it misses the one factor that is zero. *)
  set (g := fun j => if j <=? Z.of_nat n then 1 else 0).
  assert (forall m, int_product (fun i => g (f (i - 1) + 1)) m = 1) as Hones.
  { induction m as [| m IH]; cbn [int_product]; [reflexivity |]. rewrite IH. unfold g.
    specialize (Hrange (Z.of_nat m + 1 - 1)). now rewrite (proj2 (Z.leb_le _ _)) by lia. }
  specialize (Hones (S n)). rewrite (int_product_reorder (S n) (fun i => f (i - 1) + 1)) in Hones.
  - cbn [int_product] in Hones. unfold g at 2 in Hones.
    destruct (Z.leb_spec (Z.of_nat n + 1) (Z.of_nat n)); lia.
  - intros i _. specialize (Hrange (i - 1)). lia.
  - intros i j Hi Hij Hj Hequal. apply Hnone. exists (i - 1), (j - 1). lia.
Qed.

(** A box with more than [m] points holds a non-zero solution of any linear congruence
    modulo [m], up to signs. *)
Lemma small_solution_exists m u v w A B C :
  0 < A -> 0 < B -> 0 < m < A * B * C ->
  exists x y z, (m | u * x + v * y + w * z) /\ ~ (x = 0 /\ y = 0 /\ z = 0) /\
    - A < x < A /\ - B < y < B /\ - C < z < C.
Proof.
  intros HA HB Hm.
  set (form := fun i => u * (i mod A) + v * (i / A mod B) + w * (i / A / B)).
  assert (forall i, 0 <= i <= m -> exists x y z, form i = u * x + v * y + w * z /\
    i = A * (B * z + y) + x /\ 0 <= x < A /\ 0 <= y < B /\ 0 <= z < C) as Hdigits.
  { intros i Hi. exists (i mod A), (i / A mod B), (i / A / B).
    split; [reflexivity |]. split; [rewrite <- !Z.div_mod; lia |].
    split; [now apply Z.mod_pos_bound |]. split; [now apply Z.mod_pos_bound |].
    rewrite Z.div_div by lia. split; [apply Z.div_pos | apply Z.div_lt_upper_bound]; lia. }
  destruct (pigeonhole (Z.to_nat m) (fun i => form i mod m)) as (i & j & Hi & Hij & Hj & Hequal).
  { intros i. rewrite Z2Nat.id by lia. now apply Z.mod_pos_bound. }
  rewrite !Z.mod_eq in Hequal by lia.
  destruct (Hdigits i) as (x & y & z & Hform & Hcode & Hbox); [lia |].
  destruct (Hdigits j) as (x' & y' & z' & Hform' & Hcode' & Hbox'); [lia |].
  exists (x - x'), (y - y'), (z - z'). split; [| split].
  - exists (form i / m - form j / m). lia.
  - intros (->%Z.sub_move_0_r & ->%Z.sub_move_0_r & ->%Z.sub_move_0_r). lia.
  - lia.
Qed.
