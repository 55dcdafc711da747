import Wpcert.Expressiveness.Agreement

/-! Reading a formula as a proposition: a lemma for each connective, and a
tactic that applies them. A block binds its variables in increasing order,
so a term keeps its value under the binders that follow. -/

namespace Wpcert

variable {m n x j k : Nat} {s t : State} {a b : Term}

def natural (k : Nat) : Scalar := scalar (of_nat k)

theorem natural_value (k : Nat) : (natural k).rational = of_nat k := scalar_of_nat k

theorem natural_unique {r : Scalar} (hvalue : r.rational = of_nat k) : r = natural k :=
  scalar_ext (hvalue.trans (natural_value k).symm)

/-! ## Terms -/

/-- `a` has the value `q` in `s`, whatever the variables from `n` on are. -/
def denotes (n : Nat) (s : State) (a : Term) (q : Rat) : Prop := ∀ t, agree n s t → eval a t = q

section Terms
variable {q r : Rat} {v : Scalar}

theorem denotes_eval (ha : denotes n s a q) : eval a s = q := ha s (agree_refl n s)

theorem denotes_nonneg (ha : denotes n s a q) : 0 ≤ q := denotes_eval ha ▸ eval_nonneg a s

theorem denotes_bounded (hbound : term_bound a ≤ n) : denotes n s a (eval a s) :=
  fun _ hagree => (eval_agree hagree hbound).symm

theorem denotes_equal (ha : denotes n s a q) (hequal : q = r) : denotes n s a r := hequal ▸ ha

theorem denotes_agree (hagree : agree m s t) (ha : denotes m s a q) (hle : m ≤ n) : denotes n t a q :=
  fun u hu => ha u (agree_trans hagree (agree_weaken hu hle))

theorem denotes_weaken (ha : denotes m s a q) (hle : m ≤ n) : denotes n s a q :=
  denotes_agree (agree_refl m s) ha hle

theorem denotes_fresh (ha : denotes x s a q) (hle : x ≤ n) : denotes n (update s x v) a q :=
  denotes_agree (agree_fresh (agree_refl x s) (Nat.le_refl x)) ha hle

theorem denotes_var (hx : x < n) : denotes n s (TVar x) (s x) := denotes_bounded (a := TVar x) hx

theorem denotes_bound (hx : x < n) : denotes n (update s x v) (TVar x) v :=
  denotes_equal (denotes_var hx) (by rw [update_same])

theorem denotes_bound_nat (hx : x < n) : denotes n (update s x (natural k)) (TVar x) (of_nat k) :=
  denotes_equal (denotes_bound hx) (natural_value k)

theorem denotes_nat (k : Nat) : denotes n s (TNat k) (of_nat k) := fun _ _ => fraction_one k

theorem denotes_add (ha : denotes n s a q) (hb : denotes n s b r) : denotes n s (TAdd a b) (q + r) :=
  fun t hagree => by rw [eval, ha t hagree, hb t hagree]

theorem denotes_mul (ha : denotes n s a q) (hb : denotes n s b r) : denotes n s (TMul a b) (q * r) :=
  fun t hagree => by rw [eval, ha t hagree, hb t hagree]

theorem denotes_plus_one (ha : denotes n s a q) : denotes n s (TSucc a) (q + 1) :=
  denotes_add ha (denotes_nat 1)

theorem denotes_succ (ha : denotes n s a (of_nat k)) : denotes n s (TSucc a) (of_nat (k + 1)) :=
  of_nat_succ k ▸ denotes_plus_one ha

theorem eval_under_binder (ha : denotes (x + 1) (update s x v) a q) : eval a (update s x v) = q :=
  denotes_eval ha

theorem eval_in_extension (_ : agree n s t) (ha : denotes (n + 1) t a q) : eval a t = q :=
  denotes_eval ha

end Terms

/-- Proves an inequality between variables, often by shape alone. -/
macro "variable_order" : tactic => `(tactic| first
  | with_reducible first | exact Nat.le_refl _ | exact Nat.lt_add_one _ | exact Nat.le_add_right _ _
  | omega
  | (show ¬ @Eq Nat _ _; omega))

syntax "denotation" : tactic
macro_rules | `(tactic| denotation) => `(tactic| first
  | (with_reducible apply denotes_bound_nat); variable_order
  | (with_reducible apply denotes_bound); variable_order
  | (with_reducible apply denotes_add) <;> denotation
  | (with_reducible apply denotes_mul) <;> denotation
  | (with_reducible apply denotes_succ); denotation
  | (with_reducible apply denotes_plus_one); denotation
  | with_reducible apply denotes_nat
  | (with_reducible show denotes _ _ TZero _); exact denotes_nat 0
  | (with_reducible show denotes _ _ TOne _); exact denotes_nat 1
  | (with_reducible refine denotes_fresh ?_ ?_); denotation; variable_order
  | (with_reducible apply denotes_var); variable_order
  | (with_reducible apply denotes_weaken; assumption); variable_order
  | (with_reducible apply denotes_agree; assumption); denotation; variable_order)

/-- Proves `eval a s = q`. -/
macro "evaluation" : tactic => `(tactic|
  ((with_reducible first | apply eval_under_binder | (apply eval_in_extension; assumption)); denotation))

