(** Cantor's pairing and Goedel's beta function: every finite sequence of
    naturals, or of non-negative rationals, has exactly one least code. *)

From Coq Require Import ZArith QArith Lqa Lia Wf_nat Classical.
From Wpcert Require Import Spec Theory.Value.
Local Open Scope nat_scope.

(** * Pairs *)

Fixpoint triangle (n : nat) : nat := match n with O => 0 | S m => triangle m + n end.

Definition pairing (a b : nat) : nat := triangle (a + b) + b.

Fixpoint unpairing (n : nat) : nat * nat :=
  match n with
  | O => (0, 0)
  | S n => match unpairing n with (O, b) => (S b, 0) | (S a, b) => (a, S b) end
  end.

Lemma pairing_double a b : pairing a b + pairing a b = (a + b) * S (a + b) + (b + b).
Proof. unfold pairing. induction (a + b) as [| n IH]; cbn [triangle]; lia. Qed.

Lemma pairing_next_diagonal b : pairing (S b) 0 = S (pairing 0 b).
Proof. unfold pairing. rewrite !Nat.add_0_r. cbn [triangle Nat.add]. lia. Qed.

Lemma pairing_next a b : pairing a (S b) = S (pairing (S a) b).
Proof. unfold pairing. rewrite !Nat.add_succ_r. reflexivity. Qed.

Lemma pairing_unpairing n : pairing (fst (unpairing n)) (snd (unpairing n)) = n.
Proof.
  induction n as [| n IH]; [reflexivity |]. cbn [unpairing].
  destruct (unpairing n) as [[| a] b]; rewrite <- IH; [apply pairing_next_diagonal | apply pairing_next].
Qed.

Lemma unpairing_pairing a b : unpairing (pairing a b) = (a, b).
Proof.
  remember (pairing a b) as n eqn:Hn. revert a b Hn.
  induction n as [| n IH]; intros [| a] [| b]; rewrite ?pairing_next, ?pairing_next_diagonal;
    try easy; intros [= Hn%IH]; cbn [unpairing]; rewrite Hn; reflexivity.
Qed.

(** * Sequences of naturals *)

Definition beta (code i : nat) : nat := fst (unpairing code) mod S (S i * snd (unpairing code)).

Lemma common_multiple k : exists b, 0 < b /\ forall d, 0 < d <= k -> exists e, b = d * e.
Proof.
  induction k as [| k (b & Hpositive & Hdivides)]; [exists 1; split; [| intros]; lia |].
  exists (S k * b). split; [lia |]. intros d Hd. destruct (Nat.eq_dec d (S k)) as [-> | Hother]; [eauto |].
  destruct (Hdivides d) as [e ->]; [lia |]. exists (S k * e). lia.
Qed.

Lemma finite_sequence_bounded (v : nat -> nat) k : exists m, forall i, i < k -> v i <= m.
Proof.
  induction k as [| k [m Hm]]; [exists 0; lia |]. exists (m + v k). intros i Hi.
  specialize (Hm i). destruct (Nat.eq_dec i k) as [-> |]; lia.
Qed.

(** The Chinese remainder theorem; [all] is a common multiple of the moduli so far. *)
Lemma simultaneous_remainders (m v : nat -> Z) k :
  (forall i, 0 < m i)%Z -> (forall i j, i < j < k -> exists x y, (x * m i + y * m j = 1)%Z) ->
  exists a, (0 <= a)%Z /\ forall i, i < k -> (m i | a - v i)%Z.
Proof.
  intros Hpositive Hcoprime.
  enough (forall n, n <= k -> exists a all, (0 <= a /\ 0 < all)%Z /\
    (forall i, i < n -> (m i | a - v i)%Z /\ (m i | all)%Z) /\
    forall j, n <= j < k -> exists x y, (x * all + y * m j = 1)%Z) as Hall.
  { destruct (Hall k (le_n k)) as (a & all & [Ha _] & Hsolves & _). exists a. firstorder. }
  induction n as [| n IH]; intro Hn.
  - exists 0%Z, 1%Z. split; [lia | split; [lia |]]. intros j _. exists 1%Z, 0%Z. lia.
  - destruct IH as (a & all & [Ha Hall] & Hsolves & Hinverse); [lia |].
    destruct (Hinverse n) as (x & y & Hunit); [lia |]. pose proof (Hpositive n) as Hm.
    pose proof (Z.mod_pos_bound (x * (v n - a)) (m n) Hm) as Hstep.
    exists (a + all * ((x * (v n - a)) mod m n))%Z, (all * m n)%Z. split; [nia | split].
    + intros i Hi. destruct (Nat.eq_dec i n) as [-> | Hother].
      * split; [| apply Z.divide_factor_r]. rewrite Z.mod_eq by lia.
        exists (- y * (v n - a) - all * (x * (v n - a) / m n))%Z.
        apply (f_equal (Z.mul (v n - a))) in Hunit. lia.
      * destruct (Hsolves i) as [[p Hp] [q ->]]; [lia |].
        split; [exists (p + q * ((x * (v n - a)) mod m n))%Z | exists (q * m n)%Z]; lia.
    + intros j Hj. destruct (Hinverse j) as (p & q & Hfirst); [lia |].
      destruct (Hcoprime n j) as (r & t & Hsecond); [lia |].
      exists (p * r)%Z, (q + p * all * t)%Z. apply (f_equal (Z.mul (p * all))) in Hsecond. lia.
