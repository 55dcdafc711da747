import Wpcert.Obligations.Premise

/-! From a program and its annotations to the premises that bound it. -/

namespace Wpcert

/-- The annotations, in the shape of the program. `Straight` leaves a part as it is.
The depth of an induction is `n + 1`. -/
inductive Outline where
  | Straight
  | Parts (first second : Outline)
  | ByInduction (n : Nat) (invariant : Quantity) (body : Outline)
  | ByUnrolling (n : Nat)
  | ByRemainder (invariant remainder : Quantity)
  | ByStopping (invariant rank : Quantity) (n d : Nat)
  | ByLimit (index : Var) (invariant : Quantity)
export Outline (Straight Parts ByInduction ByUnrolling ByRemainder ByStopping ByLimit)

inductive Side where
  | FromAbove | FromBelow
  deriving DecidableEq
export Side (FromAbove FromBelow)

/-- Induction alone bounds a least fixed point from above only, and a greatest one from below. -/
def applicable (side : Side) (k : Calculus) : Outline → Bool
  | Straight => true
  | Parts a b => applicable side k a && applicable side k b
  | ByInduction _ _ body => decide (side = FromBelow ↔ k = WLP) && applicable side k body
  | _ => decide (side = FromBelow ∧ k ≠ WLP)

def given_number (n d : Nat) : Estimate := Given (QTerm (TNum n d))

def unrolled (k : Calculus) (g : Guard) (c : Program) (post : Estimate) : Nat → Estimate
  | 0 => given_number 0 1
  | n + 1 => Depending g (Before k c (unrolled k g c post n)) post

def deepened (side : Side) (k : Calculus) (g : Guard) (c : Program) (post : Estimate) (I : Quantity) :
    Nat → Estimate
  | 0 => Given I
  | n + 1 =>
    (match side with | FromAbove => Least | FromBelow => Greatest)
      (Depending g (Before k c (deepened side k g c post I n)) post) (Given I)

/-- The bound on `c` followed by `post`. -/
def estimated (k : Calculus) (o : Outline) (c : Program) (post : Estimate) : Estimate :=
  match o with
  | Straight => Before k c post
  | Parts a b =>
    match c with
    | PSeq c e => estimated k a c (estimated k b e post)
    | PChoice n d c e => Mixed n d (estimated k a c post) (estimated k b e post)
    | PIf g c e => Depending g (estimated k a c post) (estimated k b e post)
    | _ => Before k c post
  | ByInduction _ f _ | ByRemainder f _ | ByStopping f _ _ _ =>
    match c with | PWhile _ _ => Given f | _ => Before k c post
  | ByUnrolling n => match c with | PWhile g c => unrolled k g c post n | _ => Before k c post
  | ByLimit x f => match c with | PWhile _ _ => Staged x ThisStage f | _ => Before k c post

/-- `bound` bounds `inside` where the loop goes on, and `post` where it ends. -/
def round_premise (side : Side) (g : Guard) (inside post bound : Estimate) : Premise :=
  let bounds e := match side with | FromAbove => NoMore e bound | FromBelow => NoMore bound e
  Jointly (Provided g (bounds inside)) (Provided (GNot g) (bounds post))

def loop_premises (k : Calculus) (g : Guard) (c : Program) (post : Estimate) (o : Outline) : List Premise :=
  let sub_invariant low next := round_premise FromBelow g (Before k c next) post low
  let pays R cost := Provided g (NoMore (Added (Before WP c (Given R)) cost) (Given R))
  match o with
  | ByRemainder f R => [sub_invariant (Given f) (Given f), pays R (Given f), Limited (Given R)]
  | ByStopping f R n d =>
    [sub_invariant (Given f) (Given f), pays R (given_number 1 1),
     Provided g (NoMore (Rise c (Given f)) (given_number n d)),
     Jointly (Limited (Given f)) (Limited (Given R))]
  | ByLimit x f =>
    [sub_invariant (Staged x FirstStage f) (given_number 0 1),
     sub_invariant (Staged x NextStage f) (Staged x ThisStage f)]
  | _ => []

