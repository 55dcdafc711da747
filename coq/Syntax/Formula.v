(** First-order arithmetic over the non-negative rationals. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec.

Inductive Formula : Set :=
| FGuard (g : Guard)
| FAnd (p q : Formula)
| FNot (p : Formula)
| FExists (x : Var) (p : Formula)
| FForall (x : Var) (p : Formula).

Fixpoint holds (p : Formula) (s : State) : Prop :=
  match p with
  | FGuard g => test g s = true
  | FAnd p q => holds p s /\ holds q s
  | FNot p => ~ holds p s
  | FExists x p => exists r, holds p (update s x r)
  | FForall x p => forall r, holds p (update s x r)
  end.

Definition TZero : Term := TNum 0 1.
Definition TOne : Term := TNum 1 1.
Definition TSucc (a : Term) : Term := TAdd a TOne.
Definition TNat (k : nat) : Term := TNum (N.of_nat k) 1.

Definition FLt (a b : Term) : Formula := FGuard (GLt a b).
Definition FLe (a b : Term) : Formula := FGuard (GLe a b).
Definition FEq (a b : Term) : Formula := FGuard (GEq a b).
Definition FOr (p q : Formula) : Formula := FNot (FAnd (FNot p) (FNot q)).
Definition FImplies (p q : Formula) : Formula := FNot (FAnd p (FNot q)).

(** [p] with [x] set to [a], which must not mention [x]. It never walks [p]. *)
Definition FLet (x : Var) (a : Term) (p : Formula) : Formula :=
  FExists x (FAnd (FEq (TVar x) a) p).
