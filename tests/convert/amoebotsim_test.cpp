// `amb convert` on small files in AmoebotSim's format.
#include "amb/grid.h"
#include "amb/reference.h"
#include "tests/support/command_line.h"

#include <catch2/catch.hpp>
#include <fmt/core.h>

using namespace amb;
using Catch::Contains;
using Texts = std::vector<std::string>;

namespace {

enum Action { Expand, IntoHead, IntoTail, Take, GiveTail, GiveHead, Idle };

/// An amoebot after a round. `bonds` holds the four points of each bond that it lists.
struct State {
  Node tail;
  int toward = -1;
  Action action = Idle;
  Node shift;
  std::vector<std::array<Node, 4>> bonds;
};

std::string list(const Texts &items) {
  std::string text;
  for (const std::string &item : items)
    text += (text.empty() ? "" : ",") + item;
  return '[' + text + ']';
}

std::string point(Node node) { return fmt::format(R"({{"x":{},"y":{}}})", node.x, node.y); }

/// A value that repeats the one before gets no entry.
std::string history(const Texts &values) {
  Texts kept, rounds;
  for (std::size_t round = 0; round < values.size(); ++round)
    if (kept.empty() || kept.back() != values[round]) {
      kept.push_back(values[round]);
      rounds.push_back(std::to_string(round));
    }
  return fmt::format(R"({{"values":{},"rounds":{},"lastRound":0}})", list(kept), list(rounds));
}

std::string amoebot(const std::vector<State> &states, int compass = 0, bool chirality = true) {
  Texts tails, towards, movements, bonds;
  for (const State &state : states) {
    tails.push_back(point(state.tail));
    towards.push_back(std::to_string(state.toward));
    movements.push_back(fmt::format(R"({{"jmOffset":{},"movementAction":{}}})", point(state.shift),
                                    int(state.action)));
    Texts listed;
    for (const auto &[a, b, c, d] : state.bonds)
      listed.push_back(fmt::format(R"({{"start1":{},"end1":{},"start2":{},"end2":{}}})", point(a),
                                   point(b), point(c), point(d)));
    bonds.push_back(R"({"bondMovements":)" + list(listed) + '}');
  }
  return fmt::format(R"({{"comDir":{},"chirality":{},"tailPositionHistory":{},)"
                     R"("expansionDirHistory":{},"jointMovementHistory":{},)"
                     R"("bondMovementHistory":{},"plannedBeepsHistory":[]}})",
                     compass, chirality, history(tails), history(towards), history(movements),
                     history(bonds));
}

std::string object(const std::vector<Node> &bases) {
  Texts points(bases.size());
  std::ranges::transform(bases, points.begin(), point);
  return fmt::format(R"({{"positionHistory":{},"occupiedRel":[{}]}})", history(points), point({}));
}

/// Without objects, it has only the fields of AmoebotSim's older versions.
std::string saved(int numRounds, const Texts &amoebots, const Texts &objects = {}) {
  return fmt::format(R"({{"earliestRound":0,"latestRound":{},"particles":{}{}}})", numRounds,
                     list(amoebots), objects.empty() ? "" : R"(,"objects":)" + list(objects));
}

/// A bond that rests relative to its lister.
std::array<Node, 4> bond(Node from, Node to) { return {from, to, from, to}; }

struct Converter {
  test::TemporaryFolder folder;
  test::CommandResult convert(const std::string &text) {
    folder.write("run.AMALGO", text);
    return runAmbIn(folder, {"convert", "run.AMALGO", "-o", "run.jsonl"});
  }
  std::string trace() { return folder.read("run.jsonl"); }
  std::string verdict() { return runAmbIn(folder, {"verify", "run.jsonl"}).out; }
};

} // namespace

TEST_CASE_METHOD(Converter, "a run keeps its objects, handovers and colours") {
  CHECK(convert(test::contentsOf("tests/fuzz/inputs/amoebotsim/push_and_hand_over.amalgo")).out ==
        "valid: 2 rounds, 2 amoebots, 3 moves\n");
  CHECK(
      trace() ==
      R"({"format":"amb-trace","version":1,"amoebots":[[0,0],[1,0]],"objects":[[[2,0],[3,0]]],"writer":"amb )" +
          std::string(amb::version()) + R"("}
{"round":1,"label":"AmoebotSim's round 1","anchor":[0,0],"expand":[[1,0,"E",[]]]}
{"round":2,"label":"AmoebotSim's round 2","marks":[{"amoebots":[0],"color":"#ff8000"}],"anchor":[0,0],"handover":[[0,0,"E"]]}
{"end":true,"rounds":2,"amoebots":[[0,0,"E"],[2,0]],"objects":[[1,0]]}
)");
}

TEST_CASE("a run past a limit is refused by name") {
  CHECK_THAT(test::runAmb({"convert", "tests/fuzz/inputs/amoebotsim/push_and_hand_over.amalgo",
                           "-o", "-", "--format", "trace", "--limit", "rounds=1"})
                 .err,
             Contains("push_and_hand_over.amalgo: error: more than 1 rounds"));
}

