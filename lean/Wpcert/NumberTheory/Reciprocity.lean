import Wpcert.NumberTheory.Symbol

/-! Quadratic reciprocity where one prime is 1 modulo 4, with the rules for -1 and 2. -/

namespace Wpcert

/-- The number of lattice points on or under the line of slope q/p in the columns 1..n. -/
def points_below (q p : Int) (n : Nat) : Int := int_sum (fun i => q * i / p) n

/-- Gauss's lemma for (p+a)/2, which has the same symbol as 2a. -/
theorem legendre_double_odd {p a k : Int} {h : Nat} (hp : is_prime p) (hodd : p = 2 * h + 1)
    (ha : a = 2 * k + 1) (hunit : ¬ p ∣ a) :
    legendre 2 p * legendre a p =
      parity_sign (int_sum (fun i => i) h) * parity_sign (points_below a p h) := by
  have hlarge := hp.1
  obtain ⟨c, hhalf⟩ : ∃ c, 2 * c = p + a := ⟨h + k + 1, by omega⟩
  have hc : ¬ p ∣ c := fun hdivide =>
    hunit (divide_combination 2 (-1) hdivide (Int.dvd_refl p) (by omega))
  rw [← legendre_mul _ _ hp, legendre_congruent (b := c * (2 * 2)) hp ⟨-2, by omega⟩,
    legendre_mul_square c hp (not_divide_small (by omega)), ← parity_sign_add, points_below,
    ← int_sum_split (f := fun i => 2 * (c * i) / p)]
  · refine legendre_unique hp hodd ?_ (gauss_lemma hp hodd hc)
    unfold parity_sign
    omega
  · intro i
    rw [← Int.mul_assoc, hhalf, Int.add_mul, Int.add_comm, Int.add_mul_ediv_left _ _ (by omega),
      Int.add_comm]

theorem legendre_two_sign {p : Int} {h : Nat} (hp : is_prime p) (hodd : p = 2 * h + 1) :
    legendre 2 p = parity_sign (int_sum (fun i => i) h) := by
  have hnone (n : Nat) (hn : n < p) : int_sum (fun i => 1 * i / p) n = 0 := by
    induction n with
    | zero => rfl
    | succ n ih => rw [int_sum, ih (by omega), Int.ediv_eq_zero_of_lt (by omega) (by omega)]; rfl
  have hdouble := legendre_double_odd (k := 0) hp hodd (by decide) (prime_not_divide_one hp)
  rw [legendre_one hp, points_below, hnone h (by omega), show parity_sign 0 = 1 by decide] at hdouble
  omega

/-- Eisenstein's lemma. -/
theorem legendre_odd_sign {p a k : Int} {h : Nat} (hp : is_prime p) (hodd : p = 2 * h + 1)
    (ha : a = 2 * k + 1) (hunit : ¬ p ∣ a) : legendre a p = parity_sign (points_below a p h) := by
  have hdouble := legendre_double_odd hp hodd ha hunit
  have hsign := parity_sign_cases (int_sum (fun i => i) h)
  rw [legendre_two_sign hp hodd] at hdouble
  exact Int.eq_of_mul_eq_mul_left (by omega) hdouble

