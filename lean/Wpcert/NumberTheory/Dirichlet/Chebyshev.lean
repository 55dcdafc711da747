import Wpcert.NumberTheory.Dirichlet.Logarithm

/-! Estimates of Chebyshev and Mertens for the primes up to a power of two. -/

namespace Wpcert

variable {X J j n : Nat} {w : Nat → Rat}

/-! ## The logarithm of a factorial -/

theorem log_factorial_by_primes (n : Nat) :
    sum_to n (weighted_log X w) = sum_to X fun p => w p * factorial_exponent p n :=
  (sum_to_swap ..).trans (sum_to_ext fun _ _ _ => sum_to_scale ..)

theorem log_factorial_double (hw : log_weights X w) (hX : 2 * n ≤ X) :
    nat_rat n ≤ sum_to (2 * n) (weighted_log X w) - 2 * sum_to n (weighted_log X w) ∧
    sum_to (2 * n) (weighted_log X w) - 2 * sum_to n (weighted_log X w) ≤ 2 * nat_rat n := by
  induction n with
  | zero => simp [sum_to, nat_rat_zero, Rat.sub_self]
  | succ n ih =>
    have heven := weighted_log_double hw (Nat.add_one_pos n)
    have hlow := weighted_log_le (a := n + 1) (b := 2 * n + 1) hw (by omega) (by omega)
    have hhigh := weighted_log_le (a := 2 * n + 1) hw (by omega) hX
    replace ih := ih (by omega)
    rw [show 2 * (n + 1) = 2 * n + 1 + 1 from rfl] at heven hhigh ⊢
    simp only [sum_to, nat_rat_succ]
    grind only

