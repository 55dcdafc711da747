import Wpcert.Theory.State

/-! Cantor's pairing and Goedel's beta function: every finite sequence of
naturals, or of non-negative rationals, has exactly one least code. -/

namespace Wpcert

/-! ## Pairs -/

def triangle : Nat → Nat
  | 0 => 0
  | n + 1 => triangle n + (n + 1)

def pairing (a b : Nat) : Nat := triangle (a + b) + b

def unpairing : Nat → Nat × Nat
  | 0 => (0, 0)
  | n + 1 =>
    match unpairing n with
    | (0, b) => (b + 1, 0)
    | (a + 1, b) => (a, b + 1)

theorem pairing_double (a b : Nat) : pairing a b + pairing a b = (a + b) * (a + b + 1) + (b + b) := by
  unfold pairing
  induction a + b <;> grind [triangle]

theorem pairing_next_diagonal (b : Nat) : pairing (b + 1) 0 = pairing 0 b + 1 := by
  simp only [pairing, triangle, Nat.add_zero, Nat.zero_add, Nat.add_assoc]

theorem pairing_next (a b : Nat) : pairing a (b + 1) = pairing (a + 1) b + 1 := by
  rw [pairing, pairing, Nat.add_right_comm a 1 b]; rfl

theorem pairing_unpairing (n : Nat) : pairing (unpairing n).1 (unpairing n).2 = n := by
  induction n with
  | zero => rfl
  | succ n ih =>
    rw [unpairing]
    split
    next hn => rw [hn] at ih; rw [pairing_next_diagonal, ih]
    next hn => rw [hn] at ih; rw [pairing_next, ih]

theorem unpairing_pairing (a b : Nat) : unpairing (pairing a b) = (a, b) := by
  induction hn : pairing a b using Nat.strongRecOn generalizing a b with | _ n ih
  subst hn
  match a, b with
  | 0, 0 => rfl
  | a + 1, 0 =>
    rw [pairing_next_diagonal] at ih ⊢
    rw [unpairing, ih _ (Nat.lt_add_one _) 0 a rfl]
  | a, b + 1 =>
    rw [pairing_next] at ih ⊢
    rw [unpairing, ih _ (Nat.lt_add_one _) (a + 1) b rfl]

/-! ## Sequences of naturals -/

def beta (code i : Nat) : Nat := (unpairing code).1 % ((i + 1) * (unpairing code).2 + 1)

theorem common_multiple (k : Nat) : ∃ b, 0 < b ∧ ∀ d, 0 < d → d ≤ k → d ∣ b := by
  induction k with
  | zero => exact ⟨1, by decide, by omega⟩
  | succ k ih =>
    have ⟨b, hpositive, hdivides⟩ := ih
    refine ⟨b * (k + 1), Nat.mul_pos hpositive k.succ_pos, fun d hd hle => ?_⟩
    rcases Nat.eq_or_lt_of_le hle with rfl | hless
    · exact Nat.dvd_mul_left ..
    · exact Nat.dvd_mul_right_of_dvd (hdivides d hd (by omega)) _

theorem finite_sequence_bounded (v : Nat → Nat) (k : Nat) : ∃ m, ∀ i, i < k → v i ≤ m := by
  induction k with
  | zero => exact ⟨0, nofun⟩
  | succ k ih =>
    have ⟨m, hm⟩ := ih
    exact ⟨m + v k, by grind⟩

/-- The Chinese remainder theorem; `all` is a common multiple of the moduli so far. -/
theorem simultaneous_remainders (m v : Nat → Int) (k : Nat) (hpositive : ∀ i, 0 < m i)
    (hcoprime : ∀ i j, i < j → j < k → ∃ x y, x * m i + y * m j = 1) :
    ∃ a, 0 ≤ a ∧ ∀ i, i < k → m i ∣ a - v i := by
  suffices hall : ∀ n, n ≤ k → ∃ a all : Int, 0 ≤ a ∧ 0 < all ∧
      (∀ i, i < n → m i ∣ a - v i ∧ m i ∣ all) ∧ ∀ j, n ≤ j → j < k → ∃ x y, x * all + y * m j = 1 from
    have ⟨a, _, ha, _, hsolves, _⟩ := hall k (Nat.le_refl k)
    ⟨a, ha, fun i hi => (hsolves i hi).1⟩
  intro n hn
  induction n with
  | zero => exact ⟨0, 1, by decide, by decide, nofun, fun j _ _ => ⟨1, 0, by omega⟩⟩
  | succ n ih =>
    obtain ⟨a, all, ha, hall, hsolves, hinverse⟩ := ih (by omega)
    obtain ⟨x, y, hunit⟩ := hinverse n (Nat.le_refl n) hn
    have hstep := Int.emod_nonneg (x * (v n - a)) (Int.ne_of_gt (hpositive n))
    refine ⟨a + all * (x * (v n - a) % m n), all * m n,
      Int.add_nonneg ha (Int.mul_nonneg (Int.le_of_lt hall) hstep), Int.mul_pos hall (hpositive n),
      fun i hi => ?_, fun j hj hjk => ?_⟩
    · rcases Nat.eq_or_lt_of_le (Nat.le_of_lt_succ hi) with rfl | hless
      · rw [Int.emod_def]
        generalize x * (v i - a) / m i = q
        exact ⟨⟨-y * (v i - a) - all * q, by clear ih hsolves hinverse hcoprime hstep; grobner⟩,
          Int.dvd_mul_left ..⟩
      · have ⟨hsolved, hdivides⟩ := hsolves i hless
        rw [show ∀ z, a + z - v i = a - v i + z by omega]
        exact ⟨Int.dvd_add hsolved (Int.dvd_mul_of_dvd_left hdivides), Int.dvd_mul_of_dvd_left hdivides⟩
    · obtain ⟨p, q, hfirst⟩ := hinverse j (by omega) hjk
      obtain ⟨r, t, hsecond⟩ := hcoprime n j hj hjk
      exact ⟨p * r, q + p * all * t, by clear ih hsolves hinverse hcoprime hstep hunit; grobner⟩

