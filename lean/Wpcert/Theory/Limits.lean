import Wpcert.Theory.Semiring

/-! Suprema and infima against arithmetic; truncated subtraction; finite sums
and products. -/

namespace Wpcert

variable {u u' v v' w : Value} {q r : Rat} {I : Type}

/-! ## Truncated subtraction and cancellation -/

theorem below_vmonus :
    below (vmonus u v) q ↔ q < 0 ∨ ∃ d e, below u d ∧ ¬ below v e ∧ q < d - e :=
  below_lub.trans <| or_congr_right
    ⟨fun ⟨_, ⟨d, e, hd, he, heq⟩, hq⟩ => ⟨d, e, hd, he, heq ▸ hq⟩,
     fun ⟨d, e, hd, he, hq⟩ => ⟨_, ⟨d, e, hd, he, rfl⟩, hq⟩⟩

theorem vmonus_adjoint : vle (vmonus u v) w ↔ vle u (vadd v w) := by
  constructor <;> intro hle q hq
  · by_cases hv : v = infinity
    · rw [hv, vadd_infinity_l]; exact below_infinity q
    have ⟨d, hq, hd⟩ := u.below_open q hq
    have ⟨e, he, habove⟩ := value_bracket (step := (d - q) / 2) hv (by grind)
    exact below_vadd_intro he (hle (q - e) (below_vmonus.2 (.inr ⟨d, _, hd, habove, by grind⟩)))
      (by grind)
  · rcases below_vmonus.1 hq with hq | ⟨d, e, hd, he, hq⟩
    · exact w.below_negative q hq
    have ⟨a, b, ha, hb, hd⟩ := below_vadd.1 (hle d hd)
    have := below_lt_not_below ha he
    exact below_of_lt hb (by grind)

theorem vle_vadd_vmonus (u v : Value) : vle u (vadd v (vmonus u v)) := vmonus_adjoint.1 (vle_refl _)

theorem vadd_vmonus (hle : vle v u) : vadd v (vmonus u v) = u := by
  refine vle_antisym (fun q hq => ?_) (vle_vadd_vmonus u v)
  have ⟨a, b, ha, hb, hq⟩ := below_vadd.1 hq
  rcases below_vmonus.1 hb with hb | ⟨d, e, hd, he, hb⟩
  · exact below_of_lt (hle a ha) (by grind)
  · have := below_lt_not_below ha he
    exact below_of_lt hd (by grind)

theorem vmonus_vle (u v : Value) : vle (vmonus u v) u := vmonus_adjoint.2 (vle_vadd_r v u)

theorem vle_of_vmonus (hzero : vmonus u v = finite 0) : vle u v := by
  simpa only [hzero, vadd_zero_r] using vle_vadd_vmonus u v

theorem vmonus_mono (hu : vle u u') (hv : vle v' v) : vle (vmonus u v) (vmonus u' v') :=
  vmonus_adjoint.2 (vle_trans hu (vle_trans (vle_vadd_vmonus u' v') (vadd_mono hv (vle_refl _))))

theorem vmonus_of_vle (hle : vle u v) : vmonus u v = finite 0 :=
  vle_zero (vmonus_adjoint.2 (by rwa [vadd_zero_r]))

theorem vadd_cancel (hw : w ≠ infinity) (hle : vle (vadd u w) (vadd v w)) : vle u v := fun q hq =>
  have ⟨d, hq, hd⟩ := u.below_open q hq
  have ⟨e, he, habove⟩ := value_bracket (step := d - q) hw (by grind)
  Classical.byContradiction fun hv =>
    not_below_vadd hv habove (hle _ (below_vadd_intro hd he (by grind)))

theorem vmonus_vadd (u : Value) (hv : v ≠ infinity) : vmonus (vadd u v) v = u := by
  refine vle_antisym (vmonus_adjoint.2 (vle_of_eq (vadd_comm u v))) (vadd_cancel hv ?_)
  rw [vadd_comm (vmonus _ _)]; exact vle_vadd_vmonus _ v

theorem vmonus_finite (q : Rat) (hr : 0 ≤ r) : vmonus (finite q) (finite r) = finite (q - r) := by
  rcases Rat.le_total (a := q) (b := r) with hle | hle
  · rw [finite_nonpos (q := q - r) (by grind), vmonus_of_vle (finite_mono hle)]
  · rw [← vmonus_vadd (finite (q - r)) (finite_not_infinity r), vadd_finite (by grind) hr,
      Rat.sub_add_cancel]

theorem vmonus_infinity_l (hv : v ≠ infinity) : vmonus infinity v = infinity := by
  simpa only [vadd_infinity_l] using vmonus_vadd infinity hv

theorem vmonus_infinity_r (u : Value) : vmonus u infinity = finite 0 := vmonus_of_vle (vle_infinity u)

/-! ## Suprema -/

