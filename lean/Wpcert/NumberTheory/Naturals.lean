import Wpcert.NumberTheory.Representation

/-! The naturals are definable in the non-negative rationals, by a variant of Julia Robinson's
formula. For suitable primes `a` and `b`, `robinson a b k` says that the denominator of `k`
is prime to both. Such a set is closed under successor, and one of them misses any given
fraction. -/

namespace Wpcert

def robinson (a b k : Rat) : Prop :=
  ∃ x y z : Rat, 0 ≤ x ∧ 0 ≤ y ∧ 0 ≤ z ∧
    x * x + a * b * (k * k * (k * k)) = 1 + a * (y * y) + b * (z * z)

def robinson_natural (k : Rat) : Prop :=
  ∀ a b, 0 ≤ a → 0 ≤ b → (∀ m, 0 ≤ m → robinson a b m → robinson a b (m + 1)) → robinson a b k

/-! ## From rationals to integers -/

theorem robinson_of_solution {a b k : Rat} (x y z : Rat)
    (hequation : x * x + a * b * (k * k * (k * k)) = 1 + a * (y * y) + b * (z * z)) :
    robinson a b k := by
  have hsquare (t : Rat) : t.abs * t.abs = t * t := by
    rcases Rat.le_total (a := 0) (b := t) with ht | ht
    · rw [Rat.abs_of_nonneg ht]
    · rw [Rat.abs_of_nonpos ht, Rat.neg_mul, Rat.mul_neg, Rat.neg_neg]
  exact ⟨x.abs, y.abs, z.abs, Rat.abs_nonneg, Rat.abs_nonneg, Rat.abs_nonneg, by
    rwa [hsquare, hsquare, hsquare]⟩

theorem lowest_terms (k : Rat) :
    ∃ n d : Int, 0 < d ∧ (n : Rat) = k * d ∧ ∀ p, is_prime p → p ∣ d → ¬ p ∣ n := by
  refine ⟨k.num, k.den, by have := k.den_nz; omega, ?_, fun p hp hd hn => ?_⟩
  · have hquotient := Rat.num_divInt_den k
    rw [Rat.divInt_eq_div] at hquotient
    have hnonzero : ((k.den : Int) : Rat) ≠ 0 := by simpa [Rat.intCast_natCast] using k.den_nz
    rw [← Rat.div_mul_cancel (a := k.num) hnonzero, hquotient]
  · exact prime_not_divide_one hp
      ((Int.gcd_eq_one_iff (m := k.num) (n := k.den)).mp k.reduced p hn hd)

theorem common_denominator (x y z : Rat) :
    ∃ X Y Z w : Int, w ≠ 0 ∧ (X : Rat) = x * w ∧ (Y : Rat) = y * w ∧ (Z : Rat) = z * w := by
  obtain ⟨X, u, hu, hx, -⟩ := lowest_terms x
  obtain ⟨Y, v, hv, hy, -⟩ := lowest_terms y
  obtain ⟨Z, w, hw, hz, -⟩ := lowest_terms z
  refine ⟨X * v * w, Y * u * w, Z * u * v, u * v * w,
    Int.ne_of_gt (Int.mul_pos (Int.mul_pos hu hv) hw), ?_⟩
  simp only [Rat.intCast_mul, hx, hy, hz]
  refine ⟨?_, ?_, ?_⟩ <;> grobner

private theorem scaled_equation {a b k d w x y z : Rat} (hd : d ≠ 0) (hw : w ≠ 0) :
    x * x + a * b * (k * k * (k * k)) = 1 + a * (y * y) + b * (z * z) ↔
    (d * d * (d * d) - a * b * (k * d * (k * d) * (k * d * (k * d)))) * (w * w) =
      x * w * (d * d) * (x * w * (d * d)) - a * (y * w * (d * d) * (y * w * (d * d)))
        - b * (z * w * (d * d) * (z * w * (d * d))) := by
  refine ⟨fun _ => by grobner, fun _ => ?_⟩
  have hproduct : d * d * w * (d * d * w) *
    (x * x + a * b * (k * k * (k * k)) - (1 + a * (y * y) + b * (z * z))) = 0 := by grobner
  simp only [Rat.mul_eq_zero, hd, hw, false_or] at hproduct
  grobner

