(** Numbers for states and for sequences of states. Only the variables [xs] are
    encoded; decoding takes the others from a given state. *)

From Coq Require Import QArith List Lia.
From Wpcert Require Import Spec Theory.Value Expressiveness.Agreement Expressiveness.Beta.
Local Open Scope nat_scope.

Definition same_on (xs : list Var) (s t : State) : Prop := forall x, In x xs -> s x = t x.
Definition same_outside (xs : list Var) (s t : State) : Prop := forall x, ~ In x xs -> s x = t x.

Lemma same_everywhere xs s t : same_on xs s t -> same_outside xs s t -> s = t.
Proof.
  intros Hon Houtside. apply state_ext. intro x.
  destruct (in_dec N.eq_dec x xs); [rewrite Hon | rewrite Houtside]; easy.
Qed.

(** * Writing a sequence into variables *)

Fixpoint load (v : nat -> Scalar) (i : nat) (xs : list Var) (s : State) : State :=
  match xs with nil => s | x :: xs => load v (S i) xs (update s x (v i)) end.

Definition stores (v : nat -> Scalar) (i : nat) (xs : list Var) (s : State) : Prop :=
  forall j, j < length xs -> s (nth j xs 0%N) = v (i + j).

Lemma stores_cons v i x xs s : stores v i (x :: xs) s <-> s x = v i /\ stores v (S i) xs s.
Proof.
  unfold stores. cbn [length]. split.
  - intro Hall. split; [rewrite <- (Nat.add_0_r i); apply (Hall 0); lia |].
    intros j Hj. rewrite Nat.add_succ_comm. apply (Hall (S j)). lia.
  - intros [Hfirst Hrest] [| j] Hj; [rewrite Nat.add_0_r; exact Hfirst |].
    rewrite <- Nat.add_succ_comm. apply Hrest. lia.
Qed.

Lemma load_outside v xs : forall i s, same_outside xs s (load v i xs s).
Proof.
  induction xs as [| x xs IH]; intros i s y Hy; [reflexivity |]. cbn [load In] in *.
  rewrite <- IH, update_other; intuition.
Qed.

Lemma stores_load v xs : NoDup xs -> forall i s, stores v i xs (load v i xs s).
Proof.
  induction 1 as [| x xs Hnew _ IH]; intros i s; [easy |]. apply stores_cons. cbn [load].
  split; [| apply IH]. rewrite <- load_outside by exact Hnew. apply update_same.
Qed.

Lemma load_agree n v xs : forall i s t, agree n s t -> agree n (load v i xs s) (load v i xs t).
Proof. induction xs; cbn [load]; auto using agree_update. Qed.

Lemma load_map v (f : Var -> Var) xs s t : NoDup (map f xs) -> stores v 0 xs t ->
  forall x, In x xs -> load v 0 (map f xs) s (f x) = t x.
Proof.
  intro Hdistinct. generalize (stores_load v _ Hdistinct 0 s). clear Hdistinct.
  generalize (load v 0 (map f xs) s) as u. intro u. generalize 0 as i.
  induction xs as [| y xs IH]; [easy |]. cbn [map].
  intros i [Hu Hrest]%stores_cons [Ht Htail]%stores_cons x [<- | Hin];
    [congruence | exact (IH _ Hrest Htail x Hin)].
Qed.

(** * States *)

Definition encodes_state (xs : list Var) (s : State) (code : nat) : Prop :=
  least_code rbeta (length xs) code /\ stores (rbeta code) 0 xs s.

Definition decode_state (xs : list Var) (code : nat) (s : State) : State := load (rbeta code) 0 xs s.

Theorem state_code_exists xs s : exists code, encodes_state xs s code.
Proof.
  destruct (least_code_exists rbeta (length xs) (fun j => s (nth j xs 0%N))) as (code & Hleast & Hcode).
  - apply rbeta_encodes.
  - exists code. split; [exact Hleast |]. intros j Hj. symmetry. apply Hcode, Hj.
Qed.

Theorem state_code_unique xs s t code other :
  encodes_state xs s code -> encodes_state xs t other -> (code = other <-> same_on xs s t).
Proof.
  intros [Hleast Hs] [Hother Ht]. split.
  - intros <- x (j & Hj & <-)%(In_nth _ _ 0%N). rewrite Hs, Ht; easy.
  - intro Hsame. apply (least_code_unique rbeta (length xs)); try assumption. intros j Hj.
    change j with (0 + j). rewrite <- Hs, <- Ht by exact Hj. apply Hsame, nth_In, Hj.
Qed.

Lemma encodes_decode_state xs code s :
  NoDup xs -> least_code rbeta (length xs) code -> encodes_state xs (decode_state xs code s) code.
Proof. intros Hdistinct Hleast. split; [exact Hleast | apply stores_load, Hdistinct]. Qed.

Lemma decode_state_same_on xs code s t :
  NoDup xs -> encodes_state xs t code -> same_on xs t (decode_state xs code s).
Proof.
  intros Hdistinct Hcode. apply (state_code_unique xs _ _ code code Hcode); [| reflexivity].
  apply encodes_decode_state, Hcode. exact Hdistinct.
Qed.

(** * Sequences of states *)

(** [code] is the number of a sequence of [len] states that starts in [s]. *)
Definition path_code (xs : list Var) (s : State) (len code : nat) : Prop :=
  least_code beta len code /\ encodes_state xs s (beta code 0) /\
  forall i, i < len -> least_code rbeta (length xs) (beta code i).

Definition path_state (xs : list Var) (code : nat) (s : State) (i : nat) : State :=
  decode_state xs (beta code i) s.

Lemma path_state_outside xs code s i : same_outside xs s (path_state xs code s i).
Proof. apply load_outside. Qed.

Lemma path_state_first xs s len code : NoDup xs -> path_code xs s len code -> path_state xs code s 0 = s.
Proof.
  intros Hdistinct (_ & Hfirst & _). symmetry.
  apply (same_everywhere xs); [apply decode_state_same_on; assumption | apply path_state_outside].
Qed.

Theorem path_code_exists xs (p : nat -> State) k : NoDup xs ->
  exists code, path_code xs (p 0) (S k) code /\
    forall i, i <= k -> same_on xs (p i) (path_state xs code (p 0) i).
Proof.
  intro Hdistinct.
  destruct (finite_choice (fun i => encodes_state xs (p i)) (S k)) as [v Hv];
    [intro; apply state_code_exists |].
  destruct (least_code_exists beta (S k) v (beta_encodes v (S k))) as (code & Hleast & Hcode).
  exists code. split; [split; [exact Hleast | split] |].
  - rewrite Hcode by lia. apply Hv. lia.
  - intros i Hi. rewrite Hcode by exact Hi. apply Hv, Hi.
  - intros i Hi. apply decode_state_same_on; [exact Hdistinct |]. rewrite Hcode by lia. apply Hv. lia.
Qed.

Theorem path_code_unique xs s len code other : NoDup xs ->
  path_code xs s len code -> path_code xs s len other ->
  (forall i, i < len -> same_on xs (path_state xs code s i) (path_state xs other s i)) -> code = other.
Proof.
  intros Hdistinct (Hleast & _ & Hstates) (Hother & _ & Hothers) Hsame.
  apply (least_code_unique beta len); try assumption. intros i Hi.
  eapply state_code_unique; [| | apply (Hsame i Hi)]; apply encodes_decode_state; auto.
Qed.
