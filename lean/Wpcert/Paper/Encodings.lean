import Wpcert.Expressiveness.Goedel

/-! Goedel numbers of pairs, of sequences, of states and of sequences of states:
each exists, is unique, and is recognised by its formula. -/

namespace Wpcert

variable {n code i : Nat} {xs : List Nat} {s t : State}

/-! ## Constants -/

def TScalar (r : Scalar) : Term := TNum r.rational.num.toNat r.rational.den

theorem eval_TScalar (r : Scalar) (s : State) : eval (TScalar r) s = r := by
  rw [TScalar, eval, fraction, Int.toNat_of_nonneg (Rat.num_nonneg.2 r.rational_nonneg), Rat.mkRat_self]

private theorem eval_TNat (k : Nat) : eval (TNat k) s = of_nat k := fraction_one k

private theorem of_nat_eq {j k : Nat} : of_nat j = of_nat k ↔ j = k := ⟨of_nat_injective, congrArg of_nat⟩

theorem holds_Elem_constants {m : Nat} : holds (Elem 0 (TNat code) (TNat i) (TNat m)) s ↔ m = beta code i :=
  (holds_Elem (denotes_nat code) (denotes_nat i) (denotes_nat m)).trans of_nat_eq

theorem holds_RElem_constants {r : Scalar} :
    holds (RElem 0 (TNat code) (TNat i) (TScalar r)) s ↔ r = rbeta code i :=
  (holds_RElem (denotes_nat code) (denotes_nat i) fun t _ => eval_TScalar r t).trans ⟨scalar_ext, congrArg _⟩

/-! ## Pairs and sequences -/

theorem holds_Pair_constants {a b : Nat} : holds (Pair (TNat code) (TNat a) (TNat b)) s ↔ code = pairing a b :=
  (holds_Pair (eval_TNat code) (eval_TNat a) (eval_TNat b)).trans of_nat_eq

theorem pair_number_unique (a b : Nat) (s : State) :
    ∃ code, ∀ other, holds (Pair (TNat other) (TNat a) (TNat b)) s ↔ other = code :=
  ⟨pairing a b, fun _ => holds_Pair_constants⟩

theorem goedel_beta (v : Nat → Nat) (k : Nat) : ∃ code, ∀ i m s, i < k →
    (holds (Elem 0 (TNat code) (TNat i) (TNat m)) s ↔ m = v i) :=
  have ⟨code, hcode⟩ := beta_encodes v k
  ⟨code, fun i _ _ hi => hcode i hi ▸ holds_Elem_constants⟩

theorem goedel_beta_rationals (v : Nat → Scalar) (k : Nat) : ∃ code, ∀ i r s, i < k →
    (holds (RElem 0 (TNat code) (TNat i) (TScalar r)) s ↔ r = v i) :=
  have ⟨code, hcode⟩ := rbeta_encodes v k
  ⟨code, fun i _ _ hi => hcode i hi ▸ holds_RElem_constants⟩

private theorem least_number {A : Type} {decode : Nat → Nat → A} {v : Nat → A} {k : Nat}
    (hsome : ∃ code, ∀ i, i < k → decode code i = v i) :
    ∃ code, ∀ other, (least_code decode k other ∧ ∀ i, i < k → v i = decode other i) ↔ other = code := by
  have ⟨code, hleast, hcode⟩ := least_code_exists hsome
  refine ⟨code, fun other => ⟨fun ⟨hother, helements⟩ => ?_, ?_⟩⟩
  · exact least_code_unique hother hleast fun i hi => ((hcode i hi).trans (helements i hi)).symm
  · rintro rfl; exact ⟨hleast, fun i hi => (hcode i hi).symm⟩

theorem sequence_number_unique (v : Nat → Nat) (k : Nat) (s : State) : ∃ code, ∀ other,
    (holds (Sequence 0 (TNat other) (TNat k)) s ∧
      ∀ i, i < k → holds (Elem 0 (TNat other) (TNat i) (TNat (v i))) s) ↔ other = code := by
  simp only [holds_Sequence (denotes_nat _) (denotes_nat _), holds_Elem_constants]
  exact least_number (beta_encodes v k)

