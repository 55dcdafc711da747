(** As printed, Vars(X) tries natural values only. It misses the variable of
    [x = 1/2], and the theorem on wp as a sum over final states then fails. *)

From Coq Require Import ZArith QArith List Lia.
From Wpcert Require Import Spec Theory.Value Expressiveness.Paths Paper.Series Paper.StateSums.
Local Open Scope Q_scope.

Definition printed_relevant (X : Expectation) (x : Var) : Prop :=
  exists s m n, finite_support s /\ X (update s x (scalar (of_nat m))) <> X (update s x (scalar (of_nat n))).

Lemma half_not_natural : ~ is_natural (1 # 2).
Proof. intros [n Hn]. unfold Qeq, of_nat in Hn. cbn [Qnum Qden inject_Z] in Hn. lia. Qed.

(** The program is skip and has no variable either, so one state stands for all. *)
Theorem printed_relevance_wrong : exists f s (states : unit -> State),
  (forall x, ~ printed_relevant (sem f) x) /\
  transversal nil states /\ (forall i, finite_support (states i)) /\ finite_support s /\
  wp PSkip (sem f) s = finite 1 /\
  vtotal (fun i => vmul (wp PSkip (state_indicator nil (states i)) s) (sem f (states i))) = finite 0.
Proof.
  pose (half := GEq (TVar 0%N) (TNum 1 2)).
  exists (EGuard half (ETerm (TNum 1 1))), (copied (0%N :: nil) (fun _ => scalar (1 # 2)) zero_state),
    (fun _ => zero_state).
  split; [| split; [| split; [| split; [| split]]]].
  - assert (Hnatural : forall s n, test half (update s 0%N (scalar (of_nat n))) = false).
    { intros s n. apply Bool.not_true_iff_false. unfold half. rewrite test_eq. cbn [eval].
      rewrite update_same, scalar_of_nat. intro Hhalf. apply half_not_natural. exists n. symmetry. exact Hhalf. }
    intros [| x] (s & m & n & _ & Hdiffer); apply Hdiffer; [| reflexivity].
    cbn [sem]. rewrite !Hnatural. reflexivity.
  - intro s. exists tt. intros []. split; [reflexivity | intros _ x []].
  - intros _. exists nil. reflexivity.
  - apply copied_finite_support.
  - reflexivity.
  - apply vtotal_zero. intros _. apply vmul_zero_r.
Qed.
