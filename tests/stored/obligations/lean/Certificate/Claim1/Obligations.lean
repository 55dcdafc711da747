import Wpcert.Spec
import Wpcert.Obligations.Reduction
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation

/-! What remains to be proved, and why it is enough. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

/-- Loop on line 4, upper bound: the invariant is inductive. -/
def obligation_1 : Prop :=
  ∀ x : Rat,
    is_natural x →
    (0 < x →
     x + (1 / 2 * (clip (x - 1) * (clip (x - 1) + 1)) + 1 / 2 * (x * (x + 1))) ≤ x * (x + 1)) ∧
    (x ≤ 0 → 0 ≤ x * (x + 1))

/-- The library works the premises of the plan out to exactly these propositions. -/
theorem obligations_are_premises :
    plan_obligations domain ERT program post plan wordings = closed_obligations [obligation_1] :=
  by by_conversion

theorem claim_from_obligations (holds_1 : obligation_1) : claim :=
  obligations_suffice domain ERT program post plan wordings [obligation_1] plan_is_applicable
    obligations_are_premises holds_1

end Certificate.Claim1