theorem rational_sequence_number_unique (v : Nat → Scalar) (k : Nat) (s : State) : ∃ code, ∀ other,
    (holds (RSequence 0 (TNat other) (TNat k)) s ∧
      ∀ i, i < k → holds (RElem 0 (TNat other) (TNat i) (TScalar (v i))) s) ↔ other = code := by
  simp only [holds_RSequence (denotes_nat _) (denotes_nat _), holds_RElem_constants]
  exact least_number (rbeta_encodes v k)

/-! ## States -/

theorem state_number_unique (xs : List Nat) (t : State) : ∃ code, ∀ other, encodes_state xs t other ↔ other = code :=
  (state_code_exists xs t).imp fun _ hcode _ =>
    ⟨fun hother => (state_code_unique hother hcode).2 fun _ _ => rfl, fun hsame => hsame ▸ hcode⟩

theorem encodes_same_state (ht : encodes_state xs t code) : encodes_state xs s code ↔ same_on xs s t :=
  have ⟨_, hother⟩ := state_code_exists xs s
  ⟨fun hs => (state_code_unique hs ht).1 rfl, fun hsame => (state_code_unique hother ht).2 hsame ▸ hother⟩

/-- A least code of the right length stands for exactly one state, up to `xs`. -/
theorem number_of_one_state (hdistinct : xs.Nodup) (hleast : holds (RSequence 0 (TNat code) (TNat xs.length)) s) :
    ∃ t, ∀ u, encodes_state xs u code ↔ same_on xs u t :=
  ⟨decode_state xs code s, fun _ => encodes_same_state
    (encodes_decode_state hdistinct ((holds_RSequence (denotes_nat _) (denotes_nat _)).1 hleast))⟩

theorem encodes_state_recognised (hbelow : ∀ x, x ∈ xs → x < n) :
    holds (EncodesState n xs (TNat code)) s ↔ ∃ t, encodes_state xs t code ∧ same_on xs s t :=
  (holds_EncodesState (agree_refl n s) (Nat.le_refl n) (denotes_nat code) hbelow).trans
    ⟨fun hcode => ⟨s, hcode, fun _ _ => rfl⟩, fun ⟨_, ht, hsame⟩ => (encodes_same_state ht).2 hsame⟩

/-! ## Sequences of states -/

/-- `code` is the number of the sequence `p 0`, ..., `p (len - 1)`. -/
def encodes_states (xs : List Nat) (p : Nat → State) (len code : Nat) : Prop :=
  least_code beta len code ∧ ∀ i, i < len → encodes_state xs (p i) (beta code i)

theorem state_sequence_number_unique (xs : List Nat) (p : Nat → State) (len : Nat) :
    ∃ code, ∀ other, encodes_states xs p len other ↔ other = code := by
  have ⟨v, hv⟩ := Classical.skolem.1 fun i => state_number_unique xs (p i)
  simp only [encodes_states, hv, eq_comm (b := v _)]
  exact least_number (beta_encodes v len)

theorem state_sequence_recognised {k : Nat} (hdistinct : xs.Nodup) (hbelow : ∀ x, x ∈ xs → x < n) :
    holds (StateSequence n xs (TNat code) (TNat (k + 1))) s ↔
      ∃ p, encodes_states xs p (k + 1) code ∧ same_on xs s (p 0) := by
  rw [holds_StateSequence (agree_refl n s) (Nat.le_refl n) (denotes_nat _) (denotes_nat _) hbelow]
  constructor
  · intro hpath
    refine ⟨path_state xs code s, ⟨hpath.1, fun i hi => encodes_decode_state hdistinct (hpath.2.2 i hi)⟩, ?_⟩
    rw [path_state_first hdistinct hpath]; exact fun _ _ => rfl
  · intro ⟨p, ⟨hleast, hstates⟩, hsame⟩
    exact ⟨hleast, (encodes_same_state (hstates 0 k.succ_pos)).2 hsame, fun i hi => (hstates i hi).1⟩

end Wpcert
