import Refute.Signature

/-! From Lean's formulas to TPTP's.

A term's translation is equal to it by definition, once each symbol has its value. What has no counterpart, such
as a `fun` or an `if`, becomes a symbol over the quantified variables in it, and facts say what that means. -/

namespace Refute
open Lean Meta Tptp

/-- How to prove a formula equivalent to its translation. -/
inductive Bridge where
  | same
  /-- Apply the lemma, and go on with its premises. -/
  | lemma (name : Name) (premises : List Bridge)
  deriving Inhabited

def Bridge.congruence (name : Name) (premises : List Bridge) : Bridge :=
  if premises.all (· matches .same) then .same else .lemma name premises

private def applied (head : Tree) (arguments : Array Tree) : Tree :=
  match head with
  | .app head first => .app head (first ++ arguments)
  | _ => if arguments.isEmpty then head else .app head arguments

/-- Without `let` or a redex at its head, and with projections as functions. -/
private partial def plain (term : Expr) : MetaM Expr := do
  let term := term.consumeMData.headBeta.eta
  match term.getAppFn with
  | .letE _ _ value body _ => plain ((body.instantiate1 value).beta term.getAppArgs)
  | .proj name position whole =>
    let some field := (getStructureInfo? (← getEnv) name).bind (·.fieldNames[position]?) | return term
    return mkAppN (← mkProjection whole field) term.getAppArgs
  | _ => return term

private def isNumber (term : Expr) : MetaM Bool := do
  let type ← whnfR (← inferType term)
  return type.isConstOf ``Nat || type.isConstOf ``Int

private def variable? (term : Expr) : TranslateM (Option Tree) := return ((← read).bound.idxOf? term).map .var

/-- One symbol for the whole term. -/
private def frozen (term : Expr) (isDefined : Bool) : TranslateM Tree := do
  let variables ← captured term
  return applied (← symbolFor variables term isDefined) (← variables.filterMapM variable?)

