(** Which variables a piece of syntax mentions.

    A bound is a number above every variable, free or not, so that all
    variables from the bound upwards are fresh. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula.
Local Open Scope N_scope.

(** * Bounds *)

Fixpoint term_bound (a : Term) : N :=
  match a with
  | TNum _ _ => 0
  | TVar x => x + 1
  | TAdd a b | TMul a b | TMonus a b => N.max (term_bound a) (term_bound b)
  end.

Fixpoint guard_bound (g : Guard) : N :=
  match g with
  | GLt a b => N.max (term_bound a) (term_bound b)
  | GAnd g h => N.max (guard_bound g) (guard_bound h)
  | GNot g => guard_bound g
  end.

Fixpoint formula_bound (p : Formula) : N :=
  match p with
  | FGuard g => guard_bound g
  | FAnd p q => N.max (formula_bound p) (formula_bound q)
  | FNot p => formula_bound p
  | FExists x p | FForall x p => N.max (x + 1) (formula_bound p)
  end.

Fixpoint exp_bound (f : Exp) : N :=
  match f with
  | ETerm a => term_bound a
  | EGuard g f => N.max (guard_bound g) (exp_bound f)
  | EAdd f h => N.max (exp_bound f) (exp_bound h)
  | EScale a f => N.max (term_bound a) (exp_bound f)
  | ESup x f | EInf x f => N.max (x + 1) (exp_bound f)
  end.

Fixpoint assertion_bound (p : Assertion) : N :=
  match p with
  | AGuard g => guard_bound g
  | ANatural a => term_bound a
  | AAnd p q => N.max (assertion_bound p) (assertion_bound q)
  | ANot p => assertion_bound p
  | AExists x p | AForall x p => N.max (x + 1) (assertion_bound p)
  end.

Fixpoint quantity_bound (f : Quantity) : N :=
  match f with
  | QTerm a | QInverse a => term_bound a
  | QBracket p => assertion_bound p
  | QInfinity => 0
  | QAdd f h | QMul f h | QMonus f h => N.max (quantity_bound f) (quantity_bound h)
  | QSup x f | QInf x f => N.max (x + 1) (quantity_bound f)
  | QSum i last f | QProduct i last f => N.max (i + 1) (N.max (term_bound last) (quantity_bound f))
  end.

(** A test and not a maximum: a kernel runs it along a long program in constant depth. *)
Fixpoint program_below (n : N) (c : Program) : bool :=
  match c with
  | PSkip => true
  | PAssign x a => (x <? n) && (term_bound a <=? n)
  | PTick a => term_bound a <=? n
  | PSeq c e | PChoice _ _ c e => program_below n c && program_below n e
  | PIf g c e => (guard_bound g <=? n) && (program_below n c && program_below n e)
  | PWhile g c => (guard_bound g <=? n) && program_below n c
  end.

(** * Free variables *)

Fixpoint in_term (x : Var) (a : Term) : bool :=
  match a with
  | TNum _ _ => false
  | TVar y => x =? y
  | TAdd a b | TMul a b | TMonus a b => in_term x a || in_term x b
  end.

Fixpoint in_guard (x : Var) (g : Guard) : bool :=
  match g with
  | GLt a b => in_term x a || in_term x b
  | GAnd g h => in_guard x g || in_guard x h
  | GNot g => in_guard x g
  end.

Fixpoint free_in_formula (x : Var) (p : Formula) : bool :=
  match p with
  | FGuard g => in_guard x g
  | FAnd p q => free_in_formula x p || free_in_formula x q
  | FNot p => free_in_formula x p
  | FExists y p | FForall y p => negb (x =? y) && free_in_formula x p
  end.

Fixpoint free_in_exp (x : Var) (f : Exp) : bool :=
  match f with
  | ETerm a => in_term x a
  | EGuard g f => in_guard x g || free_in_exp x f
  | EAdd f h => free_in_exp x f || free_in_exp x h
  | EScale a f => in_term x a || free_in_exp x f
  | ESup y f | EInf y f => negb (x =? y) && free_in_exp x f
  end.

(** * The variables that a program assigns *)

Fixpoint assigns_only (xs : list Var) (c : Program) : bool :=
  match c with
  | PSkip | PTick _ => true
  | PAssign x _ => existsb (N.eqb x) xs
  | PSeq c e | PChoice _ _ c e | PIf _ c e => assigns_only xs c && assigns_only xs e
  | PWhile _ c => assigns_only xs c
  end.

(** [xs] increases strictly, from [low] on, and stays below [high]. *)
Fixpoint sorted_within (low : N) (xs : list Var) (high : N) : bool :=
  match xs with
  | nil => low <=? high
  | x :: xs => (low <=? x) && sorted_within (x + 1) xs high
  end.
