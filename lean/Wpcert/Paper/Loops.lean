import Wpcert.Expressiveness.Substitution
import Wpcert.Expressiveness.Loop
import Wpcert.Paper.PathSums
import Wpcert.Paper.Encodings

/-! The parts of the expectation for a loop: the primed state, Subst and Path. -/

namespace Wpcert

variable {b code j : Nat} {xs : List Nat} {g : Guard} {c : Program} {s t u : State} {body f : Exp}

/-! ## The primed state -/

/-- `u` is `s` with the primed copies of `xs` set as `xs` are in `t`. -/
theorem state_indicator_by_primes (hc : program_below b c = true) (hxs : ∀ x, x ∈ xs → x < b)
    (hagree : agree b s u) (hprimes : ∀ x, x ∈ xs → u (primed b x) = t x) :
    wp c (state_indicator xs t) s = wp c (sem (Target b xs)) u := by
  refine wp_related (fun s u => agree b s u ∧ ∀ x, x ∈ xs → u (primed b x) = t x) (fun _ _ => And.left) ?_
    hc (assigns_only_assigned c) ?_ s u ⟨hagree, hprimes⟩
  · intro s u x r hx ⟨hagree, hprimes⟩
    have hbelow := ((sorted_within_spec (sorted_assigned hc)).2.2 x hx).2
    exact ⟨agree_update hagree, fun y hy => (update_other (by layout)).trans (hprimes y hy)⟩
  · intro s u ⟨hagree, hprimes⟩
    rw [Target, sem_EBracket, test_Unchanged]
    exact indicator_iff (forall₂_congr fun x hx => by rw [hprimes x hx, hagree x (hxs x hx)])

/-! ## Subst -/

/-- `f` with each of `xs` replaced by its value in `t`. -/
def substitute_state (xs : List Nat) (t : State) (f : Exp) : Exp :=
  match xs with
  | [] => f
  | x :: xs => substitute_state xs t (substitute x (TScalar (t x)) f)

theorem sem_substitute_state : sem (substitute_state xs t f) s = sem f (copied xs t s) := by
  induction xs generalizing f with
  | nil => rfl
  | cons x xs ih => rw [substitute_state, ih, sem_substitute, eval_TScalar, scalar_rational, copied_cons]

def ESubst (xs : List Nat) (code : Nat) (f : Exp) : Exp :=
  let c := max (code + 1) (exp_bound f)
  FromCut c (Subst c xs code (ToCut c f))

section Subst
variable (hdistinct : xs.Nodup) (hbelow : ∀ x, x ∈ xs → x < code) (hcode : s code = natural j)
  (ht : encodes_state xs t j)
include hdistinct hbelow hcode ht

theorem subst_by_number : sem (ESubst xs code f) s = sem (substitute_state xs t f) s := by
  have hdecoded : copied xs t s = decode_state xs j s :=
    same_everywhere (fun x hx => (copied_inside hx).trans (decode_state_same_on hdistinct ht x hx))
      fun x hx => (copied_outside hx).trans (load_outside x hx)
  rw [sem_substitute_state, hdecoded]
  exact sem_FromCut (cuts_at_Subst (Nat.le_max_left _ _) hbelow hcode (cuts_ToCut (sem_local (Nat.le_max_right _ _)) _))

theorem apply_by_number (hfree : among xs (free_in_exp · f)) : sem (ESubst xs code f) s = sem f t := by
  rw [subst_by_number hdistinct hbelow hcode ht, sem_substitute_state]
  exact sem_depends_only hfree _ _ fun _ => copied_inside

end Subst

/-! ## Path, and the whole loop -/

/-- Here and in `ELoop`, `body` is the preexpectation of the loop's body for `Target b xs`. -/
def EPath (b : Nat) (xs : List Nat) (g : Guard) (body f : Exp) : Exp :=
  let c := cut_var b
  FromCut c (Path b xs (CutGuard (FGuard (GNot g)) (ToCut c f))
                       (CutIf g (ToCut c body) (CutBracket c (FGuard (Unchanged b xs)))))

def ELoop (b : Nat) (xs : List Nat) (g : Guard) (body f : Exp) : Exp :=
  let c := cut_var b
  FromCut c (Loop b xs g (ToCut c body) (ToCut c f))

