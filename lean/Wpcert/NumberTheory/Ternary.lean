import Wpcert.NumberTheory.Squarefree

/-! Legendre's theorem on p x^2 + b y^2 = c z^2, for a prime `p`. -/

namespace Wpcert

private theorem square_nonneg (x : Int) : 0 ≤ x * x := by
  rw [← Int.natAbs_mul_self]
  omega

theorem square_root_bound {n : Int} (hn : 0 ≤ n) :
    ∃ A, 0 < A ∧ n < A * A ∧ ∀ x, -A < x ∧ x < A → x * x ≤ n := by
  have hroot (m : Nat) : ∃ r : Nat, r * r ≤ m ∧ m < (r + 1) * (r + 1) := by
    induction m with
    | zero => exact ⟨0, by decide⟩
    | succ m ih =>
      obtain ⟨r, hr⟩ := ih
      have hnext := Nat.mul_self_lt_mul_self (Nat.lt_add_one (r + 1))
      by_cases hsame : m + 1 < (r + 1) * (r + 1)
      · exact ⟨r, by omega⟩
      · exact ⟨r + 1, by omega⟩
  obtain ⟨r, hlow, hhigh⟩ := hroot n.toNat
  refine ⟨(r + 1 : Nat), by omega, by rw [← Int.natCast_mul]; omega, fun x hx => ?_⟩
  have hsmall := Nat.mul_self_le_mul_self (show x.natAbs ≤ r by omega)
  rw [← Int.natAbs_mul_self]
  omega

/-- The box with sides sqrt(bc), sqrt(ac) and sqrt(ab) has more than abc points. -/
theorem balanced_solution_exists {a b c : Int} (u v w : Int) (ha : 0 < a) (hb : 0 < b) (hc : 0 < c) :
    ∃ x y z, a * (b * c) ∣ u * x + v * y + w * z ∧ ¬ (x = 0 ∧ y = 0 ∧ z = 0) ∧
      x * x ≤ b * c ∧ y * y ≤ a * c ∧ z * z ≤ a * b := by
  have hbc := Int.mul_pos hb hc
  have hac := Int.mul_pos ha hc
  have hab := Int.mul_pos ha hb
  obtain ⟨A, hA, hAlarge, hAsmall⟩ := square_root_bound (Int.le_of_lt hbc)
  obtain ⟨B, hB, hBlarge, hBsmall⟩ := square_root_bound (Int.le_of_lt hac)
  obtain ⟨C, hC, hClarge, hCsmall⟩ := square_root_bound (Int.le_of_lt hab)
  have htwo := Int.mul_lt_mul hAlarge (Int.le_of_lt hBlarge) hac (square_nonneg A)
  have hthree := Int.mul_lt_mul htwo (Int.le_of_lt hClarge) hab
    (Int.mul_nonneg (square_nonneg A) (square_nonneg B))
  have hbox : a * (b * c) < A * B * C := Int.not_le.mp fun hle => Int.not_le.mpr hthree <|
    calc A * A * (B * B) * (C * C) = A * B * C * (A * B * C) := by ac_rfl
      _ ≤ a * (b * c) * (a * (b * c)) :=
        Int.mul_self_le_mul_self (Int.le_of_lt (Int.mul_pos (Int.mul_pos hA hB) hC)) hle
      _ = b * c * (a * c) * (a * b) := by ac_rfl
  obtain ⟨x, y, z, hlinear, hnonzero, hx, hy, hz⟩ :=
    small_solution_exists u v w hA hB (Int.mul_pos ha hbc) hbox
  exact ⟨x, y, z, hlinear, hnonzero, hAsmall x hx, hBsmall y hy, hCsmall z hz⟩

/-- Modulo each coefficient the form has a linear factor, and one congruence modulo abc
makes all three vanish. -/
theorem ternary_small_multiple {a b c : Int} (ha : 0 < a) (hb : 0 < b) (hc : 0 < c)
    (habc : Int.gcd a (b * c) = 1) (hbc : Int.gcd b c = 1) :
    square_ratio b c a → square_ratio a c b → square_ratio a (-b) c →
    ∃ x y z, a * (b * c) ∣ a * (x * x) + b * (y * y) - c * (z * z) ∧
      ¬ (x = 0 ∧ y = 0 ∧ z = 0) ∧ x * x ≤ b * c ∧ y * y ≤ a * c ∧ z * z ≤ a * b := by
  intro ⟨r, hr⟩ ⟨s, hs⟩ ⟨t, ht⟩
  obtain ⟨x, y, z, ⟨k, hk⟩, hsmall⟩ :=
    balanced_solution_exists (a * c + a * b) (b * c - a * b * t) (-b * c * r - a * c * s) ha hb hc
  refine ⟨x, y, z, ?_, hsmall⟩
  clear hsmall
  have hfirst : a ∣ y - r * z := coprime_divide_cancel habc
    ⟨k * b * c - c * (x - s * z) - b * (x - t * y), by grobner⟩
  have ⟨j, hj⟩ := hfirst
  have hrest : c * (x - s * z) + b * (x - t * y) = (k - j) * (b * c) :=
    Int.eq_of_mul_eq_mul_left (Int.ne_of_gt ha) (by grobner)
  clear hk hj
  have hsecond : b ∣ x - s * z := coprime_divide_cancel hbc ⟨(k - j) * c - (x - t * y), by grobner⟩
  have hthird : c ∣ x - t * y :=
    coprime_divide_cancel (Int.gcd_comm b c ▸ hbc) ⟨(k - j) * b - (x - s * z), by grobner⟩
  clear hrest
  have hfactor {m u v q f g : Int} (hq : m ∣ f * (q * q) - g) (huv : m ∣ u - q * v) :
      m ∣ f * (u * u) - g * (v * v) :=
    divide_combination (v * v) (f * (u + q * v)) hq huv (by grobner)
  refine coprime_divide_mul habc ?_ (coprime_divide_mul hbc ?_ ?_)
  · exact divide_combination (x * x) 1 (Int.dvd_refl a) (hfactor hr hfirst) (by grobner)
  · exact divide_combination (y * y) 1 (Int.dvd_refl b) (hfactor hs hsecond) (by grobner)
  · exact divide_combination (-z * z) 1 (Int.dvd_refl c) (hfactor ht hthird) (by grobner)

