import Wpcert.Spec
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation
import Certificate.Claim1.Obligations
import Certificate.Claim1.Proofs

/-! What this certificate establishes. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

theorem certified : claim := claim_from_obligations proof_1

end Certificate.Claim1
