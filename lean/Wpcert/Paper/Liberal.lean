import Wpcert.Expressiveness.Theorem

/-! The duality between wlp and wp. Since 1 - f is an expectation of the grammar,
so is wlp, which the paper's conclusion leaves open. -/

namespace Wpcert

def complementary (X Y : Expectation) : Prop := ∀ s, vadd (X s) (Y s) = finite 1

def ecomplement (X : Expectation) : Expectation := fun s => vmonus (finite 1) (X s)

private theorem complement_unique {u v : Value} (hsum : vadd u v = finite 1) : u = vmonus (finite 1) v := by
  rw [← hsum, vmonus_vadd u (vle_not_infinity (vle_vadd_r u v) (hsum ▸ finite_not_infinity 1))]

private theorem complementary_loop {F G : Expectation → Expectation} (hF : monotone F) (hG : monotone G)
    (hdual : ∀ {X Y}, complementary X Y → complementary (F X) (G Y)) : complementary (gfp F) (lfp G) := by
  have hupper : complementary (gfp F) (ecomplement (gfp F)) := fun s => vadd_vmonus (gfp_bounded F s)
  have hleast : ele (lfp G) (ecomplement (gfp F)) := lfp_least fun s => by
    rw [complement_unique ((vadd_comm _ _).trans (hdual hupper s))]
    exact vmonus_mono (vle_refl _) (gfp_postfixed hF s)
  have hlower : complementary (ecomplement (lfp G)) (lfp G) := fun s =>
    (vadd_comm _ _).trans (vadd_vmonus (vle_trans (hleast s) (vmonus_vle _ _)))
  have hgreatest : ele (ecomplement (lfp G)) (gfp F) :=
    gfp_greatest (fun s => by rw [complement_unique (hdual hlower s), lfp_fixed hG]; rfl) fun _ => vmonus_vle _ _
  exact fun s => vle_antisym (hupper s ▸ vadd_mono (vle_refl _) (hleast s))
    (hlower s ▸ vadd_mono (hgreatest s) (vle_refl _))

theorem transform_complementary (c : Program) {X Y : Expectation} (hsum : complementary X Y) :
    complementary (transform WLP c X) (transform WP c Y) := by
  induction c generalizing X Y with
  | PSkip | PAssign | PTick => exact fun _ => hsum _
  | PSeq _ _ ihc ihe => exact ihc (ihe hsum)
  | PChoice n d _ _ ihc ihe =>
    intro s
    have hparts := congr (congrArg (fun u v => vadd (vmul (finite (probability n d)) u)
      (vmul (finite (1 - probability n d)) v)) (ihc hsum s)) (ihe hsum s)
    rw [← mean_same (finite 1) (probability_range n d), ← hparts]
    simp only [transform, vmul_vadd_l]; ac_rfl
  | PIf g _ _ ihc ihe =>
    intro s; simp only [transform]; split
    · exact ihc hsum s
    · exact ihe hsum s
  | PWhile g c ihc =>
    refine complementary_loop (characteristic_mono WLP g c X) (characteristic_mono WP g c Y) fun hinner s => ?_
    show vadd (if _ then _ else _) (if _ then _ else _) = _
    split
    · exact ihc hinner s
    · exact hsum s

theorem wlp_wp_duality (c : Program) (X : Expectation) : wlp c X = ecomplement (wp c (ecomplement X)) := by
  refine funext fun s => complement_unique (transform_complementary c (fun t => ?_) s)
  dsimp only [ecomplement]
  rcases vle_total (X t) (finite 1) with hle | hle
  · rw [vmin_l hle, vadd_vmonus hle]
  · rw [vmin_r hle, vmonus_of_vle hle, vadd_zero_r]

def EComplement (f : Exp) : Exp :=
  let c := exp_bound f
  FromCut c (CutMonus c (CutTerm c TOne) (ToCut c f))

theorem sem_EComplement (f : Exp) : sem (EComplement f) = ecomplement (sem f) :=
  funext fun s => sem_FromCut
    (cuts_at_monus (cuts_at_term (a := TOne) (Nat.zero_le _)) (cuts_ToCut (sem_local (Nat.le_refl _)) s))

theorem wlp_expressive (c : Program) (f : Exp) : wlp c (sem f) = sem (EComplement (wp_exp c (EComplement f))) := by
  rw [sem_EComplement, ← sem_wp_exp, sem_EComplement, wlp_wp_duality]

end Wpcert
