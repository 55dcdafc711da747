(** A program that assigns only natural numbers to some variables keeps them
    natural, so its preexpectations there depend on such states alone. *)

From Coq Require Import QArith List Bool ClassicalEpsilon.
From Wpcert Require Import Spec Theory.Transformer Obligations.Arithmetic.

Definition naturals_hold (ns : list Var) (s : State) : Prop := forall x, In x ns -> is_natural (s x).

Definition is_listed (x : Var) (ns : list Var) : bool := existsb (N.eqb x) ns.

Lemma is_listed_spec x ns : is_listed x ns = true <-> In x ns.
Proof.
  unfold is_listed. rewrite existsb_exists. split.
  - now intros (y & Hin & ->%N.eqb_eq).
  - exists x. now rewrite N.eqb_refl.
Qed.

Fixpoint is_whole (ns : list Var) (a : Term) : bool :=
  match a with
  | TNum _ d => Pos.eqb d 1
  | TVar x => is_listed x ns
  | TAdd a b | TMul a b | TMonus a b => is_whole ns a && is_whole ns b
  end.

Fixpoint keeps_naturals (ns : list Var) (c : Program) : bool :=
  match c with
  | PSkip | PTick _ => true
  | PAssign x a => negb (is_listed x ns) || is_whole ns a
  | PSeq c e | PChoice _ _ c e | PIf _ c e => keeps_naturals ns c && keeps_naturals ns e
  | PWhile _ c => keeps_naturals ns c
  end.

Lemma is_whole_sound ns a s : naturals_hold ns s -> is_whole ns a = true -> is_natural (eval a s).
Proof.
  intro Hs. induction a as [n d | x | a IHa b IHb | a IHa b IHb | a IHa b IHb]; simpl.
  3-5: intros [Ha Hb]%andb_prop; auto using natural_sum, natural_product, natural_difference.
  - destruct d; try discriminate. intros _. apply natural_numeral.
  - intros Hx%is_listed_spec. apply Hs, Hx.
Qed.

Lemma assignment_keeps_naturals ns x a s : keeps_naturals ns (PAssign x a) = true ->
  naturals_hold ns s -> naturals_hold ns (update s x (scalar (eval a s))).
Proof.
  simpl. intros Hkeeps Hs y Hy. unfold update. destruct (N.eqb_spec y x) as [-> | _]; [| apply Hs, Hy].
  apply is_listed_spec in Hy. rewrite Hy in Hkeeps. rewrite scalar_eval. now apply (is_whole_sound ns).
Qed.

(** * Comparing expectations where the variables are natural *)

Definition entails (ns : list Var) (X Y : Expectation) : Prop :=
  forall s, naturals_hold ns s -> vle (X s) (Y s).

Lemma entails_refl ns X : entails ns X X.
Proof. intros s _. reflexivity. Qed.

Lemma entails_trans ns X Y Z : entails ns X Y -> entails ns Y Z -> entails ns X Z.
Proof. intros HXY HYZ s Hs. rewrite (HXY s Hs). apply HYZ, Hs. Qed.

(** [X], with the value [v] in all other states. *)
Definition masked (ns : list Var) (v : Value) (X : Expectation) : Expectation :=
  fun s => if excluded_middle_informative (naturals_hold ns s) then X s else v.

Lemma masked_inside ns v X s : naturals_hold ns s -> masked ns v X s = X s.
Proof. unfold masked. now destruct (excluded_middle_informative _). Qed.

Lemma masked_outside ns v X s : ~ naturals_hold ns s -> masked ns v X s = v.
Proof. unfold masked. now destruct (excluded_middle_informative _). Qed.

Lemma masked_entails ns v X : entails ns (masked ns v X) X.
Proof. intros s Hs. now rewrite masked_inside. Qed.

Lemma entails_masked ns v X : entails ns X (masked ns v X).
Proof. intros s Hs. now rewrite masked_inside. Qed.

Lemma masked_above ns X Y : entails ns X Y -> ele X (masked ns infinity Y).
Proof. intros Hle s. unfold masked. destruct (excluded_middle_informative _); auto using vle_infinity. Qed.

Lemma masked_below ns X Y : entails ns X Y -> ele (masked ns (finite 0) X) Y.
Proof. intros Hle s. unfold masked. destruct (excluded_middle_informative _); auto using zero_vle. Qed.

Theorem transform_entails ns k c X Y :
  keeps_naturals ns c = true -> entails ns X Y -> entails ns (transform k c X) (transform k c Y).
Proof.
  revert X Y.
  induction c as [| x a | a | c IHc e IHe | n d c IHc e IHe | g c IHc e IHe | g c IHc];
    intros X Y Hkeeps Hle.
  4-6: apply andb_prop in Hkeeps as [Hc He].
  - exact Hle.
  - intros s Hs. apply Hle, assignment_keeps_naturals; assumption.
  - destruct k; try exact Hle. intros s Hs. apply vadd_mono; [reflexivity | apply Hle, Hs].
  - apply IHc, IHe; assumption.
  - intros s Hs. apply vadd_mono; (apply vmul_mono; [reflexivity |]); [apply IHc | apply IHe]; assumption.
  - intros s Hs. apply vle_ite; [apply IHc | apply IHe]; assumption.
  - assert (Hround : forall A B, entails ns A B ->
      entails ns (characteristic k g c X A) (characteristic k g c Y B)).
    { intros A B HAB s Hs. apply vle_ite; [apply IHc | apply Hle]; assumption. }
    assert (k = WLP \/ k <> WLP) as [-> | Hk] by (destruct k; auto; right; discriminate).
    + rewrite !liberal_while. eapply entails_trans; [apply (entails_masked _ (finite 0)) |].
      intros s _. apply gfp_greatest; apply masked_below; intros t Ht; [| apply gfp_bounded].
      rewrite (gfp_postfixed _ (characteristic_mono _ _ _ _) t). apply Hround, Ht. apply entails_masked.
    + rewrite !transform_while by exact Hk. eapply entails_trans; [| apply (masked_entails _ infinity)].
      intros s _. apply lfp_least, masked_above. intros t Ht.
      rewrite <- (ele_of_eq _ _ (lfp_fixed _ (characteristic_mono k g c Y)) t).
      apply Hround, Ht. apply masked_entails.
Qed.

Lemma characteristic_entails ns k g c X Y A B : keeps_naturals ns c = true ->
  entails ns X Y -> entails ns A B -> entails ns (characteristic k g c X A) (characteristic k g c Y B).
Proof. intros Hkeeps HXY HAB s Hs. apply vle_ite; [apply (transform_entails ns) | apply HXY]; assumption. Qed.
