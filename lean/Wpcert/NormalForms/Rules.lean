import Wpcert.Construction.Arithmetic
import Wpcert.Expressiveness.Substitution

/-! The paper's rules for pulling one quantifier outwards. -/

namespace Wpcert

def vquantifier (is_sup : Bool) (v : Scalar → Value) : Value := if is_sup then vsup v else vinf v

theorem sem_quantifier (is_sup : Bool) (x : Var) (f : Exp) (s : State) :
    sem (EQuantifier is_sup x f) s = vquantifier is_sup fun r => sem f (update s x r) := by
  cases is_sup <;> rfl

theorem vquantifier_ext {is_sup : Bool} {u v : Scalar → Value} (hsame : ∀ r, u r = v r) :
    vquantifier is_sup u = vquantifier is_sup v :=
  congrArg _ (funext hsame)

/-! ## Operations that commute with both quantifiers -/

def commutes (F : Value → Value) : Prop :=
  ∀ is_sup v, F (vquantifier is_sup v) = vquantifier is_sup fun r => F (v r)

theorem commutes_add_left (u : Value) : commutes (vadd · u)
  | true, v => vadd_vsup_r (scalar 0) v u
  | false, v => vadd_vinf_r v u

theorem commutes_add_right (u : Value) : commutes (vadd u)
  | true, v => vadd_vsup_l (scalar 0) u v
  | false, v => vadd_vinf_l u v

theorem commutes_scale (q : Rat) : commutes (vmul (finite q))
  | true, v => vmul_vsup_l _ v
  | false, v => vmul_vinf_l (scalar 0) q v

theorem commutes_guard : ∀ b : Bool, commutes fun v => if b then v else finite 0
  | true, _, _ => rfl
  | false, true, _ => (vsup_const (scalar 0) _).symm
  | false, false, _ => (vinf_const (scalar 0) _).symm

/-! ## Fresh variables -/

theorem coincide_fresh {free : Var → Bool} {y : Var} (s : State) (r : Scalar) (hfresh : free y = false) :
    coincide free (update s y r) s :=
  fun x hx => update_other (by grind)

variable (is_sup : Bool) (x : Var) {y : Var} {a : Term} {g : Guard} {f h : Exp} (s : State)

theorem rename_quantifier (hfresh : free_in_exp y f = false) :
    sem (EQuantifier is_sup x f) s
      = vquantifier is_sup fun r => sem (substitute x (TVar y) f) (update s y r) := by
  rw [sem_quantifier]
  refine vquantifier_ext fun r => ?_
  rw [sem_substitute, eval, update_same, scalar_rational]
  apply sem_coincide
  intro z hz
  grind [update]

/-- Each rule is this one, for an `outer` that is `F` of its operand wherever only `y` has changed. -/
private theorem pull_out {F : Value → Value} (outer : Exp → Exp) (hF : commutes F)
    (hfresh : free_in_exp y f = false)
    (houter : ∀ k r, sem (outer k) (update s y r) = F (sem k (update s y r))) :
    F (sem (EQuantifier is_sup x f) s) = sem (EQuantifier is_sup y (outer (substitute x (TVar y) f))) s := by
  rw [rename_quantifier is_sup x s hfresh, sem_quantifier, hF]
  exact vquantifier_ext fun r => (houter _ r).symm

/-! ## The rules -/

theorem prenex_add_left (hf : free_in_exp y f = false) (hh : free_in_exp y h = false) :
    sem (EAdd (EQuantifier is_sup x f) h) s
      = sem (EQuantifier is_sup y (EAdd (substitute x (TVar y) f) h)) s :=
  pull_out is_sup x s (EAdd · h) (commutes_add_left (sem h s)) hf fun _ r =>
    congrArg (vadd _) (sem_coincide (coincide_fresh s r hh))

theorem prenex_add_right (hf : free_in_exp y f = false) (hh : free_in_exp y h = false) :
    sem (EAdd f (EQuantifier is_sup x h)) s
      = sem (EQuantifier is_sup y (EAdd f (substitute x (TVar y) h))) s :=
  pull_out is_sup x s (EAdd f) (commutes_add_right (sem f s)) hh fun _ r =>
    congrArg (vadd · _) (sem_coincide (coincide_fresh s r hf))

theorem prenex_scale (ha : in_term y a = false) (hf : free_in_exp y f = false) :
    sem (EScale a (EQuantifier is_sup x f)) s
      = sem (EQuantifier is_sup y (EScale a (substitute x (TVar y) f))) s :=
  pull_out is_sup x s (EScale a) (commutes_scale (eval a s)) hf fun _ r => by
    rw [sem, eval_coincide (coincide_fresh (free := (in_term · a)) s r ha)]

theorem prenex_guard (hg : in_guard y g = false) (hf : free_in_exp y f = false) :
    sem (EGuard g (EQuantifier is_sup x f)) s
      = sem (EQuantifier is_sup y (EGuard g (substitute x (TVar y) f))) s :=
  pull_out is_sup x s (EGuard g) (commutes_guard (test g s)) hf fun _ r => by
    rw [sem, test_coincide (coincide_fresh (free := (in_guard · g)) s r hg)]

/-! `Exp` writes a term or a guard on the left only, so the last two speak of values. -/

theorem prenex_scale_right (ha : in_term y a = false) (hf : free_in_exp y f = false) :
    vmul (sem (EQuantifier is_sup x f) s) (finite (eval a s))
      = vquantifier is_sup fun r =>
        vmul (sem (substitute x (TVar y) f) (update s y r)) (finite (eval a (update s y r))) := by
  simp only [vmul_comm _ (finite _)]
  exact (prenex_scale is_sup x s ha hf).trans (sem_quantifier ..)

theorem prenex_guard_right (hg : in_guard y g = false) (hf : free_in_exp y f = false) :
    vmul (sem (EQuantifier is_sup x f) s) (indicator (test g s = true))
      = vquantifier is_sup fun r =>
        vmul (sem (substitute x (TVar y) f) (update s y r)) (indicator (test g (update s y r) = true)) := by
  simp only [vmul_comm _ (indicator _), vmul_indicator]
  exact (prenex_guard is_sup x s hg hf).trans (sem_quantifier ..)

end Wpcert
