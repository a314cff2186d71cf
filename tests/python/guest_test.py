"""The package leaves the interpreter alive, and lets its other threads and its signals through."""

import contextlib
import inspect
import os
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy
import pytest

import amb

WORM = "examples/locomotion/worm.amb"
BAD = [None, -1, 2**70, 1.5, float("nan"), "", "x\0", "\udc80", b"x", object(), [None], [(0,)]]
BAD += [
    (2**31, 0),
    [(0, 0, "X")],
    [(0, 0, "E", "E")],
    [[(0, 0), (5, 5)]],
    numpy.zeros((2, 2)),
    {1: 2},
]
REFUSALS = (amb.Error, TypeError, ValueError, OverflowError)


def refusing():
    return contextlib.suppress(*REFUSALS)


@pytest.mark.parametrize("name", [name for name in amb.__all__ if name.islower()])
def test_a_bad_argument_is_refused_or_means_something(name):
    function = getattr(amb, name)
    parameters = inspect.signature(function).parameters.values()
    script = "param n = 1\nstructure { amoebot (0, 0) }\n"
    good = [
        script if each.name not in ("output", "trace") else "out.jsonl"
        for each in parameters
        if each.default is each.empty and each.kind is each.POSITIONAL_ONLY
    ]
    for bad in BAD:
        for index in range(len(good)):
            with refusing():
                function(*good[:index], bad, *good[index + 1 :])
        for each in parameters:
            if each.kind in (each.KEYWORD_ONLY, each.POSITIONAL_OR_KEYWORD):
                with refusing():
                    function(*good, **{each.name: bad})
    assert amb.run(script).valid


@pytest.mark.parametrize(
    "field", ["anchor", "release", "expand", "contract", "handover", "releases"]
)
def test_a_bad_round_is_refused_and_changes_nothing(field):
    world = amb.Simulation([(0, 0), (1, 0)])
    for bad in BAD:
        with pytest.raises(REFUSALS):
            world.play(**{"anchor": (0, 0), field: bad})
        with refusing():
            amb.Simulation(bad).play(anchor=(0, 0))
        with pytest.raises(REFUSALS):
            world.play_outcome({0: bad})
    with pytest.raises(amb.Error):
        world.play_outcome({7: (0, 0)})
    assert world.verdict.valid and world.verdict.rounds == 0


SLOW = """param n = 1
structure { amoebot (0, 0) }
var x = n
repeat 1000000000 { x = (x * 31 + 7) % 1000003 }
"""
ROOMY = {"steps": 10**15}


@pytest.mark.parametrize(
    "job",
    [
        lambda: amb.run(SLOW, limits=ROOMY),
        lambda: list(amb.frames(SLOW, limits=ROOMY)),
        lambda: amb.sweep(SLOW, n=[1, 2, 3], limits=ROOMY),
        lambda: amb.prove(SLOW, n=[1, 2, ...], limits=ROOMY),
        lambda: amb.search("####\n" * 4, "#" * 16),
    ],
)
def test_ctrl_c_stops_a_long_call(job):
    # The timer's thread runs only if the call has released the GIL.
    threading.Timer(0.2, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as raised:
        job()
        time.sleep(1)
    assert "/amb/" in str(raised.traceback[-1].path)
    assert amb.run(WORM).valid


def test_threads_share_a_script():
    script = amb.Script(WORM)
    with ThreadPoolExecutor(4) as pool:
        sizes = list(pool.map(lambda n: amb.run(script, n=n).amoebots, range(1, 40)))
    assert sizes == list(range(1, 40))