/-- What makes `estimated k o c post` a bound, in the order of the loops. -/
def outline_premises (side : Side) (k : Calculus) (o : Outline) (c : Program) (post : Estimate) :
    List Premise :=
  match o with
  | Parts a b =>
    match c with
    | PSeq c e => outline_premises side k a c (estimated k b e post) ++ outline_premises side k b e post
    | PChoice _ _ c e | PIf _ c e => outline_premises side k a c post ++ outline_premises side k b e post
    | _ => []
  | ByInduction n f body =>
    match c with
    | PWhile g c =>
      let next := deepened side k g c post f n
      round_premise side g (estimated k body c next) post (Given f) ::
        ((match side with | FromAbove => [] | FromBelow => [NoMore (Given f) (given_number 1 1)]) ++
          outline_premises side k body c next)
    | _ => []
  | o => match c with | PWhile g c => loop_premises k g c post o | _ => []

/-! ## Soundness -/

variable {side : Side} {ns : List Var} {k : Calculus} {g : Guard} {c : Program} {X : Expectation}
  {inside post bound : Estimate} {o : Outline}

def bounds_from (side : Side) (ns : List Var) (X Y : Expectation) : Prop :=
  match side with | FromAbove => entails ns X Y | FromBelow => entails ns Y X

def is_estimate (side : Side) (ns : List Var) (X : Expectation) (e : Estimate) : Prop :=
  ∀ j, bounds_from side ns X (estimate e j)

theorem round_premise_sound (j : Nat) (hvalid : is_valid ns (round_premise side g inside post bound)) :
    bounds_from side ns (ecases g (estimate inside j) (estimate post j)) (estimate bound j) := by
  cases side <;> intro s hs <;> have ⟨hinside, houtside⟩ := hvalid j s hs <;> unfold ecases <;> split
  all_goals first | exact hinside ‹_› | exact houtside (test_not.2 ‹_›)

theorem estimate_deepened (f : Quantity) (n j : Nat) :
    estimate (deepened side k g c post f n) j =
      iterate (fun Y => (match side with | FromAbove => emin | FromBelow => emax)
        (characteristic k g c (estimate post j) Y) (meaning f)) (meaning f) n := by
  induction n with
  | zero => rfl
  | succ n ih => rw [iterate, ← ih]; cases side <;> rfl

private theorem estimate_zero (j : Nat) : estimate (given_number 0 1) j = ezero :=
  funext fun _ => congrArg finite (fraction_one 0)

private theorem estimate_one (j : Nat) : estimate (given_number 1 1) j = eone :=
  funext fun _ => congrArg finite (fraction_one 1)

/-- Each stage of an omega-invariant is a bound, since `post` is one at every index. -/
theorem loop_premises_sound (hk : k ≠ WLP) (hkeeps : keeps_naturals ns c = true)
    (hX : is_estimate FromBelow ns X post) (hvalid : ∀ p ∈ loop_premises k g c post o, is_valid ns p) :
    match o with
    | Straight | Parts _ _ | ByInduction _ _ _ => True
    | o => is_estimate FromBelow ns (transform k (PWhile g c) X) (estimated k o (PWhile g c) post) := by
  have hzero j : entails ns (estimate (given_number 0 1) j) (transform k (PWhile g c) X) := by
    rw [estimate_zero]; exact fun _ _ => zero_vle _
  cases o <;> simp only [loop_premises, List.forall_mem_cons] at hvalid ⊢ <;> intro j
  case ByUnrolling n =>
    induction n with
    | zero => exact hzero j
    | succ n ih => exact round_below hkeeps hk (hX j) ih
  case ByRemainder f R =>
    have ⟨hsub, hR, hfinite, _⟩ := hvalid
    exact remainder_below hkeeps (hX j) (round_premise_sound j hsub) hk (hR j) (hfinite j)
  case ByStopping f R n d =>
    have ⟨hsub, hR, hchange, hfinite, _⟩ := hvalid
    exact stopping_below hkeeps (hX j) (round_premise_sound j hsub) hk (estimate_one j ▸ hR j) (hchange j)
      (hfinite j)
  case ByLimit x f =>
    have ⟨hfirst, hnext, _⟩ := hvalid
    induction j with
    | zero => exact entails_trans (round_premise_sound 0 hfirst) (round_below hkeeps hk (hX 0) (hzero 0))
    | succ j ih => exact entails_trans (round_premise_sound j hnext) (round_below hkeeps hk (hX j) ih)

