import Wpcert.Theory.Transformer
import Wpcert.Bounds.Vanishing

/-! Proof rules for bounds on a loop, for arbitrary expectations.

Induction bounds wp and ert from above. A sub-invariant bounds them from
below only with a reason why its error vanishes. wlp has the duals. -/

namespace Wpcert

variable {k : Calculus} {g : Guard} {c : Program} {X Y Z W G I R Low High : Expectation} {s : State}

/-! ## One round of a loop -/

def eguard (g : Guard) (Y : Expectation) : Expectation := fun s => if test g s then Y s else finite 0

/-- The part of the characteristic function that stays in the loop. -/
def staying (g : Guard) (c : Program) (Y : Expectation) : Expectation := eguard g (wp c Y)

def emonus (Y Z : Expectation) : Expectation := fun s => vmonus (Y s) (Z s)

def one_round (g : Guard) (c : Program) (s : State) : Average State where
  average Y := staying g c Y s
  average_mono hle := vle_ite (transform_mono WP c hle s) (vle_refl _)
  average_add F G := by
    unfold staying eguard; split
    · exact congrFun (wp_add c F G) s
    · exact (vadd_zero_l _).symm
  average_scale v F := by
    unfold staying eguard; split
    · exact congrFun (wp_scale c v F) s
    · exact (vmul_zero_r v).symm
  average_one := ite_vle (wp_one c s) (zero_vle _)

theorem liberal_subadditive (c : Program) (Y Z : Expectation) :
    ele (transform WLP c (eadd Y Z)) (eadd (transform WLP c Y) (wp c Z)) := by
  unfold wp
  induction c generalizing Y Z with
  | PSkip | PAssign | PTick => exact ele_refl _
  | PSeq c _ ihc ihe => exact ele_trans (transform_mono WLP c (ihe Y Z)) (ihc _ _)
  | PChoice _ _ _ _ ihc ihe =>
    refine fun s => vle_trans
      (vadd_mono (vmul_mono (vle_refl _) (ihc Y Z s)) (vmul_mono (vle_refl _) (ihe Y Z s))) (vle_of_eq ?_)
    simp only [eadd, transform, vmul_vadd_l]; ac_rfl
  | PIf _ _ _ ihc ihe =>
    intro s; simp only [eadd, transform]; split
    · exact ihc Y Z s
    · exact ihe Y Z s
  | PWhile g c ih =>
    refine gfp_least_upper (F := characteristic WLP g c (eadd Y Z)) fun A hA hone s => ?_
    rw [eadd, vadd_comm, ← vmonus_adjoint]
    refine gfp_greatest (F := characteristic WLP g c Y) (X := emonus A (transform WP (PWhile g c) Z))
      (fun s => vmonus_adjoint.2 (vle_trans (hA s) ?_)) (fun s => vle_trans (vmonus_vle _ _) (hone s)) s
    rw [vadd_comm, while_step (k := WP) s nofun]
    unfold characteristic; split
    · refine vle_trans (transform_mono WLP c (fun t => ?_) s) (ih _ _ s)
      rw [eadd, vadd_comm]; exact vle_vadd_vmonus _ _
    · exact vle_refl _

theorem transform_difference (k : Calculus) (c : Program) (Y Z : Expectation) :
    ele (emonus (transform k c Y) (transform k c Z)) (wp c (emonus Y Z)) := by
  refine fun s => vmonus_adjoint.2 <| vle_trans
    (transform_mono k c (Y := eadd Z (emonus Y Z)) (fun _ => vle_vadd_vmonus _ _) s) ?_
  by_cases hk : k = WLP
  · subst hk; exact liberal_subadditive c _ _ s
  · exact ele_of_eq (transform_add c _ _ hk) s

/-- The expected time of the loop when each round also costs 1. -/
def loop_time (g : Guard) (c : Program) : Expectation := ert (PWhile g (PSeq (PTick (TNum 1 1)) c)) ezero

/-- `R` bounds the expected number of rounds. -/
def ranking (g : Guard) (c : Program) (R : Expectation) : Prop :=
  ele (eadd (staying g c R) (eguard g eone)) R

theorem loop_time_ranking (g : Guard) (c : Program) : ranking g c (loop_time g c) := by
  intro s
  have hstep : loop_time g c s =
      if test g s then vadd (finite (fraction 1 1)) (ert c (loop_time g c) s) else finite 0 :=
    while_step (k := ERT) s nofun
  rw [hstep, eadd, staying, eguard, eguard]; split
  · rw [vadd_comm, ert_decomposition, fraction_one]; exact vadd_mono (vle_refl _) (vle_vadd_r _ _)
  · rw [vadd_zero_l]

/-! ## A sub-invariant against a super-invariant, in any calculus -/

