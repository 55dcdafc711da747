(** Substitution that avoids capture. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Syntax.Variables.
Local Open Scope N_scope.

Definition Replacement : Set := Var -> Term.

Definition replacing (m : Replacement) (x : Var) (a : Term) : Replacement :=
  fun y => if y =? x then a else m y.

Fixpoint replace_term (m : Replacement) (a : Term) : Term :=
  match a with
  | TNum n d => TNum n d
  | TVar x => m x
  | TAdd a b => TAdd (replace_term m a) (replace_term m b)
  | TMul a b => TMul (replace_term m a) (replace_term m b)
  | TMonus a b => TMonus (replace_term m a) (replace_term m b)
  end.

Fixpoint replace_guard (m : Replacement) (g : Guard) : Guard :=
  match g with
  | GLt a b => GLt (replace_term m a) (replace_term m b)
  | GAnd g h => GAnd (replace_guard m g) (replace_guard m h)
  | GNot g => GNot (replace_guard m g)
  end.

(** Each bound variable [x] becomes [rename x]. *)
Fixpoint replace_exp (rename : Var -> Var) (m : Replacement) (f : Exp) : Exp :=
  match f with
  | ETerm a => ETerm (replace_term m a)
  | EGuard g f => EGuard (replace_guard m g) (replace_exp rename m f)
  | EAdd f h => EAdd (replace_exp rename m f) (replace_exp rename m h)
  | EScale a f => EScale (replace_term m a) (replace_exp rename m f)
  | ESup x f => ESup (rename x) (replace_exp rename (replacing m x (TVar (rename x))) f)
  | EInf x f => EInf (rename x) (replace_exp rename (replacing m x (TVar (rename x))) f)
  end.

(** Moves the variables of [a] up by [n] and leaves the others. *)
Definition avoiding (a : Term) (n : N) (x : Var) : Var := if in_term x a then n + x else x.

(** [f] with [a] for the free occurrences of [x]. *)
Definition substitute (x : Var) (a : Term) (f : Exp) : Exp :=
  replace_exp (avoiding a (N.max (exp_bound f) (term_bound a))) (replacing TVar x a) f.
