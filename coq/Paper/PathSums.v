(** A loop as the limit of its unrollings, and as a sum over the paths through it. *)

From Coq Require Import QArith List Bool FunctionalExtensionality.
From Wpcert Require Import Spec Theory.Transformer Syntax.Variables Expressiveness.Agreement.
From Wpcert Require Import Expressiveness.StateCodes Expressiveness.Paths.
From Wpcert Require Import Paper.Series Paper.StateSums.

Theorem kleene_for_wp g c X s :
  wp (PWhile g c) X s = vsup (fun n => iterate (characteristic WP g c X) ezero n s).
Proof. unfold wp. rewrite while_kleene by discriminate. reflexivity. Qed.

Definition guarded_iteration (g : Guard) (c : Program) : Program := PIf g c PSkip.

(** The sum of [v] over all choices of [path 0], ..., [path last]. *)
Fixpoint path_total {I} (last : nat) (v : (nat -> I) -> Value) : Value :=
  vtotal (fun i =>
    match last with
    | O => v (fun _ => i)
    | S last => path_total last (fun path => v (fun j => match j with O => i | S j => path j end))
    end).

(** The probability of the path, times the postexpectation if the loop has ended there. *)
Definition path_contribution xs g c X (path : nat -> State) (last : nat) : Value :=
  vmul (on_exit g X (path last)) (path_probability xs (guarded_iteration g c) path last).

Lemma path_total_scale {I} last : forall w (u v : (nat -> I) -> Value),
  (forall path, u path = vmul w (v path)) -> path_total last u = vmul w (path_total last v).
Proof.
  induction last as [| last IH]; intros w u v Hscaled; simpl; rewrite vmul_vtotal; apply vtotal_ext; auto.
Qed.

(** The guard fails in every final state. *)
Lemma wp_on_exit g c X : wp (PWhile g c) (on_exit g X) = wp (PWhile g c) X.
Proof.
  apply (f_equal lfp). extensionality Y. extensionality s. unfold on_exit. simpl. destruct (test g s); reflexivity.
Qed.

Section Paths.
  Context {I : Type} (xs : list Var) (states : I -> State) (g : Guard) (c : Program) (X : Expectation).
  Hypothesis Hstates : transversal xs states.
  Hypothesis Hvars : among xs (fun x => in_program x (PWhile g c)).
  Hypothesis HX : depends_only xs X.

  Let unrolled := iterate (wp (guarded_iteration g c)) (on_exit g X).

  Lemma unrolled_depends_only n : depends_only xs (unrolled n).
  Proof.
    induction n as [| n IH].
    - intros s t Hsame. unfold unrolled, on_exit. simpl. rewrite (HX s t Hsame), (test_coincide g s t); [reflexivity |].
      intros x Hx. apply Hsame, Hvars. simpl. rewrite Hx. reflexivity.
    - apply wp_depends_only; [| exact IH]. intros x Hx. apply Hvars. simpl in *. rewrite orb_false_r in Hx. exact Hx.
  Qed.

  (** The paths from every first state, which [w] weighs. *)
  Local Lemma weighted_paths last : forall w : I -> Value,
    path_total last (fun path => vmul (w (path O)) (path_contribution xs g c X (fun j => states (path j)) last)) =
    vtotal (fun i => vmul (w i) (unrolled last (states i))).
  Proof.
    induction last as [| last IH]; intro w; cbn [path_total]; apply vtotal_ext; intro i.
    - unfold path_contribution, path_probability, unrolled. simpl. ring.
    - change (unrolled (S last)) with (wp (guarded_iteration g c) (unrolled last)).
      rewrite (wp_as_state_sum xs states _ _ _ Hstates (unrolled_depends_only last)), <- IH.
      apply path_total_scale. intro path. unfold path_contribution, path_probability. rewrite vproduct_first. ring.
  Qed.

  (** A path has [last] + 1 states; the paper's sum over paths of no states is 0. *)
  Theorem loop_as_path_sum s :
    wp (PWhile g c) X s =
    vsup (fun last => path_total last (fun path =>
      vmul (state_indicator xs (states (path O)) s) (path_contribution xs g c X (fun j => states (path j)) last))).
  Proof.
    rewrite kleene_for_wp, <- vsup_shift by apply chain_ascending, iterate_chain, characteristic_mono.
    apply vsup_ext. intro last. rewrite (weighted_paths last (fun i => state_indicator xs (states i) s)).
    rewrite (sum_over_classes xs states _ s Hstates (unrolled_depends_only last)), iterate_characteristic. reflexivity.
  Qed.
End Paths.
