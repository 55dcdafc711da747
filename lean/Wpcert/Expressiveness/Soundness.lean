import Wpcert.Derivation.Rules
import Wpcert.Expressiveness.Substitution
import Wpcert.Expressiveness.Loop
import Wpcert.Expressiveness.LoopFree
import Wpcert.Expressiveness.Once
import Wpcert.Expressiveness.Collect

/-! Every derivation rule is sound, for all programs and quantities. -/

namespace Wpcert

variable {b : Nat} {X : Expectation}

def represents (b : Nat) (form : Form) (X : Expectation) : Prop :=
  match form with
  | AsExp f => ∀ s, sem f s = X s
  | AsCut f => cuts (cut_var b) f X

theorem represents_to_cut {f : Exp} (hlocal : is_local (b + b) X) (hf : represents b (AsExp f) X) :
    represents b (AsCut (ToCut (cut_var b) f)) X := by
  obtain rfl := expectation_ext hf
  exact cuts_ToCut (local_weaken hlocal (by layout))

theorem represents_from_cut {f : Formula} (hf : represents b (AsCut f) X) :
    represents b (AsExp (FromCut (cut_var b) f)) X := fun s => sem_FromCut (hf s)

theorem represents_simplified {f h : Exp} (hsame : simplifies f h = true)
    (hf : represents b (AsExp f) X) : represents b (AsExp h) X :=
  fun s => (simplifies_sound hsame s).symm.trans (hf s)

private theorem le_temporary {n : Nat} (hle : n ≤ b) : n ≤ temporary_var b := by layout

private theorem le_cut {n : Nat} (hle : n ≤ b) : n ≤ cut_var b := by layout

theorem translates_sound {q : Quantity} {form : Form} (hderived : translates b q form)
    (hbound : quantity_bound q ≤ b) : represents b form (meaning q) := by
  induction hderived <;> try simp only [quantity_bound, Nat.max_le] at hbound
  case translate_term => exact fun _ => rfl
  case translate_guard hguard =>
    exact fun s => (sem_EBracket _ s).trans (indicator_iff (asserts_as_guard hguard).symm)
  case translate_bracket =>
    exact fun s => cuts_at_bracket fun t hagree =>
      (holds_Asserted (le_cut hbound)).trans (asserts_agree (le_cut hbound) hagree).symm
  case translate_infinity => exact fun _ => sem_EInfinity
  case translate_inverse => exact fun _ => sem_EInverse (le_temporary hbound)
  case translate_add ihq ihr => exact fun s => by rw [sem, ihq hbound.1 s, ihr hbound.2 s, meaning]
  case translate_add_cut ihq ihr => exact fun s => cuts_at_add (ihq hbound.1 s) (ihr hbound.2 s)
  case translate_mul_left hfree ihq ihr =>
    exact fun s => by rw [sem_distribute hfree, ihq hbound.1 s, ihr hbound.2 s, meaning]
  case translate_mul_right hfree ihq ihr =>
    exact fun s => by rw [sem_distribute hfree, ihq hbound.1 s, ihr hbound.2 s, meaning, vmul_comm]
  case translate_mul_cut ihq ihr => exact fun s => cuts_at_mul (ihq hbound.1 s) (ihr hbound.2 s)
  case translate_monus ihq ihr =>
    intro s
    rw [meaning, ← ihq hbound.1 s, ← ihr hbound.2 s]
    exact (finite_clip _).trans (vmonus_finite _ (eval_nonneg _ s)).symm
  case translate_monus_cut ihq ihr => exact fun s => cuts_at_monus (ihq hbound.1 s) (ihr hbound.2 s)
  case translate_sup ih => exact fun _ => vsup_ext fun _ => ih hbound.2 _
  case translate_sup_cut ih => exact fun _ => cuts_at_sup (le_cut hbound.1) fun _ => ih hbound.2 _
  case translate_inf ih => exact fun _ => vinf_ext fun _ => ih hbound.2 _
  case translate_inf_cut ih => exact fun _ => cuts_at_inf (le_cut hbound.1) fun _ => ih hbound.2 _
  case translate_sum ih =>
    exact fun _ =>
      cuts_at_sum (le_cut hbound.1) (fun _ => ih hbound.2.2 _) (denotes_bounded (le_cut hbound.2.1))
  case translate_product ih =>
    exact fun _ =>
      cuts_at_product (le_cut hbound.1) (fun _ => ih hbound.2.2 _) (denotes_bounded (le_cut hbound.2.1))
  case translate_to_cut ih => exact represents_to_cut (meaning_local (le_temporary hbound)) (ih hbound)
  case translate_from_cut ih => exact represents_from_cut (ih hbound)
  case translate_simplify hsame ih => exact represents_simplified hsame (ih hbound)

