/-! Sums and products over 1..n, their reordering, and the pigeonhole principle. -/

namespace Wpcert

def int_sum (f : Int → Int) : Nat → Int
  | 0 => 0
  | m + 1 => int_sum f m + f (m + 1)

def int_product (f : Int → Int) : Nat → Int
  | 0 => 1
  | m + 1 => int_product f m * f (m + 1)

theorem int_sum_split {f g h : Int → Int} (n : Nat) (hsplit : ∀ i, f i = g i + h i) :
    int_sum f n = int_sum g n + int_sum h n := by
  induction n with
  | zero => rfl
  | succ n ih => simp only [int_sum, hsplit]; omega

theorem int_product_ext {f g : Int → Int} {n : Nat} (hequal : ∀ i : Int, 1 ≤ i → i ≤ n → f i = g i) :
    int_product f n = int_product g n := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [int_product, int_product, ih fun i hi _ => hequal i hi (by omega),
      hequal _ (by omega) (by omega)]

theorem int_product_extract (g : Int → Int) {k : Int} {n : Nat} (hlow : 1 ≤ k) (hhigh : k ≤ n + 1) :
    int_product g (n + 1) = int_product (fun j => g (if j < k then j else j + 1)) n * g k := by
  induction n with
  | zero => rw [show k = 1 by omega]; rfl
  | succ n ih =>
    rw [int_product]
    by_cases hlast : k = (n + 1 : Nat) + 1
    · rw [← hlast]
      exact congrArg (· * g k) (int_product_ext fun i _ _ => by rw [if_pos (by omega)])
    · rw [ih (by omega), int_product, if_neg (by omega), Int.mul_right_comm]
      rfl

/-- An injection of 1..n into itself only reorders a product. -/
theorem int_product_reorder {n : Nat} (f g : Int → Int)
    (hrange : ∀ i : Int, 1 ≤ i → i ≤ n → 1 ≤ f i ∧ f i ≤ n)
    (hinjective : ∀ i j : Int, 1 ≤ i → i < j → j ≤ n → f i ≠ f j) :
    int_product (fun i => g (f i)) n = int_product g n := by
  induction n generalizing f g with
  | zero => rfl
  | succ n ih =>
    have hk := hrange (n + 1) (by omega) (by omega)
    have hmiss (i : Int) (hi : 1 ≤ i) (hn : i ≤ n) := hinjective i (n + 1) hi (by omega) (by omega)
    rw [int_product_extract g hk.1 hk.2, int_product]
    generalize f (n + 1) = k at hk hmiss
    refine congrArg (· * g k) (.trans ?_ (ih (fun i => if f i < k then f i else f i - 1) _ ?_ ?_))
    · refine int_product_ext fun i hi hn => congrArg g ?_
      have := hmiss i hi hn
      omega
    · intro i hi hn
      have := hmiss i hi hn
      have := hrange i hi (by omega)
      omega
    · intro i j hi hij hj
      have := hmiss i hi (by omega)
      have := hmiss j (by omega) hj
      have := hinjective i j hi hij (by omega)
      omega

theorem pigeonhole (n : Nat) (f : Int → Int) (hrange : ∀ i, 0 ≤ f i ∧ f i < n) :
    ∃ i j : Int, 0 ≤ i ∧ i < j ∧ j ≤ n ∧ f i = f j := by
  refine Classical.byContradiction fun hnone => ?_
  -- Otherwise the shifted `f` reorders 1..n+1, though it misses the one factor that is zero.
  have hones (m : Nat) : int_product (fun i => if f (i - 1) + 1 ≤ n then 1 else 0) m = 1 := by
    induction m with
    | zero => rfl
    | succ m ih => rw [int_product, ih, if_pos (Int.add_one_le_of_lt (hrange _).2)]; rfl
  have hreorder := int_product_reorder (n := n + 1) (fun i => f (i - 1) + 1)
    (fun j => if j ≤ n then 1 else 0) (fun i _ _ => by have := hrange (i - 1); omega)
    (fun i j _ _ _ _ => hnone ⟨i - 1, j - 1, by omega⟩)
  rw [hones, int_product, if_neg (by omega)] at hreorder
  omega

/-- A box with more than `m` points holds a non-zero solution of any linear congruence
modulo `m`, up to signs. -/
theorem small_solution_exists {m A B C : Int} (u v w : Int) (hA : 0 < A) (hB : 0 < B) (hm : 0 < m)
    (hbox : m < A * B * C) :
    ∃ x y z, m ∣ u * x + v * y + w * z ∧ ¬ (x = 0 ∧ y = 0 ∧ z = 0) ∧
      (-A < x ∧ x < A) ∧ (-B < y ∧ y < B) ∧ (-C < z ∧ z < C) := by
  let form (i : Int) := u * (i % A) + v * (i / A % B) + w * (i / A / B)
  have hrest (i d : Int) (hd : 0 < d) : 0 ≤ i % d ∧ i % d < d :=
    ⟨Int.emod_nonneg i (by omega), Int.emod_lt_of_pos i hd⟩
  have hdigits (i : Int) (hi : 0 ≤ i) (hsmall : i ≤ m) : ∃ x y z, form i = u * x + v * y + w * z ∧
      i = A * (B * z + y) + x ∧ (0 ≤ x ∧ x < A) ∧ (0 ≤ y ∧ y < B) ∧ (0 ≤ z ∧ z < C) := by
    refine ⟨i % A, i / A % B, i / A / B, rfl, ?_, hrest _ _ hA, hrest _ _ hB, ?_⟩
    · rw [Int.mul_ediv_add_emod, Int.mul_ediv_add_emod]
    · have hAB := Int.mul_pos hA hB
      rw [Int.ediv_ediv_of_nonneg (by omega)]
      exact ⟨Int.ediv_nonneg hi (by omega), Int.ediv_lt_of_lt_mul hAB (by rw [Int.mul_comm]; omega)⟩
  obtain ⟨i, j, hi, hij, hj, hequal⟩ := pigeonhole m.toNat (fun i => form i % m)
    (fun i => by rw [Int.toNat_of_nonneg (by omega)]; exact hrest _ _ hm)
  have hdivide := Int.dvd_of_emod_eq_zero (Int.emod_eq_emod_iff_emod_sub_eq_zero.mp hequal)
  obtain ⟨x, y, z, hform, hcode, hfirst⟩ := hdigits i hi (by omega)
  obtain ⟨x', y', z', hform', hcode', hsecond⟩ := hdigits j (by omega) (by omega)
  refine ⟨x - x', y - y', z - z', ?_, ?_, by omega⟩
  · rwa [show u * (x - x') + v * (y - y') + w * (z - z') = form i - form j by
      simp only [Int.mul_sub]; omega]
  · intro ⟨hx, hy, hz⟩
    rw [Int.eq_of_sub_eq_zero hy, Int.eq_of_sub_eq_zero hz] at hcode
    omega

end Wpcert
