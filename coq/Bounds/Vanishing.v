(** Why a sub-invariant's error is 0.

    The error of a sub-invariant is at most its own average after one move.
    That alone proves nothing; each theorem here adds a reason why the moves
    cannot carry it for ever. The positions are abstract, so that the checker
    and the proof rules for loops share the argument. *)

From Coq Require Import QArith Lqa Morphisms Classical.
From Wpcert Require Import Spec Theory.Value.
Local Open Scope Q_scope.

(** * Averages: expected values under subdistributions *)

Record Average (J : Type) : Type := {
  average :> (J -> Value) -> Value;
  average_mono : forall F G, (forall j, vle (F j) (G j)) -> vle (average F) (average G);
  average_add : forall F G, average (fun j => vadd (F j) (G j)) = vadd (average F) (average G);
  average_scale : forall v F, average (fun j => vmul v (F j)) = vmul v (average F);
  average_one : vle (average (fun _ => finite 1)) (finite 1)
}.
Arguments average {J}.
Arguments average_mono {J}.

Definition nowhere {J} : Average J.
Proof. refine {| average _ := finite 0 |}; intros; auto using zero_vle; ring. Defined.

Definition surely {J} (j : J) : Average J.
Proof. refine {| average F := F j |}; auto using vle_refl. Defined.

Definition mixture {J} (n : N) (d : positive) (a b : Average J) : Average J.
Proof.
  refine {| average F :=
    vadd (vmul (finite (probability n d)) (a F)) (vmul (finite (1 - probability n d)) (b F)) |}.
  - abstract auto 6 using vadd_mono, vmul_mono, vle_refl, average_mono.
  - abstract (intros; rewrite !average_add; ring).
  - abstract (intros; rewrite !average_scale; ring).
  - abstract (rewrite !average_one, mean_same by apply probability_range; reflexivity).
Defined.

(** The average sees only positions that satisfy [P]. *)
Definition supported {J} (a : Average J) (P : J -> Prop) : Prop :=
  forall F G, (forall j, P j -> vle (F j) (G j)) -> vle (a F) (a G).

Lemma average_constant {J} (a : Average J) v : vle (a (fun _ => v)) v.
Proof.
  rewrite (average_mono a _ (fun _ => vmul v (finite 1))) by (rewrite vmul_one_r; reflexivity).
  rewrite average_scale, average_one, vmul_one_r. reflexivity.
Qed.

Lemma supported_bound {J} (a : Average J) P F v :
  supported a P -> (forall j, P j -> vle (F j) v) -> vle (a F) v.
Proof. intros Ha HF. rewrite (Ha F (fun _ => v) HF). apply average_constant. Qed.

Lemma error_persists {J} (a : Average J) base low high Low High :
  vle low (vadd base (a Low)) -> vle (vadd base (a High)) high ->
  vle (vmonus low high) (a (fun j => vmonus (Low j) (High j))).
Proof.
  intros Hlow Hhigh. apply vmonus_adjoint. rewrite Hlow, <- Hhigh, vadd_assoc, <- average_add.
  auto using vadd_mono, vle_refl, average_mono, vle_vadd_vmonus.
Qed.

(** * Multiples of an error *)

Definition times (n : nat) (v : Value) : Value := vmul (finite (of_nat n)) v.

Lemma times_zero v : times 0 v = finite 0.
Proof. apply vmul_zero_l. Qed.

Lemma times_succ n v : times (S n) v = vadd (times n v) v.
Proof. unfold times. rewrite of_nat_succ, <- vadd_finite by (apply of_nat_nonneg || lra). ring. Qed.

Lemma multiples_bounded e r : r <> infinity -> (forall n, vle (times n e) r) -> e = finite 0.
Proof.
  intros [top Htop]%not_infinity Hle. apply vle_zero, vle_intro.
  intros q Hq (d & Hqd & Hd)%below_open. destruct (archimedean top d) as [n Hn]; [lra |].
  destruct Htop. apply (Hle n), (below_of_finite_vle _ top (of_nat n * d)); [| exact Hn].
  apply finite_vle_vmul; auto using of_nat_nonneg, vle_refl, finite_vle. lra.
Qed.

(** * The three reasons *)

(** A rank falls by 1 on every move. *)
Theorem descent_vanishes {J} (E : J -> Value) (rank : J -> Q) :
  (forall j, 0 <= rank j) ->
  (forall j, exists a : Average J, vle (E j) (a E) /\ supported a (fun i => rank i + 1 <= rank j)) ->
  forall j, E j = finite 0.
Proof.
  intros Hrank Hmove j. destruct (of_nat_unbounded (rank j)) as [n Hn]. revert j Hn.
  induction n as [| n IH]; intros j Hn.
  - specialize (Hrank j). change (of_nat 0) with 0 in Hn. lra.
  - destruct (Hmove j) as (a & HE & Ha). apply vle_zero. rewrite HE. rewrite of_nat_succ in Hn.
    apply (supported_bound a _ _ _ Ha). intros i Hi. rewrite IH by lra. reflexivity.
Qed.

