import Wpcert.NumberTheory.Dirichlet.DivisorSum

/-! The partial sums of the series of `f n / n` stay away from zero, for a sign function `f` with
bounded partial sums: a finite form of L(1, f) > 0.

Summing the divisor sums of `f` twice, up to `N`, gives at least about `N^(3/2)`, because of
the squares. It also gives `N^2 / 2` times the series, with an error of order `N^(4/3)`. -/

namespace Wpcert

def l_series (f : Nat → Rat) (n : Nat) : Rat := sum_to n fun k => f k * recip k

variable {f : Nat → Rat} {B : Rat}

theorem l_series_tail {a b : Nat} (hbounded : ∀ n, abs_le (sum_to n f) B) (hab : a ≤ b) :
    abs_le (l_series f b - l_series f a) (2 * B * recip (a + 1)) :=
  abel_bound hbounded (fun _ => ⟨recip_nonneg _, recip_le (by omega) (by omega)⟩) hab

/-! ## The weight of a divisor in the double sum -/

def quotient_sum (N d : Nat) : Rat := sum_to N fun n => nat_rat (n / d)

theorem quotient_sum_falls (N d : Nat) :
    0 ≤ quotient_sum N (d + 1 + 1) ∧ quotient_sum N (d + 1 + 1) ≤ quotient_sum N (d + 1) :=
  ⟨sum_to_nonneg fun _ _ _ => nat_rat_nonneg _,
    sum_to_le fun _ _ _ => nat_rat_le (Nat.div_le_div_left (by omega) (by omega))⟩

theorem quotient_sum_closed (N d : Nat) :
    2 * quotient_sum N d
      = nat_rat (N / d) * (2 * nat_rat (N + 1) - nat_rat d * (nat_rat (N / d) + 1)) := by
  unfold quotient_sum
  induction N with
  | zero => simp [sum_to, nat_rat_zero]
  | succ N ih =>
    rw [sum_to, Rat.mul_add, ih, nat_rat_succ (N + 1)]
    clear ih
    rcases quotient_succ N d with ⟨hexact, hquotient⟩ | ⟨_, hquotient⟩
    · rw [hquotient, hexact, nat_rat_mul, nat_rat_succ]
      clear hexact hquotient
      grind only
    · rw [hquotient]
      grind only

theorem quotient_sum_estimate (N : Nat) {d : Nat} (hd : 0 < d) :
    abs_le (2 * quotient_sum N d - nat_rat (N + 1) * nat_rat (N + 1) * recip d + nat_rat (N + 1))
      (nat_rat d) := by
  have hlow := nat_rat_le (Nat.le_succ_of_le (quotient_bounds N hd).1)
  have hhigh := nat_rat_le (quotient_bounds N hd).2
  rw [nat_rat_mul, Nat.succ_eq_add_one] at hlow hhigh
  rw [nat_rat_succ (N / d)] at hhigh
  rw [quotient_sum_closed]
  generalize nat_rat (N / d) = q, nat_rat (N + 1) = M at *
  have hratio_low : 0 ≤ (M - nat_rat d * q) * recip d := le_mul_recip hd (by grind only)
  have hratio_high : (M - nat_rat d * q) * recip d ≤ 1 := mul_recip_le hd (by grind only)
  have hproduct : abs_le ((M - nat_rat d * q) * (1 - (M - nat_rat d * q) * recip d))
      (nat_rat d * 1) := abs_le_mul (by grind only [abs_le]) (by grind only [abs_le])
  rw [Rat.mul_one] at hproduct
  refine cast (congrArg (abs_le · _) ?_) hproduct
  clear hlow hhigh hratio_low hratio_high hproduct
  have := recip_cancel hd
  grind only

theorem quotient_sum_le (N : Nat) {d : Nat} (hd : 0 < d) :
    quotient_sum N d ≤ nat_rat (N + 1) * nat_rat (N + 1) * recip d := by
  have hlonger : quotient_sum N d + 0 ≤ quotient_sum (N + 1) d :=
    Rat.add_le_add_left.2 (nat_rat_nonneg _)
  rw [Rat.add_zero] at hlonger
  rw [Rat.mul_assoc, ← sum_to_const]
  exact Rat.le_trans hlonger <| sum_to_le fun n _ hn => Rat.le_trans (quotient_le_recip n hd)
    (Rat.mul_le_mul_of_nonneg_right (nat_rat_le hn) (recip_nonneg d))

/-! ## The double sum, from below and from above -/

theorem double_sum_lower (J : Nat) (hf : sign_function f) :
    nat_rat (J * J * J) ≤ sum_to (J * J + J * J) fun d => f d * quotient_sum (J * J + J * J) d := by
  simp only [quotient_sum, ← sum_to_scale]
  rw [sum_to_swap, ← sum_to_ext fun n _ hn => divisor_sums_by_divisor f hn, sum_to_split,
    nat_rat_mul, ← sum_to_const, ← Rat.zero_add (sum_to _ fun _ => nat_rat J)]
  refine Rat.le_trans (Rat.add_le_add_right.2 ?_) (Rat.add_le_add_left.2 ?_)
  · exact sum_to_nonneg fun n _ _ => divisor_sums_ge_root hf 0 n (by omega)
  · exact sum_to_le fun n _ _ => divisor_sums_ge_root hf J _ (by omega)

