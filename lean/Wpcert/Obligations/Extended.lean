import Wpcert.Theory.Value
import Wpcert.Obligations.Arithmetic

/-! Arithmetic on rationals and infinity, as expressions over rationals alone.

A value is a condition under which it is infinite, and a number for the other
case. Conditions that are settled by the syntax disappear, so an expectation
without infinity leaves nothing but its number. -/

namespace Wpcert

noncomputable section

/-! ## Conditions that may be settled -/

inductive Truth where
  | Surely | Never | Whenever (P : Prop)
export Truth (Surely Never Whenever)

def is_so : Truth → Prop
  | Surely => True
  | Never => False
  | Whenever P => P

def truth_not : Truth → Truth
  | Surely => Never
  | Never => Surely
  | Whenever P => Whenever (¬ P)

def truth_and : Truth → Truth → Truth
  | Never, _ | _, Never => Never
  | Surely, w | w, Surely => w
  | Whenever P, Whenever R => Whenever (P ∧ R)

def truth_or : Truth → Truth → Truth
  | Surely, _ | _, Surely => Surely
  | Never, w | w, Never => w
  | Whenever P, Whenever R => Whenever (P ∨ R)

def truth_implies : Truth → Truth → Truth
  | Never, _ | _, Surely => Surely
  | Surely, w => w
  | Whenever P, w => Whenever (P → is_so w)

variable {t w : Truth}

theorem is_so_not : is_so (truth_not t) ↔ ¬ is_so t := by cases t <;> simp [truth_not, is_so]

theorem is_so_and : is_so (truth_and t w) ↔ is_so t ∧ is_so w := by
  cases t <;> cases w <;> simp [truth_and, is_so]

theorem is_so_or : is_so (truth_or t w) ↔ is_so t ∨ is_so w := by
  cases t <;> cases w <;> simp [truth_or, is_so]

theorem is_so_implies : is_so (truth_implies t w) ↔ (is_so t → is_so w) := by
  cases t <;> cases w <;> simp [truth_implies, is_so]

private theorem is_so_whenever {P : Prop} : is_so (Whenever P) ↔ P := .rfl

/-! ## Values -/

/-- `nonzero` follows from the other two, but is often shorter. -/
structure Extended where
  unbounded : Truth
  nonzero : Truth
  magnitude : Rat
export Extended (unbounded nonzero magnitude)

def extended (t : Truth) (q : Rat) : Extended := ⟨t, truth_or t (Whenever (0 < q)), q⟩

def extended_bracket (P : Prop) : Extended := ⟨Never, Whenever P, iverson P⟩

/-- The fraction as a user would write it. -/
def plain_numeral (n d : Nat) : Rat := cond (d.beq 1) (OfNat.ofNat n) (OfNat.ofNat n / OfNat.ofNat d)

def extended_numeral (n d : Nat) : Extended :=
  ⟨Never, cond (n.beq 0 || d.beq 0) Never Surely, plain_numeral n d⟩

def extended_add (a b : Extended) : Extended :=
  extended (truth_or (unbounded a) (unbounded b)) (magnitude a + magnitude b)

def extended_mul (a b : Extended) : Extended where
  unbounded := truth_or (truth_and (unbounded a) (nonzero b)) (truth_and (nonzero a) (unbounded b))
  nonzero := truth_and (nonzero a) (nonzero b)
  magnitude := match truth_or (unbounded a) (unbounded b) with | Surely => 0 | _ => magnitude a * magnitude b

def choose_by (t : Truth) (q r : Rat) : Rat :=
  match t with | Surely => q | Never => r | Whenever P => branch P q r

def extended_monus (a b : Extended) : Extended :=
  extended (truth_and (unbounded a) (truth_not (unbounded b)))
    (choose_by (unbounded b) 0 (clip (magnitude a - magnitude b)))

def extended_min (a b : Extended) : Extended :=
  extended (truth_and (unbounded a) (unbounded b))
    (choose_by (unbounded a) (magnitude b)
      (choose_by (unbounded b) (magnitude a) (minimum (magnitude a) (magnitude b))))

def extended_max (a b : Extended) : Extended :=
  extended (truth_or (unbounded a) (unbounded b)) (maximum (magnitude a) (magnitude b))

def extended_branch (P : Prop) (a b : Extended) : Extended :=
  extended (truth_or (truth_and (Whenever P) (unbounded a)) (truth_and (Whenever (¬ P)) (unbounded b)))
    (branch P (magnitude a) (magnitude b))