theorem prime_multiple_not_square {p c : Int} (x : Int) (hp : is_prime p) (hc : ¬ p ∣ c) :
    x * x ≠ p * c := by
  intro hequal
  obtain ⟨k, rfl⟩ := prime_divide_square hp ⟨c, hequal⟩
  have hlarge := hp.1
  exact hc ⟨k * k, Int.eq_of_mul_eq_mul_left (a := p) (by omega) (by grobner)⟩

theorem small_multiple_cases {a b c X Y Z k : Int} (ha : 0 < a) (hb : 0 < b) (hc : 0 < c)
    (hX : 0 ≤ X ∧ X ≤ b * c) (hY : 0 ≤ Y ∧ Y < a * c) (hZ : 0 ≤ Z ∧ Z < a * b)
    (hk : a * X + b * Y - c * Z = a * (b * c) * k) : k = 0 ∨ k = 1 := by
  have hX0 := Int.mul_nonneg (Int.le_of_lt ha) hX.1
  have hY0 := Int.mul_nonneg (Int.le_of_lt hb) hY.1
  have hZ0 := Int.mul_nonneg (Int.le_of_lt hc) hZ.1
  have hXtop := Int.mul_le_mul_of_nonneg_left hX.2 (Int.le_of_lt ha)
  have hYtop := Int.mul_lt_mul_of_pos_left hY.2 hb
  have hZtop := Int.mul_lt_mul_of_pos_left hZ.2 hc
  rw [show b * (a * c) = a * (b * c) by ac_rfl] at hYtop
  rw [show c * (a * b) = a * (b * c) by ac_rfl] at hZtop
  generalize a * (b * c) = m at *
  have hlow : -1 < k := Int.lt_of_mul_lt_mul_left (a := m) (by omega) (by omega)
  have hhigh : k < 2 := Int.lt_of_mul_lt_mul_left (a := m) (by omega) (by omega)
  omega

theorem positive_form_zero {a b x y : Int} (ha : 0 < a) (hb : 0 < b)
    (hzero : a * (x * x) + b * (y * y) = 0) : x = 0 ∧ y = 0 := by
  have hx := Int.mul_nonneg (Int.le_of_lt ha) (square_nonneg x)
  have hy := Int.mul_nonneg (Int.le_of_lt hb) (square_nonneg y)
  have hboth : a * (x * x) = 0 ∧ b * (y * y) = 0 := by omega
  simp only [Int.mul_eq_zero] at hboth
  omega

theorem legendre_theorem {p b c : Int} (hp : is_prime p) (hb : 0 < b) (hc : 0 < c)
    (hpb : ¬ p ∣ b) (hpc : ¬ p ∣ c) (hbc : Int.gcd b c = 1)
    (hr : square_ratio b c p) (hs : square_ratio p c b) (ht : square_ratio p (-b) c) :
    ∃ x y z, z ≠ 0 ∧ p * (x * x) + b * (y * y) = c * (z * z) := by
  have hpositive : 0 < p := by have := hp.1; omega
  obtain ⟨x, y, z, ⟨k, hk⟩, hnonzero, hx, hy, hz⟩ := ternary_small_multiple hpositive hb hc
    (prime_coprime hp (prime_not_divide_mul hp hpb hpc)) hbc hr hs ht
  have hy_strict := Int.lt_iff_le_and_ne.mpr ⟨hy, prime_multiple_not_square y hp hpc⟩
  have hz_strict := Int.lt_iff_le_and_ne.mpr ⟨hz, prime_multiple_not_square z hp hpb⟩
  rcases small_multiple_cases hpositive hb hc ⟨square_nonneg x, hx⟩ ⟨square_nonneg y, hy_strict⟩
    ⟨square_nonneg z, hz_strict⟩ hk with rfl | rfl
  · refine ⟨x, y, z, fun hzero => ?_, by omega⟩
    have hxy := positive_form_zero (x := x) (y := y) hpositive hb (by simpa [hzero] using hk)
    exact hnonzero ⟨hxy.1, hxy.2, hzero⟩
  · clear hnonzero
    refine ⟨x * z + b * y, y * z - p * x, z * z + p * b, ?_, by grobner⟩
    have := square_nonneg z
    omega

end Wpcert
