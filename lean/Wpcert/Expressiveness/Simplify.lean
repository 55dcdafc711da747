import Wpcert.Theory.Value
import Wpcert.Derivation.Simplify
import Wpcert.Expressiveness.Polynomial

/-! Two expectations that pass `same_value` are equal in every state. -/

namespace Wpcert

theorem same_guard_eq {g h : Guard} (hsame : same_guard g h = true) : g = h := by
  fun_induction same_guard g h with
  | case1 =>
    rw [same_term_eq (Bool.and_eq_true_iff.1 hsame).1, same_term_eq (Bool.and_eq_true_iff.1 hsame).2]
  | case2 _ _ _ _ ih1 ih2 =>
    rw [ih1 (Bool.and_eq_true_iff.1 hsame).1, ih2 (Bool.and_eq_true_iff.1 hsame).2]
  | case3 _ _ ih => rw [ih hsame]
  | case4 => contradiction

variable (s : State)

/-! ## Guards -/

theorem test_negation (g : Guard) : test (negation g) s = !test g s := by
  cases g with
  | GNot g => exact (Bool.not_not _).symm
  | _ => rfl

theorem test_conjunction (g h : Guard) : test (conjunction g h) s = (test g s && test h s) := by
  simp only [conjunction, cond_eq_ite, Bool.or_eq_true]
  split
  next hg => rw [same_guard_eq hg, test_true, Bool.true_and]
  split
  next hh => rw [same_guard_eq hh, test_true, Bool.and_true]
  split
  next hfalse => rcases hfalse with hsame | hsame <;> simp [same_guard_eq hsame, test_false]
  next => rfl

theorem has_constant_positive {a : Term} (hconstant : has_constant a = true) : 0 < eval a s := by
  unfold has_constant at hconstant
  split at hconstant
  next n d m rest =>
    simp only [Bool.and_eq_true, Nat.blt_eq] at hconstant
    have hfraction : 0 < fraction n d := by
      rw [fraction, Rat.mkRat_eq_div, Rat.intCast_natCast]
      exact Rat.mul_pos (Rat.natCast_pos.2 hconstant.1.1) (Rat.inv_pos.2 (Rat.natCast_pos.2 hconstant.1.2))
    have := eval_nonneg rest s
    simp only [eval, same_term_eq hconstant.2, eval_one]
    grind
  next => contradiction

theorem test_below_zero (p : Polynomial) : test (below_zero p) s = true ↔ polynomial_value s p < 0 := by
  simp only [value_parts, below_zero, cond_eq_ite, Bool.and_eq_true]
  generalize positive_part p = a, negative_part p = b
  rw [Rat.sub_lt_iff, Rat.zero_add, ← test_lt]
  split
  next hb => simpa [same_term_eq hb, test_false, test_lt, eval_zero, Rat.not_lt] using eval_nonneg a s
  split
  next hconstant =>
    simpa [same_term_eq hconstant.1, test_true, test_lt, eval_zero] using
      has_constant_positive s hconstant.2
  next => rfl

theorem test_map_comparisons {image : Term → Term → Guard} (g : Guard)
    (himage : ∀ a b, test (image a b) s = test (GLt a b) s) :
    test (map_comparisons image g) s = test g s := by
  induction g with
  | GLt a b => exact himage a b
  | GAnd g h ihg ihh => rw [map_comparisons, test_conjunction, ihg, ihh, test]
  | GNot g ih => rw [map_comparisons, test_negation, ih, test]

theorem test_normal_guard (g : Guard) : test (normal_guard g) s = test g s :=
  test_map_comparisons s g fun a b => by
    rw [Bool.eq_iff_iff, test_below_zero, test_lt, value_difference, value_polynomial_of,
      value_polynomial_of, Rat.sub_lt_iff, Rat.zero_add]

theorem always_less_sound {a b : Term} {truth : Guard} (hsign : always_less a b truth = true) :
    test (GLt a b) s = test truth s :=
  same_guard_eq hsign ▸ (test_normal_guard s _).symm

