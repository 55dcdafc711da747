(** Suprema and infima of sets of values, and the Dedekind cut of a value. *)

From Coq Require Import QArith Lqa Classical.
From Wpcert Require Import Spec Theory.Value.
Local Open Scope Q_scope.

Definition set_sup (A : Value -> Prop) : Value := vsup (fun a : sig A => proj1_sig a).
Definition set_inf (A : Value -> Prop) : Value := vinf (fun a : sig A => proj1_sig a).

Definition scaled_set (u : Value) (A : Value -> Prop) (v : Value) : Prop :=
  exists a, A a /\ v = vmul u a.
Definition added_sets (A B : Value -> Prop) (v : Value) : Prop :=
  exists a b, A a /\ B b /\ v = vadd a b.

Lemma set_sup_upper (A : Value -> Prop) a : A a -> vle a (set_sup A).
Proof. intro Ha. exact (vsup_upper (fun a : sig A => proj1_sig a) (exist A a Ha)). Qed.

Lemma set_sup_least (A : Value -> Prop) u : (forall a, A a -> vle a u) -> vle (set_sup A) u.
Proof. intro Hbound. apply vsup_least. intros [a Ha]. apply Hbound, Ha. Qed.

Lemma set_inf_lower (A : Value -> Prop) a : A a -> vle (set_inf A) a.
Proof. intro Ha. exact (vinf_lower (fun a : sig A => proj1_sig a) (exist A a Ha)). Qed.

Lemma set_inf_greatest (A : Value -> Prop) u : (forall a, A a -> vle u a) -> vle u (set_inf A).
Proof. intro Hbound. apply vinf_greatest. intros [a Ha]. apply Hbound, Ha. Qed.

(** * A real factor before an infimum *)

(** A positive real lies between two rationals whose ratio is as close to 1 as one likes. *)
Lemma ratio_bracket u low q r : u <> infinity -> 0 < low -> below u low -> 0 <= q < r ->
  exists d e, 0 < d /\ below u d /\ ~ below u e /\ q * e < r * d.
Proof.
  intros Hfinite Hlow Hbelow Hqr. set (step := low * (r - q) / r).
  assert (Hstep : r * step == low * (r - q)) by (unfold step; field; lra).
  assert (Hpositive : 0 < step) by (apply Qlt_shift_div_l; nra). clearbody step.
  destruct (value_bracket u step Hfinite Hpositive) as (d & Hd & Habove).
  destruct (Qlt_le_dec d low) as [Hless | Hmore].
  - exists low, (d + step). repeat split; [assumption .. | nra].
  - exists d, (d + step). repeat split; [lra | assumption .. | nra].
Qed.

Lemma vmul_vinf_real {I} (i : I) u (v : I -> Value) :
  u <> infinity -> vmul u (vinf v) = vinf (fun j => vmul u (v j)).
Proof.
  intro Hfinite. apply vle_antisym.
  { apply vinf_greatest. intro j. apply vmul_mono; [reflexivity | apply vinf_lower]. }
  apply vle_intro. intros q Hq Hbelow.
  destruct (below_open _ _ Hbelow) as (r & Hqr & Hr).
  destruct (proj1 (below_vmul _ _ _) (vinf_lower _ i _ Hr))
    as [Hnegative | (low & t & Hlow & Ht & Hin & _ & Hproduct)]; [lra |].
  destruct (ratio_bracket u low q r) as (d & e & Hd & Hunder & Habove & Hratio); [auto; nra .. |].
  assert (He : 0 <= e) by exact (not_below_nonneg _ _ Habove).
  assert (Hscaled : below (vmul (finite e) (vinf v)) r).
  { rewrite (vmul_vinf_l i). revert Hr. apply vinf_mono. intro j.
    apply vmul_mono; [apply vle_finite, Habove | reflexivity]. }
  apply below_vmul in Hscaled as [Hnegative | (k & w & Hk & Hw & Hke & Hinf & Hrw)]; [lra |].
  apply below_finite_nonneg in Hke; [| exact He].
  apply (below_vmul_intro _ _ d w); [lra | assumption .. |].
  assert (Hew : r < e * w) by nra.
  apply Qmult_lt_0_le_reg_r with e; [lra |]. clear - Hew Hratio Hd. nra.
Qed.

(** * The auxiliary lemma of the prenex rules *)

Theorem set_sup_scale u A : vmul u (set_sup A) = set_sup (scaled_set u A).
Proof.
  apply vle_antisym.
  - unfold set_sup at 1. rewrite vmul_vsup_l. apply vsup_least. intros [a Ha].
    apply set_sup_upper. exists a. auto.
  - apply set_sup_least. intros v (a & Ha & ->).
    apply vmul_mono; [reflexivity | apply set_sup_upper, Ha].
Qed.

