(** Arithmetic on rationals and infinity, as expressions over rationals alone.

    A value is a condition under which it is infinite, and a number for the other
    case. Conditions that are settled by the syntax disappear, so an expectation
    without infinity leaves nothing but its number. *)

From Coq Require Import QArith Lqa Classical.
From Wpcert Require Import Spec Theory.Transformer Bounds.Rules Obligations.Arithmetic.

(** * Conditions that may be settled *)

Inductive Truth : Type := Surely | Never | Whenever (P : Prop).

Definition is_so (t : Truth) : Prop := match t with Surely => True | Never => False | Whenever P => P end.

Definition truth_not (t : Truth) : Truth :=
  match t with Surely => Never | Never => Surely | Whenever P => Whenever (~ P) end.

Definition truth_and (t u : Truth) : Truth :=
  match t, u with
  | Never, _ | _, Never => Never
  | Surely, w | w, Surely => w
  | Whenever P, Whenever R => Whenever (P /\ R)
  end.

Definition truth_or (t u : Truth) : Truth :=
  match t, u with
  | Surely, _ | _, Surely => Surely
  | Never, w | w, Never => w
  | Whenever P, Whenever R => Whenever (P \/ R)
  end.

Definition truth_implies (t u : Truth) : Truth :=
  match t, u with
  | Never, _ | _, Surely => Surely
  | Surely, w => w
  | Whenever P, w => Whenever (P -> is_so w)
  end.

Lemma is_so_not t : is_so (truth_not t) <-> ~ is_so t.
Proof. destruct t; simpl; tauto. Qed.

Lemma is_so_and t u : is_so (truth_and t u) <-> is_so t /\ is_so u.
Proof. destruct t, u; simpl; tauto. Qed.

Lemma is_so_or t u : is_so (truth_or t u) <-> is_so t \/ is_so u.
Proof. destruct t, u; simpl; tauto. Qed.

Lemma is_so_implies t u : is_so (truth_implies t u) <-> (is_so t -> is_so u).
Proof. destruct t, u; simpl; tauto. Qed.

(** * Values *)

(** [nonzero] follows from the other two, but is often shorter. *)
Record Extended : Type := { unbounded : Truth; nonzero : Truth; magnitude : Q }.

Definition extended (t : Truth) (q : Q) : Extended :=
  {| unbounded := t; nonzero := truth_or t (Whenever (0 < q)); magnitude := q |}.

Definition extended_bracket (P : Prop) : Extended :=
  {| unbounded := Never; nonzero := Whenever P; magnitude := iverson P |}.

Definition plain_numeral (n : N) (d : positive) : Q := Z.of_N n # d.

Definition extended_numeral (n : N) (d : positive) : Extended :=
  {| unbounded := Never; nonzero := match n with N0 => Never | _ => Surely end;
     magnitude := plain_numeral n d |}.

Definition extended_add (a b : Extended) : Extended :=
  extended (truth_or (unbounded a) (unbounded b)) (magnitude a + magnitude b).

Definition extended_mul (a b : Extended) : Extended :=
  {| unbounded := truth_or (truth_and (unbounded a) (nonzero b)) (truth_and (nonzero a) (unbounded b));
     nonzero := truth_and (nonzero a) (nonzero b);
     magnitude :=
       match truth_or (unbounded a) (unbounded b) with Surely => 0 | _ => magnitude a * magnitude b end |}.

Definition choose_by (t : Truth) (q r : Q) : Q :=
  match t with Surely => q | Never => r | Whenever P => branch P q r end.

Definition extended_monus (a b : Extended) : Extended :=
  extended (truth_and (unbounded a) (truth_not (unbounded b)))
    (choose_by (unbounded b) 0 (clip (magnitude a - magnitude b))).

Definition extended_min (a b : Extended) : Extended :=
  extended (truth_and (unbounded a) (unbounded b))
    (choose_by (unbounded a) (magnitude b)
      (choose_by (unbounded b) (magnitude a) (minimum (magnitude a) (magnitude b)))).

Definition extended_max (a b : Extended) : Extended :=
  extended (truth_or (unbounded a) (unbounded b)) (maximum (magnitude a) (magnitude b)).

