(** Small steps. The transformer of a stack of programs is the least fixed
    point of one step, or for wlp the greatest. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Theory.Transformer Bounds.Checker.
Import ListNotations.

(** * Bounds in either direction *)

Definition bounded_by (direction : Direction) (u bound : Value) : Prop :=
  match direction with Upper => vle u bound | Lower => vle bound u end.

#[export] Instance bounded_by_preorder direction : RelationClasses.PreOrder (bounded_by direction).
Proof. destruct direction; split; hnf; simpl; eauto using vle_refl, vle_trans. Qed.

Lemma bounded_by_add direction u u' v v' :
  bounded_by direction u u' -> bounded_by direction v v' ->
  bounded_by direction (vadd u v) (vadd u' v').
Proof. destruct direction; apply vadd_mono. Qed.

Lemma bounded_by_scale direction u v v' :
  bounded_by direction v v' -> bounded_by direction (vmul u v) (vmul u v').
Proof. destruct direction; apply vmul_mono, vle_refl. Qed.

(** The tightest common bound of a family. *)
Definition envelope (direction : Direction) {I} (v : I -> Value) : Value :=
  match direction with Upper => vsup v | Lower => vinf v end.

Lemma envelope_bounds direction {I} (v : I -> Value) i :
  bounded_by direction (v i) (envelope direction v).
Proof. destruct direction; [apply vsup_upper | apply vinf_lower]. Qed.

Lemma envelope_tight direction {I} (v : I -> Value) u :
  (forall i, bounded_by direction (v i) u) -> bounded_by direction (envelope direction v) u.
Proof. destruct direction; [apply vsup_least | apply vinf_greatest]. Qed.

(** * Stacks *)

Definition Valuation : Type := list Program -> Expectation.

(** The postexpectation as the calculus reads it. *)
Definition observed (k : Calculus) (X : Expectation) : Expectation :=
  match k with WLP => fun s => vmin (X s) (finite 1) | _ => X end.

(** The direction in which induction gives bounds. *)
Definition inductive_direction (k : Calculus) : Direction := match k with WLP => Lower | _ => Upper end.

Section Steps.
  Variables (k : Calculus) (X : Expectation).

  Definition remaining : Valuation := fold_right (transform k) (observed k X).

  Definition advance (W : Valuation) : Valuation := fun stack s =>
    match stack with
    | [] => observed k X s
    | PSkip :: rest => W rest s
    | PAssign x a :: rest => W rest (update s x (scalar (eval a s)))
    | PTick a :: rest => match k with ERT => vadd (finite (eval a s)) (W rest s) | _ => W rest s end
    | PSeq c e :: rest => W (c :: e :: rest) s
    | PChoice n d c e :: rest =>
        vadd (vmul (finite (probability n d)) (W (c :: rest) s))
             (vmul (finite (1 - probability n d)) (W (e :: rest) s))
    | PIf g c e :: rest => W ((if test g s then c else e) :: rest) s
    | PWhile g body :: rest => W (if test g s then body :: stack else rest) s
    end.

  Lemma pre_remaining c : pre k c X = remaining [c].
  Proof. unfold remaining. destruct k; reflexivity. Qed.

  Lemma advance_mono direction W W' :
    (forall stack s, bounded_by direction (W stack s) (W' stack s)) ->
    forall stack s, bounded_by direction (advance W stack s) (advance W' stack s).
  Proof.
    intros Hle [| [] rest] s; simpl; auto using bounded_by_add, bounded_by_scale; [reflexivity |].
    destruct k; auto. apply bounded_by_add, Hle. reflexivity.
  Qed.

  Lemma remaining_bounded stack : k = WLP -> ele (remaining stack) eone.
  Proof.
    unfold remaining. intros ->. induction stack as [| c rest IH]; [intro s; apply vmin_lower_r |].
    apply transform_bounded; easy.
  Qed.

  Lemma advance_bounded stack : k = WLP -> ele (advance (fun _ => eone) stack) eone.
  Proof.
    unfold advance, eone. intros -> s. destruct stack as [| [] rest]; try reflexivity.
    - apply vmin_lower_r.
    - rewrite mean_same by apply probability_range. reflexivity.
  Qed.

  Lemma remaining_while g c rest s :
    remaining (PWhile g c :: rest) s =
    characteristic k g c (remaining rest) (remaining (PWhile g c :: rest)) s.
  Proof.
    generalize (remaining_bounded rest).
    change (remaining (?c :: rest)) with (transform k c (remaining rest)).
    generalize (remaining rest). intros Y HY.
    destruct k; [rewrite while_unfold | rewrite liberal_unfold | rewrite while_unfold]; auto; easy.
  Qed.

  Theorem remaining_fixed stack s : advance remaining stack s = remaining stack s.
  Proof.
    destruct stack as [| [| | | | | g c e | g c] rest]; try reflexivity.
    - unfold remaining. simpl. destruct k; reflexivity.
    - simpl. destruct (test g s); reflexivity.
    - rewrite remaining_while. unfold advance, characteristic. destruct (test g s); reflexivity.
  Qed.

  Lemma transform_bounded_by direction c Y Z :
    (forall s, bounded_by direction (Y s) (Z s)) ->
    forall s, bounded_by direction (transform k c Y s) (transform k c Z s).
  Proof. destruct direction; apply transform_mono. Qed.

  Lemma while_induction g c Y I : (k = WLP -> ele I eone) ->
    (forall s, bounded_by (inductive_direction k) (characteristic k g c Y I s) (I s)) ->
    forall s, bounded_by (inductive_direction k) (transform k (PWhile g c) Y s) (I s).
  Proof. intros Hone HI. destruct k; [apply lfp_least | apply gfp_greatest | apply lfp_least]; auto. Qed.

  Section Extremal.
    Variable W : Valuation.
    Hypothesis Hone : forall stack, k = WLP -> ele (W stack) eone.
    Hypothesis HW : forall stack s, bounded_by (inductive_direction k) (advance W stack s) (W stack s).

    Lemma program_extremal c rest s :
      bounded_by (inductive_direction k) (transform k c (W rest) s) (W (c :: rest) s).
    Proof.
      revert rest s.
      induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
        intro rest; [.. | apply while_induction; [apply Hone |]]; intro s;
        (etransitivity; [| apply HW]); unfold characteristic; simpl.
      - reflexivity.
      - reflexivity.
      - destruct k; reflexivity.
      - etransitivity; [| apply IHc]. apply transform_bounded_by, IHe.
      - auto using bounded_by_add, bounded_by_scale.
      - destruct (test g s); auto.
      - destruct (test g s); [apply IHc | reflexivity].
    Qed.

    Theorem remaining_extremal stack s :
      bounded_by (inductive_direction k) (remaining stack s) (W stack s).
    Proof.
      revert s. induction stack as [| c rest IH]; intro s; [apply (HW []) |].
      etransitivity; [| apply program_extremal]. apply transform_bounded_by, IH.
    Qed.
  End Extremal.
End Steps.
