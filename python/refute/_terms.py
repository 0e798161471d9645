"""Terms, as answers and models hold them."""

from dataclasses import dataclass
from fractions import Fraction
from typing import TypeAlias


@dataclass(frozen=True, kw_only=True)
class Variable:
    """In an answer, a place where any value will do."""

    name: str

    def __str__(self) -> str:
        return self.name


@dataclass(frozen=True, kw_only=True, repr=False)
class Application:
    """A function symbol with at least one argument. `str` gives it as TPTP."""

    symbol: str
    arguments: "tuple[Term, ...]"

    def __str__(self) -> str:
        # Without recursion, as a plan or a numeral may be thousands deep.
        parts = []
        pending: list[Term] = [self]
        while pending:
            term = pending.pop()
            if isinstance(term, Application):
                parts.append(f"{term.symbol}(")
                pending.append(")")
                for argument in reversed(term.arguments[1:]):
                    pending += [argument, ","]
                pending += term.arguments[:1]
            else:
                parts.append(str(term))
        return "".join(parts)

    def __repr__(self) -> str:
        return f"<Application {self}>"


Term: TypeAlias = str | int | Fraction | Variable | Application
"""A `str` is TPTP text: a constant, a string with its double quotes, or what has no other form."""
