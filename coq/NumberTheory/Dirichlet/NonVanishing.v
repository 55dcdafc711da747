(** The partial sums of the series of [f n / n] stay away from zero, for a sign function [f] with
    bounded partial sums: a finite form of L(1, f) > 0.

    Summing the divisor sums of [f] twice, up to [N], gives at least about [N^(3/2)], because of
    the squares. It also gives [N^2 / 2] times the series, with an error of order [N^(4/3)]. *)

From Coq Require Import Arith QArith Lia Lqa.
From Wpcert Require Import NumberTheory.Dirichlet.Numbers NumberTheory.Dirichlet.Sums.
From Wpcert Require Import NumberTheory.Dirichlet.Periodic NumberTheory.Dirichlet.DivisorSum.

Local Open Scope Q_scope.

Definition l_series (f : nat -> Q) (n : nat) : Q := sum_to n (fun k => f k * recip k).

Lemma l_series_tail f B a b : (forall n, abs_le (sum_to n f) B) -> (a <= b)%nat ->
  abs_le (l_series f b - l_series f a) (2 * B * recip (S a)).
Proof.
  intros Hbounded. apply abel_bound; [assumption |].
  intros k. split; [apply recip_nonneg | apply recip_le; lia].
Qed.

(** * The weight of a divisor in the double sum *)

Definition quotient_sum (N d : nat) : Q := sum_to N (fun n => nat_rat (n / d)).

Lemma quotient_sum_falls N d : 0 <= quotient_sum N (S (S d)) <= quotient_sum N (S d).
Proof.
  split; [apply sum_to_nonneg; intros n _; apply nat_rat_nonneg |].
  apply sum_to_le. intros n _. apply nat_rat_le, quotient_ge; [lia |].
  pose proof (quotient_bounds n (S (S d))). lia.
Qed.

Lemma quotient_sum_closed N d : (0 < d)%nat ->
  2 * quotient_sum N d
  == nat_rat (N / d) * (2 * nat_rat (S N) - nat_rat d * (nat_rat (N / d) + 1)).
Proof.
  intros Hd. unfold quotient_sum. induction N as [| N IH]; cbn [sum_to].
  - rewrite Nat.div_small, nat_rat_zero by assumption. lra.
  - rewrite (nat_rat_succ (S N)).
    destruct (quotient_succ N d Hd) as [[Hexact ->] | [_ ->]]; [| lra].
    rewrite Hexact in *. autorewrite with nat_rat in *. lra.
Qed.

Lemma quotient_sum_estimate N d : (0 < d)%nat ->
  abs_le (2 * quotient_sum N d - nat_rat (S N) * nat_rat (S N) * recip d + nat_rat (S N))
    (nat_rat d).
Proof.
  intros Hd. rewrite (quotient_sum_closed N d Hd).
  set (r := nat_rat (S N) - nat_rat d * nat_rat (N / d)).
  assert (0 <= r <= nat_rat d) as Hr.
  { destruct (quotient_bounds N d Hd) as [Hlow%nat_rat_le Hhigh%nat_rat_le].
    unfold r. autorewrite with nat_rat in *. lra. }
  assert (0 <= r * recip d <= 1) as Hratio.
  { split; [apply le_mul_recip | apply mul_recip_le]; (assumption || lra). }
  assert (abs_le (r * (1 - r * recip d)) (nat_rat d * 1)) as Hproduct.
  { apply abs_le_mul; unfold abs_le; lra. }
  rewrite Qmult_1_r in Hproduct. revert Hproduct. apply abs_le_proper; [| reflexivity].
  pose proof (nat_rat_pos d Hd). unfold r, recip. field. lra.
Qed.

Lemma quotient_sum_le N d :
  (0 < d)%nat -> quotient_sum N d <= nat_rat (S N) * nat_rat (S N) * recip d.
Proof.
  intros Hd. apply Qle_trans with (sum_to (S N) (fun _ => nat_rat (S N) * recip d)).
  - apply Qle_trans with (quotient_sum (S N) d).
    + pose proof (nat_rat_nonneg (S N / d)). unfold quotient_sum. cbn [sum_to]. lra.
    + apply sum_to_le. intros n [_ Hn%nat_rat_le]. pose proof (quotient_le_recip n d Hd).
      pose proof (scale_le _ _ _ (recip_nonneg d) Hn). lra.
  - rewrite sum_to_const. lra.
Qed.

(** * The double sum, from below and from above *)

Lemma double_sum_lower f J : sign_function f ->
  let N := (J * J + J * J)%nat in nat_rat (J * J * J) <= sum_to N (fun d => f d * quotient_sum N d).
Proof.
  intros Hf N. apply Qle_trans with (sum_to N (fun n => sum_to n (divisor_sum f))).
  - unfold N. rewrite sum_to_split, nat_rat_mul, <- sum_to_const, <- (Qplus_0_l (sum_to _ _)).
    apply Qplus_le_compat.
    + apply sum_to_nonneg. intros n _. apply (divisor_sums_ge_root f 0); [assumption | lia].
    + apply sum_to_le. intros n _. apply divisor_sums_ge_root; [assumption | lia].
  - rewrite (sum_to_ext N _ _ (fun n Hn => divisor_sums_by_divisor f n N (proj2 Hn))), sum_to_swap.
    apply sum_to_le. intros d _. rewrite sum_to_scale. apply Qle_refl.
