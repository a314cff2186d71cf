// The methods for large structures, against the exact ones at sizes that those can reach.
#include "runtime/stability/global.h"
#include "runtime/stability/local.h"
#include "runtime/stability/meter.h"
#include "runtime/stability/nearby.h"
#include "runtime/stability/solid.h"
#include "tests/stability/reference.h"

#include <catch2/catch.hpp>

#include <set>

using namespace amb;
using namespace amb::stability;
using namespace amb::test;

namespace {

/// Some overlapping rhombi and hexagons.
Layout lumps(std::mt19937 &random, int largest) {
  std::set<Node> nodes;
  for (int count = 1 + int(random() % 3); count > 0; --count) {
    const Node centre =
        nodes.empty() ? Node() : *std::next(nodes.begin(), std::int64_t(random() % nodes.size()));
    const int width = 1 + int(random() % largest), height = int(random() % largest);
    const int diagonal = 1 + int(random() % (3 * std::uint64_t(largest)));
    for (int y = -height / 2; y <= height; ++y)
      for (int x = -width / 2; x <= width; ++x)
        if (std::abs(x + y) <= diagonal)
          nodes.insert(centre + Node{x, y});
  }
  Layout layout;
  for (const Node node : nodes)
    layout.amoebots.push_back({node});
  return layout;
}

void checkOutlines(int count, int largest) {
  std::mt19937 random(11);
  int numExact = 0;
  for (int i = 0; i < count; ++i) {
    INFO("sample " << i);
    const Shape shape =
        shapeOf(i % 2 == 0 ? lumps(random, largest) : randomLayout(random, 2 + i % 50, 0)).shape;
    const Fraction truth =
        shape.numNodes() < 60 ? plainExpansion(shape) : edgeExpansion(shape, 1).bounds.upper;
    REQUIRE((lowerBoundByOutline(shape, {6, 1}) <= truth));
    if (const std::optional<Bottleneck> found = expansionByOutline(shape)) {
      ++numExact;
      REQUIRE(found->bounds.text() == truth.text());
      REQUIRE((Fraction(std::ssize(found->cut.bonds()), std::int64_t(found->cut.size())) == truth));
    }
  }
  CHECK(numExact > count / 3);
}

} // namespace

TEST_CASE("an outline proves no more than is true, and often all of it") { checkOutlines(200, 8); }
TEST_CASE("so it does on many larger shapes", "[.long]") { checkOutlines(3000, 14); }

TEST_CASE("the outline settles a long block, and bounds a rhombus of a million nodes") {
  const Layout layout = block(300, 60);
  const std::optional<Bottleneck> found = expansionByOutline(shapeOf(layout).shape);
  REQUIRE(found);
  CHECK(found->bounds.text() == "119/9000");
  CHECK((expansionRatio(layout, found->cut.nodes()) == found->bounds.upper));
  CHECK((lowerBoundByOutline(shapeOf(block(1000, 1000)).shape, {1999, 500'000}) >
         Fraction(1700, 500'000)));
}

TEST_CASE("the rough search proves no more than is true, also among holes") {
  std::mt19937 random(12);
  int numUseful = 0;
  for (int i = 0; i < 60; ++i) {
    const Shape shape = shapeOf(randomLayout(random, 60 + 6 * i, 0)).shape;
    const Fraction truth = edgeExpansion(shape, 1).bounds.upper;
    const PlaneGraph graph(shape);
    for (const std::int64_t numEdges : {2, 5, 11, 23, 47}) {
      INFO("sample " << i << ", edges " << numEdges);
      const Fraction bound = roughLowerBound(graph, numEdges, INT32_MAX);
      REQUIRE((bound <= truth));
      numUseful += bound > Fraction(1, graph.numVertices() / 2) ? 1 : 0;
    }
  }
  CHECK(numUseful > 30);
}

TEST_CASE("a round in a corner of a structure has the same figure without the rest") {
  std::mt19937 random(13);
  int numNearby = 0;
  for (int i = 0; i < 120; ++i) {
    INFO("sample " << i);
    Sample sample{block(90, 90), {}};
    const Node corner{i % 3 == 0 ? 0 : 40, i % 2 == 0 ? 0 : 40};
    const auto near = [&](Node node, int reach) {
      return std::max(std::abs(node.x - corner.x - 2), std::abs(node.y - corner.y - 2)) <= reach;
    };
    // Slits from near the round to far from it, each with a bridge, and an object along one.
    std::vector<Node> object;
    std::erase_if(sample.layout.amoebots, [&](const Placement &each) {
      const Node at = each.node - corner;
      if (i % 5 == 0 && at.x == 7 && at.y >= 0 && at.y < 30)
        return object.push_back(each.node), true;
      return (at.y == 1 && i % 4 > 1 && at.x > 2 && at.x < 35) ||
             (at.y == 4 && i % 4 == 3 && at.x > 2 && at.x < 35 && at.x != 7);
    });
    if (!object.empty())
      sample.layout.objects.push_back(object);
    Layout part;
    std::ranges::copy_if(sample.layout.amoebots, std::back_inserter(part.amoebots),
                         [&](const Placement &each) { return near(each.node, 2); });
    sample.releases = randomReleases(random, part);
    const PlacedShape round = withReleases(shapeOf(sample.layout), sample.releases);
    Memo memo(localStability, 1);
    if (const std::optional<Bottleneck> nearby = measureNearby(round, memo)) {
      ++numNearby;
      REQUIRE(nearby->bounds.text() == localStability(round.shape, 1).bounds.text());
      REQUIRE((localRatio(sample, nearby->cut.nodes()) == nearby->bounds.upper));
    }
  }
  CHECK(numNearby > 50);
}

TEST_CASE("a meter that follows the changes sees the same structures as one that is shown them") {
  Run run;
  StabilityMeter following({.history = true}), shown({.history = true});
  run.watch(following);
  REQUIRE(run.start(block(12, 4)));
  shown.start(run.structure().layout());
  const std::vector<Round> rounds{
      {.releases = {{{11, 3}, Dir::SW}}, .expansions = {{{11, 3}, Dir::E}}},
      {.handovers = {{{11, 2}, Dir::NE}}}};
  for (const Round &round : rounds) {
    REQUIRE(run.play(round));
    shown.play(round.releases, {}, run.structure().layout());
    CHECK(following.structures().back()->cut.nodes() == shown.structures().back()->cut.nodes());
    CHECK(following.structures().back()->bounds.text() == shown.structures().back()->bounds.text());
  }
  CHECK(StabilityMeter(following).local().text() == shown.local().text());
}