theorem test_in_case {c d : Term} {truth : Guard} (a b : Term)
    (htruth : test truth s = test (GLt c d) s) : test (in_case c d truth a b) s = test (GLt a b) s := by
  simp only [in_case, cond_eq_ite]
  repeat' split
  all_goals try rfl
  all_goals
    have hsign := always_less_sound s ‹always_less _ _ _ = true›
    rw [same_guard_eq ‹same_guard truth _ = true›] at htruth
    simp only [test_true, test_false] at hsign htruth ⊢
    rw [Bool.eq_iff_iff, test_lt] at hsign htruth ⊢
    simp only [eval] at hsign
    grind only

theorem test_assuming {atom truth : Guard} (g : Guard) (htruth : test truth s = test atom s) :
    test (assuming atom truth g) s = test g s :=
  test_map_comparisons s g fun a b => by
    cases hsame : same_guard (GLt a b) atom
    · cases atom with
      | GLt c d => exact test_in_case s a b htruth
      | _ => rfl
    · exact same_guard_eq hsame ▸ htruth

theorem has_conjunct_sound {g h : Guard} (hhas : has_conjunct g h = true) (hg : test g s = true) :
    test h s = true := by
  fun_induction has_conjunct g h with
  | case1 _ _ ih1 ih2 =>
    exact (Bool.or_eq_true_iff.1 hhas).elim (ih1 · (test_and.1 hg).1) (ih2 · (test_and.1 hg).2)
  | case2 => exact same_guard_eq hhas ▸ hg

theorem has_conjuncts_sound {g h : Guard} (hhas : has_conjuncts g h = true) (hg : test g s = true) :
    test h s = true := by
  fun_induction has_conjuncts g h with
  | case1 _ _ ih1 ih2 => exact test_and.2 ((Bool.and_eq_true_iff.1 hhas).imp ih1 ih2)
  | case2 => exact has_conjunct_sound s hhas hg

/-! ## Sums -/

def guarded (g : Guard) (q : Rat) : Rat := if test g s then q else 0

def summands_value : GuardedSum → Rat
  | [] => 0
  | (g, p) :: rest => guarded s g (polynomial_value s p) + summands_value rest

/-- The value of a quantifier-free expectation. -/
def exp_value : Exp → Rat
  | ETerm a => eval a s
  | EGuard g f => guarded s g (exp_value f)
  | EAdd f h => exp_value f + exp_value h
  | EScale a f => eval a s * exp_value f
  | ESup _ _ | EInf _ _ => 0

theorem exp_value_nonneg (f : Exp) : 0 ≤ exp_value s f := by
  induction f with
  | ETerm a => exact eval_nonneg a s
  | EGuard g f ih => rw [exp_value, guarded]; split <;> trivial
  | EAdd f h ihf ihh => exact Rat.add_nonneg ihf ihh
  | EScale a f ih => exact Rat.mul_nonneg (eval_nonneg a s) ih
  | ESup | EInf => exact Rat.le_refl

theorem sem_exp_value {f : Exp} (hfree : quantifier_free f = true) : sem f s = finite (exp_value s f) := by
  induction f with
  | ETerm a => rfl
  | EGuard g f ih => rw [sem, ih hfree, exp_value, guarded, apply_ite finite]
  | EAdd f h ihf ihh =>
    rw [sem, ihf (Bool.and_eq_true_iff.1 hfree).1, ihh (Bool.and_eq_true_iff.1 hfree).2]
    exact vadd_finite (exp_value_nonneg s f) (exp_value_nonneg s h)
  | EScale a f ih => rw [sem, ih hfree]; exact vmul_finite (eval_nonneg a s) (exp_value_nonneg s f)
  | ESup | EInf => contradiction

theorem value_cons_summand (g : Guard) (p : Polynomial) (rest : GuardedSum) :
    summands_value s (cons_summand g p rest) =
      guarded s g (polynomial_value s p) + summands_value s rest := by
  simp only [cons_summand, cond_eq_ite, Bool.or_eq_true, List.isEmpty_iff]
  split
  next hzero =>
    rcases hzero with rfl | hfalse
    · simp [guarded, polynomial_value, Rat.zero_add]
    · simp [guarded, same_guard_eq hfalse, test_false, Rat.zero_add]
  next => rfl