theorem beta_encodes (v : Nat → Nat) (k : Nat) : ∃ code, ∀ i, i < k → beta code i = v i := by
  obtain ⟨top, htop⟩ := finite_sequence_bounded v k
  obtain ⟨b, hpositive, hdivides⟩ := common_multiple (k + top + 1)
  have hlarge : top < b := Nat.le_of_dvd hpositive (hdivides (top + 1) (by omega) (by omega))
  obtain ⟨a, ha, hsolves⟩ := simultaneous_remainders (fun i => ((i + 1) * b + 1 : Nat)) (v ·) k
    (fun _ => by omega) fun i j hij hj => by
      obtain ⟨d, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_lt hij)
      obtain ⟨e, rfl⟩ := hdivides d (by omega) (by omega)
      refine ⟨-(i + d + 1) * (i + d + 1) * e, 1 + (i + 1) * (i + d + 1) * e, ?_⟩
      push_cast
      clear htop hpositive hdivides hlarge hij hj
      grobner
  obtain ⟨a, rfl⟩ := Int.eq_ofNat_of_zero_le ha
  refine ⟨pairing a b, fun i hi => ?_⟩
  have hsmall : v i < (i + 1) * b + 1 := by have := htop i hi; rw [Nat.succ_mul]; omega
  rw [beta, unpairing_pairing, ← Nat.mod_eq_of_lt hsmall]
  apply Int.ofNat_inj.1
  rw [Int.natCast_emod, Int.natCast_emod]
  exact Int.emod_eq_emod_iff_emod_sub_eq_zero.2 (Int.emod_eq_zero_of_dvd (hsolves i hi))

/-! ## Sequences of rationals -/

def numbered_scalar (n : Nat) : Scalar :=
  scalar (of_nat (unpairing n).1 / (of_nat (unpairing n).2 + 1))

def rbeta (code i : Nat) : Scalar := numbered_scalar (beta code i)

theorem ratio_pairing {p q : Nat} {r : Rat} :
    r = numbered_scalar (pairing p q) ↔ r * (of_nat q + 1) = of_nat p := by
  have hq : 0 < of_nat q + 1 := by have := of_nat_nonneg q; grind
  rw [numbered_scalar, unpairing_pairing, scalar_value]
  · exact ⟨fun hr => hr ▸ Rat.div_mul_cancel (Rat.ne_of_gt hq),
      fun hr => hr ▸ (Rat.mul_div_cancel (Rat.ne_of_gt hq)).symm⟩
  · exact Rat.mul_nonneg (of_nat_nonneg p) (Rat.le_of_lt (Rat.inv_pos.2 hq))

theorem ratio_onto (r : Scalar) : ∃ n, numbered_scalar n = r := by
  refine ⟨pairing r.rational.num.toNat (r.rational.den - 1), (scalar_ext (ratio_pairing.2 ?_)).symm⟩
  rw [← of_nat_succ, Nat.sub_add_cancel r.rational.den_pos, of_nat, of_nat,
    ← Rat.intCast_natCast (Int.toNat _), Int.toNat_of_nonneg (Rat.num_nonneg.2 r.2)]
  conv => lhs; lhs; rw [← Rat.mkRat_self r.rational, Rat.mkRat_eq_div]
  exact Rat.div_mul_cancel (by simpa using r.rational.den_nz)

theorem finite_choice (R : Nat → Nat → Prop) (k : Nat) (htotal : ∀ i, ∃ n, R i n) :
    ∃ v : Nat → Nat, ∀ i, i < k → R i (v i) :=
  ⟨fun i => (htotal i).choose, fun i _ => (htotal i).choose_spec⟩

theorem rbeta_encodes (v : Nat → Scalar) (k : Nat) : ∃ code, ∀ i, i < k → rbeta code i = v i :=
  have ⟨w, hw⟩ := finite_choice (fun i n => numbered_scalar n = v i) k fun _ => ratio_onto _
  have ⟨code, hcode⟩ := beta_encodes w k
  ⟨code, fun i hi => by rw [rbeta, hcode i hi, hw i hi]⟩

/-! ## Least codes -/

variable {A : Type} {decode : Nat → Nat → A} {len : Nat}

def least_code (decode : Nat → Nat → A) (len code : Nat) : Prop :=
  ∀ other, (∀ i, i < len → decode code i = decode other i) → code ≤ other

theorem least_code_exists {v : Nat → A} (hsome : ∃ code, ∀ i, i < len → decode code i = v i) :
    ∃ code, least_code decode len code ∧ ∀ i, i < len → decode code i = v i := by
  obtain ⟨code, hcode⟩ := hsome
  induction code using Nat.strongRecOn with | _ code ih
  refine Classical.byContradiction fun hnone => hnone ⟨code, fun other hsame => ?_, hcode⟩
  exact Nat.le_of_not_lt fun hless =>
    hnone (ih other hless fun i hi => (hsame i hi).symm.trans (hcode i hi))

theorem least_code_unique {code other : Nat} (hcode : least_code decode len code)
    (hother : least_code decode len other) (hsame : ∀ i, i < len → decode code i = decode other i) :
    code = other :=
  Nat.le_antisymm (hcode other hsame) (hother code fun i hi => (hsame i hi).symm)

end Wpcert
