(** The formula N defines the naturals, and the embeddings of arithmetic keep its meaning. *)

From Coq Require Import QArith List Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value NumberTheory.Naturals.
From Wpcert Require Import Syntax.Formula Syntax.Variables Construction.Arithmetic.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading.
Local Open Scope Q_scope.

(** * The naturals *)

Lemma holds_Phi n s a b k A B K : denotes n s a A -> denotes n s b B -> denotes n s k K ->
  (holds (Phi n a b k) s <-> robinson A B K).
Proof.
  intros Ha Hb Hk. unfold Phi, TSquare.
  transitivity (exists x y z : Scalar, x * x + A * B * (K * K * (K * K)) == 1 + A * (y * y) + B * (z * z)).
  { repeat read_connective. }
  split.
  - intros (x & y & z & Hsolution). exists x, y, z. auto using rational_nonneg.
  - intros (x & y & z & Hx & Hy & Hz & Hsolution). exists (scalar x), (scalar y), (scalar z).
    rewrite !scalar_value; assumption.
Qed.

Local Lemma robinson_scalars a b k :
  0 <= a -> 0 <= b -> (robinson (scalar a) (scalar b) k <-> robinson a b k).
Proof.
  intros Ha Hb. do 3 (apply exists_iff; intro). rewrite !scalar_value by assumption. reflexivity.
Qed.

Theorem holds_Natural n s k K : denotes n s k K -> (holds (Natural n k) s <-> is_natural K).
Proof.
  intro Hk. unfold is_natural, of_nat. rewrite <- naturals_definable by apply (denotes_nonneg _ _ _ _ Hk).
  transitivity (forall a b : Scalar,
    (forall m : Scalar, robinson a b m -> robinson a b (m + 1)) -> robinson a b K).
  { unfold Natural. repeat read_connective; apply holds_Phi; denotation. }
  split.
  - intros Hall a b Ha Hb Hclosed. apply (robinson_scalars a b K Ha Hb), Hall.
    intro m. rewrite !(robinson_scalars a b _ Ha Hb). apply Hclosed, rational_nonneg.
  - intros Hall a b Hclosed. apply Hall; try apply rational_nonneg.
    intros m Hm%scalar_value Hsolvable. apply (robinson_compat _ _ (scalar m + 1)); [lra |].
    apply Hclosed, (robinson_compat _ _ m); [lra | exact Hsolvable].
Qed.

Lemma holds_Natural_var s x : holds (Natural (x + 1)%N (TVar x)) s <-> is_natural (s x).
Proof. apply holds_Natural. denotation. Qed.

Lemma natural_is_natural k : is_natural (natural k).
Proof. exists k. apply natural_value. Qed.

Lemma holds_ExistsNat s x p (P : nat -> Prop) :
  (forall k, holds p (update s x (natural k)) <-> P k) -> (holds (ExistsNat x p) s <-> exists k, P k).
Proof.
  intro Hp. transitivity (exists r : Scalar, is_natural r /\ holds p (update s x r)).
  { unfold ExistsNat. repeat read_connective; [apply holds_Natural; denotation | reflexivity]. }
  split.
  - intros (r & [k ->%natural_unique] & Hholds). exists k. apply Hp, Hholds.
  - intros (k & Hk%Hp). eauto using natural_is_natural.
Qed.

Lemma holds_ForallNat s x p (P : nat -> Prop) :
  (forall k, holds p (update s x (natural k)) <-> P k) -> (holds (ForallNat x p) s <-> forall k, P k).
Proof.
  intro Hp. transitivity (forall r : Scalar, is_natural r -> holds p (update s x r)).
  { unfold ForallNat. repeat read_connective; [apply holds_Natural; denotation | reflexivity]. }
  split.
  - intros Hall k. apply Hp, Hall, natural_is_natural.
  - intros Hall r [k ->%natural_unique]. apply Hp, Hall.
Qed.

Ltac read_arithmetic :=
  lazymatch goal with
  | |- holds (Natural _ _) _ <-> _ => apply holds_Natural; denotation
  | |- holds (ExistsNat _ _) _ <-> _ => apply holds_ExistsNat; intro
  | |- holds (ForallNat _ _) _ <-> _ => apply holds_ForallNat; intro
  | |- _ => read_connective
  end.

(** * Arithmetic over the naturals *)

Fixpoint holds_over_naturals (p : Formula) (s : State) : Prop :=
  match p with
  | FGuard g => test g s = true
  | FAnd p q => holds_over_naturals p s /\ holds_over_naturals q s
  | FNot p => ~ holds_over_naturals p s
  | FExists x p => exists k, holds_over_naturals p (update s x (natural k))
  | FForall x p => forall k, holds_over_naturals p (update s x (natural k))
  end.

Lemma holds_Relativized p : forall s, holds (Relativized p) s <-> holds_over_naturals p s.
Proof.
  induction p; intro s; cbn [Relativized holds_over_naturals]; [reflexivity | read_arithmetic; auto ..].
Qed.

Theorem holds_OverNaturals xs p s :
  holds (OverNaturals xs p) s <-> Forall (fun x => is_natural (s x)) xs /\ holds_over_naturals p s.
Proof.
  induction xs as [| x xs IH]; cbn [OverNaturals].
  - rewrite holds_Relativized. intuition.
  - rewrite Forall_cons_iff, and_assoc. apply holds_and; [apply holds_Natural_var | exact IH].
Qed.

(** * Assertions *)

