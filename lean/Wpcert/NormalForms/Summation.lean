import Wpcert.Bounds.Sound.Equality
import Wpcert.NormalForms.Prenex

/-! Every expectation has a summation normal form. -/

namespace Wpcert

def guarded_total (l : GuardedTerms) (s : State) : Rat :=
  match l with
  | [] => 0
  | (g, a) :: l => (if test g s then eval a s else 0) + guarded_total l s

theorem guarded_total_nonneg (l : GuardedTerms) (s : State) : 0 ≤ guarded_total l s := by
  induction l with
  | nil => exact Rat.le_refl
  | cons part l ih =>
    refine Rat.add_nonneg ?_ ih
    split
    · exact eval_nonneg ..
    · exact Rat.le_refl

theorem finite_guarded_total (g : Guard) (a : Term) (l : GuardedTerms) (s : State) :
    finite (guarded_total ((g, a) :: l) s)
      = vadd (sem (EGuard g (ETerm a)) s) (finite (guarded_total l s)) := by
  simp only [guarded_total, sem]
  split
  · exact (vadd_finite (eval_nonneg a s) (guarded_total_nonneg l s)).symm
  · rw [vadd_zero_l, Rat.zero_add]

theorem sem_add_summands (l : GuardedTerms) (s : State) (f : Exp) :
    sem (add_summands f l) s = vadd (sem f s) (finite (guarded_total l s)) := by
  induction l generalizing f with
  | nil => exact (vadd_zero_r _).symm
  | cons part l ih =>
    rw [add_summands, ih, finite_guarded_total]
    exact vadd_assoc ..

theorem sem_guarded_sum (l : GuardedTerms) (s : State) : sem (guarded_sum l) s = finite (guarded_total l s) :=
  match l with
  | [] => rfl
  | (g, a) :: l => by rw [guarded_sum, sem_add_summands, finite_guarded_total]

theorem test_conjoin (g h : Guard) (s : State) : test (conjoin g h) s = (test g s && test h s) := by
  unfold conjoin
  cases hsame : guard_same h GTrue
  · rfl
  · rw [guard_same_sound hsame, test_true, Bool.and_true, cond_true]

theorem eval_multiply (a b : Term) (s : State) : eval (multiply a b) s = eval a s * eval b s := by
  unfold multiply
  cases hsame : term_same b TOne
  · rfl
  · rw [term_same_sound hsame]
    exact (Rat.mul_one _).symm

theorem guarded_total_app (l k : GuardedTerms) (s : State) :
    guarded_total (l ++ k) s = guarded_total l s + guarded_total k s := by
  induction l with
  | nil => exact (Rat.zero_add _).symm
  | cons part l ih => simp only [List.cons_append, guarded_total, ih, Rat.add_assoc]

theorem guarded_total_guard (g : Guard) (l : GuardedTerms) (s : State) :
    guarded_total (l.map fun part => (conjoin g part.1, part.2)) s
      = if test g s then guarded_total l s else 0 := by
  induction l with
  | nil => exact (ite_self _).symm
  | cons part l ih =>
    simp only [List.map_cons, guarded_total, ih, test_conjoin]
    cases test g s
    · exact Rat.add_zero 0
    · rfl

theorem guarded_total_scale (a : Term) (l : GuardedTerms) (s : State) :
    guarded_total (l.map fun part => (part.1, multiply a part.2)) s = eval a s * guarded_total l s := by
  induction l with
  | nil => exact (Rat.mul_zero _).symm
  | cons part l ih =>
    simp only [List.map_cons, guarded_total, ih, eval_multiply, Rat.mul_add]
    split <;> simp only [Rat.mul_zero]

theorem sem_summands {f : Exp} (s : State) (hfree : quantifier_free f = true) :
    sem (guarded_sum (summands f)) s = sem f s := by
  rw [sem_guarded_sum]
  induction f with
  | ETerm a => simp only [summands, guarded_total, test_true, if_true, Rat.add_zero, sem]
  | EGuard g f ih => rw [summands, guarded_total_guard, sem, ← ih hfree, apply_ite finite]
  | EAdd f h ihf ihh =>
    have ⟨hf, hh⟩ := Bool.and_eq_true_iff.1 hfree
    rw [summands, guarded_total_app, sem, ← ihf hf, ← ihh hh,
      vadd_finite (guarded_total_nonneg ..) (guarded_total_nonneg ..)]
  | EScale a f ih =>
    rw [summands, guarded_total_scale, sem, ← ih hfree,
      vmul_finite (eval_nonneg a s) (guarded_total_nonneg ..)]
  | ESup | EInf => cases hfree

theorem summands_nonempty (f : Exp) : summands f ≠ [] := by
  induction f <;> simp [summands, *]

theorem quantifier_free_summation {f : Exp} (hfree : quantifier_free f = true) :
    ∃ l, l ≠ [] ∧ ∀ s, sem (guarded_sum l) s = sem f s :=
  ⟨summands f, summands_nonempty f, fun s => sem_summands s hfree⟩

theorem sem_summation_from {n : Nat} {f : Exp} (s : State) (hbound : exp_bound f ≤ n) :
    sem (quantify (prefix_from n f) (guarded_sum (summands (matrix_from n TVar f)))) s = sem f s :=
  (quantify_ext fun t => sem_summands t (matrix_from_quantifier_free ..)).trans (sem_prenex_from s hbound)

theorem sem_summation (f : Exp) (s : State) : sem (summation f) s = sem f s :=
  sem_summation_from s (Nat.le_refl _)

theorem summation_normal_form (f : Exp) :
    is_summation (summation f) ∧ ∀ s, sem (summation f) s = sem f s :=
  ⟨⟨_, _, summands_nonempty _, rfl⟩, sem_summation f⟩

end Wpcert
