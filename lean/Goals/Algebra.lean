import Refute

/-! Type classes and their operators, and structures. -/

class Group (G : Type u) extends Mul G, Inv G, One G where
  assoc : ∀ a b c : G, a * b * c = a * (b * c)
  one_mul : ∀ a : G, 1 * a = a
  inv_mul : ∀ a : G, a⁻¹ * a = 1

class Order (P : Type u) extends LE P where
  refl : ∀ a : P, a ≤ a
  trans : ∀ a b c : P, a ≤ b → b ≤ c → a ≤ c
  antisymm : ∀ a b : P, a ≤ b → b ≤ a → a = b

structure Interval where
  low : Int
  high : Int

inductive Colour | red | green | blue

example [Group G] (a : G) : a⁻¹⁻¹ = a := by
  refute [Group.assoc, Group.one_mul, Group.inv_mul]

example [Group G] (h : ∀ x : G, x * x = 1) (a b : G) : a * b = b * a := by
  refute [Group.assoc, Group.one_mul, Group.inv_mul]

example [Group G] [Group H] (f : G → H) (h : ∀ a b, f (a * b) = f a * f b) (a : G) : f a⁻¹ = (f a)⁻¹ := by
  refute [Group.assoc, Group.one_mul, Group.inv_mul]

example [Group G] (a b : G) : ∃ x, a * x = b := by
  refute [Group.assoc, Group.one_mul, Group.inv_mul]

example [Order P] [Order Q] (l : P → Q) (u : Q → P) (galois : ∀ a b, l a ≤ b ↔ a ≤ u b) (a : P) :
    l (u (l a)) = l a := by
  refute [Order.refl, Order.trans, Order.antisymm]

example [Order P] (a b : P) (h : ∀ c, c ≥ a ↔ c ≥ b) : a = b := by
  refute [Order.refl, Order.antisymm]

example (i j : Interval) (h : i.low = j.low) (k : i.high = j.high) : i = j := by
  refute

example (i : Interval) (h : i.low < i.high) : (Interval.mk (i.low + 1) i.high).low ≤ i.high := by
  refute

example {A B : Type} (p : A × B) : ∃ a b, p = (a, b) := by
  refute

example (a b c d : Colour) : a = b ∨ a = c ∨ a = d ∨ b = c ∨ b = d ∨ c = d := by
  refute
