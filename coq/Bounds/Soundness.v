(** The checker for bounds is sound: these are the theorems that certificates apply. *)

From Coq Require Import QArith Lqa Bool List.
From Wpcert Require Import Spec Theory.Value.
From Wpcert Require Import Bounds.Linear Bounds.Symbolic Bounds.Evidence Bounds.Checker.
From Wpcert Require Import Bounds.Sound.Linear Bounds.Sound.Symbolic Bounds.Sound.Steps Bounds.Sound.Table.
Import ListNotations.
Local Open Scope Q_scope.

(** * Proofs *)

Local Lemma declared_natural D x : existsb (N.eqb x) (naturals D) = true <-> In x (naturals D).
Proof.
  rewrite existsb_exists. split; [now intros (y & Hy & ->%N.eqb_eq) | eauto using N.eqb_refl].
Qed.

Lemma input_store_describes env (s : State) inputs n :
  (forall u, dot (repeat 0 n ++ u) env == dot u (map (fun x => rational (s x)) inputs)) ->
  describes env (input_store (repeat 0 n) inputs) s.
Proof.
  revert n. induction inputs as [| x rest IH]; intros n Hdot; [easy |]. apply describes_cons.
  - unfold denote. simpl. rewrite Hdot. simpl. ring.
  - apply (IH (S n)). intro u. change (repeat 0 (S n)) with (0 :: repeat 0 n).
    rewrite repeat_cons, <- app_assoc, Hdot. simpl. ring.
Qed.

Lemma inputs_typed D (s : State) inputs : (forall x, In x (naturals D) -> is_natural (s x)) ->
  typed (map (fun x => existsb (N.eqb x) (naturals D)) inputs) (map (fun x => rational (s x)) inputs).
Proof.
  intro Hnatural. induction inputs as [| x rest IH]; constructor; [| exact IH].
  split; [apply rational_nonneg |]. now intros Hx%declared_natural%Hnatural%natural_integer.
Qed.

Lemma check_inputs_sound direction D k c f accept e s :
  check_inputs direction D k c f accept e = true -> initial D s ->
  exists env kinds facts start reached v,
    satisfies env kinds facts /\ describes env start s /\ stands_for env reached v /\
    bounded_by direction (pre k c (meaning f) s) v /\ accept kinds facts start reached = true.
Proof.
  intros [Htable Hcases]%andb_prop [Hnatural Hranges].
  set (env := map (fun x => rational (s x)) (evidence_inputs e)).
  assert (Hs : describes env (input_store [] (evidence_inputs e)) s)
    by now apply (input_store_describes _ _ _ 0).
  apply (check_cases_sound env) in Hcases as (facts & Henv & [Houtside | [route Hleaf]]).
  - destruct (guard_truth _ _ _) as [[] |] eqn:Htruth; try discriminate.
    apply (guard_truth_sound Henv Hs) in Htruth. congruence.
  - destruct (run_program _ _ _ _ _ _ _ _ _ _) as [reached |] eqn:Hrun; [| easy].
    destruct (run_program_sound _ _ _ _ _ Htable _ _ _ _ _ _ _ _ Henv Hs Hrun) as (v & Hv & Hbound).
    repeat eapply ex_intro. eauto.
  - split; [apply inputs_typed, Hnatural | constructor].
Qed.

Lemma check_bound_sound direction D k c f g e s :
  check_bound direction D k c f g e = true -> initial D s ->
  bounded_by direction (pre k c (meaning f) s) (meaning g s).
Proof.
  intros Hcheck Hinitial. destruct (check_inputs_sound _ _ _ _ _ _ _ _ Hcheck Hinitial)
    as (env & kinds & facts & start & reached & v & Henv & Hs & Hv & -> & Haccept).
  destruct (quantity_amount kinds facts start g) as [bound |] eqn:Hg; [| easy].
  apply (quantity_amount_sound Henv Hs) in Hg. eauto using within_sound.
Qed.

Theorem at_most_sound D k c f g e : check_bound Upper D k c f g e = true -> at_most D k c f g.
Proof. intros Hcheck s. exact (check_bound_sound _ _ _ _ _ _ _ s Hcheck). Qed.

Theorem at_least_sound D k c f g e : check_bound Lower D k c f g e = true -> at_least D k c f g.
Proof. intros Hcheck s. exact (check_bound_sound _ _ _ _ _ _ _ s Hcheck). Qed.

Theorem exactly_sound D k c f g upper lower :
  check_bound Upper D k c f g upper = true -> check_bound Lower D k c f g lower = true ->
  exactly D k c f g.
