(** Substituting a term is the same as updating the state. *)

From Coq Require Import QArith Lia.
From Wpcert Require Import Spec Theory.Value Syntax.Variables Syntax.Substitution.
From Wpcert Require Import Expressiveness.Agreement.
Local Open Scope N_scope.

(** Below [n], the state [t] holds the values that the terms of [m] have in [s]. *)
Definition replaced (n : N) (m : Replacement) (s t : State) : Prop :=
  forall x : N, x < n -> (eval (m x) s == t x)%Q.

Lemma eval_replace_term n m s t a :
  replaced n m s t -> term_bound a <= n -> (eval (replace_term m a) s == eval a t)%Q.
Proof.
  intro Hreplaced. induction a as [| x | a IHa b IHb | a IHa b IHb | a IHa b IHb];
    cbn [eval replace_term term_bound]; rewrite ?N.max_lub_iff; intro Hbound.
  1: reflexivity.
  1: apply Hreplaced; lia.
  all: rewrite IHa, IHb by tauto; reflexivity.
Qed.

Lemma test_replace_guard n m s t g :
  replaced n m s t -> guard_bound g <= n -> test (replace_guard m g) s = test g t.
Proof.
  intro Hreplaced. induction g as [a b | g IHg h IHh | g IHg];
    cbn [test replace_guard guard_bound]; rewrite ?N.max_lub_iff; intro Hbound.
  - rewrite !(eval_replace_term n m s t) by tauto. reflexivity.
  - rewrite IHg, IHh; tauto.
  - rewrite IHg; tauto.
Qed.

Section Renaming.
  Variables (n : N) (rename : Var -> Var).
  Hypothesis rename_injective : forall x y, x < n -> y < n -> rename x = rename y -> x = y.

  (** No binder, once renamed, catches a variable in the replacement of another. *)
  Definition capture_free (m : Replacement) : Prop :=
    forall x y, x < n -> y < n -> in_term (rename x) (m y) = true -> x = y.

  Lemma capture_free_binder m x :
    x < n -> capture_free m -> capture_free (replacing m x (TVar (rename x))).
  Proof.
    intros Hx Hfree z y Hz Hy. unfold replacing. destruct (N.eqb_spec y x) as [-> | _]; [| auto].
    intros Hsame%N.eqb_eq. auto.
  Qed.

  Lemma replaced_binder m x r s t : x < n -> capture_free m -> replaced n m s t ->
    replaced n (replacing m x (TVar (rename x))) (update s (rename x) r) (update t x r).
  Proof.
    intros Hx Hfree Hreplaced y Hy. unfold replacing. destruct (N.eqb_spec y x) as [-> | Hother].
    - cbn [eval]. rewrite !update_same. reflexivity.
    - rewrite update_other, (eval_coincide _ _ s) by
        (assumption || (intros z Hz; apply update_other; intros ->; symmetry in Hz;
                        apply Hother, eq_sym, Hfree; auto)).
      auto.
  Qed.

  Lemma sem_replace_exp f : exp_bound f <= n ->
    forall m s t, capture_free m -> replaced n m s t -> sem (replace_exp rename m f) s = sem f t.
  Proof.
    induction f as [a | g f IHf | f IHf h IHh | a f IHf | x f IHf | x f IHf];
      cbn [sem replace_exp exp_bound]; rewrite ?N.max_lub_iff; intros Hbound m s t Hfree Hreplaced.
    - apply finite_eq, (eval_replace_term n); assumption.
    - rewrite (test_replace_guard n m s t), (IHf (proj2 Hbound) m s t); tauto.
    - f_equal; [apply IHf | apply IHh]; tauto.
    - f_equal; [apply finite_eq, (eval_replace_term n) | apply IHf]; tauto.
    - apply vsup_ext. intro r.
      apply IHf; [| apply capture_free_binder | apply replaced_binder]; (assumption || lia).
    - apply vinf_ext. intro r.
      apply IHf; [| apply capture_free_binder | apply replaced_binder]; (assumption || lia).
  Qed.
End Renaming.

Theorem sem_substitute x a f s : sem (substitute x a f) s = sem f (update s x (scalar (eval a s))).
Proof.
  unfold substitute. set (n := N.max _ _). apply (sem_replace_exp n).
  - intros y z Hy Hz. unfold avoiding. destruct (in_term y a), (in_term z a); lia.
  - apply N.le_max_l.
  - intros z y Hz Hy. unfold replacing, avoiding.
    destruct (y =? x), (in_term z a) eqn:Hin; cbn [in_term]; rewrite ?N.eqb_eq; try lia.
    + intros Hbound%in_term_bound. lia.
    + congruence.
  - intros y _. unfold replacing, update. destruct (y =? x); [symmetry; apply scalar_eval | reflexivity].
Qed.
