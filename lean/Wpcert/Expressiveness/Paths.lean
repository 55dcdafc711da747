import Wpcert.Expressiveness.StateCodes

/-! The weakest preexpectation of a loop is a sum over the paths through it.

Running a program k times gives a linear and continuous functional on the
functions of a path. Such a function is a series with one term for each
path's number, so the functional is a series too. -/

namespace Wpcert

/-! ## Series -/

def vseries (v : Nat → Value) : Value := vsup (vsum v)

theorem vseries_ext {u v : Nat → Value} (hsame : ∀ j, u j = v j) : vseries u = vseries v :=
  congrArg vseries (funext hsame)

theorem vseries_single {v : Nat → Value} (j : Nat) (hothers : ∀ i, i ≠ j → v i = finite 0) :
    vseries v = v j := by
  have hsum (n : Nat) : vsum v (j + 1 + n) = v j := by
    induction n with
    | zero => rw [vsum, vsum_zero fun i hi => hothers i (by omega), vadd_zero_l]
    | succ n ih => rw [← Nat.add_assoc, vsum, ih, hothers (j + 1 + n) (by omega), vadd_zero_r]
  refine vle_antisym (vsup_least fun n => ?_) (vle_vsup _ (vle_of_eq (hsum 0).symm))
  exact hsum n ▸ ascending_le (vsum_ascending v) (Nat.le_add_left ..)

theorem wp_vsum (c : Program) (X : Nat → Expectation) (n : Nat) (s : State) :
    wp c (fun t => vsum (X · t) n) s = vsum (fun j => wp c (X j) s) n := by
  induction n with
  | zero => exact congrFun (wp_zero c) s
  | succ n ih => rw [vsum, ← ih]; exact congrFun (wp_add c _ (X n)) s

theorem wp_vseries (c : Program) (X : Nat → Expectation) (s : State) :
    wp c (fun t => vseries (X · t)) s = vseries fun j => wp c (X j) s :=
  (congrFun (transform_continuous c (k := WP) (by decide) (X := fun n t => vsum (X · t) n)
    fun n _ => vsum_ascending _ n) s).trans (vsup_ext fun n => wp_vsum c X n s)

theorem wp_vmul (c : Program) (v : Value) (X : Expectation) (s : State) :
    wp c (fun t => vmul v (X t)) s = vmul v (wp c X s) := congrFun (wp_scale c v X) s

/-! ## Paths -/

/-- The paper's characteristic expectation of the state `t`. -/
def state_indicator (xs : List Nat) (t : State) : Expectation := fun s => indicator (same_on xs s t)

def path_cons (s : State) (p : Nat → State) : Nat → State
  | 0 => s
  | i + 1 => p i

/-- The expected value of `Z` on the path that `k` runs of `c` take from `s`. -/
def over_paths (c : Program) (k : Nat) (Z : (Nat → State) → Value) (s : State) : Value :=
  match k with
  | 0 => Z fun _ => s
  | k + 1 => wp c (over_paths c k fun p => Z (path_cons s p)) s

/-- The probability that `k` runs of `c` take the path `p`. -/
def path_probability (xs : List Nat) (c : Program) (p : Nat → State) (k : Nat) : Value :=
  vproduct (fun i => wp c (state_indicator xs (p (i + 1))) (p i)) k

/-- The sum over all paths of `k + 1` states from `s`, of `Y` at the end times the probability. -/
def path_sum (xs : List Nat) (c : Program) (Y : Expectation) (k : Nat) (s : State) : Value :=
  vseries fun code =>
    let p := path_state xs code s
    vmul (indicator (path_code xs s (k + 1) code)) (vmul (Y (p k)) (path_probability xs c p k))

/-- 1 if `p` goes the way of `way` for `k` steps, and 0 otherwise. -/
def path_indicator (xs : List Nat) (k : Nat) (way p : Nat → State) : Value :=
  vproduct (fun i => state_indicator xs (way (i + 1)) (p (i + 1))) k

variable {b k : Nat} {xs : List Nat} {c : Program} {s : State} {X Y : Expectation}
  {way p : Nat → State}

