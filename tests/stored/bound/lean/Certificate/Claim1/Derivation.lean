import Wpcert.Spec
import Wpcert.Bounds.Checker
import Wpcert.Bounds.Evidence
import Wpcert.Bounds.Linear
import Certificate.Claim1.Statement

/-! Evidence for the claim, and the checker's run on it. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

/-- What remains to be run from line 2. -/
noncomputable def upper_point_0 : List Program := [program]

noncomputable def upper_node_0 : Node :=
  MakeNode upper_point_0 [true, true]
    [(Vars.c, Form (ratio 0 1) [ratio 1 1]), (Vars.x, Form (ratio 0 1) [ratio 0 1, ratio 1 1])]
    [Sign false (Form (ratio (-2) 1) [ratio 1 1])] (Form (ratio 0 1) [ratio 0 1, ratio 1 1])
    (Form (ratio 0 1) []) (CRun (RStep 1 RFinish))

noncomputable def upper_form_1 : Linear := Form (ratio 0 1) [ratio 1 1]

noncomputable def upper_form_2 : Linear := Form (ratio 0 1) []

noncomputable def upper_node_1 : Node :=
  MakeNode upper_point_0 [true]
    [(Vars.c, Form (ratio 0 1) []), (Vars.x, Form (ratio 0 1) [ratio 1 1])] [] upper_form_1
    upper_form_2 (CRun (RStep 1 RFinish))

noncomputable def upper_node_2 : Node :=
  MakeNode upper_point_0 [true] [(Vars.c, Form (ratio 1 1) []), (Vars.x, upper_form_1)] []
    (Form (ratio 2 1) [ratio 1 1]) upper_form_2
    (CRun
       (RStep 2
          (RFork (RStep 2 (RJump 1 [Form (ratio 1 1) [ratio 1 1]]))
             (RStep 2 (RJump 2 [Form (ratio 1 1) [ratio 1 1]])))))

noncomputable def upper_form_3 : Linear := Form (ratio 0 1) [ratio 0 1, ratio 1 1]

noncomputable def upper_evidence : Evidence :=
  MakeEvidence Induction
    (Bin (Bin Tip 0 upper_node_0 Tip) 1 upper_node_1 (Bin Tip 2 upper_node_2 Tip)) [Vars.c, Vars.x]
    (CSplit (Sign false (Form (ratio 1 1) [ratio (-1) 1]))
       (CSplit (Sign false (Form (ratio (-1) 1) [ratio 1 1])) (CRun (RJump 2 [upper_form_3]))
          (CRun (RJump 1 [upper_form_3]))) (CRun (RJump 0 [upper_form_1, upper_form_3])))

/-- The upper bound, by Park induction, with the bound as the invariant. -/
theorem upper_accepted : check_bound Upper domain WP program post bound upper_evidence = true :=
  by decide +kernel

/-- What remains to be run from line 2. -/
noncomputable def lower_point_0 : List Program := [program]

noncomputable def lower_node_0 : Node :=
  MakeNode lower_point_0 [true]
    [(Vars.c, Form (ratio 1 1) []), (Vars.x, Form (ratio 0 1) [ratio 1 1])] []
    (Form (ratio 2 1) [ratio 1 1]) (Form (ratio 4 1) [])
    (CRun (RStep 2 (RFork (RStep 3 RFinish) (RStep 2 (RJump 0 [Form (ratio 1 1) [ratio 1 1]])))))

noncomputable def lower_evidence : Evidence :=
  MakeEvidence (Stopping (ratio 1 1)) (Bin Tip 0 lower_node_0 Tip) [Vars.c, Vars.x]
    (CSplit (Sign false (Form (ratio 1 1) [ratio (-1) 1]))
       (CSplit (Sign false (Form (ratio (-1) 1) [ratio 1 1]))
          (CRun (RJump 0 [Form (ratio 0 1) [ratio 0 1, ratio 1 1]])) (CRun (RStep 1 RFinish)))
       (CRun (RStep 1 RFinish)))

/-- The lower bound, by optional stopping, with the bound as the invariant. -/
theorem lower_accepted : check_bound Lower domain WP program post bound lower_evidence = true :=
  by decide +kernel

end Certificate.Claim1
