import Wpcert.Theory.Transformer

/-! The paper's loop, while (c = 1) { {c := 0} [1/2] {c := 1}; x := x + 1 },
and the closed form of its preexpectation for x. Variable 0 is c and 1 is x. -/

namespace Wpcert

def geometric_guard : Guard := GEq (TVar 0) (TNum 1 1)

def geometric_body : Program :=
  PSeq (PChoice 1 2 (PAssign 0 (TNum 0 1)) (PAssign 0 (TNum 1 1))) (PAssign 1 (TAdd (TVar 1) (TNum 1 1)))

def geometric_loop : Program := PWhile geometric_guard geometric_body

def geometric_post : Exp := ETerm (TVar 1)

def geometric_closed_form : Exp := EAdd geometric_post (EGuard geometric_guard (ETerm (TNum 2 1)))

private def after (s : State) (c : Rat) : State :=
  update (update s 0 (scalar c)) 1 (scalar (eval (TAdd (TVar 1) (TNum 1 1)) s))

private theorem after_count (s : State) (c : Rat) : (after s c 1).rational = (s 1).rational + 1 :=
  scalar_eval (TAdd (TVar 1) (TNum 1 1)) s

private theorem after_stop (s : State) : test geometric_guard (after s 0) = false := rfl
private theorem after_go (s : State) : test geometric_guard (after s 1) = true := rfl

/-- The body stops the loop or not, with even odds, and counts either way. -/
private theorem geometric_round (X : Expectation) (s : State) :
    transform WP geometric_body X s = vmul (finite (1 / 2)) (vadd (X (after s 0)) (X (after s 1))) := by
  have hodds : probability 1 2 = 1 / 2 ∧ (1 : Rat) - 1 / 2 = 1 / 2 := by decide +kernel
  simp only [geometric_body, transform, hodds.1, hodds.2, vmul_vadd_l]
  rfl

private theorem half_sum {q r : Rat} (hq : 0 ≤ q) (hr : 0 ≤ r) :
    vmul (finite (1 / 2)) (vadd (finite q) (finite r)) = finite (1 / 2 * (q + r)) := by
  rw [vadd_finite hq hr, vmul_finite (by decide +kernel) (Rat.add_nonneg hq hr)]

private theorem closed_form_value (s : State) : sem geometric_closed_form s =
    if test geometric_guard s then finite ((s 1).rational + 2) else finite (s 1) := by
  simp only [sem, geometric_closed_form, geometric_post, eval]
  split
  · exact vadd_finite (s 1).rational_nonneg (fraction_nonneg 2 1)
  · exact vadd_zero_r _

private theorem geometric_upper : ele (wp geometric_loop (sem geometric_post)) (sem geometric_closed_form) := by
  refine lfp_least fun s => ?_
  have hx := (s 1).rational_nonneg
  simp only [geometric_round, closed_form_value, after_stop, after_go, after_count, if_true, Bool.false_eq_true, if_false]
  rw [half_sum (by grind) (by grind)]
  exact vle_ite (finite_mono (by grind)) (vle_refl _)

/-- The loop yields at least the fraction `t` of the closed form. -/
private def attains (t : Rat) : Prop := ∀ s, test geometric_guard s = true →
  vle (finite (t * ((s 1).rational + 2))) (wp geometric_loop (sem geometric_post) s)

private theorem geometric_exit {s : State} (hguard : ¬ test geometric_guard s = true) :
    transform WP (PWhile geometric_guard geometric_body) (sem geometric_post) s = finite (s 1) := by
  rw [while_step (k := WP) s nofun, if_neg hguard]; rfl

