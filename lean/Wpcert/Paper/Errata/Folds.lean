import Wpcert.Syntax.Substitution
import Wpcert.Expressiveness.Goedel
import Wpcert.Paper.Examples.Prenexing

/-! Product and Sum as printed, for an operand that is a term, so that its Dedekind
normal form has no quantifier prefix. Both test the cut variable in the
antecedent, where a value outside the cut lets every sequence pass. Sum has
three more slips, each of which spoils it when all else is repaired. -/

namespace Wpcert

/-! ## The formulas -/

local notation "v" => 0
local notation "v_sum" => 1
local notation "v_prod" => 2
local notation "v'" => 3
local notation "num" => 4
local notation "u" => 5
local notation "z" => 6
local notation "v_cut" => 7

def FoldElement (i r : Term) : Formula := RElem 8 (TVar num) i r

/-- The Dedekind normal form of [true] a: (true → v_cut < a) and (not true → v_cut < 0). -/
def term_matrix (a : Term) : Guard :=
  GAnd (GOr (GNot GTrue) (GLt (TVar v_cut) a)) (GOr (GNot (GNot GTrue)) (GLt (TVar v_cut) TZero))

def FoldInCut (index : Nat) (a : Term) : Formula :=
  FOr (FGuard (replace_guard (replacing TVar index (TVar u)) (term_matrix a))) (FEq (TVar v_cut) TZero)

def FoldInRange : Formula := FAnd (FLt (TVar u) (TSucc (TVar v))) (FoldElement (TVar u) (TVar z))

def FoldNext (combine : Term → Term → Term) : Formula :=
  FoldElement (TSucc (TVar u)) (combine (TVar z) (TVar v_cut))

def PrintedStep (combine : Term → Term → Term) (index : Nat) (a : Term) : Formula :=
  FImplies (FAnd FoldInRange (FoldInCut index a)) (FoldNext combine)

def RepairedStep (combine : Term → Term → Term) (index : Nat) (a : Term) : Formula :=
  FImplies FoldInRange (FAnd (FoldInCut index a) (FoldNext combine))

/-- The sequence starts at `first` and ends at the variable `final`. -/
def FoldFrame (first final : Nat) (step : Formula) : Exp :=
  ESup v' (ESup num (EScale (TVar v') (EInf u (EInf z (ESup v_cut (Bracket
    (FAnd (FoldElement TZero (TNat first)) (FAnd (FoldElement (TSucc (TVar v)) (TVar final)) step))))))))

def PrintedProduct (a : Term) : Exp := FoldFrame 1 v' (PrintedStep TMul v_prod a)
def PrintedSum (a : Term) : Exp := FoldFrame 1 v (PrintedStep TAdd v_prod a)

/-- Here v is 0, so there is one operand, at index 0; and v_sum is 1. -/
def fold_state : State := update (fun _ => natural 0) v_sum (natural 1)

/-! ## Sequences that pass -/

