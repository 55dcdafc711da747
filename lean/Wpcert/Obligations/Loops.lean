import Wpcert.Bounds.Rules
import Wpcert.Obligations.Naturality

/-! The proof rules for loops, with premises about natural states only.

Each takes a bound `P` in place of the postexpectation `X`, so that loops can
follow each other. -/

namespace Wpcert

variable {ns : List Var} {k : Calculus} {g : Guard} {c : Program} {X Y I B R : Expectation}

def ecases (g : Guard) (X Y : Expectation) : Expectation := fun s => if test g s then X s else Y s

/-- How far a run of `c` raises `X`, in expectation. -/
def erise (c : Program) (X : Expectation) : Expectation := fun s => wp c (emonus X (econst (X s))) s

theorem pre_transform (hk : k ≠ WLP) : pre k c X = transform k c X := by
  cases k <;> first | rfl | contradiction

variable (hkeeps : keeps_naturals ns c = true)
include hkeeps

/-- `B` bounds the body, which may hold loops, in the last round of the induction.
The postexpectation has a whole family of bounds here. -/
theorem induction_above (n : Nat) (P : Nat → Expectation) (hk : k ≠ WLP) (hX : ∀ j, entails ns X (P j))
    (hbody : ∀ Y, (∀ j, entails ns Y (iterate (fun Y => emin (characteristic k g c (P j) Y) I) I n)) →
      entails ns (transform k c Y) B)
    (hstep : entails ns (ecases g B (P 0)) I) : entails ns (transform k (PWhile g c) X) I := by
  rw [← pre_transform hk]
  refine entails_trans (fun s _ => latticed_induction hk n (masked_above (entails_trans ?_ hstep)) s)
    masked_entails
  refine fun t ht => vle_ite (hbody _ (fun j => ?_) t ht) (hX 0 t ht)
  clear hbody
  induction n with
  | zero => exact masked_entails
  | succ n ih =>
    exact fun t ht => vmin_mono (characteristic_entails hkeeps (hX j) ih t ht) (masked_entails t ht)

theorem induction_below (n : Nat) (P : Nat → Expectation) (hone : ele X eone)
    (hX : ∀ j, entails ns (P j) X) (hI : entails ns I eone)
    (hbody : ∀ Y, ele Y eone →
      (∀ j, entails ns (iterate (fun Y => emax (characteristic WLP g c (P j) Y) I) I n) Y) →
      entails ns B (transform WLP c Y))
    (hstep : entails ns I (ecases g B (P 0))) : entails ns I (transform WLP (PWhile g c) X) := by
  rw [← wlp_of_bounded _ hone]
  have hI := masked_below hI
  refine entails_trans entails_masked fun s _ =>
    liberal_latticed_induction hone n hI (masked_below (entails_trans hstep ?_)) s
  refine fun t ht => vle_ite (hbody _ ?_ (fun j => ?_) t ht) (hX 0 t ht) <;> clear hbody
  · induction n with
    | zero => exact hI
    | succ n ih => exact emax_least (fun t => ite_vle (transform_bounded (k := WLP) c nofun ih t) (hone t)) hI
  · induction n with
    | zero => exact entails_masked
    | succ n ih =>
      exact fun t ht => vsup_mono fun
        | true => characteristic_entails hkeeps (hX j) ih t ht
        | false => entails_masked t ht

variable {P : Expectation}

theorem round_below (hk : k ≠ WLP) (hX : entails ns P X) (hY : entails ns Y (transform k (PWhile g c) X)) :
    entails ns (characteristic k g c P Y) (transform k (PWhile g c) X) := by
  rw [← while_unfold hk]; exact characteristic_entails hkeeps hX hY

variable (hX : entails ns P X) (hsub : entails ns I (characteristic k g c P I))
include hX hsub

theorem masked_sub_invariant :
    ele (masked ns (finite 0) I) (characteristic k g c X (masked ns (finite 0) I)) :=
  masked_below (entails_trans hsub (characteristic_entails hkeeps hX entails_masked))

theorem remainder_below (hk : k ≠ WLP)
    (hR : ∀ s, naturals_hold ns s → test g s = true → vle (eadd (wp c R) I s) (R s))
    (hfinite : ∀ s, naturals_hold ns s → R s ≠ infinity) : entails ns I (transform k (PWhile g c) X) := by
  rw [← pre_transform hk]
  refine entails_trans entails_masked fun s hs => vanishing_remainder hk (R := masked ns infinity R)
    (masked_sub_invariant hkeeps hX hsub) (masked_above fun t ht => ?_) ?_
  · unfold eadd staying eguard; split
    · exact vle_trans (vadd_mono (transform_entails WP hkeeps masked_entails t ht) (masked_entails t ht))
        (hR t ht ‹_›)
    · rw [vadd_zero_l]; exact zero_vle _
  · rw [masked_inside hs]; exact hfinite s hs

/-- Outside the natural states there is no error, and the rank is infinite. -/
theorem stopping_below {change : Rat} (hk : k ≠ WLP)
    (hR : ∀ s, naturals_hold ns s → test g s = true → vle (eadd (wp c R) eone s) (R s))
    (hchange : ∀ s, naturals_hold ns s → test g s = true → vle (erise c I s) (finite change))
    (hfinite : ∀ s, naturals_hold ns s → I s ≠ infinity ∧ R s ≠ infinity) :
    entails ns I (transform k (PWhile g c) X) := by
  refine entails_trans (entails_masked (v := finite 0)) fun s hs => vle_of_vmonus <| stopping_vanishes
    (E := emonus (masked ns (finite 0) I) (transform k (PWhile g c) X)) (B := masked ns (finite 0) I)
    (R := masked ns infinity (eadd R eone)) (fun t => ?_) (fun _ => vmonus_vle _ _) (fun t => ?_)
    (finite_not_infinity change) s ?_
  · by_cases ht : naturals_hold ns t
    · refine ⟨one_round g c t,
        gap_stays (masked_sub_invariant hkeeps hX hsub) (ele_of_eq (while_unfold hk)) t, ?_⟩
      rw [masked_inside ht, masked_inside ht]
      refine ⟨vadd_mono ?_ (vle_refl _), ?_⟩ <;> simp only [one_round, staying, eguard] <;> split
      · refine vle_trans (transform_entails WP hkeeps masked_entails t ht) (vle_trans ?_ (hR t ht ‹_›))
        rw [transform_add (k := WP) _ _ _ nofun]; exact vadd_mono (vle_refl _) (wp_one c t)
      · exact zero_vle _
      · exact vle_trans (transform_entails WP hkeeps
          (fun u hu => vmonus_mono (masked_entails u hu) (vle_refl _)) t ht) (hchange t ht ‹_›)
      · exact zero_vle _
    · refine ⟨nowhere, vle_trans (vmonus_vle _ _) (vle_of_eq (masked_outside ht)), ?_, zero_vle _⟩
      rw [masked_outside ht]; exact vle_infinity _
  · unfold masked; split
    · exact (hfinite t ‹_›).1
    · exact finite_not_infinity 0
  · rw [masked_inside hs]; exact vadd_not_infinity (hfinite s hs).2 (finite_not_infinity 1)

end Wpcert
