#include "runtime/stability/cycle_search.h"
#include "runtime/stability/global.h"
#include "runtime/stability/local.h"
#include "runtime/stability/memo.h"
#include "runtime/stability/meter.h"
#include "tests/stability/reference.h"

#include <catch2/catch.hpp>

using namespace amb;
using namespace amb::stability;
using namespace amb::test;

template <> struct Catch::StringMaker<Fraction> {
  static std::string convert(Fraction fraction) { return fraction.text(); }
};

namespace {

PlacedShape shapeOfRound(const Sample &sample) {
  return withReleases(shapeOf(sample.layout), sample.releases);
}

Sample randomSample(std::mt19937 &random, int numAmoebots, int numObjects) {
  Sample sample{randomLayout(random, numAmoebots, numObjects), {}};
  sample.releases = randomReleases(random, sample.layout);
  return sample;
}

/// Checks that `measure` encloses `truth`, and that its cut has the ratio `upper`.
void checkLocal(const Sample &sample, const Bottleneck &measure, Fraction truth) {
  REQUIRE(measure.bounds.lower <= truth);
  REQUIRE(truth <= measure.bounds.upper);
  if (sample.releases.empty())
    REQUIRE(measure.cut.size() == 0);
  else
    REQUIRE(localRatio(sample, measure.cut.nodes()) == measure.bounds.upper);
}

void checkExpansion(const Layout &layout, const Bottleneck &measure, Fraction truth) {
  REQUIRE(measure.bounds.lower <= truth);
  REQUIRE(truth <= measure.bounds.upper);
  REQUIRE(expansionRatio(layout, measure.cut.nodes()) == measure.bounds.upper);
  REQUIRE(Fraction(std::ssize(measure.cut.bonds()), std::int64_t(measure.cut.size())) ==
          measure.bounds.upper);
}

/// Checks the exact value and the quick bounds, and returns whether those were enough.
bool checkLocalAtBothEfforts(const Sample &sample, Fraction truth) {
  const Bottleneck exact = Memo(localStability, 1).measure(shapeOfRound(sample));
  const Bottleneck quick = Memo(localStability, 0).measure(shapeOfRound(sample));
  REQUIRE(exact.bounds.exact());
  checkLocal(sample, exact, truth);
  checkLocal(sample, quick, truth);
  return quick.bounds.exact();
}

void checkExpansionAtBothEfforts(const Layout &layout, Fraction truth) {
  const PlacedShape shape = withoutObjects(shapeOf(layout));
  const Bottleneck exact = Memo(edgeExpansion, 1).measure(shape);
  REQUIRE(exact.bounds.exact());
  checkExpansion(layout, exact, truth);
  checkExpansion(layout, Memo(edgeExpansion, 0).measure(shape), truth);
}

} // namespace

TEST_CASE("local stability equals brute force, with holes and objects") {
  std::mt19937 random(1);
  int numWithHoles = 0, numMatched = 0;
  for (int i = 0; i < 2000; ++i) {
    INFO("sample " << i);
    const Sample sample = randomSample(random, 2 + i % 12, i % 5 % 4);
    numMatched += checkLocalAtBothEfforts(sample, bruteLocal(sample)) ? 0 : 1;
    numWithHoles += hasHole(sample.layout) ? 1 : 0;
  }
  CHECK(numWithHoles > 100);
  CHECK(numMatched > 100);
}

TEST_CASE("local stability equals a plain matching on larger rounds") {
  std::mt19937 random(2);
  for (int i = 0; i < 150; ++i) {
    INFO("sample " << i);
    Sample sample = randomSample(random, 30 + 2 * i, i % 4);
    // With few releases, most of the structure is rigid and left out of the matching.
    if (i % 3 == 0 && sample.releases.size() > 12)
      sample.releases.resize(12);
    checkLocalAtBothEfforts(sample, plainLocal(shapeOfRound(sample).shape));
  }
}

