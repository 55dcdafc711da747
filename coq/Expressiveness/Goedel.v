(** What the formulas for Goedel codes say. *)

From Coq Require Import QArith List Lqa Lia.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Construction.Arithmetic Construction.Goedel.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.Reading Expressiveness.Arithmetic.
From Wpcert Require Import Expressiveness.Beta Expressiveness.StateCodes.
Local Open Scope Q_scope.

(** * Pairs and elements *)

Theorem holds_Pair s code a b C j k :
  eval code s == C -> eval a s == of_nat j -> eval b s == of_nat k ->
  (holds (Pair code a b) s <-> C == of_nat (pairing j k)).
Proof.
  intros Hcode Ha Hb. cbn [Pair FEq holds]. rewrite test_eq. cbn [TSucc eval].
  change (eval TOne s) with 1. rewrite Hcode, Ha, Hb, <- of_nat_add, <- of_nat_succ.
  rewrite <- of_nat_mul, <- !of_nat_add, <- pairing_double, of_nat_add. lra.
Qed.

Lemma remainder_spec a q m modulus :
  of_nat a == of_nat q * of_nat modulus + of_nat m /\ of_nat m < of_nat modulus <->
  (a = modulus * q + m /\ m < modulus)%nat.
Proof.
  rewrite <- of_nat_mul, <- of_nat_add, of_nat_lt, Nat.mul_comm.
  split; [intros [Ha%of_nat_injective Hm] | intros [-> Hm]]; easy.
Qed.

Lemma of_nat_modulus i b : (of_nat i + 1) * of_nat b + 1 == of_nat (S (S i * b)).
Proof. rewrite of_nat_succ, of_nat_mul, of_nat_succ. reflexivity. Qed.

Theorem Elem_spec n s code i m C I M : denotes n s code C -> denotes n s i I -> denotes n s m M ->
  (holds (Elem n code i m) s <->
   exists j k, C == of_nat j /\ I == of_nat k /\ M == of_nat (beta j k)).
Proof.
  intros Hcode Hi Hm.
  transitivity (is_natural I /\ is_natural M /\ exists a b q, C == of_nat (pairing a b) /\
    of_nat a == of_nat q * ((I + 1) * of_nat b + 1) + M /\ M < (I + 1) * of_nat b + 1).
  { unfold Elem. repeat read_arithmetic. apply holds_Pair; evaluation. }
  split.
  - intros ([k Hk] & [r Hr] & a & b & q & Hpair & Hremainder). exists (pairing a b), k.
    rewrite Hk, Hr, of_nat_modulus, remainder_spec in Hremainder. repeat split; try assumption.
    unfold beta. rewrite unpairing_pairing, <- (Nat.mod_unique _ _ q r); tauto.
  - intros (j & k & Hj & Hk & Hr). split; [exists k; exact Hk | split; [eexists; exact Hr |]].
    set (a := fst (unpairing j)). set (b := snd (unpairing j)).
    exists a, b, (a / S (S k * b))%nat. split; [unfold a, b; rewrite pairing_unpairing; exact Hj |].
    rewrite Hk, Hr, of_nat_modulus. apply remainder_spec.
    split; [apply Nat.div_mod | apply Nat.mod_upper_bound]; discriminate.
Qed.

Lemma at_naturals (P : nat -> nat -> Prop) j k :
  (exists j' k', of_nat j == of_nat j' /\ of_nat k == of_nat k' /\ P j' k') <-> P j k.
Proof.
  split; [intros (j' & k' & ->%of_nat_injective & ->%of_nat_injective & HP) | exists j, k]; easy.
Qed.

Corollary holds_Elem n s code i m j k M :
  denotes n s code (of_nat j) -> denotes n s i (of_nat k) -> denotes n s m M ->
  (holds (Elem n code i m) s <-> M == of_nat (beta j k)).
Proof. intros Hcode Hi Hm. rewrite (Elem_spec _ _ _ _ _ _ _ _ Hcode Hi Hm). apply at_naturals. Qed.

Theorem RElem_spec n s code i r C I R : denotes n s code C -> denotes n s i I -> denotes n s r R ->
  (holds (RElem n code i r) s <-> exists j k, C == of_nat j /\ I == of_nat k /\ R == rbeta j k).
Proof.
  intros Hcode Hi Hr.
  transitivity (exists m : Scalar,
    (exists j k, C == of_nat j /\ I == of_nat k /\ m == of_nat (beta j k)) /\
    exists p q, m == of_nat (pairing p q) /\ R * (of_nat q + 1) == of_nat p).
  { unfold RElem. repeat read_arithmetic; [apply Elem_spec; denotation | apply holds_Pair; evaluation]. }
  unfold rbeta. split.
  - intros (m & (j & k & Hj & Hk & Hm) & p & q & Hpair & Hratio%ratio_pairing). exists j, k.
    rewrite Hm in Hpair. apply of_nat_injective in Hpair as ->. auto.
  - intros (j & k & Hj & Hk & Hratio). exists (natural (beta j k)).
    split; [eauto using natural_value |]. rewrite <- (pairing_unpairing (beta j k)) in *.
    do 2 eexists. split; [apply natural_value | apply ratio_pairing, Hratio].
Qed.

Corollary holds_RElem n s code i r j k R :
  denotes n s code (of_nat j) -> denotes n s i (of_nat k) -> denotes n s r R ->
  (holds (RElem n code i r) s <-> R == rbeta j k).
