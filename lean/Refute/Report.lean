import Refute.Process
import Refute.Signature

/-! What the user is told when there is no proof. -/

namespace Refute
open Lean Meta

/-- Puts Lean's names for the words `c3`, `t1` and `t1_2`, the last of which is an element of `t1`. -/
private def renamed (sorts symbols : Array String) (text : String) : String :=
  let isLetter (it : Char) := it.isAlphanum || it == '_'
  let rename (word : String) :=
    let at? (letter word : String) (all : Array String) := ((word.dropPrefix? letter).bind (·.toNat?)).bind (all[·]?)
    match word.splitOn "_" with
    | [sort, element] => ((at? "t" sort sorts).map (s!"{·}#{element}")).getD word
    | _ => (at? "t" word sorts <|> at? "c" word symbols).getD word
  String.join ((text.toList.splitBy (isLetter · == isLetter ·)).map (rename <| String.ofList ·))

/-- A table's columns are aligned again, since the names have other lengths. -/
private def paragraph (rename : String → String) (text : String) : String :=
  if !text.contains '│' then rename text else
  let cells (line : String) := (if line.trimAscii.startsWith "│" then [""] else []) ++
    ((line.splitOn " ").filter (!·.isEmpty)).map rename
  let rows := ((text.splitOn "\n").filter (·.contains '│')).map cells
  let width (column : Nat) := (rows.map fun row => (row.getD column "").length).foldl max 0
  let padded := fun ((cell, column) : String × Nat) => "".pushn ' ' (width column - cell.length) ++ cell
  "\n".intercalate (rows.map fun row => " ".intercalate (row.zipIdx.map padded))

private def oneLine (term : Expr) : MetaM String := return (← ppExpr term).pretty (width := 10000)

private def counterExample (signature : Signature) (text : String) : MetaM String := do
  let name (term : Expr) := do
    let text ← oneLine term
    return if text.contains ' ' then s!"({text})" else text
  let rename := renamed (← signature.sorts.mapM name) (← signature.symbols.mapM (name ·.term))
  let text := "\n".intercalate ((text.splitOn "\n").map fun line => (line.drop "-- ".length).toString)
  let paragraphs := (text.replace "The conjecture goal" "The goal").splitOn "\n\n"
  return "\n\n".intercalate ((paragraphs.filter fun it => it != "The goal is false." && it != "Domain: 1").map (paragraph rename))

/-- `unfolded` has the definitions whose equations the prover was given. -/
def failure (outcome : Outcome) (signature : Signature) (empty : Array Expr) (unfolded : Array Name) : MetaM MessageData := do
  let isUnfolded (term : Expr) := term.getAppFn.constName?.any unfolded.contains
  let symbols := (signature.symbols.filter fun it => !it.isInterpreted && !isUnfolded it.term).map (·.term)
  let types := signature.sorts.filter fun it => !it.getAppFn.isFVar && !signature.described.contains it
  let listed (terms : Array Expr) := return ", ".intercalate (← terms.toList.mapM fun it => return s!"`{← oneLine it}`").eraseDups
  let supposing ← if empty.isEmpty then pure "" else (s!" where {·} is empty") <$> listed empty
  match outcome.status with
  | "CounterSatisfiable" =>
    let tables ← if outcome.remarks.contains "saturation" then pure "" else counterExample signature outcome.evidence
    let shown := if tables.isEmpty then "" else s!" Counter-example:\n\n{tables}"
    let uninterpreted ← listed (types ++ symbols)
    let warning := if uninterpreted.isEmpty then m!"" else
      m!"\n\nThe goal may still be true, since these were left uninterpreted: {uninterpreted}. \
        List their definitions, or lemmas about them."
    return m!"refute: the goal does not follow{supposing}.{shown}{warning}"
  | "Timeout" =>
    return m!"refute: no proof{supposing} within {refute.timeLimit.get (← getOptions)} s. \
      `set_option refute.timeLimit` gives it longer."
  | _ => return m!"refute: no proof{supposing}. The prover says:\n{outcome.remarks}"

end Refute
