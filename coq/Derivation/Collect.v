(** The test of a simplification: two sums are equal if each supremum or infimum in
    them has the same factor in both, and what remains is equal too. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Syntax.Formula Derivation.Simplify.

(** Replaces the terms, and the outermost suprema and infima, that [f] is a sum of. *)
Fixpoint map_summands (image : Exp -> Exp) (f : Exp) : Exp :=
  match f with
  | EGuard g f => EGuard g (map_summands image f)
  | EAdd f h => EAdd (map_summands image f) (map_summands image h)
  | EScale a f => EScale a (map_summands image f)
  | _ => image f
  end.

Definition factor_of (part : Exp) : Exp -> Exp :=
  map_summands (fun f => ETerm (if same_value part f then TOne else TZero)).

Definition without_part (part : Exp) : Exp -> Exp :=
  map_summands (fun f => if same_value part f then ETerm TZero else f).

Fixpoint first_quantified (f : Exp) : option Exp :=
  match f with
  | ETerm _ => None
  | EGuard _ f | EScale _ f => first_quantified f
  | EAdd f h => match first_quantified f with None => first_quantified h | found => found end
  | ESup _ _ | EInf _ _ => Some f
  end.

(** Takes out at most [count] different suprema and infima. *)
Fixpoint same_collected (count : nat) (f h : Exp) : bool :=
  match count, first_quantified (EAdd f h) with
  | S count, Some part =>
      same_value (factor_of part f) (factor_of part h)
      && same_collected count (without_part part f) (without_part part h)
  | _, _ => same_value f h
  end.

Definition simplifies : Exp -> Exp -> bool := same_collected 256.
