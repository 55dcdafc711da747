import Wpcert.Bounds.Vanishing
import Wpcert.Bounds.Sound.Equality
import Wpcert.Bounds.Sound.Symbolic
import Wpcert.Bounds.Sound.Steps

/-! What a successful run shows: its result is a fixed part plus an average
over the nodes that it jumps to, and so is any valuation that small steps bound. -/

namespace Wpcert

noncomputable section

variable {k : Calculus} {direction : Direction} {post : Quantity} {rule : Rule} {table : Table}
  {env : List Rat} {kinds : List Bool} {facts : List Constraint} {origin : Option Node}
  {m m' : Machine} {s : State} {W : Valuation} {moved : Bool}

/-! ## Positions: the concrete states that the nodes of a table describe -/

structure Position (table : Table) where
  node : Node
  env : List Rat
  state : State
  listed : ∃ key, lookup table key = some node
  satisfied : satisfies env node.node_kinds node.node_region
  described : describes env node.node_store state

def value_at (j : Position table) : Rat := denote j.env j.node.node_value
def rank_at (j : Position table) : Rat := denote j.env j.node.node_rank
def valuation_at (W : Valuation) (j : Position table) : Value := W j.node.node_point j.state

theorem arguments_typed {wanted : List Bool} {arguments : List Linear} (henv : satisfies env kinds facts)
    (hall : all2 (fun natural a => (evident facts (Sign false a)).and' (pick natural (integral kinds a) true))
      wanted arguments = true) : typed wanted (arguments.map (denote env)) := by
  induction wanted generalizing arguments with
  | nil => cases List.isEmpty_iff.1 hall; exact .nil
  | cons natural wanted ih =>
    rcases arguments with _ | ⟨a, arguments⟩
    · cases hall
    have ⟨ha, hrest⟩ := rec_and.1 hall
    have ⟨hsign, hkind⟩ := rec_and.1 ha
    exact .cons (evident_sound henv hsign) (by rintro rfl; exact integral_sound henv.1 hkind) (ih hrest)

theorem fits_sound {node : Node} {arguments : List Linear} (henv : satisfies env kinds facts)
    (hs : describes env m.store s) (hfits : fits kinds facts m node arguments = true) :
    m.point = node.node_point ∧
    satisfies (arguments.map (denote env)) node.node_kinds node.node_region ∧
    describes (arguments.map (denote env)) node.node_store s := by
  have ⟨hpoint, hfits⟩ := rec_and.1 hfits
  have ⟨hkinds, hfits⟩ := rec_and.1 hfits
  have ⟨hstore, hregion⟩ := rec_and.1 hfits
  refine ⟨point_same_sound hpoint, ⟨arguments_typed henv hkinds, fun c hc => ?_⟩, fun x l hl => ?_⟩
  · simpa only [obeys, denote_instantiate] using evident_sound henv (every_sound hregion c hc)
  · have hgap := every_sound hstore _ (fetch_in hl)
    cases hx : fetch m.store x <;> simp only [hx] at hgap
    · cases hgap
    have ⟨hle, hge⟩ := rec_and.1 hgap
    rw [← hs x _ hx, ← denote_instantiate]
    exact Rat.le_antisymm (evidently_le_sound henv hle) (evidently_le_sound henv hge)

def trivial_value (k : Calculus) (direction : Direction) : Value :=
  match direction, k with | Lower, _ => finite 0 | Upper, WLP => finite 1 | Upper, _ => infinity

theorem stands_trivial : stands_for env (trivial_amount k direction) (trivial_value k direction) :=
  match direction, k with
  | Lower, _ => stands_zero
  | Upper, WLP => stands_one
  | Upper, WP | Upper, ERT => .unbounded

def admissible (k : Calculus) (direction : Direction) (post : Quantity) (W : Valuation) : Prop :=
  ∀ stack s, bounded_by direction (W stack s) (advance k (meaning post) W stack s) ∧
    bounded_by direction (advance k (meaning post) W stack s) (trivial_value k direction)

/-! ## Steps -/

def tracks (env : List Rat) (m : Machine) (s : State) : Prop :=
  describes env m.store s ∧ 0 ≤ denote env m.cost

/-- The cost so far, and what `W` gives for the rest. -/
def worth (env : List Rat) (W : Valuation) (m : Machine) (s : State) : Value :=
  vadd (finite (denote env m.cost)) (W m.point s)

theorem tracks_fresh {stack : List Program} {known : Store} (hs : describes env known s) :
    tracks env ⟨stack, known, lzero⟩ s := ⟨hs, obeys_no_fact⟩

theorem worth_fresh {stack : List Program} {known : Store} :
    worth env W ⟨stack, known, lzero⟩ s = W stack s := by rw [worth, denote_zero, vadd_zero_l]

theorem worth_advance (hW : admissible k direction post W) :
    bounded_by direction (worth env W m s) (worth env (advance k (meaning post) W) m s) :=
  bounded_by_add (.refl _) (hW _ _).1

theorem step_sound (X : Expectation) (henv : satisfies env kinds facts) (hm : tracks env m s)
    (hstep : step k facts m = some m') :
    ∃ s', tracks env m' s' ∧ ∀ W, worth env (advance k X W) m s = worth env W m' s' := by
  obtain ⟨_ | ⟨c, rest⟩, known, paid⟩ := m
  · cases hstep
  have ⟨hs, hpaid⟩ := hm
  cases c with
  | PChoice => cases hstep
  | PSkip | PSeq => cases hstep; exact ⟨s, hm, fun _ => rfl⟩
  | PAssign x a =>
    cases hstep
    have hothers := describes_forget x (scalar (eval a s)) hs
    refine ⟨update s x (scalar (eval a s)), ⟨?_, hpaid⟩, fun _ => rfl⟩
    dsimp only; split
    next hl => exact describes_cons (by rw [update_same, scalar_eval, term_form_sound henv hs hl]) hothers
    next => exact hothers
  | PTick a =>
    cases k with
    | WP | WLP => cases hstep; exact ⟨s, hm, fun _ => rfl⟩
    | ERT =>
      obtain ⟨l, hl, rfl⟩ := map_some hstep
      have hcost : denote env (ladd paid l) = denote env paid + eval a s := by
        rw [denote_add, term_form_sound henv hs hl]
      refine ⟨s, ⟨hs, hcost ▸ Rat.add_nonneg hpaid (eval_nonneg a s)⟩, fun W => ?_⟩
      simp only [worth, hcost, ← vadd_finite hpaid (eval_nonneg a s), vadd_assoc]; rfl
  | PIf | PWhile =>
    obtain ⟨truth, hg, rfl⟩ := map_some hstep
    cases guard_truth_sound henv hs hg
    exact ⟨s, hm, fun _ => rfl⟩

theorem run_steps_sound {count : Nat} (henv : satisfies env kinds facts) (hm : tracks env m s)
    (hsteps : run_steps k facts (count + 1) m = some m') :
    ∃ s', tracks env m' s' ∧ ∀ W, admissible k direction post W →
      bounded_by direction (worth env (advance k (meaning post) W) m s) (worth env W m' s') := by
  have hfirst {count m} (hsteps : run_steps k facts (count + 1) m = some m') :
      ∃ next, step k facts m = some next ∧ run_steps k facts count next = some m' := by
    have ⟨next, _, hstep, _, hrest⟩ :=
      lift2_some (op := fun next _ => run_steps k facts count next) (u := step k facts m) (v := some m) hsteps
    exact ⟨next, hstep, hrest⟩
  induction count generalizing m s with
    (have ⟨next, hstep, hrest⟩ := hfirst hsteps
     have ⟨t, hnext, hworth⟩ := step_sound (meaning post) henv hm hstep)
  | zero => cases hrest; exact ⟨t, hnext, fun W _ => hworth W ▸ .refl _⟩
  | succ count ih =>
    have ⟨s', hm', hle⟩ := ih hnext hrest
    exact ⟨s', hm', fun W hW => hworth W ▸ (worth_advance hW).trans (hle W hW)⟩

theorem at_most_one_sound {a b : Amount} {v : Value} (henv : satisfies env kinds facts)
    (ha : stands_for env a v) (hb : at_most_one facts a = some b) :
    stands_for env b (vmin v (finite 1)) := by
  rcases ha with hl | _
  · simp only [at_most_one, pick_some] at hb
    rcases hb with ⟨hle, rfl⟩ | ⟨_, ⟨hle, rfl⟩ | ⟨_, ⟨⟩⟩⟩ <;>
      replace hle := finite_mono (evidently_le_sound henv hle) <;> rw [denote_one] at hle
    · rw [vmin_l hle]; exact .bounded hl
    · rw [vmin_r hle]; exact stands_one
  · cases hb; rw [vmin_r (vle_infinity _)]; exact stands_one

theorem final_amount_sound {a : Amount} (henv : satisfies env kinds facts) (hs : describes env m.store s)
    (ha : final_amount k post kinds facts m = some a) : stands_for env a (observed k (meaning post) s) := by
  cases k with
  | WP | ERT => exact quantity_amount_sound henv hs ha
  | WLP =>
    have ⟨b, hb, ha⟩ := Option.bind_eq_some_iff.1 ha
    exact at_most_one_sound henv (quantity_amount_sound henv hs hb) ha

/-! ## Routes -/

/-- What the rule demands of each jump. -/
def permitted (rule : Rule) (env : List Rat) (origin : Option Node) (j : Position table) : Prop :=
  match origin, rule with
  | some node, Descent => rank_at j + 1 ≤ denote env node.node_rank
  | some node, Stopping change => value_at j ≤ denote env node.node_value + change.value
  | _, _ => True

/-- A run that must move before it jumps bounds `W` advanced by one step. -/
def ahead (k : Calculus) (post : Quantity) (rule : Rule) (origin : Option Node) (moved : Bool)
    (W : Valuation) : Valuation :=
  match moved, origin, rule with | false, some _, Induction => advance k (meaning post) W | _, _, _ => W

theorem ahead_advance (hW : admissible k direction post W) :
    bounded_by direction (worth env (ahead k post rule origin moved W) m s)
      (worth env (advance k (meaning post) W) m s) := by
  unfold ahead; split
  · exact .refl _
  · exact worth_advance hW

theorem jump_allowed_sound {value rank : Linear} (j : Position table) (henv : satisfies env kinds facts)
    (hjump : jump_allowed rule facts origin moved value rank = true)
    (hvalue : denote env value = value_at j) (hrank : denote env rank = rank_at j) :
    permitted rule env origin j ∧ ∀ W, ahead k post rule origin moved W = W := by
  rcases origin with _ | node
  · cases moved <;> exact ⟨trivial, fun _ => rfl⟩
  cases rule with
  | Induction => cases (hjump : moved = true); exact ⟨trivial, fun _ => rfl⟩
  | Remainder => cases moved <;> exact ⟨trivial, fun _ => rfl⟩
  | Descent | Stopping =>
    refine ⟨?_, fun _ => by cases moved <;> rfl⟩
    simpa only [permitted, denote_add, denote_one, denote_constant, hvalue, hrank]
      using evidently_le_sound henv hjump

private theorem qprobability_correct (n d : Nat) : (qprobability n d).value = probability n d := by
  simp only [qprobability, pick_eq, qle_correct, apply_ite Ratio.value, ratio_correct, value_qone]; rfl

variable (k direction post rule env origin) in
/-- `result` is `base` plus the average `a` over positions, and this also bounds `start`. -/
structure explains (result : Result) (start : Valuation → Value) (base : Value)
    (a : Average (Position table)) : Prop where
  total : stands_for env result.total (vadd base (a fun j => finite (value_at j)))
  rank : stands_for env (Bounded result.next_rank) (a fun j => finite (rank_at j))
  support : supported a (permitted rule env origin)
  start : ∀ W, admissible k direction post W → bounded_by direction (start W) (vadd base (a (valuation_at W)))

variable (k direction post rule table env origin) in
def explained (result : Result) (start : Valuation → Value) : Prop :=
  ∃ base, ∃ a : Average (Position table), explains k direction post rule env origin result start base a

local notation "Explained" => explained k direction post rule table env origin

variable {result u v : Result} {start start' heads tails : Valuation → Value}

theorem explained_weaken (hresult : Explained result start)
    (hle : ∀ W, admissible k direction post W → bounded_by direction (start' W) (start W)) :
    Explained result start' :=
  have ⟨base, a, ha⟩ := hresult
  ⟨base, a, ha.total, ha.rank, ha.support, fun W hW => (hle W hW).trans (ha.start W hW)⟩

theorem explained_stop {amount : Amount} {v : Value} (hv : stands_for env amount v) :
    Explained ⟨amount, lzero⟩ fun _ => v :=
  ⟨v, nowhere, by simpa only [nowhere, vadd_zero_r] using hv, stands_zero, fun _ _ _ => vle_refl _,
    fun _ _ => by simp only [nowhere, vadd_zero_r]; rfl⟩

theorem explained_ending (hm : tracks env m s) (hresult : Explained result start) :
    Explained (ending m result) fun W => vadd (finite (denote env m.cost)) (start W) := by
  have ⟨base, a, ha⟩ := hresult
  refine ⟨vadd (finite (denote env m.cost)) base, a, ?_, ha.rank, ha.support, fun W hW => ?_⟩ <;>
    rw [vadd_assoc]
  · exact stands_add (.bounded hm.2) ha.total
  · exact bounded_by_add (.refl _) (ha.start W hW)

theorem explained_jump {value rank : Linear} (j : Position table) (hnonneg : 0 ≤ value_at j ∧ 0 ≤ rank_at j)
    (hvalue : denote env value = value_at j) (hrank : denote env rank = rank_at j)
    (hj : permitted rule env origin j) : Explained ⟨Bounded value, rank⟩ fun W => valuation_at W j :=
  ⟨finite 0, surely j, by rw [vadd_zero_l]; exact stands_bounded hnonneg.1 hvalue,
    stands_bounded hnonneg.2 hrank, fun _ _ hle => hle j hj, fun _ _ => by rw [vadd_zero_l]; exact .refl _⟩

theorem explained_fork (n d : Nat) (hu : Explained u heads) (hv : Explained v tails) :
    Explained (fork (qprobability n d) u v) fun W =>
      vadd (vmul (finite (probability n d)) (heads W)) (vmul (finite (1 - probability n d)) (tails W)) := by
  have ⟨x, a, ha⟩ := hu
  have ⟨y, b, hb⟩ := hv
  let mix u v := vadd (vmul (finite (probability n d)) u) (vmul (finite (1 - probability n d)) v)
  have hmix F : vadd (mix x y) (mixture n d a b F) = mix (vadd x (a F)) (vadd y (b F)) := by
    simp only [mix, mixture, vmul_vadd_l]; ac_rfl
  have hp := qprobability_correct n d
  have hq : (qadd qone (qneg (qprobability n d))).value = 1 - probability n d := by
    rw [qadd_correct, qneg_correct, value_qone, hp, Rat.sub_eq_add_neg]
  have hp0 := hp ▸ (probability_range n d).1
  have hq0 := hq ▸ (Rat.le_iff_sub_nonneg _ _).1 (probability_range n d).2
  refine ⟨mix x y, mixture n d a b, ?_, ?_, fun F G hle => ?_, fun W hW => ?_⟩
  · have := stands_add (stands_scale hp0 ha.total) (stands_scale hq0 hb.total)
    rw [hp, hq] at this; rw [hmix]; exact this
  · have := stands_add (stands_lscale hp0 ha.rank) (stands_lscale hq0 hb.rank)
    rw [hp, hq] at this; exact this
  · exact vadd_mono (vmul_mono (vle_refl _) (ha.support F G hle))
      (vmul_mono (vle_refl _) (hb.support F G hle))
  · rw [hmix]; exact bounded_by_add (bounded_by_scale (ha.start W hW)) (bounded_by_scale (hb.start W hW))

theorem run_sound {route : Route} (henv : satisfies env kinds facts)
    (hnonneg : ∀ j : Position table, 0 ≤ value_at j ∧ 0 ≤ rank_at j) (hm : tracks env m s)
    (hrun : run k direction post rule table kinds facts origin route moved m = some result) :
    Explained result fun W => worth env (ahead k post rule origin moved W) m s := by
  induction route generalizing moved m s result with
  | RFinish =>
    obtain ⟨_ | _, known, paid⟩ := m
    · obtain ⟨a, ha, rfl⟩ := map_some hrun
      exact explained_weaken (explained_ending hm (explained_stop (final_amount_sound henv hm.1 ha)))
        fun _ => ahead_advance
    · cases hrun
  | RGiveUp =>
    cases hrun
    exact explained_weaken (explained_ending hm (explained_stop stands_trivial))
      fun W hW => (ahead_advance hW).trans (bounded_by_add (.refl _) (hW _ _).2)
  | RJump key arguments =>
    have ⟨node, hnode, hrun⟩ := Option.bind_eq_some_iff.1 hrun
    obtain ⟨htest, rfl⟩ | ⟨_, ⟨⟩⟩ := pick_some.1 hrun
    have ⟨hfits, hjump⟩ := rec_and.1 htest
    have ⟨hpoint, hregion, hstore⟩ := fits_sound henv hm.1 hfits
    let j : Position table := ⟨node, _, s, ⟨key, hnode⟩, hregion, hstore⟩
    have ⟨hj, hahead⟩ := jump_allowed_sound (k := k) (post := post) j henv hjump
      denote_instantiate denote_instantiate
    refine explained_weaken
      (explained_ending hm (explained_jump j (hnonneg j) denote_instantiate denote_instantiate hj))
      fun W _ => ?_
    rw [worth, hahead, hpoint]; exact .refl _
  | RStep count next ih =>
    rcases count with _ | count
    · cases hrun
    have ⟨m', hsteps, hrun⟩ := Option.bind_eq_some_iff.1 hrun
    have ⟨s', hm', hle⟩ := run_steps_sound (direction := direction) (post := post) henv hm hsteps
    exact explained_weaken (ih hm' hrun) fun W hW => (ahead_advance hW).trans (hle W hW)
  | RFork heads tails ihheads ihtails =>
    rw [run] at hrun; split at hrun
    next n d c e rest hpoint =>
      obtain ⟨u, v, hu, hv, ⟨⟩⟩ := lift2_some hrun
      refine explained_weaken (explained_ending hm
        (explained_fork n d (ihheads (tracks_fresh hm.1) hu) (ihtails (tracks_fresh hm.1) hv)))
        fun W hW => (ahead_advance hW).trans ?_
      rw [worth_fresh, worth_fresh, worth, hpoint]; exact .refl _
    next => cases hrun

end

end Wpcert
