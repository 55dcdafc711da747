import Wpcert.Expressiveness.Theorem
import Wpcert.Paper.Loops

/-! Probabilities of the forward semantics that expectations of the grammar express. -/

namespace Wpcert

variable {b : Nat} {xs : List Nat} {c : Program} {s t : State}

theorem termination_probability (c : Program) (s : State) :
    sem (wp_exp c (ETerm TOne)) s = vtotal (final_distribution c s) := by
  rw [← sem_wp_exp]; exact wp_one_is_mass c s

theorem postcondition_probability (c : Program) (p : Formula) (s : State) :
    sem (wp_exp c (Bracket p)) s = vtotal fun t => vmul (final_distribution c s t) (indicator (holds p t)) := by
  simp only [← sem_wp_exp, ← kozen_duality, sem_Bracket]

/-- The primed variables of `s` hold the final values of `xs`; the others keep theirs. -/
theorem final_distribution_expressed (hc : program_below b c = true) (hxs : ∀ x, x ∈ xs → x < b)
    (hvars : among xs (in_program · c)) (hprimes : ∀ x, x ∈ xs → s (primed b x) = t x)
    (houtside : same_outside xs s t) : sem (wp_exp c (Target b xs)) s = final_distribution c s t := by
  rw [← sem_wp_exp, ← state_indicator_by_primes hc hxs (agree_refl b s) hprimes, final_distribution_as_wp]
  exact wp_touches_only hvars fun u hu => indicator_iff
    ⟨fun hsame => same_everywhere hsame fun x hx => (hu x hx).trans (houtside x hx), fun heq x _ => congrFun heq x⟩

/-- No other final state has any probability. -/
theorem final_distribution_support (hvars : among xs (in_program · c)) (hdiffers : ¬ same_outside xs s t) :
    final_distribution c s t = finite 0 := by
  rw [final_distribution_as_wp, wp_touches_only (Y := ezero) hvars, wp_zero, ezero]
  exact fun u hu => indicator_false fun heq => hdiffers fun x hx => heq ▸ (hu x hx).symm

end Wpcert
