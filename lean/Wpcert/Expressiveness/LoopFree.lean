import Wpcert.Construction.LoopFree
import Wpcert.Expressiveness.Agreement

/-! The values of the blocks that need no Goedel code. -/

namespace Wpcert

variable {t x : Nat} {a : Term} {f h : Exp} {s : State}

/-- A supremum whose guard leaves one value for its variable. -/
theorem sem_pick {g : Guard} (r : Scalar)
    (hg : ∀ q, test g (update s x q) = true ↔ q.rational = r.rational) :
    sem (ESup x (EGuard g f)) s = sem f (update s x r) := by
  simp only [sem, hg]
  refine vle_antisym (vsup_least fun q => ?_) (vle_vsup r (by rw [if_pos rfl]))
  split
  next hq => rw [scalar_ext hq]
  next => exact zero_vle _

theorem eval_fresh {r : Scalar} (hbound : term_bound a ≤ t) : eval a (update s t r) = eval a s :=
  (eval_agree (agree_fresh (agree_refl t s) t.le_refl) hbound).symm

theorem sem_EAssign (hx : x < t) (hbound : term_bound a ≤ t) (hlocal : is_local t (sem f)) :
    sem (EAssign t x a f) s = sem f (update s x (scalar (eval a s))) := by
  rw [EAssign, sem_pick (scalar (eval a s)), sem_pick (scalar (eval a s))]
  · exact (hlocal _ _ (agree_update (agree_fresh (agree_refl t s) t.le_refl))).symm
  · intro q
    rw [test_eq, eval, eval, update_same, update_other (Nat.ne_of_gt hx), update_same]
  · intro q
    rw [test_eq, eval, update_same, eval_fresh hbound, scalar_eval]

private theorem fraction_le_one {n d : Nat} (hd : d ≠ 0) : fraction n d ≤ 1 ↔ n ≤ d := by
  rw [fraction, Rat.mkRat_eq_div, ← Rat.not_lt, Rat.lt_div_iff (Rat.natCast_pos.2 (by omega)),
    Rat.one_mul, Rat.intCast_natCast, Rat.natCast_lt_natCast, Nat.not_lt]

private theorem fraction_add (m n d : Nat) : fraction (m + n) d = fraction m d + fraction n d := by
  simp only [fraction, Rat.mkRat_eq_div, Rat.intCast_natCast, Rat.natCast_add, Rat.div_def, Rat.add_mul]

private theorem fraction_self {d : Nat} (hd : d ≠ 0) : fraction d d = 1 := by
  rw [fraction, Rat.mkRat_eq_div, Rat.intCast_natCast]
  exact Rat.mul_inv_cancel _ (by simpa using hd)

theorem eval_TChance (n d : Nat) (s : State) : eval (TChance n d) s = probability n d := by
  rw [TChance, eval, probability]
  by_cases hd : d = 0
  · subst hd; rfl
  · simp only [fraction_le_one hd, Nat.min_def]
    split
    · rfl
    · exact fraction_self hd

theorem eval_TOtherChance (n d : Nat) (s : State) :
    eval (TOtherChance n d) s = 1 - probability n d := by
  rw [← eval_TChance n d s, TOtherChance]
  split
  next hd => subst hd; exact (by decide +kernel : (1 : Rat) = 1 - 0)
  next hd =>
    have hsum := fraction_add (d - n) (min n d) d
    rw [show d - n + min n d = d by omega, fraction_self hd] at hsum
    rw [hsum]
    exact Rat.add_sub_cancel.symm

theorem sem_EChoice {n d : Nat} : sem (EChoice n d f h) s =
    vadd (vmul (finite (probability n d)) (sem f s)) (vmul (finite (1 - probability n d)) (sem h s)) := by
  simp only [EChoice, sem, eval_TChance, eval_TOtherChance]

theorem sem_EInfinity : sem (EInfinity t) s = infinity := by
  refine infinity_vle (vle_intro fun q hq _ => below_vsup.2 (.inr ⟨⟨q + 1, by grind⟩, ?_⟩))
  simp only [sem, eval, update_same, below_finite]
  grind

theorem sem_EInverse (hbound : term_bound a ≤ t) : sem (EInverse t a) s = finite (eval a s)⁻¹ := by
  have hg q : test (GEq (TMul (TVar t) a) TOne) (update s t q) = true ↔ q.rational * eval a s = 1 := by
    rw [test_eq, eval, eval, update_same, eval_fresh hbound]; rfl
  by_cases hzero : eval a s = 0
  · rw [hzero, Rat.inv_zero]
    exact vsup_zero fun q => if_neg (by rw [hg, hzero, Rat.mul_zero]; decide)
  · have hpositive := Rat.inv_pos.2 (Rat.lt_of_le_of_ne (eval_nonneg a s) (Ne.symm hzero))
    rw [EInverse, sem_pick ⟨_, Rat.le_of_lt hpositive⟩, sem, eval, update_same]
    intro q
    rw [hg]
    exact ⟨fun hq => (Rat.inv_eq_of_mul_eq_one (Rat.mul_comm .. ▸ hq)).symm,
      fun hq => hq ▸ Rat.inv_mul_cancel _ hzero⟩

theorem sem_distribute (hfree : quantifier_free f = true) :
    sem (distribute f h) s = vmul (sem f s) (sem h s) := by
  fun_induction distribute f h with
  | case1 => exact (vmul_one_l _).symm
  | case2 => rfl
  | case3 g f ih => simp only [sem, ih hfree]; split <;> simp only [vmul_zero_l]
  | case4 f1 f2 ih1 ih2 =>
    have ⟨hleft, hright⟩ := Bool.and_eq_true_iff.1 hfree
    simp only [sem, ih1 hleft, ih2 hright, vmul_vadd_r]
  | case5 a f ih => simp only [sem, ih hfree, vmul_assoc]
  | case6 | case7 => contradiction

theorem asserts_as_guard {p : Assertion} {g : Guard} (hguard : as_guard p = some g) :
    asserts p s ↔ test g s = true := by
  induction p generalizing g with
  | AGuard h => cases hguard; rfl
  | AAnd p q ihp ihq =>
    rw [as_guard] at hguard
    split at hguard <;> cases hguard
    next hp hq => exact (and_congr (ihp hp) (ihq hq)).trans test_and.symm
  | ANot p ih =>
    obtain ⟨h, hp, rfl⟩ := Option.map_eq_some_iff.1 hguard
    exact (not_congr (ih hp)).trans test_not.symm
  | _ => cases hguard

end Wpcert
