import Wpcert.Theory.Value
import Wpcert.Bounds.Symbolic
import Wpcert.Bounds.Sound.Linear

/-! Symbolic evaluation agrees with the specification in every state that the
store describes. -/

namespace Wpcert

variable {env : List Rat} {kinds : List Bool} {facts : List Constraint} {known : Store} {s : State}
  {x y : Var} {l m n : Linear} {a b c : Amount} {u v : Value}

/-! ## Stores -/

def describes (env : List Rat) (known : Store) (s : State) : Prop :=
  ∀ x l, fetch known x = some l → denote env l = s x

theorem fetch_cons : fetch ((y, l) :: known) x = if x = y then some l else fetch known x := by
  simp only [← Nat.beq_eq]; exact pick_eq ..

theorem fetch_in (hl : fetch known x = some l) : (x, l) ∈ known := by
  induction known with
  | nil => cases hl
  | cons entry rest ih => cases entry; rw [fetch_cons] at hl; grind

theorem fetch_forget : fetch (forget known x) y = if y = x then none else fetch known y := by
  induction known with
  | nil => exact (ite_self _).symm
  | cons entry rest ih =>
    obtain ⟨z, m⟩ := entry
    show fetch (pick (Nat.beq z x) (forget rest x) ((z, m) :: forget rest x)) y = _
    simp only [pick_eq, Nat.beq_eq]
    split <;> simp only [fetch_cons, ih] <;> grind

theorem describes_forget (x : Var) (r : Scalar) (hs : describes env known s) :
    describes env (forget known x) (update s x r) := by
  intro y l; rw [fetch_forget, update]; split
  · nofun
  · exact hs y l

theorem describes_cons (hx : denote env l = s x) (hs : describes env known s) :
    describes env ((x, l) :: known) s := by
  intro y m; rw [fetch_cons]; split
  · rintro ⟨⟩; subst y; exact hx
  · exact hs y m

/-! ## Amounts -/

inductive stands_for (env : List Rat) : Amount → Value → Prop where
  | bounded {l : Linear} : 0 ≤ denote env l → stands_for env (Bounded l) (finite (denote env l))
  | unbounded : stands_for env Unbounded infinity

theorem stands_bounded {q : Rat} (hq : 0 ≤ q) (hl : denote env l = q) :
    stands_for env (Bounded l) (finite q) := by subst hl; exact .bounded hq

theorem stands_zero : stands_for env (Bounded lzero) (finite 0) := stands_bounded Rat.le_refl denote_zero

theorem stands_one : stands_for env (Bounded lone) (finite 1) := stands_bounded (by decide) denote_one

theorem stands_bounded_inv (hv : stands_for env (Bounded l) v) :
    0 ≤ denote env l ∧ v = finite (denote env l) := by
  cases hv with | bounded hl => exact ⟨hl, rfl⟩

theorem stands_add (ha : stands_for env a u) (hb : stands_for env b v) :
    stands_for env (amount_add a b) (vadd u v) := by
  rcases ha with hl | _
  · rcases hb with hm | _
    · rw [vadd_finite hl hm]; exact stands_bounded (Rat.add_nonneg hl hm) denote_add
    · rw [vadd_infinity_r]; exact .unbounded
  · rw [vadd_infinity_l]; exact .unbounded

theorem stands_lscale {p : Ratio} (hp : 0 ≤ p.value) (hv : stands_for env (Bounded l) v) :
    stands_for env (Bounded (lscale p l)) (vmul (finite p.value) v) := by
  obtain ⟨hl, rfl⟩ := stands_bounded_inv hv
  rw [vmul_finite hp hl]; exact stands_bounded (Rat.mul_nonneg hp hl) denote_scale

theorem stands_scale {p : Ratio} (hp : 0 ≤ p.value) (ha : stands_for env a v) :
    stands_for env (amount_scale p a) (vmul (finite p.value) v) := by
  unfold amount_scale
  by_cases hzero : p.value = 0
  · rw [qzero_correct.2 hzero, hzero, vmul_zero_l]; exact stands_zero
  rw [pick_eq, if_neg (mt qzero_correct.1 hzero)]
  rcases ha with hl | _
  · exact stands_lscale hp (.bounded hl)
  · rw [vmul_finite_infinity (Rat.lt_of_le_of_ne hp (Ne.symm hzero))]; exact .unbounded

theorem surely_zero_sound (hzero : surely_zero (some a) = true) (ha : stands_for env a v) :
    v = finite 0 := by
  cases ha
  · have ⟨hoffset, hl⟩ := rec_and.1 hzero
    rw [is_constant_sound hl, qzero_correct.1 hoffset]
  · cases hzero

