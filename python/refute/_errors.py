"""Why an input was refused."""

from pathlib import Path


class InputError(ValueError):
    """A problem, a query or a file is refused. It prints with the marked source line."""

    status: str
    """`SyntaxError`, `SemanticError`, `TypeError`, `Inappropriate` or `InputError`."""
    cause: str
    """What is wrong, on one line and without the place."""
    file: Path | None
    """The file at fault, which may be an included one. Text is called `text` or `query`."""
    line: int | None
    """Counted from 1. It is None if no one place is at fault."""
    column: int | None
    """In characters, counted from 1."""

    def __init__(
        self,
        message: str,
        *,
        status: str = "InputError",
        cause: str = "",
        file: Path | None = None,
        line: int | None = None,
        column: int | None = None,
    ) -> None:
        super().__init__(message)
        self.status, self.cause = status, cause
        self.file, self.line, self.column = file, line, column
