import Wpcert.Theory.Order

/-! Values form an ordered commutative semiring in which 0 times infinity is 0.
Importing this file makes `ac_rfl` work on them. -/

namespace Wpcert

variable {u u' v v' w : Value} {q r d e : Rat}

/-! ## Addition -/

theorem below_vadd : below (vadd u v) q ↔ ∃ d e, below u d ∧ below v e ∧ q < d + e := by
  refine below_lub.trans ⟨?_, fun ⟨d, e, hd, he, hq⟩ => .inr ⟨_, ⟨d, e, hd, he, rfl⟩, hq⟩⟩
  rintro (hq | ⟨_, ⟨d, e, hd, he, rfl⟩, hq⟩)
  · have hthird : q / 3 < 0 := by grind
    exact ⟨_, _, u.below_negative _ hthird, v.below_negative _ hthird, by grind⟩
  · exact ⟨d, e, hd, he, hq⟩

theorem below_vadd_intro (hd : below u d) (he : below v e) (hq : q ≤ d + e) : below (vadd u v) q :=
  have ⟨d', hlt, hd⟩ := u.below_open d hd
  below_vadd.2 ⟨d', e, hd, he, by grind⟩

theorem vadd_mono (hu : vle u u') (hv : vle v v') : vle (vadd u v) (vadd u' v') := fun _ hq =>
  have ⟨d, e, hd, he, hq⟩ := below_vadd.1 hq
  below_vadd.2 ⟨d, e, hu d hd, hv e he, hq⟩

theorem vadd_comm (u v : Value) : vadd u v = vadd v u := by
  apply vle_antisym <;> exact fun _ hq =>
    have ⟨d, e, hd, he, hq⟩ := below_vadd.1 hq
    below_vadd.2 ⟨e, d, he, hd, Rat.add_comm d e ▸ hq⟩

theorem vadd_assoc (u v w : Value) : vadd (vadd u v) w = vadd u (vadd v w) := by
  apply vle_antisym <;> intro q hq
  · have ⟨d, c, hd, hc, hq⟩ := below_vadd.1 hq
    have ⟨a, b, ha, hb, hd⟩ := below_vadd.1 hd
    exact below_vadd_intro ha (below_vadd_intro hb hc Rat.le_refl) (by grind)
  · have ⟨a, d, ha, hd, hq⟩ := below_vadd.1 hq
    have ⟨b, c, hb, hc, hd⟩ := below_vadd.1 hd
    exact below_vadd_intro (below_vadd_intro ha hb Rat.le_refl) hc (by grind)

instance : Std.Commutative vadd := ⟨vadd_comm⟩
instance : Std.Associative vadd := ⟨vadd_assoc⟩

@[simp] theorem vadd_zero_r (v : Value) : vadd v (finite 0) = v := by
  apply vle_antisym <;> intro q hq
  · have ⟨d, e, hd, he, hq⟩ := below_vadd.1 hq
    rw [below_finite] at he
    exact below_of_lt hd (by grind)
  · have ⟨d, hq, hd⟩ := v.below_open q hq
    exact below_vadd_intro hd (below_negative _ (q - d) (by grind)) (by grind)

@[simp] theorem vadd_zero_l (v : Value) : vadd (finite 0) v = v := by rw [vadd_comm, vadd_zero_r]

theorem vle_vadd_l (u v : Value) : vle u (vadd u v) := by
  simpa only [vadd_zero_r] using vadd_mono (vle_refl u) (zero_vle v)

theorem vle_vadd_r (u v : Value) : vle v (vadd u v) := vadd_comm v u ▸ vle_vadd_l v u

@[simp] theorem vadd_infinity_l (v : Value) : vadd infinity v = infinity :=
  infinity_vle (vle_vadd_l _ v)

@[simp] theorem vadd_infinity_r (v : Value) : vadd v infinity = infinity :=
  infinity_vle (vle_vadd_r v _)

theorem vadd_finite (hq : 0 ≤ q) (hr : 0 ≤ r) : vadd (finite q) (finite r) = finite (q + r) := by
  refine value_ext fun t _ => ?_
  simp only [below_vadd, below_finite_nonneg, hq, hr, Rat.add_nonneg]
  refine ⟨fun ⟨d, e, hd, he, ht⟩ => by grind, fun ht => ?_⟩
  exact ⟨q - (q + r - t) / 3, r - (q + r - t) / 3, by grind⟩

