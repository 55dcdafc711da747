import Wpcert.Construction.LoopFree
import Wpcert.Derivation.Polynomial

/-! A test that two small expectations are equal, so that a result can be shown in any tidy form.

Their difference is collected as a sum of guarded polynomials. What does not
cancel is split by cases on one comparison after another. So the test knows
the laws of rings and of propositional logic, and decides a comparison when the
signs of the coefficients do: its own, or those of its sum or difference with
a comparison that is assumed. -/

namespace Wpcert

/-! ## Guards in normal form -/

def same_guard (g h : Guard) : Bool :=
  match g, h with
  | GLt a1 a2, GLt b1 b2 => same_term a1 b1 && same_term a2 b2
  | GAnd g1 g2, GAnd h1 h2 => same_guard g1 h1 && same_guard g2 h2
  | GNot g, GNot h => same_guard g h
  | _, _ => false
termination_by structural g

def negation : Guard → Guard
  | GNot h => h
  | g => GNot g

def conjunction (g h : Guard) : Guard :=
  bif same_guard g GTrue then h
  else bif same_guard h GTrue then g
  else bif same_guard g GFalse || same_guard h GFalse then GFalse
  else GAnd g h

def has_constant : Term → Bool
  | TAdd (TMul (TNum n d) m) _ => Nat.blt 0 n && Nat.blt 0 d && same_term m TOne
  | _ => false

/-- The guard `p < 0`. -/
def below_zero (p : Polynomial) : Guard :=
  let left := positive_part p; let right := negative_part p
  bif same_term right TZero then GFalse
  else bif same_term left TZero && has_constant right then GTrue
  else GLt left right

/-- Replaces each comparison, and drops the constants that arise. -/
def map_comparisons (image : Term → Term → Guard) : Guard → Guard
  | GLt a b => image a b
  | GAnd g h => conjunction (map_comparisons image g) (map_comparisons image h)
  | GNot g => negation (map_comparisons image g)

def normal_guard : Guard → Guard :=
  map_comparisons fun a b => below_zero (polynomial_difference (polynomial_of a) (polynomial_of b))

/-- Whether the signs of the coefficients show that `a < b` is always `truth`. -/
def always_less (a b : Term) (truth : Guard) : Bool := same_guard (normal_guard (GLt a b)) truth

/-- The comparison `a < b`, decided if that follows from `c < d` being `truth`. -/
def in_case (c d : Term) (truth : Guard) (a b : Term) : Guard :=
  bif same_guard truth GTrue then
    bif always_less (TAdd b c) (TAdd a d) GFalse then GTrue
    else bif always_less (TAdd a c) (TAdd b d) GFalse then GFalse
    else GLt a b
  else bif same_guard truth GFalse then
    bif always_less (TAdd a d) (TAdd b c) GFalse then GFalse
    else bif always_less (TAdd a c) (TAdd b d) GTrue then GTrue
    else GLt a b
  else GLt a b

def assuming (atom truth : Guard) : Guard → Guard :=
  map_comparisons fun a b =>
    bif same_guard (GLt a b) atom then truth
    else match atom with | GLt c d => in_case c d truth a b | _ => GLt a b

def has_conjunct (g h : Guard) : Bool :=
  match g with
  | GAnd g1 g2 => has_conjunct g1 h || has_conjunct g2 h
  | g => same_guard g h

def has_conjuncts (g : Guard) : Guard → Bool
  | GAnd h1 h2 => has_conjuncts g h1 && has_conjuncts g h2
  | h => has_conjunct g h

/-! ## Sums of guarded polynomials -/

abbrev GuardedSum : Type := List (Guard × Polynomial)

def cons_summand (g : Guard) (p : Polynomial) (rest : GuardedSum) : GuardedSum :=
  bif p.isEmpty || same_guard g GFalse then rest else (g, p) :: rest

def add_summand (g : Guard) (p : Polynomial) : GuardedSum → GuardedSum
  | [] => cons_summand g p []
  | (h, q) :: rest =>
    bif has_conjuncts g h && has_conjuncts h g then cons_summand h (polynomial_sum p q) rest
    else (h, q) :: add_summand g p rest

/-- Adds `g` * `p` * `f` to `sum`, for a quantifier-free `f`. -/
def add_exp (g : Guard) (p : Polynomial) (f : Exp) (sum : GuardedSum) : GuardedSum :=
  match f with
  | ETerm a => add_summand g (polynomial_product p (polynomial_of a)) sum
  | EGuard h f => add_exp (conjunction g (normal_guard h)) p f sum
  | EAdd f h => add_exp g p f (add_exp g p h sum)
  | EScale a f => add_exp g (polynomial_product p (polynomial_of a)) f sum
  | ESup _ _ | EInf _ _ => sum

def summands_assuming (atom truth : Guard) : GuardedSum → GuardedSum
  | [] => []
  | (g, p) :: rest => add_summand (assuming atom truth g) p (summands_assuming atom truth rest)

def first_comparison : Guard → Guard
  | GLt a b => GLt a b
  | GAnd g _ | GNot g => first_comparison g

def next_comparison : GuardedSum → Option Guard
  | [] => none
  | (g, _) :: rest => bif same_guard g GTrue then next_comparison rest else some (first_comparison g)

/-- The sum is 0 in every state, by at most `depth` nested case splits. -/
def cancels (depth : Nat) (sum : GuardedSum) : Bool :=
  match depth with
  | 0 => sum.isEmpty
  | depth + 1 =>
    match next_comparison sum with
    | none => sum.isEmpty
    | some atom =>
      cancels depth (summands_assuming atom GTrue sum)
        && cancels depth (summands_assuming atom GFalse sum)

def split_depth : Nat := 64

def same_quantifier_free (f h : Exp) : Bool :=
  cancels split_depth (add_exp GTrue [(TOne, 1)] f (add_exp GTrue [(TOne, -1)] h []))

/-- Around a quantifier, the two sides must have the same shape. -/
def same_value (f h : Exp) : Bool :=
  bif quantifier_free f && quantifier_free h then same_quantifier_free f h
  else match f, h with
    | EGuard g1 f, EGuard g2 h =>
      same_quantifier_free (EGuard g1 (ETerm TOne)) (EGuard g2 (ETerm TOne)) && same_value f h
    | EAdd f1 f2, EAdd h1 h2 => same_value f1 h1 && same_value f2 h2
    | EScale a f, EScale b h => same_quantifier_free (ETerm a) (ETerm b) && same_value f h
    | ESup x f, ESup y h | EInf x f, EInf y h => Nat.beq x y && same_value f h
    | _, _ => false
termination_by structural f

end Wpcert
