import Wpcert.Spec

/-! Scalars, states, terms and guards: the basic facts. -/

namespace Wpcert

/-! ## Rationals -/

theorem clip_cases (q : Rat) : (0 ≤ q ∧ clip q = q) ∨ (q < 0 ∧ clip q = 0) := by
  unfold clip; grind

theorem clip_nonneg (q : Rat) : 0 ≤ clip q := (scalar q).rational_nonneg

theorem clip_of_nonneg {q : Rat} (hq : 0 ≤ q) : clip q = q := if_pos hq

theorem clip_of_nonpos {q : Rat} (hq : q ≤ 0) : clip q = 0 := by unfold clip; grind

theorem fraction_nonneg (n d : Nat) : 0 ≤ fraction n d := by
  rw [fraction, ← Rat.divInt_ofNat]
  exact Rat.divInt_nonneg (Int.natCast_nonneg n) (Int.natCast_nonneg d)

@[simp] theorem fraction_one (n : Nat) : fraction n 1 = n := Rat.mkRat_self (n : Rat)

theorem probability_range (n d : Nat) : 0 ≤ probability n d ∧ probability n d ≤ 1 := by
  have := fraction_nonneg n d
  unfold probability; grind

theorem of_nat_zero : of_nat 0 = 0 := rfl

theorem of_nat_add (m n : Nat) : of_nat (m + n) = of_nat m + of_nat n := Rat.natCast_add m n

theorem of_nat_mul (m n : Nat) : of_nat (m * n) = of_nat m * of_nat n := Rat.natCast_mul m n

theorem of_nat_succ (n : Nat) : of_nat (n + 1) = of_nat n + 1 := of_nat_add n 1

theorem of_nat_le {m n : Nat} : of_nat m ≤ of_nat n ↔ m ≤ n := Rat.natCast_le_natCast

theorem of_nat_lt {m n : Nat} : of_nat m < of_nat n ↔ m < n := Rat.natCast_lt_natCast

theorem of_nat_injective {m n : Nat} (heq : of_nat m = of_nat n) : m = n := Rat.natCast_inj.1 heq

theorem of_nat_nonneg (n : Nat) : 0 ≤ of_nat n := Rat.natCast_nonneg

theorem of_nat_unbounded (q : Rat) : ∃ n, q < of_nat n := by
  refine ⟨q.floor.toNat + 1, ?_⟩
  rw [of_nat, ← Rat.intCast_natCast, ← Rat.floor_lt_iff]
  omega

theorem archimedean (q : Rat) {step : Rat} (hstep : 0 < step) : ∃ n, q < of_nat n * step :=
  have ⟨n, hn⟩ := of_nat_unbounded (q / step)
  ⟨n, (Rat.div_lt_iff hstep).1 hn⟩

theorem product_le_product {a b c d : Rat} (ha : 0 ≤ a) (hac : a ≤ c) (hb : 0 ≤ b) (hbd : b ≤ d) :
    a * b ≤ c * d :=
  Rat.le_trans (Rat.mul_le_mul_of_nonneg_right hac hb)
    (Rat.mul_le_mul_of_nonneg_left hbd (Rat.le_trans ha hac))

/-! ## Scalars -/

theorem scalar_ext {r t : Scalar} (heq : r.rational = t.rational) : r = t := by
  cases r; cases t; cases heq; rfl

theorem scalar_clip (q : Rat) : (scalar q).rational = clip q := rfl

theorem scalar_value {q : Rat} (hq : 0 ≤ q) : (scalar q).rational = q := clip_of_nonneg hq

@[simp] theorem scalar_rational (r : Scalar) : scalar r = r :=
  scalar_ext (scalar_value r.rational_nonneg)

@[simp] theorem scalar_of_nat (n : Nat) : (scalar (of_nat n)).rational = of_nat n :=
  scalar_value (of_nat_nonneg n)

/-! ## States -/

theorem state_ext {s t : State} (heq : ∀ x, (s x).rational = (t x).rational) : s = t :=
  funext fun x => scalar_ext (heq x)

@[simp] theorem update_same (s : State) (x : Var) (r : Scalar) : update s x r x = r := if_pos rfl

theorem update_other {s : State} {x : Var} {r : Scalar} {y : Var} (hdistinct : y ≠ x) :
    update s x r y = s y := if_neg hdistinct

@[simp] theorem update_self (s : State) (x : Var) : update s x (s x) = s := by
  funext y; unfold update; split <;> simp only [*]

@[simp] theorem update_twice (s : State) (x : Var) (r t : Scalar) :
    update (update s x r) x t = update s x t := by
  funext y; unfold update; split <;> rfl

theorem update_swap {s : State} {x y : Var} {r t : Scalar} (hdistinct : x ≠ y) :
    update (update s x r) y t = update (update s y t) x r := by
  funext z; unfold update; grind

/-! ## Terms and guards -/

theorem eval_nonneg (a : Term) (s : State) : 0 ≤ eval a s := by
  induction a with
  | TNum n d => exact fraction_nonneg n d
  | TVar x => exact (s x).rational_nonneg
  | TAdd _ _ ha hb => exact Rat.add_nonneg ha hb
  | TMul _ _ ha hb => exact Rat.mul_nonneg ha hb
  | TMonus => exact clip_nonneg _

@[simp] theorem scalar_eval (a : Term) (s : State) : (scalar (eval a s)).rational = eval a s :=
  scalar_value (eval_nonneg a s)

variable {a b : Term} {g h : Guard} {s : State}

theorem test_lt : test (GLt a b) s = true ↔ eval a s < eval b s := decide_eq_true_iff

theorem test_and : test (GAnd g h) s = true ↔ test g s = true ∧ test h s = true :=
  Bool.and_eq_true_iff

theorem test_not : test (GNot g) s = true ↔ test g s ≠ true := by simp [test]

theorem test_false : test GFalse s = false := decide_eq_false Rat.lt_irrefl

theorem test_true : test GTrue s = true := by rw [GTrue, test, test_false]; rfl

theorem test_or : test (GOr g h) s = true ↔ test g s = true ∨ test h s = true := by simp [GOr, test]

theorem test_le : test (GLe a b) s = true ↔ eval a s ≤ eval b s := by simp [GLe, test, Rat.not_lt]

theorem test_eq : test (GEq a b) s = true ↔ eval a s = eval b s := by
  rw [GEq, test_and, test_le, test_le, Rat.le_antisymm_iff]

theorem asserts_or {p q : Assertion} : asserts (AOr p q) s ↔ asserts p s ∨ asserts q s := by
  simp only [AOr, asserts, Classical.not_and_iff_not_or_not, Classical.not_not]

end Wpcert
