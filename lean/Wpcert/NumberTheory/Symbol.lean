import Wpcert.NumberTheory.Gauss
import Wpcert.NumberTheory.Roots

/-! The Legendre symbol: it is multiplicative, and tells the squares modulo a prime from the rest. -/

namespace Wpcert

/-- Defined by Euler's criterion. For `p = 2` it is 1 on the odd numbers, which are all squares. -/
def legendre (a p : Int) : Int :=
  if p ∣ a then 0 else if p ∣ a ^ ((p - 1) / 2).toNat - 1 then 1 else -1

theorem legendre_zero {p a : Int} (ha : p ∣ a) : legendre a p = 0 := if_pos ha

theorem legendre_unit {p a : Int} (ha : ¬ p ∣ a) : legendre a p = 1 ∨ legendre a p = -1 := by
  rw [legendre, if_neg ha]
  split <;> decide

theorem legendre_nonzero {p a : Int} (hnonzero : legendre a p ≠ 0) : ¬ p ∣ a :=
  fun ha => hnonzero (legendre_zero ha)

theorem legendre_range (p a : Int) : -1 ≤ legendre a p ∧ legendre a p ≤ 1 := by
  unfold legendre
  repeat' split
  all_goals decide

theorem legendre_modulo_two (a : Int) : legendre a 2 = a % 2 := by
  rw [legendre, show ((2 - 1 : Int) / 2).toNat = 0 by decide, Int.pow_zero]
  omega

theorem prime_two_or_half {p : Int} (hp : is_prime p) : p = 2 ∨ ∃ h : Nat, p = 2 * h + 1 ∧ 0 < h :=
  (prime_two_or_odd hp).imp_right fun _ => ⟨(p / 2).toNat, by have := hp.1; omega⟩

/-! ## Euler's criterion -/

theorem euler_criterion {p : Int} {h : Nat} (a : Int) (hp : is_prime p) (hodd : p = 2 * h + 1) :
    p ∣ a ^ h - legendre a p := by
  have hlarge := hp.1
  rw [legendre, show ((p - 1) / 2).toNat = h by omega]
  split
  next ha =>
    rw [Int.sub_zero, show h = h - 1 + 1 by omega, Int.pow_succ]
    exact Int.dvd_mul_of_dvd_right ha
  next ha =>
    have hgauss := gauss_lemma hp hodd ha
    split
    next hone => exact hone
    next hone =>
      rcases parity_sign_cases (int_sum (fun i => 2 * (a * i) / p) h) with hsign | hsign
      · exact absurd (hsign ▸ hgauss) hone
      · exact hsign ▸ hgauss

theorem legendre_unique {p a s : Int} {h : Nat} (hp : is_prime p) (hodd : p = 2 * h + 1)
    (hs : -1 ≤ s ∧ s ≤ 1) (hpower : p ∣ a ^ h - s) : legendre a p = s := by
  have hlarge := hp.1
  have hrange := legendre_range p a
  exact Int.eq_of_sub_eq_zero
    (divide_small (divide_combination 1 (-1) hpower (euler_criterion a hp hodd) (by omega)) (by omega))

theorem power_congruent {p a b : Int} (n : Nat) (hab : p ∣ a - b) : p ∣ a ^ n - b ^ n := by
  induction n with
  | zero => simp
  | succ n ih =>
    rw [Int.pow_succ, Int.pow_succ]
    generalize a ^ n = x, b ^ n = y at ih ⊢
    exact divide_combination a y ih hab (by grobner)

theorem legendre_congruent {p a b : Int} (hp : is_prime p) (hab : p ∣ a - b) :
    legendre a p = legendre b p := by
  rcases prime_two_or_half hp with rfl | ⟨h, hodd, _⟩
  · rw [legendre_modulo_two, legendre_modulo_two]
    omega
  · exact legendre_unique hp hodd (legendre_range p b)
      (divide_combination 1 1 (power_congruent h hab) (euler_criterion b hp hodd) (by omega))

