import Wpcert.Spec
import Wpcert.Bounds.Soundness
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation

/-! What this certificate establishes. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

theorem certified : ¬ claim :=
  at_most_refuted domain WP program post bound refutation refutation_accepted

end Certificate.Claim1
