(** The formula D defines the cut of an expectation, the Dedekind normal form is
    its bracket, and the expectation can be recovered from that. *)

From Coq Require Import QArith List Lqa Lia Bool Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables Construction.Arithmetic.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Arithmetic.
From Wpcert Require Import NormalForms.Forms NormalForms.Sets NormalForms.Rules.
From Wpcert Require Import NormalForms.Prenex NormalForms.Summation.
Import ListNotations.
Local Open Scope Q_scope.

(** * The base case *)

Lemma test_cut_cases c s l : forall chosen total,
  test (cut_cases c chosen total l) s = true
  <-> (test chosen s = true -> s c < eval total s + guarded_total l s).
Proof.
  induction l as [| [g a] l IH]; intros chosen total; cbn [cut_cases guarded_total].
  - rewrite test_or, test_not, test_lt, Qplus_0_r. destruct (test chosen s); cbn [eval]; intuition easy.
  - rewrite test_and, !IH, !test_and, test_not. cbn [eval]. change (eval TZero s) with 0.
    rewrite <- !Qplus_assoc. destruct (test g s); intuition easy.
Qed.

Lemma test_cut_guard c s l : test (cut_guard c l) s = true <-> s c < guarded_total l s.
Proof.
  destruct l as [| [g a] l]; cbn [cut_guard guarded_total].
  - rewrite test_false. pose proof (rational_nonneg (s c)). split; [discriminate | lra].
  - rewrite test_and, !test_cut_cases, test_not. destruct (test g s); intuition easy.
Qed.

(** * The formula D *)

(** The cut variable [c] is not bound by [p], and [n] is above them all. *)
Definition cut_fresh (c n : N) (p : Prefix) : Prop :=
  (c < n)%N /\ forall x : N, binds p x -> x <> c /\ (x < n)%N.

Lemma cut_fresh_cons c n is_sup (x : N) p : cut_fresh c n ((is_sup, x) :: p) ->
  (c < n)%N /\ x <> c /\ (x < n)%N /\ cut_fresh c n p /\ cut_fresh n (n + 1) p.
Proof.
  intros [Hcut Hprefix]. destruct (Hprefix x (or_introl eq_refl)) as [Hother Hbelow].
  do 3 (split; [assumption |]).
  split; (split; [lia |]); intros y Hy; specialize (Hprefix y (or_intror Hy)); lia.
Qed.

Lemma quantify_local n p f : is_local n (sem f) -> is_local n (sem (quantify p f)).
Proof.
  intro Hf. induction p as [| [is_sup x] p IH]; [exact Hf |]. intros s t Hagree. cbn [quantify].
  rewrite !sem_quantifier. apply vquantifier_ext. intro r. apply IH, agree_update, Hagree.
Qed.

Lemma holds_cut_formula l p : forall c n s, cut_fresh c n p -> is_local n (sem (guarded_sum l)) ->
  (holds (cut_formula c n p l) s <-> below (sem (quantify p (guarded_sum l)) s) (s c)).
Proof.
  induction p as [| [is_sup x] p IH]; intros c n s Hfresh Hlocal;
    pose proof (rational_nonneg (s c)) as Hnonneg.
  { cbn [cut_formula holds quantify].
    rewrite sem_guarded_sum, below_finite_nonneg by apply guarded_total_nonneg. apply test_cut_guard. }
  apply cut_fresh_cons in Hfresh as (Hcn & Hxc & Hxn & Hsame & Hnext).
  destruct is_sup; cbn [cut_formula FLt holds quantify EQuantifier sem].
  - rewrite below_vsup. setoid_rewrite (fun s => IH c n s Hsame Hlocal).
    setoid_rewrite (fun r => update_other s x r c (not_eq_sym Hxc)). intuition lra.
  - assert (Hinner : forall d r, holds (cut_formula n (n + 1)%N p l) (update (update s n d) x r)
                     <-> below (sem (quantify p (guarded_sum l)) (update s x r)) d).
    { intros d r. rewrite IH by (assumption || (apply (local_weaken n); [assumption | lia])).
      rewrite update_other, update_same by lia.
      rewrite (quantify_local n p _ Hlocal (update s x r) (update (update s n d) x r)); [reflexivity |].
      apply agree_update, agree_fresh; [apply agree_refl | reflexivity]. }
    assert (Hless : forall d : Scalar, test (GLt (TVar c) (TVar n)) (update s n d) = true <-> s c < d).
    { intro d. rewrite test_lt. cbn [eval]. rewrite update_same, update_other by lia. reflexivity. }
    rewrite below_vinf. split.
    + intros (d & Hd%Hless & Hall). exists d. split; [exact Hd |]. intro r. apply Hinner, Hall.
    + intros (d & Hd & Hall). assert (Hvalue : scalar d == d) by (apply scalar_value; lra).
      exists (scalar d). split; [apply Hless; lra |]. intro r. apply Hinner. rewrite Hvalue. apply Hall.
Qed.

Lemma quantify_bound n p f : (exp_bound (quantify p f) <= n)%N ->
  (exp_bound f <= n)%N /\ forall x : N, binds p x -> (x < n)%N.
Proof.
  induction p as [| [is_sup y] p IH]; [easy |].
  destruct is_sup; cbn [quantify EQuantifier exp_bound]; intros [Hy [Hf Hp]%IH]%N.max_lub_iff;
    (split; [exact Hf |]); intros x [<- | Hx]; cbn [snd]; auto; lia.
Qed.

