import Wpcert.Theory.State

/-! Values form a complete linear order, and `finite` embeds the non-negative
rationals in it. -/

namespace Wpcert

variable {u u' v v' w : Value} {q r : Rat} {I J : Type} {P : Prop}

/-! ## The order -/

theorem below_of_lt (hr : below v r) (hq : q < r) : below v q :=
  v.below_closed q r (Rat.le_of_lt hq) hr

theorem below_lt_not_below (hq : below v q) (hr : ¬ below v r) : q < r :=
  Rat.not_le.1 fun hle => hr (v.below_closed r q hle hq)

theorem not_below_nonneg (hq : ¬ below v q) : 0 ≤ q :=
  Rat.not_lt.1 fun hlt => hq (v.below_negative q hlt)

theorem vle_intro (hle : ∀ q, 0 ≤ q → below u q → below v q) : vle u v := fun q hq =>
  if hsign : q < 0 then v.below_negative q hsign else hle q (Rat.not_lt.1 hsign) hq

@[refl] theorem vle_refl (v : Value) : vle v v := fun _ hq => hq

theorem vle_of_eq (heq : u = v) : vle u v := heq ▸ vle_refl u

theorem vle_trans (huv : vle u v) (hvw : vle v w) : vle u w := fun q hq => hvw q (huv q hq)

instance : Trans vle vle vle := ⟨vle_trans⟩

theorem vle_antisym (huv : vle u v) (hvu : vle v u) : u = v := by
  have heq : below u = below v := funext fun q => propext ⟨huv q, hvu q⟩
  cases u; cases v; cases heq; rfl

theorem value_ext (hsame : ∀ q, 0 ≤ q → (below u q ↔ below v q)) : u = v :=
  vle_antisym (vle_intro fun q hq => (hsame q hq).1) (vle_intro fun q hq => (hsame q hq).2)

theorem not_vle (hnot : ¬ vle u v) : ∃ q, below u q ∧ ¬ below v q := by simpa [vle] using hnot

theorem vle_total (u v : Value) : vle u v ∨ vle v u :=
  Classical.or_iff_not_imp_left.2 fun hnot _ hr =>
    have ⟨_, hu, hv⟩ := not_vle hnot
    below_of_lt hu (below_lt_not_below hr hv)

/-! ## Least upper bounds of rationals -/

theorem below_lub {set : Rat → Prop} : below (lub set) q ↔ q < 0 ∨ ∃ r, set r ∧ q < r := by
  simp only [lub, or_and_right, exists_or, exists_eq_left]

theorem below_finite : below (finite r) q ↔ q < 0 ∨ q < r := by
  simp only [finite, below_lub, exists_eq_left]

theorem below_finite_nonneg (hr : 0 ≤ r) : below (finite r) q ↔ q < r := by
  rw [below_finite]; grind

theorem below_infinity (q : Rat) : below infinity q := ⟨q + 1, .inr trivial, by grind⟩

theorem below_indicator : below (indicator P) q ↔ q < 0 ∨ (P ∧ q < 1) := by
  simp only [indicator, below_lub, and_assoc, exists_eq_left]

theorem below_vsup {v : I → Value} : below (vsup v) q ↔ q < 0 ∨ ∃ i, below (v i) q :=
  below_lub.trans <| or_congr_right
    ⟨fun ⟨_, ⟨i, hr⟩, hq⟩ => ⟨i, below_of_lt hr hq⟩,
     fun ⟨i, hq⟩ => have ⟨r, hlt, hr⟩ := below_open _ q hq; ⟨r, ⟨i, hr⟩, hlt⟩⟩

theorem below_vinf {v : I → Value} : below (vinf v) q ↔ ∃ r, q < r ∧ ∀ i, below (v i) r := by
  refine below_lub.trans ⟨?_, fun ⟨r, hq, hr⟩ => .inr ⟨r, hr, hq⟩⟩
  rintro (hq | ⟨r, hr, hq⟩)
  · have ⟨r, hq, hr⟩ := between hq
    exact ⟨r, hq, fun _ => below_negative _ r hr⟩
  · exact ⟨r, hq, hr⟩

theorem below_vmin : below (vmin u v) q ↔ below u q ∧ below v q := by
  refine below_lub.trans ⟨?_, fun ⟨hu, hv⟩ => .inr ?_⟩
  · rintro (hq | ⟨r, ⟨hu, hv⟩, hq⟩)
    · exact ⟨u.below_negative q hq, v.below_negative q hq⟩
    · exact ⟨below_of_lt hu hq, below_of_lt hv hq⟩
  · have ⟨d, hd, hu⟩ := u.below_open q hu
    have ⟨e, he, hv⟩ := v.below_open q hv
    rcases Rat.le_total (a := d) (b := e) with hle | hle
    · exact ⟨d, ⟨hu, v.below_closed d e hle hv⟩, hd⟩
    · exact ⟨e, ⟨u.below_closed e d hle hu, hv⟩, he⟩

