// The cells of slabs and struts, and the parts of their pictures. Lengths are in bricks and rows
// count downward. All mass is kept in upright bars: a slab of them stores it, and one leaning bar,
// the strut, holds the cell on the right.
#pragma once

#include "runtime/plan/cells.h"
#include "runtime/plan/picture.h"

namespace amb::planning {

struct Store {
  /// In pairs of amoebots: one for each brick of a bar.
  std::int64_t mass = 0;
  /// Whether the cell has a strut.
  bool linked = false;
  /// The mass that makes no whole bar is the purse. It adds one to each row from this one on.
  std::int32_t purseRow = 0;
};

/// All cells at one moment.
struct Stores {
  std::shared_ptr<const CellGraph> grid;
  std::int32_t width = 0, height = 0;
  std::vector<Store> cells;

  std::int32_t bars(Cell cell) const { return std::int32_t(cells[cell].mass / height); }
  std::int32_t purse(Cell cell) const { return std::int32_t(cells[cell].mass % height); }
  /// The bars of the slab, and the most columns that it can take.
  std::int32_t load(Cell cell) const { return bars(cell) - (cells[cell].linked ? 1 : 0); }
  std::int32_t room(Cell cell) const { return width - (cells[cell].linked ? 1 : 0); }
};

struct Slab {
  std::int32_t columns = 0;
  /// In bars. Load beyond `columns` makes full bricks, in the first columns that are not busy.
  std::int32_t load = 0;
  /// The columns that a step works on.
  struct {
    std::int32_t begin = 0, end = 0;
    Pattern pattern = Fill::AlongX;
  } busy;
  /// The first column.
  std::int32_t offset = 0;
  /// The bricks that are neither busy nor full.
  Pattern plain = Fill::AlongX;
};

/// Paints one cell. Columns and rows count from its top left corner, and may lie outside it.
class CellPainter {
public:
  CellPainter(const Stores &stores, Cell cell, Picture &picture)
      : stores(stores), cell(cell), picture_(picture) {}

  void bricks(Node corner, Node size, Pattern pattern);
  void bar(std::int32_t head, std::int32_t foot);
  /// Nothing, if the cell is not linked.
  void strut(std::int32_t head);
  void slab(const Slab &slab);
  /// A slab with the strut's head at its edge.
  void slabAndStrut(const Slab &slab);
  /// What a cell looks like when it has nothing to do.
  void rest();

  std::int32_t load() const { return stores.load(cell); }

  const Stores &stores;
  const Cell cell;

private:
  void slabRows(const Slab &slab, std::int32_t top, std::int32_t bottom, std::int32_t load);

  Picture &picture_;
};

} // namespace amb::planning
