import Wpcert.NumberTheory.Squarefree
import Wpcert.NumberTheory.Dirichlet.Theorem

/-! Primes that are 1 modulo 8 and have prescribed Legendre symbols. -/

namespace Wpcert

theorem legendre_character {p : Int} (hp : is_prime p) : real_character (fun a => legendre a p) :=
  ⟨legendre_one hp, fun a b => legendre_mul a b hp, legendre_range p,
    p, by have := hp.1; omega, fun _ => legendre_congruent hp ⟨1, by omega⟩⟩

/-- For `k` = 3 or 5, the character modulo 8 that is 1 just on the residues 1 and `k`. -/
def sign_modulo_eight (k a : Int) : Int :=
  if a % 8 % 2 = 0 then 0 else if a % 8 = 1 then 1 else if a % 8 = k then 1 else -1

theorem modulo_eight_cases (a : Int) : a % 8 ∈ [0, 1, 2, 3, 4, 5, 6, 7] := by
  simp only [List.mem_cons, List.not_mem_nil, or_false]
  omega

theorem sign_modulo_eight_character {k : Int} (hk : k = 3 ∨ k = 5) :
    real_character (sign_modulo_eight k) := by
  refine ⟨rfl, fun a b => ?_, fun a => ?_, 8, by decide, fun a => ?_⟩ <;> unfold sign_modulo_eight
  · have ha := modulo_eight_cases a
    have hb := modulo_eight_cases b
    rw [Int.mul_emod a b]
    generalize b % 8 = s at hb ⊢
    revert s
    generalize a % 8 = r at ha ⊢
    revert r
    rcases hk with rfl | rfl <;> decide +kernel
  · omega
  · rw [Int.add_emod_right]

theorem sign_modulo_eight_one {a : Int} (hthree : sign_modulo_eight 3 a = 1)
    (hfive : sign_modulo_eight 5 a = 1) : a % 8 = 1 := by
  unfold sign_modulo_eight at hthree hfive
  omega

theorem prime_divisors_list :
    ∀ n : Int, 0 < n → ∃ primes : List Int, ∀ r, r ∈ primes ↔ is_prime r ∧ r ∣ n := by
  refine prime_induction ⟨[], fun r => by simpa using prime_not_divide_one⟩ ?_
  intro p n hp _ ⟨primes, hprimes⟩
  refine ⟨p :: primes, fun r => ?_⟩
  rw [List.mem_cons, hprimes]
  constructor
  · rintro (rfl | ⟨hr, hn⟩)
    · exact ⟨hp, Int.dvd_mul_right r n⟩
    · exact ⟨hr, Int.dvd_mul_of_dvd_right hn⟩
  · exact fun ⟨hr, hdivide⟩ => (prime_divide_mul hr hdivide).imp (prime_divide_prime hr hp) (⟨hr, ·⟩)

/-- Chinese remainders for 8 and the odd prime divisors of `n`. -/
theorem residues_exist (target : Int → Int) :
    ∀ n : Int, 0 < n → ∃ u, 8 ∣ u - 1 ∧ ∀ r, is_prime r → r ≠ 2 → r ∣ n → r ∣ u - target r := by
  refine prime_induction ⟨1, by decide, fun r hr _ hone => absurd hone (prime_not_divide_one hr)⟩ ?_
  intro p n hp _ ⟨u, hu8, hu⟩
  by_cases hold : p ∣ 8 * n
  · refine ⟨u, hu8, fun r hr hodd hdivide => hu r hr hodd ?_⟩
    refine (prime_divide_mul hr hdivide).elim (fun hrp => ?_) id
    have htwo : ¬ r ∣ 2 := fun h => hodd (prime_divide_prime hr two_is_prime h)
    exact (prime_divide_mul hr (Int.dvd_trans hrp hold)).resolve_left
      (prime_not_divide_mul hr (prime_not_divide_mul hr htwo htwo) htwo)
  · obtain ⟨v, hvp, hvu⟩ := prime_remainders (target p) u hp hold
    have hv8 := Int.dvd_trans (Int.dvd_mul_right 8 n) hvu
    refine ⟨v, by omega, fun r hr hodd hdivide => ?_⟩
    rcases prime_divide_mul hr hdivide with hrp | hn
    · exact prime_divide_prime hr hp hrp ▸ hvp
    · exact divide_combination 1 1 (Int.dvd_trans (Int.dvd_mul_of_dvd_right hn) hvu)
        (hu r hr hodd hn) (by omega)

theorem prime_like_residue {u n : Int} (hn : 0 < n) (hu8 : u % 8 = 1)
    (hunit : ∀ r, is_prime r → r ∣ n → legendre u r ≠ 0) :
    ∃ p, is_prime p ∧ p % 8 = 1 ∧ ∀ r, is_prime r → r ∣ n → legendre p r = legendre u r := by
  obtain ⟨primes, hprimes⟩ := prime_divisors_list n hn
  have hsign (k : Int) : sign_modulo_eight k u = 1 := by rw [sign_modulo_eight, hu8]; rfl
  have hprime := dirichlet_real_characters
    (sign_modulo_eight 3 :: sign_modulo_eight 5 :: primes.map fun r a => legendre a r) u 0
  simp only [List.forall_mem_cons, List.forall_mem_map, hprimes, hsign] at hprime
  obtain ⟨p, hp, _, hthree, hfive, hsame⟩ := hprime
    ⟨⟨sign_modulo_eight_character (.inl rfl), by decide⟩,
      ⟨sign_modulo_eight_character (.inr rfl), by decide⟩,
      fun r ⟨hr, hdivide⟩ => ⟨legendre_character hr, hunit r hr hdivide⟩⟩
  exact ⟨p, hp, sign_modulo_eight_one hthree hfive, fun r hr hdivide => hsame r ⟨hr, hdivide⟩⟩

theorem prime_with_symbols (target : Int → Int) {n : Int} (hn : 0 < n)
    (hunit : ∀ r, is_prime r → r ∣ n → ¬ r ∣ target r) :
    ∃ p, is_prime p ∧ p % 8 = 1 ∧
      ∀ r, is_prime r → r ∣ n → legendre p r = legendre (target r) r := by
  obtain ⟨u, hu8, hu⟩ := residues_exist target n hn
  have hsymbols (r : Int) (hr : is_prime r) (hdivide : r ∣ n) :
      legendre u r = legendre (target r) r := by
    apply legendre_congruent hr
    by_cases htwo : r = 2
    · have hodd := hunit r hr hdivide
      subst htwo
      omega
    · exact hu r hr htwo hdivide
  obtain ⟨p, hp, hp8, hsame⟩ := prime_like_residue (u := u) hn (by omega) fun r hr hdivide => by
    have := legendre_unit (hunit r hr hdivide)
    rw [hsymbols r hr hdivide]
    omega
  exact ⟨p, hp, hp8, fun r hr hdivide => (hsame r hr hdivide).trans (hsymbols r hr hdivide)⟩

end Wpcert
