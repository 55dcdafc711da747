(** The specification: everything that the statement of a certificate mentions.

    It follows Batz, Kaminski, Katoen and Matheja, "Relatively Complete
    Verification of Probabilistic Programs" (POPL 2021), sections 2 and 4.
    A reader who trusts this file and the kernel need trust no other. *)

(* Rocq's QArith no longer brings the naturals, which every statement uses. *)
From Coq Require Export PeanoNat BinNat.
From Coq Require Import QArith List.
Local Open Scope Q_scope.

(** * Syntax *)

Definition Var : Set := N.

(** [TNum n d] is the fraction n/d; [TMonus] is subtraction truncated at 0. *)
Inductive Term : Set :=
| TNum (n : N) (d : positive)
| TVar (x : Var)
| TAdd (a b : Term)
| TMul (a b : Term)
| TMonus (a b : Term).

Inductive Guard : Set :=
| GLt (a b : Term)
| GAnd (g h : Guard)
| GNot (g : Guard).

Definition GFalse : Guard := GLt (TNum 0 1) (TNum 0 1).
Definition GTrue : Guard := GNot GFalse.
Definition GOr (g h : Guard) : Guard := GNot (GAnd (GNot g) (GNot h)).
Definition GLe (a b : Term) : Guard := GNot (GLt b a).
Definition GEq (a b : Term) : Guard := GAnd (GLe a b) (GLe b a).

(** [PChoice n d c e] runs [c] with probability n/d, and [e] otherwise. *)
Inductive Program : Set :=
| PSkip
| PAssign (x : Var) (a : Term)
| PTick (a : Term)
| PSeq (c e : Program)
| PChoice (n : N) (d : positive) (c e : Program)
| PIf (g : Guard) (c e : Program)
| PWhile (g : Guard) (c : Program).

(** The paper's syntactic expectations. Every constructed result is one. *)
Inductive Exp : Set :=
| ETerm (a : Term)
| EGuard (g : Guard) (f : Exp)
| EAdd (f h : Exp)
| EScale (a : Term) (f : Exp)
| ESup (x : Var) (f : Exp)
| EInf (x : Var) (f : Exp).

(** What a claim may be written with. Each form has its everyday meaning
    below, so that no statement rests on a Goedel encoding. That each is only
    shorthand for an [Exp] is a theorem of the library. *)
Inductive Assertion : Set :=
| AGuard (g : Guard)
| ANatural (a : Term)
| AAnd (p q : Assertion)
| ANot (p : Assertion)
| AExists (x : Var) (p : Assertion)
| AForall (x : Var) (p : Assertion).

Definition AOr (p q : Assertion) : Assertion := ANot (AAnd (ANot p) (ANot q)).

Inductive Quantity : Set :=
| QTerm (a : Term)
| QBracket (p : Assertion)
| QInfinity
| QInverse (a : Term)
| QAdd (f h : Quantity)
| QMul (f h : Quantity)
| QMonus (f h : Quantity)
| QSup (x : Var) (f : Quantity)
| QInf (x : Var) (f : Quantity)
| QSum (i : Var) (last : Term) (f : Quantity)
| QProduct (i : Var) (last : Term) (f : Quantity).

(** * States: each variable holds a non-negative rational *)

(** In lowest terms, so that equal numbers are equal records. *)
Record Scalar : Set := {
  rational :> Q;
  rational_reduced : Qred rational = rational;
  rational_nonneg : 0 <= rational
}.

Definition clip (q : Q) : Q := if Qle_bool 0 q then q else 0.

Definition scalar (q : Q) : Scalar.
Proof.
  refine {| rational := Qred (clip q) |}.
  - abstract (apply Qred_complete, Qred_correct).
  - abstract (rewrite Qred_correct; unfold clip; destruct (Qle_bool 0 q) eqn:Hsign;
      [apply Qle_bool_iff, Hsign | apply Qle_refl]).
Defined.

Definition State : Set := Var -> Scalar.

Definition update (s : State) (x : Var) (r : Scalar) : State :=
  fun y => if N.eqb y x then r else s y.

Definition of_nat (n : nat) : Q := inject_Z (Z.of_nat n).
Definition is_natural (q : Q) : Prop := exists n, q == of_nat n.
Definition fraction (n : N) (d : positive) : Q := Z.of_N n # d.

Fixpoint eval (a : Term) (s : State) : Q :=
  match a with
  | TNum n d => fraction n d
  | TVar x => s x
  | TAdd a b => eval a s + eval b s
  | TMul a b => eval a s * eval b s
  | TMonus a b => clip (eval a s - eval b s)
  end.

Fixpoint test (g : Guard) (s : State) : bool :=
  match g with
  | GLt a b => negb (Qle_bool (eval b s) (eval a s))
  | GAnd g h => test g s && test h s
  | GNot g => negb (test g s)
  end.

Fixpoint asserts (p : Assertion) (s : State) : Prop :=
  match p with
  | AGuard g => test g s = true
  | ANatural a => is_natural (eval a s)
  | AAnd p q => asserts p s /\ asserts q s
  | ANot p => ~ asserts p s
  | AExists x p => exists r, asserts p (update s x r)
  | AForall x p => forall r, asserts p (update s x r)
  end.

(** * Values in [0, infinity], each given by the rationals strictly below it *)

Record Value : Type := {
  below : Q -> Prop;
  below_negative : forall q, q < 0 -> below q;
  below_closed : forall q r, q <= r -> below r -> below q;
  below_open : forall q, below q -> exists r, q < r /\ below r
}.

Lemma between (q r : Q) : q < r -> exists m, q < m /\ m < r.
Proof.
  intro Hless. exists ((q + r) / 2). split.
  - apply Qlt_shift_div_l; [reflexivity |].
    setoid_replace (q * 2) with (q + q) by ring. apply Qplus_lt_r, Hless.
  - apply Qlt_shift_div_r; [reflexivity |].
    setoid_replace (r * 2) with (r + r) by ring. apply Qplus_lt_l, Hless.
Qed.

(** The least upper bound of 0 and a set of rationals. *)
Definition lub (set : Q -> Prop) : Value.
Proof.
  refine {| below q := exists r, (r = 0 \/ set r) /\ q < r |}.
  - abstract eauto.
  - abstract (intros q r Hle (t & Hin & Hlt); eauto using Qle_lt_trans).
  - abstract (intros q (t & Hin & Hlt); destruct (between q t Hlt) as (m & Hlow & Hhigh); eauto).
Defined.

Definition vle (u v : Value) : Prop := forall q, below u q -> below v q.
Definition finite (q : Q) : Value := lub (fun r => r = q).
Definition infinity : Value := lub (fun _ => True).
Definition indicator (P : Prop) : Value := lub (fun r => r = 1 /\ P).

Definition vsup {I : Type} (v : I -> Value) : Value := lub (fun r => exists i, below (v i) r).
Definition vinf {I : Type} (v : I -> Value) : Value := lub (fun r => forall i, below (v i) r).

Definition vadd (u v : Value) : Value :=
  lub (fun r => exists d e, below u d /\ below v e /\ r = d + e).

(** No [d] is both non-negative and below 0, so 0 times infinity is 0. *)
Definition vmul (u v : Value) : Value :=
  lub (fun r => exists d e, 0 <= d /\ 0 <= e /\ below u d /\ below v e /\ r = d * e).

Definition vmonus (u v : Value) : Value :=
  lub (fun r => exists d e, below u d /\ ~ below v e /\ r = d - e).

Definition vmin (u v : Value) : Value := lub (fun r => below u r /\ below v r).

(** The sum and the product of [v 0], ..., [v (n - 1)]. *)
Fixpoint vsum (v : nat -> Value) (n : nat) : Value :=
  match n with O => finite 0 | S n => vadd (vsum v n) (v n) end.
Fixpoint vproduct (v : nat -> Value) (n : nat) : Value :=
  match n with O => finite 1 | S n => vmul (vproduct v n) (v n) end.

(** * Expectations *)

Definition Expectation : Type := State -> Value.
Definition ele (X Y : Expectation) : Prop := forall s, vle (X s) (Y s).

Fixpoint sem (f : Exp) (s : State) : Value :=
  match f with
  | ETerm a => finite (eval a s)
  | EGuard g f => if test g s then sem f s else finite 0
  | EAdd f h => vadd (sem f s) (sem h s)
  | EScale a f => vmul (finite (eval a s)) (sem f s)
  | ESup x f => vsup (fun r => sem f (update s x r))
  | EInf x f => vinf (fun r => sem f (update s x r))
  end.

(** Folds [v] over 0, ..., [last]; it is 0 unless [last] is a natural. *)
Definition up_to (fold : (nat -> Value) -> nat -> Value) (last : Q) (v : nat -> Value) : Value :=
  vsup (fun n : {n | last == of_nat n} => fold v (S (proj1_sig n))).

Fixpoint meaning (f : Quantity) (s : State) : Value :=
  match f with
  | QTerm a => finite (eval a s)
  | QBracket p => indicator (asserts p s)
  | QInfinity => infinity
  | QInverse a => finite (/ eval a s)
  | QAdd f h => vadd (meaning f s) (meaning h s)
  | QMul f h => vmul (meaning f s) (meaning h s)
  | QMonus f h => vmonus (meaning f s) (meaning h s)
  | QSup x f => vsup (fun r => meaning f (update s x r))
  | QInf x f => vinf (fun r => meaning f (update s x r))
  | QSum i last f => up_to vsum (eval last s) (fun j => meaning f (update s i (scalar (of_nat j))))
  | QProduct i last f =>
      up_to vproduct (eval last s) (fun j => meaning f (update s i (scalar (of_nat j))))
  end.

(** * Expectation transformers *)

(** Knaster and Tarski's least fixed point, and the greatest one below 1. *)
Definition lfp (F : Expectation -> Expectation) : Expectation :=
  fun s => vinf (fun X : {X | ele (F X) X} => proj1_sig X s).
Definition gfp (F : Expectation -> Expectation) : Expectation :=
  fun s => vsup (fun X : {X | ele X (F X) /\ ele X (fun _ => finite 1)} => proj1_sig X s).

Definition probability (n : N) (d : positive) : Q :=
  if Qle_bool (fraction n d) 1 then fraction n d else 1.

Inductive Calculus : Set := WP | WLP | ERT.

Fixpoint transform (k : Calculus) (c : Program) (X : Expectation) : Expectation :=
  match c with
  | PSkip => X
  | PAssign x a => fun s => X (update s x (scalar (eval a s)))
  | PTick a => match k with ERT => fun s => vadd (finite (eval a s)) (X s) | _ => X end
  | PSeq c e => transform k c (transform k e X)
  | PChoice n d c e => fun s =>
      vadd (vmul (finite (probability n d)) (transform k c X s))
           (vmul (finite (1 - probability n d)) (transform k e X s))
  | PIf g c e => fun s => if test g s then transform k c X s else transform k e X s
  | PWhile g c =>
      match k with WLP => gfp | _ => lfp end (fun Y s => if test g s then transform k c Y s else X s)
  end.

Definition wp : Program -> Expectation -> Expectation := transform WP.
Definition ert : Program -> Expectation -> Expectation := transform ERT.

(** wlp is for expectations bounded by 1; a larger value is read as 1. *)
Definition wlp (c : Program) (X : Expectation) : Expectation :=
  transform WLP c (fun s => vmin (X s) (finite 1)).

Definition pre (k : Calculus) : Program -> Expectation -> Expectation :=
  match k with WP => wp | WLP => wlp | ERT => ert end.

(** * Claims *)

(** [g] is the weakest preexpectation of [c] and [f], in every state. *)
Definition expresses (c : Program) (f : Quantity) (g : Exp) : Prop :=
  forall s, wp c (meaning f) s = sem g s.

Definition equivalent (f : Quantity) (g : Exp) : Prop := forall s, meaning f s = sem g s.

(** The initial states that the declarations allow. *)
Record Domain : Set := { naturals : list Var; ranges : Guard }.

Definition initial (D : Domain) (s : State) : Prop :=
  (forall x, In x (naturals D) -> is_natural (s x)) /\ test (ranges D) s = true.

Definition at_most (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  forall s, initial D s -> vle (pre k c (meaning f) s) (meaning g s).

Definition at_least (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  forall s, initial D s -> vle (meaning g s) (pre k c (meaning f) s).

Definition exactly (D : Domain) (k : Calculus) (c : Program) (f g : Quantity) : Prop :=
  forall s, initial D s -> pre k c (meaning f) s = meaning g s.

Definition is_finite (D : Domain) (k : Calculus) (c : Program) (f : Quantity) : Prop :=
  forall s, initial D s -> pre k c (meaning f) s <> infinity.
