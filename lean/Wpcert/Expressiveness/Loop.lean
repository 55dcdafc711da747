import Wpcert.Construction.Loop
import Wpcert.Expressiveness.Fold
import Wpcert.Expressiveness.Paths

/-! The blocks Subst and Path, and the formula for a loop. -/

namespace Wpcert

variable {b j k code : Nat} {s base : State} {xs : List Nat} {f : Formula} {v : Value}

macro "layout" : tactic => `(tactic| (
  dsimp only [primed, temporary_var, length_var, nums_var, path_var, last_var, index_var, state_var,
    cut_var]
  variable_order))

theorem denotes_stored {n x : Nat} (hstored : s x = natural k) (hx : x < n) :
    denotes n s (TVar x) (of_nat k) :=
  denotes_equal (denotes_var hx) (hstored ▸ natural_value k)

/-! ## Subst -/

theorem cuts_at_SubstFrom {c i : Nat} (hcode : code < c) (hbelow : ∀ x, x ∈ xs → x < code)
    (hstored : s code = natural j) (hf : cuts_at c (load (rbeta j) i xs s) f v) :
    cuts_at c s (SubstFrom c code i xs f) v := by
  induction xs generalizing i s with
  | nil => exact hf
  | cons x xs ih =>
    have ⟨hx, hrest⟩ := List.forall_mem_cons.1 hbelow
    have hkept r : update s x r code = natural j := (update_other (Nat.ne_of_gt hx)).trans hstored
    refine cuts_at_pick (rbeta j i) (by omega) (fun q t hagree => ?_) (ih hrest (hkept _) hf)
    exact holds_RElem (denotes_stored (hagree code hcode ▸ hkept q) hcode) (denotes_nat i)
      (by denotation)

theorem cuts_at_Subst {c : Nat} (hcode : code < c) (hbelow : ∀ x, x ∈ xs → x < code)
    (hstored : s code = natural j) (hf : cuts_at c (decode_state xs j s) f v) :
    cuts_at c s (Subst c xs code f) v := cuts_at_SubstFrom hcode hbelow hstored hf

/-! ## The target state -/

theorem test_Unchanged : test (Unchanged b xs) s = true ↔ ∀ x, x ∈ xs → s x = s (primed b x) := by
  have hone (x : Nat) : test (GEq (TVar x) (TVar (primed b x))) s = true ↔ s x = s (primed b x) :=
    test_eq.trans ⟨scalar_ext, congrArg rational⟩
  fun_induction Unchanged b xs with
  | case1 => exact iff_of_true test_true nofun
  | case2 x => rw [hone, List.forall_mem_singleton]
  | case3 x xs _ ih => rw [test_and, List.forall_mem_cons]; exact and_congr (hone x) ih

theorem Unchanged_bound (hbelow : ∀ x, x ∈ xs → x < b) : guard_bound (Unchanged b xs) ≤ b + b := by
  have hone {x : Nat} (hx : x < b) : guard_bound (GEq (TVar x) (TVar (primed b x))) ≤ b + b := by
    simp only [GEq, GLe, guard_bound, term_bound, primed, Nat.max_le]
    omega
  fun_induction Unchanged b xs with
  | case1 => exact Nat.zero_le _
  | case2 x => exact hone (hbelow x (.head _))
  | case3 x xs _ ih => exact Nat.max_le.2 ⟨hone (hbelow x (.head _)), ih (hbelow · <| .tail _ ·)⟩

theorem Target_local (hbelow : ∀ x, x ∈ xs → x < b) : is_local (b + b) (sem (Target b xs)) :=
  sem_local (Nat.max_le.2 ⟨Unchanged_bound hbelow, Nat.zero_le _⟩)

/-- With the primed variables set to a state, the target is that state's characteristic expectation. -/
theorem wp_Target {c : Program} (base : State) (hbelow : program_below b c = true)
    (hassigns : assigns_only xs c = true) (hsorted : sorted_within 0 xs b = true) :
    wp c (sem (Target b xs)) (decode_state (xs.map (primed b)) code s) =
      wp c (state_indicator xs (decode_state xs code base)) s := by
  have ⟨_, hdistinct, hrange⟩ := sorted_within_spec hsorted
  refine wp_related (fun t u => agree b t u ∧ ∀ x, x ∈ xs → t (primed b x) = decode_state xs code base x)
    (fun _ _ => And.left) ?_ hbelow hassigns ?_ _ _ ⟨fun x hx => (load_outside x ?_).symm, ?_⟩
  · refine fun t u x r hx ⟨hagree, hprimed⟩ => ⟨agree_update hagree, fun y hy => ?_⟩
    rw [update_other (by have := hrange x hx; layout), hprimed y hy]
  · intro t u ⟨hagree, hprimed⟩
    rw [Target, sem_EBracket, test_Unchanged]
    exact indicator_iff (forall₂_congr fun x hx => by rw [hprimed x hx, hagree x (hrange x hx).2])
  · exact fun hin => have ⟨y, _, hy⟩ := List.mem_map.1 hin; by unfold primed at hy; omega
  · exact load_map (hdistinct.map _ fun _ _ => mt Nat.add_left_cancel) (stores_load hdistinct)

/-! ## Path -/

theorem cuts_at_AtState {i : Term} (hbelow : ∀ x, x ∈ xs → x < b + b) (hagree : agree (b + b) base s)
    (hcode : s (path_var b) = natural code) (hi : denotes (state_var b) s i (of_nat k))
    (hf : ∀ t, agree (b + b) (path_state xs code base k) t →
      (∀ x : Nat, b + b ≤ x → x < state_var b → t x = s x) → cuts_at (cut_var b) t f v) :
    cuts_at (cut_var b) s (AtState b xs i f) v := by
  have hstate : state_var b < cut_var b := by layout
  have hcode := denotes_stored (n := state_var b) hcode (by layout)
  refine cuts_at_pick (natural (beta code k)) hstate (fun q t ht => ?_) ?_
  · rw [natural_value]
    apply holds_Elem <;> denotation
  · refine cuts_at_Subst hstate (fun x hx => by have := hbelow x hx; layout) (update_same ..) ?_
    refine hf _ (load_agree (agree_fresh hagree (by layout))) fun x hlow hhigh => ?_
    rw [decode_state, ← load_outside x fun hx => Nat.not_lt.2 hlow (hbelow x hx),
      update_other (Nat.ne_of_lt hhigh)]

theorem cuts_at_Path {final transition : Formula} {Y W : Expectation} (hbelow : ∀ x, x ∈ xs → x < b)
    (hagree : agree (b + b) base s) (hcode : s (path_var b) = natural code)
    (hlength : s (length_var b) = natural (k + 1))
    (hfinal : cuts (cut_var b) final Y) (hY : is_local (b + b) Y)
    (htransition : cuts (cut_var b) transition W) (hW : is_local (b + b) W) :
    cuts_at (cut_var b) s (Path b xs final transition) (vmul (Y (path_state xs code base k)) (vproduct
      (fun i => W (path_state (xs.map (primed b)) code (path_state xs code base i) (i + 1))) k)) := by
  have hplain x (hx : x ∈ xs) : x < b + b := Nat.lt_add_right b (hbelow x hx)
  have hprimed : ∀ x, x ∈ xs.map (primed b) → x < b + b :=
    List.forall_mem_map.2 fun x hx => Nat.add_lt_add_left (hbelow x hx) b
  have hlast : last_var b < cut_var b := by layout
  have hlength := denotes_stored (n := last_var b) hlength (by layout)
  have hbase := agree_fresh (x := last_var b) (r := natural k) hagree (by layout)
  have hcode : update s (last_var b) (natural k) (path_var b) = natural code :=
    (update_other (by layout)).trans hcode
  refine cuts_at_pick (natural k) hlast (fun q t ht => ?_) (cuts_at_mul ?_ ?_)
  · rw [holds_eq (q := q + 1) (r := of_nat (k + 1)) (by evaluation) (by evaluation), natural_value,
      of_nat_succ]
    exact ⟨Rat.add_right_cancel 1, congrArg (· + 1)⟩
  · exact cuts_at_AtState hplain hbase hcode (denotes_bound_nat (by layout))
      fun t ht _ => hY _ t ht ▸ hfinal t
  · refine cuts_at_product_below (by layout) (fun i => ?_) (denotes_bound_nat hlast)
    have hcode := (update_other (x := index_var b) (r := natural i) (by layout)).trans hcode
    refine cuts_at_AtState hplain (agree_fresh hbase (by layout)) hcode
      (denotes_bound_nat (by layout)) fun t ht hkept => ?_
    have hindex := (hkept (index_var b) (by layout) (by layout)).trans (update_same ..)
    exact cuts_at_AtState hprimed ht ((hkept _ (by layout) (by layout)).trans hcode)
      (denotes_succ (denotes_stored hindex (by layout))) fun u hu _ => hW _ u hu ▸ htransition u

theorem cuts_at_empty_Path {final transition : Formula}
    (hempty : ¬ ∃ k, s (length_var b) = natural (k + 1)) :
    cuts_at (cut_var b) s (Path b xs final transition) (finite 0) := by
  refine fun t hagree => iff_of_false (fun ⟨last, hlast, d, e, _, hproduct, _⟩ => ?_) (not_below_zero _)
  have hnatural := ((holds_let_var (by omega)).1 hproduct).1
  obtain ⟨k, hk⟩ := (holds_Natural (denotes_var (by layout))).1 hnatural
  iterate 3 rw [update_other (y := last_var b) (by layout)] at hk
  refine hempty ⟨k, natural_unique ?_⟩
  rw [of_nat_succ, ← hk, hagree _ (by layout),
    ← update_other (s := t) (x := last_var b) (r := last) (by layout)]
  exact (test_eq.1 hlast).symm

/-! ## The loop -/

/-- The summand for a path of `len` states. -/
def path_summand (xs : List Nat) (g : Guard) (c : Program) (X : Expectation) (s : State)
    (len code : Nat) : Value :=
  vmul (indicator (path_code xs s len code)) <|
    match len with
    | 0 => finite 0
    | k + 1 => vmul (on_exit g X (path_state xs code s k))
        (path_probability xs (PIf g c PSkip) (path_state xs code s) k)

variable {g : Guard} {c : Program} {X : Expectation} {body post : Formula}
  (hbelow : program_below b (PWhile g c) = true) (hsorted : sorted_within 0 xs b = true)
include hbelow hsorted

theorem loop_variables_below : guard_bound g ≤ b ∧ ∀ x, x ∈ xs → x < b :=
  ⟨Nat.le_of_ble_eq_true (Bool.and_eq_true_iff.1 hbelow).1,
    fun x hx => ((sorted_within_spec hsorted).2.2 x hx).2⟩

variable (hassigns : assigns_only xs c = true) (hlocal : is_local (b + b) X)
  (hbody : cuts (cut_var b) body (wp c (sem (Target b xs)))) (hpost : cuts (cut_var b) post X)
include hassigns hlocal hbody hpost

theorem cuts_at_loop_Path (hagree : agree (b + b) base s) (hcode : s (path_var b) = natural code)
    (hlength : s (length_var b) = natural (k + 1)) :
    cuts_at (cut_var b) s
      (Path b xs (CutGuard (FGuard (GNot g)) post)
        (CutIf g body (CutBracket (cut_var b) (FGuard (Unchanged b xs)))))
      (vmul (on_exit g X (path_state xs code base k))
        (path_probability xs (PIf g c PSkip) (path_state xs code base) k)) := by
  have ⟨hguard, hxs⟩ := loop_variables_below hbelow hsorted
  have hcut : guard_bound g ≤ cut_var b := by layout
  have honce : program_below b (PIf g c PSkip) = true := by simpa [program_below] using hbelow
  refine cuts_at_equal (cuts_at_Path (Y := on_exit g X) hxs hagree hcode hlength
    (fun t => cuts_at_test (g := GNot g) hcut (hpost t)) (fun t u htu => ?_)
    (fun t => cuts_at_if hcut (hbody t) ?_) (wp_local honce (b.le_add_right b) (Target_local hxs))) ?_
  · rw [on_exit, hlocal t u htu, test_agree (g := GNot g) htu (Nat.le_add_right_of_le hguard), on_exit]
  · refine cuts_at_equal (cuts_at_bracket (holds_guard_agree ?_)) (sem_EBracket ..).symm
    exact Nat.le_add_right_of_le (Unchanged_bound hxs)
  · exact congrArg _ (vproduct_ext fun i _ =>
      wp_Target base honce (by simpa [assigns_only] using hassigns) hsorted)

theorem cuts_at_Loop (s : State) : cuts_at (cut_var b) s (Loop b xs g body post)
    (vsup fun len => vsup fun nums => up_to vsum (of_nat nums) (path_summand xs g c X s len)) := by
  refine cuts_at_sup_nat (by layout) fun len => cuts_at_sup_nat (by layout) fun nums => ?_
  refine cuts_at_sum (by layout) (fun code => ?_) (denotes_bound_nat (by layout))
  generalize ht : update _ (path_var b) _ = t
  have hagree : agree (b + b) s t := ht ▸
    agree_fresh (agree_fresh (agree_fresh (agree_refl _ _) (by layout)) (by layout)) (by layout)
  have hcode : t (path_var b) = natural code := ht ▸ update_same ..
  have hlength : t (length_var b) = natural len := by
    rw [← ht, update_other (by layout), update_other (by layout), update_same]
  refine cuts_at_guard (fun u hu => ?_) fun _ => ?_
  · exact holds_StateSequence (agree_trans hagree (agree_weaken hu (by layout))) (by layout)
      (denotes_agree hu (denotes_stored hcode (by layout)) (Nat.le_refl _))
      (denotes_agree hu (denotes_stored hlength (by layout)) (Nat.le_refl _))
      fun x hx => Nat.lt_add_right b ((loop_variables_below hbelow hsorted).2 x hx)
  · cases len with
    | zero =>
      refine cuts_at_empty_Path fun ⟨k, hk⟩ => k.succ_ne_zero (of_nat_injective ?_)
      rw [← natural_value, ← hk, hlength, natural_value]
    | succ k => exact cuts_at_loop_Path hbelow hsorted hassigns hlocal hbody hpost hagree hcode hlength

theorem cuts_Loop : cuts (cut_var b) (Loop b xs g body post) (wp (PWhile g c) X) := by
  refine fun s => cuts_at_equal (cuts_at_Loop hbelow hsorted hassigns hlocal hbody hpost s) ?_
  have hseries (v : Nat → Value) : (vsup fun nums => up_to vsum (of_nat nums) v) = vseries v :=
    (vsup_ext fun _ => up_to_natural rfl).trans (vsup_shift (vsum_ascending v))
  simp only [hseries, loop_as_sum_over_paths hbelow hassigns (sorted_within_spec hsorted).2.1]
  refine vle_antisym (vsup_least fun len => ?_) (vsup_least fun k => vle_vsup (k + 1) (vle_refl _))
  cases len with
  | zero =>
    rw [vseries_single (v := path_summand xs g c X s 0) 0 fun _ _ => vmul_zero_r _, path_summand, vmul_zero_r]
    exact zero_vle _
  | succ k => exact vle_vsup k (vle_refl _)

end Wpcert
