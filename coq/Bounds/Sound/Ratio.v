(** The checker's arithmetic agrees with that of [Q]. *)

From Coq Require Import QArith Lia.
From Wpcert Require Import Bounds.Ratio.
Local Open Scope Q_scope.

Lemma qtidy_correct q : qtidy q == q.
Proof. unfold qtidy. destruct (Qden q); try apply Qred_correct. reflexivity. Qed.

Lemma qadd_correct p q : qadd p q == p + q.
Proof.
  destruct p as [[] []], q as [[] []]; try apply Qred_correct;
    unfold qadd, Qeq, Qplus; cbn [Qnum Qden]; rewrite Pos2Z.inj_mul; ring.
Qed.

Lemma qmul_correct p q : qmul p q == p * q.
Proof.
  assert (Hzero : forall d, 0 == p * (0 # d)) by (intro d; unfold Qeq; simpl; ring).
  pose proof (qtidy_correct (p * q)) as Htidy.
  pose proof (Qeq_sym _ _ (Qmult_1_l q)) as Hleft. pose proof (Qeq_sym _ _ (Qmult_1_r p)) as Hright.
  unfold qmul. generalize dependent (qtidy (p * q)). intros r Hr.
  destruct q as [[| [] |] e]; [| .. | destruct e |]; destruct p as [[| [] |] []];
    (assumption || apply Hzero).
Qed.

Lemma qzero_correct q : qzero q = true <-> q == 0.
Proof. destruct q as [[] d]; easy. Qed.

Definition is_integer (q : Q) : Prop := exists z, q == inject_Z z.

Lemma qinteger_sound q : qinteger q = true -> is_integer q.
Proof. destruct q as [z []]; try discriminate. exists z. reflexivity. Qed.