theorem vadd_vsup_l (i : I) (u : Value) (v : I → Value) :
    vadd u (vsup v) = vsup fun j => vadd u (v j) := by
  refine vle_antisym (fun q hq => ?_) (vsup_least fun j => vadd_mono (vle_refl u) (vsup_upper v j))
  have ⟨d, e, hd, he, hq⟩ := below_vadd.1 hq
  have ⟨j, he⟩ := (below_vsup.1 he).elim (fun he => ⟨i, below_negative _ e he⟩) id
  exact below_vsup.2 (.inr ⟨j, below_vadd.2 ⟨d, e, hd, he, hq⟩⟩)

theorem vadd_vsup_r (i : I) (u : I → Value) (v : Value) :
    vadd (vsup u) v = vsup fun j => vadd (u j) v := by
  rw [vadd_comm, vadd_vsup_l i]; exact vsup_ext fun _ => vadd_comm ..

theorem vmul_vsup_l (u : Value) (v : I → Value) : vmul u (vsup v) = vsup fun j => vmul u (v j) := by
  refine vle_antisym (fun q hq => ?_) (vsup_least fun j => vmul_mono (vle_refl u) (vsup_upper v j))
  refine below_vsup.2 ((below_vmul.1 hq).imp_right fun ⟨d, e, hd0, he0, hd, he, hq⟩ => ?_)
  have ⟨j, he⟩ := (below_vsup.1 he).resolve_left (Rat.not_lt.2 he0)
  exact ⟨j, below_vmul.2 (.inr ⟨d, e, hd0, he0, hd, he, hq⟩)⟩

theorem vmul_vsup_r (u : I → Value) (v : Value) : vmul (vsup u) v = vsup fun j => vmul (u j) v := by
  rw [vmul_comm, vmul_vsup_l]; exact vsup_ext fun _ => vmul_comm ..

def ascending (v : Nat → Value) : Prop := ∀ n, vle (v n) (v (n + 1))
def descending (v : Nat → Value) : Prop := ∀ n, vle (v (n + 1)) (v n)

theorem ascending_le {v : Nat → Value} {m n : Nat} (hv : ascending v) (hle : m ≤ n) :
    vle (v m) (v n) := by
  induction hle with
  | refl => rfl
  | step _ ih => exact vle_trans ih (hv _)

theorem descending_le {v : Nat → Value} {m n : Nat} (hv : descending v) (hle : m ≤ n) :
    vle (v n) (v m) := by
  induction hle with
  | refl => rfl
  | step _ ih => exact vle_trans (hv _) ih

theorem vsup_shift {v : Nat → Value} (hv : ascending v) : (vsup fun n => v (n + 1)) = vsup v :=
  vle_antisym (vsup_least fun _ => vsup_upper v _) (vsup_mono hv)

theorem vadd_ascending {u v : Nat → Value} (hu : ascending u) (hv : ascending v) :
    vadd (vsup u) (vsup v) = vsup fun n => vadd (u n) (v n) := by
  refine vle_antisym ?_ (vsup_least fun n => vadd_mono (vsup_upper u n) (vsup_upper v n))
  rw [vadd_vsup_r 0]; refine vsup_least fun m => ?_
  rw [vadd_vsup_l 0]; refine vsup_least fun n => ?_
  exact vle_vsup (m + n)
    (vadd_mono (ascending_le hu (Nat.le_add_right m n)) (ascending_le hv (Nat.le_add_left n m)))

/-! ## Infima -/

theorem vadd_vinf_l (u : Value) (v : I → Value) : vadd u (vinf v) = vinf fun j => vadd u (v j) :=
  vle_antisym (vinf_greatest fun j => vadd_mono (vle_refl u) (vinf_lower v j))
    (vmonus_adjoint.1 (vinf_greatest fun j => vmonus_adjoint.2 (vinf_vle j (vle_refl _))))

theorem vadd_vinf_r (u : I → Value) (v : Value) : vadd (vinf u) v = vinf fun j => vadd (u j) v := by
  rw [vadd_comm, vadd_vinf_l]; exact vinf_ext fun _ => vadd_comm ..

theorem vmul_inverse (v : Value) (hq : 0 < q) : vmul (finite q⁻¹) (vmul (finite q) v) = v := by
  rw [← vmul_assoc, vmul_finite (Rat.le_of_lt (Rat.inv_pos.2 hq)) (Rat.le_of_lt hq),
    Rat.inv_mul_cancel q (Rat.ne_of_gt hq), vmul_one_l]

