import Wpcert.Bounds.Soundness
import Wpcert.Bounds.Rules
import Wpcert.NormalForms.Rules
import Wpcert.NormalForms.Soundness
import Wpcert.Paper.Embeddings
import Wpcert.Paper.Completeness
import Wpcert.Paper.Applications
import Wpcert.Paper.Liberal
import Wpcert.Paper.Examples.SquareRoot
import Wpcert.Paper.Examples.Recurrences
import Wpcert.Paper.Examples.Geometric
import Wpcert.Paper.Errata.Folds
import Wpcert.Paper.Errata.Sequences
import Wpcert.Paper.Errata.Capture
import Wpcert.Paper.Errata.Subtraction

/-! The main theorems, each stated in full and proved in one step from the library.
docs/paper.md lists the other results, and this file imports them all. -/

namespace Wpcert

/-! ## The paper -/

/-- wp is the expected value under the distribution of the program's Markov chain. -/
theorem main_kozen_duality (c : Program) (X : Expectation) (s : State) :
    (vtotal fun t => vmul (final_distribution c s t) (X t)) = wp c X s := kozen_duality X c s

theorem main_naturals_are_definable (x : Var) : ∃ p, ∀ s, holds p s ↔ is_natural (s x) := naturals_are_definable x

theorem main_normal_forms (f : Exp) (c : Var) :
    is_prenex (prenex f) ∧ is_summation (summation f) ∧ is_dedekind (dedekind c f) ∧
    ∀ s, sem (prenex f) s = sem f s ∧ sem (summation f) s = sem f s ∧
      sem (dedekind c f) s = indicator (below (sem f s) (s c)) :=
  ⟨(prenex_normal_form f).1, (summation_normal_form f).1, (dedekind_normal_form c f).1,
    fun s => ⟨(prenex_normal_form f).2 s, (summation_normal_form f).2 s, sem_dedekind ..⟩⟩

/-- Exp is expressive: the function `wp_exp` builds the weakest preexpectation. -/
theorem main_expressive (c : Program) (f : Exp) : wp c (sem f) = sem (wp_exp c f) := sem_wp_exp c f

theorem main_relatively_complete (c : Program) (f g : Exp) :
    (ele (sem g) (wp c (sem f)) ↔ ele (sem g) (sem (wp_exp c f))) ∧
    (ele (wp c (sem f)) (sem g) ↔ ele (sem (wp_exp c f)) (sem g)) :=
  ⟨relatively_complete_lower c f g, relatively_complete_upper c f g⟩

theorem main_wlp_expressive (c : Program) (f : Exp) :
    wlp c (sem f) = sem (EComplement (wp_exp c (EComplement f))) := wlp_expressive c f

/-- All that a claim may be written with is shorthand for the paper's grammar. -/
theorem main_quantity_expressible (q : Quantity) : ∃ g, equivalent q g := quantity_expressible q

/-! ## What certificates apply -/

theorem main_derivation_sound (c : Program) (q : Quantity) (f : Exp) : derives c q f → expresses c q f :=
  derivation_sound c q f

theorem main_derivation_complete (c : Program) (q : Quantity) : derives c q (wp_quantity c q) :=
  derives_wp_quantity c q

theorem main_equivalence_sound (q : Quantity) (f : Exp) : derives_equivalent q f → equivalent q f :=
  equivalence_sound q f

theorem main_bounds_sound (D k c f g e) :
    (check_bound Upper D k c f g e = true → at_most D k c f g) ∧
    (check_bound Lower D k c f g e = true → at_least D k c f g) ∧
    (check_finite D k c f e = true → is_finite D k c f) :=
  ⟨at_most_sound D k c f g e, at_least_sound D k c f g e, finite_sound D k c f e⟩

theorem main_refutations_sound (D k c f g r) :
    (check_refutation Upper D k c f g r = true → ¬ at_most D k c f g) ∧
    (check_refutation Lower D k c f g r = true → ¬ at_least D k c f g) :=
  ⟨at_most_refuted D k c f g r, at_least_refuted D k c f g r⟩

/-! ## Proof rules for loops, for wp and ert; Bounds/Rules has their duals for wlp -/

variable {k : Calculus} {g : Guard} {c : Program} {X : Expectation} (hk : k ≠ WLP)
include hk

local notation "Φ" => characteristic k g c X
local notation "loop" => pre k (PWhile g c) X

theorem main_park_induction (I : Expectation) : ele (Φ I) I → ele loop I := by
  apply park_induction; exact hk

theorem main_latticed_induction (I : Expectation) (n : Nat) :
    ele (Φ (iterate (fun Y => emin (Φ Y) I) I n)) I → ele loop I := by
  apply latticed_induction; exact hk

theorem main_unrolling (G : Expectation) (n : Nat) : ele G (iterate Φ ezero n) → ele G loop := by
  apply unrolling; exact hk

theorem main_omega_invariant (I : Nat → Expectation) :
    ele (I 0) (Φ ezero) → (∀ n, ele (I (n + 1)) (Φ (I n))) → ele (esup I) loop := by
  apply omega_invariant; exact hk

theorem main_vanishing_remainder (I R : Expectation) (s : State) :
    ele I (Φ I) → ele (eadd (staying g c R) (eguard g I)) R → R s ≠ infinity → vle (I s) (loop s) := by
  apply vanishing_remainder; exact hk

theorem main_optional_stopping (I R : Expectation) (change : Rat) (s : State) :
    ele I (Φ I) → (∀ t, I t ≠ infinity) → ranking g c R →
    (∀ t, vle (staying g c (emonus I (econst (I t))) t) (finite change)) →
    R s ≠ infinity → vle (I s) (loop s) := by
  apply optional_stopping; exact hk

end Wpcert