theorem double_sum_head (N D : Nat) (hf : sign_function f) :
    2 * sum_to D (fun d => f d * quotient_sum N d) + nat_rat (N + 1) * sum_to D f
      ≤ nat_rat (N + 1) * nat_rat (N + 1) * l_series f D + nat_rat D * nat_rat D := by
  rw [← sum_to_const D (nat_rat D)]
  simp only [l_series, ← sum_to_scale, ← sum_to_add]
  refine sum_to_le fun d hd hD => ?_
  have := nat_rat_le hD
  have := (abs_le_mul (sign_function_abs_le hf d) (quotient_sum_estimate N hd)).2
  grind only

/-- The divisors up to `D` are estimated one by one and the others by Abel's inequality. -/
theorem double_sum_upper {N D X : Nat} (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) B) (hN : D ≤ N) (hX : D ≤ X) :
    2 * sum_to N (fun d => f d * quotient_sum N d)
      ≤ nat_rat (N + 1) * nat_rat (N + 1) * l_series f X + nat_rat (N + 1) * B
        + nat_rat D * nat_rat D + 6 * B * (nat_rat (N + 1) * nat_rat (N + 1) * recip (D + 1)) := by
  have hB : 0 ≤ B := (hbounded 0).2
  have hM := nat_rat_nonneg (N + 1)
  have hhead := double_sum_head N D hf
  have htail := (abel_bound hbounded (quotient_sum_falls N) hN).2
  have hfirst := scale_le hB (quotient_sum_le N (Nat.add_one_pos D))
  have hsigns := scale_le hM (hbounded D).1
  have hseries := scale_le hM (scale_le hM (l_series_tail hbounded hX).1)
  clear hbounded
  grind only

/-- With `J = t^3` and `D = t^4` the main term has degree 9 in `t` and each error at most 8. -/
theorem double_sum_parameters (b : Nat) : ∃ J D E M : Nat, M = J * J + J * J + 1 ∧
    D < M ∧ M * M ≤ (D + 1) * E ∧ 1 + M * b + D * D + 6 * b * E ≤ 2 * (J * J * J) := by
  obtain ⟨t, ht⟩ : ∃ t, 29 * b < t := ⟨_, Nat.lt_add_one _⟩
  refine ⟨t ^ 3, t ^ 4, 9 * t ^ 8, _, rfl, ?_⟩
  simp only [← Nat.pow_add, Nat.reduceAdd]
  have hpos : 0 < t := by omega
  have hfour : 0 < t ^ 4 := Nat.pow_pos hpos
  have hsix : t ^ 4 ≤ t ^ 6 := Nat.pow_le_pow_right hpos (by omega)
  have height : t ^ 6 ≤ t ^ 8 := Nat.pow_le_pow_right hpos (by omega)
  have htwelve : t ^ 6 * t ^ 6 = t ^ 4 * t ^ 8 := by simp only [← Nat.pow_add]
  have hmain : t ^ 8 * (29 * b + 1) ≤ t ^ 9 := Nat.mul_le_mul_left _ ht
  generalize t ^ 4 = t4, t ^ 6 = t6, t ^ 8 = t8, t ^ 9 = t9 at *
  have hM : t6 + t6 + 1 ≤ 3 * t6 := by omega
  have hlinear : (t6 + t6 + 1) * b ≤ 3 * t8 * b := Nat.mul_le_mul_right b (by omega)
  refine ⟨by omega, Nat.le_trans (Nat.mul_le_mul hM hM) ?_, ?_⟩ <;> grind only

theorem l_series_positive {b : Nat} (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) (nat_rat b)) :
    ∃ K D, 0 ≤ K ∧ ∀ X, D ≤ X → 1 ≤ K * l_series f X := by
  obtain ⟨J, D, E, M, hM, hD, hE, hmain⟩ := double_sum_parameters b
  have hlower := double_sum_lower J hf
  generalize J * J + J * J = N, J * J * J = cube at *
  refine ⟨nat_rat M * nat_rat M, D, nat_rat_mul M M ▸ nat_rat_nonneg _, fun X hX => ?_⟩
  have hupper := double_sum_upper (N := N) hf hbounded (by omega) hX
  replace hE := nat_rat_le hE
  replace hmain := nat_rat_le hmain
  simp only [nat_rat_mul] at hE
  replace hE := scale_le (nat_rat_nonneg b) (mul_recip_le (Nat.add_one_pos D) hE)
  simp only [nat_rat_add, nat_rat_mul, show nat_rat 1 = 1 from rfl, show nat_rat 2 = 2 from rfl,
    show nat_rat 6 = 6 from rfl] at hmain
  rw [← hM] at hupper
  clear hbounded hM hD hX
  grind only

end Wpcert
