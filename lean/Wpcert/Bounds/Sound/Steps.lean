import Wpcert.Theory.Transformer
import Wpcert.Bounds.Checker

/-! Small steps. The transformer of a stack of programs is the least fixed
point of one step, or for wlp the greatest. -/

namespace Wpcert

variable {direction : Direction} {u u' v v' w : Value} {I : Type}

/-! ## Bounds in either direction -/

def bounded_by (direction : Direction) (u bound : Value) : Prop :=
  match direction with | Upper => vle u bound | Lower => vle bound u

@[refl] theorem bounded_by.refl (v : Value) : bounded_by direction v v := by
  cases direction <;> exact vle_refl v

theorem bounded_by.trans (huv : bounded_by direction u v) (hvw : bounded_by direction v w) :
    bounded_by direction u w :=
  match direction with | Upper => vle_trans huv hvw | Lower => vle_trans hvw huv

theorem bounded_by_add (hu : bounded_by direction u u') (hv : bounded_by direction v v') :
    bounded_by direction (vadd u v) (vadd u' v') := by
  cases direction <;> exact vadd_mono hu hv

theorem bounded_by_scale (hv : bounded_by direction v v') : bounded_by direction (vmul u v) (vmul u v') := by
  cases direction <;> exact vmul_mono (vle_refl u) hv

/-- The tightest common bound of a family. -/
def envelope (direction : Direction) (v : I → Value) : Value :=
  match direction with | Upper => vsup v | Lower => vinf v

theorem envelope_bounds (v : I → Value) (i : I) : bounded_by direction (v i) (envelope direction v) :=
  match direction with | Upper => vsup_upper v i | Lower => vinf_lower v i

theorem envelope_tight {v : I → Value} (hle : ∀ i, bounded_by direction (v i) u) :
    bounded_by direction (envelope direction v) u :=
  match direction with | Upper => vsup_least hle | Lower => vinf_greatest hle

/-! ## Stacks -/

abbrev Valuation : Type := List Program → Expectation

/-- The postexpectation as the calculus reads it. -/
def observed (k : Calculus) (X : Expectation) : Expectation :=
  match k with | WLP => fun s => vmin (X s) (finite 1) | _ => X

/-- The direction in which induction gives bounds. -/
def inductive_direction : Calculus → Direction
  | WLP => Lower
  | _ => Upper

def remaining (k : Calculus) (X : Expectation) : Valuation := List.foldr (transform k) (observed k X)

noncomputable def advance (k : Calculus) (X : Expectation) (W : Valuation) : Valuation
  | [], s => observed k X s
  | PSkip :: rest, s => W rest s
  | PAssign x a :: rest, s => W rest (update s x (scalar (eval a s)))
  | PTick a :: rest, s => match k with | ERT => vadd (finite (eval a s)) (W rest s) | _ => W rest s
  | PSeq c e :: rest, s => W (c :: e :: rest) s
  | PChoice n d c e :: rest, s =>
    vadd (vmul (finite (probability n d)) (W (c :: rest) s))
         (vmul (finite (1 - probability n d)) (W (e :: rest) s))
  | PIf g c e :: rest, s => W (pick (test g s) c e :: rest) s
  | PWhile g body :: rest, s => W (pick (test g s) (body :: PWhile g body :: rest) rest) s

