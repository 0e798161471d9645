import Refute

/-! Quantifiers, equality, and types that may be empty. -/

example {P : Type} (shaves : P → P → Prop) : ¬∃ barber, ∀ x, shaves barber x ↔ ¬shaves x x := by
  refute

example {A B : Type} (r : A → B → Prop) (h : ∃ x, ∀ y, r x y) : ∀ y, ∃ x, r x y := by
  refute

example {A : Type} (p q : A → Prop) : (∀ x, p x ∧ q x) ↔ (∀ x, p x) ∧ ∀ x, q x := by
  refute

example {A : Type} (r : A → A → Prop) (symm : ∀ a b, r a b → r b a) (trans : ∀ a b c, r a b → r b c → r a c)
    (serial : ∀ a, ∃ b, r a b) : ∀ a, r a a := by
  refute

example {A : Type} (r : A → A → Prop) (refl : ∀ a, r a a) (euclidean : ∀ a b c, r a b → r a c → r b c) :
    ∀ a b c, r a b → r b c → r a c := by
  refute

example {A : Type} (f : A → A) (h : ∀ x, f (f x) = x) : ∀ y, ∃ x, f x = y ∧ ∀ z, f z = y → z = x := by
  refute

example {A : Type} (p : A → Prop) (q : Prop) : (∀ x, p x ∨ q) ↔ (∀ x, p x) ∨ q := by
  refute

example {A : Type} (p : A → Prop) (q : Prop) (h : ∀ x, p x → q) (k : ¬q) : ¬∃ x, p x := by
  refute

example {B : Type} (app : B → B → B) (compose : ∀ a b, ∃ c, ∀ x, app c x = app a (app b x))
    (mockingbird : ∃ m, ∀ x, app m x = app x x) : ∀ a, ∃ x, app a x = x := by
  refute

example : ∀ p q : Prop, ((p → q) → p) → p := by
  refute
