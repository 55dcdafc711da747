import Wpcert.Syntax.Formula
import Wpcert.Syntax.Variables
import Wpcert.Syntax.Substitution
import Wpcert.Construction.Arithmetic
import Wpcert.Construction.Goedel
import Wpcert.Construction.Cut
import Wpcert.Construction.LoopFree
import Wpcert.Construction.Loop
import Wpcert.Construction.Once
import Wpcert.Derivation.Collect

/-! The rules by which a certificate derives its result, one constructor each.

Every judgement has a bound `b` on the variables of the program and the
postexpectation. It is checked once, by the last rule. No other side
condition walks an operand, except where a rule is meant for small ones. -/

namespace Wpcert

/-- An intermediate result: an expectation, or a cut formula for `cut_var b`. -/
inductive Form where
  | AsExp (f : Exp)
  | AsCut (f : Formula)
export Form (AsExp AsCut)

/-- `translates b q f`: the quantity `q` has the value of `f`. -/
inductive translates (b : Nat) : Quantity → Form → Prop where
  | translate_term {a} : translates b (QTerm a) (AsExp (ETerm a))
  | translate_guard {p g} : as_guard p = some g → translates b (QBracket p) (AsExp (EBracket g))
  | translate_bracket {p} :
    translates b (QBracket p) (AsCut (CutBracket (cut_var b) (Asserted (cut_var b) p)))
  | translate_infinity : translates b QInfinity (AsExp (EInfinity (temporary_var b)))
  | translate_inverse {a} : translates b (QInverse a) (AsExp (EInverse (temporary_var b) a))
  | translate_add {q r f h} :
    translates b q (AsExp f) → translates b r (AsExp h) → translates b (QAdd q r) (AsExp (EAdd f h))
  | translate_add_cut {q r f h} :
    translates b q (AsCut f) → translates b r (AsCut h) →
    translates b (QAdd q r) (AsCut (CutAdd (cut_var b) f h))
  | translate_mul_left {q r f h} :
    translates b q (AsExp f) → translates b r (AsExp h) → quantifier_free f = true →
    translates b (QMul q r) (AsExp (distribute f h))
  | translate_mul_right {q r f h} :
    translates b q (AsExp f) → translates b r (AsExp h) → quantifier_free h = true →
    translates b (QMul q r) (AsExp (distribute h f))
  | translate_mul_cut {q r f h} :
    translates b q (AsCut f) → translates b r (AsCut h) →
    translates b (QMul q r) (AsCut (CutMul (cut_var b) f h))
  | translate_monus {q r a1 a2} :
    translates b q (AsExp (ETerm a1)) → translates b r (AsExp (ETerm a2)) →
    translates b (QMonus q r) (AsExp (ETerm (TMonus a1 a2)))
  | translate_monus_cut {q r f h} :
    translates b q (AsCut f) → translates b r (AsCut h) →
    translates b (QMonus q r) (AsCut (CutMonus (cut_var b) f h))
  | translate_sup {x q f} : translates b q (AsExp f) → translates b (QSup x q) (AsExp (ESup x f))
  | translate_sup_cut {x q f} : translates b q (AsCut f) → translates b (QSup x q) (AsCut (CutSup x f))
  | translate_inf {x q f} : translates b q (AsExp f) → translates b (QInf x q) (AsExp (EInf x f))
  | translate_inf_cut {x q f} :
    translates b q (AsCut f) → translates b (QInf x q) (AsCut (CutInf (cut_var b) x f))
  | translate_sum {i last q f} :
    translates b q (AsCut f) → translates b (QSum i last q) (AsCut (CutSum (cut_var b) i last f))
  | translate_product {i last q f} :
    translates b q (AsCut f) → translates b (QProduct i last q) (AsCut (CutProduct (cut_var b) i last f))
  | translate_to_cut {q f} : translates b q (AsExp f) → translates b q (AsCut (ToCut (cut_var b) f))
  | translate_from_cut {q f} : translates b q (AsCut f) → translates b q (AsExp (FromCut (cut_var b) f))
  | translate_simplify {q f h} :
    translates b q (AsExp f) → simplifies f h = true → translates b q (AsExp h)
