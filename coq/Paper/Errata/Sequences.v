(** As printed, RSequence asks for an element at every rational index below the
    length. There is none at 1/2, so no sequence of rationals or of states has a number. *)

From Coq Require Import QArith List Lqa Lia.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables Construction.Goedel.
From Wpcert Require Import Expressiveness.Reading Expressiveness.Goedel Paper.Errata.Relevance.
Local Open Scope N_scope.

Definition PrintedRSequence (n : Var) (code len : Term) : Formula :=
  let u := n in let w := n + 1 in let other := n + 2 in
  let has c := RElem (n + 3) c (TVar u) (TVar w) in
  let throughout p := FForall u (FImplies (FLt (TVar u) len) (FExists w p)) in
  FAnd (throughout (has code))
    (FForall other (FImplies (throughout (FAnd (has code) (has (TVar other)))) (FLe code (TVar other)))).

Definition PrintedEncodesState (n : Var) (xs : list Var) (code : Term) : Formula :=
  FAnd (PrintedRSequence n code (TNat (length xs))) (Stores n code 0 xs).

Definition PrintedStateSequence (n : Var) (xs : list Var) (code len : Term) : Formula :=
  let u := n in let v := n + 1 in
  FAnd (Sequence n code len)
    (FAnd (FExists v (FAnd (Elem (n + 2) code TZero (TVar v)) (PrintedEncodesState (n + 2) xs (TVar v))))
      (FForall u (FForall v
        (FImplies (FAnd (FLt (TVar u) len) (Elem (n + 2) code (TVar u) (TVar v)))
          (PrintedRSequence (n + 2) (TVar v) (TNat (length xs))))))).

Theorem printed_rsequence_false n code len k s :
  term_bound code <= n -> denotes n s len (of_nat (S k)) -> ~ holds (PrintedRSequence n code len) s.
Proof.
  intros Hcode%(denotes_bounded n s) Hlen [Hall _]. apply (Hall (scalar (1 # 2))). split.
  - apply (holds_lt _ _ _ (scalar (1 # 2)) (of_nat (S k))); [evaluation .. |].
    pose proof (of_nat_nonneg k). rewrite of_nat_succ, scalar_value; lra.
  - intros [w Helement]. apply (RElem_spec _ _ _ _ _ (eval code s) (scalar (1 # 2)) w) in Helement; [| denotation ..].
    destruct Helement as (_ & i & _ & Hi & _). apply half_not_natural. exists i. exact Hi.
Qed.

Theorem printed_state_sequence_false n x xs code len s : ~ holds (PrintedStateSequence n (x :: xs) code len) s.
Proof.
  intros (_ & (v & _ & Hstate & _) & _). revert Hstate.
  apply (printed_rsequence_false _ _ _ (length xs)); [simpl; lia | apply denotes_nat].
Qed.
