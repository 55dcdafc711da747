import Wpcert.Syntax.Formula
import Wpcert.Construction.Arithmetic
import Wpcert.Construction.Cut

/-! The blocks for statements other than loops, and for quantities that need no Goedel code. -/

namespace Wpcert

/-- `f` with `a` for `x`, by way of a fresh `t`. It never walks `f`, so branches can share `f`. -/
def EAssign (t x : Nat) (a : Term) (f : Exp) : Exp :=
  ESup t (EGuard (GEq (TVar t) a) (ESup x (EGuard (GEq (TVar x) (TVar t)) f)))

def TChance (n : Nat) (d : Nat) : Term := TNum (min n d) d
def TOtherChance (n : Nat) (d : Nat) : Term := if d = 0 then TOne else TNum (d - n) d

def EChoice (n : Nat) (d : Nat) (f h : Exp) : Exp :=
  EAdd (EScale (TChance n d) f) (EScale (TOtherChance n d) h)

def CutChoice (c : Nat) (n : Nat) (d : Nat) (f h : Formula) : Formula :=
  CutAdd c (CutScale c (TChance n d) f) (CutScale c (TOtherChance n d) h)

def EInfinity (t : Nat) : Exp := ESup t (ETerm (TVar t))

def EInverse (t : Nat) (a : Term) : Exp :=
  ESup t (EGuard (GEq (TMul (TVar t) a) TOne) (ETerm (TVar t)))

def quantifier_free (f : Exp) : Bool :=
  match f with
  | ETerm _ => true
  | EGuard _ f | EScale _ f => quantifier_free f
  | EAdd f h => quantifier_free f && quantifier_free h
  | ESup _ _ | EInf _ _ => false

/-- The product of a quantifier-free `f` and any `h`, which occurs once for each summand of `f`. -/
def distribute (f h : Exp) : Exp :=
  match f with
  | ETerm (TNum 1 1) => h
  | ETerm a => EScale a h
  | EGuard g f => EGuard g (distribute f h)
  | EAdd f1 f2 => EAdd (distribute f1 h) (distribute f2 h)
  | EScale a f => EScale a (distribute f h)
  | ESup _ _ | EInf _ _ => h

/-- The guard that an assertion is, if it has no quantifier and no test for naturals. -/
def as_guard (p : Assertion) : Option Guard :=
  match p with
  | AGuard g => some g
  | AAnd p q =>
    match as_guard p, as_guard q with
    | some g, some h => some (GAnd g h)
    | _, _ => none
  | ANot p => (as_guard p).map GNot
  | _ => none

end Wpcert
