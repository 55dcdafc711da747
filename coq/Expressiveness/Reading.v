(** Reading a formula as a proposition: a lemma for each connective, and a
    tactic that applies them. A block binds its variables in increasing order,
    so a term keeps its value under the binders that follow. *)

From Coq Require Import Znat QArith Lqa Lia Classical.
From Wpcert Require Import Spec Theory.Value Syntax.Formula Syntax.Variables.
From Wpcert Require Import Expressiveness.Agreement.
Local Open Scope Q_scope.

Definition natural (k : nat) : Scalar := scalar (of_nat k).

Lemma natural_value k : natural k == of_nat k.
Proof. apply scalar_of_nat. Qed.

Lemma natural_unique (r : Scalar) k : r == of_nat k -> r = natural k.
Proof. intro Hvalue. apply scalar_ext. rewrite natural_value. exact Hvalue. Qed.

(** * Terms *)

(** [a] has the value [q] in [s], whatever the variables from [n] on are. *)
Definition denotes (n : N) (s : State) (a : Term) (q : Q) : Prop :=
  forall t, agree n s t -> eval a t == q.

Lemma denotes_eval n s a q : denotes n s a q -> eval a s == q.
Proof. intro Hdenotes. apply Hdenotes, agree_refl. Qed.

Lemma denotes_nonneg n s a q : denotes n s a q -> 0 <= q.
Proof. intros <-%denotes_eval. apply eval_nonneg. Qed.

Lemma denotes_bounded n s a : (term_bound a <= n)%N -> denotes n s a (eval a s).
Proof. intros Hbound t Hagree. rewrite (eval_agree n a s t) by assumption. reflexivity. Qed.

Lemma denotes_equal n s a q r : denotes n s a q -> q == r -> denotes n s a r.
Proof. intros Hdenotes Hequal t Hagree. rewrite <- Hequal. auto. Qed.

Lemma denotes_agree m n s t a q : agree m s t -> denotes m s a q -> (m <= n)%N -> denotes n t a q.
Proof. intros Hagree Hdenotes Hle u Hu. eauto using agree_trans, agree_weaken. Qed.

Lemma denotes_weaken m n s a q : denotes m s a q -> (m <= n)%N -> denotes n s a q.
Proof. apply denotes_agree, agree_refl. Qed.

Lemma denotes_fresh n s x r a q : denotes x s a q -> (x <= n)%N -> denotes n (update s x r) a q.
Proof. apply denotes_agree, agree_fresh; [apply agree_refl | apply N.le_refl]. Qed.

Lemma denotes_var n s x : (x < n)%N -> denotes n s (TVar x) (s x).
Proof. intro Hx. apply (denotes_bounded n s (TVar x)). cbn [term_bound]. lia. Qed.

Lemma denotes_bound n s x r : (x < n)%N -> denotes n (update s x r) (TVar x) r.
Proof. intro Hx. rewrite <- (update_same s x r) at 2. apply denotes_var, Hx. Qed.

Lemma denotes_bound_nat n s x k :
  (x < n)%N -> denotes n (update s x (natural k)) (TVar x) (of_nat k).
Proof. intro Hx. eapply denotes_equal; [apply denotes_bound, Hx | apply natural_value]. Qed.

Lemma denotes_nat n s k : denotes n s (TNat k) (of_nat k).
Proof. intros t _. cbn [TNat eval]. unfold fraction. rewrite nat_N_Z. reflexivity. Qed.

Lemma denotes_add n s a b q r : denotes n s a q -> denotes n s b r -> denotes n s (TAdd a b) (q + r).
Proof. intros Ha Hb t Hagree. cbn [eval]. rewrite (Ha t Hagree), (Hb t Hagree). reflexivity. Qed.

Lemma denotes_mul n s a b q r : denotes n s a q -> denotes n s b r -> denotes n s (TMul a b) (q * r).
Proof. intros Ha Hb t Hagree. cbn [eval]. rewrite (Ha t Hagree), (Hb t Hagree). reflexivity. Qed.

Lemma denotes_plus_one n s a q : denotes n s a q -> denotes n s (TSucc a) (q + 1).
Proof. intro Ha. apply denotes_add; [exact Ha | apply (denotes_nat n s 1)]. Qed.

Lemma denotes_succ n s a k : denotes n s a (of_nat k) -> denotes n s (TSucc a) (of_nat (S k)).
Proof. intros Ha%denotes_plus_one. apply (denotes_equal _ _ _ _ _ Ha). symmetry. apply of_nat_succ. Qed.

Lemma eval_under_binder s x r a q : denotes (x + 1) (update s x r) a q -> eval a (update s x r) == q.
Proof. apply denotes_eval. Qed.

Lemma eval_in_extension n s t a q : agree n s t -> denotes (n + 1) t a q -> eval a t == q.
Proof. intros _. apply denotes_eval. Qed.

(** Proves an inequality between variables, often by shape alone. *)
Ltac variable_order := first [assumption | apply N.le_refl | apply N.lt_add_pos_r; reflexivity | lia].

