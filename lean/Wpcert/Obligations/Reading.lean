import Wpcert.Bounds.Sound.Equality
import Wpcert.Obligations.Plain

/-! A premise follows from its wording in plain arithmetic. -/

namespace Wpcert

variable {v : Numbers} {s : State} {index : Rat} {j : Nat}

def numbers_of (v : Numbers) (s : State) : Prop := ∀ x, v x = s x

theorem numbers_of_update {x : Var} {q : Rat} {r : Scalar} (hv : numbers_of v s) (hq : q = r) :
    numbers_of (renumber v x q) (update s x r) := by
  intro y
  simp only [renumber, update, Bool.cond_eq_ite, Nat.beq_eq]; split
  · exact hq
  · exact hv y

theorem equation_sides_sound {g h : Guard} {a b : Term} (hsides : equation_sides g h = some (a, b)) :
    GAnd g h = GEq a b := by
  revert hsides
  fun_cases equation_sides g h <;> grind only [GEq, GLe, → term_same_sound]

section State
variable (hv : numbers_of v s)
include hv

theorem plain_term_sound (a : Term) : plain_term a v = eval a s := by
  induction a <;> simp only [plain_term, eval, plain_numeral_sound, hv _, *]

theorem plain_guard_sound (g : Guard) (outcome : Bool) : plain_guard outcome g v ↔ test g s = outcome := by
  induction g generalizing outcome with
  | GLt a b => cases outcome <;> simp [plain_guard, test, plain_term_sound hv, Rat.not_lt]
  | GNot g ih => simp [plain_guard, test, ih]
  | GAnd g h ihg ihh =>
    unfold plain_guard; split
    · rw [equation_sides_sound ‹_›, test_eq, plain_term_sound hv, plain_term_sound hv]
    · rw [equation_sides_sound ‹_›, ← Bool.not_eq_true, test_eq, plain_term_sound hv, plain_term_sound hv]
    · rw [ihg, ihh, test_and]
    · rw [ihg, ihh, test, Bool.and_eq_false_iff]

theorem plain_assertion_sound {p : Assertion} (hplain : is_plain_assertion p = true) :
    plain_assertion p v ↔ asserts p s := by
  induction p <;>
    simp_all only [is_plain_assertion, plain_assertion, asserts, plain_guard_sound hv, plain_term_sound hv,
      Bool.and_eq_true, Bool.false_eq_true]

theorem extended_term_sound (a : Term) : has_value (extended_term a v) (finite (eval a s)) := by
  unfold extended_term; split
  · exact extended_numeral_sound _ _
  · exact extended_finite_sound (eval_nonneg a s) (plain_term_sound hv a)

theorem plain_quantity_sound {f : Quantity} (hplain : is_plain_quantity f = true) :
    has_value (plain_quantity f v) (meaning f s) := by
  induction f <;> simp only [is_plain_quantity, Bool.and_eq_true, Bool.false_eq_true] at hplain
  case QTerm a => exact extended_term_sound hv a
  case QBracket p => exact extended_bracket_sound (plain_assertion_sound hv hplain)
  case QInfinity => exact extended_sound Rat.le_refl (fun _ => rfl) (absurd trivial)
  case QInverse a =>
    refine extended_finite_sound ?_ (by rw [plain_term_sound hv, Rat.div_def, Rat.one_mul])
    obtain hsign | hzero := Rat.le_iff_lt_or_eq.1 (eval_nonneg a s)
    · exact Rat.le_of_lt (Rat.inv_pos.2 hsign)
    · rw [← hzero, Rat.inv_zero]; exact Rat.le_refl
  case QAdd ihf ihh => exact extended_add_sound (ihf hplain.1) (ihh hplain.2)
  case QMul ihf ihh => exact extended_mul_sound (ihf hplain.1) (ihh hplain.2)
  case QMonus ihf ihh => exact extended_monus_sound (ihf hplain.1) (ihh hplain.2)

end State

theorem extended_mix_sound {n d : Nat} {a b : Extended} {u w : Value} (hle : is_probability n d = true)
    (ha : has_value a u) (hb : has_value b w) :
    has_value (extended_mix n d a b)
      (vadd (vmul (finite (probability n d)) u) (vmul (finite (1 - probability n d)) w)) := by
  simp only [is_probability, Bool.and_eq_true, Nat.ble_eq] at hle
  have hrest : 1 - fraction n d = fraction (d - n) d := by
    have hd : (d : Rat) ≠ 0 := by simp; omega
    simp only [fraction, Rat.mkRat_eq_div, Int.natCast_sub hle.1, Rat.intCast_sub, Rat.intCast_natCast]
    grind only
  rw [probability, if_pos (by grind only [fraction_nonneg (d - n) d]), hrest]
  exact extended_add_sound (extended_mul_sound (extended_numeral_sound _ _) ha)
    (extended_mul_sound (extended_numeral_sound _ _) hb)

def is_reading (post : Numbers → Extended) (X : Expectation) : Prop :=
  ∀ ⦃v s⦄, numbers_of v s → has_value (post v) (X s)

