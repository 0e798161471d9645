import Refute

/-! Goals that are false. Each must be refused with a counter-example. -/

example {A : Type} (r : A → A → Prop) (h : ∀ y, ∃ x, r x y) (a : A) : ∃ x, ∀ y, r x y := by
  refute

example {A : Type} (p : A → Prop) (h : ∀ x, p x) : ∃ x, p x := by
  refute

example {M : Type} (op : M → M → M) (assoc : ∀ a b c, op (op a b) c = op a (op b c)) (a b : M) : op a b = op b a := by
  refute

example {A : Type} (r : A → A → Prop) (symm : ∀ a b, r a b → r b a) (trans : ∀ a b c, r a b → r b c → r a c)
    (a : A) : r a a := by
  refute

example (p q : Prop) (h : p → q) : q → p := by
  refute

example (a b : Nat) : a - b + b = a := by
  refute

example (x y : Int) (h : x < y) : x * x < y * y := by
  refute

example (f : Int → Int) (a b : Int) (h : f a = f b) : a = b := by
  refute

example (a b : Bool) : (a && b) = (a || b) := by
  refute

example (a b : List α) : a ++ b = b ++ a := by
  refute
