import Wpcert.NumberTheory.Dirichlet.Character
import Wpcert.NumberTheory.Dirichlet.Periodic

/-! Real characters are closed under products, and vanish at finitely many primes. On the
naturals they are sign functions, with bounded partial sums unless they are trivial. -/

namespace Wpcert

variable {chi psi : Int → Int}

theorem real_character_trivial : real_character fun _ => 1 :=
  ⟨rfl, fun _ _ => rfl, fun _ => by decide, 1, by decide, fun _ => rfl⟩

theorem character_values (hchi : real_character chi) (a : Int) :
    chi a = -1 ∨ chi a = 0 ∨ chi a = 1 := by
  have := hchi.character_range a
  omega

theorem period_multiple {m : Int} (hperiod : ∀ a, chi (a + m) = chi a) (a k : Int) :
    chi (a + k * m) = chi a := by
  have hnatural (a : Int) (n : Nat) : chi (a + n * m) = chi a := by
    induction n with
    | zero => simp
    | succ n ih => rw [Int.natCast_succ, Int.add_mul, Int.one_mul, ← Int.add_assoc, hperiod, ih]
  obtain ⟨n, rfl | rfl⟩ := Int.eq_nat_or_neg k
  · exact hnatural a n
  · rw [← hnatural _ n, Int.neg_mul, Int.neg_add_cancel_right]

theorem real_character_product (hchi : real_character chi) (hpsi : real_character psi) :
    real_character fun a => chi a * psi a := by
  obtain ⟨m, hm, hperiod⟩ := hchi.character_period
  obtain ⟨m', hm', hperiod'⟩ := hpsi.character_period
  refine ⟨?_, fun a b => ?_, fun a => ?_, m * m', Int.mul_pos hm hm', fun a => ?_⟩
  · rw [hchi.character_one, hpsi.character_one, Int.mul_one]
  · rw [hchi.character_mul, hpsi.character_mul]
    ac_rfl
  · have := hpsi.character_range a
    rcases character_values hchi a with hvalue | hvalue | hvalue <;> rw [hvalue] <;> omega
  · rw [period_multiple hperiod', Int.mul_comm m, period_multiple hperiod]

theorem character_large_prime (hchi : real_character chi) :
    ∃ m, ∀ p, is_prime p → m < p → chi p ≠ 0 := by
  obtain ⟨m, hm, hperiod⟩ := hchi.character_period
  refine ⟨m, fun p hp hlarge hzero => ?_⟩
  obtain ⟨x, y, hinverse⟩ := prime_inverse (a := m) hp
    fun hdivide => Int.not_le.2 hlarge (Int.le_of_dvd hm hdivide)
  have hone := period_multiple hperiod 1 (-x)
  rw [show 1 + -x * m = p * -y by grind only, hchi.character_mul, hzero, hchi.character_one] at hone
  omega

def on_naturals (f : Int → Int) (n : Nat) : Rat := f n

theorem character_sign_function (hchi : real_character chi) : sign_function (on_naturals chi) := by
  unfold on_naturals
  refine ⟨congrArg Int.cast hchi.character_one, fun a b => ?_, fun n => ?_⟩
  · rw [Int.natCast_mul, hchi.character_mul, Rat.intCast_mul]
  · rcases character_values hchi n with hvalue | hvalue | hvalue <;> simp [hvalue]

theorem character_sums_bounded {a : Int} (hchi : real_character chi) (ha : chi a = -1) :
    ∃ b, ∀ n, abs_le (sum_to n (on_naturals chi)) (nat_rat b) := by
  obtain ⟨m, hm, hperiod⟩ := hchi.character_period
  refine partial_sums_bounded (a := (a % m).toNat) (m := m.toNat) (character_sign_function hchi)
    ?_ (by omega) fun n => ?_
  · rw [on_naturals, Int.toNat_of_nonneg (Int.emod_nonneg a (by omega)),
      ← period_multiple hperiod _ (a / m), Int.emod_add_ediv_mul, ha]
    rfl
  · rw [on_naturals, on_naturals, ← hperiod n]
    congr 2
    omega

end Wpcert
