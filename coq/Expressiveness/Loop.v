(** The blocks Subst and Path, and the formula for a loop. *)

From Coq Require Import QArith List Lqa Lia Bool FinFun.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.Goedel Construction.Cut Construction.Loop.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.
From Wpcert Require Import Expressiveness.Beta Expressiveness.StateCodes Expressiveness.Goedel.
From Wpcert Require Import Expressiveness.Cut Expressiveness.Fold Expressiveness.Paths.
Local Open Scope N_scope.

Ltac layout :=
  unfold primed, temporary_var, length_var, nums_var, path_var, last_var, index_var, state_var, cut_var in *;
  lia.

Lemma denotes_stored n s x k : s x = natural k -> x < n -> denotes n s (TVar x) (of_nat k).
Proof.
  intros Hstored Hx. apply (denotes_equal _ _ _ (s x)); [apply denotes_var, Hx |].
  rewrite Hstored. apply natural_value.
Qed.

(** * Subst *)

Lemma cuts_at_SubstFrom c code j f v xs : code < c -> (forall x, In x xs -> x < code) ->
  forall i s, s code = natural j -> cuts_at c (load (rbeta j) i xs s) f v ->
  cuts_at c s (SubstFrom c code i xs f) v.
Proof.
  intro Hcode. induction xs as [| x xs IH]; intros Hbelow i s Hstored Hf; [exact Hf |].
  pose proof (Hbelow x (in_eq x xs)) as Hx.
  assert (forall r, update s x r code = natural j) as Hkept by (intro; rewrite update_other by lia; easy).
  apply (cuts_at_pick c s x _ _ (rbeta j i)); [lia | | apply IH; auto using in_cons].
  intros q t Hagree. apply holds_RElem; [| denotation ..].
  apply denotes_stored; [rewrite <- Hagree |]; auto.
Qed.

Theorem cuts_at_Subst c s code j xs f v :
  code < c -> (forall x, In x xs -> x < code) -> s code = natural j ->
  cuts_at c (decode_state xs j s) f v -> cuts_at c s (Subst c xs code f) v.
Proof. intros Hcode Hbelow. apply cuts_at_SubstFrom; assumption. Qed.

(** * The target state *)

Lemma test_Unchanged b xs s : test (Unchanged b xs) s = true <-> forall x, In x xs -> s x = s (primed b x).
Proof.
  rewrite <- Forall_forall. induction xs as [| x xs IH]; [easy |]. rewrite Forall_cons_iff, <- IH.
  assert (test (GEq (TVar x) (TVar (primed b x))) s = true <-> s x = s (primed b x)) as <-.
  { rewrite test_eq. split; [apply scalar_ext | cbn [eval]; now intros ->]. }
  destruct xs; [easy | apply test_and].
Qed.

Lemma Unchanged_bound b xs : (forall x, In x xs -> x < b) -> guard_bound (Unchanged b xs) <= b + b.
Proof.
  induction xs as [| x xs IH]; intro Hbelow; [apply N.le_0_l |]. pose proof (Hbelow x (in_eq x xs)).
  assert (guard_bound (GEq (TVar x) (TVar (primed b x))) <= b + b)
    by (cbn [GEq GLe guard_bound term_bound]; layout).
  destruct xs; [assumption | apply N.max_lub; auto using in_cons].
Qed.

Lemma Target_local b xs : (forall x, In x xs -> x < b) -> is_local (b + b) (sem (Target b xs)).
Proof. intro Hbelow. apply sem_local, N.max_lub; [apply Unchanged_bound, Hbelow | apply N.le_0_l]. Qed.

