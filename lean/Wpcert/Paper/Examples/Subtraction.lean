import Wpcert.Theory.Value

/-! The program that emulates z := x - y on signed numbers. Variables 0, 2 and 4
hold the magnitudes of x, y and z, and 1, 3 and 5 their signs. -/

namespace Wpcert

/-- The sign is 1 for a negative number. -/
def signed_as (magnitude sign q : Rat) : Prop := (sign = 0 ∧ q = magnitude) ∨ (sign = 1 ∧ q = -magnitude)

def same_signs : Guard := GEq (TVar 1) (TVar 3)
def same_magnitudes : Guard := GEq (TVar 0) (TVar 2)

/-- The result gets the sign 0 where `cancels` holds. -/
def subtraction_with (cancels : Guard) : Program :=
  let x := TVar 0
  let y := TVar 2
  PSeq (PIf same_signs (PAssign 4 (TAdd (TMonus x y) (TMonus y x))) (PAssign 4 (TAdd x y)))
       (PIf (GLt y x) (PAssign 5 (TVar 1))
          (PIf cancels (PAssign 5 (TNum 0 1)) (PAssign 5 (TMonus (TNum 1 1) (TVar 3)))))

def subtraction : Program := subtraction_with (GAnd same_magnitudes same_signs)

private theorem subtraction_run (s : State) (X : Expectation) :
    wp subtraction X s =
    X (update (update s 4 (scalar
         (if test same_signs s then clip (s 0 - s 2) + clip (s 2 - s 0) else s 0 + s 2)))
       5 (scalar
         (if test (GLt (TVar 2) (TVar 0)) s then s 1
          else if test (GAnd same_magnitudes same_signs) s then 0 else clip (1 - s 3)))) := by
  have hless (r : Scalar) : test (GLt (TVar 2) (TVar 0)) (update s 4 r) = test (GLt (TVar 2) (TVar 0)) s := rfl
  have hcancels (r : Scalar) :
    test (GAnd same_magnitudes same_signs) (update s 4 r) = test (GAnd same_magnitudes same_signs) s := rfl
  simp only [wp, subtraction, subtraction_with, transform, hless, hcancels]
  cases test same_signs s <;> cases test (GLt (TVar 2) (TVar 0)) s <;>
    cases test (GAnd same_magnitudes same_signs) s <;> rfl

/-- The program ends for certain, with x - y in z and nothing else changed. -/
theorem subtraction_correct (s : State) {x y : Rat} (hx : signed_as (s 0) (s 1) x) (hy : signed_as (s 2) (s 3) y) :
    ∃ magnitude sign : Scalar, signed_as magnitude sign (x - y) ∧
      ∀ X, wp subtraction X s = X (update (update s 4 magnitude) 5 sign) := by
  refine ⟨_, _, ?_, subtraction_run s⟩
  have hleft := (s 0).rational_nonneg
  have hright := (s 2).rational_nonneg
  simp only [scalar_clip, same_signs, same_magnitudes, test_and, test_eq, test_lt, eval]
  rcases hx with ⟨hsign, rfl⟩ | ⟨hsign, rfl⟩ <;> rcases hy with ⟨hother, rfl⟩ | ⟨hother, rfl⟩ <;>
    grind [signed_as, clip]

end Wpcert
