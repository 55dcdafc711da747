import Wpcert.Bounds.Sound.Table

/-! The checker for bounds is sound: these are the theorems that certificates apply. -/

namespace Wpcert

section Lemmas
variable {direction claimed : Direction} {D : Domain} {k : Calculus} {c : Program} {f g : Quantity}
  {e : Evidence} {s : State}

/-! ## Inputs and listed states -/

theorem input_store_describes {env : List Rat} (inputs : List Var) (n : Nat)
    (hdot : ∀ u, dot (.replicate n .Nought ++ u) env = dot u (inputs.map fun x => (s x).rational)) :
    describes env (input_store (.replicate n .Nought) inputs) s := by
  induction inputs generalizing n with
  | nil => nofun
  | cons x rest ih =>
    refine describes_cons ?_ (ih (n + 1) fun u => ?_)
    · simp [denote, hdot, dot, Rat.zero_add, Rat.add_zero]
    · simp [List.replicate_succ', hdot, dot, Rat.zero_add]

theorem inputs_typed (inputs : List Var) (hnatural : ∀ x ∈ naturals D, is_natural (s x)) :
    typed (inputs.map (naturals D).contains) (inputs.map fun x => (s x).rational) := by
  induction inputs with
  | nil => exact .nil
  | cons x rest ih =>
    exact .cons (s x).rational_nonneg
      (fun hx => (natural_integer.1 (hnatural x (List.contains_iff_mem.1 hx))).2) ih

theorem check_inputs_sound {accept : List Bool → List Constraint → Store → Amount → Bool}
    (hcheck : check_inputs direction D k c f accept e = true) (hinitial : initial D s) :
    ∃ env kinds facts start reached v,
      satisfies env kinds facts ∧ describes env start s ∧ stands_for env reached v ∧
      bounded_by direction (pre k c (meaning f) s) v ∧ accept kinds facts start reached = true := by
  have ⟨htable, hcases⟩ := Bool.and_eq_true_iff.1 hcheck
  have hs := input_store_describes (s := s) e.evidence_inputs 0 fun _ => rfl
  obtain ⟨facts, henv, houtside | ⟨route, hleaf⟩⟩ :=
    check_cases_sound (facts := []) ⟨inputs_typed e.evidence_inputs hinitial.1, nofun⟩ hcases
  · have ⟨truth, htruth, hfalse⟩ := (Option.any_eq_true _ _).1 houtside
    rw [← guard_truth_sound henv hs htruth, hinitial.2] at hfalse
    cases hfalse
  · have ⟨reached, hrun, haccept⟩ := (Option.any_eq_true _ _).1 hleaf
    have ⟨v, hv, hbound⟩ := run_program_sound htable henv hs hrun
    exact ⟨_, _, _, _, _, v, henv, hs, hv, hbound, haccept⟩

theorem check_bound_sound (hcheck : check_bound direction D k c f g e = true) (hinitial : initial D s) :
    bounded_by direction (pre k c (meaning f) s) (meaning g s) :=
  have ⟨_, _, _, _, _, _, henv, hs, hv, hbound, haccept⟩ := check_inputs_sound hcheck hinitial
  have ⟨_, hg, hwithin⟩ := (Option.any_eq_true _ _).1 haccept
  hbound.trans (within_sound henv hv (quantity_amount_sound henv hs hg) hwithin)

theorem listed_state {entries : List (Var × Ratio)}
    (hall : entries.all (fun entry =>
      qnonneg entry.2 && (qinteger entry.2 || !(naturals D).contains entry.1)) = true) :
    ∃ s : State, (∀ x ∈ naturals D, is_natural (s x)) ∧
      describes [] (entries.map fun entry => (entry.1, constant entry.2)) s := by
  induction entries with
  | nil => exact ⟨fun _ => scalar (of_nat 0), fun _ _ => ⟨0, scalar_of_nat 0⟩, nofun⟩
  | cons entry rest ih =>
    obtain ⟨x, q⟩ := entry
    simp only [List.all_cons, Bool.and_eq_true, qnonneg_correct] at hall
    have ⟨⟨hq, hkind⟩, hrest⟩ := hall
    have ⟨s, hnatural, hs⟩ := ih hrest
    refine ⟨update s x (scalar q.value), fun y hy => ?_, fun y l => ?_⟩
    · rw [update]; split
      · subst y
        rw [List.contains_iff_mem.2 hy, Bool.not_true, Bool.or_false] at hkind
        rw [scalar_value hq]; exact natural_integer.2 ⟨hq, qinteger_sound hkind⟩
      · exact hnatural y hy
    · rw [List.map_cons, fetch_cons, update]; split
      · rintro ⟨⟩; rw [denote_constant, scalar_value hq]
      · exact hs y l

private theorem no_parameters : satisfies [] [] [] := ⟨.nil, nofun⟩

theorem amount_lt_sound {a b : Amount} {u v : Value} (ha : stands_for [] a u) (hb : stands_for [] b v)
    (hless : amount_lt a b = true) : ¬ vle v u := by
  rcases ha with hl | _
  · cases hb
    · rw [finite_le hl, Rat.not_le, Rat.lt_iff_sub_pos, ← denote_sub]
      exact evident_sound no_parameters hless
    · exact fun hle => finite_not_infinity _ (infinity_vle hle)
  · cases hless

theorem check_refutation_sound {r : Refutation} (hcheck : check_refutation claimed D k c f g r = true) :
    ∃ s, initial D s ∧ ¬ bounded_by claimed (pre k c (meaning f) s) (meaning g s) := by
  simp only [check_refutation, Bool.and_eq_true, Option.any_eq_true] at hcheck
  obtain ⟨htable, ⟨hstate, _, hranges, ⟨⟩⟩, reached, hrun, bound, hg, hless⟩ := hcheck
  have ⟨s, hnatural, hs⟩ := listed_state hstate
  have ⟨v, hv, hbound⟩ := run_program_sound htable no_parameters hs hrun
  replace hg := quantity_amount_sound no_parameters hs hg
  refine ⟨s, ⟨hnatural, guard_truth_sound no_parameters hs hranges⟩, fun hclaim => ?_⟩
  cases claimed
  · exact amount_lt_sound hg hv hless (vle_trans hbound hclaim)
  · exact amount_lt_sound hv hg hless (vle_trans hclaim hbound)

end Lemmas

/-! ## Proofs -/

theorem at_most_sound (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) (e : Evidence)
    (hcheck : check_bound Upper D k c f g e = true) : at_most D k c f g :=
  fun _ => check_bound_sound hcheck

theorem at_least_sound (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) (e : Evidence)
    (hcheck : check_bound Lower D k c f g e = true) : at_least D k c f g :=
  fun _ => check_bound_sound hcheck

theorem exactly_sound (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) (upper lower : Evidence)
    (hupper : check_bound Upper D k c f g upper = true) (hlower : check_bound Lower D k c f g lower = true) :
    exactly D k c f g :=
  fun _ hs => vle_antisym (check_bound_sound hupper hs) (check_bound_sound hlower hs)

theorem finite_sound (D : Domain) (k : Calculus) (c : Program) (f : Quantity) (e : Evidence)
    (hcheck : check_finite D k c f e = true) : is_finite D k c f := by
  intro s hinitial
  have ⟨_, _, _, _, reached, v, _, _, hv, hbound, haccept⟩ := check_inputs_sound hcheck hinitial
  cases hv
  · exact vle_not_infinity hbound (finite_not_infinity _)
  · cases haccept

/-! ## Refutations -/

theorem at_most_refuted (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) (r : Refutation)
    (hcheck : check_refutation Upper D k c f g r = true) : ¬ at_most D k c f g :=
  fun hclaim => have ⟨s, hs, hfails⟩ := check_refutation_sound hcheck; hfails (hclaim s hs)

theorem at_least_refuted (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) (r : Refutation)
    (hcheck : check_refutation Lower D k c f g r = true) : ¬ at_least D k c f g :=
  fun hclaim => have ⟨s, hs, hfails⟩ := check_refutation_sound hcheck; hfails (hclaim s hs)

theorem exactly_refuted (claimed : Direction) (D : Domain) (k : Calculus) (c : Program) (f g : Quantity)
    (r : Refutation) (hcheck : check_refutation claimed D k c f g r = true) : ¬ exactly D k c f g :=
  fun hclaim => have ⟨s, hs, hfails⟩ := check_refutation_sound hcheck; hfails (hclaim s hs ▸ .refl _)

end Wpcert
