(** Two expectations that pass [simplifies] are equal in every state. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Derivation.Simplify Derivation.Collect.
From Wpcert Require Import Expressiveness.Simplify.

Lemma sem_factor_of part f s :
  sem f s = vadd (vmul (sem (factor_of part f) s) (sem part s)) (sem (without_part part f) s).
Proof.
  assert (forall e, sem e s =
    vadd (vmul (sem (ETerm (if same_value part e then TOne else TZero)) s) (sem part s))
         (sem (if same_value part e then ETerm TZero else e) s)) as Hsummand.
  { intro e. destruct (same_value part e) eqn:Hsame; [rewrite (same_value_sound _ _ Hsame) |];
      change (sem (ETerm TZero) s) with (finite 0); change (sem (ETerm TOne) s) with (finite 1); ring. }
  unfold factor_of, without_part.
  induction f as [a | g f IH | f IHf h IHh | a f IH | x f _ | x f _]; try apply Hsummand;
    cbn [map_summands sem].
  - destruct (test g s); [exact IH | ring].
  - rewrite IHf, IHh at 1. ring.
  - rewrite IH at 1. ring.
Qed.

Lemma same_collected_sound count : forall f h,
  same_collected count f h = true -> forall s, sem f s = sem h s.
Proof.
  induction count as [| count IH]; intros f h; cbn [same_collected]; [apply same_value_sound |].
  destruct (first_quantified _) as [part |]; [| apply same_value_sound].
  intros [Hfactor Hrest]%andb_prop s.
  now rewrite (sem_factor_of part f), (sem_factor_of part h), (same_value_sound _ _ Hfactor), (IH _ _ Hrest).
Qed.

Theorem simplifies_sound f h : simplifies f h = true -> forall s, sem f s = sem h s.
Proof. apply same_collected_sound. Qed.