theorem path_indicator_spec :
    path_indicator xs k way p = indicator (∀ i, i < k → same_on xs (p (i + 1)) (way (i + 1))) := by
  unfold path_indicator
  induction k with
  | zero => exact (indicator_true nofun).symm
  | succ k ih =>
    rw [vproduct, ih, Nat.forall_lt_succ_right, state_indicator]
    by_cases hk : same_on xs (p (k + 1)) (way (k + 1))
    · rw [indicator_true hk, vmul_one_r, and_iff_left hk]
    · rw [indicator_false hk, vmul_zero_r, indicator_false (hk ·.2)]

theorem over_paths_last (c : Program) (Y : Expectation) (k : Nat) :
    (over_paths c k fun p => Y (p k)) = iterate (wp c) Y k := by
  induction k with
  | zero => rfl
  | succ k ih => rw [iterate, ← ih]; rfl

theorem over_paths_vmul (v : Value) (Z : (Nat → State) → Value) (s : State) :
    over_paths c k (fun p => vmul v (Z p)) s = vmul v (over_paths c k Z s) := by
  induction k generalizing Z s with
  | zero => rfl
  | succ k ih => exact (congrArg (wp c · s) (funext (ih _))).trans (wp_vmul ..)

theorem over_paths_vseries (Z : Nat → (Nat → State) → Value) (s : State) :
    over_paths c k (fun p => vseries (Z · p)) s = vseries fun j => over_paths c k (Z j) s := by
  induction k generalizing Z s with
  | zero => rfl
  | succ k ih => exact (congrArg (wp c · s) (funext (ih _))).trans (wp_vseries ..)

/-- Exactly one number of a path matches `p`. -/
theorem last_as_series (hdistinct : xs.Nodup) (hframe : ∀ i, same_outside xs (p 0) (p i)) :
    Y (p k) = vseries fun code => vmul (indicator (path_code xs (p 0) (k + 1) code))
      (vmul (Y (path_state xs code (p 0) k)) (path_indicator xs k (path_state xs code (p 0)) p)) := by
  obtain ⟨code, hcode, hstates⟩ := path_code_exists p k hdistinct
  rw [vseries_single code]
  · rw [path_indicator_spec, indicator_true hcode,
      indicator_true fun i (hi : i < k) => hstates (i + 1) hi, vmul_one_l, vmul_one_r]
    exact congrArg Y (same_everywhere (hstates k k.le_refl)
      fun x hx => (hframe k x hx).symm.trans (path_state_outside x hx))
  · intro other hother
    by_cases hvalid : path_code xs (p 0) (k + 1) other
    · rw [path_indicator_spec, indicator_true hvalid, indicator_false, vmul_zero_r, vmul_zero_r]
      refine fun hmatches => hother (path_code_unique hdistinct hvalid hcode fun i hi x hx => ?_)
      cases i with
      | zero => rw [path_state_first hdistinct hvalid, path_state_first hdistinct hcode]
      | succ i => rw [← hmatches i (by omega) x hx, ← hstates (i + 1) (by omega) x hx]
    · rw [indicator_false hvalid, vmul_zero_l]

section Runs
variable (hbelow : program_below b c = true) (hassigns : assigns_only xs c = true)
include hbelow hassigns

theorem wp_frame (hsame : ∀ t, same_outside xs s t → X t = Y t) : wp c X s = wp c Y s := by
  refine wp_related (fun t u => t = u ∧ same_outside xs s t) ?_ ?_ hbelow hassigns ?_ s s
    ⟨rfl, fun _ _ => rfl⟩
  · rintro t _ ⟨rfl, _⟩
    exact agree_refl b t
  · rintro t _ x r hx ⟨rfl, hframe⟩
    exact ⟨rfl, fun y hy => (hframe y hy).trans (update_other (ne_of_mem_of_not_mem hx hy).symm).symm⟩
  · rintro t _ ⟨rfl, hframe⟩
    exact hsame t hframe

