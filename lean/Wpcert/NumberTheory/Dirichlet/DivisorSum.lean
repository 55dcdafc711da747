import Wpcert.NumberTheory.Dirichlet.Periodic

/-! The sum of a sign function over the divisors of `n` is non-negative, and positive when `n`
is a square. -/

namespace Wpcert

def divisor_sum (f : Nat → Rat) (n : Nat) : Rat := sum_to n fun d => if d ∣ n then f d else 0

variable {f : Nat → Rat} {p n N : Nat}

theorem divisor_sum_extend (f : Nat → Rat) (hn : 0 < n) (hN : n ≤ N) :
    sum_to N (fun d => if d ∣ n then f d else 0) = divisor_sum f n :=
  sum_to_extend hN fun _ hd => if_neg (Nat.not_dvd_of_pos_of_lt hn hd)

theorem divisor_sum_one (hf : sign_function f) : divisor_sum f 1 = 1 := by
  simp [divisor_sum, sum_to, hf.sign_function_one, Rat.zero_add]

/-! ## Splitting off a prime -/

def without_prime (p : Nat) (f : Nat → Rat) (d : Nat) : Rat := if p ∣ d then 0 else f d

theorem without_prime_sign_function (hp : nat_prime p) (hf : sign_function f) :
    sign_function (without_prime p f) := by
  unfold without_prime
  refine ⟨?_, fun a b => ?_, fun n => ?_⟩
  · rw [if_neg (Nat.not_dvd_of_pos_of_lt Nat.one_pos (nat_prime_gt_one hp)), hf.sign_function_one]
  · have heuclid : p ∣ a * b ↔ p ∣ a ∨ p ∣ b :=
      ⟨nat_prime_divide_mul hp,
        (·.elim (Nat.dvd_mul_right_of_dvd · b) (Nat.dvd_mul_left_of_dvd · a))⟩
    by_cases ha : p ∣ a <;> by_cases hb : p ∣ b <;> simp [heuclid, ha, hb, hf.sign_function_mul]
  · split
    · exact .inr (.inl rfl)
    · exact hf.sign_function_values n

theorem divisor_sum_coprime (hn : ¬ p ∣ n) : divisor_sum (without_prime p f) n = divisor_sum f n :=
  sum_to_ext fun _ _ _ =>
    ite_congr rfl (fun hdn => if_neg fun hpd => hn (Nat.dvd_trans hpd hdn)) fun _ => rfl

theorem divisor_sum_without_mul (hp : nat_prime p) (hn : 0 < n) :
    divisor_sum (without_prime p f) (p * n) = divisor_sum (without_prime p f) n := by
  have hpos : 0 < p := Nat.lt_of_succ_lt (nat_prime_gt_one hp)
  rw [← divisor_sum_extend _ hn (Nat.le_mul_of_pos_left n hpos)]
  refine sum_to_ext fun d _ _ => ?_
  by_cases hpd : p ∣ d
  · simp [without_prime, hpd]
  suffices hsame : d ∣ p * n ↔ d ∣ n by simp only [hsame]
  refine ⟨fun ⟨k, hk⟩ => ?_, (Nat.dvd_mul_left_of_dvd · p)⟩
  obtain ⟨j, rfl⟩ := (nat_prime_divide_mul hp ⟨n, hk.symm⟩).resolve_left hpd
  exact ⟨j, Nat.eq_of_mul_eq_mul_left hpos (hk.trans (Nat.mul_left_comm ..))⟩

theorem divisor_sum_mul (hp : nat_prime p) (hf : sign_function f) (hn : 0 < n) :
    divisor_sum f (p * n) = divisor_sum (without_prime p f) n + f p * divisor_sum f n := by
  have hpos : 0 < p := Nat.lt_of_succ_lt (nat_prime_gt_one hp)
  have hmultiples : f p * divisor_sum f n
      = sum_to (p * n) fun d => if p ∣ d then (if d ∣ p * n then f d else 0) else 0 := by
    rw [sum_to_multiples, Nat.mul_div_cancel_left n hpos, divisor_sum, ← sum_to_scale]
    refine sum_to_ext fun k _ _ => ?_
    by_cases hk : k ∣ n <;> simp [Nat.mul_dvd_mul_iff_left hpos, hf.sign_function_mul, hk]
  rw [hmultiples, ← divisor_sum_without_mul hp hn, divisor_sum, divisor_sum, ← sum_to_add]
  refine sum_to_ext fun d _ _ => ?_
  by_cases hpd : p ∣ d <;> simp [without_prime, hpd, Rat.add_zero, Rat.zero_add]

