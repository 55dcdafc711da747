import Wpcert.NumberTheory.Dirichlet.Numbers

/-! Finite sums of rationals over `1 .. n`, and summation by parts. -/

namespace Wpcert

def sum_to : Nat → (Nat → Rat) → Rat
  | 0, _ => 0
  | k + 1, f => sum_to k f + f (k + 1)

/-! ## Comparison and linearity -/

theorem sum_to_le {n : Nat} {f g : Nat → Rat} (hle : ∀ k, 0 < k → k ≤ n → f k ≤ g k) :
    sum_to n f ≤ sum_to n g := by
  induction n with
  | zero => exact Rat.le_refl
  | succ n ih =>
    exact Rat.le_trans (Rat.add_le_add_right.2 (ih fun k hk hn => hle k hk (by omega)))
      (Rat.add_le_add_left.2 (hle _ (by omega) (by omega)))

theorem sum_to_ext {n : Nat} {f g : Nat → Rat} (heq : ∀ k, 0 < k → k ≤ n → f k = g k) :
    sum_to n f = sum_to n g := by
  apply Rat.le_antisymm <;> exact sum_to_le fun k hk hn => heq k hk hn ▸ Rat.le_refl

theorem sum_to_add (n : Nat) (f g : Nat → Rat) :
    sum_to n (fun k => f k + g k) = sum_to n f + sum_to n g := by
  induction n <;> simp only [sum_to] <;> grind

theorem sum_to_scale (n : Nat) (c : Rat) (f : Nat → Rat) :
    sum_to n (fun k => c * f k) = c * sum_to n f := by
  induction n <;> simp only [sum_to] <;> grind

theorem sum_to_const (n : Nat) (c : Rat) : sum_to n (fun _ => c) = nat_rat n * c := by
  induction n <;> simp only [sum_to, nat_rat_zero, nat_rat_succ] <;> grind

theorem sum_to_zero {n : Nat} {f : Nat → Rat} (hzero : ∀ k, 0 < k → k ≤ n → f k = 0) :
    sum_to n f = 0 := by
  rw [sum_to_ext hzero, sum_to_const, Rat.mul_zero]

theorem sum_to_nonneg {n : Nat} {f : Nat → Rat} (hf : ∀ k, 0 < k → k ≤ n → 0 ≤ f k) :
    0 ≤ sum_to n f := by
  simpa only [sum_to_const, Rat.mul_zero] using sum_to_le hf

theorem sum_to_abs_le {n : Nat} {f g : Nat → Rat}
    (hbound : ∀ k, 0 < k → k ≤ n → abs_le (f k) (g k)) : abs_le (sum_to n f) (sum_to n g) := by
  refine ⟨?_, sum_to_le fun k hk hn => (hbound k hk hn).2⟩
  have hlower : sum_to n (fun k => -1 * g k) ≤ sum_to n f :=
    sum_to_le fun k hk hn => by simpa only [Rat.neg_mul, Rat.one_mul] using (hbound k hk hn).1
  rwa [sum_to_scale, Rat.neg_mul, Rat.one_mul] at hlower

/-! ## Changing the range -/

theorem sum_to_split (a b : Nat) (f : Nat → Rat) :
    sum_to (a + b) f = sum_to a f + sum_to b (fun k => f (a + k)) := by
  induction b with
  | zero => exact (Rat.add_zero _).symm
  | succ b ih => rw [← Nat.add_assoc, sum_to, sum_to, ih, Rat.add_assoc, Nat.add_assoc]

theorem sum_to_extend {a b : Nat} {f : Nat → Rat} (hab : a ≤ b) (hzero : ∀ k, a < k → f k = 0) :
    sum_to b f = sum_to a f := by
  induction hab with
  | refl => rfl
  | step hab ih => rw [sum_to, ih, hzero _ (Nat.lt_succ_of_le hab), Rat.add_zero]

theorem sum_to_truncate {a b : Nat} (f : Nat → Rat) (hab : a ≤ b) :
    sum_to b (fun k => if k ≤ a then f k else 0) = sum_to a f :=
  (sum_to_extend hab fun _ hk => if_neg (by omega)).trans (sum_to_ext fun _ _ hk => if_pos hk)