theorem legendre_mul {p : Int} (a b : Int) (hp : is_prime p) :
    legendre (a * b) p = legendre a p * legendre b p := by
  rcases prime_two_or_half hp with rfl | ⟨h, hodd, _⟩
  · simp only [legendre_modulo_two]
    rw [Int.mul_emod]
    rcases Int.emod_two_eq a with ha | ha <;> rw [ha] <;> omega
  · refine legendre_unique hp hodd ?_ (divide_combination (b ^ h) (legendre a p)
      (euler_criterion a hp hodd) (euler_criterion b hp hodd) ?_)
    · have ha := legendre_range p a
      have hb := legendre_range p b
      have hcases : legendre a p = -1 ∨ legendre a p = 0 ∨ legendre a p = 1 := by omega
      rcases hcases with hvalue | hvalue | hvalue <;> rw [hvalue] <;> omega
    · rw [Int.mul_pow]
      generalize a ^ h = x, b ^ h = y
      grobner

/-! ## Squares -/

theorem legendre_square {p x : Int} (hp : is_prime p) (hx : ¬ p ∣ x) : legendre (x * x) p = 1 := by
  rw [legendre_mul x x hp]
  rcases legendre_unit hx with hvalue | hvalue <;> rw [hvalue] <;> rfl

theorem legendre_one {p : Int} (hp : is_prime p) : legendre 1 p = 1 :=
  legendre_square hp (prime_not_divide_one hp)

theorem legendre_mul_square {p x : Int} (a : Int) (hp : is_prime p) (hx : ¬ p ∣ x) :
    legendre (a * (x * x)) p = legendre a p := by
  rw [legendre_mul _ _ hp, legendre_square hp hx, Int.mul_one]

/-- Otherwise `a` and the squares of 1..h would be h+1 solutions of x^h = 1. -/
theorem legendre_square_root {p a : Int} (hp : is_prime p) (ha : legendre a p = 1) :
    ∃ x, p ∣ x * x - a := by
  rcases prime_two_or_half hp with rfl | ⟨h, hodd, hh⟩
  · rw [legendre_modulo_two] at ha
    exact ⟨1, by omega⟩
  refine Classical.byContradiction fun hnone =>
    roots_of_unity_bound (fun i => if i = 0 then a else i * i) hp hh ?_ ?_
  · intro i hi hsmall
    split
    · exact ha ▸ euler_criterion a hp hodd
    · exact legendre_square (x := i) hp (not_divide_small (by omega)) ▸ euler_criterion _ hp hodd
  · intro i j hi hij hj
    rw [if_neg (show j ≠ 0 by omega)]
    split
    · exact fun hroot => hnone ⟨j, hroot⟩
    · rw [show j * j - i * i = (j - i) * (j + i) by grobner]
      exact prime_not_divide_mul hp (not_divide_small (by omega)) (not_divide_small (by omega))

theorem nonresidue_exists {p : Int} (hp : is_prime p) (hnot_two : p ≠ 2) : ∃ a, legendre a p = -1 := by
  obtain ⟨h, hodd, hh⟩ := (prime_two_or_half hp).resolve_left hnot_two
  refine Classical.byContradiction fun hnone => roots_of_unity_bound (fun i => i + 1) hp hh ?_ ?_
  · intro i hi hsmall
    have heuler := euler_criterion (i + 1) hp hodd
    rcases legendre_unit (p := p) (a := i + 1) (not_divide_small (by omega)) with hsquare | hother
    · rwa [hsquare] at heuler
    · exact absurd ⟨_, hother⟩ hnone
  · exact fun i j _ _ _ => not_divide_small (by omega)

/-- The form x^2 - c y^2 has only the trivial zero modulo `p` when `c` is not a square. -/
theorem nonresidue_divide {p c : Int} (x y : Int) (hp : is_prime p) (hc : legendre c p = -1)
    (hform : p ∣ x * x - c * (y * y)) : p ∣ x ∧ p ∣ y := by
  have hy : p ∣ y := Classical.byContradiction fun hy => by
    have hsymbols := legendre_congruent hp hform
    rw [legendre_mul_square c hp hy, hc] at hsymbols
    by_cases hx : p ∣ x
    · exact absurd (hsymbols ▸ legendre_zero (Int.dvd_mul_of_dvd_left hx)) (by decide)
    · exact absurd (hsymbols ▸ legendre_square hp hx) (by decide)
  exact ⟨prime_divide_square hp (divide_combination 1 (c * y) hform hy (by grobner)), hy⟩

end Wpcert
