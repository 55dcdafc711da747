(** The blocks for statements other than loops, and for quantities that need no Goedel code. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Syntax.Formula Construction.Arithmetic Construction.Cut.
Local Open Scope N_scope.

(** [f] with [a] for [x], by way of a fresh [t]. It never walks [f], so branches can share [f]. *)
Definition EAssign (t x : Var) (a : Term) (f : Exp) : Exp :=
  ESup t (EGuard (GEq (TVar t) a) (ESup x (EGuard (GEq (TVar x) (TVar t)) f))).

Definition TChance (n : N) (d : positive) : Term := TNum (N.min n (Npos d)) d.
Definition TOtherChance (n : N) (d : positive) : Term := TNum (Npos d - n) d.

Definition EChoice (n : N) (d : positive) (f h : Exp) : Exp :=
  EAdd (EScale (TChance n d) f) (EScale (TOtherChance n d) h).

Definition CutChoice (c : Var) (n : N) (d : positive) (f h : Formula) : Formula :=
  CutAdd c (CutScale c (TChance n d) f) (CutScale c (TOtherChance n d) h).

Definition EInfinity (t : Var) : Exp := ESup t (ETerm (TVar t)).

Definition EInverse (t : Var) (a : Term) : Exp :=
  ESup t (EGuard (GEq (TMul (TVar t) a) TOne) (ETerm (TVar t))).

Fixpoint quantifier_free (f : Exp) : bool :=
  match f with
  | ETerm _ => true
  | EGuard _ f | EScale _ f => quantifier_free f
  | EAdd f h => quantifier_free f && quantifier_free h
  | ESup _ _ | EInf _ _ => false
  end.

(** The product of a quantifier-free [f] and any [h], which occurs once for each summand of [f]. *)
Fixpoint distribute (f h : Exp) : Exp :=
  match f with
  | ETerm (TNum 1 1) => h
  | ETerm a => EScale a h
  | EGuard g f => EGuard g (distribute f h)
  | EAdd f1 f2 => EAdd (distribute f1 h) (distribute f2 h)
  | EScale a f => EScale a (distribute f h)
  | ESup _ _ | EInf _ _ => h
  end.

(** The guard that an assertion is, if it has no quantifier and no test for naturals. *)
Fixpoint as_guard (p : Assertion) : option Guard :=
  match p with
  | AGuard g => Some g
  | AAnd p q =>
      match as_guard p, as_guard q with Some g, Some h => Some (GAnd g h) | _, _ => None end
  | ANot p => option_map GNot (as_guard p)
  | _ => None
  end.
