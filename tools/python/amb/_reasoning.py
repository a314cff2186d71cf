"""Plans, shortest moves and proofs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from . import _core
from ._arguments import (
    Limits,
    Parameters,
    Path,
    Value,
    call,
    input_of,
    lists_and_definitions,
    maybe_path,
    merged,
    path_of,
    value_of,
)
from ._running import run
from ._sources import Script, Source, SourceLike, held, script_of, source_of
from ._verdict import Verdict, verdict_of


def _plan(start: Source, goal: Source | None, options: dict[str, Any]) -> _core.Source:
    return _core.plan(start._native, goal._native if goal else None, call(**options))


def _planned(start: SourceLike, goal: SourceLike | None, **options: Any) -> Source:
    first = source_of(start, options["limits"], otherwise="shape")
    last = None if goal is None else source_of(goal, options["limits"], otherwise="shape")
    return Source(_plan, first, last, options)


def plan(
    start: SourceLike,
    goal: SourceLike | None = None,
    /,
    *,
    modules: str | None = None,
    side: int | None = None,
    method: str | None = None,
    floor: bool = False,
    stability: bool = False,
    trace: Path | None = None,
    limits: Limits = None,
    threads: int | None = None,
) -> Verdict:
    """Plans the rounds from one structure to another, and checks them."""
    planned = _planned(
        start, goal, modules=modules, side=side, method=method, floor=floor, limits=limits
    )
    return run(planned, stability=stability, trace=trace, limits=limits, threads=threads)


def count_plan(
    start: SourceLike,
    goal: SourceLike | None = None,
    /,
    *,
    modules: str | None = None,
    side: int | None = None,
    method: str | None = None,
    floor: bool = False,
    limits: Limits = None,
) -> int:
    """The rounds that `plan` would take. None is played or checked."""
    planned = _planned(
        start, goal, modules=modules, side=side, method=method, floor=floor, limits=limits
    )
    return planned._native.num_rounds() or 0


@dataclass(frozen=True, repr=False)
class Search:
    """It is true if there is a move."""

    #: The runtime's verdict on the shortest move found. It stands for that move in any call.
    move: Verdict | None
    #: Whether every smaller number of rounds is refuted.
    optimal: bool
    lower_bound: int
    #: Whether the search came to its end, and not to that of its time or its size.
    decided: bool
    #: For the search of one source: whether fewer rounds than its own will do, if that is known.
    beaten: bool | None
    text: str = field(compare=False)

    @property
    def rounds(self) -> int | None:
        return None if self.move is None else self.move.rounds

    def __bool__(self) -> bool:
        return self.move is not None

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def _repr_html_(self) -> str | None:
        return None if self.move is None else self.move._repr_html_()


def search(
    start: SourceLike,
    goal: SourceLike | None = None,
    /,
    *,
    fixed: bool = False,
    resting: Iterable[Sequence[int]] = (),
    handovers: bool = True,
    max_rounds: int | None = None,
    time: float | None = None,
    output: Path | None = None,
    refutation: tuple[Path, Path] | None = None,
    limits: Limits = None,
    threads: int | None = None,
) -> Search:
    """The fewest rounds between two structures, or between the start and the end of one source.

    The amoebots on the nodes `resting` do not move. `refutation` names a DIMACS and a DRAT file.
    """
    first = source_of(start, limits, otherwise="script" if goal is None else "shape")
    last = None if goal is None else source_of(goal, limits, otherwise="shape")._native
    options = call(
        limits,
        fixed=fixed,
        resting=resting,
        handovers=handovers,
        max_rounds=max_rounds,
        time=time,
        output=maybe_path(output),
        refutation=refutation and [path_of(path) for path in refutation],
        threads=threads,
    )
    fields = _core.search(first._native, last, options)
    report, source = fields.pop("report"), fields.pop("source")
    return Search(report and verdict_of(report, held(source)), **fields)


class ProofCase(NamedTuple):
    """Values for which one symbolic run stands; `amoebots` is a formula in the parameters."""

    values: str
    rounds: int
    amoebots: str


@dataclass(frozen=True, repr=False)
class Proof:
    """It is true only if the result is "proved"."""

    result: Literal["proved", "invalid", "unknown"]
    cases: tuple[ProofCase, ...]
    #: For "invalid": the least values that fail, and the engine's verdict on them.
    at: dict[str, Value]
    verdict: Verdict | None
    #: Why the result is "unknown", or a certificate is refused.
    reason: str | None
    text: str = field(compare=False)

    def __bool__(self) -> bool:
        return self.result == "proved"

    def __repr__(self) -> str:
        return self.text.rstrip("\n")


def _proof_of(fields: dict[str, Any]) -> Proof:
    return Proof(
        fields["result"],
        tuple(ProofCase(*case) for case in fields["cases"]),
        {name: value_of(text) for name, text in fields["at"].items()},
        fields["report"] and verdict_of(fields["report"]),
        fields["reason"],
        fields["text"],
    )


def prove(
    script: Path | Script,
    /,
    parameters: Parameters = None,
    *,
    time: float | None = None,
    rounds_only: bool = False,
    certificate: Path | None = None,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Proof:
    """Proves a script valid for all the values of lists such as `l=[2, 4, ...]`."""
    options = call(
        limits,
        **lists_and_definitions(merged(parameters, keywords)),
        time=time,
        rounds_only=rounds_only,
        certificate=maybe_path(certificate),
        threads=threads,
    )
    return _proof_of(_core.prove(script_of(script, limits)._native, options))


def verify_certificate(
    certificate: Path, /, *, time: float | None = None, limits: Limits = None
) -> Proof:
    """Checks what `prove` wrote, with the small checker alone."""
    return _proof_of(_core.verify_certificate(input_of(certificate), call(limits, time=time)))
