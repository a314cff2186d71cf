#include "runtime/plan/funding.h"

#include "runtime/plan/flow.h"

#include <algorithm>
#include <numeric>

namespace amb::planning {
namespace {

using Vertex = FlowNetwork::Vertex;

/// The debt on a border, in bars, that is tried first.
constexpr std::int64_t kFirstCredit = 16;
/// While bars travel, a cell keeps at least this many, so that a pipe has a still column on each
/// side, and at most this many more than its width.
constexpr std::int32_t kFewestKept = 4, kMostOver = 2;

std::int64_t floorDivide(std::int64_t a, std::int64_t b) { return a / b - (a % b < 0 ? 1 : 0); }

std::int32_t needOf(const CellGraph &grid, Cell cell) {
  return mateOf(grid, cell) == kNoCell ? kDominoBars : kDominoBars / 2;
}

/// Decides when each bar moves, in a network with one layer of cells for each moment. Hops and
/// pipes alternate, and a layer is added whenever some cell cannot be paid.
class Timetable {
public:
  Timetable(const CellGraph &grid, const std::vector<std::int32_t> &bars, std::int32_t size,
            Effort &effort)
      : grid_(grid), start_(bars), end_(bars), size_(size), tops_(runTops(grid)), network_(effort),
        lastLayer_(network_.addVertices(grid.size())) {}

  void reach(const std::vector<std::int32_t> &quotas) {
    const auto canSpare = [&](Vertex vertex) {
      return vertex >= lastLayer_ && end_[vertex - lastLayer_] > quotas[vertex - lastLayer_];
    };
    for (Cell cell = 0; cell < grid_.size(); ++cell) {
      while (end_[cell] < quotas[cell]) {
        if (const std::optional<Vertex> giver = network_.send(lastLayer_ + cell, -1, canSpare)) {
          ++end_[cell];
          --end_[*giver - lastLayer_];
        } else {
          addLayer();
        }
      }
    }
  }

  std::vector<Transfer> transfers() const {
    std::vector<Transfer> transfers;
    for (std::size_t step = 0; step < steps_.size(); ++step) {
      Transfer transfer{kindOf(step), std::vector<int>(grid_.size())};
      for (const Passage &passage : steps_[step])
        transfer.bars[passage.cell] += passage.sign * network_.flow(passage.arc);
      if (std::ranges::any_of(transfer.bars, [](int bars) { return bars != 0; }))
        transfers.push_back(std::move(transfer));
    }
    return transfers;
  }

private:
  /// An arc, and what its flow means for `Transfer::bars`.
  struct Passage {
    FlowNetwork::ArcId arc;
    Cell cell;
    int sign;
  };

  static Transfer::Kind kindOf(std::size_t step) {
    return step % 2 == 0 ? Transfer::Kind::Hop : Transfer::Kind::Pipe;
  }

  void addLayer() {
    const bool isPipe = kindOf(steps_.size()) == Transfer::Kind::Pipe;
    const Vertex before = lastLayer_, hubs = network_.addVertices(isPipe ? grid_.size() : 0);
    const Vertex after = lastLayer_ = network_.addVertices(grid_.size());
    std::vector<Passage> &passages = steps_.emplace_back();
    const auto pass = [&](Vertex from, Vertex to, Cell cell, int sign) {
      passages.push_back({network_.addArc({from, to, 0, 1}), cell, sign});
    };
    // The flow from a cell to itself counts from what it had at the start.
    for (Cell cell = 0; cell < grid_.size(); ++cell)
      network_.addArc({before + cell, after + cell, kFewestKept - start_[cell],
                       size_ + kMostOver - start_[cell], end_[cell] - start_[cell]});
    for (Cell cell = 0; cell < grid_.size(); ++cell) {
      if (isPipe) {
        pass(before + cell, hubs + tops_[cell], cell, -1);
        pass(hubs + tops_[cell], after + cell, cell, 1);
      } else if (const Cell right = grid_.neighbor(cell, Dir::E); right != kNoCell) {
        pass(before + cell, after + right, cell, 1);
        pass(before + right, after + cell, cell, -1);
      }
    }
  }

