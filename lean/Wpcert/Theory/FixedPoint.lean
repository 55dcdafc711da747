import Wpcert.Theory.Value

/-! Least and greatest fixed points on expectations: Knaster and Tarski's
theorem, Park's rules and Kleene's iteration. -/

namespace Wpcert

variable {X Y Z : Expectation} {F G : Expectation → Expectation} {I : Type}

/-! ## Expectations -/

def econst (v : Value) : Expectation := fun _ => v
def ezero : Expectation := fun _ => finite 0
def eone : Expectation := fun _ => finite 1
def eadd (X Y : Expectation) : Expectation := fun s => vadd (X s) (Y s)
def escale (v : Value) (X : Expectation) : Expectation := fun s => vmul v (X s)
def emin (X Y : Expectation) : Expectation := fun s => vmin (X s) (Y s)
def esup (X : I → Expectation) : Expectation := fun s => vsup fun i => X i s

@[refl] theorem ele_refl (X : Expectation) : ele X X := fun _ => vle_refl _

theorem ele_of_eq (heq : X = Y) : ele X Y := heq ▸ ele_refl X

theorem ele_trans (hXY : ele X Y) (hYZ : ele Y Z) : ele X Z := fun s => vle_trans (hXY s) (hYZ s)

instance : Trans ele ele ele := ⟨ele_trans⟩

theorem expectation_ext (heq : ∀ s, X s = Y s) : X = Y := funext heq

theorem ele_antisym (hXY : ele X Y) (hYX : ele Y X) : X = Y :=
  funext fun s => vle_antisym (hXY s) (hYX s)

theorem ezero_ele (X : Expectation) : ele ezero X := fun _ => zero_vle _

theorem esup_upper (X : I → Expectation) (i : I) : ele (X i) (esup X) :=
  fun s => vsup_upper (fun i => X i s) i

theorem esup_least {X : I → Expectation} (hle : ∀ i, ele (X i) Y) : ele (esup X) Y :=
  fun s => vsup_least fun i => hle i s

def monotone (F : Expectation → Expectation) : Prop := ∀ ⦃X Y⦄, ele X Y → ele (F X) (F Y)

def chain (X : Nat → Expectation) : Prop := ∀ n, ele (X n) (X (n + 1))

def continuous (F : Expectation → Expectation) : Prop :=
  ∀ ⦃X⦄, chain X → F (esup X) = esup fun n => F (X n)

theorem chain_map {X : Nat → Expectation} (hF : monotone F) (hX : chain X) : chain fun n => F (X n) :=
  fun n => hF (hX n)

theorem chain_ascending {X : Nat → Expectation} (s : State) (hX : chain X) : ascending fun n => X n s :=
  fun n => hX n s

/-! ## Least fixed points -/

theorem lfp_least (hX : ele (F X) X) : ele (lfp F) X := fun _ => vinf_vle ⟨X, hX⟩ (vle_refl _)

theorem lfp_greatest_lower (hle : ∀ X, ele (F X) X → ele Y X) : ele Y (lfp F) :=
  fun s => vinf_greatest fun ⟨X, hX⟩ => hle X hX s

theorem lfp_fixed (hF : monotone F) : F (lfp F) = lfp F :=
  have hpre := lfp_greatest_lower fun _ hX => ele_trans (hF (lfp_least hX)) hX
  ele_antisym hpre (lfp_least (hF hpre))

theorem lfp_mono (hle : ∀ X, ele (F X) (G X)) : ele (lfp F) (lfp G) :=
  lfp_greatest_lower fun X hX => lfp_least (ele_trans (hle X) hX)

/-! ## Greatest fixed points below 1 -/

theorem gfp_greatest (hX : ele X (F X)) (hone : ele X eone) : ele X (gfp F) :=
  fun _ => vle_vsup ⟨X, hX, hone⟩ (vle_refl _)

theorem gfp_least_upper (hle : ∀ X, ele X (F X) → ele X eone → ele X Y) : ele (gfp F) Y :=
  fun s => vsup_least fun ⟨X, hX, hone⟩ => hle X hX hone s

theorem gfp_bounded (F : Expectation → Expectation) : ele (gfp F) eone :=
  gfp_least_upper fun _ _ hone => hone

theorem gfp_postfixed (hF : monotone F) : ele (gfp F) (F (gfp F)) :=
  gfp_least_upper fun _ hX hone => ele_trans hX (hF (gfp_greatest hX hone))

theorem gfp_fixed (hF : monotone F) (hone : ele (F eone) eone) : F (gfp F) = gfp F :=
  ele_antisym (gfp_greatest (hF (gfp_postfixed hF)) (ele_trans (hF (gfp_bounded F)) hone))
    (gfp_postfixed hF)

theorem gfp_mono (hle : ∀ X, ele (F X) (G X)) : ele (gfp F) (gfp G) :=
  gfp_least_upper fun X hX hone => gfp_greatest (ele_trans hX (hle X)) hone

/-! ## Iteration -/

def iterate (F : Expectation → Expectation) (X : Expectation) : Nat → Expectation
  | 0 => X
  | n + 1 => F (iterate F X n)

theorem iterate_first (F : Expectation → Expectation) (X : Expectation) (n : Nat) :
    iterate F X (n + 1) = iterate F (F X) n := by
  induction n with
  | zero => rfl
  | succ n ih => exact congrArg F ih

theorem iterate_mono (n : Nat) (hF : monotone F) (hle : ele X Y) :
    ele (iterate F X n) (iterate F Y n) := by
  induction n with
  | zero => exact hle
  | succ n ih => exact hF ih

theorem iterate_chain (hF : monotone F) : chain (iterate F ezero) :=
  fun n => iterate_first F ezero n ▸ iterate_mono n hF (ezero_ele _)

theorem iterate_ele_lfp (n : Nat) (hF : monotone F) : ele (iterate F ezero n) (lfp F) := by
  induction n with
  | zero => exact ezero_ele _
  | succ n ih => exact ele_trans (hF ih) (ele_of_eq (lfp_fixed hF))

theorem gfp_ele_iterate (n : Nat) (hF : monotone F) : ele (gfp F) (iterate F eone n) := by
  induction n with
  | zero => exact gfp_bounded F
  | succ n ih => exact ele_trans (gfp_postfixed hF) (hF ih)

theorem kleene (hF : monotone F) (hcont : continuous F) : lfp F = esup (iterate F ezero) := by
  refine ele_antisym (lfp_least ?_) (esup_least fun n => iterate_ele_lfp n hF)
  rw [hcont (iterate_chain hF)]
  exact esup_least fun n => esup_upper (iterate F ezero) (n + 1)

end Wpcert
