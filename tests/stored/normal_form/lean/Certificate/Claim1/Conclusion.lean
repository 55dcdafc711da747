import Wpcert.Spec
import Wpcert.NormalForms.Soundness
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation

/-! What this certificate establishes. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

theorem certified : claim result := prenex_sound expectation translated result derived normalized

end Certificate.Claim1
