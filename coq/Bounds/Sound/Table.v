(** In a table that checks, the value of every node bounds the true one. *)

From Coq Require Import QArith Lqa Bool List Classical.
From Wpcert Require Import Spec Theory.Transformer Bounds.Vanishing.
From Wpcert Require Import Bounds.Linear Bounds.Symbolic Bounds.Evidence Bounds.Checker.
From Wpcert Require Import Bounds.Sound.Linear Bounds.Sound.Symbolic Bounds.Sound.Steps Bounds.Sound.Run.
Import ListNotations.
Local Open Scope Q_scope.

Lemma check_cases_sound env kinds outside leaf cases facts :
  satisfies env kinds facts -> check_cases kinds outside leaf facts cases = true ->
  exists facts', satisfies env kinds facts' /\
    (outside facts' = true \/ exists route, leaf facts' route = true).
Proof.
  revert facts. induction cases as [c yes IHyes no IHno | multipliers next IH | | | route];
    intros facts Henv; simpl.
  - intros [Hyes Hno]%andb_prop. destruct (classic (obeys env c)) as [Hc | Hc%obeys_negate];
      apply (satisfies_tighten Henv) in Hc; eauto.
  - apply IH, (satisfies_tighten Henv), (farkas_sound Henv).
  - intros []%(newest_consistent Henv).
  - eauto.
  - eauto.
Qed.

Lemma all_nodes_sound accept table key node :
  all_nodes accept table = true -> lookup table key = Some node -> accept node = true.
Proof.
  induction table as [| smaller IHsmaller middle here larger IHlarger]; simpl; [easy |].
  intros [[Hsmaller Hhere]%andb_prop Hlarger]%andb_prop.
  destruct (N.compare key middle); auto. now intros [= <-].
Qed.

Lemma amount_le_sound env kinds facts a b u v :
  satisfies env kinds facts -> stands_for env a u -> stands_for env b v ->
  amount_le facts a b = true -> vle u v.
Proof.
  intros Henv [l p Hp Hl |] [m q Hq Hm |]; auto using vle_infinity; [| easy].
  intros Hle%(evidently_le_sound Henv). apply finite_mono. lra.
Qed.

Lemma within_sound direction env kinds facts a b u v :
  satisfies env kinds facts -> stands_for env a u -> stands_for env b v ->
  within direction facts a b = true -> bounded_by direction u v.
Proof. intros Henv Ha Hb. destruct direction; apply (amount_le_sound _ _ _ _ _ _ _ Henv); assumption. Qed.

Lemma average_bounded_by {J} direction (a : Average J) F G :
  (forall j, bounded_by direction (F j) (G j)) -> bounded_by direction (a F) (a G).
Proof. destruct direction; apply average_mono. Qed.

Lemma remaining_admissible k direction post : admissible k direction post (remaining k (meaning post)).
Proof.
  intros stack s. rewrite remaining_fixed. split; [reflexivity |].
  destruct direction; [| apply zero_vle]. destruct k; try apply vle_infinity.
  now apply remaining_bounded.
Qed.