Definition extended_branch (P : Prop) (a b : Extended) : Extended :=
  extended (truth_or (truth_and (Whenever P) (unbounded a)) (truth_and (Whenever (~ P)) (unbounded b)))
    (branch P (magnitude a) (magnitude b)).

Definition extended_le (a b : Extended) : Truth :=
  truth_implies (truth_not (unbounded b))
    (truth_and (truth_not (unbounded a)) (Whenever (magnitude a <= magnitude b))).

Definition extended_exceeds (a : Extended) (q : Q) : Prop :=
  is_so (truth_or (unbounded a) (Whenever (q < magnitude a))).

(** * Soundness *)

Definition has_value (a : Extended) (v : Value) : Prop :=
  0 <= magnitude a /\ (is_so (nonzero a) <-> is_so (unbounded a) \/ 0 < magnitude a) /\
  (is_so (unbounded a) /\ v = infinity \/ ~ is_so (unbounded a) /\ v = finite (magnitude a)).

Lemma extended_sound t q v :
  0 <= q -> (is_so t -> v = infinity) -> (~ is_so t -> v = finite q) -> has_value (extended t q) v.
Proof.
  intros Hsign Hinfinite Hfinite. split; [exact Hsign | split; [apply is_so_or |]].
  simpl. destruct (classic (is_so t)); auto.
Qed.

Lemma extended_finite_sound q r : 0 <= r -> q == r -> has_value (extended Never q) (finite r).
Proof. intros Hsign Heq. apply extended_sound; [lra | easy | intros _; now apply finite_eq]. Qed.

Lemma extended_bracket_sound (P R : Prop) : P <-> R -> has_value (extended_bracket P) (indicator R).
Proof.
  intro Hsame. unfold has_value. simpl. unfold iverson.
  destruct (branch_cases P 1 0) as [[HP ->] | [HP ->]];
    [rewrite indicator_true by tauto | rewrite indicator_false by tauto]; intuition lra.
Qed.

Lemma plain_numeral_sound n d : plain_numeral n d = fraction n d.
Proof. reflexivity. Qed.

Lemma extended_numeral_sound n d : has_value (extended_numeral n d) (finite (fraction n d)).
Proof.
  split; [apply fraction_nonneg | split; [| now right]]. destruct n; simpl; [| now split; [right |]].
  split; [easy | now intros []].
Qed.

Lemma choose_by_cases t q r : (is_so t /\ choose_by t q r = q) \/ (~ is_so t /\ choose_by t q r = r).
Proof. destruct t; simpl; auto using branch_cases. Qed.

