(** Symbolic evaluation agrees with the specification in every state that the
    store describes. *)

From Coq Require Import QArith Lqa Bool List.
From Wpcert Require Import Spec Theory.Value Bounds.Linear Bounds.Symbolic Bounds.Sound.Linear.
Import ListNotations.
Local Open Scope Q_scope.

(** * Stores *)

Definition describes (env : list Q) (known : Store) (s : State) : Prop :=
  forall x l, fetch known x = Some l -> denote env l == s x.

Lemma fetch_cons known x y l : fetch ((y, l) :: known) x = if N.eqb x y then Some l else fetch known x.
Proof. reflexivity. Qed.

Lemma fetch_in known x l : fetch known x = Some l -> In (x, l) known.
Proof.
  induction known as [| [y m] rest IH]; simpl; [easy |].
  destruct (N.eqb_spec x y); [left; congruence | auto].
Qed.

Lemma fetch_forget known x y : fetch (forget known x) y = if N.eqb y x then None else fetch known y.
Proof.
  induction known as [| [z m] rest IH]; simpl; [destruct (N.eqb y x); reflexivity |].
  destruct (N.eqb_spec z x); simpl; rewrite IH;
    destruct (N.eqb_spec y x), (N.eqb_spec y z); congruence.
Qed.

Lemma describes_forget env known s x r :
  describes env known s -> describes env (forget known x) (update s x r).
Proof. intros Hs y l. rewrite fetch_forget. unfold update. destruct (N.eqb y x); [easy | apply Hs]. Qed.

Lemma describes_cons env known (s : State) x l :
  denote env l == s x -> describes env known s -> describes env ((x, l) :: known) s.
Proof. intros Hx Hs y m. rewrite fetch_cons.
  destruct (N.eqb_spec y x) as [-> | _]; [now intros [= <-] | apply Hs]. Qed.

(** * Amounts *)

Inductive stands_for (env : list Q) : Amount -> Value -> Prop :=
| StandsBounded l q : 0 <= q -> denote env l == q -> stands_for env (Bounded l) (finite q)
| StandsUnbounded : stands_for env Unbounded infinity.

Lemma stands_bounded env l q : 0 <= q -> denote env l == q -> stands_for env (Bounded l) (finite q).
Proof. constructor; assumption. Qed.

Lemma stands_zero env : stands_for env (Bounded lzero) (finite 0).
Proof. apply stands_bounded, denote_constant. easy. Qed.

Lemma stands_one env : stands_for env (Bounded lone) (finite 1).
Proof. apply stands_bounded, denote_constant. easy. Qed.

Lemma stands_add env a b u v :
  stands_for env a u -> stands_for env b v -> stands_for env (amount_add a b) (vadd u v).
Proof.
  intros [l p Hp Hl |] [m q Hq Hm |]; simpl;
    rewrite ?vadd_infinity_l, ?vadd_infinity_r, ?vadd_finite by assumption; constructor;
    rewrite ?denote_add; lra.
Qed.

Lemma stands_bounded_inv env l v :
  stands_for env (Bounded l) v -> 0 <= denote env l /\ v = finite (denote env l).
Proof. inversion 1 as [? q Hq Hl |]. rewrite Hl. auto. Qed.

Lemma stands_lscale env p l v : 0 <= p ->
  stands_for env (Bounded l) v -> stands_for env (Bounded (lscale p l)) (vmul (finite p) v).
Proof.
  intros Hp [Hl ->]%stands_bounded_inv. rewrite vmul_finite by assumption.
  auto using stands_bounded, Qmult_le_0_compat, denote_scale.
Qed.

Lemma stands_scale env p a v :
  0 <= p -> stands_for env a v -> stands_for env (amount_scale p a) (vmul (finite p) v).
Proof.
  intros Hp Ha. unfold amount_scale. pose proof (qzero_correct p) as Hzero. destruct (qzero p).
  - rewrite (finite_eq p 0), vmul_zero_l by tauto. apply stands_zero.
  - assert (~ p == 0) by (rewrite <- Hzero; easy). destruct Ha as [l q Hq Hl |].
    + auto using stands_lscale, stands_bounded.
    + rewrite vmul_finite_infinity by lra. constructor.
Qed.

