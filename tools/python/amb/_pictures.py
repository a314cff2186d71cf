"""Figures, animations and the player, as files and in notebooks."""

from __future__ import annotations

import html
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from . import _core
from ._arguments import Limits, Parameters, Path, Value, call, maybe_path, merged
from ._errors import Error, error_of
from ._sources import Script, Source, SourceLike, source_of
from ._structure import Structure
from ._verdict import Verdict, answer_of

# A notebook draws unasked, so it draws only what is quick to draw and small to store.
MOST_SHOWN_AMOEBOTS = 20_000
MOST_SHOWN_ROUNDS = 5_000
MOST_SHOWN_BYTES = 8 << 20


@dataclass(frozen=True)
class Picture:
    """The bytes of a picture, which a notebook shows. An invalid run is drawn up to its fault."""

    format: str
    data: bytes = field(repr=False)
    #: One for each source.
    verdicts: tuple[Verdict, ...]

    def __str__(self) -> str:
        is_text = self.format in ("text", "svg", "tex", "ipe", "html")
        return self.data.decode() if is_text else repr(self)

    def _repr_mimebundle_(self, **_: object) -> dict[str, str | bytes]:
        if self.format == "html":
            return {"text/html": _framed(self.data)}
        kinds = {
            "svg": "image/svg+xml",
            "png": "image/png",
            "gif": "image/gif",
            "text": "text/plain",
        }
        if self.format not in kinds:
            return {}
        return {kinds[self.format]: self.data if self.format in ("png", "gif") else str(self)}


def _fraction_text(value: Fraction | float | str | None) -> str | None:
    return None if value is None else str(Fraction(value).limit_denominator(10**6))


def _are_sources(given: object) -> bool:
    kinds = (str, os.PathLike, Source, Script, Verdict, Structure, _core.World)
    return isinstance(given, list | tuple) and len(given) > 0 and isinstance(given[0], kinds)


def render(
    source: SourceLike | Sequence[SourceLike],
    output: Path | None = None,
    /,
    parameters: Parameters = None,
    *,
    format: str | None = None,
    round: int | str | None = None,
    time: Fraction | float | str | None = None,
    panels: str | None = None,
    first: int | None = None,
    last: int | None = None,
    every: int | None = None,
    columns: int | None = None,
    around: Sequence[int] | str | None = None,
    radius: int | None = None,
    tiles: bool = False,
    tiling: str | None = None,
    palette: str | None = None,
    plain: bool = False,
    speed: Fraction | float | str | None = None,
    width: int | None = None,
    scale: str | None = None,
    tex_labels: bool = False,
    stability: bool = False,
    effort: int = 1,
    limits: Limits = None,
    **keywords: Value,
) -> Picture:
    """Draws one source or a list of them, and writes the picture to `output` if there is one.

    The options are those of `amb render`, with `first` and `last` for `--from` and `--to`.
    `format` is a name's ending or "text"; by default that of `output`, or else "svg".
    """
    options = dict(locals())
    options.update(time=_fraction_text(time), speed=_fraction_text(speed))
    given: Sequence[SourceLike] = source if _are_sources(source) else [source]  # type: ignore
    sources = [source_of(each, limits, merged(parameters, keywords)) for each in given]
    options["output"] = maybe_path(output)
    reports, data = _core.render([each._native for each in sources], call(**options))
    verdicts = tuple(answer_of(*pair) for pair in zip(reports, sources, strict=True))
    if data is None:
        raise error_of(next(verdict for verdict in verdicts if not verdict.valid))
    ending = os.path.splitext(output)[1][1:].lower() if output else "svg"
    return Picture(format or ending, data, verdicts)


def _framed(page: bytes) -> str:
    style = "width: 100%; height: 560px; border: 0"
    return f'<iframe style="{style}" srcdoc="{html.escape(page.decode())}"></iframe>'


def _drawn(source: Source, **options: Value) -> bytes | None:
    limits = {"nodes": 2 * MOST_SHOWN_AMOEBOTS, "rounds": MOST_SHOWN_ROUNDS}
    try:
        data = _core.render([source._native], call(limits, quiet=True, **options))[1]
    except Error:
        return None
    return data if data and len(data) <= MOST_SHOWN_BYTES else None


def player_of(source: Source | None, verdict: Verdict | None = None) -> str | None:
    if source is None:
        return None
    if verdict is not None:
        if verdict.amoebots > MOST_SHOWN_AMOEBOTS or verdict.rounds > MOST_SHOWN_ROUNDS:
            return None
    page = _drawn(source, format="html")
    return _framed(page) if page else None


def picture_of(structure: Structure) -> str | None:
    if len(structure) > MOST_SHOWN_AMOEBOTS:
        return None
    picture = _drawn(source_of(structure), format="svg", round=0, width=480)
    return picture.decode() if picture else None
