/-! The specification: everything that the statement of a certificate mentions.

It follows Batz, Kaminski, Katoen and Matheja, "Relatively Complete
Verification of Probabilistic Programs" (POPL 2021), sections 2 and 4.
A reader who trusts this file and the kernel need trust no other. -/

namespace Wpcert

/-! ## Syntax -/

abbrev Var : Type := Nat

/-- `TNum n d` is the fraction n/d (0 if d is 0); `TMonus` is subtraction truncated at 0. -/
inductive Term where
  | TNum (n d : Nat)
  | TVar (x : Var)
  | TAdd (a b : Term)
  | TMul (a b : Term)
  | TMonus (a b : Term)
export Term (TNum TVar TAdd TMul TMonus)

inductive Guard where
  | GLt (a b : Term)
  | GAnd (g h : Guard)
  | GNot (g : Guard)
export Guard (GLt GAnd GNot)

def GFalse : Guard := GLt (TNum 0 1) (TNum 0 1)
def GTrue : Guard := GNot GFalse
def GOr (g h : Guard) : Guard := GNot (GAnd (GNot g) (GNot h))
def GLe (a b : Term) : Guard := GNot (GLt b a)
def GEq (a b : Term) : Guard := GAnd (GLe a b) (GLe b a)

/-- `PChoice n d c e` runs `c` with probability n/d, and `e` otherwise. -/
inductive Program where
  | PSkip
  | PAssign (x : Var) (a : Term)
  | PTick (a : Term)
  | PSeq (c e : Program)
  | PChoice (n d : Nat) (c e : Program)
  | PIf (g : Guard) (c e : Program)
  | PWhile (g : Guard) (c : Program)
export Program (PSkip PAssign PTick PSeq PChoice PIf PWhile)

/-- The paper's syntactic expectations. Every constructed result is one. -/
inductive Exp where
  | ETerm (a : Term)
  | EGuard (g : Guard) (f : Exp)
  | EAdd (f h : Exp)
  | EScale (a : Term) (f : Exp)
  | ESup (x : Var) (f : Exp)
  | EInf (x : Var) (f : Exp)
export Exp (ETerm EGuard EAdd EScale ESup EInf)

/-- What a claim may be written with. Each form has its everyday meaning
below, so that no statement rests on a Goedel encoding. That each is only
shorthand for an `Exp` is a theorem of the library. -/
inductive Assertion where
  | AGuard (g : Guard)
  | ANatural (a : Term)
  | AAnd (p q : Assertion)
  | ANot (p : Assertion)
  | AExists (x : Var) (p : Assertion)
  | AForall (x : Var) (p : Assertion)
export Assertion (AGuard ANatural AAnd ANot AExists AForall)

def AOr (p q : Assertion) : Assertion := ANot (AAnd (ANot p) (ANot q))

inductive Quantity where
  | QTerm (a : Term)
  | QBracket (p : Assertion)
  | QInfinity
  | QInverse (a : Term)
  | QAdd (f h : Quantity)
  | QMul (f h : Quantity)
  | QMonus (f h : Quantity)
  | QSup (x : Var) (f : Quantity)
  | QInf (x : Var) (f : Quantity)
  | QSum (i : Var) (last : Term) (f : Quantity)
  | QProduct (i : Var) (last : Term) (f : Quantity)
export Quantity (QTerm QBracket QInfinity QInverse QAdd QMul QMonus QSup QInf QSum QProduct)

/-! ## States: each variable holds a non-negative rational -/

structure Scalar where
  rational : Rat
  rational_nonneg : 0 ≤ rational
export Scalar (rational rational_nonneg)

instance : Coe Scalar Rat := ⟨rational⟩

def clip (q : Rat) : Rat := if 0 ≤ q then q else 0

def scalar (q : Rat) : Scalar where
  rational := clip q
  rational_nonneg := by unfold clip; split <;> trivial

abbrev State : Type := Var → Scalar

def update (s : State) (x : Var) (r : Scalar) : State :=
  fun y => if y = x then r else s y

def of_nat (n : Nat) : Rat := n
def is_natural (q : Rat) : Prop := ∃ n, q = of_nat n
def fraction (n d : Nat) : Rat := mkRat n d

