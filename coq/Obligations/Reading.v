(** A premise follows from its wording in plain arithmetic. *)

From Coq Require Import Znat QArith Lqa Lia Bool.
From Wpcert Require Import Spec Theory.Transformer Bounds.Rules Bounds.Equality Bounds.Sound.Equality.
From Wpcert Require Import Obligations.Arithmetic Obligations.Premise Obligations.Extended Obligations.Plain.

Definition numbers_of (v : Numbers) (s : State) : Prop := forall x, v x == s x.

Lemma numbers_of_update v s x q (r : Scalar) :
  numbers_of v s -> q == r -> numbers_of (renumber v x q) (update s x r).
Proof. intros Hv Hq y. unfold renumber, update. destruct (N.eqb y x); auto. Qed.

Lemma equation_sides_sound g h a b : equation_sides g h = Some (a, b) -> GAnd g h = GEq a b.
Proof.
  destruct g as [| | [b1 a1 | |]], h as [| | [a2 b2 | |]]; try discriminate. simpl.
  destruct (_ && _) eqn:Hsame; [| discriminate]. intros [= <- <-].
  now apply andb_prop in Hsame as [<-%term_same_sound <-%term_same_sound].
Qed.

Section State.
  Variables (v : Numbers) (s : State).
  Hypothesis Hv : numbers_of v s.

  Lemma plain_term_sound a : plain_term a v == eval a s.
  Proof. induction a as [| | a IHa b IHb | a IHa b IHb | a IHa b IHb]; simpl; now rewrite ?IHa, ?IHb. Qed.

  Lemma plain_guard_sound g outcome : plain_guard outcome g v <-> test g s = outcome.
  Proof.
    revert outcome. induction g as [a b | g IHg h IHh | g IH]; intro outcome; cbn [plain_guard].
    - destruct outcome; rewrite <- ?not_true_iff_false, test_lt, !plain_term_sound; split; lra.
    - destruct (equation_sides g h) as [[a b] |] eqn:Hsides.
      + rewrite (equation_sides_sound _ _ _ _ Hsides).
        destruct outcome; now rewrite <- ?not_true_iff_false, test_eq, !plain_term_sound.
      + destruct outcome; simpl; now rewrite IHg, IHh, ?andb_true_iff, ?andb_false_iff.
    - rewrite IH. simpl. now destruct (test g s), outcome.
  Qed.

  Lemma plain_assertion_sound p : is_plain_assertion p = true -> (plain_assertion p v <-> asserts p s).
  Proof.
    induction p as [g | a | p IHp q IHq | p IH | |]; simpl; rewrite ?andb_true_iff; try easy; try tauto.
    - intros _. apply plain_guard_sound.
    - now rewrite plain_term_sound.
  Qed.

  Lemma extended_term_sound a : has_value (extended_term a v) (finite (eval a s)).
  Proof.
    destruct a; [apply extended_numeral_sound | apply extended_finite_sound, plain_term_sound; apply eval_nonneg ..].
  Qed.

  Lemma plain_quantity_sound f : is_plain_quantity f = true -> has_value (plain_quantity f v) (meaning f s).
  Proof.
    induction f as [a | p | | a | f IHf h IHh | f IHf h IHh | f IHf h IHh | | | |]; try discriminate; intro Hplain.
    5-7: apply andb_prop in Hplain as [Hf%IHf Hh%IHh].
    - apply extended_term_sound.
    - apply extended_bracket_sound, plain_assertion_sound, Hplain.
    - now apply extended_sound; simpl.
    - apply extended_finite_sound; [apply Qinv_le_0_compat, eval_nonneg |].
      rewrite plain_term_sound. apply Qmult_1_l.
    - now apply extended_add_sound.
    - now apply extended_mul_sound.
    - now apply extended_monus_sound.
  Qed.
End State.

Lemma extended_mix_sound n d a b u v : is_probability n d = true -> has_value a u -> has_value b v ->
  has_value (extended_mix n d a b)
    (vadd (vmul (finite (probability n d)) u) (vmul (finite (1 - probability n d)) v)).
Proof.
  intros Hle%N.leb_le Ha Hb.
  assert (Hrest : 1 - fraction n d == fraction (N.pos d - n) d).
  { unfold fraction. rewrite N2Z.inj_sub by exact Hle. unfold Qeq. cbn -[Z.mul Z.add Z.sub]. lia. }
  unfold probability. destruct (Qle_bool_spec (fraction n d) 1) as [_ | Habove].
  - rewrite Hrest. apply extended_add_sound; apply extended_mul_sound; auto using extended_numeral_sound.
  - pose proof (fraction_nonneg (N.pos d - n) d). lra.
Qed.

