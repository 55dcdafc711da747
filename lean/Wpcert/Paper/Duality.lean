import Wpcert.Theory.Transformer
import Wpcert.Paper.Forward

/-! Kozen's duality: wp is the expected value under the final distribution. -/

namespace Wpcert

private theorem weighted_mono {moves : List (Rat × Configuration)} {u v : Configuration → Value}
    (hle : ∀ next, vle (u next) (v next)) : vle (weighted moves u) (weighted moves v) :=
  list_total_mono _ fun _ => vmul_mono (vle_refl _) (hle _)

private theorem weighted_certain (next : Configuration) (v : Configuration → Value) :
    weighted [(1, next)] v = v next := by
  simp only [weighted, list_total, vmul_one_l, vadd_zero_r]

theorem stops_within_ascending (start : Configuration) (t : State) :
    ascending fun n => stops_within n start t := by
  intro n
  induction n generalizing start with
  | zero => exact zero_vle _
  | succ n ih =>
    match start with
    | ([], _) => exact vle_refl _
    | (_ :: _, _) => exact weighted_mono ih

section Duality
variable (X : Expectation)

/-- The expected value of `X` over the runs of fewer than `n` steps. -/
private def within (n : Nat) (start : Configuration) : Value :=
  vtotal fun t => vmul (stops_within n start t) (X t)

private def eventually (start : Configuration) : Value := vsup fun n => within X n start

private theorem within_done (n : Nat) (s : State) : within X (n + 1) ([], s) = X s := by
  rw [within, vtotal_single s]
  · rw [stops_within, indicator_true rfl, vmul_one_l]
  · intro t hother; rw [stops_within, indicator_false hother.symm, vmul_zero_l]

private theorem within_step (n : Nat) (c : Program) (rest : List Program) (s : State) :
    within X (n + 1) (c :: rest, s) = weighted (successors c rest s) (within X n) := by
  simp only [within, weighted, vmul_vtotal, list_total_vtotal, stops_within]
  refine vtotal_ext fun t => ?_
  rw [vmul_comm, vmul_list_total]
  exact list_total_ext _ fun _ => by ac_rfl

private theorem within_ascending (start : Configuration) : ascending fun n => within X n start :=
  fun n => vtotal_mono fun t => vmul_mono (stops_within_ascending start t n) (vle_refl _)

private theorem eventually_step (c : Program) (rest : List Program) (s : State) :
    eventually X (c :: rest, s) = weighted (successors c rest s) (eventually X) := by
  rw [eventually, ← vsup_shift (within_ascending X _)]
  simp only [within_step, weighted, eventually, vmul_vsup_l]
  exact (list_total_vsup (v := fun n (move : Rat × Configuration) => vmul (finite move.1) (within X n move.2)) _
    fun _ n => vmul_mono (vle_refl _) (within_ascending X _ n)).symm

private theorem wp_successors (c : Program) (rest : List Program) (s : State) :
    weighted (successors c rest s) (fun next => next.1.foldr wp X next.2) = wp c (rest.foldr wp X) s := by
  cases c with simp only [successors, weighted_certain]
  | PChoice => exact congrArg (vadd _) (vadd_zero_r _)
  | PIf g => simp only [wp, transform]; cases test g s <;> rfl
  | PWhile g => rw [wp, while_step (k := WP) s nofun]; cases test g s <;> rfl
  | _ => rfl

private theorem within_vle_wp (n : Nat) (start : Configuration) :
    vle (within X n start) (start.1.foldr wp X start.2) := by
  induction n generalizing start with
  | zero => exact vle_trans (vle_of_eq (vtotal_zero fun _ => vmul_zero_l _)) (zero_vle _)
  | succ n ih =>
    match start with
    | ([], s) => exact vle_of_eq (within_done X n s)
    | (c :: rest, s) => rw [within_step, List.foldr, ← wp_successors]; exact weighted_mono ih

private theorem wp_ele_eventually (c : Program) (rest : List Program) (Y : Expectation)
    (hY : ele Y fun s => eventually X (rest, s)) : ele (wp c Y) fun s => eventually X (c :: rest, s) := by
  induction c generalizing rest Y with
  | PWhile g c ih =>
    refine lfp_least fun s => ?_
    rw [eventually_step X (PWhile g c), successors, weighted_certain]
    cases test g s
    · exact hY s
    · exact ih _ _ (ele_refl _) s
  | PSeq c e ihc ihe =>
    intro s; simp only [eventually_step X (PSeq c e), successors, weighted_certain]
    exact ihc _ _ (ihe _ _ hY) s
  | PChoice n d c e ihc ihe =>
    intro s; simp only [eventually_step X (PChoice n d c e), successors, weighted, list_total, vadd_zero_r]
    exact vadd_mono (vmul_mono (vle_refl _) (ihc _ _ hY s)) (vmul_mono (vle_refl _) (ihe _ _ hY s))
  | PIf g c e ihc ihe =>
    intro s; simp only [eventually_step X (PIf g c e), successors, weighted_certain, wp, transform]
    cases test g s
    · exact ihe _ _ hY s
    · exact ihc _ _ hY s
  | _ => intro s; simp only [eventually_step, successors, weighted_certain]; exact hY _

theorem kozen_duality (c : Program) (s : State) :
    (vtotal fun t => vmul (final_distribution c s t) (X t)) = wp c X s := by
  simp only [final_distribution, vmul_vsup_r]
  rw [vtotal_vsup (v := fun n t => vmul (stops_within n ([c], s) t) (X t))
    fun t n => vmul_mono (stops_within_ascending _ t n) (vle_refl _)]
  exact vle_antisym (vsup_least fun n => within_vle_wp X n ([c], s))
    (wp_ele_eventually X c [] X (fun t => vle_vsup 1 (vle_of_eq (within_done X 0 t).symm)) s)

end Duality

theorem wp_one_is_mass (c : Program) (s : State) : wp c eone s = vtotal (final_distribution c s) := by
  rw [← kozen_duality]; exact vtotal_ext fun _ => vmul_one_r _

theorem final_distribution_mass (c : Program) (s : State) : vle (vtotal (final_distribution c s)) (finite 1) :=
  wp_one_is_mass c s ▸ wp_one c s

theorem final_distribution_as_wp (c : Program) (s t : State) :
    final_distribution c s t = wp c (fun u => indicator (u = t)) s := by
  rw [← kozen_duality, vtotal_single t]
  · rw [indicator_true rfl, vmul_one_r]
  · intro u hother; rw [indicator_false hother, vmul_zero_r]

theorem wp_vtotal {I : Type} (c : Program) (X : I → Expectation) (s : State) :
    wp c (fun t => vtotal fun i => X i t) s = vtotal fun i => wp c (X i) s := by
  simp only [← kozen_duality, vmul_vtotal]
  exact vtotal_swap _

end Wpcert
