import Wpcert.Paper.Examples.Subtraction

/-! As printed, signed subtraction gives equal magnitudes the sign 0: (-1) - 1 is +2. -/

namespace Wpcert

def printed_subtraction : Program := subtraction_with same_magnitudes

theorem printed_subtraction_wrong : ∃ s t : State,
    signed_as (s 0) (s 1) (-1) ∧ signed_as (s 2) (s 3) 1 ∧
    (∀ X, wp printed_subtraction X s = X t) ∧ signed_as (t 4) (t 5) 2 := by
  let s := update (fun _ => scalar 1) 3 (scalar 0)
  exact ⟨s, update (update s 4 (scalar (1 + 1))) 5 (scalar 0),
    .inr ⟨rfl, rfl⟩, .inl ⟨rfl, rfl⟩, fun _ => rfl, .inl (by decide +kernel)⟩

end Wpcert
