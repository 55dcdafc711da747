(** What linear forms and constraints mean, and that the checker's reasoning
    about them is sound. *)

From Coq Require Import Znat QArith Qround Lqa Lia Bool List.
From Wpcert Require Import Spec Theory.State Bounds.Linear.
From Wpcert Require Export Bounds.Sound.Ratio.
Import ListNotations.
Local Open Scope Q_scope.

(** * Forms *)

Fixpoint dot (u env : list Q) : Q :=
  match u with [] => 0 | p :: u => p * hd 0 env + dot u (tl env) end.

(** The value of a form when the parameters are [env]. *)
Definition denote (env : list Q) (l : Linear) : Q := offset l + dot (slopes l) env.

Lemma denote_constant env q : denote env (constant q) == q.
Proof. unfold denote. simpl. ring. Qed.

Lemma denote_zero env : denote env lzero == 0.
Proof. apply denote_constant. Qed.

Lemma denote_one env : denote env lone == 1.
Proof. apply denote_constant. Qed.

Lemma dot_zero u env : forallb qzero u = true -> dot u env == 0.
Proof.
  revert env. induction u as [| p u IH]; intro env; simpl; [reflexivity |].
  intros [->%qzero_correct ->%(IH (tl env))]%andb_prop. ring.
Qed.

Lemma is_constant_sound env l : is_constant l = true -> denote env l == offset l.
Proof. intro Hl. unfold denote. rewrite (dot_zero _ _ Hl). ring. Qed.

Lemma dot_add u v env : dot (slopes_add u v) env == dot u env + dot v env.
Proof.
  revert v env. induction u as [| p u IH]; intros [| q v] env; simpl;
    rewrite ?qadd_correct, ?IH; ring.
Qed.

Lemma dot_map op q u env : (forall p, op p == q * p) -> dot (map op u) env == q * dot u env.
Proof. intro Hop. revert env. induction u as [| p u IH]; intro env; simpl; rewrite ?Hop, ?IH; ring. Qed.

Lemma denote_add env l m : denote env (ladd l m) == denote env l + denote env m.
Proof. unfold denote. simpl. rewrite qadd_correct, dot_add. ring. Qed.

Lemma denote_scale env q l : denote env (lscale q l) == q * denote env l.
Proof. unfold denote. simpl. rewrite qmul_correct, (dot_map _ q) by apply qmul_correct. ring. Qed.

Lemma denote_neg env l : denote env (lneg l) == - denote env l.
Proof. unfold denote. simpl. rewrite (dot_map _ (- (1))) by (intro; ring). ring. Qed.

Lemma denote_sub env l m : denote env (lsub l m) == denote env l - denote env m.
Proof. unfold lsub. rewrite denote_add, denote_neg. reflexivity. Qed.

Lemma denote_mul env l m n : lmul l m = Some n -> denote env n == denote env l * denote env m.
Proof.
  unfold lmul. destruct (is_constant l) eqn:Hl; [| destruct (is_constant m) eqn:Hm]; intros [= <-].
  - rewrite denote_scale, (is_constant_sound env l Hl). reflexivity.
  - rewrite denote_scale, (is_constant_sound env m Hm). ring.
Qed.

Lemma dot_nil u : dot u [] == 0.
Proof. induction u as [| p u IH]; simpl; lra. Qed.

Lemma denote_apply env u arguments :
  denote env (slopes_apply u arguments) == dot u (map (denote env) arguments).
Proof.
  revert arguments. induction u as [| p u IH]; intros [| a arguments]; try apply denote_constant.
  - rewrite dot_nil. apply denote_constant.
  - simpl. destruct (qzero p) eqn:Hp.
    + apply qzero_correct in Hp. rewrite IH, Hp. ring.
    + rewrite denote_add, denote_scale, IH. reflexivity.
Qed.

Lemma denote_instantiate env arguments l :
  denote env (instantiate arguments l) == denote (map (denote env) arguments) l.
Proof. unfold instantiate. rewrite denote_add, denote_constant, denote_apply. reflexivity. Qed.

(** * Integrality *)

Definition typed : list bool -> list Q -> Prop :=
  Forall2 (fun natural q => 0 <= q /\ (natural = true -> is_integer q)).

Lemma typed_step kinds env : typed kinds env ->
  0 <= hd 0 env /\ (hd false kinds = true -> is_integer (hd 0 env)) /\ typed (tl kinds) (tl env).
