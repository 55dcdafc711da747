import Wpcert.Syntax.Formula
import Wpcert.Syntax.Variables

/-! The formula N, and the embeddings of first-order arithmetic: over the
naturals into that over the rationals, and that into expectations.

Here and in the other blocks, a first argument `n` is the first variable
that the block may bind. Its other arguments mention only variables below `n`. -/

namespace Wpcert

def TSquare (a : Term) : Term := TMul a a

/-- x^2 + a b k^4 = 1 + a y^2 + b z^2 has a solution. -/
def Phi (n : Nat) (a b k : Term) : Formula :=
  let x := n; let y := n + 1; let z := n + 2
  FExists x (FExists y (FExists z
    (FEq (TAdd (TSquare (TVar x)) (TMul (TMul a b) (TSquare (TSquare k))))
         (TAdd (TAdd TOne (TMul a (TSquare (TVar y)))) (TMul b (TSquare (TVar z)))))))

/-- The paper's N: `k` is a natural number. -/
def Natural (n : Nat) (k : Term) : Formula :=
  let a := n; let b := n + 1; let m := n + 2
  let phi := Phi (n + 3) (TVar a) (TVar b)
  FForall a (FForall b
    (FImplies (FForall m (FImplies (phi (TVar m)) (phi (TSucc (TVar m))))) (phi k)))

def ExistsNat (x : Nat) (p : Formula) : Formula :=
  FExists x (FAnd (Natural (x + 1) (TVar x)) p)

def ForallNat (x : Nat) (p : Formula) : Formula :=
  FForall x (FImplies (Natural (x + 1) (TVar x)) p)

/-! ## Arithmetic over the naturals -/

def Relativized (p : Formula) : Formula :=
  match p with
  | FGuard g => FGuard g
  | FAnd p q => FAnd (Relativized p) (Relativized q)
  | FNot p => FNot (Relativized p)
  | FExists x p => ExistsNat x (Relativized p)
  | FForall x p => ForallNat x (Relativized p)

/-- `p` read over the naturals, and false unless each of `xs` is a natural. -/
def OverNaturals (xs : List Nat) (p : Formula) : Formula :=
  match xs with
  | [] => Relativized p
  | x :: xs => FAnd (Natural (x + 1) (TVar x)) (OverNaturals xs p)

/-! ## Assertions -/

def Asserted (n : Nat) (p : Assertion) : Formula :=
  match p with
  | AGuard g => FGuard g
  | ANatural a => Natural n a
  | AAnd p q => FAnd (Asserted n p) (Asserted n q)
  | ANot p => FNot (Asserted n p)
  | AExists x p => FExists x (Asserted n p)
  | AForall x p => FForall x (Asserted n p)

/-! ## Formulas as expectations -/

def EBracket (g : Guard) : Exp := EGuard g (ETerm TOne)
def EIf (g : Guard) (f h : Exp) : Exp := EAdd (EGuard g f) (EGuard (GNot g) h)
def EQuantifier (is_sup : Bool) : Nat → Exp → Exp := if is_sup then ESup else EInf

/-- The bracket of `p`, or of its negation when `sign` is false. The variable `t`
selects one side of a conjunction, so no prenex form is needed. -/
def SignedBracket (t : Nat) (sign : Bool) (p : Formula) : Exp :=
  match p with
  | FGuard g => EBracket (if sign then g else GNot g)
  | FAnd p q =>
      EQuantifier (!sign) t
        (EIf (GLt (TVar t) TOne) (SignedBracket t sign p) (SignedBracket t sign q))
  | FNot p => SignedBracket t (!sign) p
  | FExists x p => EQuantifier sign x (SignedBracket t sign p)
  | FForall x p => EQuantifier (!sign) x (SignedBracket t sign p)

/-- 1 where `p` holds and 0 elsewhere. -/
def Bracket (p : Formula) : Exp := SignedBracket (formula_bound p) true p

end Wpcert
