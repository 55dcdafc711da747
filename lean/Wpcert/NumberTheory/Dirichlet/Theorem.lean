import Wpcert.NumberTheory.Dirichlet.PrimeSum
import Wpcert.NumberTheory.Dirichlet.CharacterFacts

/-! Dirichlet's theorem for real characters: the signs that finitely many of them take at one
integer, they also take at arbitrarily large primes.

The product of `1 + chi u * chi p` over the characters vanishes at large primes with other
signs. Multiplied out, it is 1 plus signed characters, none of which can cancel the divergence
of the sum of `log p / p`. -/

namespace Wpcert

/-! ## Functions whose sums over the primes are bounded below -/

def prime_sums_bounded_below (f : Int → Int) : Prop :=
  ∃ (C : Rat) (J0 : Nat), ∀ J w, J0 ≤ J → log_weights (2 ^ J) w →
    -C ≤ prime_sum (2 ^ J) w (on_naturals f)

theorem prime_sums_nonneg {f : Int → Int} (hf : ∀ a, 0 ≤ f a) : prime_sums_bounded_below f :=
  ⟨0, 0, fun _ _ _ hw => sum_to_nonneg fun p _ _ => Rat.mul_nonneg (Rat.intCast_nonneg.2 (hf p))
    (Rat.mul_nonneg (prime_weights_nonneg hw.log_weights_prime p) (recip_nonneg p))⟩

theorem prime_sums_add {f g h : Int → Int} (hf : prime_sums_bounded_below f)
    (hg : prime_sums_bounded_below g) (hh : ∀ a, h a = f a + g a) : prime_sums_bounded_below h := by
  obtain ⟨C, I, hf⟩ := hf
  obtain ⟨D, K, hg⟩ := hg
  refine ⟨C + D, I + K, fun J w hJ hw => ?_⟩
  simp only [prime_sum, on_naturals, hh, Rat.intCast_add, Rat.add_mul, sum_to_add, Rat.neg_add]
  exact Rat.le_trans (Rat.add_le_add_right.2 (hf J w (by omega) hw))
    (Rat.add_le_add_left.2 (hg J w (by omega) hw))

theorem prime_sums_character {chi : Int → Int} (u : Int) (hchi : real_character chi) :
    prime_sums_bounded_below fun a => chi u * chi a := by
  by_cases hnegative : ∃ a, chi a = -1
  · obtain ⟨a, ha⟩ := hnegative
    obtain ⟨b, hb⟩ := character_sums_bounded hchi ha
    obtain ⟨C, J0, hbounded⟩ := prime_sum_bounded (character_sign_function hchi) hb
    refine ⟨1 * C, J0, fun J w hJ hw => ?_⟩
    have hsign : abs_le (chi u) 1 := ⟨Rat.intCast_le_intCast.2 (hchi.character_range u).1,
      Rat.intCast_le_intCast.2 (hchi.character_range u).2⟩
    simp only [prime_sum, on_naturals, Rat.intCast_mul, Rat.mul_assoc, sum_to_scale]
    exact (abs_le_mul hsign (hbounded J w hJ hw)).1
  · have hnonneg a : 0 ≤ chi a := by
      have := (character_values hchi a).resolve_left fun ha => hnegative ⟨a, ha⟩
      omega
    exact prime_sums_nonneg fun a => Int.mul_nonneg (hnonneg u) (hnonneg a)

/-- If `f` vanished at all large primes, the sums for `f - 1` would have no lower bound. -/
theorem prime_sums_large_prime {f : Int → Int} {K : Int} (bound : Int)
    (hbelow : prime_sums_bounded_below fun a => f a - 1) (hrange : ∀ a, 0 ≤ f a ∧ f a ≤ K) :
    ∃ p, is_prime p ∧ bound < p ∧ f p ≠ 0 := by
  obtain ⟨C, J0, hbelow⟩ := hbelow
  refine Classical.byContradiction fun hnone => ?_
  obtain ⟨E, hsmall⟩ : ∃ E, ∀ p, nat_prime p → (f p : Rat) ≤ nat_rat E * recip p := by
    refine ⟨(bound * K).toNat, fun p hp =>
      le_mul_recip (Nat.lt_of_succ_lt (nat_prime_gt_one hp)) ?_⟩
    simp only [nat_rat, ← Rat.intCast_natCast, ← Rat.intCast_mul, Rat.intCast_le_intCast]
    by_cases hzero : f p = 0
    · rw [hzero]
      omega
    · have hle : p ≤ bound := Int.not_lt.1 fun hlarge => hnone ⟨p, hp, hlarge, hzero⟩
      have := Int.mul_le_mul hle (hrange p).2 (hrange p).1 (by omega)
      omega
  obtain ⟨n, hn⟩ := nat_rat_unbounded (4 * C + 16 * nat_rat E)
  obtain ⟨J, hJ⟩ : ∃ J, J0 + n < J := ⟨_, Nat.lt_add_one _⟩
  obtain ⟨w, hw⟩ := log_weights_exist (X := 2 ^ J) (Nat.one_lt_two_pow (by omega))
  replace hbelow := hbelow J w (by omega) hw
  have habove : prime_sum (2 ^ J) w (on_naturals fun a => f a - 1)
      + sum_to (2 ^ J) (fun p => w p * recip p)
      ≤ nat_rat E * sum_to (2 ^ J) fun p => w p * (recip p * recip p) := by
    rw [prime_sum, ← sum_to_add, ← sum_to_scale]
    refine sum_to_le fun p _ _ => ?_
    rcases hw.log_weights_prime p with hzero | ⟨hp, hnonneg⟩
    · simp [hzero, Rat.add_zero]
    have hterm := scale_le hnonneg (scale_le (recip_nonneg p) (hsmall p hp))
    rw [on_naturals, Rat.intCast_sub, Rat.intCast_one]
    clear hrange hnone hsmall
    generalize (f p : Rat) = x at hterm
    grind only
  have := mertens_lower_bound hw
  have := nat_rat_le (a := n) (b := J) (by omega)
  have := scale_le (nat_rat_nonneg E) (weight_square_sum hw)
  clear hrange hnone hsmall
  grind only