Qed.

Lemma double_sum_head f N D : sign_function f ->
  2 * sum_to D (fun d => f d * quotient_sum N d) + nat_rat (S N) * sum_to D f
  <= nat_rat (S N) * nat_rat (S N) * l_series f D + nat_rat D * nat_rat D.
Proof.
  intros Hf. unfold l_series. rewrite <- (sum_to_const D), <- !sum_to_scale, <- !sum_to_add.
  apply sum_to_le. intros d [Hd HD%nat_rat_le].
  destruct (abs_le_mul _ _ _ _ (sign_function_abs_le f d Hf) (quotient_sum_estimate N d Hd)). lra.
Qed.

(** The divisors up to [D] are estimated one by one and the others by Abel's inequality. *)
Lemma double_sum_upper f B N D X :
  sign_function f -> (forall n, abs_le (sum_to n f) B) -> (D <= N)%nat -> (D <= X)%nat ->
  let M := nat_rat (S N) in
  2 * sum_to N (fun d => f d * quotient_sum N d)
  <= M * M * l_series f X + M * B + nat_rat D * nat_rat D + 6 * B * (M * M * recip (S D)).
Proof.
  intros Hf Hbounded HN HX M.
  assert (0 <= B) as HB by apply (Hbounded O).
  assert (0 <= M) as HM by apply nat_rat_nonneg.
  pose proof (double_sum_head f N D Hf) as Hhead.
  destruct (abel_bound f (quotient_sum N) B D N Hbounded (quotient_sum_falls N) HN) as [_ Htail].
  pose proof (scale_le B _ _ HB (quotient_sum_le N (S D) (Nat.lt_0_succ D))) as Hfirst.
  destruct (abs_le_scale M _ _ HM (Hbounded D)) as [Hsigns _].
  destruct (abs_le_scale M _ _ HM (abs_le_scale M _ _ HM (l_series_tail f B D X Hbounded HX)))
    as [Hseries _].
  unfold M in *. lra.
Qed.

(** With [J = t^3] and [D = t^4] the main term has degree 9 in [t] and each error at most 8. *)
Lemma double_sum_parameters b : exists J D E : nat,
  let M := S (J * J + J * J) in
  (D < M /\ M * M <= S D * E /\ 1 + M * b + D * D + 6 * b * E <= 2 * (J * J * J))%nat.
Proof.
  assert (exists t, 29 * b < t)%nat as [t Ht] by eauto.
  exists (t ^ 3)%nat, (t ^ 4)%nat, (9 * t ^ 8)%nat.
  assert (forall i j, i <= j -> t ^ i <= t ^ j)%nat as Hpower.
  { intros i j. apply Nat.pow_le_mono_r. lia. }
  rewrite <- !Nat.pow_add_r. cbn [Nat.add]. set (M := S (t ^ 6 + t ^ 6)). cbv zeta.
  assert (1 <= t ^ 4 <= t ^ 6 /\ t ^ 6 <= t ^ 8)%nat as Hchain.
  { repeat split; [apply (Hpower O) | apply Hpower ..]; lia. }
  assert (M <= 3 * t ^ 6)%nat as HM by lia.
  pose proof (Nat.mul_le_mono _ _ _ _ HM HM) as Hsquare.
  assert (t ^ 6 * t ^ 6 = t ^ 4 * t ^ 8)%nat as Htwelve by now rewrite <- !Nat.pow_add_r.
  assert (M * b <= 3 * t ^ 8 * b)%nat as Hlinear by (apply Nat.mul_le_mono_r; lia).
  assert (S (29 * b) * t ^ 8 <= t ^ 9)%nat as Hmain by now apply Nat.mul_le_mono_r.
  clear Hpower. revert Hchain HM Hsquare Htwelve Hlinear Hmain. unfold M.
  generalize (t ^ 4)%nat (t ^ 6)%nat (t ^ 8)%nat (t ^ 9)%nat. lia.
Qed.

Theorem l_series_positive f b :
  sign_function f -> (forall n, abs_le (sum_to n f) (nat_rat b)) ->
  exists K D, 0 <= K /\ forall X, (D <= X)%nat -> 1 <= K * l_series f X.
Proof.
  intros Hf Hbounded. destruct (double_sum_parameters b) as (J & D & E & HD & HE & Hmain).
  pose proof (double_sum_lower f J Hf) as Hlower. cbv zeta in Hlower.
  set (N := (J * J + J * J)%nat) in *. clearbody N.
  exists (nat_rat (S N) * nat_rat (S N)), D.
  split; [rewrite <- nat_rat_mul; apply nat_rat_nonneg |]. intros X HX.
  pose proof (double_sum_upper f _ N D X Hf Hbounded ltac:(lia) HX) as Hupper. cbv zeta in Hupper.
  apply nat_rat_le in HE, Hmain. rewrite !nat_rat_mul in HE. apply mul_recip_le in HE; [| lia].
  apply (scale_le _ _ _ (nat_rat_nonneg b)) in HE.
  rewrite !nat_rat_add, !nat_rat_mul in Hmain. rewrite !nat_rat_mul in Hlower.
  change (nat_rat 1) with 1 in Hmain. change (nat_rat 2) with 2 in Hmain.
  change (nat_rat 6) with 6 in Hmain. lra.
Qed.
