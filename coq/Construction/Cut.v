(** Cut formulas: an expectation f given by a formula that says c < f.

    The first argument [c] is the cut variable. Operands are cut formulas for
    the same [c], each occurs once, and the variables above [c] are scratch that
    every level uses again. Terms and bound variables in arguments are below [c]. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula Syntax.Variables.
From Wpcert Require Import Construction.Arithmetic Construction.Goedel.
Local Open Scope N_scope.

(** The scratch variable [d] is below [f]; and the same, or else it is 0. *)
Definition Under (c d : Var) (f : Formula) : Formula := FLet c (TVar d) f.
Definition ZeroOrUnder (c d : Var) (f : Formula) : Formula :=
  FOr (FEq (TVar d) TZero) (Under c d f).

Definition CutTerm (c : Var) (a : Term) : Formula := FLt (TVar c) a.
Definition CutGuard (p f : Formula) : Formula := FAnd p f.
Definition CutBracket (c : Var) (p : Formula) : Formula := CutGuard p (CutTerm c TOne).

Definition CutIf (g : Guard) (f h : Formula) : Formula :=
  FOr (CutGuard (FGuard g) f) (CutGuard (FGuard (GNot g)) h).

Definition CutAdd (c : Var) (f h : Formula) : Formula :=
  let d := c + 1 in let e := c + 2 in
  FExists d (FExists e (FAnd (ZeroOrUnder c d f) (FAnd (ZeroOrUnder c e h)
    (FLt (TVar c) (TAdd (TVar d) (TVar e)))))).

(** The unrestricted product of two expectations. *)
Definition CutMul (c : Var) (f h : Formula) : Formula :=
  let d := c + 1 in let e := c + 2 in
  FExists d (FExists e (FAnd (Under c d f) (FAnd (Under c e h)
    (FLt (TVar c) (TMul (TVar d) (TVar e)))))).

Definition CutMonus (c : Var) (f h : Formula) : Formula :=
  let d := c + 1 in let e := c + 2 in
  FExists d (FExists e (FAnd (Under c d f) (FAnd (FNot (Under c e h))
    (FLt (TAdd (TVar c) (TVar e)) (TVar d))))).

Definition CutScale (c : Var) (a : Term) (f : Formula) : Formula := CutMul c (CutTerm c a) f.

Definition CutSup (x : Var) (f : Formula) : Formula := FExists x f.
Definition CutSupNat (x : Var) (f : Formula) : Formula := ExistsNat x f.

Definition CutInf (c x : Var) (f : Formula) : Formula :=
  let d := c + 1 in
  FExists d (FAnd (FLt (TVar c) (TVar d)) (FForall x (Under c d f))).

(** [f] with [a] for [x]. *)
Definition CutAssign (c x : Var) (a : Term) (f : Formula) : Formula :=
  FLet (c + 1) a (FLet x (TVar (c + 1)) f).

(** * Sums and products of any length *)

(** Combines the values of [f] at [i] = 0, ..., [count] - 1. The sequence [code] holds
    the partial results, each from a rational under the operand. *)
Definition CutFold (combine : Term -> Term -> Term) (neutral : Term)
    (c i : Var) (count : Term) (f : Formula) : Formula :=
  let code := c + 1 in let total := c + 2 in let u := c + 3 in let z := c + 4 in let d := c + 5 in
  let element := RElem (c + 6) (TVar code) in
  FAnd (Natural (c + 1) count)
    (ExistsNat code (FExists total
      (FAnd (FLt (TVar c) (TVar total))
        (FAnd (element TZero neutral)
          (FAnd (element count (TVar total))
            (ForallNat u (FImplies (FLt (TVar u) count)
              (FExists z (FExists d
                (FAnd (element (TVar u) (TVar z))
                  (FAnd (element (TSucc (TVar u)) (combine (TVar z) (TVar d)))
                    (FLet i (TVar u) (ZeroOrUnder c d f))))))))))))).

(** Over [i] = 0, ..., [last]; both are 0 unless [last] is a natural. *)
Definition CutSum (c i : Var) (last : Term) (f : Formula) : Formula :=
  CutFold TAdd TZero c i (TSucc last) f.
Definition CutProduct (c i : Var) (last : Term) (f : Formula) : Formula :=
  CutFold TMul TOne c i (TSucc last) f.

(** Over [i] < [count]. *)
Definition CutProductBelow (c i : Var) (count : Term) (f : Formula) : Formula :=
  CutFold TMul TOne c i count f.

(** * From expectations to cut formulas, and back *)

(** For a cut variable above every variable of [f]. *)
Fixpoint FreshCut (c : Var) (f : Exp) : Formula :=
  match f with
  | ETerm a => CutTerm c a
  | EGuard g f => CutGuard (FGuard g) (FreshCut c f)
  | EAdd f h => CutAdd c (FreshCut c f) (FreshCut c h)
  | EScale a f => CutScale c a (FreshCut c f)
  | ESup x f => CutSup x (FreshCut c f)
  | EInf x f => CutInf c x (FreshCut c f)
  end.

(** [f] may bind any variable, so that using this block needs no walk over [f]. *)
Definition ToCut (c : Var) (f : Exp) : Formula :=
  let fresh := N.max (c + 1) (exp_bound f) in FLet fresh (TVar c) (FreshCut fresh f).

Definition FromCut (c : Var) (f : Formula) : Exp := ESup c (EScale (TVar c) (Bracket f)).
