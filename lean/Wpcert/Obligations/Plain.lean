import Wpcert.Bounds.Equality
import Wpcert.Obligations.Premise
import Wpcert.Obligations.Extended

/-! A premise in plain arithmetic.

These functions are run by conversion, on the variables of the obligation, so
their result is the very proposition that the user reads. -/

namespace Wpcert

noncomputable section

abbrev Numbers : Type := Var → Rat

def renumber (v : Numbers) (x : Var) (q : Rat) : Numbers := fun y => cond (Nat.beq y x) q (v y)

def plain_term (a : Term) (v : Numbers) : Rat :=
  match a with
  | TNum n d => plain_numeral n d
  | TVar x => v x
  | TAdd a b => plain_term a v + plain_term b v
  | TMul a b => plain_term a v * plain_term b v
  | TMonus a b => clip (plain_term a v - plain_term b v)

/-- The two sides, if `GAnd g h` spells an equation. -/
def equation_sides : Guard → Guard → Option (Term × Term)
  | GNot (GLt b a), GNot (GLt a' b') => if term_same a a' && term_same b b' then some (a, b) else none
  | _, _ => none

/-- That the guard has this outcome, with negations pushed inwards. -/
def plain_guard (outcome : Bool) (g : Guard) (v : Numbers) : Prop :=
  match g with
  | GLt a b => cond outcome (plain_term a v < plain_term b v) (plain_term b v ≤ plain_term a v)
  | GNot g => plain_guard (!outcome) g v
  | GAnd g h =>
    match equation_sides g h, outcome with
    | some (a, b), true => plain_term a v = plain_term b v
    | some (a, b), false => ¬ plain_term a v = plain_term b v
    | none, true => plain_guard true g v ∧ plain_guard true h v
    | none, false => plain_guard false g v ∨ plain_guard false h v

def plain_assertion (p : Assertion) (v : Numbers) : Prop :=
  match p with
  | AGuard g => plain_guard true g v
  | ANatural a => is_natural (plain_term a v)
  | AAnd p q => plain_assertion p v ∧ plain_assertion q v
  | ANot p => ¬ plain_assertion p v
  | _ => False

def extended_term (a : Term) (v : Numbers) : Extended :=
  match a with | TNum n d => extended_numeral n d | _ => extended Never (plain_term a v)

def plain_quantity (f : Quantity) (v : Numbers) : Extended :=
  match f with
  | QTerm a => extended_term a v
  | QBracket p => extended_bracket (plain_assertion p v)
  | QInverse a => extended Never (1 / plain_term a v)
  | QAdd f h => extended_add (plain_quantity f v) (plain_quantity h v)
  | QMul f h => extended_mul (plain_quantity f v) (plain_quantity h v)
  | QMonus f h => extended_monus (plain_quantity f v) (plain_quantity h v)
  | _ => extended Surely 0

def extended_mix (n d : Nat) (a b : Extended) : Extended :=
  extended_add (extended_mul (extended_numeral n d) a) (extended_mul (extended_numeral (d - n) d) b)

def plain_run (k : Calculus) (c : Program) (post : Numbers → Extended) (v : Numbers) : Extended :=
  match c with
  | PAssign x a => post (renumber v x (plain_term a v))
  | PTick a => match k with | ERT => extended_add (extended_term a v) (post v) | _ => post v
  | PSeq c e => plain_run k c (plain_run k e post) v
  | PChoice n d c e => extended_mix n d (plain_run k c post v) (plain_run k e post v)
  | PIf g c e => extended_branch (plain_guard true g v) (plain_run k c post v) (plain_run k e post v)
  | _ => post v

def plain_stage (stage : Stage) (index : Rat) : Rat :=
  match stage with | FirstStage => 0 | ThisStage => index | NextStage => index + 1

def plain_estimate (e : Estimate) (index : Rat) (v : Numbers) : Extended :=
  match e with
  | Given f => plain_quantity f v
  | Staged x stage f => plain_quantity f (renumber v x (plain_stage stage index))
  | Before k c e => plain_run k c (plain_estimate e index) v
  | Rise c e =>
    plain_run WP c (fun w => extended_monus (plain_estimate e index w) (plain_estimate e index v)) v
  | Depending g e h =>
    extended_branch (plain_guard true g v) (plain_estimate e index v) (plain_estimate h index v)
  | Mixed n d e h => extended_mix n d (plain_estimate e index v) (plain_estimate h index v)
  | Added e h => extended_add (plain_estimate e index v) (plain_estimate h index v)
  | Least e h => extended_min (plain_estimate e index v) (plain_estimate h index v)
  | Greatest e h => extended_max (plain_estimate e index v) (plain_estimate h index v)

