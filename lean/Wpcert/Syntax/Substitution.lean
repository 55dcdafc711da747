import Wpcert.Syntax.Variables

/-! Substitution that avoids capture. -/

namespace Wpcert

abbrev Replacement : Type := Nat → Term

def replacing (m : Replacement) (x : Nat) (a : Term) : Replacement :=
  fun y => if y = x then a else m y

def replace_term (m : Replacement) : Term → Term
  | TNum n d => TNum n d
  | TVar x => m x
  | TAdd a b => TAdd (replace_term m a) (replace_term m b)
  | TMul a b => TMul (replace_term m a) (replace_term m b)
  | TMonus a b => TMonus (replace_term m a) (replace_term m b)

def replace_guard (m : Replacement) : Guard → Guard
  | GLt a b => GLt (replace_term m a) (replace_term m b)
  | GAnd g h => GAnd (replace_guard m g) (replace_guard m h)
  | GNot g => GNot (replace_guard m g)

/-- Each bound variable `x` becomes `rename x`. -/
def replace_exp (rename : Nat → Nat) (m : Replacement) : Exp → Exp
  | ETerm a => ETerm (replace_term m a)
  | EGuard g f => EGuard (replace_guard m g) (replace_exp rename m f)
  | EAdd f h => EAdd (replace_exp rename m f) (replace_exp rename m h)
  | EScale a f => EScale (replace_term m a) (replace_exp rename m f)
  | ESup x f => ESup (rename x) (replace_exp rename (replacing m x (TVar (rename x))) f)
  | EInf x f => EInf (rename x) (replace_exp rename (replacing m x (TVar (rename x))) f)

/-- Moves the variables of `a` up by `n` and leaves the others. -/
def avoiding (a : Term) (n x : Nat) : Nat := if in_term x a then n + x else x

/-- `f` with `a` for the free occurrences of `x`. -/
def substitute (x : Nat) (a : Term) (f : Exp) : Exp :=
  replace_exp (avoiding a (max (exp_bound f) (term_bound a))) (replacing TVar x a) f

end Wpcert
