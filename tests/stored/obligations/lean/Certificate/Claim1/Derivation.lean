import Wpcert.Spec
import Wpcert.Obligations.Outline
import Wpcert.Obligations.Reduction
import Wpcert.Notation
import Certificate.Claim1.Statement

/-! The rule for each loop, as the annotations name it. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

/-- For the loop on line 4. -/
noncomputable def invariant_1 : Quantity := [quantity| x * (x + 1)]

noncomputable def plan : Plan := PlanAtMost bound (ByInduction 0 invariant_1 Straight)

/-- How each premise of the plan is put in Obligations. -/
noncomputable def wordings : List Wording := [InArithmetic false [Vars.x], Evident]

/-- Each rule bounds its loop from the claim's side, and natural variables stay natural. -/
theorem plan_is_applicable : plan_applies domain ERT program plan = true := by decide +kernel

end Certificate.Claim1
