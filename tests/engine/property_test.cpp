// Seeded random rounds. AMB_RANDOM_ROUNDS sets how many meet the verifier, AMB_RANDOM_SEED which.
#include "runtime/engine/movement.h"
#include "runtime/verify/verifier.h"
#include "tests/engine/random.h"
#include "tests/engine/support.h"

#include <catch2/catch.hpp>

#include <map>
#include <set>

using namespace amb;
using namespace amb::test;
using engine::Machine;

namespace {

constexpr int kRoundsPerStructure = 10;

std::uint64_t setting(const char *name, std::uint64_t fallback) {
  const char *text = std::getenv(name);
  return text != nullptr ? std::stoull(text) : fallback;
}

struct Case {
  const Structure &structure;
  const Layout &before;
  const Round &round;
  const std::optional<Conflict> &conflict;
  const Layout &after;
  /// Whether it is the first round on its structure.
  bool isFirst;
};

/// Plays about `count` random rounds. A structure goes on after a conflict, from where it was.
template <typename Check> void forRandomRounds(std::uint64_t count, Check check) {
  const std::uint64_t first = setting("AMB_RANDOM_SEED", 0);
  for (std::uint64_t seed = first; seed < first + count / kRoundsPerStructure; ++seed) {
    Random random(seed);
    const bool surrounded = seed % 8 == 0;
    Machine machine({}, kZone);
    CAPTURE(seed);
    Layout layout = randomLayout(random, surrounded);
    if (seed % 3 == 1)
      addObstacles(random, layout);
    REQUIRE(summaryOf(machine.start(layout)) == "valid");
    for (int number = 0; number < kRoundsPerStructure; ++number) {
      CAPTURE(number);
      const Structure structure = machine.structure();
      const Round round = randomRound(random, structure, surrounded || random.percent(25));
      const std::optional<Conflict> conflict = play(machine, round);
      check(Case{structure, structure.layout(), round, conflict, machine.structure().layout(),
                 number == 0},
            machine);
    }
  }
}

std::optional<Conflict> playFresh(const Layout &layout, const Round &round,
                                  const engine::Tuning &tuning, Layout &after) {
  Machine machine({.threads = 2}, tuning);
  REQUIRE_FALSE(machine.start(layout));
  std::optional<Conflict> conflict = play(machine, round);
  after = machine.structure().layout();
  return conflict;
}

std::string classOf(const std::optional<Conflict> &conflict) {
  const std::optional<Fraction> time = conflict ? conflict->fault.time : std::nullopt;
  return time && time->denominator() > 1 ? "collision in mid-move" : summaryOf(conflict);
}

/// One of the twelve symmetries of the grid.
struct Symmetry {
  int turn;
  bool mirrors;

