(** wp as a sum over final states, taken up to the variables that matter. *)

From Coq Require Import QArith List Bool Classical FunctionalExtensionality.
From Wpcert Require Import Spec Theory.Transformer Syntax.Variables Expressiveness.Agreement.
From Wpcert Require Import Expressiveness.StateCodes Expressiveness.Paths.
From Wpcert Require Import Paper.Series Paper.Forward Paper.Duality.

(** * States up to a list of variables *)

Definition depends_only (xs : list Var) (X : Expectation) : Prop := forall s t, same_on xs s t -> X s = X t.

(** The family [states] has exactly one member in each class of [same_on xs]. *)
Definition transversal {I} (xs : list Var) (states : I -> State) : Prop :=
  forall s, exists i, forall j, same_on xs s (states j) <-> j = i.

(** [s] with [xs] set as in [t]. *)
Definition copied (xs : list Var) (t s : State) : State :=
  fun x => if existsb (N.eqb x) xs then t x else s x.

Definition zero_state : State := fun _ => scalar 0.

Definition finite_support (s : State) : Prop := exists xs, forall x, ~ In x xs -> s x = scalar 0.

Lemma copied_inside xs t s x : In x xs -> copied xs t s x = t x.
Proof. intro Hin. unfold copied. apply existsb_member in Hin. rewrite Hin. reflexivity. Qed.

Lemma copied_outside xs t s x : ~ In x xs -> copied xs t s x = s x.
Proof.
  intro Hout. unfold copied. rewrite <- existsb_member, not_true_iff_false in Hout. rewrite Hout. reflexivity.
Qed.

Lemma copied_cons x xs t s : copied (x :: xs) t s = update (copied xs t s) x (t x).
Proof.
  extensionality y. unfold copied, update. simpl. destruct (N.eqb_spec y x) as [-> |]; reflexivity.
Qed.

Lemma copied_same_on xs t u s : same_on xs t u -> copied xs t s = copied xs u s.
Proof.
  intro Hsame. extensionality x. destruct (classic (In x xs)).
  - rewrite !copied_inside; auto.
  - rewrite !copied_outside; auto.
Qed.

Lemma copied_finite_support xs t : finite_support (copied xs t zero_state).
Proof. exists xs. apply copied_outside. Qed.

(** The states that are 0 outside [xs] will do. *)
Lemma transversal_exists xs :
  exists (I : Type) (states : I -> State), transversal xs states /\ forall i, finite_support (states i).
Proof.
  exists {t | copied xs t zero_state = t}, (@proj1_sig _ _). split.
  - intro s.
    assert (Hmember : copied xs (copied xs s zero_state) zero_state = copied xs s zero_state)
      by (apply copied_same_on; intro x; apply copied_inside).
    exists (exist (fun t => copied xs t zero_state = t) _ Hmember). intros [t Ht]. split.
    + intro Hsame. apply eq_sig_hprop; [intros; apply proof_irrelevance |].
      simpl. rewrite <- Ht. symmetry. apply copied_same_on, Hsame.
    + intros -> x Hin. symmetry. apply copied_inside, Hin.
  - intros [t Ht]. simpl. rewrite <- Ht. apply copied_finite_support.
Qed.

(** * The variables of a program *)

Fixpoint in_program (x : Var) (c : Program) : bool :=
  match c with
  | PSkip => false
  | PAssign y a => N.eqb x y || in_term x a
  | PTick a => in_term x a
  | PSeq c e | PChoice _ _ c e => in_program x c || in_program x e
  | PIf g c e => in_guard x g || (in_program x c || in_program x e)
  | PWhile g c => in_guard x g || in_program x c
  end.

(** Every variable that [occurs] is one of [xs]. *)
Definition among (xs : list Var) (occurs : Var -> bool) : Prop := forall x, occurs x = true -> In x xs.

Lemma among_or xs (left right : Var -> bool) :
  among xs (fun x => left x || right x) -> among xs left /\ among xs right.
Proof. intro Hboth. split; intros x Hx; apply Hboth; rewrite Hx; auto using orb_true_r. Qed.