theorem cuts_at_choice {c n d : Nat} {s : State} {f h : Formula} {u v : Value}
    (hf : cuts_at c s f u) (hh : cuts_at c s h v) : cuts_at c s (CutChoice c n d f h)
      (vadd (vmul (finite (probability n d)) u) (vmul (finite (1 - probability n d)) v)) := by
  rw [← eval_TOtherChance n d s, ← eval_TChance n d s]
  refine cuts_at_add (cuts_at_scale c.zero_le hf) (cuts_at_scale ?_ hh)
  unfold TOtherChance
  split <;> exact c.zero_le

theorem steps_sound {c : Program} {post form : Form} (hderived : steps b c post form)
    (hbelow : program_below b c = true) (hlocal : is_local (b + b) X) (hpost : represents b post X) :
    represents b form (wp c X) := by
  induction hderived generalizing X <;> have hparts := hbelow <;>
    try simp only [program_below, Bool.and_eq_true, Nat.ble_eq, Nat.blt_eq] at hparts
  case step_skip | step_tick => exact hpost
  case step_assign hresult => exact fun s => hresult ▸ (sem_substitute ..).trans (hpost _)
  case step_assign_shared =>
    obtain rfl := expectation_ext hpost
    exact fun _ => sem_EAssign (le_temporary hparts.1) (le_temporary hparts.2) hlocal
  case step_assign_cut => exact fun _ => cuts_at_assign (le_cut hparts.1) (le_cut hparts.2) (hpost _)
  case step_sequence ihe ihc =>
    exact ihc hparts.1 (wp_local hparts.2 (b.le_add_right b) hlocal) (ihe hparts.2 hlocal hpost)
  case step_choice ihc ihe =>
    intro s
    rw [sem_EChoice, ihc hparts.1 hlocal hpost s, ihe hparts.2 hlocal hpost s]
    rfl
  case step_choice_cut ihc ihe =>
    exact fun s => cuts_at_choice (ihc hparts.1 hlocal hpost s) (ihe hparts.2 hlocal hpost s)
  case step_if ihc ihe =>
    intro s
    rw [sem_EIf, ihc hparts.2.1 hlocal hpost s, ihe hparts.2.2 hlocal hpost s]
    rfl
  case step_if_cut ihc ihe =>
    exact fun s =>
      cuts_at_if (le_cut hparts.1) (ihc hparts.2.1 hlocal hpost s) (ihe hparts.2.2 hlocal hpost s)
  case step_loop hvariables ih =>
    have ⟨hsorted, hassigns⟩ := Bool.and_eq_true_iff.1 hvariables
    exact cuts_Loop hbelow hsorted hassigns hlocal
      (ih hparts.2 (Target_local (loop_variables_below hbelow hsorted).2) fun _ => rfl) hpost
  case step_once hvariables ih =>
    have ⟨hsorted, hassigns⟩ := Bool.and_eq_true_iff.1 hvariables
    have htarget := Target_local fun x hx => ((sorted_within_spec hsorted).2.2 x hx).2
    exact cuts_Once hbelow hsorted hassigns hlocal (ih hbelow htarget fun _ => rfl) hpost
  case step_post_to_cut ih => exact ih hbelow hlocal (represents_to_cut hlocal hpost)
  case step_to_cut ih =>
    exact represents_to_cut (wp_local hbelow (b.le_add_right b) hlocal) (ih hbelow hlocal hpost)
  case step_from_cut ih => exact represents_from_cut (ih hbelow hlocal hpost)
  case step_simplify hsame ih => exact represents_simplified hsame (ih hbelow hlocal hpost)

theorem derivation_sound (c : Program) (q : Quantity) (f : Exp) (hderived : derives c q f) :
    expresses c q f := by
  obtain ⟨hpost, hsteps, hbounds⟩ := hderived
  rw [Bool.and_eq_true, Nat.ble_eq] at hbounds
  exact fun s => (steps_sound hsteps hbounds.2 (meaning_local (le_temporary hbounds.1))
    (translates_sound hpost hbounds.1) s).symm

theorem equivalence_sound (q : Quantity) (f : Exp) (hderived : derives_equivalent q f) :
    equivalent q f := by
  obtain ⟨hf, hbound⟩ := hderived
  exact fun s => (translates_sound hf (Nat.le_of_ble_eq_true hbound) s).symm

end Wpcert