Definition is_reading (post : Numbers -> Extended) (X : Expectation) : Prop :=
  forall v s, numbers_of v s -> has_value (post v) (X s).

Lemma plain_run_sound k c post X :
  is_plain_program c = true -> is_reading post X -> is_reading (plain_run k c post) (transform k c X).
Proof.
  revert post X.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe |]; try discriminate;
    intros post X Hplain Hpost v s Hv; cbn [is_plain_program] in Hplain; rewrite ?andb_true_iff in Hplain.
  - apply Hpost, Hv.
  - apply Hpost, numbers_of_update; [exact Hv |]. rewrite scalar_eval. apply plain_term_sound, Hv.
  - destruct k; try apply Hpost, Hv. apply extended_add_sound; auto using extended_term_sound.
  - apply IHc; [| apply IHe |]; tauto.
  - apply extended_mix_sound; [| apply IHc | apply IHe]; tauto.
  - apply extended_branch_sound; [apply IHc | apply IHe | apply plain_guard_sound]; tauto.
Qed.

Lemma plain_estimate_sound e index j :
  index == of_nat j -> is_plain_estimate e = true -> is_reading (plain_estimate e index) (estimate e j).
Proof.
  intro Hindex.
  induction e as [f | x stage f | k c e IH | c e IH | g e IHe h IHh | n d e IHe h IHh
    | e IHe h IHh | e IHe h IHh | e IHe h IHh];
    intros Hplain v s Hv; cbn [is_plain_estimate] in Hplain; rewrite ?andb_true_iff in Hplain.
  5-9: specialize (IHe ltac:(tauto) v s Hv); specialize (IHh ltac:(tauto) v s Hv).
  - now apply plain_quantity_sound.
  - apply plain_quantity_sound, Hplain. apply numbers_of_update; [exact Hv |]. rewrite scalar_of_nat.
    destruct stage; cbn [plain_stage staged]; now rewrite ?of_nat_succ, ?Hindex.
  - apply plain_run_sound; tauto.
  - apply (plain_run_sound WP); try tauto. intros w t Hw. apply extended_monus_sound; apply IH; tauto.
  - now apply extended_branch_sound, plain_guard_sound.
  - now apply extended_mix_sound.
  - now apply extended_add_sound.
  - now apply extended_min_sound.
  - cbn [estimate]. unfold emax, esup.
    rewrite (vsup_ext _ (fun first : bool => if first then estimate e j s else estimate h j s)) by now intros [].
    now apply extended_max_sound.
Qed.

Lemma assertion_same_sound p q : assertion_same p q = true -> p = q.
Proof.
  revert q. induction p; intros []; simpl; try discriminate; rewrite ?andb_true_iff, ?N.eqb_eq;
    intuition (f_equal; auto using term_same_sound, guard_same_sound).
Qed.

Lemma quantity_same_sound f h : quantity_same f h = true -> f = h.
Proof.
  revert h. induction f; intros []; simpl; try discriminate; rewrite ?andb_true_iff, ?N.eqb_eq;
    intuition (f_equal; auto using term_same_sound, assertion_same_sound).
Qed.

Lemma given_same_sound e h : given_same e h = true -> e = h.
Proof. destruct e; try discriminate. destruct h; try discriminate. now intros ->%quantity_same_sound. Qed.

Theorem plain_premise_sound p index j v s : index == of_nat j -> numbers_of v s ->
  is_plain_premise p = true -> is_so (plain_premise p index v) -> satisfied p j s.
Proof.
  intros Hindex Hv. pose proof (fun e Hplain => plain_estimate_sound e _ _ Hindex Hplain v s Hv) as Hreads.
  induction p as [e h | e h | e | g p IH | p IHp q IHq]; cbn [is_plain_premise plain_premise satisfied].
  - destruct (given_same e h) eqn:Hsame; [now rewrite (given_same_sound _ _ Hsame) |].
    intros [He%Hreads Hh%Hreads]%andb_prop. now apply extended_le_sound.
  - intros [He%Hreads Hh]%andb_prop Hlimit r Hr%(extended_exceeds_sound _ _ He).
    destruct (Hlimit r Hr) as (n & [i Hi] & Hn). apply (vsup_upper _ i).
    revert Hn. apply extended_exceeds_sound, plain_estimate_sound; assumption.
  - rewrite is_so_not. intros (_ & _ & [[Hinfinite _] | [_ ->]])%Hreads Hfinite;
      [contradiction | apply finite_not_infinity].
  - destruct (guard_same g GTrue); [auto |].
    rewrite is_so_implies, <- (plain_guard_sound v s Hv). auto.
  - rewrite andb_true_iff, is_so_and. tauto.
Qed.