(** With the primed variables set to a state, the target is that state's characteristic expectation. *)
Theorem wp_Target b xs c code s base :
  program_below b c = true -> assigns_only xs c = true -> sorted_within 0 xs b = true ->
  wp c (sem (Target b xs)) (decode_state (map (primed b) xs) code s) =
  wp c (state_indicator xs (decode_state xs code base)) s.
Proof.
  intros Hbelow Hassigns (_ & Hdistinct & Hrange)%sorted_within_spec.
  set (goal := decode_state xs code base).
  apply (wp_related (fun t u => agree b t u /\ forall x, In x xs -> t (primed b x) = goal x) b xs);
    try easy.
  - intros t u x r Hx%Hrange [Hagree Hprimed]. split; [apply agree_update, Hagree |].
    intros y Hy. rewrite update_other by layout. auto.
  - intros t u [Hagree Hprimed]. unfold Target. rewrite sem_EBracket. apply indicator_iff.
    rewrite test_Unchanged. apply forall_iff. intro x. apply forall_iff. intro Hx.
    rewrite (Hprimed x Hx), (Hagree x) by apply Hrange, Hx. reflexivity.
  - split.
    + intros x Hx. symmetry. apply load_outside. intros (y & <- & _)%in_map_iff. layout.
    + apply load_map; [| apply stores_load, Hdistinct].
      apply Injective_map_NoDup; [intros x y; apply N.add_cancel_l | exact Hdistinct].
Qed.

(** * Path *)

Section Path.
  Variables (b : N) (code : nat).

  Lemma cuts_at_AtState xs base s i k f v :
    (forall x, In x xs -> x < b + b) -> agree (b + b) base s ->
    s (path_var b) = natural code -> denotes (state_var b) s i (of_nat k) ->
    (forall t, agree (b + b) (path_state xs code base k) t ->
       (forall x, b + b <= x < state_var b -> t x = s x) -> cuts_at (cut_var b) t f v) ->
    cuts_at (cut_var b) s (AtState b xs i f) v.
  Proof.
    intros Hbelow Hagree Hcode Hi Hf. assert (state_var b < cut_var b) as Hstate by layout.
    apply (denotes_stored (state_var b)) in Hcode; [| layout].
    apply (cuts_at_pick _ _ _ _ _ (natural (beta code k))); [exact Hstate | |].
    - intros q t Ht. rewrite natural_value. apply holds_Elem; denotation.
    - apply (cuts_at_Subst _ _ _ (beta code k));
        [exact Hstate | intros x Hx%Hbelow; layout | apply update_same |].
      apply Hf; [apply load_agree, agree_fresh; [exact Hagree | layout] |].
      intros x Hx. unfold decode_state. rewrite <- load_outside by (intros Hin%Hbelow; lia).
      apply update_other. lia.
  Qed.

  Variables (xs : list Var) (final transition : Formula).

  Theorem cuts_at_Path Y W base s k :
    (forall x, In x xs -> x < b) -> agree (b + b) base s ->
    s (path_var b) = natural code -> s (length_var b) = natural (S k) ->
    cuts (cut_var b) final Y -> is_local (b + b) Y -> cuts (cut_var b) transition W -> is_local (b + b) W ->
    cuts_at (cut_var b) s (Path b xs final transition)
      (vmul (Y (path_state xs code base k))
        (vproduct (fun i => W (path_state (map (primed b) xs) code (path_state xs code base i) (S i))) k)).
  Proof.
    intros Hbelow Hagree Hcode Hlength Hfinal HY Htransition HW.
    assert (forall x, In x xs -> x < b + b) as Hplain by (intros x Hx%Hbelow; lia).
    assert (forall x, In x (map (primed b) xs) -> x < b + b) as Hprimed
      by (intros x (y & <- & Hy%Hbelow)%in_map_iff; layout).
    assert (last_var b < cut_var b) as Hlast by layout.
    apply (denotes_stored (last_var b)) in Hlength; [| layout].
    apply (cuts_at_pick _ _ _ _ _ (natural k)); [exact Hlast | | apply cuts_at_mul].
    - intros q t Ht. rewrite (holds_eq t _ _ (q + 1) (of_nat (S k))) by evaluation.
      rewrite natural_value, of_nat_succ. lra.
    - apply (cuts_at_AtState xs base _ _ k);
        [exact Hplain | apply agree_fresh; [exact Hagree | layout] | | apply denotes_bound_nat; layout |].
      + rewrite update_other by layout. exact Hcode.
      + intros t Ht _. rewrite (HY _ t Ht). apply Hfinal.
    - apply cuts_at_product_below; [layout | intro i | denotation].
      apply (cuts_at_AtState xs base _ _ i); [exact Hplain | | | apply denotes_bound_nat; layout |].
      + do 2 (apply agree_fresh; [| layout]). exact Hagree.
      + rewrite !update_other by layout. exact Hcode.
      + intros t Ht Hkept. apply (cuts_at_AtState _ _ t _ (S i) _ _ Hprimed Ht).
        * rewrite Hkept, !update_other by layout. exact Hcode.
        * apply denotes_succ, denotes_stored; [rewrite Hkept by layout; apply update_same | layout].
        * intros u Hu _. rewrite (HW _ u Hu). apply Htransition.
  Qed.

  Theorem cuts_at_empty_Path s :
    ~ (exists k, s (length_var b) = natural (S k)) ->
    cuts_at (cut_var b) s (Path b xs final transition) (finite 0).
  Proof.
    intros Hempty t Hagree. split; [| intros []%not_below_zero].
    intros (last & Hlast%test_eq & d & e & _ & Hproduct & _). exfalso. apply Hempty.
    apply holds_let_var in Hproduct as [Hnatural _]; [| lia].
    apply (holds_Natural _ _ _ last) in Hnatural as [k Hk].
    - exists k. apply natural_unique. cbn [TSucc eval] in Hlast.
      rewrite update_same, update_other, <- Hagree in Hlast by layout.
      rewrite <- Hlast, Hk, of_nat_succ. reflexivity.
    - intros u Hu. cbn [eval]. rewrite <- Hu, !(update_other _ _ _ (last_var b)), update_same by layout.
      reflexivity.
  Qed.
End Path.

(** * The loop *)

Section Loop.
  Variables (b : N) (xs : list Var) (g : Guard) (c : Program) (X : Expectation) (body post : Formula).
  Hypothesis below_b : program_below b (PWhile g c) = true.
  Hypothesis sorted_xs : sorted_within 0 xs b = true.
  Hypothesis assigns_xs : assigns_only xs c = true.
  Hypothesis local_X : is_local (b + b) X.
  Hypothesis cuts_body : cuts (cut_var b) body (wp c (sem (Target b xs))).
  Hypothesis cuts_post : cuts (cut_var b) post X.

  Let once := PIf g c PSkip.
  Let final := CutGuard (FGuard (GNot g)) post.
  Let transition := CutIf g body (CutBracket (cut_var b) (FGuard (Unchanged b xs))).

  Lemma loop_variables_below : guard_bound g <= b /\ forall x, In x xs -> x < b.
  Proof.
    split; [apply N.leb_le, (andb_prop _ _ below_b) |].
    intros x Hx. apply (sorted_within_spec _ _ _ sorted_xs), Hx.
  Qed.

  Lemma cuts_at_loop_Path base s code k :
    agree (b + b) base s -> s (path_var b) = natural code -> s (length_var b) = natural (S k) ->
    cuts_at (cut_var b) s (Path b xs final transition)
      (vmul (on_exit g X (path_state xs code base k)) (path_probability xs once (path_state xs code base) k)).
  Proof.
    intros Hagree Hcode Hlength. destruct loop_variables_below as [Hguard Hbelow].
    assert (program_below b once = true) as Honce by (cbn [once program_below]; now rewrite andb_true_r).
    eapply cuts_at_equal.
    - apply (cuts_at_Path b code xs _ _ (on_exit g X) (wp once (sem (Target b xs))) base s k);
        try assumption.
      + intro t. apply cuts_at_test; [cbn [guard_bound]; layout | apply cuts_post].
      + intros t u Htu. unfold on_exit.
        rewrite (local_X t u Htu), (test_agree _ _ t u Htu) by (cbn [guard_bound]; lia). reflexivity.
      + intro t. apply cuts_at_if; [layout | apply cuts_body |].
        change (cuts_at (cut_var b) t (CutBracket (cut_var b) (FGuard (Unchanged b xs)))
          (sem (Target b xs) t)).
        unfold Target. rewrite sem_EBracket. apply cuts_at_bracket, holds_guard_agree.
        pose proof (Unchanged_bound b xs Hbelow). layout.
      + apply (wp_local b); [exact Honce | lia | apply Target_local, Hbelow].
    - f_equal. apply vproduct_ext. intros i _. apply wp_Target; try assumption.
      cbn [once assigns_only]. now rewrite andb_true_r.
  Qed.

  (** The summand for a path of [len] states. *)
  Definition path_summand (s : State) (len code : nat) : Value :=
    vmul (indicator (path_code xs s len code))
      match len with
      | O => finite 0
      | S k => vmul (on_exit g X (path_state xs code s k)) (path_probability xs once (path_state xs code s) k)
      end.

  Lemma cuts_at_Loop s : cuts_at (cut_var b) s (Loop b xs g body post)
    (vsup (fun len => vsup (fun nums => up_to vsum (of_nat nums) (path_summand s len)))).
  Proof.
    apply cuts_at_sup_nat; [layout | intro len]. apply cuts_at_sup_nat; [layout | intro nums].
    apply cuts_at_sum; [layout | intro code | apply denotes_bound_nat; layout].
    set (t := update _ _ _).
    assert (agree (b + b) s t) as Hagree by (do 3 (apply agree_fresh; [| layout]); apply agree_refl).
    assert (t (path_var b) = natural code) as Hcode by apply update_same.
    assert (t (length_var b) = natural len) as Hlength
      by (unfold t; do 2 rewrite update_other by layout; apply update_same).
    clearbody t. apply cuts_at_guard.
    - intros u Hu. apply (holds_StateSequence (b + b)).
      + apply (agree_trans _ _ t); [exact Hagree | apply (agree_weaken _ _ _ _ Hu); layout].
      + layout.
      + apply denotes_stored; [rewrite <- Hu; [exact Hcode |] |]; layout.
      + apply denotes_stored; [rewrite <- Hu; [exact Hlength |] |]; layout.
      + intros x Hx%loop_variables_below. lia.
    - intros _. destruct len as [| k]; [| apply cuts_at_loop_Path; assumption].
      apply cuts_at_empty_Path. intros [k Hk]. apply (O_S k), of_nat_injective.
      rewrite <- !natural_value, <- Hk, Hlength. reflexivity.
  Qed.

  Theorem cuts_Loop : cuts (cut_var b) (Loop b xs g body post) (wp (PWhile g c) X).
  Proof.
    intro s. apply (cuts_at_equal _ _ _ _ _ (cuts_at_Loop s)).
    rewrite (loop_as_sum_over_paths b xs) by (assumption || apply (sorted_within_spec _ _ _ sorted_xs)).
    transitivity (vsup (fun len => vseries (path_summand s len))).
    { apply vsup_ext. intro len. unfold vseries. rewrite <- (vsup_shift _ (vsum_ascending _)).
      apply vsup_ext. intro nums. now apply up_to_natural. }
    apply vle_antisym; apply vsup_least.
    - intros [| k]; [| now apply (vle_vsup _ k)].
      rewrite (vseries_single _ O); unfold path_summand; intros; rewrite vmul_zero_r; auto using zero_vle.
    - intro k. now apply (vle_vsup _ (S k)).
  Qed.
End Loop.
