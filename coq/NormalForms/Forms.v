(** The paper's normal forms: their shapes, and the functions that compute them. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula Syntax.Variables Syntax.Substitution.
From Wpcert Require Import Construction.Arithmetic Construction.LoopFree Bounds.Equality.
Import ListNotations.
Local Open Scope N_scope.

(** * Shapes *)

(** Quantifiers from the outermost inwards: [true] for a supremum, and the variable. *)
Definition Prefix : Set := list (bool * Var).

Fixpoint quantify (p : Prefix) (f : Exp) : Exp :=
  match p with
  | [] => f
  | (is_sup, x) :: p => EQuantifier is_sup x (quantify p f)
  end.

Definition GuardedTerms : Set := list (Guard * Term).

Fixpoint add_summands (f : Exp) (l : GuardedTerms) : Exp :=
  match l with
  | [] => f
  | (g, a) :: l => add_summands (EAdd f (EGuard g (ETerm a))) l
  end.

(** [g1] * a1 + ... + [gn] * an. *)
Definition guarded_sum (l : GuardedTerms) : Exp :=
  match l with
  | [] => ETerm TZero
  | (g, a) :: l => add_summands (EGuard g (ETerm a)) l
  end.

Definition is_prenex (f : Exp) : Prop :=
  exists p h, quantifier_free h = true /\ f = quantify p h.
Definition is_summation (f : Exp) : Prop :=
  exists p l, l <> [] /\ f = quantify p (guarded_sum l).
Definition is_dedekind (f : Exp) : Prop :=
  exists p g, f = quantify p (EBracket g).

(** * Prenex normal form *)

Fixpoint binder_count (f : Exp) : N :=
  match f with
  | ETerm _ => 0
  | EGuard _ f | EScale _ f => binder_count f
  | EAdd f h => binder_count f + binder_count h
  | ESup _ f | EInf _ f => binder_count f + 1
  end.

(** The quantifiers of [f] from left to right, renamed to [n], [n + 1] and so on. *)
Fixpoint prefix_from (n : Var) (f : Exp) : Prefix :=
  match f with
  | ETerm _ => []
  | EGuard _ f | EScale _ f => prefix_from n f
  | EAdd f h => prefix_from n f ++ prefix_from (n + binder_count f) h
  | ESup _ f => (true, n) :: prefix_from (n + 1) f
  | EInf _ f => (false, n) :: prefix_from (n + 1) f
  end.

(** What is left of [f] without them. [m] holds the renamings made further out. *)
Fixpoint matrix_from (n : Var) (m : Replacement) (f : Exp) : Exp :=
  match f with
  | ETerm a => ETerm (replace_term m a)
  | EGuard g f => EGuard (replace_guard m g) (matrix_from n m f)
  | EAdd f h => EAdd (matrix_from n m f) (matrix_from (n + binder_count f) m h)
  | EScale a f => EScale (replace_term m a) (matrix_from n m f)
  | ESup x f | EInf x f => matrix_from (n + 1) (replacing m x (TVar n)) f
  end.

Definition prenex (f : Exp) : Exp :=
  let n := exp_bound f in quantify (prefix_from n f) (matrix_from n TVar f).

(** * Summation normal form *)

(** A conjunction and a product that leave out [true] and 1. *)
Definition conjoin (g h : Guard) : Guard := if guard_same h GTrue then g else GAnd g h.
Definition multiply (a b : Term) : Term := if term_same b TOne then a else TMul a b.

(** The summands of a quantifier-free [f]. *)
Fixpoint summands (f : Exp) : GuardedTerms :=
  match f with
  | ETerm a => [(GTrue, a)]
  | EGuard g f => map (fun part => (conjoin g (fst part), snd part)) (summands f)
  | EAdd f h => summands f ++ summands h
  | EScale a f => map (fun part => (fst part, multiply a (snd part))) (summands f)
  | ESup _ f | EInf _ f => summands f
  end.

Definition summation (f : Exp) : Exp :=
  let n := exp_bound f in quantify (prefix_from n f) (guarded_sum (summands (matrix_from n TVar f))).

(** * The formula D, and the Dedekind normal form *)

(** One implication for each way to choose (g, a) or (not g, 0) from each of [l].
    [chosen] and [total] are the conjunction and the sum of the choices so far. *)
Fixpoint cut_cases (c : Var) (chosen : Guard) (total : Term) (l : GuardedTerms) : Guard :=
  match l with
  | [] => GOr (GNot chosen) (GLt (TVar c) total)
  | (g, a) :: l =>
      GAnd (cut_cases c (GAnd chosen g) (TAdd total a) l)
           (cut_cases c (GAnd chosen (GNot g)) (TAdd total TZero) l)
  end.

(** [c] is below the sum of [l]; for n summands it has 2^n conjuncts. *)
Definition cut_guard (c : Var) (l : GuardedTerms) : Guard :=
  match l with
  | [] => GFalse
  | (g, a) :: l => GAnd (cut_cases c g a l) (cut_cases c (GNot g) TZero l)
  end.

(** The paper's D for the cut variable [c], with fresh variables from [n] on. Below an
    infimum it is built for the fresh variable, in place of a substitution afterwards. *)
Fixpoint cut_formula (c n : Var) (p : Prefix) (l : GuardedTerms) : Formula :=
  match p with
  | [] => FGuard (cut_guard c l)
  | (true, x) :: p => FExists x (cut_formula c n p l)
  | (false, x) :: p =>
      FExists n (FAnd (FLt (TVar c) (TVar n)) (FForall x (cut_formula n (n + 1) p l)))
  end.

(** The quantifiers of D, and what is left of it without them. *)
Fixpoint cut_prefix (n : Var) (p : Prefix) : Prefix :=
  match p with
  | [] => []
  | (true, x) :: p => (true, x) :: cut_prefix n p
  | (false, x) :: p => (true, n) :: (false, x) :: cut_prefix (n + 1) p
  end.

Fixpoint cut_matrix (c n : Var) (p : Prefix) (l : GuardedTerms) : Guard :=
  match p with
  | [] => cut_guard c l
  | (true, _) :: p => cut_matrix c n p l
  | (false, _) :: p => GAnd (GLt (TVar c) (TVar n)) (cut_matrix n (n + 1) p l)
  end.

(** The Dedekind normal form of [f] for the cut variable [c]. *)
Definition dedekind (c : Var) (f : Exp) : Exp :=
  let n := N.max (c + 1) (exp_bound f) in
  let p := prefix_from n f in
  let fresh := n + binder_count f in
  quantify (cut_prefix fresh p) (EBracket (cut_matrix c fresh p (summands (matrix_from n TVar f)))).

(** * What a certificate computes *)

Fixpoint exp_same (f h : Exp) : bool :=
  match f, h with
  | ETerm a, ETerm b => term_same a b
  | EGuard g f, EGuard k h => guard_same g k && exp_same f h
  | EAdd f1 f2, EAdd h1 h2 => exp_same f1 h1 && exp_same f2 h2
  | EScale a f, EScale b h => term_same a b && exp_same f h
  | ESup x f, ESup y h | EInf x f, EInf y h => (x =? y) && exp_same f h
  | _, _ => false
  end.
