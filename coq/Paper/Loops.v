(** The parts of the expectation for a loop: the primed state, Subst and Path. *)

From Coq Require Import QArith List Bool Lia.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables Syntax.Substitution.
From Wpcert Require Import Construction.Arithmetic Construction.Cut Construction.Loop.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.
From Wpcert Require Import Expressiveness.Substitution Expressiveness.StateCodes Expressiveness.Cut.
From Wpcert Require Import Expressiveness.Paths Expressiveness.Loop.
From Wpcert Require Import Paper.StateSums Paper.PathSums Paper.Encodings.
Local Open Scope N_scope.

(** * The primed state *)

(** [u] is [s] with the primed copies of [xs] set as [xs] are in [t]. *)
Theorem state_indicator_by_primes b xs c t s u :
  program_below b c = true -> (forall x, In x xs -> x < b) ->
  agree b s u -> (forall x, In x xs -> u (primed b x) = t x) ->
  wp c (state_indicator xs t) s = wp c (sem (Target b xs)) u.
Proof.
  intros Hc Hxs Hagree Hprimes.
  apply (wp_related (fun s u => agree b s u /\ forall x, In x xs -> u (primed b x) = t x) b (assigned c));
    auto using assigns_only_assigned; clear s u Hagree Hprimes.
  - tauto.
  - intros s u x r Hx [Hagree Hprimes]. split; [apply agree_update, Hagree |]. intros y Hy.
    apply (sorted_within_spec _ _ _ (sorted_assigned b c Hc)) in Hx. rewrite update_other by (unfold primed; lia). auto.
  - intros s u [Hagree Hprimes]. unfold Target. rewrite sem_EBracket. apply indicator_iff. rewrite test_Unchanged.
    apply forall_iff. intro x. apply forall_iff. intro Hx. rewrite Hprimes, Hagree by auto. reflexivity.
Qed.

(** * Subst *)

(** [f] with each of [xs] replaced by its value in [t]. *)
Fixpoint substitute_state (xs : list Var) (t : State) (f : Exp) : Exp :=
  match xs with nil => f | x :: xs => substitute_state xs t (substitute x (TScalar (t x)) f) end.

Lemma sem_substitute_state xs t : forall f s, sem (substitute_state xs t f) s = sem f (copied xs t s).
Proof.
  induction xs as [| x xs IH]; intros f s; [reflexivity |]. cbn [substitute_state].
  rewrite IH, sem_substitute, eval_TScalar, scalar_rational, copied_cons. reflexivity.
Qed.

Definition ESubst (xs : list Var) (code : Var) (f : Exp) : Exp :=
  let c := N.max (code + 1) (exp_bound f) in FromCut c (Subst c xs code (ToCut c f)).

Section Subst.
  Variables (xs : list Var) (code : Var) (f : Exp) (s t : State) (j : nat).
  Hypothesis Hdistinct : NoDup xs.
  Hypothesis Hbelow : forall x, In x xs -> x < code.
  Hypothesis Hcode : s code = natural j.
  Hypothesis Ht : encodes_state xs t j.

  Theorem subst_by_number : sem (ESubst xs code f) s = sem (substitute_state xs t f) s.
  Proof.
    rewrite sem_substitute_state. apply sem_FromCut, (cuts_at_Subst _ _ _ j); [lia | assumption .. |].
    replace (copied xs t s) with (decode_state xs j s); [apply cuts_ToCut, sem_local; lia |].
    apply (same_everywhere xs); intros x Hx; symmetry.
    - rewrite copied_inside by exact Hx. apply decode_state_same_on; assumption.
    - rewrite copied_outside by exact Hx. apply load_outside, Hx.
  Qed.

  Theorem apply_by_number : among xs (fun x => free_in_exp x f) -> sem (ESubst xs code f) s = sem f t.
  Proof.
    intro Hfree. rewrite subst_by_number, sem_substitute_state.
    apply (sem_depends_only xs f Hfree). intro x. apply copied_inside.
  Qed.
End Subst.

(** * Path, and the whole loop *)

