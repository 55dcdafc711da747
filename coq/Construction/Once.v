(** One run of a statement, as a sum over the states in which it can end.

    A branch copies its postexpectation into both arms, which doubles an inner
    loop at each depth of nesting. This block holds the postexpectation once. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula.
From Wpcert Require Import Construction.Goedel Construction.Cut Construction.Loop.

(** The paths of two states. [xs], [body] and [post] are as in [Loop]. *)
Definition Once (b : N) (xs : list Var) (body post : Formula) : Formula :=
  let c := cut_var b in
  CutAssign c (length_var b) (TNat 2) (CutSupNat (nums_var b)
    (CutSum c (path_var b) (TVar (nums_var b))
      (CutGuard (StateSequence c xs (TVar (path_var b)) (TVar (length_var b)))
        (Path b xs post body)))).
