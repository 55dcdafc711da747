import Wpcert.Theory.FixedPoint

/-! The expectation transformers are monotone; wp and ert are continuous; wp is
linear; ert and wlp are tied to it. -/

namespace Wpcert

variable {k : Calculus} {g : Guard} {c : Program} {X Y Z : Expectation}

/-! ## Loops -/

/-- The characteristic function of `PWhile g c` for the postexpectation `X`. -/
def characteristic (k : Calculus) (g : Guard) (c : Program) (X Y : Expectation) : Expectation :=
  fun s => if test g s then transform k c Y s else X s

theorem transform_while (hk : k ≠ WLP) : transform k (PWhile g c) X = lfp (characteristic k g c X) := by
  rw [transform, if_neg hk]; rfl

theorem liberal_while : transform WLP (PWhile g c) X = gfp (characteristic WLP g c X) := rfl

/-! ## Monotonicity -/

theorem vle_ite {b : Bool} {u u' v v' : Value} (hu : vle u u') (hv : vle v v') :
    vle (if b then u else v) (if b then u' else v') := by
  cases b <;> assumption

theorem characteristic_mono_post (hle : ele X Y) :
    ele (characteristic k g c X Z) (characteristic k g c Y Z) :=
  fun s => vle_ite (vle_refl _) (hle s)

theorem transform_mono (k : Calculus) (c : Program) : monotone (transform k c) := by
  induction c with intro X Y hle
  | PSkip => exact hle
  | PAssign => exact fun _ => hle _
  | PTick =>
    cases k
    · exact hle
    · exact hle
    · exact fun s => vadd_mono (vle_refl _) (hle s)
  | PSeq _ _ ihc ihe => exact ihc (ihe hle)
  | PChoice _ _ _ _ ihc ihe =>
    exact fun s => vadd_mono (vmul_mono (vle_refl _) (ihc hle s)) (vmul_mono (vle_refl _) (ihe hle s))
  | PIf _ _ _ ihc ihe => exact fun s => vle_ite (ihc hle s) (ihe hle s)
  | PWhile =>
    cases k
    · exact lfp_mono fun _ => characteristic_mono_post hle
    · exact gfp_mono fun _ => characteristic_mono_post hle
    · exact lfp_mono fun _ => characteristic_mono_post hle

theorem characteristic_mono (k : Calculus) (g : Guard) (c : Program) (X : Expectation) :
    monotone (characteristic k g c X) :=
  fun _ _ hle s => vle_ite (transform_mono k c hle s) (vle_refl _)

theorem while_unfold (hk : k ≠ WLP) :
    characteristic k g c X (transform k (PWhile g c) X) = transform k (PWhile g c) X := by
  rw [transform_while hk]; exact lfp_fixed (characteristic_mono k g c X)

theorem while_step (s : State) (hk : k ≠ WLP) :
    transform k (PWhile g c) X s =
      if test g s then transform k c (transform k (PWhile g c) X) s else X s :=
  (congrFun (while_unfold hk) s).symm

/-! ## Continuity -/

theorem vsup_ite {I : Type} (b : Bool) (u v : I → Value) :
    (vsup fun i => if b then u i else v i) = if b then vsup u else vsup v := by
  cases b <;> rfl

theorem characteristic_continuous_of (hbody : continuous (transform k c)) :
    continuous (characteristic k g c X) := by
  intro Y hY; funext s
  simp only [characteristic, hbody hY, esup, vsup_ite, vsup_const 0]

theorem while_continuous (hk : k ≠ WLP) (hbody : continuous (transform k c)) :
    continuous (transform k (PWhile g c)) := by
  intro X hX
  refine ele_antisym ?_ (esup_least fun n => transform_mono k _ (esup_upper X n))
  rw [transform_while hk]
  refine lfp_least fun s => vle_of_eq ?_
  rw [characteristic, hbody (chain_map (transform_mono k _) hX)]
  exact (vsup_ite ..).symm.trans (vsup_ext fun _ => (while_step s hk).symm)

theorem transform_continuous (c : Program) (hk : k ≠ WLP) : continuous (transform k c) := by
  induction c with intro X hX
  | PSkip => rfl
  | PAssign => rfl
  | PTick =>
    cases k
    · rfl
    · rfl
    · exact funext fun _ => vadd_vsup_l 0 _ _
  | PSeq _ e ihc ihe => rw [transform, ihe hX, ihc (chain_map (transform_mono k e) hX)]; rfl
  | PChoice _ _ c e ihc ihe =>
    funext s
    simp only [transform, ihc hX, ihe hX, esup, vmul_vsup_l]
    apply vadd_ascending <;> exact fun i => vmul_mono (vle_refl _) (transform_mono k _ (hX i) s)
  | PIf _ _ _ ihc ihe => funext s; simp only [transform, ihc hX, ihe hX, esup, vsup_ite]
  | PWhile _ _ ih => exact while_continuous hk ih hX

theorem while_kleene (hk : k ≠ WLP) :
    transform k (PWhile g c) X = esup (iterate (characteristic k g c X) ezero) := by
  rw [transform_while hk]
  exact kleene (characteristic_mono k g c X) (characteristic_continuous_of (transform_continuous c hk))

/-! ## Linearity -/

