(** The premises of the proof rules as data, and what they mean.

    Everything here has an index, which only omega-invariants look at. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Transformer Bounds.Rules Obligations.Naturality Obligations.Loops.

(** Which member of a family of invariants is meant, relative to the index. *)
Inductive Stage : Set := FirstStage | ThisStage | NextStage.

Definition staged (stage : Stage) (j : nat) : nat :=
  match stage with FirstStage => O | ThisStage => j | NextStage => S j end.

Definition estaged (x : Var) (stage : Stage) (j : nat) (X : Expectation) : Expectation :=
  fun s => X (update s x (scalar (of_nat (staged stage j)))).

Definition emix (n : N) (d : positive) (X Y : Expectation) : Expectation :=
  fun s => vadd (vmul (finite (probability n d)) (X s)) (vmul (finite (1 - probability n d)) (Y s)).

(** A bound on what is left of a program. *)
Inductive Estimate : Set :=
| Given (f : Quantity)
| Staged (x : Var) (stage : Stage) (f : Quantity)
| Before (k : Calculus) (c : Program) (e : Estimate)
| Rise (c : Program) (e : Estimate)
| Depending (g : Guard) (e h : Estimate)
| Mixed (n : N) (d : positive) (e h : Estimate)
| Added (e h : Estimate)
| Least (e h : Estimate)
| Greatest (e h : Estimate).

Fixpoint estimate (e : Estimate) (j : nat) : Expectation :=
  match e with
  | Given f => meaning f
  | Staged x stage f => estaged x stage j (meaning f)
  | Before k c e => transform k c (estimate e j)
  | Rise c e => erise c (estimate e j)
  | Depending g e h => ecases g (estimate e j) (estimate h j)
  | Mixed n d e h => emix n d (estimate e j) (estimate h j)
  | Added e h => eadd (estimate e j) (estimate h j)
  | Least e h => emin (estimate e j) (estimate h j)
  | Greatest e h => emax (estimate e j) (estimate h j)
  end.

Inductive Premise : Set :=
| NoMore (e h : Estimate)
| Approached (e h : Estimate)
| Limited (e : Estimate)
| Provided (g : Guard) (p : Premise)
| Jointly (p q : Premise).

Fixpoint satisfied (p : Premise) (j : nat) (s : State) : Prop :=
  match p with
  | NoMore e h => vle (estimate e j s) (estimate h j s)
  | Approached e h => vle (estimate e j s) (vsup (fun i => estimate h i s))
  | Limited e => estimate e j s <> infinity
  | Provided g p => test g s = true -> satisfied p j s
  | Jointly p q => satisfied p j s /\ satisfied q j s
  end.

Definition is_valid (ns : list Var) (p : Premise) : Prop :=
  forall j s, naturals_hold ns s -> satisfied p j s.