TEST_CASE_METHOD(Converter, "directions are local, and idle rounds cost nothing") {
  const auto [compass, chirality, toward] =
      GENERATE(table<int, bool, int>({{0, true, 4}, {6, true, 10}, {6, false, 2}, {0, false, 8}}));
  const std::string text = saved(
      2'000'000'000, {amoebot({{}, {}, {{}, toward, Expand}, {{-1, 1}, -1, IntoHead}, {{-1, 1}}},
                              compass, chirality)});
  CHECK(convert(GENERATE(as<std::string>(), "", "\xEF\xBB\xBF\r\n") + text).out ==
        "valid: 2 rounds, 1 amoebot, 2 moves\n"
        "note: 1999999998 rounds without a movement are left out\n");
  CHECK_THAT(trace(), Contains(R"("anchor":[0,0],"expand":[[0,0,"NW",[]]])") &&
                          Contains(R"(round 3","anchor":[-1,1],"contract")"));
  CHECK(verdict() == "valid: 2 rounds, 1 amoebot, 2 moves\n");
}

TEST_CASE_METHOD(Converter, "the record says which end carries a bond") {
  const Node end = GENERATE(Node{0, 0}, Node{1, 0});
  convert(saved(1, {amoebot({{}, {{}, 0, Expand, {}, {{Node{}, {0, 1}, end, end + Node{0, 1}}}}}),
                    amoebot({{{0, 1}}, {{0, 1}, 0, Expand}})}));
  CHECK_THAT(trace(), Contains(end.x == 0 ? R"([[0,0,"E",[]],[0,1,"E",[]]])"
                                          : R"([[0,0,"E",["NE"]],[0,1,"E",["SW"]]])"));
  CHECK(verdict() == "valid: 1 round, 2 amoebots, 2 moves\n");
}

TEST_CASE_METHOD(Converter, "of two bonds that merge, one is released") {
  const State lower{{}, -1, IntoTail, {}, {bond({}, {0, 1}), {Node{1, 0}, {1, 1}, {}, {0, 1}}}};
  const auto result = convert(
      saved(1, {amoebot({{{}, 0}, lower}), amoebot({{{0, 1}, 0}, {{0, 1}, -1, IntoTail}})}));
  CHECK_THAT(result.out, Contains("in AmoebotSim's round 1, parallel bonds merge"));
  CHECK_THAT(trace(), Contains(R"("release":[[1,0,"NE"],[1,0,"NW"]])"));
  CHECK(verdict() == "valid: 1 round, 2 amoebots, 2 moves\n");
}

TEST_CASE_METHOD(Converter, "a handover during a movement follows it") {
  const auto result =
      convert(saved(1, {amoebot({{}, {{}, 0, Expand, {}, {{Node{}, {1, 0}, {1, 0}, {2, 0}}}}}),
                        amoebot({{{1, 0}}, {{2, 0}, 0, Take, {1, 0}}}),
                        amoebot({{{3, 0}, 6}, {{4, 0}, -1, GiveHead, {1, 0}}})}));
  CHECK_THAT(result.out, Contains("in AmoebotSim's round 1, handovers happen during a movement"));
  CHECK_THAT(trace(), Contains(R"("handover":[[2,0,"E"]])"));
  CHECK(verdict() == "valid: 2 rounds, 3 amoebots, 3 moves\n");
}

TEST_CASE_METHOD(Converter, "a saved collision is converted, with its recorded end") {
  const State after{{}, 0, Expand, {}, {bond({}, {0, 1}), {Node{}, {-1, 1}, {1, 0}, {0, 1}}}};
  const auto result = convert(saved(1, {amoebot({{}, after}), amoebot({{{0, 1}}}),
                                        amoebot({{{-1, 1}}, {{0, 1}, -1, Idle, {1, 0}}})}));
  CHECK(result.status == 0);
  CHECK_THAT(trace(), Contains(R"("rounds":1,"amoebots":[[0,0,"E"],[0,1],[0,1]])"));
  CHECK(verdict() == "invalid: collision in round 1, at time 0\n");
}

TEST_CASE_METHOD(Converter, "what cannot be converted is refused with its cause") {
  const std::string taker = amoebot({{}, {{}, 0, Take}});
  const auto giver = [](std::array<Node, 4> kept) {
    return amoebot({{{2, 0}, 6}, {{2, 0}, -1, GiveHead, {}, {kept}}});
  };
  const auto [text, expected] = GENERATE_REF(table<std::string, std::string>({
      {saved(1, {taker, giver({Node{-1, 0}, {-1, 1}, {}, {0, 1}})}, {object({{1, 1}, {2, 1}})}),
       "round 1 has no counterpart: a handover drags the object on (1, 1)"},
      {saved(1, {taker, giver(bond({}, {0, 1}))}, {object({{2, 1}, {3, 1}})}), "do not move alike"},
      {saved(1, {taker, giver(bond({}, {0, 1}))}), "where there is none"},
      {saved(1, {taker}), "nobody gives up (1, 0)"},
      {saved(2, {amoebot({{}, {{}, 0, Expand}})}), "round 2 has no counterpart: the action"},
      {saved(2, {amoebot({{}, {}, {{5, 5}}})}),
       "round 2 has no counterpart: the amoebot on (0, 0)"},
      {saved(1, {amoebot({{}, {{5, 5}, 0, Expand, {5, 5}}})}), "no node stays in place"},
      {saved(0, {amoebot({{{}, 3}})}), "3 is not a direction along the grid"},
      {saved(0, {R"({"comDir":0})"}), "run.AMALGO:1:49: error: this amoebot has no"},
      {saved(1, {taker}).substr(0, 99), "cut short"},
      {"{}", "no file of AmoebotSim"},
      {R"({"format":"amb-trace"})", "this is a trace"},
  }));
  folder.write("run.jsonl", "old");
  const auto result = convert(text);
  CHECK(result.status == 2);
  CHECK_THAT(result.err, Contains(expected));
  CHECK(trace() == "old");
}
