// Slides, rotations and tunnels in a model that knows only cells.
#pragma once

#include "amb/grid.h"

#include <random>
#include <set>
#include <string>
#include <vector>

namespace amb::test {

using Cells = std::set<Node>;

struct CellMove {
  /// The call in a script whose side is `l`.
  std::string call;
  Node from, to;
  /// One step for a slide, which goes `over` that side.
  std::vector<Dir> path;
  Dir over = Dir::E;
  /// The cells that it needs besides `from` and `to`.
  Cells helpers;
};

bool connected(const Cells &cells);
bool isLegal(const Cells &cells, const CellMove &move);
Cells after(Cells cells, const CellMove &move);

std::string listOf(const Cells &cells);
std::string cellOf(Node cell);
std::string pathOf(const CellMove &move);

/// Seeded shapes, and legal moves on them.
class CellDice {
public:
  explicit CellDice(unsigned seed) : random_(seed) {}

  std::size_t below(std::size_t bound) { return random_() % bound; }
  Cells anyShape(std::size_t size);
  CellMove anyMove(const Cells &cells);

private:
  Node anyCell(const Cells &cells);
  CellMove tryMove(const Cells &cells);

  std::mt19937 random_;
};

} // namespace amb::test
