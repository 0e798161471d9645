import Refute.Facts
import Refute.Tptp

/-! The sorts and the symbols of a translation. Each stands for a closed term of Lean.

`Nat` has the sort of the integers. So a function type with `Nat` in it is not one of TPTP's, and is a sort like
any other type. -/

namespace Refute
open Lean Meta Tptp

structure Symbol where
  term : Expr
  /-- How many arguments the term was first seen with. -/
  arity : Nat
  type : Ty
  /-- Whether the prover is told all that Lean knows of it. -/
  isInterpreted : Bool

structure Signature where
  sorts : Array Expr := #[]
  symbols : Array Symbol := #[]
  facts : Array Fact := #[]
  statements : Std.HashSet Expr := {}
  /-- The types whose constructors the facts describe. -/
  described : Array Expr := #[]

structure Context where
  /-- The quantified variables around the current place, outermost first. -/
  bound : Array Expr := #[]
  /-- The types that a hypothesis says are empty. -/
  empty : Array Expr := #[]

abbrev TranslateM := ReaderT Context (StateRefT Signature MetaM)

def isSame (one other : Expr) : MetaM Bool :=
  pure (one == other) <||> pure (one.toHeadIndex == other.toHeadIndex) <&&>
    withNewMCtxDepth (withReducibleAndInstances (isDefEq one other))

def isNat (type : Expr) : MetaM Bool := return (← whnfR type).isConstOf ``Nat

def addFact (fact : Fact) : TranslateM Unit :=
  modify fun state => if state.statements.contains fact.statement then state else
    { state with facts := state.facts.push fact, statements := state.statements.insert fact.statement }

/-- Whether the type's constructors are now described, and determine it. -/
def describe (type : Expr) : TranslateM Bool := do
  let some (info, _) ← constructorsOf type | return false
  if [``Nat, ``Int].contains info.name then return false
  unless ← (← get).described.anyM (isSame type ·) do
    modify fun state => { state with described := state.described.push type }
    for fact in ← constructorFacts type do addFact { fact with subject := some type }
  return !info.isRec

/-- The quantified variables that occur in the term. -/
def captured (term : Expr) : TranslateM (Array Expr) :=
  return (← read).bound.filter (term.containsFVar ·.fvarId!)

def isEmptyType (type : Expr) : TranslateM Bool := do (← read).empty.anyM (isSame type ·)

private def namedSort (type : Expr) : TranslateM Ty := do
  if let some number ← (← get).sorts.findIdxM? (isSame type ·) then return .named number
  let number := (← get).sorts.size
  modify fun state => { state with sorts := state.sorts.push type }
  if ← type.constName?.mapM isEnumType <&> (·.getD false) then
    discard (describe type)
  if type.isArrow then
    withLocalDeclD `f type fun f => withLocalDeclD `g type fun g => do
      let pointwise ← withLocalDeclD `x type.bindingDomain! fun x => do mkForallFVars #[x] (← mkEq (f.app x) (g.app x))
      if ← isEmptyType type.bindingBody! then
        withLocalDeclD `x type.bindingDomain! fun x => do
          addFact (← Fact.ofProof (← mkLambdaFVars #[f, x] (← mkAppM ``Nonempty.intro #[f.app x])))
      addFact (← Fact.ofTactic #[f, g] (← mkArrow pointwise (← mkEq f g)) `(tactic| exact funext ‹_›))
  return .named number

/-- Proofs, types, and the values of a dependent or an empty type have no sort. -/
partial def sortOf (type : Expr) : TranslateM (Option Ty) := do
  let type ← whnfR type.cleanupAnnotations
  if type.isProp then return some .bool
  if type.isConstOf ``Nat || type.isConstOf ``Int then return some .int
  if !(← captured type).isEmpty || (← isEmptyType type) then return none
  if type.isSort || (← isProp type) then return none
  if let (.forallE _ domain range _, true) := (type, type.isArrow) then
    if let (some one, some other) := (← sortOf domain, ← sortOf range) then
      let isNative := !(← isNat domain) && !(← isNat range) && (!range.isArrow || other matches .arrow ..)
      if isNative then return some (.arrow one other)
  else if type.isForall then return none
  namedSort type

/-- The symbol for `fun parameters => body`. `isDefined` says that facts about it come from elsewhere. -/
def symbolFor (parameters : Array Expr) (body : Expr) (isDefined : Bool) : TranslateM Tree := do
  let (term, range) := ((← mkLambdaFVars parameters body).eta, ← inferType body)
  let sort (type : Expr) := do (← sortOf type).getDM (throwError "refute: no sort for{indentExpr type}")
  let type ← parameters.foldrM (init := ← sort range) fun it rest => return .arrow (← sort (← inferType it)) rest
  if let some number ← (← get).symbols.findIdxM? fun it => pure (it.type == type) <&&> isSame it.term term then
    return .symbol number
  let mut isInterpreted := isDefined || body.getAppFn.isFVar
  if let some name := body.getAppFn.constName? then
    if (← getConstInfo name).isCtor then
      isInterpreted ← describe (← whnfR range)
    else if let some projection ← getProjectionFnInfo? name then
      if let some whole := body.getAppArgs[projection.numParams]? then
        isInterpreted := (← describe (← whnfR (← inferType whole))) || isInterpreted
  if ← isNat range then
    addFact (← Fact.ofTactic parameters (← mkLE (mkNatLit 0) body) `(tactic| exact Nat.zero_le _))
  modifyGet fun state => (.symbol state.symbols.size,
    { state with symbols := state.symbols.push { term, arity := parameters.size, type, isInterpreted } })

/-- A recursive type as a datatype of the prover's. A field of type `Nat` rules that out, since its sort has more values. -/
def datatypeFor (type : Expr) : TranslateM (Option Datatype) := do
  let (some (info, constructors), some (.named sort)) := (← constructorsOf type, ← sortOf type) | return none
  unless info.isRec && info.numTypeFormers == 1 do return none
  let mut (numbers, hasBase) := (#[], false)
  for constructor in constructors do
    let fields ← withFields constructor fun fields _ => fields.mapM (inferType ·)
    if ← fields.anyM (isNat ·) then return none
    let some number ← (← get).symbols.findIdxM? fun it => pure (it.arity == fields.size) <&&> isSame it.term constructor
      | return none
    (numbers, hasBase) := (numbers.push number, hasBase || !(← fields.anyM (isSame type ·)))
  let laws := (← get).facts.zipIdx.filter (·.1.subject == some type) |>.map (·.2)
  return if hasBase then some { sort, constructors := numbers, laws } else none

/-- The symbol's term as a function on integers, in place of natural numbers. -/
def Symbol.value (symbol : Symbol) : MetaM Expr := go symbol.arity symbol.term where
  go : Nat → Expr → MetaM Expr
    | 0, term => do if ← isNat (← inferType term) then return mkApp (mkConst ``Int.ofNat) term else return term
    | rest + 1, term => do
      let domain := (← whnfD (← inferType term)).bindingDomain!
      let isNatural ← isNat domain
      withLocalDeclD `x (if isNatural then mkConst ``Int else domain) fun x => do
        mkLambdaFVars #[x] (← go rest (term.beta #[if isNatural then mkApp (mkConst ``Int.toNat) x else x]))

end Refute
