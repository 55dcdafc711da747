import Wpcert.NormalForms.Forms
import Wpcert.NormalForms.Rules

/-! Every expectation has a prenex normal form. -/

namespace Wpcert

variable {F : Value → Value} {p : Prefix} {b n : Nat} {m : Replacement} {f h : Exp} {s t : State}

/-! ## Pulling a whole prefix outwards -/

def binds (p : Prefix) (x : Nat) : Prop := x ∈ p.map Prod.snd

theorem quantify_app (p q : Prefix) (f : Exp) : quantify (p ++ q) f = quantify p (quantify q f) := by
  induction p with
  | nil => rfl
  | cons binder p ih => exact congrArg (EQuantifier binder.1 binder.2) ih

/-- `f` need be `F` of `h` only in the states that the quantifiers reach. -/
theorem quantify_pull (hF : commutes F)
    (hreached : ∀ t : State, (∀ x, ¬ binds p x → s x = t x) → sem f t = F (sem h t)) :
    sem (quantify p f) s = F (sem (quantify p h) s) := by
  induction p generalizing s with
  | nil => exact hreached s fun _ _ => rfl
  | cons binder p ih =>
    rw [quantify, quantify, sem_quantifier, sem_quantifier, hF]
    refine vquantifier_ext fun r => ih fun t ht => hreached t fun y hy => ?_
    rw [← ht y fun hin => hy (.tail _ hin), update_other]
    exact fun hsame => hy (hsame ▸ .head _)

theorem quantify_ext (hsame : ∀ t, sem f t = sem h t) : sem (quantify p f) s = sem (quantify p h) s :=
  quantify_pull (F := id) (fun _ _ => rfl) fun t _ => hsame t

/-! ## The variables of the prefix and the matrix -/

theorem prefix_from_range {x : Nat} (hx : binds (prefix_from n f) x) : n ≤ x ∧ x < n + binder_count f := by
  induction f generalizing n with
  | ETerm => cases hx
  | EGuard _ _ ih | EScale _ _ ih => exact ih hx
  | EAdd f h ihf ihh =>
    rw [binds, prefix_from, List.map_append, List.mem_append] at hx
    have := hx.imp ihf ihh
    rw [binder_count]
    omega
  | ESup _ f ih | EInf _ f ih =>
    have : x = n ∨ _ := (List.mem_cons.1 hx).imp_right ih
    rw [binder_count]
    omega

theorem prefix_from_pull {k : Exp} (hF : commutes F) (hreached : ∀ t, agree n s t → sem f t = F (sem h t)) :
    sem (quantify (prefix_from n k) f) s = F (sem (quantify (prefix_from n k) h) s) :=
  quantify_pull hF fun t ht => hreached t fun x hx =>
    ht x fun hin => Nat.not_le.2 hx (prefix_from_range hin).1

/-- `m` replaces the variables below `b` by terms over those below `n`. -/
def replaces_within (b n : Nat) (m : Replacement) : Prop := ∀ x : Nat, x < b → term_bound (m x) ≤ n

theorem replaces_within_weaken (k : Nat) (hm : replaces_within b n m) : replaces_within b (n + k) m :=
  fun x hx => Nat.le_add_right_of_le (hm x hx)

theorem replaces_within_binder (x : Var) (hm : replaces_within b n m) :
    replaces_within b (n + 1) (replacing m x (TVar n)) := by
  intro y hy
  have := hm y hy
  grind [replacing, term_bound]

theorem replaces_within_identity (n : Nat) : replaces_within n n TVar := fun _ hx => hx

theorem replace_term_bound {a : Term} (hm : replaces_within b n m) (ha : term_bound a ≤ b) :
    term_bound (replace_term m a) ≤ n := by
  induction a with
  | TNum => exact Nat.zero_le n
  | TVar x => exact hm x ha
  | TAdd _ _ ihl ihr | TMul _ _ ihl ihr | TMonus _ _ ihl ihr =>
    exact Nat.max_le.2 ((Nat.max_le.1 ha).imp ihl ihr)

theorem replace_guard_bound {g : Guard} (hm : replaces_within b n m) (hg : guard_bound g ≤ b) :
    guard_bound (replace_guard m g) ≤ n := by
  induction g with
  | GLt => exact Nat.max_le.2 ((Nat.max_le.1 hg).imp (replace_term_bound hm) (replace_term_bound hm))
  | GAnd _ _ ihl ihr => exact Nat.max_le.2 ((Nat.max_le.1 hg).imp ihl ihr)
  | GNot _ ih => exact ih hg

