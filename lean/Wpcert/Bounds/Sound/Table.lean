import Wpcert.Bounds.Sound.Run

/-! In a table that checks, the value of every node bounds the true one. -/

namespace Wpcert

noncomputable section

variable {k : Calculus} {direction : Direction} {post : Quantity} {rule : Rule} {table : Table}
  {env : List Rat} {kinds : List Bool} {facts : List Constraint} {W : Valuation}

theorem check_cases_sound {outside : List Constraint → Bool} {leaf : List Constraint → Route → Bool}
    {cases : Cases} (henv : satisfies env kinds facts)
    (hcases : check_cases kinds outside leaf facts cases = true) :
    ∃ facts', satisfies env kinds facts' ∧ (outside facts' = true ∨ ∃ route, leaf facts' route = true) := by
  induction cases generalizing facts with
  | CSplit c _ _ ihyes ihno =>
    have ⟨hyes, hno⟩ := rec_and.1 hcases
    by_cases hc : obeys env c
    · exact ihyes (satisfies_tighten henv hc) hyes
    · exact ihno (satisfies_tighten henv (obeys_negate.2 hc)) hno
  | CDerive multipliers _ ih => exact ih (satisfies_tighten henv (farkas_sound henv multipliers)) hcases
  | CAbsurd => exact absurd hcases (newest_consistent henv)
  | COutside => exact ⟨facts, henv, .inl hcases⟩
  | CRun route => exact ⟨facts, henv, .inr ⟨route, hcases⟩⟩

theorem all_nodes_sound {accept : Node → Bool} {key : Nat} {node : Node}
    (hall : all_nodes accept table = true) (hkey : lookup table key = some node) : accept node = true := by
  induction table with
  | Tip => cases hkey
  | Bin smaller middle here larger ihsmaller ihlarger =>
    have ⟨hall, hlarger⟩ := rec_and.1 hall
    have ⟨hsmaller, hhere⟩ := rec_and.1 hall
    change pick (middle.ble key) (pick _ _ (lookup larger key)) (lookup smaller key) = _ at hkey
    rw [pick_eq] at hkey; split at hkey
    · obtain ⟨_, rfl⟩ | ⟨_, hkey⟩ := pick_some.1 hkey
      · exact hhere
      · exact ihlarger hlarger hkey
    · exact ihsmaller hsmaller hkey

theorem amount_le_sound {a b : Amount} {u v : Value} (henv : satisfies env kinds facts)
    (ha : stands_for env a u) (hb : stands_for env b v) (hle : amount_le facts a b = true) : vle u v := by
  cases hb
  · cases ha
    · exact finite_mono (evidently_le_sound henv hle)
    · cases hle
  · exact vle_infinity u

theorem within_sound {a b : Amount} {u v : Value} (henv : satisfies env kinds facts)
    (ha : stands_for env a u) (hb : stands_for env b v) (hle : within direction facts a b = true) :
    bounded_by direction u v := by
  cases direction
  · exact amount_le_sound henv ha hb hle
  · exact amount_le_sound henv hb ha hle

theorem average_bounded_by {J : Type} (a : Average J) {F G : J → Value}
    (hle : ∀ j, bounded_by direction (F j) (G j)) : bounded_by direction (a F) (a G) := by
  cases direction <;> exact a.average_mono hle

theorem remaining_admissible : admissible k direction post (remaining k (meaning post)) := by
  intro stack s; rw [remaining_fixed]
  exact ⟨.refl _, match direction, k with
    | Lower, _ => zero_vle _
    | Upper, WLP => remaining_bounded stack s
    | Upper, WP | Upper, ERT => vle_infinity _⟩

/-- What the rule demands of the expected rank. -/
def rank_pays (rule : Rule) (j : Position table) (a : Average (Position table)) : Prop :=
  match rule with
  | Induction | Descent => True
  | Remainder => vle (vadd (a fun i => finite (rank_at i)) (finite (value_at j))) (finite (rank_at j))
  | Stopping _ => vle (vadd (a fun i => finite (rank_at i)) (finite 1)) (finite (rank_at j))

section Moves
variable (htable : check_table k direction post rule table = true)
include htable

