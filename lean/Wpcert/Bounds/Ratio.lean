import Wpcert.Bounds.Recursors

/-! The checker's arithmetic on rationals.

The kernel computes `Nat.add` and its kin natively, and takes hundreds of steps
for one operation on `Rat`. So the checker has fractions of its own. -/

namespace Wpcert

noncomputable section

/-- `Quotient plus minus d` is (plus - minus) / (d + 1). Most slopes are `Nought`. -/
inductive Ratio where
  | Nought
  | Quotient (plus minus d : Nat)

def Ratio.value : Ratio → Rat
  | .Nought => 0
  | .Quotient plus minus d => mkRat (plus - minus) (d + 1)

def qdivide (plus minus d g : Nat) : Ratio :=
  .Quotient (plus.div g) (minus.div g) ((d.div g).sub (nat_lit 1))

/-- (plus - minus) / d in lowest terms, for a positive `d`. -/
def qtidy (plus minus d : Nat) : Ratio :=
  Bool.rec (qdivide (plus.sub minus) (minus.sub plus) d (d.gcd ((plus.sub minus).add (minus.sub plus))))
    .Nought (plus.beq minus)

/-- The literal n/d. -/
def ratio (n : Int) (d : Nat) : Ratio := pick (d.beq 0) .Nought (qtidy n.toNat (-n).toNat d)

def qone : Ratio := .Quotient (nat_lit 1) (nat_lit 0) (nat_lit 0)

def qneg (p : Ratio) : Ratio := p.rec .Nought fun a b d => .Quotient b a d

def qadd (p q : Ratio) : Ratio :=
  p.rec q fun a b d => q.rec p fun a' b' d' =>
    qtidy ((a.mul d'.succ).add (a'.mul d.succ)) ((b.mul d'.succ).add (b'.mul d.succ)) (d.succ.mul d'.succ)

def qmul (p q : Ratio) : Ratio :=
  q.rec .Nought fun a' b' d' => p.rec .Nought fun a b d =>
    qtidy ((a.mul a').add (b.mul b')) ((a.mul b').add (b.mul a')) (d.succ.mul d'.succ)

def qzero (p : Ratio) : Bool := p.rec true fun a b _ => a.beq b
def qnonneg (p : Ratio) : Bool := p.rec true fun a b _ => b.ble a
def qinteger (p : Ratio) : Bool := p.rec true fun _ _ d => d.beq (nat_lit 0)

def qle (p q : Ratio) : Bool :=
  p.rec (qnonneg q) fun a b d => q.rec (a.ble b) fun a' b' d' =>
    ((a.mul d'.succ).add (b'.mul d.succ)).ble ((a'.mul d.succ).add (b.mul d'.succ))

def qprobability (n d : Nat) : Ratio := pick (qle (ratio n d) qone) (ratio n d) qone
def qfloor (p : Ratio) : Ratio := ratio p.value.floor 1
def qinverse (p : Ratio) : Ratio := ratio p.value⁻¹.num p.value⁻¹.den
def fractional (p : Ratio) : Bool := !qle p (qfloor p)

end

end Wpcert