(** In both, [body] is the preexpectation of the loop's body for [Target b xs]. *)
Definition EPath (b : N) (xs : list Var) (g : Guard) (body f : Exp) : Exp :=
  let c := cut_var b in
  FromCut c (Path b xs (CutGuard (FGuard (GNot g)) (ToCut c f))
                       (CutIf g (ToCut c body) (CutBracket c (FGuard (Unchanged b xs))))).

Definition ELoop (b : N) (xs : list Var) (g : Guard) (body f : Exp) : Exp :=
  let c := cut_var b in FromCut c (Loop b xs g (ToCut c body) (ToCut c f)).

Lemma among_assigns_only xs c : among xs (fun x => in_program x c) -> assigns_only xs c = true.
Proof.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc]; simpl; try reflexivity;
    intros [Hleft Hright]%among_or; auto using andb_true_intro.
  - apply existsb_member, Hleft, N.eqb_refl.
  - apply among_or in Hright. destruct Hright. auto using andb_true_intro.
Qed.

Theorem path_of_no_length b xs g body f s :
  ~ (exists k, s (length_var b) = natural (S k)) -> sem (EPath b xs g body f) s = finite 0.
Proof. intro Hlength. apply sem_FromCut, cuts_at_empty_Path, Hlength. Qed.

Section Loop.
  Variables (b : N) (xs : list Var) (g : Guard) (c : Program) (body f : Exp).
  Hypothesis Hprogram : program_below b (PWhile g c) = true.
  Hypothesis Hsorted : sorted_within 0 xs b = true.
  Hypothesis Hvars : among xs (fun x => in_program x (PWhile g c)).
  Hypothesis Hfree : among xs (fun x => free_in_exp x f).
  Hypothesis Hbody : sem body = wp c (sem (Target b xs)).

  Local Lemma loop_operands :
    assigns_only xs c = true /\ is_local (b + b) (sem f) /\
    cuts (cut_var b) (ToCut (cut_var b) body) (wp c (sem (Target b xs))) /\
    cuts (cut_var b) (ToCut (cut_var b) f) (sem f).
  Proof.
    destruct (sorted_within_spec _ _ _ Hsorted) as (_ & _ & Hxs).
    assert (Hlocal : is_local (b + b) (sem f)).
    { intros s t Hagree. apply (sem_depends_only xs f Hfree). intros x Hx%Hxs. apply Hagree. lia. }
    split; [exact (among_assigns_only xs _ Hvars) | split; [exact Hlocal | split]].
    - rewrite <- Hbody. apply cuts_ToCut. rewrite Hbody. apply (local_weaken (b + b)); [| layout].
      apply (wp_local b); [apply andb_prop in Hprogram; tauto | lia | apply Target_local, Hxs].
    - apply cuts_ToCut, (local_weaken _ _ _ Hlocal). layout.
  Qed.

  Theorem path_expressed p k code s :
    s (length_var b) = natural (S k) -> s (path_var b) = natural code -> encodes_states xs p (S k) code ->
    sem (EPath b xs g body f) s = path_contribution xs g c (sem f) p k.
  Proof.
    intros Hlength Hpath [_ Hstates]. destruct loop_operands as (Hassigns & Hlocal & Hcutbody & Hcutpost).
    assert (Hsame : forall i, (i <= k)%nat -> same_on xs (p i) (path_state xs code s i)).
    { intros i Hi. apply decode_state_same_on; [apply (sorted_within_spec _ _ _ Hsorted) | apply Hstates; lia]. }
    apply sem_FromCut. eapply cuts_at_equal; [eapply (cuts_at_loop_Path b xs g c); eauto using agree_refl |].
    symmetry. apply (f_equal2 vmul).
    - apply (unrolled_depends_only xs g c _ Hvars (sem_depends_only xs f Hfree) O), Hsame. lia.
    - apply vproduct_ext. intros i Hi.
      replace (state_indicator xs (path_state xs code s (S i))) with (state_indicator xs (p (S i))).
      + apply (wp_depends_only xs); [| | apply Hsame; lia].
        * intros x Hx. apply Hvars. simpl in *. rewrite orb_false_r in Hx. exact Hx.
        * intros t u Htu. apply indicator_iff, forall_iff. intro x. apply forall_iff. intros ->%Htu. reflexivity.
      + apply expectation_ext. intro t. apply indicator_iff, forall_iff. intro x. apply forall_iff.
        intros ->%(Hsame (S i) Hi). reflexivity.
  Qed.

  Theorem loop_expressed s : sem (ELoop b xs g body f) s = wp (PWhile g c) (sem f) s.
  Proof.
    destruct loop_operands as (Hassigns & Hlocal & Hcutbody & Hcutpost). apply sem_FromCut, cuts_Loop; assumption.
  Qed.
End Loop.
