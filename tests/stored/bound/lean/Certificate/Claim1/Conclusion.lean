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

theorem certified : claim :=
  exactly_sound domain WP program post bound upper_evidence lower_evidence upper_accepted
    lower_accepted

end Certificate.Claim1
