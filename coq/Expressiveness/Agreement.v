(** The meaning of a piece of syntax depends only on the variables that it mentions. *)

From Coq Require Import QArith List Lia Bool.
From Wpcert Require Import Spec Theory.Transformer Syntax.Formula Syntax.Variables.
Local Open Scope N_scope.

(** * Free variables *)

Definition coincide (free : Var -> bool) (s t : State) : Prop :=
  forall x, free x = true -> s x = t x.

Lemma coincide_or (left right : Var -> bool) s t :
  coincide (fun x => left x || right x) s t -> coincide left s t /\ coincide right s t.
Proof. intro Hsame. split; intros x Hfree; apply Hsame; rewrite Hfree; auto using orb_true_r. Qed.

Lemma coincide_update (free : Var -> bool) s t y r :
  coincide (fun x => negb (x =? y) && free x) s t -> coincide free (update s y r) (update t y r).
Proof.
  intros Hsame x Hfree. specialize (Hsame x). cbv beta in Hsame. unfold update.
  destruct (x =? y); auto.
Qed.

Lemma eval_coincide a s t : coincide (fun x => in_term x a) s t -> eval a s = eval a t.
Proof.
  induction a as [| x | a IHa b IHb | a IHa b IHb | a IHa b IHb]; cbn [eval in_term]; intro Hsame.
  1: reflexivity.
  1: rewrite (Hsame x (N.eqb_refl x)); reflexivity.
  all: apply coincide_or in Hsame; rewrite IHa, IHb; tauto.
Qed.

Lemma test_coincide g s t : coincide (fun x => in_guard x g) s t -> test g s = test g t.
Proof.
  induction g as [a b | g IHg h IHh | g IHg]; cbn [test in_guard]; intro Hsame.
  - apply coincide_or in Hsame. rewrite (eval_coincide a s t), (eval_coincide b s t); tauto.
  - apply coincide_or in Hsame. rewrite IHg, IHh; tauto.
  - rewrite IHg; auto.
Qed.

Lemma exists_iff {A} (P Q : A -> Prop) : (forall x, P x <-> Q x) -> (ex P <-> ex Q).
Proof. firstorder. Qed.

Lemma forall_iff {A} (P Q : A -> Prop) :
  (forall x, P x <-> Q x) -> ((forall x, P x) <-> (forall x, Q x)).
Proof. firstorder. Qed.

Lemma holds_coincide p : forall s t,
  coincide (fun x => free_in_formula x p) s t -> (holds p s <-> holds p t).
Proof.
  induction p as [g | p IHp q IHq | p IHp | y p IHp | y p IHp];
    cbn [holds free_in_formula]; intros s t Hsame.
  - rewrite (test_coincide g s t Hsame). reflexivity.
  - apply coincide_or in Hsame. rewrite (IHp s t), (IHq s t); tauto.
  - rewrite (IHp s t Hsame). reflexivity.
  - apply exists_iff. intro r. apply IHp, coincide_update, Hsame.
  - apply forall_iff. intro r. apply IHp, coincide_update, Hsame.
Qed.

Lemma sem_coincide f : forall s t, coincide (fun x => free_in_exp x f) s t -> sem f s = sem f t.
Proof.
  induction f as [a | g f IHf | f IHf h IHh | a f IHf | y f IHf | y f IHf];
    cbn [sem free_in_exp]; intros s t Hsame.
  - rewrite (eval_coincide a s t Hsame). reflexivity.
  - apply coincide_or in Hsame. rewrite (test_coincide g s t), (IHf s t); tauto.
  - apply coincide_or in Hsame. rewrite (IHf s t), (IHh s t); tauto.
  - apply coincide_or in Hsame. rewrite (eval_coincide a s t), (IHf s t); tauto.
  - apply vsup_ext. intro r. apply IHf, coincide_update, Hsame.
  - apply vinf_ext. intro r. apply IHf, coincide_update, Hsame.
Qed.

(** * Bounds *)

