import Wpcert.Spec

/-! Notation that lets a statement read like its source.

Each form expands to the specification's constructors, so nothing of this file remains in a
statement. A name `x` stands for `Vars.x`, and `~t` inserts the Lean term `t`. -/

namespace Wpcert

/-! ## Terms, guards, assertions and expectations share one grammar -/

-- This behaviour reserves no word that starts a form; `atomic` makes a new symbol a token anyway.
declare_syntax_cat pgcl_expr (behavior := symbol)

syntax:max ident : pgcl_expr
syntax:max num : pgcl_expr
syntax:max num noWs "/" noWs num : pgcl_expr
syntax:max "(" pgcl_expr ")" : pgcl_expr
syntax:70 pgcl_expr:70 " * " pgcl_expr:71 : pgcl_expr
syntax:65 pgcl_expr:65 " + " pgcl_expr:66 : pgcl_expr
syntax:65 pgcl_expr:65 " - " pgcl_expr:66 : pgcl_expr
syntax:50 pgcl_expr:51 " < " pgcl_expr:51 : pgcl_expr
syntax:50 pgcl_expr:51 " ≤ " pgcl_expr:51 : pgcl_expr
syntax:50 pgcl_expr:51 " = " pgcl_expr:51 : pgcl_expr
syntax:50 pgcl_expr:51 " ≠ " pgcl_expr:51 : pgcl_expr
syntax:max "true" : pgcl_expr
syntax:max "false" : pgcl_expr
syntax:40 "¬ " pgcl_expr:40 : pgcl_expr
syntax:35 pgcl_expr:36 " ∧ " pgcl_expr:35 : pgcl_expr
syntax:30 pgcl_expr:31 " ∨ " pgcl_expr:30 : pgcl_expr

syntax:max (name := Beyond.name) atomic("~") noWs ident : pgcl_expr
syntax:max (name := Beyond.term) "~" noWs "(" term ")" : pgcl_expr
syntax:max (name := Beyond.natural) "nat" noWs "(" pgcl_expr ")" : pgcl_expr
syntax:max (name := Beyond.existential) "∃ " ident ", " pgcl_expr : pgcl_expr
syntax:max (name := Beyond.universal) "∀ " ident ", " pgcl_expr : pgcl_expr
syntax:max (name := Beyond.bracket) "[" pgcl_expr "]" : pgcl_expr
syntax:max (name := Beyond.infinity) atomic("∞") : pgcl_expr
syntax:max (name := Beyond.inverse) pgcl_expr:max "⁻¹" : pgcl_expr
syntax:max (name := Beyond.sup) "sup " ident ", " pgcl_expr : pgcl_expr
syntax:max (name := Beyond.inf) "inf " ident ", " pgcl_expr : pgcl_expr
syntax:max (name := Beyond.sum) "sum" noWs "(" ident ", " pgcl_expr ", " pgcl_expr ")" : pgcl_expr
syntax:max (name := Beyond.prod) "prod" noWs "(" ident ", " pgcl_expr ", " pgcl_expr ")" : pgcl_expr

/-- An arithmetic expression, such as `[term| 2 * x + 1/2]`. -/
syntax "[term| " pgcl_expr "]" : term
/-- A quantifier-free condition, such as `[guard| c = 1 ∧ x < 5]`. -/
syntax "[guard| " pgcl_expr "]" : term
/-- A first-order formula, such as `[assertion| ∃ y, nat(y) ∧ x = 2 * y]`. -/
syntax "[assertion| " pgcl_expr "]" : term
/-- An expectation of a claim, such as `[quantity| x + 2 * [c = 1]]`. -/
syntax "[quantity| " pgcl_expr "]" : term
/-- An expectation in the paper's grammar, such as `[exp| sup y, [y < x] * y]`. -/
syntax "[exp| " pgcl_expr "]" : term

/-- Whether a phrase is a plain term or guard: it has none of the forms named `Beyond`. -/
private def is_plain (phrase : Lean.Syntax) : Bool :=
  (phrase.find? (·.getKind matches .str (.str _ "Beyond") _)).isNone

