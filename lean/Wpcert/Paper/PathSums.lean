import Wpcert.Paper.StateSums

/-! A loop as the limit of its unrollings, and as a sum over the paths through it. -/

namespace Wpcert

variable {I : Type} {xs : List Nat} {states : I → State} {g : Guard} {c : Program} {X : Expectation}

theorem kleene_for_wp (g : Guard) (c : Program) (X : Expectation) (s : State) :
    wp (PWhile g c) X s = vsup fun n => iterate (characteristic WP g c X) ezero n s :=
  congrFun (while_kleene (k := WP) nofun) s

def guarded_iteration (g : Guard) (c : Program) : Program := PIf g c PSkip

/-- The sum of `v` over all choices of `path 0`, ..., `path last`. -/
def path_total (last : Nat) (v : (Nat → I) → Value) : Value :=
  match last with
  | 0 => vtotal fun i => v fun _ => i
  | last + 1 => vtotal fun i => path_total last fun path => v fun | 0 => i | j + 1 => path j

/-- The probability of the path, times the postexpectation if the loop has ended there. -/
def path_contribution (xs : List Nat) (g : Guard) (c : Program) (X : Expectation) (path : Nat → State)
    (last : Nat) : Value :=
  vmul (on_exit g X (path last)) (path_probability xs (guarded_iteration g c) path last)

theorem path_total_scale {last : Nat} {w : Value} {u v : (Nat → I) → Value}
    (hscaled : ∀ path, u path = vmul w (v path)) : path_total last u = vmul w (path_total last v) := by
  induction last generalizing u v with rw [path_total, path_total, vmul_vtotal]
  | zero => exact vtotal_ext fun _ => hscaled _
  | succ last ih => exact vtotal_ext fun _ => ih fun _ => hscaled _

/-- The guard fails in every final state. -/
theorem wp_on_exit (g : Guard) (c : Program) (X : Expectation) :
    wp (PWhile g c) (on_exit g X) = wp (PWhile g c) X := by
  refine congrArg lfp (funext fun Y => funext fun s => ?_)
  rw [on_exit, test]
  cases test g s <;> rfl

theorem unrolled_depends_only (hvars : among xs (in_program · (PWhile g c))) (hX : depends_only xs X) (n : Nat) :
    depends_only xs (iterate (wp (guarded_iteration g c)) (on_exit g X) n) := by
  induction n with
  | zero =>
    intro s t hsame
    simp only [iterate, on_exit, hX s t hsame,
      test_coincide (g := GNot g) fun x hx => hsame x ((among_or hvars).1 x hx)]
  | succ n ih => exact wp_depends_only (by simpa only [guarded_iteration, in_program, Bool.or_false] using hvars) ih

variable (hstates : transversal xs states) (hvars : among xs (in_program · (PWhile g c))) (hX : depends_only xs X)
include hstates hvars hX

/-- The paths from every first state, which `w` weighs. -/
private theorem weighted_paths (last : Nat) (w : I → Value) :
    (path_total last fun path => vmul (w (path 0)) (path_contribution xs g c X (fun j => states (path j)) last)) =
    vtotal fun i => vmul (w i) (iterate (wp (guarded_iteration g c)) (on_exit g X) last (states i)) := by
  induction last generalizing w with refine vtotal_ext fun i => ?_
  | zero => exact congrArg (vmul _) (vmul_one_r _)
  | succ last ih =>
    rw [iterate, wp_as_state_sum hstates (unrolled_depends_only hvars hX last), ← ih]
    refine path_total_scale fun path => ?_
    simp only [path_contribution, path_probability, vproduct_first]
    ac_rfl

/-- A path has `last` + 1 states; the paper's sum over paths of no states is 0. -/
theorem loop_as_path_sum (s : State) :
    wp (PWhile g c) X s = vsup fun last => path_total last fun path =>
      vmul (state_indicator xs (states (path 0)) s) (path_contribution xs g c X (fun j => states (path j)) last) := by
  rw [kleene_for_wp, ← vsup_shift (chain_ascending s (iterate_chain (characteristic_mono WP g c X)))]
  refine vsup_ext fun last => ?_
  rw [weighted_paths hstates hvars hX last fun i => state_indicator xs (states i) s,
    sum_over_classes hstates (unrolled_depends_only hvars hX last), iterate_characteristic, guarded_iteration]

end Wpcert
