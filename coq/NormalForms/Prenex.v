(** Every expectation has a prenex normal form. *)

From Coq Require Import QArith List Lia Bool.
From Wpcert Require Import Spec Theory.Value Syntax.Variables Syntax.Substitution.
From Wpcert Require Import Construction.LoopFree Expressiveness.Agreement Expressiveness.Substitution.
From Wpcert Require Import NormalForms.Forms NormalForms.Rules.
Local Open Scope N_scope.

(** * Pulling a whole prefix outwards *)

Definition binds (p : Prefix) (x : Var) : Prop := In x (map snd p).

Lemma quantify_app p q f : quantify (p ++ q) f = quantify p (quantify q f).
Proof. induction p as [| [is_sup x] p IH]; cbn [app quantify]; congruence. Qed.

(** [f] need be [F] of [h] only in the states that the quantifiers reach. *)
Lemma quantify_pull F p f h : commutes F -> forall s,
  (forall t, (forall x, ~ binds p x -> s x = t x) -> sem f t = F (sem h t)) ->
  sem (quantify p f) s = F (sem (quantify p h) s).
Proof.
  intro HF. induction p as [| [is_sup x] p IH]; intros s Hreached; cbn [quantify]; [auto |].
  rewrite !sem_quantifier, HF. apply vquantifier_ext. intro r. apply IH. intros t Ht.
  apply Hreached. intros y Hy. rewrite <- Ht by (contradict Hy; right; exact Hy).
  symmetry. apply update_other. contradict Hy. left. auto.
Qed.

Lemma quantify_ext p f h s : (forall t, sem f t = sem h t) -> sem (quantify p f) s = sem (quantify p h) s.
Proof. intro Hsame. apply (quantify_pull (fun v => v)); [intros is_sup v |]; auto. Qed.

(** * The variables of the prefix and the matrix *)

Lemma prefix_from_range x f : forall n, binds (prefix_from n f) x -> n <= x < n + binder_count f.
Proof.
  unfold binds. induction f as [a | g f IHf | f IHf h IHh | a f IHf | y f IHf | y f IHf];
    intro n; cbn [prefix_from binder_count map snd In]; try apply IHf.
  - tauto.
  - rewrite map_app, in_app_iff. intros [Hin%IHf | Hin%IHh]; lia.
  - intros [Hfirst | Hin%IHf]; lia.
  - intros [Hfirst | Hin%IHf]; lia.
Qed.

Lemma prefix_from_pull F n k f h s : commutes F ->
  (forall t, agree n s t -> sem f t = F (sem h t)) ->
  sem (quantify (prefix_from n k) f) s = F (sem (quantify (prefix_from n k) h) s).
Proof.
  intros HF Hreached. apply quantify_pull; [exact HF |]. intros t Ht.
  apply Hreached. intros x Hx. apply Ht. intros Hin%prefix_from_range. lia.
Qed.

(** [m] replaces the variables below [b] by terms over those below [n]. *)
Definition replaces_within (b n : N) (m : Replacement) : Prop :=
  forall x : N, x < b -> term_bound (m x) <= n.

Lemma replaces_within_weaken b n k m : replaces_within b n m -> replaces_within b (n + k) m.
Proof. intros Hm x Hx%Hm. lia. Qed.

Lemma replaces_within_binder b n m x :
  replaces_within b n m -> replaces_within b (n + 1) (replacing m x (TVar n)).
Proof. intros Hm y Hy%Hm. unfold replacing. destruct (y =? x); cbn [term_bound]; lia. Qed.

Lemma replaces_within_identity n : replaces_within n n TVar.
Proof. intros x Hx. cbn [term_bound]. lia. Qed.

Lemma replace_term_bound b n m a :
  replaces_within b n m -> term_bound a <= b -> term_bound (replace_term m a) <= n.
Proof.
  intro Hm. induction a; cbn [replace_term term_bound]; rewrite ?N.max_lub_iff; try tauto.
  - lia.
  - intro Hx. apply Hm. lia.
Qed.

Lemma replace_guard_bound b n m g :
  replaces_within b n m -> guard_bound g <= b -> guard_bound (replace_guard m g) <= n.
Proof.
  intro Hm. induction g; cbn [replace_guard guard_bound]; rewrite ?N.max_lub_iff; try tauto.
  intros [Hleft Hright]. split; apply (replace_term_bound b); assumption.
Qed.

Lemma matrix_from_bound b f : exp_bound f <= b ->
  forall n m, replaces_within b n m -> exp_bound (matrix_from n m f) <= n + binder_count f.
