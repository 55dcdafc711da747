import Wpcert.Spec

/-! Deciding whether two program points are the same. -/

namespace Wpcert

def term_same (a b : Term) : Bool :=
  match a with
  | TNum n d => match b with | TNum m e => n.beq m && d.beq e | _ => false
  | TVar x => match b with | TVar y => Nat.beq x y | _ => false
  | TAdd a1 a2 => match b with | TAdd b1 b2 => term_same a1 b1 && term_same a2 b2 | _ => false
  | TMul a1 a2 => match b with | TMul b1 b2 => term_same a1 b1 && term_same a2 b2 | _ => false
  | TMonus a1 a2 => match b with | TMonus b1 b2 => term_same a1 b1 && term_same a2 b2 | _ => false

def guard_same (g h : Guard) : Bool :=
  match g with
  | GLt a1 a2 => match h with | GLt b1 b2 => term_same a1 b1 && term_same a2 b2 | _ => false
  | GAnd g1 g2 => match h with | GAnd h1 h2 => guard_same g1 h1 && guard_same g2 h2 | _ => false
  | GNot g => match h with | GNot h => guard_same g h | _ => false

def program_same (c e : Program) : Bool :=
  match c with
  | PSkip => match e with | PSkip => true | _ => false
  | PAssign x a => match e with | PAssign y b => Nat.beq x y && term_same a b | _ => false
  | PTick a => match e with | PTick b => term_same a b | _ => false
  | PSeq c1 c2 => match e with | PSeq e1 e2 => program_same c1 e1 && program_same c2 e2 | _ => false
  | PChoice n d c1 c2 =>
    match e with
    | PChoice m f e1 e2 => n.beq m && d.beq f && program_same c1 e1 && program_same c2 e2
    | _ => false
  | PIf g c1 c2 =>
    match e with
    | PIf h e1 e2 => guard_same g h && program_same c1 e1 && program_same c2 e2
    | _ => false
  | PWhile g c => match e with | PWhile h e => guard_same g h && program_same c e | _ => false

noncomputable def all2 {A B : Type} (related : A → B → Bool) (u : List A) : List B → Bool :=
  u.rec List.isEmpty fun a _ rest v => v.rec false fun b v _ => (related a b).and' (rest v)

end Wpcert