Lemma in_term_bound x a : in_term x a = true -> x < term_bound a.
Proof. induction a; cbn [in_term term_bound]; rewrite ?orb_true_iff, ?N.eqb_eq; intuition lia. Qed.

Lemma in_guard_bound x g : in_guard x g = true -> x < guard_bound g.
Proof.
  induction g as [a b | |]; cbn [in_guard guard_bound]; rewrite ?orb_true_iff; [| intuition lia ..].
  intros [Hin%in_term_bound | Hin%in_term_bound]; lia.
Qed.

Lemma free_in_formula_bound x p : free_in_formula x p = true -> x < formula_bound p.
Proof.
  induction p; cbn [free_in_formula formula_bound]; rewrite ?orb_true_iff, ?andb_true_iff;
    [apply in_guard_bound | intuition lia ..].
Qed.

Lemma free_in_exp_bound x f : free_in_exp x f = true -> x < exp_bound f.
Proof.
  induction f as [a | g | | a | |]; cbn [free_in_exp exp_bound];
    rewrite ?orb_true_iff, ?andb_true_iff; intuition (auto using in_term_bound; try lia).
  - enough (x < guard_bound g) by lia. auto using in_guard_bound.
  - enough (x < term_bound a) by lia. auto using in_term_bound.
Qed.

Definition agree (n : N) (s t : State) : Prop := forall x : N, x < n -> s x = t x.

(** [X] depends only on the variables below [n]. *)
Definition is_local (n : N) (X : Expectation) : Prop := forall s t, agree n s t -> X s = X t.

Lemma agree_refl n s : agree n s s.
Proof. intros x _. reflexivity. Qed.

Lemma agree_sym n s t : agree n s t -> agree n t s.
Proof. intros Hagree x Hx. symmetry. auto. Qed.

Lemma agree_trans n s t u : agree n s t -> agree n t u -> agree n s u.
Proof. intros Hfirst Hsecond x Hx. rewrite Hfirst; auto. Qed.

Lemma agree_weaken m n s t : agree n s t -> m <= n -> agree m s t.
Proof. intros Hagree Hle x Hx. apply Hagree. lia. Qed.

Lemma agree_update n s t x r : agree n s t -> agree n (update s x r) (update t x r).
Proof. intros Hagree y Hy. unfold update. destruct (y =? x); auto. Qed.

Lemma agree_fresh n s t x r : agree n s t -> n <= x -> agree n s (update t x r).
Proof. intros Hagree Hx y Hy. rewrite update_other by lia. auto. Qed.

Lemma local_weaken m n X : is_local m X -> m <= n -> is_local n X.
Proof. intros Hlocal Hle s t Hagree. eapply Hlocal, agree_weaken; eassumption. Qed.

Lemma eval_agree n a s t : agree n s t -> term_bound a <= n -> eval a s = eval a t.
Proof. intros Hagree Hbound. apply eval_coincide. intros x Hx%in_term_bound. apply Hagree. lia. Qed.

Lemma test_agree n g s t : agree n s t -> guard_bound g <= n -> test g s = test g t.
Proof. intros Hagree Hbound. apply test_coincide. intros x Hx%in_guard_bound. apply Hagree. lia. Qed.

Lemma holds_agree n p s t : agree n s t -> formula_bound p <= n -> (holds p s <-> holds p t).
Proof.
  intros Hagree Hbound. apply holds_coincide. intros x Hx%free_in_formula_bound. apply Hagree. lia.
Qed.

Lemma sem_local n f : exp_bound f <= n -> is_local n (sem f).
Proof.
  intros Hbound s t Hagree. apply sem_coincide. intros x Hx%free_in_exp_bound. apply Hagree. lia.
Qed.

Lemma asserts_agree n p : assertion_bound p <= n ->
  forall s t, agree n s t -> (asserts p s <-> asserts p t).