Proof.
  induction f as [a | g f IHf | f IHf h IHh | a f IHf | x f IHf | x f IHf];
    cbn [exp_bound matrix_from binder_count]; rewrite ?N.max_lub_iff; intros Hbound n m Hm;
    rewrite ?N.max_lub_iff.
  - apply (replace_term_bound b); auto using replaces_within_weaken.
  - split; [apply (replace_guard_bound b) | apply IHf]; auto using replaces_within_weaken; tauto.
  - specialize (IHf (proj1 Hbound) _ _ Hm).
    specialize (IHh (proj2 Hbound) _ _ (replaces_within_weaken _ _ (binder_count f) _ Hm)). lia.
  - split; [apply (replace_term_bound b) | apply IHf]; auto using replaces_within_weaken; tauto.
  - specialize (IHf (proj2 Hbound) _ _ (replaces_within_binder _ _ _ x Hm)). lia.
  - specialize (IHf (proj2 Hbound) _ _ (replaces_within_binder _ _ _ x Hm)). lia.
Qed.

Lemma matrix_from_quantifier_free f : forall n m, quantifier_free (matrix_from n m f) = true.
Proof. induction f; intros n m; cbn [matrix_from quantifier_free]; auto using andb_true_intro. Qed.

(** * Their value *)

Lemma replaced_agree b n m s s' t :
  replaces_within b n m -> replaced b m s t -> agree n s s' -> replaced b m s' t.
Proof. intros Hm Hreplaced Hagree x Hx. rewrite <- (eval_agree n _ s s'); auto. Qed.

Lemma replaced_fresh_binder b n m s t x r : replaces_within b n m -> replaced b m s t ->
  replaced b (replacing m x (TVar n)) (update s n r) (update t x r).
Proof.
  intros Hm Hreplaced y Hy. unfold replacing. destruct (N.eqb_spec y x) as [-> | Hother].
  - cbn [eval]. rewrite !update_same. reflexivity.
  - rewrite update_other by exact Hother. apply (replaced_agree b n m s); try assumption.
    apply agree_fresh; [apply agree_refl | reflexivity].
Qed.

Lemma sem_prefix_matrix b f : exp_bound f <= b ->
  forall n m s t, replaces_within b n m -> replaced b m s t ->
  sem (quantify (prefix_from n f) (matrix_from n m f)) s = sem f t.
Proof.
  induction f as [a | g f IHf | f IHf h IHh | a f IHf | x f IHf | x f IHf];
    cbn [exp_bound prefix_from matrix_from]; rewrite ?N.max_lub_iff; intros Hbound n m s t Hm Hst;
    pose proof (fun s' => replaced_agree b n m s s' t Hm Hst) as Hreached.
  - apply finite_eq, (eval_replace_term b); assumption.
  - cbn [sem]. rewrite <- (IHf (proj2 Hbound) n m s t Hm Hst).
    apply (prefix_from_pull _ _ _ _ _ _ (commutes_guard (test g t))). intros s' Hs'%Hreached.
    cbn [sem]. rewrite (test_replace_guard b m s' t); tauto.
  - cbn [sem]. rewrite quantify_app, <- (IHf (proj1 Hbound) n m s t Hm Hst).
    apply (prefix_from_pull _ _ _ _ _ _ (commutes_add_left (sem h t))). intros s' Hs'%Hreached.
    rewrite <- (IHh (proj2 Hbound) (n + binder_count f) m s' t) by auto using replaces_within_weaken.
    apply (prefix_from_pull _ _ _ _ _ _ (commutes_add_right _)). intros s'' Hs''.
    cbn [sem]. f_equal. symmetry. revert Hs''. apply sem_local, (matrix_from_bound b); tauto.
  - cbn [sem]. rewrite <- (IHf (proj2 Hbound) n m s t Hm Hst).
    apply (prefix_from_pull _ _ _ _ _ _ (commutes_scale _)). intros s' Hs'%Hreached.
    cbn [sem]. f_equal. apply finite_eq, (eval_replace_term b); tauto.
  - apply vsup_ext. intro r.
    apply IHf; [tauto | apply replaces_within_binder | apply replaced_fresh_binder]; assumption.
  - apply vinf_ext. intro r.
    apply IHf; [tauto | apply replaces_within_binder | apply replaced_fresh_binder]; assumption.
Qed.

Lemma sem_prenex_from n f s :
  exp_bound f <= n -> sem (quantify (prefix_from n f) (matrix_from n TVar f)) s = sem f s.
Proof.
  intro Hbound. apply (sem_prefix_matrix n f Hbound); [apply replaces_within_identity |].
  intros x _. reflexivity.
Qed.

Lemma sem_prenex f s : sem (prenex f) s = sem f s.
Proof. apply sem_prenex_from. reflexivity. Qed.

Theorem prenex_normal_form f : is_prenex (prenex f) /\ forall s, sem (prenex f) s = sem f s.
Proof.
  split; [| apply sem_prenex].
  do 2 eexists. split; [apply matrix_from_quantifier_free | reflexivity].
Qed.
