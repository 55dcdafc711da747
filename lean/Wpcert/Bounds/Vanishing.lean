import Wpcert.Theory.Value

/-! Why a sub-invariant's error is 0.

The error of a sub-invariant is at most its own average after one move.
That alone proves nothing; each theorem here adds a reason why the moves
cannot carry it for ever. The positions are abstract, so that the checker
and the proof rules for loops share the argument. -/

namespace Wpcert

variable {J : Type}

/-! ## Averages: expected values under subdistributions -/

structure Average (J : Type) where
  average : (J → Value) → Value
  average_mono : ∀ {F G}, (∀ j, vle (F j) (G j)) → vle (average F) (average G)
  average_add : ∀ F G, (average fun j => vadd (F j) (G j)) = vadd (average F) (average G)
  average_scale : ∀ v F, (average fun j => vmul v (F j)) = vmul v (average F)
  average_one : vle (average fun _ => finite 1) (finite 1)

instance : CoeFun (Average J) fun _ => (J → Value) → Value := ⟨Average.average⟩

def nowhere : Average J where
  average _ := finite 0
  average_mono _ := vle_refl _
  average_add _ _ := (vadd_zero_l _).symm
  average_scale v _ := (vmul_zero_r v).symm
  average_one := zero_vle _

def surely (j : J) : Average J where
  average F := F j
  average_mono hle := hle j
  average_add _ _ := rfl
  average_scale _ _ := rfl
  average_one := vle_refl _

def mixture (n d : Nat) (a b : Average J) : Average J where
  average F := vadd (vmul (finite (probability n d)) (a F)) (vmul (finite (1 - probability n d)) (b F))
  average_mono hle :=
    vadd_mono (vmul_mono (vle_refl _) (a.average_mono hle)) (vmul_mono (vle_refl _) (b.average_mono hle))
  average_add F G := by simp only [Average.average_add, vmul_vadd_l]; ac_rfl
  average_scale v F := by simp only [Average.average_scale, vmul_vadd_l]; ac_rfl
  average_one := vle_trans
    (vadd_mono (vmul_mono (vle_refl _) a.average_one) (vmul_mono (vle_refl _) b.average_one))
    (vle_of_eq (mean_same _ (probability_range n d)))

/-- The average sees only positions that satisfy `P`. -/
def supported (a : Average J) (P : J → Prop) : Prop :=
  ∀ F G, (∀ j, P j → vle (F j) (G j)) → vle (a F) (a G)

theorem average_constant (a : Average J) (v : Value) : vle (a fun _ => v) v := by
  simpa only [← a.average_scale, vmul_one_r] using vmul_mono (vle_refl v) a.average_one

theorem supported_bound {a : Average J} {P : J → Prop} {F : J → Value} {v : Value}
    (ha : supported a P) (hF : ∀ j, P j → vle (F j) v) : vle (a F) v :=
  vle_trans (ha F _ hF) (average_constant a v)

theorem error_persists {a : Average J} {base low high : Value} {Low High : J → Value}
    (hlow : vle low (vadd base (a Low))) (hhigh : vle (vadd base (a High)) high) :
    vle (vmonus low high) (a fun j => vmonus (Low j) (High j)) := by
  refine vmonus_adjoint.2 (vle_trans hlow (vle_trans ?_ (vadd_mono hhigh (vle_refl _))))
  rw [vadd_assoc, ← a.average_add]
  exact vadd_mono (vle_refl _) (a.average_mono fun _ => vle_vadd_vmonus _ _)

/-! ## Multiples of an error -/

def times (n : Nat) (v : Value) : Value := vmul (finite (of_nat n)) v

theorem times_zero (v : Value) : times 0 v = finite 0 := vmul_zero_l v

theorem times_succ (n : Nat) (v : Value) : times (n + 1) v = vadd (times n v) v := by
  rw [times, of_nat_succ, ← vadd_finite (of_nat_nonneg n) (by decide), vmul_vadd_r, vmul_one_l, times]

theorem multiples_bounded {e r : Value} (hr : r ≠ infinity) (hle : ∀ n, vle (times n e) r) :
    e = finite 0 := vle_zero <| vle_intro fun q hq hbelow =>
  have ⟨top, htop⟩ := not_infinity hr
  have ⟨d, hqd, hd⟩ := e.below_open q hbelow
  have hpos : 0 < d := Std.lt_of_le_of_lt hq hqd
  have ⟨n, hn⟩ := archimedean top hpos
  htop.elim <| hle n top <| below_of_finite_vle
    (finite_vle_vmul (of_nat_nonneg n) (Rat.le_of_lt hpos) (vle_refl _) (finite_vle hd)) hn

/-! ## The three reasons -/

/-- A rank falls by 1 on every move. -/
theorem descent_vanishes (E : J → Value) (rank : J → Rat) (hrank : ∀ j, 0 ≤ rank j)
    (hmove : ∀ j, ∃ a : Average J, vle (E j) (a E) ∧ supported a fun i => rank i + 1 ≤ rank j) (j : J) :
    E j = finite 0 := by
  have ⟨n, hn⟩ := of_nat_unbounded (rank j)
  induction n generalizing j with
  | zero => exact absurd hn (Rat.not_lt.2 (hrank j))
  | succ n ih =>
    have ⟨a, hE, ha⟩ := hmove j
    rw [of_nat_succ] at hn
    exact vle_zero <| vle_trans hE <| supported_bound ha fun i hi =>
      vle_of_eq (ih i (Rat.add_lt_add_right.1 (Std.lt_of_le_of_lt hi hn)))

