import Wpcert.NumberTheory.Dirichlet.Valuation

/-! A rational stand-in for the binary logarithm on `1 .. X`.

Any weights on the primes give a function that turns products into sums. The estimates need
only that it is monotone up to `X`, which holds for weights close enough to the logarithms. -/

namespace Wpcert

def weighted_log (X : Nat) (w : Nat → Rat) (n : Nat) : Rat :=
  sum_to X fun p => w p * prime_exponent p n

def prime_weights (w : Nat → Rat) : Prop := ∀ p, w p = 0 ∨ nat_prime p ∧ 0 ≤ w p

structure log_weights (X : Nat) (w : Nat → Rat) : Prop where
  log_weights_prime : prime_weights w
  log_weights_range : 2 ≤ X
  log_weights_two : w 2 = 1
  log_weights_step : ∀ n, n < X → weighted_log X w n ≤ weighted_log X w (n + 1)

variable {X K n : Nat} {w : Nat → Rat}

/-! ## Additivity -/

theorem prime_weights_nonneg (hw : prime_weights w) (p : Nat) : 0 ≤ w p :=
  (hw p).elim (fun hzero => hzero ▸ Rat.le_refl) And.right

theorem weighted_log_nonneg (X n : Nat) (hw : prime_weights w) : 0 ≤ weighted_log X w n :=
  sum_to_nonneg fun p _ _ => Rat.mul_nonneg (prime_weights_nonneg hw p) (prime_exponent_nonneg p n)

theorem weighted_log_zero : weighted_log X w 0 = 0 := sum_to_zero fun _ _ _ => Rat.mul_zero _

theorem weighted_log_one (hw : prime_weights w) : weighted_log X w 1 = 0 := by
  refine sum_to_zero fun p _ _ => ?_
  rcases hw p with hzero | ⟨hp, _⟩
  · rw [hzero, Rat.zero_mul]
  · rw [prime_exponent_coprime (Nat.not_dvd_of_pos_of_lt Nat.one_pos (nat_prime_gt_one hp)),
      Rat.mul_zero]

theorem weighted_log_mul {q : Nat} (hw : prime_weights w) (hq : nat_prime q) (hX : q ≤ X)
    (hn : 0 < n) : weighted_log X w (q * n) = w q + weighted_log X w n := by
  have hlarge := nat_prime_gt_one hq
  rw [← sum_to_single (w q) (by omega) hX, weighted_log, weighted_log, ← sum_to_add]
  refine sum_to_ext fun p _ _ => ?_
  split
  next hsame => rw [hsame, prime_exponent_mul_same hlarge hn, Rat.mul_add, Rat.mul_one]
  next hother =>
    rcases hw p with hzero | ⟨hp, _⟩
    · simp only [hzero, Rat.zero_mul, Rat.zero_add]
    · rw [prime_exponent_mul_other hp hq hother hn, Rat.zero_add]

theorem weighted_log_sum (n : Nat) (f : Nat → Rat) :
    sum_to n (fun k => f k * weighted_log X w k)
      = sum_to X fun p => w p * sum_to n fun k => f k * prime_exponent p k := by
  simp only [weighted_log, ← sum_to_scale]
  rw [sum_to_swap]
  exact sum_to_ext fun p _ _ => sum_to_ext fun k _ _ => by grind only

theorem weighted_log_double (hw : log_weights X w) (hn : 0 < n) :
    weighted_log X w (2 * n) = 1 + weighted_log X w n := by
  rw [weighted_log_mul (q := 2) hw.log_weights_prime two_is_prime hw.log_weights_range hn,
    hw.log_weights_two]

theorem weighted_log_le {a b : Nat} (hw : log_weights X w) (hab : a ≤ b) (hX : b ≤ X) :
    weighted_log X w a ≤ weighted_log X w b := by
  induction hab with
  | refl => exact Rat.le_refl
  | step _ ih => exact Rat.le_trans (ih (Nat.le_of_lt hX)) (hw.log_weights_step _ hX)

/-! ## Existence -/

/-- `e` is `K` times the binary logarithm of `n`, up to a relative error of `1 / K`. -/
def scaled_log (K n e : Nat) : Prop := n ^ K ≤ 2 ^ e ∧ 2 ^ e ≤ n * n ^ K

theorem scaled_log_exists (K : Nat) (hn : 1 < n) : ∃ e, scaled_log K n e := by
  have hpos : 0 < n ^ K := Nat.pow_pos (by omega)
  have hdouble : 2 * n ^ K ≤ n * n ^ K := Nat.mul_le_mul_right _ hn
  have hhigh := Nat.lt_log2_self (n := n * n ^ K)
  exact ⟨(n * n ^ K).log2, by omega, Nat.log2_self_le (by omega)⟩

theorem scaled_log_mul {a b e f : Nat} (ha : scaled_log K a e) (hb : scaled_log K b f) :
    scaled_log K (a * b) (e + f) := by
  rw [scaled_log, Nat.mul_pow, Nat.pow_add, Nat.mul_mul_mul_comm a b]
  exact ⟨Nat.mul_le_mul ha.1 hb.1, Nat.mul_le_mul ha.2 hb.2⟩