private theorem straight_sound (hkeeps : keeps_naturals ns c = true) (hX : is_estimate side ns X post) :
    is_estimate side ns (transform k c X) (Before k c post) := by
  cases side <;> exact fun j => transform_entails k hkeeps (hX j)

theorem outline_sound (happlies : applicable side k o = true) (hkeeps : keeps_naturals ns c = true)
    (hone : k = WLP → ele X eone) (hX : is_estimate side ns X post)
    (hvalid : ∀ p ∈ outline_premises side k o c post, is_valid ns p) :
    is_estimate side ns (transform k c X) (estimated k o c post) := by
  induction o generalizing c X post with
  | Straight => exact straight_sound hkeeps hX
  | Parts a b iha ihb =>
    have ⟨ha, hb⟩ := Bool.and_eq_true_iff.1 happlies
    cases c with
    | PSeq c e | PChoice _ _ c e | PIf _ c e =>
      have ⟨hc, he⟩ := Bool.and_eq_true_iff.1 hkeeps
      have ⟨hfirst, hsecond⟩ := List.forall_mem_append.1 hvalid
      have hrest := ihb hb he hone hX hsecond
      first
      | exact iha ha hc (fun hk => transform_bounded e (hk ▸ nofun) (hone hk)) hrest hfirst
      | have hleft := iha ha hc hone hX hfirst
        cases side <;> intro j s hs <;> first
        | exact vle_ite (hleft j s hs) (hrest j s hs)
        | exact vadd_mono (vmul_mono (vle_refl _) (hleft j s hs)) (vmul_mono (vle_refl _) (hrest j s hs))
    | _ => exact straight_sound hkeeps hX
  | ByInduction n f body ih =>
    have ⟨hside, hbody⟩ := Bool.and_eq_true_iff.1 happlies
    have hside := of_decide_eq_true hside
    cases c with
    | PWhile g c =>
      have ⟨hstep, hvalid⟩ := List.forall_mem_cons.1 hvalid
      have ⟨hbounded, hvalid⟩ := List.forall_mem_append.1 hvalid
      have hstep := round_premise_sound 0 hstep
      intro j
      cases side
      · have hk : k ≠ WLP := fun hk => nomatch hside.2 hk
        refine induction_above (c := c) hkeeps n _ hk hX (fun Y hY => ?_) hstep
        exact ih (c := c) hbody hkeeps (absurd · hk) (fun i => estimate_deepened f n i ▸ hY i) hvalid 0
      · obtain rfl := hside.1 rfl
        refine induction_below (c := c) hkeeps n _ (hone rfl) hX
          (estimate_one 0 ▸ hbounded _ (.head _) 0) (fun Y hYone hY => ?_) hstep
        exact ih (c := c) hbody hkeeps (fun _ => hYone) (fun i => estimate_deepened f n i ▸ hY i) hvalid 0
    | _ => exact straight_sound hkeeps hX
  | ByUnrolling | ByRemainder | ByStopping | ByLimit =>
    obtain ⟨rfl, hk⟩ := of_decide_eq_true happlies
    cases c with
    | PWhile g c =>
      simp only [outline_premises] at hvalid
      exact loop_premises_sound (c := c) hk hkeeps hX hvalid
    | _ => exact straight_sound hkeeps hX

end Wpcert
