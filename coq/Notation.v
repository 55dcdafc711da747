(** Notation that lets a statement read like its source.

    Each form is replaced by the specification's constructors as it is read, so
    nothing of this file remains in a statement. *)

From Coq Require Import NArith.
From Wpcert Require Import Spec.

Declare Scope term_scope.
Declare Scope guard_scope.
Declare Scope assertion_scope.
Declare Scope quantity_scope.
Declare Scope exp_scope.
Delimit Scope term_scope with term.
Delimit Scope guard_scope with guard.
Delimit Scope assertion_scope with assertion.
Delimit Scope quantity_scope with quantity.
Delimit Scope exp_scope with exp.
Bind Scope term_scope with Term.
Bind Scope guard_scope with Guard.
Bind Scope assertion_scope with Assertion.
Bind Scope quantity_scope with Quantity.
Bind Scope exp_scope with Exp.

Coercion TVar : Var >-> Term.
Coercion AGuard : Guard >-> Assertion.
Coercion QTerm : Term >-> Quantity.
Coercion ETerm : Term >-> Exp.

(** * Terms *)

Definition read_numeral (digits : Number.uint) : Term := TNum (N.of_num_uint digits) 1.
Definition show_numeral (a : Term) : option Number.uint :=
  match a with TNum n xH => Some (N.to_num_uint n) | _ => None end.

Number Notation Term read_numeral show_numeral : term_scope.
Notation "n / d" := (TNum n%N d%positive) : term_scope.
Notation "a + b" := (TAdd a%term b%term) : term_scope.
Notation "a - b" := (TMonus a%term b%term) : term_scope.
Notation "a * b" := (TMul a%term b%term) : term_scope.

(** * Guards and assertions *)

Notation "a < b" := (GLt a%term b%term) : guard_scope.
Notation "a <= b" := (GLe a%term b%term) : guard_scope.
Notation "a = b" := (GEq a%term b%term) : guard_scope.
Notation "g /\ h" := (GAnd g%guard h%guard) : guard_scope.
Notation "g \/ h" := (GOr g%guard h%guard) : guard_scope.
Notation "~ g" := (GNot g%guard) : guard_scope.
Notation "a <> b" := (GNot (GEq a%term b%term)) : guard_scope.

Notation "a < b" := (AGuard (GLt a%term b%term)) : assertion_scope.
Notation "a <= b" := (AGuard (GLe a%term b%term)) : assertion_scope.
Notation "a = b" := (AGuard (GEq a%term b%term)) : assertion_scope.
Notation "a <> b" := (AGuard (GNot (GEq a%term b%term))) : assertion_scope.
Notation "p /\ q" := (AAnd p%assertion q%assertion) : assertion_scope.
Notation "p \/ q" := (AOr p%assertion q%assertion) : assertion_scope.
Notation "~ p" := (ANot p%assertion) : assertion_scope.
Notation "\nat ( a )" := (ANatural a%term) (at level 0, format "\nat ( a )") : assertion_scope.
Notation "\exists x , p" := (AExists x p%assertion) (at level 200, x at level 0) : assertion_scope.
Notation "\forall x , p" := (AForall x p%assertion) (at level 200, x at level 0) : assertion_scope.

(** * Expectations

    Arithmetic inside an expectation is marked, as in [(x + 1)%term * [x < 2]].
    A bracket that holds quantifiers opens with a backslash. *)

Number Notation Term read_numeral show_numeral : quantity_scope.
Notation "n / d" := (QTerm (TNum n%N d%positive)) (only parsing) : quantity_scope.
Notation "\[ p ]" := (QBracket p%assertion) (at level 0, format "\[ p ]") : quantity_scope.
Notation "[ g ]" := (QBracket (AGuard g%guard)) : quantity_scope.
Notation "\infty" := QInfinity (at level 0) : quantity_scope.
Notation "/ a" := (QInverse a%term) : quantity_scope.
Notation "f + h" := (QAdd f%quantity h%quantity) : quantity_scope.
Notation "f - h" := (QMonus f%quantity h%quantity) : quantity_scope.
Notation "f * h" := (QMul f%quantity h%quantity) : quantity_scope.
Notation "\sup x , f" := (QSup x f%quantity) (at level 200, x at level 0) : quantity_scope.
Notation "\inf x , f" := (QInf x f%quantity) (at level 200, x at level 0) : quantity_scope.
Notation "\sum ( i , last , f )" := (QSum i last%term f%quantity) (at level 0) : quantity_scope.
Notation "\prod ( i , last , f )" := (QProduct i last%term f%quantity) (at level 0) : quantity_scope.

(** In the paper's grammar, [[g] *? f] is [f] where the guard holds and 0 elsewhere. *)

Number Notation Term read_numeral show_numeral : exp_scope.
Notation "n / d" := (ETerm (TNum n%N d%positive)) (only parsing) : exp_scope.
Notation "[ g ]" := (g%guard : Guard) (only parsing) : exp_scope.
Notation "g *? f" := (EGuard g%exp f%exp) (at level 40, left associativity) : exp_scope.
Notation "f + h" := (EAdd f%exp h%exp) : exp_scope.
Notation "a * f" := (EScale a%term f%exp) : exp_scope.
Notation "\sup x , f" := (ESup x f%exp) (at level 200, x at level 0) : exp_scope.
Notation "\inf x , f" := (EInf x f%exp) (at level 200, x at level 0) : exp_scope.

(** * Programs *)

Declare Custom Entry pgcl.
Notation "<{ c }>" := c (at level 0, c custom pgcl at level 99).
Notation "( c )" := c (in custom pgcl at level 0, c at level 99).
Notation "c" := c (in custom pgcl at level 0, c constr at level 0).
Notation "'skip'" := PSkip (in custom pgcl at level 0).
Notation "x := a" := (PAssign x a%term)
  (in custom pgcl at level 0, x constr at level 0, a constr at level 50).
Notation "'tick' ( a )" := (PTick a%term) (in custom pgcl at level 0, a constr at level 50).
Notation "c ; e" := (PSeq c e) (in custom pgcl at level 90, right associativity).
Notation "{ c } [ n / d ] { e }" := (PChoice n%N d%positive c e)
  (in custom pgcl at level 0, c at level 99, n constr at level 0, d constr at level 0, e at level 99).
Notation "'if' ( g ) { c } 'else' { e }" := (PIf g%guard c e)
  (in custom pgcl at level 0, g constr at level 200, c at level 99, e at level 99).
Notation "'while' ( g ) { c }" := (PWhile g%guard c)
  (in custom pgcl at level 0, g constr at level 200, c at level 99).
