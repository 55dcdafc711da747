(** Linear forms and constraints over numbered non-negative parameters. *)

From Coq Require Import QArith Qround List.
From Wpcert Require Export Bounds.Ratio.
Import ListNotations.
Local Open Scope Q_scope.

(** [offset + slope_0 * parameter_0 + ...]; missing slopes are 0. *)
Record Linear : Set := Form { offset : Q; slopes : list Q }.

Definition constant (q : Q) : Linear := Form q [].
Definition lzero : Linear := constant 0.
Definition lone : Linear := constant 1.
Definition is_constant (l : Linear) : bool := forallb qzero (slopes l).

Fixpoint slopes_add (u v : list Q) : list Q :=
  match u, v with
  | [], _ => v
  | _, [] => u
  | p :: u, q :: v => qadd p q :: slopes_add u v
  end.

Definition ladd (l m : Linear) : Linear :=
  Form (qadd (offset l) (offset m)) (slopes_add (slopes l) (slopes m)).
Definition lscale (q : Q) (l : Linear) : Linear := Form (qmul q (offset l)) (map (qmul q) (slopes l)).
Definition lneg (l : Linear) : Linear := Form (- offset l) (map Qopp (slopes l)).
Definition lsub (l m : Linear) : Linear := ladd l (lneg m).

Definition lmul (l m : Linear) : option Linear :=
  if is_constant l then Some (lscale (offset l) m)
  else if is_constant m then Some (lscale (offset m) l)
  else None.

Fixpoint slopes_apply (u : list Q) (arguments : list Linear) : Linear :=
  match u, arguments with
  | p :: u, a :: arguments =>
      if qzero p then slopes_apply u arguments else ladd (lscale p a) (slopes_apply u arguments)
  | _, _ => lzero
  end.

(** Replaces the parameters by [arguments]; those without one are 0. *)
Definition instantiate (arguments : list Linear) (l : Linear) : Linear :=
  ladd (constant (offset l)) (slopes_apply (slopes l) arguments).

(** [kinds] says which parameters are natural numbers. *)
Fixpoint slopes_integral (kinds : list bool) (u : list Q) : bool :=
  match u with
  | [] => true
  | p :: u => if (if hd false kinds then qinteger p else qzero p) then slopes_integral (tl kinds) u else false
  end.

Definition integral (kinds : list bool) (l : Linear) : bool :=
  qinteger (offset l) && slopes_integral kinds (slopes l).

(** [0 < form] if [strict], else [0 <= form]. *)
Record Constraint : Set := Sign { strict : bool; form : Linear }.

Definition negate (c : Constraint) : Constraint := Sign (negb (strict c)) (lneg (form c)).

Definition round_offset (strict : bool) (q : Q) : Q :=
  inject_Z (if strict then Qceiling q - 1 else Qfloor q).

(** The integer cut: where the variable part is an integer, round the offset. *)
Definition tighten (kinds : list bool) (c : Constraint) : Constraint :=
  let l := form c in
  if slopes_integral kinds (slopes l)
  then Sign false (Form (round_offset (strict c) (offset l)) (slopes l)) else c.

Fixpoint slopes_below (u v : list Q) : bool :=
  match u with
  | [] => forallb (Qle_bool 0) v
  | p :: u => if Qle_bool p (hd 0 v) then slopes_below u (tl v) else false
  end.

(** [goal] follows from [fact] because no parameter is negative. *)
Definition implied (goal fact : Constraint) : bool :=
  if slopes_below (slopes (form fact)) (slopes (form goal)) then
    if strict goal && negb (strict fact) then negb (Qle_bool (offset (form goal)) (offset (form fact)))
    else Qle_bool (offset (form fact)) (offset (form goal))
  else false.

Definition no_fact : Constraint := Sign false lzero.

(** The checker never searches: the evidence derives a fact for each goal. *)
Definition evident (facts : list Constraint) (goal : Constraint) : bool :=
  if implied goal no_fact then true
  else if is_constant (form goal) then false
  else existsb (implied goal) facts.

(** The first test only saves the subtraction. *)
Definition evidently_le (facts : list Constraint) (l m : Linear) : bool :=
  if implied (Sign false m) (Sign false l) then true else evident facts (Sign false (lsub m l)).

Definition settle (facts : list Constraint) (c : Constraint) : option bool :=
  if evident facts c then Some true else if evident facts (negate c) then Some false else None.

Definition nth_fact (facts : list Constraint) (i : nat) : Constraint := nth i facts no_fact.

(** A Farkas combination of facts, given by position; other than positive multipliers are ignored. *)
Fixpoint farkas (facts : list Constraint) (multipliers : list (nat * Q)) : Constraint :=
  match multipliers with
  | [] => no_fact
  | (i, q) :: rest =>
      let sum := farkas facts rest in
      let c := nth_fact facts i in
      if Qle_bool q 0 then sum else Sign (strict c || strict sum) (ladd (lscale q (form c)) (form sum))
  end.

Definition contradictory (c : Constraint) : bool := implied (negate c) no_fact.
