import Wpcert.Construction.Once
import Wpcert.Expressiveness.Loop

/-! The block Once is the weakest preexpectation of any statement. -/

namespace Wpcert

theorem cuts_Once {b : Nat} {xs : List Nat} {c : Program} {X : Expectation} {body post : Formula}
    (hbelow : program_below b c = true) (hsorted : sorted_within 0 xs b = true)
    (hassigns : assigns_only xs c = true) (hlocal : is_local (b + b) X)
    (hbody : cuts (cut_var b) body (wp c (sem (Target b xs)))) (hpost : cuts (cut_var b) post X) :
    cuts (cut_var b) (Once b xs body post) (wp c X) := by
  intro s
  have ⟨_, hdistinct, hrange⟩ := sorted_within_spec hsorted
  have hxs x (hx : x ∈ xs) : x < b := (hrange x hx).2
  have hseries (v : Nat → Value) : vseries v = vsup fun nums => up_to vsum (of_nat nums) v :=
    ((vsup_ext fun _ => up_to_natural rfl).trans (vsup_shift (vsum_ascending v))).symm
  have hpaths : wp c X s = path_sum xs c X 1 s := iterate_as_path_sum (k := 1) hbelow hassigns hdistinct
  rw [hpaths, path_sum, hseries]
  refine cuts_at_assign (by layout) (Nat.zero_le _) (cuts_at_sup_nat (by layout) fun nums => ?_)
  refine cuts_at_sum (by layout) (fun code => ?_) (denotes_bound_nat (by layout))
  generalize ht : update _ (path_var b) _ = t
  have hagree : agree (b + b) s t := ht ▸
    agree_fresh (agree_fresh (agree_fresh (agree_refl _ _) (by layout)) (by layout)) (by layout)
  have hcode : t (path_var b) = natural code := ht ▸ update_same ..
  have hlength : t (length_var b) = natural 2 := by
    rw [← ht, update_other (by layout), update_other (by layout), update_same]
    exact congrArg scalar (denotes_nat (n := 0) (s := s) (k := 2) s (agree_refl _ _))
  refine cuts_at_guard (fun u hu => ?_) fun _ => ?_
  · exact holds_StateSequence (agree_trans hagree (agree_weaken hu (by layout))) (by layout)
      (denotes_agree hu (denotes_stored hcode (by layout)) (Nat.le_refl _))
      (denotes_agree hu (denotes_stored hlength (by layout)) (Nat.le_refl _))
      fun x hx => Nat.lt_add_right b (hxs x hx)
  · refine cuts_at_equal (cuts_at_Path (k := 1) hxs hagree hcode hlength hpost hlocal hbody
      (wp_local hbelow (b.le_add_right b) (Target_local hxs))) ?_
    exact congrArg _ (vproduct_ext fun i _ => wp_Target s hbelow hassigns hsorted)

end Wpcert
