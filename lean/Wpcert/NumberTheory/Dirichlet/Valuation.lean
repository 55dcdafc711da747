import Wpcert.NumberTheory.Dirichlet.Sums

/-! The exponent of `p` in `n`, and its sums over `n` (the exponent of `p` in a factorial). -/

namespace Wpcert

def fuel_exponent : Nat → Nat → Nat → Rat
  | 0, _, _ => 0
  | fuel + 1, p, n => if p ∣ n then 1 + fuel_exponent fuel p (n / p) else 0

def prime_exponent (p n : Nat) : Rat := fuel_exponent n p n

variable {p n : Nat}

theorem fuel_exponent_enough {i j : Nat} (hp : 1 < p) (hn : 0 < n) (hi : n ≤ i) (hj : n ≤ j) :
    fuel_exponent i p n = fuel_exponent j p n := by
  induction i generalizing j n with
  | zero => omega
  | succ i ih =>
    obtain ⟨j, rfl⟩ : ∃ k, j = k + 1 := ⟨j - 1, by omega⟩
    refine ite_congr rfl (fun hdivide => ?_) fun _ => rfl
    have := quotient_half n hp
    rw [ih (j := j) (Nat.div_pos (Nat.le_of_dvd hn hdivide) (by omega)) (by omega) (by omega)]

theorem prime_exponent_nonneg (p n : Nat) : 0 ≤ prime_exponent p n := by
  suffices hall : ∀ fuel n, 0 ≤ fuel_exponent fuel p n from hall n n
  intro fuel
  induction fuel with
  | zero => exact fun _ => Rat.le_refl
  | succ fuel ih =>
    intro n
    rw [fuel_exponent]
    split
    · exact Rat.add_nonneg (by decide) (ih _)
    · exact Rat.le_refl

theorem prime_exponent_coprime (hn : ¬ p ∣ n) : prime_exponent p n = 0 := by
  cases n with
  | zero => rfl
  | succ n => exact if_neg hn

theorem prime_exponent_mul_same (hp : 1 < p) (hn : 0 < n) :
    prime_exponent p (p * n) = 1 + prime_exponent p n := by
  have hle : n ≤ p * n := Nat.le_mul_of_pos_left n (by omega)
  rw [prime_exponent, fuel_exponent_enough (j := p * n + 1) hp (by omega) (by omega) (by omega),
    fuel_exponent, if_pos (Nat.dvd_mul_right p n), Nat.mul_div_cancel_left n (by omega),
    fuel_exponent_enough hp hn hle (Nat.le_refl n), prime_exponent]

theorem prime_exponent_mul_other {q : Nat} (hp : nat_prime p) (hq : nat_prime q) (hother : p ≠ q)
    (hn : 0 < n) : prime_exponent p (q * n) = prime_exponent p n := by
  have hlarge := nat_prime_gt_one hp
  induction n using Nat.strongRecOn with | _ n ih
  by_cases hdivide : p ∣ n
  · obtain ⟨k, rfl⟩ := hdivide
    have hk : 0 < k := Nat.pos_of_mul_pos_left hn
    have : 2 * k ≤ p * k := Nat.mul_le_mul_right k hlarge
    rw [Nat.mul_left_comm, prime_exponent_mul_same hlarge hk, ← ih k (by omega) hk,
      prime_exponent_mul_same hlarge (Nat.mul_pos (Nat.lt_of_succ_lt (nat_prime_gt_one hq)) hk)]
  · rw [prime_exponent_coprime hdivide, prime_exponent_coprime]
    exact fun hproduct =>
      (nat_prime_divide_mul hp hproduct).elim (hother ∘ nat_prime_divide_prime hp hq) hdivide

/-- Only the multiples of `p` count. Iterating this takes the place of sums over prime powers. -/
theorem prime_exponent_sum (n : Nat) (f : Nat → Rat) (hp : 1 < p) :
    sum_to n (fun k => f k * prime_exponent p k)
      = sum_to (n / p) fun k => f (p * k) * (1 + prime_exponent p k) :=
  calc
    _ = sum_to n fun k => if p ∣ k then f k * prime_exponent p k else 0 := by
      refine sum_to_ext fun k _ _ => ?_
      split
      next => rfl
      next hcoprime => rw [prime_exponent_coprime hcoprime, Rat.mul_zero]
    _ = _ := by
      rw [sum_to_multiples]
      exact sum_to_ext fun k hk _ => by rw [prime_exponent_mul_same hp hk]

/-! ## Factorials -/

def factorial_exponent (p n : Nat) : Rat := sum_to n (prime_exponent p)

theorem factorial_exponent_nonneg (p n : Nat) : 0 ≤ factorial_exponent p n :=
  sum_to_nonneg fun k _ _ => prime_exponent_nonneg p k

theorem factorial_exponent_step (n : Nat) (hp : 1 < p) :
    factorial_exponent p n = nat_rat (n / p) + factorial_exponent p (n / p) := by
  simpa only [factorial_exponent, Rat.one_mul, sum_to_add, sum_to_const, Rat.mul_one]
    using prime_exponent_sum n (fun _ => 1) hp

theorem factorial_exponent_le (n : Nat) (hp : 1 < p) :
    factorial_exponent p n ≤ 2 * nat_rat (n / p) := by
  induction n using Nat.strongRecOn with | _ n ih
  rcases Nat.eq_zero_or_pos n with rfl | hn
  · simp [factorial_exponent, sum_to, nat_rat_zero]
  replace ih := ih (n / p) (Nat.div_lt_self hn hp)
  have hhalf := nat_rat_le (quotient_half (n / p) hp)
  rw [nat_rat_double] at hhalf
  rw [factorial_exponent_step n hp]
  grind only

theorem factorial_exponent_double {m : Nat} (hp : 1 < p) (hm : 2 * n ≤ m) :
    2 * factorial_exponent p n ≤ factorial_exponent p m := by
  induction n using Nat.strongRecOn generalizing m with | _ n ih
  rcases Nat.eq_zero_or_pos n with rfl | hn
  · exact (Rat.mul_zero 2).symm ▸ factorial_exponent_nonneg p m
  have hquotients : 2 * (n / p) ≤ m / p :=
    Nat.le_trans (Nat.mul_div_le_mul_div_assoc 2 n p) (Nat.div_le_div_right hm)
  replace ih := ih (n / p) (Nat.div_lt_self hn hp) hquotients
  replace hquotients := nat_rat_le hquotients
  rw [nat_rat_double] at hquotients
  rw [factorial_exponent_step n hp, factorial_exponent_step m hp]
  grind only

/-- A prime between `n` and `2 n` divides the central binomial coefficient. -/
theorem factorial_exponent_gap (hp : 1 < p) (hlow : n < p) (hhigh : p ≤ 2 * n) :
    1 + 2 * factorial_exponent p n ≤ factorial_exponent p (2 * n) := by
  have hsmall := factorial_exponent_le n hp
  rw [Nat.div_eq_of_lt hlow, nat_rat_zero] at hsmall
  have : 1 ≤ nat_rat (2 * n / p) := nat_rat_le (a := 1) (quotient_ge (by omega) (by omega))
  have := factorial_exponent_nonneg p (2 * n / p)
  rw [factorial_exponent_step (2 * n) hp]
  grind only

end Wpcert
