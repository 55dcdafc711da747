import Wpcert.Paper.Series

/-! The forward semantics: a program as a Markov chain, and the distribution
over the states in which it terminates. Nothing here mentions wp. -/

namespace Wpcert

/-- The statements still to run, and the current state. -/
abbrev Configuration : Type := List Program × State

/-- Where running `c` before `rest` leads in one step, and with what probability. -/
def successors (c : Program) (rest : List Program) (s : State) : List (Rat × Configuration) :=
  match c with
  | PSkip | PTick _ => [(1, rest, s)]
  | PAssign x a => [(1, rest, update s x (scalar (eval a s)))]
  | PSeq c e => [(1, c :: e :: rest, s)]
  | PChoice n d c e => [(probability n d, c :: rest, s), (1 - probability n d, e :: rest, s)]
  | PIf g c e => [(1, (if test g s then c else e) :: rest, s)]
  | PWhile g c => [(1, if test g s then c :: PWhile g c :: rest else rest, s)]

def weighted (moves : List (Rat × Configuration)) (v : Configuration → Value) : Value :=
  list_total (fun move => vmul (finite move.1) (v move.2)) moves

/-- The probability of terminating in `t` after fewer than `n` steps. -/
def stops_within (n : Nat) (start : Configuration) (t : State) : Value :=
  match n, start with
  | 0, _ => finite 0
  | _ + 1, ([], s) => indicator (s = t)
  | n + 1, (c :: rest, s) => weighted (successors c rest s) fun next => stops_within n next t

/-- The probability that `c`, started in `s`, terminates in `t`. -/
def final_distribution (c : Program) (s t : State) : Value := vsup fun n => stops_within n ([c], s) t

end Wpcert
