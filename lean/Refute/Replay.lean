import Refute.Lemmas
import Refute.Translation

/-! From the prover's file to a proof of the goal. Its theorems become auxiliary lemmas, and the last is applied to
the values of the sorts and the symbols, and to the proofs of the facts. Nothing here is trusted. -/

namespace Refute
open Lean Meta Elab

private def addTheorem (binders : Array Syntax) (type value : Syntax) : TermElabM Name :=
  Term.elabBinders binders fun parameters => do
    let type ← Term.withSynthesize (Term.elabType type)
    let value ← Term.withSynthesize (Term.elabTermEnsuringType value type)
    -- A type may be empty, if the proof takes no element of it.
    let used := collectFVars (collectFVars {} (← instantiateMVars value)) (← instantiateMVars type)
    let used ← parameters.foldlM (init := used) fun all it => return collectFVars all (← instantiateMVars (← inferType it))
    let parameters ← parameters.filterM fun it =>
      return used.fvarSet.contains it.fvarId! || !(← it.fvarId!.getBinderInfo).isInstImplicit
    let type ← Term.levelMVarToParam (← instantiateMVars (← mkForallFVars parameters type))
    let value ← Term.levelMVarToParam (← instantiateMVars (← mkLambdaFVars parameters value))
    mkAuxLemma (collectLevelParams (collectLevelParams {} type) value).params.toList type value (cache := false)

/-- The name of the file's last theorem. The user's namespaces and variables play no part. -/
def addTheorems (file : String) : MetaM Name :=
  withLCtx {} {} <| withTheReader Core.Context ({ · with currNamespace := .anonymous, openDecls := [] }) do
  withOptions (·.setBool `linter.all false) <| withAtLeastMaxRecDepth 8192 do
    let mut (names, last) := (({} : NameMap Name), Name.anonymous)
    for paragraph in (file.splitOn "\n\n").filter (·.startsWith "theorem ") do
      let written := (((paragraph.drop 8).takeWhile (!·.isWhitespace)).toString).toName
      if written.getRoot == `refute && (← hasConst written) then continue
      let command ← ofExcept (Parser.runParserCategory (← getEnv) `command (paragraph.replace ": Type _" ": Sort _"))
      let command ← command.replaceM fun part => pure ((names.find? part.getId).map (mkCIdent ·))
      let `(command| theorem $_ $binders* : $type := $value) := command | throwError "refute: cannot read its proof"
      last ← (addTheorem binders type value).run' { errToSorry := false }
      names := names.insert written last
    return last

/-- A proof that the type has an element: an instance, or a term that the context and the symbols give. -/
partial def inhabitation (symbols : Array Symbol) (type : Expr) (tried : List Expr := []) : MetaM (Option Expr) := do
  if let some proof ← synthInstance? (← mkAppM ``Nonempty #[type]) then return some proof
  if tried.contains type then return none
  let locals := (← getLCtx).foldl (fun all it => if it.isImplementationDetail then all else all.push it.toExpr) #[]
  let applications ← (locals ++ symbols.map (·.term)).flatMapM fun function =>
    return (Array.range ((← inferType function).getNumHeadForalls + 1)).map (function, ·)
  applications.findSomeM? fun (function, arity) => do
    let (arguments, _, range) ← forallMetaBoundedTelescope (← inferType function) arity
    unless ← isSame range type do return none
    for argument in arguments do
      let domain ← instantiateMVars (← inferType argument)
      let some proof ← if domain.isSort then pure none else inhabitation symbols domain (type :: tried) | return none
      argument.mvarId!.assign (← mkAppM ``Classical.choice #[proof])
    return some (← mkAppM ``Nonempty.intro #[← instantiateMVars (mkAppN function arguments)])

private partial def cross (goal : MVarId) : Bridge → MetaM Unit
  | .same => do discard (goal.applyConst ``Iff.rfl)
  | .lemma name bridges => do
    for (premise, position) in (← goal.applyConst name).zipIdx do
      match bridges[position]? with
      | some bridge => cross (← premise.intros).2 bridge
      | none => premise.assumption

private def equivalence (own translated : Expr) (bridge : Bridge) : MetaM Expr := do
  let proof ← mkFreshExprMVar (mkIff own translated)
  cross proof.mvarId! bridge
  instantiateMVars proof

/-- What the prover has assumed of a datatype, by the name that it has given it: the relation "is inside", the principle of
induction, or a law of the constructors. -/
private def assumption (name : String) (statement : Expr) : TermElabM Expr := do
  let statement ← Core.betaReduce statement
  unless ← isProp statement do
    return ← forallTelescope statement fun values _ => do
      mkLambdaFVars values (← mkLT (← mkAppM ``sizeOf #[values[0]!]) (← mkAppM ``sizeOf #[values[1]!]))
  let tactic := if name.startsWith "induction on " then `(tactic| (rename_i x; induction x <;> solve_by_elim [And.intro]))
    else `(tactic| first | (simp_all; done) | (rename_i x; cases x <;> simp; done) | ((try simp at *) <;> omega))
  (← Fact.ofTactic #[] statement tactic).prove

inductive Replayed where
  /-- With the positions of the listed lemmas that it uses. -/
  | proof (term : Expr) (used : Array Nat)
  /-- The prover's proof needs an element of this type. -/
  | mayBeEmpty (type : Expr)

def replay (translation : Translation) (name : Name) (goal : Expr) : TermElabM Replayed := do
  let { sorts, symbols, facts, .. } := translation.signature
  let mut proof ← mkConstWithFreshMVarLevels name
  let mut (type, used) := (← inferType proof, #[])
  while true do
    let .forallE binder domain rest info := type | break
    let text := binder.toString
    let at? {α} (letter : String) (all : Array α) := (text.dropPrefix? letter).bind (·.toNat?) |>.bind fun it => (it, ·) <$> all[it]?
    let mut argument := default
    if info.isInstImplicit then
      let some element ← inhabitation symbols domain.appArg! | return .mayBeEmpty domain.appArg!
      argument := element
    else if let some (_, sort) := at? "t" sorts then
      discard (isDefEq domain (← inferType sort))
      argument := sort
    else if let some (_, symbol) := at? "c" symbols then
      argument ← symbol.value
    else if let some (number, fact) := at? "h" facts then
      used := used ++ fact.origin.toArray
      let bridge ← equivalence fact.statement domain translation.bridges[number]!
      argument := mkApp4 (mkConst ``Iff.mp) fact.statement domain bridge (← fact.prove)
    else if let .str .anonymous name := binder then
      -- Of the tactic's own names, none has a space.
      if name.contains ' ' then argument ← assumption name domain else break
    else break
    (proof, type) := (proof.app argument, rest.instantiate1 argument)
  let whole := mkApp4 (mkConst ``Iff.mpr) goal type (← equivalence goal type translation.goal) proof
  return .proof (← instantiateMVars whole) used

end Refute