private def declared (x : Lean.Ident) : Lean.Ident := Lean.mkIdentFrom x (`Vars ++ x.getId)

macro_rules
  | `([term| $x:ident]) => `(Term.TVar $(declared x))
  | `([term| $n:num]) => `(Term.TNum $n 1)
  | `([term| $n:num/$d:num]) => `(Term.TNum $n $d)
  | `([term| $a + $b]) => `(Term.TAdd [term| $a] [term| $b])
  | `([term| $a - $b]) => `(Term.TMonus [term| $a] [term| $b])
  | `([term| $a * $b]) => `(Term.TMul [term| $a] [term| $b])
  | `([term| ($a)]) => `([term| $a])
  | `([term| ~$a:ident]) => pure a
  | `([term| ~($a)]) => pure a

macro_rules
  | `([guard| true]) => `(GTrue)
  | `([guard| false]) => `(GFalse)
  | `([guard| $a < $b]) => `(Guard.GLt [term| $a] [term| $b])
  | `([guard| $a ≤ $b]) => `(GLe [term| $a] [term| $b])
  | `([guard| $a = $b]) => `(GEq [term| $a] [term| $b])
  | `([guard| $a ≠ $b]) => `(Guard.GNot (GEq [term| $a] [term| $b]))
  | `([guard| $g ∧ $h]) => `(Guard.GAnd [guard| $g] [guard| $h])
  | `([guard| $g ∨ $h]) => `(GOr [guard| $g] [guard| $h])
  | `([guard| ¬ $g]) => `(Guard.GNot [guard| $g])
  | `([guard| ($g)]) => `([guard| $g])
  | `([guard| ~$g:ident]) => pure g
  | `([guard| ~($g)]) => pure g

macro_rules
  | `([assertion| $whole]) =>
    if is_plain whole then `(Assertion.AGuard [guard| $whole]) else match whole with
    | `(pgcl_expr| nat($a)) => `(Assertion.ANatural [term| $a])
    | `(pgcl_expr| $p ∧ $q) => `(Assertion.AAnd [assertion| $p] [assertion| $q])
    | `(pgcl_expr| $p ∨ $q) => `(AOr [assertion| $p] [assertion| $q])
    | `(pgcl_expr| ¬ $p) => `(Assertion.ANot [assertion| $p])
    | `(pgcl_expr| ∃ $x, $p) => `(Assertion.AExists $(declared x) [assertion| $p])
    | `(pgcl_expr| ∀ $x, $p) => `(Assertion.AForall $(declared x) [assertion| $p])
    | `(pgcl_expr| ($p)) => `([assertion| $p])
    | `(pgcl_expr| ~$p:ident) => pure p
    | `(pgcl_expr| ~($p)) => pure p
    | _ => `(Assertion.AGuard [guard| $whole])

macro_rules
  | `([quantity| $whole]) =>
    if is_plain whole then `(Quantity.QTerm [term| $whole]) else match whole with
    | `(pgcl_expr| [$p]) => `(Quantity.QBracket [assertion| $p])
    | `(pgcl_expr| ∞) => `(Quantity.QInfinity)
    | `(pgcl_expr| $a⁻¹) => `(Quantity.QInverse [term| $a])
    | `(pgcl_expr| $f + $h) => `(Quantity.QAdd [quantity| $f] [quantity| $h])
    | `(pgcl_expr| $f - $h) => `(Quantity.QMonus [quantity| $f] [quantity| $h])
    | `(pgcl_expr| $f * $h) => `(Quantity.QMul [quantity| $f] [quantity| $h])
    | `(pgcl_expr| sup $x, $f) => `(Quantity.QSup $(declared x) [quantity| $f])
    | `(pgcl_expr| inf $x, $f) => `(Quantity.QInf $(declared x) [quantity| $f])
    | `(pgcl_expr| sum($i, $n, $f)) => `(Quantity.QSum $(declared i) [term| $n] [quantity| $f])
    | `(pgcl_expr| prod($i, $n, $f)) => `(Quantity.QProduct $(declared i) [term| $n] [quantity| $f])
    | `(pgcl_expr| ($f)) => `([quantity| $f])
    | `(pgcl_expr| ~$f:ident) => pure f
    | `(pgcl_expr| ~($f)) => pure f
    | _ => Lean.Macro.throwErrorAt whole "expected an expectation"

macro_rules
  | `([exp| $whole]) =>
    if is_plain whole then `(Exp.ETerm [term| $whole]) else match whole with
    | `(pgcl_expr| [$g] * $f) => `(Exp.EGuard [guard| $g] [exp| $f])
    | `(pgcl_expr| $a * $f) => `(Exp.EScale [term| $a] [exp| $f])
    | `(pgcl_expr| $f + $h) => `(Exp.EAdd [exp| $f] [exp| $h])
    | `(pgcl_expr| sup $x, $f) => `(Exp.ESup $(declared x) [exp| $f])
    | `(pgcl_expr| inf $x, $f) => `(Exp.EInf $(declared x) [exp| $f])
    | `(pgcl_expr| ($f)) => `([exp| $f])
    | `(pgcl_expr| ~$f:ident) => pure f
    | `(pgcl_expr| ~($f)) => pure f
    | _ => Lean.Macro.throwErrorAt whole "expected an expectation in the paper's grammar"

/-! ## Programs -/

declare_syntax_cat pgcl (behavior := symbol)

syntax:max "skip" : pgcl
syntax:max ident " := " pgcl_expr : pgcl
syntax:max "tick" noWs "(" pgcl_expr ")" : pgcl
syntax:max "{ " pgcl " }" " [" num "/" num "] " "{ " pgcl " }" : pgcl
syntax:max "if " "(" pgcl_expr ")" " { " pgcl " }" " else " "{ " pgcl " }" : pgcl
syntax:max "while " "(" pgcl_expr ")" " { " pgcl " }" : pgcl
syntax:max "(" pgcl ")" : pgcl
syntax:max "~" noWs ident : pgcl
syntax:max "~" noWs "(" term ")" : pgcl
syntax:10 pgcl:11 "; " pgcl:10 : pgcl

/-- A program, such as `[program| while (c = 1) { { c := 0 } [1/2] { x := x + 1 } }]`. -/
syntax "[program| " pgcl "]" : term

macro_rules
  | `([program| skip]) => `(Program.PSkip)
  | `([program| $x:ident := $a]) => `(Program.PAssign $(declared x) [term| $a])
  | `([program| tick($a)]) => `(Program.PTick [term| $a])
  | `([program| $c; $e]) => `(Program.PSeq [program| $c] [program| $e])
  | `([program| { $c } [$n/$d] { $e }]) => `(Program.PChoice $n $d [program| $c] [program| $e])
  | `([program| if ($g) { $c } else { $e }]) => `(Program.PIf [guard| $g] [program| $c] [program| $e])
  | `([program| while ($g) { $c }]) => `(Program.PWhile [guard| $g] [program| $c])
  | `([program| ($c)]) => `([program| $c])
  | `([program| ~$c:ident]) => pure c
  | `([program| ~($c)]) => pure c

end Wpcert
