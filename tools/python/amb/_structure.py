"""Where the bodies are at one moment."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from . import _core

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

#: Each is `(x, y)`, `(x, y, direction)` or two nodes.
Amoebots = Iterable[Sequence[Any]]
Bodies = Iterable[Iterable[Sequence[int]]]


class Structure:
    """Amoebots, objects and obstacles on the grid. In a notebook it shows as a picture."""

    def __init__(self, amoebots: Amoebots, objects: Bodies = (), obstacles: Bodies = ()) -> None:
        if hasattr(amoebots, "tolist"):
            amoebots = amoebots.tolist()
        self._ends, self._objects, self.obstacles = _core.layout(amoebots, objects, obstacles)

    @property
    def nodes(self) -> NDArray[np.int32]:
        """Both nodes of each amoebot, twice the same if contracted, in the shape (n, 2, 2)."""
        import numpy

        nodes = numpy.frombuffer(self._ends, dtype=numpy.int32).reshape(-1, 2, 2)
        nodes.flags.writeable = False
        return nodes

    @property
    def cartesian(self) -> NDArray[np.float64]:
        """`nodes` in the plane, where an edge has the length 1."""
        import numpy

        return numpy.asarray(self.nodes @ numpy.array([[1, 0], [0.5, 0.75**0.5]]))

    @property
    def objects(self) -> tuple[tuple[tuple[int, int], ...], ...]:
        return self._objects

    def _parts(self) -> tuple[Any, Any, Any]:
        return self._ends, self.objects, self.obstacles

    def __len__(self) -> int:
        return len(self._ends) // 16

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Structure) and self._parts() == other._parts()

    def __repr__(self) -> str:
        return f"<structure of {len(self)} amoebots>"

    def _repr_svg_(self) -> str | None:
        from ._pictures import picture_of

        return picture_of(self)


class Frame(Structure):
    """The structure after `round` rounds. An amoebot has the same row in every frame of a run."""

    def __init__(
        self, start: Structure, round: int, ends: bytearray, shifts: Sequence[tuple[int, int]]
    ) -> None:
        self._ends, self._objects, self.obstacles = ends, start._objects, start.obstacles
        self._shifts = shifts
        self.round = round

    @property
    def objects(self) -> tuple[tuple[tuple[int, int], ...], ...]:
        moved = zip(self._objects, self._shifts, strict=True)
        return tuple(tuple((x + dx, y + dy) for x, y in nodes) for nodes, (dx, dy) in moved)

    def __repr__(self) -> str:
        return f"<frame {self.round} of {len(self)} amoebots>"


def structure_of(parts: tuple[bytearray, Any, Any]) -> Structure:
    structure = Structure.__new__(Structure)
    structure._ends, structure._objects, structure.obstacles = parts
    return structure
