import Wpcert.Theory.State
import Wpcert.Bounds.Linear
import Wpcert.Bounds.Sound.Ratio

/-! What linear forms and constraints mean, and that the checker's reasoning
about them is sound. -/

namespace Wpcert

variable {env : List Rat} {kinds : List Bool} {facts : List Constraint} {l m n : Linear}
  {u v : List Ratio} {c goal fact : Constraint}

/-! ## Forms -/

def dot : List Ratio → List Rat → Rat
  | [], _ => 0
  | p :: u, env => p.value * env.headD 0 + dot u env.tail

/-- The value of a form when the parameters are `env`. -/
def denote (env : List Rat) (l : Linear) : Rat := l.offset.value + dot l.slopes env

theorem denote_constant (q : Ratio) : denote env (constant q) = q.value := Rat.add_zero _
theorem denote_zero : denote env lzero = 0 := denote_constant _
theorem denote_one : denote env lone = 1 := (denote_constant _).trans value_qone

theorem dot_zero (hu : every qzero u = true) : dot u env = 0 := by
  induction u generalizing env with
  | nil => rfl
  | cons p u ih =>
    have ⟨hp, hu⟩ := rec_and.1 hu
    rw [dot, qzero_correct.1 hp, ih hu, Rat.zero_mul, Rat.add_zero]

theorem is_constant_sound (hl : is_constant l = true) : denote env l = l.offset.value := by
  rw [denote, dot_zero hl, Rat.add_zero]

theorem dot_add : dot (slopes_add u v) env = dot u env + dot v env := by
  induction u generalizing v env with
  | nil => exact (Rat.zero_add _).symm
  | cons p u ih =>
    cases v with
    | nil => exact (Rat.add_zero _).symm
    | cons q v =>
      show dot (qadd p q :: slopes_add u v) env = _
      simp only [dot, ih, qadd_correct, Rat.add_mul]; ac_rfl

theorem dot_map {op : Ratio → Ratio} (q : Rat) (hop : ∀ p, (op p).value = q * p.value) :
    dot (map_each op u) env = q * dot u env := by
  induction u generalizing env with
  | nil => exact (Rat.mul_zero q).symm
  | cons p u ih =>
    show dot (op p :: map_each op u) env = _
    simp only [dot, ih, hop, Rat.mul_add, Rat.mul_assoc]

theorem denote_add : denote env (ladd l m) = denote env l + denote env m := by
  simp only [denote, ladd, qadd_correct, dot_add]; ac_rfl

theorem denote_scale {q : Ratio} : denote env (lscale q l) = q.value * denote env l := by
  simp only [denote, lscale, qmul_correct, dot_map _ (qmul_correct q), Rat.mul_add]

theorem denote_neg : denote env (lneg l) = -denote env l := by
  have hneg (p : Ratio) : (qneg p).value = -1 * p.value := by rw [qneg_correct, Rat.neg_mul, Rat.one_mul]
  simp only [denote, lneg, qneg_correct, dot_map _ hneg, Rat.neg_mul, Rat.one_mul, Rat.neg_add]

theorem denote_sub : denote env (lsub l m) = denote env l - denote env m := by
  rw [lsub, denote_add, denote_neg, Rat.sub_eq_add_neg]

theorem denote_mul (hn : lmul l m = some n) : denote env n = denote env l * denote env m := by
  simp only [lmul, pick_some] at hn
  rcases hn with ⟨hl, rfl⟩ | ⟨_, ⟨hm, rfl⟩ | ⟨_, ⟨⟩⟩⟩
  · rw [denote_scale, is_constant_sound hl]
  · rw [denote_scale, is_constant_sound hm, Rat.mul_comm]

theorem dot_nil : dot u [] = 0 := by
  induction u with
  | nil => rfl
  | cons p u ih => simp only [dot, List.headD_nil, List.tail_nil, ih, Rat.mul_zero, Rat.add_zero]

