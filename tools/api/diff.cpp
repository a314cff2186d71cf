#include "amb/review.h"
#include "runtime/engine/bonds.h"
#include "runtime/support/text.h"
#include "tools/api/playing.h"
#include "tools/api/report.h"

#include <fmt/core.h>

#include <map>

namespace amb {
namespace {

/// Where a body is before a round, after its movement, and after its handovers. An object stands
/// for its smallest node.
struct Passage {
  Placement before, moved, after;
  bool isObject = false;
  friend bool operator==(const Passage &, const Passage &) = default;
};

/// A set of nodes at the start, in order.
struct Piece {
  std::vector<Node> nodes;
  std::string_view noun;
  friend bool operator==(const Piece &, const Piece &) = default;
};

/// An entry that only one of two sorted lists has, and which list that is.
template <class Entry> struct Lone {
  Entry entry;
  std::size_t side;
};

template <class Entry, class Less>
std::optional<Lone<Entry>> firstLone(std::vector<Entry> a, std::vector<Entry> b, Less less) {
  for (std::vector<Entry> *list : {&a, &b}) {
    std::ranges::sort(*list, less);
    list->erase(std::unique(list->begin(), list->end()), list->end());
  }
  const auto [inA, inB] = std::ranges::mismatch(a, b);
  if (inA != a.end() && (inB == b.end() || !less(*inB, *inA)))
    return Lone<Entry>{*inA, 0};
  return inB != b.end() ? std::optional(Lone<Entry>{*inB, 1}) : std::nullopt;
}

std::string placeText(Placement placement) {
  return toText(placement.node) + (placement.toward ? '-' + toText(placement.other()) : "");
}

/// One of the two runs, and what its latest round did.
class Side : Observer {
public:
  Side(const Source &source, const Limits &limits)
      : name(source.name()), playing(source, {.limits = limits}, {this}) {}

  std::vector<Placement> amoebots() const { return playing.run().structure().layout().amoebots; }

  /// `stays`, `goes to (1, 0)-(2, 0)`
  std::string fateOf(Node node) const {
    const auto passage =
        std::ranges::find(passages, node, [](const Passage &each) { return each.before.node; });
    if (passage == passages.end())
      return "stays";
    if (passage->isObject)
      return "moves by " + toText(passage->after.node - node);
    if (passage->moved == passage->after)
      return "goes to " + placeText(passage->after);
    return fmt::format(
        "goes to {}{} by a handover",
        passage->moved == passage->before ? "" : placeText(passage->moved) + " and on to ",
        placeText(passage->after));
  }

  std::string name;
  /// The objects, then the obstacles that have a node.
  std::vector<Piece> pieces;
  std::vector<Passage> passages;
  std::vector<Bond> releases;
  Playing playing;

private:
  void onStart(const Structure &structure) override {
    const auto add = [&](std::span<const Node> nodes, std::string_view noun) {
      if (nodes.empty())
        return;
      pieces.push_back({{nodes.begin(), nodes.end()}, noun});
      std::sort(pieces.back().nodes.begin(), pieces.back().nodes.end());
    };
    for (std::size_t index = 0; index < structure.numObjects(); ++index)
      add(structure.objectNodes(ObjectId(index)), "object");
    for (std::size_t index = 0; index < structure.numObstacles(); ++index)
      add(structure.obstacleNodes(ObstacleId(index)), "obstacle");
  }

  void onRound(const Structure &, const Round &round, const RoundNotes &) override {
    releases.clear();
    std::ranges::transform(round.releases, std::back_inserter(releases), engine::fromSmallerNode);
  }

