"""Write, check, prove, search and plan the joint movements of amoebots.

Wherever a call takes a source, that may be a path, the text of a file, a list of nodes, or anything
that another call has returned. Keywords that a call does not know are the script's parameters.
"""

from . import _core
from ._errors import Error, ScriptError, ScriptWarning
from ._pictures import Picture, render
from ._reasoning import (
    Proof,
    ProofCase,
    Search,
    count_plan,
    plan,
    prove,
    search,
    verify_certificate,
)
from ._running import (
    Difference,
    convert,
    cut,
    diff,
    end_of,
    frames,
    reverse,
    run,
    stability,
    start_of,
    verify,
)
from ._scripts import Tested, check, doc, doc_of_file, explain, formatted, run_tests
from ._simulation import Simulation
from ._sources import Script, Source, load
from ._structure import Frame, Structure
from ._sweeps import Sweep, Trend, join_shards, sweep
from ._verdict import Bottleneck, Counts, Figure, Problem, Stability, Verdict

__version__ = _core.version

__all__ = [
    "Bottleneck",
    "Counts",
    "Difference",
    "Error",
    "Figure",
    "Frame",
    "Picture",
    "Problem",
    "Proof",
    "ProofCase",
    "Script",
    "ScriptError",
    "ScriptWarning",
    "Search",
    "Simulation",
    "Source",
    "Stability",
    "Structure",
    "Sweep",
    "Tested",
    "Trend",
    "Verdict",
    "check",
    "convert",
    "count_plan",
    "cut",
    "diff",
    "doc",
    "doc_of_file",
    "end_of",
    "explain",
    "formatted",
    "frames",
    "join_shards",
    "load",
    "plan",
    "prove",
    "render",
    "reverse",
    "run",
    "run_tests",
    "search",
    "stability",
    "start_of",
    "sweep",
    "verify",
    "verify_certificate",
]
