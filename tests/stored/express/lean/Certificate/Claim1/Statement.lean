import Wpcert.Spec
import Wpcert.Notation

/-! The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert

def Vars.c : Wpcert.Var := 0
def Vars.x : Wpcert.Var := 1

noncomputable def program : Program := [program|
  while (c = 1) { { c := 0 } [1/2] { c := 1 }; x := x + 1 }
]

noncomputable def post : Quantity := [quantity| x]

/-- In every state, result is the weakest preexpectation of program and post. -/
def claim (result : Exp) : Prop := expresses program post result

end Certificate.Claim1
