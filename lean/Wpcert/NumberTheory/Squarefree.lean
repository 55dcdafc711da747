import Wpcert.NumberTheory.Symbol

/-! Squarefree numbers, and quadratic congruences modulo them. -/

namespace Wpcert

def squarefree (m : Int) : Prop := ∀ p, is_prime p → ¬ p * p ∣ m

theorem squarefree_divisor {m n : Int} (hmn : m ∣ n) (hn : squarefree n) : squarefree m :=
  fun p hp hm => hn p hp (Int.dvd_trans hm hmn)

theorem squarefree_part {n : Int} (hn : 0 < n) : ∃ m s, 0 < m ∧ squarefree m ∧ n = m * (s * s) := by
  induction n using magnitude_induction with | step n ih
  by_cases hsquare : ∃ p, is_prime p ∧ p * p ∣ n
  · obtain ⟨p, ⟨hp, _⟩, k, rfl⟩ := hsquare
    have hlarge : 1 < p * p := Int.mul_self_lt_mul_self (a := 1) (by decide) hp
    have hk : 0 < k := Int.pos_of_mul_pos_right hn (by omega)
    obtain ⟨m, s, hm, hfree, rfl⟩ := ih k (magnitude_lt_mul hlarge (by omega)) hk
    exact ⟨m, s * p, hm, hfree, by grobner⟩
  · exact ⟨n, 1, hn, fun p hp hdivide => hsquare ⟨p, hp, hdivide⟩, by omega⟩

/-- A prime with exponent one keeps a product from being a square. -/
theorem prime_times_square {p c x z : Int} (hp : is_prime p) (hc : ¬ p ∣ c)
    (hequal : p * (x * x) = c * (z * z)) : x = 0 := by
  have hnonzero : p ≠ 0 := by have := hp.1; omega
  induction x using magnitude_induction generalizing z with | step x ih
  obtain ⟨z, rfl⟩ := prime_divide_square hp ((prime_divide_mul hp ⟨_, hequal.symm⟩).resolve_left hc)
  have hx : x * x = p * (c * (z * z)) := Int.eq_of_mul_eq_mul_left hnonzero (by grobner)
  obtain ⟨x, rfl⟩ := prime_divide_square hp ⟨_, hx⟩
  have hzero : x = 0 := Classical.byContradiction fun hother => hother <|
    ih x (magnitude_lt_mul hp.1 hother) (z := z) (Int.eq_of_mul_eq_mul_left hnonzero (by grobner))
  rw [hzero, Int.mul_zero]

/-- The congruence a r^2 = c has a solution modulo `m`. -/
def square_ratio (a c m : Int) : Prop := ∃ r, m ∣ a * (r * r) - c

theorem square_ratio_one (a c : Int) : square_ratio a c 1 := ⟨0, Int.one_dvd _⟩

theorem square_ratio_prime {a c p : Int} (hp : is_prime p) (ha : ¬ p ∣ a)
    (hsame : legendre c p = legendre a p) : square_ratio a c p := by
  obtain ⟨x, hx⟩ := legendre_square_root (a := a * c) hp (by
    rw [legendre_mul _ _ hp, hsame, ← legendre_mul _ _ hp, legendre_square hp ha])
  obtain ⟨u, hu⟩ := prime_inverse hp ha
  exact ⟨x * u, divide_combination (a * u * u) (c * (a * u + 1)) hx hu (by grobner)⟩

/-- Chinese remainders, one prime at a time. -/
theorem prime_remainders {p n : Int} (s t : Int) (hp : is_prime p) (hn : ¬ p ∣ n) :
    ∃ r, p ∣ r - s ∧ n ∣ r - t := by
  obtain ⟨u, hu⟩ := prime_inverse hp hn
  exact ⟨t + n * u * (s - t), divide_multiple (s - t) hu (by grobner), u * (s - t), by grobner⟩

theorem square_ratio_squarefree {a c m : Int} (hm : 0 < m) :
    squarefree m → (∀ p, is_prime p → p ∣ m → square_ratio a c p) → square_ratio a c m := by
  revert m
  refine @prime_induction _ (fun _ _ => square_ratio_one a c) fun p n hp _ ih hfree hlocal => ?_
  have hnew : ¬ p ∣ n := fun hdivide => hfree p hp (Int.mul_dvd_mul_left p hdivide)
  obtain ⟨s, hs⟩ := hlocal p hp (Int.dvd_mul_right p n)
  obtain ⟨t, ht⟩ := ih (squarefree_divisor (Int.dvd_mul_left p n) hfree)
    fun q hq hdivide => hlocal q hq (Int.dvd_mul_of_dvd_right hdivide)
  obtain ⟨r, hrs, hrt⟩ := prime_remainders s t hp hnew
  exact ⟨r, coprime_divide_mul (prime_coprime hp hnew)
    (divide_combination 1 (a * (r + s)) hs hrs (by grobner))
    (divide_combination 1 (a * (r + t)) ht hrt (by grobner))⟩

end Wpcert
