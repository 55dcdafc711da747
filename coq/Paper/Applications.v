(** Probabilities of the forward semantics that expectations of the grammar express. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.Loop.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Arithmetic Expressiveness.StateCodes.
From Wpcert Require Import Expressiveness.Paths Expressiveness.Theorem.
From Wpcert Require Import Paper.Series Paper.Forward Paper.Duality Paper.StateSums Paper.Loops.

Theorem termination_probability c s : sem (wp_exp c (ETerm TOne)) s = vtotal (final_distribution c s).
Proof. rewrite <- sem_wp_exp. apply wp_one_is_mass. Qed.

Theorem postcondition_probability c p s :
  sem (wp_exp c (Bracket p)) s = vtotal (fun t => vmul (final_distribution c s t) (indicator (holds p t))).
Proof.
  rewrite <- sem_wp_exp, <- kozen_duality. apply vtotal_ext. intro t. rewrite sem_Bracket. reflexivity.
Qed.

(** The primed variables of [s] hold the final values of [xs]; the others keep theirs. *)
Theorem final_distribution_expressed b xs c s t :
  program_below b c = true -> (forall x, In x xs -> (x < b)%N) -> among xs (fun x => in_program x c) ->
  (forall x, In x xs -> s (primed b x) = t x) -> same_outside xs s t ->
  sem (wp_exp c (Target b xs)) s = final_distribution c s t.
Proof.
  intros Hc Hxs Hvars Hprimes Houtside.
  rewrite <- sem_wp_exp, <- (state_indicator_by_primes b xs c t s s), final_distribution_as_wp by auto using agree_refl.
  apply (wp_touches_only xs); [exact Hvars |]. intros u Hu. apply indicator_iff. split; [| intros ->; easy].
  intro Hsame. apply (same_everywhere xs); [exact Hsame |]. intros x Hx. rewrite Hu; auto.
Qed.

(** No other final state has any probability. *)
Theorem final_distribution_support xs c s t :
  among xs (fun x => in_program x c) -> ~ same_outside xs s t -> final_distribution c s t = finite 0.
Proof.
  intros Hvars Hdiffers. rewrite final_distribution_as_wp, (wp_touches_only xs c _ ezero s Hvars), wp_zero;
    [reflexivity |].
  intros u Hu. apply indicator_false. intros ->. apply Hdiffers. intros x Hx. symmetry. auto.
Qed.
