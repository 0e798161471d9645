import Refute

/-! `Nat` and `Int`, with lemmas of Lean's library from their neighbours. -/

example (a b : Nat) : Nat.gcd a b = Nat.gcd b a := by
  refute [Nat.dvd_antisymm, Nat.dvd_gcd, Nat.gcd_dvd_left, Nat.gcd_dvd_right]

example (a b c : Nat) (h : a ∣ b) : a ∣ Nat.lcm b c := by
  refute [Nat.dvd_trans, Nat.dvd_lcm_left]

example (a b c : Nat) (h : a ∣ b) : Nat.gcd a c ∣ Nat.gcd b c := by
  refute [Nat.dvd_trans, Nat.dvd_gcd, Nat.gcd_dvd_left, Nat.gcd_dvd_right]

example (a b : Nat) (h : b ≤ a) : a - b + b = a := by
  refute

example (a b c : Nat) : min a (max b c) = max (min a b) (min a c) := by
  refute

example (n : Nat) : ∃ m, n < m := by
  refute

example (f : Nat → Nat) (h : ∀ n, f n < f (n + 1)) : f 0 + 3 ≤ f 3 := by
  refute

example (x : Int) : x % 2 = 0 ∨ (x + 1) % 2 = 0 := by
  refute

example (x y : Int) : (x + y).natAbs ≤ x.natAbs + y.natAbs := by
  refute

example (f : Int → Int) (mono : ∀ a b, a < b → f a < f b) (a b : Int) (h : f a = f b) : a = b := by
  refute