section Comparison
variable (hlow : ele Low (characteristic k g c X Low)) (hhigh : ele (characteristic k g c X High) High)
include hlow hhigh

theorem gap_stays : ele (emonus Low High) (staying g c (emonus Low High)) := by
  refine fun s => vle_trans (vmonus_mono (hlow s) (hhigh s)) ?_
  unfold characteristic staying eguard; split
  · exact transform_difference k c Low High s
  · exact vle_of_eq (vmonus_of_vle (vle_refl _))

theorem remainder_comparison (hG : ele (emonus Low High) G)
    (hR : ele (eadd (staying g c R) (eguard g G)) R) (hs : R s ≠ infinity) : vle (Low s) (High s) := by
  refine vle_of_vmonus (remainder_vanishes (emonus Low High) R (fun t => ?_) s hs)
  have hgap := gap_stays hlow hhigh t
  refine ⟨one_round g c t, hgap, vle_trans (vadd_mono (vle_refl _) ?_) (hR t)⟩
  unfold eguard; split
  · exact hG t
  · rwa [staying, eguard, if_neg ‹_›] at hgap

theorem stopping_comparison {change : Rat} (hfinite : ∀ t, Low t ≠ infinity) (hR : ranking g c R)
    (hchange : ∀ t, vle (staying g c (emonus Low (econst (Low t))) t) (finite change))
    (hs : R s ≠ infinity) : vle (Low s) (High s) := by
  refine vle_of_vmonus <| stopping_vanishes (E := emonus Low High) (B := Low) (R := eadd R eone)
    (fun t => ⟨one_round g c t, gap_stays hlow hhigh t, vadd_mono ?_ (vle_refl _), hchange t⟩)
    (fun _ => vmonus_vle _ _) hfinite (finite_not_infinity change) s
    (vadd_not_infinity hs (finite_not_infinity 1))
  exact vle_trans (vle_of_eq ((one_round g c t).average_add R eone))
    (vle_trans (vadd_mono (vle_refl _) (vle_ite (wp_one c t) (vle_refl _))) (hR t))

end Comparison

/-! ## wp and ert -/

section Least
variable (hk : k ≠ WLP)
include hk

local notation "Phi" => characteristic k g c X
local notation "loop" => pre k (PWhile g c) X

theorem loop_lfp : loop = lfp Phi := by cases k <;> first | rfl | contradiction

theorem loop_super_invariant : ele (Phi loop) loop := by
  rw [loop_lfp hk]; exact ele_of_eq (lfp_fixed (characteristic_mono k g c X))

theorem park_induction (hI : ele (Phi I) I) : ele loop I := by rw [loop_lfp hk]; exact lfp_least hI

/-- The depth of the induction is `n + 1`. -/
theorem latticed_induction (n : Nat) (hI : ele (Phi (iterate (fun Y => emin (Phi Y) I) I n)) I) :
    ele loop I := by
  let Psi Y := emin (Phi Y) I
  have hmono : monotone Psi := fun _ _ hle s => vmin_mono (characteristic_mono k g c X hle s) (vle_refl _)
  refine ele_trans (Y := iterate Psi I n)
    (park_induction hk (ele_trans (Y := iterate Psi I (n + 1)) ?_ ?_)) ?_
  · exact fun s => vmin_greatest (vle_refl _) (hI s)
  · rw [iterate_first]; exact iterate_mono n hmono fun _ => vmin_lower_r _ _
  · cases n
    · exact ele_refl I
    · exact fun _ => vmin_lower_r _ _

theorem unrolling (n : Nat) (hG : ele G (iterate Phi ezero n)) : ele G loop := by
  rw [loop_lfp hk]; exact ele_trans hG (iterate_ele_lfp n (characteristic_mono k g c X))

theorem unrolling_refutes (n : Nat) (hbeats : ¬ vle (iterate Phi ezero n s) (G s)) : ¬ vle (loop s) (G s) :=
  fun hbound => hbeats (vle_trans (unrolling hk n (ele_refl _) s) hbound)

theorem omega_invariant {I : Nat → Expectation} (hfirst : ele (I 0) (Phi ezero))
    (hnext : ∀ n, ele (I (n + 1)) (Phi (I n))) : ele (esup I) loop := by
  refine esup_least fun n => unrolling hk (n + 1) ?_
  induction n with
  | zero => exact hfirst
  | succ n ih => exact ele_trans (hnext n) (characteristic_mono k g c X ih)

theorem vanishing_remainder (hI : ele I (Phi I)) (hR : ele (eadd (staying g c R) (eguard g I)) R)
    (hs : R s ≠ infinity) : vle (I s) (loop s) :=
  remainder_comparison hI (loop_super_invariant hk) (fun _ => vmonus_vle _ _) hR hs

