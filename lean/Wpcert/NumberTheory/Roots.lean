import Wpcert.NumberTheory.Prime

/-! Modulo a prime, the congruence x^n = 1 has at most n solutions. -/

namespace Wpcert

/-- Monic polynomial functions of degree `n`, described by division with remainder. -/
def monic_function : Nat → (Int → Int) → Prop
  | 0, f => ∀ x, f x = 1
  | m + 1, f => ∀ r, ∃ g, monic_function m g ∧ ∀ x, f x = f r + (x - r) * g x

theorem monic_function_horner {n : Nat} {f g : Int → Int} (c : Int) (hf : monic_function n f)
    (hg : ∀ x, g x = x * f x + c) : monic_function (n + 1) g := by
  induction n generalizing f g c with
  | zero => exact fun r => ⟨f, hf, fun x => by rw [hg, hg, hf x, hf r]; omega⟩
  | succ n ih =>
    intro r
    obtain ⟨q, hq, hdivision⟩ := hf r
    refine ⟨fun x => x * q x + f r, ih (f r) hq fun _ => rfl, fun x => ?_⟩
    rw [hg, hg, hdivision x]
    grobner

theorem monic_function_power (n : Nat) (c : Int) :
    monic_function (n + 1) (fun x => x ^ (n + 1) - c) := by
  induction n generalizing c with
  | zero => exact monic_function_horner (f := fun _ => 1) (-c) (fun _ => rfl) fun x => by grobner
  | succ n ih =>
    refine monic_function_horner (-c) (ih 0) fun x => ?_
    rw [Int.sub_zero, Int.pow_succ, Int.mul_comm, Int.sub_eq_add_neg]

theorem monic_function_roots {p : Int} {n : Nat} {f : Int → Int} (root : Int → Int)
    (hp : is_prime p) (hf : monic_function n f)
    (hroots : ∀ i : Int, 0 ≤ i → i ≤ n → p ∣ f (root i)) :
    ¬ ∀ i j : Int, 0 ≤ i → i < j → j ≤ n → ¬ p ∣ root j - root i := by
  intro hdistinct
  induction n generalizing f with
  | zero => exact prime_not_divide_one hp (hf (root 0) ▸ hroots 0 (by omega) (by omega))
  | succ n ih =>
    obtain ⟨g, hg, hdivision⟩ := hf (root (n + 1))
    refine ih hg (fun i hi hn => ?_) fun i j hi hij _ => hdistinct i j hi hij (by omega)
    refine (prime_divide_mul hp ?_).resolve_left (hdistinct i (n + 1) hi (by omega) (by omega))
    refine divide_combination 1 (-1) (hroots (n + 1) (by omega) (by omega)) (hroots i hi (by omega)) ?_
    rw [hdivision (root i), Int.sub_mul, Int.sub_mul]
    omega

theorem roots_of_unity_bound {p : Int} {n : Nat} (root : Int → Int) (hp : is_prime p) (hn : 0 < n)
    (hroots : ∀ i : Int, 0 ≤ i → i ≤ n → p ∣ root i ^ n - 1) :
    ¬ ∀ i j : Int, 0 ≤ i → i < j → j ≤ n → ¬ p ∣ root j - root i :=
  match n, hn with
  | m + 1, _ => monic_function_roots root hp (monic_function_power m 1) hroots

end Wpcert
