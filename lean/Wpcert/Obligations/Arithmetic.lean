import Wpcert.Theory.State

/-! The vocabulary of obligations in plain arithmetic, and help in proving them. -/

namespace Wpcert

variable {q r : Rat}

/-! ## Vocabulary -/

open Classical in
/-- `a` where `P` holds, and `b` elsewhere. -/
noncomputable def branch (P : Prop) (a b : Rat) : Rat := if P then a else b

noncomputable def iverson (P : Prop) : Rat := branch P 1 0
noncomputable def minimum (a b : Rat) : Rat := branch (a ≤ b) a b
noncomputable def maximum (a b : Rat) : Rat := branch (a ≤ b) b a

theorem branch_cases (P : Prop) (a b : Rat) : (P ∧ branch P a b = a) ∨ (¬ P ∧ branch P a b = b) := by
  by_cases hP : P <;> simp [branch, hP]

/-! ## Natural numbers -/

theorem natural_zero_or_positive (hq : is_natural q) : q = 0 ∨ 1 ≤ q := by
  obtain ⟨_ | n, rfl⟩ := hq
  · exact .inl rfl
  · exact .inr (of_nat_le (m := 1) |>.2 (by omega))

theorem natural_gap (hq : is_natural q) (hr : is_natural r) (hless : q < r) : q + 1 ≤ r := by
  obtain ⟨m, rfl⟩ := hq
  obtain ⟨n, rfl⟩ := hr
  rw [← of_nat_succ]; exact of_nat_le.2 (of_nat_lt.1 hless)

theorem natural_numeral (n : Nat) : is_natural (OfNat.ofNat n) := ⟨n, rfl⟩

theorem natural_sum : is_natural q → is_natural r → is_natural (q + r)
  | ⟨m, hm⟩, ⟨n, hn⟩ => ⟨m + n, by rw [of_nat_add, hm, hn]⟩

theorem natural_product : is_natural q → is_natural r → is_natural (q * r)
  | ⟨m, hm⟩, ⟨n, hn⟩ => ⟨m * n, by rw [of_nat_mul, hm, hn]⟩

theorem natural_difference (hq : is_natural q) (hr : is_natural r) : is_natural (clip (q - r)) := by
  obtain ⟨m, rfl⟩ := hq
  obtain ⟨n, rfl⟩ := hr
  rcases Nat.le_total n m with hle | hle
  · obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le hle
    exact ⟨d, by grind [clip, of_nat_add, of_nat_nonneg d]⟩
  · exact ⟨0, clip_of_nonpos (by grind [of_nat_le.2 hle])⟩

/-! ## Tactics -/

theorem product_nonneg (hq : 0 ≤ q) (hr : 0 ≤ r) : 0 ≤ q * r := Rat.mul_nonneg hq hr

grind_pattern product_nonneg => q * r

/-- Splits the goal until no `clip` and none of the vocabulary is left in it. -/
macro "split_cases" : tactic => `(tactic| (
  try simp only [iverson, minimum, maximum, branch, clip]
  repeat' first | split | apply And.intro | (with_reducible intro _)))

/-- A first attempt at an obligation, after `unfold`. It leaves the cases that it cannot close. -/
macro "arithmetic" : tactic => `(tactic| (
  split_cases
  all_goals try grind only [→ natural_zero_or_positive, → natural_gap, usr product_nonneg]))

end Wpcert
