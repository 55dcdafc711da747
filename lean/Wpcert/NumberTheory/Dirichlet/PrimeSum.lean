import Wpcert.NumberTheory.Dirichlet.NonVanishing
import Wpcert.NumberTheory.Dirichlet.Chebyshev

/-! The sum of `f p * log p / p` over the primes is bounded, for a sign function `f` with bounded
partial sums.

The sum of `f n * log n / n` is bounded. Expanding `log n` over the primes shows that it is,
up to a bounded error, the sum over the primes times a series that stays away from zero. -/

namespace Wpcert

def prime_sum (X : Nat) (w f : Nat → Rat) : Rat := sum_to X fun p => f p * (w p * recip p)

variable {f w : Nat → Rat} {B : Rat} {p X : Nat}

/-! ## The share of one prime -/

def exponent_series (f : Nat → Rat) (p n : Nat) : Rat :=
  sum_to n fun k => f k * recip k * prime_exponent p k

theorem exponent_series_step (n : Nat) (hf : sign_function f) (hp : 1 < p) :
    exponent_series f p n
      = recip p * (f p * (l_series f (n / p) + exponent_series f p (n / p))) := by
  unfold exponent_series l_series
  rw [prime_exponent_sum n (fun k => f k * recip k) hp, ← sum_to_add, ← sum_to_scale,
    ← sum_to_scale]
  refine sum_to_ext fun k _ _ => ?_
  rw [recip_mul, hf.sign_function_mul]
  grind only

theorem exponent_series_bound (n : Nat) (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) B) (hp : 1 < p) :
    abs_le (exponent_series f p n) (recip p * (4 * B)) := by
  have hB : 0 ≤ B := (hbounded 0).2
  induction n using Nat.strongRecOn with | _ n ih
  rcases Nat.eq_zero_or_pos n with rfl | hn
  · have := Rat.mul_nonneg hB (recip_nonneg p)
    rw [exponent_series, sum_to]
    clear ih hbounded
    grind only [abs_le]
  rw [exponent_series_step n hf hp, ← Rat.one_mul (4 * B)]
  refine abs_le_scale (recip_nonneg p) (abs_le_mul (sign_function_abs_le hf p) ?_)
  replace ih := ih (n / p) (Nat.div_lt_self hn hp)
  have hseries := l_series_tail hbounded (Nat.zero_le (n / p))
  have hhalf := scale_le hB (recip_le Nat.two_pos hp)
  rw [show l_series f 0 = 0 from rfl, recip_one] at hseries
  rw [recip_two] at hhalf
  clear hbounded
  grind only [abs_le]

theorem exponent_series_estimate (hf : sign_function f) (hbounded : ∀ n, abs_le (sum_to n f) B)
    (hp : 1 < p) (hX : 0 < X) :
    abs_le (exponent_series f p X - f p * recip p * l_series f X)
      (2 * B * recip X + 4 * B * (recip p * recip p)) := by
  have hB : 0 ≤ B := (hbounded 0).2
  have herror : abs_le (l_series f (X / p) + exponent_series f p (X / p) - l_series f X)
      (2 * B * recip (X / p + 1) + recip p * (4 * B)) := by
    have := l_series_tail hbounded (Nat.div_le_self X p)
    have := exponent_series_bound (X / p) hf hbounded hp
    clear hbounded
    grind only [abs_le]
  replace herror := abs_le_scale (recip_nonneg p) (abs_le_mul (sign_function_abs_le hf p) herror)
  have hsmall := scale_le hB (recip_le hX (Nat.le_of_lt (quotient_bounds X (d := p) (by omega)).2))
  rw [recip_mul] at hsmall
  rw [exponent_series_step X hf hp]
  clear hbounded
  grind only [abs_le]

/-! ## The sum of `f n * log n / n`, in two ways -/

def log_series (X : Nat) (w f : Nat → Rat) (n : Nat) : Rat :=
  sum_to n fun k => f k * recip k * weighted_log X w k

theorem log_series_by_parts {n : Nat} (hw : log_weights X w)
    (hbounded : ∀ n, abs_le (sum_to n f) B) (hX : n ≤ X) :
    abs_le (log_series X w f n + weighted_log X w n * (l_series f X - l_series f n))
      (2 * B * log_variation X w n) := by
  induction n with
  | zero => simp [abs_le, log_series, log_variation, sum_to, weighted_log_zero, Rat.add_zero]
  | succ n ih =>
    replace ih := ih (Nat.le_of_lt hX)
    have hstep := abs_le_scale ((Rat.le_iff_sub_nonneg ..).1 (hw.log_weights_step n hX))
      (l_series_tail hbounded (Nat.le_of_lt hX))
    simp only [abs_le, log_series, log_variation, l_series, sum_to, Nat.add_sub_cancel]
      at ih hstep ⊢
    clear hbounded
    grind only

theorem log_series_by_primes (hw : log_weights X w) (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) B) :
    abs_le (log_series X w f X + -l_series f X * prime_sum X w f)
      (2 * B * recip X * sum_to X w + 4 * B * sum_to X fun p => w p * (recip p * recip p)) := by
  rw [log_series, prime_sum, weighted_log_sum X fun k => f k * recip k, ← sum_to_scale,
    ← sum_to_scale, ← sum_to_scale, ← sum_to_add, ← sum_to_add]
  refine sum_to_abs_le fun p hpos hX => ?_
  rcases hw.log_weights_prime p with hzero | ⟨hp, hnonneg⟩
  · simp [abs_le, hzero, Rat.add_zero]
  have hterm := abs_le_scale hnonneg
    (exponent_series_estimate (X := X) hf hbounded (nat_prime_gt_one hp) (by omega))
  rw [← exponent_series]
  clear hbounded
  grind only [abs_le]

theorem prime_sum_times_series {J : Nat} (hw : log_weights (2 ^ J) w) (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) B) :
    abs_le (l_series f (2 ^ J) * prime_sum (2 ^ J) w f) (24 * B) := by
  have hB : 0 ≤ B := (hbounded 0).2
  have hparts := log_series_by_parts hw hbounded (Nat.le_refl _)
  have hprimes := log_series_by_primes hw hf hbounded
  have hvariation := scale_le hB (log_variation_bound hw (Nat.le_refl _))
  have hrecip := Rat.mul_nonneg hB (recip_nonneg (2 ^ J))
  have hsquares := scale_le hB (weight_square_sum hw)
  have hchebyshev := scale_le hB <| mul_recip_le (y := 2) (Nat.two_pow_pos J)
    (Rat.mul_comm 2 _ ▸ chebyshev_bound hw (Nat.le_refl _))
  clear hbounded
  generalize 2 ^ J = X at *
  grind only [abs_le]

theorem prime_sum_bounded {b : Nat} (hf : sign_function f)
    (hbounded : ∀ n, abs_le (sum_to n f) (nat_rat b)) :
    ∃ C J0, ∀ J w, J0 ≤ J → log_weights (2 ^ J) w → abs_le (prime_sum (2 ^ J) w f) C := by
  obtain ⟨K, D, hK, hpositive⟩ := l_series_positive hf hbounded
  refine ⟨K * (24 * nat_rat b), D, fun J w hJ hw => ?_⟩
  apply abs_le_cancel (hpositive (2 ^ J) (Nat.le_trans hJ (Nat.le_of_lt Nat.lt_two_pow_self)))
  rw [Rat.mul_assoc]
  exact abs_le_scale hK (prime_sum_times_series hw hf hbounded)

end Wpcert