theorem value_add_summand (g : Guard) (p : Polynomial) (sum : GuardedSum) :
    summands_value s (add_summand g p sum) =
      guarded s g (polynomial_value s p) + summands_value s sum := by
  induction sum with
  | nil => exact value_cons_summand ..
  | cons first rest ih =>
    simp only [add_summand, cond_eq_ite, Bool.and_eq_true]
    split
    next hsame =>
      have htest : test g s = test first.1 s :=
        Bool.eq_iff_iff.2 ⟨has_conjuncts_sound s hsame.1, has_conjuncts_sound s hsame.2⟩
      simp only [value_cons_summand, summands_value, guarded, htest, value_sum]
      split <;> simp only [Rat.add_assoc, Rat.zero_add]
    next => simp only [summands_value, ih]; ac_rfl

theorem value_add_exp (f : Exp) (g : Guard) (p : Polynomial) (sum : GuardedSum) :
    summands_value s (add_exp g p f sum) =
      guarded s g (polynomial_value s p * exp_value s f) + summands_value s sum := by
  induction f generalizing g p sum <;> cases htest : test g s <;>
    simp [add_exp, exp_value, guarded, value_add_summand, value_product, value_polynomial_of,
      test_conjunction, test_normal_guard, Rat.zero_add, Rat.mul_add, Rat.add_assoc, Rat.mul_assoc,
      apply_ite (polynomial_value s p * ·), *]

theorem value_summands_assuming {atom truth : Guard} (sum : GuardedSum)
    (htruth : test truth s = test atom s) :
    summands_value s (summands_assuming atom truth sum) = summands_value s sum := by
  induction sum with
  | nil => rfl
  | cons _ _ ih =>
    simp only [summands_assuming, value_add_summand, ih, summands_value, guarded, test_assuming s _ htruth]

theorem cancels_sound {depth : Nat} {sum : GuardedSum} (hcancels : cancels depth sum = true) :
    summands_value s sum = 0 := by
  fun_induction cancels depth sum with
  | case1 | case2 => rw [List.isEmpty_iff.1 hcancels]; rfl
  | case3 sum depth atom _ ihtrue ihfalse =>
    have ⟨htrue, hfalse⟩ := Bool.and_eq_true_iff.1 hcancels
    cases hatom : test atom s
    · rw [← ihfalse hfalse, value_summands_assuming s sum (test_false.trans hatom.symm)]
    · rw [← ihtrue htrue, value_summands_assuming s sum (test_true.trans hatom.symm)]

theorem same_quantifier_free_sound {f h : Exp} (hsame : same_quantifier_free f h = true) :
    exp_value s f = exp_value s h := by
  rw [same_quantifier_free] at hsame
  have hzero := cancels_sound s hsame
  simp only [value_add_exp, guarded, test_true, ↓reduceIte, polynomial_value, summands_value,
    eval_one] at hzero
  clear hsame
  grind

theorem same_value_sound {f h : Exp} (hsame : same_value f h = true) (s : State) : sem f s = sem h s := by
  fun_induction same_value f h generalizing s <;> try rw [Bool.and_eq_true] at hsame
  case case1 hfree =>
    have ⟨hf, hh⟩ := Bool.and_eq_true_iff.1 hfree
    rw [sem_exp_value s hf, sem_exp_value s hh, same_quantifier_free_sound s hsame]
  case case2 ih =>
    have hhead := same_quantifier_free_sound s hsame.1
    simp only [exp_value, guarded, eval_one] at hhead
    simp only [sem, ih hsame.2]
    clear hsame ih
    grind
  case case3 ih1 ih2 => simp only [sem, ih1 hsame.1, ih2 hsame.2]
  case case4 ih =>
    rw [sem, ih hsame.2]
    exact congrArg (vmul · _) (finite_eq (same_quantifier_free_sound s hsame.1))
  case case5 ih | case6 ih => simp only [sem, Nat.eq_of_beq_eq_true hsame.1, ih hsame.2]
  case case7 => contradiction

end Wpcert