theorem denote_apply {arguments : List Linear} :
    denote env (slopes_apply u arguments) = dot u (arguments.map (denote env)) := by
  induction u generalizing arguments with
  | nil => exact denote_zero
  | cons p u ih =>
    cases arguments with
    | nil => exact denote_zero.trans dot_nil.symm
    | cons a rest =>
      show denote env (pick _ (slopes_apply u rest) (ladd _ (slopes_apply u rest))) =
        p.value * denote env a + dot u (rest.map (denote env))
      rw [pick_eq]; split
      · rw [ih, qzero_correct.1 ‹_›, Rat.zero_mul, Rat.zero_add]
      · rw [denote_add, denote_scale, ih]

theorem denote_instantiate {arguments : List Linear} :
    denote env (instantiate arguments l) = denote (arguments.map (denote env)) l := by
  obtain ⟨q, _ | ⟨p, u⟩⟩ := l
  · rfl
  · show denote env (ladd _ _) = _
    rw [denote_add, denote_constant, denote_apply, denote]

/-! ## Integrality -/

inductive typed : List Bool → List Rat → Prop where
  | nil : typed [] []
  | cons {natural q kinds env} :
    0 ≤ q → (natural = true → is_integer q) → typed kinds env → typed (natural :: kinds) (q :: env)

theorem typed_step (henv : typed kinds env) : 0 ≤ env.headD 0 ∧ typed kinds.tail env.tail := by
  cases henv with
  | nil => exact ⟨Rat.le_refl, .nil⟩
  | cons hq _ hrest => exact ⟨hq, hrest⟩

theorem natural_integer {q : Rat} : is_natural q ↔ 0 ≤ q ∧ is_integer q := by
  constructor
  · rintro ⟨n, rfl⟩; exact ⟨of_nat_nonneg n, n, rfl⟩
  · rintro ⟨hq, z, rfl⟩
    exact ⟨z.toNat, congrArg Int.cast (Int.toNat_of_nonneg (Rat.intCast_nonneg.1 hq)).symm⟩

theorem slopes_integral_sound (henv : typed kinds env) (hu : slopes_integral kinds u = true) :
    is_integer (dot u env) := by
  induction henv generalizing u with
  | nil => exact ⟨0, dot_nil⟩
  | @cons natural q _ env _ hq _ ih =>
    rcases u with _ | ⟨p, u⟩
    · exact ⟨0, rfl⟩
    have ⟨hp, hu⟩ := rec_and.1 hu
    have ⟨z, hz⟩ := ih hu
    show is_integer (p.value * q + dot u env)
    cases natural
    · exact ⟨z, by rw [qzero_correct.1 hp, hz, Rat.zero_mul, Rat.zero_add]⟩
    · have ⟨a, ha⟩ := qinteger_sound hp
      have ⟨b, hb⟩ := hq rfl
      exact ⟨a * b + z, by rw [Rat.intCast_add, Rat.intCast_mul, ha, hb, hz]⟩

theorem integral_sound (henv : typed kinds env) (hl : integral kinds l = true) :
    is_integer (denote env l) :=
  have ⟨hoffset, hslopes⟩ := rec_and.1 hl
  have ⟨a, ha⟩ := qinteger_sound hoffset
  have ⟨b, hb⟩ := slopes_integral_sound henv hslopes
  ⟨a + b, by rw [denote, Rat.intCast_add, ha, hb]⟩

theorem fractional_sound (henv : typed kinds env) (hslopes : slopes_integral kinds l.slopes = true)
    (hoffset : fractional l.offset = true) : ¬ is_integer (denote env l) := by
  intro ⟨a, ha⟩
  have ⟨b, hb⟩ := slopes_integral_sound henv hslopes
  have hz : l.offset.value = (a - b : Int) := by
    rw [Rat.intCast_sub, ← ha, ← hb, denote, Rat.add_sub_cancel]
  rw [fractional, qle_correct.2 (by rw [qfloor_correct, hz, Rat.floor_intCast]; exact Rat.le_refl)] at hoffset
  cases hoffset

/-! ## Constraints -/