(** The paper does not ask that the set have an element: see [set_inf_scale_empty]. *)
Theorem set_inf_scale u (A : Value -> Prop) :
  u <> infinity -> (exists a, A a) -> vmul u (set_inf A) = set_inf (scaled_set u A).
Proof.
  intros Hfinite [some Hsome]. apply vle_antisym.
  - apply set_inf_greatest. intros v (a & Ha & ->).
    apply vmul_mono; [reflexivity | apply set_inf_lower, Ha].
  - unfold set_inf at 2. rewrite (vmul_vinf_real (exist A some Hsome)) by exact Hfinite.
    apply vinf_greatest. intros [a Ha]. apply set_inf_lower. exists a. auto.
Qed.

(** Nor does it here: see [set_sup_add_empty]. *)
Theorem set_sup_add (A B : Value -> Prop) : (exists a, A a) -> (exists b, B b) ->
  vadd (set_sup A) (set_sup B) = set_sup (added_sets A B).
Proof.
  intros [some Hsome] [other Hother]. apply vle_antisym.
  - unfold set_sup at 1 2. rewrite (vadd_vsup_r (exist A some Hsome)). apply vsup_least. intros [a Ha].
    rewrite (vadd_vsup_l (exist B other Hother)). apply vsup_least. intros [b Hb].
    apply set_sup_upper. exists a, b. auto.
  - apply set_sup_least. intros v (a & b & Ha & Hb & ->).
    apply vadd_mono; apply set_sup_upper; assumption.
Qed.

Theorem set_inf_add A B : vadd (set_inf A) (set_inf B) = set_inf (added_sets A B).
Proof.
  apply vle_antisym.
  - apply set_inf_greatest. intros v (a & b & Ha & Hb & ->).
    apply vadd_mono; apply set_inf_lower; assumption.
  - unfold set_inf at 2 3. rewrite vadd_vinf_r. apply vinf_greatest. intros [a Ha].
    rewrite vadd_vinf_l. apply vinf_greatest. intros [b Hb].
    apply set_inf_lower. exists a, b. auto.
Qed.

Theorem set_singleton v : set_sup (fun a => a = v) = v /\ set_inf (fun a => a = v) = v.
Proof.
  split; apply vle_antisym.
  - apply set_sup_least. intros a ->. reflexivity.
  - apply set_sup_upper. reflexivity.
  - apply set_inf_lower. reflexivity.
  - apply set_inf_greatest. intros a ->. reflexivity.
Qed.

(** 0 times the infimum of no values is 0, and the infimum of no products is infinite. *)
Theorem set_inf_scale_empty :
  vmul (finite 0) (set_inf (fun _ => False)) <> set_inf (scaled_set (finite 0) (fun _ => False)).
Proof.
  rewrite vmul_zero_l. intro Hequal. apply (finite_not_infinity 0), infinity_vle.
  rewrite Hequal. apply set_inf_greatest. intros v (a & [] & _).
Qed.

(** With the sets {} and {1}, the left side is 1 and the right side 0. *)
Theorem set_sup_add_empty :
  vadd (set_sup (fun _ => False)) (set_sup (fun b => b = finite 1))
  <> set_sup (added_sets (fun _ => False) (fun b => b = finite 1)).
Proof.
  rewrite (proj1 (set_singleton _)). intro Hequal.
  assert (Hle : vle (finite 1) (finite 0)).
  { eapply vle_trans; [apply vle_vadd_r |]. rewrite Hequal.
    apply set_sup_least. intros v (a & b & [] & _). }
  apply finite_le in Hle; lra.
Qed.

(** * Dedekind cuts *)

(** The non-negative rationals that are less than [v]. *)
Definition dedekind_cut (v : Value) (r : Scalar) : Prop := ~ vle v (finite r).

Lemma dedekind_cut_below v r : dedekind_cut v r <-> below v r.
Proof.
  split.
  - intro Hless. apply NNPP. intro Hnot. apply Hless, vle_finite, Hnot.
  - intros Hbelow Hle. exact (not_below_of_vle_finite _ _ (rational_nonneg r) Hle Hbelow).
Qed.

Theorem sup_dedekind_cut v : v = vsup (fun r : sig (dedekind_cut v) => finite (proj1_sig r)).
Proof.
  apply vle_antisym.
  - apply vle_intro. intros q Hq (r & Hqr & Hr)%below_open.
    assert (Hvalue : scalar r == r) by (apply scalar_value; lra).
    assert (Hcut : dedekind_cut v (scalar r)) by (apply dedekind_cut_below; rewrite Hvalue; exact Hr).
    apply below_vsup. right. exists (exist _ _ Hcut). apply below_finite. cbn [proj1_sig]. lra.
  - apply vsup_least. intros [r Hr]. apply finite_vle, dedekind_cut_below, Hr.
Qed.
