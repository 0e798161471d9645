import Lean
import Refute.Bridges

/-! What the prover is told, beyond the user's hypotheses: the laws of constructors and of a few operations. -/

namespace Refute
open Lean Meta Elab

/-- A proposition. It is proved only if the prover uses it. -/
structure Fact where
  statement : Expr
  prove : TermElabM Expr
  /-- The position of the listed lemma that it comes from. -/
  origin : Option Nat := none
  /-- The type whose constructors it describes. -/
  subject : Option Expr := none

def Fact.ofProof (proof : Expr) (origin : Option Nat := none) : MetaM Fact :=
  return { statement := ← instantiateMVars (← inferType proof), prove := pure proof, origin }

/-- The body for all values of the variables. -/
def Fact.ofTactic (variables : Array Expr) (body : Expr) (tactic : CoreM (TSyntax `tactic)) : MetaM Fact := do
  let statement ← mkForallFVars variables body
  let prove := Term.withoutErrToSorry do
    instantiateMVars (← Term.withSynthesize (Term.elabTermEnsuringType (← `(by intros; $(← tactic):tactic)) statement))
  return { statement, prove }

def Fact.ofReflexivity (variables : Array Expr) (left right : Expr) : MetaM Fact := do
  return { statement := ← mkForallFVars variables (← mkEq left right),
           prove := pure (← mkLambdaFVars variables (← mkEqRefl left)) }

/-- The lemma that defines an operation, at operands of these types. -/
def lawOf (operation : Name) (types : Array Expr) : Option Name :=
  match operation, types.toList.map (·.constName?.getD .anonymous) with
  | ``HSub.hSub, [``Nat, ``Nat] => ``nat_sub
  | ``min, [``Nat, ``Nat] => ``nat_min
  | ``max, [``Nat, ``Nat] => ``nat_max
  | ``min, [``Int, ``Int] => ``int_min
  | ``max, [``Int, ``Int] => ``int_max
  | ``Int.toNat, [_] => ``to_nat
  | ``Int.natAbs, [_] => ``nat_abs
  | ``and, [_, _] => ``Bool.and_eq_true
  | ``or, [_, _] => ``Bool.or_eq_true
  | ``not, [_] => ``Bool.not_eq_true'
  | _, _ => none

/-- The constructors of a type, at its parameters, if no field of theirs depends on another. -/
def constructorsOf (type : Expr) : MetaM (Option (InductiveVal × List Expr)) := do
  let .const name levels := type.getAppFn | return none
  let .inductInfo info ← getConstInfo name | return none
  let constructors := info.ctors.map fun name => mkAppN (mkConst name levels) type.getAppArgs
  let isPlain (constructor : Expr) : MetaM Bool := do
    forallTelescope (← inferType constructor) fun fields _ => fields.allM fun field => do
      let type ← inferType field
      return !(← isProp type) && !fields.any (type.containsFVar ·.fvarId!)
  if info.numIndices > 0 || isClass (← getEnv) name || !(← constructors.allM isPlain) then return none
  return some (info, constructors)

def withFields (constructor : Expr) (continuation : Array Expr → Expr → MetaM α) : MetaM α := do
  forallTelescope (← inferType constructor) fun fields _ => continuation fields (mkAppN constructor fields)

/-- Each element is built of its fields, and each field is what it was built with. -/
private def structureFacts (type constructor : Expr) (names : Array Name) : MetaM (Array Fact) := do
  let whole ← withLocalDeclD `x type fun x => do
    Fact.ofReflexivity #[x] x (mkAppN constructor (← names.mapM (mkProjection x)))
  withFields constructor fun fields built => do
    let parts ← (names.zip fields).mapM fun (name, field) => do
      Fact.ofReflexivity fields (← mkProjection built name) field
    return parts.push whole

/-- The constructors are injective, distinct and exhaustive. -/
def constructorFacts (type : Expr) : MetaM (Array Fact) := do
  let some (info, constructors) ← constructorsOf type | return #[]
  if let ([only], some structure') := (constructors, getStructureInfo? (← getEnv) info.name) then
    return ← structureFacts type only structure'.fieldNames
  let mut facts := #[]
  for (constructor, position) in constructors.zipIdx do
    let injectivity := constructor.getAppFn.constName! ++ `inj
    if ← hasConst injectivity then
      let lemma := mkConst injectivity constructor.getAppFn.constLevels!
      facts := facts.push (← Fact.ofProof (mkAppN lemma type.getAppArgs))
    for other in constructors.take position do
      facts := facts.push <| ← withFields constructor fun these one => withFields other fun those another => do
        Fact.ofTactic (these ++ those) (mkNot (← mkEq one another)) `(tactic| exact nofun)
  withLocalDeclD `x type fun x => do
    let cases ← constructors.mapM fun constructor => withFields constructor fun fields built => do
      fields.foldrM (init := ← mkEq x built) fun field body => do mkAppM ``Exists #[← mkLambdaFVars #[field] body]
    let statement := cases.foldr mkOr (mkConst ``False)
    return facts.push (← Fact.ofTactic #[x] statement `(tactic| (rename_i x; cases x <;> simp)))

end Refute
