import Wpcert.Spec

/-! First-order arithmetic over the non-negative rationals. -/

namespace Wpcert

inductive Formula where
  | FGuard (g : Guard)
  | FAnd (p q : Formula)
  | FNot (p : Formula)
  | FExists (x : Nat) (p : Formula)
  | FForall (x : Nat) (p : Formula)
export Formula (FGuard FAnd FNot FExists FForall)

def holds (p : Formula) (s : State) : Prop :=
  match p with
  | FGuard g => test g s = true
  | FAnd p q => holds p s ∧ holds q s
  | FNot p => ¬ holds p s
  | FExists x p => ∃ r, holds p (update s x r)
  | FForall x p => ∀ r, holds p (update s x r)

def TZero : Term := TNum 0 1
def TOne : Term := TNum 1 1
def TSucc (a : Term) : Term := TAdd a TOne
def TNat (k : Nat) : Term := TNum k 1

def FLt (a b : Term) : Formula := FGuard (GLt a b)
def FLe (a b : Term) : Formula := FGuard (GLe a b)
def FEq (a b : Term) : Formula := FGuard (GEq a b)
def FOr (p q : Formula) : Formula := FNot (FAnd (FNot p) (FNot q))
def FImplies (p q : Formula) : Formula := FNot (FAnd p (FNot q))

/-- `p` with `x` set to `a`, which must not mention `x`. It never walks `p`. -/
def FLet (x : Nat) (a : Term) (p : Formula) : Formula :=
  FExists x (FAnd (FEq (TVar x) a) p)

end Wpcert