theorem bernoulli_inequality (n K : Nat) : (n + K) * n ^ K ≤ n * (n + 1) ^ K := by
  induction K with
  | zero => exact Nat.le_refl _
  | succ K ih =>
    have hfactor : (n + (K + 1)) * n ≤ (n + K) * (n + 1) := by grind only
    rw [Nat.pow_succ', Nat.pow_succ, ← Nat.mul_assoc, ← Nat.mul_assoc]
    refine Nat.le_trans (Nat.mul_le_mul_right _ hfactor) ?_
    rw [Nat.mul_right_comm]
    exact Nat.mul_le_mul_right _ ih

theorem scaled_log_step {e f : Nat} (hn : 0 < n) (hK : n * n ≤ K) (he : scaled_log K n e)
    (hf : scaled_log K (n + 1) f) : e ≤ f := by
  refine (Nat.pow_le_pow_iff_right Nat.one_lt_two).1 (Nat.le_trans he.2 (Nat.le_trans ?_ hf.1))
  refine Nat.le_of_mul_le_mul_left (Nat.le_trans ?_ (bernoulli_inequality n K)) hn
  rw [← Nat.mul_assoc]
  exact Nat.mul_le_mul_right _ (by omega)

theorem scaled_logs_exist (K X : Nat) : ∃ e : Nat → Nat,
    ∀ p, (¬ nat_prime p → e p = 0) ∧ (nat_prime p → p < X → scaled_log K p (e p)) := by
  refine Classical.axiomOfChoice
    (r := fun p e => (¬ nat_prime p → e = 0) ∧ (nat_prime p → p < X → scaled_log K p e)) fun p => ?_
  by_cases hp : nat_prime p
  · obtain ⟨e, he⟩ := scaled_log_exists K (nat_prime_gt_one hp)
    exact ⟨e, absurd hp, fun _ _ => he⟩
  · exact ⟨0, fun _ => rfl, (absurd · hp)⟩

theorem weighted_log_scaled {c : Rat} (hw : prime_weights w)
    (hprimes : ∀ p, nat_prime p → p ≤ X → ∃ e, scaled_log K p e ∧ w p = c * nat_rat e)
    (n : Nat) (hn : 0 < n) (hX : n ≤ X) :
    ∃ e, scaled_log K n e ∧ weighted_log X w n = c * nat_rat e := by
  induction n using Nat.strongRecOn with | _ n ih
  obtain rfl | hlarge : n = 1 ∨ 1 < n := by omega
  · exact ⟨0, by simp [scaled_log], by rw [weighted_log_one hw, nat_rat_zero, Rat.mul_zero]⟩
  obtain ⟨p, k, hp, ⟨hk, hless⟩, rfl⟩ := nat_prime_factor hlarge
  have hpX : p ≤ X := Nat.le_trans (Nat.le_mul_of_pos_right p hk) hX
  obtain ⟨e, he, hwp⟩ := hprimes p hp hpX
  obtain ⟨f, hf, hwk⟩ := ih k hless hk (by omega)
  refine ⟨e + f, scaled_log_mul he hf, ?_⟩
  rw [weighted_log_mul hw hp hpX hk, hwp, hwk, nat_rat_add, Rat.mul_add]

theorem log_weights_exist (hX : 2 ≤ X) : ∃ w, log_weights X w := by
  obtain ⟨e, he⟩ := scaled_logs_exist (X * X) (X + 1)
  have hw : prime_weights fun p => recip (e 2) * nat_rat (e p) := fun p => by
    by_cases hp : nat_prime p
    · exact .inr ⟨hp, Rat.mul_nonneg (recip_nonneg _) (nat_rat_nonneg _)⟩
    · exact .inl (by simp only [(he p).1 hp, nat_rat_zero, Rat.mul_zero])
  refine ⟨_, hw, hX, ?_, fun n hless => ?_⟩
  · have htwo := (Nat.pow_le_pow_iff_right Nat.one_lt_two).1 ((he 2).2 two_is_prime (by omega)).1
    have := Nat.mul_le_mul hX hX
    rw [Rat.mul_comm, recip_cancel (by omega)]
  · rcases Nat.eq_zero_or_pos n with rfl | hn
    · rw [weighted_log_zero]
      exact weighted_log_nonneg X _ hw
    have hscaled := weighted_log_scaled (X := X) hw
      fun p hp hle => ⟨e p, (he p).2 hp (by omega), rfl⟩
    obtain ⟨x, hx, hlogx⟩ := hscaled n hn (by omega)
    obtain ⟨y, hy, hlogy⟩ := hscaled (n + 1) (by omega) hless
    rw [hlogx, hlogy]
    exact scale_le (recip_nonneg _)
      (nat_rat_le (scaled_log_step hn (Nat.mul_self_le_mul_self (by omega)) hx hy))

end Wpcert
