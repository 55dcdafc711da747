(** A normal form for terms: polynomials with signed coefficients, whose atoms
    are variables and truncated differences in normal form. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula.
Local Open Scope Q_scope.

Definition term_rank (a : Term) : N :=
  match a with TNum _ _ => 0 | TVar _ => 1 | TAdd _ _ => 2 | TMul _ _ => 3 | TMonus _ _ => 4 end.

Fixpoint term_order (a b : Term) : comparison :=
  match a, b with
  | TNum n d, TNum m e => match N.compare n m with Eq => Pos.compare d e | order => order end
  | TVar x, TVar y => N.compare x y
  | TAdd a1 a2, TAdd b1 b2 | TMul a1 a2, TMul b1 b2 | TMonus a1 a2, TMonus b1 b2 =>
      match term_order a1 b1 with Eq => term_order a2 b2 | order => order end
  | _, _ => if N.ltb (term_rank a) (term_rank b) then Lt else Gt
  end.

Definition same_term (a b : Term) : bool := match term_order a b with Eq => true | _ => false end.

(** A monomial is a term: its atoms in order, multiplied to the right and ending in 1. *)
Fixpoint insert_atom (a m : Term) : Term :=
  match m with
  | TMul b rest => match term_order a b with Gt => TMul b (insert_atom a rest) | _ => TMul a m end
  | _ => TMul a m
  end.

Fixpoint monomial_product (m n : Term) : Term :=
  match m with
  | TMul a rest => insert_atom a (monomial_product rest n)
  | _ => if same_term m TOne then n else TMul m n
  end.

(** Monomials in order, so the constant comes first, with coefficients other than 0. *)
Definition Polynomial : Set := list (Term * Q).

Definition cons_monomial (m : Term) (k : Q) (p : Polynomial) : Polynomial :=
  match Qnum k with Z0 => p | _ => (m, k) :: p end.

Fixpoint add_monomial (m : Term) (k : Q) (p : Polynomial) : Polynomial :=
  match p with
  | nil => cons_monomial m k nil
  | (n, l) :: rest =>
      match term_order m n with
      | Lt => cons_monomial m k p
      | Eq => cons_monomial n (Qred (k + l)) rest
      | Gt => (n, l) :: add_monomial m k rest
      end
  end.

Fixpoint polynomial_sum (p q : Polynomial) : Polynomial :=
  match p with nil => q | (m, k) :: p => add_monomial m k (polynomial_sum p q) end.

Fixpoint polynomial_scale (m : Term) (k : Q) (p : Polynomial) : Polynomial :=
  match p with
  | nil => nil
  | (n, l) :: p => add_monomial (monomial_product m n) (Qred (k * l)) (polynomial_scale m k p)
  end.

Fixpoint polynomial_product (p q : Polynomial) : Polynomial :=
  match p with
  | nil => nil
  | (m, k) :: p => polynomial_sum (polynomial_scale m k q) (polynomial_product p q)
  end.

Fixpoint polynomial_opposite (p : Polynomial) : Polynomial :=
  match p with nil => nil | (m, k) :: p => (m, - k) :: polynomial_opposite p end.

Definition polynomial_difference (p q : Polynomial) : Polynomial :=
  polynomial_sum p (polynomial_opposite q).

(** The sum of the monomials with a positive coefficient. *)
Fixpoint positive_part (p : Polynomial) : Term :=
  match p with
  | nil => TZero
  | (m, k) :: p =>
      match Qnum k with
      | Zpos n => TAdd (TMul (TNum (Npos n) (Qden k)) m) (positive_part p)
      | _ => positive_part p
      end
  end.

Definition negative_part (p : Polynomial) : Term := positive_part (polynomial_opposite p).

Definition atom_polynomial (a : Term) : Polynomial := (TMul a TOne, 1) :: nil.

(** [p] truncated at 0. *)
Definition polynomial_clip (p : Polynomial) : Polynomial :=
  if same_term (negative_part p) TZero then p
  else if same_term (positive_part p) TZero then nil
  else atom_polynomial (TMonus (positive_part p) (negative_part p)).

Fixpoint polynomial_of (a : Term) : Polynomial :=
  match a with
  | TNum n d => cons_monomial TOne (Qred (fraction n d)) nil
  | TVar _ => atom_polynomial a
  | TAdd a b => polynomial_sum (polynomial_of a) (polynomial_of b)
  | TMul a b => polynomial_product (polynomial_of a) (polynomial_of b)
  | TMonus a b => polynomial_clip (polynomial_difference (polynomial_of a) (polynomial_of b))
  end.
