import Wpcert.Expressiveness.Arithmetic
import Wpcert.NormalForms.Sets
import Wpcert.NormalForms.Summation

/-! The formula D defines the cut of an expectation, the Dedekind normal form is
its bracket, and the expectation can be recovered from that. -/

namespace Wpcert

variable {c n x : Nat} {p : Prefix} {l : GuardedTerms} {f : Exp}

/-! ## The base case -/

theorem test_cut_cases (c : Var) (s : State) (l : GuardedTerms) (chosen : Guard) (total : Term) :
    test (cut_cases c chosen total l) s = true
      ↔ (test chosen s = true → (s c).rational < eval total s + guarded_total l s) := by
  induction l generalizing chosen total with
  | nil =>
    rw [cut_cases, test_or, test_not, test_lt, guarded_total, Rat.add_zero, eval]
    exact Decidable.imp_iff_not_or.symm
  | cons part l ih =>
    have hzero : eval TZero s = 0 := rfl
    simp only [cut_cases, test_and, ih, test_not, eval.eq_3, hzero, guarded_total, Rat.add_assoc]
    cases test part.1 s <;> simp

theorem test_cut_guard (c : Var) (s : State) (l : GuardedTerms) :
    test (cut_guard c l) s = true ↔ (s c).rational < guarded_total l s := by
  match l with
  | [] =>
    rw [cut_guard, test_false]
    exact iff_of_false nofun (Rat.not_lt.2 (s c).rational_nonneg)
  | (g, a) :: l =>
    have hzero : eval TZero s = 0 := rfl
    simp only [cut_guard, test_and, test_cut_cases, test_not, hzero, guarded_total]
    cases test g s <;> simp

/-! ## The formula D -/

/-- The cut variable `c` is not bound by `p`, and `n` is above them all. -/
def cut_fresh (c n : Nat) (p : Prefix) : Prop := c < n ∧ ∀ x : Nat, binds p x → x ≠ c ∧ x < n

theorem cut_fresh_cons {is_sup : Bool} (hfresh : cut_fresh c n ((is_sup, x) :: p)) :
    c < n ∧ x ≠ c ∧ x < n ∧ cut_fresh c n p ∧ cut_fresh n (n + 1) p := by
  have ⟨hcut, hprefix⟩ := hfresh
  have ⟨hother, hbelow⟩ := hprefix x (.head _)
  refine ⟨hcut, hother, hbelow, ⟨hcut, fun y hy => hprefix y (.tail _ hy)⟩, n.lt_succ_self, fun y hy => ?_⟩
  have := hprefix y (.tail _ hy)
  omega

theorem quantify_local (p : Prefix) (hf : is_local n (sem f)) : is_local n (sem (quantify p f)) := by
  induction p with
  | nil => exact hf
  | cons binder p ih =>
    intro s t hagree
    rw [quantify, sem_quantifier, sem_quantifier]
    exact vquantifier_ext fun r => ih _ _ (agree_update hagree)

theorem holds_cut_formula (s : State) (hfresh : cut_fresh c n p) (hlocal : is_local n (sem (guarded_sum l))) :
    holds (cut_formula c n p l) s ↔ below (sem (quantify p (guarded_sum l)) s) (s c) := by
  induction p generalizing c n s with
  | nil =>
    rw [quantify, sem_guarded_sum, below_finite_nonneg (guarded_total_nonneg l s)]
    exact test_cut_guard c s l
  | cons binder p ih =>
    obtain ⟨is_sup, x⟩ := binder
    have ⟨hcn, hxc, hxn, hsame, hnext⟩ := cut_fresh_cons hfresh
    have hnonneg := (s c).rational_nonneg
    cases is_sup with
    | true =>
      refine .trans (exists_congr fun r => ?_) (below_vsup.trans (or_iff_right (Rat.not_lt.2 hnonneg))).symm
      rw [ih _ hsame hlocal, update_other hxc.symm]
    | false =>
      have hinner (d r : Scalar) : holds (cut_formula n (n + 1) p l) (update (update s n d) x r)
          ↔ below (sem (quantify p (guarded_sum l)) (update s x r)) d := by
        rw [ih _ hnext (local_weaken hlocal n.le_succ), update_other (Nat.ne_of_gt hxn), update_same,
          quantify_local p hlocal (update s x r) (update (update s n d) x r)]
        exact agree_update (agree_fresh (agree_refl n s) (Nat.le_refl n))
      have hless (d : Scalar) : test (GLt (TVar c) (TVar n)) (update s n d) = true ↔ (s c).rational < d := by
        rw [test_lt, eval, eval, update_same, update_other (Nat.ne_of_lt hcn)]
      refine .trans ⟨fun ⟨d, hd, hall⟩ => ?_, fun ⟨d, hd, hall⟩ => ?_⟩ below_vinf.symm
      · exact ⟨d, (hless d).1 hd, fun r => (hinner d r).1 (hall r)⟩
      · exact ⟨⟨d, Rat.le_trans hnonneg (Rat.le_of_lt hd)⟩, (hless _).2 hd, fun r => (hinner _ r).2 (hall r)⟩

theorem quantify_bound (hbound : exp_bound (quantify p f) ≤ n) :
    exp_bound f ≤ n ∧ ∀ x : Nat, binds p x → x < n := by
  induction p with
  | nil => exact ⟨hbound, nofun⟩
  | cons binder p ih =>
    obtain ⟨is_sup, y⟩ := binder
    have ⟨hy, hrest⟩ : y + 1 ≤ n ∧ exp_bound (quantify p f) ≤ n := by
      cases is_sup <;> exact Nat.max_le.1 hbound
    exact ⟨(ih hrest).1, List.forall_mem_cons.2 ⟨hy, (ih hrest).2⟩⟩

