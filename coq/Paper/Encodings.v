(** Goedel numbers of pairs, of sequences, of states and of sequences of states:
    each exists, is unique, and is recognised by its formula. *)

From Coq Require Import ZArith QArith List Lia.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Construction.Goedel.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Beta.
From Wpcert Require Import Expressiveness.StateCodes Expressiveness.Goedel.
Local Open Scope nat_scope.

(** * Constants *)

Definition TScalar (r : Scalar) : Term := TNum (Z.to_N (Qnum r)) (Qden r).

Lemma eval_TScalar r s : eval (TScalar r) s = r.
Proof.
  destruct r as [[n d] Hreduced Hsign]. unfold TScalar, eval, fraction. cbn [rational Qnum Qden].
  rewrite Z2N.id; [reflexivity |]. unfold Qle in Hsign. cbn [Qnum Qden] in Hsign. lia.
Qed.

Lemma holds_Elem_constants code i m s : holds (Elem 0%N (TNat code) (TNat i) (TNat m)) s <-> m = beta code i.
Proof.
  rewrite (holds_Elem _ _ _ _ _ code i (of_nat m)) by apply denotes_nat.
  split; [apply of_nat_injective | intros ->; reflexivity].
Qed.

Lemma holds_RElem_constants code i r s :
  holds (RElem 0%N (TNat code) (TNat i) (TScalar r)) s <-> r = rbeta code i.
Proof.
  rewrite (holds_RElem _ _ _ _ _ code i r); try apply denotes_nat.
  - split; [apply scalar_ext | intros ->; reflexivity].
  - intros t _. rewrite eval_TScalar. reflexivity.
Qed.

(** * Pairs and sequences *)

Lemma holds_Pair_constants code a b s : holds (Pair (TNat code) (TNat a) (TNat b)) s <-> code = pairing a b.
Proof.
  rewrite (holds_Pair s _ _ _ (of_nat code) a b) by apply (denotes_eval 0%N), denotes_nat.
  split; [apply of_nat_injective | intros ->; reflexivity].
Qed.

Theorem pair_number_unique a b s : exists! code, holds (Pair (TNat code) (TNat a) (TNat b)) s.
Proof. exists (pairing a b). split; [| intro code]; rewrite holds_Pair_constants; auto. Qed.

Theorem goedel_beta (v : nat -> nat) k : exists code, forall i m s, i < k ->
  (holds (Elem 0%N (TNat code) (TNat i) (TNat m)) s <-> m = v i).
Proof.
  destruct (beta_encodes v k) as [code Hcode]. exists code. intros i m s Hi.
  rewrite holds_Elem_constants, Hcode by exact Hi. reflexivity.
Qed.

Theorem goedel_beta_rationals (v : nat -> Scalar) k : exists code, forall i r s, i < k ->
  (holds (RElem 0%N (TNat code) (TNat i) (TScalar r)) s <-> r = v i).
Proof.
  destruct (rbeta_encodes v k) as [code Hcode]. exists code. intros i r s Hi.
  rewrite holds_RElem_constants, Hcode by exact Hi. reflexivity.
Qed.

Local Lemma least_number {A} (decode : nat -> nat -> A) v k (least : nat -> Prop) (element : nat -> nat -> Prop) :
  (exists code, forall i, i < k -> decode code i = v i) ->
  (forall code, least code <-> least_code decode k code) -> (forall code i, element code i <-> v i = decode code i) ->
  exists! code, least code /\ forall i, i < k -> element code i.
Proof.
  intros (code & Hleast & Hcode)%least_code_exists Hfirst Hsecond. exists code. split.
  - split; [apply Hfirst, Hleast |]. intros i Hi. apply Hsecond. symmetry. auto.
  - intros other [Hother%Hfirst Helements]. apply (least_code_unique decode k); try assumption.
    intros i Hi. rewrite Hcode by exact Hi. apply Hsecond. auto.
Qed.

Theorem sequence_number_unique (v : nat -> nat) k s : exists! code,
  holds (Sequence 0%N (TNat code) (TNat k)) s /\
  forall i, i < k -> holds (Elem 0%N (TNat code) (TNat i) (TNat (v i))) s.
Proof.
  apply (least_number beta v k _ _ (beta_encodes v k)); intros.
  - apply holds_Sequence; apply denotes_nat.
  - apply holds_Elem_constants.
