import Wpcert.Expressiveness.Goedel
import Wpcert.Expressiveness.Cut

/-! Sums and products of any length, as cut formulas. -/

namespace Wpcert

/-- An operation on terms, on rationals and on values, where the last is the limit of the second. -/
structure Approximates (combine : Term → Term → Term) (op : Rat → Rat → Rat)
    (vop : Value → Value → Value) : Prop where
  combine_denotes {n s a b q r} :
    denotes n s a q → denotes n s b r → denotes n s (combine a b) (op q r)
  op_mono {q r d} : 0 ≤ q → q ≤ r → 0 ≤ d → 0 ≤ op q d ∧ op q d ≤ op r d
  op_sound {u v d e} :
    0 ≤ d → 0 ≤ e → vle (finite d) u → vle (finite e) v → vle (finite (op d e)) (vop u v)
  op_complete {u v} {q : Scalar} : below (vop u v) q →
    ∃ d e : Scalar, zero_or_below u d ∧ zero_or_below v e ∧ q.rational < op d e

theorem approximates_add : Approximates TAdd (· + ·) vadd :=
  ⟨denotes_add, fun hq hle hd => ⟨Rat.add_nonneg hq hd, Rat.add_le_add_right.2 hle⟩,
    finite_vle_vadd, below_vadd_scalars.1⟩

theorem approximates_mul : Approximates TMul (· * ·) vmul :=
  ⟨denotes_mul, fun hq hle hd => ⟨Rat.mul_nonneg hq hd, Rat.mul_le_mul_of_nonneg_right hle hd⟩,
    finite_vle_vmul, fun hbelow =>
      have ⟨d, e, hd, he, hq⟩ := below_vmul_scalars.1 hbelow
      ⟨d, e, .inr hd, .inr he, hq⟩⟩

/-- `z` starts at the unit, and each step takes in a rational under the next operand. -/
def partial_results (op : Rat → Rat → Rat) (unit : Nat) (v : Nat → Value) (n : Nat)
    (z : Nat → Scalar) : Prop :=
  of_nat unit = z 0 ∧ ∀ u, u < n → ∃ d : Scalar, op (z u) d = z (u + 1) ∧ zero_or_below (v u) d

variable {combine : Term → Term → Term} {c i n : Nat} {s : State} {f : Formula} {v : Nat → Value}
  {count last : Term} {q : Rat}

section Fold
variable {op : Rat → Rat → Rat} {vop : Value → Value → Value} {unit : Nat} {total : Nat → Value}
  {z : Nat → Scalar} (hop : Approximates combine op vop)
include hop

theorem partial_results_extend {d : Scalar} (hz : partial_results op unit v n z)
    (hd : zero_or_below (v n) d) :
    ∃ z', partial_results op unit v (n + 1) z' ∧ op (z n) d = z' (n + 1) := by
  have hlast := (scalar_value (hop.op_mono (z n).2 Rat.le_refl d.2).1).symm
  refine ⟨fun u => if u ≤ n then z u else scalar (op (z n) d), ⟨hz.1, fun u hu => ?_⟩, ?_⟩
  · rcases Nat.eq_or_lt_of_le (Nat.le_of_lt_succ hu) with rfl | hless
    · exact ⟨d, by simpa only [Nat.le_refl, Nat.not_add_one_le_self, ↓reduceIte], hd⟩
    · simpa only [Nat.le_of_lt hless, Nat.add_one_le_of_lt hless, ↓reduceIte] using hz.2 u hless
  · simpa only [Nat.not_add_one_le_self, ↓reduceIte]

variable (hzero : total 0 = finite (of_nat unit)) (hsucc : ∀ n, total (n + 1) = vop (total n) (v n))
include hzero hsucc

theorem partial_results_sound (hz : partial_results op unit v n z) : vle (finite (z n)) (total n) := by
  induction n with
  | zero => rw [hzero, hz.1]
  | succ n ih =>
    obtain ⟨d, hstep, hd⟩ := hz.2 n n.lt_add_one
    rw [hsucc, ← hstep]
    exact hop.op_sound (z n).2 d.2 (ih ⟨hz.1, fun u hu => hz.2 u (by omega)⟩) (zero_or_below_vle hd)