theorem position_checked (j : Position table) :
    0 ≤ value_at j ∧ 0 ≤ rank_at j ∧ (k = WLP → value_at j ≤ 1) ∧
    ∃ facts route result, satisfies j.env j.node.node_kinds facts ∧
      run k direction post rule table j.node.node_kinds facts (some j.node) route false
        ⟨j.node.node_point, j.node.node_store, lzero⟩ = some result ∧
      within direction facts result.total (Bounded j.node.node_value) = true ∧
      rank_falls rule facts j.node result.next_rank = true := by
  have ⟨_, hkey⟩ := j.listed
  obtain ⟨facts, henv, hfalse | ⟨route, hleaf⟩⟩ :=
    check_cases_sound j.satisfied (all_nodes_sound (Bool.and_eq_true_iff.1 htable).2 hkey)
  · cases hfalse
  simp only [Option.any_eq_true, in_range, Bool.and'_eq_and, Bool.and_eq_true] at hleaf
  have ⟨result, hrun, ⟨⟨hvalue, hrank, hone⟩, hwithin⟩, hfalls⟩ := hleaf
  refine ⟨evident_sound henv hvalue, evident_sound henv hrank, ?_,
    facts, route, result, henv, hrun, hwithin, hfalls⟩
  rintro rfl
  rw [← denote_one (env := j.env)]; exact evidently_le_sound henv hone

theorem position_nonneg (j : Position table) : 0 ≤ value_at j ∧ 0 ≤ rank_at j :=
  (position_checked htable j).imp_right And.left

theorem position_moves (j : Position table) : ∃ base, ∃ a : Average (Position table),
    bounded_by direction (vadd base (a fun i => finite (value_at i))) (finite (value_at j)) ∧
    (∀ W, admissible k direction post W →
      bounded_by direction (valuation_at (ahead k post rule (some j.node) false W) j)
        (vadd base (a (valuation_at W)))) ∧
    supported a (permitted rule j.env (some j.node)) ∧ rank_pays rule j a := by
  have ⟨hvalue, _, _, facts, route, result, henv, hrun, hwithin, hfalls⟩ := position_checked htable j
  have ⟨base, a, ha⟩ := run_sound henv (position_nonneg htable) (tracks_fresh j.described) hrun
  refine ⟨base, a, within_sound henv ha.total (.bounded hvalue) hwithin, fun W hW => ?_, ha.support, ?_⟩
  · have := ha.start W hW
    rwa [worth_fresh] at this
  · have ⟨hrank, heq⟩ := stands_bounded_inv ha.rank
    cases rule with
    | Induction | Descent => trivial
    | Remainder =>
      rw [rank_pays, heq, vadd_finite hrank hvalue, value_at, ← denote_add]
      exact finite_mono (evidently_le_sound henv hfalls)
    | Stopping =>
      rw [rank_pays, heq, vadd_finite hrank (by decide), ← denote_one (env := j.env), ← denote_add]
      exact finite_mono (evidently_le_sound henv hfalls)

end Moves

/-! ## Induction -/

variable (k post table) in
def respects (W : Valuation) : Prop :=
  admissible k (inductive_direction k) post W ∧
  ∀ j : Position table, bounded_by (inductive_direction k) (valuation_at W j) (finite (value_at j))

variable (k post table) in
/-- The loosest valuation that respects the table. One step keeps it so, hence cannot loosen it. -/
def loosest : Valuation := fun stack s =>
  envelope (inductive_direction k) fun W : {W // respects k post table W} => W.val stack s

theorem loosest_bounds (hW : respects k post table W) (stack : List Program) (s : State) :
    bounded_by (inductive_direction k) (W stack s) (loosest k post table stack s) :=
  envelope_bounds (fun W : {W // respects k post table W} => W.val stack s) ⟨W, hW⟩

theorem admissible_intro
    (hW : ∀ stack s, bounded_by (inductive_direction k) (W stack s) (advance k (meaning post) W stack s)) :
    admissible k (inductive_direction k) post W :=
  fun stack s => ⟨hW stack s, match k with | WLP => zero_vle _ | WP | ERT => vle_infinity _⟩

theorem loosest_respects : respects k post table (loosest k post table) :=
  ⟨admissible_intro fun stack s => envelope_tight fun ⟨_, hW⟩ =>
      (hW.1 stack s).1.trans (advance_mono (loosest_bounds hW) stack s),
    fun j => envelope_tight fun ⟨_, hW⟩ => hW.2 j⟩

section Induction
variable (htable : check_table k (inductive_direction k) post Induction table = true)
include htable

theorem advance_respects (hW : respects k post table W) :
    respects k post table (advance k (meaning post) W) :=
  ⟨admissible_intro (advance_mono fun stack s => (hW.1 stack s).1), fun j =>
    have ⟨_, a, hvalues, hstart, _⟩ := position_moves htable j
    ((hstart W hW.1).trans (bounded_by_add (.refl _) (average_bounded_by a hW.2))).trans hvalues⟩

theorem loosest_bounded (stack : List Program) (hk : k = WLP) : ele (loosest k post table stack) eone := by
  subst hk
  exact loosest_bounds (k := WLP) (W := fun _ => eone)
    ⟨admissible_intro advance_bounded, fun j => finite_mono ((position_checked htable j).2.2.1 rfl)⟩ stack

theorem induction_sound (j : Position table) :
    bounded_by (inductive_direction k) (valuation_at (remaining k (meaning post)) j) (finite (value_at j)) :=
  (remaining_extremal (loosest_bounded htable) (loosest_bounds (advance_respects htable loosest_respects))
    _ _).trans (loosest_respects.2 j)

end Induction

/-! ## The other rules: the error vanishes -/

variable (k direction post) in
def error_at (j : Position table) : Value :=
  match direction with
  | Upper => vmonus (valuation_at (remaining k (meaning post)) j) (finite (value_at j))
  | Lower => vmonus (finite (value_at j)) (valuation_at (remaining k (meaning post)) j)

theorem error_moves (htable : check_table k direction post rule table = true) (hrule : rule ≠ Induction)
    (j : Position table) : ∃ a : Average (Position table),
    vle (error_at k direction post j) (a (error_at k direction post)) ∧
    supported a (permitted rule j.env (some j.node)) ∧ rank_pays rule j a := by
  have ⟨base, a, hvalues, htruth, hrest⟩ := position_moves htable j
  have hahead W : ahead k post rule (some j.node) false W = W := by cases rule <;> first | rfl | contradiction
  replace htruth := hahead _ ▸ htruth _ remaining_admissible
  cases direction
  · exact ⟨a, error_persists htruth hvalues, hrest⟩
  · exact ⟨a, error_persists hvalues htruth, hrest⟩

theorem descent_error (htable : check_table k direction post Descent table = true) (j : Position table) :
    error_at k direction post j = finite 0 :=
  descent_vanishes _ rank_at (fun i => (position_nonneg htable i).2)
    (fun i => have ⟨a, herror, hsupport, _⟩ := error_moves htable nofun i; ⟨a, herror, hsupport⟩) j

theorem remainder_error (htable : check_table k Lower post Remainder table = true) (j : Position table) :
    error_at k Lower post j = finite 0 :=
  remainder_vanishes _ (fun i => finite (rank_at i))
    (fun i => have ⟨a, herror, _, hpays⟩ := error_moves htable nofun i
      ⟨a, herror, vle_trans (vadd_mono (vle_refl _) (vmonus_vle _ _)) hpays⟩)
    j (finite_not_infinity _)

theorem stopping_error {change : Ratio} (htable : check_table k direction post (Stopping change) table = true)
    (hliberal : direction = Upper → k = WLP) (j : Position table) :
    error_at k direction post j = finite 0 := by
  refine stopping_vanishes (B := fun i => finite (value_at i + 1)) (R := fun i => finite (rank_at i))
    (change := finite change.value) (fun i => ?_) (fun i => ?_) (fun _ => finite_not_infinity _)
    (finite_not_infinity _) j (finite_not_infinity _) <;>
    have hvalue := (position_nonneg htable i).1
  · have ⟨a, herror, hsupport, hpays⟩ := error_moves htable nofun i
    refine ⟨a, herror, hpays, supported_bound hsupport fun next (hnext : _ ≤ value_at i + _) => ?_⟩
    rw [vmonus_finite _ (Rat.add_nonneg hvalue (by decide))]
    exact finite_mono (by grind)
  · cases direction <;> apply vle_trans (vmonus_vle _ _)
    · cases hliberal rfl
      exact vle_trans (remaining_bounded _ _) (finite_mono (by grind))
    · exact finite_mono (by grind)

theorem error_sound {j : Position table} (hzero : error_at k direction post j = finite 0) :
    bounded_by direction (valuation_at (remaining k (meaning post)) j) (finite (value_at j)) := by
  cases direction <;> exact vle_of_vmonus hzero

theorem rule_cases (happlies : rule_applies rule k direction = true) :
    (rule = Induction ∧ direction = inductive_direction k) ∨ rule = Descent ∨
    (rule = Remainder ∧ direction = Lower) ∨
    ∃ change, rule = Stopping change ∧ (direction = Upper → k = WLP) := by
  cases rule <;> cases k <;> cases direction <;> cases happlies <;> simp [inductive_direction]

theorem table_sound (htable : check_table k direction post rule table = true) (j : Position table) :
    bounded_by direction (valuation_at (remaining k (meaning post)) j) (finite (value_at j)) := by
  obtain ⟨rfl, rfl⟩ | rfl | ⟨rfl, rfl⟩ | ⟨_, rfl, hliberal⟩ := rule_cases (Bool.and_eq_true_iff.1 htable).1
  · exact induction_sound htable j
  · exact error_sound (descent_error htable j)
  · exact error_sound (remainder_error htable j)
  · exact error_sound (stopping_error htable hliberal j)

theorem run_program_sound {c : Program} {start : Store} {s : State} {route : Route} {reached : Amount}
    (htable : check_table k direction post rule table = true) (henv : satisfies env kinds facts)
    (hs : describes env start s)
    (hreached : run_program k direction post rule table c kinds facts start route = some reached) :
    ∃ v, stands_for env reached v ∧ bounded_by direction (pre k c (meaning post) s) v := by
  obtain ⟨result, hrun, rfl⟩ := map_some hreached
  have ⟨base, a, ha⟩ := run_sound henv (position_nonneg htable) (tracks_fresh hs) hrun
  have hstart := ha.start _ remaining_admissible
  rw [worth_fresh] at hstart; rw [pre_remaining]
  exact ⟨_, ha.total, hstart.trans (bounded_by_add (.refl _) (average_bounded_by a (table_sound htable)))⟩

end

end Wpcert
