import Wpcert.NumberTheory.Naturals
import Wpcert.Construction.Arithmetic
import Wpcert.Expressiveness.Reading

/-! The formula N defines the naturals, and the embeddings of arithmetic keep its meaning. -/

namespace Wpcert

variable {n x : Nat} {s : State}

/-! ## The naturals -/

theorem holds_Phi {a b k : Term} {A B K : Rat} (ha : denotes n s a A) (hb : denotes n s b B)
    (hk : denotes n s k K) : holds (Phi n a b k) s ↔ robinson A B K := by
  have hread : holds (Phi n a b k) s ↔ ∃ x y z : Scalar, x.rational * x + A * B * (K * K * (K * K))
      = 1 + A * (y.rational * y) + B * (z.rational * z) := by
    dsimp only [Phi, TSquare]
    repeat' read_connective
  exact hread.trans ⟨fun ⟨x, y, z, hsolution⟩ => ⟨x, y, z, x.2, y.2, z.2, hsolution⟩,
    fun ⟨x, y, z, hx, hy, hz, hsolution⟩ => ⟨⟨x, hx⟩, ⟨y, hy⟩, ⟨z, hz⟩, hsolution⟩⟩

theorem holds_Natural {k : Term} {K : Rat} (hk : denotes n s k K) :
    holds (Natural n k) s ↔ is_natural K := by
  have hread : holds (Natural n k) s ↔
      ∀ a b : Scalar, (∀ m : Scalar, robinson a b m → robinson a b (m + 1)) → robinson a b K := by
    dsimp only [Natural]
    repeat' read_connective
    all_goals apply holds_Phi <;> denotation
  refine hread.trans (.trans ⟨?_, ?_⟩ (naturals_definable K (denotes_nonneg hk)))
  · exact fun hall a b ha hb hclosed => hall ⟨a, ha⟩ ⟨b, hb⟩ fun m => hclosed m m.2
  · exact fun hall a b hclosed => hall a b a.2 b.2 fun m hm => hclosed ⟨m, hm⟩

theorem holds_Natural_var : holds (Natural (x + 1) (TVar x)) s ↔ is_natural (s x) :=
  holds_Natural (denotes_var (Nat.lt_add_one x))

theorem natural_is_natural (k : Nat) : is_natural (natural k) := ⟨k, natural_value k⟩

theorem holds_ExistsNat {p : Formula} {P : Nat → Prop}
    (hp : ∀ k, holds p (update s x (natural k)) ↔ P k) : holds (ExistsNat x p) s ↔ ∃ k, P k := by
  refine (holds_exists fun r => holds_and (holds_Natural (denotes_bound x.lt_add_one)) .rfl).trans ?_
  exact ⟨fun ⟨r, ⟨k, hk⟩, hholds⟩ => ⟨k, (hp k).1 (natural_unique hk ▸ hholds)⟩,
    fun ⟨k, hk⟩ => ⟨natural k, natural_is_natural k, (hp k).2 hk⟩⟩

theorem holds_ForallNat {p : Formula} {P : Nat → Prop}
    (hp : ∀ k, holds p (update s x (natural k)) ↔ P k) : holds (ForallNat x p) s ↔ ∀ k, P k := by
  refine (holds_forall fun r => holds_implies (holds_Natural (denotes_bound x.lt_add_one)) .rfl).trans ?_
  exact ⟨fun hall k => (hp k).1 (hall _ (natural_is_natural k)),
    fun hall r ⟨k, hk⟩ => natural_unique hk ▸ (hp k).2 (hall k)⟩

