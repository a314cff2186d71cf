"""Scripts, and all else that has a structure and rounds."""

from __future__ import annotations

import os
import warnings
from collections.abc import Callable, Iterable
from typing import Any, Union

from . import _core
from ._arguments import (
    Limits,
    Parameters,
    Path,
    Value,
    call,
    definitions_of,
    input_of,
    is_text,
    merged,
    path_of,
)
from ._errors import ScriptWarning
from ._structure import Amoebots, Structure
from ._verdict import Verdict, answer_of


class Source:
    """A script with its parameters, a trace, a saved run, a shape or a plan.

    It holds no run: each call that takes it plays it anew. `amb.load` makes one.
    """

    def __init__(
        self, make: Callable[..., _core.Source], *arguments: Any, made: _core.Source | None = None
    ) -> None:
        self._recipe = (make, *arguments)
        self._made = made

    @property
    def _native(self) -> _core.Source:
        """After unpickling, it is made when it is first needed."""
        if self._made is None:
            self._made = self._recipe[0](*self._recipe[1:])
        return self._made

    def __reduce__(self) -> tuple[Any, ...]:
        if self._recipe == (_no_recipe,):
            return Source, (_open, _core.trace_of(self._native, call()), {"otherwise": "trace"})
        return Source, self._recipe

    def _repr_html_(self) -> str | None:
        from ._pictures import player_of

        return player_of(self)


class Script:
    """A script from a path or from text, read and checked once. Calling it sets its parameters."""

    def __init__(
        self, script: Path, /, *, import_folders: Iterable[Path] = (), limits: Limits = None
    ) -> None:
        folders = [os.path.abspath(folder) for folder in import_folders]
        self._recipe = (_anywhere(script), folders, limits)
        options = call(limits, import_folders=[path_of(folder) for folder in folders])
        self._native, report = _core.load_script(input_of(script), options)
        answer_of(report)

    def __call__(self, parameters: Parameters = None, /, **keywords: Value) -> Source:
        definitions = definitions_of(merged(parameters, keywords))
        made = self._native.source(call(definitions=definitions))
        script, folders, limits = self._recipe
        options = {"definitions": definitions, "import_folders": folders, "limits": limits}
        return Source(_open, script, options, made=made)

    def __reduce__(self) -> tuple[Any, ...]:
        return _load_script, self._recipe


#: A path, the text of a file, or anything that the package has made.
SourceLike = Union[Path, Source, Script, Verdict, Structure, _core.World, Amoebots]


def _no_recipe() -> _core.Source:
    raise AssertionError("such a source is made already, and is pickled as its trace")


def _load_script(script: Path, folders: list[str], limits: Limits) -> Script:
    return Script(script, import_folders=folders, limits=limits)


def _anywhere(given: Path) -> Path:
    """The same file from any working folder."""
    return given if is_text(given) else os.path.abspath(given)


def _open(given: Path | bytes, options: dict[str, Any]) -> _core.Source:
    return _core.open_source(input_of(given), call(**options))


def _of_structure(structure: Structure) -> _core.Source:
    return _core.layout_source(*structure._parts())


def _opened(given: Path, **options: Any) -> Source:
    made = _open(given, options)
    for note in made.notes():
        warnings.warn(note, ScriptWarning, stacklevel=4)
    return Source(_open, _anywhere(given), options, made=made)


def held(made: _core.Source) -> Source:
    return Source(_no_recipe, made=made)


def load(
    source: Path,
    /,
    parameters: Parameters = None,
    *,
    import_folders: Iterable[Path] = (),
    spaces: str | None = None,
    lattice: str | None = None,
    axes: str | None = None,
    read_target: bool = False,
    limits: Limits = None,
    **keywords: Value,
) -> Source:
    """Opens a file or its text, with the options that say how to read it."""
    is_shape = bool(spaces or lattice or axes or read_target)
    return _opened(
        source,
        definitions=definitions_of(merged(parameters, keywords)),
        import_folders=[path_of(os.path.abspath(folder)) for folder in import_folders],
        otherwise="shape" if is_shape else "script",
        spaces=spaces,
        lattice=lattice,
        axes=axes,
        read_target=read_target,
        limits=limits,
    )


def source_of(
    given: SourceLike,
    limits: Limits = None,
    parameters: Parameters = None,
    otherwise: str = "script",
) -> Source:
    if isinstance(given, str | os.PathLike):
        definitions = definitions_of(parameters or {})
        return _opened(given, definitions=definitions, otherwise=otherwise, limits=limits)
    if isinstance(given, Script):
        return given(parameters)
    if parameters:
        raise TypeError(
            f"`{next(iter(parameters))}` is no option, and only a script has parameters"
        )
    if isinstance(given, Source):
        return given
    if isinstance(given, Verdict):
        if given.source is None:
            raise ValueError("this verdict does not know its run")
        return given.source
    if isinstance(given, _core.World):
        return held(given._source())
    return Source(_of_structure, given if isinstance(given, Structure) else Structure(given))


def script_of(given: Path | Script, limits: Limits) -> Script:
    return given if isinstance(given, Script) else Script(given, limits=limits)
