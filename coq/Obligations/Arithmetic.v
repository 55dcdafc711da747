(** The vocabulary of obligations in plain arithmetic, and help in proving them. *)

From Coq Require Import Znat Lia ClassicalEpsilon.
From Coq Require Export QArith Lqa.
From Wpcert Require Import Spec Theory.State.
Open Scope Q_scope.

(** * Vocabulary *)

(** [a] where [P] holds, and [b] elsewhere. *)
Definition branch (P : Prop) (a b : Q) : Q := if excluded_middle_informative P then a else b.

Definition iverson (P : Prop) : Q := branch P 1 0.
Definition minimum (a b : Q) : Q := branch (a <= b) a b.
Definition maximum (a b : Q) : Q := branch (a <= b) b a.

Lemma branch_cases (P : Prop) a b : (P /\ branch P a b = a) \/ (~ P /\ branch P a b = b).
Proof. unfold branch. destruct (excluded_middle_informative P); auto. Qed.

(** * Natural numbers *)

Lemma natural_zero_or_positive q : is_natural q -> q == 0 \/ 1 <= q.
Proof.
  intros [[| n] ->]; [left; reflexivity | right]. apply (of_nat_le 1). lia.
Qed.

Lemma natural_gap q r : is_natural q -> is_natural r -> q < r -> q + 1 <= r.
Proof. intros [m ->] [n ->] Hless%of_nat_lt. rewrite <- of_nat_succ. apply of_nat_le, Hless. Qed.

Lemma natural_numeral n : is_natural (Z.of_N n # 1).
Proof. exists (N.to_nat n). unfold of_nat. rewrite N_nat_Z. reflexivity. Qed.

Lemma natural_sum q r : is_natural q -> is_natural r -> is_natural (q + r).
Proof. intros [m ->] [n ->]. exists (m + n)%nat. symmetry. apply of_nat_add. Qed.

Lemma natural_product q r : is_natural q -> is_natural r -> is_natural (q * r).
Proof. intros [m ->] [n ->]. exists (m * n)%nat. symmetry. apply of_nat_mul. Qed.

Lemma natural_difference q r : is_natural q -> is_natural r -> is_natural (clip (q - r)).
Proof.
  intros [m ->] [n ->]. exists (m - n)%nat.
  destruct (clip_cases (of_nat m - of_nat n)) as [[Hsign ->] | [Hsign ->]].
  - assert (Hle : (n <= m)%nat) by (apply of_nat_le; lra).
    replace m with (m - n + n)%nat at 1 by lia. rewrite of_nat_add. ring.
  - assert (Hless : (m < n)%nat) by (apply of_nat_lt; lra). now replace (m - n)%nat with O by lia.
Qed.

(** * Tactics *)

Lemma product_nonneg q r : 0 <= q -> 0 <= r -> 0 <= q * r.
Proof. apply Qmult_le_0_compat. Qed.

Local Ltac innermost t :=
  lazymatch t with context [clip] => fail | context [branch] => fail | _ => idtac end.

Local Ltac split_on cases :=
  let Hvalue := fresh in
  destruct cases as [[? Hvalue] | [? Hvalue]]; rewrite Hvalue; clear Hvalue; try (exfalso; lra).

(** Splits the goal until no [clip] and none of the vocabulary is left in it,
    and drops the cases that are linearly impossible. *)
Ltac split_cases :=
  unfold iverson, minimum, maximum;
  repeat match goal with
  | |- context [clip ?q] => innermost q; split_on (clip_cases q)
  | |- context [branch ?P ?a ?b] => innermost (P, a, b); split_on (branch_cases P a b)
  | |- _ -> _ => intro; try (exfalso; lra)
  | |- forall _, _ => intro
  | |- _ /\ _ => split
  end.

(** Adds that each natural number is 0 or at least 1, and that distinct ones differ by 1. *)
Ltac use_naturals :=
  repeat match goal with
  | Hboth : _ /\ _ |- _ => destruct Hboth
  | Hq : is_natural ?q, Hr : is_natural ?r, Hless : ?q < ?r |- _ => apply (natural_gap q r Hq Hr) in Hless
  end;
  repeat match goal with Hq : is_natural _ |- _ => apply natural_zero_or_positive in Hq end.

(** A first attempt at an obligation, after [unfold]. It leaves the cases that it cannot close. *)
Ltac arithmetic := split_cases; try (use_naturals; (lra || nra)).
