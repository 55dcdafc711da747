import Wpcert.Theory.Value

/-! Why the grammar has no product of two expectations: quantifiers cannot be
pulled out of (inf x. 1/(x+1)) (sup y. y) in the order in which they stand. -/

namespace Wpcert

def QShrinking : Quantity := QInverse (TAdd (TVar 0) (TNum 1 1))
def QGrowing : Quantity := QTerm (TVar 1)

theorem vsup_scalars : (vsup fun r : Scalar => finite r) = infinity :=
  infinity_vle <| vle_intro fun q hq _ =>
    below_vsup.2 (.inr ⟨⟨q + 1, by grind⟩, below_finite.2 (.inr (by grind))⟩)

private theorem vinf_reciprocals : (vinf fun r : Scalar => finite (r.rational + 1)⁻¹) = finite 0 := by
  refine vle_zero (vle_intro fun q hq hbelow => ?_)
  have ⟨m, hm, hall⟩ := below_vinf.1 hbelow
  have hinverse : 0 < m⁻¹ := Rat.inv_pos.2 (by grind)
  have hless : m < 1 / (m⁻¹ + 1) := by
    have := below_finite.1 (hall ⟨m⁻¹, Rat.le_of_lt hinverse⟩)
    rw [Rat.div_def, Rat.one_mul]
    exact this.resolve_left (by clear this hall; grind)
  rw [Rat.lt_div_iff (by clear hless hall; grind)] at hless
  grind

theorem product_of_limits (s : State) :
    meaning (QInf 0 QShrinking) s = finite 0 ∧ meaning (QSup 1 QGrowing) s = infinity ∧
    meaning (QMul (QInf 0 QShrinking) (QSup 1 QGrowing)) s = finite 0 := by
  have hzero : meaning (QInf 0 QShrinking) s = finite 0 := vinf_reciprocals
  exact ⟨hzero, vsup_scalars, by rw [meaning, hzero, vmul_zero_l]⟩

theorem product_not_prenexed (s : State) :
    meaning (QInf 0 (QSup 1 (QMul QShrinking QGrowing))) s = infinity ∧
    meaning (QSup 1 (QInf 0 (QMul QGrowing QShrinking))) s = finite 0 := by
  refine ⟨infinity_vle (vinf_greatest fun x => ?_), vsup_zero fun y => ?_⟩
  · show vle infinity (vsup fun y : Scalar => vmul (finite (x.rational + 1)⁻¹) (finite y))
    have := x.rational_nonneg
    rw [← vmul_vsup_l, vsup_scalars, vmul_finite_infinity (Rat.inv_pos.2 (by grind))]
  · show (vinf fun x : Scalar => vmul (finite y) (finite (x.rational + 1)⁻¹)) = finite 0
    rw [← vmul_vinf_l y, vinf_reciprocals, vmul_zero_r]

def sup_free : Exp → Prop
  | ETerm _ => True
  | EGuard _ f | EScale _ f | EInf _ f => sup_free f
  | EAdd f h => sup_free f ∧ sup_free h
  | ESup _ _ => False

/-- Only a supremum makes an expectation infinite. -/
theorem sup_free_finite {f : Exp} (hfree : sup_free f) (s : State) : sem f s ≠ infinity := by
  induction f generalizing s with
  | ETerm => exact finite_not_infinity _
  | EGuard g f ih =>
    rw [sem]; split
    · exact ih hfree s
    · exact finite_not_infinity _
  | EAdd f h ihf ihh => exact vadd_not_infinity (ihf hfree.1 s) (ihh hfree.2 s)
  | EScale a f ih => exact vmul_not_infinity (finite_not_infinity _) (ih hfree s)
  | ESup => exact hfree.elim
  | EInf x f ih => exact vle_not_infinity (vinf_lower _ (s x)) (ih hfree _)

end Wpcert
