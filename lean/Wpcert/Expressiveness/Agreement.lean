import Wpcert.Theory.Transformer
import Wpcert.Syntax.Variables

/-! The meaning of a piece of syntax depends only on the variables that it mentions. -/

namespace Wpcert

variable {m n : Nat} {s t u : State}

/-! ## Free variables -/

def coincide (free : Nat → Bool) (s t : State) : Prop := ∀ x, free x = true → s x = t x

theorem coincide_or {left right : Nat → Bool} (hsame : coincide (fun x => left x || right x) s t) :
    coincide left s t ∧ coincide right s t :=
  ⟨fun x hx => hsame x (by simp [hx]), fun x hx => hsame x (by simp [hx])⟩

theorem coincide_update {free : Nat → Bool} {y : Nat} (r : Scalar)
    (hsame : coincide (fun x => x != y && free x) s t) :
    coincide free (update s y r) (update t y r) := by
  intro x hfree
  unfold update
  split
  · rfl
  · exact hsame x (by simp [*])

theorem eval_coincide {a : Term} (hsame : coincide (in_term · a) s t) : eval a s = eval a t := by
  induction a with
  | TNum => rfl
  | TVar x => exact congrArg rational (hsame x (Nat.beq_refl x))
  | TAdd a b iha ihb | TMul a b iha ihb | TMonus a b iha ihb =>
    simp only [eval, iha (coincide_or hsame).1, ihb (coincide_or hsame).2]

theorem test_coincide {g : Guard} (hsame : coincide (in_guard · g) s t) : test g s = test g t := by
  induction g with
  | GLt a b =>
    simp only [test, eval_coincide (coincide_or hsame).1, eval_coincide (coincide_or hsame).2]
  | GAnd g h ihg ihh => simp only [test, ihg (coincide_or hsame).1, ihh (coincide_or hsame).2]
  | GNot g ih => simp only [test, ih hsame]

theorem exists_iff {A : Type} {P Q : A → Prop} (hiff : ∀ x, P x ↔ Q x) : (∃ x, P x) ↔ ∃ x, Q x :=
  exists_congr hiff

theorem forall_iff {A : Type} {P Q : A → Prop} (hiff : ∀ x, P x ↔ Q x) : (∀ x, P x) ↔ ∀ x, Q x :=
  forall_congr' hiff

theorem holds_coincide {p : Formula} (hsame : coincide (free_in_formula · p) s t) :
    holds p s ↔ holds p t := by
  induction p generalizing s t with
  | FGuard g => simp only [holds, test_coincide hsame]
  | FAnd p q ihp ihq => exact and_congr (ihp (coincide_or hsame).1) (ihq (coincide_or hsame).2)
  | FNot p ih => exact not_congr (ih hsame)
  | FExists y p ih => exact exists_iff fun r => ih (coincide_update r hsame)
  | FForall y p ih => exact forall_iff fun r => ih (coincide_update r hsame)

theorem sem_coincide {f : Exp} (hsame : coincide (free_in_exp · f) s t) : sem f s = sem f t := by
  induction f generalizing s t with
  | ETerm a => exact finite_eq (eval_coincide hsame)
  | EGuard g f ih => simp only [sem, test_coincide (coincide_or hsame).1, ih (coincide_or hsame).2]
  | EAdd f h ihf ihh => simp only [sem, ihf (coincide_or hsame).1, ihh (coincide_or hsame).2]
  | EScale a f ih => simp only [sem, eval_coincide (coincide_or hsame).1, ih (coincide_or hsame).2]
  | ESup y f ih => exact vsup_ext fun r => ih (coincide_update r hsame)
  | EInf y f ih => exact vinf_ext fun r => ih (coincide_update r hsame)

/-! ## Bounds -/

private theorem lt_max_of_or {x : Nat} {p q : Bool} (hp : p = true → x < m) (hq : q = true → x < n)
    (hor : (p || q) = true) : x < max m n :=
  (Bool.or_eq_true_iff.1 hor).elim (fun h => Nat.lt_of_lt_of_le (hp h) (Nat.le_max_left m n))
    fun h => Nat.lt_of_lt_of_le (hq h) (Nat.le_max_right m n)

