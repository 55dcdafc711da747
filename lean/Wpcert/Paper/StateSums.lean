import Wpcert.Expressiveness.Paths
import Wpcert.Paper.Duality

/-! wp as a sum over final states, taken up to the variables that matter. -/

namespace Wpcert

variable {I : Type} {xs : List Nat} {s t u : State} {x : Nat} {c : Program} {X Y : Expectation} {states : I → State}

/-! ## States up to a list of variables -/

def depends_only (xs : List Nat) (X : Expectation) : Prop := ∀ s t, same_on xs s t → X s = X t

/-- The family `states` has exactly one member in each class of `same_on xs`. -/
def transversal (xs : List Nat) (states : I → State) : Prop := ∀ s, ∃ i, ∀ j, same_on xs s (states j) ↔ j = i

/-- `s` with `xs` set as in `t`. -/
def copied (xs : List Nat) (t s : State) : State := fun x => if x ∈ xs then t x else s x

def zero_state : State := fun _ => scalar 0

def finite_support (s : State) : Prop := ∃ xs : List Nat, ∀ x, x ∉ xs → s x = scalar 0

theorem copied_inside (hin : x ∈ xs) : copied xs t s x = t x := if_pos hin

theorem copied_outside (hout : x ∉ xs) : copied xs t s x = s x := if_neg hout

theorem copied_cons : copied (x :: xs) t s = update (copied xs t s) x (t x) := by
  funext y
  by_cases hsame : y = x <;> simp [copied, update, hsame]

theorem copied_same_on (hsame : same_on xs t u) : copied xs t s = copied xs u s :=
  funext fun x => ite_congr rfl (hsame x) fun _ => rfl

theorem copied_finite_support (xs : List Nat) (t : State) : finite_support (copied xs t zero_state) :=
  ⟨xs, fun _ => copied_outside⟩

