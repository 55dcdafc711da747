import Wpcert.Theory.Value

/-! Sums of values over any index type. No value is negative, so the order of
the summands does not matter and every sum exists. -/

namespace Wpcert

variable {I J : Type} {u v : I → Value}

def list_total (v : I → Value) : List I → Value
  | [] => finite 0
  | i :: l => vadd (v i) (list_total v l)

/-- The supremum of the sums over finitely many distinct indices. -/
def vtotal (v : I → Value) : Value := vsup fun l : {l : List I // l.Nodup} => list_total v l.val

/-! ## Finite sums -/

theorem list_total_mono (l : List I) (hle : ∀ i, vle (u i) (v i)) : vle (list_total u l) (list_total v l) := by
  induction l with
  | nil => exact vle_refl _
  | cons i l ih => exact vadd_mono (hle i) ih

theorem list_total_ext (l : List I) (heq : ∀ i, u i = v i) : list_total u l = list_total v l := by
  rw [funext heq]

theorem list_total_zero {l : List I} (hzero : ∀ i ∈ l, v i = finite 0) : list_total v l = finite 0 := by
  induction l with
  | nil => rfl
  | cons i l ih => rw [list_total, hzero i (.head _), ih fun j hj => hzero j (.tail _ hj), vadd_zero_l]

theorem list_total_vadd (u v : I → Value) (l : List I) :
    list_total (fun i => vadd (u i) (v i)) l = vadd (list_total u l) (list_total v l) := by
  induction l with
  | nil => exact (vadd_zero_l _).symm
  | cons i l ih => simp only [list_total, ih]; ac_rfl

theorem vmul_list_total (u : Value) (v : I → Value) (l : List I) :
    vmul u (list_total v l) = list_total (fun i => vmul u (v i)) l := by
  induction l with
  | nil => exact vmul_zero_r u
  | cons i l ih => simp only [list_total, vmul_vadd_l, ih]

theorem list_total_middle (v : I → Value) (l : List I) (i : I) (m : List I) :
    list_total v (l ++ i :: m) = vadd (v i) (list_total v (l ++ m)) := by
  induction l with
  | nil => rfl
  | cons j l ih => simp only [List.cons_append, list_total, ih]; ac_rfl

theorem list_total_incl {l m : List I} (hl : l.Nodup) (hincl : l ⊆ m) :
    vle (list_total v l) (list_total v m) := by
  induction l generalizing m with
  | nil => exact zero_vle _
  | cons i l ih =>
    obtain ⟨front, back, rfl⟩ := List.append_of_mem (hincl (.head _))
    have ⟨hnew, hl⟩ := List.nodup_cons.1 hl
    rw [list_total_middle]
    refine vadd_mono (vle_refl _) (ih hl fun j hj => ?_)
    have hother : j ≠ i := fun hsame => hnew (hsame ▸ hj)
    simpa [hother] using hincl (.tail _ hj)

theorem list_total_vsup {v : Nat → I → Value} (l : List I) (hup : ∀ i, ascending fun n => v n i) :
    list_total (fun i => vsup fun n => v n i) l = vsup fun n => list_total (v n) l := by
  induction l with
  | nil => exact (vsup_const 0 _).symm
  | cons i l ih =>
    rw [list_total, ih]
    exact vadd_ascending (hup i) fun n => list_total_mono l fun j => hup j n

theorem distinct_cover (l : List I) : ∃ m : List I, m.Nodup ∧ l ⊆ m := by
  induction l with
  | nil => exact ⟨[], .nil, fun _ hin => hin⟩
  | cons i l ih =>
    have ⟨m, hdistinct, hincl⟩ := ih
    by_cases hin : i ∈ m
    · exact ⟨m, hdistinct, List.cons_subset.2 ⟨hin, hincl⟩⟩
    · exact ⟨i :: m, List.nodup_cons.2 ⟨hin, hdistinct⟩, List.cons_subset_cons i hincl⟩

/-! ## Sums over a whole type -/

theorem vtotal_upper (v : I → Value) {l : List I} (hl : l.Nodup) : vle (list_total v l) (vtotal v) :=
  vle_vsup ⟨l, hl⟩ (vle_refl _)

theorem vtotal_least {w : Value} (hbound : ∀ l : List I, l.Nodup → vle (list_total v l) w) : vle (vtotal v) w :=
  vsup_least fun l => hbound l.val l.property

theorem vtotal_mono (hle : ∀ i, vle (u i) (v i)) : vle (vtotal u) (vtotal v) :=
  vsup_mono fun _ => list_total_mono _ hle

theorem vtotal_ext (heq : ∀ i, u i = v i) : vtotal u = vtotal v := congrArg vtotal (funext heq)

theorem vtotal_zero (hzero : ∀ i, v i = finite 0) : vtotal v = finite 0 :=
  vsup_zero fun _ => list_total_zero fun i _ => hzero i

theorem vtotal_single (i : I) (hothers : ∀ j, j ≠ i → v j = finite 0) : vtotal v = v i := by
  refine vle_antisym (vtotal_least fun l hl => ?_)
    (vle_trans (vle_vadd_l _ _) (vtotal_upper v (l := [i]) (by simp)))
  induction l with
  | nil => exact zero_vle _
  | cons j l ih =>
    have ⟨hnew, hl⟩ := List.nodup_cons.1 hl
    rw [list_total]
    by_cases hsame : j = i
    · rw [list_total_zero fun k hk => hothers k fun hki => hnew (hsame ▸ hki ▸ hk), vadd_zero_r, hsame]
    · rw [hothers j hsame, vadd_zero_l]; exact ih hl

theorem vtotal_vadd (u v : I → Value) : (vtotal fun i => vadd (u i) (v i)) = vadd (vtotal u) (vtotal v) := by
  apply vle_antisym
  · refine vtotal_least fun l hl => ?_
    rw [list_total_vadd]
    exact vadd_mono (vtotal_upper u hl) (vtotal_upper v hl)
  · have empty : {l : List I // l.Nodup} := ⟨[], .nil⟩
    rw [vtotal, vadd_vsup_r empty]
    refine vsup_least fun l => ?_
    rw [vtotal, vadd_vsup_l empty]
    refine vsup_least fun m => ?_
    have ⟨both, hboth, hincl⟩ := distinct_cover (l.val ++ m.val)
    have ⟨hl, hm⟩ := List.append_subset.1 hincl
    refine vle_trans ?_ (vtotal_upper _ hboth)
    rw [list_total_vadd]
    exact vadd_mono (list_total_incl l.property hl) (list_total_incl m.property hm)

theorem vmul_vtotal (u : Value) (v : I → Value) : vmul u (vtotal v) = vtotal fun i => vmul u (v i) := by
  simp only [vtotal, vmul_vsup_l, vmul_list_total]

/-- Monotone convergence. -/
theorem vtotal_vsup {v : Nat → I → Value} (hup : ∀ i, ascending fun n => v n i) :
    (vtotal fun i => vsup fun n => v n i) = vsup fun n => vtotal (v n) :=
  (vsup_ext fun _ => list_total_vsup _ hup).trans (vsup_swap _)

theorem list_total_vtotal (v : I → J → Value) (l : List I) :
    list_total (fun i => vtotal (v i)) l = vtotal fun j => list_total (fun i => v i j) l := by
  induction l with
  | nil => exact (vtotal_zero fun _ => rfl).symm
  | cons i l ih => rw [list_total, ih]; exact (vtotal_vadd _ _).symm

private theorem vtotal_swap_vle (v : I → J → Value) :
    vle (vtotal fun i => vtotal (v i)) (vtotal fun j => vtotal fun i => v i j) :=
  vtotal_least fun l hl => list_total_vtotal v l ▸ vtotal_mono fun _ => vtotal_upper _ hl

theorem vtotal_swap (v : I → J → Value) :
    (vtotal fun i => vtotal fun j => v i j) = vtotal fun j => vtotal fun i => v i j :=
  vle_antisym (vtotal_swap_vle v) (vtotal_swap_vle fun j i => v i j)

private theorem initial_segment (v : Nat → Value) (n : Nat) :
    ∃ l : List Nat, l.Nodup ∧ (∀ i, i ∈ l ↔ i < n) ∧ list_total v l = vsum v n := by
  induction n with
  | zero => exact ⟨[], .nil, by simp, rfl⟩
  | succ n ih =>
    have ⟨l, hl, hin, hsum⟩ := ih
    refine ⟨n :: l, List.nodup_cons.2 ⟨by simp [hin], hl⟩, fun i => ?_, ?_⟩
    · rw [List.mem_cons, hin]; omega
    · rw [list_total, hsum, vadd_comm, vsum]

/-- An infinite series is the supremum of its partial sums. -/
theorem vtotal_series (v : Nat → Value) : vtotal v = vsup (vsum v) := by
  refine vle_antisym (vtotal_least fun l hl => ?_) (vsup_least fun n => ?_)
  · have ⟨m, _, hin, hsum⟩ := initial_segment v (l.max?.getD 0 + 1)
    exact vle_vsup _ (hsum ▸ list_total_incl hl fun i hi =>
      (hin i).2 (Nat.lt_succ_of_le (List.le_max?_getD_of_mem hi)))
  · have ⟨l, hl, _, hsum⟩ := initial_segment v n
    exact hsum ▸ vtotal_upper v hl

end Wpcert
