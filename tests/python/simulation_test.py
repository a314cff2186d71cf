import copy
import pickle
from fractions import Fraction

import numpy

import amb


def pair(**options):
    return amb.Simulation([(0, 0), (1, 0)], **options)


def test_a_conflict_ends_the_run():
    world = pair()
    assert world.play(anchor=(0, 0), expand=[(0, 0, "E")]) is True
    assert world.play(anchor=(0, 0), release=[(1, 0, "E")]) is False
    assert (world.verdict.conflict, world.verdict.round) == ("connectivity", 2)
    assert world.play(anchor=(0, 0)) is False
    assert world.nodes.tolist() == [[[0, 0], [1, 0]], [[2, 0], [2, 0]]]
    world.save("bad.jsonl")
    assert amb.verify("bad.jsonl").round == 2


def test_a_trial_and_a_copy_leave_the_original_alone():
    world = pair(stability=True)
    assert world.try_round(anchor=(0, 0), release=[(0, 0, "E")]).conflict == "connectivity"
    assert world.try_round(anchor=(0, 0), expand=[(0, 0, "W")]).moves == 1
    for other in (world.copy(), copy.deepcopy(world), pickle.loads(pickle.dumps(world))):
        assert other.play(anchor=(0, 0), expand=[(1, 0, "NE", ["W"])])
        assert other.verdict.stability.local.upper == Fraction(1)
    assert (world.verdict.rounds, world.structure) == (0, pair().structure)


def test_a_round_by_outcome_shifts_an_object():
    world = amb.Simulation(numpy.array([[0, 0], [1, 0]]), objects=[[(2, 0)]], obstacles=[[(4, 0)]])
    assert world.play_outcome({1: (1, 0, "E")}, objects={0: (1, 0)})
    assert world.structure.objects == (((3, 0),),) and world.amoebot_at((2, 0)) == 1
    assert list(amb.frames(world))[-1] == world.structure
    assert world.try_round(anchor=(0, 0), expand=[(0, 0, "E")]).conflict == "collision"


def test_the_nodes_of_a_frame_start_another_run():
    frame = list(amb.frames("examples/locomotion/worm.amb", n=3))[1]
    assert amb.Simulation(frame.nodes, frame.objects).structure == frame


def test_a_bad_start_is_a_verdict():
    assert amb.Simulation([(0, 0), (2, 0)]).verdict.round == 0
