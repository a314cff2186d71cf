"""The calls say what the command line says, as values."""

import json
import pickle
from fractions import Fraction
from pathlib import Path

import numpy
import pytest

import amb

WORM = "examples/locomotion/worm.amb"
SLIDE = "examples/rhombus/slide.amb"
COLLISION = "examples/conflicts/collision.amb"


def test_a_verdict_has_the_fields_of_the_json(command):
    for script in (WORM, COLLISION):
        verdict, told = amb.run(script), json.loads(command("run", script, "--json").stdout)
        for name in told.keys() & {"valid", "rounds", "moves", "conflict", "round", "message"}:
            assert getattr(verdict, name) == told[name]
    assert verdict.time == Fraction(told["time"]) and not verdict


def test_parameters_of_every_type_arrive(capsys):
    script = """param limits = 0
        param at = (0, 0)
        param way = E
        param on = false
        param words = ["a"]
        structure { amoebot at }
        print("{limits} {at} {way} {on} {words[1]}")"""
    amb.run(script, {"limits": numpy.int64(7)}, at=(1, -2), way="NW", on=True, words=["a", 'b"'])
    assert capsys.readouterr().out == '7 (1, -2) NW true b"\n'


def test_a_script_error_is_raised_with_its_text_and_place(command):
    Path("bad.amb").write_text("structure { amoebot (0, 0) }\nexpect roundz() == 1\n")
    with pytest.raises(amb.ScriptError) as raised:
        amb.run("bad.amb")
    error = pickle.loads(pickle.dumps(raised.value))
    assert str(error) + "\n" == command("run", "bad.amb").stderr
    assert (error.place, error.line, error.column) == ("bad.amb:2:8", 2, 8)
    with pytest.raises(amb.Error, match="no parameter `m`"):
        amb.run(WORM, m=3)
    with pytest.raises(amb.Error) as raised:
        amb.run(WORM, limits={"nodes": 3})
    assert raised.value.name == "limit"


def test_frames_keep_rows_and_agree_with_the_trace():
    frames = list(amb.frames(WORM, n=3, periods=1))
    assert [frame.round for frame in frames] == [0, 1, 2]
    assert frames[0].nodes.tolist() == [[[0, 0], [1, 0]], [[2, 0], [3, 0]], [[4, 0], [5, 0]]]
    assert (frames[2].nodes - frames[0].nodes == [3, 0]).all()
    amb.run(WORM, n=3, periods=1, trace="worm.jsonl.zst")
    assert list(amb.frames("worm.jsonl.zst")) == frames
    assert amb.end_of("worm.jsonl.zst") == frames[2]


def test_frames_of_an_invalid_run_end_in_an_error():
    frames = amb.frames(COLLISION)
    assert next(frames).round == 0
    with pytest.raises(amb.Error, match=r"\[collision\]"):
        list(frames)


def test_check_names_the_first_values_that_fail():
    script = "param n = 1\nstructure { amoebot (0, 0)\namoebot (n, 0) }"
    verdict = amb.check(script, n=range(1, 5))
    assert (verdict.valid, verdict.parameters) == (False, {"n": 2})


def test_reviewing_a_trace():
    amb.convert(WORM, "worm.jsonl", n=2)
    assert amb.verify("worm.jsonl", counts=True).counts[0].contractions == 2
    assert amb.diff("worm.jsonl", amb.load(WORM, n=2)) is None
    assert amb.diff("worm.jsonl", amb.cut("worm.jsonl", 1, 3)).round == 4
    amb.reverse("worm.jsonl", "back.jsonl")
    assert (amb.end_of("back.jsonl").nodes == amb.start_of("worm.jsonl").nodes).all()
    with pytest.raises(amb.Error, match="would replace"):
        amb.convert("worm.jsonl", "worm.jsonl")


def test_shards_join_to_the_whole_sweep():
    whole = amb.sweep(SLIDE, l=[4, 8, 12, 16])
    shards = [amb.sweep(SLIDE, l="4,8,...,16", shard=f"{i}/2") for i in (1, 2)]
    assert amb.join_shards(shards).trends == whole.trends
    assert [row["local_upper"] for row in whole.records()] == [
        1 / (4 * l - 1) for l in (4, 8, 12, 16)
    ]


def test_a_certificate_is_checked_and_a_trap_is_named():
    assert amb.prove(WORM, n=[1, 2, ...], certificate="worm.proof")
    assert amb.verify_certificate("worm.proof").result == "proved"
    trap = amb.prove("param n = 1\nstructure { amoebot (0, 0) }\nexpect n < 51", n=[1, 2, ...])
    assert (trap.result, trap.at, bool(trap)) == ("invalid", {"n": 51}, False)


@pytest.mark.parametrize(
    "make",
    [
        lambda: amb.run(SLIDE, l=4, stability=True),
        lambda: amb.run(COLLISION),
        lambda: amb.plan("##\n##", "####", side=4),
        lambda: amb.search("##\n##", "####").move,
    ],
)
def test_a_result_is_pickled_with_its_run(make):
    verdict = make()
    back = pickle.loads(pickle.dumps(verdict))
    assert back == verdict
    assert amb.verify(back).rounds == verdict.rounds
    assert "<iframe" in back._repr_html_()


def test_other_results_are_pickled():
    for result in (
        amb.sweep(SLIDE, l=[4, 8]),
        amb.search([(0, 0), (1, 0)], [(0, 0), (0, 1)]),
        amb.prove(WORM, n="1,2,..."),
        amb.render(SLIDE, format="png", round=0),
        amb.stability(SLIDE),
        next(amb.frames(WORM)),
    ):
        assert pickle.loads(pickle.dumps(result)) == result
    assert amb.run(pickle.loads(pickle.dumps(amb.Script(WORM))), n=2).amoebots == 2


def test_pictures_are_those_of_the_command_line(command):
    command("render", SLIDE, "-o", "a.svg", "--round", "1", "--time", "1/2", "-D", "l=4")
    picture = amb.render(SLIDE, "b.svg", round=1, time=0.5, l=4)
    assert picture.data == Path("a.svg").read_bytes() == Path("b.svg").read_bytes()
    assert "<svg" in amb.Structure([(0, 0), (1, 0, "NE")])._repr_svg_()
    assert len(amb.render([SLIDE, WORM], panels="last").verdicts) == 2


def test_scripts_are_tested_and_formatted():
    script = 'test "one" { structure { amoebot (0, 0) } }\ntest "two" { expect false }\n'
    assert [case.failure is None for case in amb.run_tests(script)] == [True, False]
    assert amb.formatted("let  x=1\n") == "let x = 1\n"
    assert "Twice" in amb.doc_of_file("/// Twice that.\nfn double(x: int) -> int { return 2 * x }")
    assert "move slide(" in amb.doc("slide") and amb.explain("io").startswith("io")
