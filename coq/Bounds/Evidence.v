(** The evidence for a bound: a graph of symbolic states.

    A node says that, from any state which its store and region describe, the
    rest of the program has at most (or at least) the node's value. Its cases
    split the region until each part can be run, up to the end of the program
    or to other nodes. Invariants, unrollings and finite chains are all such
    graphs; the rule says why cycles do no harm. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Bounds.Linear Bounds.Symbolic.
Import ListNotations.

Inductive Route : Set :=
| RFinish                                       (* the program has ended *)
| RGiveUp                                       (* take the trivial bound *)
| RJump (key : N) (arguments : list Linear)     (* use a node, at these parameters *)
| RStep (count : nat) (next : Route)            (* run steps other than choices *)
| RFork (heads tails : Route).                  (* run a probabilistic choice *)

Inductive Cases : Set :=
| CSplit (c : Constraint) (yes no : Cases)
| CDerive (multipliers : list (nat * Q)) (next : Cases)
| CAbsurd                                       (* the newest fact is contradictory *)
| COutside                                      (* a declared range is violated *)
| CRun (route : Route).

Record Node : Set := MakeNode {
  node_point : list Program;
  node_kinds : list bool;
  node_store : Store;
  node_region : list Constraint;
  node_value : Linear;
  node_rank : Linear;
  node_cases : Cases
}.

(** A search tree of nodes. *)
Inductive Table : Set := Tip | Bin (smaller : Table) (key : N) (node : Node) (larger : Table).

Inductive Rule : Set :=
| Induction                 (* Park: each node takes a step before it uses another *)
| Descent                   (* unrolling and omega-invariants: the rank falls by 1 on every jump *)
| Remainder                 (* the rank falls, in expectation, by the value *)
| Stopping (change : Q).    (* the rank falls by 1 in expectation; no jump adds more than [change] *)

Record Evidence : Set := MakeEvidence {
  evidence_rule : Rule;
  evidence_table : Table;
  evidence_inputs : list Var;   (* the variables whose initial values are the first parameters *)
  evidence_cases : Cases
}.

(** A state at which a bound fails; unlisted variables are 0. *)
Record Refutation : Set := MakeRefutation {
  refutation_rule : Rule;
  refutation_table : Table;
  refutation_state : list (Var * Q);
  refutation_route : Route
}.

(** Names a program point by the turns that lead to it; [true] enters a loop or the first arm. *)
Fixpoint follow (turns : list bool) (point : list Program) : list Program :=
  match turns, point with
  | turn :: turns, c :: rest =>
      follow turns
        match c with
        | PSeq c e => c :: e :: rest
        | PChoice _ _ c e | PIf _ c e => (if turn then c else e) :: rest
        | PWhile _ body => if turn then body :: c :: rest else rest
        | _ => rest
        end
  | _, _ => point
  end.
