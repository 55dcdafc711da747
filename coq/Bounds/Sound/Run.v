(** What a successful run shows: its result is a fixed part plus an average
    over the nodes that it jumps to, and so is any valuation that small steps bound. *)

From Coq Require Import QArith Lqa Bool List.
From Wpcert Require Import Spec Theory.Transformer Bounds.Vanishing.
From Wpcert Require Import Bounds.Equality Bounds.Linear Bounds.Symbolic Bounds.Evidence Bounds.Checker.
From Wpcert Require Import Bounds.Sound.Equality Bounds.Sound.Linear Bounds.Sound.Symbolic.
From Wpcert Require Import Bounds.Sound.Steps.
Import ListNotations.
Local Open Scope Q_scope.

(** * Positions: the concrete states that the nodes of a table describe *)

Record Position (table : Table) : Type := {
  position_node : Node;
  position_env : list Q;
  position_state : State;
  position_listed : exists key, lookup table key = Some position_node;
  position_satisfies : satisfies position_env (node_kinds position_node) (node_region position_node);
  position_described : describes position_env (node_store position_node) position_state
}.
Arguments position_node {table}.
Arguments position_env {table}.
Arguments position_state {table}.

Definition value_at {table} (j : Position table) : Q :=
  denote (position_env j) (node_value (position_node j)).
Definition rank_at {table} (j : Position table) : Q :=
  denote (position_env j) (node_rank (position_node j)).
Definition valuation_at {table} (W : Valuation) (j : Position table) : Value :=
  W (node_point (position_node j)) (position_state j).

Lemma arguments_typed env kinds facts wanted arguments : satisfies env kinds facts ->
  all2 (fun (natural : bool) a =>
          evident facts (Sign false a) && (if natural then integral kinds a else true))
    wanted arguments = true -> typed wanted (map (denote env) arguments).
Proof.
  intro Henv. revert arguments.
  induction wanted as [| natural rest IH]; intros [| a arguments]; try discriminate; [constructor |].
  intros [[Hsign%(evident_sound Henv) Hkind]%andb_prop Hrest%IH]%andb_prop.
  constructor; [split; [exact Hsign |] | exact Hrest].
  intros ->. apply (integral_sound kinds), Hkind. apply Henv.
Qed.

Lemma fits_sound env kinds facts m s node arguments :
  satisfies env kinds facts -> describes env (store m) s -> fits kinds facts m node arguments = true ->
  point m = node_point node /\
  satisfies (map (denote env) arguments) (node_kinds node) (node_region node) /\
  describes (map (denote env) arguments) (node_store node) s.
