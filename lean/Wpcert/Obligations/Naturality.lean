import Wpcert.Theory.Transformer
import Wpcert.Obligations.Arithmetic

/-! A program that assigns only natural numbers to some variables keeps them
natural, so its preexpectations there depend on such states alone. -/

namespace Wpcert

variable {ns : List Var} {s : State} {x : Var} {a : Term} {v : Value} {X Y Z A B : Expectation}
  {k : Calculus} {g : Guard} {c : Program}

def naturals_hold (ns : List Var) (s : State) : Prop := ∀ x, x ∈ ns → is_natural (s x)

def is_listed (x : Var) (ns : List Var) : Bool := ns.any (Nat.beq x)

theorem is_listed_spec : is_listed x ns = true ↔ x ∈ ns := by simp [is_listed]

def is_whole (ns : List Var) : Term → Bool
  | TNum _ d => d.beq 1
  | TVar x => is_listed x ns
  | TAdd a b | TMul a b | TMonus a b => is_whole ns a && is_whole ns b

def keeps_naturals (ns : List Var) : Program → Bool
  | PSkip | PTick _ => true
  | PAssign x a => !is_listed x ns || is_whole ns a
  | PSeq c e | PChoice _ _ c e | PIf _ c e => keeps_naturals ns c && keeps_naturals ns e
  | PWhile _ c => keeps_naturals ns c

theorem is_whole_sound (hs : naturals_hold ns s) (ha : is_whole ns a = true) : is_natural (eval a s) := by
  induction a <;> simp only [is_whole, Bool.and_eq_true, Nat.beq_eq] at ha
  case TNum n d => exact ha ▸ ⟨n, fraction_one n⟩
  case TVar x => exact hs x (is_listed_spec.1 ha)
  case TAdd iha ihb => exact natural_sum (iha ha.1) (ihb ha.2)
  case TMul iha ihb => exact natural_product (iha ha.1) (ihb ha.2)
  case TMonus iha ihb => exact natural_difference (iha ha.1) (ihb ha.2)

theorem assignment_keeps_naturals (hkeeps : keeps_naturals ns (PAssign x a) = true)
    (hs : naturals_hold ns s) : naturals_hold ns (update s x (scalar (eval a s))) := by
  intro y hy
  by_cases heq : y = x
  · subst heq
    rw [update_same, scalar_eval]
    exact is_whole_sound hs (by simpa [keeps_naturals, is_listed_spec.2 hy] using hkeeps)
  · rw [update_other heq]; exact hs y hy

/-! ## Comparing expectations where the variables are natural -/

def entails (ns : List Var) (X Y : Expectation) : Prop := ∀ s, naturals_hold ns s → vle (X s) (Y s)

theorem entails_refl : entails ns X X := fun _ _ => vle_refl _

theorem entails_trans (hXY : entails ns X Y) (hYZ : entails ns Y Z) : entails ns X Z :=
  fun s hs => vle_trans (hXY s hs) (hYZ s hs)

open Classical in
/-- `X`, with the value `v` in all other states. -/
noncomputable def masked (ns : List Var) (v : Value) (X : Expectation) : Expectation :=
  fun s => if naturals_hold ns s then X s else v

theorem masked_inside (hs : naturals_hold ns s) : masked ns v X s = X s := if_pos hs

theorem masked_outside (hs : ¬ naturals_hold ns s) : masked ns v X s = v := if_neg hs

theorem masked_entails : entails ns (masked ns v X) X := fun _ hs => vle_of_eq (masked_inside hs)

theorem entails_masked : entails ns X (masked ns v X) := fun _ hs => vle_of_eq (masked_inside hs).symm

theorem masked_above (hle : entails ns X Y) : ele X (masked ns infinity Y) := by
  intro s; unfold masked; split
  · exact hle s ‹_›
  · exact vle_infinity _

theorem masked_below (hle : entails ns X Y) : ele (masked ns (finite 0) X) Y := by
  intro s; unfold masked; split
  · exact hle s ‹_›
  · exact zero_vle _

theorem transform_entails (k : Calculus) (hkeeps : keeps_naturals ns c = true) (hle : entails ns X Y) :
    entails ns (transform k c X) (transform k c Y) := by
  induction c generalizing X Y with
  | PSkip => exact hle
  | PAssign x a => exact fun s hs => hle _ (assignment_keeps_naturals hkeeps hs)
  | PTick a =>
    cases k with
    | WP | WLP => exact hle
    | ERT => exact fun s hs => vadd_mono (vle_refl _) (hle s hs)
  | PSeq c e ihc ihe =>
    have ⟨hc, he⟩ := Bool.and_eq_true_iff.1 hkeeps
    exact ihc hc (ihe he hle)
  | PChoice n d c e ihc ihe =>
    have ⟨hc, he⟩ := Bool.and_eq_true_iff.1 hkeeps
    exact fun s hs =>
      vadd_mono (vmul_mono (vle_refl _) (ihc hc hle s hs)) (vmul_mono (vle_refl _) (ihe he hle s hs))
  | PIf g c e ihc ihe =>
    have ⟨hc, he⟩ := Bool.and_eq_true_iff.1 hkeeps
    exact fun s hs => vle_ite (ihc hc hle s hs) (ihe he hle s hs)
  | PWhile g c ih =>
    have hround {A B} (hAB : entails ns A B) :
        entails ns (characteristic k g c X A) (characteristic k g c Y B) :=
      fun s hs => vle_ite (ih hkeeps hAB s hs) (hle s hs)
    by_cases hk : k = WLP
    · subst hk
      rw [liberal_while, liberal_while]
      refine entails_trans (entails_masked (v := finite 0)) fun s _ =>
        gfp_greatest (masked_below fun t ht => ?_) (masked_below fun t _ => gfp_bounded _ t) s
      exact vle_trans (gfp_postfixed (characteristic_mono WLP g c X) t) (hround entails_masked t ht)
    · rw [transform_while hk, transform_while hk]
      refine entails_trans (fun s _ => lfp_least (masked_above fun t ht => ?_) s) masked_entails
      exact vle_trans (hround masked_entails t ht) (ele_of_eq (lfp_fixed (characteristic_mono k g c Y)) t)

theorem characteristic_entails (hkeeps : keeps_naturals ns c = true) (hXY : entails ns X Y)
    (hAB : entails ns A B) : entails ns (characteristic k g c X A) (characteristic k g c Y B) :=
  fun s hs => vle_ite (transform_entails k hkeeps hAB s hs) (hXY s hs)

end Wpcert