Qed.

Theorem beta_encodes (v : nat -> nat) k : exists code, forall i, i < k -> beta code i = v i.
Proof.
  destruct (finite_sequence_bounded v k) as [top Htop].
  destruct (common_multiple (k + S top)) as (b & Hpositive & Hdivides).
  assert (top < b) as Hlarge by (destruct (Hdivides (S top)) as [[| e] ->]; lia).
  destruct (simultaneous_remainders (fun i => Z.of_nat (S (S i * b))) (fun i => Z.of_nat (v i)) k)
    as (a & Ha & Hsolves); [lia | |].
  - intros i j Hij. destruct (Hdivides (j - i)) as [e ->]; [lia |].
    rewrite !Nat2Z.inj_succ, !Nat2Z.inj_mul, !Nat2Z.inj_succ, Nat2Z.inj_sub by lia.
    set (I := Z.succ (Z.of_nat i)). set (J := Z.succ (Z.of_nat j)).
    exists (- J * J * Z.of_nat e)%Z, (1 + I * J * Z.of_nat e)%Z. unfold I, J. ring.
  - exists (pairing (Z.to_nat a) b). intros i Hi. unfold beta. rewrite unpairing_pairing. cbn [fst snd].
    destruct (Hsolves i Hi) as [q Hq]. specialize (Htop i Hi).
    assert (v i < S (S i * b)) as Hsmall by lia. revert Hq Hsmall. generalize (S (S i * b)).
    intros m Hq Hsmall. symmetry. apply (Nat.mod_unique _ _ (Z.to_nat q)); [exact Hsmall |].
    assert (0 <= q)%Z by nia. apply Nat2Z.inj.
    rewrite Nat2Z.inj_add, Nat2Z.inj_mul, !Z2Nat.id by assumption. lia.
Qed.

(** * Sequences of rationals *)

Definition numbered_scalar (n : nat) : Scalar :=
  scalar (of_nat (fst (unpairing n)) / (of_nat (snd (unpairing n)) + 1)).

Definition rbeta (code i : nat) : Scalar := numbered_scalar (beta code i).

Lemma ratio_pairing p q r : (r == numbered_scalar (pairing p q) <-> r * (of_nat q + 1) == of_nat p)%Q.
Proof.
  unfold numbered_scalar. rewrite unpairing_pairing. cbn [fst snd].
  pose proof (of_nat_nonneg p). pose proof (of_nat_nonneg q).
  rewrite scalar_value by (apply Qle_shift_div_l; lra).
  split; [intros -> | intros <-]; field; lra.
Qed.

Lemma ratio_onto (r : Scalar) : exists n, numbered_scalar n = r.
Proof.
  exists (pairing (Z.to_nat (Qnum r)) (Pos.to_nat (Qden r) - 1)). symmetry.
  apply scalar_ext, ratio_pairing. rewrite <- of_nat_succ.
  pose proof (rational_nonneg r) as Hsign. destruct (rational r) as [n d].
  unfold Qle in Hsign. unfold Qeq, of_nat. cbn [Qnum Qden Qmult inject_Z] in *.
  rewrite Z2Nat.id by lia. replace (Z.of_nat _) with (Z.pos d); lia.
Qed.

Lemma finite_choice (R : nat -> nat -> Prop) k :
  (forall i, exists n, R i n) -> exists v, forall i, i < k -> R i (v i).
Proof.
  intro Htotal. induction k as [| k [v Hv]]; [exists (fun i => i); lia |].
  destruct (Htotal k) as [n Hn]. exists (fun i => if i =? k then n else v i). intros i Hi.
  destruct (Nat.eqb_spec i k) as [-> | Hother]; [exact Hn | apply Hv; lia].
Qed.

Theorem rbeta_encodes (v : nat -> Scalar) k : exists code, forall i, i < k -> rbeta code i = v i.
Proof.
  destruct (finite_choice (fun i n => numbered_scalar n = v i) k) as [w Hw]; [intro; apply ratio_onto |].
  destruct (beta_encodes w k) as [code Hcode]. exists code. intros i Hi.
  unfold rbeta. rewrite Hcode; auto.
Qed.

(** * Least codes *)

Section LeastCodes.
  Context {A : Type} (decode : nat -> nat -> A).

  Definition least_code (len code : nat) : Prop :=
    forall other, (forall i, i < len -> decode code i = decode other i) -> code <= other.

  Lemma least_code_exists len (v : nat -> A) :
    (exists code, forall i, i < len -> decode code i = v i) ->
    exists code, least_code len code /\ forall i, i < len -> decode code i = v i.
  Proof.
    intro Hsome. apply dec_inh_nat_subset_has_unique_least_element in Hsome; [| intro; apply classic].
    destruct Hsome as (code & [Hcode Hleast] & _). exists code. split; [| exact Hcode].
    intros other Hsame. apply Hleast. intros i Hi. rewrite <- Hsame; auto.
  Qed.

  Lemma least_code_unique len code other : least_code len code -> least_code len other ->
    (forall i, i < len -> decode code i = decode other i) -> code = other.
  Proof.
    intros Hcode Hother Hsame. apply Nat.le_antisymm; [auto |].
    apply Hother. intros i Hi. symmetry. auto.
  Qed.
End LeastCodes.