def obeys (env : List Rat) (c : Constraint) : Prop :=
  if c.strict then 0 < denote env c.form else 0 ≤ denote env c.form

/-- The parameters `env` have these kinds and make these facts true. -/
def satisfies (env : List Rat) (kinds : List Bool) (facts : List Constraint) : Prop :=
  typed kinds env ∧ ∀ c ∈ facts, obeys env c

theorem obeys_weak : obeys env (Sign false l) ↔ 0 ≤ denote env l := .rfl
theorem obeys_strict : obeys env (Sign true l) ↔ 0 < denote env l := .rfl

theorem obeys_negate : obeys env (negate c) ↔ ¬ obeys env c := by
  rcases c with ⟨_ | _, l⟩
  · show 0 < denote env (lneg l) ↔ _
    rw [denote_neg, obeys_weak]; grind
  · show 0 ≤ denote env (lneg l) ↔ _
    rw [denote_neg, obeys_strict]; grind

theorem obeys_no_fact : obeys env no_fact := obeys_weak.2 (denote_zero ▸ Rat.le_refl)

theorem round_offset_sound {strict : Bool} {q : Ratio} {z : Int}
    (hq : if strict then 0 < q.value + z else 0 ≤ q.value + z) : 0 ≤ (round_offset strict q).value + z := by
  simp only [round_offset, pick_eq]
  split
  · have ⟨a, ha⟩ := qinteger_sound (p := q) ‹_›
    cases strict
    · exact hq
    · simp only [if_true, qadd_correct, qneg_correct, value_qone, ha] at hq ⊢
      rw [← Rat.intCast_add, Rat.intCast_pos] at hq
      simpa only [Rat.intCast_add, Rat.intCast_neg, Rat.intCast_one]
        using Rat.intCast_nonneg.2 (show 0 ≤ a + -1 + z by omega)
  · rw [qfloor_correct, ← Rat.intCast_add, Rat.intCast_nonneg, ← Rat.floor_add_intCast, Rat.le_floor_iff]
    cases strict
    · exact hq
    · exact Rat.le_of_lt hq

theorem tighten_sound (henv : typed kinds env) (hc : obeys env c) : obeys env (tighten kinds c) := by
  rw [tighten, pick_eq]; split
  · have ⟨z, hz⟩ := slopes_integral_sound (u := c.form.slopes) henv ‹_›
    rw [obeys, denote, hz] at hc
    rw [obeys_weak, denote, hz]
    exact round_offset_sound hc
  · exact hc

theorem dot_nonneg (henv : typed kinds env) (hu : every qnonneg u = true) : 0 ≤ dot u env := by
  induction u generalizing kinds env with
  | nil => exact Rat.le_refl
  | cons p u ih =>
    have ⟨hp, hu⟩ := rec_and.1 hu
    have ⟨hhead, htail⟩ := typed_step henv
    exact Rat.add_nonneg (Rat.mul_nonneg (qnonneg_correct.1 hp) hhead) (ih htail hu)

theorem slopes_below_sound (henv : typed kinds env) (hle : slopes_below u v = true) :
    dot u env ≤ dot v env := by
  induction u generalizing v kinds env with
  | nil => exact dot_nonneg henv hle
  | cons p u ih =>
    have ⟨hhead, htail⟩ := typed_step henv
    cases v <;> have ⟨hp, hu⟩ := rec_and.1 hle <;>
      have hfirst := Rat.mul_le_mul_of_nonneg_right (qle_correct.1 hp) hhead <;>
      have hrest := ih htail hu <;> clear ih hle <;>
      simp only [dot, value_nought] at hfirst hrest ⊢ <;> grind

theorem implied_sound (henv : typed kinds env) (himplied : implied goal fact = true)
    (hfact : obeys env fact) : obeys env goal := by
  have ⟨hslopes, hoffset⟩ := rec_and.1 himplied
  replace hslopes := slopes_below_sound henv hslopes
  simp only [pick_eq, Bool.and'_eq_and, Bool.not'_eq_not, Bool.ite_eq_true_distrib, Bool.not_eq_true',
    ← Bool.not_eq_true, qle_correct, Bool.and_eq_true] at hoffset
  simp only [obeys, denote] at hfact ⊢
  grind

