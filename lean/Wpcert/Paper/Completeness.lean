import Wpcert.Expressiveness.Theorem

/-! Expressiveness for loop-free programs by plain substitution, and relative
completeness: a bound on wp is one inequality between expectations. -/

namespace Wpcert

def loop_free : Program → Prop
  | PSkip | PAssign _ _ | PTick _ => True
  | PSeq c e | PChoice _ _ c e | PIf _ c e => loop_free c ∧ loop_free e
  | PWhile _ _ => False

/-- It adds no quantifier, and is meant for a loop-free `c`. -/
def loop_free_wp (c : Program) (f : Exp) : Exp :=
  match c with
  | PSkip | PTick _ | PWhile _ _ => f
  | PAssign x a => substitute x a f
  | PSeq c e => loop_free_wp c (loop_free_wp e f)
  | PChoice n d c e => EChoice n d (loop_free_wp c f) (loop_free_wp e f)
  | PIf g c e => EIf g (loop_free_wp c f) (loop_free_wp e f)

theorem loop_free_expressive {c : Program} (hfree : loop_free c) (f : Exp) :
    wp c (sem f) = sem (loop_free_wp c f) := by
  unfold wp
  induction c generalizing f with funext s
  | PSkip | PTick => rfl
  | PAssign x a => exact (sem_substitute x a f s).symm
  | PWhile => exact hfree.elim
  | PSeq _ _ ihc ihe => simp only [transform, loop_free_wp, ihc hfree.1, ihe hfree.2]
  | PChoice _ _ _ _ ihc ihe => simp only [transform, loop_free_wp, sem_EChoice, ihc hfree.1, ihe hfree.2]
  | PIf _ _ _ ihc ihe => simp only [transform, loop_free_wp, sem_EIf, ihc hfree.1, ihe hfree.2]

theorem relatively_complete_lower (c : Program) (f g : Exp) :
    ele (sem g) (wp c (sem f)) ↔ ele (sem g) (sem (wp_exp c f)) := by
  rw [sem_wp_exp]

theorem relatively_complete_upper (c : Program) (f g : Exp) :
    ele (wp c (sem f)) (sem g) ↔ ele (sem (wp_exp c f)) (sem g) := by
  rw [sem_wp_exp]

end Wpcert
