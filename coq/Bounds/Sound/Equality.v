(** Program points that compare as the same are equal. *)

From Coq Require Import NArith Bool List.
From Wpcert Require Import Spec Bounds.Equality.

Lemma term_same_sound a b : term_same a b = true -> a = b.
Proof.
  revert b. induction a; intros []; simpl; try discriminate;
    rewrite ?andb_true_iff, ?N.eqb_eq, ?Pos.eqb_eq; intuition (f_equal; auto).
Qed.

Lemma guard_same_sound g h : guard_same g h = true -> g = h.
Proof.
  revert h. induction g; intros []; simpl; try discriminate;
    rewrite ?andb_true_iff; intuition (f_equal; auto using term_same_sound).
Qed.

Lemma program_same_sound c e : program_same c e = true -> c = e.
Proof.
  revert e. induction c; intros []; simpl; try discriminate;
    rewrite ?andb_true_iff, ?N.eqb_eq, ?Pos.eqb_eq;
    intuition (f_equal; auto using term_same_sound, guard_same_sound).
Qed.

Lemma point_same_sound u v : all2 program_same u v = true -> u = v.
Proof.
  revert v. induction u as [| c u IH]; intros [| e v]; simpl; try easy.
  intros [->%program_same_sound ->%IH]%andb_prop. reflexivity.
Qed.