export translates (translate_term translate_guard translate_bracket translate_infinity
  translate_inverse translate_add translate_add_cut translate_mul_left translate_mul_right
  translate_mul_cut translate_monus translate_monus_cut translate_sup translate_sup_cut
  translate_inf translate_inf_cut translate_sum translate_product translate_to_cut
  translate_from_cut translate_simplify)

/-- `steps b c post f`: `f` is the weakest preexpectation of `c` and `post`. -/
inductive steps (b : Nat) : Program → Form → Form → Prop where
  | step_skip {post} : steps b PSkip post post
  | step_tick {a post} : steps b (PTick a) post post
  | step_assign {x a f h} : substitute x a f = h → steps b (PAssign x a) (AsExp f) (AsExp h)
  | step_assign_shared {x a f} :
    steps b (PAssign x a) (AsExp f) (AsExp (EAssign (temporary_var b) x a f))
  | step_assign_cut {x a f} : steps b (PAssign x a) (AsCut f) (AsCut (CutAssign (cut_var b) x a f))
  | step_sequence {c e post middle f} :
    steps b e post middle → steps b c middle f → steps b (PSeq c e) post f
  | step_choice {n d c e post f h} :
    steps b c post (AsExp f) → steps b e post (AsExp h) →
    steps b (PChoice n d c e) post (AsExp (EChoice n d f h))
  | step_choice_cut {n d c e post f h} :
    steps b c post (AsCut f) → steps b e post (AsCut h) →
    steps b (PChoice n d c e) post (AsCut (CutChoice (cut_var b) n d f h))
  | step_if {g c e post f h} :
    steps b c post (AsExp f) → steps b e post (AsExp h) →
    steps b (PIf g c e) post (AsExp (EIf g f h))
  | step_if_cut {g c e post f h} :
    steps b c post (AsCut f) → steps b e post (AsCut h) →
    steps b (PIf g c e) post (AsCut (CutIf g f h))
  | step_loop {xs g c body post} :
    steps b c (AsExp (Target b xs)) (AsCut body) → (sorted_within 0 xs b && assigns_only xs c) = true →
    steps b (PWhile g c) (AsCut post) (AsCut (Loop b xs g body post))
  | step_once {xs c body post} :
    steps b c (AsExp (Target b xs)) (AsCut body) → (sorted_within 0 xs b && assigns_only xs c) = true →
    steps b c (AsCut post) (AsCut (Once b xs body post))
  | step_post_to_cut {c post f} :
    steps b c (AsCut (ToCut (cut_var b) post)) f → steps b c (AsExp post) f
  | step_to_cut {c post f} : steps b c post (AsExp f) → steps b c post (AsCut (ToCut (cut_var b) f))
  | step_from_cut {c post f} : steps b c post (AsCut f) → steps b c post (AsExp (FromCut (cut_var b) f))
  | step_simplify {c post f h} :
    steps b c post (AsExp f) → simplifies f h = true → steps b c post (AsExp h)
export steps (step_skip step_tick step_assign step_assign_shared step_assign_cut step_sequence
  step_choice step_choice_cut step_if step_if_cut step_loop step_once step_post_to_cut
  step_to_cut step_from_cut step_simplify)

/-- A whole derivation of `expresses c q f`. -/
inductive derives (c : Program) (q : Quantity) (f : Exp) : Prop where
  | derive_wp {b post} :
    translates b q post → steps b c post (AsExp f) →
    (Nat.ble (quantity_bound q) b && program_below b c) = true → derives c q f
export derives (derive_wp)

/-- A whole derivation of `equivalent q f`. -/
inductive derives_equivalent (q : Quantity) (f : Exp) : Prop where
  | derive_equivalent {b} :
    translates b q (AsExp f) → Nat.ble (quantity_bound q) b = true → derives_equivalent q f
export derives_equivalent (derive_equivalent)

end Wpcert