variable {k : Calculus} {X Y Z : Expectation} {W W' : Valuation}

theorem pre_remaining (c : Program) : pre k c X = remaining k X [c] := by cases k <;> rfl

theorem advance_mono (hle : ∀ stack s, bounded_by direction (W stack s) (W' stack s))
    (stack : List Program) (s : State) :
    bounded_by direction (advance k X W stack s) (advance k X W' stack s) := by
  rcases stack with _ | ⟨c, rest⟩
  · exact .refl _
  cases c with
  | PTick =>
    cases k
    · exact hle _ _
    · exact hle _ _
    · exact bounded_by_add (.refl _) (hle _ _)
  | PChoice => exact bounded_by_add (bounded_by_scale (hle _ _)) (bounded_by_scale (hle _ _))
  | _ => exact hle _ _

theorem remaining_bounded (stack : List Program) : ele (remaining WLP X stack) eone := by
  induction stack with
  | nil => exact fun _ => vmin_lower_r _ _
  | cons c _ ih => exact transform_bounded (k := WLP) c nofun ih

theorem advance_bounded (stack : List Program) : ele (advance WLP X (fun _ => eone) stack) eone := by
  rcases stack with _ | ⟨c, rest⟩
  · exact fun _ => vmin_lower_r _ _
  cases c with
  | PChoice n d => exact fun _ => vle_of_eq (mean_same _ (probability_range n d))
  | _ => exact fun _ => vle_refl _

theorem remaining_while (g : Guard) (c : Program) (rest : List Program) :
    characteristic k g c (remaining k X rest) (remaining k X (PWhile g c :: rest)) =
      remaining k X (PWhile g c :: rest) := by
  by_cases hk : k = WLP
  · subst hk; exact liberal_unfold (remaining_bounded rest)
  · exact while_unfold hk

theorem remaining_fixed (stack : List Program) (s : State) :
    advance k X (remaining k X) stack s = remaining k X stack s := by
  rcases stack with _ | ⟨c, rest⟩
  · rfl
  cases c with
  | PTick => cases k <;> rfl
  | PIf g => show _ = if test g s then _ else _; rw [advance]; cases test g s <;> rfl
  | PWhile g => rw [← remaining_while, advance, characteristic]; cases test g s <;> rfl
  | _ => rfl

theorem transform_bounded_by (c : Program) (hle : ∀ s, bounded_by direction (Y s) (Z s)) (s : State) :
    bounded_by direction (transform k c Y s) (transform k c Z s) := by
  cases direction <;> exact transform_mono k c hle s

theorem while_induction {g : Guard} {c : Program} {I : Expectation} (hone : k = WLP → ele I eone)
    (hI : ∀ s, bounded_by (inductive_direction k) (characteristic k g c Y I s) (I s)) (s : State) :
    bounded_by (inductive_direction k) (transform k (PWhile g c) Y s) (I s) := by
  cases k
  · exact lfp_least hI s
  · exact gfp_greatest hI (hone rfl) s
  · exact lfp_least hI s

section Extremal
variable (hone : ∀ stack, k = WLP → ele (W stack) eone)
  (hW : ∀ stack s, bounded_by (inductive_direction k) (advance k X W stack s) (W stack s))
include hone hW

theorem program_extremal (c : Program) (rest : List Program) (s : State) :
    bounded_by (inductive_direction k) (transform k c (W rest) s) (W (c :: rest) s) := by
  induction c generalizing rest s with
  | PSkip => exact hW (PSkip :: rest) s
  | PAssign x a => exact hW (PAssign x a :: rest) s
  | PTick a => cases k <;> exact hW (PTick a :: rest) s
  | PSeq c e ihc ihe =>
    exact ((transform_bounded_by c (ihe rest) s).trans (ihc _ s)).trans (hW (PSeq c e :: rest) s)
  | PChoice n d c e ihc ihe =>
    exact (bounded_by_add (bounded_by_scale (ihc rest s)) (bounded_by_scale (ihe rest s))).trans
      (hW (PChoice n d c e :: rest) s)
  | PIf g c e ihc ihe =>
    refine .trans ?_ (hW _ s)
    simp only [advance, transform]; cases test g s
    · exact ihe rest s
    · exact ihc rest s
  | PWhile g c ih =>
    refine while_induction (hone _) (fun s => .trans ?_ (hW _ s)) s
    rw [advance, characteristic]; cases test g s
    · exact .refl _
    · exact ih _ s

theorem remaining_extremal (stack : List Program) (s : State) :
    bounded_by (inductive_direction k) (remaining k X stack s) (W stack s) := by
  induction stack generalizing s with
  | nil => exact hW [] s
  | cons c rest ih => exact (transform_bounded_by c ih s).trans (program_extremal hone hW c rest s)

end Extremal

end Wpcert
