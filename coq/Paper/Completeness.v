(** Expressiveness for loop-free programs by plain substitution, and relative
    completeness: a bound on wp is one inequality between expectations. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Transformer Syntax.Substitution Construction.Arithmetic Construction.LoopFree.
From Wpcert Require Import Expressiveness.Arithmetic Expressiveness.Substitution Expressiveness.LoopFree.
From Wpcert Require Import Expressiveness.Theorem.

Fixpoint loop_free (c : Program) : Prop :=
  match c with
  | PSkip | PAssign _ _ | PTick _ => True
  | PSeq c e | PChoice _ _ c e | PIf _ c e => loop_free c /\ loop_free e
  | PWhile _ _ => False
  end.

(** It adds no quantifier, and is meant for a loop-free [c]. *)
Fixpoint loop_free_wp (c : Program) (f : Exp) : Exp :=
  match c with
  | PSkip | PTick _ | PWhile _ _ => f
  | PAssign x a => substitute x a f
  | PSeq c e => loop_free_wp c (loop_free_wp e f)
  | PChoice n d c e => EChoice n d (loop_free_wp c f) (loop_free_wp e f)
  | PIf g c e => EIf g (loop_free_wp c f) (loop_free_wp e f)
  end.

Theorem loop_free_expressive c : loop_free c -> forall f, wp c (sem f) = sem (loop_free_wp c f).
Proof.
  unfold wp. induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c _];
    intros Hfree f; try reflexivity; try contradiction; apply expectation_ext; intro s;
    cbn [transform loop_free_wp loop_free] in *.
  - symmetry. apply sem_substitute.
  - rewrite IHe, IHc by tauto. reflexivity.
  - rewrite sem_EChoice, IHc, IHe by tauto. reflexivity.
  - rewrite sem_EIf, IHc, IHe by tauto. reflexivity.
Qed.

Theorem relatively_complete_lower c f g : ele (sem g) (wp c (sem f)) <-> ele (sem g) (sem (wp_exp c f)).
Proof. rewrite sem_wp_exp. reflexivity. Qed.

Theorem relatively_complete_upper c f g : ele (wp c (sem f)) (sem g) <-> ele (sem (wp_exp c f)) (sem g).
Proof. rewrite sem_wp_exp. reflexivity. Qed.
