"""BenchExec's tool-info module for refute."""

from collections.abc import Iterable

from benchexec import result
from benchexec.tools.template import BaseTool2

RESULTS: dict[str, str] = {
    "Theorem": result.RESULT_TRUE_PROP,
    "Unsatisfiable": result.RESULT_TRUE_PROP,
    "ContradictoryAxioms": result.RESULT_TRUE_PROP,
    "CounterSatisfiable": result.RESULT_FALSE_PROP,
    "Satisfiable": result.RESULT_FALSE_PROP,
    "GaveUp": result.RESULT_UNKNOWN,
    "User": result.RESULT_UNKNOWN,
    "Timeout": result.RESULT_TIMEOUT,
    "MemoryOut": "OUT OF MEMORY",
}

# The rest lets refute print its status before it is killed.
PERCENT_OF_MEMORY = 90


def szs_status(output: Iterable[str]) -> str | None:
    statuses = (line.split()[3] for line in output if line.startswith("% SZS status "))
    return next(statuses, None)


class Tool(BaseTool2):  # type: ignore[misc]  # BenchExec has no type annotations.
    """refute, an automated theorem prover for first-order logic. A task is one TPTP file."""

    def name(self) -> str:
        return "refute"

    def executable(self, tool_locator: BaseTool2.ToolLocator) -> str:
        return str(tool_locator.find_executable("refute"))

    def version(self, executable: str) -> str:
        return str(self._version_from_tool(executable, line_prefix="refute"))

    def environment(self, executable: str) -> dict[str, dict[str, int]]:
        return {"keepEnv": {"TPTP": 1}}

    def cmdline(
        self,
        executable: str,
        options: list[str],
        task: BaseTool2.Task,
        rlimits: BaseTool2.ResourceLimits,
    ) -> list[str]:
        # A limit on CPU time is left to BenchExec, as refute's own is on the wall clock.
        limits = ["--time-limit", str(rlimits.walltime or 0)]
        if rlimits.memory:
            megabytes = (rlimits.memory * PERCENT_OF_MEMORY // 100) >> 20
            limits += ["--memory-limit", str(max(megabytes, 1))]
        if rlimits.cpu_cores:
            limits += ["--cores", str(rlimits.cpu_cores)]
        # The last value of an option wins, so the benchmark's own come after these.
        return [executable, *limits, *options, "--", task.single_input_file]

    def determine_result(self, run: BaseTool2.Run) -> str:
        status = szs_status(run.output)
        if status is None:
            return str(result.RESULT_ERROR)
        return RESULTS.get(status, f"{result.RESULT_ERROR} ({status})")

    def get_value_from_output(self, output: Iterable[str], identifier: str) -> str | None:
        """`szs-status`, or the label of a row of `--stats`."""
        if identifier == "szs-status":
            return szs_status(output)
        prefix = f"% {identifier}: "
        values = (line.removeprefix(prefix).strip() for line in output if line.startswith(prefix))
        return next(values, None)
