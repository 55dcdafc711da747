import Wpcert.NumberTheory.Prime

/-! Small facts about naturals, their reciprocals and two-sided bounds, for the estimates that
lead to Dirichlet's theorem. -/

namespace Wpcert

/-! ## Division and primes in the naturals -/

theorem quotient_bounds (n : Nat) {d : Nat} (hd : 0 < d) : d * (n / d) ≤ n ∧ n < d * (n / d + 1) :=
  ⟨Nat.mul_div_le n d, Nat.lt_mul_div_succ n hd⟩

theorem quotient_ge {n d q : Nat} (hd : 0 < d) (hq : d * q ≤ n) : q ≤ n / d :=
  (Nat.le_div_iff_mul_le hd).2 (Nat.mul_comm d q ▸ hq)

theorem quotient_half (n : Nat) {d : Nat} (hd : 1 < d) : 2 * (n / d) ≤ n :=
  Nat.le_trans (Nat.mul_le_mul_right _ hd) (Nat.mul_div_le n d)

theorem quotient_succ (n d : Nat) :
    n + 1 = d * (n / d + 1) ∧ (n + 1) / d = n / d + 1 ∨ ¬ d ∣ n + 1 ∧ (n + 1) / d = n / d := by
  by_cases hdivide : d ∣ n + 1
  · refine .inl ⟨?_, Nat.succ_div_of_dvd hdivide⟩
    rw [← Nat.succ_div_of_dvd hdivide, Nat.mul_div_cancel' hdivide]
  · exact .inr ⟨hdivide, Nat.succ_div_of_not_dvd hdivide⟩

def nat_prime (p : Nat) : Prop := is_prime p

theorem nat_prime_gt_one {p : Nat} (hp : nat_prime p) : 1 < p := by
  have := hp.1
  omega

theorem nat_prime_divide_mul {p a b : Nat} (hp : nat_prime p) (hab : p ∣ a * b) :
    p ∣ a ∨ p ∣ b := by
  simp only [← Int.natCast_dvd_natCast, Int.natCast_mul] at hab ⊢
  apply prime_divide_mul <;> assumption

theorem nat_prime_divide_prime {p q : Nat} (hp : nat_prime p) (hq : nat_prime q)
    (hdivide : p ∣ q) : p = q := by
  have := nat_prime_gt_one hp
  have := hq.2 p (by omega) (Int.natCast_dvd_natCast.2 hdivide)
  omega

theorem nat_prime_factor {n : Nat} (hn : 1 < n) :
    ∃ p k, nat_prime p ∧ (0 < k ∧ k < n) ∧ n = p * k := by
  obtain ⟨p, hp, hdivide⟩ := prime_divisor_exists (n := n) (by omega)
  obtain ⟨p, rfl⟩ := Int.eq_ofNat_of_zero_le (a := p) (by have := hp.1; omega)
  obtain ⟨k, rfl⟩ := Int.natCast_dvd_natCast.1 hdivide
  have hk : 0 < k := Nat.pos_of_mul_pos_left (a := p) (by omega)
  have : 2 * k ≤ p * k := Nat.mul_le_mul_right k (nat_prime_gt_one hp)
  exact ⟨p, k, hp, by omega, rfl⟩

/-! ## Products of inequalities -/

theorem scale_le {c x y : Rat} (hc : 0 ≤ c) (hle : x ≤ y) : c * x ≤ c * y :=
  Rat.mul_le_mul_of_nonneg_left hle hc

/-- `|x| ≤ c`, in the form that linear arithmetic reads. -/
def abs_le (x c : Rat) : Prop := -c ≤ x ∧ x ≤ c

theorem abs_le_mul {x y c d : Rat} (hx : abs_le x c) (hy : abs_le y d) :
    abs_le (x * y) (c * d) := by
  unfold abs_le at *
  have hminus : 0 ≤ c - x := by grind
  have hplus : 0 ≤ c + x := by grind
  have := scale_le hminus hy.1
  have := scale_le hminus hy.2
  have := scale_le hplus hy.1
  have := scale_le hplus hy.2
  grind

theorem abs_le_scale {k x c : Rat} (hk : 0 ≤ k) (hx : abs_le x c) : abs_le (k * x) (k * c) :=
  abs_le_mul ⟨by grind, Rat.le_refl⟩ hx

theorem abs_le_cancel {k x c : Rat} (hk : 1 ≤ k) (hproduct : abs_le (k * x) c) : abs_le x c := by
  have hexcess : 0 ≤ k - 1 := by grind
  unfold abs_le at *
  rcases Rat.le_total (a := 0) (b := x) with hx | hx <;> have := scale_le hexcess hx <;> grind

/-! ## Naturals as rationals -/

def nat_rat (n : Nat) : Rat := n

theorem nat_rat_zero : nat_rat 0 = 0 := rfl

theorem nat_rat_add (a b : Nat) : nat_rat (a + b) = nat_rat a + nat_rat b := Rat.natCast_add a b

theorem nat_rat_mul (a b : Nat) : nat_rat (a * b) = nat_rat a * nat_rat b := Rat.natCast_mul a b

theorem nat_rat_succ (n : Nat) : nat_rat (n + 1) = nat_rat n + 1 := nat_rat_add n 1

theorem nat_rat_double (n : Nat) : nat_rat (2 * n) = 2 * nat_rat n := nat_rat_mul 2 n

theorem nat_rat_le {a b : Nat} (hle : a ≤ b) : nat_rat a ≤ nat_rat b :=
  Rat.natCast_le_natCast.2 hle

theorem nat_rat_nonneg (n : Nat) : 0 ≤ nat_rat n := Rat.natCast_nonneg

theorem nat_rat_pos {n : Nat} (hn : 0 < n) : 0 < nat_rat n := Rat.natCast_pos.2 hn

theorem nat_rat_unbounded (x : Rat) : ∃ n, x < nat_rat n := by
  refine ⟨x.floor.toNat + 1, ?_⟩
  rw [nat_rat, ← Rat.intCast_natCast, ← Rat.floor_lt_iff]
  omega

/-! ## Reciprocals -/

def recip (n : Nat) : Rat := (nat_rat n)⁻¹

theorem recip_one : recip 1 = 1 := by decide +kernel

theorem recip_two : recip 2 = 1 / 2 := by decide +kernel

theorem recip_nonneg : ∀ n, 0 ≤ recip n
  | 0 => by decide +kernel
  | n + 1 => Rat.le_of_lt (Rat.inv_pos.2 (nat_rat_pos n.succ_pos))

theorem recip_cancel {n : Nat} (hn : 0 < n) : nat_rat n * recip n = 1 :=
  Rat.mul_inv_cancel _ (Rat.ne_of_lt (nat_rat_pos hn)).symm

theorem recip_mul (a b : Nat) : recip (a * b) = recip a * recip b := by
  rw [recip, nat_rat_mul, Rat.inv_mul_rev, Rat.mul_comm, recip, recip]

theorem mul_recip_le {x y : Rat} {n : Nat} (hn : 0 < n) (hle : x ≤ nat_rat n * y) :
    x * recip n ≤ y := by
  refine Rat.le_of_mul_le_mul_left ?_ (nat_rat_pos hn)
  rwa [Rat.mul_comm x, ← Rat.mul_assoc, recip_cancel hn, Rat.one_mul]

theorem le_mul_recip {x y : Rat} {n : Nat} (hn : 0 < n) (hle : nat_rat n * x ≤ y) :
    x ≤ y * recip n := by
  refine Rat.le_of_mul_le_mul_left ?_ (nat_rat_pos hn)
  rwa [Rat.mul_comm y, ← Rat.mul_assoc, recip_cancel hn, Rat.one_mul]

theorem recip_le {a b : Nat} (ha : 0 < a) (hab : a ≤ b) : recip b ≤ recip a := by
  rw [← Rat.one_mul (recip a)]
  refine le_mul_recip ha (mul_recip_le (by omega) ?_)
  rw [Rat.mul_one]
  exact nat_rat_le hab

theorem quotient_le_recip (n : Nat) {d : Nat} (hd : 0 < d) :
    nat_rat (n / d) ≤ nat_rat n * recip d :=
  le_mul_recip hd (nat_rat_mul .. ▸ nat_rat_le (Nat.mul_div_le n d))

end Wpcert