Proof.
  induction p as [g | a | p IHp q IHq | p IHp | x p IHp | x p IHp];
    cbn [asserts assertion_bound]; rewrite ?N.max_lub_iff; intros Hbound s t Hagree.
  - rewrite (test_agree n g s t) by assumption. reflexivity.
  - rewrite (eval_agree n a s t) by assumption. reflexivity.
  - rewrite (IHp (proj1 Hbound) s t), (IHq (proj2 Hbound) s t) by assumption. reflexivity.
  - rewrite (IHp Hbound s t Hagree). reflexivity.
  - apply exists_iff. intro r. apply IHp, agree_update; tauto.
  - apply forall_iff. intro r. apply IHp, agree_update; tauto.
Qed.

Lemma indicator_iff (P Q : Prop) : (P <-> Q) -> indicator P = indicator Q.
Proof. intro Hiff. apply value_ext. intros q _. rewrite !below_indicator. tauto. Qed.

Lemma meaning_local n f : quantity_bound f <= n -> is_local n (meaning f).
Proof.
  induction f as [a | p | | a | f IHf h IHh | f IHf h IHh | f IHf h IHh | x f IHf | x f IHf
    | i last f IHf | i last f IHf];
    cbn [quantity_bound]; rewrite ?N.max_lub_iff; intros Hbound s t Hagree; cbn [meaning].
  1, 4: rewrite (eval_agree n a s t) by assumption; reflexivity.
  1: apply indicator_iff, (asserts_agree n); assumption.
  1: reflexivity.
  1-3: f_equal; [apply IHf | apply IHh]; tauto.
  1: apply vsup_ext; intro r; apply IHf, agree_update; tauto.
  1: apply vinf_ext; intro r; apply IHf, agree_update; tauto.
  all: rewrite (eval_agree n last s t) by tauto; apply vsup_ext; intro k.
  - apply vsum_ext. intros j _. apply IHf, agree_update; tauto.
  - apply vproduct_ext. intros j _. apply IHf, agree_update; tauto.
Qed.

(** * Programs *)

Lemma existsb_member x xs : existsb (N.eqb x) xs = true <-> In x xs.
Proof.
  rewrite existsb_exists. split.
  - intros (y & Hin & ->%N.eqb_eq). exact Hin.
  - intro Hin. exists x. auto using N.eqb_refl.
Qed.

(** A program cannot tell apart two states that agree on its variables. *)
Lemma wp_related (R : State -> State -> Prop) n xs :
  (forall s t, R s t -> agree n s t) ->
  (forall s t x r, In x xs -> R s t -> R (update s x r) (update t x r)) ->
  forall c, program_below n c = true -> assigns_only xs c = true ->
  forall X Y, (forall s t, R s t -> X s = Y t) -> forall s t, R s t -> wp c X s = wp c Y t.
Proof.
  intros Hagree Hupdate. unfold wp.
  induction c as [| x a | a | c IHc e IHe | p d c IHc e IHe | g c IHc e IHe | g c IHc];
    cbn [program_below assigns_only]; rewrite ?andb_true_iff, ?N.leb_le, ?existsb_member;
    intros Hbelow Hassigns X Y Hpost s t Hrelated.
  - apply Hpost, Hrelated.
  - cbn [transform]. rewrite (eval_agree n a s t) by intuition. auto.
  - apply Hpost, Hrelated.
  - cbn [transform]. apply IHc; [tauto | tauto | apply IHe |]; tauto.
  - cbn [transform]. rewrite (IHc (proj1 Hbelow) (proj1 Hassigns) X Y Hpost s t Hrelated).
    rewrite (IHe (proj2 Hbelow) (proj2 Hassigns) X Y Hpost s t Hrelated). reflexivity.
  - cbn [transform]. rewrite (test_agree n g s t) by intuition.
    destruct (test g t); [apply IHc | apply IHe]; tauto.
  - rewrite !while_kleene by discriminate. apply vsup_ext. intro k. revert s t Hrelated.
    induction k as [| k IHk]; intros s t Hrelated; [reflexivity |].
    cbn [iterate]. unfold characteristic at 1 3. rewrite (test_agree n g s t) by intuition.
    destruct (test g t); [apply IHc; tauto | auto].
Qed.

