#include "runtime/plan/plain/squeeze.h"

#include <algorithm>
#include <limits>

namespace amb::planning {
namespace {

constexpr std::int32_t kNoWall = std::numeric_limits<std::int32_t>::min();

std::int32_t wallOf(const Nodes &nodes, bool walled) {
  return walled ? std::ranges::min(nodes, {}, &Node::x).x : kNoWall;
}

/// A column of its own for each amoebot of a pair, in order and near its present one. They form
/// blocks without gaps, and each block covers the columns that its amoebots come from.
std::vector<std::int32_t> goalColumns(Row low, Row high, std::int32_t wall) {
  std::vector<std::int32_t> columns;
  columns.reserve(low.size() + high.size());
  for (auto a = low.begin(), b = high.begin(); a != low.end() || b != high.end();)
    columns.push_back((b == high.end() || (a != low.end() && a->x <= b->x) ? a++ : b++)->x);

  // Amoebot k goes to column k + offset. Its own column would make that `own`.
  struct Group {
    std::int32_t first, leastOwn, mostOwn, offset;
  };
  std::vector<Group> groups;
  for (std::int32_t k = 0; k < std::ssize(columns); ++k) {
    const std::int32_t own = columns[k] - k;
    Group group{k, own, own, own};
    for (; !groups.empty() && groups.back().offset > group.offset; groups.pop_back()) {
      const Group &before = groups.back();
      group = {before.first, std::min(group.leastOwn, before.leastOwn),
               std::max(group.mostOwn, before.mostOwn)};
      const std::int32_t middle = (group.leastOwn + group.mostOwn) >> 1;
      group.offset = std::max({own, std::min(middle, columns[group.first] - group.first),
                               group.first == 0 ? wall : kNoWall});
    }
    groups.push_back(group);
  }
  for (auto k = std::int32_t(columns.size()) - 1; k >= 0; --k) {
    if (groups.back().first > k)
      groups.pop_back();
    columns[k] = k + groups.back().offset;
  }
  return columns;
}

/// Two rows on their way to one amoebot in each column. The chain visits the lower node of each
/// goal column, and then the upper one if that is occupied. An amoebot expands into each hole of
/// the chain, and handovers pass that slack on to a column with two nodes. No node is vacated and
/// nothing shifts, so a round is valid whatever the other rows hold.
class Spread {
public:
  Spread(Row low, Row high, std::int32_t wall) {
    const std::vector<std::int32_t> columns = goalColumns(low, high, wall);
    const std::int32_t y = low.front().y;
    chain_.reserve(columns.size() + high.size());
    amoebots_.reserve(columns.size());
    std::vector<std::int32_t> uprights;
    auto a = low.begin(), b = high.begin();
    for (std::int32_t k = 0; k < std::ssize(columns); ++k) {
      if (a != low.end() && a->x == columns[k]) {
        addOccupied(*a++);
      } else {
        slacks_.push_back({std::int32_t(chain_.size()), std::int32_t(amoebots_.size())});
        chain_.push_back({columns[k], y});
      }
      if (b != high.end() && b->x == columns[k]) {
        addOccupied(*b++);
        uprights.push_back(k);
      }
    }
    for (std::size_t i = 0; i < slacks_.size(); ++i) {
      Slack &slack = slacks_[i];
      slack.last = uprights[i];
      slack.ahead = slack.last < slack.taker ? 1 : -1;
      slack.taker -= slack.last < slack.taker ? 1 : 0;
    }
  }

  /// The work that is left for a round; 0 at the end.
  std::size_t numSlacks() const { return slacks_.size(); }

  void advance(BeatWriter *writer) {
    for (Slack &slack : slacks_)
      if (slack.isHole && isDue(slack))
        take(slack, writer);
    // An amoebot that gives a node cannot take one in the same round.
    for (Slack &slack : slacks_)
      slack.due = !slack.isHole && !slack.arrived() && isDue(slack);
    for (Slack &slack : slacks_)
      if (slack.due)
        take(slack, writer);
    std::erase_if(slacks_, [](const Slack &slack) { return slack.arrived(); });
  }

private:
  /// The amoebot `taker` is the next to take the chain's node `place`, by a step of `ahead`. The
  /// slack travels against that step, up to the amoebot `last`.
  struct Slack {
    std::int32_t place, taker, last = 0, ahead = 0;
    bool isHole = true, due = false;

