import Wpcert.Expressiveness.Soundness
import Wpcert.NormalForms.Dedekind

/-! The theorems that conclude the certificate of a normal form. -/

namespace Wpcert

theorem exp_same_sound {f h : Exp} (hsame : exp_same f h = true) : f = h := by
  fun_induction exp_same f h <;> grind only [→ term_same_sound, → guard_same_sound, Nat.beq_eq]

theorem prenex_sound (q : Quantity) (f g : Exp) (hq : derives_equivalent q f)
    (hsame : exp_same (prenex f) g = true) : equivalent q g := fun s => by
  rw [← exp_same_sound hsame, sem_prenex, equivalence_sound q f hq s]

theorem summation_sound (q : Quantity) (f g : Exp) (hq : derives_equivalent q f)
    (hsame : exp_same (summation f) g = true) : equivalent q g := fun s => by
  rw [← exp_same_sound hsame, sem_summation, equivalence_sound q f hq s]

/-- The bracket of c < q, in the words of the specification. -/
def QBelow (c : Var) (q : Quantity) : Quantity :=
  QMonus (QTerm TOne) (QMonus (QTerm TOne) (QMul QInfinity (QMonus q (QTerm (TVar c)))))

theorem meaning_QBelow (c : Var) (q : Quantity) (s : State) :
    meaning (QBelow c q) s = indicator (below (meaning q s) (s c)) := by
  change vmonus (finite 1) (vmonus (finite 1) (vmul infinity (vmonus (meaning q s) (finite (s c))))) = _
  generalize meaning q s = v
  have hone : vmonus (finite 1) (finite 0) = finite 1 :=
    (vmonus_finite 1 Rat.le_refl).trans (congrArg finite (by grind))
  by_cases hbelow : below v (s c)
  · rw [indicator_true hbelow, vmul_comm, vmul_infinity_r, vmonus_infinity_r, hone]
    have ⟨d, hless, hd⟩ := below_open _ _ hbelow
    exact below_vmonus.2
      (.inr ⟨d, s c, hd, not_below_of_vle_finite (s c).rational_nonneg (vle_refl _), by grind⟩)
  · rw [indicator_false hbelow, vmonus_of_vle (vle_finite hbelow), vmul_zero_r, hone,
      vmonus_of_vle (vle_refl _)]

theorem dedekind_sound (c : Var) (q : Quantity) (f g : Exp) (hq : derives_equivalent q f)
    (hsame : exp_same (dedekind c f) g = true) : equivalent (QBelow c q) g := fun s => by
  rw [← exp_same_sound hsame, meaning_QBelow, sem_dedekind, equivalence_sound q f hq s]

end Wpcert
