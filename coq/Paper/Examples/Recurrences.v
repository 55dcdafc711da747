(** Factorials and harmonic numbers, each as the last element of a sequence that
    a Goedel number encodes; and harmonic numbers once more, by Sum. *)

From Coq Require Import QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Construction.Arithmetic Construction.Goedel.
From Wpcert Require Import Construction.LoopFree Expressiveness.Agreement Expressiveness.Reading.
From Wpcert Require Import Expressiveness.Arithmetic Expressiveness.Beta Expressiveness.Goedel.
From Wpcert Require Import Expressiveness.LoopFree Paper.SumsProducts.
Local Open Scope Q_scope.

(** Element [x] of the sequence that starts at [first]. The formula [step] says what
    follows the element in [x + 4] at the index in [x + 3] of the sequence in [x + 2]. *)
Definition ERecurrence (element : Var -> Term -> Term -> Term -> Formula)
    (first : nat) (step : Formula) (x : Var) : Exp :=
  let v := (x + 1)%N in let num := (x + 2)%N in let u := (x + 3)%N in let w := (x + 4)%N in
  let has := element (x + 5)%N (TVar num) in
  ESup v (ESup num (EScale (TVar v) (Bracket
    (FAnd (has TZero (TNat first)) (FAnd (has (TVar x) (TVar v))
      (FForall u (FForall w (FImplies (FAnd (FLt (TVar u) (TVar x)) (has (TVar u) (TVar w))) step)))))))).

Section Recurrence.
  Variables (element : Var -> Term -> Term -> Term -> Formula) (decode : nat -> nat -> Q).
  Variables (first : nat) (step : Formula) (x : N) (z : nat -> Q).

  Let has (C I M : Q) : Prop := exists j k, C == of_nat j /\ I == of_nat k /\ M == decode j k.

  Hypothesis Helement : forall n s code i m C I M, denotes n s code C -> denotes n s i I -> denotes n s m M ->
    (holds (element n code i m) s <-> has C I M).
  Hypothesis Hencodes : forall k, exists code, forall i, (i < k)%nat -> decode code i == z i.
  Hypothesis Hnonneg : forall i, 0 <= z i.
  Hypothesis Hfirst : z O == of_nat first.
  Hypothesis Hstep : forall t j i, denotes (x + 5) t (TVar (x + 2)%N) (of_nat j) ->
    denotes (x + 5) t (TVar (x + 3)%N) (of_nat i) -> denotes (x + 5) t (TVar (x + 4)%N) (z i) ->
    (holds step t <-> z (S i) == decode j (S i)).

  Local Lemma has_at_naturals C I M j k : C == of_nat j -> I == of_nat k -> (has C I M <-> M == decode j k).
  Proof.
    intros HC HI. unfold has. setoid_rewrite HC. setoid_rewrite HI. apply (at_naturals (fun j k => M == decode j k)).
  Qed.

  Local Lemma step_at s (C U W : Scalar) j i : C == of_nat j -> U == of_nat i -> W == z i ->
    (holds step (update (update (update s (x + 2)%N C) (x + 3)%N U) (x + 4)%N W) <-> z (S i) == decode j (S i)).
  Proof. intros HC HU HW. apply Hstep; (eapply denotes_equal; [| eassumption]); denotation. Qed.

  Local Lemma sem_ERecurrence (s : State) k : s x == of_nat k -> sem (ERecurrence element first step x) s = finite (z k).
  Proof.
    intro Hk. assert (Hx : denotes (x + 1) s (TVar x) (of_nat k)) by (eapply denotes_equal; [| exact Hk]; denotation).
    pose (t V C := update (update s (x + 1)%N V) (x + 2)%N C).
    transitivity (vsup (fun V : Scalar => vsup (fun C : Scalar => vmul (finite V) (indicator
      (has C (of_nat 0) (of_nat first) /\ has C (of_nat k) V /\ forall U W : Scalar,
         U < of_nat k /\ has C U W -> holds step (update (update (t V C) (x + 3)%N U) (x + 4)%N W)))))).
    { unfold ERecurrence. cbn [sem]. apply vsup_ext. intro V. apply vsup_ext. intro C. f_equal.
      - apply finite_eq. evaluation.
      - rewrite sem_Bracket. apply indicator_iff. repeat read_connective; try (apply Helement; denotation). reflexivity. }
    apply vle_antisym.
    - apply vsup_least. intro V. apply vsup_least. intro C.
      match goal with |- context [indicator ?P] => destruct (classic P) as [Hholds | Hfails] end;
        [| rewrite indicator_false, vmul_zero_r by exact Hfails; apply zero_vle].
      rewrite indicator_true, vmul_one_r by exact Hholds. destruct Hholds as (Hstart & Hend & Hsteps).
      pose proof Hstart as (j & _ & HC & _). rewrite (has_at_naturals _ _ _ _ _ HC (Qeq_refl _)) in Hstart.
      rewrite (has_at_naturals _ _ _ _ _ HC (Qeq_refl _)) in Hend.
      assert (Hall : forall i, (i <= k)%nat -> z i == decode j i).
      { induction i as [| i IH]; intro Hi; [lra |]. pose proof (scalar_value _ (Hnonneg i)) as HW.
        apply (step_at (update s (x + 1)%N V) C _ _ j i HC (natural_value i) HW), Hsteps.
        rewrite (has_at_naturals _ _ _ _ _ HC (natural_value i)), natural_value, of_nat_lt, HW. auto with arith. }
      rewrite Hend, Hall; reflexivity.
    - destruct (Hencodes (S k)) as [j Hj]. pose proof (natural_value j) as HC.
      apply (vle_vsup _ (scalar (z k))), (vle_vsup _ (natural j)).
      pose proof (scalar_value _ (Hnonneg k)) as HV.
      rewrite indicator_true; [rewrite vmul_one_r, HV; reflexivity |].
      rewrite !(has_at_naturals _ _ _ _ _ HC (Qeq_refl _)), !Hj by lia. split; [lra | split; [exact HV |]].
      intros U W [Hless Hhas]. pose proof Hhas as (_ & i & _ & HU & _).
      rewrite (has_at_naturals _ _ _ _ _ HC HU) in Hhas. rewrite HU, of_nat_lt in Hless.
      apply (step_at _ _ _ _ j i HC HU); rewrite <- Hj by lia; [exact Hhas | reflexivity].
  Qed.