(** wp respects a relation that fixes the program's variables and survives its assignments. *)
Lemma wp_respects (R : State -> State -> Prop) xs :
  (forall s t, R s t -> same_on xs s t) ->
  (forall s t x r, In x xs -> R s t -> R (update s x r) (update t x r)) ->
  forall c, among xs (fun x => in_program x c) ->
  forall X Y, (forall s t, R s t -> X s = Y t) -> forall s t, R s t -> wp c X s = wp c Y t.
Proof.
  intros Hsame Hupdate. unfold wp.
  assert (Htest : forall g s t, among xs (fun x => in_guard x g) -> R s t -> test g s = test g t).
  { intros g s t Hg Hst. apply test_coincide. intros x Hx. apply Hsame; auto. }
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    intros Hvars X Y Hpost s t Hst; cbn [in_program] in Hvars; try exact (Hpost s t Hst);
    apply among_or in Hvars; destruct Hvars as [Hleft Hright].
  - simpl. rewrite (eval_coincide a s t) by (intros y Hy; apply Hsame; auto).
    apply Hpost, Hupdate; [apply Hleft, N.eqb_refl | exact Hst].
  - simpl. auto.
  - simpl. rewrite (IHc Hleft X Y Hpost s t Hst), (IHe Hright X Y Hpost s t Hst). reflexivity.
  - apply among_or in Hright. destruct Hright as [Hc He].
    simpl. rewrite (Htest g s t Hleft Hst). destruct (test g t); auto.
  - rewrite !while_kleene by discriminate. apply vsup_ext. intro n. revert s t Hst.
    induction n as [| n IHn]; intros s t Hst; [reflexivity |].
    simpl. unfold characteristic at 1 3. rewrite (Htest g s t Hleft Hst). destruct (test g t); auto.
Qed.

Lemma same_on_update xs s t x r : same_on xs s t -> same_on xs (update s x r) (update t x r).
Proof. intros Hsame y Hy. unfold update. destruct (N.eqb y x); auto. Qed.

Lemma wp_depends_only xs c X :
  among xs (fun x => in_program x c) -> depends_only xs X -> depends_only xs (wp c X).
Proof. intros Hvars HX s t. apply (wp_respects (same_on xs) xs); auto using same_on_update. Qed.

Lemma sem_depends_only xs f : among xs (fun x => free_in_exp x f) -> depends_only xs (sem f).
Proof. intros Hvars s t Hsame. apply sem_coincide. intros x Hx. auto. Qed.

Lemma program_variables_finite c : exists xs, among xs (fun x => in_program x c).
Proof.
  assert (Hor : forall left right : Var -> bool, (exists xs, among xs left) -> (exists xs, among xs right) ->
    exists xs, among xs (fun x => left x || right x)).
  { intros left right [xs Hxs] [ys Hys]. exists (xs ++ ys). intros x Hx.
    apply in_or_app. apply orb_prop in Hx. destruct Hx; auto. }
  assert (Hnone : exists xs, among xs (fun _ => false)) by (exists nil; discriminate).
  assert (Hone : forall y, exists xs, among xs (fun x => N.eqb x y)).
  { intro y. exists (y :: nil). intros x Hx. left. symmetry. apply N.eqb_eq, Hx. }
  assert (Hterm : forall a, exists xs, among xs (fun x => in_term x a)) by (induction a; simpl; auto).
  assert (Hguard : forall g, exists xs, among xs (fun x => in_guard x g)) by (induction g; simpl; auto).
  induction c; simpl; auto.
Qed.

(** Only the states that differ from [s] in the program's variables matter. *)
Lemma wp_touches_only xs c X Y s : among xs (fun x => in_program x c) ->
  (forall t, (forall x, ~ In x xs -> t x = s x) -> X t = Y t) -> wp c X s = wp c Y s.
Proof.
  intros Hvars Hpost.
  apply (wp_respects (fun t u => t = u /\ forall x, ~ In x xs -> t x = s x) xs); auto.
  - intros t u [-> _] x _. reflexivity.
  - intros t u x r Hin [-> Hframe]. split; [reflexivity |]. intros y Hy. rewrite update_other by congruence. auto.
  - intros t u [-> Hframe]. auto.
Qed.

(** A run that starts in one of the paper's states ends in one. *)
Theorem wp_finite_support c X Y s :
  finite_support s -> (forall t, finite_support t -> X t = Y t) -> wp c X s = wp c Y s.
Proof.
  intros [ys Hs] Hpost. destruct (program_variables_finite c) as [xs Hvars].
  apply (wp_touches_only xs); [exact Hvars |]. intros t Hframe. apply Hpost.
  exists (xs ++ ys). intros x Hout. rewrite in_app_iff in Hout. rewrite Hframe; auto.
Qed.

(** * The sum over final states *)

Lemma sum_over_classes {I} xs (states : I -> State) X s : transversal xs states -> depends_only xs X ->
  vtotal (fun i => vmul (state_indicator xs (states i) s) (X (states i))) = X s.
Proof.
  intros Hstates HX. destruct (Hstates s) as [i Hi]. unfold state_indicator. rewrite (vtotal_single _ i).
  - rewrite indicator_true, <- (HX s) by (apply Hi; reflexivity). ring.
  - intros j Hother. rewrite indicator_false by (rewrite Hi; exact Hother). ring.
Qed.

Theorem wp_as_state_sum {I} xs (states : I -> State) c X s : transversal xs states -> depends_only xs X ->
  wp c X s = vtotal (fun i => vmul (wp c (state_indicator xs (states i)) s) (X (states i))).
Proof.
  intros Hstates HX.
  transitivity (wp c (fun t => vtotal (fun i => escale (X (states i)) (state_indicator xs (states i)) t)) s).
  - f_equal. extensionality t. rewrite <- (sum_over_classes xs states X t Hstates HX).
    apply vtotal_ext. intro i. apply vmul_comm.
  - rewrite wp_vtotal. apply vtotal_ext. intro i. rewrite wp_scale. apply vmul_comm.
Qed.

(** * The same on the paper's own terms: finite support, and relevant variables *)

Definition relevant (X : Expectation) (x : Var) : Prop :=
  exists s r r', finite_support s /\ X (update s x r) <> X (update s x r').

Lemma relevant_is_free f x : relevant (sem f) x -> free_in_exp x f = true.
Proof.
  intros (s & r & r' & _ & Hdiffer). apply NNPP. intro Hbound. apply Hdiffer, sem_coincide.
  intros y Hy. rewrite !update_other by congruence. reflexivity.
Qed.

Lemma irrelevant_variables xs X s : (forall x, relevant X x -> In x xs) -> finite_support s ->
  X s = X (copied xs s zero_state).
Proof.
  intros Hrelevant [ys Hs].
  assert (Hsteps : forall zs, X (copied (zs ++ xs) s zero_state) = X (copied xs s zero_state)).
  { induction zs as [| z zs IH]; [reflexivity |]. simpl. rewrite copied_cons, <- IH.
    set (t := copied (zs ++ xs) s zero_state). rewrite <- (update_self t z) at 2.
    apply NNPP. intro Hdiffer. apply Hdiffer. unfold t at 3. rewrite copied_inside; [reflexivity |].
    apply in_or_app. right. apply Hrelevant. exists t, (s z), (t z).
    split; [apply copied_finite_support | exact Hdiffer]. }
  rewrite <- (Hsteps ys). f_equal. extensionality x. destruct (classic (In x (ys ++ xs))) as [Hin | Hout].
  - symmetry. apply copied_inside, Hin.
  - rewrite copied_outside by exact Hout. apply Hs. auto with datatypes.
Qed.

Theorem wp_as_state_sum_relevant {I} xs (states : I -> State) c X s :
  transversal xs states -> (forall i, finite_support (states i)) -> finite_support s ->
  (forall x, relevant X x -> In x xs) ->
  wp c X s = vtotal (fun i => vmul (wp c (state_indicator xs (states i)) s) (X (states i))).
Proof.
  intros Hstates Hfinite Hs Hrelevant.
  rewrite (wp_finite_support c X _ s Hs (fun t => irrelevant_variables xs X t Hrelevant)).
  rewrite (wp_as_state_sum xs states _ _ _ Hstates).
  - apply vtotal_ext. intro i. rewrite <- irrelevant_variables; auto.
  - intros t u Hsame. f_equal. apply copied_same_on, Hsame.
Qed.
