import Wpcert.Spec
import Wpcert.Construction.Cut
import Wpcert.Construction.Loop
import Wpcert.Construction.LoopFree
import Wpcert.Derivation.Rules
import Wpcert.Syntax.Formula
import Wpcert.Notation
import Certificate.Claim1.Statement

/-! The weakest preexpectation, step by step: first the postexpectation in the paper's grammar, then
the program from its last statement backwards. -/

set_option autoImplicit false
set_option maxRecDepth 8192

namespace Certificate.Claim1
open Wpcert
attribute [local irreducible] Wpcert.transform

-- The values after one iteration of a loop.
def Vars.c' : Wpcert.Var := 2
def Vars.x' : Wpcert.Var := 3

/-- The construction's own variables are numbered from here on. -/
noncomputable def fresh : Var := 2

noncomputable def post_1 : Exp := [exp| x]

/-- Line 3, expectation: a term. -/
theorem step_1 : translates fresh [quantity| x] (AsExp post_1) := translate_term

noncomputable def target_2 : Exp := Target fresh [Vars.c, Vars.x]

noncomputable def pre_2 : Exp := [exp| [c = c' ∧ x + 1 = x'] * 1]

/-- Line 2: an assignment, by substitution. -/
theorem step_2 : steps fresh [program| x := x + 1] (AsExp target_2) (AsExp pre_2) := step_assign rfl

noncomputable def pre_3 : Exp := [exp| [0 = c' ∧ x + 1 = x'] * 1]

/-- Line 2: an assignment, by substitution. -/
theorem step_3 : steps fresh [program| c := 0] (AsExp pre_2) (AsExp pre_3) := step_assign rfl

noncomputable def pre_4 : Exp := [exp| [1 = c' ∧ x + 1 = x'] * 1]

/-- Line 2: an assignment, by substitution. -/
theorem step_4 : steps fresh [program| c := 1] (AsExp pre_2) (AsExp pre_4) := step_assign rfl

noncomputable def pre_5 : Exp := EChoice 1 2 pre_3 pre_4

/-- Line 2: a probabilistic choice. -/
theorem step_5 : steps fresh [program| { c := 0 } [1/2] { c := 1 }] (AsExp pre_2) (AsExp pre_5) :=
  step_choice step_3 step_4

noncomputable def command_6 : Program := [program| { c := 0 } [1/2] { c := 1 }; x := x + 1]

/-- Line 2: a sequence. -/
theorem step_6 : steps fresh command_6 (AsExp target_2) (AsExp pre_5) := step_sequence step_2 step_5

/-- Line 2: from an expectation to its cut. -/
theorem step_7 : steps fresh command_6 (AsExp target_2) (AsCut (ToCut (cut_var fresh) pre_5)) :=
  step_to_cut step_6

noncomputable def pre_8 : Formula :=
  Loop fresh [Vars.c, Vars.x] [guard| c = 1] (ToCut (cut_var fresh) pre_5)
    (ToCut (cut_var fresh) post_1)

/-- Line 2: a loop. -/
theorem step_8 :
    steps fresh [program| while (c = 1) { ~command_6 }] (AsCut (ToCut (cut_var fresh) post_1))
      (AsCut pre_8) := step_loop step_7 (by decide +kernel)

/-- Line 2: from the postexpectation to its cut. -/
theorem step_9 : steps fresh [program| while (c = 1) { ~command_6 }] (AsExp post_1) (AsCut pre_8) :=
  step_post_to_cut step_8

/-- Line 2: from a cut to its expectation. -/
theorem step_10 :
    steps fresh [program| while (c = 1) { ~command_6 }] (AsExp post_1)
      (AsExp (FromCut (cut_var fresh) pre_8)) := step_from_cut step_9

noncomputable def result : Exp := FromCut (cut_var fresh) pre_8

theorem derived : derives program post result := derive_wp step_1 step_10 (by decide +kernel)

end Certificate.Claim1