    bool arrived() const { return taker + ahead == last; }
  };
  struct Member {
    /// The place that it took last.
    std::int32_t front;
    bool expanded = false;
  };

  void addOccupied(Node node) {
    amoebots_.push_back({std::int32_t(chain_.size())});
    chain_.push_back(node);
  }

  bool isDue(const Slack &slack) const {
    const Member &taker = amoebots_[slack.taker];
    return !taker.expanded && taker.front + slack.ahead == slack.place;
  }

  void take(Slack &slack, BeatWriter *writer) {
    if (writer) {
      const Node node = chain_[slack.place], from = chain_[slack.place - slack.ahead];
      if (slack.isHole)
        writer->add(Track{{from}, {from, dirOf(node - from)}});
      else
        writer->add(
            Pass{node, *dirOf(from - node), *dirOf(chain_[slack.place + slack.ahead] - node)});
    }
    if (!slack.isHole)
      amoebots_[slack.taker + slack.ahead].expanded = false;
    amoebots_[slack.taker] = {slack.place, true};
    slack.place -= slack.ahead;
    slack.taker -= slack.ahead;
    slack.isHole = false;
  }

  Nodes chain_;
  std::vector<Member> amoebots_;
  std::vector<Slack> slacks_;
};

/// A largest set of disjoint pairs among those that have spread.
std::vector<std::uint32_t> readyPairs(const std::vector<Spread> &spreads) {
  std::vector<std::uint32_t> lower;
  for (std::uint32_t row = 0; row < spreads.size(); ++row)
    if (spreads[row].numSlacks() == 0)
      lower.push_back(row++);
  return lower;
}

/// Plays one round of all that are not over. False if there was none.
bool advanceAll(std::vector<Spread> &spreads, Effort &effort, BeatWriter *writer) {
  std::size_t work = 0;
  for (Spread &spread : spreads) {
    work += spread.numSlacks();
    if (spread.numSlacks() > 0)
      spread.advance(writer);
  }
  effort.note(work + spreads.size());
  return work > 0;
}

} // namespace

std::optional<Squeeze> bestSqueeze(const Nodes &nodes, bool walled, std::uint64_t mostRounds,
                                   Effort &effort) {
  const std::vector<Row> rows = rowsOf(nodes);
  const std::int32_t wall = wallOf(nodes, walled);
  std::vector<Spread> spreads;
  spreads.reserve(rows.size());
  for (std::size_t row = 0; row + 1 < rows.size(); ++row)
    spreads.emplace_back(rows[row], rows[row + 1], wall);
  effort.note(nodes.size());

  std::optional<Squeeze> best;
  const auto isBetter = [&](std::size_t numPairs, std::uint64_t rounds) {
    return best ? numPairs * best->rounds > best->lower.size() * rounds : numPairs > rounds;
  };
  for (std::uint64_t rounds = 1; rounds <= mostRounds && isBetter(rows.size() / 2, rounds);
       ++rounds) {
    if (rounds > 1 && !advanceAll(spreads, effort, nullptr))
      break;
    if (std::vector<std::uint32_t> lower = readyPairs(spreads); isBetter(lower.size(), rounds))
      best = {std::move(lower), rounds, walled};
  }
  return best;
}

Nodes squeeze(const Nodes &nodes, const Squeeze &phase, BeatWriter *writer) {
  const std::vector<Row> rows = rowsOf(nodes);
  const std::int32_t wall = wallOf(nodes, phase.walled);
  if (writer) {
    std::vector<Spread> spreads;
    spreads.reserve(phase.lower.size());
    for (const std::uint32_t row : phase.lower)
      spreads.emplace_back(rows[row], rows[row + 1], wall);
    while (advanceAll(spreads, writer->effort, writer))
      writer->endRound();
  }
  Nodes spread;
  for (std::uint32_t row = 0; row < rows.size(); ++row) {
    if (!std::ranges::binary_search(phase.lower, row)) {
      spread.insert(spread.end(), rows[row].begin(), rows[row].end());
      continue;
    }
    for (const std::int32_t x : goalColumns(rows[row], rows[row + 1], wall))
      spread.push_back({x, rows[row].front().y});
  }
  return closePairs(spread, phase.lower, writer);
}

} // namespace amb::planning