section Facts
variable (henv : satisfies env kinds facts)
include henv

theorem evident_sound (hgoal : evident facts goal = true) : obeys env goal := by
  simp only [evident, Bool.or'_eq_or, Bool.or_eq_true, pick_eq] at hgoal
  rcases hgoal with hfree | hgoal
  · exact implied_sound henv.1 hfree obeys_no_fact
  split at hgoal
  · cases hgoal
  induction facts with
  | nil => cases hgoal
  | cons fact facts ih =>
    have ⟨hfact, hrest⟩ := List.forall_mem_cons.1 henv.2
    cases himplied : implied goal fact
    · exact ih ⟨henv.1, hrest⟩ (by simpa only [himplied] using hgoal)
    · exact implied_sound henv.1 himplied hfact

theorem evidently_le_sound (hle : evidently_le facts l m = true) : denote env l ≤ denote env m := by
  rcases Bool.or_eq_true_iff.1 ((Bool.or'_eq_or ..).symm.trans hle) with hle | hle
  · have ⟨hslopes, hoffset⟩ := rec_and.1 hle
    exact Rat.le_trans (Rat.add_le_add_right.2 (qle_correct.1 hoffset))
      (Rat.add_le_add_left.2 (slopes_below_sound henv.1 hslopes))
  · rw [Rat.le_iff_sub_nonneg, ← denote_sub]; exact evident_sound henv hle

theorem settle_sound {truth : Bool} (htruth : settle facts c = some truth) :
    truth = true ↔ obeys env c := by
  simp only [settle, pick_some] at htruth
  rcases htruth with ⟨hyes, rfl⟩ | ⟨_, ⟨hno, rfl⟩ | ⟨_, ⟨⟩⟩⟩
  · exact iff_of_true rfl (evident_sound henv hyes)
  · exact iff_of_false nofun (obeys_negate.1 (evident_sound henv hno))

theorem obeys_nth_fact (i : Nat) : obeys env (nth_fact facts i) := by
  induction facts generalizing i with
  | nil => exact obeys_no_fact
  | cons fact facts ih =>
    have ⟨hfact, hrest⟩ := List.forall_mem_cons.1 henv.2
    cases i with
    | zero => exact hfact
    | succ i => exact ih ⟨henv.1, hrest⟩ _

theorem farkas_sound (multipliers : List (Nat × Ratio)) : obeys env (farkas facts multipliers) := by
  induction multipliers with
  | nil => exact obeys_no_fact
  | cons entry rest ih =>
    show obeys env (pick _ (farkas facts rest)
      (Sign (Bool.or' _ (farkas facts rest).strict) (ladd _ (farkas facts rest).form)))
    rw [pick_eq]; split
    · exact ih
    have hpos : 0 < entry.2.value := Rat.not_le.1 (mt (qle_correct (q := .Nought)).2 ‹_›)
    have hfact := obeys_nth_fact henv entry.1
    have hweak := Rat.mul_nonneg (b := denote env (nth_fact facts entry.1).form) (Rat.le_of_lt hpos)
    have hstrict := Rat.mul_pos (b := denote env (nth_fact facts entry.1).form) hpos
    simp only [obeys, denote_add, denote_scale, Bool.or'_eq_or] at ih hfact ⊢
    grind

theorem satisfies_tighten (hc : obeys env c) : satisfies env kinds (tighten kinds c :: facts) :=
  ⟨henv.1, List.forall_mem_cons.2 ⟨tighten_sound henv.1 hc, henv.2⟩⟩

theorem newest_consistent : contradictory (nth_fact facts 0) ≠ true := fun habsurd =>
  obeys_negate.1 (implied_sound henv.1 habsurd obeys_no_fact) (obeys_nth_fact henv 0)

end Facts

end Wpcert
