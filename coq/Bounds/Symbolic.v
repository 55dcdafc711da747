(** Evaluating syntax on a symbolic state. [None] means that the facts do not
    settle the result, or that it is not linear. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Bounds.Linear.
Import ListNotations.
Local Open Scope Q_scope.

(** The variables whose values are known, as forms over the parameters. *)
Definition Store : Set := list (Var * Linear).

Fixpoint fetch (store : Store) (x : Var) : option Linear :=
  match store with
  | [] => None
  | (y, l) :: rest => if N.eqb x y then Some l else fetch rest x
  end.

Definition forget (store : Store) (x : Var) : Store :=
  filter (fun entry => negb (N.eqb (fst entry) x)) store.

(** A form, or infinity. *)
Inductive Amount : Set := Bounded (l : Linear) | Unbounded.

Definition amount_add (u v : Amount) : Amount :=
  match u, v with Bounded l, Bounded m => Bounded (ladd l m) | _, _ => Unbounded end.

Definition amount_scale (q : Q) (u : Amount) : Amount :=
  if qzero q then Bounded lzero
  else match u with Bounded l => Bounded (lscale q l) | Unbounded => Unbounded end.

Definition surely_zero (u : option Amount) : bool :=
  match u with Some (Bounded l) => qzero (offset l) && is_constant l | _ => false end.

Section Evaluation.
  Variables (kinds : list bool) (facts : list Constraint) (store : Store).

  Definition lmonus (l m : Linear) : option Linear :=
    if evidently_le facts m l then Some (lsub l m)
    else if evidently_le facts l m then Some lzero
    else None.

  Definition lift2 {A B : Set} (op : A -> A -> option B) (u v : option A) : option B :=
    match u, v with Some l, Some m => op l m | _, _ => None end.

  Fixpoint term_form (a : Term) : option Linear :=
    match a with
    | TNum n d => Some (constant (fraction n d))
    | TVar x => fetch store x
    | TAdd a b => lift2 (fun l m => Some (ladd l m)) (term_form a) (term_form b)
    | TMul a b => lift2 lmul (term_form a) (term_form b)
    | TMonus a b => lift2 lmonus (term_form a) (term_form b)
    end.

  (** A conjunction is false as soon as either side is. *)
  Definition both (left : option bool) (right : unit -> option bool) : option bool :=
    match left with
    | Some false => Some false
    | _ => match right tt with Some true => left | other => other end
    end.

  Fixpoint guard_truth (g : Guard) : option bool :=
    match g with
    | GLt a b => lift2 (fun l m => settle facts (Sign true (lsub m l))) (term_form a) (term_form b)
    | GAnd g h => both (guard_truth g) (fun _ => guard_truth h)
    | GNot g => option_map negb (guard_truth g)
    end.

  Fixpoint assertion_truth (p : Assertion) : option bool :=
    match p with
    | AGuard g => guard_truth g
    | ANatural a =>
        match term_form a with
        | Some l =>
            if integral kinds l then Some true
            else if slopes_integral kinds (slopes l) && fractional (offset l) then Some false
            else None
        | None => None
        end
    | AAnd p q => both (assertion_truth p) (fun _ => assertion_truth q)
    | ANot p => option_map negb (assertion_truth p)
    | AExists _ _ | AForall _ _ => None
    end.

  Definition times_infinity (l : Linear) : option Amount :=
    option_map (fun positive : bool => if positive then Unbounded else Bounded lzero)
      (settle facts (Sign true l)).

  Definition amount_mul (u v : Amount) : option Amount :=
    match u, v with
    | Bounded l, Bounded m => option_map Bounded (lmul l m)
    | Bounded l, Unbounded | Unbounded, Bounded l => times_infinity l
    | Unbounded, Unbounded => Some Unbounded
    end.

  Definition amount_monus (u v : Amount) : option Amount :=
    match u, v with
    | _, Unbounded => Some (Bounded lzero)
    | Unbounded, Bounded _ => Some Unbounded
    | Bounded l, Bounded m => option_map Bounded (lmonus l m)
    end.

  Fixpoint quantity_amount (f : Quantity) : option Amount :=
    match f with
    | QTerm a => option_map Bounded (term_form a)
    | QBracket p =>
        option_map (fun truth : bool => Bounded (if truth then lone else lzero)) (assertion_truth p)
    | QInfinity => Some Unbounded
    | QInverse a =>
        match term_form a with
        | Some l => if is_constant l then Some (Bounded (constant (/ offset l))) else None
        | None => None
        end
    | QAdd f h => lift2 (fun u v => Some (amount_add u v)) (quantity_amount f) (quantity_amount h)
    | QMul f h =>
        let u := quantity_amount f in
        if surely_zero u then u
        else let v := quantity_amount h in if surely_zero v then v else lift2 amount_mul u v
    | QMonus f h => lift2 amount_monus (quantity_amount f) (quantity_amount h)
    | QSup _ _ | QInf _ _ | QSum _ _ _ | QProduct _ _ _ => None
    end.
End Evaluation.