/-- Only the expected rise of `I` in a round need be bounded, and `X` need not
be finite. `loop_time` is a ranking, so a finite expected run time is enough. -/
theorem optional_stopping {change : Rat} (hI : ele I (Phi I)) (hfinite : ∀ t, I t ≠ infinity)
    (hR : ranking g c R) (hchange : ∀ t, vle (staying g c (emonus I (econst (I t))) t) (finite change))
    (hs : R s ≠ infinity) : vle (I s) (loop s) :=
  stopping_comparison hI (loop_super_invariant hk) hfinite hR hchange hs

end Least

/-! ## wlp -/

def emax (Y Z : Expectation) : Expectation := esup fun first : Bool => cond first Y Z
def einf {I : Type} (Y : I → Expectation) : Expectation := fun s => vinf fun i => Y i s

theorem emax_upper_l (Y Z : Expectation) : ele Y (emax Y Z) := esup_upper (cond · Y Z) true

theorem emax_upper_r (Y Z : Expectation) : ele Z (emax Y Z) := esup_upper (cond · Y Z) false

theorem emax_least (hY : ele Y W) (hZ : ele Z W) : ele (emax Y Z) W :=
  esup_least fun | true => hY | false => hZ

section Greatest
variable (hX : ele X eone)
include hX

local notation "Phi" => characteristic WLP g c X
local notation "loop" => wlp (PWhile g c) X

theorem loop_gfp : loop = gfp Phi := wlp_of_bounded _ hX

theorem loop_sub_invariant : ele loop (Phi loop) := by
  rw [loop_gfp hX]; exact gfp_postfixed (characteristic_mono WLP g c X)

theorem liberal_park_induction (hone : ele I eone) (hI : ele I (Phi I)) : ele I loop := by
  rw [loop_gfp hX]; exact gfp_greatest hI hone

theorem liberal_latticed_induction (n : Nat) (hone : ele I eone)
    (hI : ele I (Phi (iterate (fun Y => emax (Phi Y) I) I n))) : ele I loop := by
  let Psi Y := emax (Phi Y) I
  have hmono : monotone Psi := fun _ _ hle =>
    emax_least (ele_trans (characteristic_mono WLP g c X hle) (emax_upper_l _ _)) (emax_upper_r _ _)
  refine ele_trans (Y := iterate Psi I n) ?_
    (liberal_park_induction hX ?_ (ele_trans (Y := iterate Psi I (n + 1)) ?_ (emax_least (ele_refl _) hI)))
  · cases n
    · exact ele_refl I
    · exact emax_upper_r _ _
  · clear hI
    induction n with
    | zero => exact hone
    | succ n ih => exact emax_least (fun s => ite_vle (transform_bounded (k := WLP) c nofun ih s) (hX s)) hone
  · rw [iterate_first]; exact iterate_mono n hmono (emax_upper_r _ _)

theorem liberal_unrolling (n : Nat) (hG : ele (iterate Phi eone n) G) : ele loop G := by
  rw [loop_gfp hX]; exact ele_trans (gfp_ele_iterate n (characteristic_mono WLP g c X)) hG

theorem liberal_unrolling_refutes (n : Nat) (hbeats : ¬ vle (G s) (iterate Phi eone n s)) :
    ¬ vle (G s) (loop s) :=
  fun hbound => hbeats (vle_trans hbound (liberal_unrolling hX n (ele_refl _) s))

theorem liberal_omega_invariant {I : Nat → Expectation} (hfirst : ele (Phi eone) (I 0))
    (hnext : ∀ n, ele (Phi (I n)) (I (n + 1))) : ele loop (einf I) := by
  refine fun s => vinf_greatest fun n => liberal_unrolling hX (n + 1) ?_ s
  induction n with
  | zero => exact hfirst
  | succ n ih => exact ele_trans (characteristic_mono WLP g c X ih) (hnext n)

theorem liberal_vanishing_remainder (hI : ele (Phi I) I)
    (hR : ele (eadd (staying g c R) (eguard g (emonus eone I))) R) (hs : R s ≠ infinity) :
    vle (loop s) (I s) :=
  remainder_comparison (loop_sub_invariant hX) hI
    (fun t => vmonus_mono (wlp_bounded _ X t) (vle_refl _)) hR hs

/-- Values are bounded here, so their change is too. -/
theorem liberal_optional_stopping (hI : ele (Phi I) I) (hR : ranking g c R) (hs : R s ≠ infinity) :
    vle (loop s) (I s) :=
  remainder_comparison (loop_sub_invariant hX) hI
    (fun t => vle_trans (vmonus_vle _ _) (wlp_bounded _ X t)) hR hs

end Greatest

end Wpcert
