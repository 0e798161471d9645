-- The lemmas that an exported proof may cite. A file gets those that it needs, with what they cite in turn.
-- A blank line ends each.

theorem refute.rewrite {α : Sort _} {a b : α} (p : α → Prop) (e : a = b) (h : p a) : p b := e ▸ h

theorem refute.not_left {a b : Prop} (h : ¬(a ∨ b)) : ¬a := fun x => h (Or.inl x)

theorem refute.not_right {a b : Prop} (h : ¬(a ∨ b)) : ¬b := fun x => h (Or.inr x)

theorem refute.premise {a b : Prop} (h : ¬(a → b)) : a :=
  Classical.byContradiction fun n => h fun x => absurd x n

theorem refute.not_conclusion {a b : Prop} (h : ¬(a → b)) : ¬b := fun x => h fun _ => x

theorem refute.or_cases {a b : Prop} (h : a ∨ b) (l : a → False) (r : b → False) : False := h.elim l r

theorem refute.not_and_cases {a b : Prop} (h : ¬(a ∧ b)) (l : ¬a → False) (r : ¬b → False) : False :=
  l fun x => r fun y => h ⟨x, y⟩

theorem refute.implies_cases {a b : Prop} (h : a → b) (l : ¬a → False) (r : b → False) : False :=
  l fun x => r (h x)

theorem refute.obtain {α : Sort _} {p : α → Prop} (h : ∃ x, p x) (k : ∀ x, p x → False) : False :=
  h.elim k

theorem refute.not_all {α : Sort _} {p : α → Prop} (h : ¬∀ x, p x) (k : ∀ x, ¬p x → False) : False :=
  h fun x => Classical.byContradiction (k x)

theorem refute.not_any {α : Sort _} {p : α → Prop} (h : ¬∃ x, p x) (x : α) : ¬p x := fun k => h ⟨x, k⟩

theorem refute.counterexample {α : Sort _} [Nonempty α] {p : α → Prop}
    (h : p (Classical.epsilon fun x => ¬p x)) : ∀ x, p x := fun x =>
  Classical.byContradiction fun n => Classical.epsilon_spec (p := fun x => ¬p x) ⟨x, n⟩ h

theorem refute.iff_form {a b : Prop} : (a ↔ b) ↔ (¬a ∨ b) ∧ (a ∨ ¬b) := by
  by_cases a <;> by_cases b <;> simp [*]

theorem refute.not_iff_form {a b : Prop} : ¬(a ↔ b) ↔ (¬a ∨ ¬b) ∧ (a ∨ b) := by
  by_cases a <;> by_cases b <;> simp [*]

theorem refute.expand_iff {a b : Prop} (h : a ↔ b) : (¬a ∨ b) ∧ (a ∨ ¬b) := refute.iff_form.mp h

theorem refute.expand_not_iff {a b : Prop} (h : ¬(a ↔ b)) : (¬a ∨ ¬b) ∧ (a ∨ b) := refute.not_iff_form.mp h

theorem refute.deny_iff {a b : Prop} (h : ¬(a ↔ b)) : ¬((¬a ∨ b) ∧ (a ∨ ¬b)) := mt refute.iff_form.mpr h

theorem refute.deny_not_iff {a b : Prop} (h : a ↔ b) : ¬((¬a ∨ ¬b) ∧ (a ∨ b)) :=
  fun k => refute.not_iff_form.mpr k h

theorem refute.left_law {α : Sort _} {a b c : α} (law : a = c) (rest : c = b) : a = b := law.trans rest

theorem refute.right_law {α : Sort _} {a b c : α} (law : b = c) (rest : a = c) : a = b := rest.trans law.symm

theorem refute.not_congr {a c : Prop} (h : a = c) : (¬a) = ¬c := h ▸ rfl

theorem refute.equal_congr {α : Sort _} {a b c d : α} (h : a = c) (k : b = d) : (a = b) = (c = d) := h ▸ k ▸ rfl

theorem refute.exists_congr {α : Sort _} {p q : α → Prop} (h : ∀ x, p x = q x) : (∃ x, p x) = ∃ x, q x :=
  congrArg Exists (funext h)

theorem refute.choice_congr {α : Sort _} [Nonempty α] {p q : α → Prop} (h : ∀ x, p x = q x) :
    Classical.epsilon p = Classical.epsilon q := congrArg Classical.epsilon (funext h)

