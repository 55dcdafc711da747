import Wpcert.Expressiveness.LoopFree
import Wpcert.Paper.SumsProducts

/-! Factorials and harmonic numbers, each as the last element of a sequence that
a Goedel number encodes; and harmonic numbers once more, by Sum. -/

namespace Wpcert

variable {x k : Nat} {s : State}

/-- Element `x` of the sequence that starts at `first`. The formula `step` says what
follows the element in `x + 4` at the index in `x + 3` of the sequence in `x + 2`. -/
def ERecurrence (element : Nat → Term → Term → Term → Formula) (first : Nat) (step : Formula) (x : Nat) : Exp :=
  let v := x + 1; let num := x + 2; let u := x + 3; let w := x + 4
  let has := element (x + 5) (TVar num)
  ESup v (ESup num (EScale (TVar v) (Bracket
    (FAnd (has TZero (TNat first)) (FAnd (has (TVar x) (TVar v))
      (FForall u (FForall w (FImplies (FAnd (FLt (TVar u) (TVar x)) (has (TVar u) (TVar w))) step))))))))

private def has (decode : Nat → Nat → Rat) (C I M : Rat) : Prop := ∃ j k, C = of_nat j ∧ I = of_nat k ∧ M = decode j k

private theorem has_at_naturals {decode : Nat → Nat → Rat} {j : Nat} {M : Rat} :
    has decode (of_nat j) (of_nat k) M ↔ M = decode j k :=
  at_naturals fun j k => M = decode j k

private theorem sem_ERecurrence {element : Nat → Term → Term → Term → Formula} {first : Nat} {step : Formula}
    (decode : Nat → Nat → Rat) (z : Nat → Rat)
    (helement : ∀ {n s code i m C I M}, denotes n s code C → denotes n s i I → denotes n s m M →
      (holds (element n code i m) s ↔ has decode C I M))
    (hencodes : ∀ k, ∃ code, ∀ i, i < k → decode code i = z i) (hnonneg : ∀ i, 0 ≤ z i) (hfirst : z 0 = of_nat first)
    (hstep : ∀ t j i, denotes (x + 5) t (TVar (x + 2)) (of_nat j) → denotes (x + 5) t (TVar (x + 3)) (of_nat i) →
      denotes (x + 5) t (TVar (x + 4)) (z i) → (holds step t ↔ z (i + 1) = decode j (i + 1)))
    (hk : (s x).rational = of_nat k) : sem (ERecurrence element first step x) s = finite (z k) := by
  have hstep_at {t} {C U W : Scalar} {j i} (hC : C.rational = of_nat j) (hU : U.rational = of_nat i)
      (hW : W.rational = z i) :
      holds step (update (update (update t (x + 2) C) (x + 3) U) (x + 4) W) ↔ z (i + 1) = decode j (i + 1) := by
    refine hstep _ j i (denotes_equal ?_ hC) (denotes_equal ?_ hU) (denotes_equal ?_ hW) <;> denotation
  have hread : sem (ERecurrence element first step x) s = vsup fun V : Scalar => vsup fun C : Scalar =>
      vmul (finite V) (indicator (has decode C (of_nat 0) (of_nat first) ∧ has decode C (s x) V ∧
        ∀ U W : Scalar, U.rational < s x ∧ has decode C U W →
          holds step (update (update (update (update s (x + 1) V) (x + 2) C) (x + 3) U) (x + 4) W))) := by
    refine vsup_ext fun V => vsup_ext fun C => congr (congrArg (vmul <| finite ·) (by evaluation)) ?_
    rw [sem_Bracket]
    apply indicator_iff
    repeat' first | read_connective | (with_reducible apply helement) <;> denotation
    rfl
  rw [hread, hk]
  refine vle_antisym (vsup_least fun V => vsup_least fun C => ?_) ?_
  · rw [← vmul_one_r (finite (z k))]
    refine vle_intro fun q hq hbelow => ?_
    have ⟨_, e, _, he, _, hholds, _⟩ := (below_vmul.1 hbelow).resolve_left (Rat.not_lt.2 hq)
    have ⟨hholds, _⟩ := (below_indicator.1 hholds).resolve_left (Rat.not_lt.2 he)
    rw [indicator_true hholds] at hbelow
    have ⟨hstart, hend, hsteps⟩ := hholds
    have ⟨j, _, hC, _⟩ := hstart
    rw [hC, has_at_naturals] at hstart hend
    have hall (i : Nat) (hi : i ≤ k) : z i = decode j i := by
      induction i with
      | zero => exact hfirst.trans hstart
      | succ i ih =>
        refine (hstep_at hC (natural_value i) rfl).1 (hsteps (natural i) ⟨z i, hnonneg i⟩ ?_)
        rw [hC, natural_value, of_nat_lt, has_at_naturals]
        exact ⟨hi, ih (Nat.le_of_succ_le hi)⟩
    rwa [hall k (Nat.le_refl k), ← hend]
  · have ⟨j, hj⟩ := hencodes (k + 1)
    refine vle_vsup ⟨z k, hnonneg k⟩ (vle_vsup (natural j) ?_)
    rw [indicator_true, vmul_one_r]
    rw [natural_value, has_at_naturals, has_at_naturals, hj 0 k.succ_pos, hj k k.lt_succ_self]
    refine ⟨hfirst.symm, rfl, fun U W ⟨hless, hhas⟩ => ?_⟩
    have ⟨_, i, _, hU, _⟩ := hhas
    rw [hU, of_nat_lt] at hless
    rw [hU, has_at_naturals, hj i (by omega)] at hhas
    exact (hstep_at (natural_value j) hU hhas).2 (hj _ (by omega)).symm