  Dir operator()(Dir dir) const { return turned(Dir::E, turn + (mirrors ? -int(dir) : int(dir))); }
  Node operator()(Node node) const {
    return node.x * step((*this)(Dir::E)) + node.y * step((*this)(Dir::NE));
  }
  Layout operator()(Layout layout) const {
    for (Placement &amoebot : layout.amoebots) {
      const Node node = (*this)(amoebot.node);
      amoebot = Placement{node, dirOf((*this)(amoebot.other()) - node)}.canonical();
    }
    for (auto *sets : {&layout.objects, &layout.obstacles})
      for (std::vector<Node> &nodes : *sets)
        std::ranges::transform(nodes, nodes.begin(), *this);
    return layout;
  }
  Round operator()(const Round &round) const {
    const Symmetry &map = *this;
    Round image{map(round.anchor)};
    for (const Bond bond : round.releases)
      image.releases.push_back({map(bond.node), map(bond.dir)});
    for (const Expansion expansion : round.expansions) {
      image.expansions.push_back({map(expansion.node), map(expansion.dir)});
      for (const Dir dir : kDirs)
        if (expansion.carried.contains(dir))
          image.expansions.back().carried.insert(map(dir));
    }
    for (const Node node : round.contractions)
      image.contractions.push_back(map(node));
    for (const Handover handover : round.handovers)
      image.handovers.push_back({map(handover.node), map(handover.dir)});
    return image;
  }
};

bool isReleased(const Round &round, Node from, Node to) {
  return std::ranges::count(round.releases, Bond{from, *dirOf(to - from)}) > 0 ||
         std::ranges::count(round.releases, Bond{to, *dirOf(from - to)}) > 0;
}

/// No kept bond leaves the part, except from an amoebot to an object, and the cut is the rest.
void checkLoosePart(const Case &test) {
  const std::set<Node> part(test.conflict->nodes.begin(), test.conflict->nodes.end());
  std::size_t numCut = 0;
  for (const Node node : part) {
    for (const Node offset : kSteps) {
      const Body other = test.structure.bodyAt(node + offset);
      if (!other || part.contains(node + offset) ||
          (test.structure.bodyAt(node).isAmoebot() && !other.isAmoebot()))
        continue;
      REQUIRE(isReleased(test.round, node, node + offset));
      ++numCut;
    }
  }
  REQUIRE(numCut > 0);
  REQUIRE(test.conflict->edges.size() == numCut);
}

/// The cycle is closed and kept, and it alone is enough for the conflict.
void checkCycle(const Case &test) {
  const std::vector<MovingEdge> &edges = test.conflict->edges;
  Node gap;
  for (std::size_t index = 0; index < edges.size(); ++index) {
    const MovingEdge &edge = edges[index], &next = edges[(index + 1) % edges.size()];
    REQUIRE(edge.to == next.from);
    if (edge.kind == MovingEdge::Kind::Bond) {
      REQUIRE_FALSE(isReleased(test.round, edge.from, edge.to));
    } else if (edge.from == edge.to) {
      const Expansion expansion =
          *std::ranges::find(test.round.expansions, edge.from, &Expansion::node);
      const Dir onward = *dirOf(next.to - next.from);
      const bool toFront = onward == expansion.dir || expansion.carried.contains(onward);
      gap = gap + (toFront ? 1 : -1) * step(expansion.dir);
    } else if (std::ranges::count(test.round.contractions, edge.from) > 0 ||
               std::ranges::count(test.round.contractions, edge.to) > 0) {
      gap = gap + edge.from - edge.to;
    }
  }
  REQUIRE(gap != Node{});
  REQUIRE(gap == test.conflict->gap);
}

/// The place lies on both edges at that time.
void checkContact(const Conflict &conflict) {
  const Fraction time = *conflict.fault.time;
  const auto at = [&](std::int64_t start, std::int64_t shift) {
    return Fraction(start * time.denominator() + shift * time.numerator(), time.denominator());
  };
  const auto isBetween = [](Fraction value, Fraction a, Fraction b) {
    return std::min(a, b) <= value && value <= std::max(a, b);
  };
  REQUIRE(conflict.edges.size() == 2);
  for (const auto &[kind, from, to, fromShift, toShift] : conflict.edges) {
    REQUIRE(isBetween(conflict.placeX, at(from.x, fromShift.x), at(to.x, toShift.x)));
    REQUIRE(isBetween(conflict.placeY, at(from.y, fromShift.y), at(to.y, toShift.y)));
  }
}

bool exists(const Round &round, ActionRef cause) {
  const std::array<std::size_t, 7> sizes{0,
                                         0,
                                         1,
                                         round.releases.size(),
                                         round.expansions.size(),
                                         round.contractions.size(),
                                         round.handovers.size()};
  return cause.index < sizes[std::size_t(cause.list)];
}

void holdAgainstVerifier(std::uint64_t count) {
  std::map<std::string, std::uint64_t> seen;
  // It goes through all valid rounds of a structure, so that what it keeps between them is tried.
  Verifier lasting;
  forRandomRounds(count, [&](const Case &test, const Machine &machine) {
    if (test.isFirst) {
      lasting = Verifier({}, kAlwaysNearby);
      REQUIRE(lasting.start(test.before));
    }
    Verifier verifier = lasting;
    if (verifier.play(test.round))
      lasting = verifier;
    for (std::size_t index = 0; index < test.after.amoebots.size(); ++index)
      if (lasting.placement(AmoebotId(index)) != test.after.amoebots[index])
        FAIL("amoebot " << index << " is elsewhere");
    REQUIRE(summaryOf(test.conflict) == summaryOf(verifier.verdict().fault));
    REQUIRE((test.conflict ? sameLayout(test.before, test.after)
                           : leadsTo(test.before, test.round, test.after)));
    Layout after;
    REQUIRE(summaryOf(playFresh(test.before, test.round, kWhole, after)) ==
            summaryOf(test.conflict));
    REQUIRE(sameLayout(after, test.after));

    ++seen[classOf(test.conflict)];
    if (!test.conflict && !test.round.handovers.empty())
      ++seen["valid with handovers"];
    if (!test.conflict && test.round.numMoves() > 0 &&
        machine.solver().zone().numNodes() < test.structure.numNodes())
      ++seen["valid in a zone"];
    if (!test.conflict && test.round.numMoves() > 0 && !test.before.obstacles.empty())
      ++seen["valid among obstacles"];
    if (test.conflict && test.conflict->fault.time &&
        test.conflict->edges[1].kind == MovingEdge::Kind::Obstacle)
      ++seen["collision with an obstacle"];
  });

  // A generator that stops reaching one kind of case would make the test hollow.
  REQUIRE(seen.size() == 11);
  for (const auto &[name, number] : seen) {
    CAPTURE(name);
    if (count >= 1'000'000)
      WARN(number);
    CHECK(number >= count / 200);
  }
}

} // namespace

