import Wpcert.Paper.StateSums

/-! As printed, Vars(X) tries natural values only. It misses the variable of
[x = 1/2], and the theorem on wp as a sum over final states then fails. -/

namespace Wpcert

def printed_relevant (X : Expectation) (x : Nat) : Prop :=
  ∃ s m n, finite_support s ∧ X (update s x (scalar (of_nat m))) ≠ X (update s x (scalar (of_nat n)))

theorem half_not_natural : ¬ is_natural (fraction 1 2) := fun ⟨_, hn⟩ =>
  have hdenominator : (fraction 1 2).den ≠ 1 := by decide +kernel
  hdenominator (congrArg Rat.den hn)

/-- The program is skip and has no variable either, so one state stands for all. -/
theorem printed_relevance_wrong : ∃ (f : Exp) (s : State) (states : Unit → State),
    (∀ x, ¬ printed_relevant (sem f) x) ∧
    transversal [] states ∧ (∀ i, finite_support (states i)) ∧ finite_support s ∧
    wp PSkip (sem f) s = finite 1 ∧
    (vtotal fun i => vmul (wp PSkip (state_indicator [] (states i)) s) (sem f (states i))) = finite 0 := by
  refine ⟨EGuard (GEq (TVar 0) (TNum 1 2)) (ETerm (TNum 1 1)), copied [0] (fun _ => scalar (fraction 1 2)) zero_state,
    fun _ => zero_state, ?_, fun _ => ⟨(), fun _ => ⟨fun _ => rfl, fun _ _ => nofun⟩⟩, fun _ => ⟨[], fun _ _ => rfl⟩,
    copied_finite_support _ _, ?_, vtotal_zero fun _ => ?_⟩
  · have hnatural (n : Nat) : of_nat n ≠ fraction 1 2 := fun hhalf => half_not_natural ⟨n, hhalf.symm⟩
    intro x ⟨s, m, n, _, hdiffer⟩
    cases x with refine hdiffer ?_
    | zero => simp only [sem, test_eq, eval, update_same, scalar_of_nat, hnatural, if_false]
    | succ x => rfl
  · show sem _ _ = _; rw [sem, if_pos (by decide +kernel)]; rfl
  · dsimp only; rw [sem, if_neg (by decide +kernel), vmul_zero_r]

end Wpcert