def extended_le (a b : Extended) : Truth :=
  truth_implies (truth_not (unbounded b))
    (truth_and (truth_not (unbounded a)) (Whenever (magnitude a ≤ magnitude b)))

def extended_exceeds (a : Extended) (q : Rat) : Prop :=
  is_so (truth_or (unbounded a) (Whenever (q < magnitude a)))

/-! ## Soundness -/

variable {a b : Extended} {u v : Value} {q r : Rat}

def has_value (a : Extended) (v : Value) : Prop :=
  0 ≤ magnitude a ∧ (is_so (nonzero a) ↔ is_so (unbounded a) ∨ 0 < magnitude a) ∧
    (is_so (unbounded a) ∧ v = infinity ∨ ¬ is_so (unbounded a) ∧ v = finite (magnitude a))

theorem extended_sound (hsign : 0 ≤ q) (hinfinite : is_so t → v = infinity)
    (hfinite : ¬ is_so t → v = finite q) : has_value (extended t q) v :=
  ⟨hsign, is_so_or, (Classical.em (is_so t)).imp (fun ht => ⟨ht, hinfinite ht⟩) fun ht => ⟨ht, hfinite ht⟩⟩

theorem extended_finite_sound (hsign : 0 ≤ r) (heq : q = r) : has_value (extended Never q) (finite r) :=
  heq ▸ extended_sound (heq ▸ hsign) nofun fun _ => rfl

theorem extended_bracket_sound {P R : Prop} (hsame : P ↔ R) :
    has_value (extended_bracket P) (indicator R) := by
  simp only [has_value, extended_bracket, is_so, iverson]
  grind only [branch_cases P 1 0, indicator_true, indicator_false]

theorem plain_numeral_sound (n d : Nat) : plain_numeral n d = fraction n d := by
  unfold plain_numeral
  cases hd : d.beq 1
  · exact (Rat.mkRat_eq_div n d).symm
  · rw [Nat.eq_of_beq_eq_true hd, fraction_one]; rfl

theorem extended_numeral_sound (n d : Nat) : has_value (extended_numeral n d) (finite (fraction n d)) := by
  simp only [has_value, extended_numeral, plain_numeral_sound]
  refine ⟨fraction_nonneg n d, ?_, .inr ⟨id, trivial⟩⟩
  have hzero : fraction n d = 0 ↔ (n.beq 0 || d.beq 0) = true := by
    by_cases hd : d = 0
    · simp [hd, fraction]
    · simp [fraction, Rat.mkRat_eq_zero hd, hd]
  have hsign := fraction_nonneg n d
  cases hcase : n.beq 0 || d.beq 0 <;> simp only [cond, is_so] <;> grind only

theorem choose_by_cases (t : Truth) (q r : Rat) :
    (is_so t ∧ choose_by t q r = q) ∨ (¬ is_so t ∧ choose_by t q r = r) := by
  cases t
  · exact .inl ⟨trivial, rfl⟩
  · exact .inr ⟨id, rfl⟩
  · exact branch_cases _ q r

variable (ha : has_value a u)
include ha

theorem extended_exceeds_sound : extended_exceeds a q ↔ below u q := by
  rw [extended_exceeds, is_so_or, is_so_whenever]
  obtain ⟨hq, -, ⟨hu, rfl⟩ | ⟨hu, rfl⟩⟩ := ha
  · simp [hu, below_infinity]
  · simp [hu, below_finite_nonneg hq]

variable (hb : has_value b v)
include hb

theorem extended_add_sound : has_value (extended_add a b) (vadd u v) := by
  obtain ⟨hq, -, ⟨hu, rfl⟩ | ⟨hu, rfl⟩⟩ := ha <;> obtain ⟨hr, -, ⟨hv, rfl⟩ | ⟨hv, rfl⟩⟩ := hb <;>
    apply extended_sound (Rat.add_nonneg hq hr) <;> simp [is_so_or, hu, hv, vadd_finite hq hr]

