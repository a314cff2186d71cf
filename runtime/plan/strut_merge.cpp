// The steps that make one cell of 2 × 2.
#include "runtime/plan/strut_steps.h"

#include <algorithm>

namespace amb::planning {
namespace {

bool isLower(const CellPainter &painter) {
  return painter.stores.grid->place(painter.cell).y % 2 == 1;
}

/// The slabs of a domino, and the bars that the richer one hands over. It keeps one or two more
/// than the poorer, so that a column that stays lies on each side of the flow.
struct Domino {
  std::int32_t poorer, richer, handed;

  explicit Domino(const CellPainter &painter) {
    const std::int32_t other = painter.stores.load(mateOf(*painter.stores.grid, painter.cell));
    poorer = std::min(painter.load(), other);
    richer = std::max(painter.load(), other);
    handed = std::max(0, (richer - poorer - 1) / 2);
  }

  /// The width that both slabs can take after the flow.
  std::int32_t width() const { return poorer + handed; }
  std::int32_t evenedLoad(std::int32_t load) const {
    return load == richer ? richer - handed : width();
  }
};

/// Both slabs of a domino at one width.
void paintSquared(CellPainter &painter, Pattern plain) {
  const Domino domino(painter);
  painter.slab(
      {.columns = domino.width(), .load = domino.evenedLoad(painter.load()), .plain = plain});
}

/// The lower strut stands upright under the foot of the upper, so that the two are one bar.
void paintJoinedStrut(CellPainter &painter) {
  painter.strut(isLower(painter) ? painter.stores.width - 1 : Domino(painter).width());
}

/// The row where a domino's purse starts: in an odd column, where that of its left sibling ends.
std::int32_t dominoPurseRow(const Stores &stores, Cell cell) {
  const Cell left = stores.grid->neighbor(cell, Dir::W);
  if (stores.grid->place(cell).x % 2 == 0 || left == kNoCell)
    return 0;
  const std::int64_t mass = stores.cells[left].mass + stores.cells[mateOf(*stores.grid, left)].mass;
  return std::int32_t(mass % (2 * stores.height));
}

/// A whole domino, painted by its upper cell. Each column's full bricks have moved to the rows that
/// follow those of the column before, cyclically, so that no two rows differ by more than one.
void paintLevelled(CellPainter &painter, Pattern plain) {
  // A squared slab has at most two spare bars and a purse.
  constexpr std::int32_t kLoadedColumns = 3;
  const Stores &stores = painter.stores;
  const Domino domino(painter);
  const std::int32_t height = 2 * stores.height;
  std::int32_t begin = dominoPurseRow(stores, painter.cell);
  for (std::int32_t column = 0; column < kLoadedColumns; ++column) {
    std::int32_t end = begin;
    for (const Cell half : {painter.cell, mateOf(*stores.grid, painter.cell)}) {
      const std::int32_t spare = domino.evenedLoad(stores.load(half)) - domino.width();
      end += column < spare ? stores.height : column == spare ? stores.purse(half) : 0;
    }
    const std::int32_t wrapped = std::max(0, end - height);
    const auto rows = [&](std::int32_t top, std::int32_t bottom, Pattern pattern) {
      painter.bricks({column, top}, {1, bottom - top}, pattern);
    };
    rows(0, wrapped, Fill::Full);
    rows(wrapped, begin, plain);
    rows(begin, end - wrapped, Fill::Full);
    rows(end - wrapped, height, plain);
    begin = end % height;
  }
  painter.bricks({kLoadedColumns, 0}, {domino.width() - kLoadedColumns, height}, plain);
}

bool lacksSibling(const CellGraph &grid, Cell cell) {
  return grid.place(cell).x % 2 == 1 && grid.neighbor(cell, Dir::W) == kNoCell;
}

} // namespace

void StrutSteps::mergeRows() {
  grow();
  lean();
  spread();
  level();
  std::vector<std::pair<Node, Store>> entries;
  for (Cell cell = 0; cell < stores().grid->size(); ++cell) {
    const Node place = stores().grid->place(cell);
    Store store = stores().cells[cell];
    store.purseRow = dominoPurseRow(stores(), cell);
    entries.emplace_back(Node{place.x, place.y / 2}, store);
  }
  regroup(entries, {stores().width, 2 * stores().height});
}

void StrutSteps::mergeColumns() {
  seed();
  pull();
  std::vector<std::pair<Node, Store>> entries;
  for (Cell cell = 0; cell < stores().grid->size(); ++cell) {
    const Node place = stores().grid->place(cell);
    const Store &store = stores().cells[cell];
    entries.emplace_back(Node{place.x / 2, place.y},
                         Store{store.mass, store.linked && place.x % 2 == 1});
  }
  regroup(entries, {2 * stores().width, stores().height});
  shootRest();
  lean();
}

/// A cell without a mate doubles up columns 1 and 2 and expands them into the empty half of its
/// domino. There they inch over to columns 0 and 1.
void StrutSteps::grow() {
  enum class Phase : std::uint8_t { Loaded, Grown, Contracted, Shifted };
  const auto at = [](Phase phase) -> Paint {
    return [phase](CellPainter &painter, Pattern turning) {
      if (mateOf(*painter.stores.grid, painter.cell) != kNoCell)
        return painter.rest();
      const std::int32_t columns = painter.load() - 2, height = painter.stores.height;
      if (phase == Phase::Loaded)
        return painter.slabAndStrut({columns, columns + 2, {1, 3, Fill::Full}});
      painter.slabAndStrut({columns, columns, {1, 3, turning}});
      const Node corner{phase == Phase::Shifted ? 0 : 1, isLower(painter) ? -height : height};
      if (phase == Phase::Contracted)
        painter.bricks(corner, {1, height}, Fill::Full);
      else
        painter.bricks(corner, {2, height}, turning);
    };
  };
  shoot(at(Phase::Loaded));
  shoot(at(Phase::Grown), Axis::Y, Fill::AlongY);
  turn(at(Phase::Grown), turnTo(Axis::X));
  shoot(at(Phase::Contracted));
  shoot(at(Phase::Shifted));
  const auto offspring = [grid = stores().grid](Cell cell) -> std::optional<Node> {
    if (mateOf(*grid, cell) != kNoCell)
      return std::nullopt;
    return Node{grid->place(cell).x, grid->place(cell).y ^ 1};
  };
  split(offspring, false);
}

/// A cell that has got a neighbour on its right leans its last bar against it.
void StrutSteps::lean() {
  Stores after = stores();
  for (Cell cell = 0; cell < after.grid->size(); ++cell)
    after.cells[cell].linked = after.grid->neighbor(cell, Dir::E) != kNoCell;
  become(std::move(after));
  shootRest();
}

/// The richer half of a domino doubles up the columns that the poorer lacks, and expands them.
void StrutSteps::spread() {
  const auto at = [](bool flowed) -> Paint {
    return [flowed](CellPainter &painter, Pattern turning) {
      const Domino domino(painter);
      const std::int32_t load = painter.load(), evened = domino.evenedLoad(load);
      if (flowed)
        painter.slab({evened, evened, {domino.poorer, domino.width(), turning}});
      else if (load == domino.richer)
        painter.slab({evened, load, {domino.poorer, domino.width(), Fill::Full}});
      else
        painter.slab({load, load});
      painter.strut(domino.richer - domino.handed);
    };
  };
  shoot(at(false));
  shoot(at(true), Axis::Y, Fill::AlongY);
  turn(at(true), turnTo(Axis::X));
}

/// The slabs of a domino take one width and one strut, turn upright, and even out their rows.
void StrutSteps::level() {
  shoot([](CellPainter &painter, Pattern plain) {
    paintSquared(painter, plain);
    painter.strut(Domino(painter).width());
  });
  const Paint squared = [](CellPainter &painter, Pattern plain) {
    paintSquared(painter, plain);
    paintJoinedStrut(painter);
  };
  const Paint levelled = [](CellPainter &painter, Pattern plain) {
    if (!isLower(painter))
      paintLevelled(painter, plain);
    paintJoinedStrut(painter);
  };
  shoot(squared);
  const auto pictureOf = [&](const Paint &paint) {
    return paintAll(stores(), paint, Fill::AlongX);
  };
  if (showSame(pictureOf(squared), pictureOf(levelled)))
    return;
  turn(squared, turnTo(Axis::Y));
  shoot(levelled, Axis::Y, Fill::AlongY);
  turn(levelled, turnTo(Axis::X));
}

/// An odd cell with nothing on its left puts out two bars there, one after the other. The inner
/// one then pushes the outer away and is its strut.
void StrutSteps::seed() {
  for (const std::int32_t taken : {1, 2}) {
    for (const bool isOut : {false, true}) {
      shoot([taken, isOut](CellPainter &painter, Pattern) {
        if (!lacksSibling(*painter.stores.grid, painter.cell))
          return painter.rest();
        const std::int32_t columns = painter.load() - taken, out = taken - int(!isOut);
        painter.slabAndStrut(
            {columns, columns + int(!isOut), {0, 1, isOut ? Fill::AlongX : Fill::Full}});
        painter.bricks({-out, 0}, {out, painter.stores.height}, Fill::AlongX);
      });
    }
  }
  const auto offspring = [grid = stores().grid](Cell cell) -> std::optional<Node> {
    if (!lacksSibling(*grid, cell))
      return std::nullopt;
    return grid->place(cell) + step(Dir::W);
  };
  split(offspring, true);
  shootRest();
}

/// The strut of an even cell stands up, and pulls the slab of the odd cell to its side.
void StrutSteps::pull() {
  shoot([](CellPainter &painter, Pattern) {
    const Stores &stores = painter.stores;
    const std::int32_t load = painter.load();
    if (stores.grid->place(painter.cell).x % 2 == 1) {
      const std::int32_t edge = stores.bars(stores.grid->neighbor(painter.cell, Dir::W));
      return painter.slabAndStrut({.columns = load, .load = load, .offset = edge - stores.width});
    }
    painter.slab({load, load});
    if (stores.cells[painter.cell].linked)
      painter.bar(load, load);
  });
}

} // namespace amb::planning