Proof. destruct 1; simpl; [repeat constructor; easy | tauto]. Qed.

Lemma natural_integer q : is_natural q <-> 0 <= q /\ is_integer q.
Proof.
  split.
  - intros [n Hn]. split; [rewrite Hn; apply of_nat_nonneg | eexists; exact Hn].
  - intros (Hq & z & Hz). exists (Z.to_nat z). unfold of_nat. rewrite Z2Nat.id; [exact Hz |].
    rewrite Zle_Qle, <- Hz. exact Hq.
Qed.

Lemma slopes_integral_sound u kinds env :
  typed kinds env -> slopes_integral kinds u = true -> is_integer (dot u env).
Proof.
  revert kinds env. induction u as [| p u IH]; intros kinds env; simpl; [exists 0%Z; reflexivity |].
  intros (_ & Hhead & Htail)%typed_step [Hp Hu]%andb_prop.
  destruct (IH _ _ Htail Hu) as [z Hz]. destruct (hd false kinds).
  - destruct (qinteger_sound p Hp) as [a Ha], (Hhead eq_refl) as [b Hb]. exists (a * b + z)%Z.
    rewrite inject_Z_plus, inject_Z_mult, Ha, Hb, Hz. reflexivity.
  - apply qzero_correct in Hp. exists z. rewrite Hp, Hz. ring.
Qed.

Lemma integral_sound kinds env l :
  typed kinds env -> integral kinds l = true -> is_integer (denote env l).
Proof.
  intros Henv [[a Ha]%qinteger_sound [b Hb]%(slopes_integral_sound _ _ _ Henv)]%andb_prop.
  exists (a + b)%Z. unfold denote. rewrite inject_Z_plus. lra.
Qed.

Lemma fractional_sound kinds env l : typed kinds env ->
  slopes_integral kinds (slopes l) = true -> fractional (offset l) = true ->
  ~ is_integer (denote env l).
Proof.
  intros Henv [b Hb]%(slopes_integral_sound _ _ _ Henv) Hoffset [a Ha]. revert Hoffset.
  assert (Hz : offset l == inject_Z (a + - b)).
  { unfold denote in Ha. rewrite inject_Z_plus, inject_Z_opp. lra. }
  unfold fractional. rewrite (Qfloor_comp _ _ Hz), Qfloor_Z.
  destruct (Qle_bool_spec (offset l) (inject_Z (a + - b))); [easy | lra].
Qed.

(** * Constraints *)

Definition obeys (env : list Q) (c : Constraint) : Prop :=
  if strict c then 0 < denote env (form c) else 0 <= denote env (form c).

(** The parameters [env] have these kinds and make these facts true. *)
Definition satisfies (env : list Q) (kinds : list bool) (facts : list Constraint) : Prop :=
  typed kinds env /\ Forall (obeys env) facts.

Lemma obeys_weak env l : obeys env (Sign false l) <-> 0 <= denote env l.
Proof. reflexivity. Qed.

Lemma obeys_strict env l : obeys env (Sign true l) <-> 0 < denote env l.
Proof. reflexivity. Qed.

Lemma obeys_negate env c : obeys env (negate c) <-> ~ obeys env c.
Proof. unfold obeys. simpl. destruct (strict c); simpl; rewrite denote_neg; lra. Qed.

Lemma obeys_no_fact env : obeys env no_fact.
Proof. apply obeys_weak. now rewrite denote_zero. Qed.

Lemma round_offset_sound (strict : bool) q z :
  (if strict then 0 < q + inject_Z z else 0 <= q + inject_Z z) -> 0 <= round_offset strict q + inject_Z z.
Proof.
  intro Hq. unfold round_offset. rewrite <- inject_Z_plus. change 0 with (inject_Z 0).
  rewrite <- Zle_Qle. destruct strict.
  - enough (- z < Qceiling q)%Z by lia. pose proof (Qle_ceiling q). rewrite Zlt_Qlt, inject_Z_opp. lra.
  - enough (- z < Qfloor q + 1)%Z by lia. pose proof (Qlt_floor q). rewrite Zlt_Qlt, inject_Z_opp. lra.
Qed.

Lemma tighten_sound kinds env c : typed kinds env -> obeys env c -> obeys env (tighten kinds c).
Proof.
  intros Henv Hc. unfold tighten. destruct (slopes_integral _ _) eqn:Hu; [| exact Hc].
  apply (slopes_integral_sound _ _ _ Henv) in Hu as [z Hz]. unfold obeys, denote in *. simpl.
  rewrite Hz. apply round_offset_sound. destruct (strict c); rewrite <- Hz; exact Hc.