/-- Of a sum of postexpectations, one summand carries the costs. -/
theorem transform_add (c : Program) (X Y : Expectation) (hk : k ≠ WLP) :
    transform k c (eadd X Y) = eadd (transform k c X) (transform WP c Y) := by
  induction c generalizing X Y with
  | PSkip => rfl
  | PAssign => rfl
  | PTick =>
    cases k
    · rfl
    · rfl
    · exact funext fun _ => (vadd_assoc ..).symm
  | PSeq _ _ ihc ihe => simp only [transform, ihc, ihe]
  | PChoice _ _ _ _ ihc ihe => funext s; simp only [transform, ihc, ihe, eadd, vmul_vadd_l]; ac_rfl
  | PIf _ _ _ ihc ihe => funext s; simp only [transform, ihc, ihe, eadd]; split <;> rfl
  | PWhile g c ihc =>
    have hstep (n : Nat) : iterate (characteristic k g c (eadd X Y)) ezero n =
        eadd (iterate (characteristic k g c X) ezero n) (iterate (characteristic WP g c Y) ezero n) := by
      induction n with funext s
      | zero => exact (vadd_zero_l _).symm
      | succ n ih => simp only [iterate, ih, characteristic, ihc, eadd]; split <;> rfl
    rw [while_kleene hk, while_kleene hk, while_kleene (k := WP) nofun]
    funext s
    simp only [esup, hstep, eadd]
    symm; apply vadd_ascending <;> exact chain_ascending s (iterate_chain (characteristic_mono _ _ _ _))

theorem wp_add (c : Program) (X Y : Expectation) : wp c (eadd X Y) = eadd (wp c X) (wp c Y) :=
  transform_add c X Y nofun

theorem wp_scale (c : Program) (v : Value) (X : Expectation) :
    wp c (escale v X) = escale v (wp c X) := by
  unfold wp
  induction c generalizing X with
  | PSkip => rfl
  | PAssign => rfl
  | PTick => rfl
  | PSeq _ _ ihc ihe => simp only [transform, ihc, ihe]
  | PChoice _ _ _ _ ihc ihe => funext s; simp only [transform, ihc, ihe, escale, vmul_vadd_l]; ac_rfl
  | PIf _ _ _ ihc ihe => funext s; simp only [transform, ihc, ihe, escale]; split <;> rfl
  | PWhile g c ihc =>
    have hstep (n : Nat) : iterate (characteristic WP g c (escale v X)) ezero n =
        escale v (iterate (characteristic WP g c X) ezero n) := by
      induction n with funext s
      | zero => exact (vmul_zero_r v).symm
      | succ n ih => simp only [iterate, ih, characteristic, ihc, escale]; split <;> rfl
    rw [while_kleene (k := WP) nofun, while_kleene (k := WP) nofun]
    funext s
    simp only [esup, hstep, escale, vmul_vsup_l]

theorem wp_zero (c : Program) : wp c ezero = ezero := by
  have hzero (X : Expectation) : escale (finite 0) X = ezero := funext fun _ => vmul_zero_l _
  simpa only [hzero] using wp_scale c (finite 0) ezero

theorem ert_decomposition (c : Program) (X : Expectation) : ert c X = eadd (ert c ezero) (wp c X) :=
  (congrArg (ert c) (funext fun _ => (vadd_zero_l _).symm)).trans (transform_add c ezero X nofun)

/-! ## Bounds by 1 -/

theorem ite_vle {b : Bool} {u v w : Value} (hu : vle u w) (hv : vle v w) : vle (if b then u else v) w := by
  cases b <;> assumption

theorem transform_bounded (c : Program) (hk : k ≠ ERT) (hX : ele X eone) :
    ele (transform k c X) eone := by
  induction c generalizing X with
  | PSkip => exact hX
  | PAssign => exact fun _ => hX _
  | PTick => rwa [transform, if_neg hk]
  | PSeq _ _ ihc ihe => exact ihc (ihe hX)
  | PChoice n d _ _ ihc ihe =>
    exact fun s => vle_trans
      (vadd_mono (vmul_mono (vle_refl _) (ihc hX s)) (vmul_mono (vle_refl _) (ihe hX s)))
      (vle_of_eq (mean_same _ (probability_range n d)))
  | PIf _ _ _ ihc ihe => exact fun s => ite_vle (ihc hX s) (ihe hX s)
  | PWhile _ _ ihc =>
    cases k
    · exact lfp_least fun s => ite_vle (ihc (ele_refl _) s) (hX s)
    · exact gfp_bounded _
    · contradiction

theorem wp_one (c : Program) : ele (wp c eone) eone := transform_bounded c nofun (ele_refl _)

theorem wp_constant (c : Program) (v : Value) : ele (wp c (econst v)) (econst v) := by
  have hv : escale v eone = econst v := funext fun _ => vmul_one_r v
  rw [← hv, wp_scale]
  exact fun s => vmul_mono (vle_refl v) (wp_one c s)

theorem wlp_bounded (c : Program) (X : Expectation) : ele (wlp c X) eone :=
  transform_bounded c nofun fun _ => vmin_lower_r _ _

theorem wlp_of_bounded (c : Program) (hX : ele X eone) : wlp c X = transform WLP c X :=
  congrArg (transform WLP c) (funext fun s => vmin_l (hX s))

theorem liberal_unfold (hX : ele X eone) :
    characteristic WLP g c X (transform WLP (PWhile g c) X) = transform WLP (PWhile g c) X :=
  gfp_fixed (characteristic_mono WLP g c X)
    fun s => ite_vle (transform_bounded (k := WLP) c nofun (ele_refl _) s) (hX s)

end Wpcert