private def inside (total : Scalar) (code : Nat) (U Z cut : Scalar) : State :=
  update (update (update (update (update fold_state v' total) num (natural code)) u U) z Z) v_cut cut

variable {total U Z cut : Scalar} {code : Nat}

private theorem inside_var (x : Nat) (hx : x < 8 := by decide) :
    denotes 8 (inside total code U Z cut) (TVar x) (inside total code U Z cut x) := denotes_var hx

private theorem inside_code : denotes 8 (inside total code U Z cut) (TVar num) (of_nat code) :=
  denotes_equal (inside_var num) (natural_value code)

private theorem inside_last : denotes 8 (inside total code U Z cut) (TVar v) (of_nat 0) :=
  denotes_equal (inside_var v) (natural_value 0)

private theorem frame_accepts {first final : Nat} {step : Formula} (total second cut : Scalar) (hbound : final < 8)
    (hfinal : ∀ code U Z, inside total code U Z cut final = second)
    (hstep : ∀ {code U Z}, rbeta code 0 = natural first → rbeta code 1 = second →
      holds step (inside total code U Z cut)) :
    vle (finite total) (sem (FoldFrame first final step) fold_state) := by
  have ⟨code, hcode⟩ := rbeta_encodes (fun | 0 => natural first | _ => second) 2
  have hfirst : rbeta code 0 = natural first := hcode 0 (by decide)
  have hsecond : rbeta code 1 = second := hcode 1 (by decide)
  refine vle_vsup total (vle_vsup (natural code) ?_)
  rw [← vmul_one_r (finite total)]
  refine vmul_mono (vle_refl _) (vinf_greatest fun U => vinf_greatest fun Z => vle_vsup cut ?_)
  show vle _ (sem (Bracket _) (inside total code U Z cut))
  rw [sem_Bracket, indicator_true]
  refine ⟨?_, ?_, hstep hfirst hsecond⟩
  · exact (holds_RElem inside_code (denotes_nat 0) (denotes_nat first)).2 (by rw [hfirst, natural_value])
  · exact (holds_RElem inside_code (denotes_succ inside_last) (inside_var final hbound)).2 (by rw [hfinal, hsecond])

private theorem printed_step_passes {combine : Term → Term → Term} :
    holds (PrintedStep combine v_prod TOne) (inside total code U Z (natural 1)) :=
  fun ⟨⟨_, hcut⟩, _⟩ => hcut ⟨Bool.false_ne_true, Bool.false_ne_true⟩

private theorem repaired_step_passes {index : Nat} {a : Term}
    (hcut : holds (FoldInCut index a) (inside total code U Z cut))
    (hsum : (rbeta code 0).rational + cut = rbeta code 1) :
    holds (RepairedStep TAdd index a) (inside total code U Z cut) := by
  refine fun ⟨⟨hless, helement⟩, hfails⟩ => hfails ⟨hcut, ?_⟩
  have ⟨j, i, hj, hU, hZ⟩ := (RElem_spec inside_code (inside_var u) (inside_var z)).1 helement
  have hindex := denotes_equal (inside_var u) hU
  obtain rfl := of_nat_injective hj
  obtain rfl := Nat.lt_one_iff.1
    ((holds_lt_nat (denotes_eval hindex) (denotes_eval (denotes_succ inside_last))).1 hless)
  exact (holds_RElem inside_code (denotes_succ hindex)
    (denotes_add (denotes_equal (inside_var z) hZ) (inside_var v_cut))).2 hsum

private theorem above_all_scalars {w : Value} (hall : ∀ r : Scalar, vle (finite r) w) : w = infinity :=
  infinity_vle (vsup_scalars ▸ vsup_least hall)

/-! ## The counterexamples -/

/-- The product of the one factor 1. -/
theorem printed_product_wrong : sem (PrintedProduct TOne) fold_state = infinity :=
  above_all_scalars fun r =>
    frame_accepts r r (natural 1) (by decide) (fun _ _ _ => rfl) fun _ _ => printed_step_passes

/-- The sum of the one summand 1. -/
theorem printed_sum_wrong : sem (PrintedSum TOne) fold_state = infinity :=
  above_all_scalars fun r =>
    frame_accepts r (natural 0) (natural 1) (by decide) (fun _ _ _ => rfl) fun _ _ => printed_step_passes

/-- In each of the last three, the one summand is 0. -/
theorem printed_sum_start_wrong : vle (finite 1) (sem (FoldFrame 1 v' (RepairedStep TAdd v_sum TZero)) fold_state) :=
  frame_accepts (natural 1) (natural 1) (natural 0) (by decide) (fun _ _ _ => rfl) fun hfirst hsecond =>
    repaired_step_passes (fun hneither => hneither.2 rfl) (by rw [hfirst, hsecond]; decide +kernel)

theorem printed_sum_end_wrong : sem (FoldFrame 0 v (RepairedStep TAdd v_sum TZero)) fold_state = infinity :=
  above_all_scalars fun r =>
    frame_accepts r (natural 0) (natural 0) (by decide) (fun _ _ _ => rfl) fun hfirst hsecond =>
      repaired_step_passes (fun hneither => hneither.2 rfl) (by rw [hfirst, hsecond]; decide +kernel)

theorem printed_sum_index_wrong :
    vle (finite (fraction 1 2)) (sem (FoldFrame 0 v' (RepairedStep TAdd v_prod (TVar v_sum))) fold_state) :=
  let half : Scalar := ⟨fraction 1 2, fraction_nonneg 1 2⟩
  frame_accepts half half half (by decide) (fun _ _ _ => rfl) fun hfirst hsecond =>
    repaired_step_passes (fun hneither => hneither.1 rfl) (by rw [hfirst, hsecond]; decide +kernel)

end Wpcert
