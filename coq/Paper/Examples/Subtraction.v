(** The program that emulates z := x - y on signed numbers. Variables 0, 2 and 4
    hold the magnitudes of x, y and z, and 1, 3 and 5 their signs. *)

From Coq Require Import QArith Lqa.
From Wpcert Require Import Spec Theory.Value Syntax.Variables Expressiveness.Agreement.
Local Open Scope Q_scope.

(** The sign is 1 for a negative number. *)
Definition signed_as (magnitude sign q : Q) : Prop :=
  (sign == 0 /\ q == magnitude) \/ (sign == 1 /\ q == - magnitude).

Definition same_signs : Guard := GEq (TVar 1%N) (TVar 3%N).
Definition same_magnitudes : Guard := GEq (TVar 0%N) (TVar 2%N).

(** The result gets the sign 0 where [cancels] holds. *)
Definition subtraction_with (cancels : Guard) : Program :=
  let x := TVar 0%N in let y := TVar 2%N in
  PSeq (PIf same_signs (PAssign 4%N (TAdd (TMonus x y) (TMonus y x))) (PAssign 4%N (TAdd x y)))
       (PIf (GLt y x) (PAssign 5%N (TVar 1%N))
          (PIf cancels (PAssign 5%N (TNum 0 1)) (PAssign 5%N (TMonus (TNum 1 1) (TVar 3%N))))).

Definition subtraction : Program := subtraction_with (GAnd same_magnitudes same_signs).

Local Lemma subtraction_run s X :
  wp subtraction X s =
  X (update (update s 4%N (scalar
       (if test same_signs s then clip (s 0%N - s 2%N) + clip (s 2%N - s 0%N) else s 0%N + s 2%N)))
     5%N (scalar
       (if test (GLt (TVar 2%N) (TVar 0%N)) s then s 1%N
        else if test (GAnd same_magnitudes same_signs) s then 0 else clip (1 - s 3%N)))).
Proof.
  unfold wp, subtraction, subtraction_with. cbn [transform].
  assert (Hguard : forall g r, in_guard 4%N g = false -> test g (update s 4%N r) = test g s).
  { intros g r Hfresh. apply test_coincide. intros v Hv. apply update_other. congruence. }
  rewrite !Hguard by reflexivity.
  destruct (test same_signs s), (test (GLt (TVar 2%N) (TVar 0%N)) s),
    (test (GAnd same_magnitudes same_signs) s); reflexivity.
Qed.

Local Lemma test_decides g s (P : Prop) : (test g s = true <-> P) -> BoolSpec P (~ P) (test g s).
Proof. intro Hiff. destruct (test g s); constructor; rewrite <- Hiff; congruence. Qed.

(** The program ends for certain, with x - y in z and nothing else changed. *)
Theorem subtraction_correct (s : State) x y : signed_as (s 0%N) (s 1%N) x -> signed_as (s 2%N) (s 3%N) y ->
  exists magnitude sign : Scalar, signed_as magnitude sign (x - y) /\
    forall X, wp subtraction X s = X (update (update s 4%N magnitude) 5%N sign).
Proof.
  intros Hx Hy. eexists _, _. split; [| apply subtraction_run].
  pose proof (rational_nonneg (s 0%N)). pose proof (rational_nonneg (s 2%N)).
  pose proof (clip_nonneg (s 0%N - s 2%N)). pose proof (clip_nonneg (s 2%N - s 0%N)). unfold signed_as in *.
  rewrite !scalar_value;
    [| destruct (test same_signs s); lra
     | destruct (test (GLt (TVar 2%N) (TVar 0%N)) s), (test (GAnd same_magnitudes same_signs) s);
       auto using rational_nonneg, clip_nonneg with qarith].
  change (test (GAnd same_magnitudes same_signs) s) with (test same_magnitudes s && test same_signs s).
  rewrite (clip_of_nonneg (1 - s 3%N)) by lra.
  destruct (test_decides same_signs s _ (test_eq _ _ _)) as [Hsigns | Hsigns],
    (test_decides (GLt (TVar 2%N) (TVar 0%N)) s _ (test_lt _ _ _)) as [Hless | Hless],
    (test_decides same_magnitudes s _ (test_eq _ _ _)) as [Hsame | Hsame];
    cbn [eval andb] in Hsigns, Hless, Hsame |- *;
    try rewrite (clip_of_nonneg (s 0%N - s 2%N)), (clip_of_nonpos (s 2%N - s 0%N)) by lra;
    try rewrite (clip_of_nonpos (s 0%N - s 2%N)), (clip_of_nonneg (s 2%N - s 0%N)) by lra; lra.
Qed.