/-! ## Finite values and infinity -/

theorem zero_vle (v : Value) : vle (finite 0) v :=
  fun q hq => v.below_negative q (or_self_iff.1 (below_finite.1 hq))

theorem vle_infinity (v : Value) : vle v infinity := fun q _ => below_infinity q

theorem vle_zero (hle : vle v (finite 0)) : v = finite 0 := vle_antisym hle (zero_vle v)

theorem infinity_vle (hle : vle infinity v) : v = infinity := vle_antisym (vle_infinity v) hle

theorem finite_mono (hle : q ≤ r) : vle (finite q) (finite r) := by
  intro t; simp only [below_finite]; grind

theorem finite_eq (heq : q = r) : finite q = finite r := congrArg finite heq

theorem finite_le (hr : 0 ≤ r) : vle (finite q) (finite r) ↔ q ≤ r := by
  refine ⟨fun hle => ?_, finite_mono⟩
  have := hle r
  simp only [below_finite] at this; grind

theorem finite_injective (hq : 0 ≤ q) (hr : 0 ≤ r) (heq : finite q = finite r) : q = r :=
  Rat.le_antisymm ((finite_le hr).1 (vle_of_eq heq)) ((finite_le hq).1 (vle_of_eq heq.symm))

theorem finite_nonpos (hq : q ≤ 0) : finite q = finite 0 := vle_zero (finite_mono hq)

theorem finite_clip (q : Rat) : finite (clip q) = finite q := by
  rcases clip_cases q with ⟨_, heq⟩ | ⟨hq, heq⟩ <;> rw [heq]
  exact (finite_nonpos (Rat.le_of_lt hq)).symm

theorem finite_vle (hq : below v q) : vle (finite q) v :=
  fun r hr => (below_finite.1 hr).elim (v.below_negative r) (below_of_lt hq)

theorem below_of_finite_vle (hle : vle (finite r) v) (hq : q < r) : below v q :=
  hle q (below_finite.2 (.inr hq))

theorem vle_finite (hq : ¬ below v q) : vle v (finite q) :=
  fun _ hr => below_finite.2 (.inr (below_lt_not_below hr hq))

theorem not_below_of_vle_finite (hq : 0 ≤ q) (hle : vle v (finite q)) : ¬ below v q :=
  fun hbelow => Rat.lt_irrefl ((below_finite_nonneg hq).1 (hle q hbelow))

theorem finite_not_infinity (q : Rat) : finite q ≠ infinity := fun heq =>
  not_below_of_vle_finite (clip_nonneg q) (vle_of_eq ((finite_clip q).trans heq).symm)
    (below_infinity _)

theorem not_infinity (hv : v ≠ infinity) : ∃ q, ¬ below v q :=
  Classical.not_forall.1 fun hall => hv (infinity_vle fun q _ => hall q)

theorem vle_not_infinity (hle : vle u v) (hv : v ≠ infinity) : u ≠ infinity :=
  fun heq => hv (infinity_vle (heq ▸ hle))

/-- A value short of infinity lies between two rationals as close as one likes. -/
theorem value_bracket {step : Rat} (hv : v ≠ infinity) (hstep : 0 < step) :
    ∃ q, below v q ∧ ¬ below v (q + step) := by
  refine Classical.byContradiction fun hnone => ?_
  have hall (n : Nat) : below v (of_nat n * step - 1) := by
    induction n with
    | zero => exact v.below_negative _ (by rw [of_nat_zero]; grind)
    | succ n ih =>
      rw [show of_nat (n + 1) * step - 1 = of_nat n * step - 1 + step by rw [of_nat_succ]; grind]
      exact Classical.byContradiction fun hnot => hnone ⟨_, ih, hnot⟩
  have ⟨top, htop⟩ := not_infinity hv
  have ⟨n, hn⟩ := archimedean (top + 1) hstep
  have := below_lt_not_below (hall n) htop
  clear hall hnone; grind

theorem indicator_true (hP : P) : indicator P = finite 1 := by
  simp only [indicator, finite, hP, and_true]

theorem indicator_false (hP : ¬ P) : indicator P = finite 0 :=
  value_ext fun q _ => by simp only [below_indicator, below_finite, hP, false_and, or_false, or_self]

theorem indicator_bool (b : Bool) : indicator (b = true) = if b then finite 1 else finite 0 := by
  split
  · exact indicator_true ‹_›
  · exact indicator_false ‹_›

