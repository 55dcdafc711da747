import Wpcert.Obligations.Outline
import Wpcert.Obligations.Reading

/-! A claim about an annotated program follows from its obligations. -/

namespace Wpcert

noncomputable section

variable {D : Domain} {k : Calculus} {c : Program} {f : Quantity} {s : State} {ns xs : List Var} {j : Nat}
  {v : Numbers}

/-! ## From a claim to premises -/

/-- What is claimed, with an outline for each side. -/
inductive Plan where
  | PlanAtMost (bound : Quantity) (above : Outline)
  | PlanAtLeast (bound : Quantity) (beneath : Outline)
  | PlanExactly (bound : Quantity) (above beneath : Outline)
  | PlanFinite (above : Outline)
export Plan (PlanAtMost PlanAtLeast PlanExactly PlanFinite)

def planned (D : Domain) (k : Calculus) (c : Program) (f : Quantity) : Plan → Prop
  | PlanAtMost g _ => at_most D k c f g
  | PlanAtLeast g _ => at_least D k c f g
  | PlanExactly g _ _ => exactly D k c f g
  | PlanFinite _ => is_finite D k c f

def plan_applies (D : Domain) (k : Calculus) (c : Program) (plan : Plan) : Bool :=
  keeps_naturals (naturals D) c &&
    match plan with
    | PlanAtMost _ o | PlanFinite o => applicable FromAbove k o
    | PlanAtLeast _ o => applicable FromBelow k o
    | PlanExactly _ o o' => applicable FromAbove k o && applicable FromBelow k o'

/-- The postexpectation as the calculus reads it. -/
def final_estimate (k : Calculus) (f : Quantity) : Estimate :=
  match k with
  | WLP => match f with | QBracket _ => Given f | _ => Least (Given f) (given_number 1 1)
  | _ => Given f

def has_limit : Outline → Bool
  | Parts a b => has_limit a || has_limit b
  | ByLimit _ _ => true
  | _ => false

