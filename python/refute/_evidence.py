"""Proofs, models, saturations and counter-examples."""

import html
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product

from ._html import MOST_CELLS, MOST_ROWS, cell, code, heading, left, listed, omitted, table
from ._terms import Term


@dataclass(frozen=True, kw_only=True)
class Step:
    """A formula of a proof or a saturation. `str` gives it for people."""

    name: str
    role: str
    formula: str
    """As TPTP."""
    rule: str | None
    """The rule that derived or introduced it."""
    parents: tuple[str, ...]
    """The names of the steps that it follows from."""
    input: str | None
    """Its name in the problem, if it is taken from there."""
    _notation: str = field(repr=False)
    _justification: str | None = field(repr=False)

    def __str__(self) -> str:
        return self._notation + (f"  [{self._justification}]" if self._justification else "")


def _numbered(steps: tuple[Step, ...]) -> str:
    digits = len(str(len(steps)))
    return "\n".join(f"{number:{digits}}. {step}" for number, step in enumerate(steps, 1))


def _as_html(steps: tuple[Step, ...]) -> str:
    rows = [
        f"<th>{number}</th>{left(step._notation)}{left(step._justification or '')}"
        for number, step in enumerate(steps[:MOST_ROWS], 1)
    ]
    return table(rows) + omitted(len(steps) - MOST_ROWS, "steps")


@dataclass(frozen=True, kw_only=True, repr=False)
class Proof:
    """A checked derivation of a contradiction. `str` gives numbered steps."""

    steps: tuple[Step, ...]
    """Parents first."""
    uses_conjecture: bool
    """If there is a conjecture and this is false, the axioms alone are contradictory."""
    tptp: str
    """The text to store, which `check` takes."""
    outline: str = field(default="", compare=False)
    """The argument for people to read, without the routine steps."""

    def __str__(self) -> str:
        return _numbered(self.steps)

    def __repr__(self) -> str:
        return f"<Proof of {len(self.steps)} steps>"

    def _repr_html_(self) -> str:
        lines = self.outline.split("\n")
        outline = code("\n".join(lines[:MOST_ROWS]))
        return (
            f"<pre>{outline}</pre>{omitted(len(lines) - MOST_ROWS, 'lines')}"
            f"<details><summary>All the steps</summary>{_as_html(self.steps)}</details>"
        )


@dataclass(frozen=True, kw_only=True, repr=False)
class Saturation:
    """Checked clauses from which nothing new follows, which shows that there is a model."""

    clauses: tuple[Step, ...]
    """In a typed problem, declarations come first."""
    tptp: str
    """The text to store, with the certificate that `check` needs."""

    def __str__(self) -> str:
        return _numbered(self.clauses)

    def __repr__(self) -> str:
        return f"<Saturation of {len(self.clauses)} clauses>"

    def _repr_html_(self) -> str:
        return _as_html(self.clauses)


@dataclass(frozen=True, kw_only=True, repr=False)
class Definition:
    """What a symbol stands for in a counter-example."""

    symbol: str
    head: str
    """The symbol with a variable for each argument, as TPTP."""
    value: Term | bool
    """A constant, or else TPTP text in those variables."""
    table: "Table | None"
    """The same as a table, if it is a small one on finite sorts."""


@dataclass(frozen=True, kw_only=True)
class Failure:
    """A conjecture that is false in a model, and where."""

    conjecture: str
    values: tuple[tuple[str, Term | bool], ...]
    """Its variables with their values, outermost first. Two may have the same name."""


@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """A checked model with numbers, or of a problem beyond first-order logic. `str` shows it."""

    tptp: str
    """The text to store, which `check` takes."""
    _text: str
    domains: Mapping[str, tuple[Term, ...] | None] = field(default_factory=dict, compare=False)
    """The elements of each sort, or None if they are all the integers."""
    definitions: tuple[Definition, ...] = field(default=(), compare=False)
    """There are none if the strategy `e-matching` has found it, and the others have not."""

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return "<Counterexample>"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"


@dataclass(frozen=True, kw_only=True)
class Table:
    """The meaning of one symbol in a model."""

    symbol: str
    argument_sorts: tuple[str, ...]
    value_sort: str | None
    """A predicate has none."""
    values: Mapping[tuple[Term, ...], Term | bool] = field(repr=False)
    """For each tuple of elements, an element, or whether the predicate holds."""


@dataclass(frozen=True, kw_only=True, repr=False)
class Model:
    """A checked finite model. `str` gives its tables."""

    domains: Mapping[str, tuple[Term, ...]]
    """The elements of each sort. An untyped problem has only `$i`."""
    tables: tuple[Table, ...]
    tptp: str
    """The text to store, which `check` takes."""
    _text: str

    def value(self, symbol: str, /, *arguments: Term) -> Term | bool:
        """The value of a symbol at these elements. Raises KeyError unless there is just one."""
        tables = [it for it in self.tables if it.symbol == symbol and arguments in it.values]
        if len(tables) > 1:
            raise KeyError(f"{symbol} is both a function and a predicate: see `tables`")
        if not tables:
            raise KeyError(f"the model has no value for {symbol} at {arguments}")
        return tables[0].values[arguments]

    def __str__(self) -> str:
        return self._text.rstrip("\n")

    def __repr__(self) -> str:
        return f"<Model of size {sum(map(len, self.domains.values()))}>"

    def _repr_html_(self) -> str:
        parts = [
            f"<p>Domain of {code(sort)}: {listed(it)}</p>" for sort, it in self.domains.items()
        ]
        shown, cells_left = [], MOST_CELLS
        for each in self.tables:
            if len(each.values) <= cells_left:
                shown.append(each)
                cells_left -= len(each.values)
        if constants := [it for it in shown if not it.argument_sorts]:
            parts.append(table(heading(it.symbol) + cell(it.values[()]) for it in constants))
        parts += [self._grid(it) for it in shown if it.argument_sorts]
        return "".join(parts) + omitted(len(self.tables) - len(shown), "tables")

    def _grid(self, shown: Table) -> str:
        """The last argument runs along the top, and the others down the side."""
        *others, last = (self.domains[sort] for sort in shown.argument_sorts)
        rows = [heading(shown.symbol) + "".join(map(heading, last))]
        for first in product(*others):
            cells = (cell(shown.values[*first, element]) for element in last)
            rows.append(heading(", ".join(map(str, first))) + "".join(cells))
        return table(rows)
