import Wpcert.Syntax.Formula
import Wpcert.Construction.Arithmetic

/-! Goedel codes for sequences of naturals, of rationals and of states. -/

namespace Wpcert

/-- Over the naturals: `code` is Cantor's number for the pair (`a`, `b`). -/
def Pair (code a b : Term) : Formula :=
  FEq (TAdd code code) (TAdd (TMul (TAdd a b) (TSucc (TAdd a b))) (TAdd b b))

/-- Element `i` of the sequence `code` is `m`: for the pair (a, b) that `code`
numbers, `m` is the remainder of a modulo (i + 1) b + 1. -/
def Elem (n : Nat) (code i m : Term) : Formula :=
  let a := n; let b := n + 1; let q := n + 2
  let modulus := TSucc (TMul (TSucc i) (TVar b))
  FAnd (Natural n i) (FAnd (Natural n m)
    (ExistsNat a (ExistsNat b (ExistsNat q
      (FAnd (Pair code (TVar a) (TVar b))
        (FAnd (FEq (TVar a) (TAdd (TMul (TVar q) modulus) m)) (FLt m modulus)))))))

/-- The same for rationals: the element that numbers the pair (p, q) stands for p / (q + 1). -/
def RElem (n : Nat) (code i r : Term) : Formula :=
  let m := n; let p := n + 1; let q := n + 2
  FExists m (FAnd (Elem (n + 1) code i (TVar m))
    (ExistsNat p (ExistsNat q
      (FAnd (Pair (TVar m) (TVar p) (TVar q)) (FEq (TMul r (TSucc (TVar q))) (TVar p))))))

/-- No smaller natural than `code` has the same first `length` elements. -/
def LeastCode (element : Nat → Term → Term → Term → Formula)
    (n : Nat) (code length : Term) : Formula :=
  let other := n; let u := n + 1; let w := n + 2
  FAnd (Natural n code) (FAnd (Natural n length)
    (ForallNat other (FImplies
      (ForallNat u (FImplies (FLt (TVar u) length)
        (FExists w (FAnd (element (n + 3) code (TVar u) (TVar w))
                         (element (n + 3) (TVar other) (TVar u) (TVar w))))))
      (FLe code (TVar other)))))

def Sequence : Nat → Term → Term → Formula := LeastCode Elem
def RSequence : Nat → Term → Term → Formula := LeastCode RElem

/-- The elements of `code` from position `i` on are the values of `xs`. -/
def Stores (n : Nat) (code : Term) (i : Nat) (xs : List Nat) : Formula :=
  match xs with
  | [] => FGuard GTrue
  | x :: xs => FAnd (RElem n code (TNat i) (TVar x)) (Stores n code (i + 1) xs)

/-- `code` is the number of the current state, as far as `xs` go. -/
def EncodesState (n : Nat) (xs : List Nat) (code : Term) : Formula :=
  FAnd (RSequence n code (TNat xs.length)) (Stores n code 0 xs)

/-- `code` is the number of a sequence of `len` states that starts in the current one. -/
def StateSequence (n : Nat) (xs : List Nat) (code len : Term) : Formula :=
  let u := n; let v := n + 1
  FAnd (Sequence n code len)
    (FAnd (ExistsNat v (FAnd (Elem (n + 2) code TZero (TVar v)) (EncodesState (n + 2) xs (TVar v))))
      (ForallNat u (ForallNat v
        (FImplies (FAnd (FLt (TVar u) len) (Elem (n + 2) code (TVar u) (TVar v)))
          (RSequence (n + 2) (TVar v) (TNat xs.length))))))

end Wpcert
