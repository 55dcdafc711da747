import Wpcert.Spec
import Wpcert.Obligations.Arithmetic
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation
import Certificate.Claim1.Obligations

/-! The obligations of fair_walk_time.pgcl. -/

namespace Certificate.Claim1
open Wpcert

/-- The invariant is a fixed point, which is the first two obligations. -/
theorem proof_1 : obligation_1 := by
  unfold obligation_1
  arithmetic

theorem proof_2 : obligation_2 := by
  refine fun x n hx hn => ⟨by arithmetic, fun hend => ?_⟩
  have hzero : x = 0 ∨ clip (n - x) = 0 := by grind [clip, natural_zero_or_positive hx]
  rcases hzero with hzero | hzero <;> simp [hzero]

/-- A round lowers the remainder by n * n, and the invariant is at most that. -/
theorem proof_3 : obligation_3 := by
  intro x n hx hn ⟨hleft, hright⟩
  have hsquare : 0 ≤ (n - x) * (n - x) := product_nonneg (by grind) (by grind)
  have hproduct : 0 ≤ x * n := product_nonneg (by grind) (by grind)
  arithmetic

end Certificate.Claim1
