import Wpcert.Bounds.Ratio

/-! Linear forms and constraints over numbered non-negative parameters. -/

namespace Wpcert

noncomputable section

/-- `offset + slope_0 * parameter_0 + ...`; missing slopes are 0. -/
structure Linear where
  Form ::
  offset : Ratio
  slopes : List Ratio
export Linear (Form)

def constant (q : Ratio) : Linear := Form q []
def lzero : Linear := Form .Nought []
def lone : Linear := Form qone []
def is_constant (l : Linear) : Bool := every qzero l.slopes

def slopes_add (u : List Ratio) : List Ratio → List Ratio :=
  u.rec (fun v => v) fun p u rest v => v.rec (p :: u) fun q v _ => qadd p q :: rest v

def ladd (l m : Linear) : Linear := Form (qadd l.offset m.offset) (slopes_add l.slopes m.slopes)
def lscale (q : Ratio) (l : Linear) : Linear := Form (qmul q l.offset) (map_each (qmul q) l.slopes)
def lneg (l : Linear) : Linear := Form (qneg l.offset) (map_each qneg l.slopes)
def lsub (l m : Linear) : Linear := ladd l (lneg m)

def lmul (l m : Linear) : Option Linear :=
  pick (is_constant l) (some (lscale l.offset m)) <|
  pick (is_constant m) (some (lscale m.offset l)) none

def slopes_apply (u : List Ratio) : List Linear → Linear :=
  u.rec (fun _ => lzero) fun p _ rest arguments => arguments.rec lzero fun a arguments _ =>
    pick (qzero p) (rest arguments) (ladd (lscale p a) (rest arguments))

/-- Replaces the parameters by `arguments`; those without one are 0. -/
def instantiate (arguments : List Linear) (l : Linear) : Linear :=
  l.slopes.rec l fun _ _ _ => ladd (constant l.offset) (slopes_apply l.slopes arguments)

/-- `kinds` says which parameters are natural numbers. -/
def slopes_integral (kinds : List Bool) : List Ratio → Bool :=
  kinds.rec (every qzero) fun natural _ rest u => u.rec true fun p u _ =>
    Bool.rec false (rest u) (pick natural (qinteger p) (qzero p))

def integral (kinds : List Bool) (l : Linear) : Bool :=
  (qinteger l.offset).and' (slopes_integral kinds l.slopes)

/-- `0 < form` if `strict`, else `0 ≤ form`. -/
structure Constraint where
  Sign ::
  strict : Bool
  form : Linear
export Constraint (Sign)

def negate (c : Constraint) : Constraint := Sign c.strict.not' (lneg c.form)

def round_offset (strict : Bool) (q : Ratio) : Ratio :=
  pick (qinteger q) (pick strict (qadd q (qneg qone)) q) (qfloor q)

/-- The integer cut: where the variable part is an integer, round the offset. -/
def tighten (kinds : List Bool) (c : Constraint) : Constraint :=
  pick (slopes_integral kinds c.form.slopes)
    (Sign false (Form (round_offset c.strict c.form.offset) c.form.slopes)) c

def slopes_below (u : List Ratio) : List Ratio → Bool :=
  u.rec (every qnonneg) fun p _ rest v =>
    v.rec (Bool.rec false (rest []) (qle p .Nought)) fun q v _ => Bool.rec false (rest v) (qle p q)

/-- `goal` follows from `fact` because no parameter is negative. -/
def implied (goal fact : Constraint) : Bool :=
  (slopes_below fact.form.slopes goal.form.slopes).and' <|
    pick (goal.strict.and' fact.strict.not') (qle goal.form.offset fact.form.offset).not'
      (qle fact.form.offset goal.form.offset)

def no_fact : Constraint := Sign false lzero

/-- The checker never searches: the evidence derives a fact for each goal. -/
def evident (facts : List Constraint) (goal : Constraint) : Bool :=
  (implied goal no_fact).or' <| pick (is_constant goal.form) false <|
    facts.rec false fun fact _ rest => Bool.rec rest true (implied goal fact)

/-- The first test only saves the subtraction. -/
def evidently_le (facts : List Constraint) (l m : Linear) : Bool :=
  Bool.rec (evident facts (Sign false (lsub m l))) true
    (Bool.rec false (qle l.offset m.offset) (slopes_below l.slopes m.slopes))

def settle (facts : List Constraint) (c : Constraint) : Option Bool :=
  pick (evident facts c) (some true) <| pick (evident facts (negate c)) (some false) none

def nth_fact (facts : List Constraint) : Nat → Constraint :=
  facts.rec (fun _ => no_fact) fun c _ rest i => Bool.rec (rest (i.sub (nat_lit 1))) c (i.beq (nat_lit 0))

/-- A Farkas combination of facts, given by position; other than positive multipliers are ignored. -/
def farkas (facts : List Constraint) (multipliers : List (Nat × Ratio)) : Constraint :=
  multipliers.rec no_fact fun entry _ sum =>
    let c := nth_fact facts entry.1
    pick (qle entry.2 .Nought) sum (Sign (c.strict.or' sum.strict) (ladd (lscale entry.2 c.form) sum.form))

def contradictory (c : Constraint) : Bool := implied (negate c) no_fact

end

end Wpcert
