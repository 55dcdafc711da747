import Wpcert.Theory.Value

/-! Suprema and infima of sets of values, and the Dedekind cut of a value. -/

namespace Wpcert

def set_sup (A : Value → Prop) : Value := vsup fun a : Subtype A => a.val
def set_inf (A : Value → Prop) : Value := vinf fun a : Subtype A => a.val

def scaled_set (u : Value) (A : Value → Prop) (v : Value) : Prop := ∃ a, A a ∧ v = vmul u a
def added_sets (A B : Value → Prop) (v : Value) : Prop := ∃ a b, A a ∧ B b ∧ v = vadd a b

variable {A B : Value → Prop} {a u v : Value}

theorem set_sup_upper (ha : A a) : vle a (set_sup A) :=
  vsup_upper (fun a : Subtype A => a.val) ⟨a, ha⟩

theorem set_sup_least (hbound : ∀ a, A a → vle a u) : vle (set_sup A) u :=
  vsup_least fun a => hbound a.val a.property

theorem set_inf_lower (ha : A a) : vle (set_inf A) a :=
  vinf_lower (fun a : Subtype A => a.val) ⟨a, ha⟩

theorem set_inf_greatest (hbound : ∀ a, A a → vle u a) : vle u (set_inf A) :=
  vinf_greatest fun a => hbound a.val a.property

/-! ## A real factor before an infimum -/

/-- A positive real lies between two rationals whose ratio is as close to 1 as one likes. -/
theorem ratio_bracket {low q r : Rat} (hfinite : u ≠ infinity) (hlow : 0 < low) (hbelow : below u low)
    (hq : 0 ≤ q) (hqr : q < r) : ∃ d e, 0 < d ∧ below u d ∧ ¬ below u e ∧ q * e < r * d := by
  have hgap : 0 < r - q := by grind
  have hr : 0 < r := by grind
  obtain ⟨step, hpositive, hstep⟩ : ∃ step, 0 < step ∧ step * r = low * (r - q) :=
    ⟨low * (r - q) * r⁻¹, Rat.mul_pos (Rat.mul_pos hlow hgap) (Rat.inv_pos.2 hr), by grind⟩
  have ⟨d, hd, habove⟩ := value_bracket hfinite hpositive
  have hsmall := Rat.mul_pos hpositive hgap
  by_cases hless : d ≤ low
  · have := Rat.mul_le_mul_of_nonneg_left hless hq
    exact ⟨low, d + step, hlow, hbelow, habove, by grind⟩
  · have := Rat.mul_pos (show 0 < d - low by grind) hgap
    exact ⟨d, d + step, by grind, hd, habove, by grind⟩

theorem vmul_vinf_real {I : Type} (i : I) (v : I → Value) (hfinite : u ≠ infinity) :
    vmul u (vinf v) = vinf fun j => vmul u (v j) := by
  refine vle_antisym (vinf_greatest fun j => vmul_mono (vle_refl u) (vinf_lower v j)) ?_
  refine vle_intro fun q hq hbelow => ?_
  have ⟨r, hqr, hr⟩ := below_open _ _ hbelow
  have hpositive : ¬ r < 0 := by grind
  have ⟨low, t, hlow, _, hin, _, hproduct⟩ :=
    (below_vmul.1 (vinf_lower (fun j => vmul u (v j)) i r hr)).resolve_left hpositive
  have hnonzero : low ≠ 0 := by rintro rfl; grind
  have ⟨d, e, hd, hunder, habove, hratio⟩ := ratio_bracket hfinite (by grind) hin hq hqr
  have he := not_below_nonneg habove
  have hscaled : below (vmul (finite e) (vinf v)) r := by
    rw [vmul_vinf_l i]
    exact vinf_mono (fun j => vmul_mono (vle_finite habove) (vle_refl (v j))) r hr
  have ⟨k, w, _, hw, hke, hinf, hrw⟩ := (below_vmul.1 hscaled).resolve_left hpositive
  have hkw := Rat.mul_le_mul_of_nonneg_right (Rat.le_of_lt ((below_finite_nonneg he).1 hke)) hw
  have hew := Rat.mul_pos (show 0 < e * w - r by grind) hd
  refine below_vmul_intro (Rat.le_of_lt hd) hw hunder hinf (Rat.not_lt.1 fun hmore => ?_)
  have := Rat.mul_le_mul_of_nonneg_right (Rat.le_of_lt hmore) he
  grind

/-! ## The auxiliary lemma of the prenex rules -/

theorem set_sup_scale (u : Value) (A : Value → Prop) :
    vmul u (set_sup A) = set_sup (scaled_set u A) := by
  apply vle_antisym
  · rw [set_sup, vmul_vsup_l]
    exact vsup_least fun ⟨a, ha⟩ => set_sup_upper ⟨a, ha, rfl⟩
  · exact set_sup_least fun _ ⟨_, ha, hv⟩ => hv ▸ vmul_mono (vle_refl u) (set_sup_upper ha)

