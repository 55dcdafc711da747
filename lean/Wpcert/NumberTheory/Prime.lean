/-! Divisibility and primes in the integers: Euclid's lemma and factorisation. -/

namespace Wpcert

/-! ## Divisibility -/

theorem divide_multiple {d x z : Int} (u : Int) (hx : d ∣ x) (hz : z = u * x) : d ∣ z :=
  hz ▸ Int.dvd_mul_of_dvd_right hx

theorem divide_combination {d x y z : Int} (u v : Int) (hx : d ∣ x) (hy : d ∣ y)
    (hz : z = u * x + v * y) : d ∣ z :=
  hz ▸ Int.dvd_add (Int.dvd_mul_of_dvd_right hx) (Int.dvd_mul_of_dvd_right hy)

theorem divide_small {d x : Int} (hx : d ∣ x) (hsmall : -d < x ∧ x < d) : x = 0 :=
  Int.eq_zero_of_dvd_of_natAbs_lt_natAbs hx (by omega)

theorem coprime_divide_cancel {a b n : Int} (hcoprime : Int.gcd a b = 1) (h : a ∣ b * n) :
    a ∣ n := by
  simpa [hcoprime] using Int.dvd_gcd_mul_iff_dvd_mul.mpr h

theorem coprime_divide_mul {a b n : Int} (hcoprime : Int.gcd a b = 1) (ha : a ∣ n) (hb : b ∣ n) :
    a * b ∣ n := by
  obtain ⟨k, rfl⟩ := hb
  rw [Int.mul_comm a b]
  exact Int.mul_dvd_mul_left b (coprime_divide_cancel hcoprime ha)

/-! ## Primes -/

def is_prime (p : Int) : Prop :=
  1 < p ∧ ∀ d, 0 < d → d ∣ p → d = 1 ∨ d = p

theorem prime_gt_one {p : Int} (hp : is_prime p) : 1 < p := hp.1

theorem two_is_prime : is_prime 2 := by
  refine ⟨by decide, fun d hd hdivide => ?_⟩
  have := Int.le_of_dvd (by decide) hdivide
  omega

theorem prime_two_or_odd {p : Int} (hp : is_prime p) : p = 2 ∨ p % 2 = 1 := by
  have := hp.2 2
  omega

theorem prime_not_divide_one {p : Int} (hp : is_prime p) : ¬ p ∣ 1 :=
  fun hdivide => Int.not_le.mpr hp.1 (Int.le_of_dvd (by decide) hdivide)

theorem prime_divide_prime {p q : Int} (hp : is_prime p) (hq : is_prime q) (hdivide : p ∣ q) :
    p = q := by
  have hlarge := hp.1
  have := hq.2 p (by omega) hdivide
  omega

theorem prime_coprime {p a : Int} (hp : is_prime p) (ha : ¬ p ∣ a) : Int.gcd p a = 1 := by
  have hlarge := hp.1
  have hpositive := Int.gcd_pos_of_ne_zero_left (a := p) a (by omega)
  rcases hp.2 (Int.gcd p a) (by omega) (Int.gcd_dvd_left p a) with hone | hall
  · omega
  · exact absurd (hall ▸ Int.gcd_dvd_right p a) ha

/-- Euclid's lemma. -/
theorem prime_divide_mul {p a b : Int} (hp : is_prime p) (hab : p ∣ a * b) : p ∣ a ∨ p ∣ b := by
  by_cases ha : p ∣ a
  · exact .inl ha
  · exact .inr (coprime_divide_cancel (prime_coprime hp ha) hab)

theorem prime_divide_square {p a : Int} (hp : is_prime p) (ha : p ∣ a * a) : p ∣ a :=
  (prime_divide_mul hp ha).elim id id

theorem prime_not_divide_mul {p a b : Int} (hp : is_prime p) (ha : ¬ p ∣ a) (hb : ¬ p ∣ b) :
    ¬ p ∣ a * b :=
  fun hab => (prime_divide_mul hp hab).elim ha hb

private theorem bezout (m n : Nat) : ∃ u v : Int, (Nat.gcd m n : Int) = m * u + n * v := by
  induction m, n using Nat.gcd.induction with
  | H0 n => exact ⟨0, 1, by simp⟩
  | H1 m n _ ih =>
    obtain ⟨u, v, h⟩ := ih
    refine ⟨v - n / m * u, u, ?_⟩
    rw [Nat.gcd_rec, h, Int.natCast_emod, Int.emod_def]
    grobner

theorem prime_inverse {p a : Int} (hp : is_prime p) (ha : ¬ p ∣ a) : ∃ u, p ∣ a * u - 1 := by
  obtain ⟨v, u, h⟩ := bezout p.natAbs a.natAbs
  rw [← Int.gcd_eq_natAbs_gcd_natAbs, prime_coprime hp ha, ← Int.mul_sign_self p,
    ← Int.mul_sign_self a] at h
  exact ⟨a.sign * u, -(p.sign * v), by grobner⟩

/-! ## Factorisation -/

/-- Strong induction on the absolute value. -/
theorem magnitude_induction {P : Int → Prop}
    (step : ∀ n, (∀ m : Int, m.natAbs < n.natAbs → P m) → P n) (n : Int) : P n :=
  step n fun m _ => magnitude_induction step m
termination_by n.natAbs

theorem magnitude_lt_mul {p n : Int} (hp : 1 < p) (hn : n ≠ 0) : n.natAbs < (p * n).natAbs := by
  have := Nat.mul_le_mul_right n.natAbs (show 2 ≤ p.natAbs by omega)
  rw [Int.natAbs_mul]
  omega

theorem prime_divisor_exists {n : Int} (hn : 1 < n) : ∃ p, is_prime p ∧ p ∣ n := by
  induction n using magnitude_induction with | step n ih
  by_cases hproper : ∃ d, 1 < d ∧ d < n ∧ d ∣ n
  · obtain ⟨d, hd, hless, hdn⟩ := hproper
    obtain ⟨p, hp, hpd⟩ := ih d (by omega) hd
    exact ⟨p, hp, Int.dvd_trans hpd hdn⟩
  · refine ⟨n, ⟨hn, fun d hd hdn => ?_⟩, Int.dvd_refl n⟩
    have hle := Int.le_of_dvd (by omega) hdn
    have : ¬ (1 < d ∧ d < n) := fun h => hproper ⟨d, h.1, h.2, hdn⟩
    omega

/-- Every positive integer is a product of primes. -/
theorem prime_induction {P : Int → Prop} (one : P 1)
    (step : ∀ p n, is_prime p → 0 < n → P n → P (p * n)) (n : Int) (hn : 0 < n) : P n := by
  induction n using magnitude_induction with | step n ih
  by_cases hone : n = 1
  · exact hone ▸ one
  obtain ⟨p, hp, m, rfl⟩ := prime_divisor_exists (n := n) (by omega)
  have hlarge := hp.1
  have hm : 0 < m := Int.pos_of_mul_pos_right hn (by omega)
  exact step p m hp hm (ih m (magnitude_lt_mul hlarge (by omega)) hm)

end Wpcert
