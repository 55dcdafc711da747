(** Each operation on cut formulas computes the operation on values that it is named for. *)

From Coq Require Import QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.Cut.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.
Local Open Scope Q_scope.

(** In [s], and whatever the scratch variables are, [f] says that the cut variable is below [v]. *)
Definition cuts_at (c : N) (s : State) (f : Formula) (v : Value) : Prop :=
  forall t, agree c s t -> (holds f t <-> below v (t c)).

Definition cuts (c : N) (f : Formula) (X : Expectation) : Prop := forall s, cuts_at c s f (X s).

Lemma cuts_at_equal c s f u v : cuts_at c s f u -> u = v -> cuts_at c s f v.
Proof. now intros Hcut <-. Qed.

Lemma not_below_zero (r : Scalar) : ~ below (finite 0) r.
Proof. rewrite below_finite. pose proof (rational_nonneg r). lra. Qed.

(** * Values by the non-negative rationals under them *)

Definition zero_or_below (v : Value) (d : Q) : Prop := d == 0 \/ below v d.

Lemma zero_or_below_vle v d : zero_or_below v d -> vle (finite d) v.
Proof. intros [-> | Hbelow]; [apply zero_vle | apply finite_vle, Hbelow]. Qed.

Lemma below_to_scalar v d : below v d -> zero_or_below v (scalar d) /\ d <= scalar d.
Proof.
  intro Hbelow. unfold zero_or_below. rewrite scalar_clip.
  destruct (clip_cases d) as [[? ->] | [? ->]]; split; auto; lra.
Qed.

Lemma below_vadd_scalars u v (q : Scalar) : below (vadd u v) q <->
  exists d e : Scalar, zero_or_below u d /\ zero_or_below v e /\ q < d + e.
Proof.
  split.
  - intros (d & e & [Hd Hdle]%below_to_scalar & [He Hele]%below_to_scalar & Hq)%below_vadd.
    exists (scalar d), (scalar e). repeat split; (assumption || lra).
  - intros (d & e & Hd%zero_or_below_vle & He%zero_or_below_vle & Hq).
    apply (below_of_finite_vle _ _ (d + e)); auto using finite_vle_vadd, rational_nonneg.
Qed.

Lemma below_vmul_scalars u v (q : Scalar) :
  below (vmul u v) q <-> exists d e : Scalar, below u d /\ below v e /\ q < d * e.
Proof.
  rewrite below_vmul. pose proof (rational_nonneg q) as Hq. split.
  - intros [Hnegative | (d & e & Hd & He & Hboth)]; [lra |].
    exists (scalar d), (scalar e). rewrite !scalar_value; assumption.
  - intros (d & e & Hboth). right. exists d, e. auto using rational_nonneg.
Qed.

Lemma below_vmonus_scalars u v (q : Scalar) :
  below (vmonus u v) q <-> exists d e : Scalar, below u d /\ ~ below v e /\ q + e < d.
Proof.
  rewrite below_vmonus. pose proof (rational_nonneg q) as Hq. split.
  - intros [Hnegative | (d & e & Hd & He & Hless)]; [lra |]. pose proof (not_below_nonneg v e He).
    exists (scalar d), (scalar e). rewrite !scalar_value by lra. repeat split; (assumption || lra).
  - intros (d & e & Hd & He & Hless). right. exists d, e. repeat split; (assumption || lra).
Qed.

Lemma below_vsup_scalar {I} (v : I -> Value) (q : Scalar) : below (vsup v) q <-> exists i, below (v i) q.
Proof. rewrite below_vsup. pose proof (rational_nonneg q). intuition lra. Qed.

(** * Operands *)

Ltac agreement := repeat (apply agree_fresh; [| variable_order]); (assumption || apply agree_refl).

Lemma holds_Under c s t d f v q : cuts_at c s f v -> agree c s t -> (c < d)%N ->
  eval (TVar d) t == q -> (holds (Under c d f) t <-> below v q).
Proof.
  intros Hf Hagree Hd <-. unfold Under. rewrite holds_let_var by lia.
  rewrite (Hf (update t c (t d))), update_same by agreement. reflexivity.
Qed.

Lemma holds_ZeroOrUnder c s t d f v q : cuts_at c s f v -> agree c s t -> (c < d)%N ->
  eval (TVar d) t == q -> (holds (ZeroOrUnder c d f) t <-> zero_or_below v q).
Proof.
  intros Hf Hagree Hd Hq. apply holds_or; [now apply holds_eq | apply (holds_Under c s); assumption].
Qed.

Ltac read_operands :=
  repeat lazymatch goal with
  | H : cuts_at _ _ ?f ?v |- holds (Under _ _ ?f) _ <-> below ?v _ =>
      apply (holds_Under _ _ _ _ _ _ _ H); [agreement | variable_order | evaluation]
  | H : cuts_at _ _ ?f ?v |- holds (ZeroOrUnder _ _ ?f) _ <-> zero_or_below ?v _ =>
      apply (holds_ZeroOrUnder _ _ _ _ _ _ _ H); [agreement | variable_order | evaluation]
  | |- _ => read_arithmetic
  end.