/-! ## Detecting the signs -/

def sign_detector : List (Int → Int) → Int → Int → Int
  | [], _, _ => 1
  | chi :: rest, u, a => (1 + chi u * chi a) * sign_detector rest u a

theorem sign_detector_range {chis : List (Int → Int)} (u : Int)
    (hreal : ∀ chi ∈ chis, real_character chi) :
    ∃ K, ∀ a, 0 ≤ sign_detector chis u a ∧ sign_detector chis u a ≤ K := by
  induction chis with
  | nil => exact ⟨1, fun _ => by simp [sign_detector]⟩
  | cons chi rest ih =>
    obtain ⟨hchi, hrest⟩ := List.forall_mem_cons.1 hreal
    obtain ⟨K, hK⟩ := ih hrest
    refine ⟨2 * K, fun a => ?_⟩
    have := hK a
    rw [sign_detector, ← hchi.character_mul]
    rcases character_values hchi (u * a) with hvalue | hvalue | hvalue <;> rw [hvalue] <;> omega

/-- The factor `psi` is what carries the induction. -/
theorem sign_detector_sums {chis : List (Int → Int)} {psi : Int → Int} (u : Int)
    (hreal : ∀ chi ∈ chis, real_character chi) (hpsi : real_character psi) :
    prime_sums_bounded_below fun a => psi u * psi a * (sign_detector chis u a - 1) := by
  induction chis generalizing psi with
  | nil => exact prime_sums_nonneg fun _ => by simp [sign_detector]
  | cons chi rest ih =>
    obtain ⟨hchi, hrest⟩ := List.forall_mem_cons.1 hreal
    have hproduct := real_character_product hpsi hchi
    refine prime_sums_add (prime_sums_add (ih hrest hpsi) (ih hrest hproduct) fun _ => rfl)
      (prime_sums_character u hproduct) fun a => ?_
    rw [sign_detector]
    grind only

theorem sign_detector_sound {chis : List (Int → Int)} (u : Int)
    (hreal : ∀ chi ∈ chis, real_character chi) :
    ∃ m, ∀ p, is_prime p → m < p → sign_detector chis u p ≠ 0 →
      ∀ chi ∈ chis, chi u ≠ 0 → chi p = chi u := by
  induction chis with
  | nil => exact ⟨0, by simp⟩
  | cons chi rest ih =>
    obtain ⟨hchi, hrest⟩ := List.forall_mem_cons.1 hreal
    obtain ⟨m, hm⟩ := ih hrest
    obtain ⟨m', hnonzero⟩ := character_large_prime hchi
    refine ⟨max m m', fun p hp hlarge hdetected => ?_⟩
    obtain ⟨hfirst, hothers⟩ := Int.mul_ne_zero_iff.1 hdetected
    refine List.forall_mem_cons.2 ⟨?_, hm p hp (by omega) hothers⟩
    have := hnonzero p hp (by omega)
    have := hchi.character_range p
    rcases character_values hchi u with hvalue | hvalue | hvalue <;> rw [hvalue] at hfirst <;> omega

theorem dirichlet_real_characters (chis : List (Int → Int)) (u bound : Int)
    (hchis : ∀ chi ∈ chis, real_character chi ∧ chi u ≠ 0) :
    ∃ p, is_prime p ∧ bound < p ∧ ∀ chi ∈ chis, chi p = chi u := by
  have hreal chi hin := (hchis chi hin).1
  obtain ⟨K, hrange⟩ := sign_detector_range u hreal
  obtain ⟨m, hsound⟩ := sign_detector_sound u hreal
  have hbelow := sign_detector_sums u hreal real_character_trivial
  simp only [Int.one_mul] at hbelow
  obtain ⟨p, hp, hlarge, hnonzero⟩ := prime_sums_large_prime (max bound m) hbelow hrange
  exact ⟨p, hp, by omega, fun chi hin => hsound p hp (by omega) hnonzero chi hin (hchis chi hin).2⟩

end Wpcert
