"""Usage: from_python.py PACKAGES JOB SIZE. One job for the benchmark to time."""

import sys
from collections.abc import Callable
from pathlib import Path

sys.path.insert(0, sys.argv[1])
import amb  # noqa: E402

BLOCK = Path(__file__).with_name("block.amb")


def empty(*, anchor: object, expand: object = (), contract: object = ()) -> bool:
    return True


def main(job: str, size: int) -> None:
    if job == "run":
        assert amb.run(BLOCK, l=size)
    elif job == "frames":
        assert sum(len(frame.nodes) for frame in amb.frames(BLOCK, l=size)) > 0
    else:
        world = amb.Simulation([(x, 0) for x in range(10)])
        play: Callable[..., bool] = world.play
        if job == "empty":
            play = empty
        for _ in range(size):
            play(anchor=(0, 0), expand=[(9, 0, "E")])
            play(anchor=(0, 0), contract=[(9, 0)])
        assert world.verdict


main(sys.argv[2], int(sys.argv[3]))
