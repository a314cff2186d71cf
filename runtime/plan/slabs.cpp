#include "runtime/plan/slabs.h"

#include <algorithm>

namespace amb::planning {

void CellPainter::bricks(Node corner, Node size, Pattern pattern) {
  if (size.x <= 0 || size.y <= 0)
    return;
  const Node place = stores.grid->place(cell);
  const Node least{place.x * stores.width + corner.x,
                   -(place.y * stores.height + corner.y + size.y)};
  picture_.push_back({2 * least, 2 * size, pattern});
}

void CellPainter::bar(std::int32_t head, std::int32_t foot) {
  bricks({head, 0}, {1, stores.height}, Fill::AlongX);
  picture_.back().lean = 2 * (foot - head);
}

void CellPainter::strut(std::int32_t head) {
  if (stores.cells[cell].linked)
    bar(head, stores.width - 1);
}

void CellPainter::slabRows(const Slab &slab, std::int32_t top, std::int32_t bottom,
                           std::int32_t load) {
  const auto columns = [&](std::int32_t begin, std::int32_t end, Pattern pattern) {
    bricks({slab.offset + begin, top}, {end - begin, bottom - top}, pattern);
  };
  std::int32_t surplus = load - slab.columns;
  if (slab.busy.pattern == Fill::Full)
    surplus -= slab.busy.end - slab.busy.begin;
  const auto idleColumns = [&](std::int32_t begin, std::int32_t end) {
    const std::int32_t full = std::min(surplus, end - begin);
    columns(begin, begin + full, Fill::Full);
    columns(begin + full, end, slab.plain);
    surplus -= full;
  };
  idleColumns(0, slab.busy.begin);
  columns(slab.busy.begin, slab.busy.end, slab.busy.pattern);
  idleColumns(slab.busy.end, slab.columns);
}

void CellPainter::slab(const Slab &slab) {
  const std::int32_t height = stores.height, begin = stores.cells[cell].purseRow;
  const std::int32_t end = begin + stores.purse(cell), wrapped = std::max(0, end - height);
  slabRows(slab, 0, wrapped, slab.load + 1);
  slabRows(slab, wrapped, begin, slab.load);
  slabRows(slab, begin, end - wrapped, slab.load + 1);
  slabRows(slab, end - wrapped, height, slab.load);
}

void CellPainter::slabAndStrut(const Slab &slab) {
  this->slab(slab);
  strut(slab.offset + slab.columns);
}

void CellPainter::rest() { slabAndStrut({std::min(load(), stores.room(cell)), load()}); }

} // namespace amb::planning
