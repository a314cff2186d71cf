// What all steps share, and the two that move bars between cells.
#include "runtime/plan/strut_steps.h"

#include <algorithm>

namespace amb::planning {
namespace {

/// A hop goes through these pictures from left to right, or back.
enum class HopPhase : std::uint8_t { AtSlab, Leaning, AtBorder, Arrived };

void paintHop(CellPainter &painter, const Transfer &hop, int round) {
  const Stores &stores = painter.stores;
  const Cell left = stores.grid->neighbor(painter.cell, Dir::W);
  const int outward = hop.bars[painter.cell], inward = left == kNoCell ? 0 : hop.bars[left];
  const auto phase = [&](int bars) { return HopPhase(bars > 0 ? round : 3 - round); };
  const std::int32_t load = painter.load() - int(outward > 0) - int(inward < 0);
  const std::int32_t edge = std::min(load, stores.room(painter.cell) - int(outward != 0));
  const bool holds = inward != 0 && phase(inward) == HopPhase::Arrived;
  painter.slab({edge, load + int(holds), {0, 1, holds ? Fill::Full : Fill::AlongX}});

  const std::int32_t last = stores.width - 1;
  if (outward == 0 || phase(outward) == HopPhase::Arrived)
    return painter.strut(edge);
  painter.bar(edge, phase(outward) == HopPhase::AtSlab ? edge : last - 1);
  painter.bar(phase(outward) == HopPhase::AtBorder ? last : edge + 1, last);
}

/// The cells of the vertical runs in which some bar moves.
CellFlags busyRuns(const CellGraph &grid, const Transfer &pipe) {
  const std::vector<Cell> tops = runTops(grid);
  CellFlags busy(grid.size());
  for (Cell cell = 0; cell < grid.size(); ++cell)
    if (pipe.bars[cell] != 0)
      busy[tops[cell]] = true;
  for (Cell cell = 0; cell < grid.size(); ++cell)
    busy[cell] = busy[tops[cell]];
  return busy;
}

} // namespace

StrutSteps::StrutSteps(const std::vector<Node> &cells, std::int32_t size) {
  const auto grid = std::make_shared<const CellGraph>(cells, ModuleKind::Rhombus);
  Stores stores{grid, size, size};
  for (Cell cell = 0; cell < grid->size(); ++cell)
    stores.cells.push_back({std::int64_t(size) * size, grid->neighbor(cell, Dir::E) != kNoCell});
  become(std::move(stores));
  shootRest();
}

Picture StrutSteps::paintAll(const Stores &stores, const Paint &paint, Pattern turning) {
  Picture picture;
  for (Cell cell = 0; cell < stores.grid->size(); ++cell) {
    CellPainter painter(stores, cell, picture);
    paint(painter, turning);
  }
  return picture;
}

void StrutSteps::shoot(const Paint &paint, Axis axis, Pattern turning) {
  board_.push_back(
      {[stores = stores_, paint, turning] { return paintAll(*stores, paint, turning); }, axis});
}

void StrutSteps::shootRest() {
  shoot([](CellPainter &painter, Pattern) { painter.rest(); });
}

void StrutSteps::turn(const Paint &paint, std::span<const TurnRound> rounds) {
  for (const TurnRound &round : rounds)
    shoot(paint, round.axis, round.pattern);
}

void StrutSteps::regroup(const std::vector<std::pair<Node, Store>> &entries, Node size) {
  std::vector<Node> places;
  places.reserve(entries.size());
  for (const auto &entry : entries)
    places.push_back(entry.first);
  const auto grid = std::make_shared<const CellGraph>(std::move(places), ModuleKind::Rhombus);
  Stores stores{grid, size.x, size.y, std::vector<Store>(grid->size())};
  for (const auto &[place, part] : entries) {
    Store &whole = stores.cells[grid->find(place)];
    whole = {whole.mass + part.mass, whole.linked || part.linked, part.purseRow};
  }
  become(std::move(stores));
}

void StrutSteps::split(const std::function<std::optional<Node>(Cell)> &offspring, bool linked) {
  const std::int64_t twoBars = 2 * std::int64_t(stores().height);
  std::vector<std::pair<Node, Store>> entries;
  for (Cell cell = 0; cell < stores().grid->size(); ++cell) {
    Store store = stores().cells[cell];
    if (const std::optional<Node> place = offspring(cell)) {
      store.mass -= twoBars;
      entries.emplace_back(*place, Store{twoBars, linked});
    }
    entries.emplace_back(stores().grid->place(cell), store);
  }
  regroup(entries, {stores().width, stores().height});
}

// A transfer needs no closing round: the first picture of any step can follow its last.
void StrutSteps::transfer(Transfer transfer) {
  const auto shared = std::make_shared<const Transfer>(std::move(transfer));
  const bool isHop = shared->kind == Transfer::Kind::Hop;
  isHop ? hop(shared) : pipe(shared);
  Stores after = stores();
  for (Cell cell = 0; cell < after.grid->size(); ++cell) {
    const std::int64_t mass = std::int64_t(shared->bars[cell]) * after.height;
    after.cells[cell].mass += isHop ? -mass : mass;
    if (isHop && mass != 0)
      after.cells[after.grid->neighbor(cell, Dir::E)].mass += mass;
  }
  become(std::move(after));
}

/// A bar crosses beside the strut, and the one of the two that is not swinging holds the neighbour.
void StrutSteps::hop(const std::shared_ptr<const Transfer> &transfer) {
  for (int round = 0; round < 4; ++round)
    shoot(
        [transfer, round](CellPainter &painter, Pattern) { paintHop(painter, *transfer, round); });
}

/// Column 1 of a run turns upright, is full in the cells that give, and then in those that take.
void StrutSteps::pipe(const std::shared_ptr<const Transfer> &transfer) {
  const auto busy = std::make_shared<const CellFlags>(busyRuns(*stores().grid, *transfer));
  const auto fullWhere = [&](int sign) -> Paint {
    return [transfer, busy, sign](CellPainter &painter, Pattern turning) {
      if (!(*busy)[painter.cell])
        return painter.rest();
      const int bars = transfer->bars[painter.cell];
      const std::int32_t load = painter.load() - int(bars < 0);
      painter.slabAndStrut({std::min(load, painter.stores.room(painter.cell)),
                            load + int(bars == sign),
                            {1, 2, bars == sign ? Fill::Full : turning}});
    };
  };
  shoot(fullWhere(-1));
  turn(fullWhere(-1), quickTurnTo(Axis::Y));
  shoot(fullWhere(1), Axis::Y, Fill::AlongY);
  turn(fullWhere(1), quickTurnTo(Axis::X));
}

} // namespace amb::planning
