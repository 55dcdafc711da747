(** The naturals are definable in the non-negative rationals, by a variant of Julia Robinson's
    formula. For suitable primes [a] and [b], [robinson a b k] says that the denominator of [k]
    is prime to both. Such a set is closed under successor, and one of them misses any given
    fraction. *)

From Coq Require Import ZArith QArith Qabs Lia.
From Wpcert Require Import NumberTheory.Prime NumberTheory.Symbol NumberTheory.Reciprocity.
From Wpcert Require Import NumberTheory.Prescribed NumberTheory.Obstruction NumberTheory.Representation.

Local Open Scope Q_scope.

Definition robinson (a b k : Q) : Prop :=
  exists x y z : Q, 0 <= x /\ 0 <= y /\ 0 <= z /\
    x * x + a * b * (k * k * (k * k)) == 1 + a * (y * y) + b * (z * z).

Definition robinson_natural (k : Q) : Prop :=
  forall a b, 0 <= a -> 0 <= b ->
    (forall m, 0 <= m -> robinson a b m -> robinson a b (m + 1)) -> robinson a b k.

(** * From rationals to integers *)

Lemma robinson_compat a b k m : k == m -> robinson a b k -> robinson a b m.
Proof. intros Hequal (x & y & z & Hsolution). exists x, y, z. now rewrite <- Hequal. Qed.

Lemma robinson_of_solution a b k x y z :
  x * x + a * b * (k * k * (k * k)) == 1 + a * (y * y) + b * (z * z) -> robinson a b k.
Proof.
  assert (forall t, Qabs t * Qabs t == t * t) as Hsquare by (intros t; apply Qabs_case; intros; ring).
  intros Hequation. exists (Qabs x), (Qabs y), (Qabs z). rewrite !Hsquare. auto using Qabs_nonneg.
Qed.

Lemma inject_positive_nonzero d : ~ inject_Z (Z.pos d) == 0.
Proof. discriminate. Qed.

Lemma common_denominator x y z : exists X Y Z w, w <> 0%Z /\
  x == inject_Z X / inject_Z w /\ y == inject_Z Y / inject_Z w /\ z == inject_Z Z / inject_Z w.
Proof.
  destruct x as [x u], y as [y v], z as [z w].
  exists (x * Z.pos v * Z.pos w)%Z, (y * Z.pos u * Z.pos w)%Z, (z * Z.pos u * Z.pos v)%Z,
    (Z.pos u * Z.pos v * Z.pos w)%Z.
  split; [discriminate |]. rewrite (Qmake_Qdiv x), (Qmake_Qdiv y), (Qmake_Qdiv z), !inject_Z_mult.
  repeat split; field; auto using inject_positive_nonzero.
Qed.

