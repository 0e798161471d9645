/-! The lemmas that lead from a formula of Lean to its translation, in which a natural number is an integer
that is not negative, and each type has an element. -/

namespace Refute

/-- Marks a function that is applied as a value, and not as a symbol. -/
def apply {α : Sort u} {β : Sort v} (f : α → β) (x : α) : β := f x

/-- Marks a formula that is an argument. It is translated as a new symbol. -/
def sealed (p : Prop) : Prop := p

theorem forall_nat {p : Nat → Prop} {q : Int → Prop} (h : ∀ n, p n ↔ q n) :
    (∀ n, p n) ↔ ∀ i, 0 ≤ i → q i :=
  ⟨fun all i k => Int.toNat_of_nonneg k ▸ (h _).mp (all i.toNat),
   fun all n => (h n).mpr (all n (Int.natCast_nonneg n))⟩

theorem exists_nat {p : Nat → Prop} {q : Int → Prop} (h : ∀ n, p n ↔ q n) :
    (∃ n, p n) ↔ ∃ i, 0 ≤ i ∧ q i :=
  ⟨fun ⟨n, k⟩ => ⟨n, Int.natCast_nonneg n, (h n).mp k⟩,
   fun ⟨i, k, l⟩ => ⟨i.toNat, (h _).mpr (Int.toNat_of_nonneg k ▸ l :)⟩⟩

theorem nat_eq {a b : Nat} : a = b ↔ (a : Int) = b := Int.natCast_inj.symm

theorem nat_le {a b : Nat} : a ≤ b ↔ (a : Int) ≤ b := Int.ofNat_le.symm

theorem nat_lt {a b : Nat} : a < b ↔ (a : Int) < b := Int.ofNat_lt.symm

theorem prop_eq {a b c d : Prop} (h : a ↔ c) (k : b ↔ d) : a = b ↔ (c ↔ d) :=
  eq_iff_iff.trans (iff_congr h k)

theorem forall_empty {α : Sort u} {p : α → Prop} (h : ¬Nonempty α) : (∀ x, p x) ↔ True :=
  iff_true_intro fun x => absurd ⟨x⟩ h

theorem exists_empty {α : Sort u} {p : α → Prop} (h : ¬Nonempty α) : (∃ x, p x) ↔ False :=
  iff_false_intro fun ⟨x, _⟩ => h ⟨x⟩

/-! What the prover is told of operations that TPTP lacks, or defines in another way. -/

theorem nat_sub (a b : Nat) : (b ≤ a → a - b + b = a) ∧ (a ≤ b → a - b = 0) := by omega

theorem nat_min (a b : Nat) : (a ≤ b → min a b = a) ∧ (b ≤ a → min a b = b) := by omega

theorem nat_max (a b : Nat) : (a ≤ b → max a b = b) ∧ (b ≤ a → max a b = a) := by omega

theorem int_min (a b : Int) : (a ≤ b → min a b = a) ∧ (b ≤ a → min a b = b) := by omega

theorem int_max (a b : Int) : (a ≤ b → max a b = b) ∧ (b ≤ a → max a b = a) := by omega

theorem to_nat (a : Int) : (0 ≤ a → a.toNat = a) ∧ (a ≤ 0 → a.toNat = 0) := by omega

theorem nat_abs (a : Int) : (0 ≤ a → a.natAbs = a) ∧ (a ≤ 0 → a.natAbs = -a) := by omega

theorem by_zero (a : Int) : a / 0 = 0 ∧ a % 0 = a := ⟨Int.ediv_zero a, Int.emod_zero a⟩

end Refute
