import Refute.Facts

/-! The instances of polymorphic lemmas. A lemma is taken at the types at which the goal has its constants. -/

namespace Refute
open Lean Meta

/-- A constant, and the types among its arguments. -/
structure Occurrence where
  name : Name
  types : Array Expr
  deriving BEq

/-- A later round takes lemmas at the types that the one before has brought in. -/
private def rounds := 3

private def mostInstances := 16

private def isTypeOfTypes (type : Expr) : Bool := type.getForallBody.isSort && !type.getForallBody.isProp

private def addOccurrences (known : Array Occurrence) (expression : Expr) : MetaM (Array Occurrence) := do
  let found ← IO.mkRef known
  let add (it : Occurrence) : MetaM Unit := found.modify fun all =>
    if it.types.isEmpty || it.types.any (·.hasLooseBVars) || all.contains it then all else all.push it
  expression.forEach fun part => do
    if part.isForall then add ⟨``Eq, #[part.bindingDomain!]⟩
    let .const name _ := part.getAppFn | return
    let mut (type, types) := ((← getConstInfo name).type, #[])
    for argument in part.getAppArgs do
      let .forallE _ domain rest _ := type | break
      if isTypeOfTypes domain then types := types.push argument
      type := rest
    -- The whole application is visited too.
    if (type.find? fun it => it.isForall && isTypeOfTypes it.bindingDomain!).isSome then return
    add ⟨if [``Ne, ``Exists].contains name then ``Eq else name, types⟩
  found.get

/-- Runs `found` under each way of matching some of the patterns. Equality occurs at every type, so it counts only
once another pattern has matched. -/
private def matchSome (pool : Array Occurrence) (found : MetaM Unit) (isRelevant : Bool) : List Occurrence → MetaM Unit
  | [] => do if isRelevant then found
  | pattern :: rest => do
    if (← pattern.types.mapM instantiateMVars).any (·.hasExprMVar) && (isRelevant || pattern.name != ``Eq) then
      for it in pool.filter fun it => it.name == pattern.name && it.types.size == pattern.types.size do
        withoutModifyingMCtx do
          let fits (pair : Expr × Expr) := withReducibleAndInstances (isDefEq pair.1 pair.2)
          if ← (pattern.types.zip it.types).allM fits then matchSome pool found true rest
    matchSome pool found isRelevant rest

/-- A pattern that has all the type variables gives the best instances. Others count only if there are none. -/
private def instancesOf (lemma : AbstractMVarsResult) (pool : Array Occurrence) : MetaM (Array Expr) := withNewMCtxDepth do
  let levels ← lemma.paramNames.mapM fun _ => mkFreshLevelMVar
  let proof := lemma.expr.instantiateLevelParamsArray lemma.paramNames levels
  let (variables, infos, body) ← forallMetaTelescope (← inferType proof)
  let types ← variables.filterM fun it => isTypeOfTypes <$> inferType it
  let patterns ← (← variables.mapM inferType).foldlM addOccurrences (← addOccurrences #[] body)
  let (weak, strong) := (patterns.filter (·.types.any (·.hasExprMVar))).partition (·.name == ``Eq)
  let results ← IO.mkRef #[]
  let found := withoutModifyingMCtx do
    unless ← types.allM (fun it => return !(← instantiateMVars it).hasExprMVar) do return
    for (it, info) in variables.zip infos do
      let type ← instantiateMVars (← inferType it)
      if info.isInstImplicit && !type.hasExprMVar then
        let some value ← synthInstance? type | return
        it.mvarId!.assign value
    let result ← abstractMVars (mkAppN proof variables)
    results.modify fun all =>
      if all.size < mostInstances && result.paramNames.isEmpty && !all.contains result.expr then all.push result.expr else all
  for pattern in strong do
    if types.all fun it => pattern.types.any (it.occurs ·) then matchSome pool found false [pattern]
  if (← results.get).isEmpty then matchSome pool found (types.isEmpty || strong.isEmpty) (strong ++ weak).toList
  results.get

/-- Each lemma comes with its position in the user's list, if it is there. -/
def instantiate (lemmas : Array (AbstractMVarsResult × Option Nat)) (goal : Expr) : MetaM (Array Fact) := do
  let mut pool ← addOccurrences #[] goal
  let mut facts : Array Fact := #[]
  for _ in [:rounds] do
    let known := pool
    for (lemma, origin) in lemmas do
      for proof in ← instancesOf lemma known do
        let fact ← Fact.ofProof proof origin
        unless facts.any (·.statement == fact.statement) do
          facts := facts.push fact
          pool ← addOccurrences pool fact.statement
    if pool.size == known.size then break
  return facts

end Refute
