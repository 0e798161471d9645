import Refute

/-! What the tactic says, and what it does with less usual goals. -/

/--
info: Try this:
  [apply] refute [Nat.dvd_trans, Nat.gcd_dvd_right]
-/
#guard_msgs in
example (a b c : Nat) (h : a ∣ Nat.gcd b c) : a ∣ c := by
  refute? [Nat.dvd_trans, Nat.gcd_dvd_left, Nat.gcd_dvd_right, Nat.dvd_gcd]

/--
error: refute: the goal does not follow. Counter-example:

Domain of Person: Person#1

ann = Person#1

   likes │ Person#1
Person#1 │        F
-/
#guard_msgs in
example {Person : Type} (likes : Person → Person → Prop) (ann : Person) : likes ann ann := by
  refute

/-- error: refute: the goal does not follow where `A` is empty. -/
#guard_msgs in
example {A : Type} : ∃ x : A, x = x := by
  refute

/-- The goal may still be true, since these were left uninterpreted: `Nat.gcd`. -/
#guard_msgs (substring := true) in
example (a : Nat) : Nat.gcd a a = a := by
  refute

/-- Install it with -/
#guard_msgs (substring := true) in
set_option refute.path "no such program" in
example (p : Prop) (h : p) : p := by
  refute

/-- error: refute: the goal is not a proposition -/
#guard_msgs in
example : Nat := by
  refute

/-- error: refute: this is neither a proof nor a definition with equations -/
#guard_msgs in
example (p : Prop) : p := by
  refute [3]

theorem drinker {P : Type} (someone : P) (drinks : P → Prop) : ∃ x, drinks x → ∀ y, drinks y := by
  refute

/-- info: 'drinker' depends on axioms: [propext, Classical.choice, Quot.sound] -/
#guard_msgs in
#print axioms drinker

example (n : Nat) (v : Fin n → Nat) (i : Fin n) (h : ∀ j, v j = 0) : v i + 1 = 1 := by
  refute

example (x : Nat) : let y := x + 1; 0 < y := by
  refute

example (x : Option Nat) (h : x ≠ none) : ∃ n, x = some n := by
  refute

example (l : List Nat) (h : l ≠ []) (k : ∀ x ∈ l, 0 < x) : 0 < l.head h := by
  refute [List.head_mem h]

example (x : Nat) : x / 0 = 0 := by
  refute

example (h : ∀ (α : Type) (l : List α), l.reverse.reverse = l) (l : List Nat) : l.reverse.reverse = l := by
  refute

example (P : Prop → Prop) (a b : Nat) (h : P (a < b)) : P (b > a) := by
  refute

namespace Shadowing

def id := 0

def congr := 1

example (p : Nat → Prop) (h : ∀ n, p n → p (n + 1)) (z : p 0) : p 2 := by
  refute

end Shadowing