Theorem holds_Asserted n p : (assertion_bound p <= n)%N ->
  forall s, holds (Asserted n p) s <-> asserts p s.
Proof.
  induction p as [g | a | p IHp q IHq | p IHp | x p IHp | x p IHp];
    cbn [Asserted asserts assertion_bound]; rewrite ?N.max_lub_iff; intros Hbound s.
  1: reflexivity.
  1: apply holds_Natural, denotes_bounded, Hbound.
  all: read_connective; (apply IHp || apply IHq); tauto.
Qed.

(** * Formulas as expectations *)

Lemma sem_EBracket g s : sem (EBracket g) s = indicator (test g s = true).
Proof. symmetry. apply indicator_bool. Qed.

Lemma sem_EIf g f h s : sem (EIf g f h) s = if test g s then sem f s else sem h s.
Proof. cbn [EIf sem test]. destruct (test g s); [apply vadd_zero_r | apply vadd_zero_l]. Qed.

Lemma vsup_indicator {I} (P : I -> Prop) : vsup (fun i => indicator (P i)) = indicator (exists i, P i).
Proof.
  destruct (classic (exists i, P i)) as [[i Hi] | Hnone].
  - rewrite (vsup_attained _ i); [apply indicator_iff; split; eauto |].
    intros j q. rewrite !below_indicator. tauto.
  - rewrite indicator_false by exact Hnone. apply vsup_zero. eauto using indicator_false.
Qed.

Lemma vinf_indicator {I} (i : I) (P : I -> Prop) :
  vinf (fun i => indicator (P i)) = indicator (forall i, P i).
Proof.
  destruct (classic (forall i, P i)) as [Hall | [j Hj]%not_all_ex_not].
  - rewrite (vinf_attained _ i); [apply indicator_iff; split; auto |].
    intros j q. rewrite !below_indicator. intuition.
  - rewrite (vinf_attained _ j); [apply indicator_iff; split; [contradiction | auto] |].
    intros k q. rewrite !below_indicator. tauto.
Qed.

Lemma sem_EQuantifier is_sup x f s (P : Scalar -> Prop) :
  (forall r, sem f (update s x r) = indicator (P r)) ->
  sem (EQuantifier is_sup x f) s = indicator (if is_sup then exists r, P r else forall r, P r).
Proof.
  intro Hf. destruct is_sup; cbn [EQuantifier sem].
  - rewrite <- vsup_indicator. apply vsup_ext, Hf.
  - rewrite <- (vinf_indicator (natural 0)). apply vinf_ext, Hf.
Qed.

Definition signed (sign : bool) (P : Prop) : Prop := if sign then P else ~ P.

Lemma sem_selection t sign f h (P Q : Prop) s :
  (forall r, sem f (update s t r) = indicator (signed sign P)) ->
  (forall r, sem h (update s t r) = indicator (signed sign Q)) ->
  sem (EQuantifier (negb sign) t (EIf (GLt (TVar t) TOne) f h)) s = indicator (signed sign (P /\ Q)).
Proof.
  intros Hf Hh. rewrite (sem_EQuantifier _ _ _ _ (fun r => signed sign (if Qle_bool 1 r then Q else P))).
  - apply indicator_iff. destruct sign; cbn [negb signed]; split.
    + intro Hall. split; [apply (Hall (natural 0)) | apply (Hall (natural 1))].
    + intros Hboth r. destruct (Qle_bool 1 r); tauto.
    + intros [r Hr]. destruct (Qle_bool 1 r); tauto.
    + intros [Hnot | Hnot]%not_and_or; [exists (natural 0) | exists (natural 1)]; exact Hnot.
  - intro r. rewrite sem_EIf, Hf, Hh. cbn [test eval]. rewrite update_same.
    change (eval TOne _) with 1. destruct (Qle_bool 1 r); reflexivity.
Qed.

Lemma sem_SignedBracket t p : (formula_bound p <= t)%N ->
  forall sign s, sem (SignedBracket t sign p) s = indicator (signed sign (holds p s)).
Proof.
  induction p as [g | p IHp q IHq | p IHp | x p IHp | x p IHp];
    cbn [SignedBracket formula_bound holds]; rewrite ?N.max_lub_iff; intros Hbound sign s.
  - rewrite sem_EBracket. apply indicator_iff. destruct sign; [reflexivity | apply test_not].
  - assert (forall r, agree t s (update s t r)) as Hagree by auto using agree_fresh, agree_refl, N.le_refl.
    apply sem_selection; intro r; [rewrite IHp by tauto | rewrite IHq by tauto]; apply indicator_iff;
      destruct sign; cbn [signed]; rewrite (holds_agree t _ s _ (Hagree r)); tauto.
  - rewrite IHp by assumption. apply indicator_iff. destruct sign; cbn [negb signed]; tauto.
  - erewrite sem_EQuantifier by (intro r; apply IHp; tauto). apply indicator_iff.
    destruct sign; cbn [signed]; [reflexivity | split; [apply all_not_not_ex | apply not_ex_all_not]].
  - erewrite sem_EQuantifier by (intro r; apply IHp; tauto). apply indicator_iff.
    destruct sign; cbn [negb signed]; [reflexivity | split; [apply ex_not_not_all | apply not_all_ex_not]].
Qed.

Theorem sem_Bracket p s : sem (Bracket p) s = indicator (holds p s).
Proof. apply (sem_SignedBracket _ p (N.le_refl _) true). Qed.
