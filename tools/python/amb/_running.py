"""Playing a source: to its end, or one round at a time."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from . import _core
from ._arguments import Limits, Parameters, Path, Value, call, maybe_path, merged, path_of
from ._errors import error_of
from ._sources import Source, SourceLike, source_of
from ._structure import Frame, Structure, structure_of
from ._verdict import Stability, Verdict, answer_of


def run(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    stability: bool = False,
    effort: int = 1,
    counts: bool = False,
    trace: Path | None = None,
    keep_invalid: bool = False,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Verdict:
    """Checks every round. Other keywords are the script's parameters."""
    played = source_of(source, limits, merged(parameters, keywords))
    options = call(
        limits,
        stability=stability,
        effort=effort,
        counts=counts,
        trace=maybe_path(trace),
        keep_invalid=keep_invalid,
        threads=threads,
    )
    return answer_of(_core.run(played._native, options), played)


def verify(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    stability: bool = False,
    effort: int = 1,
    counts: bool = False,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Verdict:
    """The verdict of the verifier, a second and small implementation of the model."""
    played = source_of(source, limits, merged(parameters, keywords), "trace")
    options = call(limits, stability=stability, effort=effort, counts=counts, threads=threads)
    return answer_of(_core.verify(played._native, options), played)


def stability(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    effort: int = 1,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Stability:
    """Both measures of each round and structure. Raises an `Error` unless the run is valid."""
    values = merged(parameters, keywords)
    verdict = run(source, values, stability=True, effort=effort, limits=limits, threads=threads)
    if not verdict.valid or verdict.stability is None:
        raise error_of(verdict)
    return verdict.stability


def frames(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Iterator[Frame]:
    """The start, then the structure after each round, as it is played.

    A run that is not valid raises an `Error` after its last valid frame.
    """
    played = source_of(source, limits, merged(parameters, keywords))
    return _frames(_core.Frames(played._native, call(limits, threads=threads)))


def _frames(playing: _core.Frames) -> Iterator[Frame]:
    if parts := playing.start():
        start = structure_of(parts)
        yield Frame(start, 0, parts[0], [(0, 0)] * len(start.objects))
        for round, (ends, shifts) in enumerate(iter(playing.next, None), 1):
            yield Frame(start, round, ends, shifts)
    verdict = answer_of(playing.finish())
    if not verdict.valid:
        raise error_of(verdict)


def start_of(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    limits: Limits = None,
    **keywords: Value,
) -> Structure:
    """The first structure."""
    played = source_of(source, limits, merged(parameters, keywords))
    return structure_of(_core.structure(played._native, False, call(limits)))


def end_of(
    source: SourceLike,
    /,
    parameters: Parameters = None,
    *,
    limits: Limits = None,
    **keywords: Value,
) -> Structure:
    """The last structure. Raises an `Error` unless the run is valid."""
    played = source_of(source, limits, merged(parameters, keywords))
    return structure_of(_core.structure(played._native, True, call(limits)))


def reverse(source: SourceLike, trace: Path, /, *, limits: Limits = None) -> Verdict:
    """Writes the trace that undoes a run. Raises an `Error` unless that run is valid."""
    played = source_of(source, limits, otherwise="trace")
    verdict = answer_of(_core.reverse(played._native, path_of(trace), call(limits)))
    if not verdict.valid:
        raise error_of(verdict)
    return verdict


def _cut(source: Source, first: int | None, last: int | None) -> _core.Source:
    return _core.cut(source._native, call(first=first, last=last))


def cut(source: SourceLike, /, first: int | None = None, last: int | None = None) -> Source:
    """The rounds from `first` to `last`, as a run of their own."""
    whole = source_of(source, otherwise="trace")
    return Source(_cut, whole, first, last, made=_cut(whole, first, last))


class Difference(NamedTuple):
    """Round 0 is the initial structure; `node` is where it is when that round starts."""

    round: int
    node: tuple[int, int] | None
    message: str


def diff(
    first: SourceLike, second: SourceLike, /, *, bonds: bool = False, limits: Limits = None
) -> Difference | None:
    """The first difference in the movements, and with `bonds` in the releases; None if none."""
    one, other = (source_of(each, limits, otherwise="trace")._native for each in (first, second))
    reports, found = _core.diff(one, other, call(limits, bonds=bonds))
    for report in reports:
        answer_of(report)
    return Difference(*found) if found else None


def convert(
    source: SourceLike,
    output: Path,
    /,
    parameters: Parameters = None,
    *,
    format: str | None = None,
    round: int | str | None = None,
    limits: Limits = None,
    **keywords: Value,
) -> Verdict:
    """Writes a trace, a script, an `.aminit` or a CSV table, as the name of `output` says."""
    played = source_of(source, limits, merged(parameters, keywords), "trace")
    last = isinstance(round, str) and round == "last"
    options = call(limits, format=format, round=None if last else round, last_round=last)
    report, written = _core.convert(played._native, path_of(output), options)
    verdict = answer_of(report, played)
    if not written:
        raise error_of(verdict)
    return verdict
