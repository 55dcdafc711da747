import Wpcert.NumberTheory.Dirichlet.Sums

/-! Completely multiplicative functions with values -1, 0 and 1. The partial sums of a periodic
one are bounded as soon as it takes the value -1. -/

namespace Wpcert

structure sign_function (f : Nat → Rat) : Prop where
  sign_function_one : f 1 = 1
  sign_function_mul : ∀ a b, f (a * b) = f a * f b
  sign_function_values : ∀ n, f n = -1 ∨ f n = 0 ∨ f n = 1

variable {f : Nat → Rat} {a m : Nat}

theorem sign_function_abs_le (hf : sign_function f) (n : Nat) : abs_le (f n) 1 := by
  have := hf.sign_function_values n
  grind only [abs_le]

def has_period (f : Nat → Rat) (m : Nat) : Prop := ∀ n, f (m + n) = f n

theorem has_period_mod (hperiod : has_period f m) (n : Nat) : f (n % m) = f n := by
  suffices hmultiple : ∀ q, f (m * q + n % m) = f (n % m) by
    rw [← hmultiple (n / m), Nat.div_add_mod]
  intro q
  induction q with
  | zero => rw [Nat.mul_zero, Nat.zero_add]
  | succ q ih => rw [Nat.mul_succ, Nat.add_comm _ m, Nat.add_assoc, hperiod, ih]

/-- A factor of the period at which `f` does not vanish can be cancelled. -/
theorem coprime_period_exists (hf : sign_function f) (ha : f a = -1) (hm : 0 < m)
    (hperiod : has_period f m) : ∃ m', 0 < m' ∧ has_period f m' ∧ Nat.gcd m' a = 1 := by
  induction m using Nat.strongRecOn with | _ m ih
  by_cases hcoprime : Nat.gcd m a = 1
  · exact ⟨m, hm, hperiod, hcoprime⟩
  obtain ⟨⟨m', hm'⟩, ⟨a', ha'⟩⟩ := Nat.gcd_dvd m a
  have hpos := Nat.gcd_pos_of_pos_left a hm
  generalize Nat.gcd m a = g at *
  subst hm' ha'
  have : 2 * m' ≤ g * m' := Nat.mul_le_mul_right m' (by omega)
  have hm' : 0 < m' := Nat.pos_of_mul_pos_left hm
  refine ih m' (by omega) hm' fun n => ?_
  have hscaled := hperiod (g * n)
  simp only [← Nat.mul_add, hf.sign_function_mul] at hscaled ha
  clear ih
  grind only

theorem mul_mod_injective {i j : Nat} (hcoprime : Nat.gcd m a = 1) (hi : 0 < i) (hij : i < j)
    (hj : j ≤ m) : a * i % m ≠ a * j % m := by
  intro hsame
  have hdivide := Nat.dvd_of_mod_eq_zero (Nat.sub_mod_eq_zero_of_mod_eq hsame.symm)
  rw [← Nat.mul_sub] at hdivide
  have := Nat.le_of_dvd (by omega) (Nat.Coprime.dvd_of_dvd_mul_left hcoprime hdivide)
  omega

/-- Multiplying by `a` permutes the residues and flips every sign. -/
theorem period_sum_zero (hf : sign_function f) (ha : f a = -1) (hm : 0 < m)
    (hperiod : has_period f m) (hcoprime : Nat.gcd m a = 1) : sum_to m f = 0 := by
  have hshift n : sum_to n (fun k => f (k - 1)) + f n = sum_to n f + f 0 := by
    induction n <;> simp only [sum_to, Nat.add_sub_cancel] <;> grind only
  have hsigned s (hs : abs_le s 1) : 0 ≤ s * sum_to m f := by
    have hle := sum_to_injection (n := m) (m := m) (fun k => a * k % m + 1)
      (fun k => 1 + s * f (k - 1)) (fun k => ⟨Nat.succ_pos _, Nat.mod_lt _ hm⟩)
      (fun i j hi hij hj hsame => mul_mod_injective hcoprime hi hij hj (Nat.succ.inj hsame))
      (fun k => by have := (abs_le_mul hs (sign_function_abs_le hf (k - 1))).1; grind only)
    have hsame : sum_to m (fun k => f (k - 1)) = sum_to m f := by
      have := hshift m
      have : f m = f 0 := hperiod 0
      grind only
    simp only [Nat.add_sub_cancel, has_period_mod hperiod, hf.sign_function_mul, ha, sum_to_add,
      sum_to_scale, hsame] at hle
    grind only
  have := hsigned 1 (by grind only [abs_le])
  have := hsigned (-1) (by grind only [abs_le])
  grind only

theorem partial_sums_bounded (hf : sign_function f) (ha : f a = -1) (hm : 0 < m)
    (hperiod : has_period f m) : ∃ b, ∀ n, abs_le (sum_to n f) (nat_rat b) := by
  obtain ⟨b, hb, hperiod', hcoprime⟩ := coprime_period_exists hf ha hm hperiod
  refine ⟨b, fun n => ?_⟩
  induction n using Nat.strongRecOn with | _ n ih
  rcases Nat.le_total n b with hshort | hlong
  · have hsum := sum_to_abs_le (n := n) fun k _ _ => sign_function_abs_le hf k
    rw [sum_to_const] at hsum
    have := nat_rat_le hshort
    clear ih
    grind only [abs_le]
  · obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le hlong
    rw [sum_to_split, period_sum_zero hf ha hb hperiod' hcoprime, Rat.zero_add,
      sum_to_ext fun k _ _ => hperiod' k]
    exact ih k (by omega)

end Wpcert
