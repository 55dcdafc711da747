(** Goedel codes for sequences of naturals, of rationals and of states. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula Construction.Arithmetic.
Local Open Scope N_scope.

(** Over the naturals: [code] is Cantor's number for the pair ([a], [b]). *)
Definition Pair (code a b : Term) : Formula :=
  FEq (TAdd code code) (TAdd (TMul (TAdd a b) (TSucc (TAdd a b))) (TAdd b b)).

(** Element [i] of the sequence [code] is [m]: for the pair (a, b) that [code]
    numbers, [m] is the remainder of a modulo (i + 1) b + 1. *)
Definition Elem (n : Var) (code i m : Term) : Formula :=
  let a := n in let b := n + 1 in let q := n + 2 in
  let modulus := TSucc (TMul (TSucc i) (TVar b)) in
  FAnd (Natural n i) (FAnd (Natural n m)
    (ExistsNat a (ExistsNat b (ExistsNat q
      (FAnd (Pair code (TVar a) (TVar b))
        (FAnd (FEq (TVar a) (TAdd (TMul (TVar q) modulus) m)) (FLt m modulus))))))).

(** The same for rationals: the element that numbers the pair (p, q) stands for p / (q + 1). *)
Definition RElem (n : Var) (code i r : Term) : Formula :=
  let m := n in let p := n + 1 in let q := n + 2 in
  FExists m (FAnd (Elem (n + 1) code i (TVar m))
    (ExistsNat p (ExistsNat q
      (FAnd (Pair (TVar m) (TVar p) (TVar q)) (FEq (TMul r (TSucc (TVar q))) (TVar p)))))).

(** No smaller natural than [code] has the same first [length] elements. *)
Definition LeastCode (element : Var -> Term -> Term -> Term -> Formula)
    (n : Var) (code length : Term) : Formula :=
  let other := n in let u := n + 1 in let w := n + 2 in
  FAnd (Natural n code) (FAnd (Natural n length)
    (ForallNat other (FImplies
      (ForallNat u (FImplies (FLt (TVar u) length)
        (FExists w (FAnd (element (n + 3) code (TVar u) (TVar w))
                         (element (n + 3) (TVar other) (TVar u) (TVar w))))))
      (FLe code (TVar other))))).

Definition Sequence : Var -> Term -> Term -> Formula := LeastCode Elem.
Definition RSequence : Var -> Term -> Term -> Formula := LeastCode RElem.

(** The elements of [code] from position [i] on are the values of [xs]. *)
Fixpoint Stores (n : Var) (code : Term) (i : nat) (xs : list Var) : Formula :=
  match xs with
  | nil => FGuard GTrue
  | x :: xs => FAnd (RElem n code (TNat i) (TVar x)) (Stores n code (S i) xs)
  end.

(** [code] is the number of the current state, as far as [xs] go. *)
Definition EncodesState (n : Var) (xs : list Var) (code : Term) : Formula :=
  FAnd (RSequence n code (TNat (length xs))) (Stores n code 0 xs).

(** [code] is the number of a sequence of [len] states that starts in the current one. *)
Definition StateSequence (n : Var) (xs : list Var) (code len : Term) : Formula :=
  let u := n in let v := n + 1 in
  FAnd (Sequence n code len)
    (FAnd (ExistsNat v (FAnd (Elem (n + 2) code TZero (TVar v)) (EncodesState (n + 2) xs (TVar v))))
      (ForallNat u (ForallNat v
        (FImplies (FAnd (FLt (TVar u) len) (Elem (n + 2) code (TVar u) (TVar v)))
          (RSequence (n + 2) (TVar v) (TNat (length xs))))))).