/-! ## Suprema and infima -/

theorem vsup_upper (v : I → Value) (i : I) : vle (v i) (vsup v) :=
  fun _ hq => below_vsup.2 (.inr ⟨i, hq⟩)

theorem vle_vsup {v : I → Value} (i : I) (hle : vle u (v i)) : vle u (vsup v) :=
  vle_trans hle (vsup_upper v i)

theorem vsup_least {v : I → Value} (hle : ∀ i, vle (v i) u) : vle (vsup v) u :=
  fun q hq => (below_vsup.1 hq).elim (u.below_negative q) fun ⟨i, hi⟩ => hle i q hi

theorem vinf_lower (v : I → Value) (i : I) : vle (vinf v) (v i) :=
  fun _ hq => have ⟨_, hlt, hr⟩ := below_vinf.1 hq; below_of_lt (hr i) hlt

theorem vinf_vle {v : I → Value} (i : I) (hle : vle (v i) u) : vle (vinf v) u :=
  vle_trans (vinf_lower v i) hle

theorem vinf_greatest {v : I → Value} (hle : ∀ i, vle u (v i)) : vle u (vinf v) :=
  fun q hq => have ⟨r, hlt, hr⟩ := u.below_open q hq; below_vinf.2 ⟨r, hlt, fun i => hle i r hr⟩

theorem vsup_mono {u v : I → Value} (hle : ∀ i, vle (u i) (v i)) : vle (vsup u) (vsup v) :=
  vsup_least fun i => vle_vsup i (hle i)

theorem vinf_mono {u v : I → Value} (hle : ∀ i, vle (u i) (v i)) : vle (vinf u) (vinf v) :=
  vinf_greatest fun i => vinf_vle i (hle i)

theorem vsup_ext {u v : I → Value} (heq : ∀ i, u i = v i) : vsup u = vsup v :=
  congrArg vsup (funext heq)

theorem vinf_ext {u v : I → Value} (heq : ∀ i, u i = v i) : vinf u = vinf v :=
  congrArg vinf (funext heq)

theorem vsup_attained {v : I → Value} (i : I) (hle : ∀ j, vle (v j) (v i)) : vsup v = v i :=
  vle_antisym (vsup_least hle) (vsup_upper v i)

theorem vinf_attained {v : I → Value} (i : I) (hle : ∀ j, vle (v i) (v j)) : vinf v = v i :=
  vle_antisym (vinf_lower v i) (vinf_greatest hle)

theorem vsup_const (i : I) (v : Value) : (vsup fun _ : I => v) = v :=
  vsup_attained i fun _ => vle_refl v

theorem vinf_const (i : I) (v : Value) : (vinf fun _ : I => v) = v :=
  vinf_attained i fun _ => vle_refl v

theorem vsup_zero {v : I → Value} (hzero : ∀ i, v i = finite 0) : vsup v = finite 0 :=
  vle_zero (vsup_least fun i => vle_of_eq (hzero i))

theorem vsup_swap (v : I → J → Value) :
    (vsup fun i => vsup fun j => v i j) = vsup fun j => vsup fun i => v i j := by
  apply vle_antisym <;>
    exact vsup_least fun a => vsup_least fun b => vle_vsup b (vle_vsup a (vle_refl _))

theorem not_below_vinf {v : I → Value} (hq : ¬ below (vinf v) q) (hr : q < r) :
    ∃ i, ¬ below (v i) r :=
  Classical.not_forall.1 fun hall => hq (below_vinf.2 ⟨r, hr, hall⟩)

/-! ## Minima -/

theorem vmin_lower_l (u v : Value) : vle (vmin u v) u := fun _ hq => (below_vmin.1 hq).1

theorem vmin_lower_r (u v : Value) : vle (vmin u v) v := fun _ hq => (below_vmin.1 hq).2

theorem vmin_greatest (hu : vle w u) (hv : vle w v) : vle w (vmin u v) :=
  fun q hq => below_vmin.2 ⟨hu q hq, hv q hq⟩

theorem vmin_l (hle : vle u v) : vmin u v = u :=
  vle_antisym (vmin_lower_l u v) (vmin_greatest (vle_refl u) hle)

theorem vmin_r (hle : vle v u) : vmin u v = v :=
  vle_antisym (vmin_lower_r u v) (vmin_greatest hle (vle_refl v))

theorem vmin_mono (hu : vle u u') (hv : vle v v') : vle (vmin u v) (vmin u' v') :=
  vmin_greatest (vle_trans (vmin_lower_l u v) hu) (vle_trans (vmin_lower_r u v) hv)

end Wpcert