Theorem cut_formula_defines_cut (c n : N) p l s :
  let f := quantify p (guarded_sum l) in
  ~ binds p c -> (c < n)%N -> (exp_bound f <= n)%N ->
  (holds (cut_formula c n p l) s <-> dedekind_cut (sem f s) (s c)).
Proof.
  intros f Hfree Hcut [Hsum Hprefix]%quantify_bound. rewrite dedekind_cut_below.
  apply holds_cut_formula; [| apply sem_local, Hsum].
  split; [exact Hcut |]. intros x Hx. split; [congruence | auto].
Qed.

(** * Its bracket, in prenex form *)

Lemma cut_prefix_binds (x : N) p : forall n, binds (cut_prefix n p) x -> binds p x \/ (n <= x)%N.
Proof.
  unfold binds. induction p as [| [[] y] p IH]; intro n; cbn [cut_prefix map snd In].
  - tauto.
  - specialize (IH n). tauto.
  - intros [<- | [Hy | [Hp | Hn]%IH]]; (tauto || (right; lia)).
Qed.

Lemma sem_cut_bracket l p : forall c n s, cut_fresh c n p ->
  sem (quantify (cut_prefix n p) (EBracket (cut_matrix c n p l))) s
  = indicator (holds (cut_formula c n p l) s).
Proof.
  induction p as [| [is_sup x] p IH]; intros c n s Hfresh; [apply sem_EBracket |].
  apply cut_fresh_cons in Hfresh as (Hcn & Hxc & Hxn & Hsame & Hnext).
  destruct is_sup; cbn [cut_prefix cut_matrix cut_formula]; apply (sem_EQuantifier true); intro d.
  { apply IH, Hsame. }
  set (less := GLt (TVar c) (TVar n)). set (inner := cut_matrix n (n + 1)%N p l).
  change (sem (quantify ((false, x) :: cut_prefix (n + 1)%N p) (EBracket (GAnd less inner))) (update s n d)
          = indicator (test less (update s n d) = true
                       /\ forall r, holds (cut_formula n (n + 1)%N p l) (update (update s n d) x r))).
  generalize (update s n d). intro t.
  rewrite (quantify_pull _ _ _ (EBracket inner) (commutes_guard (test less t))).
  - destruct (test less t); [| symmetry; apply indicator_false; easy].
    cbn [quantify]. rewrite (sem_EQuantifier false _ _ _ _ (fun r => IH _ _ _ Hnext)).
    apply indicator_iff. tauto.
  - intros u Hu. replace (test less t) with (test less u).
    { cbn [EBracket sem]. change (test (GAnd less inner) u) with (test less u && test inner u).
      destruct (test less u); reflexivity. }
    assert (Hkept : forall y : N, y = c \/ y = n -> t y = u y).
    { intros y Hy. apply Hu. intros [Hx | [Hp%Hsame | Hn]%cut_prefix_binds]; cbn [snd] in *; lia. }
    cbn [less test eval]. rewrite !Hkept by auto. reflexivity.
Qed.

(** * The Dedekind normal form *)

Lemma sem_dedekind c f s : sem (dedekind c f) s = indicator (below (sem f s) (s c)).
Proof.
  unfold dedekind. set (n := N.max (c + 1) (exp_bound f)).
  assert (Hbound : (exp_bound f <= n)%N) by apply N.le_max_r.
  assert (Hfresh : cut_fresh c (n + binder_count f) (prefix_from n f)).
  { split; [lia |]. intros x Hx%prefix_from_range. lia. }
  rewrite sem_cut_bracket by exact Hfresh. apply indicator_iff.
  rewrite <- (sem_summation_from n f s Hbound). apply holds_cut_formula; [exact Hfresh |].
  intros t u. rewrite !sem_summands by apply matrix_from_quantifier_free.
  apply sem_local, (matrix_from_bound n f Hbound), replaces_within_identity.
Qed.

(** It holds of every variable [c], so of a fresh one. *)
Theorem dedekind_normal_form c f : is_dedekind (dedekind c f) /\ forall s,
  (dedekind_cut (sem f s) (s c) -> sem (dedekind c f) s = finite 1)
  /\ (~ dedekind_cut (sem f s) (s c) -> sem (dedekind c f) s = finite 0).
Proof.
  split; [do 2 eexists; reflexivity |]. intro s. rewrite sem_dedekind, dedekind_cut_below.
  split; [apply indicator_true | apply indicator_false].
Qed.

Theorem dedekind_recovers c f s : free_in_exp c f = false ->
  sem (ESup c (EScale (TVar c) (dedekind c f))) s = sem f s.
Proof.
  intro Hfresh. cbn [sem eval].
  rewrite (vsup_ext _ (fun r : Scalar => vmul (finite r) (indicator (below (sem f s) r)))).
  2: { intro r. rewrite sem_dedekind, update_same, (sem_coincide f _ s); [reflexivity |].
       apply coincide_fresh, Hfresh. }
  generalize (sem f s). intro v. apply vle_antisym.
  - apply vsup_least. intro r. destruct (classic (below v r)) as [Hin | Hout].
    + rewrite indicator_true, vmul_one_r by exact Hin. apply finite_vle, Hin.
    + rewrite indicator_false, vmul_zero_r by exact Hout. apply zero_vle.
  - rewrite (sup_dedekind_cut v) at 1. apply vsup_least. intros [r Hr]. apply (vle_vsup _ r).
    rewrite indicator_true, vmul_one_r by apply dedekind_cut_below, Hr. reflexivity.
Qed.
