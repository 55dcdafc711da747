import Wpcert.Spec
import Wpcert.Construction.LoopFree
import Wpcert.Derivation.Rules
import Wpcert.NormalForms.Forms
import Wpcert.Notation
import Certificate.Claim1.Statement

/-! The expectation in the paper's grammar, then in prenex normal form. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

-- The values after one iteration of a loop.
def Vars.x' : Wpcert.Var := 3

/-- The construction's own variables are numbered from here on. -/
noncomputable def fresh : Var := 3

noncomputable def post_1 : Exp := [exp| [x < 1] * 1]

/-- Line 1, expectation: the bracket of a guard. -/
theorem step_1 : translates fresh [quantity| [x < 1]] (AsExp post_1) := translate_guard rfl

noncomputable def post_2 : Exp := [exp| y]

/-- Line 1, expectation: a term. -/
theorem step_2 : translates fresh [quantity| y] (AsExp post_2) := translate_term

noncomputable def post_3 : Exp := [exp| [z * z < 2] * 1]

/-- Line 1, expectation: the bracket of a guard. -/
theorem step_3 : translates fresh [quantity| [z * z < 2]] (AsExp post_3) := translate_guard rfl

noncomputable def post_4 : Exp := [exp| z]

/-- Line 1, expectation: a term. -/
theorem step_4 : translates fresh [quantity| z] (AsExp post_4) := translate_term

noncomputable def post_5 : Exp := distribute post_3 post_4

/-- Line 1, expectation: a multiplication, distributed over its left side. -/
theorem step_5 : translates fresh [quantity| [z * z < 2] * z] (AsExp post_5) :=
  translate_mul_left step_3 step_4 (by decide +kernel)

noncomputable def post_6 : Exp := [exp| sup z, ~post_5]

/-- Line 1, expectation: a supremum. -/
theorem step_6 : translates fresh [quantity| sup z, [z * z < 2] * z] (AsExp post_6) :=
  translate_sup step_5

noncomputable def quantity_7 : Quantity := [quantity| y + (sup z, [z * z < 2] * z)]

noncomputable def post_7 : Exp := [exp| ~post_2 + ~post_6]

/-- Line 1, expectation: an addition. -/
theorem step_7 : translates fresh quantity_7 (AsExp post_7) := translate_add step_2 step_6

noncomputable def post_8 : Exp := distribute post_1 post_7

/-- Line 1, expectation: a multiplication, distributed over its left side. -/
theorem step_8 : translates fresh [quantity| [x < 1] * ~quantity_7] (AsExp post_8) :=
  translate_mul_left step_1 step_7 (by decide +kernel)

noncomputable def post_9 : Exp := [exp| [x < 1] * y + [x < 1] * (sup z, [z * z < 2] * z)]

/-- Line 1, expectation: simplification. -/
theorem step_9 : translates fresh [quantity| [x < 1] * ~quantity_7] (AsExp post_9) :=
  translate_simplify step_8 (by decide +kernel)

noncomputable def translated : Exp := post_9

theorem derived : derives_equivalent expectation translated :=
  derive_equivalent step_9 (by decide +kernel)

noncomputable def result : Exp := [exp| sup x', [x < 1] * y + [x < 1] * ([x' * x' < 2] * x')]

/-- The library's function gives result, symbol for symbol. -/
theorem normalized : exp_same (prenex translated) result = true := by decide +kernel

end Certificate.Claim1
