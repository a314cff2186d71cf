#include "runtime/draw/figure.h"
#include "runtime/draw/lattice.h"
#include "runtime/draw/recorder.h"
#include "runtime/draw/tiles.h"

#include <catch2/catch.hpp>

#include <numeric>
#include <random>
#include <set>

namespace amb::picture {
namespace {

Placement placementOf(const Ends &ends) {
  return Placement{ends[0], dirOf(ends[1] - ends[0])}.canonical();
}

/// A round of a row along the x axis: some amoebots change their shape, and one may hand over.
Round randomRound(const Structure &structure, std::mt19937 &random) {
  Round round{.anchor = structure.placement(AmoebotId(random() % structure.numAmoebots())).node};
  const bool handsOver = random() % 3 == 0;
  const Placement first = structure.placement(AmoebotId(0));
  const Placement second = structure.placement(AmoebotId(1));
  if (handsOver && first.toward.has_value() != second.toward.has_value()) {
    round.anchor = first.node;
    round.handovers = {first.toward ? Handover{second.node, Dir::W} : Handover{first.node, Dir::E}};
  }
  for (std::size_t id = handsOver ? 2 : 0; id < structure.numAmoebots(); ++id) {
    const Placement placement = structure.placement(AmoebotId(id));
    if (random() % 2 == 0)
      continue;
    if (placement.toward)
      round.contractions.push_back(placement.other());
    else
      round.expansions.push_back({placement.node, random() % 2 == 0 ? Dir::E : Dir::W});
  }
  return round;
}

/// Modules of expanded amoebots along the x axis, at these corners.
Layout rhombi(int l, const std::vector<Node> &corners) {
  Layout layout;
  for (int y = 0; y < l; ++y)
    for (const Node corner : corners)
      for (int x = 0; x < l; x += 2)
        layout.amoebots.push_back({corner + Node{x, y}, Dir::E});
  return layout;
}

Recording recordingOf(const Layout &layout, const std::vector<Round> &rounds,
                      const RecordOptions &options = {}) {
  Recorder recorder(options);
  Run run;
  run.watch(recorder);
  bool valid = run.start(layout);
  for (const Round &round : rounds)
    valid = valid && run.play(round);
  return *recorder.finish();
}

const Layer *layerOf(const Scene &scene, Role role) {
  const auto layer = std::ranges::find(scene.layers, role, &Layer::role);
  return layer == scene.layers.end() ? nullptr : &*layer;
}

Scene sceneOf(const Recording &recording, const Moment &moment) {
  return draw(recording, Playback(recording).frame(moment.step), moment,
              {.view = viewOf(recording, {})});
}

bool isNear(Point a, Point b) { return (a - b).length() < 1e-9; }

TEST_CASE("a replay gives the engine's structure after every round, in any order") {
  const Node origin = GENERATE(Node{}, Node{-400'000'000, 400'000'000});
  Layout layout;
  for (int x = 0; x < 300; ++x)
    layout.amoebots.push_back({origin + Node{x, 0}});
  Recorder recorder;
  Run run;
  run.watch(recorder);
  REQUIRE(run.start(layout));
  std::mt19937 random(1);
  std::vector<std::vector<Placement>> expected{layout.amoebots};
  for (int round = 0; round < 250; ++round) {
    REQUIRE(run.play(randomRound(run.structure(), random)));
    expected.push_back(run.structure().layout().amoebots);
  }
  const Recording recording = *recorder.finish();
  CHECK(recording.chunks.size() > 2);
  CHECK(std::ranges::count(recording.steps, Phase::Handover, &StepInfo::phase) > 10);

  Playback replay(recording);
  for (std::size_t visit = 0; visit < 2 * expected.size(); ++visit) {
    const std::size_t round = visit < expected.size() ? visit : random() % expected.size();
    std::vector<Placement> replayed;
    for (const Ends &ends : replay.frame(momentOf(recording, round, {}).step).pose.amoebots)
      replayed.push_back(placementOf(ends));
    REQUIRE(replayed == expected[round]);
  }
}

TEST_CASE("a side bond moves with the end that holds it") {
  const bool carries = GENERATE(false, true);
  Expansion expansion{{0, 0}, Dir::E};
  if (carries)
    expansion.carried.insert(Dir::NE);
  const Recording recording =
      recordingOf({{{{0, 0}}, {{0, 1}}}}, {{.anchor = {0, 0}, .expansions = {expansion}}});
  const Scene scene = sceneOf(recording, momentOf(recording, 1, Fraction(1, 2)));
  const double x = carries ? 0.5 : 0;
  REQUIRE(layerOf(scene, Role::Bond)->lines.size() == 1);
  CHECK(isNear(layerOf(scene, Role::Bond)->lines[0].from, toPlane(x, 0)));
  CHECK(isNear(layerOf(scene, Role::Bond)->lines[0].to, toPlane(x, 1)));
  CHECK(isNear(layerOf(scene, Role::Amoebot)->dots.at(0), toPlane(x, 1)));
  CHECK(isNear(layerOf(scene, Role::Expanding)->lines.at(0).to, toPlane(0.5, 0)));
}

TEST_CASE("a released bond is missing during its round and back after it") {
  const Recording recording = recordingOf({{{{0, 0}}, {{1, 0}}, {{0, 1}}}},
                                          {{.anchor = {0, 0}, .releases = {{{1, 0}, Dir::W}}}});
  const auto numBonds = [&](std::uint64_t round, std::optional<Fraction> time) {
    return layerOf(sceneOf(recording, momentOf(recording, round, time)), Role::Bond)->lines.size();
  };
  CHECK(numBonds(0, {}) == 3);
  CHECK(numBonds(1, Fraction(0, 1)) == 2);
  CHECK(numBonds(1, {}) == 3);
}

TEST_CASE("a pushed object moves, and the view holds only the near part of a long floor") {
  Layout layout{{{{0, 0}}}, {{{1, 0}}, {}}};
  for (int x = -500; x <= 0; ++x)
    layout.objects[1].push_back({x, -1});
  const Recording recording =
      recordingOf(layout, {{.anchor = {0, 0}, .expansions = {{{0, 0}, Dir::E}}}});
  const Scene scene = sceneOf(recording, momentOf(recording, 1, Fraction(1, 4)));
  CHECK(isNear(layerOf(scene, Role::Object)->dots.at(0), toPlane(1.25, 0)));
  CHECK(viewOf(recording, {}).width() < 12);
}

TEST_CASE("the cells of hexagons cover the plane, each with its own nodes") {
  const int l = GENERATE(2, 4);
  Pose pose;
  for (const Node middle : {Node{0, 0}, Node{l, l}, Node{-2 * l, l}})
    for (int x = 1 - l; x <= l; ++x)
      for (int y = 1 - l; y <= l; ++y)
        if (const int z = 1 - x - y; z >= 1 - l && z <= l)
          pose.amoebots.push_back({middle + Node{x + 7, y - 3}, middle + Node{x + 7, y - 3}});
  Members all(pose.amoebots.size());
  std::iota(all.begin(), all.end(), 0);
  const Tiling tiling = fitTiling({GENERATE("Hexagon", "Track"), l}, pose, all);
  CHECK(fullCells(tiling, pose, all).size() == 3);
  CHECK(fullCells({"Hexagon", l}, pose, all).empty());
}

TEST_CASE("a hull counts and visits the same nodes") {
  Hull hull;
  for (const Node node : {Node{-3, -2}, Node{0, -2}, Node{-3, 1}, Node{0, 1}})
    hull.add(node);
  int numVisited = 0;
  CHECK_FALSE(hull.holdsAny([&](Node) { return ++numVisited < 0; }));
  CHECK(numVisited == 16);
  CHECK(hull.numNodes() == 16);
}

TEST_CASE("modules are tiles, without the amoebots that leave them for another") {
  Round round{.anchor = {0, 0}};
  for (int x = 0; x < 8; ++x) {
    if (x % 2 == 0)
      round.contractions.push_back({x, 3});
    if (x > 0)
      round.releases.push_back({{x, 3}, Dir::SW});
    if (x > 0 && x < 7)
      round.releases.push_back({{x, 3}, Dir::SE});
  }
  const Recording recording = recordingOf(rhombi(4, {{0, 0}, {4, 0}}), {round},
                                          {.tiles = true, .tiling = Tiling{"Rhombus", 4}});
  REQUIRE_FALSE(recording.witness);
  Playback replay(recording);
  const Step &step = replay.frame(0).step;
  REQUIRE(step.overview.tiles.size() == 2);
  CHECK(step.overview.tiles[0].action == Action::Contract);
  CHECK(step.overview.tiles[1].action == Action::Rest);
  CHECK(step.overview.tiles[1].before[0] == Node{7, 2});
  CHECK(step.overview.loose == std::vector<std::uint32_t>{14, 15});
  CHECK(step.overviewAt(0).tiles.at(1).before[0] == Node{7, 3});
  CHECK(step.overviewAt(0).loose.empty());
}

TEST_CASE("the tile of a module that is not convex covers its own nodes and no others") {
  std::mt19937 random(GENERATE(1, 2, 3));
  Pose pose;
  Mark mark{.tile = Tiling{"Blot"}};
  std::set<Node> nodes, covered;
  for (int index = 0; index < 64; ++index)
    if (const Node node{index % 8, index / 8}; random() % 4 != 0) {
      mark.amoebots.push_back(AmoebotId(nodes.size()));
      pose.amoebots.push_back({node, node});
      nodes.insert(node);
    }
  pose.colors.resize(nodes.size());
  Modules modules;
  modules.declare({mark}, nodes.size());
  Step step;
  addTiles(modules, pose, step);
  for (const ModuleTile &tile : step.overview.tiles) {
    Hull hull;
    for (const Node corner : tile.before)
      hull.add(corner);
    hull.holdsAny([&](Node node) { return covered.insert(node).first == covered.end(); });
    CHECK(tile.isPiece);
  }
  CHECK(covered == nodes);
  CHECK(step.overview.loose.empty());
}

TEST_CASE("modules that trade amoebots are told apart by their cells again") {
  Layout layout = rhombi(4, {{0, 0}, {0, 4}});
  Pose pose{.colors = std::vector<std::uint32_t>(layout.amoebots.size())};
  for (const Placement &placement : layout.amoebots)
    pose.amoebots.push_back({placement.node, placement.other()});
  Modules modules({"Rhombus", 4}, pose);
  // Each module becomes two rows of a block that is eight nodes wide.
  for (std::size_t id = 0; id < pose.amoebots.size(); ++id) {
    const Node node = layout.amoebots[id].node, moved{node.x + node.y % 2 * 4, node.y / 2};
    pose.amoebots[id] = {moved, moved + step(Dir::E)};
  }
  modules.regroup(pose);
  Step step;
  addTiles(modules, pose, step);
  REQUIRE(step.overview.tiles.size() == 2);
  CHECK(step.overview.tiles[0].before[0] == Node{3, 3});
  CHECK(step.overview.tiles[1].before[0] == Node{7, 3});
}

} // namespace
} // namespace amb::picture
