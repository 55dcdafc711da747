(** Sums and products of any length, as cut formulas. *)

From Coq Require Import QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.Goedel Construction.Cut.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.
From Wpcert Require Import Expressiveness.Beta Expressiveness.Goedel Expressiveness.Cut.
Local Open Scope Q_scope.

(** An operation on terms, on rationals and on values, where the last is the limit of the second. *)
Record Approximates (combine : Term -> Term -> Term) (op : Q -> Q -> Q)
    (vop : Value -> Value -> Value) : Prop := {
  combine_denotes : forall n s a b q r,
    denotes n s a q -> denotes n s b r -> denotes n s (combine a b) (op q r);
  op_mono : forall q r d, 0 <= q <= r -> 0 <= d -> 0 <= op q d <= op r d;
  op_sound : forall u v d e,
    0 <= d -> 0 <= e -> vle (finite d) u -> vle (finite e) v -> vle (finite (op d e)) (vop u v);
  op_complete : forall u v (q : Scalar), below (vop u v) q ->
    exists d e : Scalar, zero_or_below u d /\ zero_or_below v e /\ q < op d e
}.

Lemma approximates_add : Approximates TAdd Qplus vadd.
Proof.
  split; [apply denotes_add | intros; lra | apply finite_vle_vadd | apply below_vadd_scalars].
Qed.

Lemma approximates_mul : Approximates TMul Qmult vmul.
Proof.
  split; [apply denotes_mul | intros; nra | apply finite_vle_vmul |].
  intros u v q (d & e & Hd & He & Hq)%below_vmul_scalars. exists d, e. unfold zero_or_below. auto.
Qed.

