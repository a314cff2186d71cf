"""A run whose rounds come from Python."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from . import _core
from ._arguments import Limits, Path, call, path_of
from ._sources import held
from ._structure import Amoebots, Bodies, Structure, structure_of
from ._verdict import Verdict, verdict_of

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Actions = Iterable[Sequence[Any]]


class Simulation(_core.World):
    """One run, checked exactly. A conflict is no exception: it is in the verdict, and ends the run.

    With `history` it keeps its rounds, which saving, drawing and pickling need.
    """

    def __init__(
        self,
        amoebots: Amoebots | Structure,
        objects: Bodies = (),
        obstacles: Bodies = (),
        *,
        stability: bool = False,
        history: bool = True,
        limits: Limits = None,
        threads: int | None = None,
    ) -> None:
        given = amoebots if isinstance(amoebots, Structure) else Structure(amoebots)
        self._options: dict[str, Any] = {
            "stability": stability,
            "history": history,
            "limits": limits,
            "threads": threads,
        }
        bodies = [*given.objects, *objects], [*given.obstacles, *obstacles]
        super().__init__(given._ends, *bodies, call(**self._options))

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self._verdict())

    @property
    def structure(self) -> Structure:
        """The positions after the last valid round."""
        return structure_of(self._layout())

    @property
    def nodes(self) -> NDArray[np.int32]:
        return self.structure.nodes

    def amoebot_at(self, node: Sequence[int]) -> int | None:
        """The row of the amoebot on a node."""
        return self._amoebot_at(node)

    def try_round(
        self,
        *,
        anchor: Sequence[int],
        release: Actions = (),
        expand: Actions = (),
        contract: Actions = (),
        handover: Actions = (),
    ) -> Verdict:
        """The verdict that `play` would leave. The simulation stays as it is."""
        fields = self._try(
            anchor=anchor, release=release, expand=expand, contract=contract, handover=handover
        )
        return verdict_of(fields)

    def round_for(
        self,
        targets: Mapping[int, Sequence[Any]],
        *,
        objects: Mapping[int, Sequence[int]] | None = None,
        release: Actions = (),
    ) -> dict[str, Any]:
        """The keywords of the round that takes the amoebots of these rows to these places.

        `objects` are shifted, and all else stays. It is derived as `round auto` is in a script.
        """
        return self._round_for(dict(targets).items(), dict(objects or {}).items(), release)

    def play_outcome(
        self,
        targets: Mapping[int, Sequence[Any]],
        *,
        objects: Mapping[int, Sequence[int]] | None = None,
        release: Actions = (),
    ) -> bool:
        """Plays `round_for` these."""
        return self.play(**self.round_for(targets, objects=objects, release=release))

    def save(self, trace: Path) -> None:
        """Writes the trace of all that was played, a bad last round included."""
        _core.run(
            self._source(), call(self._options["limits"], trace=path_of(trace), keep_invalid=True)
        )

    def copy(self) -> Simulation:
        """A simulation that goes on from here by itself."""
        other = type(self).__new__(type(self))
        _core.World.__init__(other, self)
        vars(other).update(vars(self))
        return other

    def __copy__(self) -> Simulation:
        return self.copy()

    def __deepcopy__(self, memo: dict[int, Any]) -> Simulation:
        return self.copy()

    def __reduce__(self) -> tuple[Any, ...]:
        start, rounds = self._history()
        return _replayed, (structure_of(start), rounds, self._options)

    def __repr__(self) -> str:
        return f"<simulation, {self.verdict.summary}>"

    def _repr_html_(self) -> str | None:
        from ._pictures import player_of

        return player_of(held(self._source()), self.verdict) if self._options["history"] else None


def _replayed(start: Structure, rounds: Iterable[Any], options: dict[str, Any]) -> Simulation:
    simulation = Simulation(start, **options)
    for fields in rounds:
        simulation.play(**fields)
    return simulation
