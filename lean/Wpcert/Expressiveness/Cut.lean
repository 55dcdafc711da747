import Wpcert.Construction.Cut
import Wpcert.Expressiveness.Arithmetic

/-! Each operation on cut formulas computes the operation on values that it is named for. -/

namespace Wpcert

variable {c x : Nat} {s t : State} {p f h : Formula} {u v : Value}

/-- In `s`, and whatever the scratch variables are, `f` says that the cut variable is below `v`. -/
def cuts_at (c : Nat) (s : State) (f : Formula) (v : Value) : Prop :=
  ∀ t, agree c s t → (holds f t ↔ below v (t c))

def cuts (c : Nat) (f : Formula) (X : Expectation) : Prop := ∀ s, cuts_at c s f (X s)

theorem cuts_at_equal (hf : cuts_at c s f u) (hequal : u = v) : cuts_at c s f v := hequal ▸ hf

theorem not_below_zero (r : Scalar) : ¬ below (finite 0) r :=
  not_below_of_vle_finite r.2 (zero_vle _)

/-! ## Values by the non-negative rationals under them -/

def zero_or_below (v : Value) (d : Rat) : Prop := d = 0 ∨ below v d

theorem zero_or_below_vle {d : Rat} (hd : zero_or_below v d) : vle (finite d) v :=
  hd.elim (· ▸ zero_vle v) finite_vle

theorem below_to_scalar {d : Rat} (hd : below v d) : zero_or_below v (scalar d) ∧ d ≤ scalar d := by
  rcases clip_cases d with ⟨_, hclip⟩ | ⟨hsign, hclip⟩ <;> rw [scalar_clip, hclip]
  · exact ⟨.inr hd, Rat.le_refl⟩
  · exact ⟨.inl rfl, Rat.le_of_lt hsign⟩

theorem below_vadd_scalars {q : Scalar} : below (vadd u v) q ↔
    ∃ d e : Scalar, zero_or_below u d ∧ zero_or_below v e ∧ q.rational < d.rational + e := by
  constructor
  · intro hbelow
    obtain ⟨d, e, hd, he, hq⟩ := below_vadd.1 hbelow
    have ⟨hd, hdle⟩ := below_to_scalar hd
    have ⟨he, hele⟩ := below_to_scalar he
    exact ⟨_, _, hd, he, by grind⟩
  · exact fun ⟨d, e, hd, he, hq⟩ =>
      below_of_finite_vle (finite_vle_vadd d.2 e.2 (zero_or_below_vle hd) (zero_or_below_vle he)) hq

theorem below_vmul_scalars {q : Scalar} :
    below (vmul u v) q ↔ ∃ d e : Scalar, below u d ∧ below v e ∧ q.rational < d.rational * e := by
  rw [below_vmul, or_iff_right (Rat.not_lt.2 q.2)]
  exact ⟨fun ⟨d, e, hd, he, hboth⟩ => ⟨⟨d, hd⟩, ⟨e, he⟩, hboth⟩,
    fun ⟨d, e, hboth⟩ => ⟨d, e, d.2, e.2, hboth⟩⟩

theorem below_vmonus_scalars {q : Scalar} :
    below (vmonus u v) q ↔ ∃ d e : Scalar, below u d ∧ ¬ below v e ∧ q.rational + e < d.rational := by
  rw [below_vmonus, or_iff_right (Rat.not_lt.2 q.2)]
  refine ⟨fun ⟨d, e, hd, he, hless⟩ => ?_, fun ⟨d, e, hd, he, hless⟩ => ⟨d, e, hd, he, by grind⟩⟩
  have hq := q.2
  have he0 := not_below_nonneg he
  exact ⟨⟨d, by grind⟩, ⟨e, he0⟩, hd, he, by grind⟩

theorem below_vsup_scalar {I : Type} {v : I → Value} {q : Scalar} :
    below (vsup v) q ↔ ∃ i, below (v i) q := by
  rw [below_vsup, or_iff_right (Rat.not_lt.2 q.2)]

/-! ## Operands -/

macro "agreement" : tactic => `(tactic| (
  repeat (with_reducible refine agree_fresh ?_ ?fresh); (case fresh => variable_order)
  with_reducible first | assumption | exact agree_refl _ _))

theorem holds_Under {d : Nat} {q : Rat} (hf : cuts_at c s f v) (hagree : agree c s t) (hd : c < d)
    (hq : eval (TVar d) t = q) : holds (Under c d f) t ↔ below v q := by
  rw [Under, holds_let_var (Nat.ne_of_lt hd), hf _ (agree_fresh hagree c.le_refl), update_same, ← hq]
  rfl

theorem holds_ZeroOrUnder {d : Nat} {q : Rat} (hf : cuts_at c s f v) (hagree : agree c s t)
    (hd : c < d) (hq : eval (TVar d) t = q) : holds (ZeroOrUnder c d f) t ↔ zero_or_below v q :=
  holds_or (holds_eq hq rfl) (holds_Under hf hagree hd hq)

macro "read_operands" : tactic => `(tactic| repeat' first
  | (with_reducible (first | apply holds_Under | apply holds_ZeroOrUnder); assumption)
    agreement; variable_order; evaluation
  | read_arithmetic)

