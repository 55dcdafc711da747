import Wpcert.Expressiveness.Agreement
import Wpcert.Expressiveness.Beta

/-! Numbers for states and for sequences of states. Only the variables `xs` are
encoded; decoding takes the others from a given state. -/

namespace Wpcert

variable {xs : List Nat} {s t : State} {v : Nat → Scalar} {i len code other : Nat}

def same_on (xs : List Nat) (s t : State) : Prop := ∀ x, x ∈ xs → s x = t x
def same_outside (xs : List Nat) (s t : State) : Prop := ∀ x, x ∉ xs → s x = t x

theorem same_everywhere (hon : same_on xs s t) (houtside : same_outside xs s t) : s = t :=
  funext fun x => Decidable.byCases (hon x) (houtside x)

/-! ## Writing a sequence into variables -/

def load (v : Nat → Scalar) (i : Nat) (xs : List Nat) (s : State) : State :=
  match xs with
  | [] => s
  | x :: xs => load v (i + 1) xs (update s x (v i))

def stores (v : Nat → Scalar) (i : Nat) (xs : List Nat) (s : State) : Prop :=
  ∀ j, j < xs.length → s (xs.getD j 0) = v (i + j)

theorem stores_cons {x : Nat} : stores v i (x :: xs) s ↔ s x = v i ∧ stores v (i + 1) xs s := by
  simp only [stores, List.length_cons, Nat.forall_lt_succ_left, List.getD_cons_zero,
    List.getD_cons_succ, Nat.add_zero, Nat.add_assoc, Nat.add_comm 1]

theorem load_outside : same_outside xs s (load v i xs s) := by
  intro y hy
  induction xs generalizing i s with
  | nil => rfl
  | cons x xs ih =>
    rw [load, ← ih (List.not_mem_of_not_mem_cons hy), update_other (List.ne_of_not_mem_cons hy)]

theorem stores_load (hdistinct : xs.Nodup) : stores v i xs (load v i xs s) := by
  induction xs generalizing i s with
  | nil => nofun
  | cons x xs ih =>
    have ⟨hnew, hrest⟩ := List.nodup_cons.1 hdistinct
    exact stores_cons.2 ⟨(load_outside x hnew).symm.trans (update_same ..), ih hrest⟩

theorem load_agree {n : Nat} (hagree : agree n s t) : agree n (load v i xs s) (load v i xs t) := by
  induction xs generalizing i s t with
  | nil => exact hagree
  | cons x xs ih => exact ih (agree_update hagree)

theorem load_map {f : Nat → Nat} (hdistinct : (xs.map f).Nodup) (ht : stores v 0 xs t) :
    ∀ x, x ∈ xs → load v 0 (xs.map f) s (f x) = t x := by
  intro x hx
  obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem hx
  have := (stores_load (s := s) hdistinct j (by simpa)).trans (ht j hj).symm
  simpa [hj] using this

/-! ## States -/

def encodes_state (xs : List Nat) (s : State) (code : Nat) : Prop :=
  least_code rbeta xs.length code ∧ stores (rbeta code) 0 xs s

def decode_state (xs : List Nat) (code : Nat) (s : State) : State := load (rbeta code) 0 xs s

theorem state_code_exists (xs : List Nat) (s : State) : ∃ code, encodes_state xs s code :=
  have ⟨code, hleast, hcode⟩ := least_code_exists (rbeta_encodes (fun j => s (xs.getD j 0)) xs.length)
  ⟨code, hleast, fun j hj => by rw [Nat.zero_add, hcode j hj]⟩

theorem state_code_unique (hs : encodes_state xs s code) (ht : encodes_state xs t other) :
    code = other ↔ same_on xs s t := by
  constructor
  · rintro rfl x hx
    obtain ⟨j, hj, rfl⟩ := List.getElem_of_mem hx
    simpa [hj] using (hs.2 j hj).trans (ht.2 j hj).symm
  · refine fun hsame => least_code_unique hs.1 ht.1 fun j hj => ?_
    rw [← Nat.zero_add j, ← hs.2 j hj, ← ht.2 j hj]
    exact hsame _ (by simp [hj])

theorem encodes_decode_state (hdistinct : xs.Nodup) (hleast : least_code rbeta xs.length code) :
    encodes_state xs (decode_state xs code s) code := ⟨hleast, stores_load hdistinct⟩

theorem decode_state_same_on (hdistinct : xs.Nodup) (hcode : encodes_state xs t code) :
    same_on xs t (decode_state xs code s) :=
  (state_code_unique hcode (encodes_decode_state hdistinct hcode.1)).1 rfl

/-! ## Sequences of states -/

/-- `code` is the number of a sequence of `len` states that starts in `s`. -/
def path_code (xs : List Nat) (s : State) (len code : Nat) : Prop :=
  least_code beta len code ∧ encodes_state xs s (beta code 0) ∧
    ∀ i, i < len → least_code rbeta xs.length (beta code i)

def path_state (xs : List Nat) (code : Nat) (s : State) (i : Nat) : State :=
  decode_state xs (beta code i) s

theorem path_state_outside : same_outside xs s (path_state xs code s i) := load_outside

theorem path_state_first (hdistinct : xs.Nodup) (hcode : path_code xs s len code) :
    path_state xs code s 0 = s :=
  (same_everywhere (decode_state_same_on hdistinct hcode.2.1) path_state_outside).symm

theorem path_code_exists (p : Nat → State) (k : Nat) (hdistinct : xs.Nodup) :
    ∃ code, path_code xs (p 0) (k + 1) code ∧
      ∀ i, i ≤ k → same_on xs (p i) (path_state xs code (p 0) i) := by
  obtain ⟨v, hv⟩ := finite_choice _ (k + 1) fun i => state_code_exists xs (p i)
  obtain ⟨code, hleast, hcode⟩ := least_code_exists (beta_encodes v (k + 1))
  have hstates i (hi : i < k + 1) : encodes_state xs (p i) (beta code i) := hcode i hi ▸ hv i hi
  exact ⟨code, ⟨hleast, hstates 0 k.succ_pos, fun i hi => (hstates i hi).1⟩,
    fun i hi => decode_state_same_on hdistinct (hstates i (Nat.lt_succ_of_le hi))⟩

theorem path_code_unique (hdistinct : xs.Nodup) (hcode : path_code xs s len code)
    (hother : path_code xs s len other)
    (hsame : ∀ i, i < len → same_on xs (path_state xs code s i) (path_state xs other s i)) :
    code = other :=
  least_code_unique hcode.1 hother.1 fun i hi =>
    (state_code_unique (encodes_decode_state hdistinct (hcode.2.2 i hi))
      (encodes_decode_state hdistinct (hother.2.2 i hi))).2 (hsame i hi)

end Wpcert
