(** From a program and its annotations to the premises that bound it. *)

From Coq Require Import QArith List Bool.
From Wpcert Require Import Spec Theory.Transformer Bounds.Rules.
From Wpcert Require Import Obligations.Naturality Obligations.Loops Obligations.Premise.
Import ListNotations.

(** The annotations, in the shape of the program. [Straight] leaves a part as it is.
    The depth of an induction is [n + 1]. *)
Inductive Outline : Set :=
| Straight
| Parts (first second : Outline)
| ByInduction (n : nat) (invariant : Quantity) (body : Outline)
| ByUnrolling (n : nat)
| ByRemainder (invariant remainder : Quantity)
| ByStopping (invariant rank : Quantity) (n : N) (d : positive)
| ByLimit (index : Var) (invariant : Quantity).

Inductive Side : Set := FromAbove | FromBelow.

(** Induction alone bounds a least fixed point from above only, and a greatest one from below. *)
Fixpoint applicable (side : Side) (k : Calculus) (o : Outline) : bool :=
  match o, side, k with
  | Straight, _, _ => true
  | Parts a b, _, _ => applicable side k a && applicable side k b
  | ByInduction _ _ body, FromAbove, (WP | ERT) | ByInduction _ _ body, FromBelow, WLP =>
      applicable side k body
  | ByInduction _ _ _, _, _ => false
  | _, FromBelow, (WP | ERT) => true
  | _, _, _ => false
  end.

Definition given_number (n : N) (d : positive) : Estimate := Given (QTerm (TNum n d)).

Fixpoint unrolled (k : Calculus) (g : Guard) (c : Program) (post : Estimate) (n : nat) : Estimate :=
  match n with
  | O => given_number 0 1
  | S n => Depending g (Before k c (unrolled k g c post n)) post
  end.

Fixpoint deepened (side : Side) k g c (post : Estimate) (I : Quantity) (n : nat) : Estimate :=
  match n with
  | O => Given I
  | S n =>
      match side with FromAbove => Least | FromBelow => Greatest end
        (Depending g (Before k c (deepened side k g c post I n)) post) (Given I)
  end.

(** The bound on [c] followed by [post]. *)
Fixpoint estimated (k : Calculus) (o : Outline) (c : Program) (post : Estimate) : Estimate :=
  match o, c with
  | Parts a b, PSeq c e => estimated k a c (estimated k b e post)
  | Parts a b, PChoice n d c e => Mixed n d (estimated k a c post) (estimated k b e post)
  | Parts a b, PIf g c e => Depending g (estimated k a c post) (estimated k b e post)
  | (ByInduction _ f _ | ByRemainder f _ | ByStopping f _ _ _), PWhile _ _ => Given f
  | ByUnrolling n, PWhile g c => unrolled k g c post n
  | ByLimit x f, PWhile _ _ => Staged x ThisStage f
  | _, _ => Before k c post
  end.

(** [bound] bounds [inside] where the loop goes on, and [post] where it ends. *)
Definition round_premise (side : Side) (g : Guard) (inside post bound : Estimate) : Premise :=
  let bounds e := match side with FromAbove => NoMore e bound | FromBelow => NoMore bound e end in
  Jointly (Provided g (bounds inside)) (Provided (GNot g) (bounds post)).

Definition loop_premises k g c (post : Estimate) (o : Outline) : list Premise :=
  let sub_invariant low next := round_premise FromBelow g (Before k c next) post low in
  let pays R cost := Provided g (NoMore (Added (Before WP c (Given R)) cost) (Given R)) in
  match o with
  | ByRemainder f R => [sub_invariant (Given f) (Given f); pays R (Given f); Limited (Given R)]
  | ByStopping f R n d =>
      [sub_invariant (Given f) (Given f); pays R (given_number 1 1);
       Provided g (NoMore (Rise c (Given f)) (given_number n d));
       Jointly (Limited (Given f)) (Limited (Given R))]
  | ByLimit x f =>
      [sub_invariant (Staged x FirstStage f) (given_number 0 1);
       sub_invariant (Staged x NextStage f) (Staged x ThisStage f)]
  | _ => []
  end.

(** What makes [estimated k o c post] a bound, in the order of the loops. *)
Fixpoint outline_premises (side : Side) k (o : Outline) (c : Program) (post : Estimate) : list Premise :=
  match o, c with
  | Parts a b, PSeq c e =>
      outline_premises side k a c (estimated k b e post) ++ outline_premises side k b e post
  | Parts a b, (PChoice _ _ c e | PIf _ c e) =>
      outline_premises side k a c post ++ outline_premises side k b e post
  | ByInduction n f body, PWhile g c =>
      let next := deepened side k g c post f n in
      round_premise side g (estimated k body c next) post (Given f) ::
      match side with FromAbove => [] | FromBelow => [NoMore (Given f) (given_number 1 1)] end ++
      outline_premises side k body c next
  | _, PWhile g c => loop_premises k g c post o
  | _, _ => []
  end.

(** * Soundness *)

Definition bounds_from (side : Side) (ns : list Var) (X Y : Expectation) : Prop :=
  match side with FromAbove => entails ns X Y | FromBelow => entails ns Y X end.

Definition is_estimate (side : Side) (ns : list Var) (X : Expectation) (e : Estimate) : Prop :=
  forall j, bounds_from side ns X (estimate e j).