Ltac denotation :=
  lazymatch goal with
  | |- denotes _ _ TZero _ => apply (denotes_nat _ _ 0)
  | |- denotes _ _ TOne _ => apply (denotes_nat _ _ 1)
  | |- denotes _ _ (TNat _) _ => apply denotes_nat
  | |- denotes _ _ (TSucc _) (of_nat _) => apply denotes_succ; denotation
  | |- denotes _ _ (TSucc _) _ => apply denotes_plus_one; denotation
  | |- denotes _ _ (TAdd _ _) _ => apply denotes_add; denotation
  | |- denotes _ _ (TMul _ _) _ => apply denotes_mul; denotation
  | |- denotes _ (update _ ?x (natural _)) (TVar ?x) _ => apply denotes_bound_nat; variable_order
  | |- denotes _ (update _ ?x _) (TVar ?x) _ => apply denotes_bound; variable_order
  | |- denotes _ (update _ _ _) _ _ => apply denotes_fresh; [denotation | variable_order]
  | H : denotes _ ?s ?a _ |- denotes _ ?s ?a _ => apply (denotes_weaken _ _ _ _ _ H); variable_order
  | |- denotes _ ?s (TVar ?x) (rational (?s ?x)) => apply denotes_var; variable_order
  | H : agree _ _ ?t |- denotes _ ?t _ _ =>
      apply (denotes_agree _ _ _ _ _ _ H); [denotation | variable_order]
  end.

(** Proves [eval a s == q]. *)
Ltac evaluation :=
  lazymatch goal with
  | |- eval _ (update _ _ _) == _ => apply eval_under_binder; denotation
  | H : agree _ _ ?t |- eval _ ?t == _ => apply (eval_in_extension _ _ _ _ _ H); denotation
  end.

(** * Connectives *)

Section Connectives.
  Variable s : State.

  Lemma holds_lt a b q r : eval a s == q -> eval b s == r -> (holds (FLt a b) s <-> q < r).
  Proof. intros <- <-. apply test_lt. Qed.

  Lemma holds_le a b q r : eval a s == q -> eval b s == r -> (holds (FLe a b) s <-> q <= r).
  Proof. intros <- <-. apply test_le. Qed.

  Lemma holds_eq a b q r : eval a s == q -> eval b s == r -> (holds (FEq a b) s <-> q == r).
  Proof. intros <- <-. apply test_eq. Qed.

  Lemma holds_lt_nat a b j k :
    eval a s == of_nat j -> eval b s == of_nat k -> (holds (FLt a b) s <-> (j < k)%nat).
  Proof. rewrite <- of_nat_lt. apply holds_lt. Qed.

  Lemma holds_le_nat a b j k :
    eval a s == of_nat j -> eval b s == of_nat k -> (holds (FLe a b) s <-> (j <= k)%nat).
  Proof. rewrite <- of_nat_le. apply holds_le. Qed.

  Lemma holds_not p P : (holds p s <-> P) -> (holds (FNot p) s <-> ~ P).
  Proof. cbn [holds]. tauto. Qed.

  Lemma holds_and p q P Q : (holds p s <-> P) -> (holds q s <-> Q) -> (holds (FAnd p q) s <-> P /\ Q).
  Proof. cbn [holds]. tauto. Qed.

  Lemma holds_or p q P Q : (holds p s <-> P) -> (holds q s <-> Q) -> (holds (FOr p q) s <-> P \/ Q).
  Proof. cbn [FOr holds]. tauto. Qed.

  Lemma holds_implies p q (P Q : Prop) :
    (holds p s <-> P) -> (holds q s <-> Q) -> (holds (FImplies p q) s <-> (P -> Q)).
  Proof. cbn [FImplies holds]. tauto. Qed.

  Lemma holds_exists x p (P : Scalar -> Prop) :
    (forall r, holds p (update s x r) <-> P r) -> (holds (FExists x p) s <-> exists r, P r).
  Proof. apply exists_iff. Qed.

  Lemma holds_forall x p (P : Scalar -> Prop) :
    (forall r, holds p (update s x r) <-> P r) -> (holds (FForall x p) s <-> forall r, P r).
  Proof. apply forall_iff. Qed.

  (** A witness that a condition determines. *)
  Lemma holds_pick x p q (r : Scalar) : (forall t, holds p (update s x t) <-> t == r) ->
    (holds (FExists x (FAnd p q)) s <-> holds q (update s x r)).
  Proof.
    intro Hp. cbn [holds]. split.
    - intros (t & ->%Hp%scalar_ext & Hq). exact Hq.
    - intro Hq. exists r. split; [apply Hp; reflexivity | exact Hq].
  Qed.

  Lemma holds_let x a p : in_term x a = false ->
    (holds (FLet x a p) s <-> holds p (update s x (scalar (eval a s)))).
  Proof.
    intro Hfresh. apply holds_pick. intro t. cbn [FEq holds]. rewrite test_eq, scalar_eval.
    cbn [eval]. rewrite update_same, (eval_coincide a _ s); [reflexivity |].
    intros y Hy. apply update_other. congruence.
  Qed.

  Lemma holds_let_var (x y : N) p : x <> y ->
    (holds (FLet x (TVar y) p) s <-> holds p (update s x (s y))).
  Proof. intro Hdistinct. rewrite <- (scalar_rational (s y)). apply holds_let, N.eqb_neq, Hdistinct. Qed.
End Connectives.

(** One step towards [holds p s <-> P], where [P] has the shape of [p]. *)
Ltac read_connective :=
  lazymatch goal with
  | |- holds (FLt _ _) _ <-> (_ < _)%nat => apply holds_lt_nat; evaluation
  | |- holds (FLe _ _) _ <-> (_ <= _)%nat => apply holds_le_nat; evaluation
  | |- holds (FLt _ _) _ <-> _ => apply holds_lt; evaluation
  | |- holds (FEq _ _) _ <-> _ => apply holds_eq; evaluation
  | |- holds (FNot _) _ <-> _ => apply holds_not
  | |- holds (FAnd _ _) _ <-> _ => apply holds_and
  | |- holds (FOr _ _) _ <-> _ => apply holds_or
  | |- holds (FImplies _ _) _ <-> _ => apply holds_implies
  | |- holds (FExists _ _) _ <-> _ => apply holds_exists; intro
  | |- holds (FForall _ _) _ <-> _ => apply holds_forall; intro
  end.
