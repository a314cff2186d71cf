"""Checking, testing and formatting scripts, and the built-in reference."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from . import _core
from ._arguments import (
    Limits,
    Parameters,
    Path,
    Value,
    call,
    definitions_of,
    input_of,
    lists_and_definitions,
    merged,
    path_of,
)
from ._sources import Script, script_of
from ._verdict import Verdict, answer_of


def check(
    script: Path | Script,
    /,
    parameters: Parameters = None,
    *,
    limits: Limits = None,
    **keywords: Value,
) -> Verdict:
    """Runs the script for each combination of the values in lists and ranges.

    Returns the verdict on the first that is not valid, or else on the last.
    """
    options = call(limits, **lists_and_definitions(merged(parameters, keywords)))
    report, values = _core.check(script_of(script, limits)._native, options)
    return answer_of(report, values=values)


class Tested(NamedTuple):
    """One case of a `test` block. `failure` is None if it passed."""

    name: str
    place: str
    failure: str | None


def run_tests(
    script: Path | Script,
    /,
    parameters: Parameters = None,
    *,
    filter: str = "",
    verify: bool = False,
    limits: Limits = None,
    **keywords: Value,
) -> list[Tested]:
    """Runs the cases whose name contains `filter`; with `verify`, through the verifier too."""
    definitions = definitions_of(merged(parameters, keywords))
    options = call(limits, definitions=definitions, filter=filter, verify=verify)
    report, cases = _core.run_tests(script_of(script, limits)._native, options)
    answer_of(report)
    return [Tested(*case) for case in cases]


def formatted(script: Path, /, *, limits: Limits = None) -> str:
    """The script's text in the one style. No file is changed."""
    report, text = _core.format(input_of(script), call(limits))
    answer_of(report)
    return text


def doc(name: str | None = None) -> str:
    """What the standard library says of a name or a module; without one, a list of them all."""
    return _core.documentation(name)


def doc_of_file(script: Path, /, *, import_folders: Iterable[Path] = ()) -> str:
    """What a script offers to those that import it."""
    folders = [path_of(folder) for folder in import_folders]
    return _core.document_file(input_of(script), call(import_folders=folders))


def explain(name: str | None = None) -> str:
    """The explanation of an error; without a name, a list of them all."""
    return _core.explain(name)
