"""One script, run and measured for many values of its parameters."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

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
    value_of,
)
from ._sources import Script, script_of
from ._verdict import Verdict, verdict_of


class Trend(NamedTuple):
    """How a column changes with the size, for one choice of the other parameters."""

    parameters: dict[str, Value]
    column: str
    #: "level", "decays", "grows" or "unclear".
    evidence: str
    #: The least and the greatest power of the size that fit.
    exponents: tuple[float, float] | None


@dataclass(frozen=True, repr=False)
class Sweep:
    """A sequence of verdicts, each with its `parameters`. A run that fails ends no other."""

    runs: tuple[Verdict, ...]
    trends: tuple[Trend, ...]
    text: str = field(compare=False)
    json: str = field(compare=False)

    def __iter__(self) -> Iterator[Verdict]:
        return iter(self.runs)

    def __len__(self) -> int:
        return len(self.runs)

    def __getitem__(self, index: int) -> Verdict:
        return self.runs[index]

    def __repr__(self) -> str:
        return self.text.rstrip("\n")

    def records(self) -> list[dict[str, Any]]:
        """A row of plain numbers for each run, as `pandas.DataFrame` takes them."""
        return [_record_of(verdict) for verdict in self.runs]


def _record_of(verdict: Verdict) -> dict[str, Any]:
    record: dict[str, Any] = {"valid": verdict.valid, "error": verdict.error}
    if verdict.valid:
        for name in ("amoebots", "rounds", "moves", "distance"):
            record[name] = getattr(verdict, name)
    if stability := verdict.stability:
        for name, figure in (("local", stability.local), ("global", stability.global_)):
            if figure:
                record |= {
                    f"{name}_lower": float(figure.lower),
                    f"{name}_upper": float(figure.upper),
                }
    for name, number in verdict.measures.items():
        record[name] = number if isinstance(number, int) else float(number)
    values = verdict.parameters.items()
    return {f"param_{name}" if name in record else name: value for name, value in values} | record


def _sweep_of(rows: Sequence[Any], trends: Sequence[Any], text: str, json: str) -> Sweep:
    return Sweep(
        tuple(verdict_of(report, values=values) for report, values in rows),
        tuple(
            Trend(
                {k: value_of(v) for k, v in values.items()},
                column,
                kind,
                powers and (powers[0], powers[1]),
            )
            for values, column, kind, powers in trends
        ),
        text,
        json,
    )


def sweep(
    script: Path | Script,
    /,
    parameters: Parameters = None,
    *,
    stability: bool = True,
    effort: int = 1,
    fit: Sequence[str] = (),
    against: str | None = None,
    shard: str | None = None,
    output: Path | None = None,
    plot: Path | None = None,
    limits: Limits = None,
    threads: int | None = None,
    **keywords: Value,
) -> Sweep:
    """Runs the script for each combination of the values in lists and ranges, on all cores.

    The columns `fit` are fitted `against` the parameter that is the size.
    """
    options = call(
        limits,
        **lists_and_definitions(merged(parameters, keywords)),
        stability=stability,
        effort=effort,
        fit=fit,
        size=against,
        shard=shard,
        output=maybe_path(output),
        plot=maybe_path(plot),
        threads=threads,
    )
    return _sweep_of(*_core.sweep(script_of(script, limits)._native, options))


def join_shards(
    shards: Iterable[Path | Sweep],
    /,
    *,
    allow_missing: bool = False,
    fit: Sequence[str] = (),
    against: str | None = None,
    output: Path | None = None,
    plot: Path | None = None,
    limits: Limits = None,
) -> Sweep:
    """The whole sweep with its trends, from its shards or their JSON files."""
    inputs = [
        input_of(shard.json.encode(), f"<shard {number}>")
        if isinstance(shard, Sweep)
        else input_of(shard)
        for number, shard in enumerate(shards, 1)
    ]
    options = call(
        limits,
        allow_missing=allow_missing,
        fit=fit,
        size=against,
        output=maybe_path(output),
        plot=maybe_path(plot),
    )
    return _sweep_of(*_core.join_shards(inputs, options))
