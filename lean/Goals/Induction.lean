import Refute

/-! Goals that need induction, and some that need lemmas as well. -/

inductive Count where
  | zero
  | next (earlier : Count)

def Count.plus : Count → Count → Count
  | zero, n => n
  | next m, n => next (plus m n)

def join : List α → List α → List α
  | [], later => later
  | first :: rest, later => first :: join rest later

def backwards : List α → List α
  | [] => []
  | first :: rest => join (backwards rest) [first]

inductive Shrub (α : Type) where
  | leaf
  | fork (left : Shrub α) (label : α) (right : Shrub α)

def Shrub.mirror : Shrub α → Shrub α
  | leaf => leaf
  | fork left label right => fork right.mirror label left.mirror

example (n : Count) : n.plus .zero = n := by
  refute [Count.plus]

example (m n : Count) : m.plus n = n.plus m := by
  refute [Count.plus]

example (a b c : List α) : join (join a b) c = join a (join b c) := by
  refute [join]

example (l : List α) : backwards (backwards l) = l := by
  refute [backwards, join]

example (t : Shrub α) : t.mirror.mirror = t := by
  refute [Shrub.mirror]

example (m n : Count) : n ≠ .next (m.plus n) := by
  refute [Count.plus]
