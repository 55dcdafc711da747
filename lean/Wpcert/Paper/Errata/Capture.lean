import Wpcert.Syntax.Substitution
import Wpcert.Paper.Examples.Prenexing

/-! As printed, substitution replaces a variable without renaming binders, and
the substitution lemma fails: (sup y. [y < x] y)[x / y + 1] is infinite. -/

namespace Wpcert

/-- Every free occurrence of `x` becomes `a`. -/
def printed_substitute (x : Nat) (a : Term) (f : Exp) : Exp := replace_exp (fun y => y) (replacing TVar x a) f

theorem printed_substitution_wrong : ∃ x a f, ∀ s,
    sem (printed_substitute x a f) s = infinity ∧ sem f (update s x (scalar (eval a s))) ≠ infinity := by
  let y := TVar 1
  let a := TAdd y (TNum 1 1)
  refine ⟨0, a, ESup 1 (EGuard (GLt y (TVar 0)) (ETerm y)), fun s => ⟨?_, ?_⟩⟩
  · refine (vsup_ext fun r => if_pos (test_lt.2 ?_)).trans vsup_scalars
    show r.rational < r.rational + 1
    grind
  · refine vle_not_infinity (vsup_least fun r => ?_) (finite_not_infinity (scalar (eval a s)))
    rw [sem]; split
    next hless => exact finite_mono (Rat.le_of_lt (test_lt.1 hless))
    next => exact zero_vle _

end Wpcert
