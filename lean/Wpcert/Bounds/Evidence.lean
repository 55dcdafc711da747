import Wpcert.Bounds.Symbolic

/-! The evidence for a bound: a graph of symbolic states.

A node says that, from any state which its store and region describe, the
rest of the program has at most (or at least) the node's value. Its cases
split the region until each part can be run, up to the end of the program
or to other nodes. Invariants, unrollings and finite chains are all such
graphs; the rule says why cycles do no harm. -/

namespace Wpcert

inductive Route where
  | RFinish                                       -- the program has ended
  | RGiveUp                                       -- take the trivial bound
  | RJump (key : Nat) (arguments : List Linear)   -- use a node, at these parameters
  | RStep (count : Nat) (next : Route)            -- run steps other than choices
  | RFork (heads tails : Route)                   -- run a probabilistic choice
export Route (RFinish RGiveUp RJump RStep RFork)

inductive Cases where
  | CSplit (c : Constraint) (yes no : Cases)
  | CDerive (multipliers : List (Nat × Ratio)) (next : Cases)
  | CAbsurd                                       -- the newest fact is contradictory
  | COutside                                      -- a declared range is violated
  | CRun (route : Route)
export Cases (CSplit CDerive CAbsurd COutside CRun)

structure Node where
  MakeNode ::
  node_point : List Program
  node_kinds : List Bool
  node_store : Store
  node_region : List Constraint
  node_value : Linear
  node_rank : Linear
  node_cases : Cases
export Node (MakeNode)

/-- A search tree of nodes. -/
inductive Table where
  | Tip
  | Bin (smaller : Table) (key : Nat) (node : Node) (larger : Table)
export Table (Tip Bin)

inductive Rule where
  | Induction                   -- Park: each node takes a step before it uses another
  | Descent                     -- unrolling and omega-invariants: the rank falls by 1 on every jump
  | Remainder                   -- the rank falls, in expectation, by the value
  | Stopping (change : Ratio)   -- the rank falls by 1 in expectation; no jump adds more than `change`
export Rule (Induction Descent Remainder Stopping)

structure Evidence where
  MakeEvidence ::
  evidence_rule : Rule
  evidence_table : Table
  /-- The variables whose initial values are the first parameters. -/
  evidence_inputs : List Var
  evidence_cases : Cases
export Evidence (MakeEvidence)

/-- A state at which a bound fails; unlisted variables are 0. -/
structure Refutation where
  MakeRefutation ::
  refutation_rule : Rule
  refutation_table : Table
  refutation_state : List (Var × Ratio)
  refutation_route : Route
export Refutation (MakeRefutation)

/-- Names a program point by the turns that lead to it; `true` enters a loop or the first arm. -/
def follow : List Bool → List Program → List Program
  | turn :: turns, c :: rest =>
    follow turns <|
      match c with
      | PSeq c e => c :: e :: rest
      | PChoice _ _ c e | PIf _ c e => cond turn c e :: rest
      | PWhile _ body => cond turn (body :: c :: rest) rest
      | _ => rest
  | _, point => point

end Wpcert