theorem refute.if_congr {α : Sort _} {p q : Prop} {i : Decidable p} {j : Decidable q} {a b c d : α}
    (e : p = q) (h : a = c) (k : b = d) : @ite α p i a b = @ite α q j c d := by
  subst e h k; congr

theorem refute.if_left {α : Sort _} {p : Prop} {i : Decidable p} {a b c : α} :
    (@ite α p i a b = c) = @ite Prop p i (a = c) (b = c) := by
  by_cases p <;> simp [*]

theorem refute.if_right {α : Sort _} {p : Prop} {i : Decidable p} {a b c : α} :
    (c = @ite α p i a b) = @ite Prop p i (c = a) (c = b) := by
  by_cases p <;> simp [*]

theorem refute.if_formula {p a b : Prop} {i : Decidable p} : @ite Prop p i a b = ((p → a) ∧ (¬p → b)) := by
  by_cases p <;> simp [*]

theorem refute.pairs {α β : Type _} {a c : α} {b d : β} {q : Prop} (rest : (b = d) = q) :
    ((a, b) = (c, d)) = (a = c ∧ q) := by
  simp [← rest]

theorem refute.units : (() = ()) = True := eq_self ()

theorem refute.equal_formulas {a b : Prop} : (a = b) = (a ↔ b) := propext eq_iff_iff

theorem refute.iff_halves {a b : Prop} : (a ↔ b) = ((a → b) ∧ (b → a)) := propext iff_def

theorem refute.pointwise {α β : Sort _} {f g : α → β} : (f = g) = ∀ x, f x = g x := propext funext_iff

theorem refute.leibniz {α : Sort _} {a b : α} : (a = b) = ∀ p : α → Prop, p a → p b :=
  propext ⟨fun e _ h => e ▸ h, fun h => h (a = ·) rfl⟩

theorem refute.leibniz_iff {α : Sort _} {a b : α} : (a = b) = ∀ p : α → Prop, p a ↔ p b :=
  propext ⟨fun e _ => e ▸ Iff.rfl, fun h => (h (a = ·)).mp rfl⟩

theorem refute.truth : ∀ p : Prop, p → p = True := fun _ => eq_true

theorem refute.falsity : ∀ p : Prop, p ∨ p = False := fun p => (Classical.em p).imp id eq_false

theorem refute.choice (α : Sort _) [Nonempty α] : ∀ (p : α → Prop) x, p x → p (Classical.epsilon p) :=
  fun _ x h => Classical.epsilon_spec ⟨x, h⟩

theorem refute.description (α : Sort _) [Nonempty α] :
    ∀ (p : α → Prop) x, (∀ y, p y ↔ y = x) → Classical.epsilon p = x :=
  fun _ x h => (h _).mp (Classical.epsilon_spec ⟨x, (h x).mpr rfl⟩)

theorem refute.Int.product (x y : Int) :
    (x = 0 → x * y = 0) ∧ (0 ≤ x → 0 ≤ y → 0 ≤ x * y) ∧ (0 < x → 0 < y → 0 < x * y) :=
  ⟨by simp +contextual, Int.mul_nonneg, Int.mul_pos⟩

theorem refute.Rat.product (x y : Rat) :
    (x = 0 → x * y = 0) ∧ (0 ≤ x → 0 ≤ y → 0 ≤ x * y) ∧ (0 < x → 0 < y → 0 < x * y) :=
  ⟨by simp +contextual, Rat.mul_nonneg, Rat.mul_pos⟩

theorem refute.Int.euclidean (x y : Int) :
    x = y * (x / y) + x % y ∧ (y ≠ 0 → 0 ≤ x % y ∧ x % y < y.natAbs) :=
  ⟨(Int.mul_ediv_add_emod x y).symm, fun h => ⟨Int.emod_nonneg x h, Int.emod_lt x h⟩⟩

theorem refute.Int.floored (x y : Int) : x = y * Int.fdiv x y + Int.fmod x y ∧
    (0 < y → 0 ≤ Int.fmod x y ∧ Int.fmod x y < y) ∧ (y < 0 → y < Int.fmod x y ∧ Int.fmod x y ≤ 0) := by
  have := refute.Int.euclidean x y
  refine ⟨(Int.mul_fdiv_add_fmod x y).symm, ?_⟩
  simp only [Int.fmod_eq_emod, Int.dvd_iff_emod_eq_zero]
  split <;> omega