Proof.
  intros Henv Hs [[[Hpoint Hkinds]%andb_prop Hstore]%andb_prop Hregion]%andb_prop.
  rewrite forallb_forall in Hstore, Hregion. repeat split.
  - apply point_same_sound, Hpoint.
  - apply (arguments_typed _ _ _ _ _ Henv Hkinds).
  - apply Forall_forall. intros c Hc%Hregion%(evident_sound Henv). unfold obeys in *. simpl in Hc.
    destruct (strict c); rewrite <- denote_instantiate; exact Hc.
  - intros x l Hl%fetch_in%Hstore. simpl in Hl. destruct (fetch (store m) x) as [l' |] eqn:Hx; [| easy].
    apply andb_prop in Hl as [Hle%(evidently_le_sound Henv) Hge%(evidently_le_sound Henv)].
    rewrite denote_instantiate in Hle, Hge. apply Hs in Hx. lra.
Qed.

Definition trivial_value (k : Calculus) (direction : Direction) : Value :=
  match direction, k with Lower, _ => finite 0 | Upper, WLP => finite 1 | Upper, _ => infinity end.

Lemma stands_trivial env k direction :
  stands_for env (trivial_amount k direction) (trivial_value k direction).
Proof. destruct direction, k; simpl; auto using stands_zero, stands_one, StandsUnbounded. Qed.

Section Run.
  Variables (k : Calculus) (direction : Direction) (post : Quantity) (rule : Rule) (table : Table).

  Local Notation advance := (advance k (meaning post)).

  Definition admissible (W : Valuation) : Prop := forall stack s,
    bounded_by direction (W stack s) (advance W stack s) /\
    bounded_by direction (advance W stack s) (trivial_value k direction).

  Context {env kinds facts} (Henv : satisfies env kinds facts).

  Definition tracks (m : Machine) (s : State) : Prop :=
    describes env (store m) s /\ 0 <= denote env (cost m).

  (** The cost so far, and what [W] gives for the rest. *)
  Definition worth (W : Valuation) (m : Machine) (s : State) : Value :=
    vadd (finite (denote env (cost m))) (W (point m) s).

  Lemma tracks_fresh stack known s : describes env known s -> tracks (MakeMachine stack known lzero) s.
  Proof. split; [assumption | simpl; now rewrite denote_zero]. Qed.

  Lemma worth_fresh W stack known s : worth W (MakeMachine stack known lzero) s = W stack s.
  Proof. unfold worth. simpl. rewrite denote_zero. apply vadd_zero_l. Qed.

  Lemma worth_advance W m s : admissible W -> bounded_by direction (worth W m s) (worth (advance W) m s).
  Proof. intro HW. apply bounded_by_add, HW. reflexivity. Qed.

  Lemma step_sound m m' s : tracks m s -> step k facts m = Some m' ->
    exists s', tracks m' s' /\ forall W, worth (advance W) m s = worth W m' s'.
  Proof.
    destruct m as [stack known paid]. unfold step, tracks, worth. cbn [point store cost]. intros [Hs Hpaid].
    destruct stack as [| [| x a | a | c e | | g c e | g c] rest]; try discriminate.
    - intros [= <-]. eauto.
    - intros [= <-]. exists (update s x (scalar (eval a s))). repeat split; [simpl | exact Hpaid].
      destruct (term_form facts known a) as [l |] eqn:Hl; [apply describes_cons |];
        auto using describes_forget.
      rewrite update_same, scalar_eval. apply (term_form_sound Henv Hs), Hl.
    - destruct k; [intros [= <-]; eauto .. |].
      intros (l & Hl%(term_form_sound Henv Hs) & ->)%map_some. exists s. simpl.
      pose proof (eval_nonneg a s). repeat split; [exact Hs | | intro W]; rewrite denote_add, Hl.
      + lra.
      + rewrite <- vadd_finite by assumption. ring.
    - intros [= <-]. eauto.
    - destruct (guard_truth facts known g) as [truth |] eqn:Hg; intros [= <-].
      apply (guard_truth_sound Henv Hs) in Hg as <-. eauto.
    - destruct (guard_truth facts known g) as [truth |] eqn:Hg; intros [= <-].
      apply (guard_truth_sound Henv Hs) in Hg as <-. eauto.
  Qed.

  Lemma run_steps_sound count m m' s : tracks m s -> run_steps k facts (S count) m = Some m' ->
    exists s', tracks m' s' /\
      forall W, admissible W -> bounded_by direction (worth (advance W) m s) (worth W m' s').
  Proof.
    revert m s. induction count as [| count IH]; intros m s Hm; cbn [run_steps];
      (destruct (step k facts m) as [next |] eqn:Hstep; [| easy]);
      destruct (step_sound _ _ _ Hm Hstep) as (t & Hnext & Hworth).
    - intros [= <-]. exists t. split; [exact Hnext |]. intros W _. now rewrite Hworth.
    - intros (s' & Hm' & Hle)%(IH _ _ Hnext). exists s'. split; [exact Hm' |].
      intros W HW. rewrite Hworth, <- Hle by exact HW. apply worth_advance, HW.
  Qed.

  Lemma at_most_one_sound a b v :
    stands_for env a v -> at_most_one facts a = Some b -> stands_for env b (vmin v (finite 1)).
  Proof.
    intros [l q Hq Hl |]; simpl.
    - destruct (evidently_le facts l _) eqn:Hle; [| clear Hle; destruct (evidently_le _ _ l) eqn:Hle];
        intros [= <-]; apply (evidently_le_sound Henv) in Hle; rewrite denote_one, Hl in Hle.
      + rewrite vmin_l by apply finite_mono, Hle. constructor; assumption.
      + rewrite vmin_r by apply finite_mono, Hle. apply stands_one.
    - intros [= <-]. rewrite vmin_r by apply vle_infinity. apply stands_one.
  Qed.

  Lemma final_amount_sound m s a : describes env (store m) s ->
    final_amount k post kinds facts m = Some a -> stands_for env a (observed k (meaning post) s).
  Proof.
    intro Hs. unfold final_amount.
    destruct (quantity_amount _ _ _ post) as [b |] eqn:Hb; [| destruct k; easy].
    apply (quantity_amount_sound Henv Hs) in Hb.
    destruct k; [| apply at_most_one_sound, Hb |]; now intros [= <-].
  Qed.

  Variable origin : option Node.
  Hypothesis Hnonneg : forall j : Position table, 0 <= value_at j /\ 0 <= rank_at j.

  (** What the rule demands of each jump. *)
  Definition permitted (j : Position table) : Prop :=
    match origin, rule with
    | Some node, Descent => rank_at j + 1 <= denote env (node_rank node)
    | Some node, Stopping change => value_at j <= denote env (node_value node) + change
    | _, _ => True
    end.

  (** A run that must move before it jumps bounds [W] advanced by one step. *)
  Definition ahead (moved : bool) (W : Valuation) : Valuation :=
    match moved, origin, rule with false, Some _, Induction => advance W | _, _, _ => W end.

  Lemma ahead_advance moved W m s :
    admissible W -> bounded_by direction (worth (ahead moved W) m s) (worth (advance W) m s).
  Proof. intro HW. destruct moved; simpl; [| destruct origin, rule]; now try apply worth_advance. Qed.

  Lemma jump_allowed_sound moved value rank j :
    jump_allowed rule facts origin moved value rank = true ->
    denote env value == value_at j -> denote env rank == rank_at j ->
    permitted j /\ forall W, ahead moved W = W.
  Proof.
    unfold jump_allowed, permitted, ahead. intros Hjump Hvalue Hrank.
    destruct origin, rule, moved; try easy; (split; [| reflexivity]);
      apply (evidently_le_sound Henv) in Hjump;
      rewrite denote_add, ?denote_one, ?denote_constant in Hjump; lra.
  Qed.

  (** [result] is [base] plus the average [a] over positions, and this also bounds [start]. *)
  Record explains (result : Result) (start : Valuation -> Value) (base : Value)
      (a : Average (Position table)) : Prop := {
    explains_total : stands_for env (total result) (vadd base (a (fun j => finite (value_at j))));
    explains_rank : stands_for env (Bounded (next_rank result)) (a (fun j => finite (rank_at j)));
    explains_support : supported a permitted;
    explains_start : forall W, admissible W -> bounded_by direction (start W) (vadd base (a (valuation_at W)))
  }.

  Definition explained (result : Result) (start : Valuation -> Value) : Prop :=
    exists base a, explains result start base a.

  Lemma explained_weaken result start start' :
    (forall W, admissible W -> bounded_by direction (start' W) (start W)) ->
    explained result start -> explained result start'.
  Proof.
    intros Hle (base & a & []). exists base, a. split; auto. intros W HW. rewrite Hle by exact HW. auto.
  Qed.

  Lemma explained_stop amount v : stands_for env amount v ->
    explained (MakeResult amount lzero) (fun _ => v).
  Proof.
    intro Hv. exists v, nowhere. split; simpl; rewrite ?vadd_zero_r; auto using stands_zero; easy.
  Qed.

  Lemma explained_ending m s result start : tracks m s -> explained result start ->
    explained (ending m result) (fun W => vadd (finite (denote env (cost m))) (start W)).
  Proof.
    intros [_ Hcost] (base & a & []). exists (vadd (finite (denote env (cost m))) base), a.
    split; auto; intros; rewrite vadd_assoc.
    - apply (stands_add env (Bounded (cost m))); auto using stands_bounded, Qeq_refl.
    - apply bounded_by_add; auto. reflexivity.
  Qed.

  Lemma explained_jump value rank j :
    denote env value == value_at j -> denote env rank == rank_at j -> permitted j ->
    explained (MakeResult (Bounded value) rank) (fun W => valuation_at W j).
  Proof.
    intros Hvalue Hrank Hj. destruct (Hnonneg j). exists (finite 0), (surely j).
    split; simpl; intros; rewrite ?vadd_zero_l; auto using stands_bounded; [| reflexivity].
    intros F G Hle. apply Hle, Hj.
  Qed.

  Lemma explained_fork n d u v heads tails (p := probability n d) :
    explained u heads -> explained v tails ->
    explained (fork p u v)
      (fun W => vadd (vmul (finite p) (heads W)) (vmul (finite (1 - p)) (tails W))).
  Proof.
    intros (x & a & [Hut Hur Hus Hu]) (y & b & [Hvt Hvr Hvs Hv]).
    assert (Hp : 0 <= p <= 1) by apply probability_range.
    set (mix u v := vadd (vmul (finite p) u) (vmul (finite (1 - p)) v)).
    assert (Hmix : forall F,
      vadd (mix x y) (mixture n d a b F) = mix (vadd x (a F)) (vadd y (b F))).
    { intro F. unfold mix, p. simpl. ring. }
    exists (mix x y), (mixture n d a b). split.
    - rewrite Hmix. apply stands_add; apply stands_scale; (assumption || lra).
    - apply (stands_add env (Bounded _) (Bounded _)); apply stands_lscale; fold p; (assumption || lra).
    - intros F G Hle. simpl. rewrite (Hus F G Hle), (Hvs F G Hle). reflexivity.
    - intros W HW. rewrite Hmix. apply bounded_by_add; apply bounded_by_scale; auto.
  Qed.

  Theorem run_sound route moved m s result : tracks m s ->
    run k direction post rule table kinds facts origin route moved m = Some result ->
    explained result (fun W => worth (ahead moved W) m s).
  Proof.
    revert moved m s result.
    induction route as [| | key arguments | count next IH | heads IHheads tails IHtails];
      intros moved m s result Hm; cbn [run].
    - destruct (point m) eqn:Hpoint; [| easy].
      intros (a & Ha%(final_amount_sound m s _ (proj1 Hm)) & ->)%map_some.
      eapply explained_weaken, (explained_ending m s), explained_stop, Ha; [| exact Hm].
      intros W HW. rewrite ahead_advance by exact HW. unfold worth. now rewrite Hpoint.
    - intros [= <-].
      eapply explained_weaken, (explained_ending m s), explained_stop, stands_trivial; [| exact Hm].
      intros W HW. rewrite ahead_advance by exact HW. now apply bounded_by_add, HW.
    - destruct (lookup table key) as [node |] eqn:Hnode; [| easy].
      destruct (_ && _) eqn:Htest; intros [= <-]. apply andb_prop in Htest as [Hfits Hjump].
      apply (fits_sound env _ _ _ s _ _ Henv (proj1 Hm)) in Hfits as (Hpoint & Hregion & Hstore).
      set (j := Build_Position table node _ s (ex_intro _ key Hnode) Hregion Hstore).
      destruct (jump_allowed_sound _ _ _ j Hjump) as [Hj Hahead]; try apply denote_instantiate.
      eapply explained_weaken, (explained_ending m s), (explained_jump _ _ j);
        try (assumption || apply denote_instantiate).
      intros W _. unfold worth. now rewrite Hahead, Hpoint.
    - destruct count as [| count]; [easy |].
      destruct (run_steps k facts (S count) m) as [m' |] eqn:Hsteps; [| easy].
      destruct (run_steps_sound _ _ _ _ Hm Hsteps) as (s' & Hm' & Hle). intros Hrun%(IH _ _ _ _ Hm').
      revert Hrun. apply explained_weaken. intros W HW. rewrite ahead_advance by exact HW. apply Hle, HW.
    - destruct (point m) as [| [| | | | n d c e | |] rest] eqn:Hpoint; try discriminate.
      intros (u & v & Hu & Hv & [= <-])%lift2_some.
      apply (IHheads _ _ s) in Hu; [| apply tracks_fresh, Hm].
      apply (IHtails _ _ s) in Hv; [| apply tracks_fresh, Hm].
      eapply explained_weaken, (explained_ending m s), (explained_fork n d _ _ _ _ Hu Hv); [| exact Hm].
      intros W HW. rewrite ahead_advance, !worth_fresh by exact HW. unfold worth. now rewrite Hpoint.
  Qed.
End Run.
