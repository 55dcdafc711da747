import Wpcert.Syntax.Formula
import Wpcert.Construction.Arithmetic
import Wpcert.Construction.Goedel
import Wpcert.Construction.Cut

/-! The weakest preexpectation of a loop, as a sum over the paths through it.

With the variables of the program and its postexpectation below `b`, the
construction's own variables are the same at every depth of nesting: a primed
copy of each from `b` on, then the seven below, then the cut variable. -/

namespace Wpcert

def primed (b : Nat) (x : Nat) : Nat := b + x

def temporary_var (b : Nat) : Nat := b + b
def length_var (b : Nat) : Nat := b + b + 1
def nums_var (b : Nat) : Nat := b + b + 2
def path_var (b : Nat) : Nat := b + b + 3
def last_var (b : Nat) : Nat := b + b + 4
def index_var (b : Nat) : Nat := b + b + 5
def state_var (b : Nat) : Nat := b + b + 6
def cut_var (b : Nat) : Nat := b + b + 7

/-- Each of `xs` equals its primed copy. -/
def Unchanged (b : Nat) (xs : List Nat) : Guard :=
  match xs with
  | [] => GTrue
  | x :: [] => GEq (TVar x) (TVar (primed b x))
  | x :: xs => GAnd (GEq (TVar x) (TVar (primed b x))) (Unchanged b xs)

/-- The postexpectation for a loop's body: 1 in the primed state and 0 elsewhere. -/
def Target (b : Nat) (xs : List Nat) : Exp := EBracket (Unchanged b xs)

def SubstFrom (c code : Nat) (i : Nat) (xs : List Nat) (f : Formula) : Formula :=
  match xs with
  | [] => f
  | x :: xs =>
      CutSup x (CutGuard (RElem c (TVar code) (TNat i) (TVar x)) (SubstFrom c code (i + 1) xs f))

/-- `f` with `xs` set as in the state whose number is in `code`, a variable above them. -/
def Subst (c : Nat) (xs : List Nat) (code : Nat) (f : Formula) : Formula :=
  SubstFrom c code 0 xs f

/-- `f` with `xs` set as in state `i` of the path. -/
def AtState (b : Nat) (xs : List Nat) (i : Term) (f : Formula) : Formula :=
  CutSup (state_var b)
    (CutGuard (Elem (cut_var b) (TVar (path_var b)) i (TVar (state_var b)))
      (Subst (cut_var b) xs (state_var b) f))

/-- `final` in the last state of the path, times `transition` from each state to the next. -/
def Path (b : Nat) (xs : List Nat) (final transition : Formula) : Formula :=
  let last := TVar (last_var b); let i := TVar (index_var b)
  CutSup (last_var b) (CutGuard (FEq (TSucc last) (TVar (length_var b)))
    (CutMul (cut_var b) (AtState b xs last final)
      (CutProductBelow (cut_var b) (index_var b) last
        (AtState b xs i (AtState b (xs.map (primed b)) (TSucc i) transition)))))

/-- `xs` holds the variables that the loop assigns, `body` is the preexpectation of its
body for `Target b xs`, and `post` is the loop's postexpectation. -/
def Loop (b : Nat) (xs : List Nat) (g : Guard) (body post : Formula) : Formula :=
  let c := cut_var b
  CutSupNat (length_var b) (CutSupNat (nums_var b)
    (CutSum c (path_var b) (TVar (nums_var b))
      (CutGuard (StateSequence c xs (TVar (path_var b)) (TVar (length_var b)))
        (Path b xs (CutGuard (FGuard (GNot g)) post)
          (CutIf g body (CutBracket c (FGuard (Unchanged b xs))))))))

end Wpcert
