import Lean

/-! Running the prover. -/

register_option refute.path : String := {
  defValue := "refute"
  descr := "the prover's binary: a path, or a name to look for on the PATH"
}

register_option refute.timeLimit : Nat := {
  defValue := 10
  descr := "the prover's time limit, in seconds; 0 means none"
}

namespace Refute
open Lean

initialize registerTraceClass `refute

structure Outcome where
  /-- In the words of the SZS ontology, such as `Theorem`. -/
  status : String
  /-- The proof or the counter-example. It may be empty. -/
  evidence : String
  /-- All else that the prover printed. -/
  remarks : String

private def missing (path : String) : MessageData :=
  m!"refute: cannot run the prover `{path}`. Install it with `cargo install --path .` in a copy of its source, \
    and put it on the PATH, or name the binary with `set_option refute.path \"…\"`."

private def readOutcome (output errors : String) : Option Outcome := do
  let lines := output.splitOn "\n"
  let status ← lines.findSome? fun line => (line.dropPrefix? "% SZS status ").map (·.toString)
  let (before, rest) := lines.span (!·.startsWith "% SZS output start")
  let evidence := (rest.drop 1).takeWhile (!·.startsWith "% SZS output end")
  return { status := (status.splitOn " ").headD "", evidence := "\n".intercalate evidence, remarks := "\n".intercalate before ++ errors }

/-- On one core the prover counts its work and not its time, so it finds the same proof in each run. -/
def runProver (problem : String) : CoreM Outcome := do
  let (path, limit) := (refute.path.get (← getOptions), refute.timeLimit.get (← getOptions))
  let args := #["--cores", "1", "--time-limit", toString limit, "--proof", "lean"]
  let child ← try
      let child ← IO.Process.spawn { cmd := path, args, stdin := .piped, stdout := .piped, stderr := .piped }
      let (input, child) ← child.takeStdin
      -- The pipe closes when this task drops its handle.
      discard <| IO.asTask (prio := .dedicated) do input.putStr problem; input.flush
      pure child
    catch _ => throwError missing path
  let output ← IO.asTask child.stdout.readToEnd .dedicated
  let errors ← IO.asTask child.stderr.readToEnd .dedicated
  try
    while !(← IO.hasFinished output) do
      Core.checkInterrupted
      IO.sleep 2
  finally
    unless ← IO.hasFinished output do child.kill
    discard child.wait
  let (output, errors) := (← IO.ofExcept output.get, ← IO.ofExcept errors.get)
  (readOutcome output errors).getDM (throwError "{missing path}\n{errors}")

end Refute
