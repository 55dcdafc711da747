import Wpcert.Expressiveness.Substitution
import Wpcert.Expressiveness.Fold
import Wpcert.Paper.Series

/-! Sums and products of any length, infinite series and the unrestricted
product, as expectations of the grammar. -/

namespace Wpcert

variable {i n : Nat} {last : Term} {f : Exp} {s : State}

/-! ## By rationals from the cuts -/

/-- A rational for each of the first `n` values: 0, or one strictly below it. -/
abbrev Selection (v : Nat → Value) (n : Nat) : Type := {r : Nat → Scalar // ∀ j, j < n → zero_or_below (v j) (r j)}

private theorem fold_by_cut {combine op vop} (fold : (Nat → Value) → Nat → Value) (hop : Approximates combine op vop)
    (hstep : ∀ v n, fold v (n + 1) = vop (fold v n) (v n))
    (hmono : ∀ {u v n}, (∀ j, j < n → vle (u j) (v j)) → vle (fold u n) (fold v n)) (v : Nat → Value) (n : Nat) :
    fold v n = vsup fun r : Selection v n => fold (fun j => finite (r.val j)) n := by
  refine vle_antisym ?_ (vsup_least fun r => hmono fun j hj => zero_or_below_vle (r.property j hj))
  have zeros (m : Nat) : Selection v m := ⟨fun _ => ⟨0, Rat.le_refl⟩, fun _ _ => .inl rfl⟩
  induction n with
  | zero => exact vle_vsup (zeros 0) (hmono nofun)
  | succ n ih =>
    refine vle_intro fun q hq hbelow => ?_
    have ⟨d, e, hd, he, hless⟩ := hop.op_complete (q := ⟨q, hq⟩) (hstep v n ▸ hbelow)
    have ⟨r, hfront⟩ : ∃ r : Selection v n, vle (finite d) (fold (fun j => finite (r.val j)) n) := by
      rcases hd with hzero | hd
      · exact ⟨zeros n, hzero ▸ zero_vle _⟩
      · exact (below_vsup_scalar.1 (ih _ hd)).imp fun _ => finite_vle
    refine below_vsup.2 (.inr ⟨⟨fun j => if j = n then e else r.val j, fun j hj => ?_⟩, below_of_finite_vle ?_ hless⟩)
    · dsimp only; split
      next hlast => exact hlast ▸ he
      next => exact r.property j (by omega)
    · rw [hstep]
      refine hop.op_sound d.rational_nonneg e.rational_nonneg (vle_trans hfront (hmono fun j hj => ?_)) ?_
      · simp only [if_neg (Nat.ne_of_lt hj), vle_refl]
      · simp only [if_true, vle_refl]

theorem sum_by_cut (v : Nat → Value) (n : Nat) :
    vsum v n = vsup fun r : Selection v n => vsum (fun j => finite (r.val j)) n :=
  fold_by_cut vsum approximates_add (fun _ _ => rfl) vsum_mono v n

theorem prod_by_cut (v : Nat → Value) (n : Nat) :
    vproduct v n = vsup fun r : Selection v n => vproduct (fun j => finite (r.val j)) n :=
  fold_by_cut vproduct approximates_mul (fun _ _ => rfl) vproduct_mono v n

/-! ## Sum and Product -/

def fold_cut_var (i : Nat) (last : Term) (f : Exp) : Nat := max (i + 1) (max (term_bound last) (exp_bound f))

/-- It runs over `i` = 0, ..., `last`, and so does `EProduct`. -/
def ESum (i : Nat) (last : Term) (f : Exp) : Exp :=
  let c := fold_cut_var i last f
  FromCut c (CutSum c i last (ToCut c f))

def EProduct (i : Nat) (last : Term) (f : Exp) : Exp :=
  let c := fold_cut_var i last f
  FromCut c (CutProduct c i last (ToCut c f))

theorem sem_substitute_nat {j : Nat} : sem (substitute i (TNat j) f) s = sem f (update s i (natural j)) := by
  rw [sem_substitute, denotes_eval (n := 0) (denotes_nat j), natural]

private theorem fold_operands (j : Nat) :
    cuts_at (fold_cut_var i last f) (update s i (natural j)) (ToCut (fold_cut_var i last f) f)
      (sem (substitute i (TNat j) f) s) := by
  rw [sem_substitute_nat]
  exact cuts_ToCut (sem_local (by unfold fold_cut_var; omega)) _

theorem sem_ESum : sem (ESum i last f) s = up_to vsum (eval last s) fun j => sem (substitute i (TNat j) f) s := by
  refine sem_FromCut (cuts_at_sum ?_ fold_operands (denotes_bounded ?_)) <;> unfold fold_cut_var <;> omega

theorem sem_EProduct :
    sem (EProduct i last f) s = up_to vproduct (eval last s) fun j => sem (substitute i (TNat j) f) s := by
  refine sem_FromCut (cuts_at_product ?_ fold_operands (denotes_bounded ?_)) <;> unfold fold_cut_var <;> omega

theorem sum_expressed (hlast : eval last s = of_nat n) :
    sem (ESum i last f) s = vsum (fun j => sem (substitute i (TNat j) f) s) (n + 1) :=
  sem_ESum.trans (up_to_natural hlast)

theorem product_expressed (hlast : eval last s = of_nat n) :
    sem (EProduct i last f) s = vproduct (fun j => sem (substitute i (TNat j) f) s) (n + 1) :=
  sem_EProduct.trans (up_to_natural hlast)

theorem series_expressed {v : Nat} (hfresh : free_in_exp v f = false) :
    sem (ESup v (ESum i (TVar v) f)) s = vtotal fun j => sem (substitute i (TNat j) f) s := by
  have hpartial {r : Scalar} {n : Nat} (hr : r.rational = of_nat n) :
      sem (ESum i (TVar v) f) (update s v r) = vsum (fun j => sem (substitute i (TNat j) f) s) (n + 1) := by
    rw [sum_expressed (n := n) (by rwa [eval, update_same])]
    simp only [sem_substitute_nat]
    exact vsum_ext fun j _ => sem_coincide (coincide_update _ fun x hx =>
      update_other fun hsame => by simp [hsame, hfresh] at hx)
  rw [vtotal_series, ← vsup_shift (vsum_ascending _), sem]
  refine vle_antisym (vsup_least fun r => ?_)
    (vsup_least fun n => vle_vsup (natural n) (vle_of_eq (hpartial (natural_value n)).symm))
  by_cases hnatural : is_natural r
  · exact hnatural.elim fun n hn => vle_vsup n (vle_of_eq (hpartial hn))
  · rw [sem_ESum, up_to_not_natural (by rwa [eval, update_same])]; exact zero_vle _

/-! ## The unrestricted product -/

def EMul (f h : Exp) : Exp :=
  let i := max (exp_bound f) (exp_bound h)
  EProduct i TOne (EAdd (EGuard (GEq (TVar i) TZero) f) (EGuard (GEq (TVar i) TOne) h))

theorem unrestricted_product (f h : Exp) (s : State) : sem (EMul f h) s = vmul (sem f s) (sem h s) := by
  have hfresh {e : Exp} {i : Nat} (he : exp_bound e ≤ i) (r : Scalar) : sem e (update s i r) = sem e s :=
    (sem_local he _ _ (agree_fresh (agree_refl i s) (Nat.le_refl i))).symm
  rw [EMul, product_expressed (last := TOne) (n := 1) (fraction_one 1)]
  simp [vproduct, sem_substitute_nat, sem, test_eq, eval, TZero, TOne, natural_value, of_nat,
    hfresh (Nat.le_max_left _ _), hfresh (Nat.le_max_right _ _)]

end Wpcert
