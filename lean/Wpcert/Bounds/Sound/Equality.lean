import Wpcert.Bounds.Equality

/-! Program points that compare as the same are equal. -/

namespace Wpcert

theorem term_same_sound {a b : Term} (hsame : term_same a b = true) : a = b := by
  fun_induction term_same a b <;>
    simp_all only [Bool.and_eq_true, Nat.beq_eq, Bool.false_eq_true, forall_const]

theorem guard_same_sound {g h : Guard} (hsame : guard_same g h = true) : g = h := by
  fun_induction guard_same g h <;> grind only [→ term_same_sound]

theorem program_same_sound {c e : Program} (hsame : program_same c e = true) : c = e := by
  fun_induction program_same c e <;> grind only [→ term_same_sound, → guard_same_sound, Nat.beq_eq]

theorem point_same_sound {u v : List Program} (hsame : all2 program_same u v = true) : u = v := by
  induction u generalizing v with
  | nil => exact (List.isEmpty_iff.1 hsame).symm
  | cons c u ih =>
    rcases v with _ | ⟨e, v⟩
    · cases hsame
    have ⟨hc, hu⟩ := Bool.and_eq_true_iff.1 ((Bool.and'_eq_and ..).symm.trans hsame)
    rw [program_same_sound hc, ih hu]

end Wpcert
