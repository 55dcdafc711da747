/-! Real Dirichlet characters. -/

namespace Wpcert

/-- Each character has a period of its own, so a family needs no common modulus. -/
structure real_character (chi : Int → Int) : Prop where
  character_one : chi 1 = 1
  character_mul : ∀ a b, chi (a * b) = chi a * chi b
  character_range : ∀ a, -1 ≤ chi a ∧ chi a ≤ 1
  character_period : ∃ m, 0 < m ∧ ∀ a, chi (a + m) = chi a

end Wpcert