theorem extended_mul_sound : has_value (extended_mul a b) (vmul u v) := by
  have hsize : magnitude (extended_mul a b) = magnitude a * magnitude b ∨
      magnitude (extended_mul a b) = 0 ∧ (is_so (unbounded a) ∨ is_so (unbounded b)) := by
    rw [← is_so_or]; simp only [extended_mul]; split <;> simp [*, is_so]
  unfold has_value
  generalize magnitude (extended_mul a b) = m at hsize
  simp only [extended_mul, is_so_or, is_so_and]
  obtain ⟨hq, hnonzero_a, hu⟩ := ha
  obtain ⟨hr, hnonzero_b, hv⟩ := hb
  rw [hnonzero_a, hnonzero_b]
  generalize magnitude a = q, magnitude b = r at *
  have hproduct := vmul_finite hq hr
  have hinfinite := vmul_infinity_r (below_infinity 0)
  clear hnonzero_a hnonzero_b
  obtain hleft | rfl := Rat.le_iff_lt_or_eq.1 hq <;> obtain hright | rfl := Rat.le_iff_lt_or_eq.1 hr
  · have hsign := Rat.mul_pos hleft hright
    have hq := vmul_finite_infinity hleft
    have hr := (vmul_comm ..).trans (vmul_finite_infinity hright)
    grind only
  · have hq := vmul_finite_infinity hleft
    grind only [vmul_zero_r]
  · have hr := (vmul_comm ..).trans (vmul_finite_infinity hright)
    grind only [vmul_zero_l]
  · grind only [vmul_zero_l, vmul_zero_r]

theorem extended_monus_sound : has_value (extended_monus a b) (vmonus u v) := by
  unfold extended_monus
  obtain ⟨hcase, heq⟩ | ⟨hcase, heq⟩ := choose_by_cases (unbounded b) 0 (clip (magnitude a - magnitude b)) <;>
    obtain ⟨hr, -, ⟨hv, rfl⟩ | ⟨hv, rfl⟩⟩ := hb <;> try contradiction
  · rw [heq]; apply extended_sound Rat.le_refl <;> simp [is_so_and, is_so_not, hv, vmonus_infinity_r]
  · rw [heq]
    obtain ⟨-, -, ⟨hu, rfl⟩ | ⟨hu, rfl⟩⟩ := ha <;> apply extended_sound (clip_nonneg _) <;>
      simp [is_so_and, is_so_not, hu, hv, vmonus_infinity_l (finite_not_infinity _), finite_clip,
        vmonus_finite _ hr]

theorem extended_min_sound : has_value (extended_min a b) (vmin u v) := by
  have hinner := choose_by_cases (unbounded b) (magnitude a) (minimum (magnitude a) (magnitude b))
  have houter := choose_by_cases (unbounded a) (magnitude b)
    (choose_by (unbounded b) (magnitude a) (minimum (magnitude a) (magnitude b)))
  have hleast := branch_cases (magnitude a ≤ magnitude b) (magnitude a) (magnitude b)
  have hleft := @vmin_l u v
  have hright := @vmin_r u v
  obtain ⟨hq, -, hu⟩ := ha
  obtain ⟨hr, -, hv⟩ := hb
  apply extended_sound <;> grind only [is_so_and, minimum, vle_infinity, finite_mono]

theorem extended_max_sound : has_value (extended_max a b) (vsup fun first => cond first u v) := by
  have hleft (hle : vle v u) : (vsup fun first => cond first u v) = u :=
    vsup_attained true fun | true => vle_refl _ | false => hle
  have hright (hle : vle u v) : (vsup fun first => cond first u v) = v :=
    vsup_attained false fun | true => hle | false => vle_refl _
  generalize (vsup fun first => cond first u v) = greatest at *
  have hcases := branch_cases (magnitude a ≤ magnitude b) (magnitude b) (magnitude a)
  obtain ⟨hq, -, hu⟩ := ha
  obtain ⟨hr, -, hv⟩ := hb
  apply extended_sound <;> grind only [is_so_or, maximum, vle_infinity, finite_mono]

theorem extended_branch_sound {P : Prop} {outcome : Bool} (hsame : P ↔ outcome = true) :
    has_value (extended_branch P a b) (if outcome then u else v) := by
  have hcases := branch_cases P (magnitude a) (magnitude b)
  obtain ⟨hq, -, hu⟩ := ha
  obtain ⟨hr, -, hv⟩ := hb
  apply extended_sound <;> (try simp only [is_so_or, is_so_and, is_so_whenever]) <;> grind only

theorem extended_le_sound (hle : is_so (extended_le a b)) : vle u v := by
  simp only [extended_le, is_so_implies, is_so_and, is_so_not] at hle
  obtain ⟨-, -, ⟨-, rfl⟩ | ⟨hv, rfl⟩⟩ := hb
  · exact vle_infinity _
  obtain ⟨-, -, ⟨hu, -⟩ | ⟨-, rfl⟩⟩ := ha
  · exact absurd hu (hle hv).1
  · exact finite_mono (hle hv).2

end

end Wpcert
