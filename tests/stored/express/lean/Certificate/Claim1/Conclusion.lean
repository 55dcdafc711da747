import Wpcert.Spec
import Wpcert.Expressiveness.Soundness
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation

/-! What this certificate establishes. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

theorem certified : claim result := derivation_sound program post result derived

end Certificate.Claim1