  void onChanged(const Structure &after, const Changed &changed) override {
    passages.clear();
    std::map<std::uint32_t, Placement> beforeHandover;
    for (const auto &[index, placement] : changed.byHandovers.amoebots)
      beforeHandover[index] = placement;
    for (const auto &[index, before] : changed.byMovement.amoebots) {
      const Placement last = after.placement(AmoebotId(index));
      const auto between = beforeHandover.extract(index);
      passages.push_back({before, between ? between.mapped() : last, last});
    }
    for (const auto &[index, before] : beforeHandover)
      passages.push_back({before, before, after.placement(AmoebotId(index))});
    for (const auto &[index, shift] : changed.byMovement.objects) {
      const Node first = pieces[index].nodes[0];
      const Placement last{first + after.objectShift(ObjectId(index))};
      passages.push_back({{first + shift}, last, last, true});
    }
  }
};

using Sides = std::array<Side, 2>;

std::optional<Difference> startDifference(const Sides &sides) {
  const auto only = [&](std::size_t side, Node node, const std::string &what) {
    return Difference{0, node, fmt::format("at the start, only {} has {}", sides[side].name, what)};
  };
  const auto byNode = [](Placement a, Placement b) { return a.node < b.node; };
  if (const auto lone = firstLone(sides[0].amoebots(), sides[1].amoebots(), byNode))
    return only(lone->side, lone->entry.node,
                fmt::format("{} amoebot on {}", lone->entry.toward ? "an expanded" : "a contracted",
                            placeText(lone->entry)));
  const auto byFirst = [](const Piece &a, const Piece &b) { return a.nodes[0] < b.nodes[0]; };
  if (const auto lone = firstLone(sides[0].pieces, sides[1].pieces, byFirst)) {
    const auto &[nodes, noun] = lone->entry;
    return only(lone->side, nodes[0],
                fmt::format("the {} with {} from {} to {}", noun, counted(nodes.size(), "node"),
                            toText(nodes[0]), toText(nodes.back())));
  }
  return std::nullopt;
}

std::optional<Difference> movementDifference(const Sides &sides, std::uint64_t round) {
  const auto byNode = [](const Passage &a, const Passage &b) {
    return a.before.node < b.before.node;
  };
  const auto lone = firstLone(sides[0].passages, sides[1].passages, byNode);
  if (!lone)
    return std::nullopt;
  const Placement before = lone->entry.before;
  return Difference{round, before.node,
                    fmt::format("in round {}, the {} on {} {} in {}, and {} in {}", round,
                                lone->entry.isObject ? "object" : "amoebot", placeText(before),
                                sides[0].fateOf(before.node), sides[0].name,
                                sides[1].fateOf(before.node), sides[1].name)};
}

std::optional<Difference> bondDifference(const Sides &sides, std::uint64_t round) {
  const auto lone = firstLone(sides[0].releases, sides[1].releases, engine::comesBefore);
  if (!lone)
    return std::nullopt;
  return Difference{round, lone->entry.node,
                    fmt::format("in round {}, only {} releases the bond from {} toward {}", round,
                                sides[lone->side].name, toText(lone->entry.node),
                                nameOf(lone->entry.dir))};
}

/// Plays both until they differ, or one of them stops.
void compareRounds(Sides &sides, bool bondsCount, Comparison &result) {
  result.difference = startDifference(sides);
  for (std::uint64_t round = 1; !result.difference; ++round) {
    if (!sides[0].playing.step() || !sides[1].playing.step())
      return;
    result.difference = movementDifference(sides, round);
    if (!result.difference && !result.otherBonds)
      (bondsCount ? result.difference : result.otherBonds) = bondDifference(sides, round);
  }
}

/// For runs that agree as long as both go on.
std::optional<Difference> endDifference(const Sides &sides, const std::array<Report, 2> &reports) {
  const std::uint64_t common = std::min(reports[0].verdict.rounds, reports[1].verdict.rounds);
  const bool bothStarted = reports[0].started && reports[1].started;
  for (const std::size_t side : {0, 1}) {
    const Report &report = reports[side];
    if (!report.valid() && report.verdict.rounds == common && report.started == bothStarted)
      return Difference{report.verdict.fault ? report.verdict.fault->round
                                             : common + (bothStarted ? 1 : 0),
                        std::nullopt, fmt::format("{} is {}", sides[side].name, summaryOf(report))};
  }
  if (reports[0].verdict.rounds == reports[1].verdict.rounds)
    return std::nullopt;
  const std::size_t longer = reports[0].verdict.rounds > common ? 0 : 1;
  return Difference{common + 1, std::nullopt,
                    fmt::format("{} ends after {}, and {} goes on with round {}",
                                sides[1 - longer].name, counted(common, "round"),
                                sides[longer].name, common + 1)};
}

void writeDifference(JsonWriter &json, const Difference &difference) {
  json.field("round", difference.round);
  if (difference.node)
    json.field("node", *difference.node);
  json.field("message", difference.message);
}

} // namespace

Comparison diff(const Source &first, const Source &second, const DiffOptions &options) {
  Sides sides{Side(first, options.limits), Side(second, options.limits)};
  Comparison result;
  if (sides[0].playing.run().started() && sides[1].playing.run().started())
    compareRounds(sides, options.bonds, result);
  result.reports = {sides[0].playing.finish(), sides[1].playing.finish()};
  if (!result.difference)
    result.difference = endDifference(sides, result.reports);
  return result;
}

std::string toJson(const Comparison &comparison) {
  JsonWriter json;
  json.object([&] {
    json.field("same", comparison.same());
    if (comparison.difference)
      writeDifference(json, *comparison.difference);
    else
      json.field("rounds", comparison.reports[0].verdict.rounds);
    if (comparison.otherBonds)
      json.key("other_bonds").object([&] { writeDifference(json, *comparison.otherBonds); });
    json.key("verdicts").array([&] {
      for (const Report &report : comparison.reports)
        json.object([&] { writeMembers(json, report); });
    });
  });
  return json.finish();
}

std::string toText(const Comparison &comparison) {
  const Verdict &verdict = comparison.reports[0].verdict;
  std::string text =
      comparison.difference
          ? fmt::format("different: {}\n", comparison.difference->message)
          : fmt::format("the same movements: {}, {}\n", counted(verdict.rounds, "round"),
                        counted(verdict.amoebots, "amoebot"));
  if (comparison.otherBonds)
    text += fmt::format("note: {}\n", comparison.otherBonds->message);
  return text;
}

} // namespace amb
