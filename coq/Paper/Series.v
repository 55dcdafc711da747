(** Sums of values over any index type. No value is negative, so the order of
    the summands does not matter and every sum exists. *)

From Coq Require Import QArith List Lia Classical.
From Wpcert Require Import Spec Theory.Value.

Fixpoint list_total {I} (v : I -> Value) (l : list I) : Value :=
  match l with nil => finite 0 | i :: l => vadd (v i) (list_total v l) end.

(** The supremum of the sums over finitely many distinct indices. *)
Definition vtotal {I} (v : I -> Value) : Value :=
  vsup (fun l : {l : list I | NoDup l} => list_total v (proj1_sig l)).

(** * Finite sums *)

Lemma list_total_mono {I} (u v : I -> Value) l :
  (forall i, vle (u i) (v i)) -> vle (list_total u l) (list_total v l).
Proof. intro Hle. induction l; simpl; [reflexivity | apply vadd_mono; auto]. Qed.

Lemma list_total_ext {I} (u v : I -> Value) l : (forall i, u i = v i) -> list_total u l = list_total v l.
Proof. intro Heq. induction l; simpl; congruence. Qed.

Lemma list_total_zero {I} (v : I -> Value) l : (forall i, In i l -> v i = finite 0) -> list_total v l = finite 0.
Proof.
  induction l as [| i l IH]; simpl; intro Hzero; [reflexivity |].
  rewrite Hzero, IH by auto. ring.
Qed.

Lemma list_total_vadd {I} (u v : I -> Value) l :
  list_total (fun i => vadd (u i) (v i)) l = vadd (list_total u l) (list_total v l).
