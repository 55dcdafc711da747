(** The paper's rules for pulling one quantifier outwards. *)

From Coq Require Import QArith Bool.
From Wpcert Require Import Spec Theory.Value Syntax.Variables Syntax.Substitution.
From Wpcert Require Import Construction.Arithmetic.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Substitution.

Definition vquantifier (is_sup : bool) (v : Scalar -> Value) : Value :=
  if is_sup then vsup v else vinf v.

Lemma sem_quantifier is_sup x f s :
  sem (EQuantifier is_sup x f) s = vquantifier is_sup (fun r => sem f (update s x r)).
Proof. destruct is_sup; reflexivity. Qed.

Lemma vquantifier_ext is_sup u v :
  (forall r, u r = v r) -> vquantifier is_sup u = vquantifier is_sup v.
Proof. destruct is_sup; [apply vsup_ext | apply vinf_ext]. Qed.

(** * Operations that commute with both quantifiers *)

Definition commutes (F : Value -> Value) : Prop :=
  forall is_sup v, F (vquantifier is_sup v) = vquantifier is_sup (fun r => F (v r)).

Lemma commutes_add_left u : commutes (fun v => vadd v u).
Proof. intros [] v; [apply (vadd_vsup_r (scalar 0)) | apply vadd_vinf_r]. Qed.

Lemma commutes_add_right u : commutes (vadd u).
Proof. intros [] v; [apply (vadd_vsup_l (scalar 0)) | apply vadd_vinf_l]. Qed.

Lemma commutes_scale q : commutes (vmul (finite q)).
Proof. intros [] v; [apply vmul_vsup_l | apply (vmul_vinf_l (scalar 0))]. Qed.

Lemma commutes_guard (b : bool) : commutes (fun v => if b then v else finite 0).
Proof.
  destruct b; intros is_sup v; [reflexivity |].
  symmetry. destruct is_sup; [apply (vsup_const (scalar 0)) | apply (vinf_const (scalar 0))].
Qed.

(** * Fresh variables *)

Lemma coincide_fresh (free : Var -> bool) s y r : free y = false -> coincide free (update s y r) s.
Proof. intros Hfresh x Hx. apply update_other. congruence. Qed.

Lemma rename_quantifier is_sup x y f s : free_in_exp y f = false ->
  sem (EQuantifier is_sup x f) s
  = vquantifier is_sup (fun r => sem (substitute x (TVar y) f) (update s y r)).
Proof.
  intro Hfresh. rewrite sem_quantifier. apply vquantifier_ext. intro r.
  rewrite sem_substitute. cbn [eval]. rewrite update_same, scalar_rational.
  apply sem_coincide. intros z Hz. unfold update.
  destruct (N.eqb z x); [reflexivity |]. destruct (N.eqb_spec z y); congruence.
Qed.

(** * The rules *)

Theorem prenex_add_left is_sup x y f h s : free_in_exp y f = false -> free_in_exp y h = false ->
  sem (EAdd (EQuantifier is_sup x f) h) s
  = sem (EQuantifier is_sup y (EAdd (substitute x (TVar y) f) h)) s.
Proof.
  intros Hf Hh. cbn [sem]. rewrite (rename_quantifier _ _ y _ _ Hf), sem_quantifier, commutes_add_left.
  apply vquantifier_ext. intro r. cbn [sem]. f_equal. symmetry. apply sem_coincide, coincide_fresh, Hh.
Qed.

Theorem prenex_add_right is_sup x y f h s : free_in_exp y f = false -> free_in_exp y h = false ->
  sem (EAdd f (EQuantifier is_sup x h)) s
  = sem (EQuantifier is_sup y (EAdd f (substitute x (TVar y) h))) s.
Proof.
  intros Hf Hh. cbn [sem]. rewrite (rename_quantifier _ _ y _ _ Hh), sem_quantifier, commutes_add_right.
  apply vquantifier_ext. intro r. cbn [sem]. f_equal. symmetry. apply sem_coincide, coincide_fresh, Hf.
Qed.

Theorem prenex_scale is_sup x y a f s : in_term y a = false -> free_in_exp y f = false ->
  sem (EScale a (EQuantifier is_sup x f)) s
  = sem (EQuantifier is_sup y (EScale a (substitute x (TVar y) f))) s.
Proof.
  intros Ha Hf. cbn [sem]. rewrite (rename_quantifier _ _ y _ _ Hf), sem_quantifier, commutes_scale.
  apply vquantifier_ext. intro r. cbn [sem].
  rewrite (eval_coincide a (update s y r) s) by apply coincide_fresh, Ha. reflexivity.
Qed.

Theorem prenex_guard is_sup x y g f s : in_guard y g = false -> free_in_exp y f = false ->
  sem (EGuard g (EQuantifier is_sup x f)) s
  = sem (EQuantifier is_sup y (EGuard g (substitute x (TVar y) f))) s.
Proof.
  intros Hg Hf. cbn [sem].
  rewrite (rename_quantifier _ _ y _ _ Hf), sem_quantifier, (commutes_guard (test g s)).
  apply vquantifier_ext. intro r. cbn [sem].
  rewrite (test_coincide g (update s y r) s) by apply coincide_fresh, Hg. reflexivity.
Qed.

(** [Exp] writes a term or a guard on the left only, so the last two speak of values. *)

Theorem prenex_scale_right is_sup x y a f s : in_term y a = false -> free_in_exp y f = false ->
  vmul (sem (EQuantifier is_sup x f) s) (finite (eval a s))
  = vquantifier is_sup (fun r =>
      vmul (sem (substitute x (TVar y) f) (update s y r)) (finite (eval a (update s y r)))).
Proof.
  intros Ha Hf. rewrite vmul_comm. etransitivity; [exact (prenex_scale _ _ _ _ _ _ Ha Hf) |].
  rewrite sem_quantifier. apply vquantifier_ext. intro r. apply vmul_comm.
Qed.

Theorem prenex_guard_right is_sup x y g f s : in_guard y g = false -> free_in_exp y f = false ->
  vmul (sem (EQuantifier is_sup x f) s) (indicator (test g s = true))
  = vquantifier is_sup (fun r =>
      vmul (sem (substitute x (TVar y) f) (update s y r)) (indicator (test g (update s y r) = true))).
Proof.
  intros Hg Hf. rewrite vmul_comm, vmul_indicator.
  etransitivity; [exact (prenex_guard _ _ _ _ _ _ Hg Hf) |].
  rewrite sem_quantifier. apply vquantifier_ext. intro r. rewrite vmul_comm, vmul_indicator. reflexivity.
Qed.