/-- The paper does not ask that the set have an element: see `set_inf_scale_empty`. -/
theorem set_inf_scale (hfinite : u ≠ infinity) (hA : ∃ a, A a) :
    vmul u (set_inf A) = set_inf (scaled_set u A) := by
  have ⟨first, hfirst⟩ := hA
  apply vle_antisym
  · exact set_inf_greatest fun _ ⟨_, ha, hv⟩ => hv ▸ vmul_mono (vle_refl u) (set_inf_lower ha)
  · rw [set_inf.eq_1 A, vmul_vinf_real (⟨first, hfirst⟩ : Subtype A) _ hfinite]
    exact vinf_greatest fun ⟨a, ha⟩ => set_inf_lower ⟨a, ha, rfl⟩

/-- Nor does it here: see `set_sup_add_empty`. -/
theorem set_sup_add (hA : ∃ a, A a) (hB : ∃ b, B b) :
    vadd (set_sup A) (set_sup B) = set_sup (added_sets A B) := by
  have ⟨first, hfirst⟩ := hA
  have ⟨other, hother⟩ := hB
  apply vle_antisym
  · rw [set_sup, vadd_vsup_r (⟨first, hfirst⟩ : Subtype A)]
    refine vsup_least fun ⟨a, ha⟩ => ?_
    rw [set_sup, vadd_vsup_l (⟨other, hother⟩ : Subtype B)]
    exact vsup_least fun ⟨b, hb⟩ => set_sup_upper ⟨a, b, ha, hb, rfl⟩
  · exact set_sup_least fun _ ⟨_, _, ha, hb, hv⟩ =>
      hv ▸ vadd_mono (set_sup_upper ha) (set_sup_upper hb)

theorem set_inf_add (A B : Value → Prop) :
    vadd (set_inf A) (set_inf B) = set_inf (added_sets A B) := by
  apply vle_antisym
  · exact set_inf_greatest fun _ ⟨_, _, ha, hb, hv⟩ =>
      hv ▸ vadd_mono (set_inf_lower ha) (set_inf_lower hb)
  · rw [set_inf.eq_1 A, vadd_vinf_r]
    refine vinf_greatest fun ⟨a, ha⟩ => ?_
    rw [set_inf.eq_1 B, vadd_vinf_l]
    exact vinf_greatest fun ⟨b, hb⟩ => set_inf_lower ⟨a, b, ha, hb, rfl⟩

theorem set_singleton (v : Value) : set_sup (· = v) = v ∧ set_inf (· = v) = v :=
  ⟨vle_antisym (set_sup_least fun _ ha => vle_of_eq ha) (set_sup_upper rfl),
   vle_antisym (set_inf_lower rfl) (set_inf_greatest fun _ ha => vle_of_eq ha.symm)⟩

/-- 0 times the infimum of no values is 0, and the infimum of no products is infinite. -/
theorem set_inf_scale_empty :
    vmul (finite 0) (set_inf fun _ => False) ≠ set_inf (scaled_set (finite 0) fun _ => False) := by
  rw [vmul_zero_l]
  refine fun hequal => finite_not_infinity 0 (infinity_vle ?_)
  rw [hequal]
  exact set_inf_greatest fun _ ⟨_, hnone, _⟩ => hnone.elim

/-- With the sets {} and {1}, the left side is 1 and the right side 0. -/
theorem set_sup_add_empty :
    vadd (set_sup fun _ => False) (set_sup (· = finite 1))
      ≠ set_sup (added_sets (fun _ => False) (· = finite 1)) := by
  rw [(set_singleton _).1]
  intro hequal
  have hle : vle (finite 1) (finite 0) :=
    vle_trans (hequal ▸ vle_vadd_r _ _) (set_sup_least fun _ ⟨_, _, hnone, _⟩ => hnone.elim)
  exact absurd ((finite_le Rat.le_refl).1 hle) (by decide)

/-! ## Dedekind cuts -/

/-- The non-negative rationals that are less than `v`. -/
def dedekind_cut (v : Value) (r : Scalar) : Prop := ¬ vle v (finite r)

theorem dedekind_cut_below {r : Scalar} : dedekind_cut v r ↔ below v r :=
  ⟨fun hless => Classical.byContradiction fun hnot => hless (vle_finite hnot),
   fun hbelow hle => not_below_of_vle_finite r.rational_nonneg hle hbelow⟩

theorem sup_dedekind_cut (v : Value) : v = vsup fun r : Subtype (dedekind_cut v) => finite r.val := by
  apply vle_antisym
  · refine vle_intro fun q hq hbelow => ?_
    have ⟨r, hqr, hr⟩ := below_open _ _ hbelow
    exact below_vsup.2 (.inr ⟨⟨⟨r, by grind⟩, dedekind_cut_below.2 hr⟩, below_finite.2 (.inr hqr)⟩)
  · exact vsup_least fun r => finite_vle (dedekind_cut_below.1 r.property)

end Wpcert
