import Wpcert.Derivation.Simplify

/-! The test of a simplification: two sums are equal if each supremum or infimum in
them has the same factor in both, and what remains is equal too. -/

namespace Wpcert

/-- Replaces the terms, and the outermost suprema and infima, that `f` is a sum of. -/
def map_summands (image : Exp → Exp) : Exp → Exp
  | EGuard g f => EGuard g (map_summands image f)
  | EAdd f h => EAdd (map_summands image f) (map_summands image h)
  | EScale a f => EScale a (map_summands image f)
  | f => image f

def factor_of (part : Exp) : Exp → Exp :=
  map_summands fun f => ETerm (bif same_value part f then TOne else TZero)

def without_part (part : Exp) : Exp → Exp :=
  map_summands fun f => bif same_value part f then ETerm TZero else f

def first_quantified : Exp → Option Exp
  | ETerm _ => none
  | EGuard _ f | EScale _ f => first_quantified f
  | EAdd f h => (first_quantified f).or (first_quantified h)
  | f => some f

/-- Takes out at most `count` different suprema and infima. -/
def same_collected (count : Nat) (f h : Exp) : Bool :=
  match count, first_quantified (EAdd f h) with
  | count + 1, some part =>
    same_value (factor_of part f) (factor_of part h)
      && same_collected count (without_part part f) (without_part part h)
  | _, _ => same_value f h
termination_by structural count

def simplifies : Exp → Exp → Bool := same_collected 256

end Wpcert
