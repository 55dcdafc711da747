import Wpcert.Construction.Goedel
import Wpcert.Expressiveness.Arithmetic
import Wpcert.Expressiveness.StateCodes

/-! What the formulas for Goedel codes say. -/

namespace Wpcert

variable {n j k : Nat} {s : State} {code i len : Term} {C I : Rat}

/-! ## Pairs and elements -/

theorem holds_Pair {a b : Term} (hcode : eval code s = C) (ha : eval a s = of_nat j)
    (hb : eval b s = of_nat k) : holds (Pair code a b) s ↔ C = of_nat (pairing j k) := by
  have hdouble := congrArg of_nat (pairing_double j k)
  simp only [of_nat_add, of_nat_mul] at hdouble
  refine (holds_eq (q := C + C) (r := of_nat (pairing j k) + of_nat (pairing j k)) ?_ ?_).trans ?_
  · rw [eval, hcode]
  · simp only [hdouble, TSucc, eval, ha, hb]; rfl
  · clear hdouble; grind

theorem remainder_spec {a q m modulus : Nat} :
    of_nat a = of_nat q * of_nat modulus + of_nat m ∧ of_nat m < of_nat modulus ↔
      a = modulus * q + m ∧ m < modulus := by
  rw [← of_nat_mul, ← of_nat_add, of_nat_lt, Nat.mul_comm]
  exact and_congr_left' ⟨of_nat_injective, congrArg of_nat⟩

theorem of_nat_modulus (i b : Nat) : (of_nat i + 1) * of_nat b + 1 = of_nat ((i + 1) * b + 1) := by
  rw [of_nat_succ, of_nat_mul, of_nat_succ]

theorem Elem_spec {m : Term} {M : Rat} (hcode : denotes n s code C) (hi : denotes n s i I)
    (hm : denotes n s m M) :
    holds (Elem n code i m) s ↔ ∃ j k, C = of_nat j ∧ I = of_nat k ∧ M = of_nat (beta j k) := by
  have hread : holds (Elem n code i m) s ↔
      is_natural I ∧ is_natural M ∧ ∃ a b q, C = of_nat (pairing a b) ∧
        of_nat a = of_nat q * ((I + 1) * of_nat b + 1) + M ∧ M < (I + 1) * of_nat b + 1 := by
    dsimp only [Elem]
    repeat' read_arithmetic
    apply holds_Pair <;> evaluation
  refine hread.trans ⟨?_, ?_⟩
  · rintro ⟨⟨k, rfl⟩, ⟨r, rfl⟩, a, b, q, hpair, hremainder⟩
    rw [of_nat_modulus, remainder_spec] at hremainder
    refine ⟨pairing a b, k, hpair, rfl, ?_⟩
    rw [beta, unpairing_pairing, hremainder.1, Nat.mul_add_mod, Nat.mod_eq_of_lt hremainder.2]
  · rintro ⟨j, k, rfl, rfl, rfl⟩
    refine ⟨⟨k, rfl⟩, ⟨_, rfl⟩, (unpairing j).1, (unpairing j).2,
      (unpairing j).1 / ((k + 1) * (unpairing j).2 + 1), by rw [pairing_unpairing], ?_⟩
    rw [of_nat_modulus, remainder_spec]
    exact ⟨(Nat.div_add_mod ..).symm, Nat.mod_lt _ (Nat.succ_pos _)⟩

theorem at_naturals (P : Nat → Nat → Prop) :
    (∃ j' k', of_nat j = of_nat j' ∧ of_nat k = of_nat k' ∧ P j' k') ↔ P j k :=
  ⟨fun ⟨_, _, hj, hk, hP⟩ => of_nat_injective hj ▸ of_nat_injective hk ▸ hP,
    fun hP => ⟨j, k, rfl, rfl, hP⟩⟩

theorem holds_Elem {m : Term} {M : Rat} (hcode : denotes n s code (of_nat j))
    (hi : denotes n s i (of_nat k)) (hm : denotes n s m M) :
    holds (Elem n code i m) s ↔ M = of_nat (beta j k) :=
  (Elem_spec hcode hi hm).trans (at_naturals _)

theorem RElem_spec {r : Term} {R : Rat} (hcode : denotes n s code C) (hi : denotes n s i I)
    (hr : denotes n s r R) :
    holds (RElem n code i r) s ↔ ∃ j k, C = of_nat j ∧ I = of_nat k ∧ R = rbeta j k := by
  have hread : holds (RElem n code i r) s ↔ ∃ m : Scalar,
      (∃ j k, C = of_nat j ∧ I = of_nat k ∧ m.rational = of_nat (beta j k)) ∧
        ∃ p q, m.rational = of_nat (pairing p q) ∧ R * (of_nat q + 1) = of_nat p := by
    dsimp only [RElem]
    repeat' read_arithmetic
    · apply Elem_spec <;> denotation
    · apply holds_Pair <;> evaluation
  refine hread.trans ⟨?_, ?_⟩
  · intro ⟨m, ⟨j, k, hj, hk, hm⟩, p, q, hpair, hratio⟩
    exact ⟨j, k, hj, hk, by rwa [rbeta, of_nat_injective (hm.symm.trans hpair), ratio_pairing]⟩
  · intro ⟨j, k, hj, hk, hratio⟩
    rw [rbeta, ← pairing_unpairing (beta j k), ratio_pairing] at hratio
    exact ⟨natural (beta j k), ⟨j, k, hj, hk, natural_value _⟩, _, _,
      by rw [pairing_unpairing, natural_value], hratio⟩

