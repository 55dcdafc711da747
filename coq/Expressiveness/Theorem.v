(** The language of expectations is expressive: a function builds a derivation for every program. *)

From Coq Require Import QArith List Lia Bool.
From Wpcert Require Import Spec Theory.Transformer Derivation.Rules.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Soundness.
Local Open Scope N_scope.

Fixpoint program_bound (c : Program) : N :=
  match c with
  | PSkip => 0
  | PAssign x a => N.max (x + 1) (term_bound a)
  | PTick a => term_bound a
  | PSeq c e | PChoice _ _ c e => N.max (program_bound c) (program_bound e)
  | PIf g c e => N.max (guard_bound g) (N.max (program_bound c) (program_bound e))
  | PWhile g c => N.max (guard_bound g) (program_bound c)
  end.

Lemma program_below_bound n c : program_bound c <= n -> program_below n c = true.
Proof.
  induction c; cbn [program_bound program_below];
    rewrite ?N.max_lub_iff, ?andb_true_iff, ?N.leb_le, ?N.ltb_lt; intuition lia.
Qed.

(** * The construction, by the rules for cut formulas alone *)

Fixpoint quantity_cut (c : Var) (t : Var) (q : Quantity) : Formula :=
  match q with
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
  end.

Fixpoint wp_cut (b : N) (c : Program) (post : Formula) : Formula :=
  match c with
  | PSkip | PTick _ => post
  | PAssign x a => CutAssign (cut_var b) x a post
  | PSeq c e => wp_cut b c (wp_cut b e post)
  | PChoice n d c e => CutChoice (cut_var b) n d (wp_cut b c post) (wp_cut b e post)
  | PIf g c e => CutIf g (wp_cut b c post) (wp_cut b e post)
  | PWhile g c => Loop b (assigned c) g (wp_cut b c (ToCut (cut_var b) (Target b (assigned c)))) post
  end.

Definition quantity_exp (q : Quantity) : Exp :=
  let b := quantity_bound q in FromCut (cut_var b) (quantity_cut (cut_var b) (temporary_var b) q).

Definition wp_quantity (c : Program) (q : Quantity) : Exp :=
  let b := N.max (program_bound c) (quantity_bound q) in
  FromCut (cut_var b) (wp_cut b c (quantity_cut (cut_var b) (temporary_var b) q)).

Definition wp_exp (c : Program) (f : Exp) : Exp :=
  let b := N.max (program_bound c) (exp_bound f) in
  FromCut (cut_var b) (wp_cut b c (ToCut (cut_var b) f)).

(** * The rules are complete *)

Lemma translates_quantity_cut b q : translates b q (AsCut (quantity_cut (cut_var b) (temporary_var b) q)).
Proof.
  induction q; cbn [quantity_cut].
  - apply translate_to_cut, translate_term.
  - apply translate_bracket.
  - apply translate_to_cut, translate_infinity.
  - apply translate_to_cut, translate_inverse.
  - now apply translate_add_cut.
  - now apply translate_mul_cut.
  - now apply translate_monus_cut.
  - now apply translate_sup_cut.
  - now apply translate_inf_cut.
  - now apply translate_sum.
  - now apply translate_product.
Qed.

Lemma steps_wp_cut b c : program_below b c = true ->
  forall post, steps b c (AsCut post) (AsCut (wp_cut b c post)).
Proof.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    cbn [program_below wp_cut]; rewrite ?andb_true_iff; intros Hbelow post.
  - apply step_skip.
  - apply step_assign_cut.
  - apply step_tick.
  - eapply step_sequence; [apply IHe | apply IHc]; tauto.
  - apply step_choice_cut; [apply IHc | apply IHe]; tauto.
  - apply step_if_cut; [apply IHc | apply IHe]; tauto.
  - apply step_loop; [apply step_post_to_cut, IHc; tauto |].
    rewrite sorted_assigned, assigns_only_assigned; tauto.
Qed.

Theorem derives_wp_quantity c q : derives c q (wp_quantity c q).
Proof.
  unfold wp_quantity. set (b := N.max _ _).
  assert (program_below b c = true) as Hbelow by apply program_below_bound, N.le_max_l.
  apply (derive_wp _ _ _ b _ (translates_quantity_cut b q)).
  - apply step_from_cut, steps_wp_cut, Hbelow.
  - rewrite Hbelow, andb_true_r. apply N.leb_le, N.le_max_r.
Qed.

Theorem derives_quantity_exp q : derives_equivalent q (quantity_exp q).
Proof.
  apply (derive_equivalent _ _ (quantity_bound q));
    [apply translate_from_cut, translates_quantity_cut | apply N.leb_refl].
Qed.

(** * Expressiveness *)

Theorem sem_wp_exp c f : wp c (sem f) = sem (wp_exp c f).
Proof.
  unfold wp_exp. set (b := N.max _ _). symmetry. apply expectation_ext.
  assert (program_below b c = true) as Hbelow by apply program_below_bound, N.le_max_l.
  apply (steps_sound b c (AsExp f) (AsExp _)); [| exact Hbelow | apply sem_local; lia | intro; reflexivity].
  apply step_from_cut, step_post_to_cut, steps_wp_cut, Hbelow.
Qed.

Theorem expressive : forall c f, exists g : Exp, wp c (sem f) = sem g.
Proof. intros c f. exists (wp_exp c f). apply sem_wp_exp. Qed.

Theorem expressive_quantity : forall c q, exists g : Exp, expresses c q g.
Proof. intros c q. exists (wp_quantity c q). apply derivation_sound, derives_wp_quantity. Qed.

(** Every quantity is shorthand for an expectation of the paper's grammar. *)
Theorem quantity_expressible : forall q, exists g : Exp, equivalent q g.
Proof. intro q. exists (quantity_exp q). apply equivalence_sound, derives_quantity_exp. Qed.