Lemma robinson_iff_represents a b n d :
  robinson (inject_Z a) (inject_Z b) (n # d) <-> form_represents a b (robinson_value a b n (Z.pos d)).
Proof.
  pose proof (inject_positive_nonzero d) as Hd. pose proof (Qmake_Qdiv n d) as Hk.
  generalize dependent (n # d). generalize dependent (Z.pos d). clear d. intros d Hd k Hk.
  assert (forall w, w <> 0%Z -> ~ inject_Z w == 0) as Hnonzero
    by (intros w Hw Hzero; now apply Hw, inject_Z_injective).
  unfold form_represents, robinson_value, Z.sub. split.
  - intros (x & y & z & _ & _ & _ & Hequation).
    destruct (common_denominator x y z) as (X & Y & Z & w & Hw & Hx & Hy & Hz).
    exists (X * (d * d))%Z, (Y * (d * d))%Z, (Z * (d * d))%Z, w. split; [assumption |].
    apply inject_Z_injective. repeat (rewrite inject_Z_mult || rewrite inject_Z_plus || rewrite inject_Z_opp).
    set (scale := inject_Z d * inject_Z d * inject_Z w).
    apply (Qplus_inj_r _ _ (scale * scale * (x * x + inject_Z a * inject_Z b * (k * k * (k * k))))).
    rewrite Hequation at 2. rewrite Hx, Hy, Hz, Hk. unfold scale. field. auto.
  - intros (x & y & z & w & Hw & Hequation%inject_Z_injective).
    repeat (rewrite inject_Z_mult in Hequation || rewrite inject_Z_plus in Hequation
      || rewrite inject_Z_opp in Hequation).
    set (scale := inject_Z d * inject_Z d * inject_Z w).
    apply (robinson_of_solution _ _ _ (inject_Z x / scale) (inject_Z y / scale) (inject_Z z / scale)).
    match type of Hequation with ?value == _ => apply (Qplus_inj_r _ _ (value / (scale * scale))) end.
    rewrite Hequation at 2. rewrite Hk. unfold scale. field. auto.
Qed.

(** * What the formula says for a suitable pair of primes *)

Lemma five_is_prime : is_prime 5.
Proof.
  split; [lia |]. intros d Hd Hdivide. pose proof (Z.divide_pos_le d 5 eq_refl Hdivide).
  destruct Hdivide as [k Hk]. assert (d = 1 \/ d = 2 \/ d = 3 \/ d = 4 \/ d = 5)%Z as Hcases by lia.
  destruct Hcases as [-> | [-> | [-> | [-> | ->]]]]; lia.
Qed.

Lemma robinson_pair_exists a : is_prime a -> exists b, robinson_pair a b.
Proof.
  intros Ha. unfold robinson_pair. destruct (Z.eq_dec a 2) as [Htwo | Hodd].
  { exists 5%Z. auto using five_is_prime. }
  destruct (nonresidue_exists a Ha Hodd) as [c Hc].
  destruct (prime_with_symbols (fun _ => c) a) as (b & Hb & Hb8 & Hsymbols).
  - apply prime_gt_one in Ha. lia.
  - intros r Hr ->%prime_divide_prime; try assumption. apply legendre_nonzero; [assumption | lia].
  - exists b. rewrite Hsymbols; auto using Z.divide_refl.
Qed.

Lemma robinson_pair_descends a b : robinson_pair a b -> form_descends a b a /\ form_descends a b b.
Proof.
  intros (Ha & Hb & [[-> ->] | [Hb8 Hba]]).
  - split; [apply form_descends_two | now apply form_descends_swap, form_descends_nonresidue].
  - split; [| apply form_descends_swap]; apply form_descends_nonresidue; try assumption.
    now rewrite quadratic_reciprocity_eight.
Qed.

Lemma lowest_terms k :
  exists n d, k == n # d /\ forall p, is_prime p -> (p | Z.pos d)%Z -> ~ (p | n)%Z.
Proof.
  destruct k as [n d]. set (g := Z.gcd n (Z.pos d)).
  destruct (Z.gcd_divide_l n (Z.pos d)) as [n' Hn], (Z.gcd_divide_r n (Z.pos d)) as [d' Hd].
  pose proof (Z.gcd_nonneg n (Z.pos d)) as Hg. fold g in Hn, Hd, Hg.
  assert (0 < d' * g)%Z as Hproduct by now rewrite <- Hd.
  apply Z.lt_0_mul in Hproduct as [[Hd' Hpositive] | Hnegative]; [| lia].
  exists n', (Z.to_pos d'). unfold Qeq. cbn [Qnum Qden]. rewrite Z2Pos.id by assumption. split.
  - clearbody g. rewrite Hn, Hd. ring.
  - intros p Hp Hpd Hpn. apply (prime_not_divide_one p Hp), (Z.mul_divide_cancel_r p 1 g); [lia |].
    rewrite Z.mul_1_l. apply Z.gcd_greatest; [rewrite Hn | rewrite Hd]; now apply Z.mul_divide_mono_r.
Qed.

Lemma robinson_denominator a b n d :
  robinson_pair a b -> (forall p, is_prime p -> (p | Z.pos d)%Z -> ~ (p | n)%Z) ->
  robinson (inject_Z a) (inject_Z b) (n # d) -> ~ (a | Z.pos d)%Z /\ ~ (b | Z.pos d)%Z.
Proof.
  intros Hpair Hlowest Hrepresents%robinson_iff_represents.
  destruct (robinson_pair_descends a b Hpair) as [Hfirst Hsecond], Hpair as (Ha & Hb & _).
  split; intros Hdivide; revert Hrepresents.
  - apply (robinson_value_obstructed a b a); auto.
  - apply (robinson_value_obstructed a b b); auto.
Qed.

Lemma robinson_successor a b m :
  robinson_pair a b -> robinson (inject_Z a) (inject_Z b) m -> robinson (inject_Z a) (inject_Z b) (m + 1).
Proof.
  intros Hpair Hm. destruct (lowest_terms m) as (n & d & Hequal & Hlowest).
  destruct (robinson_denominator a b n d Hpair Hlowest (robinson_compat _ _ _ _ Hequal Hm)) as [Ha Hb].
  apply (robinson_compat _ _ (n + Z.pos d # d)).
  - rewrite Hequal. unfold Qeq. cbn [Qplus Qnum Qden]. lia.
  - now apply robinson_iff_represents, robinson_value_represented.
Qed.

(** * The definition of the naturals *)

Lemma robinson_natural_of_nat n : robinson_natural (inject_Z (Z.of_nat n)).
Proof.
  intros a b _ _ Hstep. induction n as [| n IH].
  - apply (robinson_of_solution _ _ _ 1 0 0). change (inject_Z (Z.of_nat 0)) with 0. ring.
  - rewrite Nat2Z.inj_succ, <- Z.add_1_r, inject_Z_plus. apply Hstep; [| assumption].
    rewrite <- (Zle_Qle 0). lia.
Qed.

Lemma robinson_natural_integer k : robinson_natural k -> exists n, k == inject_Z n.
Proof.
  intros Hnatural. destruct (lowest_terms k) as (n & d & Hequal & Hlowest).
  destruct (Pos.eq_dec d 1) as [-> | Hproper]; [now exists n | exfalso].
  destruct (prime_divisor_exists (Z.pos d)) as (a & Ha & Had); [lia |].
  destruct (robinson_pair_exists a Ha) as [b Hpair]. pose proof Hpair as ([Ha1 _] & [Hb1 _] & _).
  apply (robinson_denominator a b n d Hpair Hlowest) in Had; [assumption |].
  apply (robinson_compat _ _ _ _ Hequal), Hnatural; [rewrite <- (Zle_Qle 0); lia .. |].
  intros m _. now apply robinson_successor.
Qed.

Theorem naturals_definable :
  forall k, 0 <= k -> (robinson_natural k <-> exists n : nat, k == inject_Z (Z.of_nat n)).
Proof.
  intros k Hk. split.
  - intros [n Hn]%robinson_natural_integer. exists (Z.to_nat n).
    rewrite Hn, <- (Zle_Qle 0) in Hk. now rewrite Z2Nat.id.
  - intros [n Hn] a b Ha Hb Hstep. symmetry in Hn.
    now apply (robinson_compat _ _ _ _ Hn), robinson_natural_of_nat.
Qed.