Proof. induction l as [| i l IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma vmul_list_total {I} u (v : I -> Value) l :
  vmul u (list_total v l) = list_total (fun i => vmul u (v i)) l.
Proof. induction l as [| i l IH]; simpl; [| rewrite <- IH]; ring. Qed.

Lemma list_total_middle {I} (v : I -> Value) l i m :
  list_total v (l ++ i :: m) = vadd (v i) (list_total v (l ++ m)).
Proof. induction l as [| j l IH]; simpl; [| rewrite IH]; ring. Qed.

Lemma list_total_incl {I} (v : I -> Value) l :
  NoDup l -> forall m, incl l m -> vle (list_total v l) (list_total v m).
Proof.
  induction 1 as [| i l Hnew _ IH]; intros m Hincl; [apply zero_vle |].
  destruct (in_split i m) as (front & back & ->); [apply Hincl; left; reflexivity |].
  rewrite list_total_middle. apply vadd_mono; [reflexivity |]. apply IH. intros j Hj.
  destruct (in_elt_inv j i front back (Hincl j (or_intror Hj))) as [-> | Hin]; tauto.
Qed.

Lemma list_total_vsup {I} (v : nat -> I -> Value) l : (forall i, ascending (fun n => v n i)) ->
  list_total (fun i => vsup (fun n => v n i)) l = vsup (fun n => list_total (v n) l).
Proof.
  intro Hup. induction l as [| i l IH]; simpl; [symmetry; apply (vsup_const O) |].
  rewrite IH. apply vadd_ascending; [apply Hup |]. intro n. apply list_total_mono. intro j. apply Hup.
Qed.

Lemma distinct_cover {I} (l : list I) : exists m, NoDup m /\ incl l m.
Proof.
  induction l as [| i l (m & Hdistinct & Hincl)]; [exists nil; split; [constructor | apply incl_refl] |].
  destruct (classic (In i m)) as [Hin | Hnew].
  - exists m. auto using incl_cons.
  - exists (i :: m). split; [constructor; assumption | auto with datatypes].
Qed.

(** * Sums over a whole type *)

Lemma vtotal_upper {I} (v : I -> Value) l : NoDup l -> vle (list_total v l) (vtotal v).
Proof. intro Hdistinct. apply (vle_vsup _ (exist _ l Hdistinct)). reflexivity. Qed.

Lemma vtotal_least {I} (v : I -> Value) u :
  (forall l, NoDup l -> vle (list_total v l) u) -> vle (vtotal v) u.
Proof. intro Hbound. apply vsup_least. intros [l Hdistinct]. apply Hbound, Hdistinct. Qed.

Lemma vtotal_mono {I} (u v : I -> Value) : (forall i, vle (u i) (v i)) -> vle (vtotal u) (vtotal v).
Proof. intro Hle. apply vsup_mono. intro l. apply list_total_mono, Hle. Qed.

Lemma vtotal_ext {I} (u v : I -> Value) : (forall i, u i = v i) -> vtotal u = vtotal v.
Proof. intro Heq. apply vsup_ext. intro l. apply list_total_ext, Heq. Qed.

Lemma vtotal_zero {I} (v : I -> Value) : (forall i, v i = finite 0) -> vtotal v = finite 0.
Proof. intro Hzero. apply vsup_zero. intro l. apply list_total_zero. auto. Qed.

Lemma vtotal_single {I} (v : I -> Value) i : (forall j, j <> i -> v j = finite 0) -> vtotal v = v i.
Proof.
  intro Hothers. apply vle_antisym.
  - apply vtotal_least. induction 1 as [| j l Hnew _ IH]; simpl; [apply zero_vle |].
    destruct (classic (j = i)) as [-> | Hother].
    + rewrite list_total_zero, vadd_zero_r; [reflexivity |]. intros j Hj. apply Hothers. congruence.
    + rewrite (Hothers j Hother), vadd_zero_l. exact IH.
  - rewrite <- (vtotal_upper v (i :: nil)); [apply vle_vadd_l | repeat constructor; auto].
Qed.

Lemma vtotal_vadd {I} (u v : I -> Value) :
  vtotal (fun i => vadd (u i) (v i)) = vadd (vtotal u) (vtotal v).
Proof.
  apply vle_antisym.
  - apply vtotal_least. intros l Hl. rewrite list_total_vadd. apply vadd_mono; apply vtotal_upper, Hl.
  - pose (empty := exist (@NoDup I) nil (NoDup_nil I)). unfold vtotal at 1 2.
    rewrite (vadd_vsup_r empty). apply vsup_least. intros [l Hl].
    rewrite (vadd_vsup_l empty). apply vsup_least. intros [m Hm].
    destruct (distinct_cover (l ++ m)) as (both & Hboth & Hincl). apply incl_app_inv in Hincl.
    rewrite <- (vtotal_upper _ both Hboth), list_total_vadd.
    apply vadd_mono; apply list_total_incl; tauto.
Qed.

Lemma vmul_vtotal {I} u (v : I -> Value) : vmul u (vtotal v) = vtotal (fun i => vmul u (v i)).
Proof. unfold vtotal. rewrite vmul_vsup_l. apply vsup_ext. intro l. apply vmul_list_total. Qed.

(** Monotone convergence. *)
Lemma vtotal_vsup {I} (v : nat -> I -> Value) : (forall i, ascending (fun n => v n i)) ->
  vtotal (fun i => vsup (fun n => v n i)) = vsup (fun n => vtotal (v n)).
Proof. intro Hup. unfold vtotal. rewrite vsup_swap. apply vsup_ext. intro l. apply list_total_vsup, Hup. Qed.

Lemma list_total_vtotal {I J} (v : I -> J -> Value) l :
  list_total (fun i => vtotal (v i)) l = vtotal (fun j => list_total (fun i => v i j) l).
Proof.
  induction l as [| i l IH]; simpl; [symmetry; apply vtotal_zero; reflexivity |].
  rewrite IH. symmetry. apply vtotal_vadd.
Qed.

Local Lemma vtotal_swap_vle {I J} (v : I -> J -> Value) :
  vle (vtotal (fun i => vtotal (v i))) (vtotal (fun j => vtotal (fun i => v i j))).
Proof.
  apply vtotal_least. intros l Hl. rewrite list_total_vtotal.
  apply vtotal_mono. intro j. apply vtotal_upper, Hl.
Qed.

Lemma vtotal_swap {I J} (v : I -> J -> Value) :
  vtotal (fun i => vtotal (fun j => v i j)) = vtotal (fun j => vtotal (fun i => v i j)).
Proof. apply vle_antisym; apply vtotal_swap_vle. Qed.

Local Lemma initial_segment (v : nat -> Value) n :
  exists l, NoDup l /\ (forall i, In i l <-> (i < n)%nat) /\ list_total v l = vsum v n.
Proof.
  induction n as [| n (l & Hl & Hin & Hsum)].
  - exists nil. split; [constructor | split; [simpl; lia | reflexivity]].
  - exists (n :: l). split; [| split].
    + constructor; [rewrite Hin; lia | exact Hl].
    + intro i. simpl. rewrite Hin. lia.
    + simpl. rewrite Hsum. ring.
Qed.

(** An infinite series is the supremum of its partial sums. *)
Theorem vtotal_series (v : nat -> Value) : vtotal v = vsup (vsum v).
Proof.
  apply vle_antisym.
  - apply vtotal_least. intros l Hl. apply (vle_vsup _ (S (list_max l))).
    destruct (initial_segment v (S (list_max l))) as (m & _ & Hin & <-).
    apply list_total_incl; [exact Hl |]. intros i Hi. apply Hin, le_n_S.
    exact (proj1 (Forall_forall _ l) (proj1 (list_max_le l _) (le_n _)) i Hi).
  - apply vsup_least. intro n. destruct (initial_segment v n) as (l & Hl & _ & <-). apply vtotal_upper, Hl.
Qed.
