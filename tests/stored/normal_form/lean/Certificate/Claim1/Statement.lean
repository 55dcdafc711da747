import Wpcert.Spec
import Wpcert.Notation

/-! The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert

def Vars.x : Wpcert.Var := 0
def Vars.y : Wpcert.Var := 1
def Vars.z : Wpcert.Var := 2

noncomputable def expectation : Quantity := [quantity| [x < 1] * (y + (sup z, [z * z < 2] * z))]

/-- In every state, result has the value of expectation. -/
def claim (result : Exp) : Prop := equivalent expectation result

end Certificate.Claim1
