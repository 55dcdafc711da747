import Wpcert.NumberTheory.Reciprocity
import Wpcert.NumberTheory.Ternary
import Wpcert.NumberTheory.Prescribed
import Wpcert.NumberTheory.Obstruction

/-! When the form x^2 - a y^2 - b z^2 does take the value d^4 - ab n^4. -/

namespace Wpcert

private theorem residue_not_divisible {p a : Int} (ha : legendre a p = 1) : ¬ p ∣ a :=
  legendre_nonzero (by omega)

private theorem prime_positive {p : Int} (hp : is_prime p) : 0 < p :=
  Int.lt_trans (by decide) hp.1

theorem prime_norm_form {l a : Int} (hl : is_prime l) (ha : is_prime a) (hal : legendre a l = 1)
    (hla : legendre l a = 1) : ∃ x y w, w ≠ 0 ∧ l * (w * w) = x * x - a * (y * y) := by
  obtain ⟨w, y, x, hx, hequation⟩ := legendre_theorem (c := 1) hl (prime_positive ha) (by decide)
    (residue_not_divisible hal) (prime_not_divide_one hl) Int.gcd_one
    (square_ratio_prime hl (residue_not_divisible hal) (by rw [legendre_one hl, hal]))
    (square_ratio_prime ha (residue_not_divisible hla) (by rw [legendre_one ha, hla]))
    (square_ratio_one _ _)
  refine ⟨x, y, w, ?_, by omega⟩
  rintro rfl
  obtain rfl : y = 0 := prime_times_square (z := x) ha (prime_not_divide_one ha) (by omega)
  exact Int.mul_ne_zero hx hx (by omega)

/-- The equation p x^2 + m y^2 = q z^2, for two primes that look alike to the divisors of `m`. -/
theorem prime_pair_equation {p q m : Int} (hp : is_prime p) (hq : is_prime q) (hq4 : q % 4 = 1)
    (hm : 0 < m) (hfree : squarefree m) (hqp : legendre q p = 1) (hpq : legendre p q = 1)
    (hmp : legendre m p = 1) (hmq : legendre m q = 1)
    (halike : ∀ r, is_prime r → r ∣ m → legendre q r = legendre p r) :
    ∃ x y z, y ≠ 0 ∧ p * (x * x) + m * (y * y) = q * (z * z) := by
  have hnot_pm := residue_not_divisible hmp
  have hnot_qp := residue_not_divisible hpq
  obtain ⟨x, y, z, hz, hequation⟩ := legendre_theorem hp hm (prime_positive hq) hnot_pm
    (residue_not_divisible hqp) (Int.gcd_comm q m ▸ prime_coprime hq (residue_not_divisible hmq))
    (square_ratio_prime hp hnot_pm (by rw [hqp, hmp]))
    (square_ratio_squarefree hm hfree fun r hr hrm => square_ratio_prime hr
      (fun hrp => hnot_pm (prime_divide_prime hr hp hrp ▸ hrm)) (halike r hr hrm))
    (square_ratio_prime hq hnot_qp (by rw [legendre_opposite m hq hq4, hmq, hpq]))
  refine ⟨x, y, z, ?_, hequation⟩
  rintro rfl
  exact hz (prime_times_square (z := x) hq hnot_qp (by omega))

theorem legendre_same_divisors {p q : Int} (hp : is_prime p) (hq : is_prime q) :
    ∀ m, 0 < m → (∀ r, is_prime r → r ∣ m → legendre r p = legendre r q) →
      legendre m p = legendre m q := by
  refine prime_induction (fun _ => by rw [legendre_one hp, legendre_one hq]) ?_
  intro r n hr _ ih hsame
  rw [legendre_mul r n hp, legendre_mul r n hq, hsame r hr (Int.dvd_mul_right r n),
    ih fun s hs hdivide => hsame s hs (Int.dvd_mul_of_dvd_right hdivide)]

/-- Pairs of primes, each of which the form detects in the denominator `d`. -/
def robinson_pair (a b : Int) : Prop :=
  is_prime a ∧ is_prime b ∧ (a = 2 ∧ b = 5 ∨ b % 8 = 1 ∧ legendre b a = -1)

theorem robinson_pair_modulo_four {a b : Int} (hpair : robinson_pair a b) : b % 4 = 1 := by
  have := hpair.2.2
  omega

