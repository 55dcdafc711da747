(** Deciding whether two program points are the same. *)

From Coq Require Import NArith Bool List.
From Wpcert Require Import Spec.
Import ListNotations.

Fixpoint term_same (a b : Term) : bool :=
  match a, b with
  | TNum n d, TNum m e => N.eqb n m && Pos.eqb d e
  | TVar x, TVar y => N.eqb x y
  | TAdd a1 a2, TAdd b1 b2 | TMul a1 a2, TMul b1 b2 | TMonus a1 a2, TMonus b1 b2 =>
      term_same a1 b1 && term_same a2 b2
  | _, _ => false
  end.

Fixpoint guard_same (g h : Guard) : bool :=
  match g, h with
  | GLt a1 a2, GLt b1 b2 => term_same a1 b1 && term_same a2 b2
  | GAnd g1 g2, GAnd h1 h2 => guard_same g1 h1 && guard_same g2 h2
  | GNot g, GNot h => guard_same g h
  | _, _ => false
  end.

Fixpoint program_same (c e : Program) : bool :=
  match c, e with
  | PSkip, PSkip => true
  | PAssign x a, PAssign y b => N.eqb x y && term_same a b
  | PTick a, PTick b => term_same a b
  | PSeq c1 c2, PSeq e1 e2 => program_same c1 e1 && program_same c2 e2
  | PChoice n d c1 c2, PChoice m f e1 e2 =>
      N.eqb n m && Pos.eqb d f && program_same c1 e1 && program_same c2 e2
  | PIf g c1 c2, PIf h e1 e2 => guard_same g h && program_same c1 e1 && program_same c2 e2
  | PWhile g c, PWhile h e => guard_same g h && program_same c e
  | _, _ => false
  end.

Fixpoint all2 {A B : Set} (related : A -> B -> bool) (u : list A) (v : list B) : bool :=
  match u, v with
  | [], [] => true
  | a :: u, b :: v => related a b && all2 related u v
  | _, _ => false
  end.
