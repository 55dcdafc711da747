(** N, and the paper's two embeddings: arithmetic over the naturals into that
    over the rationals, and that into expectations. *)

From Coq Require Import QArith List Bool Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables Construction.Arithmetic.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.

Theorem naturals_are_definable x : exists p, forall s, holds p s <-> is_natural (s x).
Proof. eexists. intro s. apply holds_Natural_var. Qed.

Fixpoint term_variables (a : Term) : list Var :=
  match a with
  | TNum _ _ => nil
  | TVar x => x :: nil
  | TAdd a b | TMul a b | TMonus a b => term_variables a ++ term_variables b
  end.

Fixpoint guard_variables (g : Guard) : list Var :=
  match g with
  | GLt a b => term_variables a ++ term_variables b
  | GAnd g h => guard_variables g ++ guard_variables h
  | GNot g => guard_variables g
  end.

Lemma in_term_variables x a : In x (term_variables a) <-> in_term x a = true.
Proof.
  induction a; simpl; rewrite ?in_app_iff, ?orb_true_iff, ?N.eqb_eq; intuition congruence.
Qed.

Lemma in_guard_variables x g : In x (guard_variables g) <-> in_guard x g = true.
Proof. induction g; simpl; rewrite ?in_app_iff, ?orb_true_iff, ?in_term_variables; tauto. Qed.

(** Quantifiers, then a guard: the form in which the paper takes its formulas. *)
Fixpoint prenex_formula (p : Formula) : Prop :=
  match p with
  | FGuard _ => True
  | FExists _ p | FForall _ p => prenex_formula p
  | FAnd _ _ | FNot _ => False
  end.

(** The paper's table, for a prenex formula. *)
Fixpoint Embedded (p : Formula) : Formula :=
  match p with
  | FGuard g => OverNaturals (guard_variables g) (FGuard g)
  | FExists x p => FExists x (Embedded p)
  | FForall x p => ForallNat x (Embedded p)
  | FAnd _ _ | FNot _ => p
  end.

Definition natural_on (free : Var -> bool) (s : State) : Prop := forall x, free x = true -> is_natural (s x).

Lemma holds_over_naturals_coincide p : forall s t,
  coincide (fun x => free_in_formula x p) s t -> (holds_over_naturals p s <-> holds_over_naturals p t).
Proof.
  induction p as [g | p IHp q IHq | p IH | x p IH | x p IH]; simpl; intros s t Hsame.
  - rewrite (test_coincide g s t Hsame). reflexivity.
  - apply coincide_or in Hsame. rewrite (IHp s t), (IHq s t); tauto.
  - rewrite (IH s t Hsame). reflexivity.
  - apply exists_iff. intro k. apply IH, coincide_update, Hsame.
  - apply forall_iff. intro k. apply IH, coincide_update, Hsame.
Qed.

Lemma natural_on_update free s y r : natural_on free (update s y r) <->
  natural_on (fun x => negb (N.eqb x y) && free x) s /\ (free y = true -> is_natural r).
Proof.
  unfold natural_on, update. split.
  - intro Hall. split.
    + intro x. specialize (Hall x). destruct (N.eqb x y); [discriminate | exact Hall].
    + specialize (Hall y). rewrite N.eqb_refl in Hall. exact Hall.
  - intros [Hothers Hbound] x. specialize (Hothers x). destruct (N.eqb_spec x y); [subst x |]; auto.
Qed.

Theorem naturals_embedded p : prenex_formula p -> forall s,
  holds (Embedded p) s <-> natural_on (fun x => free_in_formula x p) s /\ holds_over_naturals p s.
Proof.
  induction p as [g | | | x p IH | x p IH]; try contradiction; intros Hprenex s; cbn [Embedded free_in_formula].
  - rewrite holds_OverNaturals, Forall_forall. setoid_rewrite in_guard_variables. reflexivity.
  - cbn [holds holds_over_naturals]. setoid_rewrite (IH Hprenex). setoid_rewrite natural_on_update. split.
    + intros (r & [Hfree Hbound] & Hp). split; [exact Hfree |]. destruct (free_in_formula x p) eqn:Hx.
      * destruct Hbound as [k Hk]; [reflexivity |]. exists k. rewrite <- (natural_unique r k Hk). exact Hp.
      * exists O. revert Hp. apply holds_over_naturals_coincide. intros y Hy.
        rewrite !update_other by congruence. reflexivity.
    + intros (Hfree & k & Hp). exists (natural k). auto using natural_is_natural.
  - rewrite (holds_ForallNat s x _ _ (fun k => IH Hprenex _)). setoid_rewrite natural_on_update. split.
    + intro Hall. split; [apply (Hall O) | intro k; apply Hall].
    + intros [Hfree Hp] k. simpl in Hp. auto using natural_is_natural.
Qed.

(** On a prenex formula, [Bracket] is the paper's table. *)
Lemma bracket_table t g x p :
  SignedBracket t true (FGuard g) = EBracket g /\
  SignedBracket t true (FExists x p) = ESup x (SignedBracket t true p) /\
  SignedBracket t true (FForall x p) = EInf x (SignedBracket t true p).
Proof. repeat split. Qed.

Theorem formulas_embedded p s :
  (holds p s -> sem (Bracket p) s = finite 1) /\ (~ holds p s -> sem (Bracket p) s = finite 0).
Proof. rewrite sem_Bracket. split; [apply indicator_true | apply indicator_false]. Qed.