theorem not_below_vadd (hd : ¬ below u d) (he : ¬ below v e) : ¬ below (vadd u v) (d + e) := by
  intro hsum
  have ⟨a, b, ha, hb, hlt⟩ := below_vadd.1 hsum
  have := below_lt_not_below ha hd
  have := below_lt_not_below hb he
  grind

theorem vadd_not_infinity (hu : u ≠ infinity) (hv : v ≠ infinity) : vadd u v ≠ infinity := fun heq =>
  have ⟨_, hd⟩ := not_infinity hu
  have ⟨_, he⟩ := not_infinity hv
  not_below_vadd hd he (heq ▸ below_infinity _)

/-- Sums and products are approached from below by those of non-negative rationals. -/
theorem vadd_approach (hq : below (vadd u v) q) :
    ∃ d e, 0 ≤ d ∧ 0 ≤ e ∧ vle (finite d) u ∧ vle (finite e) v ∧ q < d + e :=
  have ⟨d, e, hd, he, hq⟩ := below_vadd.1 hq
  ⟨clip d, clip e, clip_nonneg d, clip_nonneg e, finite_clip d ▸ finite_vle hd,
    finite_clip e ▸ finite_vle he, by unfold clip; grind⟩

/-! ## Multiplication -/

theorem below_vmul : below (vmul u v) q ↔
    q < 0 ∨ ∃ d e, 0 ≤ d ∧ 0 ≤ e ∧ below u d ∧ below v e ∧ q < d * e :=
  below_lub.trans <| or_congr_right
    ⟨fun ⟨_, ⟨d, e, hd0, he0, hd, he, heq⟩, hq⟩ => ⟨d, e, hd0, he0, hd, he, heq ▸ hq⟩,
     fun ⟨d, e, hd0, he0, hd, he, hq⟩ => ⟨_, ⟨d, e, hd0, he0, hd, he, rfl⟩, hq⟩⟩

