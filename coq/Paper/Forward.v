(** The forward semantics: a program as a Markov chain, and the distribution
    over the states in which it terminates. Nothing here mentions wp. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Paper.Series.
Import ListNotations.
Local Open Scope Q_scope.

(** The statements still to run, and the current state. *)
Definition Configuration : Type := list Program * State.

(** Where running [c] before [rest] leads in one step, and with what probability. *)
Definition successors (c : Program) (rest : list Program) (s : State) : list (Q * Configuration) :=
  match c with
  | PSkip | PTick _ => [(1, (rest, s))]
  | PAssign x a => [(1, (rest, update s x (scalar (eval a s))))]
  | PSeq c e => [(1, (c :: e :: rest, s))]
  | PChoice n d c e => [(probability n d, (c :: rest, s)); (1 - probability n d, (e :: rest, s))]
  | PIf g c e => [(1, ((if test g s then c else e) :: rest, s))]
  | PWhile g c => [(1, (if test g s then c :: PWhile g c :: rest else rest, s))]
  end.

Definition weighted (moves : list (Q * Configuration)) (v : Configuration -> Value) : Value :=
  list_total (fun move => vmul (finite (fst move)) (v (snd move))) moves.

(** The probability of terminating in [t] after fewer than [n] steps. *)
Fixpoint stops_within (n : nat) (from : Configuration) (t : State) : Value :=
  match n, from with
  | O, _ => finite 0
  | S _, ([], s) => indicator (s = t)
  | S n, (c :: rest, s) => weighted (successors c rest s) (fun next => stops_within n next t)
  end.

(** The probability that [c], started in [s], terminates in [t]. *)
Definition final_distribution (c : Program) (s t : State) : Value :=
  vsup (fun n => stops_within n ([c], s) t).