theorem auxiliary_prime_exists {a b m : Int} (hpair : robinson_pair a b) (hm : 0 < m)
    (ham : ¬ a ∣ m) (hmb : legendre m b = 1) :
    ∃ l, is_prime l ∧ l % 8 = 1 ∧ legendre l a = 1 ∧ legendre l b = 1 ∧ legendre m l = 1 ∧
      ∀ r, is_prime r → r ∣ m → legendre l r = legendre b r := by
  have hb4 := robinson_pair_modulo_four hpair
  obtain ⟨ha, hb, hcases⟩ := hpair
  have hbm := residue_not_divisible hmb
  obtain ⟨l, hl, hl8, hsymbols⟩ := prime_with_symbols (fun r => if r ∣ m then b else 1)
    (Int.mul_pos (Int.mul_pos (prime_positive ha) (prime_positive hb)) hm) fun r hr _ => by
      split
      next hrm => exact fun hrb => hbm (prime_divide_prime hr hb hrb ▸ hrm)
      next => exact prime_not_divide_one hr
  have houtside {r : Int} (hr : is_prime r) (hrab : r ∣ a * b) (hrm : ¬ r ∣ m) : legendre l r = 1 := by
    rw [hsymbols r hr (Int.dvd_mul_of_dvd_left hrab), if_neg hrm, legendre_one hr]
  have hinside (r : Int) (hr : is_prime r) (hrm : r ∣ m) : legendre l r = legendre b r := by
    rw [hsymbols r hr (Int.dvd_mul_of_dvd_right hrm), if_pos hrm]
  refine ⟨l, hl, hl8, houtside ha (Int.dvd_mul_right a b) ham, houtside hb (Int.dvd_mul_left a b) hbm,
    (legendre_same_divisors hl hb m hm fun r hr hrm => ?_).trans hmb, hinside⟩
  rw [quadratic_reciprocity_eight hl hr hl8, hinside r hr hrm]
  rcases hcases with ⟨rfl, _⟩ | ⟨hb8, _⟩
  · exact (quadratic_reciprocity hb hr hb4 fun htwo => ham (htwo ▸ hrm)).symm
  · exact (quadratic_reciprocity_eight hb hr hb8).symm

/-- The auxiliary prime is both x^2 - a y^2 and (+-m) u^2 + b z^2 over the rationals. -/
theorem squarefree_represented {a b m : Int} (hpair : robinson_pair a b) (hm : 0 < m)
    (hfree : squarefree m) (ham : ¬ a ∣ m) (hmb : legendre m b = 1) :
    form_represents a b m ∧ form_represents a b (-m) := by
  have hb4 := robinson_pair_modulo_four hpair
  obtain ⟨l, hl, hl8, hla, hlb, hml, halike⟩ := auxiliary_prime_exists hpair hm ham hmb
  obtain ⟨ha, hb, -⟩ := hpair
  have hbl := (quadratic_reciprocity_eight hl hb hl8).trans hlb
  obtain ⟨x, y, w, hw, hnorm⟩ :=
    prime_norm_form hl ha ((quadratic_reciprocity_eight hl ha hl8).trans hla) hla
  have hcombine {c u : Int} (v z : Int) (hu : u ≠ 0)
      (hequation : c * (u * u) = l * (v * v) - b * (z * z)) : form_represents a b c :=
    ⟨v * x, v * y, z * w, u * w, Int.mul_ne_zero hu hw, by grobner⟩
  constructor
  · obtain ⟨z, u, v, hu, hequation⟩ :=
      prime_pair_equation hb hl (by omega) hm hfree hlb hbl hmb hml halike
    exact hcombine v z hu (by omega)
  · obtain ⟨v, u, z, hu, hequation⟩ :=
      prime_pair_equation hl hb hb4 hm hfree hbl hlb hml hmb fun r hr hrm => (halike r hr hrm).symm
    exact hcombine v z hu (by rw [Int.neg_mul]; omega)

theorem form_represents_square {a b m : Int} (s : Int) :
    form_represents a b m → form_represents a b (m * (s * s)) :=
  fun ⟨x, y, z, w, hw, _⟩ => ⟨s * x, s * y, s * z, w, hw, by grobner⟩

theorem positive_represented {a b n : Int} (hpair : robinson_pair a b) (hn : 0 < n) (han : ¬ a ∣ n)
    (hnb : legendre n b = 1) : form_represents a b n ∧ form_represents a b (-n) := by
  obtain ⟨m, s, hm, hfree, rfl⟩ := squarefree_part hn
  have hs : ¬ b ∣ s := fun hdivide =>
    residue_not_divisible hnb (Int.dvd_mul_of_dvd_right (Int.dvd_mul_of_dvd_right hdivide))
  rw [legendre_mul_square m hpair.2.1 hs] at hnb
  rw [← Int.neg_mul]
  exact (squarefree_represented hpair hm hfree (mt Int.dvd_mul_of_dvd_left han) hnb).imp
    (form_represents_square s) (form_represents_square s)

theorem robinson_value_represented {a b d : Int} (n : Int) (hpair : robinson_pair a b)
    (had : ¬ a ∣ d) (hbd : ¬ b ∣ d) : form_represents a b (robinson_value a b n d) := by
  have ⟨ha, hb, _⟩ := hpair
  have hsquare {p : Int} (hp : is_prime p) (hpab : p ∣ a * b) (hpd : ¬ p ∣ d) :
      legendre (robinson_value a b n d) p = 1 := by
    rw [← legendre_square hp (prime_not_divide_mul hp hpd hpd), robinson_value]
    exact legendre_congruent hp (divide_multiple (-(n * n * (n * n))) hpab (by grobner))
  have hmb := hsquare hb (Int.dvd_mul_left a b) hbd
  have ham := residue_not_divisible (hsquare ha (Int.dvd_mul_right a b) had)
  generalize robinson_value a b n d = m at hmb ham
  rcases Int.lt_trichotomy 0 m with hpositive | rfl | hnegative
  · exact (positive_represented hpair hpositive ham hmb).1
  · exact absurd (Int.dvd_zero a) ham
  · rw [← Int.neg_neg m]
    exact (positive_represented hpair (by omega) (by rwa [Int.dvd_neg])
      (by rwa [legendre_opposite m hb (robinson_pair_modulo_four hpair)])).2

end Wpcert
