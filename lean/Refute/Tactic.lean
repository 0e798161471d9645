import Refute.Instances
import Refute.Replay
import Refute.Report

/-! The tactics `refute` and `refute?`. -/

namespace Refute
open Lean Meta Elab Tactic

/-- What the user listed. -/
structure Listed where
  /-- With the position of each in the list. A definition gives its equations. -/
  lemmas : Array (AbstractMVarsResult × Option Nat) := #[]
  definitions : Array Name := #[]

/-- A name is taken without its implicit arguments, which the instances of a lemma supply. -/
private def readTerm (term : Term) : TermElabM Expr := Term.withoutErrToSorry do
  if let some named ← if term.raw.isIdent then Term.resolveId? term (withInfo := true) else pure none then return named
  let value ← Term.elabTerm term none
  Term.synthesizeSyntheticMVars (postpone := .no) (ignoreStuckTC := true)
  instantiateMVars value

private def readList (terms : Array Term) : TermElabM Listed := do
  let mut listed : Listed := {}
  for (term, position) in terms.zipIdx do
    let value ← readTerm term
    let mut proofs := #[value]
    unless ← isProof value do
      let some equations ← value.constName?.bindM (getEqnsFor? ·)
        | throwErrorAt term "refute: this is neither a proof nor a definition with equations"
      proofs ← equations.mapM (mkConstWithFreshMVarLevels ·)
      listed := { listed with definitions := listed.definitions.push value.constName! }
    let lemmas ← proofs.mapM fun proof => return (← abstractMVars proof, some position)
    listed := { listed with lemmas := listed.lemmas ++ lemmas }
  return listed

/-- The proofs in the local context, with the equation of each `let`. -/
private def hypotheses : MetaM (Array Expr) := do
  (← getLCtx).foldlM (init := #[]) fun all it => do
    if it.isImplementationDetail || (← isClass? (it.type.not?.getD it.type)).isSome then return all
    if ← isProp it.type then return all.push it.toExpr
    let some value := it.value? | return all
    return all.push (← mkExpectedTypeHint (← mkEqRefl value) (← mkEq it.toExpr value))

/-- Closes the goal, and gives the positions of the listed lemmas that were used. TPTP's sorts have elements, so if
the proof needs one of a type that may be empty, there are two cases. -/
private partial def close (listed : Listed) (empty : Array Expr) (goal : MVarId) : TermElabM (Array Nat) := goal.withContext do
  let target ← instantiateMVars (← goal.getType)
  let locals ← (← hypotheses).mapM fun proof => return (← abstractMVars proof, none)
  let forInduction ← listed.definitions.anyM (isRecursiveDefinition ·)
  let translation ← translate (← instantiate (locals ++ listed.lemmas) target) empty target forInduction
  trace[refute] translation.problem.spell
  let outcome ← runProver translation.problem.spell
  unless ["Theorem", "ContradictoryAxioms"].contains outcome.status && !outcome.evidence.isEmpty do
    throwError ← failure outcome translation.signature empty listed.definitions
  trace[refute] outcome.evidence
  match ← replay translation (← addTheorems outcome.evidence) target with
  | .proof term used => goal.assign term; return used
  | .mayBeEmpty type =>
    let (inhabited, vacant) ← goal.byCases (← mkAppM ``Nonempty #[type])
    return (← close listed empty inhabited.mvarId) ++ (← close listed (empty.push type) vacant.mvarId)

private def run (terms : Array Term) : TacticM (Array Term) := withMainContext do
  let goal ← getMainGoal
  unless ← isProp (← goal.getType) do throwError "refute: the goal is not a proposition"
  let used ← close (← readList terms) #[] (← goal.intros).2
  replaceMainGoal []
  return (terms.zipIdx.filter (used.contains ·.2)).map (·.1)

/--
`refute` proves the goal from the local hypotheses, with the prover of that name. Lean checks the proof.
If the goal does not follow, the error shows a counter-example.

`refute [h, Nat.dvd_trans, f]` also uses these lemmas, and the equations of the definition `f`. If that is
recursive, the proof may be by induction.

The options `refute.timeLimit` and `refute.path` set the time limit and the binary.
-/
syntax (name := refute) "refute" (" [" term,* "]")? : tactic

/-- `refute? [a, b, c]` is `refute [a, b, c]`, and suggests the call with just the lemmas that were used. -/
syntax (name := refuteSuggesting) "refute?" (" [" term,* "]")? : tactic

elab_rules : tactic
  | `(tactic| refute $[[$terms,*]]?) => discard (run ((terms.map (·.getElems)).getD #[]))
  | `(tactic| refute? $[[$terms,*]]?) => do
    let used ← run ((terms.map (·.getElems)).getD #[])
    let call ← if used.isEmpty then `(tactic| refute) else `(tactic| refute [$used,*])
    TryThis.addSuggestion (← getRef) call

end Refute