Proof.
  intros Hcode Hi Hr. rewrite (RElem_spec _ _ _ _ _ _ _ _ Hcode Hi Hr).
  apply (at_naturals (fun j k => R == rbeta j k)).
Qed.

(** * Least codes *)

Lemma holds_LeastCode {A} element (decode : nat -> nat -> A) (value : A -> Scalar) :
  (forall x y, value x == value y -> x = y) ->
  (forall n s code i w j k W,
    denotes n s code (of_nat j) -> denotes n s i (of_nat k) -> denotes n s w W ->
    (holds (element n code i w) s <-> W == value (decode j k))) ->
  forall n s code len j k, denotes n s code (of_nat j) -> denotes n s len (of_nat k) ->
  (holds (LeastCode element n code len) s <-> least_code decode k j).
Proof.
  intros Hinjective Helement n s code len j k Hcode Hlen.
  transitivity (is_natural (of_nat j) /\ is_natural (of_nat k) /\ forall other,
    (forall u, (u < k)%nat -> exists w : Scalar, w == value (decode j u) /\ w == value (decode other u)) ->
    (j <= other)%nat).
  { unfold LeastCode. repeat read_arithmetic; apply Helement; denotation. }
  split.
  - intros (_ & _ & Hleast) other Hsame. apply Hleast. intros u Hu.
    exists (value (decode j u)). rewrite (Hsame u Hu). easy.
  - intro Hleast. split; [now exists j | split; [now exists k |]]. intros other Hsame.
    apply Hleast. intros u (w & Hfirst & Hsecond)%Hsame. apply Hinjective. lra.
Qed.

Lemma LeastCode_naturals element n s code len C L : denotes n s code C -> denotes n s len L ->
  holds (LeastCode element n code len) s -> is_natural C /\ is_natural L.
Proof.
  intros Hcode Hlen (Hfirst & Hsecond & _).
  split; [apply (holds_Natural _ _ _ _ Hcode), Hfirst | apply (holds_Natural _ _ _ _ Hlen), Hsecond].
Qed.

Theorem holds_Sequence n s code len j k : denotes n s code (of_nat j) -> denotes n s len (of_nat k) ->
  (holds (Sequence n code len) s <-> least_code beta k j).
Proof.
  apply (holds_LeastCode Elem beta natural); intros *; rewrite !natural_value.
  - apply of_nat_injective.
  - apply holds_Elem.
Qed.

Theorem holds_RSequence n s code len j k : denotes n s code (of_nat j) -> denotes n s len (of_nat k) ->
  (holds (RSequence n code len) s <-> least_code rbeta k j).
Proof. apply (holds_LeastCode RElem rbeta (fun r => r)); [apply scalar_ext | apply holds_RElem]. Qed.

(** * States *)

(** The formulas are read in [s], and say something of any [base] with the same [xs]. *)
Section States.
  Variables (m : N) (base : State).

  Lemma holds_Stores n s code j xs :
    agree m base s -> (m <= n)%N -> denotes n s code (of_nat j) -> (forall x, In x xs -> (x < m)%N) ->
    forall i, holds (Stores n code i xs) s <-> stores (rbeta j) i xs base.
  Proof.
    intros Hagree Hle Hcode. induction xs as [| x xs IH]; intros Hbelow i; [easy |].
    rewrite stores_cons. apply holds_and; [| apply IH; auto using in_cons].
    specialize (Hbelow x (in_eq x xs)). rewrite (Hagree x Hbelow).
    rewrite (holds_RElem n s _ _ _ j i (s x)) by denotation. split; [apply scalar_ext | now intros ->].
  Qed.

  Theorem holds_EncodesState n s code j xs :
    agree m base s -> (m <= n)%N -> denotes n s code (of_nat j) -> (forall x, In x xs -> (x < m)%N) ->
    (holds (EncodesState n xs code) s <-> encodes_state xs base j).
  Proof.
    intros Hagree Hle Hcode Hbelow.
    apply holds_and; [apply holds_RSequence; denotation | apply holds_Stores; assumption].
  Qed.

  Theorem holds_StateSequence n s code len j k xs :
    agree m base s -> (m <= n)%N -> denotes n s code (of_nat j) -> denotes n s len (of_nat k) ->
    (forall x, In x xs -> (x < m)%N) ->
    (holds (StateSequence n xs code len) s <-> path_code xs base k j).
  Proof.
    intros Hagree Hle Hcode Hlen Hbelow.
    transitivity (least_code beta k j /\
      (exists v, of_nat v == of_nat (beta j 0) /\ encodes_state xs base v) /\
      forall u v, (u < k)%nat /\ of_nat v == of_nat (beta j u) -> least_code rbeta (length xs) v).
    { unfold StateSequence. repeat read_arithmetic.
      - apply holds_Sequence; assumption.
      - apply holds_Elem; denotation.
      - apply holds_EncodesState; [apply agree_fresh | | denotation |]; (assumption || lia).
      - apply holds_Elem; denotation.
      - apply holds_RSequence; denotation. }
    apply and_iff_compat_l. split.
    - intros [(v & ->%of_nat_injective & Hfirst) Hall]. split; [exact Hfirst |].
      intros u Hu. now apply (Hall u).
    - intros [Hfirst Hall]. split; [now exists (beta j 0) |]. intros u v [Hu ->%of_nat_injective]. auto.
  Qed.
End States.
