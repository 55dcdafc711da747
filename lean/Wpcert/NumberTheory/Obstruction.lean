import Wpcert.NumberTheory.Symbol

/-! The form x^2 - a y^2 - b z^2, and when it cannot take the value d^4 - ab n^4. -/

namespace Wpcert

/-- The form takes the value `m` at a rational point, whose denominator is `w`. -/
def form_represents (a b m : Int) : Prop :=
  ∃ x y z w, w ≠ 0 ∧ m * (w * w) = x * x - a * (y * y) - b * (z * z)

def robinson_value (a b n d : Int) : Int := d * d * (d * d) - a * b * (n * n * (n * n))

/-- In every integer solution, a factor `q^2` of `w` forces a factor `q` on the rest. -/
def form_descends (a b q : Int) : Prop :=
  ∀ x y z k w, x * x + a * b * (k * k) = w * w + a * (y * y) + b * (z * z) → q * q ∣ w →
    q ∣ x ∧ q ∣ y ∧ q ∣ z ∧ q ∣ k

theorem form_descends_swap {a b q : Int} (hdescends : form_descends a b q) : form_descends b a q := by
  intro x y z k w hequation hw
  obtain ⟨hx, hz, hy, hk⟩ := hdescends x z y k w (by rw [Int.mul_comm a b]; omega) hw
  exact ⟨hx, hy, hz, hk⟩

theorem form_descends_nonresidue {a b : Int} (ha : is_prime a) (hb : legendre b a = -1) :
    form_descends a b a := by
  rintro x y z k _ hequation ⟨w, rfl⟩
  have hlarge := ha.1
  obtain ⟨⟨x, rfl⟩, ⟨z, rfl⟩⟩ :=
    nonresidue_divide x z ha hb ⟨w * w * a * a * a + y * y - b * (k * k), by grobner⟩
  obtain ⟨hy, hk⟩ := nonresidue_divide y k ha hb
    ⟨x * x - b * (z * z) - w * w * a * a, Int.eq_of_mul_eq_mul_left (a := a) (by omega) (by grobner)⟩
  exact ⟨Int.dvd_mul_right a x, hy, Int.dvd_mul_right a z, hk⟩

theorem square_modulo_sixteen (x : Int) :
    ∃ t, x * x = 8 * t + 1 ∨ 2 ∣ x ∧ (x * x = 16 * t ∨ x * x = 16 * t + 4) := by
  obtain ⟨q, rfl | rfl | rfl | rfl⟩ :
    ∃ q, x = 4 * q ∨ x = 4 * q + 1 ∨ x = 4 * q + 2 ∨ x = 4 * q + 3 := ⟨x / 4, by omega⟩
  · exact ⟨q * q, .inr ⟨by omega, .inl (by grobner)⟩⟩
  · exact ⟨2 * q * q + q, .inl (by grobner)⟩
  · exact ⟨q * q + q, .inr ⟨by omega, .inr (by grobner)⟩⟩
  · exact ⟨2 * q * q + 3 * q + 1, .inl (by grobner)⟩

theorem form_descends_two : form_descends 2 5 2 := by
  rintro x y z k _ hequation ⟨v, rfl⟩
  rw [show 2 * 2 * v * (2 * 2 * v) = 16 * (v * v) by grobner] at hequation
  obtain ⟨tx, hx | ⟨ex, hx⟩⟩ := square_modulo_sixteen x <;>
  obtain ⟨ty, hy | ⟨ey, hy⟩⟩ := square_modulo_sixteen y <;>
  obtain ⟨tz, hz | ⟨ez, hz⟩⟩ := square_modulo_sixteen z <;>
  obtain ⟨tk, hk | ⟨ek, hk⟩⟩ := square_modulo_sixteen k <;>
  first | exact ⟨ex, ey, ez, ek⟩ | (exfalso; omega)

theorem robinson_value_obstructed {a b q n d : Int} (hq : is_prime q)
    (hdescends : form_descends a b q) (hd : q ∣ d) (hn : ¬ q ∣ n) :
    ¬ form_represents a b (robinson_value a b n d) := by
  intro ⟨x, y, z, w, hw, hequation⟩
  have hnonzero : q ≠ 0 := by have := hq.1; omega
  induction w using magnitude_induction generalizing x y z with | step w ih
  obtain ⟨⟨x, rfl⟩, ⟨y, rfl⟩, ⟨z, rfl⟩, hk⟩ := hdescends x y z (n * n * w) (d * d * w)
    (by unfold robinson_value at hequation; grobner) (Int.dvd_mul_of_dvd_left (Int.mul_dvd_mul hd hd))
  obtain ⟨w, rfl⟩ := (prime_divide_mul hq hk).resolve_left (prime_not_divide_mul hq hn hn)
  have hsmaller : w ≠ 0 := fun hzero => hw (by rw [hzero, Int.mul_zero])
  exact ih w (magnitude_lt_mul hq.1 hsmaller) x y z hsmaller
    (Int.eq_of_mul_eq_mul_left (Int.mul_ne_zero hnonzero hnonzero) (by grobner))

end Wpcert
