(** A premise in plain arithmetic.

    These functions are run by conversion, on the variables of the obligation, so
    their result is the very proposition that the user reads. *)

From Coq Require Import QArith Lqa Lia Bool.
From Wpcert Require Import Spec Theory.Transformer Bounds.Equality.
From Wpcert Require Import Obligations.Arithmetic Obligations.Premise Obligations.Extended.

Definition Numbers : Type := Var -> Q.

Definition renumber (v : Numbers) (x : Var) (q : Q) : Numbers := fun y => if N.eqb y x then q else v y.

Fixpoint plain_term (a : Term) (v : Numbers) : Q :=
  match a with
  | TNum n d => plain_numeral n d
  | TVar x => v x
  | TAdd a b => plain_term a v + plain_term b v
  | TMul a b => plain_term a v * plain_term b v
  | TMonus a b => clip (plain_term a v - plain_term b v)
  end.

(** The two sides, if [GAnd g h] spells an equation. *)
Definition equation_sides (g h : Guard) : option (Term * Term) :=
  match g, h with
  | GNot (GLt b a), GNot (GLt a' b') => if term_same a a' && term_same b b' then Some (a, b) else None
  | _, _ => None
  end.

(** That the guard has this outcome, with negations pushed inwards. *)
Fixpoint plain_guard (outcome : bool) (g : Guard) (v : Numbers) : Prop :=
  match g with
  | GLt a b => if outcome then plain_term a v < plain_term b v else plain_term b v <= plain_term a v
  | GNot g => plain_guard (negb outcome) g v
  | GAnd g h =>
      match equation_sides g h, outcome with
      | Some (a, b), true => plain_term a v == plain_term b v
      | Some (a, b), false => ~ plain_term a v == plain_term b v
      | None, true => plain_guard true g v /\ plain_guard true h v
      | None, false => plain_guard false g v \/ plain_guard false h v
      end
  end.

Fixpoint plain_assertion (p : Assertion) (v : Numbers) : Prop :=
  match p with
  | AGuard g => plain_guard true g v
  | ANatural a => is_natural (plain_term a v)
  | AAnd p q => plain_assertion p v /\ plain_assertion q v
  | ANot p => ~ plain_assertion p v
  | _ => False
  end.

Definition extended_term (a : Term) (v : Numbers) : Extended :=
  match a with TNum n d => extended_numeral n d | _ => extended Never (plain_term a v) end.

Fixpoint plain_quantity (f : Quantity) (v : Numbers) : Extended :=
  match f with
  | QTerm a => extended_term a v
  | QBracket p => extended_bracket (plain_assertion p v)
  | QInverse a => extended Never (1 / plain_term a v)
  | QAdd f h => extended_add (plain_quantity f v) (plain_quantity h v)
  | QMul f h => extended_mul (plain_quantity f v) (plain_quantity h v)
  | QMonus f h => extended_monus (plain_quantity f v) (plain_quantity h v)
  | _ => extended Surely 0
  end.

Definition extended_mix (n : N) (d : positive) (a b : Extended) : Extended :=
  extended_add (extended_mul (extended_numeral n d) a) (extended_mul (extended_numeral (N.pos d - n) d) b).

Fixpoint plain_run (k : Calculus) (c : Program) (post : Numbers -> Extended) (v : Numbers) : Extended :=
  match c with
  | PAssign x a => post (renumber v x (plain_term a v))
  | PTick a => match k with ERT => extended_add (extended_term a v) (post v) | _ => post v end
  | PSeq c e => plain_run k c (plain_run k e post) v
  | PChoice n d c e => extended_mix n d (plain_run k c post v) (plain_run k e post v)
  | PIf g c e => extended_branch (plain_guard true g v) (plain_run k c post v) (plain_run k e post v)
  | _ => post v
  end.

Definition plain_stage (stage : Stage) (index : Q) : Q :=
  match stage with FirstStage => 0 | ThisStage => index | NextStage => index + 1 end.

Fixpoint plain_estimate (e : Estimate) (index : Q) (v : Numbers) : Extended :=
  match e with
  | Given f => plain_quantity f v
  | Staged x stage f => plain_quantity f (renumber v x (plain_stage stage index))
  | Before k c e => plain_run k c (plain_estimate e index) v
  | Rise c e =>
      plain_run WP c (fun w => extended_monus (plain_estimate e index w) (plain_estimate e index v)) v
  | Depending g e h => extended_branch (plain_guard true g v) (plain_estimate e index v) (plain_estimate h index v)
  | Mixed n d e h => extended_mix n d (plain_estimate e index v) (plain_estimate h index v)
  | Added e h => extended_add (plain_estimate e index v) (plain_estimate h index v)
  | Least e h => extended_min (plain_estimate e index v) (plain_estimate h index v)
  | Greatest e h => extended_max (plain_estimate e index v) (plain_estimate h index v)
  end.

