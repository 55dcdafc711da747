import Wpcert.Syntax.Substitution
import Wpcert.Expressiveness.Agreement

/-! Substituting a term is the same as updating the state. -/

namespace Wpcert

variable {n : Nat} {m : Replacement} {rename : Nat → Nat} {s t : State}

/-- Below `n`, the state `t` holds the values that the terms of `m` have in `s`. -/
def replaced (n : Nat) (m : Replacement) (s t : State) : Prop :=
  ∀ x : Nat, x < n → eval (m x) s = t x

theorem eval_replace_term {a : Term} (hreplaced : replaced n m s t) (hbound : term_bound a ≤ n) :
    eval (replace_term m a) s = eval a t := by
  induction a with
  | TNum => rfl
  | TVar x => exact hreplaced x hbound
  | TAdd a b iha ihb | TMul a b iha ihb | TMonus a b iha ihb =>
    simp only [replace_term, eval, iha (Nat.max_le.1 hbound).1, ihb (Nat.max_le.1 hbound).2]

theorem test_replace_guard {g : Guard} (hreplaced : replaced n m s t) (hbound : guard_bound g ≤ n) :
    test (replace_guard m g) s = test g t := by
  induction g with
  | GLt a b =>
    simp only [replace_guard, test, eval_replace_term hreplaced (Nat.max_le.1 hbound).1,
      eval_replace_term hreplaced (Nat.max_le.1 hbound).2]
  | GAnd g h ihg ihh =>
    simp only [replace_guard, test, ihg (Nat.max_le.1 hbound).1, ihh (Nat.max_le.1 hbound).2]
  | GNot g ih => simp only [replace_guard, test, ih hbound]

/-- No binder, once renamed, catches a variable in the replacement of another. -/
def capture_free (n : Nat) (rename : Nat → Nat) (m : Replacement) : Prop :=
  ∀ x y, x < n → y < n → in_term (rename x) (m y) = true → x = y

theorem capture_free_binder (hinjective : ∀ x y, x < n → y < n → rename x = rename y → x = y)
    {x : Nat} (hx : x < n) (hfree : capture_free n rename m) :
    capture_free n rename (replacing m x (TVar (rename x))) := by
  intro z y hz hy
  unfold replacing
  split
  · subst y
    exact fun hsame => hinjective z x hz hx (Nat.eq_of_beq_eq_true hsame)
  · exact hfree z y hz hy

theorem replaced_binder {x : Nat} (r : Scalar) (hx : x < n) (hfree : capture_free n rename m)
    (hreplaced : replaced n m s t) :
    replaced n (replacing m x (TVar (rename x))) (update s (rename x) r) (update t x r) := by
  intro y hy
  unfold replacing
  split
  next hsame => simp only [hsame, eval, update_same]
  next hother =>
    rw [update_other hother, ← hreplaced y hy]
    exact eval_coincide fun z hz => update_other fun hsame => hother (hfree x y hx hy (hsame ▸ hz)).symm

theorem sem_replace_exp (hinjective : ∀ x y, x < n → y < n → rename x = rename y → x = y) {f : Exp}
    (hbound : exp_bound f ≤ n) (hfree : capture_free n rename m) (hreplaced : replaced n m s t) :
    sem (replace_exp rename m f) s = sem f t := by
  induction f generalizing m s t with
  | ETerm a => exact finite_eq (eval_replace_term hreplaced hbound)
  | EGuard g f ih =>
    have ⟨hg, hf⟩ := Nat.max_le.1 hbound
    simp only [replace_exp, sem, test_replace_guard hreplaced hg, ih hf hfree hreplaced]
  | EAdd f h ihf ihh =>
    have ⟨hf, hh⟩ := Nat.max_le.1 hbound
    simp only [replace_exp, sem, ihf hf hfree hreplaced, ihh hh hfree hreplaced]
  | EScale a f ih =>
    have ⟨ha, hf⟩ := Nat.max_le.1 hbound
    simp only [replace_exp, sem, eval_replace_term hreplaced ha, ih hf hfree hreplaced]
  | ESup x f ih | EInf x f ih =>
    have ⟨hx, hf⟩ := Nat.max_le.1 hbound
    have hbody r := ih hf (capture_free_binder hinjective hx hfree) (replaced_binder r hx hfree hreplaced)
    simp only [replace_exp, sem, hbody]

theorem sem_substitute (x : Nat) (a : Term) (f : Exp) (s : State) :
    sem (substitute x a f) s = sem f (update s x (scalar (eval a s))) := by
  refine sem_replace_exp (n := max (exp_bound f) (term_bound a)) ?_ (Nat.le_max_left ..) ?_ ?_
  · intro y z hy hz
    unfold avoiding
    split <;> split <;> omega
  · intro z y hz hy
    have := @in_term_bound (max (exp_bound f) (term_bound a) + z) a
    unfold replacing avoiding
    grind [in_term, Nat.beq_eq]
  · intro y _
    unfold replacing update
    split
    · exact (scalar_eval a s).symm
    · rfl

end Wpcert