theorem below_vmul_intro (hd0 : 0 ≤ d) (he0 : 0 ≤ e) (hd : below u d) (he : below v e)
    (hq : q ≤ d * e) : below (vmul u v) q := by
  have ⟨d', hdd, hd⟩ := u.below_open d hd
  have ⟨e', hee, he⟩ := v.below_open e he
  have := Rat.mul_le_mul_of_nonneg_left (Rat.le_of_lt hee) hd0
  have := Rat.mul_lt_mul_of_pos_right hdd (show 0 < e' by grind)
  exact below_vmul.2 (.inr ⟨d', e', by grind, by grind, hd, he, by grind⟩)

theorem vmul_approach (hq : below (vmul u v) q) :
    ∃ d e, 0 ≤ d ∧ 0 ≤ e ∧ vle (finite d) u ∧ vle (finite e) v ∧ q < d * e := by
  rcases below_vmul.1 hq with hq | ⟨d, e, hd0, he0, hd, he, hq⟩
  · exact ⟨0, 0, Rat.le_refl, Rat.le_refl, zero_vle u, zero_vle v, by rwa [Rat.mul_zero]⟩
  · exact ⟨d, e, hd0, he0, finite_vle hd, finite_vle he, hq⟩

theorem vmul_mono (hu : vle u u') (hv : vle v v') : vle (vmul u v) (vmul u' v') := fun _ hq =>
  below_vmul.2 <| (below_vmul.1 hq).imp_right fun ⟨d, e, hd0, he0, hd, he, hq⟩ =>
    ⟨d, e, hd0, he0, hu d hd, hv e he, hq⟩

theorem vmul_comm (u v : Value) : vmul u v = vmul v u := by
  apply vle_antisym <;> exact fun _ hq =>
    below_vmul.2 <| (below_vmul.1 hq).imp_right fun ⟨d, e, hd0, he0, hd, he, hq⟩ =>
      ⟨e, d, he0, hd0, he, hd, Rat.mul_comm d e ▸ hq⟩

theorem factor_below (hq : 0 ≤ q) (he : 0 ≤ e) (hlt : q < d * e) :
    ∃ c, (0 ≤ c ∧ c < d) ∧ q < c * e := by
  have hpos : 0 < e := Rat.lt_of_le_of_ne he fun heq => by
    rw [← heq, Rat.mul_zero] at hlt; exact Rat.not_lt.2 hq hlt
  have ⟨c, hlow, hhigh⟩ := between ((Rat.div_lt_iff hpos).2 hlt)
  rw [Rat.div_lt_iff hpos] at hlow
  exact ⟨c, ⟨Rat.le_of_mul_le_mul_right (by grind) hpos, hhigh⟩, hlow⟩

theorem vmul_finite (hq : 0 ≤ q) (hr : 0 ≤ r) : vmul (finite q) (finite r) = finite (q * r) := by
  refine value_ext fun t ht => ?_
  rw [below_vmul, below_finite]
  simp only [below_finite_nonneg hq, below_finite_nonneg hr]
  refine or_congr_right ⟨fun ⟨d, e, hd0, he0, hd, he, hlt⟩ => ?_, fun hlt => ?_⟩
  · have := product_le_product hd0 (Rat.le_of_lt hd) he0 (Rat.le_of_lt he)
    grind
  · have ⟨d, hd, hlt⟩ := factor_below ht hr hlt
    have ⟨e, he, hlt⟩ := factor_below ht hd.1 (Rat.mul_comm d r ▸ hlt)
    exact ⟨d, e, hd.1, he.1, hd.2, he.2, Rat.mul_comm e d ▸ hlt⟩

theorem finite_vle_vadd (hd0 : 0 ≤ d) (he0 : 0 ≤ e) (hd : vle (finite d) u) (he : vle (finite e) v) :
    vle (finite (d + e)) (vadd u v) := vadd_finite hd0 he0 ▸ vadd_mono hd he

theorem finite_vle_vmul (hd0 : 0 ≤ d) (he0 : 0 ≤ e) (hd : vle (finite d) u) (he : vle (finite e) v) :
    vle (finite (d * e)) (vmul u v) := vmul_finite hd0 he0 ▸ vmul_mono hd he

@[simp] theorem vmul_zero_l (v : Value) : vmul (finite 0) v = finite 0 := by
  refine vle_zero fun q hq => below_negative _ q ?_
  rcases below_vmul.1 hq with hq | ⟨d, _, hd0, _, hd, _⟩
  · exact hq
  · exact absurd hd (not_below_of_vle_finite hd0 (zero_vle _))

@[simp] theorem vmul_zero_r (v : Value) : vmul v (finite 0) = finite 0 := by
  rw [vmul_comm, vmul_zero_l]

@[simp] theorem vmul_one_l (v : Value) : vmul (finite 1) v = v := by
  apply vle_antisym <;> refine vle_intro fun q hq0 hq => ?_
  · have ⟨d, e, _, he0, hd, he, hq⟩ := vmul_approach hq
    have := Rat.mul_le_mul_of_nonneg_right ((finite_le (by decide)).1 hd) he0
    exact below_of_finite_vle he (by grind)
  · have ⟨e, hq, he⟩ := v.below_open q hq
    exact below_of_finite_vle (finite_vle_vmul (by decide) (by grind) (vle_refl _) (finite_vle he))
      (by rwa [Rat.one_mul])

@[simp] theorem vmul_one_r (v : Value) : vmul v (finite 1) = v := by rw [vmul_comm, vmul_one_l]

theorem vmul_assoc_vle (u v w : Value) : vle (vmul (vmul u v) w) (vmul u (vmul v w)) := by
  intro q hq
  rcases below_vmul.1 hq with hq | ⟨d, c, _, hc0, hd, hc, hq⟩
  · exact below_negative _ q hq
  have ⟨a, b, ha0, hb0, ha, hb, hd⟩ := vmul_approach hd
  have := Rat.mul_le_mul_of_nonneg_right (Rat.le_of_lt hd) hc0
  exact below_of_finite_vle
    (finite_vle_vmul ha0 (Rat.mul_nonneg hb0 hc0) ha (finite_vle_vmul hb0 hc0 hb (finite_vle hc)))
    (by grind)

theorem vmul_assoc (u v w : Value) : vmul (vmul u v) w = vmul u (vmul v w) := by
  apply vle_antisym (vmul_assoc_vle u v w)
  rw [vmul_comm u, vmul_comm v w, vmul_comm (vmul u v), vmul_comm u v]
  exact vmul_assoc_vle w v u

instance : Std.Commutative vmul := ⟨vmul_comm⟩
instance : Std.Associative vmul := ⟨vmul_assoc⟩

theorem vmul_vadd_l (u v w : Value) : vmul u (vadd v w) = vadd (vmul u v) (vmul u w) := by
  apply vle_antisym <;> intro q hq
  · rcases below_vmul.1 hq with hq | ⟨d, e, hd0, _, hd, he, hq⟩
    · exact below_negative _ q hq
    have ⟨a, b, ha0, hb0, ha, hb, he⟩ := vadd_approach he
    have := Rat.mul_le_mul_of_nonneg_left (Rat.le_of_lt he) hd0
    exact below_of_finite_vle
      (finite_vle_vadd (Rat.mul_nonneg hd0 ha0) (Rat.mul_nonneg hd0 hb0)
        (finite_vle_vmul hd0 ha0 (finite_vle hd) ha) (finite_vle_vmul hd0 hb0 (finite_vle hd) hb))
      (by grind)
  · have ⟨x, y, hx, hy, hq⟩ := below_vadd.1 hq
    have ⟨d, a, hd0, ha0, hd, ha, hx⟩ := vmul_approach hx
    have ⟨e, b, he0, hb0, he, hb, hy⟩ := vmul_approach hy
    have ⟨m, hdm, hem, hm⟩ : ∃ m, d ≤ m ∧ e ≤ m ∧ vle (finite m) u :=
      Rat.le_total.elim (⟨e, ·, Rat.le_refl, he⟩) (⟨d, Rat.le_refl, ·, hd⟩)
    have := Rat.mul_le_mul_of_nonneg_right hdm ha0
    have := Rat.mul_le_mul_of_nonneg_right hem hb0
    exact below_of_finite_vle
      (finite_vle_vmul (Rat.le_trans hd0 hdm) (Rat.add_nonneg ha0 hb0) hm (finite_vle_vadd ha0 hb0 ha hb))
      (by grind)

theorem vmul_vadd_r (u v w : Value) : vmul (vadd u v) w = vadd (vmul u w) (vmul v w) := by
  rw [vmul_comm, vmul_vadd_l, vmul_comm w, vmul_comm w]

theorem vmul_infinity_r (hv : below v 0) : vmul v infinity = infinity := infinity_vle fun q _ =>
  have ⟨_, hd0, hd⟩ := v.below_open 0 hv
  have ⟨n, hn⟩ := archimedean q hd0
  below_vmul_intro (Rat.le_of_lt hd0) (of_nat_nonneg n) hd (below_infinity _)
    (Rat.mul_comm .. ▸ Rat.le_of_lt hn)

theorem vmul_finite_infinity (hq : 0 < q) : vmul (finite q) infinity = infinity :=
  vmul_infinity_r (below_finite.2 (.inr hq))

theorem vmul_not_infinity (hu : u ≠ infinity) (hv : v ≠ infinity) : vmul u v ≠ infinity :=
  have ⟨_, hd⟩ := not_infinity hu
  have ⟨_, he⟩ := not_infinity hv
  vle_not_infinity (vmul_mono (vle_finite hd) (vle_finite he))
    (vmul_finite (not_below_nonneg hd) (not_below_nonneg he) ▸ finite_not_infinity _)

theorem vmul_indicator (b : Bool) (v : Value) :
    vmul (indicator (b = true)) v = if b then v else finite 0 := by
  rw [indicator_bool]; split <;> simp only [vmul_one_l, vmul_zero_l]

/-- A weighted mean of a value with itself. -/
theorem mean_same {p : Rat} (v : Value) (hp : 0 ≤ p ∧ p ≤ 1) :
    vadd (vmul (finite p) v) (vmul (finite (1 - p)) v) = v := by
  rw [← vmul_vadd_r, vadd_finite hp.1 (by grind), show p + (1 - p) = 1 by grind, vmul_one_l]

end Wpcert
