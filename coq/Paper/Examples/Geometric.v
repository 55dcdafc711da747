(** The paper's loop, while (c = 1) { {c := 0} [1/2] {c := 1}; x := x + 1 },
    and the closed form of its preexpectation for x. Variable 0 is c and 1 is x. *)

From Coq Require Import QArith Lqa.
From Wpcert Require Import Spec Theory.Transformer.
Local Open Scope Q_scope.

Definition geometric_guard : Guard := GEq (TVar 0%N) (TNum 1 1).

Definition geometric_body : Program :=
  PSeq (PChoice 1 2 (PAssign 0%N (TNum 0 1)) (PAssign 0%N (TNum 1 1)))
       (PAssign 1%N (TAdd (TVar 1%N) (TNum 1 1))).

Definition geometric_loop : Program := PWhile geometric_guard geometric_body.

Definition geometric_post : Exp := ETerm (TVar 1%N).

Definition geometric_closed_form : Exp := EAdd geometric_post (EGuard geometric_guard (ETerm (TNum 2 1))).

(** The body stops the loop or not, with even odds, and counts either way. *)
Local Lemma geometric_round (s : State) : exists stop go : State,
  test geometric_guard stop = false /\ test geometric_guard go = true /\
  stop 1%N == s 1%N + 1 /\ go 1%N == s 1%N + 1 /\
  forall X, transform WP geometric_body X s = vmul (finite (1 # 2)) (vadd (X stop) (X go)).
Proof.
  pose (after c := update (update s 0%N (scalar c)) 1%N (scalar (s 1%N + 1))).
  assert (Hcount : scalar (s 1%N + 1) == s 1%N + 1) by exact (scalar_eval (TAdd (TVar 1%N) (TNum 1 1)) s).
  exists (after 0), (after 1). repeat split; try exact Hcount. intro X. rewrite vmul_vadd_l. reflexivity.
Qed.

Local Lemma half_sum q r : 0 <= q -> 0 <= r ->
  vmul (finite (1 # 2)) (vadd (finite q) (finite r)) = finite ((1 # 2) * (q + r)).
Proof. intros Hq Hr. rewrite vadd_finite, vmul_finite by lra. reflexivity. Qed.

Local Lemma closed_form_value s :
  sem geometric_closed_form s = if test geometric_guard s then finite (s 1%N + 2) else finite (s 1%N).
Proof.
  cbn [sem geometric_closed_form geometric_post eval]. destruct (test geometric_guard s).
  - apply vadd_finite; [apply rational_nonneg | discriminate].
  - apply vadd_zero_r.
Qed.

Local Lemma geometric_upper : ele (wp geometric_loop (sem geometric_post)) (sem geometric_closed_form).
Proof.
  apply lfp_least. intro s. rewrite closed_form_value. destruct (test geometric_guard s); [| reflexivity].
  destruct (geometric_round s) as (stop & go & Hstop & Hgo & Hx & Hy & ->). pose proof (rational_nonneg (s 1%N)).
  rewrite !closed_form_value, Hstop, Hgo, half_sum by lra. apply finite_mono. lra.
Qed.

(** The loop yields at least the fraction [t] of the closed form. *)
Local Definition attains (t : Q) : Prop := forall s, test geometric_guard s = true ->
  vle (finite (t * (s 1%N + 2))) (wp geometric_loop (sem geometric_post) s).

Local Lemma attains_more t u : 0 <= t <= 1 -> 4 * u <= 1 + 3 * t -> attains t -> attains u.
Proof.
  intros Ht Hu Hattains s Hguard. unfold attains, wp, geometric_loop in *.
  rewrite while_step, Hguard by discriminate.
  destruct (geometric_round s) as (stop & go & Hstop & Hgo & Hx & Hy & ->). pose proof (rational_nonneg (s 1%N)).
  rewrite <- (Hattains go Hgo), while_step, Hstop by discriminate. cbn [sem geometric_post eval].
  rewrite Hx, Hy. clear Hx Hy. rewrite half_sum by nra. apply finite_mono. nra.
Qed.

Local Lemma attains_below_one goal : 0 <= goal < 1 -> attains goal.
Proof.
  intro Hgoal. set (step := (1 # 4) * (1 - goal)). assert (Hstep : 4 * step == 1 - goal) by (unfold step; ring).
  clearbody step.
  assert (Hreach : forall n t, 0 <= t <= goal -> t <= of_nat n * step -> attains t).
  { induction n as [| n IH]; intros t Ht Hn.
    - change (of_nat 0) with 0 in Hn. intros s _. setoid_replace t with 0 by lra. rewrite Qmult_0_l. apply zero_vle.
    - rewrite of_nat_succ in Hn.
      assert (0 <= of_nat n * step) by (apply Qmult_le_0_compat; [apply of_nat_nonneg | lra]).
      destruct (Qlt_le_dec t step); [apply (attains_more 0) | apply (attains_more (t - step))]; try apply IH; lra. }
  destruct (archimedean goal step) as [n Hn]; [lra |]. apply (Hreach n); lra.
Qed.

Theorem geometric_wp s : wp geometric_loop (sem geometric_post) s = sem geometric_closed_form s.
Proof.
  apply vle_antisym; [apply geometric_upper |]. rewrite closed_form_value.
  destruct (test geometric_guard s) eqn:Hguard.
  - pose proof (rational_nonneg (s 1%N)). apply vle_intro. intros q Hq Hbelow.
    apply below_finite_nonneg in Hbelow; [| lra]. destruct (between _ _ Hbelow) as (m & Hlow & Hhigh).
    apply (below_of_finite_vle _ _ (m / (s 1%N + 2) * (s 1%N + 2))).
    + apply attains_below_one; [| exact Hguard]. split; [apply Qle_shift_div_l | apply Qlt_shift_div_r]; lra.
    + rewrite Qmult_comm, Qmult_div_r; lra.
  - unfold wp, geometric_loop. rewrite while_step, Hguard by discriminate. reflexivity.
Qed.

(** With 2 and 3 for c' and x': the chance that one guarded iteration leads to the primed state. *)
Theorem geometric_transition s :
  let c := TVar 0%N in let x := TVar 1%N in
  let arrives a b := EGuard (GAnd (GEq a (TVar 2%N)) (GEq b (TVar 3%N))) (ETerm (TNum 1 1)) in
  let next := TAdd x (TNum 1 1) in
  wp (PIf geometric_guard geometric_body PSkip) (sem (arrives c x)) s =
  sem (EAdd (EGuard geometric_guard (EScale (TNum 1 2) (EAdd (arrives (TNum 0 1) next) (arrives (TNum 1 1) next))))
            (EGuard (GNot geometric_guard) (arrives c x))) s.
Proof.
  cbv zeta. unfold wp. cbn [transform geometric_body sem].
  change (test (GNot geometric_guard) s) with (negb (test geometric_guard s)).
  destruct (test geometric_guard s); cbn [negb]; [| symmetry; apply vadd_zero_l].
  rewrite vadd_zero_r, vmul_vadd_l. f_equal; f_equal; cbn [test GEq GLe]; cbn [eval update N.eqb Pos.eqb];
    rewrite (scalar_eval (TAdd (TVar 1%N) (TNum 1 1)) s); reflexivity.
Qed.