/-- A line that meets no lattice point splits the m by n rectangle in two. Each step removes
the last column or the last row, whichever lies wholly on one side. -/
theorem points_below_rectangle {p q : Int} {m n : Nat} (hp : 0 < p) (hq : 0 < q)
    (hmiss : ∀ i j : Int, 0 < i → i ≤ m → q * i ≠ p * j)
    (hright : q * m < p * (n + 1)) (htop : p * n < q * (m + 1)) :
    points_below q p m + points_below p q n = m * n := by
  have hcolumn {u v : Int} {i : Nat} (j : Int) (hv : 0 < v)
      (hj : v * j ≤ u * (i + 1) ∧ u * (i + 1) < v * j + v) :
      points_below u v (i + 1) = points_below u v i + j :=
    congrArg (points_below u v i + ·) ((Int.ediv_eq_iff_of_pos hv).mpr (by rwa [Int.mul_comm j v]))
  have hdistribute (u : Int) (i : Nat) : u * (i + 1 : Nat) = u * i + u ∧ u * (i + 1) = u * i + u := by
    simp [Int.mul_add]
  induction hsize : m + n generalizing m n with
  | zero =>
    obtain ⟨rfl, rfl⟩ : m = 0 ∧ n = 0 := by omega
    rfl
  | succ size ih =>
    have hqm := Int.mul_nonneg (Int.le_of_lt hq) (Int.natCast_nonneg m)
    have hpn := Int.mul_nonneg (Int.le_of_lt hp) (Int.natCast_nonneg n)
    rw [(hdistribute _ _).2] at hright htop
    rcases Int.lt_trichotomy (p * n) (q * m) with hbelow | hline | habove
    · obtain _ | m := m
      · omega
      have hstep := hdistribute q m
      have hsmaller := @ih m n (fun i j hi _ => hmiss i j hi (by omega))
        (by rw [(hdistribute _ _).2]; omega) (by omega) (by omega)
      rw [hcolumn n hp (by omega), Int.natCast_succ, Int.add_mul]
      omega
    · by_cases hm : m = 0
      · have := Int.mul_pos hp (show 0 < (n : Int) by omega)
        subst hm
        omega
      · exact absurd hline.symm (hmiss m n (by omega) (by omega))
    · obtain _ | n := n
      · omega
      have hstep := hdistribute p n
      have hsmaller := @ih m n hmiss (by omega) (by rw [(hdistribute _ _).2]; omega) (by omega)
      rw [hcolumn m hq (by omega), (hdistribute _ _).1]
      omega

theorem quadratic_reciprocity {p q : Int} (hp : is_prime p) (hq : is_prime q) (hp4 : p % 4 = 1)
    (hq2 : q ≠ 2) : legendre q p = legendre p q := by
  by_cases hequal : p = q
  · rw [hequal]
  obtain ⟨h, hh, _⟩ := (prime_two_or_half hp).resolve_left (by omega)
  obtain ⟨k, hk, _⟩ := (prime_two_or_half hq).resolve_left hq2
  have hpq : ¬ p ∣ q := fun hdivide => hequal (prime_divide_prime hp hq hdivide)
  have hqp : ¬ q ∣ p := fun hdivide => hequal (prime_divide_prime hq hp hdivide).symm
  have hcount : points_below q p h + points_below p q k = h * k := by
    refine points_below_rectangle (by omega) (by omega) (fun i j _ _ hline => ?_) ?_ ?_
    · exact prime_not_divide_mul hp hpq (not_divide_small (by omega)) ⟨j, hline⟩
    · have : p * (k + 1) = q * h + (h + k + 1) := by grobner
      omega
    · have : q * (h + 1) = p * k + (h + k + 1) := by grobner
      omega
  rw [show (h : Int) = 2 * (p / 4) by omega, Int.mul_assoc] at hcount
  rw [legendre_odd_sign hp hh hk hpq, legendre_odd_sign hq hk hh hqp, parity_sign, parity_sign]
  omega

theorem legendre_opposite {p : Int} (a : Int) (hp : is_prime p) (hp4 : p % 4 = 1) :
    legendre (-a) p = legendre a p := by
  obtain ⟨h, hh, _⟩ := (prime_two_or_half hp).resolve_left (by omega)
  apply legendre_unique hp hh (legendre_range p a)
  rw [Int.neg_pow, show h % 2 = 0 by omega, Int.pow_zero, Int.one_mul]
  exact euler_criterion a hp hh

theorem legendre_two {p : Int} (hp : is_prime p) (hp8 : p % 8 = 1) : legendre 2 p = 1 := by
  obtain ⟨h, hh, _⟩ := (prime_two_or_half hp).resolve_left (by omega)
  have htriangle (n : Nat) : 2 * int_sum (fun i => i) n = n * (n + 1) := by
    induction n with
    | zero => rfl
    | succ n ih => rw [int_sum, Int.natCast_succ]; grobner
  have hsum := htriangle h
  rw [show (h : Int) = 4 * (p / 8) by omega, Int.mul_assoc] at hsum
  rw [legendre_two_sign hp hh, parity_sign]
  omega

/-- For a prime that is 1 modulo 8, the other prime may be 2 as well. -/
theorem quadratic_reciprocity_eight {p q : Int} (hp : is_prime p) (hq : is_prime q)
    (hp8 : p % 8 = 1) : legendre q p = legendre p q := by
  by_cases htwo : q = 2
  · rw [htwo, legendre_two hp hp8, legendre_modulo_two]
    omega
  · exact quadratic_reciprocity hp hq (by omega) htwo

end Wpcert
