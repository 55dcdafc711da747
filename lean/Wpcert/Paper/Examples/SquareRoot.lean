import Wpcert.Theory.Value

/-! An expectation whose value is irrational: sup x. [x x < 2] x. -/

namespace Wpcert

def ESquareRootTwo : Exp :=
  let x := TVar 0
  ESup 0 (EGuard (GLt (TMul x x) (TNum 2 1)) (ETerm x))

theorem below_square_root_two (s : State) {q : Rat} (hq : 0 ≤ q) :
    below (sem ESquareRootTwo s) q ↔ ∃ r, q < r ∧ r * r < 2 := by
  have htwo : fraction 2 1 = 2 := by decide +kernel
  simp only [ESquareRootTwo, sem, below_vsup, test_lt, eval, update_same, htwo]
  constructor
  · rintro (hnegative | ⟨r, hr⟩)
    · grind
    · refine ⟨r, ?_⟩
      split at hr <;> rw [below_finite] at hr <;> grind
  · intro ⟨r, hlt, hsquare⟩
    refine .inr ⟨⟨r, by grind⟩, ?_⟩
    rw [if_pos hsquare]
    exact below_finite.2 (.inr hlt)

/-- One step of the iteration that approaches the root from below. -/
private theorem closer_to_root {q : Rat} (hq : 0 ≤ q) (hsquare : q * q < 2) :
    ∃ r, q < r ∧ r * r < 2 ∧ (2 - r * r) * 2 ≤ 2 - q * q := by
  have ⟨r, hr⟩ : ∃ r, r * (q + 2) = 2 * q + 2 := ⟨(2 * q + 2) / (q + 2), Rat.div_mul_cancel (by grind)⟩
  have hgap : (2 - r * r) * ((q + 2) * (q + 2)) = 2 * (2 - q * q) := by grind
  have hlarge : 2 * 2 ≤ (q + 2) * (q + 2) := product_le_product (by decide) (by grind) (by decide) (by grind)
  have hless : q < r := Rat.lt_of_mul_lt_mul_right (c := q + 2) (by grind) (by grind)
  have hroot : 0 < 2 - r * r := Rat.lt_of_mul_lt_mul_right (c := (q + 2) * (q + 2))
    (by rw [hgap]; clear hgap hr; grind) (Rat.le_trans (by decide +kernel) hlarge)
  have hhalved := hgap ▸ Rat.mul_le_mul_of_nonneg_left hlarge (Rat.le_of_lt hroot)
  clear hgap hr hlarge
  exact ⟨r, hless, by grind, by grind⟩

private theorem square_above {m : Rat} (hm : m < 2) : ∃ r, 0 ≤ r ∧ m < r * r ∧ r * r < 2 := by
  have ⟨step, hstep⟩ : ∃ step, step * 2 = 2 - m := ⟨(2 - m) / 2, by grind⟩
  have ⟨n, hn⟩ := archimedean 2 (step := step) (by grind)
  have hprogress (k : Nat) : ∃ r, 0 ≤ r ∧ r * r < 2 ∧ (m < r * r ∨ of_nat k * step ≤ r * r) := by
    induction k with
    | zero => exact ⟨0, by rw [of_nat_zero]; grind⟩
    | succ k ih =>
      have ⟨q, hq, hsquare, hreach⟩ := ih
      have ⟨r, hr⟩ := closer_to_root hq hsquare
      rw [of_nat_succ, Rat.add_mul]
      generalize of_nat k * step = sofar at hreach
      exact ⟨r, by clear ih hn; grind⟩
  have ⟨r, hr⟩ := hprogress n
  exact ⟨r, by clear hprogress; grind⟩

theorem square_root_two_squared (s : State) :
    vmul (sem ESquareRootTwo s) (sem ESquareRootTwo s) = finite 2 := by
  refine value_ext fun q hq => ?_
  rw [below_finite_nonneg (by decide)]
  constructor
  · rw [below_vmul]
    rintro (hnegative | ⟨d, e, hd, he, hbd, hbe, hlt⟩)
    · grind
    · have ⟨r, hdr, hr⟩ := (below_square_root_two s hd).1 hbd
      have ⟨t, het, ht⟩ := (below_square_root_two s he).1 hbe
      rcases Rat.le_total (a := r) (b := t) with hle | hle
      · have := product_le_product (c := t) (d := t) hd (by grind) he (by grind); grind
      · have := product_le_product (c := r) (d := r) hd (by grind) he (by grind); grind
  · intro hlt
    have ⟨r, hr, hlow, hhigh⟩ := square_above hlt
    have ⟨t, hrt, ht, _⟩ := closer_to_root hr hhigh
    have hbelow := (below_square_root_two s hr).2 ⟨t, hrt, ht⟩
    exact below_vmul_intro hr hr hbelow hbelow (Rat.le_of_lt hlow)

theorem square_root_two_irrational (s : State) (q : Rat) : sem ESquareRootTwo s ≠ finite q := by
  intro hrational
  have hsquare := square_root_two_squared s
  have hsign := clip_nonneg q
  rw [hrational, ← finite_clip, vmul_finite hsign hsign] at hsquare
  have hroot : clip q ^ 2 = 2 := by
    rw [← finite_injective (Rat.mul_nonneg hsign hsign) (by decide) hsquare]; grind
  have hnumerator : (clip q).num.natAbs ^ 2 = 2 := by
    rw [← Int.natAbs_pow, ← Rat.num_pow, hroot]; rfl
  generalize (clip q).num.natAbs = n at hnumerator
  match n with
  | 0 | 1 => contradiction
  | n + 2 => have := Nat.pow_le_pow_left (Nat.le_add_left 2 n) 2; omega

end Wpcert