  const CellGraph &grid_;
  std::vector<std::int32_t> start_, end_;
  std::int32_t size_;
  std::vector<Cell> tops_;
  FlowNetwork network_;
  Vertex lastLayer_;
  std::vector<std::vector<Passage>> steps_;
};

/// Moves bars between neighbours until each cell has what it needs and no more than `size`.
bool balance(const CellGraph &grid, FlowNetwork &network, std::vector<std::int32_t> &bars,
             std::int32_t size) {
  for (const int amount : {-1, 1}) {
    // How far a cell is beyond its bound; negative if it has bars or room to spare.
    const auto excess = [&](Cell cell) {
      return amount < 0 ? needOf(grid, cell) - bars[cell] : bars[cell] - size;
    };
    for (Cell cell = 0; cell < grid.size(); ++cell) {
      while (excess(cell) > 0) {
        const auto other = network.send(cell, amount, [&](Cell c) { return excess(c) < 0; });
        if (!other)
          return false;
        bars[cell] -= amount;
        bars[*other] += amount;
      }
    }
  }
  return true;
}

} // namespace

std::vector<Cell> runTops(const CellGraph &grid) {
  std::vector<Cell> tops(grid.size());
  for (Cell cell = 0; cell < grid.size(); ++cell) {
    const Cell above = grid.neighbor(cell, Dir::SW);
    tops[cell] = above == kNoCell ? cell : tops[above];
  }
  return tops;
}

std::optional<std::vector<Transfer>>
Treasury::fund(const CellGraph &grid, const std::vector<std::int32_t> &bars, std::int32_t size) {
  std::int64_t spare = std::accumulate(bars.begin(), bars.end(), std::int64_t(0));
  for (Cell cell = 0; cell < grid.size(); ++cell) {
    if (needOf(grid, cell) > size)
      return std::nullopt;
    spare -= needOf(grid, cell);
  }
  if (spare < 0)
    return std::nullopt;
  for (std::int64_t credit = kFirstCredit;; credit *= 2) {
    if (const auto shares = quotas(grid, bars, size, credit)) {
      Timetable timetable(grid, bars, size, effort_);
      timetable.reach(*shares);
      return timetable.transfers();
    }
  }
}

/// The bars of each cell after funding, if no border's debt has to exceed `credit` bars.
std::optional<std::vector<std::int32_t>> Treasury::quotas(const CellGraph &grid,
                                                          std::vector<std::int32_t> bars,
                                                          std::int32_t size, std::int64_t credit) {
  FlowNetwork network(effort_);
  network.addVertices(grid.size());
  std::vector<std::pair<std::pair<Node, Dir>, FlowNetwork::ArcId>> borders;
  for (Cell cell = 0; cell < grid.size(); ++cell) {
    for (const Dir dir : {Dir::E, Dir::NE}) {
      const Cell other = grid.neighbor(cell, dir);
      if (other == kNoCell)
        continue;
      const std::pair border{grid.place(cell), dir};
      const auto entry = debts_.find(border);
      const std::int64_t debt = entry == debts_.end() ? 0 : entry->second;
      const auto least = std::int32_t(-floorDivide(credit * size + debt, size));
      const auto most = std::int32_t(floorDivide(credit * size - debt, size));
      const std::int32_t repaid = std::clamp(0, least, most);
      bars[cell] -= repaid;
      bars[other] += repaid;
      borders.emplace_back(border, network.addArc({cell, other, least, most, repaid}));
    }
  }
  if (!balance(grid, network, bars, size))
    return std::nullopt;
  for (const auto &[border, arc] : borders)
    if (network.flow(arc) != 0)
      debts_[border] += std::int64_t(network.flow(arc)) * size;
  return bars;
}

void Treasury::mergeCells() {
  decltype(debts_) merged;
  for (const auto &[border, debt] : debts_) {
    const auto [cell, dir] = border;
    if ((dir == Dir::E ? cell.x : cell.y) % 2 == 1)
      merged[{{cell.x / 2, cell.y / 2}, dir}] += debt;
  }
  debts_ = std::move(merged);
}

} // namespace amb::planning