/-! ## Operations -/

theorem cuts_at_term {a : Term} (hbound : term_bound a ≤ c) :
    cuts_at c s (CutTerm c a) (finite (eval a s)) := by
  intro t hagree
  rw [below_finite_nonneg (eval_nonneg a s), eval_agree hagree hbound]
  exact test_lt

theorem cuts_at_guard {P : Prop} (hp : ∀ t, agree c s t → (holds p t ↔ P)) (hf : P → cuts_at c s f v) :
    cuts_at c s (CutGuard p f) (vmul (indicator P) v) := by
  intro t hagree
  rw [CutGuard, holds, hp t hagree]
  by_cases hP : P
  · rw [indicator_true hP, vmul_one_l, hf hP t hagree, and_iff_right hP]
  · rw [indicator_false hP, vmul_zero_l]
    exact iff_of_false (hP ·.1) (not_below_zero _)

theorem cuts_at_bracket {P : Prop} (hp : ∀ t, agree c s t → (holds p t ↔ P)) :
    cuts_at c s (CutBracket c p) (indicator P) :=
  cuts_at_equal (cuts_at_guard hp fun _ => cuts_at_term (a := TOne) c.zero_le) (vmul_one_r _)

theorem holds_guard_agree {g : Guard} (hbound : guard_bound g ≤ c) (t : State) (hagree : agree c s t) :
    holds (FGuard g) t ↔ test g s = true := by
  rw [test_agree hagree hbound, holds]

theorem cuts_at_test {g : Guard} (hbound : guard_bound g ≤ c) (hf : cuts_at c s f v) :
    cuts_at c s (CutGuard (FGuard g) f) (if test g s then v else finite 0) :=
  cuts_at_equal (cuts_at_guard (holds_guard_agree hbound) fun _ => hf) (vmul_indicator ..)

theorem cuts_at_if {g : Guard} (hbound : guard_bound g ≤ c) (hf : cuts_at c s f u)
    (hh : cuts_at c s h v) : cuts_at c s (CutIf g f h) (if test g s then u else v) := by
  intro t hagree
  cases htest : test g t <;>
    simp [CutIf, FOr, CutGuard, holds, test, hf t hagree, hh t hagree, test_agree hagree hbound, htest]

theorem cuts_at_add (hf : cuts_at c s f u) (hh : cuts_at c s h v) :
    cuts_at c s (CutAdd c f h) (vadd u v) := by
  intro t hagree
  rw [below_vadd_scalars]
  dsimp only [CutAdd]
  read_operands

theorem cuts_at_mul (hf : cuts_at c s f u) (hh : cuts_at c s h v) :
    cuts_at c s (CutMul c f h) (vmul u v) := by
  intro t hagree
  rw [below_vmul_scalars]
  dsimp only [CutMul]
  read_operands

theorem cuts_at_monus (hf : cuts_at c s f u) (hh : cuts_at c s h v) :
    cuts_at c s (CutMonus c f h) (vmonus u v) := by
  intro t hagree
  rw [below_vmonus_scalars]
  dsimp only [CutMonus]
  read_operands

theorem cuts_at_scale {a : Term} (hbound : term_bound a ≤ c) (hf : cuts_at c s f v) :
    cuts_at c s (CutScale c a f) (vmul (finite (eval a s)) v) := cuts_at_mul (cuts_at_term hbound) hf

theorem holds_cut_update {r : Scalar} (hx : x < c) (hagree : agree c s t)
    (hf : cuts_at c (update s x r) f v) : holds f (update t x r) ↔ below v (t c) := by
  rw [hf _ (agree_update hagree), update_other (Nat.ne_of_gt hx)]

theorem cuts_at_sup {v : Scalar → Value} (hx : x < c) (hf : ∀ r, cuts_at c (update s x r) f (v r)) :
    cuts_at c s (CutSup x f) (vsup v) :=
  fun _ hagree => (holds_exists fun r => holds_cut_update hx hagree (hf r)).trans below_vsup_scalar.symm

