(** As printed, substitution replaces a variable without renaming binders, and
    the substitution lemma fails: (sup y. [y < x] y)[x / y + 1] is infinite. *)

From Coq Require Import QArith Lqa.
From Wpcert Require Import Spec Theory.Value Syntax.Substitution Paper.Examples.Prenexing.
Local Open Scope Q_scope.

(** Every free occurrence of [x] becomes [a]. *)
Definition printed_substitute (x : Var) (a : Term) (f : Exp) : Exp := replace_exp (fun y => y) (replacing TVar x a) f.

Theorem printed_substitution_wrong : exists x a f, forall s,
  sem (printed_substitute x a f) s = infinity /\ sem f (update s x (scalar (eval a s))) <> infinity.
Proof.
  pose (y := TVar 1%N). pose (a := TAdd y (TNum 1 1)).
  exists 0%N, a, (ESup 1%N (EGuard (GLt y (TVar 0%N)) (ETerm y))). intro s. split.
  - change (sem (ESup 1%N (EGuard (GLt y a) (ETerm y))) s = infinity).
    rewrite <- vsup_scalars. apply vsup_ext. intro r. cbn [sem].
    rewrite (proj2 (test_lt _ _ _)); [reflexivity |]. change (r < r + 1). lra.
  - apply (vle_not_infinity _ (finite (scalar (eval a s)))); [| apply finite_not_infinity].
    apply vsup_least. intro r. cbn [sem]. destruct (test _ _) eqn:Hless; [| apply zero_vle].
    apply test_lt in Hless. apply finite_mono, Qlt_le_weak, Hless.
Qed.