def eval (a : Term) (s : State) : Rat :=
  match a with
  | TNum n d => fraction n d
  | TVar x => s x
  | TAdd a b => eval a s + eval b s
  | TMul a b => eval a s * eval b s
  | TMonus a b => clip (eval a s - eval b s)

def test (g : Guard) (s : State) : Bool :=
  match g with
  | GLt a b => decide (eval a s < eval b s)
  | GAnd g h => test g s && test h s
  | GNot g => !test g s

def asserts (p : Assertion) (s : State) : Prop :=
  match p with
  | AGuard g => test g s = true
  | ANatural a => is_natural (eval a s)
  | AAnd p q => asserts p s ∧ asserts q s
  | ANot p => ¬ asserts p s
  | AExists x p => ∃ r, asserts p (update s x r)
  | AForall x p => ∀ r, asserts p (update s x r)

/-! ## Values in [0, infinity], each given by the rationals strictly below it -/

structure Value where
  below : Rat → Prop
  below_negative : ∀ q, q < 0 → below q
  below_closed : ∀ q r, q ≤ r → below r → below q
  below_open : ∀ q, below q → ∃ r, q < r ∧ below r
export Value (below below_negative below_closed below_open)

theorem between {q r : Rat} (hless : q < r) : ∃ m, q < m ∧ m < r :=
  ⟨(q + r) / 2, by grind⟩

/-- The least upper bound of 0 and a set of rationals. -/
def lub (set : Rat → Prop) : Value where
  below q := ∃ r, (r = 0 ∨ set r) ∧ q < r
  below_negative _ hq := ⟨0, .inl rfl, hq⟩
  below_closed _ _ hle := fun ⟨t, hin, hlt⟩ => ⟨t, hin, by grind⟩
  below_open _ := fun ⟨t, hin, hlt⟩ =>
    have ⟨m, hlow, hhigh⟩ := between hlt
    ⟨m, hlow, t, hin, hhigh⟩

def vle (u v : Value) : Prop := ∀ q, below u q → below v q
def finite (q : Rat) : Value := lub fun r => r = q
def infinity : Value := lub fun _ => True
def indicator (P : Prop) : Value := lub fun r => r = 1 ∧ P

def vsup {I : Type} (v : I → Value) : Value := lub fun r => ∃ i, below (v i) r
def vinf {I : Type} (v : I → Value) : Value := lub fun r => ∀ i, below (v i) r

def vadd (u v : Value) : Value :=
  lub fun r => ∃ d e, below u d ∧ below v e ∧ r = d + e

/-- No `d` is both non-negative and below 0, so 0 times infinity is 0. -/
def vmul (u v : Value) : Value :=
  lub fun r => ∃ d e, 0 ≤ d ∧ 0 ≤ e ∧ below u d ∧ below v e ∧ r = d * e

def vmonus (u v : Value) : Value :=
  lub fun r => ∃ d e, below u d ∧ ¬ below v e ∧ r = d - e

def vmin (u v : Value) : Value := lub fun r => below u r ∧ below v r

/-- The sum of `v 0`, ..., `v (n - 1)`. -/
def vsum (v : Nat → Value) : Nat → Value
  | 0 => finite 0
  | n + 1 => vadd (vsum v n) (v n)

/-- The product of `v 0`, ..., `v (n - 1)`. -/
def vproduct (v : Nat → Value) : Nat → Value
  | 0 => finite 1
  | n + 1 => vmul (vproduct v n) (v n)

/-! ## Expectations -/

abbrev Expectation : Type := State → Value
def ele (X Y : Expectation) : Prop := ∀ s, vle (X s) (Y s)

def sem (f : Exp) (s : State) : Value :=
  match f with
  | ETerm a => finite (eval a s)
  | EGuard g f => if test g s then sem f s else finite 0
  | EAdd f h => vadd (sem f s) (sem h s)
  | EScale a f => vmul (finite (eval a s)) (sem f s)
  | ESup x f => vsup fun r => sem f (update s x r)
  | EInf x f => vinf fun r => sem f (update s x r)