/-- The factor must be finite: infinity times the infimum of 1/n is 0. -/
theorem vmul_vinf_l (i : I) (q : Rat) (v : I → Value) :
    vmul (finite q) (vinf v) = vinf fun j => vmul (finite q) (v j) := by
  apply vle_antisym (vinf_greatest fun j => vmul_mono (vle_refl _) (vinf_lower v j))
  by_cases hq : 0 < q
  · rw [← vmul_inverse (vinf fun j => vmul (finite q) (v j)) hq, ← vmul_assoc,
      vmul_comm (finite q⁻¹), vmul_assoc]
    refine vmul_mono (vle_refl _) (vinf_greatest fun j => ?_)
    exact vle_trans (vmul_mono (vle_refl _) (vinf_lower _ j)) (vle_of_eq (vmul_inverse _ hq))
  · apply vinf_vle i
    rw [finite_nonpos (Rat.not_lt.1 hq), vmul_zero_l]; exact zero_vle _

theorem vadd_descending {u v : Nat → Value} (hu : descending u) (hv : descending v) :
    vadd (vinf u) (vinf v) = vinf fun n => vadd (u n) (v n) := by
  apply vle_antisym (vinf_greatest fun n => vadd_mono (vinf_lower u n) (vinf_lower v n))
  rw [vadd_vinf_r]; refine vinf_greatest fun m => ?_
  rw [vadd_vinf_l]; refine vinf_greatest fun n => ?_
  exact vinf_vle (m + n)
    (vadd_mono (descending_le hu (Nat.le_add_right m n)) (descending_le hv (Nat.le_add_left n m)))

/-! ## Finite sums and products -/

section Folds
variable {u v : Nat → Value} {n : Nat}

theorem vsum_mono (hle : ∀ i, i < n → vle (u i) (v i)) : vle (vsum u n) (vsum v n) := by
  induction n with
  | zero => rfl
  | succ n ih => exact vadd_mono (ih fun i hi => hle i (Nat.lt_succ_of_lt hi)) (hle n n.lt_succ_self)

theorem vsum_ext (heq : ∀ i, i < n → u i = v i) : vsum u n = vsum v n :=
  vle_antisym (vsum_mono fun i hi => vle_of_eq (heq i hi))
    (vsum_mono fun i hi => vle_of_eq (heq i hi).symm)

theorem vproduct_mono (hle : ∀ i, i < n → vle (u i) (v i)) : vle (vproduct u n) (vproduct v n) := by
  induction n with
  | zero => rfl
  | succ n ih => exact vmul_mono (ih fun i hi => hle i (Nat.lt_succ_of_lt hi)) (hle n n.lt_succ_self)

theorem vproduct_ext (heq : ∀ i, i < n → u i = v i) : vproduct u n = vproduct v n :=
  vle_antisym (vproduct_mono fun i hi => vle_of_eq (heq i hi))
    (vproduct_mono fun i hi => vle_of_eq (heq i hi).symm)

theorem vsum_zero (hzero : ∀ i, i < n → v i = finite 0) : vsum v n = finite 0 := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [vsum, ih fun i hi => hzero i (Nat.lt_succ_of_lt hi), hzero n n.lt_succ_self, vadd_zero_l]

end Folds

theorem vsum_ascending (v : Nat → Value) : ascending (vsum v) := fun _ => vle_vadd_l _ _

theorem vsum_first (v : Nat → Value) (n : Nat) :
    vsum v (n + 1) = vadd (v 0) (vsum (fun i => v (i + 1)) n) := by
  induction n with
  | zero => exact vadd_comm ..
  | succ n ih => rw [vsum, ih]; exact vadd_assoc ..

theorem vproduct_first (v : Nat → Value) (n : Nat) :
    vproduct v (n + 1) = vmul (v 0) (vproduct (fun i => v (i + 1)) n) := by
  induction n with
  | zero => exact vmul_comm ..
  | succ n ih => rw [vproduct, ih]; exact vmul_assoc ..

theorem vsum_vadd (u v : Nat → Value) (n : Nat) :
    vsum (fun i => vadd (u i) (v i)) n = vadd (vsum u n) (vsum v n) := by
  induction n with
  | zero => exact (vadd_zero_l _).symm
  | succ n ih => simp only [vsum, ih]; ac_rfl

theorem vmul_vsum (u : Value) (v : Nat → Value) (n : Nat) :
    vmul u (vsum v n) = vsum (fun i => vmul u (v i)) n := by
  induction n with
  | zero => exact vmul_zero_r u
  | succ n ih => simp only [vsum, vmul_vadd_l, ih]

theorem up_to_natural {fold : (Nat → Value) → Nat → Value} {last : Rat} {v : Nat → Value} {n : Nat}
    (hlast : last = of_nat n) : up_to fold last v = fold v (n + 1) :=
  vsup_attained (I := {n // last = of_nat n}) ⟨n, hlast⟩ fun ⟨_, hm⟩ => by
    cases of_nat_injective (hm.symm.trans hlast); rfl

theorem up_to_not_natural {fold : (Nat → Value) → Nat → Value} {last : Rat} {v : Nat → Value}
    (hlast : ¬ is_natural last) : up_to fold last v = finite 0 :=
  vsup_zero fun ⟨n, hn⟩ => absurd ⟨n, hn⟩ hlast

end Wpcert