/-! ## Factorials -/

def factorial : Nat → Nat
  | 0 => 1
  | n + 1 => factorial n * (n + 1)

def EFactorial (x : Nat) : Exp :=
  let next := TSucc (TVar (x + 3))
  ERecurrence Elem 1 (Elem (x + 5) (TVar (x + 2)) next (TMul (TVar (x + 4)) next)) x

theorem factorial_expressed (hk : (s x).rational = of_nat k) :
    sem (EFactorial x) s = finite (of_nat (factorial k)) := by
  refine sem_ERecurrence (fun j i => of_nat (beta j i)) (fun i => of_nat (factorial i)) Elem_spec
    (fun n => (beta_encodes factorial n).imp fun _ hcode i hi => congrArg of_nat (hcode i hi))
    (fun _ => of_nat_nonneg _) rfl (fun t j i hnum hu hw => ?_) hk
  rw [factorial, of_nat_mul]
  exact holds_Elem hnum (denotes_succ hu) (denotes_mul hw (denotes_succ hu))

/-! ## Harmonic numbers -/

def harmonic_number : Nat → Rat
  | 0 => 0
  | n + 1 => harmonic_number n + (of_nat (n + 1))⁻¹

private theorem part_positive (n : Nat) : 0 < (of_nat (n + 1))⁻¹ := Rat.inv_pos.2 (of_nat_lt.2 n.succ_pos)

theorem harmonic_number_nonneg (n : Nat) : 0 ≤ harmonic_number n := by
  induction n with
  | zero => exact Rat.le_refl
  | succ n ih => exact Rat.add_nonneg ih (Rat.le_of_lt (part_positive n))

def EHarmonic (x : Nat) : Exp :=
  let next := TSucc (TVar (x + 3)); let part := x + 5
  ERecurrence RElem 0
    (FExists part (FAnd (FEq (TMul (TVar part) next) TOne)
      (RElem (x + 6) (TVar (x + 2)) next (TAdd (TVar (x + 4)) (TVar part))))) x

theorem harmonic_expressed (hk : (s x).rational = of_nat k) : sem (EHarmonic x) s = finite (harmonic_number k) := by
  refine sem_ERecurrence (fun j i => rbeta j i) harmonic_number RElem_spec
    (fun n => (rbeta_encodes (fun i => ⟨_, harmonic_number_nonneg i⟩) n).imp
      fun _ hcode i hi => congrArg rational (hcode i hi))
    harmonic_number_nonneg rfl (fun t j i hnum hu hw => ?_) hk
  have hfresh {a q r} (ha : denotes (x + 5) t a q) : denotes (x + 6) (update t (x + 5) r) a q :=
    denotes_fresh ha (Nat.le_succ _)
  have hpart {r} : denotes (x + 6) (update t (x + 5) r) (TVar (x + 5)) r := denotes_bound (Nat.lt_succ_self _)
  rw [holds_pick ⟨_, Rat.le_of_lt (part_positive i)⟩]
  · exact holds_RElem (hfresh hnum) (hfresh (denotes_succ hu)) (denotes_add (hfresh hw) hpart)
  · intro r
    have hpositive : 0 < of_nat (i + 1) := of_nat_lt.2 i.succ_pos
    refine (holds_eq (r := 1) (denotes_eval (denotes_mul hpart (hfresh (denotes_succ hu)))) rfl).trans ?_
    clear hfresh hpart hk
    grind

/-- The summand at 0 is 1/0, which is 0. -/
theorem harmonic_by_sum (hk : (s x).rational = of_nat k) :
    sem (ESum (x + 1) (TVar x) (EInverse (x + 2) (TVar (x + 1)))) s = finite (harmonic_number k) := by
  rw [sum_expressed (last := TVar x) hk]
  simp only [sem_substitute_nat, sem_EInverse (t := x + 2) (a := TVar (x + 1)) (Nat.le_refl _), eval, update_same,
    natural_value]
  clear hk
  induction k with
  | zero => exact (vadd_zero_l _).trans (congrArg finite Rat.inv_zero)
  | succ k ih => rw [vsum, ih]; exact vadd_finite (harmonic_number_nonneg k) (Rat.le_of_lt (part_positive k))

end Wpcert