Proof. intros Hupper%at_most_sound Hlower%at_least_sound s Hs. apply vle_antisym; auto. Qed.

Theorem finite_sound D k c f e : check_finite D k c f e = true -> is_finite D k c f.
Proof.
  intros Hcheck s Hinitial. destruct (check_inputs_sound _ _ _ _ _ _ _ _ Hcheck Hinitial)
    as (env & kinds & facts & start & reached & v & _ & _ & Hv & Hbound & Haccept).
  apply (vle_not_infinity _ _ Hbound). destruct Hv; [apply finite_not_infinity | easy].
Qed.

(** * Refutations *)

Lemma listed_state D entries :
  forallb (fun entry => Qle_bool 0 (snd entry)
             && (qinteger (snd entry) || negb (existsb (N.eqb (fst entry)) (naturals D)))) entries = true ->
  exists s : State, (forall x, In x (naturals D) -> is_natural (s x)) /\
    describes [] (map (fun entry => (fst entry, constant (snd entry))) entries) s.
Proof.
  induction entries as [| [x q] rest IH]; simpl.
  - exists (fun _ => scalar 0). split; [now exists O | easy].
  - intros [[Hq%Qle_bool_iff Hkind]%andb_prop (s & Hnatural & Hs)%IH]%andb_prop.
    exists (update s x (scalar q)). unfold update. split; intro y; simpl;
      destruct (N.eqb_spec y x) as [-> | _]; auto.
    + intros Hx%declared_natural. rewrite Hx, orb_false_r in Hkind.
      rewrite scalar_value, natural_integer by exact Hq. auto using qinteger_sound.
    + intros l [= <-]. now rewrite denote_constant, scalar_value.
Qed.

Lemma amount_lt_sound a b u v :
  stands_for [] a u -> stands_for [] b v -> amount_lt a b = true -> ~ vle v u.
Proof.
  assert (Henv : satisfies [] [] []) by repeat constructor.
  intros [l p Hp Hl |] [m q Hq Hm |]; try discriminate.
  - intros Hless%(evident_sound Henv). unfold obeys in Hless. simpl in Hless.
    rewrite denote_sub in Hless. rewrite finite_le by exact Hp. lra.
  - intros _ []%infinity_vle%finite_not_infinity.
Qed.

Lemma check_refutation_sound claimed D k c f g r : check_refutation claimed D k c f g r = true ->
  exists s, initial D s /\ ~ bounded_by claimed (pre k c (meaning f) s) (meaning g s).
Proof.
  intros [[[(s & Hnatural & Hs)%listed_state Hranges]%andb_prop Htable]%andb_prop Hless]%andb_prop.
  assert (Henv : satisfies [] [] []) by repeat constructor. exists s. split.
  - split; [exact Hnatural |]. apply (guard_truth_sound Henv Hs).
    destruct (guard_truth _ _ _) as [[] |]; easy.
  - destruct (run_program _ _ _ _ _ _ _ _ _ _) as [reached |] eqn:Hrun; [| easy].
    destruct (quantity_amount _ _ _ g) as [bound |] eqn:Hg; [| easy].
    apply (quantity_amount_sound Henv Hs) in Hg.
    destruct (run_program_sound _ _ _ _ _ Htable _ _ _ _ _ _ _ _ Henv Hs Hrun) as (v & Hv & Hbound).
    destruct claimed; intro Hclaim.
    + exact (amount_lt_sound _ _ _ _ Hg Hv Hless (vle_trans _ _ _ Hbound Hclaim)).
    + exact (amount_lt_sound _ _ _ _ Hv Hg Hless (vle_trans _ _ _ Hclaim Hbound)).
Qed.

Theorem at_most_refuted D k c f g r : check_refutation Upper D k c f g r = true -> ~ at_most D k c f g.
Proof. intros (s & Hs & Hfails)%check_refutation_sound Hclaim. apply Hfails, Hclaim, Hs. Qed.

Theorem at_least_refuted D k c f g r : check_refutation Lower D k c f g r = true -> ~ at_least D k c f g.
Proof. intros (s & Hs & Hfails)%check_refutation_sound Hclaim. apply Hfails, Hclaim, Hs. Qed.

Theorem exactly_refuted claimed D k c f g r :
  check_refutation claimed D k c f g r = true -> ~ exactly D k c f g.
Proof. intros (s & Hs & Hfails)%check_refutation_sound Hclaim. apply Hfails. now rewrite (Hclaim s Hs). Qed.
