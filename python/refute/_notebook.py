"""Results as HTML. All text that comes from a problem goes through `_code`."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from itertools import product
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._evidence import Model, Step, Table
    from ._results import Answer, Solution
    from ._terms import Term

# A browser stalls on tables that are much larger.
MOST_ROWS = 1000
MOST_CELLS = 20_000


def solution(found: Solution) -> str:
    parts = [f"<p><strong>{escape(found.status)}</strong></p>"]
    if found.reason:
        parts.append(f"<p>{_code(found.reason)}</p>")
    parts += [f"<p>Warning: {_code(warning)}</p>" for warning in found.warnings[:MOST_ROWS]]
    parts.append(_omitted(len(found.warnings) - MOST_ROWS, "warnings"))
    parts += [_answer(answer) for answer in found.answers[:MOST_ROWS]]
    parts.append(_omitted(len(found.answers) - MOST_ROWS, "answers"))
    if found.used_axioms:
        parts.append(f"<p>Axioms used: {_listed(found.used_axioms)}</p>")
    if evidence := found.proof or found.model or found.saturation or found.counterexample:
        parts.append(evidence._repr_html_())
    return "".join(parts)


def _answer(answer: Answer) -> str:
    unnamed = f", for some {_listed(answer.witnesses)}" if answer.witnesses else ""
    return f"<p>Answer: {' or '.join(map(_listed, answer.tuples))}{unnamed}</p>"


def steps(formulas: Sequence[Step]) -> str:
    rows = [
        f"<th>{number}</th>{_left(step._notation)}{_left(step._justification or '')}"
        for number, step in enumerate(formulas[:MOST_ROWS], 1)
    ]
    return _table(rows) + _omitted(len(formulas) - MOST_ROWS, "steps")


def model(found: Model) -> str:
    parts = [f"<p>Domain of {_code(sort)}: {_listed(it)}</p>" for sort, it in found.domains.items()]
    shown, cells_left = [], MOST_CELLS
    for table in found.tables:
        if len(table.values) <= cells_left:
            shown.append(table)
            cells_left -= len(table.values)
    if constants := [table for table in shown if not table.argument_sorts]:
        parts.append(_table(_heading(it.symbol) + _cell(it.values[()]) for it in constants))
    parts += [_grid(table, found) for table in shown if table.argument_sorts]
    return "".join(parts) + _omitted(len(found.tables) - len(shown), "tables")


def _grid(table: Table, found: Model) -> str:
    """The last argument runs along the top, and the others down the side."""
    *others, last = (found.domains[sort] for sort in table.argument_sorts)
    rows = [_heading(table.symbol) + "".join(map(_heading, last))]
    for first in product(*others):
        cells = (_cell(table.values[*first, element]) for element in last)
        rows.append(_heading(", ".join(map(str, first))) + "".join(cells))
    return _table(rows)


def _table(rows: Iterable[str]) -> str:
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def _heading(value: Term) -> str:
    return f"<th>{_code(value)}</th>"


def _cell(value: Term | bool) -> str:
    return f"<td>{_code(value)}</td>"


def _left(text: str) -> str:
    return f'<td style="text-align: left">{_code(text)}</td>'


def _listed(values: Iterable[Term]) -> str:
    return ", ".join(map(_code, values))


def _omitted(count: int, things: str) -> str:
    return f"<p>Not shown: {count:,} more of the {things}.</p>" if count > 0 else ""


def _code(value: Term | bool) -> str:
    """MathJax leaves `code` alone. Elsewhere it would typeset what lies between `$i` and `$o`."""
    return f"<code>{escape(str(value))}</code>"
