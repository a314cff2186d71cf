"""What became of a run, as values."""

from __future__ import annotations

import warnings
from dataclasses import dataclass, field
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from ._arguments import Value, value_of
from ._errors import ScriptError, ScriptWarning

if TYPE_CHECKING:
    from ._sources import Source


class Problem(NamedTuple):
    """An error or a warning at a place in a script. `text` is all that a terminal shows."""

    name: str
    message: str
    file: str
    line: int
    column: int
    help: str
    text: str


class Counts(NamedTuple):
    """The actions of one round."""

    releases: int
    expansions: int
    contractions: int
    handovers: int


@dataclass(frozen=True)
class Figure:
    """Proven bounds on a stability figure. They are equal where it is exact."""

    lower: Fraction
    upper: Fraction

    @property
    def exact(self) -> bool:
        return self.lower == self.upper


@dataclass(frozen=True)
class Bottleneck(Figure):
    """The figure of one round or one structure, and a cut that attains `upper`."""

    #: The nodes of the cut, as x, y and a length along E.
    rows: tuple[tuple[int, int, int], ...] = field(repr=False)
    #: The bonds that hold it, as x, y and a direction.
    bonds: tuple[tuple[int, int, str], ...] = field(repr=False)

    @property
    def nodes(self) -> list[tuple[int, int]]:
        return [(x + i, y) for x, y, length in self.rows for i in range(length)]


@dataclass(frozen=True)
class Stability:
    #: The two figures of the run; None after a conflict, and `global_` also for a single node.
    local: Figure | None
    global_: Figure | None
    #: Entry 0 is round 1, and the initial structure. A sweep and a simulation keep none.
    rounds: tuple[Bottleneck, ...] = field(repr=False)
    structures: tuple[Bottleneck | None, ...] = field(repr=False)
    weakest_round: int | None
    weakest_structure: int | None


@dataclass(frozen=True, repr=False)
class Verdict:
    """The fields of the JSON verdict. It is true if the run is valid.

    One that knows its source stands for it in any call, and shows as the player in a notebook.
    """

    valid: bool
    #: The valid rounds, and the moves in them.
    rounds: int
    amoebots: int
    moves: int
    summary: str
    #: The kind of a conflict, its round, and for a collision its time.
    conflict: str | None = None
    round: int | None = None
    time: Fraction | None = None
    #: The name of a conflict or of another error, one sentence, and all that a terminal shows.
    error: str | None = None
    message: str | None = None
    explanation: str = ""
    problems: tuple[Problem, ...] = ()
    warnings: tuple[Problem, ...] = ()
    #: How far the centre of the amoebots moved: in grid coordinates, and in the plane.
    moved: tuple[Fraction, Fraction] | None = None
    distance: float | None = None
    measures: dict[str, int | Fraction] = field(default_factory=dict)
    stability: Stability | None = None
    counts: tuple[Counts, ...] | None = None
    #: What a plan or a search says of itself, as values and in words.
    facts: dict[str, bool | int | str] = field(default_factory=dict)
    remarks: tuple[str, ...] = ()
    #: In a check or a sweep, the values of the parameters that vary.
    parameters: dict[str, Value] = field(default_factory=dict)
    source: Source | None = field(default=None, compare=False)

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return f"<{self.summary}>"

    def _repr_html_(self) -> str | None:
        from ._pictures import player_of

        return player_of(self.source, self)


def _stability_of(fields: dict[str, Any]) -> Stability:
    return Stability(
        fields["local"] and Figure(*fields["local"]),
        fields["global"] and Figure(*fields["global"]),
        tuple(Bottleneck(*each) for each in fields["rounds"]),
        tuple(each and Bottleneck(*each) for each in fields["structures"]),
        fields["weakest_round"],
        fields["weakest_structure"],
    )


def verdict_of(
    fields: dict[str, Any], source: Source | None = None, values: dict[str, str] | None = None
) -> Verdict:
    for name, kind in (("problems", Problem), ("warnings", Problem), ("counts", Counts)):
        if name in fields:
            fields[name] = tuple(kind(*each) for each in fields[name])
    fields["stability"] = fields["stability"] and _stability_of(fields["stability"])
    parameters = {name: value_of(text) for name, text in (values or {}).items()}
    return Verdict(**fields, parameters=parameters, source=source)


def answer_of(
    fields: dict[str, Any], source: Source | None = None, values: dict[str, str] | None = None
) -> Verdict:
    """A conflict is an answer. Any other error in a script is raised; warnings are issued."""
    verdict = verdict_of(fields, source, values)
    for warning in verdict.warnings:
        warnings.warn(warning.text.rstrip("\n"), ScriptWarning, stacklevel=3)
    if verdict.problems and not verdict.conflict:
        raise ScriptError(verdict)
    return verdict
