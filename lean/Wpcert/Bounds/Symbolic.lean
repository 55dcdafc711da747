import Wpcert.Spec
import Wpcert.Bounds.Linear

/-! Evaluating syntax on a symbolic state. `none` means that the facts do not
settle the result, or that it is not linear. -/

namespace Wpcert

noncomputable section

/-- The variables whose values are known, as forms over the parameters. -/
abbrev Store : Type := List (Var × Linear)

def fetch (store : Store) (x : Var) : Option Linear :=
  store.rec none fun entry _ rest => Bool.rec rest (some entry.2) (Nat.beq x entry.1)

def forget (store : Store) (x : Var) : Store :=
  store.rec [] fun entry _ rest => Bool.rec (entry :: rest) rest (Nat.beq entry.1 x)

/-- A form, or infinity. -/
inductive Amount where
  | Bounded (l : Linear)
  | Unbounded
export Amount (Bounded Unbounded)

def amount_add : Amount → Amount → Amount
  | Bounded l, Bounded m => Bounded (ladd l m)
  | _, _ => Unbounded

def amount_scale (q : Ratio) (u : Amount) : Amount :=
  pick (qzero q) (Bounded lzero) <|
    match u with | Bounded l => Bounded (lscale q l) | Unbounded => Unbounded

def surely_zero : Option Amount → Bool
  | some (Bounded l) => (qzero l.offset).and' (is_constant l)
  | _ => false

variable (kinds : List Bool) (facts : List Constraint) (store : Store)

def lmonus (l m : Linear) : Option Linear :=
  pick (evidently_le facts m l) (some (lsub l m)) <| pick (evidently_le facts l m) (some lzero) none

def lift2 {A B : Type} (op : A → A → Option B) (u v : Option A) : Option B :=
  u.rec none fun l => v.rec none fun m => op l m

def term_form (a : Term) : Option Linear :=
  a.rec (TNum := fun n d => some (constant (ratio n d)))
    (TVar := fetch store)
    (TAdd := fun _ _ => lift2 fun l m => some (ladd l m))
    (TMul := fun _ _ => lift2 lmul)
    (TMonus := fun _ _ => lift2 (lmonus facts))

/-- A conjunction is false as soon as either side is. -/
def both (left right : Option Bool) : Option Bool :=
  match left with
  | some false => some false
  | _ => match right with | some true => left | other => other

def guard_truth (g : Guard) : Option Bool :=
  g.rec
    (GLt := fun a b => lift2 (fun l m => settle facts (Sign true (lsub m l)))
      (term_form facts store a) (term_form facts store b))
    (GAnd := fun _ _ => both)
    (GNot := fun _ => Option.map not)

def assertion_truth : Assertion → Option Bool
  | AGuard g => guard_truth facts store g
  | ANatural a => (term_form facts store a).bind fun l =>
    pick (integral kinds l) (some true) <|
    pick (slopes_integral kinds l.slopes && fractional l.offset) (some false) none
  | AAnd p q => both (assertion_truth p) (assertion_truth q)
  | ANot p => (assertion_truth p).map not
  | AExists .. | AForall .. => none

def times_infinity (l : Linear) : Option Amount :=
  (settle facts (Sign true l)).map fun positive => pick positive Unbounded (Bounded lzero)

def amount_mul : Amount → Amount → Option Amount
  | Bounded l, Bounded m => (lmul l m).map Bounded
  | Bounded l, Unbounded | Unbounded, Bounded l => times_infinity facts l
  | Unbounded, Unbounded => some Unbounded

def amount_monus : Amount → Amount → Option Amount
  | Bounded l, Bounded m => (lmonus facts l m).map Bounded
  | Unbounded, Bounded _ => some Unbounded
  | _, Unbounded => some (Bounded lzero)

def quantity_amount : Quantity → Option Amount
  | QTerm a => (term_form facts store a).map Bounded
  | QBracket p => (assertion_truth kinds facts store p).map fun truth => Bounded (pick truth lone lzero)
  | QInfinity => some Unbounded
  | QInverse a => (term_form facts store a).bind fun l =>
    pick (is_constant l) (some (Bounded (constant (qinverse l.offset)))) none
  | QAdd f h => lift2 (fun u v => some (amount_add u v)) (quantity_amount f) (quantity_amount h)
  | QMul f h =>
    let u := quantity_amount f
    let v := quantity_amount h
    pick (surely_zero u) u <| pick (surely_zero v) v <| lift2 (amount_mul facts) u v
  | QMonus f h => lift2 (amount_monus facts) (quantity_amount f) (quantity_amount h)
  | QSup .. | QInf .. | QSum .. | QProduct .. => none

end

end Wpcert
