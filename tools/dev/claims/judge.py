"""Holds the measurements against the paper's figures."""
import math
import statistics
from fractions import Fraction
from typing import Callable, Optional

from kinds import CONSTANT, Claim
from measure import Json

BOUNDS: dict[str, Callable[[int], float]] = {
    "log m": math.log, "√m": math.sqrt, "m": float, "m²": lambda m: float(m * m),
    "√n": math.sqrt, "n": float}
#: Rounds keep to a bound when their ratio to it grows by no more than this power of m.
LEVEL_EXPONENT = 0.1


def evaluate(formula: str, claim: Claim, run: Json) -> Fraction:
    """One of the catalogue's own formulas, for the parameters of a run."""
    values = {name: Fraction(value) for name, value in {**claim.fixed, **run["parameters"]}.items()}
    return Fraction(eval(formula.replace("·", "*"), {"__builtins__": {}}, values))


def rounds_differ(claim: Claim, runs: list[Json]) -> bool:
    if claim.rounds == CONSTANT:
        return len({run["rounds"] for run in runs}) > 1
    return claim.rounds is not None and any(
        run["rounds"] != evaluate(claim.rounds, claim, run) for run in runs)


def distance_differs(claim: Claim, runs: list[Json]) -> bool:
    return claim.distance is not None and any(
        list(map(Fraction, run["moved"])) != [evaluate(claim.distance, claim, run), 0]
        for run in runs)


def stability_difference(measure: str, stable: Optional[bool], trend: Json) -> Optional[str]:
    evidence = trend[measure]["evidence"]
    if stable is None or evidence == ("level" if stable else "decays"):
        return None
    return f"{measure} stability {'decays' if evidence == 'decays' else 'is ' + evidence}"


def differences(claim: Claim, sweep: Json) -> list[str]:
    """Each way in which a sweep does not show what the paper says."""
    found = ["the rounds" if rounds_differ(claim, sweep["runs"]) else None,
             "the distance" if distance_differs(claim, sweep["runs"]) else None,
             stability_difference("local", claim.local, sweep["trends"][0]),
             stability_difference("global", claim.globally, sweep["trends"][0])]
    return [difference for difference in found if difference]


def says_anything(claim: Claim) -> bool:
    figures = (claim.rounds, claim.distance, claim.local, claim.globally)
    return any(figure is not None for figure in figures)


def keeps_bound(rounds: dict[int, int], bound: str) -> bool:
    """Whether rounds by the number of modules grow no faster than `bound`."""
    fit = statistics.linear_regression([math.log(m) for m in rounds],
                                       [math.log(rounds[m] / BOUNDS[bound](m)) for m in rounds])
    return fit.slope <= LEVEL_EXPONENT