theorem cut_formula_defines_cut (s : State) (hfree : ¬ binds p c) (hcut : c < n)
    (hbound : exp_bound (quantify p (guarded_sum l)) ≤ n) :
    holds (cut_formula c n p l) s ↔ dedekind_cut (sem (quantify p (guarded_sum l)) s) (s c) := by
  have ⟨hsum, hprefix⟩ := quantify_bound hbound
  rw [dedekind_cut_below]
  exact holds_cut_formula s ⟨hcut, fun x hx => ⟨fun hsame => hfree (hsame ▸ hx), hprefix x hx⟩⟩
    (sem_local hsum)

/-! ## Its bracket, in prenex form -/

theorem cut_prefix_binds (hx : binds (cut_prefix n p) x) : binds p x ∨ n ≤ x := by
  unfold binds at *
  fun_induction cut_prefix n p <;> grind

theorem sem_cut_bracket (s : State) (hfresh : cut_fresh c n p) :
    sem (quantify (cut_prefix n p) (EBracket (cut_matrix c n p l))) s
      = indicator (holds (cut_formula c n p l) s) := by
  induction p generalizing c n s with
  | nil => exact sem_EBracket ..
  | cons binder p ih =>
    obtain ⟨is_sup, x⟩ := binder
    have ⟨hcn, hxc, hxn, hsame, hnext⟩ := cut_fresh_cons hfresh
    cases is_sup with
    | true => exact (vsup_ext fun r => ih _ hsame).trans (vsup_indicator _)
    | false =>
      let less := GLt (TVar c) (TVar n)
      let inner := cut_matrix n (n + 1) p l
      let rest : Prefix := (false, x) :: cut_prefix (n + 1) p
      suffices hstep : ∀ t, sem (quantify rest (EBracket (GAnd less inner))) t
          = indicator (test less t = true ∧ ∀ r, holds (cut_formula n (n + 1) p l) (update t x r)) from
        (vsup_ext fun d => hstep (update s n d)).trans (vsup_indicator _)
      intro t
      rw [quantify_pull (h := EBracket inner) (commutes_guard (test less t))]
      · cases test less t
        · exact (indicator_false (nomatch ·.1)).symm
        · simp only [true_and]
          exact (vinf_ext fun r => ih _ hnext).trans (vinf_indicator (scalar 0) _)
      · intro u hu
        have hkept (y : Nat) (hy : y = c ∨ y = n) : t y = u y := by
          refine hu y fun hin => ?_
          have : y = x ∨ _ := (List.mem_cons.1 hin).imp_right fun hin =>
            (cut_prefix_binds hin).imp_left (hsame.2 y)
          grind
        have htest : test less t = test less u := by
          rw [Bool.eq_iff_iff, test_lt, test_lt]
          simp only [eval, hkept c (.inl rfl), hkept n (.inr rfl)]
        rw [htest, EBracket, sem, test.eq_2]
        cases test less u <;> rfl

/-! ## The Dedekind normal form -/

theorem sem_dedekind (c : Nat) (f : Exp) (s : State) :
    sem (dedekind c f) s = indicator (below (sem f s) (s c)) := by
  unfold dedekind
  have ⟨hcut, hbound⟩ := Nat.max_le.1 (Nat.le_refl (max (c + 1) (exp_bound f)))
  generalize max (c + 1) (exp_bound f) = n at hcut hbound
  have hfresh : cut_fresh c (n + binder_count f) (prefix_from n f) :=
    ⟨by omega, fun x hx => by have := prefix_from_range hx; omega⟩
  rw [sem_cut_bracket s hfresh, holds_cut_formula s hfresh, sem_summation_from s hbound]
  intro t u
  simp only [sem_summands _ (matrix_from_quantifier_free ..)]
  exact sem_local (matrix_from_bound hbound (replaces_within_identity n)) t u

/-- It holds of every variable `c`, so of a fresh one. -/
theorem dedekind_normal_form (c : Var) (f : Exp) : is_dedekind (dedekind c f) ∧ ∀ s,
    (dedekind_cut (sem f s) (s c) → sem (dedekind c f) s = finite 1)
    ∧ (¬ dedekind_cut (sem f s) (s c) → sem (dedekind c f) s = finite 0) := by
  refine ⟨⟨_, _, rfl⟩, fun s => ?_⟩
  rw [sem_dedekind, dedekind_cut_below]
  exact ⟨indicator_true, indicator_false⟩

theorem dedekind_recovers (s : State) (hfresh : free_in_exp c f = false) :
    sem (ESup c (EScale (TVar c) (dedekind c f))) s = sem f s := by
  have hsame (r : Scalar) : sem f (update s c r) = sem f s := sem_coincide (coincide_fresh s r hfresh)
  simp only [sem, eval, sem_dedekind, update_same, hsame]
  generalize sem f s = v
  apply vle_antisym
  · refine vsup_least fun r => ?_
    by_cases hin : below v r
    · rw [indicator_true hin, vmul_one_r]
      exact finite_vle hin
    · rw [indicator_false hin, vmul_zero_r]
      exact zero_vle v
  · refine vle_trans (vle_of_eq (sup_dedekind_cut v)) (vsup_least fun ⟨r, hr⟩ => vle_vsup r ?_)
    rw [indicator_true (dedekind_cut_below.1 hr), vmul_one_r]

end Wpcert