theorem in_term_bound {x : Nat} {a : Term} : in_term x a = true → x < term_bound a := by
  induction a with
  | TNum => nofun
  | TVar y => exact fun hin => Nat.lt_succ_of_le (Nat.le_of_eq (Nat.eq_of_beq_eq_true hin))
  | TAdd a b iha ihb | TMul a b iha ihb | TMonus a b iha ihb => exact lt_max_of_or iha ihb

theorem in_guard_bound {x : Nat} {g : Guard} : in_guard x g = true → x < guard_bound g := by
  induction g with
  | GLt a b => exact lt_max_of_or in_term_bound in_term_bound
  | GAnd g h ihg ihh => exact lt_max_of_or ihg ihh
  | GNot g ih => exact ih

theorem free_in_formula_bound {x : Nat} {p : Formula} :
    free_in_formula x p = true → x < formula_bound p := by
  induction p with
  | FGuard g => exact in_guard_bound
  | FAnd p q ihp ihq => exact lt_max_of_or ihp ihq
  | FNot p ih => exact ih
  | FExists y p ih | FForall y p ih =>
    exact fun hfree => Nat.lt_of_lt_of_le (ih (Bool.and_eq_true_iff.1 hfree).2) (Nat.le_max_right ..)

theorem free_in_exp_bound {x : Nat} {f : Exp} : free_in_exp x f = true → x < exp_bound f := by
  induction f with
  | ETerm a => exact in_term_bound
  | EGuard g f ih => exact lt_max_of_or in_guard_bound ih
  | EAdd f h ihf ihh => exact lt_max_of_or ihf ihh
  | EScale a f ih => exact lt_max_of_or in_term_bound ih
  | ESup y f ih | EInf y f ih =>
    exact fun hfree => Nat.lt_of_lt_of_le (ih (Bool.and_eq_true_iff.1 hfree).2) (Nat.le_max_right ..)

def agree (n : Nat) (s t : State) : Prop := ∀ x : Nat, x < n → s x = t x

/-- `X` depends only on the variables below `n`. -/
def is_local (n : Nat) (X : Expectation) : Prop := ∀ s t, agree n s t → X s = X t

theorem agree_refl (n : Nat) (s : State) : agree n s s := fun _ _ => rfl

theorem agree_sym (hagree : agree n s t) : agree n t s := fun x hx => (hagree x hx).symm

theorem agree_trans (hfirst : agree n s t) (hsecond : agree n t u) : agree n s u :=
  fun x hx => (hfirst x hx).trans (hsecond x hx)

theorem agree_weaken (hagree : agree n s t) (hle : m ≤ n) : agree m s t :=
  fun x hx => hagree x (Nat.lt_of_lt_of_le hx hle)

theorem agree_update {x : Nat} {r : Scalar} (hagree : agree n s t) :
    agree n (update s x r) (update t x r) := fun y hy => by simp only [update, hagree y hy]

theorem agree_fresh {x : Nat} {r : Scalar} (hagree : agree n s t) (hx : n ≤ x) :
    agree n s (update t x r) :=
  fun y hy => (hagree y hy).trans (update_other (Nat.ne_of_lt (Nat.lt_of_lt_of_le hy hx))).symm

theorem local_weaken {X : Expectation} (hlocal : is_local m X) (hle : m ≤ n) : is_local n X :=
  fun s t hagree => hlocal s t (agree_weaken hagree hle)

theorem eval_agree {a : Term} (hagree : agree n s t) (hbound : term_bound a ≤ n) :
    eval a s = eval a t :=
  eval_coincide fun x hx => agree_weaken hagree hbound x (in_term_bound hx)

theorem test_agree {g : Guard} (hagree : agree n s t) (hbound : guard_bound g ≤ n) :
    test g s = test g t :=
  test_coincide fun x hx => agree_weaken hagree hbound x (in_guard_bound hx)

theorem holds_agree {p : Formula} (hagree : agree n s t) (hbound : formula_bound p ≤ n) :
    holds p s ↔ holds p t :=
  holds_coincide fun x hx => agree_weaken hagree hbound x (free_in_formula_bound hx)

theorem sem_local {f : Exp} (hbound : exp_bound f ≤ n) : is_local n (sem f) :=
  fun _ _ hagree => sem_coincide fun x hx => agree_weaken hagree hbound x (free_in_exp_bound hx)

