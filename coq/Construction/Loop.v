(** The weakest preexpectation of a loop, as a sum over the paths through it.

    With the variables of the program and its postexpectation below [b], the
    construction's own variables are the same at every depth of nesting: a primed
    copy of each from [b] on, then the seven below, then the cut variable. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula.
From Wpcert Require Import Construction.Arithmetic Construction.Goedel Construction.Cut.
Local Open Scope N_scope.

Definition primed (b : N) (x : Var) : Var := b + x.

Definition temporary_var (b : N) : Var := b + b.
Definition length_var (b : N) : Var := b + b + 1.
Definition nums_var (b : N) : Var := b + b + 2.
Definition path_var (b : N) : Var := b + b + 3.
Definition last_var (b : N) : Var := b + b + 4.
Definition index_var (b : N) : Var := b + b + 5.
Definition state_var (b : N) : Var := b + b + 6.
Definition cut_var (b : N) : Var := b + b + 7.

(** Each of [xs] equals its primed copy. *)
Fixpoint Unchanged (b : N) (xs : list Var) : Guard :=
  match xs with
  | nil => GTrue
  | x :: nil => GEq (TVar x) (TVar (primed b x))
  | x :: xs => GAnd (GEq (TVar x) (TVar (primed b x))) (Unchanged b xs)
  end.

(** The postexpectation for a loop's body: 1 in the primed state and 0 elsewhere. *)
Definition Target (b : N) (xs : list Var) : Exp := EBracket (Unchanged b xs).

Fixpoint SubstFrom (c code : Var) (i : nat) (xs : list Var) (f : Formula) : Formula :=
  match xs with
  | nil => f
  | x :: xs =>
      CutSup x (CutGuard (RElem c (TVar code) (TNat i) (TVar x)) (SubstFrom c code (S i) xs f))
  end.

(** [f] with [xs] set as in the state whose number is in [code], a variable above them. *)
Definition Subst (c : Var) (xs : list Var) (code : Var) (f : Formula) : Formula :=
  SubstFrom c code 0 xs f.

(** [f] with [xs] set as in state [i] of the path. *)
Definition AtState (b : N) (xs : list Var) (i : Term) (f : Formula) : Formula :=
  CutSup (state_var b)
    (CutGuard (Elem (cut_var b) (TVar (path_var b)) i (TVar (state_var b)))
      (Subst (cut_var b) xs (state_var b) f)).

(** [final] in the last state of the path, times [transition] from each state to the next. *)
Definition Path (b : N) (xs : list Var) (final transition : Formula) : Formula :=
  let last := TVar (last_var b) in let i := TVar (index_var b) in
  CutSup (last_var b) (CutGuard (FEq (TSucc last) (TVar (length_var b)))
    (CutMul (cut_var b) (AtState b xs last final)
      (CutProductBelow (cut_var b) (index_var b) last
        (AtState b xs i (AtState b (map (primed b) xs) (TSucc i) transition))))).

(** [xs] holds the variables that the loop assigns, [body] is the preexpectation of its
    body for [Target b xs], and [post] is the loop's postexpectation. *)
Definition Loop (b : N) (xs : list Var) (g : Guard) (body post : Formula) : Formula :=
  let c := cut_var b in
  CutSupNat (length_var b) (CutSupNat (nums_var b)
    (CutSum c (path_var b) (TVar (nums_var b))
      (CutGuard (StateSequence c xs (TVar (path_var b)) (TVar (length_var b)))
        (Path b xs (CutGuard (FGuard (GNot g)) post)
          (CutIf g body (CutBracket c (FGuard (Unchanged b xs)))))))).
