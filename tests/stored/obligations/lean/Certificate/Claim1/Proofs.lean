import Wpcert.Spec
import Wpcert.Obligations.Arithmetic
import Certificate.Claim1.Statement
import Certificate.Claim1.Derivation
import Certificate.Claim1.Obligations

/-! The invariant of quadratic_time.pgcl is inductive. -/

namespace Certificate.Claim1
open Wpcert

theorem proof_1 : obligation_1 := by
  unfold obligation_1
  arithmetic

end Certificate.Claim1
