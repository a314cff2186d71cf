"""What prevents an answer."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from ._verdict import Verdict


class Error(Exception):
    """Its text is what the command line prints, and `amb.explain(error.name)` says more."""

    def __init__(self, text: str, name: str, message: str, place: str = "", help: str = "") -> None:
        super().__init__(text.rstrip("\n"))
        self.name = name
        self.message = message
        #: `file`, `file:line` or `file:line:column`; empty if it has none.
        self.place = place
        self.help = help

    def __reduce__(self) -> tuple[Any, ...]:
        return Error, (str(self), self.name, self.message, self.place, self.help)


class ScriptError(Error):
    """An error at a place in a script. `verdict` has the rounds before it, and any other errors."""

    def __init__(self, verdict: Verdict) -> None:
        first = verdict.problems[0]
        place = f"{first.file}:{first.line}:{first.column}"
        super().__init__(verdict.explanation, first.name, first.message, place, first.help)
        self.file, self.line, self.column = first.file, first.line, first.column
        self.verdict = verdict

    def __reduce__(self) -> tuple[Any, ...]:
        return ScriptError, (self.verdict,)


class ScriptWarning(UserWarning):
    """Something in a script or a file is allowed, but is likely a mistake."""


def error_of(verdict: Verdict) -> Error:
    """For a call that has no answer without a valid run."""
    if verdict.problems:
        return ScriptError(verdict)
    return Error(verdict.explanation, verdict.error or "", verdict.message or "")