TEST_CASE("edge expansion equals brute force, with holes and objects") {
  std::mt19937 random(3);
  int numWithHoles = 0;
  for (int i = 0; i < 1000; ++i) {
    INFO("sample " << i);
    const Layout layout = randomLayout(random, 2 + i % 16, i % 2);
    checkExpansionAtBothEfforts(layout, bruteExpansion(layout));
    numWithHoles += hasHole({layout.amoebots, {}}) ? 1 : 0;
  }
  CHECK(numWithHoles > 20);
}

TEST_CASE("edge expansion equals a plain search on larger structures") {
  std::mt19937 random(4);
  for (int i = 0; i < 60; ++i) {
    INFO("sample " << i);
    const Layout layout = randomLayout(random, i == 0 ? 220 : 20 + i, 0);
    checkExpansionAtBothEfforts(layout, plainExpansion(shapeOf(layout).shape));
  }
}

TEST_CASE("a search that stops at any length proves no more than is true") {
  std::mt19937 random(5);
  for (int i = 0; i < 40; ++i) {
    const Shape shape = shapeOf(randomLayout(random, 100 + 10 * i, 0)).shape;
    const Fraction truth = edgeExpansion(shape, 1).bounds.upper;
    const PlaneGraph graph(shape);
    for (const std::int64_t length : {1, 2, 5, 11, 23, 47}) {
      INFO("sample " << i << ", length " << length);
      SparseCut best{6, 1, {}};
      std::int64_t work = CycleSearch::kNoLimit;
      REQUIRE(CycleSearch(graph, best).run(length, work));
      CHECK(std::min(best.ratio(), Fraction(length + 1, graph.numVertices() / 2)) <= truth);
      CHECK(truth <= best.ratio());
    }
  }
}

TEST_CASE("a round of 40,000 nodes is exact") {
  // One row hangs on to the next by every third of its bonds to the NE, and by two at its end.
  Sample sample{block(200, 200), {}};
  for (int x = 1; x < 200; ++x) {
    sample.releases.push_back({{x, 100}, Dir::NW});
    if (x % 3 != 0)
      sample.releases.push_back({{x, 100}, Dir::NE});
  }
  const Bottleneck measure = Memo(localStability, 1).measure(shapeOfRound(sample));
  CHECK(measure.bounds.exact());
  checkLocal(sample, measure, {67, 399});
  CHECK(measure.cut.bonds().size() == 67);
}

TEST_CASE("a rhombus of 10,000 nodes is exact, and one with many holes has close bounds") {
  const Bottleneck solid = Memo(edgeExpansion, 1).measure(shapeOf(block(100, 100)));
  CHECK(solid.bounds.exact());
  checkExpansion(block(100, 100), solid, {199, 5000});

  Layout sieve = block(101, 101);
  std::erase_if(sieve.amoebots,
                [](const Placement &each) { return each.node.x % 2 == 1 && each.node.y % 2 == 1; });
  const Bottleneck measure = Memo(edgeExpansion, 1).measure(shapeOf(sieve));
  CHECK(expansionRatio(sieve, measure.cut.nodes()) == measure.bounds.upper);
  CHECK(measure.bounds.upper.approximate() <= 2 * measure.bounds.lower.approximate());
}

TEST_CASE("a remembered round gives its cut where the new one lies, in every turn") {
  std::mt19937 random(6);
  const Sample sample = randomSample(random, 250, 2);
  const Fraction truth = plainLocal(shapeOfRound(sample).shape);
  Memo memo(localStability, 1);
  for (int i = 0; i < 24; ++i) {
    const Symmetry symmetry{i % 12 >= 6, i % 6};
    const auto move = [&](Node &node) { node = symmetry(node) + Node{7 * i, -3 * i}; };
    Sample image = sample;
    for (Placement &amoebot : image.layout.amoebots)
      move(amoebot.node);
    for (std::vector<Node> &object : image.layout.objects)
      std::for_each(object.begin(), object.end(), move);
    for (Bond &bond : image.releases) {
      move(bond.node);
      bond.dir = *dirOf(symmetry(step(bond.dir)));
    }
    checkLocal(image, memo.measure(shapeOfRound(image)), truth);
  }
}