/-- Folds `v` over 0, ..., `last`; it is 0 unless `last` is a natural. -/
def up_to (fold : (Nat → Value) → Nat → Value) (last : Rat) (v : Nat → Value) : Value :=
  vsup fun n : {n // last = of_nat n} => fold v (n.val + 1)

def meaning (f : Quantity) (s : State) : Value :=
  match f with
  | QTerm a => finite (eval a s)
  | QBracket p => indicator (asserts p s)
  | QInfinity => infinity
  | QInverse a => finite (eval a s)⁻¹
  | QAdd f h => vadd (meaning f s) (meaning h s)
  | QMul f h => vmul (meaning f s) (meaning h s)
  | QMonus f h => vmonus (meaning f s) (meaning h s)
  | QSup x f => vsup fun r => meaning f (update s x r)
  | QInf x f => vinf fun r => meaning f (update s x r)
  | QSum i last f => up_to vsum (eval last s) fun j => meaning f (update s i (scalar (of_nat j)))
  | QProduct i last f =>
    up_to vproduct (eval last s) fun j => meaning f (update s i (scalar (of_nat j)))

/-! ## Expectation transformers -/

/-- Knaster and Tarski's least fixed point. -/
def lfp (F : Expectation → Expectation) : Expectation :=
  fun s => vinf fun X : {X // ele (F X) X} => X.val s

/-- The greatest fixed point below 1. -/
def gfp (F : Expectation → Expectation) : Expectation :=
  fun s => vsup fun X : {X // ele X (F X) ∧ ele X fun _ => finite 1} => X.val s

def probability (n d : Nat) : Rat :=
  if fraction n d ≤ 1 then fraction n d else 1

inductive Calculus where
  | WP | WLP | ERT
  deriving DecidableEq
export Calculus (WP WLP ERT)

def transform (k : Calculus) (c : Program) (X : Expectation) : Expectation :=
  match c with
  | PSkip => X
  | PAssign x a => fun s => X (update s x (scalar (eval a s)))
  | PTick a => if k = ERT then fun s => vadd (finite (eval a s)) (X s) else X
  | PSeq c e => transform k c (transform k e X)
  | PChoice n d c e => fun s =>
    vadd (vmul (finite (probability n d)) (transform k c X s))
         (vmul (finite (1 - probability n d)) (transform k e X s))
  | PIf g c e => fun s => if test g s then transform k c X s else transform k e X s
  | PWhile g c =>
    (if k = WLP then gfp else lfp) fun Y s => if test g s then transform k c Y s else X s

def wp : Program → Expectation → Expectation := transform WP
def ert : Program → Expectation → Expectation := transform ERT

/-- wlp is for expectations bounded by 1; a larger value is read as 1. -/
def wlp (c : Program) (X : Expectation) : Expectation :=
  transform WLP c fun s => vmin (X s) (finite 1)

def pre (k : Calculus) : Program → Expectation → Expectation :=
  match k with | WP => wp | WLP => wlp | ERT => ert

/-! ## Claims -/

/-- `g` is the weakest preexpectation of `c` and `f`, in every state. -/
def expresses (c : Program) (f : Quantity) (g : Exp) : Prop :=
  ∀ s, wp c (meaning f) s = sem g s

def equivalent (f : Quantity) (g : Exp) : Prop := ∀ s, meaning f s = sem g s

/-- The initial states that the declarations allow. -/
structure Domain where
  naturals : List Var
  ranges : Guard
export Domain (naturals ranges)

def initial (D : Domain) (s : State) : Prop :=
  (∀ x, x ∈ naturals D → is_natural (s x)) ∧ test (ranges D) s = true

def at_most (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  ∀ s, initial D s → vle (pre k c (meaning f) s) (meaning g s)

def at_least (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  ∀ s, initial D s → vle (meaning g s) (pre k c (meaning f) s)

def exactly (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  ∀ s, initial D s → pre k c (meaning f) s = meaning g s

def is_finite (D : Domain) (k : Calculus) (c : Program) (f : Quantity) : Prop :=
  ∀ s, initial D s → pre k c (meaning f) s ≠ infinity

end Wpcert
