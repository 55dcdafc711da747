(** The weakest preexpectation of a loop is a sum over the paths through it.

    Running a program k times gives a linear and continuous functional on the
    functions of a path. Such a function is a series with one term for each
    path's number, so the functional is a series too. *)

From Coq Require Import QArith List Lia Classical FunctionalExtensionality.
From Wpcert Require Import Spec Theory.Transformer Syntax.Variables.
From Wpcert Require Import Expressiveness.Agreement Expressiveness.StateCodes.
Local Open Scope nat_scope.

(** * Series *)

Definition vseries (v : nat -> Value) : Value := vsup (vsum v).

Lemma vseries_ext u v : (forall j, u j = v j) -> vseries u = vseries v.
Proof. intro Hsame. apply vsup_ext. intro n. apply vsum_ext. auto. Qed.

Lemma vseries_single v j : (forall i, i <> j -> v i = finite 0) -> vseries v = v j.
Proof.
  intro Hothers. assert (forall n, j < n -> vsum v n = v j) as Hsum.
  { induction 1 as [| n Hn IH]; cbn [vsum].
    - rewrite vsum_zero; [apply vadd_zero_l |]. intros i Hi. apply Hothers. lia.
    - rewrite IH, (Hothers n) by lia. apply vadd_zero_r. }
  rewrite <- (Hsum (S j)) by lia. apply vsup_attained. intro n.
  rewrite (Hsum (S j)), <- (Hsum (n + S j)) by lia. apply ascending_le; [apply vsum_ascending | lia].
Qed.

Lemma wp_vsum c (X : nat -> Expectation) n s :
  wp c (fun t => vsum (fun j => X j t) n) s = vsum (fun j => wp c (X j) s) n.
Proof.
  induction n as [| n IH]; cbn [vsum]; [apply (equal_f (wp_zero c)) |].
  rewrite <- IH. apply (equal_f (wp_add c _ (X n))).
Qed.

Theorem wp_vseries c (X : nat -> Expectation) s :
  wp c (fun t => vseries (fun j => X j t)) s = vseries (fun j => wp c (X j) s).
Proof.
  transitivity (esup (fun n => wp c (fun t => vsum (fun j => X j t) n)) s).
  - apply equal_f, (transform_continuous WP c) with (X := fun n t => vsum (fun j => X j t) n); [easy |].
    intros n t. apply vsum_ascending.
  - apply vsup_ext. intro n. apply wp_vsum.
Qed.

Lemma wp_vmul c v X s : wp c (fun t => vmul v (X t)) s = vmul v (wp c X s).
Proof. apply (equal_f (wp_scale c v X)). Qed.

(** * Paths *)

(** The paper's characteristic expectation of the state [t]. *)
Definition state_indicator (xs : list Var) (t : State) : Expectation :=
  fun s => indicator (same_on xs s t).

Definition path_cons (s : State) (p : nat -> State) (i : nat) : State :=
  match i with O => s | S i => p i end.

(** The expected value of [Z] on the path that [k] runs of [c] take from [s]. *)
Fixpoint over_paths (c : Program) (k : nat) (Z : (nat -> State) -> Value) (s : State) : Value :=
  match k with
  | O => Z (fun _ => s)
  | S k => wp c (over_paths c k (fun p => Z (path_cons s p))) s
  end.

(** The probability that [k] runs of [c] take the path [p]. *)
Definition path_probability (xs : list Var) (c : Program) (p : nat -> State) (k : nat) : Value :=
  vproduct (fun i => wp c (state_indicator xs (p (S i))) (p i)) k.

(** The sum over all paths of [S k] states from [s], of [Y] at the end times the probability. *)
Definition path_sum (xs : list Var) (c : Program) (Y : Expectation) (k : nat) (s : State) : Value :=
  vseries (fun code => let p := path_state xs code s in
    vmul (indicator (path_code xs s (S k) code)) (vmul (Y (p k)) (path_probability xs c p k))).

(** 1 if [p] goes the way of [way] for [k] steps, and 0 otherwise. *)
Definition path_indicator (xs : list Var) (k : nat) (way p : nat -> State) : Value :=
  vproduct (fun i => state_indicator xs (way (S i)) (p (S i))) k.

Lemma path_indicator_spec xs k way p :
  path_indicator xs k way p = indicator (forall i, i < k -> same_on xs (p (S i)) (way (S i))).
Proof.
  unfold path_indicator. induction k as [| k IH]; cbn [vproduct]; [symmetry; apply indicator_true; lia |].
  rewrite IH. unfold state_indicator. destruct (classic (same_on xs (p (S k)) (way (S k)))) as [Hk | Hk].
  - rewrite (indicator_true _ Hk), vmul_one_r. apply indicator_iff. split; [| auto].
    intros Hall i Hi. destruct (Nat.eq_dec i k) as [-> | Hother]; [exact Hk | apply Hall; lia].
  - rewrite (indicator_false _ Hk), vmul_zero_r, indicator_false; auto.
Qed.

Lemma over_paths_last c Y k : over_paths c k (fun p => Y (p k)) = iterate (wp c) Y k.
Proof. induction k as [| k IH]; [reflexivity |]. cbn [iterate]. rewrite <- IH. reflexivity. Qed.

Lemma over_paths_vmul c v k : forall Z s,
  over_paths c k (fun p => vmul v (Z p)) s = vmul v (over_paths c k Z s).
Proof.
  induction k as [| k IH]; intros Z s; [reflexivity |]. cbn [over_paths].
  rewrite <- wp_vmul. f_equal. extensionality t. apply IH.
Qed.

Lemma over_paths_vseries c k : forall (Z : nat -> (nat -> State) -> Value) s,
  over_paths c k (fun p => vseries (fun j => Z j p)) s = vseries (fun j => over_paths c k (Z j) s).
Proof.
  induction k as [| k IH]; intros Z s; [reflexivity |]. cbn [over_paths].
  rewrite <- wp_vseries. f_equal. extensionality t. apply (IH (fun j p => Z j (path_cons s p))).
Qed.

Section Runs.
  Variables (b : N) (xs : list Var) (c : Program).
  Hypothesis below_b : program_below b c = true.
  Hypothesis assigns_xs : assigns_only xs c = true.
  Hypothesis distinct_xs : NoDup xs.

  Lemma wp_frame X Y s : (forall t, same_outside xs s t -> X t = Y t) -> wp c X s = wp c Y s.
  Proof.
    intro Hsame. apply (wp_related (fun t u => t = u /\ same_outside xs s t) b xs); try easy.
    - intros t u [<- _]. apply agree_refl.
    - intros t u x r Hx [<- Hframe]. split; [reflexivity |]. intros y Hy.
      rewrite update_other by congruence. auto.
    - intros t u [<- Hframe]. auto.
  Qed.

  Lemma over_paths_frame k : forall Z Z' s,
    (forall p, p 0 = s -> (forall i, same_outside xs s (p i)) -> Z p = Z' p) ->
    over_paths c k Z s = over_paths c k Z' s.
  Proof.
    induction k as [| k IH]; intros Z Z' s Hsame; cbn [over_paths]; [now apply Hsame |].
    apply wp_frame. intros t Ht. apply IH. intros p _ Hp. apply Hsame; [reflexivity |].
    intros [| i] x Hx; [reflexivity |]. rewrite (Ht x Hx). apply Hp, Hx.
  Qed.

  Lemma over_paths_indicator s k : forall way, (forall i, same_outside xs s (way i)) ->
    over_paths c k (path_indicator xs k way) (way 0) = path_probability xs c way k.
  Proof.
    induction k as [| k IH]; intros way Hway; [reflexivity |]. set (rest := fun i => way (S i)).
    unfold path_probability. rewrite vproduct_first.
    change (vproduct _ k) with (path_probability xs c rest k).
    rewrite <- (IH rest), vmul_comm, <- wp_vmul by (intro; apply Hway). apply wp_frame. intros t Ht.
    rewrite (over_paths_frame k _ (fun p => vmul (state_indicator xs (way 1) t) (path_indicator xs k rest p)))
      by (intros p <- _; apply vproduct_first).
    rewrite over_paths_vmul, vmul_comm. unfold state_indicator.
    destruct (classic (same_on xs t (way 1))) as [Hon | Hoff].
    - do 2 f_equal. apply (same_everywhere xs); [exact Hon |].
      intros x Hx. unfold rest. rewrite <- Ht, <- !Hway; easy.
    - rewrite indicator_false, !vmul_zero_r; easy.
  Qed.

  (** Exactly one number of a path matches [p]. *)
  Lemma last_as_series (Y : Expectation) k p : (forall i, same_outside xs (p 0) (p i)) ->
    Y (p k) = vseries (fun code => let way := path_state xs code (p 0) in
      vmul (indicator (path_code xs (p 0) (S k) code)) (vmul (Y (way k)) (path_indicator xs k way p))).
  Proof.
    intro Hframe. destruct (path_code_exists xs p k distinct_xs) as (code & Hcode & Hstates).
    rewrite (vseries_single _ code); cbv zeta.
    - rewrite path_indicator_spec, !indicator_true, vmul_one_l, vmul_one_r by auto. f_equal.
      apply (same_everywhere xs); [auto |]. intros x Hx. rewrite <- Hframe by exact Hx.
      apply path_state_outside, Hx.
    - intros other Hother. destruct (classic (path_code xs (p 0) (S k) other)) as [Hvalid | Hinvalid].
      + rewrite path_indicator_spec, (indicator_true _ Hvalid), indicator_false, !vmul_zero_r;
          [reflexivity |].
        intro Hmatches. apply Hother, (path_code_unique xs (p 0) (S k)); try assumption.
        intros [| i] Hi x Hx; [rewrite !(path_state_first xs _ (S k)); easy |].
        rewrite <- Hmatches, <- Hstates by (assumption || lia). reflexivity.
      + rewrite indicator_false by exact Hinvalid. apply vmul_zero_l.
  Qed.

  Theorem iterate_as_path_sum Y k s : iterate (wp c) Y k s = path_sum xs c Y k s.
  Proof.
    rewrite <- over_paths_last.
    rewrite (over_paths_frame k _ (fun p => vseries (fun code => let way := path_state xs code s in
      vmul (indicator (path_code xs s (S k) code)) (vmul (Y (way k)) (path_indicator xs k way p)))))
      by (intros p <-; apply last_as_series).
    rewrite over_paths_vseries. apply vseries_ext. intro code. cbv zeta. rewrite !over_paths_vmul.
    destruct (classic (path_code xs s (S k) code)) as [Hvalid | Hinvalid].
    - rewrite <- (over_paths_indicator s), (path_state_first xs s (S k)); auto using path_state_outside.
    - rewrite indicator_false, !vmul_zero_l; easy.
  Qed.
End Runs.

(** * Loops *)

Definition on_exit (g : Guard) (X : Expectation) : Expectation :=
  fun s => if test (GNot g) s then X s else finite 0.

Lemma iterate_characteristic g c X k :
  iterate (characteristic WP g c X) ezero (S k) = iterate (wp (PIf g c PSkip)) (on_exit g X) k.
Proof.
  induction k as [| k IH]; extensionality s.
  - cbn [iterate]. unfold characteristic, on_exit. cbn [test]. fold wp. rewrite wp_zero.
    destruct (test g s); reflexivity.
  - change (iterate (wp ?e) ?Y (S k)) with (wp e (iterate (wp e) Y k)). rewrite <- IH.
    cbn [iterate wp transform]. unfold characteristic. destruct (test g s); reflexivity.
Qed.

Theorem loop_as_sum_over_paths b xs g c X s :
  program_below b (PWhile g c) = true -> assigns_only xs c = true -> NoDup xs ->
  wp (PWhile g c) X s = vsup (fun k => path_sum xs (PIf g c PSkip) (on_exit g X) k s).
Proof.
  intros Hbelow Hassigns Hdistinct. unfold wp. rewrite while_kleene by discriminate. unfold esup.
  rewrite <- vsup_shift by apply (chain_ascending _ s), iterate_chain, characteristic_mono.
  apply vsup_ext. intro k. rewrite iterate_characteristic.
  apply (iterate_as_path_sum b); cbn [program_below assigns_only]; rewrite ?Bool.andb_true_r; assumption.
Qed.