theorem refute.Int.truncated (x y : Int) : x = y * Int.tdiv x y + Int.tmod x y ∧ (y ≠ 0 →
    (0 ≤ x → 0 ≤ Int.tmod x y) ∧ (x ≤ 0 → Int.tmod x y ≤ 0) ∧ (Int.tmod x y).natAbs < y.natAbs) := by
  have := refute.Int.euclidean x y
  have : x = 0 → x % y = 0 := by simp +contextual
  refine ⟨(Int.mul_tdiv_add_tmod x y).symm, ?_⟩
  simp only [Int.tmod_eq_emod, Int.dvd_iff_emod_eq_zero]
  split <;> omega

theorem refute.Rat.quotient (x y : Rat) : y ≠ 0 → y * (x / y) = x := by grind

theorem refute.Rat.floor_bounds (x : Rat) : (x.floor : Rat) ≤ x ∧ x < (x.floor : Rat) + 1 :=
  ⟨Rat.floor_le x, by simpa using Rat.lt_floor_add_one x⟩

theorem refute.Rat.between {x y : Rat} (h : x = y) : x ≤ y ∧ y ≤ x := by grind

theorem refute.Rat.of_less {m n : Int} (h : m < n) : (m : Rat) + 1 ≤ n := by
  simpa using Rat.intCast_le_intCast.mpr (Int.add_one_le_of_lt h)

theorem refute.Rat.of_not_less {m n : Int} (h : ¬m < n) : (n : Rat) ≤ m :=
  Rat.intCast_le_intCast.mpr (Int.not_lt.mp h)

theorem refute.Rat.of_equal {m n : Int} (h : m = n) : (m : Rat) ≤ n ∧ (n : Rat) ≤ m := by grind

def refute.absolute (x : Rat) : Rat := if x < 0 then -x else x

def refute.truncate (x : Rat) : Int := if x < 0 then -(-x).floor else x.floor

def refute.round (x : Rat) : Int :=
  if ((x + 1 / 2).floor : Rat) = x + 1 / 2 ∧ (x + 1 / 2).floor % 2 = 1 then (x + 1 / 2).floor - 1 else (x + 1 / 2).floor

def refute.quotient_e (x y : Rat) : Int := if y < 0 then -(-(x / y)).floor else (x / y).floor

theorem refute.Rat.absolute (x : Rat) : (x < 0 → refute.absolute x = -x) ∧ (0 ≤ x → refute.absolute x = x) := by
  grind [refute.absolute]

theorem refute.Rat.truncate (x : Rat) :
    (x < 0 → refute.truncate x = -(-x).floor) ∧ (0 ≤ x → refute.truncate x = x.floor) := by
  grind [refute.truncate]

theorem refute.Rat.round (x : Rat) :
    2 * ((refute.round x : Rat) - x) ≤ 1 ∧ 2 * (x - (refute.round x : Rat)) ≤ 1 ∧
    (2 * ((refute.round x : Rat) - x) = 1 ∨ 2 * (x - (refute.round x : Rat)) = 1 → refute.round x % 2 = 0) := by
  have := refute.Rat.floor_bounds (x + 1 / 2)
  unfold refute.round
  split <;> push_cast <;> grind

theorem refute.Rat.rounded (x y : Rat) (q : Int) (hy : y ≠ 0) :
    ((q : Rat) ≤ x / y → x / y < q + 1 → (0 < y → 0 ≤ x - y * q ∧ x - y * q < y) ∧ (y < 0 → y < x - y * q ∧ x - y * q ≤ 0)) ∧
    (x / y ≤ q → (q : Rat) < x / y + 1 → (0 < y → -y < x - y * q ∧ x - y * q ≤ 0) ∧ (y < 0 → 0 ≤ x - y * q ∧ x - y * q < -y)) := by
  have := refute.Rat.quotient x y hy
  generalize x / y = z at *
  subst this
  refine ⟨fun a b => ⟨fun c => ?_, fun c => ?_⟩, fun a b => ⟨fun c => ?_, fun c => ?_⟩⟩
  · have := Rat.mul_le_mul_of_nonneg_left a (Rat.le_of_lt c); have := Rat.mul_lt_mul_of_pos_left b c; grind
  · have c : 0 < -y := by grind
    have := Rat.mul_le_mul_of_nonneg_left a (Rat.le_of_lt c); have := Rat.mul_lt_mul_of_pos_left b c; grind
  · have := Rat.mul_le_mul_of_nonneg_left a (Rat.le_of_lt c); have := Rat.mul_lt_mul_of_pos_left b c; grind
  · have c : 0 < -y := by grind
    have := Rat.mul_le_mul_of_nonneg_left a (Rat.le_of_lt c); have := Rat.mul_lt_mul_of_pos_left b c; grind