theorem holds_RElem {r : Term} {R : Rat} (hcode : denotes n s code (of_nat j))
    (hi : denotes n s i (of_nat k)) (hr : denotes n s r R) :
    holds (RElem n code i r) s ↔ R = rbeta j k :=
  (RElem_spec hcode hi hr).trans (at_naturals _)

/-! ## Least codes -/

theorem holds_LeastCode {A : Type} {element : Nat → Term → Term → Term → Formula}
    {decode : Nat → Nat → A} (value : A → Scalar)
    (hinjective : ∀ {x y}, (value x).rational = value y → x = y)
    (helement : ∀ {n s code i w j k W}, denotes n s code (of_nat j) → denotes n s i (of_nat k) →
      denotes n s w W → (holds (element n code i w) s ↔ W = (value (decode j k)).rational))
    (hcode : denotes n s code (of_nat j)) (hlen : denotes n s len (of_nat k)) :
    holds (LeastCode element n code len) s ↔ least_code decode k j := by
  have hread : holds (LeastCode element n code len) s ↔
      is_natural (of_nat j) ∧ is_natural (of_nat k) ∧ ∀ other, (∀ u, u < k → ∃ w : Scalar,
        w.rational = value (decode j u) ∧ w.rational = value (decode other u)) → j ≤ other := by
    dsimp only [LeastCode]
    repeat' read_arithmetic
    all_goals apply helement <;> denotation
  refine hread.trans ⟨?_, ?_⟩
  · exact fun ⟨_, _, hleast⟩ other hsame => hleast other fun u hu => ⟨_, rfl, by rw [hsame u hu]⟩
  · refine fun hleast => ⟨⟨j, rfl⟩, ⟨k, rfl⟩, fun other hsame => hleast other fun u hu => ?_⟩
    have ⟨w, hfirst, hsecond⟩ := hsame u hu
    exact hinjective (hfirst.symm.trans hsecond)

theorem LeastCode_naturals {element : Nat → Term → Term → Term → Formula} {L : Rat}
    (hcode : denotes n s code C) (hlen : denotes n s len L)
    (hholds : holds (LeastCode element n code len) s) : is_natural C ∧ is_natural L :=
  ⟨(holds_Natural hcode).1 hholds.1, (holds_Natural hlen).1 hholds.2.1⟩

theorem holds_Sequence (hcode : denotes n s code (of_nat j)) (hlen : denotes n s len (of_nat k)) :
    holds (Sequence n code len) s ↔ least_code beta k j := by
  refine holds_LeastCode natural ?_ ?_ hcode hlen <;> simp only [natural_value]
  · exact of_nat_injective
  · exact holds_Elem

theorem holds_RSequence (hcode : denotes n s code (of_nat j)) (hlen : denotes n s len (of_nat k)) :
    holds (RSequence n code len) s ↔ least_code rbeta k j :=
  holds_LeastCode id scalar_ext holds_RElem hcode hlen

/-! ## States

The formulas are read in `s`, and say something of any `base` with the same `xs`. -/

variable {m : Nat} {base : State} {xs : List Nat}

theorem holds_Stores (hagree : agree m base s) (hle : m ≤ n) (hcode : denotes n s code (of_nat j))
    (hbelow : ∀ x, x ∈ xs → x < m) (i : Nat) :
    holds (Stores n code i xs) s ↔ stores (rbeta j) i xs base := by
  induction xs generalizing i with
  | nil => exact iff_of_true test_true nofun
  | cons x xs ih =>
    have ⟨hx, hrest⟩ := List.forall_mem_cons.1 hbelow
    rw [stores_cons, hagree x hx]
    refine holds_and ?_ (ih hrest _)
    exact (holds_RElem hcode (denotes_nat i) (denotes_var (by omega))).trans ⟨scalar_ext, congrArg _⟩

theorem holds_EncodesState (hagree : agree m base s) (hle : m ≤ n)
    (hcode : denotes n s code (of_nat j)) (hbelow : ∀ x, x ∈ xs → x < m) :
    holds (EncodesState n xs code) s ↔ encodes_state xs base j :=
  holds_and (holds_RSequence hcode (denotes_nat _)) (holds_Stores hagree hle hcode hbelow 0)

theorem holds_StateSequence (hagree : agree m base s) (hle : m ≤ n)
    (hcode : denotes n s code (of_nat j)) (hlen : denotes n s len (of_nat k))
    (hbelow : ∀ x, x ∈ xs → x < m) :
    holds (StateSequence n xs code len) s ↔ path_code xs base k j := by
  have hread : holds (StateSequence n xs code len) s ↔ least_code beta k j ∧
      (∃ v, of_nat v = of_nat (beta j 0) ∧ encodes_state xs base v) ∧
        ∀ u v, u < k ∧ of_nat v = of_nat (beta j u) → least_code rbeta xs.length v := by
    dsimp only [StateSequence]
    repeat' read_arithmetic
    · exact holds_Sequence hcode hlen
    · apply holds_Elem <;> denotation
    · exact holds_EncodesState (agree_fresh hagree (by omega)) (by omega) (by denotation) hbelow
    · apply holds_Elem <;> denotation
    · apply holds_RSequence <;> denotation
  refine hread.trans (and_congr_right' (and_congr ⟨?_, ?_⟩ ⟨?_, ?_⟩))
  · exact fun ⟨v, hv, hfirst⟩ => of_nat_injective hv ▸ hfirst
  · exact fun hfirst => ⟨_, rfl, hfirst⟩
  · exact fun hall u hu => hall u _ ⟨hu, rfl⟩
  · exact fun hall u v ⟨hu, hv⟩ => of_nat_injective hv ▸ hall u hu

end Wpcert