Lemma surely_zero_sound env a v : surely_zero (Some a) = true -> stands_for env a v -> v = finite 0.
Proof.
  intros Hzero Ha. destruct Ha as [l q _ Hl |]; [| easy].
  apply andb_prop in Hzero as [Hoffset%qzero_correct Hl'%(is_constant_sound env)].
  apply finite_eq. lra.
Qed.

(** * Evaluation *)

Lemma lift2_some {A B : Set} (op : A -> A -> option B) u v result :
  lift2 op u v = Some result -> exists a b, u = Some a /\ v = Some b /\ op a b = Some result.
Proof. destruct u, v; simpl; eauto; easy. Qed.

Lemma map_some {A B} (op : A -> B) u result :
  option_map op u = Some result -> exists a, u = Some a /\ result = op a.
Proof. destruct u; intros [= <-]. eauto. Qed.

(** [answer] is the truth value of [P], if it says anything. *)
Definition decides (answer : option bool) (P : Prop) : Prop :=
  forall truth, answer = Some truth -> (truth = true <-> P).

Lemma both_decides u v P Q : decides u P -> decides (v tt) Q -> decides (both u v) (P /\ Q).
Proof.
  intros Hu Hv truth. unfold both.
  destruct u as [[] |], (v tt) as [[] |]; intros [= <-];
    try specialize (Hu _ eq_refl); try specialize (Hv _ eq_refl); intuition congruence.
Qed.

Lemma negb_decides u P : decides u P -> decides (option_map negb u) (~ P).
Proof. intros Hu truth (b & <-%Hu & ->)%map_some. destruct b; easy. Qed.

Section Evaluation.
  Context {env kinds facts} (Henv : satisfies env kinds facts).

  Lemma lmonus_sound l m n :
    lmonus facts l m = Some n -> denote env n == clip (denote env l - denote env m).
  Proof.
    unfold lmonus.
    destruct (evidently_le facts m l) eqn:Hle; [| clear Hle; destruct (evidently_le _ l m) eqn:Hle];
      intros [= <-]; apply (evidently_le_sound Henv) in Hle.
    - rewrite denote_sub, clip_of_nonneg; lra.
    - rewrite denote_zero, clip_of_nonpos; lra.
  Qed.

  Lemma times_infinity_sound l q a : 0 <= q -> denote env l == q ->
    times_infinity facts l = Some a -> stands_for env a (vmul (finite q) infinity).
  Proof.
    intros Hq Hl (positive & Hsign%(settle_sound Henv) & ->)%map_some.
    unfold obeys in Hsign. simpl in Hsign. rewrite Hl in Hsign. destruct positive.
    - rewrite vmul_finite_infinity by tauto. constructor.
    - rewrite finite_nonpos, vmul_zero_l; [apply stands_zero |]. apply Qnot_lt_le. now rewrite <- Hsign.
  Qed.

  Lemma stands_mul a b c u v : stands_for env a u -> stands_for env b v ->
    amount_mul facts a b = Some c -> stands_for env c (vmul u v).
  Proof.
    intros [l p Hp Hl |] [m q Hq Hm |]; simpl.
    - intros (n & Hn%(denote_mul env) & ->)%map_some. rewrite vmul_finite by assumption.
      constructor; [auto using Qmult_le_0_compat | rewrite Hn, Hl, Hm; reflexivity].
    - apply times_infinity_sound; assumption.
    - rewrite vmul_comm. apply times_infinity_sound; assumption.
    - intros [= <-]. rewrite vmul_infinity_r by apply below_infinity. constructor.
  Qed.

  Lemma stands_monus a b c u v : stands_for env a u -> stands_for env b v ->
    amount_monus facts a b = Some c -> stands_for env c (vmonus u v).
  Proof.
    intros [l p Hp Hl |] [m q Hq Hm |]; simpl;
      try (intros [= <-]; rewrite vmonus_infinity_r; apply stands_zero).
    - intros (n & Hn%lmonus_sound & ->)%map_some. rewrite vmonus_finite, <- finite_clip by assumption.
      constructor; [apply clip_nonneg | rewrite Hn, Hl, Hm; reflexivity].
    - intros [= <-]. rewrite vmonus_infinity_l by apply finite_not_infinity. constructor.
  Qed.

  Context {known s} (Hs : describes env known s).

  Lemma term_form_sound a l : term_form facts known a = Some l -> denote env l == eval a s.
  Proof.
    revert l. induction a as [n d | x | a IHa b IHb | a IHa b IHb | a IHa b IHb]; intro l; simpl;
      [| | intros (u & v & <-%IHa & <-%IHb & Hl)%lift2_some ..].
    - intros [= <-]. apply denote_constant.
    - apply Hs.
    - injection Hl as <-. apply denote_add.
    - apply denote_mul, Hl.
    - apply lmonus_sound, Hl.
  Qed.

  Lemma guard_truth_decides g : decides (guard_truth facts known g) (test g s = true).
  Proof.
    induction g as [a b | g IHg h IHh | g IHg]; intro truth.
    - intros (l & m & Hl%term_form_sound & Hm%term_form_sound & ->%(settle_sound Henv))%lift2_some.
      rewrite test_lt. unfold obeys. simpl. rewrite denote_sub. lra.
    - rewrite test_and. apply both_decides; assumption.
    - rewrite test_not. apply negb_decides, IHg.
  Qed.

  Lemma guard_truth_sound g truth : guard_truth facts known g = Some truth -> test g s = truth.
  Proof. intros Hg%guard_truth_decides. symmetry. apply eq_true_iff_eq, Hg. Qed.

  Lemma assertion_truth_decides p : decides (assertion_truth kinds facts known p) (asserts p s).
  Proof.
    induction p as [g | a | p IHp q IHq | p IHp | |]; simpl;
      auto using guard_truth_decides, both_decides, negb_decides; try easy.
    destruct (term_form facts known a) as [l |] eqn:Hl; [intro truth | easy].
    apply term_form_sound in Hl. pose proof (eval_nonneg a s) as Hnonneg.
    rewrite <- Hl in Hnonneg |- *. rewrite natural_integer. destruct Henv as [Htyped _].
    destruct (integral kinds l) eqn:Hyes; [| destruct (_ && _) eqn:Hno]; intros [= <-].
    - apply (integral_sound _ _ _ Htyped) in Hyes. easy.
    - apply andb_prop in Hno as [Hslopes Hno]. apply (fractional_sound _ _ _ Htyped Hslopes) in Hno. easy.
  Qed.

  Lemma quantity_amount_sound f a :
    quantity_amount kinds facts known f = Some a -> stands_for env a (meaning f s).
  Proof.
    revert a. induction f as [t | p | | t | f IHf h IHh | f IHf h IHh | f IHf h IHh | | | |];
      intro a; simpl; try discriminate.
    - intros (l & Hl%term_form_sound & ->)%map_some. auto using stands_bounded, eval_nonneg.
    - intros (truth & Hp%assertion_truth_decides & ->)%map_some. destruct truth.
      + rewrite indicator_true by tauto. apply stands_one.
      + rewrite indicator_false by now rewrite <- Hp. apply stands_zero.
    - intros [= <-]. constructor.
    - destruct (term_form facts known t) as [l |] eqn:Hl; [| easy].
      destruct (is_constant l) eqn:Hconstant; intros [= <-].
      constructor; [apply Qinv_le_0_compat, eval_nonneg |].
      rewrite denote_constant, <- (term_form_sound t l Hl), (is_constant_sound env l Hconstant). easy.
    - intros (u & v & Hu & Hv & [= <-])%lift2_some. auto using stands_add.
    - destruct (surely_zero _) eqn:Hzero; [| clear Hzero; destruct (surely_zero _) eqn:Hzero].
      + intro Hf. rewrite Hf in Hzero. apply IHf in Hf.
        apply (surely_zero_sound env _ _ Hzero) in Hf as Heq. now rewrite Heq, vmul_zero_l, <- Heq.
      + intro Hh. rewrite Hh in Hzero. apply IHh in Hh.
        apply (surely_zero_sound env _ _ Hzero) in Hh as Heq. now rewrite Heq, vmul_zero_r, <- Heq.
      + intros (u & v & Hu & Hv & Ha)%lift2_some. eauto using stands_mul.
    - intros (u & v & Hu & Hv & Ha)%lift2_some. eauto using stands_monus.
  Qed.
End Evaluation.
