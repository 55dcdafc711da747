import Wpcert.Syntax.Formula

/-! A normal form for terms: polynomials with signed coefficients, whose atoms
are variables and truncated differences in normal form. -/

namespace Wpcert

def term_rank : Term → Nat
  | TNum _ _ => 0 | TVar _ => 1 | TAdd _ _ => 2 | TMul _ _ => 3 | TMonus _ _ => 4

def term_order (a b : Term) : Ordering :=
  match a, b with
  | TNum n d, TNum m e => (compare n m).then (compare d e)
  | TVar x, TVar y => compare x y
  | TAdd a1 a2, TAdd b1 b2 | TMul a1 a2, TMul b1 b2 | TMonus a1 a2, TMonus b1 b2 =>
    (term_order a1 b1).then (term_order a2 b2)
  | a, b => bif Nat.blt (term_rank a) (term_rank b) then .lt else .gt
termination_by structural a

def same_term (a b : Term) : Bool := (term_order a b).isEq

/-- A monomial is a term: its atoms in order, multiplied to the right and ending in 1. -/
def insert_atom (a : Term) : Term → Term
  | TMul b rest =>
    bif (term_order a b).isGT then TMul b (insert_atom a rest) else TMul a (TMul b rest)
  | m => TMul a m

def monomial_product (m n : Term) : Term :=
  match m with
  | TMul a rest => insert_atom a (monomial_product rest n)
  | m => bif same_term m TOne then n else TMul m n

/-- Monomials in order, so the constant comes first, with coefficients other than 0. -/
abbrev Polynomial : Type := List (Term × Rat)

def cons_monomial (m : Term) (k : Rat) (p : Polynomial) : Polynomial :=
  bif Nat.beq k.num.natAbs 0 then p else (m, k) :: p

def add_monomial (m : Term) (k : Rat) : Polynomial → Polynomial
  | [] => cons_monomial m k []
  | (n, l) :: rest =>
    match term_order m n with
    | .lt => cons_monomial m k ((n, l) :: rest)
    | .eq => cons_monomial n (k + l) rest
    | .gt => (n, l) :: add_monomial m k rest

def polynomial_sum (p q : Polynomial) : Polynomial :=
  match p with
  | [] => q
  | (m, k) :: p => add_monomial m k (polynomial_sum p q)

def polynomial_scale (m : Term) (k : Rat) : Polynomial → Polynomial
  | [] => []
  | (n, l) :: p => add_monomial (monomial_product m n) (k * l) (polynomial_scale m k p)

def polynomial_product (p q : Polynomial) : Polynomial :=
  match p with
  | [] => []
  | (m, k) :: p => polynomial_sum (polynomial_scale m k q) (polynomial_product p q)

def polynomial_opposite : Polynomial → Polynomial
  | [] => []
  | (m, k) :: p => (m, -k) :: polynomial_opposite p

def polynomial_difference (p q : Polynomial) : Polynomial :=
  polynomial_sum p (polynomial_opposite q)

/-- The sum of the monomials with a positive coefficient. -/
def positive_part : Polynomial → Term
  | [] => TZero
  | (m, k) :: p =>
    bif Nat.beq k.num.toNat 0 then positive_part p
    else TAdd (TMul (TNum k.num.toNat k.den) m) (positive_part p)

def negative_part (p : Polynomial) : Term := positive_part (polynomial_opposite p)

def atom_polynomial (a : Term) : Polynomial := [(TMul a TOne, 1)]

/-- `p` truncated at 0. -/
def polynomial_clip (p : Polynomial) : Polynomial :=
  bif same_term (negative_part p) TZero then p
  else bif same_term (positive_part p) TZero then []
  else atom_polynomial (TMonus (positive_part p) (negative_part p))

def polynomial_of : Term → Polynomial
  | TNum n d => cons_monomial TOne (fraction n d) []
  | TVar x => atom_polynomial (TVar x)
  | TAdd a b => polynomial_sum (polynomial_of a) (polynomial_of b)
  | TMul a b => polynomial_product (polynomial_of a) (polynomial_of b)
  | TMonus a b => polynomial_clip (polynomial_difference (polynomial_of a) (polynomial_of b))

end Wpcert
