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

noncomputable def bound : Quantity := [quantity| x + 1]

/-- The initial states: the listed variables are natural numbers, and the guard holds. -/
noncomputable def domain : Domain := Domain.mk [Vars.c, Vars.x] [guard| true]

/-- In every initial state, the preexpectation of program and post is at most bound. -/
def claim : Prop := at_most domain WP program post bound

end Certificate.Claim1
