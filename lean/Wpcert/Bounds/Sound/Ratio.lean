import Wpcert.Bounds.Ratio

/-! The checker's arithmetic agrees with that of `Rat`. -/

namespace Wpcert

variable {p q : Ratio}

@[simp] theorem value_nought : Ratio.Nought.value = 0 := rfl

@[simp] theorem value_qone : qone.value = 1 := by decide +kernel

theorem qtidy_correct (plus minus : Nat) {d : Nat} (hd : 0 < d) :
    (qtidy plus minus d).value = mkRat (plus - minus) d := by
  unfold qtidy
  cases heq : plus.beq minus
  · have hdivide (a b g : Nat) (ha : g ∣ a) (hb : g ∣ b) (hg : g ∣ d) :
        (qdivide a b d g).value = mkRat (a - b) d := by
      obtain ⟨⟨a, rfl⟩, ⟨b, rfl⟩, ⟨d, rfl⟩⟩ := And.intro ha (And.intro hb hg)
      have hg := Nat.pos_of_mul_pos_right hd
      show mkRat (↑(g * a / g) - ↑(g * b / g)) (g * d / g - 1 + 1) = _
      simp only [Nat.mul_div_cancel_left _ hg, Nat.sub_add_cancel (Nat.pos_of_mul_pos_left hd),
        Int.natCast_mul, ← Int.mul_sub, Rat.mkRat_mul_left (Nat.ne_of_gt hg)]
    have hparts (a b g : Nat) (hg : g ∣ (a - b) + (b - a)) : g ∣ a - b := by
      rcases Nat.le_total a b with hle | hle
      · rw [Nat.sub_eq_zero_of_le hle]; exact Nat.dvd_zero g
      · rwa [Nat.sub_eq_zero_of_le hle] at hg
    refine (hdivide (plus - minus) (minus - plus) _ (hparts _ _ _ (Nat.gcd_dvd_right ..))
      (hparts _ _ _ (Nat.add_comm .. ▸ Nat.gcd_dvd_right ..)) (Nat.gcd_dvd_left ..)).trans ?_
    congr 1; omega
  · rw [Nat.eq_of_beq_eq_true heq, Int.sub_self, Rat.zero_mkRat]; rfl

theorem ratio_correct (n : Int) (d : Nat) : (ratio n d).value = mkRat n d := by
  cases d with
  | zero => rfl
  | succ d => exact (qtidy_correct _ _ d.succ_pos).trans (by congr 1; omega)

theorem qneg_correct (p : Ratio) : (qneg p).value = -p.value := by
  cases p with
  | Nought => rfl
  | Quotient a b d => exact (Int.neg_sub .. ▸ Rat.neg_mkRat (a - b) (d + 1)).symm

theorem qadd_correct (p q : Ratio) : (qadd p q).value = p.value + q.value := by
  rcases p with _ | ⟨a, b, d⟩
  · exact (Rat.zero_add _).symm
  rcases q with _ | ⟨a', b', d'⟩
  · exact (Rat.add_zero _).symm
  refine (qtidy_correct _ _ (Nat.mul_pos d.succ_pos d'.succ_pos)).trans ?_
  simp only [Ratio.value, Rat.mkRat_add_mkRat _ _ d.succ_ne_zero d'.succ_ne_zero, Nat.add_eq, Nat.mul_eq]
  congr 1; grind

theorem qmul_correct (p q : Ratio) : (qmul p q).value = p.value * q.value := by
  rcases q with _ | ⟨a', b', d'⟩
  · exact (Rat.mul_zero _).symm
  rcases p with _ | ⟨a, b, d⟩
  · exact (Rat.zero_mul _).symm
  refine (qtidy_correct _ _ (Nat.mul_pos d.succ_pos d'.succ_pos)).trans ?_
  simp only [Ratio.value, Rat.mkRat_mul_mkRat, Nat.add_eq, Nat.mul_eq]
  congr 1; grind

theorem qzero_correct : qzero p = true ↔ p.value = 0 := by
  cases p with
  | Nought => exact ⟨fun _ => rfl, fun _ => rfl⟩
  | Quotient a b d =>
    show a.beq b = true ↔ mkRat _ _ = 0
    rw [Nat.beq_eq, Rat.mkRat_eq_zero d.succ_ne_zero]; omega

private theorem mkRat_nonneg (n : Int) {d : Nat} (hd : 0 < d) : 0 ≤ mkRat n d ↔ 0 ≤ n := by
  rw [← Rat.divInt_ofNat, Rat.divInt_nonneg_iff_of_pos_right (by omega)]

theorem qnonneg_correct : qnonneg p = true ↔ 0 ≤ p.value := by
  cases p with
  | Nought => exact ⟨fun _ => Rat.le_refl, fun _ => rfl⟩
  | Quotient a b d =>
    show b.ble a = true ↔ 0 ≤ mkRat _ _
    rw [Nat.ble_eq, mkRat_nonneg _ d.succ_pos]; omega

theorem qle_correct : qle p q = true ↔ p.value ≤ q.value := by
  rcases p with _ | ⟨a, b, d⟩
  · exact qnonneg_correct
  rcases q with _ | ⟨a', b', d'⟩
  · rw [← Rat.neg_le_neg_iff, ← qneg_correct, ← qneg_correct]
    exact qnonneg_correct (p := .Quotient b a d)
  show Nat.ble _ _ = true ↔ mkRat _ _ ≤ mkRat _ _
  rw [Nat.ble_eq, Rat.le_iff_sub_nonneg, Rat.sub_eq_add_neg, Rat.neg_mkRat,
    Rat.mkRat_add_mkRat _ _ d'.succ_ne_zero d.succ_ne_zero,
    mkRat_nonneg _ (Nat.mul_pos d'.succ_pos d.succ_pos)]
  simp only [Nat.add_eq, Nat.mul_eq, Int.neg_mul, Int.sub_mul, ← Int.natCast_mul]
  omega

def is_integer (q : Rat) : Prop := ∃ z : Int, q = z

theorem qinteger_sound (hp : qinteger p = true) : is_integer p.value := by
  cases p with
  | Nought => exact ⟨0, rfl⟩
  | Quotient a b d =>
    cases Nat.eq_of_beq_eq_true hp
    exact ⟨a - b, Rat.mkRat_self ((a - b : Int) : Rat)⟩

theorem qfloor_correct (p : Ratio) : (qfloor p).value = p.value.floor :=
  (ratio_correct _ _).trans (Rat.mkRat_self (p.value.floor : Rat))

theorem qinverse_correct (p : Ratio) : (qinverse p).value = p.value⁻¹ :=
  (ratio_correct _ _).trans (Rat.mkRat_self _)

end Wpcert