Lemma round_premise_sound side ns g inside post bound j :
  is_valid ns (round_premise side g inside post bound) ->
  bounds_from side ns (ecases g (estimate inside j) (estimate post j)) (estimate bound j).
Proof.
  intro Hvalid. destruct side; intros s Hs; destruct (Hvalid j s Hs) as [Hinside Houtside];
    simpl in Hinside, Houtside; unfold ecases; destruct (test g s); auto.
Qed.

Lemma estimate_deepened side k g c post f n j :
  estimate (deepened side k g c post f n) j =
  iterate (fun Y => match side with FromAbove => emin | FromBelow => emax end
    (characteristic k g c (estimate post j) Y) (meaning f)) (meaning f) n.
Proof. induction n as [| n IH]; [reflexivity |]. simpl. rewrite <- IH. now destruct side. Qed.

(** Each stage of an omega-invariant is a bound, since [post] is one at every index. *)
Lemma loop_premises_sound ns k g c X post o :
  k <> WLP -> keeps_naturals ns c = true -> is_estimate FromBelow ns X post ->
  Forall (is_valid ns) (loop_premises k g c post o) ->
  match o with
  | Straight | Parts _ _ | ByInduction _ _ _ => True
  | _ => is_estimate FromBelow ns (transform k (PWhile g c) X) (estimated k o (PWhile g c) post)
  end.
Proof.
  intros Hk Hkeeps HX Hvalid.
  pose proof (fun j => round_below ns g c X Hkeeps k _ Hk (HX j)) as Hround.
  assert (Hzero : entails ns ezero (transform k (PWhile g c) X)) by (intros s _; apply zero_vle).
  destruct o as [| | | n | f R | f R n d | x f]; try exact I; intro j;
    cbn [loop_premises] in Hvalid; rewrite ?Forall_cons_iff in Hvalid.
  - clear Hvalid. induction n as [| n IH]; [exact Hzero | apply (Hround j), IH].
  - destruct Hvalid as (Hsub%(round_premise_sound _ _ _ _ _ _ j) & HR & Hfinite & _).
    exact (remainder_below ns g c X _ Hkeeps k _ Hk (HX j) Hsub _ (HR j) (Hfinite j)).
  - destruct Hvalid as (Hsub%(round_premise_sound _ _ _ _ _ _ j) & HR & Hchange & Hfinite & _).
    exact (stopping_below ns g c X _ Hkeeps k _ Hk (HX j) Hsub _ _ (HR j) (Hchange j) (Hfinite j)).
  - destruct Hvalid as (Hfirst & Hnext & _). induction j as [| j IH].
    + exact (entails_trans _ _ _ _ (round_premise_sound _ _ _ _ _ _ O Hfirst) (Hround O _ Hzero)).
    + exact (entails_trans _ _ _ _ (round_premise_sound _ _ _ _ _ _ j Hnext) (Hround j _ IH)).
Qed.

Theorem outline_sound side ns k o : applicable side k o = true -> forall c X post,
  keeps_naturals ns c = true -> (k = WLP -> ele X eone) -> is_estimate side ns X post ->
  Forall (is_valid ns) (outline_premises side k o c post) ->
  is_estimate side ns (transform k c X) (estimated k o c post).
Proof.
  induction o as [| a IHa b IHb | n f body IH | n | f R | f R n d | x f];
    intros Happlies c X post Hkeeps Hone HX Hvalid.
  all: assert (Hstraight : is_estimate side ns (transform k c X) (Before k c post))
    by (intro j; specialize (HX j); destruct side; apply transform_entails; assumption).
  4-7: destruct c as [| | | | | | g c]; try exact Hstraight;
    assert (side = FromBelow /\ k <> WLP) as [-> Hk] by (destruct side, k; easy);
    exact (loop_premises_sound ns k g c X post _ Hk Hkeeps HX Hvalid).
  - exact Hstraight.
  - apply andb_prop in Happlies as [Ha Hb].
    destruct c as [| | | c e | n d c e | g c e |]; try exact Hstraight;
      apply andb_prop in Hkeeps as [Hc He]; apply Forall_app in Hvalid as [Hfirst Hsecond];
      specialize (IHb Hb e X post He Hone HX Hsecond).
    2-3: intro j; specialize (IHa Ha c X post Hc Hone HX Hfirst j); specialize (IHb j).
    + apply (IHa Ha c (transform k e X)); try assumption. intros ->. now apply transform_bounded, Hone.
    + destruct side; intros s Hs; apply vadd_mono; apply vmul_mono; auto using vle_refl.
    + destruct side; intros s Hs; apply vle_ite; auto.
  - destruct c as [| | | | | | g c]; try exact Hstraight. intro j.
    apply Forall_cons_iff in Hvalid as [Hstep%(round_premise_sound _ _ _ _ _ _ O) Hvalid]. destruct side.
    + assert (k <> WLP /\ applicable FromAbove k body = true) as [Hk Hbody] by (destruct k; easy).
      refine (induction_above ns g c X _ Hkeeps k n _ _ Hk HX _ Hstep). intros Y HY.
      apply (IH Hbody); try easy. intro i. rewrite estimate_deepened. apply HY.
    + destruct k; try discriminate. apply Forall_cons_iff in Hvalid as [Hbounded Hvalid].
      refine (induction_below ns g c X _ Hkeeps n _ _ (Hone eq_refl) HX (Hbounded O) _ Hstep).
      intros Y HYone HY. apply (IH Happlies); try easy. intro i. rewrite estimate_deepened. apply HY.
Qed.