theorem matrix_from_bound (hbound : exp_bound f ≤ b) (hm : replaces_within b n m) :
    exp_bound (matrix_from n m f) ≤ n + binder_count f := by
  induction f generalizing n m with
  | ETerm => exact replace_term_bound hm hbound
  | EGuard _ _ ih =>
    have ⟨hg, hf⟩ := Nat.max_le.1 hbound
    exact Nat.max_le.2 ⟨replace_guard_bound (replaces_within_weaken _ hm) hg, ih hf hm⟩
  | EAdd f h ihf ihh =>
    have ⟨hf, hh⟩ := Nat.max_le.1 hbound
    rw [binder_count, ← Nat.add_assoc]
    exact Nat.max_le.2 ⟨Nat.le_add_right_of_le (ihf hf hm), ihh hh (replaces_within_weaken _ hm)⟩
  | EScale _ _ ih =>
    have ⟨ha, hf⟩ := Nat.max_le.1 hbound
    exact Nat.max_le.2 ⟨replace_term_bound (replaces_within_weaken _ hm) ha, ih hf hm⟩
  | ESup x f ih | EInf x f ih =>
    have := ih (Nat.max_le.1 hbound).2 (replaces_within_binder x hm)
    rw [matrix_from, binder_count]
    omega

theorem matrix_from_quantifier_free (f : Exp) (n : Nat) (m : Replacement) :
    quantifier_free (matrix_from n m f) = true := by
  induction f generalizing n m <;> simp only [matrix_from, quantifier_free, Bool.and_self, *]

/-! ## Their value -/

theorem replaced_agree {s' : State} (hm : replaces_within b n m) (hreplaced : replaced b m s t)
    (hagree : agree n s s') : replaced b m s' t :=
  fun x hx => (eval_agree hagree (hm x hx)).symm.trans (hreplaced x hx)

theorem replaced_fresh_binder (x : Var) (r : Scalar) (hm : replaces_within b n m)
    (hreplaced : replaced b m s t) :
    replaced b (replacing m x (TVar n)) (update s n r) (update t x r) := by
  intro y hy
  have := replaced_agree (s' := update s n r) hm hreplaced
    (agree_fresh (agree_refl n s) (Nat.le_refl n)) y hy
  grind [replacing, eval, update]

theorem sem_prefix_matrix (hbound : exp_bound f ≤ b) (hm : replaces_within b n m) (hst : replaced b m s t) :
    sem (quantify (prefix_from n f) (matrix_from n m f)) s = sem f t := by
  induction f generalizing n m s t with
  | ETerm => exact congrArg finite (eval_replace_term hst hbound)
  | EGuard g f ih =>
    have ⟨hg, hf⟩ := Nat.max_le.1 hbound
    rw [sem, ← ih hf hm hst, prefix_from, matrix_from]
    refine prefix_from_pull (commutes_guard (test g t)) fun s' hs' => ?_
    rw [sem, test_replace_guard (replaced_agree hm hst hs') hg]
  | EAdd f h ihf ihh =>
    have ⟨hf, hh⟩ := Nat.max_le.1 hbound
    rw [sem, ← ihf hf hm hst, prefix_from, matrix_from, quantify_app]
    refine prefix_from_pull (commutes_add_left (sem h t)) fun s' hs' => ?_
    rw [← ihh hh (replaces_within_weaken (binder_count f) hm) (replaced_agree hm hst hs')]
    refine prefix_from_pull (commutes_add_right _) fun s'' hs'' => ?_
    rw [sem, sem_local (matrix_from_bound hf hm) s' s'' hs'']
  | EScale a f ih =>
    have ⟨ha, hf⟩ := Nat.max_le.1 hbound
    rw [sem, ← ih hf hm hst, prefix_from, matrix_from]
    refine prefix_from_pull (commutes_scale _) fun s' hs' => ?_
    rw [sem, eval_replace_term (replaced_agree hm hst hs') ha]
  | ESup x f ih =>
    exact vsup_ext fun r =>
      ih (Nat.max_le.1 hbound).2 (replaces_within_binder x hm) (replaced_fresh_binder x r hm hst)
  | EInf x f ih =>
    exact vinf_ext fun r =>
      ih (Nat.max_le.1 hbound).2 (replaces_within_binder x hm) (replaced_fresh_binder x r hm hst)

theorem sem_prenex_from (s : State) (hbound : exp_bound f ≤ n) :
    sem (quantify (prefix_from n f) (matrix_from n TVar f)) s = sem f s :=
  sem_prefix_matrix hbound (replaces_within_identity n) fun _ _ => rfl

theorem sem_prenex (f : Exp) (s : State) : sem (prenex f) s = sem f s :=
  sem_prenex_from s (Nat.le_refl _)

theorem prenex_normal_form (f : Exp) : is_prenex (prenex f) ∧ ∀ s, sem (prenex f) s = sem f s :=
  ⟨⟨_, _, matrix_from_quantifier_free .., rfl⟩, sem_prenex f⟩

end Wpcert