(** A finite remainder pays for the error on every move. *)
Theorem remainder_vanishes {J} (E R : J -> Value) :
  (forall j, exists a : Average J, vle (E j) (a E) /\ vle (vadd (a R) (E j)) (R j)) ->
  forall j, R j <> infinity -> E j = finite 0.
Proof.
  intros Hmove j HR. apply (multiples_bounded _ _ HR). intro n. clear HR. revert j.
  induction n as [| n IH]; intro j; [rewrite times_zero; apply zero_vle |].
  destruct (Hmove j) as (a & HE & <-). rewrite times_succ. apply vadd_mono; [| reflexivity].
  unfold times. rewrite HE, <- average_scale. apply average_mono, IH.
Qed.

(** The expected number of moves is finite, and a finite bound on the error
    rises by at most [change] on average. *)
Section Stopping.
  Context {J : Type} (E B R : J -> Value) (change : Value).

  Definition stopping_move (j : J) (a : Average J) : Prop :=
    vle (E j) (a E) /\ vle (vadd (a R) (finite 1)) (R j) /\
    vle (a (fun i => vmonus (B i) (B j))) change.

  Hypothesis Hmove : forall j, exists a, stopping_move j a.
  Hypothesis Hbound : forall j, vle (E j) (B j).
  Hypothesis HB : forall j, B j <> infinity.
  Hypothesis Hchange : change <> infinity.

  Definition pays_change (W : J -> Value) : Prop :=
    forall j a, stopping_move j a -> vle (vadd (a W) (vadd change (finite 1))) (W j).

  (** What exceeds [W] and the rise of [B] since [start] is bounded, so it vanishes. *)
  Lemma error_below_payment W start : pays_change W -> vle (E start) (W start).
  Proof.
    intro HW. destruct (classic (W start = infinity)) as [-> | Hfinite]; [apply vle_infinity |].
    set (U j := vadd (vmonus (B j) (B start)) (W j)).
    assert (HU : forall j a, stopping_move j a -> vle (a U) (U j)).
    { intros j a Ha. unfold U. rewrite average_add, <- (HW j a Ha), <- (vle_vadd_l change).
      destruct Ha as (_ & _ & <-).
      rewrite (vadd_comm (a W)), <- vadd_assoc, <- (average_constant a (vmonus (B j) (B start))).
      apply vadd_mono; [rewrite <- average_add | reflexivity].
      apply average_mono. intro i. apply vmonus_adjoint.
      rewrite <- vadd_assoc, <- vle_vadd_vmonus. apply vle_vadd_vmonus. }
    replace (W start) with (U start) by (unfold U; rewrite vmonus_of_vle by reflexivity; ring).
    apply vle_of_vmonus.
    apply (remainder_vanishes (fun j => vmonus (E j) (U j)) (fun j => vmul (B start) (W j)));
      [| apply vmul_not_infinity; auto].
    intro j. destruct (Hmove j) as [a Ha]. exists a. specialize (HU j a Ha).
    pose proof (HW j a Ha) as Hrank. rewrite <- (vle_vadd_r change) in Hrank.
    destruct Ha as [HE _]. split.
    - apply (error_persists a (finite 0)); rewrite vadd_zero_l; assumption.
    - rewrite average_scale, <- Hrank, vmul_vadd_l, vmul_one_r. apply vadd_mono; [reflexivity |].
      apply vmonus_adjoint. unfold U. rewrite Hbound, <- (vle_vadd_l _ (W j)), vadd_comm.
      apply vle_vadd_vmonus.
  Qed.

  Lemma payment_less_error W : pays_change W -> pays_change (fun j => vmonus (W j) (E j)).
  Proof.
    intros HW j a Ha. apply (vadd_cancel _ _ (E j)); [eauto using vle_not_infinity |].
    rewrite (vadd_comm (vmonus _ _)), <- vle_vadd_vmonus, <- (HW j a Ha). destruct Ha as (-> & _).
    rewrite vadd_comm, <- vadd_assoc, <- average_add. apply vadd_mono; [| reflexivity].
    apply average_mono. intro i. rewrite vadd_vmonus by apply error_below_payment, HW. reflexivity.
  Qed.

  Theorem stopping_vanishes j : R j <> infinity -> E j = finite 0.
  Proof.
    intro HR.
    assert (Hall : forall n W, pays_change W -> vle (times n (E j)) (W j)).
    { induction n as [| n IH]; intros W HW; [rewrite times_zero; apply zero_vle |].
      rewrite times_succ, (IH _ (payment_less_error W HW)), vadd_comm, vadd_vmonus;
        [reflexivity | apply error_below_payment, HW]. }
    set (price := vadd change (finite 1)). apply (multiples_bounded _ (vmul price (R j))).
    { apply vmul_not_infinity, HR. apply vadd_not_infinity, finite_not_infinity. exact Hchange. }
    intro n. apply (Hall n (fun i => vmul price (R i))). intros i a (_ & Hrank & _).
    rewrite average_scale, <- Hrank, vmul_vadd_l, vmul_one_r. reflexivity.
  Qed.
End Stopping.