Fixpoint insert_variable (x : Var) (xs : list Var) : list Var :=
  match xs with
  | nil => x :: nil
  | y :: rest => if x <? y then x :: xs else if x =? y then xs else y :: insert_variable x rest
  end.

Fixpoint add_assigned (c : Program) (xs : list Var) : list Var :=
  match c with
  | PSkip | PTick _ => xs
  | PAssign x _ => insert_variable x xs
  | PSeq c e | PChoice _ _ c e | PIf _ c e => add_assigned c (add_assigned e xs)
  | PWhile _ c => add_assigned c xs
  end.

(** The variables that [c] assigns, in increasing order. *)
Definition assigned (c : Program) : list Var := add_assigned c nil.

Lemma in_insert_variable x y xs : In y (insert_variable x xs) <-> x = y \/ In y xs.
Proof.
  induction xs as [| z xs IH]; cbn [insert_variable]; [reflexivity |].
  destruct (x <? z); [reflexivity |]. destruct (N.eqb_spec x z) as [-> | _]; cbn [In]; tauto.
Qed.

Lemma add_assigned_covers c : forall xs ys,
  incl (add_assigned c xs) ys -> assigns_only ys c = true /\ incl xs ys.
Proof.
  induction c as [| x a | a | c IHc e IHe | p d c IHc e IHe | g c IHc e IHe | g c IHc];
    cbn [add_assigned assigns_only]; intros xs ys Hincl; auto.
  1: split; [apply existsb_member | intros y Hy]; apply Hincl, in_insert_variable; auto.
  all: apply IHc in Hincl as [-> Hincl]; apply IHe, Hincl.
Qed.

Lemma assigns_only_assigned c : assigns_only (assigned c) c = true.
Proof. apply (add_assigned_covers c nil), incl_refl. Qed.

Lemma wp_local m n c X : program_below m c = true -> m <= n -> is_local n X -> is_local n (wp c X).
Proof.
  intros Hbelow Hle Hlocal. refine (wp_related (agree n) m (assigned c) _ _ c Hbelow _ X X Hlocal).
  - eauto using agree_weaken.
  - auto using agree_update.
  - apply assigns_only_assigned.
Qed.

Lemma sorted_within_spec high xs : forall low, sorted_within low xs high = true ->
  low <= high /\ NoDup xs /\ forall x, In x xs -> low <= x < high.
Proof.
  induction xs as [| y xs IH]; cbn [sorted_within]; intro low; rewrite ?andb_true_iff, N.leb_le.
  - intro Hle. repeat split; (easy || constructor).
  - intros [Hlow (Hhigh & Hdistinct & Hrange)%IH]. split; [lia | split].
    + constructor; [intros Hin%Hrange; lia | exact Hdistinct].
    + intros x [<- | Hin%Hrange]; lia.
Qed.

Lemma sorted_insert_variable high x xs : forall low, low <= x < high ->
  sorted_within low xs high = true -> sorted_within low (insert_variable x xs) high = true.
Proof.
  induction xs as [| y xs IH]; cbn [insert_variable]; intros low Hx.
  - cbn [sorted_within]. rewrite andb_true_iff, !N.leb_le. lia.
  - destruct (N.ltb_spec x y); [| destruct (N.eqb_spec x y); [easy |]];
      cbn [sorted_within]; rewrite !andb_true_iff, !N.leb_le; intros [Hlow Hrest].
    + repeat split; (lia || assumption).
    + split; [| apply IH]; (lia || assumption).
Qed.

Lemma sorted_assigned n c : program_below n c = true -> sorted_within 0 (assigned c) n = true.
Proof.
  unfold assigned. assert (sorted_within 0 nil n = true) as Hsorted by apply N.leb_le, N.le_0_l.
  revert Hsorted. generalize (@nil Var).
  induction c; cbn [program_below add_assigned]; intros xs Hsorted;
    rewrite ?andb_true_iff, ?N.ltb_lt; intro Hbelow; try solve [intuition].
  apply sorted_insert_variable; [lia | exact Hsorted].
Qed.