theorem divisor_sum_mul_square (hp : nat_prime p) (hf : sign_function f) (hn : 0 < n) :
    divisor_sum f (p * (p * n))
      = (1 + f p) * divisor_sum (without_prime p f) n + f p * f p * divisor_sum f n := by
  rw [divisor_sum_mul hp hf (Nat.mul_pos (Nat.lt_of_succ_lt (nat_prime_gt_one hp)) hn),
    divisor_sum_mul hp hf hn, divisor_sum_without_mul hp hn]
  grind only

/-! ## Signs -/

theorem divisor_sum_nonneg (n : Nat) (hf : sign_function f) : 0 ≤ divisor_sum f n := by
  induction n using Nat.strongRecOn generalizing f with | _ n ih
  obtain rfl | rfl | hn : n = 0 ∨ n = 1 ∨ 1 < n := by omega
  · exact Rat.le_refl
  · rw [divisor_sum_one hf]
    decide
  obtain ⟨p, k, hp, ⟨hk, hless⟩, rfl⟩ := nat_prime_factor hn
  by_cases hdivide : p ∣ k
  · obtain ⟨j, rfl⟩ := hdivide
    have hj := Nat.lt_of_le_of_lt (Nat.le_of_dvd hk (Nat.dvd_mul_left j p)) hless
    have := ih j hj hf
    have := ih j hj (without_prime_sign_function hp hf)
    rw [divisor_sum_mul_square hp hf (Nat.pos_of_mul_pos_left hk)]
    clear ih hj hk hless hn
    rcases hf.sign_function_values p with hvalue | hvalue | hvalue <;> rw [hvalue] <;> grind only
  · have hfactor : 0 ≤ 1 + f p := by have := (sign_function_abs_le hf p).1; grind only
    rw [divisor_sum_mul hp hf hk, divisor_sum_coprime hdivide]
    simpa only [Rat.add_mul, Rat.one_mul] using Rat.mul_nonneg hfactor (ih k hless hf)

theorem divisor_sum_square (hf : sign_function f) (hn : 0 < n) : 1 ≤ divisor_sum f (n * n) := by
  induction n using Nat.strongRecOn generalizing f with | _ n ih
  obtain rfl | hlarge : n = 1 ∨ 1 < n := by omega
  · rw [divisor_sum_one hf]
    decide
  obtain ⟨p, k, hp, ⟨hk, hless⟩, rfl⟩ := nat_prime_factor hlarge
  have := ih k hless hf hk
  have := ih k hless (without_prime_sign_function hp hf) hk
  rw [Nat.mul_assoc, Nat.mul_left_comm k, divisor_sum_mul_square hp hf (Nat.mul_pos hk hk)]
  clear ih hless hn hlarge
  rcases hf.sign_function_values p with hvalue | hvalue | hvalue <;> rw [hvalue] <;> grind only

/-- Each square up to `n` contributes at least 1. -/
theorem divisor_sums_ge_root (hf : sign_function f) :
    ∀ j n, j * j ≤ n → nat_rat j ≤ sum_to n (divisor_sum f)
  | 0, _, _ => sum_to_nonneg fun k _ _ => divisor_sum_nonneg k hf
  | j + 1, 0, hj => by simp at hj
  | j + 1, n + 1, hj => by
    rw [sum_to]
    by_cases hsquare : (j + 1) * (j + 1) = n + 1
    · have hless := Nat.mul_self_lt_mul_self (Nat.lt_add_one j)
      rw [nat_rat_succ, ← hsquare]
      exact Rat.le_trans (Rat.add_le_add_right.2 (divisor_sums_ge_root hf j n (by omega)))
        (Rat.add_le_add_left.2 (divisor_sum_square hf j.succ_pos))
    · have := divisor_sums_ge_root hf (j + 1) n (by omega)
      have := divisor_sum_nonneg (n + 1) hf
      clear hj hsquare
      grind only

theorem divisor_sums_by_divisor (f : Nat → Rat) (hN : n ≤ N) :
    sum_to n (divisor_sum f) = sum_to N fun d => f d * nat_rat (n / d) := by
  rw [← sum_to_ext fun k hk hn => divisor_sum_extend f hk (Nat.le_trans hn hN), sum_to_swap]
  refine sum_to_ext fun d _ _ => ?_
  rw [sum_to_multiples n d fun _ => f d, sum_to_const, Rat.mul_comm]

end Wpcert
