"""The conditions and readings that the claims depend on."""
from kinds import Demonstration as Run
from kinds import Remark

CONTRACT_HANGER = Remark(
    "A neighbour of a contracting module",
    "The paper counts contraction and realignment among the locally stable primitives, and they "
    "are for a module alone. A neighbour that stays in place can hold on only where the module "
    "stands still. If it lies along a side that changes and hangs on nothing else, it keeps a "
    "bond or two of its 2·l - 1.",
    [Run("claims/contract_hanger", {"l": 8}), Run("claims/realign_hanger", {"l": 8})])

SLIDE_BONDS = Remark(
    "The two bonds of the slide",
    "In the first round the contracting row keeps one bond to the rider and one to the row below. "
    "As read here, the text puts the first at the front and the second at the back, which moves "
    "the rider back by l/2. With the two exchanged it moves forward by l, as the lemma needs, and "
    "the library does that. The paper's figure may well show it so.",
    [Run("claims/slide_literal_bonds", {"l": 8, "swapped": False}, shows_travel=True),
     Run("claims/slide_literal_bonds", {"l": 8, "swapped": True}, shows_travel=True)])

TUNNEL_HANGER = Remark(
    "Hangers on a tunnel",
    "The k + 1 rounds need k ≥ 1, and that no module hangs only on cells between two corners. "
    "Such cells move as a whole, so the hanger comes loose. The library treats a cell with a "
    "hanger as a corner, for one more round each, and a straight path needs one such cell.",
    [Run("claims/tunnel_hanger", {"stop": False}, "connectivity"),
     Run("claims/tunnel_hanger", {"stop": True}), Run("claims/tunnel_straight")])

TUNNEL_LEG = Remark(
    "Long legs of a stable tunnel",
    "The stable tunnel is level in l and in k. Modules that lie along a leg lose all their bonds "
    "to it, so with such neighbours it is stable only while the legs have a bounded length n.",
    [Run("claims/tunnel_long_leg", {"n": 4}), Run("claims/tunnel_long_leg", {"n": 32})])

HEXAGON_PREPARATION = Remark(
    "Preparing a hexagon's rotation",
    "The 2 rounds start from two hexagons that are prepared, as the paper notes. Preparing them "
    "takes a constant number of rounds more. At l = 2, two neighbouring hexagons can lose contact "
    "if they reorient in the same round, so the library lets them take turns.",
    [Run("claims/hexagon_unprepared"),
     Run("claims/hexagon_reorient_adjacent", {"l": 2}, "connectivity"),
     Run("claims/hexagon_reorient_adjacent", {"l": 2, "in_turns": True})], in_paper=True)

HEXAGON_LINE = Remark(
    "The line of hexagons in 8 rounds",
    "One sentence of the paper calls both constructions of meta-modules stable. A later remark "
    "adds two rounds to make the line of hexagons locally stable. The measurements agree with the "
    "remark: in the second of the 8 rounds, each group holds its neighbours by one row.",
    [Run("claims/hexagon_line", {"l": 16, "stable": False}),
     Run("claims/hexagon_line", {"l": 16, "stable": True})])

NUBOT_PROOF = Remark(
    "The proof of the nubot translation",
    "The lemma holds in 2 rounds for a connected set whose translation leaves the structure "
    "connected, with two points that the proof leaves unsaid. Its row through u must be all of "
    "the component on that line, gaps included. Its second round must also release bonds within "
    "the rest, where the text lists only those to the moving set.",
    [Run("claims/nubot_row", {"whole": False}, "structural"),
     Run("claims/nubot_row", {"whole": True}),
     Run("claims/nubot_releases", {"inner": False}, "structural"),
     Run("claims/nubot_releases", {"inner": True})])

TRACK = Remark(
    "The track's distance and stability",
    "The text does not fix the substrate, and both figures depend on it. An arch, whose two feet "
    "are out of step, rolls the paper's 2·l in a period. A wheel and a flower roll 3·l. With the "
    "stable switch all three are globally stable, but only the flower is locally stable; the "
    "paper's own substrate may be another that has both properties. Every track here has a rider "
    "on every second cell of its ring and not a closed chain of them, since with this rotation two "
    "riders in a row would need overlapping parts of one hub.",
    [Run("claims/track_arch", {"l": 4}, shows_travel=True),
     Run("locomotion/flower_track", {"l": 4, "periods": 1}, shows_travel=True),
     Run("claims/track_wheel", {"l": 4, "stable": True}, shows_travel=True),
     Run("claims/track_full_ring")])

MILLIPEDE_LIFT = Remark(
    "Lifting the millipede's legs",
    "The paper lifts the swinging legs by contracting the body partly, between the legs too. Both "
    "details matter: a full contraction is not locally stable, and if only the module over a leg "
    "contracts, the leg hits the next one.",
    [Run("claims/millipede_full_lift", {"l": 16, "full": False}),
     Run("claims/millipede_full_lift", {"l": 16, "full": True}),
     Run("claims/millipede_lift_hip", {"between": False}, "collision"),
     Run("claims/millipede_lift_hip", {"between": True})], in_paper=True)
