(** An expectation whose value is irrational: sup x. [x x < 2] x. *)

From Coq Require Import ZArith QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value.
Local Open Scope Q_scope.

Definition ESquareRootTwo : Exp :=
  let x := TVar 0%N in ESup 0%N (EGuard (GLt (TMul x x) (TNum 2 1)) (ETerm x)).

Lemma below_square_root_two s q : 0 <= q ->
  (below (sem ESquareRootTwo s) q <-> exists r, q < r /\ r * r < 2).
Proof.
  intro Hq. unfold ESquareRootTwo. cbn [sem]. rewrite below_vsup. split.
  - intros [Hnegative | [r Hr]]; [lra |]. exists r.
    destruct (test _ _) eqn:Hsquare; apply below_finite in Hr; [| lra].
    apply test_lt in Hsquare. split; [cbn in Hr; lra | exact Hsquare].
  - intros (r & Hlt & Hsquare). right. exists (scalar r).
    assert (Hr : scalar r == r) by (apply scalar_value; lra).
    rewrite (proj2 (test_lt _ _ _)); cbn [eval]; rewrite update_same, Hr; [| exact Hsquare].
    apply below_finite. auto.
Qed.

(** One step of the iteration that approaches the root from below. *)
Local Lemma closer_to_root q : 0 <= q -> q * q < 2 ->
  exists r, q < r /\ r * r < 2 /\ (2 - r * r) * 2 <= 2 - q * q.
Proof.
  intros Hq Hsquare. set (r := (2 * q + 2) / (q + 2)).
  assert (Hr : r * (q + 2) == 2 * q + 2) by (unfold r; field; lra).
  assert (Hgap : (2 - r * r) * ((q + 2) * (q + 2)) == 2 * (2 - q * q)) by (unfold r; field; lra).
  assert (Hlarge : 4 <= (q + 2) * (q + 2)) by nra.
  exists r. clearbody r. split; [clear Hgap Hlarge; nra |]. split;
    revert Hgap Hlarge Hsquare; generalize (r * r) (q * q) ((q + 2) * (q + 2)); clear; intros; nra.
Qed.

Local Lemma square_above m : 0 <= m < 2 -> exists r, 0 <= r /\ m < r * r < 2.
Proof.
  intro Hm. destruct (archimedean 2 ((2 - m) / 2)) as [n Hn]; [apply Qlt_shift_div_l; lra |].
  set (step := (2 - m) / 2) in *. assert (Hstep : step * 2 == 2 - m) by (unfold step; field).
  assert (Hprogress : forall k, exists r, 0 <= r /\ r * r < 2 /\ (m < r * r \/ of_nat k * step <= r * r)).
  { induction k as [| k (q & Hq & Hsquare & IH)].
    - exists 0. change (of_nat 0) with 0. lra.
    - destruct (closer_to_root q Hq Hsquare) as (r & Hr). exists r. rewrite of_nat_succ. lra. }
  destruct (Hprogress n) as (r & Hr). exists r. lra.
Qed.

Theorem square_root_two_squared s : vmul (sem ESquareRootTwo s) (sem ESquareRootTwo s) = finite 2.
Proof.
  apply value_ext. intros q Hq. rewrite below_finite_nonneg by lra. split.
  - rewrite below_vmul. intros [Hnegative | (d & e & Hd & He & Hbd & Hbe & Hlt)]; [lra |].
    apply below_square_root_two in Hbd, Hbe; try assumption.
    destruct Hbd as (r & Hdr & Hr), Hbe as (t & Het & Ht).
    pose proof (product_le_product d e r t). destruct (Qlt_le_dec r t).
    + pose proof (product_le_product r t t t). lra.
    + pose proof (product_le_product r t r r). lra.
  - intro Hlt. destruct (square_above q) as (r & Hr & Hlow & Hhigh); [lra |].
    assert (Hbelow : below (sem ESquareRootTwo s) r).
    { apply below_square_root_two; [exact Hr |]. destruct (closer_to_root r Hr Hhigh) as (t & Ht). exists t. tauto. }
    apply (below_vmul_intro _ _ r r); auto with qarith.
Qed.

Local Lemma no_integer_root (d : Z) : (0 <= d -> forall n, 0 <= n -> 0 < d -> n * n <> 2 * (d * d))%Z.
Proof.
  intro Hd. pattern d. apply Z_lt_induction; [| exact Hd]. clear. intros d IH n Hn Hd Hsquare.
  assert (Hbetween : (d < n < 2 * d)%Z) by (clear IH; nia).
  apply (IH (n - d)%Z ltac:(lia) (2 * d - n)%Z); lia.
Qed.

Theorem square_root_two_irrational s q : sem ESquareRootTwo s <> finite q.
Proof.
  intro Hrational. pose proof (square_root_two_squared s) as Hsquare.
  rewrite Hrational, <- finite_clip, vmul_finite in Hsquare by apply clip_nonneg.
  pose proof (clip_nonneg q) as Hsign.
  apply finite_injective in Hsquare; [| apply Qmult_le_0_compat; exact Hsign | lra].
  destruct (clip q) as [n d]. unfold Qeq, Qle in *. cbn [Qmult Qnum Qden] in *.
  apply (no_integer_root (Z.pos d) ltac:(lia) n); lia.
Qed.
