"""What the paper claims, and how each claim is put to the test."""
from dataclasses import dataclass, field
from typing import Mapping, Optional, Sequence

Parameters = Mapping[str, int]

#: As a figure for rounds: any number that is the same at every size.
CONSTANT = "O(1)"


@dataclass(frozen=True)
class Demonstration:
    """One run of a script under examples/, and the error that it must end in, if any."""
    script: str
    parameters: Parameters = field(default_factory=dict)
    fails: Optional[str] = None
    shows_travel: bool = False


@dataclass(frozen=True)
class Remark:
    """A condition or a reading that a claim depends on, with the runs that show it."""
    title: str
    text: str
    runs: Sequence[Demonstration]
    #: Whether the paper states it too, so that it does not narrow the claim.
    in_paper: bool = False


@dataclass(frozen=True)
class Claim:
    """A statement of the paper, and a sweep of a script under examples/ that measures it.

    `rounds` and `distance` are the paper's figures, as formulas in the parameters. `local` and
    `globally` are whether the paper calls it stable in that sense. None means that it does not say.
    """
    title: str
    script: str
    size: str
    sizes: Sequence[int]
    fixed: Parameters = field(default_factory=dict)
    rounds: Optional[str] = None
    distance: Optional[str] = None
    local: Optional[bool] = None
    globally: Optional[bool] = None
    remarks: Sequence[Remark] = ()


@dataclass(frozen=True)
class Section:
    title: str
    text: str
    claims: Sequence[Claim]


@dataclass(frozen=True)
class PlannerClaim:
    """A bound on the rounds for m modules, and a method of `amb plan` that aims at it."""
    title: str
    method: str
    bound: str
    #: What is known beyond the measurements.
    status: str