theorem plain_run_sound (k : Calculus) {c : Program} {post : Numbers → Extended} {X : Expectation}
    (hplain : is_plain_program c = true) (hpost : is_reading post X) :
    is_reading (plain_run k c post) (transform k c X) := by
  induction c generalizing post X <;> intro v s hv <;>
    simp only [is_plain_program, Bool.and_eq_true, Bool.false_eq_true] at hplain
  case PSkip => exact hpost hv
  case PAssign x a => exact hpost (numbers_of_update hv (by rw [scalar_eval, plain_term_sound hv]))
  case PTick a =>
    cases k with
    | WP | WLP => exact hpost hv
    | ERT => exact extended_add_sound (extended_term_sound hv a) (hpost hv)
  case PSeq ihc ihe => exact ihc hplain.1 (ihe hplain.2 hpost) hv
  case PChoice ihc ihe =>
    exact extended_mix_sound hplain.1 (ihc hplain.2.1 hpost hv) (ihe hplain.2.2 hpost hv)
  case PIf g _ _ ihc ihe =>
    exact extended_branch_sound (ihc hplain.1 hpost hv) (ihe hplain.2 hpost hv) (plain_guard_sound hv g true)

theorem plain_estimate_sound {e : Estimate} (hindex : index = of_nat j) (hplain : is_plain_estimate e = true) :
    is_reading (plain_estimate e index) (estimate e j) := by
  induction e <;> intro v s hv <;> simp only [is_plain_estimate, Bool.and_eq_true] at hplain
  case Given => exact plain_quantity_sound hv hplain
  case Staged x stage f =>
    refine plain_quantity_sound (numbers_of_update hv ?_) hplain
    cases stage <;> simp only [scalar_of_nat, plain_stage, staged, hindex] <;>
      simp only [of_nat_succ, of_nat_zero]
  case Before k _ _ ih => exact plain_run_sound k hplain.1 (ih hplain.2) hv
  case Rise ih =>
    exact plain_run_sound WP hplain.1 (fun _ _ hw => extended_monus_sound (ih hplain.2 hw) (ih hplain.2 hv)) hv
  case Depending g _ _ ihe ihh =>
    exact extended_branch_sound (ihe hplain.1 hv) (ihh hplain.2 hv) (plain_guard_sound hv g true)
  case Mixed ihe ihh => exact extended_mix_sound hplain.1 (ihe hplain.2.1 hv) (ihh hplain.2.2 hv)
  case Added ihe ihh => exact extended_add_sound (ihe hplain.1 hv) (ihh hplain.2 hv)
  case Least ihe ihh => exact extended_min_sound (ihe hplain.1 hv) (ihh hplain.2 hv)
  case Greatest e h ihe ihh =>
    have hsame : estimate (Greatest e h) j s = vsup fun first => cond first (estimate e j s) (estimate h j s) :=
      vsup_ext fun first => by cases first <;> rfl
    exact hsame ▸ extended_max_sound (ihe hplain.1 hv) (ihh hplain.2 hv)

theorem assertion_same_sound {p q : Assertion} (hsame : assertion_same p q = true) : p = q := by
  fun_induction assertion_same p q <;> grind only [→ term_same_sound, → guard_same_sound, Nat.beq_eq]

theorem quantity_same_sound {f h : Quantity} (hsame : quantity_same f h = true) : f = h := by
  fun_induction quantity_same f h <;> grind only [→ term_same_sound, → assertion_same_sound, Nat.beq_eq]

theorem given_same_sound {e h : Estimate} (hsame : given_same e h = true) : e = h := by
  unfold given_same at hsame; split at hsame
  · rw [quantity_same_sound hsame]
  · contradiction

theorem plain_premise_sound {p : Premise} (hindex : index = of_nat j) (hv : numbers_of v s)
    (hplain : is_plain_premise p = true) (hp : is_so (plain_premise p index v)) : satisfied p j s := by
  induction p <;> simp only [is_plain_premise, Bool.and_eq_true, Bool.or_eq_true] at hplain <;>
    simp only [plain_premise, Bool.cond_eq_ite] at hp
  case NoMore e h =>
    split at hp
    · rw [given_same_sound (e := e) (h := h) ‹_›]; exact vle_refl _
    · have ⟨he, hh⟩ := hplain.resolve_left ‹_›
      exact extended_le_sound (plain_estimate_sound hindex he hv) (plain_estimate_sound hindex hh hv) hp
  case Approached e h =>
    intro r hr
    have ⟨n, ⟨i, hi⟩, hn⟩ := hp r ((extended_exceeds_sound (plain_estimate_sound hindex hplain.1 hv)).2 hr)
    exact vsup_upper _ i r ((extended_exceeds_sound (plain_estimate_sound hi hplain.2 hv)).1 hn)
  case Limited e =>
    obtain ⟨-, -, ⟨hinfinite, -⟩ | ⟨-, hfinite⟩⟩ := plain_estimate_sound hindex hplain hv
    · exact absurd hinfinite (is_so_not.1 hp)
    · rw [satisfied, hfinite]; exact finite_not_infinity _
  case Provided g p ih =>
    refine fun hg => ih hplain ?_
    split at hp
    · exact hp
    · exact is_so_implies.1 hp ((plain_guard_sound hv g true).2 hg)
  case Jointly ihp ihq => exact ⟨ihp hplain.1 (is_so_and.1 hp).1, ihq hplain.2 (is_so_and.1 hp).2⟩

end Wpcert