/-! ## Evaluation -/

theorem lift2_some {A B : Type} {op : A → A → Option B} {u v : Option A} {result : B}
    (hresult : lift2 op u v = some result) : ∃ a b, u = some a ∧ v = some b ∧ op a b = some result :=
  match u, v with | some a, some b => ⟨a, b, rfl, rfl, hresult⟩

theorem map_some {A B : Type} {op : A → B} {u : Option A} {result : B}
    (hresult : u.map op = some result) : ∃ a, u = some a ∧ op a = result :=
  Option.map_eq_some_iff.1 hresult

/-- `answer` is the truth value of `P`, if it says anything. -/
def decides (answer : Option Bool) (P : Prop) : Prop :=
  ∀ truth, answer = some truth → (truth = true ↔ P)

theorem both_decides {u v : Option Bool} {P Q : Prop} (hu : decides u P) (hv : decides v Q) :
    decides (both u v) (P ∧ Q) := by
  rcases u with _ | _ | _ <;> rcases v with _ | _ | _ <;> rintro _ ⟨⟩ <;> simp_all [decides]

theorem negb_decides {u : Option Bool} {P : Prop} (hu : decides u P) : decides (u.map not) (¬ P) := by
  intro truth htruth
  obtain ⟨b, hb, rfl⟩ := map_some htruth
  rw [← hu b hb, Bool.not_eq_true, Bool.not_eq_true']

section Evaluation
variable (henv : satisfies env kinds facts)
include henv

theorem lmonus_sound (hn : lmonus facts l m = some n) :
    denote env n = clip (denote env l - denote env m) := by
  simp only [lmonus, pick_some] at hn
  rcases hn with ⟨hle, rfl⟩ | ⟨_, ⟨hle, rfl⟩ | ⟨_, ⟨⟩⟩⟩ <;> have := evidently_le_sound henv hle
  · rw [denote_sub, clip_of_nonneg (by grind)]
  · rw [denote_zero, clip_of_nonpos (by grind)]

theorem times_infinity_sound (ha : times_infinity facts l = some a) :
    stands_for env a (vmul (finite (denote env l)) infinity) := by
  obtain ⟨positive, hsign, rfl⟩ := map_some ha
  replace hsign := (settle_sound henv hsign).trans obeys_strict
  cases positive
  · rw [finite_nonpos (Rat.not_lt.1 (mt hsign.2 nofun)), vmul_zero_l]; exact stands_zero
  · rw [vmul_finite_infinity (hsign.1 rfl)]; exact .unbounded

theorem stands_mul (ha : stands_for env a u) (hb : stands_for env b v)
    (hc : amount_mul facts a b = some c) : stands_for env c (vmul u v) := by
  rcases ha with hl | _ <;> rcases hb with hm | _
  · obtain ⟨n, hn, rfl⟩ := map_some hc
    rw [vmul_finite hl hm]; exact stands_bounded (Rat.mul_nonneg hl hm) (denote_mul hn)
  · exact times_infinity_sound henv hc
  · rw [vmul_comm]; exact times_infinity_sound henv hc
  · cases hc; rw [vmul_infinity_r (below_infinity 0)]; exact .unbounded

theorem stands_monus (ha : stands_for env a u) (hb : stands_for env b v)
    (hc : amount_monus facts a b = some c) : stands_for env c (vmonus u v) := by
  rcases hb with hm | _
  · rcases ha with hl | _
    · obtain ⟨n, hn, rfl⟩ := map_some hc
      rw [vmonus_finite _ hm, ← finite_clip]; exact stands_bounded (clip_nonneg _) (lmonus_sound henv hn)
    · cases hc; rw [vmonus_infinity_l (finite_not_infinity _)]; exact .unbounded
  · rw [vmonus_infinity_r]; cases a <;> cases hc <;> exact stands_zero

variable (hs : describes env known s)
include hs

theorem term_form_sound {a : Term} (hl : term_form facts known a = some l) : denote env l = eval a s := by
  induction a generalizing l with
  | TNum n d => cases hl; exact (denote_constant _).trans (ratio_correct n d)
  | TVar x => exact hs x l hl
  | TAdd _ _ iha ihb =>
    obtain ⟨u, v, hu, hv, ⟨⟩⟩ := lift2_some hl
    rw [eval, ← iha hu, ← ihb hv, denote_add]
  | TMul _ _ iha ihb =>
    have ⟨u, v, hu, hv, hl⟩ := lift2_some hl
    rw [eval, ← iha hu, ← ihb hv, denote_mul hl]
  | TMonus _ _ iha ihb =>
    have ⟨u, v, hu, hv, hl⟩ := lift2_some hl
    rw [eval, ← iha hu, ← ihb hv, lmonus_sound henv hl]

theorem guard_truth_decides (g : Guard) : decides (guard_truth facts known g) (test g s = true) := by
  induction g with
  | GLt a b =>
    intro truth htruth
    have ⟨l, m, hl, hm, htruth⟩ := lift2_some htruth
    rw [settle_sound henv htruth, test_lt, obeys_strict, denote_sub, term_form_sound henv hs hl,
      term_form_sound henv hs hm, ← Rat.lt_iff_sub_pos]
  | GAnd _ _ ihg ihh => rw [test_and]; exact both_decides ihg ihh
  | GNot _ ih => rw [test_not]; exact negb_decides ih

theorem guard_truth_sound {g : Guard} {truth : Bool} (hg : guard_truth facts known g = some truth) :
    test g s = truth := Bool.eq_iff_iff.2 (guard_truth_decides henv hs g truth hg).symm

theorem assertion_truth_decides (p : Assertion) :
    decides (assertion_truth kinds facts known p) (asserts p s) := by
  induction p with
  | AGuard g => exact guard_truth_decides henv hs g
  | ANatural a =>
    intro truth htruth
    simp only [assertion_truth, Option.bind_eq_some_iff, pick_some, Bool.and_eq_true] at htruth
    have ⟨l, hl, htruth⟩ := htruth
    rw [asserts, natural_integer, and_iff_right (eval_nonneg a s), ← term_form_sound henv hs hl]
    rcases htruth with ⟨hyes, rfl⟩ | ⟨_, ⟨hno, rfl⟩ | ⟨_, ⟨⟩⟩⟩
    · exact iff_of_true rfl (integral_sound henv.1 hyes)
    · exact iff_of_false nofun (fractional_sound henv.1 hno.1 hno.2)
  | AAnd _ _ ihp ihq => exact both_decides ihp ihq
  | ANot _ ih => exact negb_decides ih
  | AExists | AForall => nofun

theorem quantity_amount_sound {f : Quantity} (ha : quantity_amount kinds facts known f = some a) :
    stands_for env a (meaning f s) := by
  induction f generalizing a with
  | QTerm t =>
    obtain ⟨l, hl, rfl⟩ := map_some ha
    exact stands_bounded (eval_nonneg t s) (term_form_sound henv hs hl)
  | QBracket p =>
    obtain ⟨truth, hp, rfl⟩ := map_some ha
    rw [meaning, ← assertion_truth_decides henv hs p truth hp, indicator_bool]
    cases truth
    · exact stands_zero
    · exact stands_one
  | QInfinity => cases ha; exact .unbounded
  | QInverse t =>
    simp only [quantity_amount, Option.bind_eq_some_iff, pick_some] at ha
    obtain ⟨l, hl, ⟨hconstant, rfl⟩ | ⟨_, ⟨⟩⟩⟩ := ha
    refine stands_bounded ?_ ?_
    · rcases Rat.le_iff_lt_or_eq.1 (eval_nonneg t s) with hpos | hzero
      · exact Rat.le_of_lt (Rat.inv_pos.2 hpos)
      · rw [← hzero, Rat.inv_zero]; exact Rat.le_refl
    · rw [denote_constant, qinverse_correct, ← term_form_sound henv hs hl, is_constant_sound hconstant]
  | QAdd _ _ ihf ihh =>
    obtain ⟨u, v, hu, hv, ⟨⟩⟩ := lift2_some ha
    exact stands_add (ihf hu) (ihh hv)
  | QMul f h ihf ihh =>
    simp only [quantity_amount, pick_eq] at ha
    split at ha
    next hzero =>
      have heq := surely_zero_sound (ha ▸ hzero) (ihf ha)
      rw [meaning, heq, vmul_zero_l, ← heq]; exact ihf ha
    split at ha
    next hzero =>
      have heq := surely_zero_sound (ha ▸ hzero) (ihh ha)
      rw [meaning, heq, vmul_zero_r, ← heq]; exact ihh ha
    have ⟨u, v, hu, hv, ha⟩ := lift2_some ha
    exact stands_mul henv (ihf hu) (ihh hv) ha
  | QMonus _ _ ihf ihh =>
    have ⟨u, v, hu, hv, ha⟩ := lift2_some ha
    exact stands_monus henv (ihf hu) (ihh hv) ha
  | QSup | QInf | QSum | QProduct => cases ha

end Evaluation

end Wpcert
