(** Finite sums of rationals over [1 .. n], and summation by parts. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers.

Local Open Scope Q_scope.

Fixpoint sum_to (n : nat) (f : nat -> Q) : Q :=
  match n with
  | O => 0
  | S k => sum_to k f + f (S k)
  end.

(** * Comparison and linearity *)

Lemma sum_to_le n f g : (forall k, (0 < k <= n)%nat -> f k <= g k) -> sum_to n f <= sum_to n g.
Proof.
  induction n as [| n IH]; intros Hle; cbn [sum_to]; [lra |].
  apply Qplus_le_compat; [apply IH; intros k Hk |]; apply Hle; lia.
Qed.

Lemma sum_to_ext n f g : (forall k, (0 < k <= n)%nat -> f k == g k) -> sum_to n f == sum_to n g.
Proof. intros Heq. apply Qle_antisym; apply sum_to_le; intros k Hk%Heq; lra. Qed.

Lemma sum_to_add n f g : sum_to n (fun k => f k + g k) == sum_to n f + sum_to n g.
Proof. induction n as [| n IH]; cbn [sum_to]; lra. Qed.

Lemma sum_to_scale n c f : sum_to n (fun k => c * f k) == c * sum_to n f.
Proof. induction n as [| n IH]; cbn [sum_to]; lra. Qed.

Lemma sum_to_const n c : sum_to n (fun _ => c) == nat_rat n * c.
Proof. induction n as [| n IH]; cbn [sum_to]; autorewrite with nat_rat; lra. Qed.

Lemma sum_to_zero n f : (forall k, (0 < k <= n)%nat -> f k == 0) -> sum_to n f == 0.
Proof. intros Hzero. rewrite (sum_to_ext n f _ Hzero), sum_to_const. lra. Qed.

Lemma sum_to_nonneg n f : (forall k, (0 < k <= n)%nat -> 0 <= f k) -> 0 <= sum_to n f.
Proof. intros Hf%sum_to_le. rewrite sum_to_const in Hf. lra. Qed.

Lemma sum_to_abs_le n f g :
  (forall k, (0 < k <= n)%nat -> abs_le (f k) (g k)) -> abs_le (sum_to n f) (sum_to n g).
Proof.
  intros Hbound. split; [| apply sum_to_le, Hbound].
  enough (0 <= sum_to n f + sum_to n g) by lra.
  rewrite <- sum_to_add. apply sum_to_nonneg. intros k [Hk _]%Hbound. lra.
Qed.

(** * Changing the range *)

Lemma sum_to_split a b f : sum_to (a + b) f == sum_to a f + sum_to b (fun k => f (a + k)%nat).
Proof.
  induction b as [| b IH]; cbn [sum_to].
  - rewrite Nat.add_0_r. lra.
  - rewrite Nat.add_succ_r. cbn [sum_to]. lra.
Qed.

Lemma sum_to_extend a b f :
  (a <= b)%nat -> (forall k, (a < k)%nat -> f k == 0) -> sum_to b f == sum_to a f.
Proof.
  intros Hab Hzero. induction Hab as [| b Hab IH]; cbn [sum_to]; [lra |].
  rewrite Hzero by lia. lra.
Qed.

Lemma sum_to_truncate a b f :
  (a <= b)%nat -> sum_to b (fun k => if le_dec k a then f k else 0) == sum_to a f.
Proof.
  intros Hab. rewrite (sum_to_extend a b _ Hab); [apply sum_to_ext |];
    intros k Hk; destruct (le_dec k a); (reflexivity || lia).
Qed.

Lemma sum_to_single n a c :
  (0 < a <= n)%nat -> sum_to n (fun k => if Nat.eq_dec k a then c else 0) == c.
Proof.
  intros [Ha Han]. rewrite (sum_to_extend a n _ Han).
  - destruct a as [| a]; [lia |]. cbn [sum_to]. rewrite sum_to_zero.
    + destruct (Nat.eq_dec (S a) (S a)); [lra | lia].
    + intros k Hk. destruct (Nat.eq_dec k (S a)); [lia | lra].
  - intros k Hk. destruct (Nat.eq_dec k a); [lia | lra].
Qed.

Lemma sum_to_swap a b (f : nat -> nat -> Q) :
  sum_to a (fun i => sum_to b (f i)) == sum_to b (fun j => sum_to a (fun i => f i j)).
Proof.
  induction a as [| a IH]; cbn [sum_to].
  - now rewrite sum_to_zero.
  - now rewrite sum_to_add, IH.
Qed.

Lemma sum_to_multiples n d f : (0 < d)%nat ->
  sum_to n (fun k => if nat_divide_dec d k then f k else 0)
  == sum_to (n / d) (fun k => f (d * k)%nat).
Proof.
  intros Hd. induction n as [| n IH]; [now rewrite Nat.div_small |]. cbn [sum_to]. rewrite IH.
  destruct (quotient_succ n d Hd) as [[Hexact ->] | [Hinexact ->]], (nat_divide_dec d (S n))
    as [Hyes | Hno]; cbn [sum_to].
  - now rewrite <- Hexact.
  - destruct Hno. exists (S (n / d)). lia.
  - contradiction.
  - lra.
Qed.

Lemma sum_to_injection n m (s : nat -> nat) g :
  (forall k, 0 < s k <= m)%nat -> (forall i j, 0 < i < j -> j <= n -> s i <> s j)%nat ->
  (forall k, 0 <= g k) -> sum_to n (fun k => g (s k)) <= sum_to m g.
Proof.
  intros Hrange. revert g. induction n as [| n IH]; intros g Hinjective Hg; cbn [sum_to].
  - now apply sum_to_nonneg.
  - set (a := s (S n)). set (rest k := if Nat.eq_dec k a then 0 else g k).
    assert (sum_to m g == sum_to m rest + g a) as ->.
    { rewrite <- (sum_to_single m a (g a)), <- sum_to_add by apply Hrange.
      apply sum_to_ext. intros k _. unfold rest. destruct (Nat.eq_dec k a) as [-> |]; lra. }
    apply Qplus_le_l. rewrite (sum_to_ext n _ (fun k => rest (s k))).
    + apply IH; [intros i j Hij Hj; apply Hinjective; lia |].
      intros k. unfold rest. destruct (Nat.eq_dec k a); [lra | apply Hg].
    + intros k Hk. unfold rest. destruct (Nat.eq_dec (s k) a) as [Hsame |]; [| lra].
      apply Hinjective in Hsame; lia.
Qed.

(** * Summation by parts *)

(** Abel's inequality: against a falling weight, a tail is bounded by its first weight. *)
Lemma abel_bound f g B a b :
  (forall n, abs_le (sum_to n f) B) -> (forall k, 0 <= g (S (S k)) <= g (S k)) -> (a <= b)%nat ->
  abs_le (sum_to b (fun k => f k * g k) - sum_to a (fun k => f k * g k)) (2 * B * g (S a)).
Proof.
  intros Hf Hg Hab. set (total n := sum_to n (fun k => f k * g k)).
  assert (abs_le (total b - total a - g (S b) * sum_to b f + g (S a) * sum_to a f)
            ((g (S a) - g (S b)) * B)) as Hparts.
  { unfold total. induction Hab as [| b Hab IH]; [unfold abs_le; lra |].
    assert (0 <= g (S b) - g (S (S b))) as Hfall by (specialize (Hg b); lra).
    pose proof (abs_le_scale _ _ _ Hfall (Hf (S b))) as Hstep.
    unfold abs_le in *. cbn [sum_to] in *. lra. }
  assert (forall n, abs_le (g (S n) * sum_to n f) (g (S n) * B)) as Hends.
  { intros n. apply abs_le_scale; [specialize (Hg n); lra | apply Hf]. }
  pose proof (Hends a). pose proof (Hends b). unfold abs_le, total in *. lra.
Qed.
