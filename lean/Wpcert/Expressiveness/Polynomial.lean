import Wpcert.Theory.State
import Wpcert.Derivation.Polynomial

/-! The normal form of a term has the term's value. -/

namespace Wpcert

theorem term_order_eq {a b : Term} (horder : term_order a b = .eq) : a = b := by
  fun_induction term_order a b with
  | case1 | case2 => simpa using horder
  | case3 _ _ _ _ ih1 ih2 | case4 _ _ _ _ ih1 ih2 | case5 _ _ _ _ ih1 ih2 =>
    rw [ih1 (Ordering.then_eq_eq.1 horder).1, ih2 (Ordering.then_eq_eq.1 horder).2]
  | case6 | case7 => contradiction

theorem same_term_eq {a b : Term} (hsame : same_term a b = true) : a = b :=
  term_order_eq (Ordering.isEq_iff_eq_eq.1 hsame)

variable (s : State)

def polynomial_value : Polynomial → Rat
  | [] => 0
  | (m, k) :: p => k * eval m s + polynomial_value p

theorem eval_one : eval TOne s = 1 := rfl

theorem eval_zero : eval TZero s = 0 := rfl

theorem eval_insert_atom (a m : Term) : eval (insert_atom a m) s = eval a s * eval m s := by
  induction m with
  | TMul b rest _ ih =>
    rw [insert_atom]
    cases (term_order a b).isGT
    · rfl
    · simp only [cond, eval, ih]; grobner
  | _ => rfl

theorem eval_monomial_product (m n : Term) : eval (monomial_product m n) s = eval m s * eval n s := by
  fun_induction monomial_product m n with
  | case1 a rest ih => rw [eval_insert_atom, ih, eval, Rat.mul_assoc]
  | case2 m _ hone => rw [same_term_eq hone, eval_one, Rat.one_mul]
  | case3 => rfl

theorem value_cons_monomial (m : Term) (k : Rat) (p : Polynomial) :
    polynomial_value s (cons_monomial m k p) = k * eval m s + polynomial_value s p := by
  unfold cons_monomial
  cases hzero : Nat.beq k.num.natAbs 0
  · rfl
  · rw [show k = 0 by simpa using hzero, Rat.zero_mul, Rat.zero_add]; rfl

theorem value_add_monomial (m : Term) (k : Rat) (p : Polynomial) :
    polynomial_value s (add_monomial m k p) = k * eval m s + polynomial_value s p := by
  fun_induction add_monomial m k p with
  | case1 | case2 => exact value_cons_monomial ..
  | case3 n l rest horder =>
    rw [value_cons_monomial, term_order_eq horder, polynomial_value, Rat.add_mul, Rat.add_assoc]
  | case4 n l rest _ ih => simp only [polynomial_value, ih]; ac_rfl

theorem value_sum (p q : Polynomial) :
    polynomial_value s (polynomial_sum p q) = polynomial_value s p + polynomial_value s q := by
  induction p with
  | nil => exact (Rat.zero_add _).symm
  | cons _ _ ih => rw [polynomial_sum, value_add_monomial, ih, polynomial_value, Rat.add_assoc]

theorem value_scale (m : Term) (k : Rat) (p : Polynomial) :
    polynomial_value s (polynomial_scale m k p) = k * eval m s * polynomial_value s p := by
  induction p with
  | nil => exact (Rat.mul_zero _).symm
  | cons _ _ ih =>
    rw [polynomial_scale, value_add_monomial, ih, eval_monomial_product, polynomial_value]
    grobner

theorem value_product (p q : Polynomial) :
    polynomial_value s (polynomial_product p q) = polynomial_value s p * polynomial_value s q := by
  induction p with
  | nil => exact (Rat.zero_mul _).symm
  | cons _ _ ih => rw [polynomial_product, value_sum, value_scale, ih, polynomial_value, Rat.add_mul]

theorem value_opposite (p : Polynomial) :
    polynomial_value s (polynomial_opposite p) = -polynomial_value s p := by
  induction p with
  | nil => rfl
  | cons _ _ ih => simp only [polynomial_opposite, polynomial_value, ih, Rat.neg_mul, Rat.neg_add]

theorem value_difference (p q : Polynomial) :
    polynomial_value s (polynomial_difference p q) = polynomial_value s p - polynomial_value s q := by
  rw [polynomial_difference, value_sum, value_opposite, Rat.sub_eq_add_neg]

private theorem eval_positive_part (m : Term) (k : Rat) (p : Polynomial) :
    eval (positive_part ((m, k) :: p)) s = clip k * eval m s + eval (positive_part p) s := by
  have hclip : clip k = fraction k.num.toNat k.den := by
    rcases clip_cases k with ⟨hsign, hk⟩ | ⟨hsign, hk⟩
    · rw [hk, fraction, Int.toNat_of_nonneg (Rat.num_nonneg.2 hsign), Rat.mkRat_self]
    · have := mt Rat.num_nonneg.1 (Rat.not_le.2 hsign)
      rw [hk, fraction, show k.num.toNat = 0 by omega]; exact (Rat.zero_mkRat _).symm
  rw [positive_part, hclip]
  cases hzero : Nat.beq k.num.toNat 0
  · rfl
  · simp [Nat.eq_of_beq_eq_true hzero, fraction, Rat.zero_add]

theorem value_parts (p : Polynomial) :
    polynomial_value s p = eval (positive_part p) s - eval (negative_part p) s := by
  unfold negative_part
  induction p with
  | nil => exact (Rat.sub_self).symm
  | cons first p ih =>
    rw [polynomial_value, polynomial_opposite, eval_positive_part, eval_positive_part, ih]
    have hk : clip first.2 = first.2 + clip (-first.2) := by unfold clip; grind
    rw [hk]
    grobner

theorem value_atom (a : Term) : polynomial_value s (atom_polynomial a) = eval a s := by
  simp only [atom_polynomial, polynomial_value, eval, eval_one, Rat.one_mul, Rat.mul_one, Rat.add_zero]

theorem value_clip (p : Polynomial) :
    polynomial_value s (polynomial_clip p) = clip (polynomial_value s p) := by
  have hparts := value_parts s p
  have := eval_nonneg (positive_part p) s
  have := eval_nonneg (negative_part p) s
  simp only [polynomial_clip, cond_eq_ite]
  split
  next hnegative =>
    rw [same_term_eq hnegative, eval_zero] at hparts
    exact (clip_of_nonneg (by grind)).symm
  split
  next hpositive =>
    rw [same_term_eq hpositive, eval_zero] at hparts
    exact (clip_of_nonpos (by grind)).symm
  next => rw [value_atom, hparts, eval]

theorem value_polynomial_of (a : Term) : polynomial_value s (polynomial_of a) = eval a s := by
  induction a with
  | TNum n d =>
    rw [polynomial_of, value_cons_monomial, eval_one, Rat.mul_one]; exact Rat.add_zero _
  | TVar x => exact value_atom ..
  | TAdd a b iha ihb => rw [polynomial_of, value_sum, iha, ihb, eval]
  | TMul a b iha ihb => rw [polynomial_of, value_product, iha, ihb, eval]
  | TMonus a b iha ihb => rw [polynomial_of, value_clip, value_difference, iha, ihb, eval]

end Wpcert
