import Wpcert.Expressiveness.Soundness

/-! The language of expectations is expressive: a function builds a derivation for every program. -/

namespace Wpcert

def program_bound : Program → Nat
  | PSkip => 0
  | PAssign x a => max (x + 1) (term_bound a)
  | PTick a => term_bound a
  | PSeq c e | PChoice _ _ c e => max (program_bound c) (program_bound e)
  | PIf g c e => max (guard_bound g) (max (program_bound c) (program_bound e))
  | PWhile g c => max (guard_bound g) (program_bound c)

theorem program_below_bound {n : Nat} {c : Program} (hbound : program_bound c ≤ n) :
    program_below n c = true := by
  induction c <;> simp_all [program_bound, program_below, Nat.max_le, Nat.lt_iff_add_one_le]

/-! ## The construction, by the rules for cut formulas alone -/

def quantity_cut (c t : Nat) : Quantity → Formula
  | QTerm a => ToCut c (ETerm a)
  | QBracket p => CutBracket c (Asserted c p)
  | QInfinity => ToCut c (EInfinity t)
  | QInverse a => ToCut c (EInverse t a)
  | QAdd q r => CutAdd c (quantity_cut c t q) (quantity_cut c t r)
  | QMul q r => CutMul c (quantity_cut c t q) (quantity_cut c t r)
  | QMonus q r => CutMonus c (quantity_cut c t q) (quantity_cut c t r)
  | QSup x q => CutSup x (quantity_cut c t q)
  | QInf x q => CutInf c x (quantity_cut c t q)
  | QSum i last q => CutSum c i last (quantity_cut c t q)
  | QProduct i last q => CutProduct c i last (quantity_cut c t q)

def wp_cut (b : Nat) (c : Program) (post : Formula) : Formula :=
  match c with
  | PSkip | PTick _ => post
  | PAssign x a => CutAssign (cut_var b) x a post
  | PSeq c e => wp_cut b c (wp_cut b e post)
  | PChoice n d c e => CutChoice (cut_var b) n d (wp_cut b c post) (wp_cut b e post)
  | PIf g c e => CutIf g (wp_cut b c post) (wp_cut b e post)
  | PWhile g c => Loop b (assigned c) g (wp_cut b c (ToCut (cut_var b) (Target b (assigned c)))) post

def quantity_exp (q : Quantity) : Exp :=
  let b := quantity_bound q
  FromCut (cut_var b) (quantity_cut (cut_var b) (temporary_var b) q)

def wp_quantity (c : Program) (q : Quantity) : Exp :=
  let b := max (program_bound c) (quantity_bound q)
  FromCut (cut_var b) (wp_cut b c (quantity_cut (cut_var b) (temporary_var b) q))

def wp_exp (c : Program) (f : Exp) : Exp :=
  let b := max (program_bound c) (exp_bound f)
  FromCut (cut_var b) (wp_cut b c (ToCut (cut_var b) f))

/-! ## The rules are complete -/

theorem translates_quantity_cut (b : Nat) (q : Quantity) :
    translates b q (AsCut (quantity_cut (cut_var b) (temporary_var b) q)) := by
  induction q with
  | QTerm => exact translate_to_cut translate_term
  | QBracket => exact translate_bracket
  | QInfinity => exact translate_to_cut translate_infinity
  | QInverse => exact translate_to_cut translate_inverse
  | QAdd _ _ ihq ihr => exact translate_add_cut ihq ihr
  | QMul _ _ ihq ihr => exact translate_mul_cut ihq ihr
  | QMonus _ _ ihq ihr => exact translate_monus_cut ihq ihr
  | QSup _ _ ih => exact translate_sup_cut ih
  | QInf _ _ ih => exact translate_inf_cut ih
  | QSum _ _ _ ih => exact translate_sum ih
  | QProduct _ _ _ ih => exact translate_product ih

theorem steps_wp_cut {b : Nat} {c : Program} (hbelow : program_below b c = true) (post : Formula) :
    steps b c (AsCut post) (AsCut (wp_cut b c post)) := by
  induction c generalizing post <;> simp only [program_below, Bool.and_eq_true] at hbelow
  case PSkip => exact step_skip
  case PAssign => exact step_assign_cut
  case PTick => exact step_tick
  case PSeq ihc ihe => exact step_sequence (ihe hbelow.2 post) (ihc hbelow.1 _)
  case PChoice ihc ihe => exact step_choice_cut (ihc hbelow.1 post) (ihe hbelow.2 post)
  case PIf ihc ihe => exact step_if_cut (ihc hbelow.2.1 post) (ihe hbelow.2.2 post)
  case PWhile c ih =>
    exact step_loop (step_post_to_cut (ih hbelow.2 _))
      (Bool.and_eq_true_iff.2 ⟨sorted_assigned hbelow.2, assigns_only_assigned c⟩)

theorem derives_wp_quantity (c : Program) (q : Quantity) : derives c q (wp_quantity c q) :=
  have hbelow := program_below_bound (Nat.le_max_left (program_bound c) (quantity_bound q))
  derive_wp (translates_quantity_cut _ q) (step_from_cut (steps_wp_cut hbelow _))
    (Bool.and_eq_true_iff.2 ⟨Nat.ble_eq_true_of_le (Nat.le_max_right ..), hbelow⟩)

theorem derives_quantity_exp (q : Quantity) : derives_equivalent q (quantity_exp q) :=
  derive_equivalent (translate_from_cut (translates_quantity_cut _ q)) (Nat.ble_self_eq_true _)

/-! ## Expressiveness -/

theorem sem_wp_exp (c : Program) (f : Exp) : wp c (sem f) = sem (wp_exp c f) :=
  have hbelow := program_below_bound (Nat.le_max_left (program_bound c) (exp_bound f))
  (expectation_ext (steps_sound (step_from_cut (step_post_to_cut (steps_wp_cut hbelow _))) hbelow
    (sem_local (Nat.le_add_right_of_le (Nat.le_max_right ..))) fun _ => rfl)).symm

theorem expressive : ∀ c f, ∃ g : Exp, wp c (sem f) = sem g := fun c f => ⟨_, sem_wp_exp c f⟩

theorem expressive_quantity : ∀ c q, ∃ g : Exp, expresses c q g :=
  fun c q => ⟨_, derivation_sound c q _ (derives_wp_quantity c q)⟩

/-- Every quantity is shorthand for an expectation of the paper's grammar. -/
theorem quantity_expressible : ∀ q, ∃ g : Exp, equivalent q g :=
  fun q => ⟨_, equivalence_sound q _ (derives_quantity_exp q)⟩

end Wpcert