theorem sum_to_single {n a : Nat} (c : Rat) (ha : 0 < a) (han : a ≤ n) :
    sum_to n (fun k => if k = a then c else 0) = c := by
  obtain ⟨a, rfl⟩ : ∃ b, a = b + 1 := ⟨a - 1, by omega⟩
  rw [sum_to_extend han fun _ hk => if_neg (by omega), sum_to,
    sum_to_zero fun _ _ hk => if_neg (by omega), if_pos rfl, Rat.zero_add]

theorem sum_to_swap (a b : Nat) (f : Nat → Nat → Rat) :
    sum_to a (fun i => sum_to b (f i)) = sum_to b (fun j => sum_to a (fun i => f i j)) := by
  induction a with
  | zero => exact (sum_to_zero fun _ _ _ => rfl).symm
  | succ a ih => simp only [sum_to, sum_to_add, ih]

theorem sum_to_multiples (n d : Nat) (f : Nat → Rat) :
    sum_to n (fun k => if d ∣ k then f k else 0) = sum_to (n / d) (fun k => f (d * k)) := by
  induction n with
  | zero => rw [Nat.zero_div, sum_to, sum_to]
  | succ n ih =>
    rcases quotient_succ n d with ⟨hexact, hquotient⟩ | ⟨hinexact, hquotient⟩
    · rw [hquotient, sum_to, sum_to, ih, if_pos ⟨_, hexact⟩, ← hexact]
    · rw [hquotient, sum_to, ih, if_neg hinexact, Rat.add_zero]

theorem sum_to_injection {n m : Nat} (s : Nat → Nat) (g : Nat → Rat)
    (hrange : ∀ k, 0 < s k ∧ s k ≤ m) (hinjective : ∀ i j, 0 < i → i < j → j ≤ n → s i ≠ s j)
    (hg : ∀ k, 0 ≤ g k) : sum_to n (fun k => g (s k)) ≤ sum_to m g := by
  induction n generalizing g with
  | zero => exact sum_to_nonneg fun k _ _ => hg k
  | succ n ih =>
    let rest k := if k = s (n + 1) then 0 else g k
    have hsplit : sum_to m g = sum_to m rest + g (s (n + 1)) := by
      rw [← sum_to_single (g (s (n + 1))) (hrange (n + 1)).1 (hrange (n + 1)).2, ← sum_to_add]
      exact sum_to_ext fun k _ _ => by grind
    have hsame : sum_to n (fun k => rest (s k)) = sum_to n (fun k => g (s k)) :=
      sum_to_ext fun k hk hn => if_neg (hinjective k _ hk (by omega) (by omega))
    rw [hsplit, sum_to, ← hsame, Rat.add_le_add_right]
    exact ih rest (fun i j hi hij hj => hinjective i j hi hij (by omega)) fun k => by grind

/-! ## Summation by parts -/

/-- Abel's inequality: against a falling weight, a tail is bounded by its first weight. -/
theorem abel_bound {f g : Nat → Rat} {B : Rat} {a b : Nat} (hf : ∀ n, abs_le (sum_to n f) B)
    (hg : ∀ k, 0 ≤ g (k + 1 + 1) ∧ g (k + 1 + 1) ≤ g (k + 1)) (hab : a ≤ b) :
    abs_le (sum_to b (fun k => f k * g k) - sum_to a (fun k => f k * g k))
      (2 * B * g (a + 1)) := by
  have hparts : abs_le (sum_to b (fun k => f k * g k) - sum_to a (fun k => f k * g k)
      - g (b + 1) * sum_to b f + g (a + 1) * sum_to a f) ((g (a + 1) - g (b + 1)) * B) := by
    induction hab with
    | refl => grind only [abs_le]
    | @step b _ ih =>
      have hstep := abs_le_scale ((Rat.le_iff_sub_nonneg ..).1 (hg b).2) (hf (b + 1))
      clear hf hg
      simp only [abs_le, sum_to, Nat.succ_eq_add_one] at ih hstep ⊢
      grind
  have hends n := abs_le_scale (Rat.le_trans (hg n).1 (hg n).2) (hf n)
  have hfirst := hends a
  have hlast := hends b
  clear hf hg hends
  grind only [abs_le]

end Wpcert