/-- The states that are 0 outside `xs` will do. -/
theorem transversal_exists (xs : List Nat) :
    ∃ (I : Type) (states : I → State), transversal xs states ∧ ∀ i, finite_support (states i) := by
  refine ⟨{t // copied xs t zero_state = t}, Subtype.val, fun s => ?_,
    fun t => t.property ▸ copied_finite_support xs t.val⟩
  refine ⟨⟨copied xs s zero_state, copied_same_on fun _ => copied_inside⟩, fun t => ⟨fun hsame => ?_, ?_⟩⟩
  · exact Subtype.ext ((copied_same_on hsame).trans t.property).symm
  · rintro rfl x hin; exact (copied_inside hin).symm

/-! ## The variables of a program -/

def in_program (x : Nat) : Program → Bool
  | PSkip => false
  | PAssign y a => Nat.beq x y || in_term x a
  | PTick a => in_term x a
  | PSeq c e | PChoice _ _ c e => in_program x c || in_program x e
  | PIf g c e => in_guard x g || (in_program x c || in_program x e)
  | PWhile g c => in_guard x g || in_program x c

/-- Every variable that `occurs` is one of `xs`. -/
def among (xs : List Nat) (occurs : Nat → Bool) : Prop := ∀ x, occurs x = true → x ∈ xs

theorem among_or {left right : Nat → Bool} (hboth : among xs fun x => left x || right x) :
    among xs left ∧ among xs right :=
  ⟨fun x hx => hboth x (by simp [hx]), fun x hx => hboth x (by simp [hx])⟩

/-- wp respects a relation that fixes the program's variables and survives its assignments. -/
theorem wp_respects (R : State → State → Prop) (hsame : ∀ s t, R s t → same_on xs s t)
    (hupdate : ∀ s t x r, x ∈ xs → R s t → R (update s x r) (update t x r))
    (hvars : among xs (in_program · c)) (hpost : ∀ s t, R s t → X s = Y t) :
    ∀ s t, R s t → wp c X s = wp c Y t := by
  have htest {g s t} (hg : among xs (in_guard · g)) (hst : R s t) : test g s = test g t :=
    test_coincide fun x hx => hsame s t hst x (hg x hx)
  unfold wp
  induction c generalizing X Y with intro s t hst
  | PSkip => exact hpost s t hst
  | PTick => exact hpost s t hst
  | PAssign x a =>
    have ⟨hx, ha⟩ := among_or hvars
    simp only [transform, eval_coincide fun y hy => hsame s t hst y (ha y hy)]
    exact hpost _ _ (hupdate s t x _ (hx x (Nat.beq_refl x)) hst)
  | PSeq c e ihc ihe => exact ihc (among_or hvars).1 (ihe (among_or hvars).2 hpost) s t hst
  | PChoice n d c e ihc ihe =>
    have ⟨hc, he⟩ := among_or hvars
    simp only [transform, ihc hc hpost s t hst, ihe he hpost s t hst]
  | PIf g c e ihc ihe =>
    have ⟨hg, hbranches⟩ := among_or hvars
    have ⟨hc, he⟩ := among_or hbranches
    simp only [transform, htest hg hst, ihc hc hpost s t hst, ihe he hpost s t hst]
  | PWhile g c ihc =>
    have ⟨hg, hc⟩ := among_or hvars
    rw [while_kleene (k := WP) nofun, while_kleene (k := WP) nofun]
    refine vsup_ext fun n => ?_
    induction n generalizing s t with
    | zero => rfl
    | succ n ihn => simp only [iterate, characteristic, htest hg hst, ihc hc ihn s t hst, hpost s t hst]

theorem same_on_update {r : Scalar} (hsame : same_on xs s t) : same_on xs (update s x r) (update t x r) :=
  fun y hy => ite_congr rfl (fun _ => rfl) fun _ => hsame y hy

theorem wp_depends_only (hvars : among xs (in_program · c)) (hX : depends_only xs X) : depends_only xs (wp c X) :=
  wp_respects (same_on xs) (fun _ _ => id) (fun _ _ _ _ _ => same_on_update) hvars hX

theorem sem_depends_only {f : Exp} (hvars : among xs (free_in_exp · f)) : depends_only xs (sem f) :=
  fun _ _ hsame => sem_coincide fun x hx => hsame x (hvars x hx)

theorem program_variables_finite (c : Program) : ∃ xs, among xs (in_program · c) := by
  have hor {left right : Nat → Bool} :
      (∃ xs, among xs left) → (∃ xs, among xs right) → ∃ xs, among xs fun x => left x || right x :=
    fun ⟨xs, hxs⟩ ⟨ys, hys⟩ =>
      ⟨xs ++ ys, fun x hx => List.mem_append.2 ((Bool.or_eq_true_iff.1 hx).imp (hxs x) (hys x))⟩
  have hnone : ∃ xs, among xs fun _ => false := ⟨[], fun _ => nofun⟩
  have hone (y : Nat) : ∃ xs, among xs (Nat.beq · y) :=
    ⟨[y], fun x hx => List.mem_singleton.2 (Nat.eq_of_beq_eq_true hx)⟩
  have hterm (a : Term) : ∃ xs, among xs (in_term · a) := by
    induction a with
    | TNum => exact hnone
    | TVar y => exact hone y
    | TAdd _ _ iha ihb | TMul _ _ iha ihb | TMonus _ _ iha ihb => exact hor iha ihb
  have hguard (g : Guard) : ∃ xs, among xs (in_guard · g) := by
    induction g with
    | GLt a b => exact hor (hterm a) (hterm b)
    | GAnd _ _ ihg ihh => exact hor ihg ihh
    | GNot _ ih => exact ih
  induction c with
  | PSkip => exact hnone
  | PAssign y a => exact hor (hone y) (hterm a)
  | PTick a => exact hterm a
  | PSeq _ _ ihc ihe | PChoice _ _ _ _ ihc ihe => exact hor ihc ihe
  | PIf g _ _ ihc ihe => exact hor (hguard g) (hor ihc ihe)
  | PWhile g _ ihc => exact hor (hguard g) ihc

/-- Only the states that differ from `s` in the program's variables matter. -/
theorem wp_touches_only (hvars : among xs (in_program · c))
    (hpost : ∀ t : State, (∀ x, x ∉ xs → t x = s x) → X t = Y t) : wp c X s = wp c Y s := by
  refine wp_respects (fun t u => t = u ∧ ∀ x, x ∉ xs → t x = s x) ?_ ?_ hvars ?_ s s ⟨rfl, fun _ _ => rfl⟩
  · rintro t _ ⟨rfl, _⟩ x _; rfl
  · rintro t _ x r hin ⟨rfl, hframe⟩
    exact ⟨rfl, fun y hy => (update_other fun hsame : y = x => hy (hsame ▸ hin)).trans (hframe y hy)⟩
  · rintro t _ ⟨rfl, hframe⟩; exact hpost t hframe

/-- A run that starts in one of the paper's states ends in one. -/
theorem wp_finite_support (hs : finite_support s) (hpost : ∀ t, finite_support t → X t = Y t) :
    wp c X s = wp c Y s :=
  have ⟨ys, hs⟩ := hs
  have ⟨xs, hvars⟩ := program_variables_finite c
  wp_touches_only hvars fun t hframe => hpost t ⟨xs ++ ys, fun x hout =>
    (hframe x (mt (List.mem_append_left ys) hout)).trans (hs x (mt (List.mem_append_right xs) hout))⟩

/-! ## The sum over final states -/

theorem sum_over_classes (hstates : transversal xs states) (hX : depends_only xs X) (s : State) :
    (vtotal fun i => vmul (state_indicator xs (states i) s) (X (states i))) = X s := by
  have ⟨i, hi⟩ := hstates s
  rw [vtotal_single i]
  · rw [state_indicator, indicator_true ((hi i).2 rfl), hX s _ ((hi i).2 rfl), vmul_one_l]
  · intro j hother; rw [state_indicator, indicator_false (mt (hi j).1 hother), vmul_zero_l]

theorem wp_as_state_sum (hstates : transversal xs states) (hX : depends_only xs X) (c : Program) (s : State) :
    wp c X s = vtotal fun i => vmul (wp c (state_indicator xs (states i)) s) (X (states i)) := by
  refine (congrArg (wp c · s) (funext (sum_over_classes hstates hX))).symm.trans ?_
  simp only [wp_vtotal, vmul_comm _ (X _), wp_vmul]

/-! ## The same on the paper's own terms: finite support, and relevant variables -/

def relevant (X : Expectation) (x : Nat) : Prop :=
  ∃ s r r', finite_support s ∧ X (update s x r) ≠ X (update s x r')