/-- A finite remainder pays for the error on every move. -/
theorem remainder_vanishes (E R : J → Value)
    (hmove : ∀ j, ∃ a : Average J, vle (E j) (a E) ∧ vle (vadd (a R) (E j)) (R j)) (j : J)
    (hR : R j ≠ infinity) : E j = finite 0 := by
  refine multiples_bounded hR fun n => ?_
  clear hR
  induction n generalizing j with
  | zero => rw [times_zero]; exact zero_vle _
  | succ n ih =>
    have ⟨a, hE, hR⟩ := hmove j
    rw [times_succ]
    refine vle_trans (vadd_mono (vle_trans (vmul_mono (vle_refl _) hE) ?_) (vle_refl _)) hR
    rw [← a.average_scale]; exact a.average_mono ih

/-! The expected number of moves is finite, and a finite bound on the error
rises by at most `change` on average. -/
section Stopping

def stopping_move (E B R : J → Value) (change : Value) (j : J) (a : Average J) : Prop :=
  vle (E j) (a E) ∧ vle (vadd (a R) (finite 1)) (R j) ∧ vle (a fun i => vmonus (B i) (B j)) change

def pays_change (E B R : J → Value) (change : Value) (W : J → Value) : Prop :=
  ∀ j a, stopping_move E B R change j a → vle (vadd (a W) (vadd change (finite 1))) (W j)

private theorem scaled_rank {a : Average J} {R : J → Value} {r : Value} (v : Value)
    (hrank : vle (vadd (a R) (finite 1)) r) : vle (vadd (a fun i => vmul v (R i)) v) (vmul v r) := by
  simpa only [a.average_scale, vmul_vadd_l, vmul_one_r] using vmul_mono (vle_refl v) hrank

variable {E B R W : J → Value} {change : Value}
  (hmove : ∀ j, ∃ a, stopping_move E B R change j a) (hbound : ∀ j, vle (E j) (B j))
  (hB : ∀ j, B j ≠ infinity)
include hmove hbound hB

/-- What exceeds `W` and the rise of `B` since `start` is bounded, so it vanishes. -/
theorem error_below_payment (hW : pays_change E B R change W) (start : J) : vle (E start) (W start) := by
  by_cases hfinite : W start = infinity
  · rw [hfinite]; exact vle_infinity _
  let U j := vadd (vmonus (B j) (B start)) (W j)
  have hU j a (ha : stopping_move E B R change j a) : vle (a U) (U j) := by
    have hpaid := vle_trans (vadd_mono (vle_refl _) (vle_trans ha.2.2 (vle_vadd_l _ _))) (hW j a ha)
    refine vle_trans ?_ (vadd_mono (average_constant a _) hpaid)
    rw [vadd_comm (a W), ← vadd_assoc, ← a.average_add, a.average_add _ W]
    refine vadd_mono (a.average_mono fun i => vmonus_adjoint.2 ?_) (vle_refl _)
    rw [← vadd_assoc]
    exact vle_trans (vle_vadd_vmonus _ (B j)) (vadd_mono (vle_vadd_vmonus _ _) (vle_refl _))
  rw [show W start = U start by simp only [U, vmonus_of_vle (vle_refl _), vadd_zero_l]]
  refine vle_of_vmonus (remainder_vanishes (fun j => vmonus (E j) (U j)) (fun j => vmul (B start) (W j))
    (fun j => ?_) start (vmul_not_infinity (hB _) hfinite))
  have ⟨a, ha⟩ := hmove j
  refine ⟨a, error_persists (base := finite 0) ?_ ?_, ?_⟩
  · rw [vadd_zero_l]; exact ha.1
  · rw [vadd_zero_l]; exact hU j a ha
  · have hrank := vle_trans (vadd_mono (vle_refl _) (vle_vadd_r _ _)) (hW j a ha)
    refine vle_trans (vadd_mono (vle_refl _) ?_) (scaled_rank (B start) hrank)
    refine vle_trans (vmonus_mono (hbound j) (vle_vadd_l _ _)) (vmonus_adjoint.2 ?_)
    rw [vadd_comm]; exact vle_vadd_vmonus _ _

theorem payment_less_error (hW : pays_change E B R change W) :
    pays_change E B R change fun j => vmonus (W j) (E j) := by
  intro j a ha
  have hsplit i := vadd_vmonus (error_below_payment hmove hbound hB hW i)
  apply vadd_cancel (vle_not_infinity (hbound j) (hB j))
  rw [vadd_comm (vmonus _ _), hsplit, vadd_comm]
  refine vle_trans (vadd_mono ha.1 (vle_refl _)) ?_
  rw [← vadd_assoc, ← a.average_add]
  simpa only [hsplit] using hW j a ha

theorem stopping_vanishes (hchange : change ≠ infinity) (j : J) (hR : R j ≠ infinity) :
    E j = finite 0 := by
  have hall n : ∀ W, pays_change E B R change W → vle (times n (E j)) (W j) := by
    induction n with intro W hW
    | zero => rw [times_zero]; exact zero_vle _
    | succ n ih =>
      rw [times_succ, vadd_comm, ← vadd_vmonus (error_below_payment hmove hbound hB hW j)]
      exact vadd_mono (vle_refl _) (ih _ (payment_less_error hmove hbound hB hW))
  exact multiples_bounded (vmul_not_infinity (vadd_not_infinity hchange (finite_not_infinity 1)) hR) fun n =>
    hall n (fun i => vmul _ (R i)) fun _ _ ha => scaled_rank _ ha.2.1

end Stopping

end Wpcert