theorem asserts_agree {p : Assertion} (hbound : assertion_bound p ≤ n) (hagree : agree n s t) :
    asserts p s ↔ asserts p t := by
  induction p generalizing s t with
  | AGuard g => simp only [asserts, test_agree hagree hbound]
  | ANatural a => simp only [asserts, eval_agree hagree hbound]
  | AAnd p q ihp ihq =>
    exact and_congr (ihp (Nat.max_le.1 hbound).1 hagree) (ihq (Nat.max_le.1 hbound).2 hagree)
  | ANot p ih => exact not_congr (ih hbound hagree)
  | AExists x p ih => exact exists_iff fun _ => ih (Nat.max_le.1 hbound).2 (agree_update hagree)
  | AForall x p ih => exact forall_iff fun _ => ih (Nat.max_le.1 hbound).2 (agree_update hagree)

theorem indicator_iff {P Q : Prop} (hiff : P ↔ Q) : indicator P = indicator Q := by rw [hiff]

theorem meaning_local {f : Quantity} (hbound : quantity_bound f ≤ n) : is_local n (meaning f) := by
  intro s t hagree
  induction f generalizing s t with
  | QTerm a | QInverse a => simp only [meaning, eval_agree hagree hbound]
  | QBracket p => exact indicator_iff (asserts_agree hbound hagree)
  | QInfinity => rfl
  | QAdd f h ihf ihh | QMul f h ihf ihh | QMonus f h ihf ihh =>
    simp only [meaning, ihf (Nat.max_le.1 hbound).1 s t hagree, ihh (Nat.max_le.1 hbound).2 s t hagree]
  | QSup x f ih | QInf x f ih =>
    simp only [meaning, ih (Nat.max_le.1 hbound).2 _ _ (agree_update hagree)]
  | QSum i last f ih | QProduct i last f ih =>
    have ⟨hlast, hf⟩ := Nat.max_le.1 (Nat.max_le.1 hbound).2
    simp only [meaning, eval_agree hagree hlast, ih hf _ _ (agree_update hagree)]

/-! ## Programs -/

theorem existsb_member {x : Nat} {xs : List Nat} : xs.any (Nat.beq x) = true ↔ x ∈ xs := by simp

/-- A program cannot tell apart two states that agree on its variables. -/
theorem wp_related (R : State → State → Prop) {xs : List Nat} (hagree : ∀ s t, R s t → agree n s t)
    (hupdate : ∀ s t x r, x ∈ xs → R s t → R (update s x r) (update t x r)) {c : Program}
    (hbelow : program_below n c = true) (hassigns : assigns_only xs c = true) {X Y : Expectation}
    (hpost : ∀ s t, R s t → X s = Y t) : ∀ s t, R s t → wp c X s = wp c Y t := by
  unfold wp
  induction c generalizing X Y <;> intro s t hrelated <;>
    simp only [program_below, assigns_only, Bool.and_eq_true, Nat.ble_eq] at hbelow hassigns
  case PSkip | PTick => exact hpost s t hrelated
  case PAssign x a =>
    simp only [transform, eval_agree (hagree s t hrelated) hbelow.2]
    exact hpost _ _ (hupdate s t x _ (existsb_member.1 hassigns) hrelated)
  case PSeq c e ihc ihe => exact ihc hbelow.1 hassigns.1 (ihe hbelow.2 hassigns.2 hpost) s t hrelated
  case PChoice c e ihc ihe =>
    simp only [transform, ihc hbelow.1 hassigns.1 hpost s t hrelated,
      ihe hbelow.2 hassigns.2 hpost s t hrelated]
  case PIf g c e ihc ihe =>
    simp only [transform, test_agree (hagree s t hrelated) hbelow.1,
      ihc hbelow.2.1 hassigns.1 hpost s t hrelated, ihe hbelow.2.2 hassigns.2 hpost s t hrelated]
  case PWhile g c ihc =>
    rw [while_kleene (by decide), while_kleene (by decide)]
    refine vsup_ext fun k => ?_
    induction k generalizing s t with
    | zero => rfl
    | succ k ihk =>
      simp only [iterate, characteristic, test_agree (hagree s t hrelated) hbelow.1,
        ihc hbelow.2 hassigns ihk s t hrelated, hpost s t hrelated]