theorem relevant_is_free {f : Exp} (hrelevant : relevant (sem f) x) : free_in_exp x f = true := by
  have ⟨s, r, r', _, hdiffer⟩ := hrelevant
  refine Classical.byContradiction fun hbound => hdiffer (sem_coincide fun y hy => ?_)
  have hother : y ≠ x := fun hsame => hbound (hsame ▸ hy)
  rw [update_other hother, update_other hother]

theorem irrelevant_variables (hrelevant : ∀ x, relevant X x → x ∈ xs) (hs : finite_support s) :
    X s = X (copied xs s zero_state) := by
  have hsteps (zs : List Nat) : X (copied (zs ++ xs) s zero_state) = X (copied xs s zero_state) := by
    induction zs with
    | nil => rfl
    | cons z zs ih =>
      rw [List.cons_append, copied_cons, ← ih]
      by_cases hin : z ∈ xs
      · rw [← copied_inside (t := s) (s := zero_state) (List.mem_append_right zs hin), update_self]
      · refine Classical.byContradiction fun hdiffer => hin (hrelevant z ?_)
        exact ⟨_, s z, copied (zs ++ xs) s zero_state z, copied_finite_support (zs ++ xs) s, by rwa [update_self]⟩
  have ⟨ys, hs⟩ := hs
  rw [← hsteps ys]
  refine congrArg X (funext fun x => ?_)
  by_cases hin : x ∈ ys ++ xs
  · exact (copied_inside hin).symm
  · rw [copied_outside hin]; exact hs x (mt (List.mem_append_left xs) hin)

theorem wp_as_state_sum_relevant (hstates : transversal xs states) (hfinite : ∀ i, finite_support (states i))
    (hs : finite_support s) (hrelevant : ∀ x, relevant X x → x ∈ xs) :
    wp c X s = vtotal fun i => vmul (wp c (state_indicator xs (states i)) s) (X (states i)) := by
  rw [wp_finite_support hs fun _ => irrelevant_variables hrelevant,
    wp_as_state_sum hstates fun _ _ hsame => congrArg X (copied_same_on hsame)]
  exact vtotal_ext fun i => by rw [← irrelevant_variables hrelevant (hfinite i)]

end Wpcert