(** * Operations *)

Section Operations.
  Variables (c : N) (s : State).

  Lemma cuts_at_term a : (term_bound a <= c)%N -> cuts_at c s (CutTerm c a) (finite (eval a s)).
  Proof.
    intros Hbound t Hagree. rewrite below_finite_nonneg by apply eval_nonneg.
    rewrite (eval_agree c a s t) by assumption. apply test_lt.
  Qed.

  Lemma cuts_at_guard p f (P : Prop) v : (forall t, agree c s t -> (holds p t <-> P)) ->
    (P -> cuts_at c s f v) -> cuts_at c s (CutGuard p f) (vmul (indicator P) v).
  Proof.
    intros Hp Hf t Hagree. cbn [CutGuard holds]. rewrite (Hp t Hagree). destruct (classic P) as [HP | HP].
    - rewrite indicator_true, vmul_one_l, (Hf HP t) by assumption. tauto.
    - rewrite indicator_false, vmul_zero_l by assumption. pose proof (not_below_zero (t c)). tauto.
  Qed.

  Lemma cuts_at_bracket p (P : Prop) :
    (forall t, agree c s t -> (holds p t <-> P)) -> cuts_at c s (CutBracket c p) (indicator P).
  Proof.
    intro Hp. rewrite <- vmul_one_r. apply cuts_at_guard; [exact Hp |].
    intros _. apply (cuts_at_term TOne), N.le_0_l.
  Qed.

  Lemma holds_guard_agree g : (guard_bound g <= c)%N ->
    forall t, agree c s t -> (holds (FGuard g) t <-> test g s = true).
  Proof. intros Hbound t Hagree. rewrite (test_agree c g s t) by assumption. reflexivity. Qed.

  Lemma cuts_at_test g f v : (guard_bound g <= c)%N -> cuts_at c s f v ->
    cuts_at c s (CutGuard (FGuard g) f) (if test g s then v else finite 0).
  Proof.
    intros Hbound Hf. rewrite <- vmul_indicator. apply cuts_at_guard; auto using holds_guard_agree.
  Qed.

  Lemma cuts_at_if g f h u v : (guard_bound g <= c)%N -> cuts_at c s f u -> cuts_at c s h v ->
    cuts_at c s (CutIf g f h) (if test g s then u else v).
  Proof.
    intros Hbound Hf Hh t Hagree. cbn [CutIf FOr CutGuard holds].
    rewrite test_not, (Hf t), (Hh t), (test_agree c g s t) by assumption.
    destruct (test g t); pose proof Bool.diff_false_true; pose proof (eq_refl true); tauto.
  Qed.

  Lemma cuts_at_add f h u v : cuts_at c s f u -> cuts_at c s h v -> cuts_at c s (CutAdd c f h) (vadd u v).
  Proof. intros Hf Hh t Hagree. rewrite below_vadd_scalars. unfold CutAdd. read_operands. Qed.

  Lemma cuts_at_mul f h u v : cuts_at c s f u -> cuts_at c s h v -> cuts_at c s (CutMul c f h) (vmul u v).
  Proof. intros Hf Hh t Hagree. rewrite below_vmul_scalars. unfold CutMul. read_operands. Qed.

  Lemma cuts_at_monus f h u v :
    cuts_at c s f u -> cuts_at c s h v -> cuts_at c s (CutMonus c f h) (vmonus u v).
  Proof. intros Hf Hh t Hagree. rewrite below_vmonus_scalars. unfold CutMonus. read_operands. Qed.

  Lemma cuts_at_scale a f v : (term_bound a <= c)%N -> cuts_at c s f v ->
    cuts_at c s (CutScale c a f) (vmul (finite (eval a s)) v).
  Proof. intros Hbound Hf. apply cuts_at_mul; [apply cuts_at_term, Hbound | exact Hf]. Qed.

  Lemma holds_cut_update x r f v t : (x < c)%N -> agree c s t -> cuts_at c (update s x r) f v ->
    (holds f (update t x r) <-> below v (t c)).
  Proof.
    intros Hx Hagree Hf. rewrite (Hf _ (agree_update _ _ _ x r Hagree)), update_other by lia. reflexivity.
  Qed.

  Lemma cuts_at_sup x f v : (x < c)%N -> (forall r, cuts_at c (update s x r) f (v r)) ->
    cuts_at c s (CutSup x f) (vsup v).
  Proof.
    intros Hx Hf t Hagree. rewrite below_vsup_scalar. apply holds_exists. auto using holds_cut_update.
  Qed.

  Lemma cuts_at_sup_nat x f v : (x < c)%N -> (forall k, cuts_at c (update s x (natural k)) f (v k)) ->
    cuts_at c s (CutSupNat x f) (vsup v).
  Proof.
    intros Hx Hf t Hagree. rewrite below_vsup_scalar. apply holds_ExistsNat. auto using holds_cut_update.
  Qed.

  Lemma cuts_at_inf x f v : (x < c)%N -> (forall r, cuts_at c (update s x r) f (v r)) ->
    cuts_at c s (CutInf c x f) (vinf v).
  Proof.
    intros Hx Hf t Hagree. transitivity (exists d : Scalar, t c < d /\ forall r, below (v r) d).
    { unfold CutInf. repeat read_connective.
      apply (holds_Under _ _ _ _ _ _ _ (Hf _)); [apply agree_update; agreement | lia |].
      cbn [eval]. rewrite update_other, update_same by lia. reflexivity. }
    rewrite below_vinf. split; [intros [d Hd]; eauto |]. intros (d & Hless & Hall). exists (scalar d).
    pose proof (rational_nonneg (t c)). assert (scalar d == d) as Hd by (apply scalar_value; lra).
    split; [| intro r]; rewrite Hd; auto.
  Qed.

  (** A supremum whose guard leaves one value for its variable. *)
  Lemma cuts_at_pick x p f (r : Scalar) v : (x < c)%N ->
    (forall q t, agree c (update s x q) t -> (holds p t <-> q == r)) ->
    cuts_at c (update s x r) f v -> cuts_at c s (CutSup x (CutGuard p f)) v.
  Proof.
    intros Hx Hp Hf t Hagree. unfold CutSup, CutGuard.
    rewrite (holds_pick t x p f r); auto using holds_cut_update, agree_update.
  Qed.

  Lemma cuts_at_assign x a f v : (x < c)%N -> (term_bound a <= c)%N ->
    cuts_at c (update s x (scalar (eval a s))) f v -> cuts_at c s (CutAssign c x a f) v.
  Proof.
    intros Hx Hbound Hf t Hagree. unfold CutAssign.
    rewrite holds_let by (apply Bool.not_true_is_false; intros Hin%in_term_bound; lia).
    rewrite holds_let_var, update_same, <- (eval_agree c a s t) by (assumption || lia).
    rewrite (holds_cut_update x _ f v), update_other; [reflexivity | lia | assumption | agreement | exact Hf].
  Qed.