theorem partial_results_complete {q : Scalar} (hq : zero_or_below (total n) q) :
    ∃ z, partial_results op unit v n z ∧ q.rational ≤ z n := by
  have hnothing {w} : zero_or_below w (natural 0) := .inl rfl
  induction n generalizing q with
  | zero =>
    refine ⟨fun _ => natural unit, ⟨(natural_value unit).symm, nofun⟩, ?_⟩
    rw [natural_value, ← finite_le (of_nat_nonneg unit), ← hzero]
    exact zero_or_below_vle hq
  | succ n ih =>
    rcases hsucc n ▸ hq with hq | hq
    · obtain ⟨z, hz, _⟩ := ih hnothing
      obtain ⟨z', hz', _⟩ := partial_results_extend hop hz hnothing
      exact ⟨z', hz', hq ▸ (z' _).2⟩
    · obtain ⟨d, e, hd, he, hless⟩ := hop.op_complete hq
      obtain ⟨z, hz, hle⟩ := ih hd
      obtain ⟨z', hz', hlast⟩ := partial_results_extend hop hz he
      exact ⟨z', hz', hlast ▸ Rat.le_trans (Rat.le_of_lt hless) (hop.op_mono d.2 hle e.2).2⟩

theorem below_total {q : Scalar} :
    below (total n) q ↔ ∃ code, partial_results op unit v n (rbeta code) ∧ q.rational < rbeta code n := by
  refine ⟨fun hq => ?_, fun ⟨code, hz, hless⟩ =>
    below_of_finite_vle (partial_results_sound hop hzero hsucc hz) hless⟩
  obtain ⟨r, hless, hr⟩ := below_open _ _ hq
  have ⟨hr, hle⟩ := below_to_scalar hr
  obtain ⟨z, ⟨hfirst, hsteps⟩, hlast⟩ := partial_results_complete hop hzero hsucc hr
  obtain ⟨code, hcode⟩ := rbeta_encodes z (n + 1)
  refine ⟨code, ⟨by rwa [hcode 0 n.succ_pos], fun u hu => ?_⟩, ?_⟩
  · rw [hcode u (by omega), hcode (u + 1) (by omega)]
    exact hsteps u hu
  · rw [hcode n n.lt_add_one]
    exact Std.lt_of_lt_of_le hless (Rat.le_trans hle hlast)

theorem cuts_at_fold (hi : i < c) (hcount : denotes c s count (of_nat n))
    (hf : ∀ j, cuts_at c (update s i (natural j)) f (v j)) :
    cuts_at c s (CutFold combine (TNat unit) c i count f) (total n) := by
  intro t hagree
  have hread : holds (CutFold combine (TNat unit) c i count f) t ↔
      is_natural (of_nat n) ∧ ∃ code, ∃ last : Scalar, (t c).rational < last ∧
        of_nat unit = rbeta code 0 ∧ last.rational = rbeta code n ∧ ∀ u, u < n → ∃ z d : Scalar,
          z.rational = rbeta code u ∧ op z d = rbeta code (u + 1) ∧ zero_or_below (v u) d := by
    dsimp only [CutFold]
    repeat' read_arithmetic
    iterate 3 · apply holds_RElem <;> denotation
    · refine holds_RElem ?_ ?_ (hop.combine_denotes ?_ ?_) <;> denotation
    · rw [holds_let_var (by omega), update_other (y := c + 3) (by variable_order),
        update_other (y := c + 3) (by variable_order), update_same]
      refine holds_ZeroOrUnder (hf _) (agree_update (by agreement)) (by omega) ?_
      rw [eval, update_other (by variable_order), update_same]
  rw [hread, below_total hop hzero hsucc]
  constructor
  · intro ⟨_, code, last, hless, hfirst, hlast, hsteps⟩
    refine ⟨code, ⟨hfirst, fun u hu => ?_⟩, hlast ▸ hless⟩
    have ⟨z, d, hz, hd⟩ := hsteps u hu
    exact ⟨d, hz ▸ hd⟩
  · intro ⟨code, ⟨hfirst, hsteps⟩, hless⟩
    refine ⟨⟨n, rfl⟩, code, _, hless, hfirst, rfl, fun u hu => ?_⟩
    have ⟨d, hd⟩ := hsteps u hu
    exact ⟨_, d, rfl, hd⟩

end Fold

theorem cuts_at_fold_fraction {neutral : Term} (hcount : denotes c s count q)
    (hfraction : ¬ is_natural q) : cuts_at c s (CutFold combine neutral c i count f) (finite 0) :=
  fun _ hagree => iff_of_false
    (fun hholds => hfraction ((holds_Natural (denotes_agree hagree hcount c.le_succ)).1 hholds.1))
    (not_below_zero _)

theorem cuts_at_product_below (hi : i < c) (hf : ∀ j, cuts_at c (update s i (natural j)) f (v j))
    (hcount : denotes c s count (of_nat n)) :
    cuts_at c s (CutProductBelow c i count f) (vproduct v n) :=
  cuts_at_fold approximates_mul (unit := 1) rfl (fun _ => rfl) hi hcount hf

theorem cuts_at_up_to {neutral : Term} {fold : (Nat → Value) → Nat → Value}
    (hlast : denotes c s last q) (hfold : ∀ n, denotes c s (TSucc last) (of_nat n) →
      cuts_at c s (CutFold combine neutral c i (TSucc last) f) (fold v n)) :
    cuts_at c s (CutFold combine neutral c i (TSucc last) f) (up_to fold q v) := by
  by_cases hnatural : is_natural q
  · obtain ⟨n, rfl⟩ := hnatural
    rw [up_to_natural rfl]
    exact hfold _ (denotes_succ hlast)
  · rw [up_to_not_natural hnatural]
    refine cuts_at_fold_fraction (denotes_plus_one hlast) fun ⟨n, hn⟩ => ?_
    have := denotes_nonneg hlast
    cases n with
    | zero => rw [of_nat_zero] at hn; grind
    | succ n => exact hnatural ⟨n, by rw [of_nat_succ] at hn; grind⟩

theorem cuts_at_sum (hi : i < c) (hf : ∀ j, cuts_at c (update s i (natural j)) f (v j))
    (hlast : denotes c s last q) : cuts_at c s (CutSum c i last f) (up_to vsum q v) :=
  cuts_at_up_to hlast fun _ hn => cuts_at_fold approximates_add (unit := 0) rfl (fun _ => rfl) hi hn hf

theorem cuts_at_product (hi : i < c) (hf : ∀ j, cuts_at c (update s i (natural j)) f (v j))
    (hlast : denotes c s last q) : cuts_at c s (CutProduct c i last f) (up_to vproduct q v) :=
  cuts_at_up_to hlast fun _ => cuts_at_product_below hi hf

end Wpcert
