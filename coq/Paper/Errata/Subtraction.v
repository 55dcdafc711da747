(** As printed, signed subtraction gives equal magnitudes the sign 0: (-1) - 1 is +2. *)

From Coq Require Import QArith.
From Wpcert Require Import Spec Theory.Value Paper.Examples.Subtraction.
Local Open Scope Q_scope.

Definition printed_subtraction : Program := subtraction_with same_magnitudes.

Theorem printed_subtraction_wrong : exists s t : State,
  signed_as (s 0%N) (s 1%N) (-1) /\ signed_as (s 2%N) (s 3%N) 1 /\
  (forall X, wp printed_subtraction X s = X t) /\ signed_as (t 4%N) (t 5%N) 2.
Proof.
  pose (s := update (fun _ => scalar 1) 3%N (scalar 0)).
  exists s, (update (update s 4%N (scalar 2)) 5%N (scalar 0)).
  split; [right | split; [left | split; [| left]]]; repeat split.
Qed.