/-- `function x y = body`, where the left side applies it as a value. -/
private partial def addLink (variables : Array Expr) (value body : Expr) : TranslateM Unit := do
  let type ← whnfR (← inferType body)
  if type.isArrow then
    withLocalDeclD type.bindingName! type.bindingDomain! fun x => do
      addLink (variables.push x) (← mkAppM ``apply #[value, x]) (body.beta #[x])
  else addFact (← Fact.ofReflexivity variables value body)

mutual

/-- Its type has a sort. -/
partial def term (expression : Expr) : TranslateM Tree := do
  let expression ← plain expression
  if let some tree ← variable? expression then return tree
  if let some tree ← arithmetic expression then return tree
  let type ← whnfR (← inferType expression)
  let variables ← captured expression
  if type.isProp && !expression.isFVar then
    let whole := mkApp (mkConst ``sealed) expression
    addFact (← Fact.ofReflexivity variables whole expression)
    return ← frozen whole true
  let isApplied := expression.isAppOf ``apply || (← variable? expression.getAppFn).isSome
  if type.isArrow && !isApplied && (expression.isLambda || (← sortOf type) matches some (.named _)) then
    addLink variables expression expression
    return ← frozen expression true
  application expression

partial def arithmetic (expression : Expr) : TranslateM (Option Tree) := do
  unless ← isNumber expression do return none
  let operation (name : String) (operands : Array Expr) : TranslateM (Option Tree) := do
    unless ← operands.allM (isNumber ·) do return none
    return some (.app (.word name) (← operands.mapM term))
  let division (name : String) (a b : Expr) := do
    if (← getNatValue? b).getD 0 == 0 && (← getIntValue? b).getD 0 == 0 then
      addFact (← Fact.ofProof (mkConst ``by_zero))
    operation name #[a, b]
  if let some value := expression.rawNatLit? <|> expression.nat? then return some (.word (toString value))
  match_expr expression with
  | HAdd.hAdd _ _ _ _ a b => operation "$sum" #[a, b]
  | HMul.hMul _ _ _ _ a b => operation "$product" #[a, b]
  | HSub.hSub type _ _ _ a b => if ← isNat type then return none else operation "$difference" #[a, b]
  | HDiv.hDiv _ _ _ _ a b => division "$quotient_e" a b
  | HMod.hMod _ _ _ _ a b => division "$remainder_e" a b
  | Neg.neg _ _ a => operation "$uminus" #[a]
  | Nat.zero => return some (.word "0")
  | Nat.succ a => operation "$sum" #[a, mkNatLit 1]
  | Nat.cast _ _ a => some <$> term a
  | Int.ofNat a => some <$> term a
  | _ => return none

/-- The arguments that have a sort, and on which no type depends, are the symbol's. The others are part of it. -/
partial def application (expression : Expr) : TranslateM Tree := do
  if let some tree ← variable? expression then return tree
  let variables ← captured expression
  let conditional (condition : Expr) (branches : List Expr) := do
    for (premise, branch) in [condition, mkNot condition].zip branches do
      let body ← mkArrow premise (← mkEq expression branch)
      addFact (← Fact.ofTactic variables body `(tactic|
        first | exact if_pos ‹_› | exact if_neg ‹_› | exact decide_eq_true ‹_› | exact decide_eq_false ‹_›))
    frozen expression true
  match_expr expression with
  | ite _ condition _ a b => return ← conditional condition [a, b]
  | decide condition _ => return ← conditional condition [toExpr true, toExpr false]
  | sealed _ => return ← frozen expression true
  | apply _ _ function argument =>
    if (← sortOf (← inferType function)) matches some (.arrow ..) then
      return applied (← term function) #[← term argument]
  | _ => pure ()
  if (← variable? expression.getAppFn).isSome then
    if (← whnfR (← inferType expression.appFn!)).isArrow && (← sortOf (← inferType expression.appFn!)).isSome then
      return ← application (← mkAppM ``apply #[expression.appFn!, expression.appArg!])
  abstraction expression.getAppFn expression.getAppArgs.toList #[] #[]

/-- `parameters` stand in the head for the arguments so far that are the symbol's, which are `operands`. -/
partial def abstraction (head : Expr) (rest : List Expr) (parameters operands : Array Expr) : TranslateM Tree := do
  let argument :: rest := rest | do
    let variables ← captured head
    -- A law is stated for these operands alone, which leaves room for a simple counter-example.
    let law := lawOf (head.getAppFn.constName?.getD .anonymous) (← parameters.mapM fun it => do whnfR (← inferType it))
    if let some proof := law.map fun it => mkAppN (mkConst it) operands then
      addFact (← Fact.ofProof (← mkLambdaFVars (← captured proof) proof))
    let symbol ← symbolFor (variables ++ parameters) head (law.isSome || head.isAppOf ``apply)
    return applied symbol (← (variables ++ operands).mapM term)
  if let .forallE name domain range info ← whnfD (← inferType head) then
    if ← pure (!range.hasLooseBVars && !info.isInstImplicit) <&&> (Option.isSome <$> sortOf domain) then
      return ← withLocalDeclD name domain fun parameter =>
        abstraction (head.app parameter) rest (parameters.push parameter) (operands.push argument)
  abstraction (head.app argument) rest parameters operands

end

private def atom (proposition : Expr) : TranslateM (Tree × Bridge) := do
  return (← if proposition.isForall then frozen proposition false else application proposition, .same)

private def comparison (relation : Tree → Tree → Tree) (forNat : Name) (a b : Expr) : TranslateM (Tree × Bridge) := do
  return (relation (← term a) (← term b), if ← isNat (← inferType a) then .lemma forNat [] else .same)

mutual

partial def formula (proposition : Expr) : TranslateM (Tree × Bridge) := do
  let proposition ← plain proposition
  let order (name : String) (forNat : Name) (a b : Expr) := do
    if ← isNumber a then comparison (.app (.word name) #[·, ·]) forNat a b else atom proposition
  if let .forallE name domain body _ := proposition then
    if proposition.isArrow && (← isProp domain) then return ← connective "=>" ``imp_congr domain body
    return ← quantifier true proposition (.lam name domain body .default) domain
  match_expr proposition with
  | True => return (.word "$true", .same)
  | False => return (.word "$false", .same)
  | Not body =>
    let (tree, bridge) ← formula body
    return (.not tree, .congruence ``not_congr [bridge])
  | And a b => connective "&" ``and_congr a b
  | Or a b => connective "|" ``or_congr a b
  | Iff a b => connective "<=>" ``iff_congr a b
  | Exists domain property => quantifier false proposition property domain
  | Nonempty type => if ← isEmptyType type then return (.word "$false", .lemma ``iff_false_intro []) else atom proposition
  | Eq type a b =>
    match ← sortOf type with
    | none => atom proposition
    | some .bool =>
      let ((a, left), (b, right)) := (← formula a, ← formula b)
      return (.infix "<=>" a b, .lemma ``prop_eq [left, right])
    | _ => comparison (.infix "=") ``nat_eq a b
  | LE.le _ _ a b => order "$lesseq" ``nat_le a b
  | LT.lt _ _ a b => order "$less" ``nat_lt a b
  | _ =>
    if [``Ne, ``GE.ge, ``GT.gt].any proposition.isAppOf then formula (← unfoldDefinition proposition) else atom proposition

partial def connective (sign : String) (lemma : Name) (a b : Expr) : TranslateM (Tree × Bridge) := do
  let ((a, left), (b, right)) := (← formula a, ← formula b)
  return (.infix sign a b, .congruence lemma [left, right])

partial def quantifier (isUniversal : Bool) (whole property domain : Expr) : TranslateM (Tree × Bridge) := do
  let choose {α} (universal existential : α) := if isUniversal then universal else existential
  if ← isEmptyType domain then return (.word (choose "$true" "$false"), .lemma (choose ``forall_empty ``exists_empty) [])
  let some type ← sortOf domain | return (← frozen whole false, .same)
  let number := (← read).bound.size
  let (body, bridge) ← withLocalDeclD `x domain fun x =>
    withReader (fun it => { it with bound := it.bound.push x }) (formula (property.beta #[x]))
  let bind := Tree.binder (choose "!" "?") number type
  unless ← isNat domain do return (bind body, .congruence (choose ``forall_congr' ``exists_congr) [bridge])
  let guard := Tree.app (.word "$lesseq") #[.word "0", .var number]
  return (bind (.infix (choose "=>" "&") guard body), .lemma (choose ``forall_nat ``exists_nat) [bridge])

end

structure Translation where
  signature : Signature
  problem : Problem
  /-- One for each fact. -/
  bridges : Array Bridge
  goal : Bridge

/-- To translate a fact may bring in more, such as those on a constructor in it. Recursive types become
datatypes only `forInduction`, since that changes how the prover spends its time. -/
def translate (facts : Array Fact) (empty : Array Expr) (goal : Expr) (forInduction : Bool) : MetaM Translation := do
  let all : TranslateM Translation := do
    facts.forM addFact
    let (goal, bridge) ← formula goal
    let mut axioms := #[]
    while true do
      let some fact := (← get).facts[axioms.size]? | break
      axioms := axioms.push (← formula fact.statement)
    let signature ← get
    let datatypes ← if forInduction then signature.described.filterMapM datatypeFor else pure #[]
    let problem := { sorts := signature.sorts.size, symbols := signature.symbols.map (·.type), axioms := axioms.map (·.1), goal, datatypes }
    return { signature, problem, bridges := axioms.map (·.2), goal := bridge }
  (all.run { empty }).run' {}

end Refute