Fixpoint assertion_same (p q : Assertion) : bool :=
  match p, q with
  | AGuard g, AGuard h => guard_same g h
  | ANatural a, ANatural b => term_same a b
  | AAnd p1 p2, AAnd q1 q2 => assertion_same p1 q1 && assertion_same p2 q2
  | ANot p, ANot q => assertion_same p q
  | AExists x p, AExists y q | AForall x p, AForall y q => N.eqb x y && assertion_same p q
  | _, _ => false
  end.

Fixpoint quantity_same (f h : Quantity) : bool :=
  match f, h with
  | QTerm a, QTerm b | QInverse a, QInverse b => term_same a b
  | QBracket p, QBracket q => assertion_same p q
  | QInfinity, QInfinity => true
  | QAdd f1 f2, QAdd h1 h2 | QMul f1 f2, QMul h1 h2 | QMonus f1 f2, QMonus h1 h2 =>
      quantity_same f1 h1 && quantity_same f2 h2
  | QSup x f, QSup y h | QInf x f, QInf y h => N.eqb x y && quantity_same f h
  | QSum x a f, QSum y b h | QProduct x a f, QProduct y b h => N.eqb x y && term_same a b && quantity_same f h
  | _, _ => false
  end.

Definition given_same (e h : Estimate) : bool :=
  match e, h with Given f, Given g => quantity_same f g | _, _ => false end.

Fixpoint plain_premise (p : Premise) (index : Q) (v : Numbers) : Truth :=
  match p with
  | NoMore e h =>
      if given_same e h then Surely else extended_le (plain_estimate e index v) (plain_estimate h index v)
  | Approached e h =>
      Whenever (forall r : Q, extended_exceeds (plain_estimate e index v) r ->
        exists n : Q, is_natural n /\ extended_exceeds (plain_estimate h n v) r)
  | Limited e => truth_not (unbounded (plain_estimate e index v))
  | Provided g p =>
      if guard_same g GTrue then plain_premise p index v
      else truth_implies (Whenever (plain_guard true g v)) (plain_premise p index v)
  | Jointly p q => truth_and (plain_premise p index v) (plain_premise q index v)
  end.

(** * What can be put so: no binders, no loops, and no probability above 1 *)

Fixpoint is_plain_assertion (p : Assertion) : bool :=
  match p with
  | AGuard _ | ANatural _ => true
  | AAnd p q => is_plain_assertion p && is_plain_assertion q
  | ANot p => is_plain_assertion p
  | _ => false
  end.

Fixpoint is_plain_quantity (f : Quantity) : bool :=
  match f with
  | QTerm _ | QInfinity | QInverse _ => true
  | QBracket p => is_plain_assertion p
  | QAdd f h | QMul f h | QMonus f h => is_plain_quantity f && is_plain_quantity h
  | _ => false
  end.

Definition is_probability (n : N) (d : positive) : bool := N.leb n (N.pos d).

Fixpoint is_plain_program (c : Program) : bool :=
  match c with
  | PSkip | PAssign _ _ | PTick _ => true
  | PSeq c e | PIf _ c e => is_plain_program c && is_plain_program e
  | PChoice n d c e => is_probability n d && (is_plain_program c && is_plain_program e)
  | PWhile _ _ => false
  end.

Fixpoint is_plain_estimate (e : Estimate) : bool :=
  match e with
  | Given f | Staged _ _ f => is_plain_quantity f
  | Before _ c e | Rise c e => is_plain_program c && is_plain_estimate e
  | Mixed n d e h => is_probability n d && (is_plain_estimate e && is_plain_estimate h)
  | Depending _ e h | Added e h | Least e h | Greatest e h => is_plain_estimate e && is_plain_estimate h
  end.

Fixpoint is_plain_premise (p : Premise) : bool :=
  match p with
  | NoMore e h => given_same e h || is_plain_estimate e && is_plain_estimate h
  | Approached e h => is_plain_estimate e && is_plain_estimate h
  | Limited e => is_plain_estimate e
  | Provided _ p => is_plain_premise p
  | Jointly p q => is_plain_premise p && is_plain_premise q
  end.
