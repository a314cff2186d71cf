"""Every lemma, theorem and corollary of the paper, and its remarks on stability."""
import remarks
from kinds import CONSTANT, Claim, PlannerClaim, Section

SIDES = (2, 4, 8, 16, 32)
#: For the stable variants, where the paper assumes a side that 4 or 8 divides.
STABLE_SIDES = (8, 16, 24, 32)
#: For constructions with many modules or rounds.
FEW_SIDES = (4, 8, 12, 16)
COUNTS = (2, 4, 8, 16)
PLAIN = {"stable": False}
STABLE = {"stable": True}
ONCE = {"periods": 1}

RHOMBI = Section(
    "Rhombical meta-modules",
    "Each script starts with its modules oriented, as the lemmas assume, and checks where they "
    "end. The paper does not name the jumps among the unstable primitives, but builds them from "
    "slides and tunnels. So only the jumps that use the alternative tunnel are held to be stable.",
    [Claim("Lemma: contraction, then expansion", "rhombus/contract", "l", SIDES, rounds="1 + 1",
           local=True, remarks=[remarks.CONTRACT_HANGER]),
     Claim("Contraction with a neighbour", "claims/contract_hanger", "l", SIDES, rounds="1",
           local=True, remarks=[remarks.CONTRACT_HANGER]),
     Claim("Lemma: reorientation", "rhombus/reorient", "l", SIDES, rounds="4", local=True),
     Claim("Lemma: realignment", "rhombus/realign", "l", SIDES, rounds="2", local=True,
           remarks=[remarks.CONTRACT_HANGER]),
     Claim("Realignment with a neighbour", "claims/realign_hanger", "l", SIDES, rounds="2",
           local=True, remarks=[remarks.CONTRACT_HANGER]),
     Claim("Lemma: slide", "rhombus/slide", "l", SIDES, rounds="2", local=False,
           remarks=[remarks.SLIDE_BONDS]),
     Claim("Lemma: alternative slide", "rhombus/slide", "l", STABLE_SIDES, STABLE, rounds="4",
           local=True),
     Claim("Lemma: rotation", "rhombus/rotate", "l", SIDES, rounds="2"),
     Claim("Rotation with neighbours", "claims/rotate_neighbours", "l", SIDES, rounds="2",
           local=False),
     Claim("Corollary: alternative rotation, with neighbours", "claims/rotate_neighbours", "l",
           STABLE_SIDES, STABLE, rounds="6", local=True),
     Claim("Lemma: k-tunnel", "rhombus/tunnel", "l", SIDES, {"k": 2}, rounds="k + 1", local=False,
           remarks=[remarks.TUNNEL_HANGER]),
     Claim("Lemma: k-tunnel", "rhombus/tunnel", "k", COUNTS, {"l": 4}, rounds="k + 1",
           remarks=[remarks.TUNNEL_HANGER]),
     Claim("Lemma: alternative k-tunnel", "rhombus/tunnel", "l", STABLE_SIDES, {"k": 2, **STABLE},
           rounds="3·(k + 1)", local=True, remarks=[remarks.TUNNEL_HANGER, remarks.TUNNEL_LEG]),
     Claim("Lemma: alternative k-tunnel", "rhombus/tunnel", "k", COUNTS, {"l": 4, **STABLE},
           rounds="3·(k + 1)", local=True, remarks=[remarks.TUNNEL_HANGER, remarks.TUNNEL_LEG]),
     Claim("Alternative tunnel with neighbours along a leg", "claims/tunnel_long_leg", "n", COUNTS,
           {"l": 4}, rounds="6", local=True, remarks=[remarks.TUNNEL_LEG])]
    + [Claim(f"Lemma: {title}", f"rhombus/{script}", "l", sizes, fixed, rounds=CONSTANT,
             local=local)
       for title, script in [("leapfrog", "leapfrog"), ("straight monkey", "monkey_straight"),
                             ("diagonal monkey", "monkey_diagonal")]
       for sizes, fixed, local in [(SIDES, PLAIN, None), (FEW_SIDES[1:], STABLE, True)]])

HEXAGONS = Section(
    "Hexagonal meta-modules", "",
    [Claim("Lemma: switching", "hexagon/switch", "l", SIDES, rounds="2", local=False),
     Claim("Lemma: alternative switching", "hexagon/switch", "l", STABLE_SIDES, STABLE, rounds="4",
           local=True),
     Claim("Lemma: rotation", "hexagon/rotate", "l", SIDES, rounds="2", local=True,
           remarks=[remarks.HEXAGON_PREPARATION]),
     Claim("Lemma: moving through two others", "hexagon/through", "l", SIDES, rounds=CONSTANT)])

