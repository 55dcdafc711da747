import Wpcert.Expressiveness.Arithmetic

/-! N, and the paper's two embeddings: arithmetic over the naturals into that
over the rationals, and that into expectations. -/

namespace Wpcert

variable {x : Nat} {s t : State} {p : Formula}

theorem naturals_are_definable (x : Nat) : ∃ p, ∀ s, holds p s ↔ is_natural (s x) :=
  ⟨_, fun _ => holds_Natural_var⟩

def term_variables : Term → List Nat
  | TNum _ _ => []
  | TVar x => [x]
  | TAdd a b | TMul a b | TMonus a b => term_variables a ++ term_variables b

def guard_variables : Guard → List Nat
  | GLt a b => term_variables a ++ term_variables b
  | GAnd g h => guard_variables g ++ guard_variables h
  | GNot g => guard_variables g

theorem in_term_variables {a : Term} : x ∈ term_variables a ↔ in_term x a = true := by
  induction a <;> simp [term_variables, in_term, *]

theorem in_guard_variables {g : Guard} : x ∈ guard_variables g ↔ in_guard x g = true := by
  induction g <;> simp [guard_variables, in_guard, in_term_variables, *]

/-- Quantifiers, then a guard: the form in which the paper takes its formulas. -/
def prenex_formula : Formula → Prop
  | FGuard _ => True
  | FExists _ p | FForall _ p => prenex_formula p
  | FAnd _ _ | FNot _ => False

/-- The paper's table, for a prenex formula. -/
def Embedded : Formula → Formula
  | FGuard g => OverNaturals (guard_variables g) (FGuard g)
  | FExists x p => FExists x (Embedded p)
  | FForall x p => ForallNat x (Embedded p)
  | p => p

def natural_on (free : Nat → Bool) (s : State) : Prop := ∀ x, free x = true → is_natural (s x)

theorem holds_over_naturals_coincide (hsame : coincide (free_in_formula · p) s t) :
    holds_over_naturals p s ↔ holds_over_naturals p t := by
  induction p generalizing s t with
  | FGuard g => simp only [holds_over_naturals, test_coincide hsame]
  | FAnd p q ihp ihq => exact and_congr (ihp (coincide_or hsame).1) (ihq (coincide_or hsame).2)
  | FNot p ih => exact not_congr (ih hsame)
  | FExists x p ih => exact exists_iff fun _ => ih (coincide_update _ hsame)
  | FForall x p ih => exact forall_iff fun _ => ih (coincide_update _ hsame)

theorem natural_on_update {free : Nat → Bool} {y : Nat} {r : Scalar} : natural_on free (update s y r) ↔
    natural_on (fun x => x != y && free x) s ∧ (free y = true → is_natural r) := by
  refine ⟨fun hall => ⟨fun x hx => ?_, fun hy => update_same s y r ▸ hall y hy⟩, fun ⟨hothers, hbound⟩ x hx => ?_⟩
  · have ⟨hother, hx⟩ : x ≠ y ∧ free x = true := by simpa using hx
    simpa only [update_other hother] using hall x hx
  · by_cases hsame : x = y
    · subst hsame; rw [update_same]; exact hbound hx
    · rw [update_other hsame]; exact hothers x (by simp [hsame, hx])

theorem naturals_embedded (hprenex : prenex_formula p) (s : State) :
    holds (Embedded p) s ↔ natural_on (free_in_formula · p) s ∧ holds_over_naturals p s := by
  induction p generalizing s with
  | FAnd | FNot => exact hprenex.elim
  | FGuard g => simp only [Embedded, holds_OverNaturals, in_guard_variables]; rfl
  | FExists x p ih =>
    simp only [Embedded, holds, ih hprenex, natural_on_update]
    refine ⟨fun ⟨r, ⟨hfree, hbound⟩, hp⟩ => ⟨hfree, ?_⟩,
      fun ⟨hfree, k, hp⟩ => ⟨natural k, ⟨hfree, fun _ => natural_is_natural k⟩, hp⟩⟩
    by_cases hx : free_in_formula x p = true
    · have ⟨k, hk⟩ := hbound hx
      exact ⟨k, natural_unique hk ▸ hp⟩
    · refine ⟨0, (holds_over_naturals_coincide fun y hy => ?_).1 hp⟩
      have hother : y ≠ x := fun hsame => hx (hsame ▸ hy)
      rw [update_other hother, update_other hother]
  | FForall x p ih =>
    rw [Embedded, holds_ForallNat fun k => ih hprenex _]
    simp only [natural_on_update]
    exact ⟨fun hall => ⟨(hall 0).1.1, fun k => (hall k).2⟩,
      fun ⟨hfree, hp⟩ k => ⟨⟨hfree, fun _ => natural_is_natural k⟩, hp k⟩⟩

/-- On a prenex formula, `Bracket` is the paper's table. -/
theorem bracket_table (t : Nat) (g : Guard) (x : Nat) (p : Formula) :
    SignedBracket t true (FGuard g) = EBracket g ∧
    SignedBracket t true (FExists x p) = ESup x (SignedBracket t true p) ∧
    SignedBracket t true (FForall x p) = EInf x (SignedBracket t true p) := ⟨rfl, rfl, rfl⟩

theorem formulas_embedded (p : Formula) (s : State) :
    (holds p s → sem (Bracket p) s = finite 1) ∧ (¬ holds p s → sem (Bracket p) s = finite 0) :=
  sem_Bracket p s ▸ ⟨indicator_true, indicator_false⟩

end Wpcert
