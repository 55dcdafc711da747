import Wpcert.Theory.Limits

/-! One import for the theory of states and values. -/