TEST_CASE("the engine agrees with the verifier, in a zone and on the whole", "[random]") {
  holdAgainstVerifier(setting("AMB_RANDOM_ROUNDS", 10'000));
}

TEST_CASE("the engine agrees with the verifier on a million rounds", "[.long]") {
  holdAgainstVerifier(1'000'000);
}

TEST_CASE("threads change neither the verdict nor the witness", "[random]") {
  forRandomRounds(500, [](const Case &test, const Machine &) {
    Layout plainAfter, threadedAfter;
    const auto plain = playFresh(test.before, test.round, {}, plainAfter);
    const auto threaded = playFresh(test.before, test.round, kThreaded, threadedAfter);
    REQUIRE(sameLayout(plainAfter, threadedAfter));
    REQUIRE(plain.has_value() == threaded.has_value());
    if (plain) {
      REQUIRE(plain->fault.message == threaded->fault.message);
      REQUIRE((plain->keep == threaded->keep && plain->release == threaded->release));
    }
  });
}

TEST_CASE("turning or mirroring a case does not change its verdict", "[random]") {
  int number = 0;
  forRandomRounds(2400, [&](const Case &test, const Machine &) {
    const Symmetry symmetry{number % 6, number % 12 >= 6};
    ++number;
    if (std::abs(test.round.anchor.x + test.round.anchor.y) > kMaxCoordinate)
      return;
    Layout after;
    const auto conflict = playFresh(symmetry(test.before), symmetry(test.round), kZone, after);
    REQUIRE(summaryOf(conflict) == summaryOf(test.conflict));
    REQUIRE(sameLayout(after, symmetry(test.after)));
  });
}

TEST_CASE("a valid round can be undone, and derived from its outcome", "[random]") {
  forRandomRounds(3000, [](const Case &test, const Machine &) {
    if (test.conflict)
      return;
    Round movement = test.round;
    movement.handovers.clear();
    Machine machine;
    machine.start(test.before);
    REQUIRE_FALSE(play(machine, movement));
    const Layout moved = machine.structure().layout();

    engine::Solver solver;
    REQUIRE_FALSE(solver.displace(test.structure, test.round));
    const SolvedRound solved(test.structure, test.round, solver.graph());
    const Round back{.anchor = moved.amoebots[0].node, .handovers = solved.undoHandovers()};
    REQUIRE(leadsTo(test.after, back, moved));
    const Round undo = solved.undoMovement();
    REQUIRE(leadsTo(moved, undo, test.before));

    Outcome outcome = outcomeBetween(moved, test.before);
    outcome.releases = undo.releases;
    const Round derived = std::get<Round>(derive(machine.structure(), outcome));
    REQUIRE(leadsTo(moved, derived, test.before));
    REQUIRE(derived.releases.size() == undo.releases.size());
  });
}

TEST_CASE("witnesses hold, and repairs work", "[random]") {
  std::map<ConflictKind, int> numRepaired;
  forRandomRounds(5000, [&](const Case &test, const Machine &) {
    if (!test.conflict)
      return;
    const Conflict &conflict = *test.conflict;
    REQUIRE_FALSE(conflict.causes.empty());
    for (const ActionRef cause : conflict.causes)
      REQUIRE(exists(test.round, cause));
    if (conflict.fault.kind == ConflictKind::Connectivity)
      checkLoosePart(test);
    else if (conflict.fault.kind == ConflictKind::Structural)
      checkCycle(test);
    else if (conflict.fault.kind == ConflictKind::Collision)
      checkContact(conflict);

    if (conflict.keep.empty() && conflict.release.empty())
      return;
    Verifier verifier;
    REQUIRE((verifier.start(test.before) && verifier.play(repaired(test.round, conflict))));
    ++numRepaired[conflict.fault.kind];
  });
  CHECK(numRepaired[ConflictKind::Connectivity] > 50);
  CHECK(numRepaired[ConflictKind::Structural] > 20);
  CHECK(numRepaired[ConflictKind::Collision] > 50);
}