Section Fold.
  Context {combine op vop} (Hop : Approximates combine op vop).
  Variables (unit : nat) (v total : nat -> Value).
  Hypothesis total_zero : total O = finite (of_nat unit).
  Hypothesis total_succ : forall n, total (S n) = vop (total n) (v n).

  (** [z] starts at the unit, and each step takes in a rational under the next operand. *)
  Definition partial_results (n : nat) (z : nat -> Scalar) : Prop :=
    of_nat unit == z O /\
    forall u, (u < n)%nat -> exists d : Scalar, op (z u) d == z (S u) /\ zero_or_below (v u) d.

  Lemma partial_results_sound n z : partial_results n z -> vle (finite (z n)) (total n).
  Proof.
    intros [Hfirst Hsteps]. induction n as [| n IH].
    - rewrite total_zero, Hfirst. reflexivity.
    - destruct (Hsteps n (le_n _)) as (d & <- & Hd%zero_or_below_vle). rewrite total_succ.
      apply (op_sound _ _ _ Hop); auto using rational_nonneg.
  Qed.

  Lemma partial_results_extend n z (d : Scalar) : partial_results n z -> zero_or_below (v n) d ->
    exists z', partial_results (S n) z' /\ op (z n) d == z' (S n).
  Proof.
    intros [Hfirst Hsteps] Hd. exists (fun u => if u <=? n then z u else scalar (op (z n) d)).
    assert (op (z n) d == rational (if S n <=? n then z (S n) else scalar (op (z n) d))) as Hlast.
    { destruct (Nat.leb_spec (S n) n); [lia |]. symmetry. apply scalar_value.
      apply (op_mono _ _ _ Hop _ (z n)); auto using rational_nonneg, Qle_refl. }
    split; [split; [exact Hfirst |] | exact Hlast]. intros u Hu. rewrite (proj2 (Nat.leb_le u n)) by lia.
    destruct (Nat.eq_dec u n) as [-> | Hother]; [eauto |].
    rewrite (proj2 (Nat.leb_le (S u) n)) by lia. apply Hsteps. lia.
  Qed.

  Lemma partial_results_complete n : forall q : Scalar,
    zero_or_below (total n) q -> exists z, partial_results n z /\ q <= z n.
  Proof.
    assert (forall w, zero_or_below w (natural 0)) as Hzero by now left.
    induction n as [| n IH]; intros q Hq.
    - exists (fun _ => natural unit). unfold partial_results. rewrite natural_value.
      split; [split; [reflexivity | lia] |]. apply zero_or_below_vle in Hq. rewrite total_zero in Hq.
      apply finite_le; [apply of_nat_nonneg | exact Hq].
    - rewrite total_succ in Hq. destruct Hq as [Hq | (d & e & Hd & He & Hq)%(op_complete _ _ _ Hop)].
      + destruct (IH _ (Hzero _)) as (z & Hz & _).
        destruct (partial_results_extend n z _ Hz (Hzero _)) as (z' & Hz' & _).
        exists z'. rewrite Hq. auto using rational_nonneg.
      + destruct (IH d Hd) as (z & Hz & Hle).
        destruct (partial_results_extend n z e Hz He) as (z' & Hz' & Hlast). exists z'.
        pose proof (op_mono _ _ _ Hop d (z n) e (conj (rational_nonneg d) Hle) (rational_nonneg e)).
        split; [exact Hz' | lra].
  Qed.

  Lemma below_total n (q : Scalar) :
    below (total n) q <-> exists code, partial_results n (rbeta code) /\ q < rbeta code n.
  Proof.
    split.
    - intros (r & Hless & [Hr Hle]%below_to_scalar)%below_open.
      destruct (partial_results_complete n _ Hr) as (z & [Hfirst Hsteps] & Hlast).
      destruct (rbeta_encodes z (S n)) as [code Hcode]. exists code. unfold partial_results.
      rewrite !Hcode by lia. repeat split; [exact Hfirst | | lra].
      intros u Hu. rewrite !Hcode by lia. auto.
    - intros (code & Hresults%partial_results_sound & Hless). eauto using below_of_finite_vle.
  Qed.

  Lemma cuts_at_fold c s i count n f : (i < c)%N -> denotes c s count (of_nat n) ->
    (forall j, cuts_at c (update s i (natural j)) f (v j)) ->
    cuts_at c s (CutFold combine (TNat unit) c i count f) (total n).
  Proof.
    intros Hi Hcount Hf t Hagree. rewrite below_total.
    transitivity (is_natural (of_nat n) /\ exists code (last : Scalar), t c < last /\
      of_nat unit == rbeta code 0 /\ last == rbeta code n /\
      forall u, (u < n)%nat -> exists z d : Scalar,
        z == rbeta code u /\ op z d == rbeta code (S u) /\ zero_or_below (v u) d).
    { unfold CutFold. repeat read_arithmetic.
      1-3: apply holds_RElem; denotation.
      - apply holds_RElem; [| | apply (combine_denotes _ _ _ Hop)]; denotation.
      - rewrite holds_let_var, !(update_other _ _ _ (c + 3)%N), update_same by lia.
        apply (holds_ZeroOrUnder _ _ _ _ _ _ _ (Hf _)); [apply agree_update; agreement | lia |].
        cbn [eval]. rewrite update_other, update_same by lia. reflexivity. }
    split.
    - intros (_ & code & last & Hless & Hfirst & Hlast & Hsteps). exists code.
      repeat split; [exact Hfirst | | lra]. intros u (z & d & ->%scalar_ext & Hd)%Hsteps. eauto.
    - intros (code & [Hfirst Hsteps] & Hless). split; [now exists n |]. exists code, (rbeta code n).
      repeat split; try assumption. intros u [d Hd]%Hsteps. now exists (rbeta code u), d.
  Qed.
End Fold.

Lemma cuts_at_fold_fraction combine neutral c s i count q f :
  denotes c s count q -> ~ is_natural q -> cuts_at c s (CutFold combine neutral c i count f) (finite 0).
Proof.
  intros Hcount Hfraction t Hagree. split; [intros [Hnatural _] | intros []%not_below_zero].
  exfalso. apply Hfraction. revert Hnatural. apply holds_Natural. denotation.
Qed.

Section Blocks.
  Variables (c : N) (s : State) (i : N) (f : Formula) (v : nat -> Value).
  Hypothesis index_below : (i < c)%N.
  Hypothesis operands : forall j, cuts_at c (update s i (natural j)) f (v j).

  Theorem cuts_at_product_below count n :
    denotes c s count (of_nat n) -> cuts_at c s (CutProductBelow c i count f) (vproduct v n).
  Proof. intro Hcount. now apply (cuts_at_fold approximates_mul 1 v (vproduct v)). Qed.

  Lemma cuts_at_up_to combine neutral fold last q : denotes c s last q ->
    (forall n, denotes c s (TSucc last) (of_nat n) ->
       cuts_at c s (CutFold combine neutral c i (TSucc last) f) (fold v n)) ->
    cuts_at c s (CutFold combine neutral c i (TSucc last) f) (up_to fold q v).
  Proof.
    intros Hlast Hfold. destruct (classic (is_natural q)) as [[n Hn] | Hfraction].
    - rewrite (up_to_natural _ _ _ n Hn). eauto using denotes_succ, denotes_equal.
    - rewrite up_to_not_natural by exact Hfraction.
      apply (cuts_at_fold_fraction _ _ _ _ _ _ (q + 1)); [denotation |].
      pose proof (denotes_nonneg _ _ _ _ Hlast). intros [[| n] Hn]; [change (of_nat 0) with 0 in Hn; lra |].
      apply Hfraction. exists n. rewrite of_nat_succ in Hn. lra.
  Qed.

  Theorem cuts_at_sum last q : denotes c s last q -> cuts_at c s (CutSum c i last f) (up_to vsum q v).
  Proof.
    intro Hlast. apply cuts_at_up_to; [exact Hlast |]. intros n Hn.
    now apply (cuts_at_fold approximates_add 0 v (vsum v)).
  Qed.

  Theorem cuts_at_product last q :
    denotes c s last q -> cuts_at c s (CutProduct c i last f) (up_to vproduct q v).
  Proof. intro Hlast. apply cuts_at_up_to; [exact Hlast | apply cuts_at_product_below]. Qed.
End Blocks.