End Operations.

(** * From expectations to cut formulas, and back *)

Theorem cuts_FreshCut c f : (exp_bound f <= c)%N -> cuts c (FreshCut c f) (sem f).
Proof.
  induction f as [a | g f IHf | f IHf h IHh | a f IHf | x f IHf | x f IHf];
    cbn [exp_bound FreshCut]; rewrite ?N.max_lub_iff; intros Hbound s; cbn [sem].
  - apply cuts_at_term, Hbound.
  - apply cuts_at_test; [| apply IHf]; tauto.
  - apply cuts_at_add; [apply IHf | apply IHh]; tauto.
  - apply cuts_at_scale; [| apply IHf]; tauto.
  - apply cuts_at_sup; [lia | intro r; apply IHf; tauto].
  - apply cuts_at_inf; [lia | intro r; apply IHf; tauto].
Qed.

Theorem cuts_ToCut c f : is_local c (sem f) -> cuts c (ToCut c f) (sem f).
Proof.
  intros Hlocal s t Hagree. unfold ToCut. set (fresh := N.max _ _). rewrite holds_let_var by lia.
  rewrite (cuts_FreshCut fresh f (N.le_max_r _ _) t (update t fresh (t c))) by agreement.
  now rewrite update_same, (Hlocal s t).
Qed.

Theorem sem_FromCut c s f v : cuts_at c s f v -> sem (FromCut c f) s = v.
Proof.
  intro Hf. cbn [FromCut sem eval].
  transitivity (vsup (fun r : Scalar => vmul (finite r) (indicator (below v r)))).
  { apply vsup_ext. intro r. rewrite sem_Bracket, update_same. f_equal. apply indicator_iff.
    rewrite (Hf (update s c r)), update_same by agreement. reflexivity. }
  apply vle_antisym.
  - apply vsup_least. intro r. destruct (classic (below v r)) as [Hr | Hr].
    + rewrite indicator_true, vmul_one_r by exact Hr. apply finite_vle, Hr.
    + rewrite indicator_false, vmul_zero_r by exact Hr. apply zero_vle.
  - apply vle_intro. intros q Hq (r & Hless & Hr)%below_open. apply (vsup_upper _ (scalar r)).
    assert (scalar r == r) as Hvalue by (apply scalar_value; lra).
    rewrite indicator_true, vmul_one_r, below_finite; rewrite Hvalue; auto.
Qed.
