(** The checker's arithmetic on rationals. Most slopes are 0 and most other
    numbers are integers, so those skip the gcd. *)

From Coq Require Import QArith Qround.
Local Open Scope Q_scope.

Definition qtidy (q : Q) : Q := match Qden q with xH => q | _ => Qred q end.

Definition qadd (p q : Q) : Q :=
  match p, q with
  | 0 # _, _ => q
  | _, 0 # _ => p
  | m # 1, n # d => (m * Zpos d + n) # d
  | m # d, n # 1 => (m + n * Zpos d) # d
  | _, _ => Qred (p + q)
  end.

Definition qmul (p q : Q) : Q :=
  match p, q with
  | _, 0 # _ => 0
  | 1 # 1, _ => q
  | _, 1 # 1 => p
  | _, _ => qtidy (p * q)
  end.

Definition qzero (q : Q) : bool := match Qnum q with Z0 => true | _ => false end.
Definition qinteger (q : Q) : bool := match Qden q with xH => true | _ => false end.
Definition fractional (q : Q) : bool := negb (Qle_bool q (inject_Z (Qfloor q))).
