"""Frozen: the Python package as released in 1.1. Never edit this file."""

import os
import pickle
import tempfile
from fractions import Fraction
from pathlib import Path

import amb

HERE = Path(__file__).resolve().parent


def main():
    row = amb.Script(HERE / "scripts/row.amb", import_folders=[HERE / "scripts/lab"])
    verdict = amb.run(row, {"n": 3}, stability=True, counts=True, trace="row.jsonl", threads=1)
    assert (verdict.valid, verdict.rounds, verdict.amoebots, verdict.moves) == (True, 1, 3, 3)
    assert (verdict.moved, verdict.measures) == ((Fraction(3, 2), 0), {"reach": 5})
    assert verdict.stability.structures[1].upper == Fraction(1, 3)
    assert amb.stability(row(n=3)).local.exact and pickle.loads(pickle.dumps(verdict)) == verdict
    assert [frame.nodes[-1].tolist() for frame in amb.frames("row.jsonl")][1] == [[4, 0], [5, 0]]
    assert amb.verify("row.jsonl") and amb.diff("row.jsonl", verdict) is None
    assert amb.check(row, n=range(1, 4)).parameters == {"n": 3}
    assert amb.sweep(row, n=[2, 4, 8], fit=["reach"], against="n").trends[0].evidence == "grows"
    assert amb.prove(HERE / "scripts/reach.amb", n=[1, 2, ...]).at == {"n": 501}
    assert amb.verify_certificate(HERE / "pairs-proof.json").result == "proved"
    found = amb.search("###", [(0, 0), (0, 1), (0, 2)], max_rounds=4, time=100)
    assert found.optimal and found.lower_bound == found.move.rounds
    assert amb.plan("###", "#\n#\n#", modules="none").facts["method"]
    assert amb.render(verdict, "row.svg", round=1, time=0.5).data == Path("row.svg").read_bytes()
    assert amb.convert(amb.cut("row.jsonl", 1, 1), "row.csv").valid

    world = amb.Simulation([(0, 0), (1, 0)], obstacles=[[(3, 0)]])
    assert world.copy().play_outcome({1: (1, 0, "E")})
    assert world.play(anchor=(0, 0), expand=[(0, 0, "E")])
    assert world.try_round(anchor=(0, 0), expand=[(2, 0, "E")]).conflict == "collision"
    assert not world.play(anchor=(0, 0), release=[(1, 0, "E")])
    assert (world.verdict.conflict, world.verdict.round) == ("connectivity", 2)
    world.save("world.jsonl")
    try:
        amb.run("structure { amoebot (0, 0) }\nexpect false")
    except amb.ScriptError as error:
        assert (error.name, error.line) == ("expectation", 2)
    else:
        raise AssertionError("no error")


with tempfile.TemporaryDirectory() as folder:
    os.chdir(folder)
    main()
