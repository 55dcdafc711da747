(** The reflective checker for bounds. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Bounds.Equality Bounds.Linear Bounds.Symbolic Bounds.Evidence.
Import ListNotations.
Local Open Scope Q_scope.

Fixpoint lookup (table : Table) (wanted : N) : option Node :=
  match table with
  | Tip => None
  | Bin smaller key node larger =>
      match N.compare wanted key with
      | Eq => Some node
      | Lt => lookup smaller wanted
      | Gt => lookup larger wanted
      end
  end.

Fixpoint all_nodes (accept : Node -> bool) (table : Table) : bool :=
  match table with
  | Tip => true
  | Bin smaller _ node larger => all_nodes accept smaller && accept node && all_nodes accept larger
  end.

Fixpoint check_cases (kinds : list bool) (outside : list Constraint -> bool)
    (leaf : list Constraint -> Route -> bool) (facts : list Constraint) (cases : Cases) : bool :=
  match cases with
  | CSplit c yes no =>
      check_cases kinds outside leaf (tighten kinds c :: facts) yes
      && check_cases kinds outside leaf (tighten kinds (negate c) :: facts) no
  | CDerive multipliers next =>
      check_cases kinds outside leaf (tighten kinds (farkas facts multipliers) :: facts) next
  | CAbsurd => contradictory (nth_fact facts 0)
  | COutside => outside facts
  | CRun route => leaf facts route
  end.

Inductive Direction : Set := Upper | Lower.

(** Induction bounds a least fixed point from above and a greatest one from below. *)
Definition rule_applies (rule : Rule) (k : Calculus) (direction : Direction) : bool :=
  match rule, k, direction with
  | Induction, WLP, Lower | Induction, (WP | ERT), Upper => true
  | (Descent | Stopping _), WLP, Upper => true
  | (Descent | Remainder | Stopping _), (WP | ERT), Lower => true
  | _, _, _ => false
  end.

Record Machine : Set := MakeMachine { point : list Program; store : Store; cost : Linear }.

(** The expected value of a run, and the expected rank of the nodes that it reaches. *)
Record Result : Set := MakeResult { total : Amount; next_rank : Linear }.

Section Checker.
  Variables (k : Calculus) (direction : Direction) (post : Quantity) (rule : Rule) (table : Table).

  Section Run.
    Variables (kinds : list bool) (facts : list Constraint).
    (** The node being checked, if the run starts at one. *)
    Variable origin : option Node.

    Definition step (m : Machine) : option Machine :=
      let go next := Some (MakeMachine next (store m) (cost m)) in
      match point m with
      | [] | PChoice _ _ _ _ :: _ => None
      | PSkip :: rest => go rest
      | PAssign x a :: rest =>
          let others := forget (store m) x in
          Some (MakeMachine rest
                  match term_form facts (store m) a with Some l => (x, l) :: others | None => others end
                  (cost m))
      | PTick a :: rest =>
          match k with
          | ERT => option_map (fun l => MakeMachine rest (store m) (ladd (cost m) l))
                     (term_form facts (store m) a)
          | _ => go rest
          end
      | PSeq c e :: rest => go (c :: e :: rest)
      | PIf g c e :: rest =>
          match guard_truth facts (store m) g with
          | Some truth => go ((if truth then c else e) :: rest)
          | None => None
          end
      | PWhile g body :: rest =>
          match guard_truth facts (store m) g with
          | Some truth => go (if truth then body :: point m else rest)
          | None => None
          end
      end.

    Fixpoint run_steps (count : nat) (m : Machine) : option Machine :=
      match count with
      | O => Some m
      | S count => match step m with Some m => run_steps count m | None => None end
      end.

    Definition at_most_one (amount : Amount) : option Amount :=
      match amount with
      | Unbounded => Some (Bounded lone)
      | Bounded l =>
          if evidently_le facts l lone then Some (Bounded l)
          else if evidently_le facts lone l then Some (Bounded lone)
          else None
      end.

    Definition final_amount (m : Machine) : option Amount :=
      match k, quantity_amount kinds facts (store m) post with
      | WLP, Some amount => at_most_one amount
      | _, amount => amount
      end.

    Definition trivial_amount : Amount :=
      match direction, k with
      | Lower, _ => Bounded lzero
      | Upper, WLP => Bounded lone
      | Upper, _ => Unbounded
      end.

    (** The machine's state is the one that [node] describes at [arguments]. *)
    Definition fits (m : Machine) (node : Node) (arguments : list Linear) : bool :=
      all2 program_same (point m) (node_point node)
      && all2 (fun (natural : bool) a =>
                 evident facts (Sign false a) && (if natural then integral kinds a else true))
              (node_kinds node) arguments
      && forallb (fun entry =>
                    match fetch (store m) (fst entry) with
                    | Some l => let wanted := instantiate arguments (snd entry) in
                                evidently_le facts wanted l && evidently_le facts l wanted
                    | None => false
                    end) (node_store node)
      && forallb (fun c => evident facts (Sign (strict c) (instantiate arguments (form c))))
                 (node_region node).

    Definition jump_allowed (moved : bool) (value rank : Linear) : bool :=
      match origin, rule with
      | None, _ | _, Remainder => true
      | Some _, Induction => moved
      | Some node, Descent => evidently_le facts (ladd rank lone) (node_rank node)
      | Some node, Stopping change => evidently_le facts value (ladd (node_value node) (constant change))
      end.

    Definition ending (m : Machine) (result : Result) : Result :=
      MakeResult (amount_add (Bounded (cost m)) (total result)) (next_rank result).

    Definition fork (p : Q) (u v : Result) : Result :=
      let q := 1 - p in
      MakeResult (amount_add (amount_scale p (total u)) (amount_scale q (total v)))
        (ladd (lscale p (next_rank u)) (lscale q (next_rank v))).

    Fixpoint run (route : Route) (moved : bool) (m : Machine) : option Result :=
      match route with
      | RFinish =>
          match point m with
          | [] => option_map (fun amount => ending m (MakeResult amount lzero)) (final_amount m)
          | _ => None
          end
      | RGiveUp => Some (ending m (MakeResult trivial_amount lzero))
      | RJump key arguments =>
          match lookup table key with
          | Some node =>
              let value := instantiate arguments (node_value node) in
              let rank := instantiate arguments (node_rank node) in
              if fits m node arguments && jump_allowed moved value rank
              then Some (ending m (MakeResult (Bounded value) rank)) else None
          | None => None
          end
      | RStep O _ => None
      | RStep count next => match run_steps count m with Some m => run next true m | None => None end
      | RFork heads tails =>
          match point m with
          | PChoice n d c e :: rest =>
              let arm c := MakeMachine (c :: rest) (store m) lzero in
              lift2 (fun u v => Some (ending m (fork (probability n d) u v)))
                    (run heads true (arm c)) (run tails true (arm e))
          | _ => None
          end
      end.
  End Run.

  Definition amount_le (facts : list Constraint) (u v : Amount) : bool :=
    match u, v with
    | _, Unbounded => true
    | Unbounded, Bounded _ => false
    | Bounded l, Bounded m => evidently_le facts l m
    end.

  Definition within (facts : list Constraint) (reached bound : Amount) : bool :=
    match direction with Upper => amount_le facts reached bound | Lower => amount_le facts bound reached end.

  Definition rank_falls (facts : list Constraint) (node : Node) (next : Linear) : bool :=
    match rule with
    | Induction | Descent => true
    | Remainder => evidently_le facts (ladd next (node_value node)) (node_rank node)
    | Stopping _ => evidently_le facts (ladd next lone) (node_rank node)
    end.

  Definition in_range (facts : list Constraint) (node : Node) : bool :=
    evident facts (Sign false (node_value node)) && evident facts (Sign false (node_rank node))
    && match k with WLP => evidently_le facts (node_value node) lone | _ => true end.

  Definition check_node (node : Node) : bool :=
    check_cases (node_kinds node) (fun _ => false)
      (fun facts route =>
         match run (node_kinds node) facts (Some node) route false
                 (MakeMachine (node_point node) (node_store node) lzero) with
         | Some result =>
             in_range facts node
             && within facts (total result) (Bounded (node_value node))
             && rank_falls facts node (next_rank result)
         | None => false
         end)
      (node_region node) (node_cases node).

  Definition check_table : bool := rule_applies rule k direction && all_nodes check_node table.

  Definition run_program (c : Program) (kinds : list bool) (facts : list Constraint) (start : Store)
      (route : Route) : option Amount :=
    option_map total (run kinds facts None route false (MakeMachine [c] start lzero)).
End Checker.

(** Each input starts as a parameter of its own; [earlier] has a 0 for each input before. *)
Fixpoint input_store (earlier : list Q) (inputs : list Var) : Store :=
  match inputs with
  | [] => []
  | x :: rest => (x, Form 0 (earlier ++ [1])) :: input_store (0 :: earlier) rest
  end.

(** Checks that [accept] holds of a bound on the preexpectation in every initial state. *)
Definition check_inputs (direction : Direction) (D : Domain) (k : Calculus) (c : Program) (f : Quantity)
    (accept : list bool -> list Constraint -> Store -> Amount -> bool) (e : Evidence) : bool :=
  let kinds := map (fun x => existsb (N.eqb x) (naturals D)) (evidence_inputs e) in
  let start := input_store [] (evidence_inputs e) in
  check_table k direction f (evidence_rule e) (evidence_table e)
  && check_cases kinds
       (fun facts => match guard_truth facts start (ranges D) with Some false => true | _ => false end)
       (fun facts route =>
          match run_program k direction f (evidence_rule e) (evidence_table e) c kinds facts start route with
          | Some reached => accept kinds facts start reached
          | None => false
          end)
       [] (evidence_cases e).

Definition check_bound (direction : Direction) (D : Domain) (k : Calculus) (c : Program) (f g : Quantity)
    : Evidence -> bool :=
  check_inputs direction D k c f (fun kinds facts start reached =>
    match quantity_amount kinds facts start g with
    | Some bound => within direction facts reached bound
    | None => false
    end).

Definition check_finite (D : Domain) (k : Calculus) (c : Program) (f : Quantity) : Evidence -> bool :=
  check_inputs Upper D k c f (fun _ _ _ reached =>
    match reached with Bounded _ => true | Unbounded => false end).

Definition amount_lt (u v : Amount) : bool :=
  match u, v with
  | Unbounded, _ => false
  | Bounded _, Unbounded => true
  | Bounded l, Bounded m => evident [] (Sign true (lsub m l))
  end.

Definition opposite (direction : Direction) : Direction :=
  match direction with Upper => Lower | Lower => Upper end.

(** Refutes [g] as a bound in direction [claimed], by a bound in the other direction at one state. *)
Definition check_refutation (claimed : Direction) (D : Domain) (k : Calculus) (c : Program) (f g : Quantity)
    (r : Refutation) : bool :=
  let direction := opposite claimed in
  let start := map (fun entry => (fst entry, constant (snd entry))) (refutation_state r) in
  forallb (fun entry => Qle_bool 0 (snd entry)
                        && (qinteger (snd entry) || negb (existsb (N.eqb (fst entry)) (naturals D))))
          (refutation_state r)
  && match guard_truth [] start (ranges D) with Some true => true | _ => false end
  && check_table k direction f (refutation_rule r) (refutation_table r)
  && match run_program k direction f (refutation_rule r) (refutation_table r)
             c [] [] start (refutation_route r),
           quantity_amount [] [] start g with
     | Some reached, Some bound =>
         match claimed with Upper => amount_lt bound reached | Lower => amount_lt reached bound end
     | _, _ => false
     end.