theorem cuts_at_sup_nat {v : Nat → Value} (hx : x < c)
    (hf : ∀ k, cuts_at c (update s x (natural k)) f (v k)) : cuts_at c s (CutSupNat x f) (vsup v) :=
  fun _ hagree =>
    (holds_ExistsNat fun k => holds_cut_update hx hagree (hf k)).trans below_vsup_scalar.symm

theorem cuts_at_inf {v : Scalar → Value} (hx : x < c) (hf : ∀ r, cuts_at c (update s x r) f (v r)) :
    cuts_at c s (CutInf c x f) (vinf v) := by
  intro t hagree
  have hread : holds (CutInf c x f) t ↔ ∃ d : Scalar, (t c).rational < d ∧ ∀ r, below (v r) d := by
    dsimp only [CutInf]
    repeat' read_connective
    refine holds_Under (hf _) (agree_update (by agreement)) c.lt_add_one ?_
    rw [eval, update_other (by variable_order), update_same]
  rw [hread, below_vinf]
  exact ⟨fun ⟨d, hd⟩ => ⟨d, hd⟩, fun ⟨d, hd⟩ => ⟨⟨d, Rat.le_trans (t c).2 (Rat.le_of_lt hd.1)⟩, hd⟩⟩

/-- A supremum whose guard leaves one value for its variable. -/
theorem cuts_at_pick (r : Scalar) (hx : x < c)
    (hp : ∀ q t, agree c (update s x q) t → (holds p t ↔ q.rational = r.rational))
    (hf : cuts_at c (update s x r) f v) : cuts_at c s (CutSup x (CutGuard p f)) v :=
  fun _ hagree =>
    (holds_pick r fun q => hp q _ (agree_update hagree)).trans (holds_cut_update hx hagree hf)

theorem cuts_at_assign {a : Term} (hx : x < c) (hbound : term_bound a ≤ c)
    (hf : cuts_at c (update s x (scalar (eval a s))) f v) : cuts_at c s (CutAssign c x a f) v := by
  intro t hagree
  have hfresh : in_term (c + 1) a = false :=
    Bool.eq_false_iff.2 fun hin => by have := in_term_bound hin; omega
  rw [CutAssign, holds_let hfresh, holds_let_var (by omega), update_same, ← eval_agree hagree hbound,
    holds_cut_update hx (agree_fresh hagree c.le_succ) hf, update_other (by variable_order)]

/-! ## From expectations to cut formulas, and back -/

theorem cuts_FreshCut {f : Exp} (hbound : exp_bound f ≤ c) : cuts c (FreshCut c f) (sem f) := by
  intro s
  induction f generalizing s <;> simp only [exp_bound, Nat.max_le] at hbound
  case ETerm => exact cuts_at_term hbound
  case EGuard ih => exact cuts_at_test hbound.1 (ih hbound.2 s)
  case EAdd ihf ihh => exact cuts_at_add (ihf hbound.1 s) (ihh hbound.2 s)
  case EScale ih => exact cuts_at_scale hbound.1 (ih hbound.2 s)
  case ESup ih => exact cuts_at_sup hbound.1 fun _ => ih hbound.2 _
  case EInf ih => exact cuts_at_inf hbound.1 fun _ => ih hbound.2 _

theorem cuts_ToCut {f : Exp} (hlocal : is_local c (sem f)) : cuts c (ToCut c f) (sem f) := by
  intro s t hagree
  dsimp only [ToCut]
  rw [holds_let_var (by omega), hlocal s t hagree,
    cuts_FreshCut (Nat.le_max_right ..) t _ (agree_fresh (agree_refl _ _) (Nat.le_refl _)), update_same]

theorem sem_FromCut (hf : cuts_at c s f v) : sem (FromCut c f) s = v := by
  have hbracket r : sem (Bracket f) (update s c r) = indicator (below v r) := by
    rw [sem_Bracket, hf _ (agree_fresh (agree_refl _ _) c.le_refl), update_same]
  simp only [FromCut, sem, eval, update_same, hbracket]
  refine vle_antisym (vsup_least fun r => ?_) (vle_intro fun q hq hbelow => ?_)
  · by_cases hr : below v r
    · rw [indicator_true hr, vmul_one_r]; exact finite_vle hr
    · rw [indicator_false hr, vmul_zero_r]; exact zero_vle v
  · obtain ⟨r, hless, hr⟩ := below_open v q hbelow
    refine below_vsup.2 (.inr ⟨⟨r, Rat.le_trans hq (Rat.le_of_lt hless)⟩, ?_⟩)
    rw [indicator_true hr, vmul_one_r]
    exact below_finite.2 (.inr hless)

end Wpcert