Qed.

Lemma dot_nonneg u kinds env : typed kinds env -> forallb (Qle_bool 0) u = true -> 0 <= dot u env.
Proof.
  revert kinds env. induction u as [| p u IH]; intros kinds env; simpl; [lra |].
  intros (Hhead & _ & Htail)%typed_step [Hp%Qle_bool_iff Hu%(IH _ _ Htail)]%andb_prop. nra.
Qed.

Lemma slopes_below_sound u v kinds env :
  typed kinds env -> slopes_below u v = true -> dot u env <= dot v env.
Proof.
  revert v kinds env. induction u as [| p u IH]; intros v kinds env; [apply dot_nonneg |].
  intros (Hhead & _ & Htail)%typed_step [Hp%Qle_bool_iff Hu%(IH _ _ _ Htail)]%andb_prop.
  destruct v; simpl in *; nra.
Qed.

Lemma implied_sound kinds env goal fact :
  typed kinds env -> implied goal fact = true -> obeys env fact -> obeys env goal.
Proof.
  intros Henv [Hslopes%(slopes_below_sound _ _ _ _ Henv) Hoffset]%andb_prop. revert Hoffset.
  unfold obeys, denote. destruct (strict goal), (strict fact); simpl;
    match goal with |- context [Qle_bool ?p ?q] => destruct (Qle_bool_spec p q) end; (easy || lra).
Qed.

Section Facts.
  Context {env kinds facts} (Henv : satisfies env kinds facts).

  Lemma evident_sound goal : evident facts goal = true -> obeys env goal.
  Proof.
    destruct Henv as [Htyped Hfacts]. rewrite Forall_forall in Hfacts. unfold evident.
    destruct (implied goal no_fact) eqn:Hfree; [eauto using implied_sound, obeys_no_fact |].
    destruct (is_constant _); [easy |]. intros (c & Hin & Hc)%existsb_exists.
    eauto using implied_sound.
  Qed.

  Lemma evidently_le_sound l m : evidently_le facts l m = true -> denote env l <= denote env m.
  Proof.
    unfold evidently_le. destruct (implied _ _) eqn:Hle.
    - apply andb_prop in Hle as [Hslopes%(slopes_below_sound _ _ _ _ (proj1 Henv)) Hoffset%Qle_bool_iff].
      intros _. apply Qplus_le_compat; assumption.
    - intros Hgap%evident_sound. rewrite obeys_weak, denote_sub in Hgap. lra.
  Qed.

  Lemma settle_sound c truth : settle facts c = Some truth -> (truth = true <-> obeys env c).
  Proof.
    unfold settle. destruct (evident facts c) eqn:Hyes; [| destruct (evident _ (negate c)) eqn:Hno];
      intros [= <-].
    - apply evident_sound in Hyes. easy.
    - apply evident_sound, obeys_negate in Hno. easy.
  Qed.

  Lemma obeys_nth_fact i : obeys env (nth_fact facts i).
  Proof.
    unfold nth_fact.
    destruct (nth_in_or_default i facts no_fact) as [Hin | ->]; [| apply obeys_no_fact].
    revert Hin. apply Forall_forall, Henv.
  Qed.

  Lemma farkas_sound multipliers : obeys env (farkas facts multipliers).
  Proof.
    induction multipliers as [| [i q] rest IH]; simpl; [apply obeys_no_fact |].
    destruct (Qle_bool_spec q 0); [exact IH |]. generalize (obeys_nth_fact i), IH. unfold obeys. simpl.
    destruct (strict (nth_fact _ _)), (strict (farkas _ _)); simpl; rewrite denote_add, denote_scale;
      clear IH; nra.
  Qed.

  Lemma satisfies_tighten c : obeys env c -> satisfies env kinds (tighten kinds c :: facts).
  Proof. destruct Henv. split; auto using tighten_sound. Qed.

  Lemma newest_consistent : contradictory (nth_fact facts 0) <> true.
  Proof.
    intro Habsurd. apply (implied_sound kinds env) in Habsurd; [| apply Henv | apply obeys_no_fact].
    apply obeys_negate in Habsurd. apply Habsurd, obeys_nth_fact.
  Qed.
End Facts.
