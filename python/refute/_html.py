"""Pieces of HTML, for notebooks. All text that comes from a problem goes through `code`."""

from collections.abc import Iterable
from html import escape

from ._terms import Term

# A browser stalls on tables that are much larger.
MOST_ROWS = 1000
MOST_CELLS = 20_000


def table(rows: Iterable[str]) -> str:
    return "<table>" + "".join(f"<tr>{row}</tr>" for row in rows) + "</table>"


def heading(value: Term) -> str:
    return f"<th>{code(value)}</th>"


def cell(value: Term | bool) -> str:
    return f"<td>{code(value)}</td>"


def left(text: str) -> str:
    return f'<td style="text-align: left">{code(text)}</td>'


def listed(values: Iterable[Term]) -> str:
    return ", ".join(map(code, values))


def omitted(count: int, things: str) -> str:
    return f"<p>Not shown: {count:,} more of the {things}.</p>" if count > 0 else ""


def code(value: Term | bool) -> str:
    """MathJax leaves `code` alone. Elsewhere it would typeset what lies between `$i` and `$o`."""
    return f"<code>{escape(str(value))}</code>"
