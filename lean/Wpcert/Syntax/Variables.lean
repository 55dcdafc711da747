import Wpcert.Syntax.Formula

/-! Which variables a piece of syntax mentions.

A bound is a number above every variable, free or not, so that all
variables from the bound upwards are fresh. -/

namespace Wpcert

/-! ## Bounds -/

def term_bound : Term → Nat
  | TNum _ _ => 0
  | TVar x => x + 1
  | TAdd a b | TMul a b | TMonus a b => max (term_bound a) (term_bound b)

def guard_bound : Guard → Nat
  | GLt a b => max (term_bound a) (term_bound b)
  | GAnd g h => max (guard_bound g) (guard_bound h)
  | GNot g => guard_bound g

def formula_bound : Formula → Nat
  | FGuard g => guard_bound g
  | FAnd p q => max (formula_bound p) (formula_bound q)
  | FNot p => formula_bound p
  | FExists x p | FForall x p => max (x + 1) (formula_bound p)

def exp_bound : Exp → Nat
  | ETerm a => term_bound a
  | EGuard g f => max (guard_bound g) (exp_bound f)
  | EAdd f h => max (exp_bound f) (exp_bound h)
  | EScale a f => max (term_bound a) (exp_bound f)
  | ESup x f | EInf x f => max (x + 1) (exp_bound f)

def assertion_bound : Assertion → Nat
  | AGuard g => guard_bound g
  | ANatural a => term_bound a
  | AAnd p q => max (assertion_bound p) (assertion_bound q)
  | ANot p => assertion_bound p
  | AExists x p | AForall x p => max (x + 1) (assertion_bound p)

def quantity_bound : Quantity → Nat
  | QTerm a | QInverse a => term_bound a
  | QBracket p => assertion_bound p
  | QInfinity => 0
  | QAdd f h | QMul f h | QMonus f h => max (quantity_bound f) (quantity_bound h)
  | QSup x f | QInf x f => max (x + 1) (quantity_bound f)
  | QSum i last f | QProduct i last f => max (i + 1) (max (term_bound last) (quantity_bound f))

/-- A test and not a maximum: a kernel runs it along a long program in constant depth. -/
def program_below (n : Nat) : Program → Bool
  | PSkip => true
  | PAssign x a => Nat.blt x n && Nat.ble (term_bound a) n
  | PTick a => Nat.ble (term_bound a) n
  | PSeq c e | PChoice _ _ c e => program_below n c && program_below n e
  | PIf g c e => Nat.ble (guard_bound g) n && (program_below n c && program_below n e)
  | PWhile g c => Nat.ble (guard_bound g) n && program_below n c

/-! ## Free variables -/

def in_term (x : Nat) : Term → Bool
  | TNum _ _ => false
  | TVar y => Nat.beq x y
  | TAdd a b | TMul a b | TMonus a b => in_term x a || in_term x b

def in_guard (x : Nat) : Guard → Bool
  | GLt a b => in_term x a || in_term x b
  | GAnd g h => in_guard x g || in_guard x h
  | GNot g => in_guard x g

def free_in_formula (x : Nat) : Formula → Bool
  | FGuard g => in_guard x g
  | FAnd p q => free_in_formula x p || free_in_formula x q
  | FNot p => free_in_formula x p
  | FExists y p | FForall y p => x != y && free_in_formula x p

def free_in_exp (x : Nat) : Exp → Bool
  | ETerm a => in_term x a
  | EGuard g f => in_guard x g || free_in_exp x f
  | EAdd f h => free_in_exp x f || free_in_exp x h
  | EScale a f => in_term x a || free_in_exp x f
  | ESup y f | EInf y f => x != y && free_in_exp x f

/-! ## The variables that a program assigns -/

def assigns_only (xs : List Nat) : Program → Bool
  | PSkip | PTick _ => true
  | PAssign x _ => xs.any (Nat.beq x)
  | PSeq c e | PChoice _ _ c e | PIf _ c e => assigns_only xs c && assigns_only xs e
  | PWhile _ c => assigns_only xs c

/-- `xs` increases strictly, from `low` on, and stays below `high`. -/
def sorted_within (low : Nat) (xs : List Nat) (high : Nat) : Bool :=
  match xs with
  | [] => Nat.ble low high
  | x :: xs => Nat.ble low x && sorted_within (x + 1) xs high

end Wpcert
