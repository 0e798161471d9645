import Refute

/-! Functions as arguments, `if`, and the equations of definitions. -/

def twice (f : α → α) (x : α) : α := f (f x)

def total : List Nat → Nat
  | [] => 0
  | a :: rest => a + total rest

def IsEven (n : Int) : Prop := ∃ k, n = 2 * k

example (f : α → α) (h : ∀ x, f (f x) = f x) : twice f = f := by
  refute [twice]

example (n : Nat) : twice (fun x => x + 2) n = n + 4 := by
  refute [twice]

example (a b : Nat) : total [a, b] = total [b, a] := by
  refute [total]

example (a b : Int) (h : IsEven a) (k : IsEven b) : IsEven (a + b) := by
  refute [IsEven]

example (f : α → β) (g : β → γ) (h : Function.Injective (g ∘ f)) : Function.Injective f := by
  refute [Function.Injective, Function.comp_apply]

example (f : α → β) (g : β → α) (h : ∀ y, f (g y) = y) : Function.Surjective f := by
  refute [Function.Surjective]

example {A : Type} (f : A → A → Prop) : ¬∀ s : A → Prop, ∃ a, f a = s := by
  refute

example (a b : Int) : a ≤ (if a < b then b else a) := by
  refute

example [DecidableEq K] (store : (K → V) → K → V → K → V)
    (h : ∀ m k v j, store m k v j = if j = k then v else m j) (m : K → V) (k : K) : store m k (m k) = m := by
  refute

example (a b : Bool) : (!(a && b)) = (!a || !b) := by
  refute
