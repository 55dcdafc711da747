import Wpcert.Bounds.Checker

/-! Checking a large table in parts. The kernel keeps every intermediate term
until a computation ends, so many short computations need far less memory. -/

namespace Wpcert

/-- `all_nodes accept table = true`, as 2 ^ (`depth` + 1) equations for subtrees and one for each root. -/
def accepted_parts (accept : Node → Bool) (depth : Nat) (table : Table) : Prop :=
  let part (first : Bool) : Table := table.rec Tip fun smaller _ _ larger _ _ => cond first smaller larger
  let root : Bool := table.rec true fun _ _ node _ _ _ => accept node
  match depth with
  | 0 => all_nodes accept (part true) = true ∧ root = true ∧ all_nodes accept (part false) = true
  | depth + 1 =>
    accepted_parts accept depth (part true) ∧ root = true ∧ accepted_parts accept depth (part false)

theorem accepted_parts_sound {accept : Node → Bool} {depth : Nat} {table : Table}
    (hparts : accepted_parts accept depth table) : all_nodes accept table = true := by
  induction table generalizing depth with
  | Tip => rfl
  | Bin smaller _ node larger ihsmaller ihlarger =>
    cases depth <;> have ⟨hsmaller, hroot, hlarger⟩ := hparts
    · exact rec_and.2 ⟨rec_and.2 ⟨hsmaller, hroot⟩, hlarger⟩
    · exact rec_and.2 ⟨rec_and.2 ⟨ihsmaller hsmaller, hroot⟩, ihlarger hlarger⟩

theorem in_parts {k : Calculus} {direction : Direction} {post : Quantity} {rule : Rule} {table : Table}
    {rest : Bool} (depth : Nat)
    (hparts : rule_applies rule k direction = true ∧
      accepted_parts (check_node k direction post rule table) depth table ∧ rest = true) :
    (check_table k direction post rule table && rest) = true := by
  rw [check_table, hparts.1, accepted_parts_sound hparts.2.1, hparts.2.2]; rfl

/-- Runs one of the checker's entry points, with the table halved `depth` + 1 times. -/
macro "decide_in_parts " depth:num : tactic => `(tactic|
  (simp only [check_bound, check_finite, check_inputs, check_refutation]
   refine in_parts $depth ?_
   and_intros <;> decide +kernel))

end Wpcert
