import Wpcert.Spec
import Wpcert.Notation

/-! The claim. Compare it with source.pgcl; Wpcert's Spec says what it means. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert

def Vars.x : Wpcert.Var := 0

noncomputable def program : Program := [program|
  while (0 < x) { tick(x); { x := x - 1 } [1/2] { skip } }
]

noncomputable def post : Quantity := [quantity| 0]

noncomputable def bound : Quantity := [quantity| x * (x + 1)]

/-- The initial states: the listed variables are natural numbers, and the guard holds. -/
noncomputable def domain : Domain := Domain.mk [Vars.x] [guard| true]

/-- In every initial state, the preexpectation of program and post is at most bound. -/
def claim : Prop := at_most domain ERT program post bound

end Certificate.Claim1