private theorem attains_more {t u : Rat} (ht : 0 ≤ t ∧ t ≤ 1) (hu : 4 * u ≤ 1 + 3 * t) (hattains : attains t) :
    attains u := by
  intro s hguard
  have hx := (s 1).rational_nonneg
  rw [wp, geometric_loop, while_step (k := WP) s nofun, if_pos hguard, geometric_round,
    geometric_exit (by rw [after_stop]; nofun)]
  refine vle_trans ?_ (vmul_mono (vle_refl _) (vadd_mono (vle_refl _) (hattains _ (after_go s))))
  rw [after_count, after_count, half_sum (by grind) (Rat.mul_nonneg ht.1 (by grind))]
  have hslope := Rat.mul_le_mul_of_nonneg_right (a := 2 * u) (b := 1 + t) (by grind) hx
  exact finite_mono (by grind)

private theorem attains_below_one {goal : Rat} (hgoal : 0 ≤ goal ∧ goal < 1) : attains goal := by
  have ⟨step, hstep⟩ : ∃ step, 4 * step = 1 - goal := ⟨(1 - goal) / 4, by grind⟩
  have hzero : attains 0 := fun _ _ => by rw [Rat.zero_mul]; exact zero_vle _
  have hreach (n : Nat) : ∀ t, 0 ≤ t → t ≤ goal → t ≤ of_nat n * step → attains t := by
    induction n with intro t hlow hhigh hn
    | zero => rw [of_nat_zero, Rat.zero_mul] at hn; exact Rat.le_antisymm hlow hn ▸ hzero
    | succ n ih =>
      rw [of_nat_succ] at hn
      by_cases hsmall : t < step
      · exact attains_more (by decide) (by grind) hzero
      · exact attains_more (by grind) (by grind) (ih (t - step) (by grind) (by grind) (by grind))
  have ⟨n, hn⟩ := archimedean goal (step := step) (by grind)
  exact hreach n goal hgoal.1 Rat.le_refl (Rat.le_of_lt hn)

theorem geometric_wp (s : State) : wp geometric_loop (sem geometric_post) s = sem geometric_closed_form s := by
  refine vle_antisym (geometric_upper s) ?_
  rw [closed_form_value]
  split
  next hguard =>
    have hx : 0 < (s 1).rational + 2 := by have := (s 1).rational_nonneg; grind
    refine vle_intro fun q hq hbelow => ?_
    have ⟨m, hlow, hhigh⟩ := between ((below_finite_nonneg (Rat.le_of_lt hx)).1 hbelow)
    refine below_of_finite_vle (attains_below_one (goal := m / ((s 1).rational + 2)) ⟨?_, ?_⟩ s hguard) ?_
    · exact Rat.le_of_lt ((Rat.lt_div_iff hx).2 (by grind))
    · exact (Rat.div_lt_iff hx).2 (by grind)
    · rwa [Rat.div_mul_cancel (Rat.ne_of_gt hx)]
  next hguard => exact vle_of_eq (geometric_exit hguard).symm

/-- With 2 and 3 for c' and x': the chance that one guarded iteration leads to the primed state. -/
theorem geometric_transition (s : State) :
    let c := TVar 0
    let x := TVar 1
    let arrives a b := EGuard (GAnd (GEq a (TVar 2)) (GEq b (TVar 3))) (ETerm (TNum 1 1))
    let next := TAdd x (TNum 1 1)
    wp (PIf geometric_guard geometric_body PSkip) (sem (arrives c x)) s =
    sem (EAdd (EGuard geometric_guard (EScale (TNum 1 2) (EAdd (arrives (TNum 0 1) next) (arrives (TNum 1 1) next))))
              (EGuard (GNot geometric_guard) (arrives c x))) s := by
  have hhalf : fraction 1 2 = 1 / 2 := by decide +kernel
  show (if test geometric_guard s then transform WP geometric_body _ s else sem _ s) = _
  simp only [geometric_round, sem, test_not, test_and, test_eq, eval, after_count, hhalf]
  cases test geometric_guard s
  · exact (vadd_zero_l _).symm
  · exact (vadd_zero_r _).symm

end Wpcert
