(** One import for the theory of states and values. *)

From Wpcert Require Export Theory.State Theory.Order Theory.Semiring Theory.Limits.