theorem among_assigns_only (hvars : among xs (in_program · c)) : assigns_only xs c = true := by
  induction c with
  | PSkip | PTick => rfl
  | PAssign x a => exact existsb_member.2 ((among_or hvars).1 x (Nat.beq_refl x))
  | PSeq _ _ ihc ihe | PChoice _ _ _ _ ihc ihe => exact Bool.and_eq_true_iff.2 ((among_or hvars).imp ihc ihe)
  | PIf _ _ _ ihc ihe => exact Bool.and_eq_true_iff.2 ((among_or (among_or hvars).2).imp ihc ihe)
  | PWhile _ _ ihc => exact ihc (among_or hvars).2

theorem path_of_no_length (hlength : ¬ ∃ k, s (length_var b) = natural (k + 1)) :
    sem (EPath b xs g body f) s = finite 0 :=
  sem_FromCut (cuts_at_empty_Path hlength)

variable (hprogram : program_below b (PWhile g c) = true) (hsorted : sorted_within 0 xs b = true)
  (hvars : among xs (in_program · (PWhile g c))) (hfree : among xs (free_in_exp · f))
  (hbody : sem body = wp c (sem (Target b xs)))
include hprogram hsorted hvars hfree hbody

private theorem loop_operands :
    assigns_only xs c = true ∧ is_local (b + b) (sem f) ∧
    cuts (cut_var b) (ToCut (cut_var b) body) (wp c (sem (Target b xs))) ∧
    cuts (cut_var b) (ToCut (cut_var b) f) (sem f) := by
  have hxs := (loop_variables_below hprogram hsorted).2
  have hlocal : is_local (b + b) (sem f) := fun s t hagree =>
    sem_depends_only hfree s t fun x hx => hagree x (Nat.lt_add_right b (hxs x hx))
  have hcut : b + b ≤ cut_var b := by layout
  have hinner := wp_local (Bool.and_eq_true_iff.1 hprogram).2 (Nat.le_add_right b b) (Target_local hxs)
  rw [← hbody] at hinner ⊢
  exact ⟨among_assigns_only (among_or hvars).2, hlocal,
    cuts_ToCut (local_weaken hinner hcut), cuts_ToCut (local_weaken hlocal hcut)⟩

theorem path_expressed {p : Nat → State} {k : Nat} (hlength : s (length_var b) = natural (k + 1))
    (hpath : s (path_var b) = natural code) (hstates : encodes_states xs p (k + 1) code) :
    sem (EPath b xs g body f) s = path_contribution xs g c (sem f) p k := by
  have ⟨hassigns, hlocal, hcutbody, hcutpost⟩ := loop_operands hprogram hsorted hvars hfree hbody
  have hsame (i : Nat) (hi : i ≤ k) : same_on xs (p i) (path_state xs code s i) :=
    decode_state_same_on (sorted_within_spec hsorted).2.1 (hstates.2 i (Nat.lt_succ_of_le hi))
  refine (sem_FromCut (cuts_at_loop_Path hprogram hsorted hassigns hlocal hcutbody hcutpost
    (agree_refl _ s) hpath hlength)).trans (Eq.symm (congr (congrArg vmul ?_) (vproduct_ext fun i hi => ?_)))
  · exact unrolled_depends_only hvars (sem_depends_only hfree) 0 _ _ (hsame k (Nat.le_refl k))
  · refine wp_respects (same_on xs) (fun _ _ => id) (fun _ _ _ _ _ => same_on_update)
      (by simpa only [guarded_iteration, in_program, Bool.or_false] using hvars) ?_ _ _ (hsame i (Nat.le_of_lt hi))
    exact fun t u htu => indicator_iff (forall₂_congr fun x hx => by rw [htu x hx, hsame (i + 1) hi x hx])

theorem loop_expressed (s : State) : sem (ELoop b xs g body f) s = wp (PWhile g c) (sem f) s :=
  have ⟨hassigns, hlocal, hcutbody, hcutpost⟩ := loop_operands hprogram hsorted hvars hfree hbody
  sem_FromCut (cuts_Loop hprogram hsorted hassigns hlocal hcutbody hcutpost s)

end Wpcert
