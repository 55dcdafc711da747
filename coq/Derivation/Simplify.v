(** A test that two small expectations are equal, so that a result can be shown in any tidy form.

    Their difference is collected as a sum of guarded polynomials. What does not
    cancel is split by cases on one comparison after another. So the test knows
    the laws of rings and of propositional logic, and decides a comparison when the
    signs of the coefficients do: its own, or those of its sum or difference with
    a comparison that is assumed. *)

From Coq Require Import QArith List.
From Wpcert Require Import Spec Syntax.Formula Construction.LoopFree Derivation.Polynomial.
Local Open Scope Q_scope.

(** * Guards in normal form *)

Fixpoint same_guard (g h : Guard) : bool :=
  match g, h with
  | GLt a1 a2, GLt b1 b2 => same_term a1 b1 && same_term a2 b2
  | GAnd g1 g2, GAnd h1 h2 => same_guard g1 h1 && same_guard g2 h2
  | GNot g, GNot h => same_guard g h
  | _, _ => false
  end.

Definition negation (g : Guard) : Guard := match g with GNot h => h | _ => GNot g end.

Definition conjunction (g h : Guard) : Guard :=
  if same_guard g GTrue then h
  else if same_guard h GTrue then g
  else if same_guard g GFalse || same_guard h GFalse then GFalse
  else GAnd g h.

Definition has_constant (a : Term) : bool :=
  match a with TAdd (TMul (TNum (Npos _) _) m) _ => same_term m TOne | _ => false end.

(** The guard [p < 0]. *)
Definition below_zero (p : Polynomial) : Guard :=
  let left := positive_part p in let right := negative_part p in
  if same_term right TZero then GFalse
  else if same_term left TZero && has_constant right then GTrue
  else GLt left right.

(** Replaces each comparison, and drops the constants that arise. *)
Fixpoint map_comparisons (image : Term -> Term -> Guard) (g : Guard) : Guard :=
  match g with
  | GLt a b => image a b
  | GAnd g h => conjunction (map_comparisons image g) (map_comparisons image h)
  | GNot g => negation (map_comparisons image g)
  end.

Definition normal_guard : Guard -> Guard :=
  map_comparisons (fun a b => below_zero (polynomial_difference (polynomial_of a) (polynomial_of b))).

(** Whether the signs of the coefficients show that [a < b] is always [truth]. *)
Definition always_less (a b : Term) (truth : Guard) : bool := same_guard (normal_guard (GLt a b)) truth.

(** The comparison [a < b], decided if that follows from [c < d] being [truth]. *)
Definition in_case (c d : Term) (truth : Guard) (a b : Term) : Guard :=
  if same_guard truth GTrue then
    if always_less (TAdd b c) (TAdd a d) GFalse then GTrue
    else if always_less (TAdd a c) (TAdd b d) GFalse then GFalse
    else GLt a b
  else if same_guard truth GFalse then
    if always_less (TAdd a d) (TAdd b c) GFalse then GFalse
    else if always_less (TAdd a c) (TAdd b d) GTrue then GTrue
    else GLt a b
  else GLt a b.

Definition assuming (atom truth : Guard) : Guard -> Guard :=
  map_comparisons (fun a b =>
    if same_guard (GLt a b) atom then truth
    else match atom with GLt c d => in_case c d truth a b | _ => GLt a b end).

Fixpoint has_conjunct (g h : Guard) : bool :=
  match g with GAnd g1 g2 => has_conjunct g1 h || has_conjunct g2 h | _ => same_guard g h end.

Fixpoint has_conjuncts (g h : Guard) : bool :=
  match h with GAnd h1 h2 => has_conjuncts g h1 && has_conjuncts g h2 | _ => has_conjunct g h end.

(** * Sums of guarded polynomials *)

Definition GuardedSum : Set := list (Guard * Polynomial).

Definition cons_summand (g : Guard) (p : Polynomial) (rest : GuardedSum) : GuardedSum :=
  match p with nil => rest | _ => if same_guard g GFalse then rest else (g, p) :: rest end.

Fixpoint add_summand (g : Guard) (p : Polynomial) (sum : GuardedSum) : GuardedSum :=
  match sum with
  | nil => cons_summand g p nil
  | (h, q) :: rest =>
      if has_conjuncts g h && has_conjuncts h g then cons_summand h (polynomial_sum p q) rest
      else (h, q) :: add_summand g p rest
  end.

(** Adds [g] * [p] * [f] to [sum], for a quantifier-free [f]. *)
Fixpoint add_exp (g : Guard) (p : Polynomial) (f : Exp) (sum : GuardedSum) : GuardedSum :=
  match f with
  | ETerm a => add_summand g (polynomial_product p (polynomial_of a)) sum
  | EGuard h f => add_exp (conjunction g (normal_guard h)) p f sum
  | EAdd f h => add_exp g p f (add_exp g p h sum)
  | EScale a f => add_exp g (polynomial_product p (polynomial_of a)) f sum
  | ESup _ _ | EInf _ _ => sum
  end.

Fixpoint summands_assuming (atom truth : Guard) (sum : GuardedSum) : GuardedSum :=
  match sum with
  | nil => nil
  | (g, p) :: rest => add_summand (assuming atom truth g) p (summands_assuming atom truth rest)
  end.

Fixpoint first_comparison (g : Guard) : Guard :=
  match g with GLt _ _ => g | GAnd g _ | GNot g => first_comparison g end.

Fixpoint next_comparison (sum : GuardedSum) : option Guard :=
  match sum with
  | nil => None
  | (g, _) :: rest => if same_guard g GTrue then next_comparison rest else Some (first_comparison g)
  end.

(** The sum is 0 in every state, by at most [depth] nested case splits. *)
Fixpoint cancels (depth : nat) (sum : GuardedSum) : bool :=
  match sum, depth with
  | nil, _ => true
  | _, O => false
  | _, S depth =>
      match next_comparison sum with
      | None => false
      | Some atom =>
          cancels depth (summands_assuming atom GTrue sum)
          && cancels depth (summands_assuming atom GFalse sum)
      end
  end.

Definition split_depth : nat := 64.

Definition same_quantifier_free (f h : Exp) : bool :=
  cancels split_depth
    (add_exp GTrue ((TOne, 1) :: nil) f (add_exp GTrue ((TOne, -(1)) :: nil) h nil)).

(** Around a quantifier, the two sides must have the same shape. *)
Fixpoint same_value (f h : Exp) : bool :=
  if quantifier_free f && quantifier_free h then same_quantifier_free f h
  else match f, h with
       | EGuard g1 f, EGuard g2 h =>
           same_quantifier_free (EGuard g1 (ETerm TOne)) (EGuard g2 (ETerm TOne)) && same_value f h
       | EAdd f1 f2, EAdd h1 h2 => same_value f1 h1 && same_value f2 h2
       | EScale a f, EScale b h => same_quantifier_free (ETerm a) (ETerm b) && same_value f h
       | ESup x f, ESup y h | EInf x f, EInf y h => N.eqb x y && same_value f h
       | _, _ => false
       end.
