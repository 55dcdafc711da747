import Wpcert.Derivation.Collect
import Wpcert.Expressiveness.Simplify

/-! Two expectations that pass `simplifies` are equal in every state. -/

namespace Wpcert

theorem sem_factor_of (part f : Exp) (s : State) :
    sem f s = vadd (vmul (sem (factor_of part f) s) (sem part s)) (sem (without_part part f) s) := by
  have hsummand (e : Exp) : sem e s =
      vadd (vmul (sem (ETerm (bif same_value part e then TOne else TZero)) s) (sem part s))
        (sem (bif same_value part e then ETerm TZero else e) s) := by
    cases hsame : same_value part e
    · simp only [cond_false, sem, eval_zero, vmul_zero_l, vadd_zero_l]
    · simp only [cond_true, sem, eval_zero, eval_one, vmul_one_l, vadd_zero_r, same_value_sound hsame]
  unfold factor_of without_part
  induction f with
  | ETerm | ESup | EInf => exact hsummand _
  | EGuard g f ih =>
    simp only [map_summands, sem]
    split
    · exact ih
    · rw [vmul_zero_l, vadd_zero_l]
  | EAdd f h ihf ihh =>
    simp only [map_summands, sem, vmul_vadd_r]
    rw [ihf, ihh]
    ac_rfl
  | EScale a f ih =>
    simp only [map_summands, sem]
    rw [ih, vmul_vadd_l, vmul_assoc]

theorem same_collected_sound {count : Nat} {f h : Exp} (hsame : same_collected count f h = true)
    (s : State) : sem f s = sem h s := by
  fun_induction same_collected count f h with
  | case1 f h count part _ ih =>
    have ⟨hfactor, hrest⟩ := Bool.and_eq_true_iff.1 hsame
    rw [sem_factor_of part f, sem_factor_of part h, same_value_sound hfactor, ih hrest]
  | case2 => exact same_value_sound hsame s

theorem simplifies_sound {f h : Exp} (hsame : simplifies f h = true) (s : State) : sem f s = sem h s :=
  same_collected_sound hsame s

end Wpcert
