import Wpcert.Expressiveness.Goedel
import Wpcert.Paper.Errata.Relevance

/-! As printed, RSequence asks for an element at every rational index below the
length. There is none at 1/2, so no sequence of rationals or of states has a number. -/

namespace Wpcert

def PrintedRSequence (n : Nat) (code len : Term) : Formula :=
  let u := n; let w := n + 1; let other := n + 2
  let has c := RElem (n + 3) c (TVar u) (TVar w)
  let throughout p := FForall u (FImplies (FLt (TVar u) len) (FExists w p))
  FAnd (throughout (has code))
    (FForall other (FImplies (throughout (FAnd (has code) (has (TVar other)))) (FLe code (TVar other))))

def PrintedEncodesState (n : Nat) (xs : List Nat) (code : Term) : Formula :=
  FAnd (PrintedRSequence n code (TNat xs.length)) (Stores n code 0 xs)

def PrintedStateSequence (n : Nat) (xs : List Nat) (code len : Term) : Formula :=
  let u := n; let v := n + 1
  FAnd (Sequence n code len)
    (FAnd (FExists v (FAnd (Elem (n + 2) code TZero (TVar v)) (PrintedEncodesState (n + 2) xs (TVar v))))
      (FForall u (FForall v
        (FImplies (FAnd (FLt (TVar u) len) (Elem (n + 2) code (TVar u) (TVar v)))
          (PrintedRSequence (n + 2) (TVar v) (TNat xs.length))))))

theorem printed_rsequence_false {n k : Nat} {code len : Term} {s : State} (hbound : term_bound code ≤ n)
    (hlen : denotes n s len (of_nat (k + 1))) : ¬ holds (PrintedRSequence n code len) s := by
  have hcode := denotes_bounded (s := s) hbound
  let half : Scalar := ⟨fraction 1 2, fraction_nonneg 1 2⟩
  refine fun hholds => hholds.1 half ⟨?_, fun ⟨w, helement⟩ => ?_⟩
  · refine (holds_lt (q := half) (r := of_nat (k + 1)) (by evaluation) (by evaluation)).2 ?_
    exact Std.lt_of_lt_of_le (b := of_nat 1) (by decide +kernel) (of_nat_le.2 k.succ_pos)
  · have ⟨_, i, _, hi, _⟩ :=
      (RElem_spec (C := eval code s) (I := half) (R := w) (by denotation) (by denotation) (by denotation)).1 helement
    exact half_not_natural ⟨i, hi⟩

theorem printed_state_sequence_false (n x : Nat) (xs : List Nat) (code len : Term) (s : State) :
    ¬ holds (PrintedStateSequence n (x :: xs) code len) s := fun ⟨_, ⟨_, _, hstate, _⟩, _⟩ =>
  printed_rsequence_false (code := TVar (n + 1)) (Nat.le_refl _) (denotes_nat (xs.length + 1)) hstate

end Wpcert