FORMATION = Section(
    "Forming meta-modules, and the nubot translation", "",
    [Claim("Theorem: a line of rhombi", "formation/rhombi", "l", SIDES, {"r": 3}, rounds="12",
           local=True, globally=True),
     Claim("Theorem: a line of rhombi", "formation/rhombi", "r", COUNTS, {"l": 4}, rounds="12",
           local=True, globally=True),
     Claim("Remark: its reverse", "claims/line_reverse", "l", SIDES, {"r": 1}, rounds="12",
           local=False),
     Claim("Theorem: rhombi to hexagons", "claims/hexagon_line", "l", FEW_SIDES, {"h": 2},
           rounds="8", local=True, globally=True, remarks=[remarks.HEXAGON_LINE]),
     Claim("Remark: the same, locally stable", "claims/hexagon_line", "l", FEW_SIDES,
           {"h": 2, **STABLE}, rounds="10", local=True, globally=True),
     Claim("Corollary: a line of hexagons", "formation/hexagons", "l", FEW_SIDES, {"h": 2},
           rounds="20", local=True, globally=True, remarks=[remarks.HEXAGON_LINE]),
     Claim("Remark: the same, locally stable", "formation/hexagons", "l", FEW_SIDES,
           {"h": 2, **STABLE}, rounds="22", local=True, globally=True),
     Claim("Remark: the same, locally stable", "formation/hexagons", "h", COUNTS,
           {"l": 4, **STABLE}, rounds="22", local=True, globally=True),
     Claim("Lemma: nubot translation", "claims/nubot_stability", "n", (4, 16, 64, 256),
           rounds=CONSTANT, local=False, remarks=[remarks.NUBOT_PROOF])])

LOCOMOTION = Section(
    "Locomotion",
    "Each run is one period, and its script checks that it ends in the shape it started from. The "
    "paper calls all gaits locally and globally stable, except that a worm is locally stable only "
    "at a constant length. The caterpillar and the rolling blob are other authors' structures, "
    "which it mentions without a result.",
    [Claim("Theorem: continuous track, round an arch", "locomotion/track", "l", FEW_SIDES[:3], ONCE,
           rounds=CONSTANT, distance="2·l", remarks=[remarks.TRACK]),
     Claim("The arch, with the stable switch", "claims/track_arch", "l", FEW_SIDES[:3],
           rounds=CONSTANT, distance="2·l", local=True, globally=True, remarks=[remarks.TRACK]),
     Claim("A wheel, with the stable switch", "claims/track_wheel", "l", FEW_SIDES[:3], STABLE,
           rounds=CONSTANT, distance="2·l", local=True, globally=True, remarks=[remarks.TRACK]),
     Claim("A flower, with the stable switch", "locomotion/flower_track", "l",
           FEW_SIDES[:3], ONCE, rounds=CONSTANT, distance="2·l", local=True, globally=True,
           remarks=[remarks.TRACK]),
     Claim("Theorem: worm", "locomotion/worm", "n", (4, 16, 64, 256), ONCE, rounds="2",
           distance="n", local=False, globally=True),
     Claim("Theorem: worm of rhombi", "locomotion/module_worm", "l", SIDES, {"r": 4, **ONCE},
           rounds="2", distance="(r - 2)·l/2", local=True, globally=True),
     Claim("Theorem: worm of rhombi", "locomotion/module_worm", "r", (4, 8, 16, 32),
           {"l": 4, **ONCE}, rounds="2", distance="(r - 2)·l/2", local=False, globally=True)]
    + [Claim("Theorem: millipede", "locomotion/millipede", size, sizes, {**fixed, **ONCE},
             rounds="4", distance="2·q·l", local=True, globally=True)
       for size, sizes, fixed in [("l", FEW_SIDES, {"p": 4, "q": 1}),
                                  ("p", COUNTS, {"l": 4, "q": 1}), ("q", COUNTS, {"l": 4, "p": 4})]]
    + [Claim("Millipede with lifted legs", "locomotion/millipede", "l", FEW_SIDES,
             {"q": 1, "lift": 1, **ONCE}, distance="2·q·l", local=True, globally=True,
             remarks=[remarks.MILLIPEDE_LIFT]),
       Claim("Millipede with an object", "locomotion/millipede", "l", FEW_SIDES,
             {"q": 1, "payload": True, **ONCE}, distance="2·q·l", local=True, globally=True),
       Claim("Caterpillar", "locomotion/caterpillar", "r", (4, 8, 16, 32), {"l": 4, **ONCE}),
       Claim("Rolling blob", "locomotion/blob", "l", FEW_SIDES, {"m": 4, **ONCE})])

SECTIONS = [RHOMBI, HEXAGONS, FORMATION, LOCOMOTION]

PLANNERS = [
    PlannerClaim("Theorem: rhombi", "struts", "log m",
                 "For l ≥ 48: argued in [planners.md](planners.md); not machine-checked. Below "
                 "that side it is linear on some shapes. That each round stays connected is "
                 "argued, and checked in every run."),
    PlannerClaim("Theorem: rhombi", "fold", "log m",
                 "Proven only for shapes whose rows, or columns, have no gaps. This method does "
                 "not aim at the bound on every shape."),
    PlannerClaim("Theorem: hexagons", "peel", "m", "Only observed. Proven is O(m²)."),
    PlannerClaim("Baseline: single moves of rhombi", "moves", "m²", "Proven."),
    PlannerClaim("Open question: hexagons in sublinear time", "plain-hexagons", "√m",
                 "Only observed; the modules dissolve on the way. No bound below O(m) is known for "
                 "thin shapes."),
    PlannerClaim("Open question: n plain amoebots", "plain", "√n",
                 "Between contracted structures: argued in [planners.md](planners.md); not "
                 "machine-checked. At most 6√n is only observed. With expanded amoebots it can be "
                 "linear."),
    PlannerClaim("Baseline: one amoebot at a time", "drain", "n", "Only observed.")]