Section Operations.
  Variables (a b : Extended) (u v : Value).
  Hypothesis Ha : has_value a u.
  Hypothesis Hb : has_value b v.

  Local Ltac cases :=
    destruct Ha as (Hq & Hnonzero_a & [[Hu ->] | [Hu ->]]), Hb as (Hr & Hnonzero_b & [[Hv ->] | [Hv ->]]).

  Lemma extended_add_sound : has_value (extended_add a b) (vadd u v).
  Proof.
    cases; (apply extended_sound; [lra | ..]); rewrite is_so_or; try tauto; intros _;
      auto using vadd_infinity_l, vadd_infinity_r, vadd_finite.
  Qed.

  Lemma extended_mul_sound : has_value (extended_mul a b) (vmul u v).
  Proof.
    assert (Hsize : magnitude (extended_mul a b) = magnitude a * magnitude b \/
      magnitude (extended_mul a b) = 0 /\ (is_so (unbounded a) \/ is_so (unbounded b))).
    { rewrite <- is_so_or. simpl. destruct (truth_or _ _); simpl; auto. }
    unfold has_value. revert Hsize. generalize (magnitude (extended_mul a b)). intros m Hsize.
    cbn [extended_mul unbounded nonzero]. rewrite is_so_or, !is_so_and.
    assert (Hm : 0 <= m) by (destruct Ha, Hb, Hsize as [-> | [-> _]]; nra).
    split; [exact Hm |]. cases; rewrite Hnonzero_a, Hnonzero_b; clear Hnonzero_a Hnonzero_b.
    - rewrite vmul_infinity_r by apply below_infinity. tauto.
    - rewrite vmul_comm. destruct (Qlt_le_dec 0 (magnitude b)) as [Hsign | Hsign].
      + rewrite vmul_finite_infinity by exact Hsign. tauto.
      + assert (Hzero : m <= 0) by (destruct Hsize as [-> | [-> _]]; nra).
        rewrite (finite_nonpos _ Hsign), (finite_nonpos _ Hzero), vmul_zero_l.
        apply Qle_not_lt in Hsign, Hzero. tauto.
    - destruct (Qlt_le_dec 0 (magnitude a)) as [Hsign | Hsign].
      + rewrite vmul_finite_infinity by exact Hsign. tauto.
      + assert (Hzero : m <= 0) by (destruct Hsize as [-> | [-> _]]; nra).
        rewrite (finite_nonpos _ Hsign), (finite_nonpos _ Hzero), vmul_zero_l.
        apply Qle_not_lt in Hsign, Hzero. tauto.
    - destruct Hsize as [-> | Hsize]; [| tauto]. rewrite vmul_finite by assumption.
      assert (Hsign : 0 < magnitude a * magnitude b <-> 0 < magnitude a /\ 0 < magnitude b) by (split; nra).
      tauto.
  Qed.

  Lemma extended_monus_sound : has_value (extended_monus a b) (vmonus u v).
  Proof.
    unfold extended_monus.
    destruct (choose_by_cases (unbounded b) 0 (clip (magnitude a - magnitude b))) as [[Hcase ->] | [Hcase ->]];
      cases; try contradiction; (apply extended_sound; [easy || apply clip_nonneg | ..]);
      rewrite is_so_and, is_so_not; try tauto; intros _; rewrite ?finite_clip;
      auto using vmonus_infinity_r, vmonus_infinity_l, finite_not_infinity, vmonus_finite.
  Qed.

  Lemma extended_min_sound : has_value (extended_min a b) (vmin u v).
  Proof.
    unfold extended_min, minimum.
    edestruct (choose_by_cases (unbounded a)) as [[Hfirst ->] | [Hfirst ->]];
      [| edestruct (choose_by_cases (unbounded b)) as [[Hsecond ->] | [Hsecond ->]];
        [| edestruct branch_cases as [[Hle ->] | [Hle ->]]]];
      cases; try contradiction; (apply extended_sound; [assumption | ..]); rewrite is_so_and; try tauto; intros _;
      auto using vmin_l, vmin_r, vle_infinity, finite_mono.
    apply vmin_r, finite_mono. lra.
  Qed.

  Lemma extended_max_sound :
    has_value (extended_max a b) (vsup (fun first : bool => if first then u else v)).
  Proof.
    assert (Hleft : vle v u -> vsup (fun first : bool => if first then u else v) = u).
    { intro Hle. apply (vsup_attained (fun first : bool => if first then u else v) true). now intros []. }
    assert (Hright : vle u v -> vsup (fun first : bool => if first then u else v) = v).
    { intro Hle. apply (vsup_attained (fun first : bool => if first then u else v) false). now intros []. }
    unfold extended_max, maximum. edestruct branch_cases as [[Hle ->] | [Hle ->]];
      cases; (apply extended_sound; [assumption | ..]); rewrite is_so_or; try tauto; intros _;
      auto using vle_infinity, finite_mono.
    apply Hleft, finite_mono. lra.
  Qed.

  Lemma extended_branch_sound (P : Prop) (outcome : bool) :
    P <-> outcome = true -> has_value (extended_branch P a b) (if outcome then u else v).
  Proof.
    intro Hsame. unfold extended_branch. edestruct branch_cases as [[HP ->] | [HP ->]];
      destruct outcome; try (exfalso; intuition discriminate);
      apply extended_sound; rewrite ?is_so_or, ?is_so_and; unfold has_value in Ha, Hb; simpl; tauto.
  Qed.

  Lemma extended_le_sound : is_so (extended_le a b) -> vle u v.
  Proof.
    unfold extended_le. rewrite is_so_implies, is_so_and, !is_so_not. intro Hle.
    cases; try apply vle_infinity; [tauto | apply finite_mono, Hle, Hv].
  Qed.

  Lemma extended_exceeds_sound q : extended_exceeds a q <-> below u q.
  Proof.
    unfold extended_exceeds. rewrite is_so_or. destruct Ha as (Hq & _ & [[Hu ->] | [Hu ->]]).
    - split; auto using below_infinity.
    - rewrite below_finite_nonneg by exact Hq. simpl. tauto.
  Qed.
End Operations.
