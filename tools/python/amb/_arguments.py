"""Python's values as the library takes them."""

from __future__ import annotations

import json
import operator
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import _core

Path = str | os.PathLike[str]
#: A number, a truth value, a node, a list, or a direction or text as a string.
Value = Any
Parameters = Mapping[str, Value] | None
#: By the names of `--limit`.
Limits = Mapping[str, int] | None

MOST_VALUES = 100_000


def path_of(path: Path) -> bytes:
    encoded = os.fsencode(path)
    if b"\0" in encoded:
        raise ValueError("a path cannot hold a null character")
    return encoded


def maybe_path(path: Path | None) -> bytes | None:
    return None if path is None else path_of(path)


def is_text(given: object) -> bool:
    """Whether a string is the content of a file, and not its name."""
    if not isinstance(given, str):
        return False
    return "\n" in given or (bool(re.search("[{#]", given)) and not os.path.exists(given))


def input_of(given: Path | bytes, name: str = "<text>") -> _core.Input:
    if isinstance(given, bytes):
        return _core.Input(name.encode(), given)
    if is_text(given):
        return _core.Input(name.encode(), str(given).encode())
    return _core.Input(path_of(given), None)


def call(limits: Limits = None, **options: Any) -> _core.Call:
    return _core.Call({"limits": limits and dict(limits), **options})


def text_of(value: Value, nested: bool = False) -> str:
    """As `-D` takes it."""
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        is_bare = not nested or re.fullmatch("E|NE|NW|W|SW|SE", value)
        return value if is_bare else json.dumps(value, ensure_ascii=False)
    if isinstance(value, tuple | list | range):
        items = ", ".join(text_of(item, nested=True) for item in _few(value))
        return f"({items})" if isinstance(value, tuple) else f"[{items}]"
    if hasattr(value, "__index__"):
        return str(operator.index(value))
    raise TypeError(f"a parameter cannot be {value!r:.80}")


def value_of(text: str) -> Value:
    """The way back, for numbers, truth values and nodes."""
    if re.fullmatch(r"-?\d+|true|false", text):
        return json.loads(text)
    node = re.fullmatch(r"\(\s*(-?\d+)\s*,\s*(-?\d+)\s*\)", text)
    return (int(node[1]), int(node[2])) if node else text


def _few(values: Iterable[Value]) -> list[Value]:
    taken = [value for value, _ in zip(values, range(MOST_VALUES + 1), strict=False)]
    if len(taken) > MOST_VALUES:
        raise ValueError(f"a parameter has more than {MOST_VALUES} values")
    return taken


def merged(parameters: Parameters, keywords: Mapping[str, Value]) -> dict[str, Value]:
    if not isinstance(parameters, Mapping | None):
        raise TypeError(f"parameters go by name, as in `l=8`, not as {parameters!r:.80}")
    return dict(**(parameters or {}), **keywords)


def definitions_of(parameters: Mapping[str, Value]) -> list[tuple[str, str]]:
    return [(name, text_of(value)) for name, value in parameters.items()]


def lists_and_definitions(parameters: Mapping[str, Value]) -> dict[str, Any]:
    """A list, a range, an array or a string with `...` is the values that a parameter takes."""
    lists: list[tuple[str, str | list[str]]] = []
    fixed = {}
    for name, given in parameters.items():
        values = given.tolist() if hasattr(given, "tolist") else given
        if isinstance(values, str) and "..." in values:
            lists.append((name, values))
        elif isinstance(values, Iterable) and not isinstance(values, str | tuple):
            texts = ["..." if value is ... else text_of(value) for value in _few(values)]
            lists.append((name, ",".join(texts) if "..." in texts else texts))
        else:
            fixed[name] = values
    return {"lists": lists, "definitions": definitions_of(fixed)}