def insert_variable (x : Nat) : List Nat → List Nat
  | [] => [x]
  | y :: rest =>
    if x < y then x :: y :: rest else if x = y then y :: rest else y :: insert_variable x rest

def add_assigned (c : Program) (xs : List Nat) : List Nat :=
  match c with
  | PSkip | PTick _ => xs
  | PAssign x _ => insert_variable x xs
  | PSeq c e | PChoice _ _ c e | PIf _ c e => add_assigned c (add_assigned e xs)
  | PWhile _ c => add_assigned c xs

/-- The variables that `c` assigns, in increasing order. -/
def assigned (c : Program) : List Nat := add_assigned c []

theorem in_insert_variable {x y : Nat} {xs : List Nat} :
    y ∈ insert_variable x xs ↔ y = x ∨ y ∈ xs := by
  induction xs <;> grind [insert_variable]

theorem add_assigned_covers {c : Program} {xs ys : List Nat} (hincl : add_assigned c xs ⊆ ys) :
    assigns_only ys c = true ∧ xs ⊆ ys := by
  induction c generalizing xs with
  | PSkip | PTick => exact ⟨rfl, hincl⟩
  | PAssign x a =>
    exact ⟨existsb_member.2 (hincl (in_insert_variable.2 (.inl rfl))),
      fun _ hy => hincl (in_insert_variable.2 (.inr hy))⟩
  | PSeq c e ihc ihe | PChoice _ _ c e ihc ihe | PIf _ c e ihc ihe =>
    have ⟨hc, hrest⟩ := ihc hincl
    exact ⟨Bool.and_eq_true_iff.2 ⟨hc, (ihe hrest).1⟩, (ihe hrest).2⟩
  | PWhile _ c ih => exact ih hincl

theorem assigns_only_assigned (c : Program) : assigns_only (assigned c) c = true :=
  (add_assigned_covers (List.Subset.refl _)).1

theorem wp_local {c : Program} {X : Expectation} (hbelow : program_below m c = true) (hle : m ≤ n)
    (hlocal : is_local n X) : is_local n (wp c X) :=
  wp_related (agree n) (fun _ _ hagree => agree_weaken hagree hle)
    (fun _ _ _ _ _ => agree_update) hbelow (assigns_only_assigned c) hlocal

theorem sorted_within_spec {low high : Nat} {xs : List Nat}
    (hsorted : sorted_within low xs high = true) :
    low ≤ high ∧ xs.Nodup ∧ ∀ x, x ∈ xs → low ≤ x ∧ x < high := by
  induction xs generalizing low with
  | nil => exact ⟨Nat.le_of_ble_eq_true hsorted, .nil, nofun⟩
  | cons y xs ih =>
    simp only [sorted_within, Bool.and_eq_true, Nat.ble_eq] at hsorted
    have := ih hsorted.2
    grind

theorem sorted_insert_variable {low high x : Nat} {xs : List Nat} (hx : low ≤ x ∧ x < high)
    (hsorted : sorted_within low xs high = true) :
    sorted_within low (insert_variable x xs) high = true := by
  induction xs generalizing low <;> grind [insert_variable, sorted_within, Nat.ble_eq]

theorem sorted_assigned {c : Program} (hbelow : program_below n c = true) :
    sorted_within 0 (assigned c) n = true := by
  suffices ∀ xs, sorted_within 0 xs n = true → sorted_within 0 (add_assigned c xs) n = true from
    this [] (Nat.ble_eq_true_of_le (Nat.zero_le n))
  induction c <;> intro xs hsorted <;>
    simp only [program_below, Bool.and_eq_true, Nat.blt_eq] at hbelow
  case PSkip | PTick => exact hsorted
  case PAssign => exact sorted_insert_variable ⟨Nat.zero_le _, hbelow.1⟩ hsorted
  case PSeq ihc ihe | PChoice ihc ihe => exact ihc hbelow.1 _ (ihe hbelow.2 xs hsorted)
  case PIf ihc ihe => exact ihc hbelow.2.1 _ (ihe hbelow.2.2 xs hsorted)
  case PWhile ih => exact ih hbelow.2 xs hsorted

end Wpcert