theorem log_factorial_lower (hw : log_weights X w) (hX : 2 ^ j ≤ X) :
    nat_rat j * nat_rat (2 ^ j) ≤ 2 * sum_to (2 ^ j) (weighted_log X w) := by
  induction j with
  | zero => simp [sum_to, nat_rat_zero, weighted_log_one hw.log_weights_prime, Rat.add_zero]
  | succ j ih =>
    rw [Nat.pow_succ'] at hX ⊢
    generalize 2 ^ j = n at *
    replace ih := ih (by omega)
    have := (log_factorial_double hw hX).1
    rw [nat_rat_succ, nat_rat_double]
    grind only

/-! ## Chebyshev's upper bound -/

theorem weight_sum_double (hw : log_weights X w) (hX : 2 * n ≤ X) :
    sum_to (2 * n) w ≤ sum_to n w + 2 * nat_rat n := by
  suffices sum_to (2 * n) w + 2 * sum_to n (weighted_log X w)
      ≤ sum_to n w + sum_to (2 * n) (weighted_log X w) by
    have := (log_factorial_double hw hX).2
    grind only
  rw [log_factorial_by_primes, log_factorial_by_primes, ← sum_to_truncate w hX,
    ← sum_to_truncate (a := n) (b := X) w (by omega), ← sum_to_scale, ← sum_to_add, ← sum_to_add]
  refine sum_to_le fun p _ _ => ?_
  rcases hw.log_weights_prime p with hzero | ⟨hp, hnonneg⟩
  · simp [hzero]
  by_cases hgap : n < p ∧ p ≤ 2 * n
  · have := scale_le hnonneg (factorial_exponent_gap (nat_prime_gt_one hp) hgap.1 hgap.2)
    grind only
  · have := scale_le hnonneg (factorial_exponent_double (nat_prime_gt_one hp) (Nat.le_refl (2 * n)))
    grind only

theorem chebyshev_bound (hw : log_weights X w) (hX : 2 ^ j ≤ X) :
    sum_to (2 ^ j) w ≤ 2 * nat_rat (2 ^ j) := by
  induction j with
  | zero =>
    have hzero := (hw.log_weights_prime 1).resolve_right
      fun hone => Nat.lt_irrefl 1 (nat_prime_gt_one hone.1)
    simp only [Nat.pow_zero, sum_to, Nat.zero_add, hzero]
    decide +kernel
  | succ j ih =>
    rw [Nat.pow_succ'] at hX ⊢
    generalize 2 ^ j = n at *
    replace ih := ih (by omega)
    have := weight_sum_double hw hX
    rw [nat_rat_double]
    grind only

/-! ## The sum of `w p / p` diverges -/

theorem mertens_lower_bound (hw : log_weights (2 ^ J) w) :
    nat_rat J ≤ 4 * sum_to (2 ^ J) fun p => w p * recip p := by
  have hlower := log_factorial_lower hw (Nat.le_refl _)
  refine Rat.le_of_mul_le_mul_right ?_ (nat_rat_pos (Nat.two_pow_pos J))
  generalize 2 ^ J = X at *
  suffices sum_to X (weighted_log X w) ≤ 2 * nat_rat X * sum_to X fun p => w p * recip p by
    grind only
  rw [log_factorial_by_primes, ← sum_to_scale]
  refine sum_to_le fun p hpos _ => ?_
  rcases hw.log_weights_prime p with hzero | ⟨hp, hnonneg⟩
  · simp [hzero]
  have := scale_le hnonneg (factorial_exponent_le X (nat_prime_gt_one hp))
  have := scale_le hnonneg (quotient_le_recip X hpos)
  grind only

/-! ## The sum of `w p / p^2` converges -/

def log_variation (X : Nat) (w : Nat → Rat) (n : Nat) : Rat :=
  sum_to n fun k => (weighted_log X w k - weighted_log X w (k - 1)) * recip k

theorem log_variation_between {a b : Nat} (hw : log_weights X w) (ha : 0 < a) (hab : a ≤ b)
    (hX : b ≤ X) : log_variation X w b
      ≤ log_variation X w a + (weighted_log X w b - weighted_log X w a) * recip a := by
  induction hab with
  | refl => grind only
  | @step b hab ih =>
    replace ih := ih (Nat.le_of_lt hX)
    have := scale_le ((Rat.le_iff_sub_nonneg ..).1 (hw.log_weights_step b hX))
      (recip_le (b := b + 1) ha (Nat.le_succ_of_le hab))
    simp only [log_variation, sum_to, Nat.succ_eq_add_one, Nat.add_sub_cancel] at ih ⊢
    grind only

theorem log_variation_bound (hw : log_weights X w) (hX : 2 ^ j ≤ X) :
    log_variation X w (2 ^ j) ≤ 2 - 2 * recip (2 ^ j) := by
  induction j with
  | zero =>
    simp only [Nat.pow_zero, log_variation, sum_to, Nat.zero_add, Nat.sub_self, weighted_log_zero,
      weighted_log_one hw.log_weights_prime]
    decide +kernel
  | succ j ih =>
    have hpos := Nat.two_pow_pos j
    rw [Nat.pow_succ'] at hX ⊢
    generalize 2 ^ j = n at *
    replace ih := ih (by omega)
    have hblock := log_variation_between hw hpos (by omega) hX
    rw [weighted_log_double hw hpos] at hblock
    rw [recip_mul, recip_two]
    grind only

theorem recip_square_le (n : Nat) :
    recip (n + 1) * recip (n + 1) ≤ 2 * (recip (n + 1) - recip (n + 1 + 1)) := by
  have hdifference : recip (n + 1) - recip (n + 1 + 1) = recip (n + 1) * recip (n + 1 + 1) := by
    have hfirst := recip_cancel (Nat.add_one_pos n)
    have hsecond := recip_cancel (Nat.add_one_pos (n + 1))
    rw [nat_rat_succ] at hsecond
    grind only
  have hle := scale_le (recip_nonneg (n + 1))
    (recip_le (a := n + 1 + 1) (b := 2 * (n + 1)) (by omega) (by omega))
  rw [recip_mul, recip_two] at hle
  rw [hdifference]
  clear hdifference
  grind only

theorem log_square_sum (X n : Nat) (hw : prime_weights w) :
    sum_to n (fun k => weighted_log X w k * (recip k * recip k))
      ≤ 2 * (log_variation X w n - weighted_log X w n * recip (n + 1)) := by
  induction n with
  | zero => simp [log_variation, sum_to, weighted_log_zero, Rat.sub_self]
  | succ n ih =>
    have := scale_le (weighted_log_nonneg X (n + 1) hw) (recip_square_le n)
    simp only [log_variation, sum_to, Nat.add_sub_cancel] at ih ⊢
    grind only

theorem weight_le_log {p : Nat} (hw : prime_weights w) (hX : p ≤ X) : w p ≤ weighted_log X w p := by
  rcases hw p with hzero | ⟨hp, _⟩
  · exact hzero ▸ weighted_log_nonneg X p hw
  have hlog := weighted_log_mul hw hp hX Nat.one_pos
  rw [Nat.mul_one, weighted_log_one hw, Rat.add_zero] at hlog
  exact hlog ▸ Rat.le_refl

theorem weight_square_sum (hw : log_weights (2 ^ J) w) :
    sum_to (2 ^ J) (fun p => w p * (recip p * recip p)) ≤ 4 := by
  have hvariation := log_variation_bound hw (Nat.le_refl _)
  generalize 2 ^ J = X at *
  have hprime := hw.log_weights_prime
  refine Rat.le_trans (sum_to_le fun p _ hp => Rat.mul_le_mul_of_nonneg_right
    (weight_le_log hprime hp) (recip_mul p p ▸ recip_nonneg _)) ?_
  refine Rat.le_trans (log_square_sum X X hprime) ?_
  have := recip_nonneg X
  have := Rat.mul_nonneg (weighted_log_nonneg X X hprime) (recip_nonneg (X + 1))
  grind only

end Wpcert