/-- The premises of the loops, and then what `entry` asks of the resulting bound. -/
def side_premises (side : Side) (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (o : Outline)
    (entry : Estimate → Premise) : List Premise :=
  outline_premises side k o c (final_estimate k f) ++
    [Provided (ranges D) (entry (estimated k o c (final_estimate k f)))]

def plan_premises (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (plan : Plan) : List Premise :=
  let above g o := side_premises FromAbove D k c f o fun e => NoMore e (Given g)
  let beneath g o := side_premises FromBelow D k c f o (cond (has_limit o) Approached NoMore (Given g))
  match plan with
  | PlanAtMost g o => above g o
  | PlanAtLeast g o => beneath g o
  | PlanExactly g o o' => above g o ++ beneath g o'
  | PlanFinite o => side_premises FromAbove D k c f o Limited

theorem final_estimate_sound (k : Calculus) (c : Program) (f : Quantity) (j : Nat) :
    pre k c (meaning f) = transform k c (estimate (final_estimate k f) j) := by
  cases k <;> try rfl
  simp only [final_estimate]; split
  · exact wlp_of_bounded c fun s q hq => below_finite.2 ((below_indicator.1 hq).imp_right And.right)
  · simp only [estimate, given_number, meaning, eval, fraction_one]; rfl

theorem side_premises_sound {side : Side} {o : Outline} {entry : Estimate → Premise}
    (hkeeps : keeps_naturals (naturals D) c = true) (happlies : applicable side k o = true)
    (hvalid : ∀ p ∈ side_premises side D k c f o entry, is_valid (naturals D) p) (hs : initial D s) :
    ∃ e, is_estimate side (naturals D) (pre k c (meaning f)) e ∧ satisfied (entry e) 0 s := by
  have ⟨hloops, hentry⟩ := List.forall_mem_append.1 hvalid
  refine ⟨_, ?_, hentry _ (.head _) 0 s hs.1 hs.2⟩
  have hpost j : estimate (final_estimate k f) j = pre k PSkip (meaning f) :=
    (final_estimate_sound k PSkip f j).symm
  rw [final_estimate_sound k c f 0]
  refine outline_sound happlies hkeeps (fun hk => ?_) (fun j => ?_) hloops
  · rw [hpost, hk]; exact wlp_bounded _ _
  · rw [hpost, hpost]; cases side <;> exact entails_refl

theorem plan_sound {plan : Plan} (happlies : plan_applies D k c plan = true)
    (hvalid : ∀ p ∈ plan_premises D k c f plan, is_valid (naturals D) p) : planned D k c f plan := by
  have ⟨hkeeps, happlies⟩ := Bool.and_eq_true_iff.1 happlies
  have habove {g o} (ho : applicable FromAbove k o = true)
      (hall : ∀ p ∈ plan_premises D k c f (PlanAtMost g o), is_valid (naturals D) p) : at_most D k c f g := by
    intro s hs
    have ⟨e, he, hentry⟩ := side_premises_sound (f := f) (entry := (NoMore · (Given g))) hkeeps ho hall hs
    exact vle_trans (he 0 s hs.1) hentry
  have hbelow {g o} (ho : applicable FromBelow k o = true)
      (hall : ∀ p ∈ plan_premises D k c f (PlanAtLeast g o), is_valid (naturals D) p) : at_least D k c f g := by
    intro s hs
    have ⟨e, he, hentry⟩ := side_premises_sound hkeeps ho hall hs
    revert hentry
    cases has_limit o
    · exact (vle_trans · (he 0 s hs.1))
    · exact (vle_trans · (vsup_least fun j => he j s hs.1))
  cases plan with
  | PlanAtMost g o => exact habove happlies hvalid
  | PlanAtLeast g o => exact hbelow happlies hvalid
  | PlanExactly g o o' =>
    have ⟨ho, ho'⟩ := Bool.and_eq_true_iff.1 happlies
    have ⟨hupper, hlower⟩ := List.forall_mem_append.1 hvalid
    exact fun s hs => vle_antisym (habove ho hupper s hs) (hbelow ho' hlower s hs)
  | PlanFinite o =>
    intro s hs
    have ⟨e, he, hentry⟩ := side_premises_sound hkeeps happlies hvalid hs
    exact vle_not_infinity (he 0 s hs.1) hentry

/-! ## From premises to obligations -/

/-- How a premise is put to the user: not at all, in arithmetic over some variables, or
as it stands. `indexed` says whether it speaks of the index. -/
inductive Wording where
  | Evident
  | InArithmetic (indexed : Bool) (variables : List Var)
  | InValues (indexed : Bool)
export Wording (Evident InArithmetic InValues)

/-- Binds the variables, and then assumes of each what is known of it. -/
def for_all_numbers (xs : List Var) (v : Numbers) (body : Numbers → Prop) : Prop :=
  match xs with
  | [] => body v
  | x :: xs => ∀ q : Rat, for_all_numbers xs (renumber v x q) body

def given_declarations (ns xs : List Var) (v : Numbers) (P : Prop) : Prop :=
  match xs with
  | [] => P
  | x :: xs => cond (is_listed x ns) (is_natural (v x)) (0 ≤ v x) → given_declarations ns xs v P

/-- The obligation of `p`, if it has one, before the `others`. An obligation that
binds too little mentions `j` or `s`, and so equals no closed proposition. -/
def worded (ns : List Var) (j : Nat) (s : State) (p : Premise) (w : Wording) (others : List Prop) :
    List Prop :=
  let in_arithmetic xs index :=
    for_all_numbers xs (fun x => s x) fun v => given_declarations ns xs v (is_so (plain_premise p index v))
  let in_values j := ∀ s, naturals_hold ns s → satisfied p j s
  match w, is_plain_premise p with
  | InValues false, _ => in_values j :: others
  | InValues true, _ => (∀ j, in_values j) :: others
  | InArithmetic false xs, true => in_arithmetic xs (of_nat j) :: others
  | InArithmetic true xs, true => (∀ n : Rat, is_natural n → in_arithmetic xs n) :: others
  | Evident, true => match plain_premise p (of_nat j) fun x => s x with | Surely => others | _ => [False]
  | _, false => [False]

def all_worded (ns : List Var) (ps : List Premise) (ws : List Wording) (j : Nat) (s : State) : List Prop :=
  match ps, ws with
  | [], _ => []
  | p :: ps, w :: ws => worded ns j s p w (all_worded ns ps ws j s)
  | _, [] => [False]

/-- The wordings of the plan's premises, whatever the index and the state. -/
def plan_obligations (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (plan : Plan)
    (ws : List Wording) : Nat → State → List Prop :=
  fun j s => all_worded (naturals D) (plan_premises D k c f plan) ws j s

def closed_obligations (obligations : List Prop) : Nat → State → List Prop := fun _ _ => obligations

def implying (obligations : List Prop) (claim : Prop) : Prop :=
  match obligations with | [] => claim | P :: others => P → implying others claim

theorem for_all_numbers_sound {body : Numbers → Prop} (hv : numbers_of v s)
    (hall : for_all_numbers xs v body) : ∃ w, numbers_of w s ∧ body w := by
  induction xs generalizing v with
  | nil => exact ⟨v, hv, hall⟩
  | cons x xs ih => exact ih (by simpa using numbers_of_update (x := x) (r := s x) hv rfl) (hall (s x))

theorem given_declarations_sound {P : Prop} (hv : numbers_of v s) (hs : naturals_hold ns s)
    (hP : given_declarations ns xs v P) : P := by
  induction xs with
  | nil => exact hP
  | cons x xs ih =>
    refine ih (hP ?_)
    rw [hv x]
    cases hx : is_listed x ns
    · exact rational_nonneg _
    · exact hs x (is_listed_spec.1 hx)

theorem worded_sound {p : Premise} {w : Wording} {others : List Prop} (hs : naturals_hold ns s)
    (hall : ∀ P ∈ worded ns j s p w others, P) : satisfied p j s ∧ ∀ P ∈ others, P := by
  have harithmetic {xs} (hplain : is_plain_premise p = true) (hp : for_all_numbers xs (fun x => s x) fun v =>
      given_declarations ns xs v (is_so (plain_premise p (of_nat j) v))) : satisfied p j s :=
    have ⟨v, hv, hp⟩ := for_all_numbers_sound (fun _ => rfl) hp
    plain_premise_sound rfl hv hplain (given_declarations_sound hv hs hp)
  unfold worded at hall
  split at hall
  · exact (List.forall_mem_cons.1 hall).imp_left (· s hs)
  · exact (List.forall_mem_cons.1 hall).imp_left (· j s hs)
  · exact (List.forall_mem_cons.1 hall).imp_left (harithmetic ‹_›)
  · exact (List.forall_mem_cons.1 hall).imp_left fun hp => harithmetic ‹_› (hp _ ⟨j, rfl⟩)
  · split at hall
    next hsurely =>
      exact ⟨plain_premise_sound (v := fun x => s x) rfl (fun _ => rfl) ‹_› (hsurely ▸ trivial), hall⟩
    next => exact (hall _ (.head _)).elim
  · exact (hall _ (.head _)).elim

theorem all_worded_sound {ps : List Premise} {ws : List Wording} (hs : naturals_hold ns s)
    (hall : ∀ P ∈ all_worded ns ps ws j s, P) : ∀ p ∈ ps, satisfied p j s := by
  induction ps generalizing ws with
  | nil => nofun
  | cons p ps ih =>
    cases ws with
    | nil => exact (hall _ (.head _)).elim
    | cons w ws => exact List.forall_mem_cons.2 ((worded_sound hs hall).imp_right ih)

theorem implying_intro {obligations : List Prop} {claim : Prop} (hclaim : (∀ P ∈ obligations, P) → claim) :
    implying obligations claim := by
  induction obligations with
  | nil => exact hclaim nofun
  | cons P others ih => exact fun hP => ih fun hothers => hclaim (List.forall_mem_cons.2 ⟨hP, hothers⟩)

theorem obligations_suffice (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (plan : Plan)
    (ws : List Wording) (obligations : List Prop) (happlies : plan_applies D k c plan = true)
    (hsame : plan_obligations D k c f plan ws = closed_obligations obligations) :
    implying obligations (planned D k c f plan) :=
  implying_intro fun hall => plan_sound happlies fun p hp j s hs =>
    all_worded_sound (ws := ws) hs (show ∀ P ∈ plan_obligations D k c f plan ws j s, P from hsame ▸ hall) p hp

end

/-- Leaves a closed equation to the kernel. -/
macro "by_conversion" : tactic => `(tactic| eq_refl)

end Wpcert
