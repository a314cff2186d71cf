#include "runtime/plan/plain/zip.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// Two rows that are to become one. The longer is the host. Its amoebots in the columns that both
/// share expand along the row, and each guest there rides on one end and then takes it by handover.
/// Nodes keep their row and their order, and each guest hangs on its host.
class Zipper {
public:
  /// `high` is empty for a last row that has no partner.
  Zipper(Row low, Row high) : low_(low), high_(high), lowIsHost_(low.size() >= high.size()) {
    if (high.empty())
      return;
    firstShared_ = std::max(low.front().x, high.front().x);
    numShared_ = std::min(low.back().x, high.back().x) + 1 - firstShared_;
    ridesInFront_ = lowIsHost_ ? high.back().x > low.back().x : low.back().x > high.back().x;
  }

  /// Slides the pair along its rows, so that it keeps a bond to the one below.
  void hangOn(const Zipper &below) {
    const std::int32_t x = std::max(low_.front().x, below.high_.front().x - 1);
    const Node mine{x, low_.front().y};
    const Node theirs{std::max(x, below.high_.front().x), mine.y - 1};
    slide_ = (below.placeOf(theirs).node - theirs).x - (placeOf(mine).node - mine).x;
  }

  /// Writes the pair's part of the round, and appends its nodes after it.
  void play(BeatWriter &writer, Nodes &after) const {
    for (const Row row : {low_, high_}) {
      for (const Node node : row) {
        const Placement place = placeOf(node);
        writer.add(Track{{node}, place});
        after.push_back(place.node);
        if (place.toward)
          after.push_back(place.other());
        if (isShared(node) && !isHost(node)) {
          const Dir toGuest = lowIsHost_ ? Dir::NE : Dir::SW;
          writer.add(Pass{place.node - step(toGuest), toGuest, ridesInFront_ ? Dir::W : Dir::E});
        }
      }
    }
  }

private:
  bool isHost(Node node) const { return (node.y == low_.front().y) == lowIsHost_; }
  bool isShared(Node node) const {
    return node.x >= firstShared_ && node.x < firstShared_ + numShared_;
  }

  Placement placeOf(Node node) const {
    const Node rear = node + Node{slide_ + std::clamp(node.x - firstShared_, 0, numShared_), 0};
    // Rows that share no column touch at one corner, where the upper one reaches down.
    if (numShared_ == 0 && !high_.empty() && node == high_.back())
      return {rear, Dir::SW};
    if (!isShared(node))
      return {rear};
    return isHost(node) ? Placement{rear, Dir::E} : Placement{rear + Node{ridesInFront_, 0}};
  }

  Row low_, high_;
  bool lowIsHost_, ridesInFront_ = false;
  std::int32_t firstShared_ = 0, numShared_ = 0, slide_ = 0;
};

Nodes zipOnce(const Nodes &nodes, BeatWriter &writer) {
  const std::vector<Row> rows = rowsOf(nodes);
  std::vector<std::uint32_t> lower;
  std::optional<Zipper> below;
  Nodes after;
  for (std::uint32_t row = 0; row < rows.size(); row += 2) {
    const bool isPaired = row + 1 < rows.size();
    Zipper zipper(rows[row], isPaired ? rows[row + 1] : Row{});
    if (below)
      zipper.hangOn(*below);
    zipper.play(writer, after);
    below = zipper;
    if (isPaired)
      lower.push_back(row);
  }
  writer.endRound();
  std::sort(after.begin(), after.end());
  return closePairs(after, lower, &writer);
}

} // namespace

Nodes zip(Nodes nodes, BeatWriter &writer) {
  while (nodes.front().y != nodes.back().y)
    nodes = zipOnce(nodes, writer);
  return nodes;
}

// All but the last expand NW and carry the bond to the next. Then they contract again.
Nodes shear(Nodes line, BeatWriter &writer) {
  const auto count = std::int32_t(line.size());
  const auto halfway = [&, first = line.front()](std::int32_t k) {
    return Placement{first + Node{0, k}, k + 1 < count ? std::optional(Dir::NW) : std::nullopt};
  };
  for (std::int32_t k = 0; k < count; ++k)
    writer.add(Track{{line[k]}, halfway(k)});
  writer.endRound();
  for (std::int32_t k = 0; k < count; ++k) {
    line[k] = halfway(k).node;
    writer.add(Track{halfway(k), {line[k]}});
  }
  writer.endRound();
  return line;
}

} // namespace amb::planning
