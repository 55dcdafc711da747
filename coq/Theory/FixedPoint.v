(** Least and greatest fixed points on expectations: Knaster and Tarski's
    theorem, Park's rules and Kleene's iteration. *)

From Coq Require Import QArith Morphisms FunctionalExtensionality.
From Wpcert Require Import Spec Theory.Value.

(** * Expectations *)

Definition econst (v : Value) : Expectation := fun _ => v.
Definition ezero : Expectation := fun _ => finite 0.
Definition eone : Expectation := fun _ => finite 1.
Definition eadd (X Y : Expectation) : Expectation := fun s => vadd (X s) (Y s).
Definition escale (v : Value) (X : Expectation) : Expectation := fun s => vmul v (X s).
Definition emin (X Y : Expectation) : Expectation := fun s => vmin (X s) (Y s).
Definition esup {I} (X : I -> Expectation) : Expectation := fun s => vsup (fun i => X i s).

Lemma ele_refl X : ele X X.
Proof. intro s. reflexivity. Qed.

Lemma ele_of_eq X Y : X = Y -> ele X Y.
Proof. intros ->. apply ele_refl. Qed.

Lemma ele_trans X Y Z : ele X Y -> ele Y Z -> ele X Z.
Proof. intros HXY HYZ s. exact (vle_trans _ _ _ (HXY s) (HYZ s)). Qed.

#[export] Instance ele_preorder : PreOrder ele.
Proof. split; [exact ele_refl | exact ele_trans]. Qed.

Lemma expectation_ext (X Y : Expectation) : (forall s, X s = Y s) -> X = Y.
Proof. apply functional_extensionality. Qed.

Lemma ele_antisym X Y : ele X Y -> ele Y X -> X = Y.
Proof. auto using expectation_ext, vle_antisym. Qed.

Lemma ezero_ele X : ele ezero X.
Proof. intro s. apply zero_vle. Qed.

Lemma esup_upper {I} (X : I -> Expectation) i : ele (X i) (esup X).
Proof. intro s. apply (vsup_upper (fun i => X i s)). Qed.

Lemma esup_least {I} (X : I -> Expectation) Y : (forall i, ele (X i) Y) -> ele (esup X) Y.
Proof. intros Hle s. apply vsup_least. intro i. apply Hle. Qed.

Definition monotone (F : Expectation -> Expectation) : Prop :=
  forall X Y, ele X Y -> ele (F X) (F Y).

Definition chain (X : nat -> Expectation) : Prop := forall n, ele (X n) (X (S n)).

Definition continuous (F : Expectation -> Expectation) : Prop :=
  forall X, chain X -> F (esup X) = esup (fun n => F (X n)).

Lemma chain_map F X : monotone F -> chain X -> chain (fun n => F (X n)).
Proof. intros HF HX n. apply HF, HX. Qed.

Lemma chain_ascending X s : chain X -> ascending (fun n => X n s).
Proof. intros HX n. apply HX. Qed.

(** * Least fixed points *)

Lemma lfp_least F X : ele (F X) X -> ele (lfp F) X.
Proof. intros HX s. unfold lfp. unshelve eapply vinf_vle; [exists X; exact HX | reflexivity]. Qed.

Lemma lfp_greatest_lower F Y : (forall X, ele (F X) X -> ele Y X) -> ele Y (lfp F).
Proof. intros Hle s. apply vinf_greatest. intros [X HX]. apply Hle, HX. Qed.

Lemma lfp_fixed F : monotone F -> F (lfp F) = lfp F.
Proof.
  intro HF. assert (Hpre : ele (F (lfp F)) (lfp F)).
  { apply lfp_greatest_lower. intros X HX. rewrite <- HX. apply HF, lfp_least, HX. }
  apply ele_antisym; [exact Hpre | apply lfp_least, HF, Hpre].
Qed.

Lemma lfp_mono F G : (forall X, ele (F X) (G X)) -> ele (lfp F) (lfp G).
Proof. intro Hle. apply lfp_greatest_lower. intros X HX. apply lfp_least. rewrite Hle. exact HX. Qed.

(** * Greatest fixed points below 1 *)

Lemma gfp_greatest F X : ele X (F X) -> ele X eone -> ele X (gfp F).
Proof. intros HX Hone s. unfold gfp. unshelve eapply vle_vsup; [exists X; auto | reflexivity]. Qed.

Lemma gfp_least_upper F Y : (forall X, ele X (F X) -> ele X eone -> ele X Y) -> ele (gfp F) Y.
Proof. intros Hle s. apply vsup_least. intros (X & HX & Hone). apply Hle; assumption. Qed.

Lemma gfp_bounded F : ele (gfp F) eone.
Proof. apply gfp_least_upper. auto. Qed.

Lemma gfp_postfixed F : monotone F -> ele (gfp F) (F (gfp F)).
Proof.
  intro HF. apply gfp_least_upper. intros X HX Hone.
  apply (ele_trans _ _ _ HX), HF, gfp_greatest; assumption.
Qed.

Lemma gfp_fixed F : monotone F -> ele (F eone) eone -> F (gfp F) = gfp F.
Proof.
  intros HF Hone. apply ele_antisym; [| apply gfp_postfixed, HF]. apply gfp_greatest.
  - apply HF, gfp_postfixed, HF.
  - rewrite <- Hone. apply HF, gfp_bounded.
Qed.

Lemma gfp_mono F G : (forall X, ele (F X) (G X)) -> ele (gfp F) (gfp G).
Proof.
  intro Hle. apply gfp_least_upper. intros X HX Hone.
  apply gfp_greatest; [rewrite <- Hle |]; assumption.
Qed.

(** * Iteration *)

Fixpoint iterate (F : Expectation -> Expectation) (X : Expectation) (n : nat) : Expectation :=
  match n with O => X | S n => F (iterate F X n) end.

Lemma iterate_first F X n : iterate F X (S n) = iterate F (F X) n.
Proof. induction n as [| n IH]; simpl in *; congruence. Qed.

Lemma iterate_mono F X Y n : monotone F -> ele X Y -> ele (iterate F X n) (iterate F Y n).
Proof. intros HF Hle. induction n; simpl; auto. Qed.

Lemma iterate_chain F : monotone F -> chain (iterate F ezero).
Proof. intros HF n. rewrite iterate_first. apply iterate_mono, ezero_ele. exact HF. Qed.

Lemma iterate_ele_lfp F n : monotone F -> ele (iterate F ezero n) (lfp F).
Proof.
  intro HF. induction n as [| n IH]; [apply ezero_ele |]. rewrite <- (lfp_fixed F HF). apply HF, IH.
Qed.

Lemma gfp_ele_iterate F n : monotone F -> ele (gfp F) (iterate F eone n).
Proof.
  intro HF. induction n as [| n IH]; [apply gfp_bounded |].
  apply (ele_trans _ _ _ (gfp_postfixed F HF)), HF, IH.
Qed.

Theorem kleene F : monotone F -> continuous F -> lfp F = esup (iterate F ezero).
Proof.
  intros HF Hcont. apply ele_antisym; [| auto using esup_least, iterate_ele_lfp].
  apply lfp_least. rewrite Hcont by apply iterate_chain, HF.
  apply esup_least. intro n. apply (esup_upper (iterate F ezero) (S n)).
Qed.
