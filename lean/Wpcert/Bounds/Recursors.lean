/-! Control flow for the checker's inner loops. The kernel takes one step for a
recursor where a `match` takes several, and an `if` a dozen. -/

namespace Wpcert

variable {A : Type}

noncomputable def pick (b : Bool) (yes no : A) : A := Bool.rec no yes b

/-- `List.all`, by the recursor. -/
noncomputable def every (accept : A → Bool) (items : List A) : Bool :=
  items.rec true fun a _ rest => Bool.rec false rest (accept a)

/-- `List.map`, by the recursor. -/
noncomputable def map_each (op : A → A) (items : List A) : List A :=
  items.rec [] fun a _ rest => op a :: rest

theorem pick_eq (b : Bool) (yes no : A) : pick b yes no = if b then yes else no := by
  cases b <;> rfl

theorem pick_some {b : Bool} {yes result : A} {no : Option A} :
    pick b (some yes) no = some result ↔ (b = true ∧ yes = result) ∨ (b = false ∧ no = some result) := by
  cases b <;> simp [pick_eq]

theorem rec_and {a b : Bool} : (Bool.rec false b a : Bool) = true ↔ a = true ∧ b = true := by
  cases a <;> simp

theorem every_sound {accept : A → Bool} {items : List A} (hall : every accept items = true) :
    ∀ a ∈ items, accept a = true := by
  induction items with
  | nil => nofun
  | cons a items ih => exact List.forall_mem_cons.2 ((rec_and.1 hall).imp_right ih)

end Wpcert