Qed.

Theorem rational_sequence_number_unique (v : nat -> Scalar) k s : exists! code,
  holds (RSequence 0%N (TNat code) (TNat k)) s /\
  forall i, i < k -> holds (RElem 0%N (TNat code) (TNat i) (TScalar (v i))) s.
Proof.
  apply (least_number rbeta v k _ _ (rbeta_encodes v k)); intros.
  - apply holds_RSequence; apply denotes_nat.
  - apply holds_RElem_constants.
Qed.

(** * States *)

Theorem state_number_unique xs t : exists! code, encodes_state xs t code.
Proof.
  destruct (state_code_exists xs t) as [code Hcode]. exists code. split; [exact Hcode |].
  intros other Hother. apply (state_code_unique xs t t); easy.
Qed.

Lemma encodes_same_state xs s t code : encodes_state xs t code -> (encodes_state xs s code <-> same_on xs s t).
Proof.
  intro Ht. split; [intro Hs; apply (state_code_unique xs s t code code); easy |].
  intro Hsame. destruct (state_code_exists xs s) as [other Hother].
  replace code with other; [exact Hother | apply (state_code_unique xs s t); assumption].
Qed.

(** A least code of the right length stands for exactly one state, up to [xs]. *)
Theorem number_of_one_state xs code s : NoDup xs -> holds (RSequence 0%N (TNat code) (TNat (length xs))) s ->
  exists t, forall u, encodes_state xs u code <-> same_on xs u t.
Proof.
  intros Hdistinct Hleast. rewrite holds_RSequence in Hleast by apply denotes_nat.
  exists (decode_state xs code s). intro u. apply encodes_same_state, encodes_decode_state; assumption.
Qed.

Theorem encodes_state_recognised n xs code s : (forall x, In x xs -> (x < n)%N) ->
  (holds (EncodesState n xs (TNat code)) s <-> exists t, encodes_state xs t code /\ same_on xs s t).
Proof.
  intro Hbelow. rewrite (holds_EncodesState n s n s _ code xs) by auto using agree_refl, N.le_refl, denotes_nat.
  split; [intro Hcode; exists s; easy |]. intros (t & Ht & Hsame). apply (encodes_same_state xs s t); assumption.
Qed.

(** * Sequences of states *)

(** [code] is the number of the sequence [p 0], ..., [p (len - 1)]. *)
Definition encodes_states (xs : list Var) (p : nat -> State) (len code : nat) : Prop :=
  least_code beta len code /\ forall i, i < len -> encodes_state xs (p i) (beta code i).

Theorem state_sequence_number_unique xs p len : exists! code, encodes_states xs p len code.
Proof.
  destruct (finite_choice (fun i => encodes_state xs (p i)) len (fun i => state_code_exists xs (p i))) as [v Hv].
  destruct (least_code_exists beta len v (beta_encodes v len)) as (code & Hleast & Hcode).
  exists code. split.
  - split; [exact Hleast |]. intros i Hi. rewrite Hcode; auto.
  - intros other [Hother Hstates]. apply (least_code_unique beta len); try assumption.
    intros i Hi. rewrite Hcode by exact Hi. apply (state_code_unique xs (p i) (p i)); auto. easy.
Qed.

Theorem state_sequence_recognised n xs code k s : NoDup xs -> (forall x, In x xs -> (x < n)%N) ->
  (holds (StateSequence n xs (TNat code) (TNat (S k))) s <->
   exists p, encodes_states xs p (S k) code /\ same_on xs s (p 0)).
Proof.
  intros Hdistinct Hbelow.
  rewrite (holds_StateSequence n s n s _ _ code (S k) xs) by auto using agree_refl, N.le_refl, denotes_nat. split.
  - intro Hpath. exists (path_state xs code s). rewrite (path_state_first _ _ _ _ Hdistinct Hpath).
    destruct Hpath as (Hleast & _ & Hstates). split; [split; [exact Hleast |] | easy].
    intros i Hi. apply encodes_decode_state; auto.
  - intros (p & [Hleast Hstates] & Hsame). split; [exact Hleast | split].
    + apply (encodes_same_state xs s (p 0)); auto with arith.
    + intros i Hi. apply (Hstates i Hi).
Qed.
