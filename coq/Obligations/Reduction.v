(** A claim about an annotated program follows from its obligations. *)

From Coq Require Import QArith List Bool.
From Wpcert Require Import Spec Theory.Transformer Bounds.Rules Obligations.Arithmetic.
From Wpcert Require Import Obligations.Naturality Obligations.Loops.
From Wpcert Require Import Obligations.Premise Obligations.Outline Obligations.Extended.
From Wpcert Require Import Obligations.Plain Obligations.Reading.
Import ListNotations.

(** * From a claim to premises *)

(** What is claimed, with an outline for each side. *)
Inductive Plan : Set :=
| PlanAtMost (bound : Quantity) (above : Outline)
| PlanAtLeast (bound : Quantity) (beneath : Outline)
| PlanExactly (bound : Quantity) (above beneath : Outline)
| PlanFinite (above : Outline).

Definition planned (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (plan : Plan) : Prop :=
  match plan with
  | PlanAtMost g _ => at_most D k c f g
  | PlanAtLeast g _ => at_least D k c f g
  | PlanExactly g _ _ => exactly D k c f g
  | PlanFinite _ => is_finite D k c f
  end.

Definition plan_applies (D : Domain) (k : Calculus) (c : Program) (plan : Plan) : bool :=
  keeps_naturals (naturals D) c &&
  match plan with
  | PlanAtMost _ o | PlanFinite o => applicable FromAbove k o
  | PlanAtLeast _ o => applicable FromBelow k o
  | PlanExactly _ o o' => applicable FromAbove k o && applicable FromBelow k o'
  end.

(** The postexpectation as the calculus reads it. *)
Definition final_estimate (k : Calculus) (f : Quantity) : Estimate :=
  match k, f with
  | WLP, QBracket _ => Given f
  | WLP, _ => Least (Given f) (given_number 1 1)
  | _, _ => Given f
  end.

Fixpoint has_limit (o : Outline) : bool :=
  match o with Parts a b => has_limit a || has_limit b | ByLimit _ _ => true | _ => false end.

(** The premises of the loops, and then what [entry] asks of the resulting bound. *)
Definition side_premises side (D : Domain) k c f o (entry : Estimate -> Premise) : list Premise :=
  outline_premises side k o c (final_estimate k f) ++
  [Provided (ranges D) (entry (estimated k o c (final_estimate k f)))].

Definition plan_premises (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (plan : Plan) :=
  let above g o := side_premises FromAbove D k c f o (fun e => NoMore e (Given g)) in
  let beneath g o := side_premises FromBelow D k c f o ((if has_limit o then Approached else NoMore) (Given g)) in
  match plan with
  | PlanAtMost g o => above g o
  | PlanAtLeast g o => beneath g o
  | PlanExactly g o o' => above g o ++ beneath g o'
  | PlanFinite o => side_premises FromAbove D k c f o Limited
  end.

Lemma final_estimate_sound k c f j : pre k c (meaning f) = transform k c (estimate (final_estimate k f) j).
Proof.
  destruct k; try reflexivity. destruct f as [| p | | | | | | | | |]; try reflexivity.
  apply wlp_of_bounded. intros s q [Hq | [_ Hq]]%below_indicator; apply below_finite; auto.
Qed.

Lemma side_premises_sound side D k c f o entry s :
  keeps_naturals (naturals D) c = true -> applicable side k o = true ->
  Forall (is_valid (naturals D)) (side_premises side D k c f o entry) -> initial D s ->
  exists e, is_estimate side (naturals D) (pre k c (meaning f)) e /\ satisfied (entry e) O s.
Proof.
  intros Hkeeps Happlies [Hloops Hentry%Forall_inv]%Forall_app [Hs Hranges].
  eexists. split; [| exact (Hentry O s Hs Hranges)]. rewrite (final_estimate_sound _ _ _ O).
  apply outline_sound; try assumption.
  - intros ->. change (ele (transform WLP PSkip (estimate (final_estimate WLP f) O)) eone).
    rewrite <- final_estimate_sound. apply wlp_bounded.
  - intro j. replace (estimate (final_estimate k f) j) with (estimate (final_estimate k f) O) by now destruct k, f.
    destruct side; apply entails_refl.
Qed.

Theorem plan_sound D k c f plan : plan_applies D k c plan = true ->
  Forall (is_valid (naturals D)) (plan_premises D k c f plan) -> planned D k c f plan.
Proof.
  intros [Hkeeps Happlies]%andb_prop Hvalid.
  assert (Habove : forall g o, applicable FromAbove k o = true ->
    Forall (is_valid (naturals D)) (plan_premises D k c f (PlanAtMost g o)) -> at_most D k c f g).
  { intros g o Ho Hall s Hs. destruct (side_premises_sound _ _ _ _ _ _ _ s Hkeeps Ho Hall Hs) as (e & He & Hentry).
    exact (vle_trans _ _ _ (He O s (proj1 Hs)) Hentry). }
  assert (Hbelow : forall g o, applicable FromBelow k o = true ->
    Forall (is_valid (naturals D)) (plan_premises D k c f (PlanAtLeast g o)) -> at_least D k c f g).
  { intros g o Ho Hall s Hs. destruct (side_premises_sound _ _ _ _ _ _ _ s Hkeeps Ho Hall Hs) as (e & He & Hentry).
    destruct (has_limit o); apply (vle_trans _ _ _ Hentry); [apply vsup_least; intro j |];
      apply (He _ s (proj1 Hs)). }
  destruct plan as [g o | g o | g o o' | o].
  - exact (Habove g o Happlies Hvalid).
  - exact (Hbelow g o Happlies Hvalid).
  - apply andb_prop in Happlies as [Ho Ho']. apply Forall_app in Hvalid as [Hupper Hlower].
    intros s Hs. exact (vle_antisym _ _ (Habove g o Ho Hupper s Hs) (Hbelow g o' Ho' Hlower s Hs)).
  - intros s Hs. destruct (side_premises_sound _ _ _ _ _ _ _ s Hkeeps Happlies Hvalid Hs) as (e & He & Hentry).
    exact (vle_not_infinity _ _ (He O s (proj1 Hs)) Hentry).
Qed.

(** * From premises to obligations *)

(** How a premise is put to the user: not at all, in arithmetic over some variables, or
    as it stands. [indexed] says whether it speaks of the index. *)
Inductive Wording : Set :=
| Evident
| InArithmetic (indexed : bool) (variables : list Var)
| InValues (indexed : bool).

(** Binds the variables, and then assumes of each what is known of it. *)
Fixpoint for_all_numbers (xs : list Var) (v : Numbers) (body : Numbers -> Prop) : Prop :=
  match xs with
  | [] => body v
  | x :: xs => forall q : Q, for_all_numbers xs (renumber v x q) body
  end.

Fixpoint given_declarations (ns xs : list Var) (v : Numbers) (P : Prop) : Prop :=
  match xs with
  | [] => P
  | x :: xs => (if is_listed x ns then is_natural (v x) else 0 <= v x) -> given_declarations ns xs v P
  end.

(** The obligation of [p], if it has one, before the [others]. An obligation that
    binds too little mentions [j] or [s], and so equals no closed proposition. *)
Definition worded (ns : list Var) (j : nat) (s : State) (p : Premise) (w : Wording) (others : list Prop) :=
  let in_arithmetic xs index :=
    for_all_numbers xs (fun x => s x) (fun v => given_declarations ns xs v (is_so (plain_premise p index v))) in
  let in_values j := forall s, naturals_hold ns s -> satisfied p j s in
  match w with
  | InValues false => in_values j :: others
  | InValues true => (forall j, in_values j) :: others
  | _ =>
      if is_plain_premise p then
        match w with
        | InArithmetic false xs => in_arithmetic xs (of_nat j) :: others
        | InArithmetic true xs => (forall n : Q, is_natural n -> in_arithmetic xs n) :: others
        | _ => match plain_premise p (of_nat j) (fun x => s x) with Surely => others | _ => [False] end
        end
      else [False]
  end.

Fixpoint all_worded (ns : list Var) (ps : list Premise) (ws : list Wording) (j : nat) (s : State) :=
  match ps, ws with
  | [], _ => []
  | p :: ps, w :: ws => worded ns j s p w (all_worded ns ps ws j s)
  | _, [] => [False]
  end.

(** The wordings of the plan's premises, whatever the index and the state. *)
Definition plan_obligations D k c f plan (ws : list Wording) : nat -> State -> list Prop :=
  fun j s => all_worded (naturals D) (plan_premises D k c f plan) ws j s.

Definition closed_obligations (obligations : list Prop) : nat -> State -> list Prop := fun _ _ => obligations.

Fixpoint implying (obligations : list Prop) (claim : Prop) : Prop :=
  match obligations with [] => claim | P :: others => P -> implying others claim end.

(** A conversion must unfold what obligations are written with last: each operation of [Q]
    mentions its operands twice, so it would otherwise take exponential time. *)
Strategy 1000 [Qplus Qminus Qmult Qdiv Qlt Qle Qeq clip is_natural branch iverson minimum maximum not
  vle vsup test meaning transform naturals_hold eadd emin emax ecases erise emix estaged].

Lemma for_all_numbers_sound xs v s body :
  numbers_of v s -> for_all_numbers xs v body -> exists w, numbers_of w s /\ body w.
Proof.
  revert v. induction xs as [| x xs IH]; intros v Hv Hall; [eauto |].
  apply (IH (renumber v x (s x))), Hall. rewrite <- (update_self s x) at 2. now apply numbers_of_update.
Qed.

Lemma given_declarations_sound ns xs v s P :
  numbers_of v s -> naturals_hold ns s -> given_declarations ns xs v P -> P.
Proof.
  intros Hv Hs. induction xs as [| x xs IH]; [easy |]. intro HP. apply IH, HP.
  destruct (is_listed x ns) eqn:Hx; rewrite (Hv x); [apply Hs, is_listed_spec, Hx | apply rational_nonneg].
Qed.

Lemma worded_sound ns j s p w others : naturals_hold ns s ->
  Forall (fun P => P) (worded ns j s p w others) -> satisfied p j s /\ Forall (fun P => P) others.
Proof.
  intro Hs. assert (Hnumbers : numbers_of (fun x => s x) s) by easy.
  pose proof (fun v Hv => plain_premise_sound p _ j v s (Qeq_refl _) Hv) as Hplain.
  unfold worded. destruct w as [| indexed xs | []].
  3-4: intros [Hp Hothers]%Forall_cons_iff; auto.
  all: destruct (is_plain_premise p); [| now intros []%Forall_inv].
  - specialize (Hplain _ Hnumbers eq_refl).
    destruct (plain_premise p _ _); [simpl in Hplain; auto | now intros []%Forall_inv ..].
  - destruct indexed; intros [Hp Hothers]%Forall_cons_iff;
      [specialize (Hp (of_nat j) (ex_intro _ j (Qeq_refl _))) |];
      apply (for_all_numbers_sound _ _ s _ Hnumbers) in Hp as (v & Hv & Hp);
      apply (given_declarations_sound _ _ _ s _ Hv Hs) in Hp; eauto.
Qed.

Lemma all_worded_sound ns ps ws j s : naturals_hold ns s ->
  Forall (fun P => P) (all_worded ns ps ws j s) -> Forall (fun p => satisfied p j s) ps.
Proof.
  intro Hs. revert ws. induction ps as [| p ps IH]; [constructor |]. intros [| w ws].
  - intros []%Forall_inv.
  - intros [Hp Hothers%IH]%(worded_sound _ _ _ _ _ _ Hs). now constructor.
Qed.

Lemma implying_intro obligations (claim : Prop) :
  (Forall (fun P => P) obligations -> claim) -> implying obligations claim.
Proof. induction obligations as [| P others IH]; simpl; auto. Qed.

Theorem obligations_suffice D k c f plan ws obligations : plan_applies D k c plan = true ->
  plan_obligations D k c f plan ws = closed_obligations obligations ->
  implying obligations (planned D k c f plan).
Proof.
  intros Happlies Hsame. apply implying_intro. intro Hall. apply (plan_sound _ _ _ _ _ Happlies), Forall_forall.
  intros p Hp j s Hs. revert p Hp. apply Forall_forall, (all_worded_sound _ _ ws _ _ Hs).
  change (Forall (fun P => P) (plan_obligations D k c f plan ws j s)). now rewrite Hsame.
Qed.

(** Leaves an equation to the kernel, without trying it first. *)
Ltac by_conversion := match goal with |- ?left = _ => exact_no_check (eq_refl left) end.