/-! ## Connectives -/

section Comparisons
variable {q r : Rat}

theorem holds_lt (ha : eval a s = q) (hb : eval b s = r) : holds (FLt a b) s ↔ q < r :=
  ha ▸ hb ▸ test_lt

theorem holds_le (ha : eval a s = q) (hb : eval b s = r) : holds (FLe a b) s ↔ q ≤ r :=
  ha ▸ hb ▸ test_le

theorem holds_eq (ha : eval a s = q) (hb : eval b s = r) : holds (FEq a b) s ↔ q = r :=
  ha ▸ hb ▸ test_eq

theorem holds_lt_nat (ha : eval a s = of_nat j) (hb : eval b s = of_nat k) :
    holds (FLt a b) s ↔ j < k := (holds_lt ha hb).trans of_nat_lt

theorem holds_le_nat (ha : eval a s = of_nat j) (hb : eval b s = of_nat k) :
    holds (FLe a b) s ↔ j ≤ k := (holds_le ha hb).trans of_nat_le

end Comparisons

variable {p q : Formula} {P Q : Prop}

theorem holds_not (hp : holds p s ↔ P) : holds (FNot p) s ↔ ¬ P := not_congr hp

theorem holds_and (hp : holds p s ↔ P) (hq : holds q s ↔ Q) : holds (FAnd p q) s ↔ P ∧ Q :=
  and_congr hp hq

theorem holds_or (hp : holds p s ↔ P) (hq : holds q s ↔ Q) : holds (FOr p q) s ↔ P ∨ Q := by
  simp only [FOr, holds, hp, hq, Classical.not_and_iff_not_or_not, Classical.not_not]

theorem holds_implies (hp : holds p s ↔ P) (hq : holds q s ↔ Q) :
    holds (FImplies p q) s ↔ (P → Q) := by
  simp only [FImplies, holds, hp, hq, not_and, Classical.not_not]

theorem holds_exists {P : Scalar → Prop} (hp : ∀ r, holds p (update s x r) ↔ P r) :
    holds (FExists x p) s ↔ ∃ r, P r := exists_iff hp

theorem holds_forall {P : Scalar → Prop} (hp : ∀ r, holds p (update s x r) ↔ P r) :
    holds (FForall x p) s ↔ ∀ r, P r := forall_iff hp

/-- A witness that a condition determines. -/
theorem holds_pick (r : Scalar) (hp : ∀ t, holds p (update s x t) ↔ t.rational = r.rational) :
    holds (FExists x (FAnd p q)) s ↔ holds q (update s x r) :=
  ⟨fun ⟨t, ht, hq⟩ => scalar_ext ((hp t).1 ht) ▸ hq, fun hq => ⟨r, (hp r).2 rfl, hq⟩⟩

theorem holds_let (hfresh : in_term x a = false) :
    holds (FLet x a p) s ↔ holds p (update s x (scalar (eval a s))) := by
  refine holds_pick _ fun t => holds_eq (by rw [eval, update_same]) ?_
  rw [scalar_eval]
  exact eval_coincide fun y hy => update_other fun hsame => by simp [hsame, hfresh] at hy

theorem holds_let_var {y : Nat} (hdistinct : x ≠ y) :
    holds (FLet x (TVar y) p) s ↔ holds p (update s x (s y)) := by
  rw [holds_let (a := TVar y) (Bool.eq_false_iff.2 (mt Nat.eq_of_beq_eq_true hdistinct)), eval,
    scalar_rational]

/-- One step towards `holds p s ↔ P`, where `P` has the shape of `p`. -/
macro "read_connective" : tactic => `(tactic| first
  | with_reducible first
    | apply holds_and | apply holds_or | apply holds_implies | apply holds_not
    | (apply holds_exists; intro _) | (apply holds_forall; intro _)
  | (with_reducible first | apply holds_eq | apply holds_lt | apply holds_lt_nat | apply holds_le_nat)
    <;> evaluation)

end Wpcert
