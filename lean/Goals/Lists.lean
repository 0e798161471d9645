import Refute

/-! Lemmas of Lean's library on lists, from their neighbours. -/

open List

example (a : α) (l : List α) : a ∈ l ++ [a] := by
  refute [mem_append, mem_cons]

example (a b : List α) : (a ++ b).length = (b ++ a).length := by
  refute [length_append]

example (a b : List α) (h : a.reverse = b.reverse) : a = b := by
  refute [reverse_reverse]

example (a b c : List α) : (a ++ b ++ c).reverse = c.reverse ++ b.reverse ++ a.reverse := by
  refute [reverse_append, append_assoc]

example (f : α → β) (l : List α) (a : α) (h : a ∈ l) : f a ∈ l.map f := by
  refute [mem_map]

example (p : α → Bool) (l : List α) : l.filter p ⊆ l := by
  refute [subset_def, mem_filter]

example (a b c : List α) (h : a <+: b) (k : b <+: c) : a <+: c := by
  refute [IsPrefix, append_assoc]

example (l : List α) (h : l ≠ []) : 0 < l.length := by
  refute [length_cons]

example (f : α → β) (a b : List α) : ((a ++ b).map f).length = a.length + b.length := by
  refute [length_map, length_append]

example (n : Nat) (l : List α) : (l.take n).length + (l.drop n).length = l.length := by
  refute [length_take, length_drop]
