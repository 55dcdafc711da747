import Wpcert.Bounds.Equality
import Wpcert.Bounds.Evidence

/-! The reflective checker for bounds. -/

namespace Wpcert

noncomputable section

def lookup (table : Table) (wanted : Nat) : Option Node :=
  table.rec none fun _ key node _ smaller larger =>
    Bool.rec smaller (pick (key.beq wanted) (some node) larger) (key.ble wanted)

def all_nodes (accept : Node → Bool) (table : Table) : Bool :=
  table.rec true fun _ _ node _ smaller larger => (smaller.and' (accept node)).and' larger

def check_cases (kinds : List Bool) (outside : List Constraint → Bool)
    (leaf : List Constraint → Route → Bool) (facts : List Constraint) (cases : Cases) : Bool :=
  cases.rec (motive := fun _ => List Constraint → Bool)
    (CSplit := fun c _ _ yes no facts =>
      (yes (tighten kinds c :: facts)).and' (no (tighten kinds (negate c) :: facts)))
    (CDerive := fun multipliers _ next facts => next (tighten kinds (farkas facts multipliers) :: facts))
    (CAbsurd := fun facts => contradictory (nth_fact facts 0))
    (COutside := outside)
    (CRun := fun route facts => leaf facts route)
    facts

inductive Direction where
  | Upper | Lower
export Direction (Upper Lower)

/-- Induction bounds a least fixed point from above and a greatest one from below. -/
def rule_applies : Rule → Calculus → Direction → Bool
  | Induction, WLP, Lower | Induction, WP, Upper | Induction, ERT, Upper => true
  | Induction, _, _ => false
  | Remainder, WLP, _ => false
  | _, WLP, Upper | _, WP, Lower | _, ERT, Lower => true
  | _, _, _ => false

structure Machine where
  MakeMachine ::
  point : List Program
  store : Store
  cost : Linear
export Machine (MakeMachine)

/-- The expected value of a run, and the expected rank of the nodes that it reaches. -/
structure Result where
  MakeResult ::
  total : Amount
  next_rank : Linear
export Result (MakeResult)

section Checker
variable (k : Calculus) (direction : Direction) (post : Quantity) (rule : Rule) (table : Table)

section Run
-- `origin` is the node being checked, if the run starts at one.
variable (kinds : List Bool) (facts : List Constraint) (origin : Option Node)

def step (m : Machine) : Option Machine :=
  match m with
  | ⟨[], _, _⟩ => none
  | ⟨c :: rest, store, cost⟩ =>
    match c with
    | PChoice .. => none
    | PSkip => some ⟨rest, store, cost⟩
    | PAssign x a =>
      let others := forget store x
      some ⟨rest, match term_form facts store a with | some l => (x, l) :: others | none => others, cost⟩
    | PTick a =>
      match k with
      | ERT => (term_form facts store a).map fun l => ⟨rest, store, ladd cost l⟩
      | _ => some ⟨rest, store, cost⟩
    | PSeq c e => some ⟨c :: e :: rest, store, cost⟩
    | PIf g c e => (guard_truth facts store g).map fun truth => ⟨pick truth c e :: rest, store, cost⟩
    | PWhile g body =>
      (guard_truth facts store g).map fun truth =>
        ⟨pick truth (body :: PWhile g body :: rest) rest, store, cost⟩

def run_steps (count : Nat) : Machine → Option Machine :=
  count.rec some fun _ rest m => (step k facts m).rec none rest

def at_most_one : Amount → Option Amount
  | Unbounded => some (Bounded lone)
  | Bounded l =>
    pick (evidently_le facts l lone) (some (Bounded l)) <|
    pick (evidently_le facts lone l) (some (Bounded lone)) none

def final_amount (m : Machine) : Option Amount :=
  match k with
  | WLP => (quantity_amount kinds facts m.store post).bind (at_most_one facts)
  | _ => quantity_amount kinds facts m.store post

def trivial_amount : Amount :=
  match direction, k with
  | Lower, _ => Bounded lzero
  | Upper, WLP => Bounded lone
  | Upper, _ => Unbounded

/-- The machine's state is the one that `node` describes at `arguments`. -/
def fits (m : Machine) (node : Node) (arguments : List Linear) : Bool :=
  (all2 program_same m.point node.node_point).and' <|
  (all2 (fun natural a => (evident facts (Sign false a)).and' (pick natural (integral kinds a) true))
    node.node_kinds arguments).and' <|
  (every (fun entry => (fetch m.store entry.1).rec false fun l =>
      let wanted := instantiate arguments entry.2
      Bool.rec false (evidently_le facts l wanted) (evidently_le facts wanted l))
    node.node_store).and' <|
  every (fun c => evident facts (Sign c.strict (instantiate arguments c.form))) node.node_region

def jump_allowed (moved : Bool) (value rank : Linear) : Bool :=
  match origin, rule with
  | none, _ | some _, Remainder => true
  | some _, Induction => moved
  | some node, Descent => evidently_le facts (ladd rank lone) node.node_rank
  | some node, Stopping change => evidently_le facts value (ladd node.node_value (constant change))

def ending (m : Machine) (result : Result) : Result :=
  ⟨amount_add (Bounded m.cost) result.total, result.next_rank⟩

def fork (p : Ratio) (u v : Result) : Result :=
  let q := qadd qone (qneg p)
  ⟨amount_add (amount_scale p u.total) (amount_scale q v.total),
    ladd (lscale p u.next_rank) (lscale q v.next_rank)⟩

def run : Route → Bool → Machine → Option Result
  | RFinish, _, m =>
    match m.point with
    | [] => (final_amount k post kinds facts m).map fun amount => ending m ⟨amount, lzero⟩
    | _ => none
  | RGiveUp, _, m => some (ending m ⟨trivial_amount k direction, lzero⟩)
  | RJump key arguments, moved, m => (lookup table key).bind fun node =>
    let value := instantiate arguments node.node_value
    let rank := instantiate arguments node.node_rank
    pick ((fits kinds facts m node arguments).and' (jump_allowed rule facts origin moved value rank))
      (some (ending m ⟨Bounded value, rank⟩)) none
  | RStep count next, _, m => pick (count.beq 0) none ((run_steps k facts count m).bind (run next true))
  | RFork heads tails, _, m =>
    match m.point with
    | PChoice n d c e :: rest =>
      lift2 (fun u v => some (ending m (fork (qprobability n d) u v)))
        (run heads true ⟨c :: rest, m.store, lzero⟩) (run tails true ⟨e :: rest, m.store, lzero⟩)
    | _ => none

end Run

def amount_le (facts : List Constraint) : Amount → Amount → Bool
  | Bounded l, Bounded m => evidently_le facts l m
  | Unbounded, Bounded _ => false
  | _, Unbounded => true

def within (facts : List Constraint) (reached bound : Amount) : Bool :=
  match direction with | Upper => amount_le facts reached bound | Lower => amount_le facts bound reached

def rank_falls (facts : List Constraint) (node : Node) (next : Linear) : Bool :=
  match rule with
  | Induction | Descent => true
  | Remainder => evidently_le facts (ladd next node.node_value) node.node_rank
  | Stopping _ => evidently_le facts (ladd next lone) node.node_rank

def in_range (facts : List Constraint) (node : Node) : Bool :=
  (evident facts (Sign false node.node_value)).and' <| (evident facts (Sign false node.node_rank)).and' <|
    match k with | WLP => evidently_le facts node.node_value lone | _ => true

def check_node (node : Node) : Bool :=
  check_cases node.node_kinds (fun _ => false)
    (fun facts route =>
      (run k direction post rule table node.node_kinds facts (some node) route false
        ⟨node.node_point, node.node_store, lzero⟩).any fun result =>
          in_range k facts node && within direction facts result.total (Bounded node.node_value)
            && rank_falls rule facts node result.next_rank)
    node.node_region node.node_cases

def check_table : Bool :=
  rule_applies rule k direction && all_nodes (check_node k direction post rule table) table

def run_program (c : Program) (kinds : List Bool) (facts : List Constraint) (start : Store)
    (route : Route) : Option Amount :=
  (run k direction post rule table kinds facts none route false ⟨[c], start, lzero⟩).map Result.total

end Checker

/-- Each input starts as a parameter of its own; `earlier` has a 0 for each input before. -/
def input_store (earlier : List Ratio) : List Var → Store
  | [] => []
  | x :: rest => (x, Form .Nought (earlier ++ [qone])) :: input_store (.Nought :: earlier) rest

/-- Checks that `accept` holds of a bound on the preexpectation in every initial state. -/
def check_inputs (direction : Direction) (D : Domain) (k : Calculus) (c : Program) (f : Quantity)
    (accept : List Bool → List Constraint → Store → Amount → Bool) (e : Evidence) : Bool :=
  let kinds := e.evidence_inputs.map (naturals D).contains
  let start := input_store [] e.evidence_inputs
  check_table k direction f e.evidence_rule e.evidence_table &&
    check_cases kinds (fun facts => (guard_truth facts start (ranges D)).any not)
      (fun facts route =>
        (run_program k direction f e.evidence_rule e.evidence_table c kinds facts start route).any
          (accept kinds facts start))
      [] e.evidence_cases

def check_bound (direction : Direction) (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) :
    Evidence → Bool :=
  check_inputs direction D k c f fun kinds facts start reached =>
    (quantity_amount kinds facts start g).any (within direction facts reached)

def check_finite (D : Domain) (k : Calculus) (c : Program) (f : Quantity) : Evidence → Bool :=
  check_inputs Upper D k c f fun _ _ _ reached =>
    match reached with | Bounded _ => true | Unbounded => false

def amount_lt : Amount → Amount → Bool
  | Unbounded, _ => false
  | Bounded _, Unbounded => true
  | Bounded l, Bounded m => evident [] (Sign true (lsub m l))

def opposite : Direction → Direction
  | Upper => Lower
  | Lower => Upper

/-- Refutes `g` as a bound in direction `claimed`, by a bound in the other direction at one state. -/
def check_refutation (claimed : Direction) (D : Domain) (k : Calculus) (c : Program) (f g : Quantity)
    (r : Refutation) : Bool :=
  let start := r.refutation_state.map fun entry => (entry.1, constant entry.2)
  check_table k (opposite claimed) f r.refutation_rule r.refutation_table &&
   (r.refutation_state.all (fun entry =>
      qnonneg entry.2 && (qinteger entry.2 || !(naturals D).contains entry.1))
    && (guard_truth [] start (ranges D)).any id
    && (run_program k (opposite claimed) f r.refutation_rule r.refutation_table c [] [] start
          r.refutation_route).any fun reached =>
      (quantity_amount [] [] start g).any fun bound =>
        match claimed with | Upper => amount_lt bound reached | Lower => amount_lt reached bound)

end

end Wpcert
