/-! A problem in TPTP's syntax. Its sorts are `t0`, `t1`, …, its symbols `c0`, …, and its axioms `h0`, …, so no
name of the user's needs quoting. -/

namespace Refute.Tptp

inductive Ty where
  | bool | int
  | named (number : Nat)
  | arrow (domain range : Ty)
  deriving BEq, Inhabited

inductive Tree where
  | var (number : Nat)
  | symbol (number : Nat)
  /-- A numeral, or a defined symbol such as `$sum`. -/
  | word (text : String)
  | app (head : Tree) (arguments : Array Tree)
  | not (body : Tree)
  | infix (sign : String) (left right : Tree)
  | binder (sign : String) (number : Nat) (type : Ty) (body : Tree)
  deriving Inhabited

structure Datatype where
  sort : Nat
  constructors : Array Nat
  /-- The positions of the axioms that its declaration makes needless. -/
  laws : Array Nat

structure Problem where
  sorts : Nat
  symbols : Array Ty
  axioms : Array Tree
  goal : Tree
  datatypes : Array Datatype := #[]

def Ty.isIndividual : Ty → Bool
  | int | named _ => true
  | _ => false

def Ty.uncurried : Ty → List Ty × Ty
  | arrow domain range => (domain :: range.uncurried.1, range.uncurried.2)
  | other => ([], other)

def Ty.curried : Ty → String
  | bool => "$o"
  | int => "$int"
  | named number => s!"t{number}"
  | arrow domain range => s!"({domain.curried} > {range.curried})"

def Ty.flat (type : Ty) : String :=
  match type.uncurried with
  | ([], range) => range.curried
  | (domains, range) => s!"({" * ".intercalate (domains.map curried)}) > {range.curried}"

/-- Whether each symbol has all its arguments, and each variable is for an individual. -/
partial def Tree.isFirstOrder (symbols : Array Ty) : Tree → Bool
  | symbol number => symbols[number]!.uncurried.1.isEmpty
  | app (symbol number) arguments =>
    symbols[number]!.uncurried.1.length == arguments.size && arguments.all (isFirstOrder symbols)
  | app head arguments => head matches word _ && arguments.all (isFirstOrder symbols)
  | not body => body.isFirstOrder symbols
  | .infix _ left right => left.isFirstOrder symbols && right.isFirstOrder symbols
  | binder _ _ type body => type.isIndividual && body.isFirstOrder symbols
  | _ => true

partial def Tree.spell (isFlat : Bool) : Tree → String
  | var number => s!"X{number}"
  | symbol number => s!"c{number}"
  | word text => text
  | app head arguments =>
    let (head, arguments) := (head.spell isFlat, arguments.toList.map (spell isFlat))
    if isFlat then s!"{head}({", ".intercalate arguments})" else s!"({" @ ".intercalate (head :: arguments)})"
  | not body => s!"(~ {body.spell isFlat})"
  | .infix sign left right => s!"({left.spell isFlat} {sign} {right.spell isFlat})"
  | binder sign number type body => s!"({sign}[X{number}: {type.curried}]: {body.spell isFlat})"

/-- In TFF if it is first-order, since the prover's best strategies are for that. So is its induction. -/
def Problem.spell (problem : Problem) : String := Id.run do
  let isFlat := problem.symbols.all (·.uncurried.1.all Ty.isIndividual)
    && (problem.axioms.push problem.goal).all (·.isFirstOrder problem.symbols)
  let line (name role formula : String) := s!"{if isFlat then "tff" else "thf"}({name}, {role}, {formula}).\n"
  let datatypes := if isFlat then problem.datatypes else #[]
  let mut text := ""
  for number in [:problem.sorts] do
    let role := if datatypes.any (·.sort == number) then "type-datatype" else "type"
    text := text ++ line s!"t{number}" role s!"t{number}: $tType"
  for (type, number) in problem.symbols.zipIdx do
    let role := if datatypes.any (·.constructors.contains number) then "type-datatype_constructor" else "type"
    text := text ++ line s!"c{number}" role s!"c{number}: {if isFlat then type.flat else type.curried}"
  for (formula, number) in problem.axioms.zipIdx do
    if datatypes.any (·.laws.contains number) then continue
    text := text ++ line s!"h{number}" "axiom" (formula.spell isFlat)
  return text ++ line "goal" "conjecture" (problem.goal.spell isFlat)

end Refute.Tptp
