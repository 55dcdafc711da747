import Wpcert.NumberTheory.Prime
import Wpcert.NumberTheory.Counting

/-! Gauss's lemma: modulo a prime 2h+1, the h-th power of a unit is a sign that can be counted. -/

namespace Wpcert

/-- The power (-1)^n. -/
def parity_sign (n : Int) : Int := 1 - 2 * (n % 2)

theorem parity_sign_cases (n : Int) : parity_sign n = 1 ∨ parity_sign n = -1 := by
  unfold parity_sign
  omega

theorem parity_sign_add (m n : Int) : parity_sign (m + n) = parity_sign m * parity_sign n := by
  unfold parity_sign
  rcases Int.emod_two_eq m with hm | hm <;> rw [hm] <;> omega

/-- The distance from `x` to the nearest multiple of `p`. -/
def folded_residue (p x : Int) : Int := if 2 * (x % p) < p then x % p else p - x % p

theorem folded_residue_congruent {p : Int} (x : Int) (hp : 0 < p) :
    p ∣ x - parity_sign (2 * x / p) * folded_residue p x := by
  have hdivision := Int.mul_ediv_add_emod x p
  have hlow := Int.emod_nonneg x (show p ≠ 0 by omega)
  have hhigh := Int.emod_lt_of_pos x hp
  unfold folded_residue parity_sign
  generalize x / p = q, x % p = r at *
  split
  · have hquotient : 2 * x / p = 2 * q := (Int.ediv_eq_iff_of_pos hp).mpr (by grind)
    rw [hquotient, show 2 * q % 2 = 0 by omega]
    exact ⟨q, by omega⟩
  · have hquotient : 2 * x / p = 2 * q + 1 := (Int.ediv_eq_iff_of_pos hp).mpr (by grind)
    rw [hquotient, show (2 * q + 1) % 2 = 1 by omega]
    exact ⟨q + 1, by rw [Int.mul_add]; omega⟩

theorem folded_residue_range {p h x : Int} (hodd : p = 2 * h + 1) (hp : 0 < p) (hx : ¬ p ∣ x) :
    1 ≤ folded_residue p x ∧ folded_residue p x ≤ h := by
  rw [Int.dvd_iff_emod_eq_zero] at hx
  have hlow := Int.emod_nonneg x (show p ≠ 0 by omega)
  have hhigh := Int.emod_lt_of_pos x hp
  unfold folded_residue
  omega

theorem folded_residue_equal {p x y : Int} (hp : 0 < p)
    (hequal : folded_residue p x = folded_residue p y) : p ∣ y - x ∨ p ∣ y + x := by
  have hx := folded_residue_congruent x hp
  have hy := folded_residue_congruent y hp
  rcases parity_sign_cases (2 * x / p) with hs | hs <;>
    rcases parity_sign_cases (2 * y / p) with ht | ht <;> rw [hs] at hx <;> rw [ht] at hy
  · exact .inl (divide_combination (-1) 1 hx hy (by omega))
  · exact .inr (divide_combination 1 1 hx hy (by omega))
  · exact .inr (divide_combination 1 1 hx hy (by omega))
  · exact .inl (divide_combination (-1) 1 hx hy (by omega))

theorem not_divide_small {p x : Int} (hx : 0 < x ∧ x < p) : ¬ p ∣ x :=
  fun hdivide => Int.not_le.mpr hx.2 (Int.le_of_dvd hx.1 hdivide)

theorem prime_not_divide_factorial {p : Int} {n : Nat} (hp : is_prime p) (hn : n < p) :
    ¬ p ∣ int_product (fun i => i) n := by
  induction n with
  | zero => exact prime_not_divide_one hp
  | succ n ih =>
    exact prime_not_divide_mul hp (ih (by omega)) (not_divide_small (x := n + 1) (by omega))

theorem folded_product_congruent {p : Int} (a : Int) (n : Nat) (hp : 0 < p) :
    p ∣ a ^ n * int_product (fun i => i) n
      - parity_sign (int_sum (fun i => 2 * (a * i) / p) n)
        * int_product (fun i => folded_residue p (a * i)) n := by
  induction n with
  | zero => exact ⟨0, by simp [int_product, int_sum, parity_sign]⟩
  | succ n ih =>
    simp only [int_sum, int_product, Int.pow_succ, parity_sign_add]
    generalize parity_sign (int_sum _ n) = sign, a ^ n = power,
      int_product (fun i => folded_residue p (a * i)) n = folded at ih ⊢
    exact divide_combination (a * (n + 1)) (sign * folded) ih
      (folded_residue_congruent (a * (n + 1)) hp) (by grobner)

theorem gauss_lemma {p a : Int} {h : Nat} (hp : is_prime p) (hodd : p = 2 * h + 1) (ha : ¬ p ∣ a) :
    p ∣ a ^ h - parity_sign (int_sum (fun i => 2 * (a * i) / p) h) := by
  have hpositive : 0 < p := by omega
  have hunit (i : Int) (hi : 0 < i ∧ i < p) := prime_not_divide_mul hp ha (not_divide_small hi)
  have hproduct := folded_product_congruent a h hpositive
  rw [int_product_reorder (fun i => folded_residue p (a * i)) (fun i => i), ← Int.sub_mul] at hproduct
  · exact (prime_divide_mul hp hproduct).resolve_right (prime_not_divide_factorial hp (by omega))
  · exact fun i _ _ => folded_residue_range hodd hpositive (hunit i (by omega))
  · intro i j hi hij hj hequal
    rcases folded_residue_equal hpositive hequal with hdifference | hsum
    · exact hunit (j - i) (by omega) (by rwa [Int.mul_sub])
    · exact hunit (j + i) (by omega) (by rwa [Int.mul_add])

end Wpcert
