(** Completely multiplicative functions with values -1, 0 and 1. The partial sums of a periodic
    one are bounded as soon as it takes the value -1. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.

Local Open Scope Q_scope.

Record sign_function (f : nat -> Q) : Prop := {
  sign_function_one : f 1%nat == 1;
  sign_function_mul : forall a b, f (a * b)%nat == f a * f b;
  sign_function_values : forall n, f n == -1 \/ f n == 0 \/ f n == 1
}.

Lemma sign_function_abs_le f n : sign_function f -> abs_le (f n) 1.
Proof. intros Hf. pose proof (sign_function_values f Hf n). unfold abs_le. lra. Qed.

Definition has_period (f : nat -> Q) (m : nat) : Prop := forall n, f (m + n)%nat == f n.

Lemma has_period_mod f m n : (0 < m)%nat -> has_period f m -> f (n mod m) == f n.
Proof.
  intros Hm Hperiod. rewrite (Nat.div_mod n m) at 2 by lia.
  induction (n / m)%nat as [| q IH]; [now rewrite Nat.mul_0_r |].
  now rewrite Nat.mul_succ_r, (Nat.add_comm _ m), <- Nat.add_assoc, (Hperiod _).
Qed.

(** A factor of the period at which [f] does not vanish can be cancelled. *)
Lemma coprime_period_exists f a m :
  sign_function f -> f a == -1 -> (0 < m)%nat -> has_period f m ->
  exists m', (0 < m')%nat /\ has_period f m' /\ Nat.gcd m' a = 1%nat.
Proof.
  intros Hf Ha. induction m as [m IH] using lt_wf_ind. intros Hm Hperiod.
  destruct (Nat.eq_dec (Nat.gcd m a) 1) as [Hcoprime | Hcommon]; [now exists m |].
  destruct (Nat.gcd_divide m a) as [[m' Hm'] [a' Ha']].
  set (g := Nat.gcd m a) in *. clearbody g. subst m a.
  apply (IH m'); [nia .. |]. intros n.
  apply (Qmult_inj_r _ _ (f g)).
  - intros Hzero. rewrite (sign_function_mul f Hf), Hzero in Ha. lra.
  - rewrite <- !(sign_function_mul f Hf), Nat.mul_add_distr_r. apply Hperiod.
Qed.

Lemma mul_mod_injective a m i j :
  Nat.gcd m a = 1%nat -> (0 < i < j)%nat -> (j <= m)%nat -> (a * i) mod m <> (a * j) mod m.
Proof.
  intros Hcoprime Hij Hj Hsame. enough (m <= j - i)%nat by lia.
  apply Nat.divide_pos_le; [lia |]. apply (Nat.gauss m a); [| assumption].
  exists (a * j / m - a * i / m)%nat. rewrite Nat.mul_sub_distr_l, Nat.mul_sub_distr_r.
  pose proof (Nat.div_mod (a * i) m). pose proof (Nat.div_mod (a * j) m). lia.
Qed.

(** Multiplying by [a] permutes the residues and flips every sign. *)
Lemma period_sum_zero f a m :
  sign_function f -> f a == -1 -> (0 < m)%nat -> has_period f m -> Nat.gcd m a = 1%nat ->
  sum_to m f == 0.
Proof.
  intros Hf Ha Hm Hperiod Hcoprime.
  assert (forall n, sum_to n (fun k => f (pred k)) + f n == sum_to n f + f O) as Hshift.
  { induction n as [| n IH]; cbn [sum_to pred]; lra. }
  assert (forall s, abs_le s 1 -> 0 <= s * sum_to m f) as Hsigned.
  { intros s Hs.
    assert (sum_to m (fun k => 1 + s * f ((a * k) mod m))
            <= sum_to m (fun k => 1 + s * f (pred k))) as Hle.
    { apply (sum_to_injection m m (fun k => S ((a * k) mod m)) (fun k => 1 + s * f (pred k))).
      - intros k. pose proof (Nat.mod_upper_bound (a * k) m). lia.
      - intros i j Hij Hj [= Hsame]. now apply mul_mod_injective in Hsame.
      - intros k. destruct (abs_le_mul _ _ _ _ Hs (sign_function_abs_le f (pred k) Hf)). lra. }
    rewrite (sum_to_ext m _ (fun k => 1 + - s * f k)), !sum_to_add, !sum_to_scale in Hle.
    - specialize (Hshift m). specialize (Hperiod O). rewrite Nat.add_0_r in Hperiod.
      setoid_replace (sum_to m (fun k => f (pred k))) with (sum_to m f) in Hle; lra.
    - intros k _. rewrite has_period_mod, (sign_function_mul f Hf), Ha by assumption. lra. }
  pose proof (Hsigned 1). pose proof (Hsigned (-1)). unfold abs_le in *. lra.
Qed.

Theorem partial_sums_bounded f a m :
  sign_function f -> f a == -1 -> (0 < m)%nat -> has_period f m ->
  exists b, forall n, abs_le (sum_to n f) (nat_rat b).
Proof.
  intros Hf Ha Hm Hperiod.
  destruct (coprime_period_exists f a m Hf Ha Hm Hperiod) as (b & Hb & Hperiod' & Hcoprime).
  exists b. induction n as [n IH] using lt_wf_ind. destruct (le_dec n b) as [Hshort | Hlong].
  - pose proof (sum_to_abs_le n f (fun _ => 1) (fun k _ => sign_function_abs_le f k Hf)) as Hsum.
    rewrite sum_to_const in Hsum. apply nat_rat_le in Hshort. unfold abs_le in *. lra.
  - replace n with (b + (n - b))%nat by lia.
    rewrite sum_to_split, (period_sum_zero f a b), Qplus_0_l, (sum_to_ext _ _ f) by auto.
    apply IH. lia.
Qed.