Section Table.
  Variables (k : Calculus) (direction : Direction) (post : Quantity) (rule : Rule) (table : Table).
  Hypothesis Htable : check_table k direction post rule table = true.

  Local Notation advance := (advance k (meaning post)).
  Local Notation admissible := (admissible k direction post).
  Local Notation truth := (valuation_at (table := table) (remaining k (meaning post))).
  Local Notation values := (fun j : Position table => finite (value_at j)).
  Local Notation ranks := (fun j : Position table => finite (rank_at j)).

  Lemma position_checked (j : Position table) (node := position_node j) :
    0 <= value_at j /\ 0 <= rank_at j /\ (k = WLP -> value_at j <= 1) /\
    exists facts route result,
      satisfies (position_env j) (node_kinds node) facts /\
      run k direction post rule table (node_kinds node) facts (Some node) route false
        (MakeMachine (node_point node) (node_store node) lzero) = Some result /\
      within direction facts (total result) (Bounded (node_value node)) = true /\
      rank_falls rule facts node (next_rank result) = true.
  Proof.
    destruct (andb_prop _ _ Htable) as [_ Hall], (position_listed _ j) as [key Hkey].
    apply (all_nodes_sound _ _ _ _ Hall) in Hkey.
    apply (check_cases_sound _ _ _ _ _ _ (position_satisfies _ j)) in Hkey
      as (facts & Henv & [[=] | [route Hleaf]]).
    destruct (run _ _ _ _ _ _ _ _ route _ _) as [result |] eqn:Hrun in Hleaf; [| easy].
    unfold in_range in Hleaf. rewrite !andb_true_iff in Hleaf.
    destruct Hleaf as ((((Hvalue & Hrank) & Hone) & Hwithin) & Hfalls).
    apply (evident_sound Henv) in Hvalue, Hrank.
    repeat apply conj; [assumption .. | | now exists facts, route, result].
    intro Hk. rewrite Hk in Hone. apply (evidently_le_sound Henv) in Hone.
    rewrite denote_one in Hone. exact Hone.
  Qed.

  Lemma position_nonneg (j : Position table) : 0 <= value_at j /\ 0 <= rank_at j.
  Proof. split; apply position_checked. Qed.

  (** What the rule demands of the expected rank. *)
  Definition rank_pays (j : Position table) (a : Average (Position table)) : Prop :=
    match rule with
    | Induction | Descent => True
    | Remainder => vle (vadd (a ranks) (finite (value_at j))) (finite (rank_at j))
    | Stopping _ => vle (vadd (a ranks) (finite 1)) (finite (rank_at j))
    end.

  Lemma position_moves (j : Position table) : exists base (a : Average (Position table)),
    bounded_by direction (vadd base (a values)) (finite (value_at j)) /\
    (forall W, admissible W ->
       bounded_by direction (valuation_at (ahead k post rule (Some (position_node j)) false W) j)
         (vadd base (a (valuation_at W)))) /\
    supported a (permitted rule table (env := position_env j) (Some (position_node j))) /\
    rank_pays j a.
  Proof.
    destruct (position_checked j)
      as (Hvalue & _ & _ & facts & route & result & Henv & Hrun & Hwithin & Hfalls).
    apply (run_sound _ _ _ _ _ Henv _ position_nonneg _ _ _ (position_state j)) in Hrun
      as (base & a & [Htotal Hrank Hsupport Hstart]); [| apply tracks_fresh, position_described].
    exists base, a. repeat apply conj.
    - exact (within_sound _ _ _ _ _ _ _ _ Henv Htotal (stands_bounded _ _ _ Hvalue (Qeq_refl _)) Hwithin).
    - intros W HW%Hstart. rewrite worth_fresh in HW. exact HW.
    - exact Hsupport.
    - unfold rank_pays. apply stands_bounded_inv in Hrank as [Hrank ->].
      destruct rule; trivial; apply (evidently_le_sound Henv) in Hfalls;
        rewrite denote_add, ?denote_one in Hfalls; rewrite vadd_finite by easy;
        apply finite_mono, Hfalls.
  Qed.

  (** * Induction *)

  Definition respects (W : Valuation) : Prop :=
    admissible W /\ forall j : Position table, bounded_by direction (valuation_at W j) (finite (value_at j)).

  (** The loosest valuation that respects the table. One step keeps it so, hence cannot loosen it. *)
  Definition loosest : Valuation := fun stack s =>
    envelope direction (fun W : {W | respects W} => proj1_sig W stack s).

  Lemma loosest_bounds W stack s : respects W -> bounded_by direction (W stack s) (loosest stack s).
  Proof. intro HW. apply (envelope_bounds direction (fun W => proj1_sig W stack s) (exist _ W HW)). Qed.

  Section Induction.
    Hypothesis Hrule : rule = Induction.
    Hypothesis Hdirection : direction = inductive_direction k.

    Lemma admissible_intro W :
      (forall stack s, bounded_by direction (W stack s) (advance W stack s)) -> admissible W.
    Proof.
      intros HW stack s. split; [apply HW |].
      rewrite Hdirection. destruct k; simpl; auto using vle_infinity, zero_vle.
    Qed.

    Lemma loosest_respects : respects loosest.
    Proof.
      split.
      - apply admissible_intro. intros stack s. apply envelope_tight. intros [W HW]. simpl.
        rewrite (proj1 (proj1 HW stack s)). apply advance_mono. auto using loosest_bounds.
      - intro j. apply envelope_tight. intros [W HW]. apply HW.
    Qed.

    Lemma advance_respects W : respects W -> respects (advance W).
    Proof.
      intros [HW Hvalues]. split; [apply admissible_intro, advance_mono, HW |].
      intro j. destruct (position_moves j) as (base & a & <- & Hstart & _).
      rewrite Hrule in Hstart. rewrite (Hstart W HW).
      now apply bounded_by_add, average_bounded_by.
    Qed.

    Lemma loosest_bounded stack : k = WLP -> ele (loosest stack) eone.
    Proof.
      intros Hk s. assert (Hlower : direction = Lower) by now rewrite Hdirection, Hk.
      enough (Hone : respects (fun _ => eone)).
      { apply (loosest_bounds _ stack s) in Hone. rewrite Hlower in Hone. exact Hone. }
      split; [apply admissible_intro; intros stack' s' | intro j]; rewrite Hlower.
      - apply advance_bounded, Hk.
      - apply finite_mono, position_checked, Hk.
    Qed.

    Lemma induction_sound j : bounded_by direction (truth j) (finite (value_at j)).
    Proof.
      rewrite <- (proj2 loosest_respects j), Hdirection. apply remaining_extremal.
      - apply loosest_bounded.
      - intros stack s. rewrite <- Hdirection. apply loosest_bounds, advance_respects, loosest_respects.
    Qed.
  End Induction.

  (** * The other rules: the error vanishes *)

  Definition error_at (j : Position table) : Value :=
    match direction with
    | Upper => vmonus (truth j) (finite (value_at j))
    | Lower => vmonus (finite (value_at j)) (truth j)
    end.

  Lemma error_moves j : rule <> Induction -> exists a : Average (Position table),
    vle (error_at j) (a error_at) /\
    supported a (permitted rule table (env := position_env j) (Some (position_node j))) /\ rank_pays j a.
  Proof.
    intro Hrule. destruct (position_moves j) as (base & a & Hvalues & Htruth & Hrest).
    exists a. split; [| exact Hrest]. specialize (Htruth _ (remaining_admissible _ _ _)).
    replace (ahead _ _ _ _ _ _) with (remaining k (meaning post)) in Htruth by now destruct rule.
    unfold error_at. destruct direction; eapply error_persists; eassumption.
  Qed.

  Lemma descent_error j : rule = Descent -> error_at j = finite 0.
  Proof.
    intro Hrule. apply (descent_vanishes error_at rank_at); [apply position_nonneg |].
    intro i. destruct (error_moves i) as (a & Herror & Hsupport & _); [congruence |].
    rewrite Hrule in Hsupport. eauto.
  Qed.

  Lemma remainder_error j : rule = Remainder -> direction = Lower -> error_at j = finite 0.
  Proof.
    intros Hrule Hlower. apply (remainder_vanishes error_at ranks); [| apply finite_not_infinity].
    intro i. destruct (error_moves i) as (a & Herror & _ & Hpays); [congruence |].
    exists a. split; [exact Herror |]. unfold rank_pays in Hpays. rewrite Hrule in Hpays.
    unfold error_at. rewrite Hlower, vmonus_vle. exact Hpays.
  Qed.

  Lemma stopping_error change j :
    rule = Stopping change -> (direction = Upper -> k = WLP) -> error_at j = finite 0.
  Proof.
    intros Hrule Hliberal.
    apply (stopping_vanishes error_at (fun i => finite (value_at i + 1)) ranks (finite change));
      auto using finite_not_infinity; intro i; destruct (position_nonneg i) as [Hvalue _].
    - destruct (error_moves i) as (a & Herror & Hsupport & Hpays); [congruence |].
      unfold rank_pays in Hpays. rewrite Hrule in Hsupport, Hpays. exists a. repeat split; trivial.
      apply (supported_bound a _ _ _ Hsupport). intros next Hnext. simpl in Hnext. fold (value_at i) in Hnext.
      rewrite vmonus_finite by lra. apply finite_mono. lra.
    - unfold error_at. destruct direction; rewrite vmonus_vle.
      + rewrite (remaining_bounded _ _ _ (Hliberal eq_refl) _ : vle (truth i) _). apply finite_mono. lra.
      + apply finite_mono. lra.
  Qed.

  Lemma error_sound j : error_at j = finite 0 -> bounded_by direction (truth j) (finite (value_at j)).
  Proof. unfold error_at. destruct direction; apply vle_of_vmonus. Qed.

  Lemma rule_cases : rule_applies rule k direction = true ->
    (rule = Induction /\ direction = inductive_direction k) \/ rule = Descent \/
    (rule = Remainder /\ direction = Lower) \/
    (exists change, rule = Stopping change /\ (direction = Upper -> k = WLP)).
  Proof.
    destruct rule as [| | | change], k, direction; try discriminate; auto; do 3 right; now exists change.
  Qed.

  Theorem table_sound j : bounded_by direction (truth j) (finite (value_at j)).
  Proof.
    destruct (rule_cases (proj1 (andb_prop _ _ Htable))) as [[] | [? | [[] | (change & ? & ?)]]].
    - now apply induction_sound.
    - now apply error_sound, descent_error.
    - now apply error_sound, remainder_error.
    - now apply error_sound, (stopping_error change).
  Qed.

  Theorem run_program_sound c env kinds facts start s route reached :
    satisfies env kinds facts -> describes env start s ->
    run_program k direction post rule table c kinds facts start route = Some reached ->
    exists v, stands_for env reached v /\ bounded_by direction (pre k c (meaning post) s) v.
  Proof.
    intros Henv Hs (result & Hrun & ->)%map_some.
    apply (run_sound _ _ _ _ _ Henv _ position_nonneg _ _ _ s) in Hrun
      as (base & a & [Htotal _ _ Hstart]); [| apply tracks_fresh, Hs].
    eexists. split; [exact Htotal |]. specialize (Hstart _ (remaining_admissible _ _ _)).
    rewrite worth_fresh in Hstart. rewrite pre_remaining, Hstart.
    now apply bounded_by_add, average_bounded_by, table_sound.
  Qed.
End Table.