TEST_CASE("a bond that is named twice, from both ends, is released once") {
  const Sample sample{block(2, 2), {{{1, 0}, Dir::NW}, {{0, 1}, Dir::SE}}};
  CHECK(localStability(shapeOfRound(sample).shape, 1).bounds.text() == "2/3");
}

TEST_CASE("a node that an object lists twice counts once") {
  const Layout once{{{{0, 1}, {}}}, {{{0, 0}, {1, 0}, {2, 0}}}};
  const Layout twice{once.amoebots, {{{1, 0}, {2, 0}, {0, 0}, {1, 0}, {1, 0}}}};
  CHECK(shapeOf(twice).shape == shapeOf(once).shape);
}

TEST_CASE("the run's global figure compares the weakest structure with the weaker end") {
  // Lines of 4, 8 and 6 nodes have the expansions 1/2, 1/4 and 1/3.
  StabilityMeter meter({.effort = 1, .history = true});
  meter.start(block(4, 1));
  CHECK(meter.global()->text() == "1");
  meter.play({}, {}, block(8, 1));
  CHECK(meter.global()->text() == "1");
  meter.play({}, {}, block(6, 1));
  CHECK(meter.global()->text() == "3/4");
  meter.play({}, {}, block(4, 1));
  CHECK(meter.global()->text() == "1/2");
  CHECK(meter.weakestStructure()->round == 1);
  CHECK(meter.local().text() == "1");
  CHECK(meter.global(0, 2)->text() == "3/4");
  CHECK(meter.global(1, 3)->text() == "1");
  CHECK(meter.rounds().size() == 3);
  CHECK(meter.structures().size() == 4);
}

TEST_CASE("bounds on the structures give bounds on the run's figure") {
  StabilityMeter exact, quick({.effort = 0});
  for (StabilityMeter *meter : {&exact, &quick}) {
    meter->start(block(6, 6));
    meter->play({}, {}, block(12, 3));
    meter->play({}, {}, block(6, 6));
  }
  CHECK(exact.global()->text() == "5/11");
  CHECK(quick.global()->text() == "between 1/11 and 1");
  CHECK(quick.rounds().empty());
}

TEST_CASE("a single node has no expansion") {
  StabilityMeter meter({.effort = 1, .history = true});
  meter.start(block(1, 1));
  meter.play({}, {}, {{{{0, 0}, Dir::E}}, {}});
  CHECK_FALSE(meter.structures()[0]);
  CHECK(meter.structures()[1]->bounds.text() == "1");
  CHECK(meter.rounds()[0].cut.size() == 0);
  CHECK_FALSE(meter.global());
}

TEST_CASE("a large run takes both measures side by side") {
  const std::vector<Bond> releases{{{0, 0}, Dir::E}};
  StabilityMeter meter({.effort = 1, .history = true});
  meter.start(block(10'000, 2));
  meter.play(releases, {}, block(20'000, 1));
  CHECK(meter.local().text() == "1/2");
  CHECK(meter.structures()[0]->bounds.text() == "3/10000");
  CHECK(meter.structures()[1]->bounds.text() == "1/10000");
}

TEST_CASE("a part of a run has its own local figure") {
  StabilityMeter meter;
  meter.start(block(2, 2));
  meter.play(std::vector<Bond>{{{0, 0}, Dir::E}}, {}, block(2, 2));
  meter.play(std::vector<Bond>{{{1, 0}, Dir::NW}}, {}, block(2, 2));
  CHECK(meter.local(0, 2).text() == "1/2");
  CHECK(meter.local(1, 2).text() == "2/3");
  CHECK(meter.local(2, 2).text() == "1");
  CHECK(meter.weakestRound()->measure.cut.bonds() == std::vector<Bond>{{{0, 0}, Dir::NE}});
}