theorem robinson_iff_represents {a b n d : Int} {k : Rat} (hd : 0 < d) (hk : (n : Rat) = k * d) :
    robinson a b k ↔ form_represents a b (robinson_value a b n d) := by
  have hnonzero {w : Int} (hw : w ≠ 0) : (w : Rat) ≠ 0 := mt Rat.intCast_eq_zero_iff.mp hw
  have hd' := hnonzero (Int.ne_of_gt hd)
  constructor
  · intro ⟨x, y, z, _, _, _, hequation⟩
    obtain ⟨X, Y, Z, w, hw, hx, hy, hz⟩ := common_denominator x y z
    refine ⟨X * (d * d), Y * (d * d), Z * (d * d), w, hw, Rat.intCast_inj.mp ?_⟩
    simp only [robinson_value, Rat.intCast_mul, Rat.intCast_sub, hx, hy, hz, hk]
    exact (scaled_equation hd' (hnonzero hw)).mp hequation
  · intro ⟨x, y, z, w, hw, hintegers⟩
    have hequation := Rat.intCast_inj.mpr hintegers
    simp only [robinson_value, Rat.intCast_mul, Rat.intCast_sub, hk] at hequation
    apply robinson_of_solution (x / (d * d) / w) (y / (d * d) / w) (z / (d * d) / w)
    have hsquare : (d * d : Rat) ≠ 0 := fun hzero => (Rat.mul_eq_zero.mp hzero).elim hd' hd'
    rw [scaled_equation hd' (hnonzero hw)]
    simpa only [Rat.div_mul_cancel (hnonzero hw), Rat.div_mul_cancel hsquare] using hequation

/-! ## What the formula says for a suitable pair of primes -/

theorem five_is_prime : is_prime 5 := by
  refine ⟨by decide, fun d hd hdivide => ?_⟩
  have := Int.le_of_dvd (by decide) hdivide
  obtain rfl | rfl | rfl | rfl | rfl : d = 1 ∨ d = 2 ∨ d = 3 ∨ d = 4 ∨ d = 5 := by omega
  all_goals omega

theorem robinson_pair_exists {a : Int} (ha : is_prime a) : ∃ b, robinson_pair a b := by
  by_cases htwo : a = 2
  · exact ⟨5, ha, five_is_prime, .inl ⟨htwo, rfl⟩⟩
  obtain ⟨c, hc⟩ := nonresidue_exists ha htwo
  obtain ⟨b, hb, hb8, hsymbols⟩ := prime_with_symbols (fun _ => c) (Int.lt_trans (by decide) ha.1)
    fun r hr hdivide => prime_divide_prime hr ha hdivide ▸ legendre_nonzero (p := a) (by omega)
  exact ⟨b, ha, hb, .inr ⟨hb8, (hsymbols a ha (Int.dvd_refl a)).trans hc⟩⟩

theorem robinson_pair_descends {a b : Int} (hpair : robinson_pair a b) :
    form_descends a b a ∧ form_descends a b b := by
  obtain ⟨ha, hb, ⟨rfl, rfl⟩ | ⟨hb8, hba⟩⟩ := hpair
  · exact ⟨form_descends_two, form_descends_swap (form_descends_nonresidue hb (by decide))⟩
  · exact ⟨form_descends_nonresidue ha hba, form_descends_swap
      (form_descends_nonresidue hb ((quadratic_reciprocity_eight hb ha hb8).trans hba))⟩

theorem robinson_denominator {a b n d : Int} {k : Rat} (hpair : robinson_pair a b) (hd : 0 < d)
    (hk : (n : Rat) = k * d) (hlowest : ∀ p, is_prime p → p ∣ d → ¬ p ∣ n)
    (hrobinson : robinson a b k) : ¬ a ∣ d ∧ ¬ b ∣ d := by
  have hcoprime {q : Int} (hq : is_prime q) (hdescends : form_descends a b q) : ¬ q ∣ d :=
    fun hdivide => robinson_value_obstructed hq hdescends hdivide (hlowest q hq hdivide)
      ((robinson_iff_represents hd hk).mp hrobinson)
  exact (robinson_pair_descends hpair).imp (hcoprime hpair.1) (hcoprime hpair.2.1)

theorem robinson_successor {a b : Int} {m : Rat} (hpair : robinson_pair a b) (hm : robinson a b m) :
    robinson a b (m + 1) := by
  obtain ⟨n, d, hd, hequal, hlowest⟩ := lowest_terms m
  obtain ⟨ha, hb⟩ := robinson_denominator hpair hd hequal hlowest hm
  refine (robinson_iff_represents hd ?_).mpr (robinson_value_represented (n + d) hpair ha hb)
  rw [Rat.intCast_add, hequal, Rat.add_mul, Rat.one_mul]

/-! ## The definition of the naturals -/

theorem robinson_natural_of_nat (n : Nat) : robinson_natural n := by
  intro a b _ _ hstep
  induction n with
  | zero => exact robinson_of_solution (k := 0) 1 0 0 (by grobner)
  | succ n ih => exact Rat.natCast_add n 1 ▸ hstep n Rat.natCast_nonneg ih

theorem robinson_natural_integer {k : Rat} (hnatural : robinson_natural k) : ∃ n : Int, k = n := by
  obtain ⟨n, d, hd, hequal, hlowest⟩ := lowest_terms k
  by_cases hone : d = 1
  · exact ⟨n, by rw [hequal, hone, Rat.intCast_one, Rat.mul_one]⟩
  obtain ⟨a, ha, had⟩ := prime_divisor_exists (n := d) (by omega)
  obtain ⟨b, hpair⟩ := robinson_pair_exists ha
  have hnonneg {p : Int} (hp : is_prime p) : 0 ≤ (p : Rat) :=
    Rat.intCast_nonneg.mpr (by have := hp.1; omega)
  have hrobinson := hnatural a b (hnonneg ha) (hnonneg hpair.2.1) fun _ _ => robinson_successor hpair
  exact absurd had (robinson_denominator hpair hd hequal hlowest hrobinson).1

theorem naturals_definable :
    ∀ k : Rat, 0 ≤ k → (robinson_natural k ↔ ∃ n : Nat, k = (n : Rat)) := by
  refine fun k hk => ⟨fun hnatural => ?_, fun ⟨n, hn⟩ => hn ▸ robinson_natural_of_nat n⟩
  obtain ⟨n, rfl⟩ := robinson_natural_integer hnatural
  exact ⟨n.toNat, by rw [← Rat.intCast_natCast, Int.toNat_of_nonneg (Rat.intCast_nonneg.mp hk)]⟩

end Wpcert