theorem refute.Rat.floored (x y : Rat) : y ≠ 0 → let r := x - y * ((x / y).floor : Rat)
    (0 < y → 0 ≤ r ∧ r < y) ∧ (y < 0 → y < r ∧ r ≤ 0) := fun h =>
  (refute.Rat.rounded x y _ h).1 (refute.Rat.floor_bounds _).1 (refute.Rat.floor_bounds _).2

theorem refute.Rat.ceiled (x y : Rat) : y ≠ 0 → let r := x - y * ((-(-(x / y)).floor : Int) : Rat)
    (0 < y → -y < r ∧ r ≤ 0) ∧ (y < 0 → 0 ≤ r ∧ r < -y) := fun h =>
  have := refute.Rat.floor_bounds (-(x / y))
  (refute.Rat.rounded x y _ h).2 (by push_cast; grind) (by push_cast; grind)

theorem refute.Rat.euclidean (x y : Rat) : y ≠ 0 → let r := x - y * (refute.quotient_e x y : Rat)
    0 ≤ r ∧ (0 < y → r < y) ∧ (y < 0 → r < -y) := fun h => by
  have a := refute.Rat.floored x y h
  have b := refute.Rat.ceiled x y h
  unfold refute.quotient_e
  split <;> grind

theorem refute.Rat.truncated (x y : Rat) : y ≠ 0 → let r := x - y * (refute.truncate (x / y) : Rat)
    (0 ≤ x → 0 ≤ r) ∧ (x ≤ 0 → r ≤ 0) ∧ (0 < y → -y < r ∧ r < y) ∧ (y < 0 → y < r ∧ r < -y) := fun h => by
  have a := refute.Rat.floored x y h
  have b := refute.Rat.ceiled x y h
  have e := refute.Rat.quotient x y h
  have up : x = 0 → (-(x / y)).floor = 0 := fun h => by rw [h, Rat.div_def, Rat.zero_mul]; rfl
  have down : x = 0 → (x / y).floor = 0 := fun h => by rw [h, Rat.div_def, Rat.zero_mul]; rfl
  have sign (u v : Rat) (hu : 0 ≤ u) (hv : 0 ≤ v) : 0 ≤ u * v := Rat.mul_nonneg hu hv
  unfold refute.truncate
  generalize x / y = z at *
  dsimp only at *
  by_cases zero : x = 0
  · split <;> simp only [up zero, down zero] <;> simp [zero] <;> grind
  by_cases hy : 0 < y <;> split
  · have := sign y (-z) (by grind) (by grind); have := b.1 hy; have : x < 0 := (by grind); clear a b sign; grind
  · have := sign y z (by grind) (by grind); have := a.1 hy; have : 0 < x := (by grind); clear a b sign; grind
  · have := sign (-y) (-z) (by grind) (by grind); have := b.2 (by grind); have : 0 < x := (by grind); clear a b sign; grind
  · have := sign (-y) z (by grind) (by grind); have := a.2 (by grind); have : x < 0 := (by grind); clear a b sign; grind

theorem refute.Int.induction (P : Int → Prop) {b : Int} (up : ∀ n, b ≤ n ∧ P n → P (n + 1))
    (down : ∀ n, n ≤ b ∧ P n → P (n - 1)) (base : P b) (n : Int) : P n := by
  have both (k : Nat) : P (b + k) ∧ P (b - k) := by
    induction k with
    | zero => simpa using base
    | succ k ih =>
      rw [show b + ↑(k + 1) = b + k + 1 by omega, show b - ↑(k + 1) = b - k - 1 by omega]
      exact ⟨up _ ⟨by omega, ih.1⟩, down _ ⟨by omega, ih.2⟩⟩
  by_cases h : b ≤ n
  · exact (show b + ↑(n - b).toNat = n by omega) ▸ (both _).1
  · exact (show b - ↑(b - n).toNat = n by omega) ▸ (both _).2