def assertion_same (p q : Assertion) : Bool :=
  match p with
  | AGuard g => match q with | AGuard h => guard_same g h | _ => false
  | ANatural a => match q with | ANatural b => term_same a b | _ => false
  | AAnd p1 p2 => match q with | AAnd q1 q2 => assertion_same p1 q1 && assertion_same p2 q2 | _ => false
  | ANot p => match q with | ANot q => assertion_same p q | _ => false
  | AExists x p => match q with | AExists y q => Nat.beq x y && assertion_same p q | _ => false
  | AForall x p => match q with | AForall y q => Nat.beq x y && assertion_same p q | _ => false

def quantity_same (f h : Quantity) : Bool :=
  match f with
  | QTerm a => match h with | QTerm b => term_same a b | _ => false
  | QInverse a => match h with | QInverse b => term_same a b | _ => false
  | QBracket p => match h with | QBracket q => assertion_same p q | _ => false
  | QInfinity => match h with | QInfinity => true | _ => false
  | QAdd f1 f2 => match h with | QAdd h1 h2 => quantity_same f1 h1 && quantity_same f2 h2 | _ => false
  | QMul f1 f2 => match h with | QMul h1 h2 => quantity_same f1 h1 && quantity_same f2 h2 | _ => false
  | QMonus f1 f2 => match h with | QMonus h1 h2 => quantity_same f1 h1 && quantity_same f2 h2 | _ => false
  | QSup x f => match h with | QSup y h => Nat.beq x y && quantity_same f h | _ => false
  | QInf x f => match h with | QInf y h => Nat.beq x y && quantity_same f h | _ => false
  | QSum x a f => match h with | QSum y b h => Nat.beq x y && term_same a b && quantity_same f h | _ => false
  | QProduct x a f =>
    match h with | QProduct y b h => Nat.beq x y && term_same a b && quantity_same f h | _ => false

def given_same : Estimate → Estimate → Bool
  | Given f, Given g => quantity_same f g
  | _, _ => false

def plain_premise (p : Premise) (index : Rat) (v : Numbers) : Truth :=
  match p with
  | NoMore e h =>
    cond (given_same e h) Surely (extended_le (plain_estimate e index v) (plain_estimate h index v))
  | Approached e h =>
    Whenever (∀ r : Rat, extended_exceeds (plain_estimate e index v) r →
      ∃ n : Rat, is_natural n ∧ extended_exceeds (plain_estimate h n v) r)
  | Limited e => truth_not (unbounded (plain_estimate e index v))
  | Provided g p =>
    cond (guard_same g GTrue) (plain_premise p index v)
      (truth_implies (Whenever (plain_guard true g v)) (plain_premise p index v))
  | Jointly p q => truth_and (plain_premise p index v) (plain_premise q index v)

/-! ## What can be put so: no binders, no loops, and no probability above 1 -/

def is_plain_assertion : Assertion → Bool
  | AGuard _ | ANatural _ => true
  | AAnd p q => is_plain_assertion p && is_plain_assertion q
  | ANot p => is_plain_assertion p
  | _ => false

def is_plain_quantity : Quantity → Bool
  | QTerm _ | QInfinity | QInverse _ => true
  | QBracket p => is_plain_assertion p
  | QAdd f h | QMul f h | QMonus f h => is_plain_quantity f && is_plain_quantity h
  | _ => false

def is_probability (n d : Nat) : Bool := n.ble d && Nat.ble 1 d

def is_plain_program : Program → Bool
  | PSkip | PAssign _ _ | PTick _ => true
  | PSeq c e | PIf _ c e => is_plain_program c && is_plain_program e
  | PChoice n d c e => is_probability n d && (is_plain_program c && is_plain_program e)
  | PWhile _ _ => false

def is_plain_estimate : Estimate → Bool
  | Given f | Staged _ _ f => is_plain_quantity f
  | Before _ c e | Rise c e => is_plain_program c && is_plain_estimate e
  | Mixed n d e h => is_probability n d && (is_plain_estimate e && is_plain_estimate h)
  | Depending _ e h | Added e h | Least e h | Greatest e h => is_plain_estimate e && is_plain_estimate h

def is_plain_premise : Premise → Bool
  | NoMore e h => given_same e h || is_plain_estimate e && is_plain_estimate h
  | Approached e h => is_plain_estimate e && is_plain_estimate h
  | Limited e => is_plain_estimate e
  | Provided _ p => is_plain_premise p
  | Jointly p q => is_plain_premise p && is_plain_premise q

end

end Wpcert
