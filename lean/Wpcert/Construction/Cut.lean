import Wpcert.Syntax.Formula
import Wpcert.Syntax.Variables
import Wpcert.Construction.Arithmetic
import Wpcert.Construction.Goedel

/-! Cut formulas: an expectation f given by a formula that says c < f.

The first argument `c` is the cut variable. Operands are cut formulas for
the same `c`, each occurs once, and the variables above `c` are scratch that
every level uses again. Terms and bound variables in arguments are below `c`. -/

namespace Wpcert

/-- The scratch variable `d` is below `f`; and the same, or else it is 0. -/
def Under (c d : Nat) (f : Formula) : Formula := FLet c (TVar d) f
def ZeroOrUnder (c d : Nat) (f : Formula) : Formula :=
  FOr (FEq (TVar d) TZero) (Under c d f)

def CutTerm (c : Nat) (a : Term) : Formula := FLt (TVar c) a
def CutGuard (p f : Formula) : Formula := FAnd p f
def CutBracket (c : Nat) (p : Formula) : Formula := CutGuard p (CutTerm c TOne)

def CutIf (g : Guard) (f h : Formula) : Formula :=
  FOr (CutGuard (FGuard g) f) (CutGuard (FGuard (GNot g)) h)

def CutAdd (c : Nat) (f h : Formula) : Formula :=
  let d := c + 1; let e := c + 2
  FExists d (FExists e (FAnd (ZeroOrUnder c d f) (FAnd (ZeroOrUnder c e h)
    (FLt (TVar c) (TAdd (TVar d) (TVar e))))))

/-- The unrestricted product of two expectations. -/
def CutMul (c : Nat) (f h : Formula) : Formula :=
  let d := c + 1; let e := c + 2
  FExists d (FExists e (FAnd (Under c d f) (FAnd (Under c e h)
    (FLt (TVar c) (TMul (TVar d) (TVar e))))))

def CutMonus (c : Nat) (f h : Formula) : Formula :=
  let d := c + 1; let e := c + 2
  FExists d (FExists e (FAnd (Under c d f) (FAnd (FNot (Under c e h))
    (FLt (TAdd (TVar c) (TVar e)) (TVar d)))))

def CutScale (c : Nat) (a : Term) (f : Formula) : Formula := CutMul c (CutTerm c a) f

def CutSup (x : Nat) (f : Formula) : Formula := FExists x f
def CutSupNat (x : Nat) (f : Formula) : Formula := ExistsNat x f

def CutInf (c x : Nat) (f : Formula) : Formula :=
  let d := c + 1
  FExists d (FAnd (FLt (TVar c) (TVar d)) (FForall x (Under c d f)))

/-- `f` with `a` for `x`. -/
def CutAssign (c x : Nat) (a : Term) (f : Formula) : Formula :=
  FLet (c + 1) a (FLet x (TVar (c + 1)) f)

/-! ## Sums and products of any length -/

/-- Combines the values of `f` at `i` = 0, ..., `count` - 1. The sequence `code` holds
the partial results, each from a rational under the operand. -/
def CutFold (combine : Term → Term → Term) (neutral : Term)
    (c i : Nat) (count : Term) (f : Formula) : Formula :=
  let code := c + 1; let total := c + 2; let u := c + 3; let z := c + 4; let d := c + 5
  let element := RElem (c + 6) (TVar code)
  FAnd (Natural (c + 1) count)
    (ExistsNat code (FExists total
      (FAnd (FLt (TVar c) (TVar total))
        (FAnd (element TZero neutral)
          (FAnd (element count (TVar total))
            (ForallNat u (FImplies (FLt (TVar u) count)
              (FExists z (FExists d
                (FAnd (element (TVar u) (TVar z))
                  (FAnd (element (TSucc (TVar u)) (combine (TVar z) (TVar d)))
                    (FLet i (TVar u) (ZeroOrUnder c d f)))))))))))))

/-- Over `i` = 0, ..., `last`; both are 0 unless `last` is a natural. -/
def CutSum (c i : Nat) (last : Term) (f : Formula) : Formula :=
  CutFold TAdd TZero c i (TSucc last) f
def CutProduct (c i : Nat) (last : Term) (f : Formula) : Formula :=
  CutFold TMul TOne c i (TSucc last) f

/-- Over `i` < `count`. -/
def CutProductBelow (c i : Nat) (count : Term) (f : Formula) : Formula :=
  CutFold TMul TOne c i count f

/-! ## From expectations to cut formulas, and back -/

/-- For a cut variable above every variable of `f`. -/
def FreshCut (c : Nat) (f : Exp) : Formula :=
  match f with
  | ETerm a => CutTerm c a
  | EGuard g f => CutGuard (FGuard g) (FreshCut c f)
  | EAdd f h => CutAdd c (FreshCut c f) (FreshCut c h)
  | EScale a f => CutScale c a (FreshCut c f)
  | ESup x f => CutSup x (FreshCut c f)
  | EInf x f => CutInf c x (FreshCut c f)

/-- `f` may bind any variable, so that using this block needs no walk over `f`. -/
def ToCut (c : Nat) (f : Exp) : Formula :=
  let fresh := max (c + 1) (exp_bound f); FLet fresh (TVar c) (FreshCut fresh f)

def FromCut (c : Nat) (f : Formula) : Exp := ESup c (EScale (TVar c) (Bracket f))

end Wpcert
