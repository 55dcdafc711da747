import Wpcert.Syntax.Substitution
import Wpcert.Construction.LoopFree
import Wpcert.Bounds.Equality

/-! The paper's normal forms: their shapes, and the functions that compute them. -/

namespace Wpcert

/-! ## Shapes -/

/-- Quantifiers from the outermost inwards: `true` for a supremum, and the variable. -/
abbrev Prefix : Type := List (Bool × Var)

def quantify (p : Prefix) (f : Exp) : Exp :=
  match p with
  | [] => f
  | (is_sup, x) :: p => EQuantifier is_sup x (quantify p f)

abbrev GuardedTerms : Type := List (Guard × Term)

def add_summands (f : Exp) : GuardedTerms → Exp
  | [] => f
  | (g, a) :: l => add_summands (EAdd f (EGuard g (ETerm a))) l

/-- [g1] * a1 + ... + [gn] * an. -/
def guarded_sum : GuardedTerms → Exp
  | [] => ETerm TZero
  | (g, a) :: l => add_summands (EGuard g (ETerm a)) l

def is_prenex (f : Exp) : Prop := ∃ p h, quantifier_free h = true ∧ f = quantify p h
def is_summation (f : Exp) : Prop := ∃ p l, l ≠ [] ∧ f = quantify p (guarded_sum l)
def is_dedekind (f : Exp) : Prop := ∃ p g, f = quantify p (EBracket g)

/-! ## Prenex normal form -/

def binder_count : Exp → Nat
  | ETerm _ => 0
  | EGuard _ f | EScale _ f => binder_count f
  | EAdd f h => binder_count f + binder_count h
  | ESup _ f | EInf _ f => binder_count f + 1

/-- The quantifiers of `f` from left to right, renamed to `n`, `n + 1` and so on. -/
def prefix_from (n : Nat) : Exp → Prefix
  | ETerm _ => []
  | EGuard _ f | EScale _ f => prefix_from n f
  | EAdd f h => prefix_from n f ++ prefix_from (n + binder_count f) h
  | ESup _ f => (true, n) :: prefix_from (n + 1) f
  | EInf _ f => (false, n) :: prefix_from (n + 1) f

/-- What is left of `f` without them. `m` holds the renamings made further out. -/
def matrix_from (n : Nat) (m : Replacement) : Exp → Exp
  | ETerm a => ETerm (replace_term m a)
  | EGuard g f => EGuard (replace_guard m g) (matrix_from n m f)
  | EAdd f h => EAdd (matrix_from n m f) (matrix_from (n + binder_count f) m h)
  | EScale a f => EScale (replace_term m a) (matrix_from n m f)
  | ESup x f | EInf x f => matrix_from (n + 1) (replacing m x (TVar n)) f

def prenex (f : Exp) : Exp :=
  let n := exp_bound f
  quantify (prefix_from n f) (matrix_from n TVar f)

/-! ## Summation normal form -/

/-- A conjunction that leaves out `true`. -/
def conjoin (g h : Guard) : Guard := bif guard_same h GTrue then g else GAnd g h

/-- A product that leaves out 1. -/
def multiply (a b : Term) : Term := bif term_same b TOne then a else TMul a b

/-- The summands of a quantifier-free expectation. -/
def summands : Exp → GuardedTerms
  | ETerm a => [(GTrue, a)]
  | EGuard g f => (summands f).map fun part => (conjoin g part.1, part.2)
  | EAdd f h => summands f ++ summands h
  | EScale a f => (summands f).map fun part => (part.1, multiply a part.2)
  | ESup _ f | EInf _ f => summands f

def summation (f : Exp) : Exp :=
  let n := exp_bound f
  quantify (prefix_from n f) (guarded_sum (summands (matrix_from n TVar f)))

/-! ## The formula D, and the Dedekind normal form -/

/-- One implication for each way to choose (g, a) or (not g, 0) from each summand.
`chosen` and `total` are the conjunction and the sum of the choices so far. -/
def cut_cases (c : Var) (chosen : Guard) (total : Term) : GuardedTerms → Guard
  | [] => GOr (GNot chosen) (GLt (TVar c) total)
  | (g, a) :: l =>
    GAnd (cut_cases c (GAnd chosen g) (TAdd total a) l)
         (cut_cases c (GAnd chosen (GNot g)) (TAdd total TZero) l)

/-- `c` is below the sum; for n summands it has 2^n conjuncts. -/
def cut_guard (c : Var) : GuardedTerms → Guard
  | [] => GFalse
  | (g, a) :: l => GAnd (cut_cases c g a l) (cut_cases c (GNot g) TZero l)

/-- The paper's D for the cut variable `c`, with fresh variables from `n` on. Below an
infimum it is built for the fresh variable, in place of a substitution afterwards. -/
def cut_formula (c n : Nat) (p : Prefix) (l : GuardedTerms) : Formula :=
  match p with
  | [] => FGuard (cut_guard c l)
  | (true, x) :: p => FExists x (cut_formula c n p l)
  | (false, x) :: p =>
    FExists n (FAnd (FLt (TVar c) (TVar n)) (FForall x (cut_formula n (n + 1) p l)))

/-- The quantifiers of D. -/
def cut_prefix (n : Nat) : Prefix → Prefix
  | [] => []
  | (true, x) :: p => (true, x) :: cut_prefix n p
  | (false, x) :: p => (true, n) :: (false, x) :: cut_prefix (n + 1) p

/-- What is left of D without them. -/
def cut_matrix (c n : Nat) (p : Prefix) (l : GuardedTerms) : Guard :=
  match p with
  | [] => cut_guard c l
  | (true, _) :: p => cut_matrix c n p l
  | (false, _) :: p => GAnd (GLt (TVar c) (TVar n)) (cut_matrix n (n + 1) p l)

/-- The Dedekind normal form of `f` for the cut variable `c`. -/
def dedekind (c : Nat) (f : Exp) : Exp :=
  let n := max (c + 1) (exp_bound f)
  let p := prefix_from n f
  let fresh := n + binder_count f
  quantify (cut_prefix fresh p) (EBracket (cut_matrix c fresh p (summands (matrix_from n TVar f))))

/-! ## What a certificate computes -/

def exp_same (f h : Exp) : Bool :=
  match f with
  | ETerm a => match h with | ETerm b => term_same a b | _ => false
  | EGuard g f => match h with | EGuard k h => guard_same g k && exp_same f h | _ => false
  | EAdd f1 f2 => match h with | EAdd h1 h2 => exp_same f1 h1 && exp_same f2 h2 | _ => false
  | EScale a f => match h with | EScale b h => term_same a b && exp_same f h | _ => false
  | ESup x f => match h with | ESup y h => Nat.beq x y && exp_same f h | _ => false
  | EInf x f => match h with | EInf y h => Nat.beq x y && exp_same f h | _ => false

end Wpcert
