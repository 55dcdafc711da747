(** The main theorems, each stated in full and proved in one step from the library.
    docs/paper.md lists the other results, and this file exports them all. *)

From Coq Require Import QArith List.
From Wpcert Require Export Spec Theory.Transformer Derivation.Rules.
From Wpcert Require Export Expressiveness.Soundness Expressiveness.Theorem.
From Wpcert Require Export Bounds.Evidence Bounds.Checker Bounds.Soundness Bounds.Rules.
From Wpcert Require Export NormalForms.Forms NormalForms.Sets NormalForms.Rules NormalForms.Prenex.
From Wpcert Require Export NormalForms.Summation NormalForms.Dedekind NormalForms.Soundness.
From Wpcert Require Export Paper.Series Paper.Forward Paper.Duality Paper.StateSums Paper.PathSums.
From Wpcert Require Export Paper.Embeddings Paper.Encodings Paper.SumsProducts Paper.Loops.
From Wpcert Require Export Paper.Completeness Paper.Applications Paper.Liberal.
From Wpcert Require Export Paper.Examples.SquareRoot Paper.Examples.Prenexing Paper.Examples.Recurrences.
From Wpcert Require Export Paper.Examples.Geometric Paper.Examples.Subtraction.
From Wpcert Require Export Paper.Errata.Folds Paper.Errata.Sequences Paper.Errata.Capture.
From Wpcert Require Export Paper.Errata.Subtraction Paper.Errata.Relevance.

(** * The paper *)

(** wp is the expected value under the distribution of the program's Markov chain. *)
Theorem main_kozen_duality c X s : vtotal (fun t => vmul (final_distribution c s t) (X t)) = wp c X s.
Proof. apply kozen_duality. Qed.

Theorem main_naturals_are_definable x : exists p, forall s, holds p s <-> is_natural (s x).
Proof. apply naturals_are_definable. Qed.

Theorem main_normal_forms f c :
  is_prenex (prenex f) /\ is_summation (summation f) /\ is_dedekind (dedekind c f) /\
  forall s, sem (prenex f) s = sem f s /\ sem (summation f) s = sem f s /\
            sem (dedekind c f) s = indicator (below (sem f s) (s c)).
Proof.
  destruct (prenex_normal_form f), (summation_normal_form f), (dedekind_normal_form c f).
  auto 7 using sem_dedekind.
Qed.

(** Exp is expressive: the function [wp_exp] builds the weakest preexpectation. *)
Theorem main_expressive c f : wp c (sem f) = sem (wp_exp c f).
Proof. apply sem_wp_exp. Qed.

Theorem main_relatively_complete c f g :
  (ele (sem g) (wp c (sem f)) <-> ele (sem g) (sem (wp_exp c f))) /\
  (ele (wp c (sem f)) (sem g) <-> ele (sem (wp_exp c f)) (sem g)).
Proof. split; [apply relatively_complete_lower | apply relatively_complete_upper]. Qed.

Theorem main_wlp_expressive c f : wlp c (sem f) = sem (EComplement (wp_exp c (EComplement f))).
Proof. apply wlp_expressive. Qed.

(** All that a claim may be written with is shorthand for the paper's grammar. *)
Theorem main_quantity_expressible q : exists g, equivalent q g.
Proof. apply quantity_expressible. Qed.

(** * What certificates apply *)

Theorem main_derivation_sound c q f : derives c q f -> expresses c q f.
Proof. apply derivation_sound. Qed.

Theorem main_derivation_complete c q : derives c q (wp_quantity c q).
Proof. apply derives_wp_quantity. Qed.

Theorem main_equivalence_sound q f : derives_equivalent q f -> equivalent q f.
Proof. apply equivalence_sound. Qed.

Theorem main_bounds_sound D k c f g e :
  (check_bound Upper D k c f g e = true -> at_most D k c f g) /\
  (check_bound Lower D k c f g e = true -> at_least D k c f g) /\
  (check_finite D k c f e = true -> is_finite D k c f).
Proof. split; [apply at_most_sound | split; [apply at_least_sound | apply finite_sound]]. Qed.

Theorem main_refutations_sound D k c f g r :
  (check_refutation Upper D k c f g r = true -> ~ at_most D k c f g) /\
  (check_refutation Lower D k c f g r = true -> ~ at_least D k c f g).
Proof. split; [apply at_most_refuted | apply at_least_refuted]. Qed.

(** * Proof rules for loops, for wp and ert; Bounds/Rules has their duals for wlp *)

Section Rules.
  Variables (k : Calculus) (g : Guard) (c : Program) (X : Expectation).
  Hypothesis Hk : k <> WLP.
  Local Notation Phi := (characteristic k g c X).
  Local Notation loop := (pre k (PWhile g c) X).

  Theorem main_park_induction I : ele (Phi I) I -> ele loop I.
  Proof. apply park_induction, Hk. Qed.

  Theorem main_latticed_induction I n : ele (Phi (iterate (fun Y => emin (Phi Y) I) I n)) I -> ele loop I.
  Proof. apply latticed_induction, Hk. Qed.

  Theorem main_unrolling G n : ele G (iterate Phi ezero n) -> ele G loop.
  Proof. apply unrolling, Hk. Qed.

  Theorem main_omega_invariant (I : nat -> Expectation) :
    ele (I O) (Phi ezero) -> (forall n, ele (I (S n)) (Phi (I n))) -> ele (esup I) loop.
  Proof. apply omega_invariant, Hk. Qed.

  Theorem main_vanishing_remainder I R s :
    ele I (Phi I) -> ele (eadd (staying g c R) (eguard g I)) R -> R s <> infinity -> vle (I s) (loop s).
  Proof. apply vanishing_remainder, Hk. Qed.

  Theorem main_optional_stopping I R change s :
    ele I (Phi I) -> (forall t, I t <> infinity) -> ranking g c R ->
    (forall t, vle (staying g c (emonus I (econst (I t))) t) (finite change)) ->
    R s <> infinity -> vle (I s) (loop s).
  Proof. apply optional_stopping, Hk. Qed.
End Rules.
