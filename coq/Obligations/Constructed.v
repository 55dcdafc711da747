(** Relative completeness: a claim about wp is equivalent to one comparison of
    the constructed expectation with the bound. *)

From Wpcert Require Import Spec.

Section Constructed.
  Variables (D : Domain) (c : Program) (f : Quantity) (e : Exp).
  Hypothesis He : expresses c f e.

  Lemma constructed_iff (P : State -> Value -> Prop) :
    (forall s, initial D s -> P s (sem e s)) <-> (forall s, initial D s -> P s (wp c (meaning f) s)).
  Proof. split; intros HP s Hs; [rewrite (He s) | rewrite <- (He s)]; apply HP, Hs. Qed.

  Theorem at_most_constructed g :
    (forall s, initial D s -> vle (sem e s) (meaning g s)) -> at_most D WP c f g.
  Proof. exact (proj1 (constructed_iff (fun s v => vle v (meaning g s)))). Qed.

  Theorem at_least_constructed g :
    (forall s, initial D s -> vle (meaning g s) (sem e s)) -> at_least D WP c f g.
  Proof. exact (proj1 (constructed_iff (fun s v => vle (meaning g s) v))). Qed.

  Theorem exactly_constructed g :
    (forall s, initial D s -> sem e s = meaning g s) -> exactly D WP c f g.
  Proof. exact (proj1 (constructed_iff (fun s v => v = meaning g s))). Qed.

  Theorem finite_constructed : (forall s, initial D s -> sem e s <> infinity) -> is_finite D WP c f.
  Proof. exact (proj1 (constructed_iff (fun _ v => v <> infinity))). Qed.
End Constructed.
