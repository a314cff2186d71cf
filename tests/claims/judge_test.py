"""A verdict follows the measurements: each wrong figure must be noticed."""
import dataclasses
import math
import unittest

import judge
import page
from kinds import CONSTANT, Claim

WORM = Claim("worm", "worm", "r", (4, 5), {"l": 2}, rounds="r - 2", distance="(r - 2)·l/2",
             local=False, globally=True)


def sweep(rounds=3, moved=("3", "0"), local="decays", globally="level"):
    return {"runs": [{"parameters": {"r": 4}, "rounds": 2, "moved": ["2", "0"]},
                     {"parameters": {"r": 5}, "rounds": rounds, "moved": list(moved)}],
            "trends": [{"local": {"evidence": local}, "global": {"evidence": globally}}]}


class JudgeTest(unittest.TestCase):
    def test_agreement(self):
        self.assertEqual(page.verdict_text(WORM, sweep()), "holds")

    def test_each_difference(self):
        for change, difference in [({"rounds": 4}, "the rounds"),
                                   ({"moved": ("5/2", "0")}, "the distance"),
                                   ({"moved": ("3", "1")}, "the distance"),
                                   ({"local": "level"}, "local stability is level"),
                                   ({"local": "unclear"}, "local stability is unclear"),
                                   ({"globally": "decays"}, "global stability decays")]:
            self.assertEqual(page.verdict_text(WORM, sweep(**change)), f"**differs**: {difference}")

    def test_constant_rounds(self):
        claim = dataclasses.replace(WORM, rounds=CONSTANT)
        self.assertEqual(judge.differences(claim, sweep(rounds=2)), [])
        self.assertEqual(judge.differences(claim, sweep(rounds=3)), ["the rounds"])

    def test_silence_is_no_agreement(self):
        self.assertEqual(page.verdict_text(Claim("blob", "blob", "r", (4, 5)), sweep()), "no claim")

    def test_bounds_on_rounds(self):
        sizes = (100, 1000, 10000)
        self.assertTrue(judge.keeps_bound({m: 50 * math.log(m) for m in sizes}, "log m"))
        self.assertFalse(judge.keeps_bound({m: math.log(m) ** 2 for m in sizes}, "log m"))
        self.assertTrue(judge.keeps_bound({m: 30 * m for m in sizes}, "m"))
        self.assertFalse(judge.keeps_bound({m: m * math.log(m) for m in sizes}, "m"))


if __name__ == "__main__":
    unittest.main()
