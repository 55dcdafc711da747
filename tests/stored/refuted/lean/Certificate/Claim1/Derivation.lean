import Wpcert.Spec
import Wpcert.Bounds.Checker
import Wpcert.Bounds.Evidence
import Wpcert.Bounds.Linear
import Certificate.Claim1.Statement

/-! A state in which the claim fails, and the checker's run on the evidence. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

/-- What remains to be run from line 2. -/
noncomputable def point_0 : List Program := [program]

noncomputable def node_0 : Node :=
  MakeNode point_0 [] [(Vars.c, Form (ratio 1 1) []), (Vars.x, Form (ratio 2 1) [])] []
    (Form (ratio 3 2) []) (Form (ratio 0 1) [])
    (CRun (RStep 2 (RFork (RStep 3 RFinish) (RStep 2 RGiveUp))))

noncomputable def form_1 : Linear := Form (ratio 1 1) []

noncomputable def node_1 : Node :=
  MakeNode point_0 [] [(Vars.c, Form (ratio 1 1) []), (Vars.x, form_1)] [] (Form (ratio 7 4) [])
    form_1 (CRun (RStep 2 (RFork (RStep 3 RFinish) (RStep 2 (RJump 0 [])))))

noncomputable def route_2 : Route := RStep 3 RFinish

noncomputable def node_2 : Node :=
  MakeNode point_0 [] [(Vars.c, form_1), (Vars.x, Form (ratio 0 1) [])] [] (Form (ratio 11 8) [])
    (Form (ratio 2 1) []) (CRun (RStep 2 (RFork route_2 (RStep 2 (RJump 1 [])))))

noncomputable def refutation : Refutation :=
  MakeRefutation Descent (Bin (Bin Tip 0 node_0 Tip) 1 node_1 (Bin Tip 2 node_2 Tip))
    [(Vars.c, ratio 1 1), (Vars.x, ratio 0 1)] (RJump 2 [])

/-- By unrolling, through 3 shared states. -/
theorem refutation_accepted :
    check_refutation Upper domain WP program post bound refutation = true := by decide +kernel

end Certificate.Claim1
