import Wpcert.Spec

/-! Relative completeness: a claim about wp is equivalent to one comparison of
the constructed expectation with the bound. -/

namespace Wpcert

variable (D : Domain) (c : Program) (f : Quantity) (e : Exp) (he : expresses c f e)
include he

theorem constructed_iff (P : State → Value → Prop) :
    (∀ s, initial D s → P s (sem e s)) ↔ ∀ s, initial D s → P s (wp c (meaning f) s) :=
  forall_congr' fun s => by rw [he s]

theorem at_most_constructed (g : Quantity) :
    (∀ s, initial D s → vle (sem e s) (meaning g s)) → at_most D WP c f g :=
  (constructed_iff D c f e he fun s v => vle v (meaning g s)).1

theorem at_least_constructed (g : Quantity) :
    (∀ s, initial D s → vle (meaning g s) (sem e s)) → at_least D WP c f g :=
  (constructed_iff D c f e he fun s v => vle (meaning g s) v).1

theorem exactly_constructed (g : Quantity) :
    (∀ s, initial D s → sem e s = meaning g s) → exactly D WP c f g :=
  (constructed_iff D c f e he fun s v => v = meaning g s).1

theorem finite_constructed : (∀ s, initial D s → sem e s ≠ infinity) → is_finite D WP c f :=
  (constructed_iff D c f e he fun _ v => v ≠ infinity).1

end Wpcert