macro "read_arithmetic" : tactic => `(tactic| first
  | (with_reducible apply holds_Natural); denotation
  | (with_reducible first | apply holds_ExistsNat | apply holds_ForallNat); intro _
  | read_connective)

/-! ## Arithmetic over the naturals -/

def holds_over_naturals (p : Formula) (s : State) : Prop :=
  match p with
  | FGuard g => test g s = true
  | FAnd p q => holds_over_naturals p s ∧ holds_over_naturals q s
  | FNot p => ¬ holds_over_naturals p s
  | FExists x p => ∃ k, holds_over_naturals p (update s x (natural k))
  | FForall x p => ∀ k, holds_over_naturals p (update s x (natural k))

theorem holds_Relativized {p : Formula} : holds (Relativized p) s ↔ holds_over_naturals p s := by
  induction p generalizing s with
  | FGuard g => rfl
  | FAnd p q ihp ihq => exact holds_and ihp ihq
  | FNot p ih => exact holds_not ih
  | FExists x p ih => exact holds_ExistsNat fun _ => ih
  | FForall x p ih => exact holds_ForallNat fun _ => ih

theorem holds_OverNaturals {xs : List Nat} {p : Formula} :
    holds (OverNaturals xs p) s ↔ (∀ x ∈ xs, is_natural (s x)) ∧ holds_over_naturals p s := by
  induction xs with
  | nil => simp [OverNaturals, holds_Relativized]
  | cons x xs ih => rw [List.forall_mem_cons, and_assoc]; exact holds_and holds_Natural_var ih

/-! ## Assertions -/

theorem holds_Asserted {p : Assertion} (hbound : assertion_bound p ≤ n) :
    holds (Asserted n p) s ↔ asserts p s := by
  induction p generalizing s with
  | AGuard g => rfl
  | ANatural a => exact holds_Natural (denotes_bounded hbound)
  | AAnd p q ihp ihq => exact holds_and (ihp (Nat.max_le.1 hbound).1) (ihq (Nat.max_le.1 hbound).2)
  | ANot p ih => exact holds_not (ih hbound)
  | AExists x p ih => exact holds_exists fun _ => ih (Nat.max_le.1 hbound).2
  | AForall x p ih => exact holds_forall fun _ => ih (Nat.max_le.1 hbound).2

/-! ## Formulas as expectations -/

theorem sem_EBracket (g : Guard) (s : State) : sem (EBracket g) s = indicator (test g s = true) :=
  (indicator_bool _).symm

theorem sem_EIf (g : Guard) (f h : Exp) (s : State) :
    sem (EIf g f h) s = if test g s then sem f s else sem h s := by
  cases htest : test g s <;> simp [EIf, sem, test, htest]

theorem vsup_indicator {I : Type} (P : I → Prop) :
    (vsup fun i => indicator (P i)) = indicator (∃ i, P i) := by
  refine value_ext fun q hq => ?_
  simp only [below_vsup, below_indicator, Rat.not_lt.2 hq, false_or, exists_and_right]

theorem vinf_indicator {I : Type} (i : I) (P : I → Prop) :
    (vinf fun i => indicator (P i)) = indicator (∀ i, P i) := by
  by_cases hall : ∀ i, P i
  · simp only [hall, implies_true, vinf_const i]
  · have ⟨j, hj⟩ := Classical.not_forall.1 hall
    rw [indicator_false hall]
    exact vle_zero (vinf_vle j (vle_of_eq (indicator_false hj)))

theorem sem_EQuantifier (is_sup : Bool) {f : Exp} (P : Scalar → Prop)
    (hf : ∀ r, sem f (update s x r) = indicator (P r)) :
    sem (EQuantifier is_sup x f) s = indicator (bif is_sup then ∃ r, P r else ∀ r, P r) := by
  cases is_sup
  · exact (vinf_ext hf).trans (vinf_indicator (natural 0) P)
  · exact (vsup_ext hf).trans (vsup_indicator P)

def signed (sign : Bool) (P : Prop) : Prop := bif sign then P else ¬ P

theorem sem_selection {t : Nat} {sign : Bool} {f h : Exp} {P Q : Prop}
    (hf : ∀ r, sem f (update s t r) = indicator (signed sign P))
    (hh : ∀ r, sem h (update s t r) = indicator (signed sign Q)) :
    sem (EQuantifier (!sign) t (EIf (GLt (TVar t) TOne) f h)) s = indicator (signed sign (P ∧ Q)) := by
  rw [sem_EQuantifier _ fun r => signed sign (if r.rational < 1 then P else Q)]
  · have hzero : (natural 0).rational < 1 := by decide
    have hone : ¬ (natural 1).rational < 1 := by decide
    apply indicator_iff
    cases sign <;> dsimp only [signed, Bool.not, cond] <;> constructor
    · intro ⟨r, hr⟩; split at hr <;> simp [hr]
    · intro hnot
      rcases Classical.not_and_iff_not_or_not.1 hnot with hP | hQ
      · exact ⟨natural 0, by rwa [if_pos hzero]⟩
      · exact ⟨natural 1, by rwa [if_neg hone]⟩
    · exact fun hall => ⟨(if_pos hzero).mp (hall _), (if_neg hone).mp (hall _)⟩
    · intro hboth r; simp [hboth]
  · intro r
    have htest : test (GLt (TVar t) TOne) (update s t r) = true ↔ r.rational < 1 :=
      holds_lt (a := TVar t) (by rw [eval, update_same]) rfl
    simp only [sem_EIf, hf, hh, htest]
    split <;> rfl

theorem sem_SignedBracket {t : Nat} {p : Formula} (hbound : formula_bound p ≤ t) (sign : Bool)
    (s : State) : sem (SignedBracket t sign p) s = indicator (signed sign (holds p s)) := by
  induction p generalizing sign s with
  | FGuard g => cases sign <;> simp [SignedBracket, sem_EBracket, signed, holds, test]
  | FAnd p q ihp ihq =>
    have ⟨hp, hq⟩ := Nat.max_le.1 hbound
    have hagree r : agree t s (update s t r) := agree_fresh (agree_refl t s) (Nat.le_refl t)
    refine sem_selection (fun r => ?_) fun r => ?_
    · rw [ihp hp, holds_agree (hagree r) hp]
    · rw [ihq hq, holds_agree (hagree r) hq]
  | FNot p ih => cases sign <;> simp [SignedBracket, ih hbound, signed, holds]
  | FExists x p ih | FForall x p ih =>
    rw [SignedBracket, sem_EQuantifier _ _ fun r => ih (Nat.max_le.1 hbound).2 sign _]
    cases sign <;> simp [signed, holds]

theorem sem_Bracket (p : Formula) (s : State) : sem (Bracket p) s = indicator (holds p s) :=
  sem_SignedBracket (Nat.le_refl _) true s

end Wpcert