End Recurrence.

(** * Factorials *)

Fixpoint factorial (n : nat) : nat := match n with O => 1 | S m => factorial m * n end.

Definition EFactorial (x : Var) : Exp :=
  let next := TSucc (TVar (x + 3)%N) in
  ERecurrence Elem 1 (Elem (x + 5)%N (TVar (x + 2)%N) next (TMul (TVar (x + 4)%N) next)) x.

Theorem factorial_expressed x (s : State) k : s x == of_nat k -> sem (EFactorial x) s = finite (of_nat (factorial k)).
Proof.
  unfold EFactorial. cbv zeta.
  apply sem_ERecurrence with (decode := fun j i => of_nat (beta j i)) (z := fun i => of_nat (factorial i)).
  - apply Elem_spec.
  - intro n. destruct (beta_encodes factorial n) as [code Hcode]. exists code. intros i ->%Hcode. reflexivity.
  - intro i. apply of_nat_nonneg.
  - reflexivity.
  - intros t j i Hnum Hu Hw. cbn [factorial]. rewrite of_nat_mul. apply holds_Elem; denotation.
Qed.

(** * Harmonic numbers *)

Fixpoint harmonic_number (n : nat) : Q := match n with O => 0 | S m => harmonic_number m + / of_nat n end.

Lemma harmonic_number_nonneg n : 0 <= harmonic_number n.
Proof.
  induction n as [| n IH]; cbn [harmonic_number]; [lra |]. pose proof (Qinv_le_0_compat _ (of_nat_nonneg (S n))). lra.
Qed.

Definition EHarmonic (x : Var) : Exp :=
  let next := TSucc (TVar (x + 3)%N) in let part := (x + 5)%N in
  ERecurrence RElem 0
    (FExists part (FAnd (FEq (TMul (TVar part) next) TOne)
      (RElem (x + 6)%N (TVar (x + 2)%N) next (TAdd (TVar (x + 4)%N) (TVar part))))) x.

Theorem harmonic_expressed x (s : State) k : s x == of_nat k -> sem (EHarmonic x) s = finite (harmonic_number k).
Proof.
  unfold EHarmonic. cbv zeta. apply sem_ERecurrence with (decode := fun j i => rbeta j i) (z := harmonic_number).
  - apply RElem_spec.
  - intro n. destruct (rbeta_encodes (fun i => scalar (harmonic_number i)) n) as [code Hcode].
    exists code. intros i ->%Hcode. apply scalar_value, harmonic_number_nonneg.
  - apply harmonic_number_nonneg.
  - reflexivity.
  - intros t j i Hnum Hu Hw. cbn [harmonic_number].
    assert (Hpositive : 0 < of_nat (S i)) by (apply (of_nat_lt 0); lia).
    pose proof (scalar_value _ (Qinv_le_0_compat _ (of_nat_nonneg (S i)))) as Hpart.
    rewrite (holds_pick _ _ _ _ (scalar (/ of_nat (S i)))).
    + rewrite <- Hpart at 2. apply holds_RElem; denotation.
    + intro r. transitivity (r * of_nat (S i) == of_nat 1); [read_connective |].
      rewrite Hpart. change (of_nat 1) with 1. split; intro Hr; [| rewrite Hr; field; lra].
      rewrite <- (Qmult_1_l (/ _)), <- Hr. field. lra.
Qed.

(** The summand at 0 is 1/0, which is 0. *)
Theorem harmonic_by_sum x (s : State) k : s x == of_nat k ->
  sem (ESum (x + 1)%N (TVar x) (EInverse (x + 2)%N (TVar (x + 1)%N))) s = finite (harmonic_number k).
Proof.
  intro Hk. rewrite (sum_expressed _ (TVar x) _ _ k Hk), (vsum_ext _ (fun j => finite (/ of_nat j))).
  - clear Hk. induction k as [| k IH]; [apply vadd_zero_l |]. cbn [vsum] in *. rewrite IH.
    apply vadd_finite; [apply harmonic_number_nonneg | apply Qinv_le_0_compat, of_nat_nonneg].
  - intros j _. rewrite sem_substitute_nat, sem_EInverse by (simpl; lia).
    cbn [eval]. rewrite update_same, natural_value. reflexivity.
Qed.