theorem over_paths_frame {Z Z' : (Nat → State) → Value}
    (hsame : ∀ p, p 0 = s → (∀ i, same_outside xs s (p i)) → Z p = Z' p) :
    over_paths c k Z s = over_paths c k Z' s := by
  induction k generalizing Z Z' s with
  | zero => exact hsame _ rfl fun _ _ _ => rfl
  | succ k ih =>
    refine wp_frame hbelow hassigns fun t ht => ih fun p _ hp => hsame _ rfl fun i x hx => ?_
    cases i with
    | zero => rfl
    | succ i => exact (ht x hx).trans (hp i x hx)

theorem over_paths_indicator (hway : ∀ i, same_outside xs s (way i)) :
    over_paths c k (path_indicator xs k way) (way 0) = path_probability xs c way k := by
  induction k generalizing way with
  | zero => rfl
  | succ k ih =>
    have hrest := ih fun i => hway (i + 1)
    rw [path_probability] at hrest
    rw [path_probability, vproduct_first, ← hrest, vmul_comm, ← wp_vmul]
    refine wp_frame hbelow hassigns fun t ht => ?_
    rw [over_paths_frame hbelow hassigns (Z' := fun p => vmul (state_indicator xs (way 1) t)
        (path_indicator xs k (fun i => way (i + 1)) p)) fun p hfirst _ => hfirst ▸ vproduct_first _ k,
      over_paths_vmul, vmul_comm, state_indicator]
    by_cases hon : same_on xs t (way 1)
    · rw [same_everywhere hon fun x hx => by rw [← ht x hx, ← hway 0 x hx, hway 1 x hx]]
    · rw [indicator_false hon, vmul_zero_r, vmul_zero_r]

theorem iterate_as_path_sum (hdistinct : xs.Nodup) : iterate (wp c) Y k s = path_sum xs c Y k s := by
  rw [← over_paths_last, over_paths_frame hbelow hassigns (Z' := fun p => vseries fun code =>
      vmul (indicator (path_code xs s (k + 1) code))
        (vmul (Y (path_state xs code s k)) (path_indicator xs k (path_state xs code s) p)))
      (by rintro p rfl; exact last_as_series hdistinct), over_paths_vseries]
  refine vseries_ext fun code => ?_
  rw [over_paths_vmul, over_paths_vmul]
  dsimp only
  by_cases hvalid : path_code xs s (k + 1) code
  · rw [← over_paths_indicator hbelow hassigns fun _ => path_state_outside,
      path_state_first hdistinct hvalid]
  · rw [indicator_false hvalid, vmul_zero_l, vmul_zero_l]

end Runs

/-! ## Loops -/

def on_exit (g : Guard) (X : Expectation) : Expectation :=
  fun s => if test (GNot g) s then X s else finite 0

theorem iterate_characteristic (g : Guard) (c : Program) (X : Expectation) (k : Nat) :
    iterate (characteristic WP g c X) ezero (k + 1) = iterate (wp (PIf g c PSkip)) (on_exit g X) k := by
  induction k with
  | zero =>
    funext s
    have hzero : transform WP c ezero s = finite 0 := congrFun (wp_zero c) s
    cases htest : test g s <;> simp [iterate, characteristic, on_exit, test, htest, hzero]
  | succ k ih =>
    funext s
    rw [iterate.eq_2 (wp _), ← ih]
    simp only [iterate, characteristic, wp, transform]
    cases test g s <;> rfl

theorem loop_as_sum_over_paths {g : Guard} (hbelow : program_below b (PWhile g c) = true)
    (hassigns : assigns_only xs c = true) (hdistinct : xs.Nodup) :
    wp (PWhile g c) X s = vsup fun k => path_sum xs (PIf g c PSkip) (on_exit g X) k s := by
  rw [wp, while_kleene (by decide), esup,
    ← vsup_shift (chain_ascending s (iterate_chain (characteristic_mono ..)))]
  refine vsup_ext fun k => ?_
  rw [iterate_characteristic]
  exact iterate_as_path_sum (b := b) (by simpa [program_below] using hbelow)
    (by simpa [assigns_only] using hassigns) hdistinct

end Wpcert
